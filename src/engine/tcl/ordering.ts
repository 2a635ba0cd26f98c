// The orders in which lists are sorted and searched.
import { compareTexts } from "./arithmetic.js";
import type { Limits } from "./limits.js";
import { toLowerCase } from "./matching.js";
import { toDouble, toInteger } from "./numbers.js";
import { placesByComparison, placesByNumber, spaceForKeys } from "./sorts.js";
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

/** Undefined if an integer is too large to be exact as a double. */
function numericKeys(
  count: number,
  valueAt: (at: number) => TclValue,
  { keyOf }: Order,
  sign: number,
): Float64Array | undefined {
  const keys = spaceForKeys(count);
  for (let at = 0; at < count; at++) {
    const value = valueAt(at);
    const key = keyOf === toDouble && Number.isFinite(value) ? value : keyOf(value);
    if (typeof key !== "number") return undefined;
    keys[at] = sign * key;
  }
  return keys;
}

/** The places of the values, in their order or with `sign` -1 against it. Equal ones stay as they stand. */
export function sortedPlaces(
  count: number,
  valueAt: (at: number) => TclValue,
  order: Order,
  sign: number,
  limits: Limits,
): Int32Array {
  const { keyOf, compare } = order;
  limits.work(16 * count);
  const isNumeric = keyOf === toInteger || keyOf === toDouble;
  const numbers = isNumeric ? numericKeys(count, valueAt, order, sign) : undefined;
  if (numbers) return placesByNumber(numbers);
  const keys = new Array<TclValue>(count);
  for (let at = 0; at < count; at++) keys[at] = keyOf(valueAt(at));
  return placesByComparison(keys, (a, b) => {
    limits.step();
    // One comparison of two texts is enough, where `compareKeys` may need two.
    if (compare === compareKeys) return sign > 0 ? a > b : a < b;
    return sign * compare(a, b) > 0;
  });
}
