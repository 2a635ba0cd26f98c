// Finds an item by its text. Scripts search one list again and again, so such a list gets an index.
import { TclList } from "./list-value.js";
import { itemsOf, toText, type TclValue } from "./values.js";

/** A shorter list is as quick to read through. */
const SHORTEST_INDEXED = 32;
/** Making an index costs about as much as so many passes over the list. */
const PASSES_BEFORE_INDEX = 8;

interface Searches {
  /** What the list's `edits` were. Appending to it leaves the index good. */
  readonly edits: number;
  itemsRead: number;
  /** The first place of each text among the first `indexedCount` items. */
  readonly places: Map<string, number>;
  indexedCount: number;
}

const searchesOf = new WeakMap<readonly TclValue[], Searches>();

/** The first item that is spelt like this, or -1. */
export function placeOfText(text: string, items: readonly TclValue[]): number {
  // Most texts differ in their last character, which is quicker to see than to compare them.
  const { length } = text;
  const last = text.charCodeAt(length - 1);
  for (let at = 0; at < items.length; at++) {
    const item = toText(items[at]);
    if (
      item.length === length &&
      (length === 0 || item.charCodeAt(length - 1) === last) &&
      item === text
    )
      return at;
  }
  return -1;
}

/** As `placeOfText`. */
export function placeInList(text: string, list: TclValue): number {
  const items = itemsOf(list);
  if (items.length < SHORTEST_INDEXED) return placeOfText(text, items);
  const edits = list instanceof TclList ? list.edits : 0;
  let searches = searchesOf.get(items);
  if (searches?.edits !== edits)
    searchesOf.set(items, (searches = { edits, itemsRead: 0, places: new Map(), indexedCount: 0 }));
  const { places } = searches;
  if (searches.itemsRead < PASSES_BEFORE_INDEX * (items.length - searches.indexedCount)) {
    const place = placeOfText(text, items);
    searches.itemsRead += place < 0 ? items.length : place;
    return place;
  }
  for (let at = searches.indexedCount; at < items.length; at++) {
    const item = toText(items[at]);
    if (!places.has(item)) places.set(item, at);
  }
  searches.indexedCount = items.length;
  return places.get(text) ?? -1;
}
