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
  constructor(readonly value: number) {}

  get text(): string {
    return formatReal(this.value);
  }

  get items(): readonly TclValue[] {
    return [this];
  }
}

/** The result of a command that has none: empty to Tcl, undefined to the console. */
export const NOTHING: TclValue = { text: "", items: [] };

/** V8 would make a slow dictionary of an empty array that is much longer. */
const MOST_EDITS = 2 ** 22;

/** For each edit of a store, the index and the value that was there. */
interface Journal {
  readonly entries: TclValue[];
  used: number;
}

/**
 * An immutable list whose changed copies cost no more than the change. The newest version has the
 * store. An older one that is read again copies its part of the store and undoes the later edits.
 */
export class TclList implements Boxed {
  readonly length: number;
  /** Tells the versions of one store apart. */
  readonly edits: number;
  private spelling: string | undefined = undefined;

  /** Takes over `store`. */
  constructor(
    private store: TclValue[],
    private journal?: Journal,
  ) {
    this.length = store.length;
    this.edits = journal === undefined ? 0 : journal.used;
  }

  get text(): string {
    return (this.spelling ??= formatList(textsOf(this.items)));
  }

  /** Good only until a script runs, which may append to it or edit it. */
  get items(): readonly TclValue[] {
    const { store, journal } = this;
    const isNewest =
      store.length === this.length && (journal === undefined || journal.used === this.edits);
    return isNewest ? store : this.detach();
  }

  appended(value: TclValue): TclList {
    checkListLength(this.items.length + 1);
    this.store.push(value);
    return new TclList(this.store, this.journal);
  }

  replaced(index: number, value: TclValue): TclList {
    let store = this.items as TclValue[];
    let { journal } = this;
    // After as many edits as there are items, a copy costs each of them little.
    if (journal === undefined || journal.used === journal.entries.length) {
      store = store.slice();
      journal = { entries: new Array<TclValue>(2 * Math.min(store.length, MOST_EDITS)), used: 0 };
    }
    journal.entries[journal.used++] = index;
    journal.entries[journal.used++] = store[index];
    store[index] = value;
    return new TclList(store, journal);
  }

  private detach(): TclValue[] {
    const { journal: { entries, used } = { entries: [], used: 0 }, length } = this;
    const store = this.store.slice(0, length);
    for (let at = used - 2; at >= this.edits; at -= 2)
      if ((entries[at] as number) < length) store[entries[at] as number] = entries[at + 1];
    this.journal = undefined;
    return (this.store = store);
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

export function toList(value: TclValue): TclList {
  return value instanceof TclList ? value : new TclList(itemsOf(value).slice());
}
