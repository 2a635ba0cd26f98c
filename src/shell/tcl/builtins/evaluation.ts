// Procs, the levels of their calls, and text that is run.
import { UserError } from "../../../base/errors.js";
import {
  builtin,
  choose,
  compiled,
  knowing,
  wrongArgs,
  type Builtins,
  type Compile,
} from "../builtin.js";
import type { Argument, Compiler, Getter } from "../compiler.js";
import { CODE, ESCAPE } from "../completion.js";
import type { TclInterpreter } from "../interpreter.js";
import { asNumber, toCount } from "../numbers.js";
import { TclParser } from "../parser.js";
import type { Reference } from "../reference.js";
import { Proc } from "../proc.js";
import { checkedText, concatenate, NOTHING, TclList, toText, type TclValue } from "../values.js";
import { globalName, splitName, type Frame, type Variable } from "../variables.js";

const UPLEVEL_USAGE = "?level? command ?arg ...?";
const UPVAR_USAGE = "?level? otherVar localVar ?otherVar localVar ...?";

const compileProc: Compile = (args, compiler) => {
  const [values, { tcl }] = [compiler.values(args), compiler];
  const source = "source" in args[2] ? args[2].source : undefined;
  return (frame) => {
    const [name, parameters, text] = values(frame).map(toText);
    const proc = new Proc(
      tcl,
      parameters,
      text,
      source ?? { text, line: 1 },
      source && compiler.file,
    );
    tcl.commands.define(name, { proc, invoke: proc.invoke });
    return NOTHING;
  };
};

export function frameAt(level: number, frame: Frame): Frame | undefined {
  if (level === 0) return frame.top;
  let found: Frame | undefined = frame;
  while (found !== undefined && found.level !== level) found = found.caller;
  return found;
}

/** `2` is two calls up, and `#2` is two down from the top level. */
function frameNamed(level: TclValue, frame: Frame): Frame {
  if (level === 1 && frame.caller !== undefined) return frame.caller;
  const text = toText(level);
  const isAbsolute = text.startsWith("#");
  const count = asNumber(isAbsolute ? text.slice(1) : level);
  const found =
    typeof count === "number"
      ? frameAt(isAbsolute ? count : frame.level - count, frame)
      : undefined;
  if (found === undefined) throw new UserError(`bad level "${text}"`);
  return found;
}

function evaluate(args: TclValue[], frame: Frame, tcl: TclInterpreter): TclValue | undefined {
  const [first] = args;
  // Lists that were built as such are a command already, and its words keep their form.
  if (args.every((value) => value instanceof TclList)) {
    const words = args.flatMap((list) => list.items);
    return words.length === 0 ? "" : tcl.nested(() => tcl.invoke(words, frame));
  }
  return tcl.run(args.length === 1 ? toText(first) : concatenate(args), frame);
}

function uplevel(args: TclValue[], frame: Frame, tcl: TclInterpreter): TclValue | undefined {
  const hasLevel =
    !(args[0] instanceof TclList && args[0].length > 1) && /^[#\d]/.test(toText(args[0]));
  const target = frameNamed(hasLevel ? args[0] : 1, frame);
  if (hasLevel && args.length === 1) throw wrongArgs("uplevel", UPLEVEL_USAGE);
  return evaluate(args.slice(Number(hasLevel)), target, tcl);
}

/** The variable, once it is clear that it may take the place of the one that has the name. */
function linked(variable: Variable, name: string, present: Variable | undefined): Variable {
  if (present === variable && !variable.isLinked)
    throw new UserError("can't upvar from variable to itself");
  if (present?.isSet && !present.isLinked) throw new UserError(`variable "${name}" already exists`);
  variable.isLinked = true;
  return variable;
}

function link(name: string, variable: Variable, frame: Frame): void {
  if (splitName(name)[1] !== undefined)
    throw new UserError(
      `bad variable name "${name}": can't create a scalar variable that looks like an array element`,
    );
  frame.bind(name, linked(variable, name, frame.peek(name)));
}

function variableIn(frame: Frame, fullName: string): Variable {
  if (!fullName.endsWith(")")) return frame.variable(fullName);
  frame.variable(splitName(fullName)[0]).hasLinkedElements = true;
  return frame.target(fullName);
}

function upvar(args: TclValue[], frame: Frame): TclValue {
  const first = args.length % 2;
  const other = frameNamed(first === 1 ? args[0] : 1, frame);
  for (let at = first; at < args.length; at += 2)
    link(toText(args[at + 1]), variableIn(other, toText(args[at])), frame);
  return NOTHING;
}

function global(names: TclValue[], frame: Frame): TclValue {
  if (frame.level === 0) return NOTHING;
  for (const value of names) {
    const name = globalName(toText(value)) ?? toText(value);
    link(name, frame.top.variable(name), frame);
  }
  return NOTHING;
}

/** The local variable of a proc that a plain word names. */
function localNamed(word: Argument, compiler: Compiler): Reference | undefined {
  const name = compiler.known(word) ?? "";
  const isLocal = /^\w+$/.test(name) && compiler.scope !== compiler.tcl.variables.scope;
  return isLocal ? compiler.referenceTo(name) : undefined;
}

const compileUpvar: Compile = (args, compiler) => {
  const local = args.length <= 3 ? localNamed(args[args.length - 1], compiler) : undefined;
  if (!local) return undefined;
  const { name, slot } = local;
  const valuesIn = compiler.values(args.length === 3 ? args.slice(0, 2) : [{ value: 1 }, args[0]]);
  return (frame) => {
    const values = valuesIn(frame);
    const variable = variableIn(frameNamed(values[0], frame), toText(values[1]));
    frame.slots[slot] = linked(variable, name, frame.slots[slot]);
    return NOTHING;
  };
};

const compileGlobal: Compile = (args, compiler) => {
  const locals = args.map((word) => localNamed(word, compiler));
  if (!locals.every((local) => local !== undefined)) return undefined;
  const globals = locals.map(({ name }) => compiler.referenceTo(`::${name}`));
  return (frame) => {
    for (let at = 0; at < locals.length; at++) {
      const { name, slot } = locals[at];
      frame.slots[slot] = linked(globals[at].variable(frame), name, frame.slots[slot]);
    }
    return NOTHING;
  };
};

const SUBST_OPTIONS = { "-nobackslashes": "\\", "-nocommands": "[", "-novariables": "$" } as const;

function subst(args: TclValue[], frame: Frame, tcl: TclInterpreter): TclValue {
  const parser = new TclParser(toText(args.pop() ?? ""));
  const names = Object.keys(SUBST_OPTIONS) as (keyof typeof SUBST_OPTIONS)[];
  const plain = args.map((option) => SUBST_OPTIONS[choose(option, names)]).join("");
  const compiler = tcl.compilerFor(frame);
  const valueOf = (getter: Getter): TclValue | undefined => {
    try {
      return getter(frame);
    } catch (thrown) {
      if (thrown !== ESCAPE) throw thrown;
      return tcl.completion.code === CODE.break ? undefined : tcl.completion.value;
    }
  };
  let text = "";
  for (const part of parser.substitutions(plain)) {
    const value = typeof part === "string" ? part : valueOf(compiler.parts([part]));
    if (value === undefined) break;
    text = checkedText(text + toText(value));
  }
  return text;
}

const compileTime: Compile = ([script, count = { value: 1 }], compiler) => {
  const [body, countIn] = [compiler.body(script), compiler.value(count)];
  return (frame) => {
    const [turns, startMs] = [toCount(countIn(frame)), performance.now()];
    for (let turn = 0; turn < turns; turn++) {
      compiler.tcl.limits.step();
      if (body(frame) === undefined) return undefined;
    }
    const each = turns > 0 ? (1000 * (performance.now() - startMs)) / turns : 0;
    return `${turns > 1 ? Number(each.toPrecision(6)) : Math.round(each)} microseconds per iteration`;
  };
};

export const EVALUATION: Builtins = {
  proc: compiled("name args body", compileProc),
  rename: builtin("oldName newName", ([name, newName], _, { commands }) => {
    commands.rename(toText(name), toText(newName));
    return NOTHING;
  }),
  expr: compiled("arg ?arg ...?", (args, compiler) => compiler.condition(...args)),
  eval: builtin("arg ?arg ...?", evaluate, ([script, ...rest], compiler) =>
    rest.length === 0 && "source" in script ? compiler.body(script) : undefined,
  ),
  uplevel: builtin(UPLEVEL_USAGE, uplevel),
  upvar: builtin(UPVAR_USAGE, upvar, compileUpvar),
  global: builtin("?varName ...?", global, compileGlobal),
  subst: builtin("?-nobackslashes? ?-nocommands? ?-novariables? string", subst),
  time: compiled(
    "command ?count?",
    knowing((at) => at === 0, compileTime),
  ),
  // The system keeps the low byte of a status, and scripts end with `exit -1`.
  exit: builtin("?returnCode ...?", (args, frame, tcl) => {
    const status = args.length === 1 ? asNumber(args[0]) : undefined;
    return tcl.callShell(
      "exit",
      Number.isInteger(status) ? [(status as number) & 255] : args,
      frame,
    );
  }),
};
