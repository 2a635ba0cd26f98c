import { deviation, groups, mean } from "d3-array";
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

type Points = Pick<Series, "x" | "y" | "err">;

/**
 * One bar for each x. Where several rows have a value there, it is their mean, and its error bar is
 * their standard deviation, √(Σ(y − mean)²/(n − 1)).
 */
function averagedBars(
  rows: readonly number[],
  x: Float64Array,
  y: Float64Array,
  err?: Float64Array,
): Points & { isAveraged: boolean } {
  const bars = groups(rows, (row) => x[row]).map(([place, members]) => {
    const filled = members.filter((row) => Number.isFinite(y[row]));
    const values = filled.map((row) => y[row]);
    const spread = deviation(values);
    return { place, height: mean(values) ?? NaN, spread, own: err?.[filled[0]] ?? NaN };
  });
  return {
    x: bars.map(({ place }) => place),
    y: bars.map(({ height }) => height),
    err: bars.map(({ spread, own }) => spread ?? own),
    isAveraged: bars.some(({ spread }) => spread !== undefined),
  };
}

/** One series for each `y` column and each value of `by`. A `<y>_err` column gives error bars. */
export function columnChart(table: Table, choice: ColumnChoice): Chart & { isAveraged: boolean } {
  if (table.length === 0) throw new UserError("the table has no rows to draw");
  if (choice.err && choice.err.length !== choice.y.length)
    throw new UserError(
      `-y names ${count(choice.y.length, "column")}, but -err names ${choice.err.length}`,
    );
  const { x, categories } = positionsOf(table, choice.x);
  const style = choice.style ?? (categories ? "bars" : "points");
  const rowGroups =
    choice.by === undefined ? new Map([[null, [...x.keys()]]]) : rowsByValue(table, choice.by);
  const series = choice.y.flatMap((name, index) => {
    const y = table.numbers(name);
    const errName = choice.err?.[index] ?? table.find(`${name}_err`)?.name;
    const err = errName === undefined ? undefined : table.numbers(errName);
    return [...rowGroups].map(([group, members]) => {
      const rows = members.filter((row) => !Number.isNaN(x[row])).sort((a, b) => x[a] - x[b]);
      const pick = (values: Float64Array): number[] => rows.map((row) => values[row]);
      const label = [choice.y.length > 1 ? name : null, group]
        .filter((part) => part !== null)
        .join(", ");
      const points =
        style === "bars"
          ? averagedBars(rows, x, y, err)
          : { x: pick(x), y: pick(y), err: err && pick(err), isAveraged: false };
      return { ...points, style, label: label || undefined };
    });
  });
  const isAveraged = series.some((one) => one.isAveraged);
  const quantity = choice.y.length === 1 ? [choice.y[0]] : [];
  return {
    isAveraged,
    x: { label: choice.x ?? "row", categories },
    y: { label: [...quantity, ...(isAveraged ? ["mean ± SD"] : [])].join(", ") },
    series,
  };
}
