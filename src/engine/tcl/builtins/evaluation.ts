// Commands that define or evaluate scripts: proc, apply, rename, expr, eval, subst and time; and exit.
import { UserError } from "../../../base/errors.js";
import { builtin, compiled, type Builtins, type Compile } from "../builtin.js";
import type { Js } from "../compile/code-writer.js";
import { NOWHERE, type Compiler, type ScriptStart } from "../compile/compiler.js";
import { compileExpression } from "../compile/expression-words.js";
import { CODE } from "../completion.js";
import type { CallFrame } from "../frame.js";
import type { TclInterpreter } from "../interpreter.js";
import { TclList } from "../list-value.js";
import { asNumber, toCount } from "../numbers.js";
import { chooseKeyword } from "../options.js";
import { TclParser, type ScriptSource, type WordPart } from "../parser.js";
import { Proc } from "../proc.js";
import { checkedText, joinedWords, NOTHING, toText, type TclValue } from "../values.js";

/** `source` is the body with its file and line, if it is a literal in a script. */
function defineProc(
  args: TclValue[],
  { scope }: CallFrame,
  tcl: TclInterpreter,
  source?: ScriptSource & ScriptStart,
): TclValue {
  const [name, parameters, text] = args.map(toText);
  const [home, tail] = scope.namespace.homeOf(name);
  if (!home) throw new UserError(`can't create procedure "${name}": unknown namespace`);
  const proc = new Proc(tcl, parameters, text, source ?? { ...NOWHERE, text }, home);
  tcl.commands.define(tcl.commands.binding(home.prefix + tail), { proc, invoke: proc.invoke });
  return NOTHING;
}

const compileProc: Compile = (args, compiler) => {
  const [values, source] = [compiler.values(args), compiler.sourceOf(args[2])];
  return compiler.store`${defineProc}(${values}, frame, ${compiler.tcl}, ${source})`;
};

export function evaluate(
  args: TclValue[],
  frame: CallFrame,
  tcl: TclInterpreter,
): TclValue | undefined {
  // Pure lists are invoked without reparsing, so their words keep their internal representation.
  if (args.every((value) => value instanceof TclList)) {
    const words = args.flatMap((list) => list.items);
    return tcl.nested(() => tcl.invoke(words, frame));
  }
  return tcl.run(joinedWords(args), frame);
}

const SUBST_OPTIONS = { "-nobackslashes": "\\", "-nocommands": "[", "-novariables": "$" } as const;

/** Compiles `subst`: `break` ends the text, and any other completion code substitutes its value. */
function compileSubstitutions(parts: readonly WordPart[], compiler: Compiler): Js {
  const { completion } = compiler.tcl;
  const [text, done] = [compiler.store`""`, compiler.label()];
  const add = (value: unknown): void =>
    compiler.emit`${text} = ${checkedText}(${text} + ${toText}(${value}));`;
  compiler.emit`${done}: {`;
  for (const part of parts) {
    if (typeof part === "string") add(part);
    else {
      compiler.intercepting(
        () => add(compiler.parts([part])),
        () => {
          compiler.emit`if (${completion}.code === ${CODE.break}) break ${done};`;
          add(compiler.js`${completion}.value`);
        },
      );
    }
  }
  compiler.emit`}`;
  return text;
}

function subst(args: TclValue[], frame: CallFrame, tcl: TclInterpreter): TclValue | undefined {
  const text = toText(args.pop() ?? "");
  const names = Object.keys(SUBST_OPTIONS) as (keyof typeof SUBST_OPTIONS)[];
  const plain = args.map((option) => SUBST_OPTIONS[chooseKeyword(option, names)]).join("");
  return tcl.cachedCode(`subst ${plain}`, text, frame, (compiler) =>
    compileSubstitutions(new TclParser(text).substitutions(plain), compiler),
  )(frame);
}

const compileTime: Compile = (args, compiler) => {
  const [script, count = { value: 1 }] = compiler.substituted(args);
  const turns = compiler.store`${toCount}(${compiler.value(count)})`;
  const [turn, startMs] = [compiler.store`0`, compiler.store`${performance}.now()`];
  compiler.hot(() => {
    compiler.emit`while (${turn}++ < ${turns}) { ${compiler.tcl.limits}.step();`;
    compiler.body(script, false);
    compiler.emit`}`;
    return turns;
  });
  return compiler.store`${timeReport}(${startMs}, ${turns})`;
};

function timeReport(startMs: number, turns: number): string {
  const each = turns > 0 ? (1000 * (performance.now() - startMs)) / turns : 0;
  return `${turns > 1 ? Number(each.toPrecision(6)) : Math.round(each)} microseconds per iteration`;
}

export const EVALUATION: Builtins = {
  proc: builtin("name args body", defineProc, compileProc),
  apply: builtin("lambdaExpr ?arg ...?", ([lambda, ...args], frame, tcl) =>
    tcl.lambdas(toText(lambda)).invoke(args, frame, "apply lambdaExpr"),
  ),
  rename: builtin("oldName newName", ([name, newName], { scope }, { commands }) => {
    commands.rename(toText(name), toText(newName), scope.namespace);
    return NOTHING;
  }),
  expr: builtin(
    "arg ?arg ...?",
    (args, frame, tcl) => tcl.calculate(joinedWords(args), frame),
    (args, compiler) => compileExpression(args, compiler, "result"),
  ),
  eval: builtin("arg ?arg ...?", evaluate, ([script, ...rest], compiler) =>
    rest.length === 0 && compiler.sourceOf(script) ? compiler.body(script) : undefined,
  ),
  subst: builtin("?-nobackslashes? ?-nocommands? ?-novariables? string", subst),
  time: compiled("command ?count?", compileTime),
  // An exit status is one byte, and scripts often end with `exit -1`.
  exit: builtin("?returnCode ...?", (args, frame, tcl) => {
    const status = args.length === 1 ? asNumber(args[0]) : undefined;
    return tcl.callShell(
      "exit",
      Number.isInteger(status) ? [(status as number) & 255] : args,
      frame,
    );
  }),
};
