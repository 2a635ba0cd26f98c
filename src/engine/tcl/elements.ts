// The elements of a Tcl array. Scripts keep matrices as `a($i,$j)`, and to concatenate and hash
// such a key takes several times as long as the rest of a loop. So a much-used array also has a
// cache keyed by the parts of the key: a hash table with open addressing.
import { memoized } from "./memo.js";
import { checkedText, toText, type TclValue } from "./values.js";
import type { TclVariable } from "./variables.js";

export const MOST_KEY_PARTS = 3;
/** Slots in a cache entry: the key's layout, its parts, and the element. */
const ENTRY_SIZE = MOST_KEY_PARTS + 2;
/** A larger array gets no cache, which would take too much memory. */
const MAX_CACHED_ELEMENTS = 2 ** 18;
/** Open addressing: the number of entries probed for a key, and the stride between them. */
const PROBES = { count: 4, step: 0x9e3779b1 | 0 } as const;
/** Only this many trailing characters of a string are hashed. */
const HASHED_CHARACTERS = 4;

/** The literal text before each substituted part of a key, and after the last. */
type KeyLayout = readonly string[];

type CacheEntries = (KeyLayout | TclValue | TclVariable | undefined)[];

const sharedLayout = memoized(256, (json) => JSON.parse(json) as KeyLayout);

/** Interns a layout, so that keys of the same form share their cache entries. */
export const layoutOf = (texts: KeyLayout): KeyLayout => sharedLayout(JSON.stringify(texts));

/** The key as a string. Unused parts are passed as 0. */
export function joinedKey(layout: KeyLayout, a: TclValue, b: TclValue, c: TclValue): string {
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

/**
 * Only strings and integers are cached: a real's text depends on `tcl_precision`, and a list should
 * not be kept alive.
 */
const isCacheable = (part: TclValue): boolean => typeof part === "string" || Number.isInteger(part);

/** The elements of an array, by their keys. */
export class ArrayElements extends Map<string, TclVariable> {
  private cache: CacheEntries | undefined = undefined;
  private entryCount = 0;
  private misses = 0;

  /** The element cached under these key parts, if it is still set. */
  recall(layout: KeyLayout, a: TclValue, b: TclValue, c: TclValue): TclVariable | undefined {
    const { cache: recent } = this;
    if (recent === undefined) return undefined;
    const at = this.placeOf(recent, layout, a, b, c);
    if (at < 0) return undefined;
    // An element that was unset may no longer be in the array.
    const element = recent[at + 4] as TclVariable;
    return element.isSet ? element : undefined;
  }

  note(element: TclVariable, layout: KeyLayout, a: TclValue, b: TclValue, c: TclValue): void {
    // Allocate the cache only after many misses: an array that is filled and read once would not repay it.
    const { size } = this;
    if (
      ++this.misses > 3 * size + 64 &&
      this.entryCount < 2 * size &&
      size <= MAX_CACHED_ELEMENTS
    ) {
      this.entryCount = 2 ** Math.ceil(Math.log2(2 * size));
      this.cache = new Array<undefined>(ENTRY_SIZE * this.entryCount).fill(undefined);
      this.misses = 0;
    }
    const { cache: recent } = this;
    if (recent === undefined || !isCacheable(a) || !isCacheable(b) || !isCacheable(c)) return;
    const place = this.placeOf(recent, layout, a, b, c);
    const at = place < 0 ? ~place : place;
    recent[at] = layout;
    recent[at + 1] = a;
    recent[at + 2] = b;
    recent[at + 3] = c;
    recent[at + 4] = element;
  }

  /** The offset of the key's entry, or else the bitwise complement of the offset at which to insert it. */
  private placeOf(
    cache: CacheEntries,
    layout: KeyLayout,
    a: TclValue,
    b: TclValue,
    c: TclValue,
  ): number {
    let hash =
      (hashOf(a) + Math.imul(hashOf(b), 0x85ebca6b) + Math.imul(hashOf(c), 0xc2b2ae35)) | 0;
    for (let probe = 1; ; probe++, hash = (hash + PROBES.step) | 0) {
      const at = ENTRY_SIZE * (hash & (this.entryCount - 1));
      if (cache[at] === layout && cache[at + 1] === a && cache[at + 2] === b && cache[at + 3] === c)
        return at;
      if (cache[at] === undefined || probe === PROBES.count) return ~at;
    }
  }
}

/** The slow path after a cache miss in `recall`. Given the array's `name`, it creates a missing element. */
export function elementByParts(
  array: TclVariable,
  layout: KeyLayout,
  a: TclValue,
  b: TclValue,
  c: TclValue,
  name?: string,
): TclVariable | undefined {
  const key = joinedKey(layout, a, b, c);
  const element = name === undefined ? array.elements?.get(key) : array.element(name, key);
  if (element !== undefined) array.elements?.note(element, layout, a, b, c);
  return element;
}
