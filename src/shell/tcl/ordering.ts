// The orders in which lists are sorted and searched.
import { compareTexts } from "./arithmetic.js";
import { toLowerCase } from "./matching.js";
import { toDouble, toInteger } from "./numbers.js";
import { toText, type TclValue } from "./values.js";

export type Key = string | number | bigint;

export interface Order {
  keyOf(value: TclValue): Key;
  compare(a: Key, b: Key): number;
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

const compareKeys = (a: Key, b: Key): number => (a < b ? -1 : a > b ? 1 : 0);

export function orderFor(option: (typeof ORDER_OPTIONS)[number], ignoresCase: boolean): Order {
  if (option === "-integer") return { keyOf: toInteger, compare: compareKeys };
  if (option === "-real") return { keyOf: toDouble, compare: compareKeys };
  if (option === "-dictionary") return { keyOf: toText, compare: compareAsDictionary };
  return {
    keyOf: ignoresCase ? (value) => toLowerCase(toText(value)) : toText,
    compare: compareTexts,
  };
}
