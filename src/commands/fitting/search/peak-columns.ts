// The peak table's columns for the results of fitPeaks2D, refitPeaks2D and assignPeaks2D.
import { isMeasured } from "../../../formats/peak-lists/headings.js";
import { isPeakColumn, withPeakColumns } from "../../../gdb/peak-list.js";
import { numberColumn, takeRows, textColumn, type Column, type Table } from "../../../gdb/table.js";
import { assignRoles } from "../../../spectrum/plane.js";
import type { LineMeasures } from "./math/line-measures.js";
import type { Peak2D } from "./math/peaks.js";
import { byDimension, DIMENSIONS, type Pair } from "./math/spectra.js";
import type { FitPlane } from "./planes.js";
import type { ReadList } from "./read-tables.js";
import type { PeakNaming, SpectrumPeaks } from "./result-tables.js";

export interface MeasuredPeaks extends SpectrumPeaks {
  readonly lines: readonly LineMeasures[];
}

/** Which dimension is w2: the first, unless the spectrum's direct axis is not its proton's. */
function directDimension(plane: FitPlane | undefined): number {
  return Number(plane !== undefined && assignRoles(plane.data.spectrum).w2 !== plane.stored[0]);
}

/** The measures that a result of a fit carries; NaN for FitNMR's own files, which have none. */
export function listedMeasures(list: ReadList, first: ReadList, plane?: FitPlane): LineMeasures[] {
  const { table } = list.source;
  const cell = (name: string, row: number): number => Number(table.find(name)?.values[row] ?? NaN);
  const direct = directDimension(plane);
  return list.rows.map((row, at) => {
    // In a wide table, Height and Volume are those of the first spectrum.
    const [volume] = (table.find("spectrum") ? list : first).peaks[at].volumes;
    return {
      height: cell("Height", row) / volume,
      sum: cell("Volume", row) / volume,
      widthHz: byDimension((d) => cell(d === direct ? "w2WidthHz" : "w1WidthHz", row)),
    };
  });
}

/** A list's peaks with the flags and the errors of shape that the result of their fit carries. */
export function listedFits(list: ReadList, first: ReadList, plane?: FitPlane): Peak2D[] {
  const { table } = list.source;
  const [status, flag] = ["status", "flag"].map((name) => table.find(name)?.values);
  if (!status && !flag) return [...list.peaks];
  // In a wide table, the errors of height and width are those of the first spectrum.
  const hasErrors = table.find("Height_err") && (table.find("spectrum") ?? list === first);
  const direct = directDimension(plane);
  return list.rows.map((row, at) => {
    const cell = (name: string): number => Number(table.find(name)?.values[row] ?? NaN);
    const perAxis = (suffix: string): Pair<number> =>
      byDimension((d) => cell(`w${d === direct ? 2 : 1}${suffix}`));
    const named = flag?.[row];
    const unnamed = status?.[row] === "check" ? ["marked check"] : [];
    return {
      ...list.peaks[at],
      flags: typeof named === "string" ? named.split("; ") : unnamed,
      shapeErrors: hasErrors
        ? {
            heights: [cell("Height_err")],
            ppm: perAxis("_err"),
            widthsHz: [perAxis("WidthHz_err")],
          }
        : undefined,
    };
  });
}

/** Empty for a peak from FitNMR's files, which hold neither its height nor its flags. */
function statusOf({ flags }: Peak2D, { height }: LineMeasures): string | null {
  if (flags?.length) return "check";
  return !flags && Number.isNaN(height) ? null : "ok";
}

/**
 * FitNMR's table with the peak table's columns before its own. It has a row for each peak of each of
 * `lists`: all spectra if it is long, and the first if it is wide.
 */
export function searchAsPeaks(
  table: Table,
  lists: readonly MeasuredPeaks[],
  { numbers, assignments }: PeakNaming,
  plane: FitPlane | undefined,
): Table {
  const rows = lists[0].peaks.flatMap((_, at) =>
    lists.map((list) => ({ at, plane: list.plane, peak: list.peaks[at], line: list.lines[at] })),
  );
  const column = (name: string, valueOf: (row: (typeof rows)[number]) => number): Column =>
    numberColumn(name, rows.map(valueOf));
  const direct = directDimension(plane);
  const perAxis = (
    suffix: string,
    valueOf: (row: (typeof rows)[number], d: 0 | 1) => number,
  ): Column[] =>
    DIMENSIONS.map((d) =>
      column(`w${d === direct ? 2 : 1}${suffix}`, (row) => valueOf(row, d)),
    ).toSorted((a, b) => a.name.localeCompare(b.name));
  const hasErrors = rows.some(({ peak }) => peak.errors);
  return withPeakColumns(table, [
    column("Index", ({ at }) => numbers?.[at] ?? at + 1),
    textColumn(
      "Assignment",
      rows.map(({ at }) => assignments?.[at] ?? null),
    ),
    ...perAxis("", ({ peak }, d) => peak.ppm[d]),
    column("Height", ({ peak, line }) => peak.volumes[0] * line.height),
    column("Plane", (row) => row.plane),
    column("Volume", ({ peak, line }) => peak.volumes[0] * line.sum),
    ...(hasErrors
      ? [column("Volume_err", ({ peak, line }) => (peak.errors?.[0] ?? NaN) * line.sum)]
      : []),
    textColumn(
      "status",
      rows.map(({ peak, line }) => statusOf(peak, line)),
    ),
    ...perAxis("WidthHz", ({ line }, d) => line.widthHz[d]),
    ...(rows.some(({ peak }) => peak.shapeErrors)
      ? [
          column("Height_err", ({ peak }) => peak.shapeErrors?.heights[0] ?? NaN),
          ...perAxis("_err", ({ peak }, d) => peak.shapeErrors?.ppm[d] ?? NaN),
          ...perAxis("WidthHz_err", ({ peak }, d) => peak.shapeErrors?.widthsHz[0][d] ?? NaN),
        ]
      : []),
  ]);
}

/** The user's columns of a list, for a result that has `repeats` rows for each of the list's `kept` peaks. */
export function carriedColumns(list: ReadList, kept: readonly number[], repeats: number): Column[] {
  const isUsers = (column: Column): boolean =>
    !isPeakColumn(column.name) &&
    !isMeasured(column.name) &&
    // In FitNMR's wide table, every column of numbers may be a spectrum's volumes.
    (list.foreign !== undefined || (column.type === "text" && column.name !== "assignment"));
  const rows = kept.flatMap((at) => new Array<number>(repeats).fill(list.rows[at]));
  return (list.foreign ?? list.source.table).columns
    .filter(isUsers)
    .map((column) => takeRows(column, rows));
}
