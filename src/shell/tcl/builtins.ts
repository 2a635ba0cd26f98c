import { UserError } from "../../base/errors.js";
import type { Value } from "../../session/value.js";
import type { TclInterpreter } from "./interpreter.js";

/** A command of Tcl itself. The interpreter checks the number of arguments. */
interface Builtin {
  readonly usage: string;
  readonly fewest: number;
  readonly most: number;
  run(args: readonly Value[], tcl: TclInterpreter): Value;
}

const PUTS_USAGE = "?-nonewline? ?channelId? string";

function set([name, ...value]: readonly Value[], tcl: TclInterpreter): Value {
  if (value.length > 0) tcl.variables.set(tcl.text(name), value[0]);
  return tcl.variables.get(tcl.text(name));
}

function unset(args: readonly Value[], tcl: TclInterpreter): Value {
  const names = args.map((name) => tcl.text(name));
  const isQuiet = names[0] === "-nocomplain";
  if (isQuiet) names.shift();
  if (names[0] === "--") names.shift();
  for (const name of names) {
    if (!tcl.variables.unset(name) && !isQuiet)
      throw new UserError(`can't unset "${name}": no such variable`);
  }
  return undefined;
}

function puts(args: readonly Value[], tcl: TclInterpreter): Value {
  const words = args.map((word) => tcl.text(word));
  const lineEnd = words.length > 1 && words[0] === "-nonewline" ? "" : "\n";
  const [text, channel = "stdout", ...surplus] = words.slice(lineEnd === "" ? 1 : 0).reverse();
  if (surplus.length > 0) throw new UserError(`wrong # args: should be "puts ${PUTS_USAGE}"`);
  if (channel !== "stdout" && channel !== "stderr")
    throw new UserError(`can not find channel named "${channel}"`);
  tcl.session.report.print(text + lineEnd, channel);
  return undefined;
}

function parseIndex(text: string, length: number): number {
  const [, base, offset = "0"] = /^(end|[+-]?\d+)([+-]\d+)?$/.exec(text.trim()) ?? [];
  if (base === undefined)
    throw new UserError(`bad index "${text}": must be integer?[+-]integer? or end?[+-]integer?`);
  return (base === "end" ? length - 1 : Number(base)) + Number(offset);
}

function lindex([list, ...indices]: readonly Value[], tcl: TclInterpreter): Value {
  return (indices.length === 1 ? tcl.list(indices[0]) : indices).reduce<Value>((value, index) => {
    const elements = tcl.list(value);
    return elements[parseIndex(tcl.text(index), elements.length)] ?? "";
  }, list);
}

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map<string, Builtin>([
  ["set", { usage: "varName ?newValue?", fewest: 1, most: 2, run: set }],
  ["unset", { usage: "?-nocomplain? ?--? ?name ...?", fewest: 0, most: Infinity, run: unset }],
  ["puts", { usage: PUTS_USAGE, fewest: 1, most: 3, run: puts }],
  ["list", { usage: "?arg ...?", fewest: 0, most: Infinity, run: (args) => args }],
  ["llength", { usage: "list", fewest: 1, most: 1, run: ([list], tcl) => tcl.list(list).length }],
  ["lindex", { usage: "list ?index ...?", fewest: 1, most: Infinity, run: lindex }],
]);
