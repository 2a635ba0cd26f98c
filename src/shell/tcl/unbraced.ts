// Old scripts write `expr $a * 2` without braces, so each use would make a new text to compile.
import { UserError } from "../../base/errors.js";
import type { Argument, Compiler, Getter } from "./compiler.js";
import { parseExpression } from "./expression-parser.js";
import { compileExpression } from "./expression.js";
import { asNumber } from "./numbers.js";
import type { Part } from "./parser.js";
import { concatenate, realStyle, toText, type TclValue } from "./values.js";
import { Frame, Scope, Variable } from "./variables.js";

/** Text that would be substituted a second time, or operators that see a number's spelling. */
const NEEDS_TEXT = /[$[{"\\]|(?<![a-z])(eq|ne|in|ni)(?![a-z])/;

type Formula = (values: readonly TclValue[]) => TclValue | undefined;

/** The expression with an operand for each substitution. It gives undefined unless all are numbers. */
function compileFormula(parts: readonly Part[], compiler: Compiler): Formula | undefined {
  if (parts.some((part) => typeof part === "string" && NEEDS_TEXT.test(part))) return undefined;
  const scope = new Scope();
  const text = parts
    .map((part) =>
      typeof part === "string" ? part : ` $${scope.slotOf(`${scope.names.length}`)} `,
    )
    .join("");
  const operands = scope.names.map(() => new Variable(0));
  const frame = new Frame(scope, operands, undefined, "", []);
  try {
    const compute = compileExpression(parseExpression(text), compiler.within(scope));
    return (values) => {
      // As text, a real would be rounded to this many digits.
      if (realStyle.precision?.value !== undefined) return undefined;
      for (let at = 0; at < values.length; at++)
        if ((operands[at].value = asNumber(values[at])) === undefined) return undefined;
      return compute(frame);
    };
  } catch (error) {
    // A substitution may be an operator, or a part of a number.
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

export function compileUnbraced(args: readonly Argument[], compiler: Compiler): Getter {
  const { tcl } = compiler;
  const words = args.map((word) => ("value" in word ? [toText(word.value)] : word.parts));
  const parts = words.flatMap((word) => [" ", ...word]);
  const substitutions = parts.filter((part) => typeof part !== "string");
  const valuesIn = compiler.values(
    substitutions.map((part) => ({ parts: [part], isExpanded: false })),
  );
  const formula = substitutions.length > 0 ? compileFormula(parts, compiler) : undefined;
  const textOf = (values: readonly TclValue[]): string => {
    let used = 0;
    const texts = words.map((word) =>
      word.map((part) => (typeof part === "string" ? part : toText(values[used++]))).join(""),
    );
    return texts.length === 1 ? texts[0] : concatenate(texts);
  };
  return (frame) => {
    const values = valuesIn(frame);
    return formula?.(values) ?? tcl.calculate(textOf(values), frame);
  };
}
