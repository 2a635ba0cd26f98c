// The peak table's columns for the results of clusterPeaks and fitClusters.
import { assignedAmong } from "../../../gdb/peak-labels.js";
import { withPeakColumns } from "../../../gdb/peak-list.js";
import { cellsOf, numberColumn, Table, textColumn, type Column } from "../../../gdb/table.js";
import { hzPerPoint, ppmPerPoint } from "../../../spectrum/axis.js";
import type { PlaneSeries } from "./math/plane-series.js";

/** For each of the peak table's columns that a clustered list has twice, peakipy's name for it. */
export const TWINS: ReadonlyMap<string, string> = new Map([
  ["Index", "INDEX"],
  ["w1", "Y_PPM"],
  ["w2", "X_PPM"],
  ["Assignment", "ASS"],
]);

function identityOf(table: Table, labels: string): Column[] {
  const indexes = table.numbers("INDEX");
  const texts = cellsOf(table.column(labels)).map((cell) => cell?.toString() ?? null);
  return [numberColumn("Index", indexes), textColumn("Assignment", assignedAmong(texts, indexes))];
}

/** Height is that of the nearest point in `plane`, whereas HEIGHT is as listed. */
export function clustersAsPeaks(clusters: Table, series: PlaneSeries, plane: number): Table {
  const values = series.read(plane);
  const [x, y] = [clusters.numbers("X_AXIS"), clusters.numbers("Y_AXIS")];
  return withPeakColumns(clusters, [
    ...identityOf(clusters, "ASS"),
    numberColumn("w1", clusters.numbers("Y_PPM")),
    numberColumn("w2", clusters.numbers("X_PPM")),
    numberColumn(
      "Height",
      x.map((column, row) => values[y[row] * series.size.x + column]),
    ),
  ]);
}

/** A clustered list as peakipy's files have it. */
export function withoutPeakColumns(clusters: Table): Table {
  return new Table(clusters.columns.filter(({ name }) => !TWINS.has(name) && name !== "Height"));
}

/** A peak whose fit has failed stays where it was listed. Widths are σ times a constant, and so are their errors. */
export function fitsAsPeaks(fits: Table, series: PlaneSeries): Table {
  const copy = (name: string, from: string): Column => ({ ...fits.column(from), name });
  const axes = (["y", "x"] as const).map((letter, at) => {
    const [name, axis] = [`w${at + 1}`, series[letter]];
    const listed = fits.numbers(`${letter.toUpperCase()}_PPM`);
    const [fwhm, sigma] = [fits.numbers(`fwhm_${letter}`), fits.numbers(`sigma_${letter}`)];
    const errors = (parameter: string): Float64Array =>
      fits.numbers(`${parameter}_${letter}_stderr`);
    return [
      numberColumn(
        name,
        fits
          .numbers(`center_${letter}_ppm`)
          .map((ppm, row) => (Number.isNaN(ppm) ? listed[row] : ppm)),
      ),
      copy(`${name}WidthHz`, `fwhm_${letter}_hz`),
      numberColumn(
        `${name}_err`,
        errors("center").map((points) => points * ppmPerPoint(axis)),
      ),
      numberColumn(
        `${name}WidthHz_err`,
        errors("sigma").map((error, row) => (error * fwhm[row] * hzPerPoint(axis)) / sigma[row]),
      ),
    ];
  });
  return withPeakColumns(fits, [
    ...identityOf(fits, "assignment"),
    fits.column("Plane"),
    copy("Volume", "amp"),
    copy("Volume_err", "amp_err"),
    fits.column("status"),
    copy("Height", "height"),
    copy("Height_err", "height_err"),
    ...axes.flat(),
    copy("Volume_plane_err", "amp_plane_err"),
    copy("Height_plane_err", "height_plane_err"),
  ]);
}
