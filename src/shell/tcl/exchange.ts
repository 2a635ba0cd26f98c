// Values on their way between Tcl and the commands or JavaScript.
import type { Handles } from "../../gdb/handles.js";
import { Table } from "../../gdb/table.js";
import { isList, isNumberArray, isRecord, Opaque, type Value } from "../../session/value.js";
import { formatList, parseList } from "./list.js";
import {
  type Boxed,
  NOTHING,
  TclList,
  textsOf,
  toText,
  WholeReal,
  type TclValue,
} from "./values.js";

/** Keeps its own form until Tcl looks into it: a table is then its handle, a record a key-value list. */
class Foreign implements Boxed {
  private elements: readonly TclValue[] | undefined = undefined;
  private spelling: string | undefined = undefined;

  constructor(
    readonly value: Exclude<Value, string | number | undefined>,
    private readonly handles: Handles,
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
    const parts = isRecord(value) ? Object.entries(value).flat() : value;
    if (!isList(parts) && !isNumberArray(parts)) return parseList(this.text);
    // The whole numbers of a spectrum are reals, and must divide as such.
    const convert = (part: Value): TclValue =>
      isNumberArray(parts) && Number.isInteger(part)
        ? new WholeReal(part as number)
        : fromValue(part, handles);
    return (this.elements = Array.from<Value, TclValue>(parts, convert));
  }
}

export function fromValue(value: Value, handles: Handles): TclValue {
  if (typeof value === "string") return value;
  if (typeof value !== "number") return value === undefined ? NOTHING : new Foreign(value, handles);
  return Number.isInteger(value) && !Number.isSafeInteger(value) ? new WholeReal(value) : value + 0;
}

/** For a command. Numbers that a bare `number` would spell differently go as text. */
export function toWord(value: TclValue): Value {
  if (typeof value === "string" || typeof value === "number") return value;
  if (value instanceof TclList) return value.items.map(toWord);
  return value instanceof Foreign ? value.value : toText(value);
}

/** Text that JavaScript should see as a number. `007` and `1E5` may be labels. */
const PLAIN_NUMBER = /^-?(0|[1-9]\d{0,14})(\.\d+)?(e[+-]?\d{1,2})?$/;

export function forJavaScript(value: TclValue): Value {
  if (value instanceof WholeReal) return value.value;
  if (value instanceof TclList) return value.items.map(forJavaScript);
  return typeof value === "string" && PLAIN_NUMBER.test(value) ? Number(value) : toWord(value);
}

/** What a line or a macro gives. */
export function toResult(value: TclValue): Value {
  return value === NOTHING ? undefined : toWord(value);
}
