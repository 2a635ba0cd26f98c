// Splits console input into entries, and tells command lines from JavaScript.
import type * as Acorn from "acorn";
import { UserError } from "../base/errors.js";
import { acorn, SYNTAX, withNamedArguments } from "./js/rewrite.js";
import { TclParser, UnfinishedScript } from "./tcl/parser.js";

export type EntryKind = "command" | "javascript" | "help" | "program" | "comment";

/** What the console takes as one input: a line, or several where brackets or quotes are open. */
export interface Entry {
  readonly kind: EntryKind;
  readonly text: string;
  /** The number of its first line, from 1. */
  readonly line: number;
}

export type IsCommand = (word: string) => boolean;

/**
 * A line that starts with `else`, `.name`, `&&` and the like continues the JavaScript before it.
 */
const CONTINUATION = /\s*(else\b|finally\b|\.[A-Za-z_$]|\?\.|&&|\|\||\?\?|[?:] )/y;

/** Blanks and comments up to a line end. A block comment may take several lines. */
const REST_OF_LINE = /[ \t]*(\/\*([^*]|\*(?!\/))*\*\/[ \t]*)*(\/\/.*)?$/my;

/** A first word that names a command makes a command line, unless `(`, `=` or a joined `.` follows. */
export function kindOf(line: string, isCommand: IsCommand): EntryKind {
  const start = line.trimStart();
  if (start.startsWith("#")) return "comment";
  if (start.startsWith("!")) return "program";
  if (/^(\?\s*\S*|\w+\?)\s*$/.test(start)) return "help";
  const word = /^([A-Za-z_]\w*)(?![\w$.]|[ \t]*[(=])/.exec(start)?.[1];
  return word !== undefined && isCommand(word) ? "command" : "javascript";
}

function lineEndFrom(text: string, position: number): number {
  const end = text.indexOf("\n", position);
  return end < 0 ? text.length : end;
}

/**
 * Finds the offset at which an entry ends; undefined if it is incomplete. An entry with a syntax
 * error ends with that line.
 */
type EndFinder = (text: string, start: number, isCommand: IsCommand) => number | undefined;

const endOfCommandLine: EndFinder = (text, start) => {
  const parser = new TclParser(text, start);
  try {
    parser.skipLine();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return error instanceof UnfinishedScript ? undefined : lineEndFrom(text, parser.position);
  }
  const endsInBackslash =
    parser.position >= text.length && /(?<!\\)(\\\\)*\\$/.test(text.slice(-100));
  return endsInBackslash ? undefined : Math.min(parser.position, text.length);
};

/** Whether JavaScript fails to parse only because it is incomplete. */
function needsMore(source: string, isCommand: IsCommand): boolean {
  const rewritten = withNamedArguments(source, isCommand);
  try {
    acorn().parse(rewritten, SYNTAX);
    return false;
  } catch (error) {
    const { pos, message } = error as { pos?: number; message: string };
    return message.startsWith("Missing catch") || (pos ?? 0) >= rewritten.trimEnd().length;
  }
}

/** Only line ends outside all brackets are tried, so a long function is parsed once. */
const endOfJavaScript: EndFinder = (text, start, isCommand) => {
  const rest = text.slice(start);
  const tokenizer = acorn().tokenizer(rest, SYNTAX);
  const types = acorn().tokTypes;
  let [depth, inTemplate, lastEnd] = [0, false, 0];
  for (;;) {
    const lineEnd = depth <= 0 && !inTemplate ? REST_OF_LINE : undefined;
    if (lineEnd) lineEnd.lastIndex = lastEnd;
    if (lineEnd?.test(rest)) {
      CONTINUATION.lastIndex = lineEnd.lastIndex;
      if (!CONTINUATION.test(rest) && !needsMore(rest.slice(0, lineEnd.lastIndex), isCommand))
        return start + lineEnd.lastIndex;
    }
    let token: Acorn.Token;
    try {
      token = tokenizer.getToken();
    } catch (error) {
      const { pos = 0, message } = error as { pos?: number; message: string };
      return /^Unterminated (template|comment)/.test(message)
        ? undefined
        : lineEndFrom(text, start + pos);
    }
    if (token.type === types.eof)
      return depth > 0 || inTemplate || needsMore(rest, isCommand) ? undefined : text.length;
    if ([types.parenL, types.bracketL, types.braceL, types.dollarBraceL].includes(token.type))
      depth++;
    else if ([types.parenR, types.bracketR, types.braceR].includes(token.type)) depth--;
    else if (token.type === types.backQuote && depth === 0) inTemplate = !inTemplate;
    lastEnd = token.end;
  }
};

function endOf(
  kind: EntryKind,
  text: string,
  start: number,
  isCommand: IsCommand,
): number | undefined {
  if (kind === "command") return endOfCommandLine(text, start, isCommand);
  return kind === "javascript" ? endOfJavaScript(text, start, isCommand) : lineEndFrom(text, start);
}

function* scan(
  text: string,
  isCommand: IsCommand,
  checksLastLine: boolean,
): Generator<Entry & { isFinished: boolean }> {
  for (let [start, line] = [0, 1]; start < text.length;) {
    const firstLineEnd = lineEndFrom(text, start);
    const firstLine = text.slice(start, firstLineEnd);
    const kind = kindOf(firstLine, isCommand);
    const needsNoParser =
      firstLine.trim() === "" || (firstLineEnd === text.length && !checksLastLine);
    const end = needsNoParser ? firstLineEnd : endOf(kind, text, start, isCommand);
    const source = text.slice(start, end);
    if (source.trim() !== "") yield { kind, text: source, line, isFinished: end !== undefined };
    line += source.split("\n").length;
    start += source.length + 1;
  }
}

/**
 * Splits lazily, since running one entry may shadow a command and so change how the next is read.
 */
export function entriesOf(text: string, isCommand: IsCommand): Generator<Entry> {
  return scan(text, isCommand, false);
}

/** Whether Enter should run the text rather than start another line. */
export function isFinished(text: string, isCommand: IsCommand): boolean {
  return [...scan(text, isCommand, true)].at(-1)?.isFinished ?? true;
}
