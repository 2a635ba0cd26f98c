// Compiles the syntax tree of an `expr` to JavaScript.
import { UserError } from "../../../base/errors.js";
import { didYouMean } from "../../../base/suggest.js";
import * as math from "../arithmetic.js";
import type { Expression } from "../expression-parser.js";
import { MATH_FUNCTIONS } from "../math-functions.js";
import { asNumber, parseBooleanWord, toTclBoolean } from "../numbers.js";
import type { WordPart } from "../parser.js";
import { indexInList } from "../list-search.js";
import { toText, type TclValue } from "../values.js";
import type { Js } from "./code-writer.js";
import type { Compiler } from "./compiler.js";

function not(value: TclValue): number {
  const number = asNumber(value);
  if (Number.isNaN(number) || (number ?? parseBooleanWord(toText(value))) === undefined)
    throw math.badOperand(value, "!");
  return toTclBoolean(value) ? 0 : 1;
}

/** A result that reads as a number is that number, even if no operator has touched it. */
function asResult(value: TclValue): TclValue {
  const number = asNumber(value);
  return Number.isNaN(number) ? math.checkedReal(NaN) : (number ?? value);
}

const UNARY: Readonly<Record<string, (a: TclValue) => TclValue>> = {
  "-": math.negate,
  "+": (a) => math.operand(a, "+"),
  "~": math.invert,
  "!": not,
};

const ARITHMETIC: Readonly<Record<string, (a: TclValue, b: TclValue) => TclValue>> = {
  "+": math.addValues,
  "-": math.subtractValues,
  "*": math.multiplyValues,
  "/": math.divideValues,
  "%": math.remainder,
  "**": math.power,
  "<<": math.shiftLeft,
  ">>": math.shiftRight,
  "&": math.bitAnd,
  "|": math.bitOr,
  "^": math.bitXor,
};

/**
 * Inline code for integers from 0 to 2²⁶, whose product is still exact. V8 then gathers type
 * feedback for each site.
 */
const ON_SMALL_INTEGERS: Readonly<Record<string, (a: Js, b: Js, compiler: Compiler) => Js>> = {
  "+": (a, b, compiler) => compiler.js`${a} + ${b}`,
  "-": (a, b, compiler) => compiler.js`${a} - ${b}`,
  "*": (a, b, compiler) => compiler.js`${a} * ${b}`,
  "%": (a, b, compiler) => compiler.js`(${b} > 0 ? ${a} % ${b} : ${math.remainder}(${a}, ${b}))`,
};

const COMPARISONS: Readonly<Record<string, (compiler: Compiler) => Js>> = {
  "<": (compiler) => compiler.js`<`,
  ">": (compiler) => compiler.js`>`,
  "<=": (compiler) => compiler.js`<=`,
  ">=": (compiler) => compiler.js`>=`,
  "==": (compiler) => compiler.js`===`,
  "!=": (compiler) => compiler.js`!==`,
};

const ON_TEXT: Readonly<Record<string, (a: TclValue, b: TclValue) => boolean>> = {
  eq: (a, b) => toText(a) === toText(b),
  ne: (a, b) => toText(a) !== toText(b),
  in: (a, b) => indexInList(toText(a), b) >= 0,
  ni: (a, b) => indexInList(toText(a), b) < 0,
};

const isTest = (node: Expression): node is Expression & { kind: "binary" } =>
  node.kind === "binary" && !(node.operator in ARITHMETIC);

export class ExpressionCompiler {
  constructor(
    private readonly compiler: Compiler,
    private readonly word = (parts: readonly WordPart[]): Js => compiler.parts(parts),
  ) {}

  /** Code for the value of the expression, as `expr` returns it. */
  result(node: Expression): Js {
    const value = this.value(node);
    const isComputed = node.kind === "call" || node.kind === "unary" || node.kind === "binary";
    return isComputed ? value : this.compiler.store`${asResult}(${value})`;
  }

  /** Code for the expression as a condition: a JavaScript boolean. */
  condition(node: Expression): Js {
    return isTest(node)
      ? this.truth(node)
      : this.compiler.store`${toTclBoolean}(${this.result(node)})`;
  }

  private truth(node: Expression): Js {
    const { compiler } = this;
    if (!isTest(node)) return this.stored(() => compiler.js`${toTclBoolean}(${this.value(node)})`);
    const { operator, left, right } = node;
    if (operator === "&&" || operator === "||") {
      const truth = this.truth(left);
      compiler.emit`if (${truth} === ${operator === "&&" ? compiler.js`true` : compiler.js`false`}) {`;
      compiler.emit`${truth} = ${compiler.releasing(() => this.truth(right))}; }`;
      return truth;
    }
    return this.stored(() => {
      const isOnText = operator in ON_TEXT;
      const [a, b] = [this.value(left, isOnText), this.value(right, isOnText)];
      if (isOnText) return compiler.js`${ON_TEXT[operator]}(${a}, ${b})`;
      const sign = COMPARISONS[operator](compiler);
      return compiler.js`typeof ${a} === "number" && typeof ${b} === "number"
        ? ${a} ${sign} ${b} : ${math.compare}(${a}, ${b}) ${sign} 0`;
    });
  }

  /** With `keepsSpelling`, 1.50 stays 1.50, as it must where it is compared as text. */
  private value(node: Expression, keepsSpelling = false): Js {
    const { compiler } = this;
    switch (node.kind) {
      case "constant":
        return compiler.value({ value: keepsSpelling ? node.text : node.value });
      case "word":
        return this.word(node.parts);
      case "call":
        return this.stored(() => this.call(node.name, node.args));
      case "unary":
        return this.stored(() => compiler.js`${UNARY[node.operator]}(${this.value(node.operand)})`);
      case "binary": {
        const { operator, left, right } = node;
        return this.stored(() =>
          operator in ARITHMETIC
            ? this.arithmetic(operator, this.value(left), this.value(right))
            : compiler.js`${this.truth(node)} ? 1 : 0`,
        );
      }
      case "choice": {
        const result = this.truth(node.test);
        const branch = (side: Expression): Js =>
          compiler.releasing(() => this.value(side, keepsSpelling));
        compiler.emit`if (${result}) {`;
        compiler.emit`${result} = ${branch(node.yes)}; } else {`;
        compiler.emit`${result} = ${branch(node.no)}; }`;
        return result;
      }
    }
  }

  private arithmetic(operator: string, a: Js, b: Js): Js {
    const { compiler } = this;
    const general = compiler.js`${ARITHMETIC[operator]}(${a}, ${b})`;
    if (!compiler.isHot || !(operator in ON_SMALL_INTEGERS)) return general;
    const isSmall = (x: Js): Js =>
      compiler.js`typeof ${x} === "number" && (${x} & 0x3ffffff) === ${x}`;
    const short = ON_SMALL_INTEGERS[operator](a, b, compiler);
    return compiler.js`${isSmall(a)} && ${isSmall(b)} ? ${short} : ${general}`;
  }

  private call(name: string, args: readonly Expression[]): Js {
    const { compiler } = this;
    const known = MATH_FUNCTIONS.get(name);
    if (!known) {
      const hint = didYouMean(name, MATH_FUNCTIONS.keys());
      return compiler.failure(new UserError(`unknown math function "${name}"`, hint));
    }
    if (args.length < known.fewest || args.length > known.most) {
      const problem = args.length < known.fewest ? "not enough" : "too many";
      const preposition = known.most === Infinity ? "to" : "for";
      return compiler.failure(
        new UserError(`${problem} arguments ${preposition} math function "${name}"`),
      );
    }
    const values = compiler.array(args.map((arg) => this.value(arg)));
    return compiler.js`${known.run}(${values}, ${compiler.tcl.random})`;
  }

  /** Stores a value in a temporary, reusing those of its operands. */
  private stored(write: () => Js): Js {
    return this.compiler.store`${this.compiler.releasing(write)}`;
  }
}
