// How commands of Tcl itself are declared.
import { UserError } from "../../base/errors.js";
import type { Js } from "./compile/code-writer.js";
import type { Argument, Compiler } from "./compile/compiler.js";
import { unsupported } from "./errors.js";
import type { Frame } from "./frame.js";
import type { TclInterpreter } from "./interpreter.js";
import { alternatives, matching } from "./options.js";
import { toText, type TclValue } from "./values.js";

/** The array of arguments is the command's to keep. Undefined stands for the interpreter's completion. */
export type Run = (args: TclValue[], frame: Frame, tcl: TclInterpreter) => TclValue | undefined;

/** The interpreter checks the number of arguments against the usage. */
export interface Builtin {
  readonly usage: string;
  readonly fewest: number;
  readonly most: number;
  readonly run: Run;
  /** Writes the code of one call and gives its result, or undefined to leave the call to `run`. */
  readonly compile?: Compile;
}

/** `isUsed` is false where the result goes nowhere. */
export type Compile = (
  args: readonly Argument[],
  compiler: Compiler,
  isUsed: boolean,
) => Js | undefined;
export type Builtins = Readonly<Record<string, Builtin>>;

/** The usage gives the number of arguments: `?optional?`, and `...` for any number. */
export function builtin(usage: string, run: Run, compile?: Compile): Builtin {
  const wordCount = (text: string): number => text.match(/\{.*?\}|\S+/g)?.length ?? 0;
  const fewest = wordCount(usage.replace(/\?.*?\?/g, ""));
  return { usage, fewest, most: usage.includes("...") ? Infinity : wordCount(usage), run, compile };
}

/** A command that is always compiled, if need be at the moment when its arguments are known. */
export function compiled(usage: string, compile: Compile): Builtin {
  const run: Run = (values, frame, tcl) => {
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

/** A command with subcommands, such as `string`. `lacking` are those that only tclsh has. */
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
      const matches = matching(word, names);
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
      const matches = matching(compiler.known(first) ?? "", names);
      if (matches.length !== 1 || !accepts(subcommands[matches[0]], args.length)) return undefined;
      return compiler.call(subcommands[matches[0]], args, isUsed);
    },
  );
}
