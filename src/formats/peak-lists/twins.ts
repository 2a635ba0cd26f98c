// A picker's or fitter's result has some values twice: in the peak table's columns and in the original
// tool's, as in w2 and X_PPM. An edit changes both. Where they differ, nothing tells which is meant.
import { UserError } from "../../base/errors.js";
import { withValue } from "../../gdb/cell-values.js";
import { isUnassigned } from "../../gdb/peak-labels.js";
import { SHIFT_NAMES } from "../../gdb/peak-list.js";
import { cellOf, type Sheet } from "../../gdb/sheet.js";
import type { Cell, Table } from "../../gdb/table.js";
import type { PeakHeadings } from "./format.js";
import { FITNMR, NMRPY, PEAKIPY_FITS } from "./headings.js";
import { NMRDRAW } from "./nmrdraw.js";

/** Two columns for one shift are the same if they agree to the digits of an NMRDraw table. */
const SAME_PPM = 1e-3;
const STANDARD_COLUMNS = ["Index", "w1", "w2", "Height", "Assignment"];

/** Any of a tool's axes may be w2, so each is paired with all of ours. */
const PAIRS = [PEAKIPY_FITS, FITNMR, NMRDRAW, NMRPY].flatMap(({ shifts, columns = {} }) => [
  ...SHIFT_NAMES.flatMap((ours) => shifts.map((theirs) => [ours, theirs])),
  ...Object.entries(columns),
]);
const TWINS = new Map<string, Set<string>>();
for (const [one, other] of [...PAIRS, ...PAIRS.map((pair) => pair.toReversed())])
  TWINS.set(one, (TWINS.get(one) ?? new Set<string>()).add(other));

/** Sets a cell and, in a peak table, the one other cell of its row that holds the same value under a twin's heading. */
export function withValueInTwins(sheet: Sheet, variable: number, row: number, value: Cell): Sheet {
  const { schema } = sheet;
  const edited = withValue(sheet, variable, row, value);
  const names = TWINS.get(schema.at(variable).name);
  if (!names || !STANDARD_COLUMNS.every((name) => schema.find(name))) return edited;
  const meaningOf = (id: number): Cell => {
    const cell = cellOf(sheet, id, row);
    return typeof cell === "string" && isUnassigned(cell) ? null : cell;
  };
  const twins = [...names]
    .flatMap((name) => schema.find(name) ?? [])
    .filter(({ id }) => meaningOf(id) === meaningOf(variable));
  return twins.length === 1 ? withValue(edited, twins[0].id, row, value) : edited;
}

/** The first row with a shift of `other`'s that is none of `one`'s, or -1. */
export function firstDifference(table: Table, one: PeakHeadings, other: PeakHeadings): number {
  const [ours, theirs] = [one, other].map(({ shifts }) =>
    shifts.flatMap((heading) => table.find(heading) ?? []).filter(({ type }) => type === "number"),
  );
  const isAmong = (ppm: number, row: number): boolean =>
    Number.isNaN(ppm) || ours.some(({ values }) => Math.abs(Number(values[row]) - ppm) <= SAME_PPM);
  for (let row = 0; row < table.length; row++)
    if (!theirs.every(({ values }) => isAmong(Number(values[row]), row))) return row;
  return -1;
}

export function twinsDiffer(place: string, ours: string, theirs: string): UserError {
  return new UserError(
    `${place}: ${ours} and ${theirs} differ, so it is not plain which is meant`,
    `change both, or delete either ${ours} or ${theirs}`,
  );
}
