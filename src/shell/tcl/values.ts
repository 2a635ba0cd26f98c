// The classes that scripts make by the million `declare` their fields and set them in the
// constructor, where V8 would otherwise set each twice, in a function of its own.
import { UserError } from "../../base/errors.js";
import { formatList, isBlank, parseList } from "./list.js";

const MAX_TEXT_CHARACTERS = 2 ** 27;
const MAX_LIST_ELEMENTS = 2 ** 25;

/**
 * To a script every value is text, but it keeps the form in which it was made. A `number` that is
 * whole is a safe integer and any other is a real; `bigint` holds only the integers beyond those.
 */
export type TclValue = string | number | bigint | Boxed;
export type TclNumber = number | bigint | WholeReal;

export interface Boxed {
  readonly text: string;
  readonly items: readonly TclValue[];
}

/** A real such as 2.0, which a bare `number` would make an integer. */
export class WholeReal implements Boxed {
  declare readonly value: number;

  constructor(value: number) {
    this.value = value;
  }

  get text(): string {
    return formatReal(this.value);
  }

  get items(): readonly TclValue[] {
    return [this];
  }
}

/** The result of a command that has none: empty to Tcl, undefined to the console. */
export const NOTHING: TclValue = { text: "", items: [] };

/** V8 takes fresh memory for an array that is much longer, each time that it grows. */
const PAGE_LENGTH = 8192;

/** The items of the newest version of a list, and what is needed to get back to the older ones. */
interface Store {
  readonly items: TclValue[];
  /** Older versions see no more than so many of the items. */
  sharedLength: number;
  /** For each edit of one of those: the index, and the value that was there. */
  journal: TclValue[] | undefined;
  journalLength: number;
  edits: number;
}

function storeOf(items: TclValue[]): Store {
  return { items, sharedLength: 0, journal: undefined, journalLength: 0, edits: 0 };
}

/**
 * An immutable list whose changed copies cost no more than the change. The newest version has the
 * store. An older one that is read again copies its part of the store and undoes the later edits.
 */
export class TclList implements Boxed {
  declare length: number;
  declare private journalLength: number;
  declare private store: Store;
  /** In place of the store, while a long draft has only been added to. */
  declare private pages: TclValue[][] | undefined;
  declare private spelling: string | undefined;

  /** Takes over `items`. */
  constructor(items: TclValue[], store = storeOf(items)) {
    this.length = items.length;
    this.journalLength = store.journalLength;
    this.store = store;
    this.pages = this.spelling = undefined;
  }

  get text(): string {
    return (this.spelling ??= formatList(textsOf(this.items)));
  }

  /** Good only until a script runs, which may append to it or edit it. */
  get items(): readonly TclValue[] {
    const { items, journalLength } = this.store;
    const isNewest = items.length === this.length && journalLength === this.journalLength;
    return isNewest ? items : this.detach();
  }

  /** How often an item in the array that `items` gave has been replaced. */
  get edits(): number {
    return this.store.edits;
  }

  /** A copy that may be edited for as long as nothing else has seen it. */
  draft(): TclList {
    const draft = new TclList(this.items as TclValue[], this.store);
    this.store.sharedLength = this.length;
    return draft;
  }

  /** Only for a draft. */
  push(value: TclValue): this {
    checkListLength(this.length + 1);
    if (this.pages !== undefined || this.length === PAGE_LENGTH) this.pushToPage(value);
    else this.length = (this.items as TclValue[]).push(value);
    return this;
  }

  /** Only for a draft. */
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
    // After so many edits, a copy costs each of them little.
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

export function checkTextLength(length: number): void {
  if (length > MAX_TEXT_CHARACTERS)
    throw new UserError(`a word may have at most ${MAX_TEXT_CHARACTERS} characters`);
}

/** A text that is short enough. */
export function checkedText(text: string): string {
  checkTextLength(text.length);
  return text;
}

export function toReal(value: number): number | WholeReal {
  return Number.isInteger(value) ? new WholeReal(value) : value;
}

/** The `tcl_precision` variable of the interpreter that is running. */
export const realStyle: { precision?: { readonly value: TclValue | undefined } } = {};

/** The shortest digits that read back as the same real, laid out as tclsh does. */
function formatReal(value: number): string {
  if (!Number.isFinite(value)) return String(value).replace("Infinity", "Inf");
  const wanted = realStyle.precision?.value;
  const digits = wanted === undefined ? 0 : Math.min(17, Math.trunc(Number(toText(wanted))));
  const rounded = digits > 0 ? Number(value.toPrecision(digits)) : value;
  if (value === 0) return Object.is(value, -0) ? "-0.0" : "0.0";
  const size = Math.abs(rounded);
  if (size >= 1e-4 && size < 1e17) return Number.isInteger(rounded) ? `${rounded}.0` : `${rounded}`;
  return digits > 0 ? rounded.toExponential().replace(/e-(\d)$/, "e-0$1") : rounded.toExponential();
}

export function toText(value: TclValue): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return Number.isInteger(value) ? `${value}` : formatReal(value);
  return typeof value === "bigint" ? value.toString() : value.text;
}

/** For joining: refuses before the parts become one text that is too long. */
export function textsOf(values: readonly TclValue[]): string[] {
  let length = 0;
  return values.map((value) => {
    const text = toText(value);
    checkTextLength((length += text.length));
    return text;
  });
}

/** Text has nowhere to keep its elements, so those of recent texts are kept here. */
const parsed = { lists: new Map<string, readonly string[]>(), characters: 0 };
const PARSED_LIMITS = { texts: 4096, characters: 2 ** 24 } as const;

function parsedList(text: string): readonly string[] {
  let items = parsed.lists.get(text);
  if (items) return items;
  items = parseList(text);
  // A very long text counts for less, so that a few of them can be indexed in turn.
  if (parsed.lists.size >= PARSED_LIMITS.texts || parsed.characters > PARSED_LIMITS.characters) {
    parsed.lists.clear();
    parsed.characters = 0;
  } else parsed.characters += Math.min(text.length, PARSED_LIMITS.characters / 8);
  parsed.lists.set(text, items);
  return items;
}

/** Good only until a script runs. */
export function itemsOf(value: TclValue): readonly TclValue[] {
  if (typeof value === "object") return value.items;
  return typeof value === "string" ? parsedList(value) : [value];
}

/** As `concat`: the texts without blanks at their ends, joined by one. */
export function concatenate(values: readonly TclValue[]): string {
  const trimmed = textsOf(values).map((text) => {
    let [start, end] = [0, text.length];
    while (isBlank(text.charCodeAt(start))) start++;
    while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
    return text.slice(start, text[end - 1] === "\\" ? end + 1 : end);
  });
  return trimmed.filter((text) => text !== "").join(" ");
}

/** See `TclList.draft`. */
export function draftOf(value: TclValue): TclList {
  return value instanceof TclList ? value.draft() : toList(value);
}

export function toList(value: TclValue): TclList {
  return value instanceof TclList ? value : new TclList(itemsOf(value).slice());
}
