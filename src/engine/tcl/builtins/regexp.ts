// The `regexp` and `regsub` commands; the matcher is in ../regex/.
import { UserError } from "../../../base/errors.js";
import { builtin, wrongArgs, type Builtins } from "../builtin.js";
import type { CallFrame } from "../frame.js";
import type { TclInterpreter } from "../interpreter.js";
import type { Limits } from "../limits.js";
import { checkListLength, TclList } from "../list-value.js";
import { memoized } from "../memo.js";
import { toIndex } from "../numbers.js";
import { takeOptions } from "../options.js";
import { regexFor, type Regex, type Spans } from "../regex/regex.js";
import { checkedText, toText, type TclValue } from "../values.js";

const REGEXP_USAGE = "?-option ...? exp string ?matchVar? ?subMatchVar ...?";
const REGSUB_USAGE = "?-option ...? exp string subSpec ?varName?";
const LINE_OPTIONS = ["-expanded", "-line", "-linestop", "-lineanchor"] as const;
const REGEXP_OPTIONS = [
  "-all",
  "-indices",
  "-inline",
  ...LINE_OPTIONS,
  "-nocase",
  "-start",
  "--",
] as const;
const REGSUB_OPTIONS = ["-all", "-nocase", ...LINE_OPTIONS, "-start", "--"] as const;

type RegexOptions = ReadonlyMap<string, TclValue>;

function regexOf(pattern: TclValue, options: RegexOptions): Regex {
  if (options.size === 0) return regexFor(toText(pattern), "");
  const stops = options.has("-line") || options.has("-linestop");
  const anchors = options.has("-line") || options.has("-lineanchor");
  const lines = stops ? (anchors ? "n" : "p") : anchors ? "w" : "";
  return regexFor(
    toText(pattern),
    lines + (options.has("-nocase") ? "i" : "") + (options.has("-expanded") ? "x" : ""),
  );
}

function originOf(text: string, options: RegexOptions): number {
  return Math.max(0, toIndex(options.get("-start") ?? 0, text.length));
}

/** Visits the first match, or with -all each that starts up to `lastOrigin`. Returns their number. */
function eachMatch(
  regex: Regex,
  text: string,
  options: RegexOptions,
  lastOrigin: number,
  limits: Limits,
  visit: (spans: Spans) => void,
): number {
  let count = 0;
  let origin = Math.min(text.length, originOf(text, options));
  do {
    const spans = regex.match({ text, origin, limits });
    if (!spans) break;
    visit(spans);
    count++;
    origin = spans[1] + Number(spans[0] === spans[1]);
  } while (options.has("-all") && origin <= lastOrigin);
  return count;
}

function groupText(text: string, spans: Spans, group: number): string {
  return spans[2 * group] >= 0 ? text.slice(spans[2 * group], spans[2 * group + 1]) : "";
}

function regexp(args: TclValue[], frame: CallFrame, { limits }: TclInterpreter): TclValue {
  const options = takeOptions(args, REGEXP_OPTIONS, ["-start"]);
  if (args.length < 2) throw wrongArgs("regexp", REGEXP_USAGE);
  const [regex, text, names] = [regexOf(args[0], options), toText(args[1]), args.slice(2)];
  if (options.size === 0 && names.length === 0)
    return regex.test({ text, origin: 0, limits }) ? 1 : 0;
  const isInline = options.has("-inline");
  if (isInline && names.length > 0)
    throw new UserError("regexp match variables not allowed when using -inline");
  const valueOf = (spans: Spans, group: number): TclValue => {
    if (!options.has("-indices")) return groupText(text, spans, group);
    return new TclList(
      spans[2 * group] >= 0 ? [spans[2 * group], spans[2 * group + 1] - 1] : [-1, -1],
    );
  };
  const found: TclValue[] = [];
  const count = eachMatch(regex, text, options, text.length - 1, limits, (spans) => {
    names.forEach((name, group) => frame.set(toText(name), valueOf(spans, group)));
    for (let group = 0; isInline && group <= regex.groupCount; group++)
      checkListLength(found.push(valueOf(spans, group)));
  });
  return isInline ? new TclList(found) : count;
}

/** Splits the subSpec of `regsub` into literal strings and group numbers (0 for &). */
const parseReplacement = memoized(64, (replacement) =>
  replacement.split(/(&|\\[\d&\\])/).map((piece, at) => {
    if (at % 2 === 0) return piece;
    return piece === "&" ? 0 : /\d/.test(piece) ? Number(piece[1]) : piece[1];
  }),
);

function regsub(args: TclValue[], frame: CallFrame, { limits }: TclInterpreter): TclValue {
  const options = takeOptions(args, REGSUB_OPTIONS, ["-start"]);
  if (args.length < 3 || args.length > 4) throw wrongArgs("regsub", REGSUB_USAGE);
  const [pattern, text, replacement] = args.map(toText);
  const [regex, pieces] = [regexOf(pattern, options), parseReplacement(replacement)];
  // tclsh puts nothing after the last character for an empty pattern.
  const isPlainEmpty = pattern === "" && options.has("-all") && !/[&\\]/.test(replacement);
  const lastOrigin = text.length - Number(isPlainEmpty);
  let [result, copied] = ["", 0];
  const replace = (spans: Spans): void => {
    result += text.slice(copied, spans[0]);
    for (const piece of pieces)
      result = checkedText(
        result + (typeof piece === "string" ? piece : groupText(text, spans, piece)),
      );
    copied = spans[1];
  };
  const count =
    originOf(text, options) > lastOrigin
      ? 0
      : eachMatch(regex, text, options, lastOrigin, limits, replace);
  result += text.slice(copied);
  if (args.length === 3) return result;
  frame.set(toText(args[3]), result);
  return count;
}

export const REGEXP: Builtins = {
  regexp: builtin(REGEXP_USAGE, regexp),
  regsub: builtin(REGSUB_USAGE, regsub),
};
