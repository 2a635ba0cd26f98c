import { UserError } from "../../base/errors.js";
import { uniformAt } from "../../math/random.js";
import { checkedReal, compare, negate, realPower } from "./arithmetic.js";
import { tooLargeInteger } from "./errors.js";
import {
  asNumber,
  doubleOf,
  expected,
  fromBigInt,
  isInteger,
  toTclBoolean,
  toDouble,
  toInteger,
} from "./numbers.js";
import type { TclNumber, TclValue } from "./values.js";

const MODULUS = 2 ** 31 - 1;

/**
 * Tcl's `rand`, the Park-Miller generator, so that `srand` gives the same numbers as in tclsh:
 * state ← 16807 · state mod (2³¹ − 1), and the result is state / (2³¹ − 1).
 */
export class RandomNumbers {
  private state = 1;

  constructor(sessionSeed: number) {
    this.seed(Math.floor(uniformAt(sessionSeed, 0) * MODULUS));
  }

  seed(seed: number | bigint): void {
    this.state = Number(BigInt.asUintN(31, BigInt(seed)));
    // Both are 0 modulo MODULUS, the generator's fixed point.
    if (this.state === 0 || this.state === MODULUS) this.state ^= 123459876;
  }

  next(): number {
    this.state = (this.state * 16807) % MODULUS;
    return this.state * (1 / MODULUS);
  }
}

interface MathFunction {
  readonly fewest: number;
  readonly most: number;
  readonly run: (args: readonly TclValue[], random: RandomNumbers) => TclNumber;
}

function unary(run: (value: TclValue) => TclNumber): MathFunction {
  return { fewest: 1, most: 1, run: (args) => run(args[0]) };
}

function real(run: (x: number) => number): MathFunction {
  return { fewest: 1, most: 1, run: (args) => checkedReal(run(toDouble(args[0]))) };
}

function realOfTwo(run: (x: number, y: number) => number): MathFunction {
  return { fewest: 2, most: 2, run: ([x, y]) => checkedReal(run(toDouble(x), toDouble(y))) };
}

function toNumber(value: TclValue, kind = "number"): TclNumber {
  const number = asNumber(value);
  if (number === undefined) throw expected(kind, value);
  if (number !== number) throw new UserError("floating point value is Not a Number");
  return number;
}

function rounded(value: TclValue, round: (x: number) => number): number | bigint {
  const number = toNumber(value);
  if (isInteger(number)) return number;
  const whole = round(doubleOf(number));
  if (!Number.isFinite(whole)) throw tooLargeInteger();
  return Number.isSafeInteger(whole) ? whole + 0 : BigInt(whole);
}

/** `int()`. Overflow is an error, where Tcl 8.6 silently drops the high bits. */
function within64Bits(value: TclValue): number | bigint {
  const integer = rounded(value, Math.trunc);
  if (typeof integer === "bigint" && BigInt.asIntN(64, integer) !== integer)
    throw tooLargeInteger();
  return integer;
}

/** `wide()`. It keeps the low 64 bits of an integer, which is how scripts ask for wrap-around. */
function wide(value: TclValue): number | bigint {
  const number = toNumber(value);
  return typeof number === "bigint" ? fromBigInt(BigInt.asIntN(64, number)) : within64Bits(number);
}

function abs(value: TclValue): TclNumber {
  const number = toNumber(value);
  const double = doubleOf(number);
  return double < 0 || Object.is(double, -0) ? negate(number) : number;
}

function extreme(sign: number): MathFunction {
  return {
    fewest: 1,
    most: Infinity,
    run: (args) =>
      args
        .map((value) => toNumber(value, "floating-point number"))
        .reduce((best, value) => (sign * compare(value, best) > 0 ? value : best)),
  };
}

const AS_IN_JAVASCRIPT = [
  ...["acos", "asin", "atan", "ceil", "cos", "cosh", "exp", "floor"],
  ...["log", "log10", "sin", "sinh", "sqrt", "tan", "tanh"],
] as const;

export const MATH_FUNCTIONS: ReadonlyMap<string, MathFunction> = new Map<string, MathFunction>([
  ...AS_IN_JAVASCRIPT.map((name) => [name, real(Math[name as "sin"].bind(Math))] as const),
  ["double", real((x) => x)],
  ["atan2", realOfTwo(Math.atan2)],
  ["hypot", realOfTwo(Math.hypot)],
  ["pow", realOfTwo(realPower)],
  ["fmod", realOfTwo((x, y) => x % y)],
  ["abs", unary(abs)],
  ["bool", unary((value) => Number(toTclBoolean(value)))],
  ["int", unary(within64Bits)],
  ["wide", unary(wide)],
  ["entier", unary((value) => rounded(value, Math.trunc))],
  ["round", unary((value) => rounded(value, (x) => Math.sign(x) * Math.round(Math.abs(x))))],
  ["min", extreme(-1)],
  ["max", extreme(1)],
  ["rand", { fewest: 0, most: 0, run: (_, random) => random.next() }],
  [
    "srand",
    {
      fewest: 1,
      most: 1,
      run([seed], random) {
        random.seed(toInteger(seed));
        return random.next();
      },
    },
  ],
]);
