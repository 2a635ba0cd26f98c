import { group, max } from "d3-array";
import { UserError } from "../../base/errors.js";
import { areOfOneKind, inNameOrder } from "../../base/name-order.js";
import { count, quoted } from "../../base/text.js";
import { rowsByValue } from "../../gdb/groups.js";
import { shownLabel } from "../../gdb/peak-labels.js";
import { cellsOf, type Cell, type Table } from "../../gdb/table.js";
import {
  FIRST_NUMBER,
  holdsLineshapes,
  measuredRows,
  numberingOf,
  PLANE_COLUMN,
} from "../fitting/index.js";
import { requirePlainOrder, SOURCE_COLUMN, type SeriesChoice } from "../spectra/index.js";
import type { Curve } from "./math/series-fit.js";
import { doubtOfPoints } from "./point-doubts.js";

/** A vclist: x values that go to the rows by their plane, or else in order. */
interface ValueList {
  readonly path: string;
  readonly values: readonly number[];
  readonly order?: SeriesChoice["order"];
}

export interface CurveColumns {
  readonly x: string | ValueList;
  readonly y: readonly string[];
  readonly by?: string;
  /** For one `y`: the column of its errors, if not `<y>_err`. */
  readonly err?: string;
  readonly weighted: boolean;
}

export interface TableCurves {
  readonly curves: readonly Curve[];
  /** The columns that tell the curves apart, with a cell for each. */
  readonly keys: readonly (readonly [name: string, cells: readonly Cell[]])[];
  readonly emptyRows: number;
  /** The rows whose `by` was taken from a merged cell above. */
  readonly filledRows: number;
}

/** The place of each of a group's rows: as they stand, or by the numbers in the names of their files. */
function placesInOrder(table: Table, rows: readonly number[], order: ValueList["order"]): number[] {
  const files = table.find(SOURCE_COLUMN)?.values;
  const nameAt = (at: number): string => String(files?.[rows[at]]);
  const places = [...rows.keys()];
  if (order === undefined) requirePlainOrder(places.map(nameAt));
  if (order === "name" && !areOfOneKind(places.map(nameAt)))
    throw new UserError(
      `the names in ${SOURCE_COLUMN} differ in their number of folders, so they tell no order`,
      "give -order name to the command that makes the table, and -order given here",
    );
  if (order === "name")
    inNameOrder([...places], nameAt).forEach((at, place) => (places[at] = place));
  return places;
}

/** For each row, the index of its value in the list. */
function placesInList(
  table: Table,
  { path, values, order }: ValueList,
  rows: readonly number[],
  group: string,
): number[] {
  const holds = `${path} holds ${count(values.length, "value")}`;
  const numbering = numberingOf(table);
  const inOrder = rows.length === values.length ? placesInOrder(table, rows, order) : undefined;
  if (!numbering) {
    if (inOrder) return inOrder;
    throw new UserError(`${holds}, but ${group} has ${count(rows.length, "row")}`);
  }
  const planes = table.numbers(PLANE_COLUMN[numbering]);
  const first = FIRST_NUMBER[numbering];
  const places = rows.map((row) => planes[row] - first);
  // In a summary of several files, Plane starts again with each, and is empty for a 2D one.
  const spansFiles =
    numbering === "nmrsh" &&
    !holdsLineshapes(table) &&
    (places.includes(NaN) || new Set(places).size < places.length);
  if (inOrder && (spansFiles || order === "name")) return inOrder;
  const stray = rows.find((_, at) => !(places[at] in values));
  if (stray === undefined) return places;
  const plane = Number.isNaN(planes[stray])
    ? "has no plane"
    : `is of plane ${planes[stray]}, counted from ${first}`;
  throw new UserError(`${holds}, but row ${stray + 1} ${plane}`);
}

/**
 * The column of errors to weight by. The uncertainty of a lineshape is common to all planes and
 * cancels in a rate, so `_plane_err`, which leaves it out, is preferred to `_err`.
 */
function errorColumnOf(table: Table, name: string): string | undefined {
  return (table.find(`${name}_plane_err`) ?? table.find(`${name}_err`))?.name;
}

/** For pictures: the label of a lineshape fit's peak, whose `assignment` may be only a stand-in. */
function peakLabel(table: Table, row: number, name: string, by?: string): string | undefined {
  if (by !== "assignment" || !holdsLineshapes(table)) return undefined;
  return shownLabel(name, Number(table.find("INDEX")?.values[row]));
}

/**
 * The rows of each value of `by`. A spreadsheet saves a merged cell as a value followed by empty
 * cells: it shows in that no value is repeated, and in that x varies within each run. Other empty cells are refused.
 */
function groupsOf(
  table: Table,
  by: string,
  x: CurveColumns["x"],
): { groups: [Cell, readonly number[]][]; filledRows: number } {
  const named = rowsByValue(table, by);
  const empty = named.get(null);
  if (!empty) return { groups: [...named], filledRows: 0 };
  let above: Cell = null;
  const keys = cellsOf(table.column(by)).map((cell) => (above = cell ?? above));
  const runs = group(keys.keys(), (row) => keys[row]);
  const xs = typeof x === "string" ? table.numbers(x) : undefined;
  const isMerged =
    !runs.has(null) &&
    [...runs].every(
      ([key, rows]) =>
        named.get(key)?.length === 1 && (!xs || new Set(rows.map((row) => xs[row])).size > 1),
    );
  if (isMerged) return { groups: [...runs], filledRows: empty.length };
  throw new UserError(
    `row ${empty[0] + 1} has no ${by}, so it belongs to no curve`,
    "fill the column in, choose another with -by, or leave such rows out with gdbSelect",
  );
}

/** One curve for each value of `by` and each `y` column. Rows that lack x or y are left out. */
export function curvesOf(table: Table, columns: CurveColumns): TableCurves {
  const { by, y: yNames } = columns;
  const { groups, filledRows } =
    by === undefined
      ? {
          groups: [[null, Array.from({ length: table.length }, (_, row) => row)] as const],
          filledRows: 0,
        }
      : groupsOf(table, by, columns.x);
  const measured = yNames.map((name) => {
    const errName = columns.weighted ? (columns.err ?? errorColumnOf(table, name)) : undefined;
    return {
      name,
      y: table.numbers(name),
      errName,
      err: errName === undefined ? undefined : table.numbers(errName),
    };
  });
  let usedValues = 0;
  const xOfRows = (rows: readonly number[], group: string): number[] => {
    const { x } = columns;
    if (typeof x === "string") {
      const column = table.numbers(x);
      return rows.map((row) => column[row]);
    }
    const places = placesInList(table, x, rows, group);
    usedValues = Math.max(usedValues, 1 + (max(places) ?? 0));
    return places.map((place) => x.values[place]);
  };
  let emptyRows = 0;
  const curves = groups.flatMap(([key, members]) => {
    const rows = measuredRows(table, members);
    const x = xOfRows(rows, by === undefined ? "the table" : `${by} ${quoted(String(key ?? ""))}`);
    return measured.map(({ name, y, err, errName }): Curve => {
      // An undetermined volume has no error. It is left out, so as not to stop the other peaks'
      // fits.
      const isUndetermined = (row: number): boolean =>
        Number.isNaN(err?.[row]) && holdsLineshapes(table);
      const kept = [...rows.keys()].filter(
        (at) => Number.isFinite(x[at]) && Number.isFinite(y[rows[at]]) && !isUndetermined(rows[at]),
      );
      emptyRows += rows.length - kept.length;
      const errorOf = (errors: Float64Array, row: number): number => {
        if (errors[row] > 0 && errors[row] < Infinity) return errors[row];
        throw new UserError(
          `row ${row + 1}: ${errName} is ${Number.isNaN(errors[row]) ? "empty" : errors[row]}, which cannot serve as a weight`,
          "leave the row out, or add -weighted false",
        );
      };
      const title = [key, yNames.length > 1 ? name : null]
        .filter((part) => part !== null)
        .join(" ");
      return {
        label: peakLabel(table, rows[0], title, by),
        doubt: doubtOfPoints(table, rows, name),
        name: title,
        x: kept.map((at) => x[at]),
        y: kept.map((at) => y[rows[at]]),
        err: err && kept.map((at) => errorOf(err, rows[at])),
      };
    });
  });
  if (typeof columns.x !== "string" && usedValues < columns.x.values.length)
    throw new UserError(
      `${columns.x.path} holds ${count(columns.x.values.length, "value")}, but the table ends with that of plane ${usedValues}, counted from 1`,
      "check that it is the right list; if the last planes were left out, leave out their values too",
    );
  const keys: [string, Cell[]][] = [];
  if (by !== undefined) keys.push([by, groups.flatMap(([key]) => yNames.map(() => key))]);
  if (yNames.length > 1) keys.push(["column", groups.flatMap(() => yNames)]);
  return { curves, keys, emptyRows, filledRows };
}
