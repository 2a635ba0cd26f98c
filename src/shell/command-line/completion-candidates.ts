// The candidates for bash and zsh tab completion, from the declarations of flags and commands.
import { allFamilies, COMMANDS } from "../../commands/built-in.js";
import { namesOf, type Command } from "../../commands/command.js";
import { kebab } from "../../commands/spellings.js";
import type { Type } from "../../commands/types.js";
import { REPLAY_FLAGS } from "../../engine/log/replay-request.js";
import { openingComment, shippedMacro, shippedMacros } from "../../session/files/shipped-macros.js";
import { paramAfter } from "../console/editor/complete.js";
import { FLAGS } from "./options.js";
import { FORM_WORDS } from "./usage.js";

/** Tells the shell to complete file names itself. */
export const FILES = "files";
export type Candidate = typeof FILES | readonly [word: string, about?: string];

export const SHELLS = ["bash", "zsh"] as const;

const plain = (words: readonly string[]): Candidate[] => words.map((word) => [word]);
const flags = (): Candidate[] => [...FLAGS].map(([name, { about }]) => [name, about]);
const macros = (): Candidate[] =>
  shippedMacros().map((macro) => [macro.name, openingComment(macro)[0]]);
const commands = (): Candidate[] =>
  allFamilies()
    .flatMap((family) => family.commands)
    .flatMap((command) => namesOf(command).map((name): Candidate => [name, command.summary]));

function valuesOf(completions: Type<unknown>["completions"]): Candidate[] {
  if (completions === "macros") return [FILES, ...macros()];
  if (completions === "commands") return [...commands(), ["macros"], ...macros()];
  // No spectrum is open yet, so only a file can be meant.
  return typeof completions === "string" ? [FILES] : plain(completions ?? []);
}

/** Completes a shipped macro's options, which are read from the usage in its opening comment. */
function afterMacro(name: string, typed: string): Candidate[] {
  const macro = shippedMacro(name);
  if (!typed.startsWith("-") || !macro) return [FILES];
  const usage = openingComment(macro).filter((line) => /^(Usage| )/.test(line));
  return plain(usage.join(" ").match(/(?<=[\s[])--?[A-Za-z][\w-]*/g) ?? []);
}

function afterCommand(
  command: Command,
  words: readonly string[],
  typed: string,
  isSubcommand = false,
): Candidate[] {
  const options = Object.entries(command.params)
    .filter(([, { isRequired }]) => !isSubcommand || !isRequired)
    .map(([key, { about }]): Candidate => [isSubcommand ? `--${kebab(key)}` : `-${key}`, about]);
  if (typed.startsWith("-")) return options;
  const param = paramAfter(command, words);
  if (param?.type.completions) return valuesOf(param.type.completions);
  return typed === "" && !words.at(-1)?.startsWith("-") ? options : [];
}

/** Completes after `words`, the command line without nmrsh's own flags. */
function afterFlags(words: readonly string[], typed: string): Candidate[] {
  const [first, ...rest] = words;
  const isOption = typed.startsWith("-");
  if (words.length === 0)
    return isOption ? flags() : [FILES, ...Object.entries(FORM_WORDS), ...commands(), ...macros()];
  if (first === "run" || first === "source") {
    if (rest.length > 0 && !rest[0].startsWith("-")) return afterMacro(rest[0], typed);
    if (first === "run") return isOption ? flags() : valuesOf("macros");
  }
  if (first === "completion") return rest.length === 0 ? plain(SHELLS) : [];
  if (first === "demo") return [["--console"], ...(isOption ? flags() : [])];
  if (first === "replay") return isOption ? [...plain(REPLAY_FLAGS), ...flags()] : [FILES];
  const command = COMMANDS.get(first);
  const subcommand = command?.subcommands?.find(({ name }) => name === `${first} ${rest[0]}`);
  if (subcommand) return afterCommand(subcommand, rest.slice(1), typed, true);
  if (command) return afterCommand(command, rest, typed);
  return isOption && !shippedMacro(first) ? flags() : afterMacro(first, typed);
}

/** The candidates for the word that starts with `typed`. `before` are the whole words after `nmrsh`. */
export function candidatesAfter(before: readonly string[], typed: string): Candidate[] {
  const words: string[] = [];
  for (let at = 0; at < before.length; at++) {
    const takesFlags = words.length === 0 || !(COMMANDS.has(words[0]) || shippedMacro(words[0]));
    const flag = takesFlags ? FLAGS.get(before[at].replace(/=.*/s, "")) : undefined;
    if (!flag) words.push(before[at]);
    else if (flag.placeholder && !before[at].includes("=") && ++at === before.length)
      return valuesOf(flag.completions);
  }
  return afterFlags(words, typed);
}
