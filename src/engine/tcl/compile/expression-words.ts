// Compiles the arguments of `expr`, and the conditions of `if` and of loops. Old scripts write
// `expr $a * 2` without braces, which means building and parsing a new string on each use. A fast
// path skips that when every substituted value is a number.
import { UserError } from "../../../base/errors.js";
import { parseExpression, type Expression } from "../expression-parser.js";
import { asNumber, toTclBoolean } from "../numbers.js";
import type { WordPart } from "../parser.js";
import { joinedWords, realStyle, toText, type TclValue } from "../values.js";
import type { Js } from "./code-writer.js";
import type { Argument, Compiler } from "./compiler.js";
import { ExpressionCompiler } from "./expression.js";

/** What rules out the fast path: text that would be substituted a second time, or string operators. */
const NEEDS_TEXT = /[$[{"\\]|(?<![a-z])(eq|ne|in|ni)(?![a-z])/;

/** Each word as its literal strings and the indices of its substitutions. */
type WordTemplates = readonly (readonly (string | number)[])[];

/**
 * The expression with `$0`, `$1`... in place of the substitutions; undefined if it does not parse
 * that way.
 */
function formulaOf(layout: WordTemplates): Expression | undefined {
  if (layout.flat().some((part) => typeof part === "string" && NEEDS_TEXT.test(part)))
    return undefined;
  const words = layout.map((word) =>
    word.map((part) => (typeof part === "string" ? part : ` $${part} `)).join(""),
  );
  try {
    return parseExpression(words.join(" "));
  } catch (error) {
    // A substitution may be an operator, or a part of a number.
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

function textOf(layout: WordTemplates, values: readonly TclValue[]): string {
  const texts = layout.map((word) =>
    word.map((part) => (typeof part === "string" ? part : toText(values[part]))).join(""),
  );
  return joinedWords(texts);
}

/** `use` is `result` for the value, and `condition` for a JavaScript boolean. */
export function compileExpression(
  args: readonly Argument[],
  compiler: Compiler,
  use: "result" | "condition",
): Js {
  const source = args.length === 1 ? compiler.sourceOf(args[0]) : undefined;
  if (source) {
    return compiler.orFailing(() =>
      new ExpressionCompiler(compiler)[use](parseExpression(source.text, source.line)),
    );
  }
  const values: Js[] = [];
  const layout = args.map((word) => {
    if (!("parts" in word)) return [values.push(compiler.value(word)) - 1];
    return word.parts.map((part) =>
      typeof part === "string" ? part : values.push(compiler.parts([part])) - 1,
    );
  });
  const [formula, result, done] = [formulaOf(layout), compiler.temporary(), compiler.label()];
  compiler.emit`${done}: {`;
  if (formula) {
    const notNumbers = compiler.label();
    // With tcl_precision set, a real would be rounded on its way through text: take the slow path.
    compiler.emit`${notNumbers}: if (${realStyle}.precision.value === undefined) {`;
    const numbers = values.map((value) => compiler.store`${asNumber}(${value})`);
    for (const number of numbers) compiler.emit`if (${number} === undefined) break ${notNumbers};`;
    const operand = ([part]: readonly WordPart[]): Js =>
      numbers[Number((part as { variable: string }).variable)];
    compiler.emit`${result} = ${new ExpressionCompiler(compiler, operand)[use](formula)};`;
    compiler.emit`break ${done}; }`;
  }
  const text = compiler.js`${textOf}(${layout}, ${compiler.array(values)})`;
  const value = compiler.invocation(compiler.js`${compiler.tcl}.calculate(${text}, frame)`);
  compiler.emit`${result} = ${use === "result" ? value : compiler.js`${toTclBoolean}(${value})`}; }`;
  return result;
}
