// The `if`, `return`, `catch` and `error` commands.
import { recoverableError, messageWithHint, Refusal, UserError } from "../../../base/errors.js";
import { builtin, compiled, type Builtins, type Compile } from "../builtin.js";
import type { Js } from "../compile/code-writer.js";
import type { Argument, Compiler } from "../compile/compiler.js";
import { compileExpression } from "../compile/expression-words.js";
import { VariableAccess } from "../compile/variable-access.js";
import { CODE } from "../completion.js";
import { RaisedError } from "../errors.js";
import type { CallFrame } from "../frame.js";
import type { TclInterpreter } from "../interpreter.js";
import { TclList } from "../list-value.js";
import { asNumber } from "../numbers.js";
import { NOTHING, toText, type TclValue } from "../values.js";

/** Whether a word that is substituted may turn out to be `then`, `else` or `elseif`. */
function mayHideKeyword(words: readonly (string | undefined)[]): boolean {
  return words.some(
    (word, at) =>
      word === undefined &&
      at > 0 &&
      at < words.length - 1 &&
      words[at - 1] !== "elseif" &&
      !["else", "elseif"].includes(words[at + 1] ?? ""),
  );
}

const compileIf: Compile = (written, compiler, isUsed) => {
  const words = written.map((word) => compiler.known(word));
  if (mayHideKeyword(words)) return undefined;
  // Only the first condition is always evaluated, so any later substitution must be made up front.
  const args = words.includes(undefined, 1) ? compiler.substituted(written) : written;
  const need = (at: number, what: string): Argument => {
    if (at < args.length) return args[at];
    throw new UserError(`wrong # args: no ${what} "${words[at - 1] ?? "if"}" argument`);
  };
  const [result, done] = [compiler.store`${NOTHING}`, compiler.label()];
  const branch = (at: number): void => {
    const value = compiler.releasing(() => compiler.body(need(at, "script following"), isUsed));
    compiler.emit`${result} = ${value}; break ${done};`;
  };
  compiler.emit`${done}: {`;
  let at = 0;
  do {
    if (at > 0) at++;
    const test = need(at++, "expression after");
    compiler.emit`if (${compiler.releasing(() => compileExpression([test], compiler, "condition"))}) {`;
    if (words[at] === "then") at++;
    branch(at++);
    compiler.emit`}`;
  } while (words[at] === "elseif");
  if (at < args.length) {
    if (words[at] === "else") at++;
    if (at < args.length - 1)
      throw new UserError('wrong # args: extra words after "else" clause in "if" command');
    branch(at);
  }
  compiler.emit`}`;
  return result;
};

function completionCode(value: TclValue): number {
  const text = toText(value);
  const code = Object.hasOwn(CODE, text) ? CODE[text as keyof typeof CODE] : asNumber(value);
  if (Number.isInteger(code)) return code as number;
  throw new UserError(
    `bad completion code "${text}": must be ok, error, return, break, continue, or an integer`,
  );
}

function returnWithOptions(
  args: TclValue[],
  _: CallFrame,
  tcl: TclInterpreter,
): TclValue | undefined {
  const value = args.length % 2 === 1 ? args[args.length - 1] : "";
  const options = new Map<string, TclValue>();
  for (let at = 0; at + 1 < args.length; at += 2) options.set(toText(args[at]), args[at + 1]);
  for (const name of ["-level", "-options"])
    if (options.has(name)) throw new UserError(`return ${name} is not supported`, "use -code");
  const code = completionCode(options.get("-code") ?? CODE.ok);
  if (code === CODE.error) {
    const info = toText(options.get("-errorinfo") ?? "");
    tcl.completion.error = new RaisedError(toText(value), info, options.get("-errorcode"));
  }
  return tcl.complete(CODE.return, value, code);
}

const compileReturn: Compile = (args, compiler) => {
  if (args.length > 1) return undefined;
  const value = compiler.value(args.at(0) ?? { value: NOTHING });
  if (!compiler.returnsAtOnce)
    return compiler.invocation(compiler.js`${compiler.tcl}.complete(${CODE.return}, ${value})`);
  compiler.emit`return ${value};`;
  return value;
};

/** Notes an error in the global variables, and gives its message. Nothing catches a `Halt`. */
function caught(thrown: unknown, { variables, trace }: TclInterpreter): string {
  const error = recoverableError(thrown);
  variables.set("errorCode", (error instanceof RaisedError && error.code) || "NONE");
  // A script shows only the message, and a refusal is of no use without its flag.
  const message = error instanceof Refusal ? messageWithHint(error) : error.message;
  variables.set("errorInfo", trace.describe(error, message));
  return message;
}

function optionsOf(code: number, { variables, completion }: TclInterpreter): TclValue {
  if (code === CODE.return) return new TclList(["-code", completion.procCode, "-level", 1]);
  const details =
    code === CODE.error
      ? ["-errorcode", variables.get("errorCode"), "-errorinfo", variables.get("errorInfo")]
      : [];
  return new TclList(["-code", code, "-level", 0, ...details]);
}

function assign(name: Argument, value: Js, compiler: Compiler): void {
  const target = VariableAccess.to(name, compiler);
  if (target) target.assign(value);
  else compiler.emit`frame.set(${toText}(${compiler.value(name)}), ${value});`;
}

const compileCatch: Compile = (args, compiler) => {
  const [script, ...names] = compiler.substituted(args);
  const { tcl, returnsAtOnce } = compiler;
  const [code, value] = [compiler.store`${CODE.ok}`, compiler.temporary()];
  compiler.emit`try {`;
  compiler.returnsAtOnce = false;
  compiler.intercepting(
    () => compiler.emit`${value} = ${compiler.body(script)};`,
    () => compiler.emit`${code} = ${tcl.completion}.code; ${value} = ${tcl.completion}.value;`,
  );
  compiler.returnsAtOnce = returnsAtOnce;
  compiler.emit`} catch (thrown) {
    ${value} = ${caught}(${compiler.placedError()}, ${tcl}); ${code} = ${CODE.error}; }`;
  compiler.restoreLine();
  if (names.length > 0) assign(names[0], value, compiler);
  if (names.length > 1) assign(names[1], compiler.store`${optionsOf}(${code}, ${tcl})`, compiler);
  return code;
};

export const CONTROL: Builtins = {
  if: compiled("?arg ...?", compileIf),
  return: builtin("?-option value ...? ?result?", returnWithOptions, compileReturn),
  catch: compiled("script ?resultVarName? ?optionVarName?", compileCatch),
  error: builtin("message ?errorInfo? ?errorCode?", ([message, info = "", code]) => {
    throw new RaisedError(toText(message), toText(info), code);
  }),
};
