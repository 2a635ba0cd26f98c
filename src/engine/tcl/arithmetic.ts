// The operators of `expr`. Each has a fast path for doubles, and falls back to BigInt so that
// integers of any size are exact.
import { UserError } from "../../base/errors.js";
import { RaisedError, tooLargeInteger } from "./errors.js";
import { asNumber, doubleOf, fromBigInt, isBadOctal, isInteger } from "./numbers.js";
import { toReal, toText, WholeReal, type TclNumber, type TclValue } from "./values.js";

const MAX_INTEGER_BITS = 2 ** 22;

type Operator = (a: TclValue, b: TclValue) => TclNumber;

export function badOperand(value: TclValue, operator: string): UserError {
  const [number, text] = [asNumber(value), toText(value)];
  let kind = "non-numeric string";
  if (number !== undefined)
    kind = `${Number.isNaN(number) ? "non-numeric " : ""}floating-point value`;
  else if (text === "") kind = "empty string";
  else if (isBadOctal(text)) kind = "invalid octal number";
  return new UserError(
    `can't use ${kind} as operand of "${operator}"`,
    text === "" ? undefined : `the value is "${text.slice(0, 50)}"`,
  );
}

export function operand(value: TclValue, operator: string): TclNumber {
  const number = asNumber(value);
  if (number === undefined || number !== number) throw badOperand(value, operator);
  return number;
}

function integerOperand(value: TclValue, operator: string): number | bigint {
  const number = asNumber(value);
  if (!isInteger(number)) throw badOperand(value, operator);
  return number;
}

export function checkedReal(value: number): number | WholeReal {
  if (value !== value) throw new UserError("domain error: argument not in valid range");
  return toReal(value);
}

function divisionByZero(): UserError {
  return new RaisedError("divide by zero", undefined, "ARITH DIVZERO {divide by zero}");
}

function bitLength(value: number | bigint): number {
  const size = Math.abs(Number(value));
  return size < Infinity ? Math.log2(size) : 4 * value.toString(16).length;
}

function checkBits(bits: number): void {
  if (bits > MAX_INTEGER_BITS) throw tooLargeInteger();
}

/**
 * An operator on any two Tcl numbers. On safe integers, `onDoubles` must be exact whenever its
 * result is a safe integer.
 */
function numericOperator(
  operator: string,
  onDoubles: (a: number, b: number) => number,
  onBigInts: (a: bigint, b: bigint) => bigint,
): Operator {
  return (left, right) => {
    const [a, b] = [operand(left, operator), operand(right, operator)];
    const result = onDoubles(doubleOf(a), doubleOf(b));
    if (!isInteger(a) || !isInteger(b)) return checkedReal(result);
    if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(result))
      return result + 0;
    return fromBigInt(onBigInts(BigInt(a), BigInt(b)));
  };
}

const sum = numericOperator(
  "+",
  (a, b) => a + b,
  (a, b) => a + b,
);
const difference = numericOperator(
  "-",
  (a, b) => a - b,
  (a, b) => a - b,
);
const product = numericOperator(
  "*",
  (a, b) => a * b,
  (a, b) => {
    checkBits(bitLength(a) + bitLength(b));
    return a * b;
  },
);

/**
 * Whether the double `result` of +, - or * is already the right Tcl value, needing neither a BigInt
 * nor a WholeReal.
 */
function isFinal(result: number, a: number, b: number): boolean {
  return Number.isInteger(result)
    ? Number.isSafeInteger(result) && Number.isInteger(a) && Number.isInteger(b)
    : Number.isFinite(result);
}

export function addValues(a: TclValue, b: TclValue): TclNumber {
  return typeof a === "number" && typeof b === "number" && isFinal(a + b, a, b) ? a + b : sum(a, b);
}

export function subtractValues(a: TclValue, b: TclValue): TclNumber {
  return typeof a === "number" && typeof b === "number" && isFinal(a - b, a, b)
    ? a - b
    : difference(a, b);
}

export function multiplyValues(a: TclValue, b: TclValue): TclNumber {
  // Adding 0 turns -0 into 0.
  return typeof a === "number" && typeof b === "number" && isFinal(a * b, a, b)
    ? a * b + 0
    : product(a, b);
}

/** Tcl's %, a floored modulo: the result has the sign of the divisor. */
export function remainder(left: TclValue, right: TclValue): number | bigint {
  const a = Number.isInteger(left) ? (left as number) : integerOperand(left, "%");
  const b = Number.isInteger(right) ? (right as number) : integerOperand(right, "%");
  if (b === 0) throw divisionByZero();
  if (typeof a === "number" && typeof b === "number") {
    const rest = a % b;
    return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest + 0;
  }
  return fromBigInt(((BigInt(a) % BigInt(b)) + BigInt(b)) % BigInt(b));
}

/** Tcl's /: the quotient of two integers is rounded towards −∞. */
export function divideValues(left: TclValue, right: TclValue): TclNumber {
  const [a, b] = [operand(left, "/"), operand(right, "/")];
  if (!isInteger(a) || !isInteger(b)) return checkedReal(doubleOf(a) / doubleOf(b));
  if (b === 0) throw divisionByZero();
  // A quotient of safe integers is never rounded up to a whole number.
  if (typeof a === "number" && typeof b === "number") return Math.floor(a / b) + 0;
  return fromBigInt((BigInt(a) - BigInt(remainder(a, b))) / BigInt(b));
}

/** C's `pow`, which unlike JavaScript's gives 1 for any power of 1. */
export function realPower(base: number, exponent: number): number {
  if (Math.abs(base) === 1 && !Number.isFinite(exponent)) return 1;
  // V8 misses some powers of ten by one bit.
  return base === 10 && Number.isSafeInteger(exponent) ? Number(`1e${exponent}`) : base ** exponent;
}

export function power(left: TclValue, right: TclValue): TclNumber {
  const [base, exponent] = [operand(left, "**"), operand(right, "**")];
  if (doubleOf(base) === 0 && doubleOf(exponent) < 0)
    throw new UserError("exponentiation of zero by negative power");
  if (!isInteger(base) || !isInteger(exponent))
    return checkedReal(realPower(doubleOf(base), doubleOf(exponent)));
  if (exponent === 2) return multiplyValues(base, base);
  if (base === 1 || base === -1) return remainder(exponent, 2) === 0 ? 1 : base;
  if (exponent <= 0 || base === 0) return Number(exponent === 0);
  if (bitLength(base) * Number(exponent) > MAX_INTEGER_BITS)
    throw new UserError("exponent too large");
  return fromBigInt(BigInt(base) ** BigInt(exponent));
}

export function negate(value: TclValue): TclNumber {
  const number = operand(value, "-");
  if (typeof number === "number") return 0 - number;
  return typeof number === "bigint" ? -number : new WholeReal(-number.value);
}

export function invert(value: TclValue): TclNumber {
  return subtractValues(-1, integerOperand(value, "~"));
}

const isInt32 = (value: number | bigint): value is number =>
  typeof value === "number" && (value | 0) === value;

function bitwise(
  operator: string,
  onInt32: (a: number, b: number) => number,
  onBigInts: (a: bigint, b: bigint) => bigint,
): Operator {
  return (left, right) => {
    const [a, b] = [integerOperand(left, operator), integerOperand(right, operator)];
    if (isInt32(a) && isInt32(b)) return onInt32(a, b);
    if (typeof a === "bigint" || typeof b === "bigint")
      return fromBigInt(onBigInts(BigInt(a), BigInt(b)));
    const high = onInt32(Math.floor(a / 2 ** 32), Math.floor(b / 2 ** 32));
    return addValues(high * 2 ** 32, onInt32(a | 0, b | 0) >>> 0);
  };
}

export const bitAnd = bitwise(
  "&",
  (a, b) => a & b,
  (a, b) => a & b,
);
export const bitOr = bitwise(
  "|",
  (a, b) => a | b,
  (a, b) => a | b,
);
export const bitXor = bitwise(
  "^",
  (a, b) => a ^ b,
  (a, b) => a ^ b,
);

function shift(operator: "<<" | ">>"): Operator {
  return (left, right) => {
    const [value, bits] = [integerOperand(left, operator), integerOperand(right, operator)];
    if (bits < 0) throw new UserError("negative shift argument");
    if (value === 0) return 0;
    if (bits < 31)
      return (operator === "<<" ? multiplyValues : divideValues)(value, 1 << Number(bits));
    if (operator === ">>") return fromBigInt(BigInt(value) >> BigInt(bits));
    checkBits(bitLength(value) + Number(bits));
    return fromBigInt(BigInt(value) << BigInt(bits));
  };
}

export const shiftLeft = shift("<<");
export const shiftRight = shift(">>");

export function compareTexts(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/**
 * Compares as numbers if both values are numeric, else as strings: negative, zero or positive, or
 * NaN if unordered.
 */
export function compare(left: TclValue, right: TclValue): number {
  if (typeof left === "number" && typeof right === "number")
    return left === right ? 0 : left - right;
  const first = asNumber(left);
  const second = first === undefined ? undefined : asNumber(right);
  if (first === undefined || second === undefined) return compareTexts(toText(left), toText(right));
  const a = typeof first === "object" ? first.value : first;
  const b = typeof second === "object" ? second.value : second;
  return a < b ? -1 : a > b ? 1 : a >= b ? 0 : NaN;
}
