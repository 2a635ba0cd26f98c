import { UserError } from "../../base/errors.js";
import { count, quoted } from "../../base/text.js";
import { rowsByValue } from "../../gdb/groups.js";
import { shownLabel } from "../../gdb/peak-labels.js";
import type { Cell, Table } from "../../gdb/table.js";
import {
  doubtfulFlags,
  FIRST_NUMBER,
  holdsLineshapes,
  measuredRows,
  PLANE_COLUMN,
  numberingOf,
} from "../fitting/index.js";
import type { Curve } from "./math/series-fit.js";

/** A vclist: x values that go to the rows by their plane, or else in order. */
interface ValueList {
  readonly path: string;
  readonly values: readonly number[];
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
  /** How many values of a list no row has taken. */
  readonly unusedValues: number;
}

/** For each row, the index of its value in the list. */
function placesInList(
  table: Table,
  { path, values }: ValueList,
  rows: readonly number[],
  group: string,
): number[] {
  const holds = `${path} holds ${count(values.length, "value")}`;
  const numbering = numberingOf(table);
  const inOrder = rows.length === values.length ? [...rows.keys()] : undefined;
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
  if (spansFiles && inOrder) return inOrder;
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

/** A curve's label, and the flags of its lineshape fits: a rate is no better than its volumes. */
function aboutPeak(
  table: Table,
  rows: readonly number[],
  name: string,
  by?: string,
): Partial<Curve> {
  if (!holdsLineshapes(table)) return {};
  const flags = doubtfulFlags(table, rows);
  const index = Number(table.find("INDEX")?.values[rows[0]]);
  return {
    label: by === "assignment" ? shownLabel(name, index) : undefined,
    doubt: flags.length > 0 ? `lineshape ${flags.join(", ")}` : undefined,
  };
}

/** One curve for each value of `by` and each `y` column. Rows that lack x or y are left out. */
export function curvesOf(table: Table, columns: CurveColumns): TableCurves {
  const { by, y: yNames } = columns;
  const groups =
    by === undefined
      ? [[null, Array.from({ length: table.length }, (_, row) => row)] as const]
      : [...rowsByValue(table, by)];
  const measured = yNames.map((name) => {
    const errName = columns.weighted ? (columns.err ?? errorColumnOf(table, name)) : undefined;
    return {
      name,
      y: table.numbers(name),
      errName,
      err: errName === undefined ? undefined : table.numbers(errName),
    };
  });
  const unusedPlaces = new Set(typeof columns.x === "string" ? [] : columns.x.values.keys());
  const xOfRows = (rows: readonly number[], group: string): number[] => {
    const { x } = columns;
    if (typeof x === "string") {
      const column = table.numbers(x);
      return rows.map((row) => column[row]);
    }
    const places = placesInList(table, x, rows, group);
    for (const place of places) unusedPlaces.delete(place);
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
        ...aboutPeak(table, rows, title, by),
        name: title,
        x: kept.map((at) => x[at]),
        y: kept.map((at) => y[rows[at]]),
        err: err && kept.map((at) => errorOf(err, rows[at])),
      };
    });
  });
  const keys: [string, Cell[]][] = [];
  if (by !== undefined) keys.push([by, groups.flatMap(([key]) => yNames.map(() => key))]);
  if (yNames.length > 1) keys.push(["column", groups.flatMap(() => yNames)]);
  return { curves, keys, emptyRows, unusedValues: unusedPlaces.size };
}
