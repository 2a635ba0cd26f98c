// The loop commands: while, for, foreach, lmap, break and continue.
import { UserError } from "../../../base/errors.js";
import { builtin, compiled, wrongArgs, type Builtin, type Builtins } from "../builtin.js";
import type { Js } from "../compile/code-writer.js";
import type { Argument, Compiler } from "../compile/compiler.js";
import { compileExpression } from "../compile/expression-words.js";
import { VariableAccess } from "../compile/variable-access.js";
import { CODE } from "../completion.js";
import { checkListLength, TclList, toList } from "../list-value.js";
import { itemsOf, NOTHING, toText } from "../values.js";

interface LoopParts {
  /** Emits the start of an iteration, and returns the condition for running the body. */
  readonly test: () => Js;
  readonly body: () => void;
  readonly next?: () => void;
}

function compileLoop(loop: LoopParts, compiler: Compiler): Js {
  return compiler.hot(() => compileIterations(loop, compiler));
}

function compileIterations({ test, body, next }: LoopParts, compiler: Compiler): Js {
  const { tcl } = compiler;
  const loop = compiler.label();
  const endAtBreak = (): void =>
    compiler.emit`if (${tcl.completion}.code === ${CODE.break}) break ${loop};`;
  compiler.emit`${loop}: for (;;) {`;
  compiler.emit`if (!${compiler.releasing(test)}) break; ${tcl.limits}.step();`;
  compiler.intercepting(body, () => {
    endAtBreak();
    compiler.emit`if (${tcl.completion}.code !== ${CODE.continue})`;
    compiler.leave();
  });
  if (next) {
    compiler.intercepting(next, () => {
      endAtBreak();
      compiler.leave();
    });
  }
  compiler.emit`}`;
  return compiler.constant(NOTHING);
}

function compileWhile([test, body, next]: readonly Argument[], compiler: Compiler): Js {
  return compileLoop(
    {
      test: () => compileExpression([test], compiler, "condition"),
      body: () => compiler.body(body, false),
      next: next && (() => compiler.body(next, false)),
    },
    compiler,
  );
}

function compileFor(args: readonly Argument[], compiler: Compiler): Js {
  const [start, test, next, body] = compiler.substituted(args);
  compiler.body(start);
  return compileWhile([test, body, next], compiler);
}

/** One `varList list` pair of a `foreach`: the loop variables, and the code for their `TclList`. */
interface ForeachList {
  readonly names: readonly string[];
  readonly list: Js;
}

/** Compiles a `foreach` loop. `gather` gets the result of each iteration that completes normally. */
export function compileForeach(
  walks: readonly ForeachList[],
  script: Argument,
  compiler: Compiler,
  gather?: (result: Js) => void,
): Js {
  const [turn, turns] = [compiler.store`-1`, compiler.store`0`];
  for (const { names, list } of walks)
    compiler.emit`${turns} = Math.max(${turns}, Math.ceil(${list}.length / ${names.length}));`;
  const body = (): void => {
    for (const { names, list } of walks) {
      // The body may edit a list, so its items are fetched again on each iteration.
      const items = compiler.store`${list}.items`;
      names.forEach((name, at) =>
        new VariableAccess(compiler, name).assign(
          compiler.store`${items}[${turn} * ${names.length} + ${at}] ?? ""`,
        ),
      );
    }
    const result = compiler.body(script, gather !== undefined);
    gather?.(result);
  };
  return compileLoop({ test: () => compiler.js`(++${turn} < ${turns})`, body }, compiler);
}

/** `foreach`, and `lmap`, which also gathers the results. */
function foreachCommand(name: "foreach" | "lmap"): Builtin {
  const usage = "varList list ?varList list ...? command";
  return compiled(usage, (written, compiler) => {
    if (written.length % 2 === 0) throw wrongArgs(name, usage);
    const args = compiler.substituted(written);
    const walks: ForeachList[] = [];
    for (let at = 0; at < args.length - 1; at += 2) {
      const names = compiler.known(args[at]);
      if (names === undefined) return undefined;
      if (itemsOf(names).length === 0) throw new UserError(`${name} varlist is empty`);
      // A literal list is parsed once, at compile time.
      const source = compiler.sourceOf(args[at + 1]) && compiler.known(args[at + 1]);
      const list = compiler.value(source ? { value: toList(source) } : args[at + 1]);
      walks.push({ names: itemsOf(names).map(toText), list: compiler.store`${toList}(${list})` });
    }
    const script = args[args.length - 1];
    if (name === "foreach") return compileForeach(walks, script, compiler);
    const results = compiler.store`[]`;
    compileForeach(walks, script, compiler, (result) => {
      compiler.emit`${checkListLength}(${results}.push(${result}));`;
    });
    return compiler.store`new ${TclList}(${results})`;
  });
}

function jumping(code: number): Builtin {
  return builtin(
    "",
    (_, __, tcl) => tcl.complete(code),
    (_, compiler) => compiler.invocation(compiler.js`${compiler.tcl}.complete(${code})`),
  );
}

export const LOOPS: Builtins = {
  while: compiled("test command", (args, compiler) =>
    compileWhile(compiler.substituted(args), compiler),
  ),
  for: compiled("start test next command", compileFor),
  foreach: foreachCommand("foreach"),
  lmap: foreachCommand("lmap"),
  break: jumping(CODE.break),
  continue: jumping(CODE.continue),
};
