// How commands of Tcl itself are declared.
import { UserError } from "../../base/errors.js";
import type { Js } from "./compile/code-writer.js";
import type { Argument, Compiler } from "./compile/compiler.js";
import { unsupported } from "./errors.js";
import type { CallFrame } from "./frame.js";
import type { TclInterpreter } from "./interpreter.js";
import { alternatives, prefixMatches } from "./options.js";
import { toText, type TclValue } from "./values.js";

/**
 * A command's implementation, which may keep or modify `args`. It returns undefined for a
 * completion code other than ok, whose details are in `tcl.completion`.
 */
export type BuiltinRun = (
  args: TclValue[],
  frame: CallFrame,
  tcl: TclInterpreter,
) => TclValue | undefined;

/** The interpreter checks the number of arguments against the usage. */
export interface Builtin {
  readonly usage: string;
  readonly fewest: number;
  readonly most: number;
  readonly run: BuiltinRun;
  /** Compiles one call inline and returns the code of its result; undefined falls back to `run`. */
  readonly compile?: Compile;
}

/** `isUsed` is false if the command's result is discarded. */
export type Compile = (
  args: readonly Argument[],
  compiler: Compiler,
  isUsed: boolean,
) => Js | undefined;
export type Builtins = Readonly<Record<string, Builtin>>;

/** The usage gives the number of arguments: `?optional?`, and `...` for any number. */
export function builtin(usage: string, run: BuiltinRun, compile?: Compile): Builtin {
  const wordCount = (text: string): number => text.match(/\{.*?\}|\S+/g)?.length ?? 0;
  const fewest = wordCount(usage.replace(/\?.*?\?/g, ""));
  return { usage, fewest, most: usage.includes("...") ? Infinity : wordCount(usage), run, compile };
}

/**
 * A command that is always compiled: inline if possible, else at run time, once its arguments are
 * known.
 */
export function compiled(usage: string, compile: Compile): Builtin {
  const run: BuiltinRun = (values, frame, tcl) => {
    const args = values.map((value) => ({ value }));
    return tcl.compile(frame, (compiler) => compile(args, compiler, true) as Js)(frame);
  };
  return builtin(usage, run, compile);
}

export function wrongArgs(name: string, usage: string): UserError {
  return new UserError(`wrong # args: should be "${`${name} ${usage}`.trimEnd()}"`);
}

export function accepts({ fewest, most }: Builtin, count: number): boolean {
  return count >= fewest && count <= most;
}

/**
 * A command with subcommands, such as `string`. `lacking` lists the subcommands of tclsh that are
 * not supported.
 */
export function ensemble(
  name: string,
  subcommands: Builtins,
  lacking: readonly string[] = [],
): Builtin {
  const names = Object.keys(subcommands).sort();
  return builtin(
    "subcommand ?arg ...?",
    (args, frame, tcl) => {
      const word = toText(args[0]);
      if (lacking.includes(word)) throw unsupported(`${name} ${word}`);
      const matches = prefixMatches(word, names);
      if (matches.length !== 1)
        throw new UserError(
          `unknown or ambiguous subcommand "${word}": must be ${alternatives(names)}`,
        );
      const subcommand = subcommands[matches[0]];
      if (!accepts(subcommand, args.length - 1))
        throw wrongArgs(`${name} ${matches[0]}`, subcommand.usage);
      return subcommand.run(args.slice(1), frame, tcl);
    },
    ([first, ...args], compiler, isUsed) => {
      const matches = prefixMatches(compiler.known(first) ?? "", names);
      if (matches.length !== 1 || !accepts(subcommands[matches[0]], args.length)) return undefined;
      return compiler.call(subcommands[matches[0]], args, isUsed);
    },
  );
}
