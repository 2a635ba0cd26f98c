import { UserError } from "../../base/errors.js";
import { didYouMean } from "../../base/suggest.js";
import * as math from "./arithmetic.js";
import type { Compiler, Getter } from "./compiler.js";
import type { Expression } from "./expression-parser.js";
import { placeOfText } from "./matching.js";
import { MATH_FUNCTIONS } from "./math-functions.js";
import { asNumber, parseBooleanWord, toBoolean } from "./numbers.js";
import { itemsOf, toText, type TclValue } from "./values.js";

const { add, subtract, multiply, divide, remainder, compare } = math;

const isMember = (value: TclValue, list: TclValue): boolean =>
  placeOfText(toText(value), itemsOf(list)) >= 0;

function not(value: TclValue): number {
  const number = asNumber(value);
  if (Number.isNaN(number) || (number ?? parseBooleanWord(toText(value))) === undefined)
    throw math.badOperand(value, "!");
  return toBoolean(value) ? 0 : 1;
}

// A closure of its own for each operator lets V8 inline the operator in it.
const BINARY: Readonly<Record<string, (a: Getter, b: Getter) => Getter>> = {
  "+": (a, b) => (frame) => add(a(frame), b(frame)),
  "-": (a, b) => (frame) => subtract(a(frame), b(frame)),
  "*": (a, b) => (frame) => multiply(a(frame), b(frame)),
  "/": (a, b) => (frame) => divide(a(frame), b(frame)),
  "%": (a, b) => (frame) => remainder(a(frame), b(frame)),
  "**": (a, b) => (frame) => math.power(a(frame), b(frame)),
  "<<": (a, b) => (frame) => math.shiftLeft(a(frame), b(frame)),
  ">>": (a, b) => (frame) => math.shiftRight(a(frame), b(frame)),
  "&": (a, b) => (frame) => math.bitAnd(a(frame), b(frame)),
  "|": (a, b) => (frame) => math.bitOr(a(frame), b(frame)),
  "^": (a, b) => (frame) => math.bitXor(a(frame), b(frame)),
  "<": (a, b) => (frame) => (compare(a(frame), b(frame)) < 0 ? 1 : 0),
  ">": (a, b) => (frame) => (compare(a(frame), b(frame)) > 0 ? 1 : 0),
  "<=": (a, b) => (frame) => (compare(a(frame), b(frame)) <= 0 ? 1 : 0),
  ">=": (a, b) => (frame) => (compare(a(frame), b(frame)) >= 0 ? 1 : 0),
  "==": (a, b) => (frame) => (compare(a(frame), b(frame)) === 0 ? 1 : 0),
  "!=": (a, b) => (frame) => (compare(a(frame), b(frame)) === 0 ? 0 : 1),
  "&&": (a, b) => (frame) => (toBoolean(a(frame)) && toBoolean(b(frame)) ? 1 : 0),
  "||": (a, b) => (frame) => (toBoolean(a(frame)) || toBoolean(b(frame)) ? 1 : 0),
  eq: (a, b) => (frame) => (toText(a(frame)) === toText(b(frame)) ? 1 : 0),
  ne: (a, b) => (frame) => (toText(a(frame)) === toText(b(frame)) ? 0 : 1),
  in: (a, b) => (frame) => (isMember(a(frame), b(frame)) ? 1 : 0),
  ni: (a, b) => (frame) => (isMember(a(frame), b(frame)) ? 0 : 1),
};

const UNARY: Readonly<Record<string, (a: Getter) => Getter>> = {
  "-": (a) => (frame) => math.negate(a(frame)),
  "+": (a) => (frame) => math.operand(a(frame), "+"),
  "~": (a) => (frame) => math.invert(a(frame)),
  "!": (a) => (frame) => not(a(frame)),
};

const ON_TEXT = new Set(["eq", "ne", "in", "ni"]);

function compileCall(name: string, args: readonly Getter[], compiler: Compiler): Getter {
  const known = MATH_FUNCTIONS.get(name);
  const { random } = compiler.tcl;
  if (known && args.length >= known.fewest && args.length <= known.most) {
    const [only] = args;
    return args.length === 1
      ? (frame) => known.run([only(frame)], random)
      : (frame) =>
          known.run(
            args.map((arg) => arg(frame)),
            random,
          );
  }
  return () => {
    if (!known)
      throw new UserError(
        `unknown math function "${name}"`,
        didYouMean(name, MATH_FUNCTIONS.keys()),
      );
    const problem = args.length < known.fewest ? "not enough" : "too many";
    throw new UserError(
      `${problem} arguments ${known.most === Infinity ? "to" : "for"} math function "${name}"`,
    );
  };
}

function compileNode(node: Expression, compiler: Compiler, keepsSpelling = false): Getter {
  switch (node.kind) {
    case "constant": {
      // 1.50 stays 1.50 where it is compared as text.
      const value = keepsSpelling ? node.text : node.value;
      return () => value;
    }
    case "word":
      return compiler.parts(node.parts);
    case "call":
      return compileCall(
        node.name,
        node.args.map((arg) => compileNode(arg, compiler)),
        compiler,
      );
    case "unary":
      return UNARY[node.operator](compileNode(node.operand, compiler));
    case "binary": {
      const isOnText = ON_TEXT.has(node.operator);
      return BINARY[node.operator](
        compileNode(node.left, compiler, isOnText),
        compileNode(node.right, compiler, isOnText),
      );
    }
    case "choice": {
      const test = compileNode(node.test, compiler);
      const [yes, no] = [node.yes, node.no].map((branch) =>
        compileNode(branch, compiler, keepsSpelling),
      );
      return (frame) => (toBoolean(test(frame)) ? yes(frame) : no(frame));
    }
  }
}

/** A result that reads as a number is that number, even if no operator has touched it. */
export function compileExpression(node: Expression, compiler: Compiler): Getter {
  const compute = compileNode(node, compiler);
  if (node.kind === "call" || node.kind === "unary" || node.kind === "binary") return compute;
  return (frame) => {
    const value = compute(frame);
    const number = asNumber(value);
    return Number.isNaN(number) ? math.checkedReal(NaN) : (number ?? value);
  };
}
