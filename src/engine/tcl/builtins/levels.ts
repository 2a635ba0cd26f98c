// uplevel, upvar, global and variable: commands that reach another call frame or a namespace.
import { UserError } from "../../../base/errors.js";
import { builtin, wrongArgs, type Builtins, type Compile } from "../builtin.js";
import type { Js } from "../compile/code-writer.js";
import type { Argument, Compiler } from "../compile/compiler.js";
import { VariableAccess } from "../compile/variable-access.js";
import type { CallFrame } from "../frame.js";
import type { TclInterpreter } from "../interpreter.js";
import { TclList } from "../list-value.js";
import { MissingNamespaceVariable, splitQualified } from "../namespace.js";
import { asNumber } from "../numbers.js";
import { NOTHING, toText, type TclValue } from "../values.js";
import { splitName, type TclVariable } from "../variables.js";
import { evaluate } from "./evaluation.js";

const UPLEVEL_USAGE = "?level? command ?arg ...?";

export function frameAt(level: number, frame: CallFrame): CallFrame | undefined {
  if (level === 0) return frame.top;
  return frameAbove(frame.level - level, frame);
}

function frameAbove(count: number, frame: CallFrame): CallFrame | undefined {
  let found: CallFrame | undefined = count >= 0 ? frame : undefined;
  for (let left = count; left > 0 && found !== undefined; left--) found = found.caller;
  return found;
}

/** `2` is two calls up, and `#2` is two down from the top level. */
function frameNamed(level: TclValue, frame: CallFrame): CallFrame {
  const text = toText(level);
  const isAbsolute = text.startsWith("#");
  const count = asNumber(isAbsolute ? text.slice(1) : level);
  const found = Number.isInteger(count)
    ? (isAbsolute ? frameAt : frameAbove)(count as number, frame)
    : undefined;
  if (found === undefined) throw new UserError(`bad level "${text}"`);
  return found;
}

function uplevel(args: TclValue[], frame: CallFrame, tcl: TclInterpreter): TclValue | undefined {
  const hasLevel =
    !(args[0] instanceof TclList && args[0].length > 1) && /^[#\d]/.test(toText(args[0]));
  const target = frameNamed(hasLevel ? args[0] : 1, frame);
  if (hasLevel && args.length === 1) throw wrongArgs("uplevel", UPLEVEL_USAGE);
  return evaluate(args.slice(Number(hasLevel)), target, tcl);
}

/** Throws unless `name`, which is now bound to `present`, may become a link to `variable`. */
function checkLink(variable: TclVariable, name: string, present: TclVariable): void {
  if (present === variable && !variable.isLinked)
    throw new UserError("can't upvar from variable to itself");
  if (present.isSet && !present.isLinked) throw new UserError(`variable "${name}" already exists`);
}

function linked(
  variable: TclVariable,
  name: string,
  present: TclVariable | undefined,
): TclVariable {
  if (present !== undefined) checkLink(variable, name, present);
  variable.link();
  return variable;
}

export function link(name: string, variable: TclVariable, frame: CallFrame): void {
  if (splitName(name)[1] !== undefined)
    throw new UserError(
      `bad variable name "${name}": can't create a scalar variable that looks like an array element`,
    );
  frame.bind(name, linked(variable, name, frame.peek(name)));
}

/** The target of an `upvar`: a variable, or an array element if the name ends in `)` (code 41). */
export function linkTarget(frame: CallFrame, fullName: string): TclVariable {
  if (fullName.charCodeAt(fullName.length - 1) !== 41) return frame.variable(fullName);
  frame.variable(splitName(fullName)[0]).hasLinkedElements = true;
  return frame.target(fullName);
}

function upvar(args: TclValue[], frame: CallFrame): TclValue {
  const first = args.length % 2;
  const other = frameNamed(first === 1 ? args[0] : 1, frame);
  for (let at = first; at < args.length; at += 2)
    link(toText(args[at + 1]), linkTarget(other, toText(args[at])), frame);
  return NOTHING;
}

function global(names: TclValue[], frame: CallFrame): TclValue {
  for (const name of frame.isProc ? names.map(toText) : [])
    link(splitQualified(name)[1], frame.top.variable(name), frame);
  return NOTHING;
}

function variable(args: TclValue[], frame: CallFrame): TclValue {
  for (let at = 0; at < args.length; at += 2) {
    const name = toText(args[at]);
    if (splitName(name)[1] !== undefined)
      throw new UserError(`can't define "${name}": name refers to an element in an array`);
    const member = frame.scope.namespace.ownVariable(name);
    if (member instanceof MissingNamespaceVariable)
      throw member.failure(frame.isProc ? "access" : "define");
    if (frame.isProc) link(splitQualified(name)[1], member, frame);
    member.link();
    if (at + 1 < args.length) member.write(name, args[at + 1]);
  }
  return NOTHING;
}

/** In a proc body, links each local name's slot to the variable that `find` gives the code for. */
function compileLinks(
  words: readonly Argument[],
  compiler: Compiler,
  find: (name: string) => Js,
): Js | undefined {
  const names = words.map((word) => compiler.known(word) ?? "");
  if (!compiler.isProcBody || !names.every((name) => /^\w+$/.test(name))) return undefined;
  for (const name of names) {
    const slot = compiler.js`slots[${compiler.scope.slotOf(name)}]`;
    compiler.emit`${slot} = ${linked}(${find(name)}, ${name}, ${slot});`;
  }
  return compiler.constant(NOTHING);
}

const compileUpvar: Compile = (args, compiler) => {
  if (args.length > 3) return undefined;
  const [level, other, local] = args.length === 3 ? args : [{ value: 1 }, ...args];
  return compileLinks([local], compiler, () => {
    const frame =
      compiler.known(level) === "1"
        ? compiler.js`frame.caller`
        : compiler.js`${frameNamed}(${compiler.value(level)}, frame)`;
    return compiler.js`${linkTarget}(${frame}, ${toText}(${compiler.value(other)}))`;
  });
};

const compileGlobal: Compile = (args, compiler) =>
  compileLinks(args, compiler, (name) => new VariableAccess(compiler, `::${name}`).variable);

const compileVariable: Compile = (args, compiler) => {
  const { namespace } = compiler.scope;
  if (args.length !== 1) return undefined;
  return compileLinks(args, compiler, (name) => compiler.js`${namespace}.ownVariable(${name})`);
};

export const LEVELS: Builtins = {
  uplevel: builtin(UPLEVEL_USAGE, uplevel),
  upvar: builtin("?level? otherVar localVar ?otherVar localVar ...?", upvar, compileUpvar),
  global: builtin("?varName ...?", global, compileGlobal),
  variable: builtin("?name value ...?", variable, compileVariable),
};
