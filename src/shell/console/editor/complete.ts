// Tab completion at the prompt, for command lines and JavaScript.
import { UserError } from "../../../base/errors.js";
import { compareNaturally } from "../../../base/text.js";
import { findParam } from "../../../commands/arguments.js";
import type { Command, Param } from "../../../commands/command.js";
import type { Type } from "../../../commands/types.js";
import type { Engine } from "../../../engine/engine.js";
import { kindOf } from "../../../engine/entries.js";
import { shippedMacros } from "../../../session/files/shipped-macros.js";

export interface Completion {
  /** How many characters before the cursor are replaced. */
  readonly replaces: number;
  /** What replaces them. */
  readonly text: string;
  /** To be listed, if there is more than one. */
  readonly candidates: readonly string[];
}

const NOTHING: Completion = { replaces: 0, text: "", candidates: [] };

/** How a completed word is escaped and closed: bare, as a Tcl word, or within quotes. */
interface Quoting {
  escape(text: string): string;
  /** Follows a completed word that is not a folder. */
  readonly closer: string;
}

const BARE: Quoting = { escape: (text) => text, closer: "" };
const WORD: Quoting = { escape: (text) => text.replace(/[\s[\]{}$;"'\\]/g, "\\$&"), closer: " " };
const inQuotes = (quote: string, specials: RegExp): Quoting => ({
  escape: (text) => text.replace(specials, "\\$&"),
  closer: quote,
});
const unescape = (typed: string): string => typed.replace(/\\(.)/g, "$1");

/**
 * Completes to the longest common prefix of the matches. Case is ignored only if nothing else
 * matches.
 */
function completeFrom(typed: string, options: Iterable<string>, quoting: Quoting): Completion {
  const prefix = unescape(typed);
  const all = [...new Set(options)]
    .filter((option) => !/\p{Cc}/u.test(option))
    .sort(compareNaturally);
  const exact = all.filter((option) => option.startsWith(prefix));
  const matches =
    exact.length > 0
      ? exact
      : all.filter((option) => option.toLowerCase().startsWith(prefix.toLowerCase()));
  if (matches.length === 0) return NOTHING;
  let common = matches[0];
  for (const match of matches) while (!match.startsWith(common)) common = common.slice(0, -1);
  const text = common.length < prefix.length ? typed : quoting.escape(common);
  if (matches.length === 1)
    return {
      replaces: typed.length,
      text: text + (common.endsWith("/") ? "" : quoting.closer),
      candidates: [],
    };
  return {
    replaces: typed.length,
    text,
    candidates: matches.map((match) => match.slice(prefix.lastIndexOf("/") + 1)),
  };
}

function pathsFor({ session: { files } }: Engine, typed: string): string[] {
  const prefix = unescape(typed);
  const folder = prefix.slice(0, prefix.lastIndexOf("/") + 1);
  return files
    .list(folder || ".")
    .map((path) => folder + path.slice(path.lastIndexOf("/") + 1))
    .filter((path) => path.toLowerCase().startsWith(prefix.toLowerCase()))
    .map((path) => (files.kindOf(path) === "folder" ? `${path}/` : path));
}

const macroNames = (): string[] => shippedMacros().map(({ name }) => name);

function valuesFor(
  engine: Engine,
  completions: Type<unknown>["completions"],
  typed: string,
): readonly string[] {
  if (completions === "paths") return pathsFor(engine, typed);
  if (completions === "macros") return [...pathsFor(engine, typed), ...macroNames()];
  if (completions === "spectra") return engine.session.state.spectra.map(({ name }) => name);
  return completions === "commands"
    ? [...engine.commands.names(), ...macroNames()]
    : (completions ?? []);
}

/** The parameter that the next word of a command line goes to. */
export function paramAfter(command: Command, words: readonly string[]): Param<unknown> | undefined {
  const optionOf = (word = ""): Param<unknown> | undefined =>
    /^--?[A-Za-z]/.test(word) ? findParam(command, word)?.[1] : undefined;
  const takesValue = (word?: string): boolean =>
    optionOf(word) !== undefined && optionOf(word)?.type.words !== "switch";
  if (takesValue(words.at(-1))) return optionOf(words.at(-1));
  const position = words.filter((word, at) => !optionOf(word) && !takesValue(words[at - 1])).length;
  const params = Object.values(command.params);
  return params.find(
    ({ type }, at) =>
      at === position || (at < position && (type.words === "many" || type.words === "verbatim")),
  );
}

function inCommandLine(engine: Engine, line: string): Completion {
  const variable = /\$(\w*)$/.exec(line)?.[1];
  if (variable !== undefined)
    return completeFrom(
      variable,
      [...engine.tcl.variables.names(), ...engine.js.variableNames()],
      BARE,
    );
  const innermost =
    line
      .replace(/\[[^[\]]*\]/g, "result")
      .split(/(?<!\\)[[;]/)
      .at(-1) ?? "";
  const words: string[] = innermost.match(/"(?:\\.|[^"\\])*"?|\{[^}]*\}?|(?:\\.|\S)+/g) ?? [];
  const typed = innermost.endsWith(words.at(-1) ?? " ") ? (words.pop() ?? "") : "";
  if (words.length === 0) return completeFrom(typed, engine.commandWords(), WORD);
  const command = engine.commands.find(words[0]);
  if (!command) return NOTHING;
  const options = Object.keys(command.params).map((key) => `-${key}`);
  if (typed.startsWith("-")) return completeFrom(typed, options, WORD);
  const completions = paramAfter(command, words.slice(1))?.type.completions;
  if (typed.startsWith('"'))
    return completeFrom(
      typed.slice(1),
      valuesFor(engine, completions, typed.slice(1)),
      inQuotes('"', /["$[\\]/g),
    );
  return completeFrom(typed, completions ? valuesFor(engine, completions, typed) : options, WORD);
}

function inJavaScript(engine: Engine, line: string): Completion {
  const command = engine.commands.find(/(\w+)\([^()]*$/.exec(line)?.[1] ?? "");
  const [, quote, inString] =
    /^(?:[^"'`]|"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`[^`]*`)*(["'`])(.*)$/.exec(line) ?? [];
  const withoutStrings = line.replace(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`[^`]*`/g, "");
  if (quote !== undefined && /["'`]/.test(withoutStrings)) {
    const key = /(\w+)\s*[:=]\s*["'`][^"'`]*$/.exec(line)?.[1];
    const param =
      command &&
      (key === undefined ? Object.values(command.params).at(0) : findParam(command, key)?.[1]);
    return completeFrom(
      inString,
      valuesFor(engine, param?.type.completions ?? "paths", inString),
      inQuotes(quote, /["'`\\]/g),
    );
  }
  const [, path = "", typed = ""] = /((?:[A-Za-z_$][\w$]*\.)*)([\w$]*)$/.exec(line) ?? [];
  const lead = line.slice(0, line.length - path.length - typed.length);
  if (lead.endsWith(".")) return NOTHING;
  if (command && path === "" && /\{([^{}]*,)?\s*$/.test(lead))
    return completeFrom(typed, Object.keys(command.params), { ...BARE, closer: ": " });
  const words = lead.trim() === "" && path === "" ? engine.commandWords() : [];
  const names = line.trim() === "" ? [] : engine.inJavaScript((js) => js.propertyNames(path));
  return completeFrom(typed, [...words, ...names], BARE);
}

/** What Tab does, given the text before the cursor. */
export function complete(engine: Engine, before: string): Completion {
  const line = before.slice(before.lastIndexOf("\n") + 1).slice(-1000);
  const kind = kindOf(line, (word) => engine.isCommand(word));
  try {
    if (kind === "help")
      return completeFrom(/\w*$/.exec(line)?.[0] ?? "", engine.commands.names(), BARE);
    if (kind === "program") {
      const typed = /(?:\\.|[^\s!])*$/.exec(line)?.[0] ?? "";
      return completeFrom(typed, pathsFor(engine, typed), WORD);
    }
    // A first word that is a command may also be the start of a longer name.
    return kind === "command" && /\S[\s;]/.test(line)
      ? inCommandLine(engine, line)
      : inJavaScript(engine, line);
  } catch (error) {
    if (error instanceof UserError) return NOTHING;
    throw error;
  }
}
