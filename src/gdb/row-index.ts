import { bisectLeft, bisectRight } from "d3-array";
import { ROUNDING } from "./condition-code.js";
import { NULL_TEXT } from "./notation.js";

const NO_ROWS = new Int32Array(0);

/** Finds the rows whose key may match a value. The caller still tests each. */
export type RowIndex = (value: number | string, tolerance: number) => Int32Array;

/** `keys[n]` belongs to `rows[n]`. */
export function equalityIndex(rows: Int32Array, keys: ArrayLike<number | string | null>): RowIndex {
  const groupOf = new Map<number | string, number>();
  const groups = rows.map((_, at) => {
    const key = keys[at] ?? NULL_TEXT;
    const group = groupOf.get(key) ?? groupOf.size;
    groupOf.set(key, group);
    return group;
  });
  // A counting sort.
  const starts = new Int32Array(groupOf.size + 1);
  for (const group of groups) starts[group + 1]++;
  for (let group = 1; group < starts.length; group++) starts[group] += starts[group - 1];
  const free = starts.slice();
  const sorted = new Int32Array(rows.length);
  groups.forEach((group, at) => (sorted[free[group]++] = rows[at]));
  return (value) => {
    const group = Number.isNaN(value) ? undefined : groupOf.get(value);
    return group === undefined ? NO_ROWS : sorted.subarray(starts[group], starts[group + 1]);
  };
}

export function rangeIndex(rows: Int32Array, keys: ArrayLike<number>): RowIndex {
  const order = rows
    .map((_, at) => at)
    .filter((at) => !Number.isNaN(keys[at]))
    .sort((a, b) => keys[a] - keys[b]);
  const sorted = order.map((at) => rows[at]);
  const sortedKeys = Float64Array.from(order, (at) => keys[at]);
  return (value, tolerance) => {
    const centre = Number(value);
    const reach = tolerance + 8 * ROUNDING * (Math.abs(centre) + Math.abs(tolerance));
    if (reach === Infinity) return sorted;
    if (!(reach >= 0)) return NO_ROWS;
    return sorted.subarray(
      bisectLeft(sortedKeys, centre - reach),
      bisectRight(sortedKeys, centre + reach),
    );
  };
}
