// The comparisons of lsort and lsearch: -ascii, -dictionary, -integer and -real.
import { compareTexts } from "./arithmetic.js";
import type { Limits } from "./limits.js";
import { toLowerCase } from "./matching.js";
import { toDouble, toInteger } from "./numbers.js";
import { argsortBy, argsortNumbers, scratchKeys } from "./argsort.js";
import { toText, type TclValue } from "./values.js";

export interface SortOrder {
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

/**
 * Natural order, for -dictionary: runs of digits compare as numbers; case and leading zeros only
 * break ties.
 */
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

export function orderFor(option: (typeof ORDER_OPTIONS)[number], ignoresCase: boolean): SortOrder {
  if (option === "-integer") return { keyOf: toInteger, compare: compareKeys };
  if (option === "-real") return { keyOf: toDouble, compare: compareKeys };
  if (option === "-dictionary")
    return { keyOf: toText, compare: (a, b) => compareAsDictionary(a as string, b as string) };
  return {
    keyOf: ignoresCase ? (value) => toLowerCase(toText(value)) : toText,
    compare: compareKeys,
  };
}

/** Undefined if an integer is too large to be exact as a double. */
function numericKeys(
  count: number,
  valueAt: (at: number) => TclValue,
  { keyOf }: SortOrder,
  sign: number,
): Float64Array | undefined {
  const keys = scratchKeys(count);
  for (let at = 0; at < count; at++) {
    const value = valueAt(at);
    const key = keyOf === toDouble && Number.isFinite(value) ? value : keyOf(value);
    if (typeof key !== "number") return undefined;
    keys[at] = sign * key;
  }
  return keys;
}

/** A stable argsort: the indices of the values in ascending order, or descending with `sign` -1. */
export function sortedIndices(
  count: number,
  valueAt: (at: number) => TclValue,
  order: SortOrder,
  sign: number,
  limits: Limits,
): Int32Array {
  const { keyOf, compare } = order;
  limits.work(16 * count);
  const isNumeric = keyOf === toInteger || keyOf === toDouble;
  const numbers = isNumeric ? numericKeys(count, valueAt, order, sign) : undefined;
  if (numbers) return argsortNumbers(numbers);
  const keys = new Array<TclValue>(count);
  for (let at = 0; at < count; at++) keys[at] = keyOf(valueAt(at));
  return argsortBy(keys, (a, b) => {
    limits.step();
    // One comparison of two texts is enough, where `compareKeys` may need two.
    if (compare === compareKeys) return sign > 0 ? a > b : a < b;
    return sign * compare(a, b) > 0;
  });
}
