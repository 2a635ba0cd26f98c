import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { globSync } from "tinyglobby";
import { once } from "../../src/base/lazy.js";
import { foldName } from "../../src/base/text.js";
import { callFromWords } from "../../src/commands/arguments.js";
import { allFamilies, COMMANDS } from "../../src/commands/built-in.js";
import type { Command } from "../../src/commands/command.js";
import { ROOT } from "../support/environment.js";
import { readPage, type Page } from "./page.js";

const anchors = new Map<string, string[]>();

export function brokenLinks(page: Page): string[] {
  return page.links.flatMap(({ place, text }) => {
    if (/^[a-z]+:/.test(text)) return [];
    const [file, anchor] = text.split("#");
    const path = join(dirname(page.path), file);
    if (!existsSync(join(ROOT, path))) return `${place}: there is no file ${path}`;
    if (anchor === undefined) return [];
    if (file && !anchors.has(path)) anchors.set(path, readPage(path).anchors);
    const known = file ? anchors.get(path)! : page.anchors;
    return known.includes(anchor) ? [] : `${place}: there is no heading for ${text}`;
  });
}

/** Flags, Tcl's commands, macros' options and the names of results have no declaration to look in. */
const sourceWords = once(() => {
  const paths = globSync(["{src,scripts,macros}/**", "*.json"], { cwd: ROOT, absolute: true });
  const text = paths.map((path) => readFileSync(path, "utf8")).join("\n");
  const options = text.match(/(?<![\w-])--?[A-Za-z][\w-]*/g)!.map(foldName);
  return { names: new Set(text.match(/\w+/g)), options: new Set(options) };
});

function hasOption(command: Command, option: string): boolean {
  try {
    callFromWords(command, [option, "1"]);
    return true;
  } catch {
    return false;
  }
}

const passesWordsOn = ({ params }: Command) =>
  Object.values(params).some(({ type }) => type.words === "verbatim");

const isAnyOption = (option: string) =>
  sourceWords().options.has(foldName(option)) ||
  sourceWords().names.has(option.replace(/^--?(no-)?/, "").replaceAll("-", "_")) ||
  allFamilies()
    .flatMap(({ commands }) => commands)
    .some((command) => !passesWordsOn(command) && hasOption(command, option));

/** The words of one piece of inline code that name nothing, each with the reason. */
function unknownIn(code: string, namesOtherTools: boolean): (readonly [string, string])[] {
  const outermost = code.replace(/(?<=\s)(\[\w[^\]]*\]|\{[^}]*\}|"[^"]*"|'[^']*')/g, "");
  const words = outermost.replace(/^nmrsh (?=\w)/, "").split(/\s+/);
  const options = words.flatMap((word) => /^\[?(--?[A-Za-z][\w-]*)/.exec(word)?.[1] ?? []);
  const command = COMMANDS.get(words[0]);
  if (command && !passesWordsOn(command)) {
    return options
      .filter((option) => !hasOption(command, option))
      .map((option) => [option, `${command.name} has no option ${option}`]);
  }
  const isOurs = code.startsWith("nmrsh ");
  if (namesOtherTools && !isOurs) return [];
  // A name in camel case, or one that options follow, can hardly be anything but a command.
  const name = /^([a-z]+[A-Z]\w*(?=$|[ (])|[a-z]\w*(?= -[A-Za-z]))/.exec(words.join(" "))?.[1];
  if (name && !command && !sourceWords().names.has(name))
    return [[name, `nothing is called ${name}`]];
  return (command || isOurs || code.startsWith("-") ? options : [])
    .filter((option) => !isAnyOption(option))
    .map((option) => [option, `nothing has an option ${option}`]);
}

export function unknownNames({ name, code, foreign }: Page): string[] {
  return code.flatMap(({ place, text }) =>
    unknownIn(text, name.startsWith("from-"))
      .filter(([word]) => !foreign.includes(word))
      .map(([, reason]) => `${place}: ${reason}`),
  );
}
