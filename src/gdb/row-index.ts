import { ROUNDING } from "./condition-code.js";
import { NULL_TEXT } from "./notation.js";

/** A stretch of a list of rows. Making a typed array of it would cost more than the search. */
export interface Stretch {
  readonly rows: Int32Array;
  readonly from: number;
  readonly to: number;
}

/** Finds the rows whose key may match a value. The caller still tests each. */
export type RowIndex = (value: number | string, tolerance: number) => Stretch;

export const whole = (rows: Int32Array): Stretch => ({ rows, from: 0, to: rows.length });
export const sizeOf = ({ from, to }: Stretch): number => to - from;

const NO_ROWS = whole(new Int32Array(0));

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
    return group === undefined
      ? NO_ROWS
      : { rows: sorted, from: starts[group], to: starts[group + 1] };
  };
}

/** How many of the sorted keys are below `limit`, or with `orEqual` not above it. */
function countBelow(keys: Float64Array, limit: number, orEqual: boolean): number {
  let low = 0;
  for (let high = keys.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (keys[middle] < limit || (orEqual && keys[middle] === limit)) low = middle + 1;
    else high = middle;
  }
  return low;
}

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
    const reach = tolerance + 8 * ROUNDING * (Math.abs(centre) + Math.abs(tolerance));
    if (reach === Infinity) return whole(sorted);
    if (!(reach >= 0)) return NO_ROWS;
    const from = countBelow(sortedKeys, centre - reach, false);
    return { rows: sorted, from, to: countBelow(sortedKeys, centre + reach, true) };
  };
}
