// Tcl lists as persistent arrays. `list.ts` parses and formats their string form.
import { UserError } from "../../base/errors.js";
import { formatList } from "./list.js";
import { itemsOf, textsOf, type Boxed, type TclValue } from "./values.js";

const MAX_LIST_ELEMENTS = 2 ** 25;
/**
 * A long draft grows in pages of this length: V8 allocates fresh memory for a much longer array
 * each time it grows.
 */
const PAGE_LENGTH = 8192;

/** The items of the newest version of a list, with an undo journal that recovers the older versions. */
interface Store {
  readonly items: TclValue[];
  /** Older versions see at most this many of the items. */
  sharedLength: number;
  /** For each overwrite of a shared item: its index, then its old value. */
  journal: TclValue[] | undefined;
  journalLength: number;
  edits: number;
}

function storeOf(items: TclValue[]): Store {
  return { items, sharedLength: 0, journal: undefined, journalLength: 0, edits: 0 };
}

/**
 * A persistent list: an updated copy takes amortised constant time. The newest version owns the
 * store. An older one that is read again copies its part of the store and undoes the later edits.
 */
export class TclList implements Boxed {
  declare length: number;
  declare private journalLength: number;
  declare private store: Store;
  /** Replaces the store while a long draft has only been appended to. */
  declare private pages: TclValue[][] | undefined;
  declare private spelling: string | undefined;

  /** Takes ownership of `items`, without copying. */
  constructor(items: TclValue[], store = storeOf(items)) {
    this.length = items.length;
    this.journalLength = store.journalLength;
    this.store = store;
    this.pages = this.spelling = undefined;
  }

  get text(): string {
    return (this.spelling ??= formatList(textsOf(this.items)));
  }

  /** Valid only until a script runs, which may append to this array or edit it. */
  get items(): readonly TclValue[] {
    const { items, journalLength } = this.store;
    const isNewest = items.length === this.length && journalLength === this.journalLength;
    return isNewest ? items : this.detach();
  }

  /**
   * Counts the overwrites in the array that `items` returned, so that a cached index can tell that
   * it is stale.
   */
  get edits(): number {
    return this.store.edits;
  }

  /** A draft: a copy that may be edited in place for as long as nothing else has seen it. */
  draft(): TclList {
    const draft = new TclList(this.items as TclValue[], this.store);
    this.store.sharedLength = this.length;
    return draft;
  }

  /** Appends in place; only for a draft. */
  push(value: TclValue): this {
    checkListLength(this.length + 1);
    if (this.pages !== undefined || this.length === PAGE_LENGTH) this.pushToPage(value);
    else this.length = (this.items as TclValue[]).push(value);
    return this;
  }

  /** Overwrites in place; only for a draft. */
  put(index: number, value: TclValue): this {
    if (this.pages !== undefined || index < this.store.sharedLength) this.prepareEdit(index);
    this.store.items[index] = value;
    this.store.edits++;
    return this;
  }

  private pushToPage(value: TclValue): void {
    if (this.pages === undefined) [this.pages, this.store] = [[this.items.slice()], storeOf([])];
    if (this.length++ % PAGE_LENGTH === 0) this.pages.push([value]);
    else this.pages[this.pages.length - 1].push(value);
  }

  private prepareEdit(index: number): void {
    const { items, store } = this;
    if (index >= store.sharedLength) return;
    // Once the journal is this long, a copy has a constant amortised cost.
    if (store.journalLength >= this.length / 4) this.store = storeOf(items.slice());
    else store.journalLength = (store.journal ??= []).push(index, items[index]);
    this.journalLength = this.store.journalLength;
  }

  private detach(): TclValue[] {
    const { length, store, pages } = this;
    const items = pages ? pages[0].concat(...pages.slice(1)) : store.items.slice(0, length);
    const journal = store.journal ?? [];
    for (let at = journal.length - 2; at >= this.journalLength; at -= 2)
      if ((journal[at] as number) < length) items[journal[at] as number] = journal[at + 1];
    this.store = storeOf(items);
    this.journalLength = 0;
    this.pages = undefined;
    return items;
  }
}

export function checkListLength(length: number): void {
  if (length > MAX_LIST_ELEMENTS)
    throw new UserError(`a list may have at most ${MAX_LIST_ELEMENTS} elements`);
}

export function pushAll(all: TclValue[], items: readonly TclValue[]): TclValue[] {
  checkListLength(all.length + items.length);
  for (const item of items) all.push(item);
  return all;
}

/** See `TclList.draft`. */
export function draftOf(value: TclValue): TclList {
  return value instanceof TclList ? value.draft() : toList(value);
}

export function toList(value: TclValue): TclList {
  return value instanceof TclList ? value : new TclList(itemsOf(value).slice());
}
