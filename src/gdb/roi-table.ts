// The ROI table in rNMR's columns, and its conversion to and from `Roi` records.
import { orFailure, UserError } from "../base/errors.js";
import { parseDecimal } from "../base/numbers.js";
import { foldName, quoted } from "../base/text.js";
import { overlaps, spanOf, type PpmRange } from "../spectrum/axis.js";
import { wholeBox, type PlaneBox, type Plane } from "../spectrum/plane.js";
import { parseYesNo } from "./cell-values.js";
import { cellAt, numberColumn, Table, textColumn, type Cell } from "./table.js";

/** A region of interest: one row of the ROI table. */
export interface Roi {
  readonly name: string;
  readonly w2: PpmRange;
  /** Limits in ppm for a 2D ROI. For a 1D ROI, the lowest and highest intensity of its plot, or NaN. */
  readonly w1: readonly [number, number];
  readonly isActive: boolean;
  readonly nDim: 1 | 2;
}

const MAX_ROIS = 100_000;
/** The name of an ROI that was given none. It is always numbered. */
export const UNNAMED = "ROI";
/** The label columns of an ROI summary; no ROI may have one of these names. */
const SUMMARY_LABELS = ["File", "Plane", "GROUP"] as const;

export function roiTableOf(rois: readonly Roi[]): Table {
  const numbers: Record<string, (roi: Roi) => number> = {
    w2_downfield: ({ w2 }) => w2[0],
    w2_upfield: ({ w2 }) => w2[1],
    w1_downfield: ({ w1 }) => w1[0],
    w1_upfield: ({ w1 }) => w1[1],
    ACTIVE: ({ isActive }) => Number(isActive),
    nDim: ({ nDim }) => nDim,
  };
  return new Table([
    textColumn(
      "Name",
      rois.map(({ name }) => name),
    ),
    ...Object.entries(numbers).map(([name, of]) => numberColumn(name, rois.map(of))),
  ]);
}

function nameFault(name: string): string | undefined {
  if (name.trim() === "") return "an ROI needs a name";
  if (parseDecimal(name) !== undefined)
    return `an ROI cannot be called ${quoted(name)}: a number stands for a row of the table`;
  return SUMMARY_LABELS.some((label) => foldName(label) === foldName(name))
    ? `an ROI cannot be called ${quoted(name)}: summaries have a column of that name`
    : undefined;
}

export function checkRoiName(name: string): string {
  const fault = nameFault(name);
  if (fault !== undefined) throw new UserError(fault);
  return name.trim();
}

function roiInRow(cell: (column: string) => Cell, fail: (cause: string) => never): Roi {
  const number = (column: string): number => {
    const value = cell(column);
    if (typeof value !== "string") return value ?? NaN;
    return parseDecimal(value) ?? fail(`${column} is ${quoted(value)}, which is not a number`);
  };
  const ends = (axis: string): [number, number] => [
    number(`${axis}_downfield`),
    number(`${axis}_upfield`),
  ];
  const shifts = (axis: string): PpmRange => {
    const limits = ends(axis);
    if (!limits.every(Number.isFinite))
      fail(`it needs shifts in ${axis}_downfield and ${axis}_upfield`);
    return [Math.max(...limits), Math.min(...limits)];
  };
  const name = String(cell("Name") ?? UNNAMED).trim();
  const fault = nameFault(name);
  if (fault !== undefined) fail(fault);
  const nDim = cell("nDim") === null ? (ends("w1").every(Number.isNaN) ? 1 : 2) : number("nDim");
  if (nDim !== 1 && nDim !== 2) return fail(`nDim is ${nDim}; it must be 1 or 2`);
  const active = String(cell("ACTIVE") ?? true);
  const isActive =
    parseYesNo(active) ?? fail(`ACTIVE is ${quoted(active)}; it must be TRUE or FALSE`);
  return { name, w2: shifts("w2"), w1: nDim === 2 ? shifts("w1") : ends("w1"), isActive, nDim };
}

function rowReader(table: Table, source: string): (row: number) => Roi {
  const columns = new Map(table.columns.map((column) => [column.name, column]));
  return (row) => {
    const cell = (name: string): Cell => {
      const column = columns.get(name);
      return column ? cellAt(column, row) : null;
    };
    return roiInRow(cell, (cause) => {
      const name = cell("Name") === null ? "" : ` (${quoted(String(cell("Name")))})`;
      throw new UserError(`${source}, ROI ${row + 1}${name}: ${cause}`);
    });
  };
}

/**
 * The ROIs of a table. Only the w2 limits are required, and reversed limits are swapped. `source`
 * names the table in errors.
 */
export function roisOf(table: Table, source = "the ROI table"): Roi[] {
  if (table.length > MAX_ROIS)
    throw new UserError(`${source} has ${table.length} rows; the limit is ${MAX_ROIS} ROIs`);
  const read = rowReader(table, source);
  return Array.from({ length: table.length }, (_, row) => read(row));
}

/** As `roisOf`, but skips invalid rows instead of throwing. */
export function validRoisOf(table: Table): Roi[] {
  const read = rowReader(table, "");
  return Array.from({ length: Math.min(table.length, MAX_ROIS) }, (_, row) => {
    const roi = orFailure(() => read(row));
    return roi instanceof UserError ? [] : [roi];
  }).flat();
}

/** The seven standard columns from `rois`, then the other columns of `table`, row for row. */
export function withRois(table: Table, rois: readonly Roi[]): Table {
  const standard = roiTableOf(rois);
  return standard.withColumns(table.columns.filter(({ name }) => !standard.find(name)));
}

/** The points of an ROI; undefined if it lies outside. A 1D ROI spans all of w1, and 1D data has only w2. */
export function boxOfRoi(plane: Plane, roi: Roi): PlaneBox | undefined {
  const w1 = roi.nDim === 2 ? plane.w1 : undefined;
  if (!overlaps(plane.w2, roi.w2) || (w1 && !overlaps(w1, roi.w1))) return undefined;
  return {
    rows: w1 ? spanOf(w1, roi.w1) : wholeBox(plane).rows,
    columns: spanOf(plane.w2, roi.w2),
  };
}

/** Whether a peak, in ppm, lies strictly inside the ROI. `w1` is NaN for a peak of 1D data. */
export function roiHolds(roi: Roi, w1: number, w2: number): boolean {
  const within = ([downfield, upfield]: PpmRange, ppm: number): boolean =>
    ppm < downfield && ppm > upfield;
  return within(roi.w2, w2) && (roi.nDim === 1 || Number.isNaN(w1) || within(roi.w1, w1));
}
