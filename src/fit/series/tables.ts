import { UserError } from "../../base/errors.js";
import { count, quoted } from "../../base/text.js";
import { rowsByValue } from "../../gdb/groups.js";
import { columnOf, numberColumn, Table, textColumn, type Cell } from "../../gdb/table.js";
import type { Curve, FittedCurve } from "./series-fit.js";

export interface CurveColumns {
  /** A column, or values that go to the rows by their `plane`, or else in order. */
  readonly x: string | { readonly path: string; readonly values: readonly number[] };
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
}

function xOfRows(
  table: Table,
  x: CurveColumns["x"],
  rows: readonly number[],
  group: string,
): number[] {
  if (typeof x === "string") {
    const column = table.numbers(x);
    return rows.map((row) => column[row]);
  }
  const holds = `${x.path} holds ${count(x.values.length, "value")}`;
  if (!table.find("plane")) {
    if (rows.length === x.values.length) return [...x.values];
    throw new UserError(`${holds}, but ${group} has ${count(rows.length, "row")}`);
  }
  const planes = table.numbers("plane");
  return rows.map((row) => {
    if (planes[row] in x.values) return x.values[planes[row]];
    throw new UserError(`${holds}, but row ${row + 1} is of plane ${planes[row]}, counted from 0`);
  });
}

/** The error of a lineshape is common to all planes and cancels in a rate, so the part without it is the right weight. */
function errorColumnOf(table: Table, name: string): string | undefined {
  return (table.find(`${name}_plane_err`) ?? table.find(`${name}_err`))?.name;
}

/** Jack-knife repeats are no further measurements: fitting them would shrink the errors. */
function measuredRows(table: Table, rows: readonly number[]): readonly number[] {
  const samples = table.find("jack_knife_sample_index")?.values;
  return samples ? rows.filter((row) => !samples[row]) : rows;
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
  let emptyRows = 0;
  const curves = groups.flatMap(([key, members]) => {
    const rows = measuredRows(table, members);
    const x = xOfRows(
      table,
      columns.x,
      rows,
      by === undefined ? "the table" : `${by} ${quoted(String(key ?? ""))}`,
    );
    return measured.map(({ name, y, err, errName }): Curve => {
      const kept = [...rows.keys()].filter(
        (at) => Number.isFinite(x[at]) && Number.isFinite(y[rows[at]]),
      );
      emptyRows += rows.length - kept.length;
      const errorOf = (errors: Float64Array, row: number): number => {
        if (errors[row] > 0 && errors[row] < Infinity) return errors[row];
        throw new UserError(
          `row ${row + 1}: ${errName} is ${Number.isNaN(errors[row]) ? "empty" : errors[row]}, which cannot serve as a weight`,
          "leave the row out, or add -weighted false",
        );
      };
      return {
        name: [key, yNames.length > 1 ? name : null].filter((part) => part !== null).join(" "),
        x: kept.map((at) => x[at]),
        y: kept.map((at) => y[rows[at]]),
        err: err && kept.map((at) => errorOf(err, rows[at])),
      };
    });
  });
  const keys: [string, Cell[]][] = [];
  if (by !== undefined) keys.push([by, groups.flatMap(([key]) => yNames.map(() => key))]);
  if (yNames.length > 1) keys.push(["column", groups.flatMap(() => yNames)]);
  return { curves, keys, emptyRows };
}

export function resultTable(
  keys: TableCurves["keys"],
  parameters: readonly string[],
  curves: readonly FittedCurve[],
): Table {
  const columns = [
    ...keys.map(([name, cells]) => columnOf(name, cells)),
    ...parameters.flatMap((name, at) => [
      numberColumn(
        name,
        curves.map(({ values }) => values[at]),
      ),
      numberColumn(
        `${name}_err`,
        curves.map(({ errors }) => errors[at]),
      ),
    ]),
    numberColumn(
      "redchi",
      curves.map(({ reducedChiSquare }) => reducedChiSquare),
    ),
    numberColumn(
      "ndata",
      curves.map(({ x }) => x.length),
    ),
    textColumn(
      "status",
      curves.map(({ status }) => status),
    ),
  ];
  const twice = columns.find(
    ({ name }, at) => columns.findIndex((other) => other.name === name) < at,
  );
  if (twice)
    throw new UserError(
      `the result would have two columns called ${quoted(twice.name)}`,
      "rename the column or the parameter",
    );
  return new Table(columns);
}
