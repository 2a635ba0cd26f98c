// Column types and printf formats, as on the FORMAT line of an NMRPipe table.
import { UserError } from "../base/errors.js";
import { formatValue, parseConversion, type Conversion } from "../base/printf.js";
import { quoted } from "../base/text.js";
import type { Column, Notation } from "./table.js";

/** What NMRWish gives for an empty cell. */
export const NULL_TEXT = "(Null)";

export const FORMAT_HINT = "use one like %4d, %8.3f, %+e or %s";

const C_PRECISION = 6;
const MAX_WIDTH = 999;
/** A precision that is enough to write the smallest double in any notation. */
export const ALL_DIGITS = 400;

/** `int` holds whole numbers only. */
export type VariableType = "int" | "float" | "string";

export const USUAL_FORMATS: Readonly<Record<VariableType, string>> = {
  int: "%d",
  float: "%f",
  string: "%s",
};

/** Parses one printf conversion for an integer, a float or a string; undefined for anything else. */
export function parseFormat(code: string): Conversion | undefined {
  const conversion = parseConversion(code);
  const fits = conversion && Math.max(conversion.width, conversion.precision ?? 0) <= MAX_WIDTH;
  return fits && "diufeEgGs".includes(conversion.type) ? conversion : undefined;
}

export function checkedFormat(code: string): string {
  if (parseFormat(code)) return code;
  throw new UserError(`${quoted(code)} is not a format`, FORMAT_HINT);
}

export function typeOfFormat(code: string): VariableType {
  return code.endsWith("s") ? "string" : /[diu]$/.test(code) ? "int" : "float";
}

/**
 * The type that a column's format implies, or else one inferred from its values and how they were
 * written.
 */
export function typeOfColumn(column: Column): VariableType {
  if (column.type === "text") return "string";
  if (column.format !== undefined) return typeOfFormat(column.format);
  if (column.precisionRead) return "float";
  const { values } = column;
  let hasNumber = false;
  for (let row = 0; row < values.length; row++) {
    if (Number.isSafeInteger(values[row])) hasNumber = true;
    else if (!Number.isNaN(values[row])) return "float";
  }
  return hasNumber ? "int" : "float";
}

/** The least printf precision at which conversion `type` (f, e or g) round-trips `value`. */
function exactPrecision(value: number, type: string): number {
  const [mantissa, exponent] = Math.abs(value).toExponential().split("e");
  const afterFirst = Math.max(0, mantissa.length - 2);
  if (type === "f") return Math.max(0, afterFirst - Number(exponent));
  return type.toLowerCase() === "e" ? afterFirst : afterFirst + 1;
}

/** The shortest text that round-trips, padded with zeros to `fewestDecimals`. */
function shortestFormatter(fewestDecimals: number): (value: number) => string {
  if (fewestDecimals === 0) return String;
  return (value) => {
    const text = String(value);
    if (!/^-?[\d.]+$/.test(text)) return text;
    const pointed = text.includes(".") ? text : `${text}.`;
    return pointed.padEnd(pointed.indexOf(".") + 1 + fewestDecimals, "0");
  };
}

/** Formats numbers by the column's printf format, with more digits where their source file had more. */
export function numberFormatter({ format, precisionRead }: Notation): (value: number) => string {
  const [lowest, highest] = precisionRead ?? [0, 0];
  const conversion = parseFormat(format ?? "");
  if (format === undefined || !conversion) return shortestFormatter(Math.min(lowest, ALL_DIGITS));
  if (typeOfFormat(format) === "int") {
    const signed = { ...conversion, type: "d" };
    return (value) => formatValue(signed, value);
  }
  const usualPrecision = Math.max(
    conversion.precision ?? C_PRECISION,
    Math.min(lowest, ALL_DIGITS),
  );
  const usual = { ...conversion, precision: usualPrecision };
  if (highest <= usualPrecision) return (value) => formatValue(usual, value);
  return (value) => {
    const text = formatValue(usual, value);
    if (Number(text) === value || !Number.isFinite(value)) return text;
    const precision = Math.min(highest, exactPrecision(value, usual.type));
    const longer = formatValue({ ...usual, precision }, value);
    // At a power of two, the shortest round-trip digits may differ from printf's correctly rounded ones.
    const isEnough = precision === highest || Number(longer) === value;
    return isEnough ? longer : formatValue({ ...usual, precision: precision + 1 }, value);
  };
}

/** Relative rounding error above which a number has kept two significant digits at most. */
const TOLERATED_ROUNDING = 0.01;

const KEPT_DIGITS = 4;

/** Whether `text` has lost most of the digits of `value`, as 0.000 has of 0.0004. */
export function isSpoilt(text: string, value: number): boolean {
  return Math.abs(Number(text) / value - 1) > TOLERATED_ROUNDING;
}

/** The notation, with as many digits allowed as a `value` that it spoils needs. */
export function keepingDigitsOf<T extends Notation>(notation: T, value: number): T {
  const conversion = parseFormat(notation.format ?? "");
  if (!conversion) return notation;
  const needed = exactPrecision(Number(value.toPrecision(KEPT_DIGITS)), conversion.type);
  return { ...notation, precisionRead: [notation.precisionRead?.[0] ?? 0, needed] };
}

/** The rows whose numbers lose most of their digits to the column's format. */
export function coarselyRoundedRows(column: Column): number[] {
  const conversion = parseFormat(column.format ?? "");
  if (column.type === "text" || !conversion) return [];
  const precision = typeOfColumn(column) === "int" ? 0 : (conversion.precision ?? C_PRECISION);
  const isFloating = /[eg]/i.test(conversion.type);
  if (isFloating && precision > 2) return [];
  // Larger numbers are within the tolerance, and need not be formatted.
  const safeSize = isFloating ? Infinity : 10 ** -precision / TOLERATED_ROUNDING;
  const formatNumber = numberFormatter(column);
  const rows: number[] = [];
  column.values.forEach((value, row) => {
    if (value === 0 || !(Math.abs(value) < safeSize)) return;
    if (isSpoilt(formatNumber(value), value)) rows.push(row);
  });
  return rows;
}

/** Pads text to its format's width; it is never truncated. */
export function padTo(text: string, conversion: Conversion | undefined): string {
  if (!conversion) return text;
  return conversion.flags.includes("-")
    ? text.padEnd(conversion.width)
    : text.padStart(conversion.width);
}

/** A column's own notation, or one that lines its cells up and loses no digit. */
export function notationFor(column: Column): Notation & { readonly format: string } {
  const { format, precisionRead } = column;
  if (format !== undefined) return { format, precisionRead };
  if (column.type === "text") return { format: USUAL_FORMATS.string };
  let [largest, smallest, decimals] = [1, 1, precisionRead?.[0] ?? 0];
  for (const value of column.values) {
    if (!Number.isFinite(value) || value === 0) continue;
    largest = Math.max(largest, Math.abs(value));
    smallest = Math.min(smallest, Math.abs(value));
    if (decimals < C_PRECISION && !Number.isInteger(value))
      decimals = Math.max(decimals, exactPrecision(value, "f"));
  }
  const width = Math.floor(Math.log10(largest)) + 2;
  if (typeOfColumn(column) === "int") return { format: `%${width}d` };
  const shown = Math.min(Math.max(decimals, 1), C_PRECISION);
  return {
    format: largest >= 1e6 || smallest < 1e-6 ? "%+e" : `%${width + 1 + shown}.${shown}f`,
    precisionRead: [0, ALL_DIGITS],
  };
}
