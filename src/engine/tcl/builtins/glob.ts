import { UserError } from "../../../base/errors.js";
import { compareNaturally } from "../../../base/text.js";
import { builtin, wrongArgs, type Builtins } from "../builtin.js";
import type { CallFrame } from "../frame.js";
import type { TclInterpreter } from "../interpreter.js";
import { TclList } from "../list-value.js";
import { matchesGlob } from "../matching.js";
import { chooseKeyword, takeOptions } from "../options.js";
import { closingBrace } from "../parser.js";
import { itemsOf, toText, type TclValue } from "../values.js";
import { statsOf } from "./files.js";

const USAGE = "?-option ...? pattern ?pattern ...?";
const OPTIONS = ["-directory", "-join", "-nocomplain", "-path", "-tails", "-types", "--"] as const;
const TYPES = ["d", "f", "l", "r", "w", "x", "hidden"] as const;
const MAX_ALTERNATIVES = 10_000;

/** Brace expansion: `a{b,c}` is `ab` and `ac`. */
function expandBraces(pattern: string): string[] {
  const patterns = [pattern];
  const plain: string[] = [];
  for (let next; (next = patterns.pop()) !== undefined;) {
    const open = next.replace(/\\[^]/g, "__").indexOf("{");
    const close = open < 0 ? -1 : closingBrace(next, open + 1);
    if (close >= next.length) throw new UserError("unmatched open-brace in file name");
    if (open < 0) plain.push(next);
    for (let [start, at] = [open + 1, open + 1]; at <= close; at++) {
      if (next[at] === "\\") at++;
      else if (next[at] === "{") at = closingBrace(next, at + 1);
      else if (next[at] === "," || at === close) {
        patterns.push(next.slice(0, open) + next.slice(start, at) + next.slice(close + 1));
        start = at + 1;
      }
    }
    if (plain.length + patterns.length > MAX_ALTERNATIVES)
      throw new UserError(`a pattern may have at most ${MAX_ALTERNATIVES} alternatives`);
  }
  return plain.reverse();
}

/**
 * The paths below `lead`, which is empty or ends in a slash, that match the pattern's components.
 * As in the JavaScript `glob` command, `**` matches any number of folders.
 */
function pathsMatching(
  lead: string,
  [part, ...rest]: readonly string[],
  wantsHidden: boolean,
  tcl: TclInterpreter,
): string[] {
  const below = (name: string, parts: readonly string[]): string[] =>
    parts.length === 0 ? [lead + name] : pathsMatching(`${lead}${name}/`, parts, wantsHidden, tcl);
  tcl.setup.poll();
  if (!/[*?[]/.test(part.replace(/\\[^]/g, ""))) {
    const name = part.replace(/\\([^])/g, "$1");
    if (rest.length > 0) return below(name, rest);
    return (name === "" ? statsOf(lead, tcl)?.isDirectory() : statsOf(lead + name, tcl, false))
      ? [lead + name]
      : [];
  }
  if (!statsOf(lead || ".", tcl)?.isDirectory()) return [];
  const isHidden = part.startsWith(".") || (wantsHidden && rest.length === 0);
  const names = tcl.session.files
    .names(lead || ".")
    .filter((name) => name.startsWith(".") === isHidden && matchesGlob(part, name, tcl.limits));
  if (part !== "**" || rest.length === 0) return names.flatMap((name) => below(name, rest));
  const folders = names.filter((name) => statsOf(lead + name, tcl, false)?.isDirectory());
  return [
    ...pathsMatching(lead, rest, wantsHidden, tcl),
    ...folders.flatMap((name) => below(name, [part, ...rest])),
  ];
}

/** `glob -types`: the path must be of any one of the listed kinds, and have all the listed permissions. */
function isOfTypes(
  path: string,
  types: readonly (typeof TYPES)[number][],
  tcl: TclInterpreter,
): boolean {
  const { files } = tcl.session;
  const tests = {
    d: () => statsOf(path, tcl)?.isDirectory(),
    f: () => statsOf(path, tcl)?.isFile(),
    l: () => statsOf(path, tcl, false)?.isSymbolicLink(),
    r: () => files.permits(path, "read"),
    w: () => files.permits(path, "write"),
    x: () => files.permits(path, "run"),
    hidden: () => true,
  };
  const kinds = types.filter((type) => "dfl".includes(type));
  return (
    (kinds.length === 0 || kinds.some((type) => tests[type]())) &&
    types.every((type) => kinds.includes(type) || tests[type]())
  );
}

function glob(args: TclValue[], _: CallFrame, tcl: TclInterpreter): TclValue {
  const options = takeOptions(args, OPTIONS, ["-directory", "-path", "-types"]);
  if (args.length === 0) throw wrongArgs("glob", USAGE);
  const [folder, stem] = [options.get("-directory"), options.get("-path")];
  if (folder !== undefined && stem !== undefined)
    throw new UserError('"-path" cannot be used with "-directory"');
  if (options.has("-tails") && (folder ?? stem) === undefined)
    throw new UserError('"-tails" must be used with either "-directory" or "-path"');
  const start =
    folder === undefined ? toText(stem ?? "") : toText(folder).replace(/([^/])$/, "$1/");
  const lead = start.slice(0, start.lastIndexOf("/") + 1);
  const prefix = start.slice(lead.length).replace(/[*?[\]{}\\]/g, "\\$&");
  const types = itemsOf(options.get("-types") ?? "").map((type) =>
    chooseKeyword(type, TYPES, "type"),
  );
  const patterns = options.has("-join") ? [args.map(toText).join("/")] : args.map(toText);
  tcl.channels.save();
  const paths = patterns
    .flatMap((pattern) => expandBraces(prefix + pattern))
    .flatMap((pattern) =>
      pathsMatching(lead, pattern.split(/\/+/), types.includes("hidden"), tcl).sort(
        compareNaturally,
      ),
    )
    .filter((path) => isOfTypes(path, types, tcl));
  if (paths.length === 0 && !options.has("-nocomplain"))
    throw new UserError(
      `no files matched glob pattern${patterns.length > 1 ? "s" : ""} "${patterns.join(" ")}"`,
    );
  return new TclList(options.has("-tails") ? paths.map((path) => path.slice(lead.length)) : paths);
}

export const GLOB: Builtins = { glob: builtin(USAGE, glob) };
