// How commands of Tcl itself are declared.
import { UserError } from "../../base/errors.js";
import type { Js } from "./compile/code-writer.js";
import type { Argument, Compiler } from "./compile/compiler.js";
import type { TclInterpreter } from "./interpreter.js";
import { toText, type TclValue } from "./values.js";
import type { Frame } from "./variables.js";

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
export type Compile = (args: readonly Argument[], compiler: Compiler, isUsed: boolean) => Js | undefined;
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

function alternatives(choices: readonly string[]): string {
  if (choices.length < 3) return choices.join(" or ");
  return `${choices.slice(0, -1).join(", ")}, or ${choices.at(-1)}`;
}

function matching<T extends string>(word: string, choices: readonly T[]): readonly T[] {
  return choices.includes(word as T)
    ? [word as T]
    : choices.filter((choice) => choice.startsWith(word));
}

/** The choice that the word names in full, or by a start that no other has. */
export function choose<const T extends string>(
  value: TclValue,
  choices: readonly T[],
  kind = "option",
): T {
  const word = toText(value);
  const matches = matching(word, choices);
  if (matches.length === 1 && word !== "") return matches[0];
  const problem = matches.length > 1 ? "ambiguous" : "bad";
  throw new UserError(`${problem} ${kind} "${word}": must be ${alternatives(choices)}`);
}

/**
 * Takes the options off the front of `args`, but leaves `spare` arguments. Those in `valued` take
 * the next word. Each option that was given has an entry.
 */
export function takeOptions<const T extends string>(
  args: TclValue[],
  choices: readonly T[],
  valued: readonly NoInfer<T>[] = [],
  spare = 0,
): Map<T, TclValue> {
  const options = new Map<T, TclValue>();
  const endsAtOtherWord = choices.includes("--" as T);
  while (args.length > spare && (!endsAtOtherWord || toText(args[0]).startsWith("-"))) {
    const option = choose(args.shift() ?? "", choices);
    if (option === "--") break;
    if (valued.includes(option) && args.length <= spare)
      throw new UserError(`"${option}" option must be followed by a value`);
    // The order matters where a later option overrides an earlier one.
    options.delete(option);
    options.set(option, valued.includes(option) ? (args.shift() ?? "") : "");
  }
  return options;
}

/** Of several options that exclude each other, the one that was given last. */
export function lastOf<const T extends string>(
  options: ReadonlyMap<string, TclValue>,
  choices: readonly T[],
): T | undefined {
  return [...options.keys()].findLast((option): option is T => choices.includes(option as T));
}

export function unsupported(what: string): UserError {
  return new UserError(`${what} is not supported`, "docs/tcl.md lists what is");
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
