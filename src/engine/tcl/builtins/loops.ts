import { UserError } from "../../../base/errors.js";
import { builtin, compiled, wrongArgs, type Builtin, type Builtins } from "../builtin.js";
import type { Js } from "../compile/code-writer.js";
import type { Argument, Compiler } from "../compile/compiler.js";
import { compileExpression } from "../compile/expression-words.js";
import { Reference } from "../compile/reference.js";
import { CODE } from "../completion.js";
import { checkListLength, TclList, toList } from "../list-value.js";
import { itemsOf, NOTHING, toText } from "../values.js";

interface Loop {
  /** Starts a turn, and gives whether there is one. */
  readonly test: () => Js;
  readonly body: () => void;
  readonly next?: () => void;
}

function compileLoop(loop: Loop, compiler: Compiler): Js {
  return compiler.hot(() => compileTurns(loop, compiler));
}

function compileTurns({ test, body, next }: Loop, compiler: Compiler): Js {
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

/** Variables, and the `TclList` whose items they take in turn. */
interface Walk {
  readonly names: readonly string[];
  readonly list: Js;
}

/** `gather` is given the result of each turn that ends normally. */
export function compileWalks(
  walks: readonly Walk[],
  script: Argument,
  compiler: Compiler,
  gather?: (result: Js) => void,
): Js {
  const [turn, turns] = [compiler.store`-1`, compiler.store`0`];
  for (const { names, list } of walks)
    compiler.emit`${turns} = Math.max(${turns}, Math.ceil(${list}.length / ${names.length}));`;
  const body = (): void => {
    for (const { names, list } of walks) {
      // The script may edit a list, so its items are asked for at each turn.
      const items = compiler.store`${list}.items`;
      names.forEach((name, at) =>
        new Reference(compiler, name).assign(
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
function walking(name: "foreach" | "lmap"): Builtin {
  const usage = "varList list ?varList list ...? command";
  return compiled(usage, (written, compiler) => {
    if (written.length % 2 === 0) throw wrongArgs(name, usage);
    const args = compiler.substituted(written);
    const walks: Walk[] = [];
    for (let at = 0; at < args.length - 1; at += 2) {
      const names = compiler.known(args[at]);
      if (names === undefined) return undefined;
      if (itemsOf(names).length === 0) throw new UserError(`${name} varlist is empty`);
      // A list that is written out is read once.
      const source = compiler.sourceOf(args[at + 1]) && compiler.known(args[at + 1]);
      const list = compiler.value(source ? { value: toList(source) } : args[at + 1]);
      walks.push({ names: itemsOf(names).map(toText), list: compiler.store`${toList}(${list})` });
    }
    const script = args[args.length - 1];
    if (name === "foreach") return compileWalks(walks, script, compiler);
    const results = compiler.store`[]`;
    compileWalks(walks, script, compiler, (result) => {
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
  foreach: walking("foreach"),
  lmap: walking("lmap"),
  break: jumping(CODE.break),
  continue: jumping(CODE.continue),
};
