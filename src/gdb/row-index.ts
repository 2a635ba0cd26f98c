// Column indexes for joins: a hash index for equality, and a sorted index for a tolerance.
import { RELATIVE_ROUNDING } from "./condition-code.js";
import { NULL_TEXT } from "./notation.js";

/** `rows[from]` up to but not including `rows[to]`. A subarray would cost more than the look-up. */
export interface RowSlice {
  readonly rows: Int32Array;
  readonly from: number;
  readonly to: number;
}

/** Finds the rows whose key may match a value. The caller still tests each. */
export type RowIndex = (value: number | string, tolerance: number) => RowSlice;

export const wholeSlice = (rows: Int32Array): RowSlice => ({ rows, from: 0, to: rows.length });
export const sliceLength = ({ from, to }: RowSlice): number => to - from;

const NO_ROWS = wholeSlice(new Int32Array(0));

/** A hash index, for a hash join. `keys[n]` belongs to `rows[n]`. */
export function equalityIndex(rows: Int32Array, keys: ArrayLike<number | string | null>): RowIndex {
  const groupOf = new Map<number | string, number>();
  const groups = rows.map((_, at) => {
    const key = keys[at] ?? NULL_TEXT;
    const group = groupOf.get(key) ?? groupOf.size;
    groupOf.set(key, group);
    return group;
  });
  // A counting sort makes the rows of each key contiguous.
  const starts = new Int32Array(groupOf.size + 1);
  for (const group of groups) starts[group + 1]++;
  for (let group = 1; group < starts.length; group++) starts[group] += starts[group - 1];
  const free = starts.slice();
  const sorted = new Int32Array(rows.length);
  groups.forEach((group, at) => (sorted[free[group]++] = rows[at]));
  return (value) => {
    const group = Number.isNaN(value) ? undefined : groupOf.get(value);
    return group === undefined
      ? NO_ROWS
      : { rows: sorted, from: starts[group], to: starts[group + 1] };
  };
}

/** Binary search: the number of sorted keys < `limit`, or with `orEqual` ≤ `limit`. */
function countBelow(keys: Float64Array, limit: number, orEqual: boolean): number {
  let low = 0;
  for (let high = keys.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (keys[middle] < limit || (orEqual && keys[middle] === limit)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A sorted index, for a band join: the rows with |key − value| ≤ tolerance, and a margin for rounding. */
export function rangeIndex(rows: Int32Array, keys: ArrayLike<number>): RowIndex {
  // Sorting bare numbers, which puts NaN last, is several times faster than sorting rows by them.
  const all = new Float64Array(keys).sort();
  const sortedKeys = all.subarray(0, countBelow(all, Infinity, true));
  const sorted = new Int32Array(sortedKeys.length);
  const placed = new Int32Array(sortedKeys.length);
  for (let at = 0; at < rows.length; at++) {
    if (Number.isNaN(keys[at])) continue;
    const first = countBelow(sortedKeys, keys[at], false);
    sorted[first + placed[first]++] = rows[at];
  }
  return (value, tolerance) => {
    const centre = Number(value);
    const reach = tolerance + 8 * RELATIVE_ROUNDING * (Math.abs(centre) + Math.abs(tolerance));
    if (reach === Infinity) return wholeSlice(sorted);
    if (!(reach >= 0)) return NO_ROWS;
    const from = countBelow(sortedKeys, centre - reach, false);
    return { rows: sorted, from, to: countBelow(sortedKeys, centre + reach, true) };
  };
}
