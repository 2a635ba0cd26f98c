// Conversions between Tcl values and those of nmrsh's commands and of JavaScript.
import { isDeepStrictEqual } from "node:util";
import type { Handles } from "../../gdb/handles.js";
import { Table } from "../../gdb/table.js";
import {
  isList,
  isNumberArray,
  isRecord,
  Opaque,
  type Value,
  type ValueRecord,
} from "../../session/value.js";
import { TclDict } from "./dict.js";
import { formatList, parseList } from "./list.js";
import { TclList } from "./list-value.js";
import {
  NOTHING,
  textsOf,
  toReal,
  toText,
  WholeReal,
  type Boxed,
  type TclValue,
} from "./values.js";

/**
 * A value from outside Tcl, converted lazily: a table reads as its handle, a record as a key-value
 * list.
 */
class ForeignValue implements Boxed {
  private elements: readonly TclValue[] | undefined = undefined;
  private spelling: string | undefined = undefined;

  constructor(
    readonly value: Exclude<Value, string | number | undefined>,
    private readonly handles: Handles,
    private readonly isReal: boolean,
  ) {}

  get text(): string {
    const { value } = this;
    if (value === null) return "";
    if (typeof value === "boolean") return value ? "1" : "0";
    if (value instanceof Table) return String(this.handles.handleOf(value));
    if (value instanceof Opaque) return value.description;
    return (this.spelling ??= formatList(textsOf(this.items)));
  }

  get items(): readonly TclValue[] {
    if (this.elements) return this.elements;
    const { value, handles } = this;
    if (isRecord(value)) return (this.elements = recordEntries(value, handles).flat());
    if (!isList(value) && !isNumberArray(value)) return parseList(this.text);
    const isReal = this.isReal || isNumberArray(value);
    return (this.elements = Array.from<Value, TclValue>(value, (item) =>
      fromValue(item, handles, isReal),
    ));
  }
}

/**
 * Keys of measured quantities, which stay reals even when whole: a sweep width of 8000 Hz must not
 * divide as an integer.
 */
const NAMES_A_REAL = /(hz|ppm|seconds|degrees|noise|level|height|volume)$|^(w\d|min|max)$/i;

export function recordEntries(record: ValueRecord, handles: Handles): [string, TclValue][] {
  return Object.entries(record).map(([key, item]) => [
    key,
    fromValue(item, handles, NAMES_A_REAL.test(key)),
  ]);
}

/** A whole number becomes an integer, unless `isReal`. */
export function fromValue(value: Value, handles: Handles, isReal = false): TclValue {
  if (typeof value === "string") return value;
  if (typeof value !== "number")
    return value === undefined ? NOTHING : new ForeignValue(value, handles, isReal);
  return isReal || !Number.isSafeInteger(value) ? toReal(value) : value + 0;
}

/** A Tcl value as a command's argument. Whole reals and big integers go as text, to keep their spelling. */
export function toWord(value: TclValue): Value {
  if (typeof value === "string" || typeof value === "number") return value;
  if (value instanceof TclList || value instanceof TclDict) return value.items.map(toWord);
  return value instanceof ForeignValue ? value.value : toText(value);
}

/** Text that JavaScript should see as a number. `007` and `1E5` may be labels. */
const PLAIN_NUMBER = /^-?(0|[1-9]\d{0,14})(\.\d+)?(e[+-]?\d{1,2})?$/;

export function forJavaScript(value: TclValue): Value {
  if (value instanceof WholeReal) return value.value;
  if (value instanceof TclList) return value.items.map(forJavaScript);
  if (value instanceof TclDict)
    return Object.fromEntries(value.entries().map(([key, item]) => [key, forJavaScript(item)]));
  return typeof value === "string" && PLAIN_NUMBER.test(value) ? Number(value) : toWord(value);
}

/** A Tcl value as the result of a line or a macro. */
export function toResult(value: TclValue): Value {
  return value === NOTHING ? undefined : toWord(value);
}

/**
 * Whether a value has come back from JavaScript unchanged. Tables are compared by handle, not by
 * content.
 */
export function isSameValue(a: Value, b: Value, handles: Handles): boolean {
  if (a instanceof Table && b instanceof Table) return handles.handleOf(a) === handles.handleOf(b);
  if (isRecord(a) && isRecord(b)) return isSameValue(Object.entries(a), Object.entries(b), handles);
  if (isList(a) && isList(b))
    return a.length === b.length && a.every((item, at) => isSameValue(item, b[at], handles));
  return (a ?? null) === (b ?? null) || isDeepStrictEqual(a, b);
}
