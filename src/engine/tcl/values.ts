// Tcl values and their string forms. Classes that scripts instantiate by the million `declare`
// their fields and set them in the constructor; V8 would otherwise set each twice, once in a field
// initialiser.
import { UserError } from "../../base/errors.js";
import { isBlank, parseList } from "./list.js";

const MAX_TEXT_CHARACTERS = 2 ** 27;

/**
 * To a script every value is a string, but it keeps its internal representation. A whole `number`
 * is a safe integer and any other is a real; `bigint` holds only integers beyond the safe range.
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

export function checkTextLength(length: number): void {
  if (length > MAX_TEXT_CHARACTERS)
    throw new UserError(`a word may have at most ${MAX_TEXT_CHARACTERS} characters`);
}

/** Returns `text`, or throws if it is over the length limit. */
export function checkedText(text: string): string {
  checkTextLength(text.length);
  return text;
}

export function toReal(value: number): number | WholeReal {
  return Number.isInteger(value) ? new WholeReal(value) : value;
}

/** The `tcl_precision` variable of the interpreter that is running. */
export const realStyle: { precision?: { readonly value: TclValue | undefined } } = {};

/**
 * The shortest digits that round-trip, or `tcl_precision` digits if that is set, laid out as tclsh
 * does.
 */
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

/** The string forms of values that are to be joined; throws early if the total would be too long. */
export function textsOf(values: readonly TclValue[]): string[] {
  let length = 0;
  return values.map((value) => {
    const text = toText(value);
    checkTextLength((length += text.length));
    return text;
  });
}

/** Cache of recently parsed lists, since a JavaScript string cannot carry its list representation. */
const parsed = { lists: new Map<string, readonly string[]>(), characters: 0 };
const PARSED_LIMITS = { texts: 4096, characters: 2 ** 24 } as const;

function parsedList(text: string): readonly string[] {
  let items = parsed.lists.get(text);
  if (items) return items;
  items = parseList(text);
  // A very long string counts for less than its length, so that a few of them can stay cached together.
  if (parsed.lists.size >= PARSED_LIMITS.texts || parsed.characters > PARSED_LIMITS.characters) {
    parsed.lists.clear();
    parsed.characters = 0;
  } else parsed.characters += Math.min(text.length, PARSED_LIMITS.characters / 8);
  parsed.lists.set(text, items);
  return items;
}

/** A value as a list. The array is valid only until a script runs. */
export function itemsOf(value: TclValue): readonly TclValue[] {
  if (typeof value === "object") return value.items;
  return typeof value === "string" ? parsedList(value) : [value];
}

/** The script or the expression that the arguments of `eval` or `expr` make. */
export function joinedWords(values: readonly TclValue[]): string {
  return values.length === 1 ? toText(values[0]) : concatenate(values);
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
