// Exact search in a list (`lsearch -exact`, `in`, `ni`). A list that is searched repeatedly gets a
// hash index.
import { TclList } from "./list-value.js";
import { itemsOf, toText, type TclValue } from "./values.js";

/** A shorter list is as quick to scan. */
const SHORTEST_INDEXED = 32;
/** Building an index costs about as much as this many scans of the list. */
const PASSES_BEFORE_INDEX = 8;

interface Searches {
  /** The list's `edits` when this record was made. Appending leaves the index valid. */
  readonly edits: number;
  itemsRead: number;
  /** The index of the first occurrence of each string among the first `indexedCount` items. */
  readonly places: Map<string, number>;
  indexedCount: number;
}

const searchesOf = new WeakMap<readonly TclValue[], Searches>();

/** Linear search: the index of the first item whose string form is `text`, or -1. */
export function indexOfText(text: string, items: readonly TclValue[]): number {
  // Most strings differ in their last character, which is quicker to test than the whole.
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

/** As `indexOfText`, through a hash index once the list has been searched often enough. */
export function indexInList(text: string, list: TclValue): number {
  const items = itemsOf(list);
  if (items.length < SHORTEST_INDEXED) return indexOfText(text, items);
  const edits = list instanceof TclList ? list.edits : 0;
  let searches = searchesOf.get(items);
  if (searches?.edits !== edits)
    searchesOf.set(items, (searches = { edits, itemsRead: 0, places: new Map(), indexedCount: 0 }));
  const { places } = searches;
  if (searches.itemsRead < PASSES_BEFORE_INDEX * (items.length - searches.indexedCount)) {
    const place = indexOfText(text, items);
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
