// Rebuilds data, model and residual from a table of fits, for plots.
import { range } from "d3-array";
import { UserError } from "../../../base/errors.js";
import { shownLabel } from "../../../gdb/peak-labels.js";
import { cellAt, type Table } from "../../../gdb/table.js";
import type { Slab } from "../../../math/slab.js";
import { modelValues } from "../../../math/solver/design.js";
import { valuesAt, valuesInBox } from "../../../math/solver/points.js";
import { ppmPerPoint, ppmToPoint } from "../../../spectrum/axis.js";
import { measuredRows } from "./fits-table.js";
import { maskOf } from "./math/mask.js";
import {
  LINESHAPE_NAMES,
  parameterNames,
  PEAK_MODELS,
  peakOf,
  unitHeight,
  type XY,
} from "./math/models.js";
import { FIRST_NUMBER, PLANE_COLUMN, numberingOf } from "./math/numbering.js";
import type { PlaneSeries } from "./math/plane-series.js";

/** The rows of one cluster in one plane. */
export interface FittedPlane {
  readonly cluster: number;
  /** The plane's index from 0, whichever way the table numbers planes. */
  readonly plane: number;
  readonly rows: readonly number[];
}

export interface FittedPeakView {
  readonly label: string;
  readonly center: XY;
  readonly height: number;
  readonly values: Float64Array;
}

/** Arrays are the row-major data of `box`, with NaN outside the mask. */
export interface FitView {
  readonly box: Slab;
  readonly data: Float64Array;
  readonly model: Float64Array;
  readonly residual: Float64Array;
  /** Without the peaks whose fit failed. */
  readonly peaks: readonly FittedPeakView[];
}

/** By cluster, then by plane. Jack-knife samples are left out. */
export function fittedPlanes(fits: Table): FittedPlane[] {
  const numbering = numberingOf(fits) ?? "nmrsh";
  const [clusters, planes] = [fits.numbers("clustid"), fits.numbers(PLANE_COLUMN[numbering])];
  const groups = new Map<string, { cluster: number; plane: number; rows: number[] }>();
  for (const row of measuredRows(fits, range(fits.length))) {
    const [cluster, plane] = [clusters[row], planes[row] - FIRST_NUMBER[numbering]];
    const key = `${cluster} ${plane}`;
    if (!groups.get(key)?.rows.push(row)) groups.set(key, { cluster, plane, rows: [row] });
  }
  return [...groups.values()].sort((a, b) => a.cluster - b.cluster || a.plane - b.plane);
}

/** Fits are in points, so they suit only a spectrum with the axes of the one that was fitted. */
export function checkFitsAgainst(fits: Table, name: string, series: PlaneSeries): void {
  for (const letter of ["x", "y"] as const) {
    const axis = series[letter];
    const [points, shifts] = [
      fits.numbers(`center_${letter}`),
      fits.numbers(`center_${letter}_ppm`),
    ];
    const tolerance = 0.1 + 1e-4 / ppmPerPoint(axis);
    if (points.some((point, row) => Math.abs(ppmToPoint(axis, shifts[row]) - point) > tolerance))
      throw new UserError(
        `${name} does not belong to ${series.name}: its ${letter.toUpperCase()} points lie at other shifts`,
        "give the spectrum that was fitted, with the same dims",
      );
  }
}

export function labelAt(fits: Table, row: number): string {
  const index = Number(fits.find("INDEX")?.values[row]);
  return shownLabel(String(cellAt(fits.column("assignment"), row) ?? ""), index);
}

export function viewOf(fits: Table, { plane, rows }: FittedPlane, series: PlaneSeries): FitView {
  const lineshape = cellAt(fits.column("lineshape"), rows[0]);
  const name = LINESHAPE_NAMES.find((known) => known === lineshape);
  if (!name)
    throw new UserError(`row ${rows[0] + 1} of the fits has the unknown lineshape ${lineshape}`);
  const peakModel = PEAK_MODELS[name];
  const pairAt = (x: string, y: string, row: number): XY => {
    const pair = { x: fits.numbers(x)[row], y: fits.numbers(y)[row] };
    if (pair.x > 0 && pair.y > 0 && pair.x + pair.y < Infinity) return pair;
    throw new UserError(`row ${row + 1} of the fits needs numbers above 0 in ${x} and ${y}`);
  };
  const ellipses = rows.map((row) => ({
    center: pairAt("X_AXISf", "Y_AXISf", row),
    radius: pairAt("x_radius", "y_radius", row),
  }));
  const points = maskOf(ellipses, series.size);
  if (points.count === 0)
    throw new UserError(`the mask in row ${rows[0] + 1} of the fits holds no point`);
  const { box } = points;
  const sampling = { points, shapes: [peakModel.shape, peakModel.shape] };
  const peak = peakOf(peakModel, 0);
  const peaks = rows.flatMap((row): FittedPeakView | [] => {
    const parameters = Float64Array.from(
      parameterNames(peakModel),
      (column) => fits.numbers(column)[row],
    );
    const amp = fits.numbers("amp")[row];
    if (![amp, ...parameters].every(Number.isFinite)) return [];
    return {
      label: labelAt(fits, row),
      center: { x: parameters[0], y: parameters[1] },
      height: amp * unitHeight(peakModel, peak, parameters),
      values: valuesInBox(points, modelValues(sampling, [peak], parameters, [amp]), NaN),
    };
  });
  const data = valuesInBox(points, valuesAt(points, series.plane(plane).read(box[0], box[1])), NaN);
  const model = data.map((value, at) =>
    peaks.reduce((sum, { values }) => sum + values[at], 0 * value),
  );
  return { box, data, model, residual: data.map((value, at) => value - model[at]), peaks };
}
