// Parsing of Tcl's numbers, booleans and list indices.
import { UserError } from "../../base/errors.js";
import { tooLargeInteger } from "./errors.js";
import { toReal, toText, WholeReal, type TclNumber, type TclValue } from "./values.js";

const INTEGER = /^([+-]?)(?:(0[xX][\da-fA-F]+|0[bB][01]+|0[oO][0-7]+|[1-9]\d*)|0([0-7]*))$/;
const REAL = /^[+-]?(?:(?:\d+\.\d*|\.\d+)(?:[eE][+-]?\d+)?|\d+[eE][+-]?\d+)$/;
const NOT_FINITE = /^([+-]?)(?:(inf|infinity)|nan)$/i;
const BAD_OCTAL = /^\s*[+-]?0\d+\s*$/;
const EDGE_BLANKS = /^[ \t-\r]+|(?<![ \t-\r])[ \t-\r]+$/g;
/**
 * With up to this many digits, mantissa and power of ten are exact doubles, so their quotient is
 * correctly rounded.
 */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);

export function fromBigInt(value: bigint): number | bigint {
  return value >= -MAX_SAFE && value <= MAX_SAFE ? Number(value) : value;
}

function parseAnyNumber(text: string): TclNumber | undefined {
  if (REAL.test(text)) return toReal(Number(text));
  const integer = INTEGER.exec(text);
  if (integer) {
    const size = BigInt(integer.at(2) ?? `0o0${integer[3]}`);
    return fromBigInt(integer[1] === "-" ? -size : size);
  }
  const special = NOT_FINITE.exec(text);
  if (special) return special.at(2) ? Number(`${special[1]}Infinity`) : NaN;
  const trimmed = text.replace(EDGE_BLANKS, "");
  return trimmed === text ? undefined : parseAnyNumber(trimmed);
}

/** By Tcl's rules: `010` is octal, and `08` is no number. */
export function parseNumber(text: string): TclNumber | undefined {
  const { length } = text;
  const firstCode = text.charCodeAt(0);
  // Of the letters, only those of Inf and NaN start a number.
  if (firstCode > 57 && (firstCode | 32) !== 105 && (firstCode | 32) !== 110) return undefined;
  const start = firstCode === 45 ? 1 : 0;
  if (length === start || length - start > EXACT_DIGITS) return parseAnyNumber(text);
  let digits = 0;
  let point = -1;
  for (let at = start; at < length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit >= 0 && digit <= 9) digits = 10 * digits + digit;
    else if (digit === -2 && point < 0 && length - start > 1) point = at;
    else return parseAnyNumber(text);
  }
  if (point >= 0) return toReal((start ? -digits : digits) / POWERS_OF_TEN[length - 1 - point]);
  if (text.charCodeAt(start) === 48 && length - start > 1) return parseAnyNumber(text);
  return start ? 0 - digits : digits;
}

export function asNumber(value: TclValue): TclNumber | undefined {
  if (typeof value === "string") return parseNumber(value);
  return typeof value !== "object" || value instanceof WholeReal ? value : parseNumber(value.text);
}

export function isInteger(value: TclNumber | undefined): value is number | bigint {
  return typeof value === "bigint" || Number.isInteger(value);
}

export function doubleOf(value: TclNumber): number {
  return typeof value === "number"
    ? value
    : typeof value === "object"
      ? value.value
      : Number(value);
}

export function isBadOctal(text: string): boolean {
  return BAD_OCTAL.test(text);
}

export function expected(kind: string, value: TclValue): UserError {
  const text = toText(value);
  const isOctal = isBadOctal(text);
  const remark = isOctal && kind !== "integer" ? " (looks like invalid octal number)" : "";
  return new UserError(
    `expected ${kind} but got "${text.slice(0, 50)}"${remark}`,
    isOctal ? "a leading 0 means octal; scan TEXT %d reads it as decimal" : undefined,
  );
}

export function toInteger(value: TclValue): number | bigint {
  const number = asNumber(value);
  if (!isInteger(number)) throw expected("integer", value);
  return number;
}

/** An integer that must fit a `number`: a count, a width or a position. */
export function toCount(value: TclValue): number {
  const integer = toInteger(value);
  if (typeof integer === "bigint") throw tooLargeInteger();
  return integer;
}

export function toDouble(value: TclValue): number {
  const number = asNumber(value);
  if (number === undefined) throw expected("floating-point number", value);
  if (Number.isNaN(number)) throw new UserError("floating point value is Not a Number");
  return doubleOf(number);
}

/** Any unambiguous prefix of true, false, yes, no, on or off. */
export function parseBooleanWord(text: string): boolean | undefined {
  if (/^(t(r(ue?)?)?|y(es?)?|on)$/i.test(text)) return true;
  return /^(f(a(l(se?)?)?)?|no?|off?)$/i.test(text) ? false : undefined;
}

export function toTclBoolean(value: TclValue): boolean {
  if (value === 1) return true;
  if (value === 0) return false;
  if (asNumber(value) !== undefined) return toDouble(value) !== 0;
  const truth = parseBooleanWord(toText(value));
  if (truth === undefined) throw expected("boolean value", value);
  return truth;
}

/**
 * Parses a list or string index such as `3`, `end` or `end-1`, where `end` is `last`. It may be out
 * of range.
 */
export function toIndex(value: TclValue, last: number): number {
  if (Number.isInteger(value)) return value as number;
  if (value === "end") return last;
  const text = toText(value);
  const plain = parseNumber(text);
  if (isInteger(plain)) return Number(plain);
  const [, base = "", sign, offset = "0"] =
    /^\s*(e|en|end|[+-]?\w+)(?:([+-])([+-]?\w+))?\s*$/.exec(text) ?? [];
  const [start, step] = [/^e(nd?)?$/.test(base) ? last : parseNumber(base), parseNumber(offset)];
  if (isInteger(start) && isInteger(step))
    return Number(start) + Number(step) * (sign === "-" ? -1 : 1);
  const remark = isBadOctal(text.replace(/^end-/, "")) ? " (looks like invalid octal number)" : "";
  throw new UserError(
    `bad index "${text}": must be integer?[+-]integer? or end?[+-]integer?${remark}`,
  );
}
