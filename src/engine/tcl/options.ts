// Parsing of the options and keywords of Tcl commands, which may be abbreviated to a unique prefix.
import { UserError } from "../../base/errors.js";
import { toText, type TclValue } from "./values.js";

export function alternatives(choices: readonly string[]): string {
  if (choices.length < 3) return choices.join(" or ");
  return `${choices.slice(0, -1).join(", ")}, or ${choices.at(-1)}`;
}

export function prefixMatches<T extends string>(word: string, choices: readonly T[]): readonly T[] {
  return choices.includes(word as T)
    ? [word as T]
    : choices.filter((choice) => choice.startsWith(word));
}

/** The choice that the word names, in full or by a unique prefix. */
export function chooseKeyword<const T extends string>(
  value: TclValue,
  choices: readonly T[],
  kind = "option",
): T {
  const word = toText(value);
  const matches = prefixMatches(word, choices);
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
    const option = chooseKeyword(args.shift() ?? "", choices);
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
