// Scripts keep matrices as `a($i,$j)`. To join such a key and hash it takes several times as long
// as all else in a loop, so an array that is much used also finds elements by the parts of their keys.
import { memoized } from "./memo.js";
import { checkedText, toText, type TclValue } from "./values.js";
import type { Variable } from "./variables.js";

export const MOST_KEY_PARTS = 3;
/** An entry is a layout, the parts, and the element. */
const ENTRY_SIZE = MOST_KEY_PARTS + 2;
/** The entries of a larger array would take too much memory. */
const LARGEST_NOTED = 2 ** 18;
/** So many places are tried for a key, so many entries apart. */
const PROBES = { count: 4, step: 0x9e3779b1 | 0 } as const;
/** Of a text, so many last characters count in its hash. */
const HASHED_CHARACTERS = 4;

/** The text before each substituted part of a key, and after the last. */
type Layout = readonly string[];

type Entries = (Layout | TclValue | Variable | undefined)[];

const sharedLayout = memoized(256, (json) => JSON.parse(json) as Layout);

/** Keys that are written alike share one layout, and so their entries. */
export const layoutOf = (texts: Layout): Layout => sharedLayout(JSON.stringify(texts));

/** Parts that the layout has no place for are 0. */
export function joinedKey(layout: Layout, a: TclValue, b: TclValue, c: TclValue): string {
  let key = layout[0] + toText(a) + layout[1];
  if (layout.length > 2) key += toText(b) + layout[2];
  if (layout.length > 3) key += toText(c) + layout[3];
  return checkedText(key);
}

function hashOfText(text: string): number {
  let hash = 0;
  for (let at = Math.max(0, text.length - HASHED_CHARACTERS); at < text.length; at++)
    hash = (31 * hash + text.charCodeAt(at)) | 0;
  return hash;
}

const hashOf = (part: TclValue): number =>
  typeof part === "number" ? part | 0 : typeof part === "string" ? hashOfText(part) : 0;

/** The spelling of a real depends on `tcl_precision`, and a list is not to be kept alive. */
const isLasting = (part: TclValue): boolean => typeof part === "string" || Number.isInteger(part);

/** The elements of an array, by their keys. */
export class Elements extends Map<string, Variable> {
  private recent: Entries | undefined = undefined;
  private entryCount = 0;
  private misses = 0;

  /** An element that is set, if it has been noted under these parts. */
  recall(layout: Layout, a: TclValue, b: TclValue, c: TclValue): Variable | undefined {
    const { recent } = this;
    if (recent === undefined) return undefined;
    const at = this.placeOf(recent, layout, a, b, c);
    if (at < 0) return undefined;
    // One that was unset may have left the array.
    const element = recent[at + 4] as Variable;
    return element.isSet ? element : undefined;
  }

  note(element: Variable, layout: Layout, a: TclValue, b: TclValue, c: TclValue): void {
    // An array that is only filled and read once would not repay the table.
    const { size } = this;
    if (++this.misses > 3 * size + 64 && this.entryCount < 2 * size && size <= LARGEST_NOTED) {
      this.entryCount = 2 ** Math.ceil(Math.log2(2 * size));
      this.recent = new Array<undefined>(ENTRY_SIZE * this.entryCount).fill(undefined);
      this.misses = 0;
    }
    const { recent } = this;
    if (recent === undefined || !isLasting(a) || !isLasting(b) || !isLasting(c)) return;
    const place = this.placeOf(recent, layout, a, b, c);
    const at = place < 0 ? ~place : place;
    recent[at] = layout;
    recent[at + 1] = a;
    recent[at + 2] = b;
    recent[at + 3] = c;
    recent[at + 4] = element;
  }

  /** Where the entry is, or else the complement of the place for it. */
  private placeOf(recent: Entries, layout: Layout, a: TclValue, b: TclValue, c: TclValue): number {
    let hash =
      (hashOf(a) + Math.imul(hashOf(b), 0x85ebca6b) + Math.imul(hashOf(c), 0xc2b2ae35)) | 0;
    for (let probe = 1; ; probe++, hash = (hash + PROBES.step) | 0) {
      const at = ENTRY_SIZE * (hash & (this.entryCount - 1));
      if (
        recent[at] === layout &&
        recent[at + 1] === a &&
        recent[at + 2] === b &&
        recent[at + 3] === c
      )
        return at;
      if (recent[at] === undefined || probe === PROBES.count) return ~at;
    }
  }
}

/** What to do when `recall` gives nothing. With the array's `name`, an element that is missing is made. */
export function elementByParts(
  array: Variable,
  layout: Layout,
  a: TclValue,
  b: TclValue,
  c: TclValue,
  name?: string,
): Variable | undefined {
  const key = joinedKey(layout, a, b, c);
  const element = name === undefined ? array.elements?.get(key) : array.element(name, key);
  if (element !== undefined) array.elements?.note(element, layout, a, b, c);
  return element;
}
