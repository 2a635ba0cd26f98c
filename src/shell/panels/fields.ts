// A declared parameter as a field of a panel.
import { UserError } from "../../base/errors.js";
import { parseDecimal } from "../../base/numbers.js";
import { quoted } from "../../base/text.js";
import type { Param } from "../../commands/command.js";
import { toBoolean } from "../../commands/types.js";
import { formatList, parseList } from "../../engine/tcl/list.js";
import type { Handles } from "../../gdb/handles.js";

const COLOURS = "white grey black red orange yellow green cyan dodgerblue magenta".split(" ");
const STEP_DEGREES = 10;
const STEP_FACTOR = 1.2;
const SHOWN_DIGITS = 7;

/** A field's value as it would be typed. */
export function fieldText(value: unknown): string {
  if (value === undefined || value === null) return "";
  if (typeof value === "number") return String(Number(value.toPrecision(SHOWN_DIGITS)));
  return Array.isArray(value) ? formatList(value.map(fieldText)) : `${value as string | boolean}`;
}

/** A field's text as the word or words of a command line. Throws if the parameter's type rejects it. */
export function fieldValue(
  name: string,
  { type }: Param<unknown>,
  text: string,
  handles: Handles,
): string | string[] {
  const value = type.words === "many" ? parseList(text) : text;
  if (type.convert(value, handles) === undefined)
    throw new UserError(`${name} must be ${type.expectation}, not ${quoted(text)}`);
  return value;
}

export function choicesOf({ type }: Param<unknown>): readonly string[] | undefined {
  if (type.words === "switch") return ["false", "true"];
  return typeof type.completions === "object" && !type.words ? type.completions : undefined;
}

/** A field as it is drawn: a checkbox, a choice between arrows, or a value with its unit. */
export function shownField(param: Param<unknown>, text: string): string {
  const { words, unit } = param.type;
  if (words === "switch") return toBoolean(text) ? "[x]" : "[ ]";
  if (choicesOf(param)) return `‹ ${text || "-"} ›`;
  return text === ""
    ? `-${unit ? ` (${unit})` : ""}`
    : `${text} ${/\d/.test(text) ? (unit ?? "") : ""}`;
}

/**
 * The value after ← or →: the next choice or colour, ±10 for degrees, ±1 for an integer or from 0
 * (±0.01 in ppm), and otherwise a factor of 1.2. Undefined if the parameter's type rejects it.
 */
export function steppedValue(
  param: Param<unknown>,
  text: string,
  direction: 1 | -1,
  handles: Handles,
): string | undefined {
  const { type } = param;
  const converted = (word: string): unknown => type.convert(word, handles);
  const choices = choicesOf(param) ?? (type.placeholder === "COLOUR" ? COLOURS : undefined);
  if (choices) {
    const now = converted(text) ?? (type.words === "switch" ? false : undefined);
    const at = choices.findIndex((choice) => converted(choice) === now);
    return choices.at(at < 0 ? Math.min(0, direction) : (at + direction) % choices.length);
  }
  const value = parseDecimal(text);
  if (value === undefined || typeof converted(text) !== "number") return undefined;
  const isWhole = type.expectation.startsWith("a whole number");
  const next =
    type.unit === "°"
      ? value + direction * STEP_DEGREES
      : isWhole || value === 0
        ? value + direction * (type.unit === "ppm" ? 0.01 : 1)
        : Number((value * STEP_FACTOR ** (direction * Math.sign(value))).toPrecision(3));
  return converted(fieldText(next)) === undefined ? undefined : fieldText(next);
}
