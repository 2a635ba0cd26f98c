// Branches, loops, and the ways out of them.
import { Halt, UserError } from "../../../base/errors.js";
import { builtin, compiled, knowing, type Builtins, type Compile } from "../builtin.js";
import type { Argument, Code, Compiler, Getter } from "../compiler.js";
import { asScriptError, CODE, RaisedError } from "../completion.js";
import type { TclInterpreter } from "../interpreter.js";
import { asNumber, toBoolean } from "../numbers.js";
import { itemsOf, NOTHING, TclList, toList, toText, type TclValue } from "../values.js";
import type { Frame } from "../variables.js";

const all = (): boolean => true;

function compileIf(args: readonly Argument[], compiler: Compiler): Code {
  const wordAt = (at: number): string | undefined =>
    at >= 0 && at < args.length ? compiler.known(args[at]) : undefined;
  const need = (at: number, what: string): Argument => {
    if (at < args.length) return args[at];
    throw new UserError(`wrong # args: no ${what} "${wordAt(at - 1) ?? "if"}" argument`);
  };
  const clause = (start: number): Code => {
    const test = compiler.condition(need(start, "expression after"));
    const at = start + (wordAt(start + 1) === "then" ? 2 : 1);
    const yes = compiler.body(need(at, "script following"));
    if (at === args.length - 1) return (frame) => (toBoolean(test(frame)) ? yes(frame) : NOTHING);
    const no = wordAt(at + 1) === "elseif" ? clause(at + 2) : otherwise(at + 1);
    return (frame) => (toBoolean(test(frame)) ? yes(frame) : no(frame));
  };
  const otherwise = (start: number): Code => {
    const at = wordAt(start) === "else" ? start + 1 : start;
    if (at < args.length - 1)
      throw new UserError('wrong # args: extra words after "else" clause in "if" command');
    return compiler.body(need(at, "script following"));
  };
  return clause(0);
}

function loop(test: Getter, body: Code, next: Code | undefined, tcl: TclInterpreter): Code {
  const { limits, completion } = tcl;
  return (frame) => {
    while (toBoolean(test(frame))) {
      limits.step();
      const goesOn = body(frame) !== undefined || completion.code === CODE.continue;
      if (!goesOn || (next !== undefined && next(frame) === undefined))
        return completion.code === CODE.break ? NOTHING : undefined;
    }
    return NOTHING;
  };
}

const compileWhile: Compile = ([test, body], compiler) =>
  loop(compiler.condition(test), compiler.body(body), undefined, compiler.tcl);

const compileFor: Compile = ([start, test, next, body], compiler) => {
  const begin = compiler.body(start);
  const run = loop(
    compiler.condition(test),
    compiler.body(body),
    compiler.body(next),
    compiler.tcl,
  );
  return (frame) => (begin(frame) === undefined ? undefined : run(frame));
};

const FOREACH_USAGE = "varList list ?varList list ...? command";

/** A list that is written out in the script. */
function parsedOnce(list: Argument, compiler: Compiler): Argument {
  const text = "value" in list ? undefined : compiler.known(list);
  return text === undefined ? list : { value: toList(text) };
}

const compileForeach: Compile = (args, compiler) => {
  if (args.length % 2 === 0)
    throw new UserError(`wrong # args: should be "foreach ${FOREACH_USAGE}"`);
  const groups = args
    .filter((_, at) => at % 2 === 0 && at < args.length - 1)
    .map((names) =>
      itemsOf(compiler.known(names) ?? "").map((name) => compiler.referenceTo(toText(name))),
    );
  if (groups.some((group) => group.length === 0)) throw new UserError("foreach varlist is empty");
  const listsIn = compiler.values(
    args.filter((_, at) => at % 2 === 1).map((list) => parsedOnce(list, compiler)),
  );
  const body = compiler.body(args[args.length - 1]);
  const { limits, completion } = compiler.tcl;
  return (frame) => {
    // The body may edit a list, so its items are asked for at each turn.
    const lists = listsIn(frame) as TclList[];
    for (let at = 0; at < lists.length; at++) lists[at] = toList(lists[at]);
    let turns = 0;
    for (let at = 0; at < lists.length; at++)
      turns = Math.max(turns, lists[at].items.length / groups[at].length);
    for (let turn = 0; turn < turns; turn++) {
      limits.step();
      for (let at = 0; at < lists.length; at++) {
        const group = groups[at];
        const { items } = lists[at];
        for (let place = 0; place < group.length; place++)
          group[place].assign(frame, items[turn * group.length + place] ?? "");
      }
      if (body(frame) === undefined && completion.code !== CODE.continue)
        return completion.code === CODE.break ? NOTHING : undefined;
    }
    return NOTHING;
  };
};

function completionCode(value: TclValue): number {
  const text = toText(value);
  const code = Object.hasOwn(CODE, text) ? CODE[text as keyof typeof CODE] : asNumber(value);
  if (Number.isInteger(code)) return code as number;
  throw new UserError(
    `bad completion code "${text}": must be ok, error, return, break, continue, or an integer`,
  );
}

function returnWithOptions(args: TclValue[], _: Frame, tcl: TclInterpreter): TclValue | undefined {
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
  const [value, { tcl }] = [compiler.value(args.at(0) ?? { value: NOTHING }), compiler];
  return (frame) => tcl.complete(CODE.return, value(frame));
};

const compileCatch: Compile = ([script, ...names], compiler) => {
  const body = compiler.body(script);
  const [result, options] = names.map((name) => compiler.referenceTo(compiler.known(name) ?? ""));
  const { tcl } = compiler;
  return (frame) => {
    let code: number = CODE.ok;
    let value: TclValue | undefined;
    let details: TclValue[] = [];
    try {
      value = body(frame);
      if (value === undefined) ({ code, value } = tcl.completion);
    } catch (thrown) {
      const error = asScriptError(thrown);
      if (!(error instanceof UserError) || error instanceof Halt) throw error;
      [code, value] = [CODE.error, error.message];
      const errorCode = tcl.variables.set(
        "errorCode",
        (error instanceof RaisedError && error.code) || "NONE",
      );
      details = [
        "-errorcode",
        errorCode,
        "-errorinfo",
        tcl.variables.set("errorInfo", tcl.trace.describe(error)),
      ];
    }
    if (names.length > 0) result.assign(frame, value);
    if (names.length > 1)
      options.assign(frame, new TclList(["-code", code, "-level", 0, ...details]));
    return code;
  };
};

export const CONTROL: Builtins = {
  // Only the first condition is sure to be evaluated before anything else happens.
  if: compiled(
    "?arg ...?",
    knowing((at) => at > 0, compileIf),
  ),
  while: compiled("test command", knowing(all, compileWhile)),
  for: compiled("start test next command", knowing(all, compileFor)),
  foreach: compiled(
    FOREACH_USAGE,
    knowing((at) => at % 2 === 0, compileForeach),
  ),
  break: compiled(
    "",
    (_, { tcl }) =>
      () =>
        tcl.complete(CODE.break),
  ),
  continue: compiled(
    "",
    (_, { tcl }) =>
      () =>
        tcl.complete(CODE.continue),
  ),
  return: builtin("?-option value ...? ?result?", returnWithOptions, compileReturn),
  catch: compiled("script ?resultVarName? ?optionVarName?", knowing(all, compileCatch)),
  error: builtin("message ?errorInfo? ?errorCode?", ([message, info = "", code]) => {
    throw new RaisedError(toText(message), toText(info), code);
  }),
};
