import { UserError } from "../../base/errors.js";
import { count } from "../../base/text.js";
import { rowsByValue } from "../../gdb/groups.js";
import { cellAt, type Table } from "../../gdb/table.js";
import type { Chart, Series, SeriesStyle } from "../../render/chart.js";

export interface ColumnChoice {
  /** If absent, x is the row number, from 1. */
  readonly x?: string;
  readonly y: readonly string[];
  readonly err?: readonly string[];
  readonly by?: string;
  readonly style?: SeriesStyle;
}

/** The x positions of the rows. A text column gives categories, in order of first appearance. */
function positionsOf(
  table: Table,
  name: string | undefined,
): { x: Float64Array; categories?: string[] } {
  if (name === undefined)
    return { x: Float64Array.from({ length: table.length }, (_, row) => row + 1) };
  const column = table.column(name);
  if (column.type === "number") return { x: column.values };
  const places = new Map([...rowsByValue(table, name).keys()].map((cell, place) => [cell, place]));
  return {
    x: Float64Array.from(
      { length: table.length },
      (_, row) => places.get(cellAt(column, row)) ?? NaN,
    ),
    categories: [...places.keys()].map((cell) => String(cell ?? "")),
  };
}

/** One series for each `y` column and each value of `by`. A `<y>_err` column gives error bars. */
export function columnChart(table: Table, choice: ColumnChoice): Chart {
  if (table.length === 0) throw new UserError("the table has no rows to draw");
  if (choice.err && choice.err.length !== choice.y.length)
    throw new UserError(
      `-y names ${count(choice.y.length, "column")}, but -err names ${choice.err.length}`,
    );
  const { x, categories } = positionsOf(table, choice.x);
  const style = choice.style ?? (categories ? "bars" : "points");
  const groups =
    choice.by === undefined ? new Map([[null, [...x.keys()]]]) : rowsByValue(table, choice.by);
  const series = choice.y.flatMap((name, index) => {
    const y = table.numbers(name);
    const errName = choice.err?.[index] ?? table.find(`${name}_err`)?.name;
    const err = errName === undefined ? undefined : table.numbers(errName);
    return [...groups].map(([group, members]): Series => {
      const rows = members.filter((row) => !Number.isNaN(x[row])).sort((a, b) => x[a] - x[b]);
      const pick = (values: Float64Array): number[] => rows.map((row) => values[row]);
      const label = [choice.y.length > 1 ? name : null, group]
        .filter((part) => part !== null)
        .join(", ");
      return { x: pick(x), y: pick(y), err: err && pick(err), style, label: label || undefined };
    });
  });
  return {
    x: { label: choice.x ?? "row", categories },
    y: { label: choice.y.length === 1 ? choice.y[0] : "" },
    series,
  };
}
