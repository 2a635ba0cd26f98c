// The orders in which lists are sorted and searched.
import { compareTexts } from "./arithmetic.js";
import type { Limits } from "./limits.js";
import { toLowerCase } from "./matching.js";
import { toDouble, toInteger } from "./numbers.js";
import { toText, type TclValue } from "./values.js";

export interface Order {
  readonly keyOf: (value: TclValue) => TclValue;
  readonly compare: (a: TclValue, b: TclValue) => number;
}

export const ORDER_OPTIONS = ["-ascii", "-dictionary", "-integer", "-real"] as const;

const isDigit = (text: string, at: number): boolean => text[at] >= "0" && text[at] <= "9";

/** Where a run of digits begins without its leading zeros, and where it ends. */
function digitsAt(text: string, start: number): [first: number, end: number] {
  let first = start;
  while (text[first] === "0" && isDigit(text, first + 1)) first++;
  let end = first;
  while (isDigit(text, end)) end++;
  return [first, end];
}

/** Runs of digits count as numbers. Letter case and leading zeros only break a tie. */
function compareAsDictionary(a: string, b: string): number {
  let [atA, atB, tieBreak] = [0, 0, 0];
  while (atA < a.length && atB < b.length) {
    if (isDigit(a, atA) && isDigit(b, atB)) {
      const [[firstA, endA], [firstB, endB]] = [digitsAt(a, atA), digitsAt(b, atB)];
      const order =
        endA - firstA - (endB - firstB) ||
        compareTexts(a.slice(firstA, endA), b.slice(firstB, endB));
      if (order !== 0) return order;
      tieBreak ||= firstA - atA - (firstB - atB);
      [atA, atB] = [endA, endB];
    } else if (a[atA++] !== b[atB++]) {
      const order = compareTexts(toLowerCase(a[atA - 1]), toLowerCase(b[atB - 1]));
      if (order !== 0) return order;
      tieBreak ||= toLowerCase(a[atA - 1]) === a[atA - 1] ? 1 : -1;
    }
  }
  return a.length - atA - (b.length - atB) || tieBreak;
}

/** For two texts or two numbers. */
const compareKeys = (a: TclValue, b: TclValue): number => (a < b ? -1 : a > b ? 1 : 0);

export function orderFor(option: (typeof ORDER_OPTIONS)[number], ignoresCase: boolean): Order {
  if (option === "-integer") return { keyOf: toInteger, compare: compareKeys };
  if (option === "-real") return { keyOf: toDouble, compare: compareKeys };
  if (option === "-dictionary")
    return { keyOf: toText, compare: (a, b) => compareAsDictionary(a as string, b as string) };
  return {
    keyOf: ignoresCase ? (value) => toLowerCase(toText(value)) : toText,
    compare: compareKeys,
  };
}

/** A merge sort, which spares numbers the call that `Array.sort` makes for each comparison. */
function placesByNumber(keys: readonly number[], sign: number): Int32Array {
  const count = keys.length;
  let from = new Int32Array(count).map((_, at) => at);
  let to = new Int32Array(count);
  for (let width = 1; width < count; width *= 2) {
    for (let start = 0; start < count; start += 2 * width) {
      const middle = Math.min(start + width, count);
      const end = Math.min(middle + width, count);
      for (let left = start, right = middle, at = start; at < end; at++) {
        const takesLeft =
          right === end || (left < middle && sign * keys[from[left]] <= sign * keys[from[right]]);
        to[at] = takesLeft ? from[left++] : from[right++];
      }
    }
    [from, to] = [to, from];
  }
  return from;
}

/** The places of the keys, in their order or with `sign` -1 against it. Equal keys stay as they stand. */
export function sortedPlaces(
  keys: readonly TclValue[],
  order: Order,
  sign: number,
  limits: Limits,
): Int32Array {
  limits.work(16 * keys.length);
  if (order.compare === compareKeys && keys.every((key) => typeof key === "number"))
    return placesByNumber(keys, sign);
  const places = keys
    .map((_, at) => at)
    .sort((a, b) => {
      limits.step();
      return sign * order.compare(keys[a], keys[b]);
    });
  return new Int32Array(places);
}
