// The string form of Tcl lists: parsing, and quoting of elements as tclsh does it.
import { UserError } from "../../base/errors.js";
import { backslashAt, closingBrace } from "./parser.js";

const BLANK = /[ \t\n\v\f\r]/;
const SPECIAL = /[ \t\n\v\f\r[\]$;\\"{}#]/;
const SPELT_OUT: Readonly<Record<string, string>> = {
  "\n": "\\n",
  "\t": "\\t",
  "\r": "\\r",
  "\f": "\\f",
  "\v": "\\v",
};

/** Whether braces around the text would give it back unchanged. */
function survivesBraces(text: string): boolean {
  let depth = 0;
  for (let at = 0; at < text.length && depth >= 0; at++) {
    if (text[at] !== "\\") depth += Number(text[at] === "{") - Number(text[at] === "}");
    else if (++at === text.length || text[at] === "\n") return false;
  }
  return depth === 0;
}

/** One element of a list, in the form that tclsh gives it. */
function formatElement(text: string, isFirst: boolean): string {
  if (text === "") return "{}";
  if (!SPECIAL.test(text)) return text;
  const canBrace = survivesBraces(text);
  const prefersBraces = /[ \t\n\v\f\r[$;\\]|^[{"]/.test(text) || (isFirst && text.startsWith("#"));
  if (canBrace && prefersBraces) return `{${text}}`;
  const escaped = text.replace(
    canBrace ? /[\]"]/g : /[ \t\n\v\f\r[\]$;\\"{}]/g,
    (special) => SPELT_OUT[special] ?? `\\${special}`,
  );
  return isFirst && text.startsWith("#") ? `\\${escaped}` : escaped;
}

export function formatList(elements: readonly string[]): string {
  return elements.map((element, index) => formatElement(element, index === 0)).join(" ");
}

/** Words as a command line of one line, without control characters. */
export function formatCommandLine(words: readonly string[]): string {
  const escapeAll = (word: string): string =>
    word.replace(/[^\w./-]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
  return words
    .map((word) => (/\p{Cc}/u.test(word) ? escapeAll(word) : formatElement(word, false)))
    .join(" ");
}

/** The blanks of C's `isspace`. */
export function isBlank(code: number): boolean {
  return code === 32 || (code >= 9 && code <= 13);
}

/**
 * Splits a list into its elements. With `starts`, the text is script source, in which
 * backslash-newline also separates elements, and the offset of each element is appended to
 * `starts`.
 */
export function parseList(text: string, starts?: number[]): string[] {
  const elements: string[] = [];
  let at = 0;
  const atBlank = (): boolean =>
    isBlank(text.charCodeAt(at)) || (starts !== undefined && text.startsWith("\\\n", at));
  const substituted = (isQuoted: boolean): string => {
    let [element, copied] = ["", at];
    while (at < text.length && !(isQuoted ? text[at] === '"' : atBlank())) {
      if (text[at++] !== "\\") continue;
      const { value, length } = backslashAt(text, at - 1);
      element += text.slice(copied, at - 1) + value;
      copied = at += length - 1;
    }
    return element + text.slice(copied, at);
  };

  while (at < text.length) {
    if (atBlank()) {
      at++;
      continue;
    }
    starts?.push(at);
    const opener = text[at];
    if (opener !== "{" && opener !== '"') {
      elements.push(substituted(false));
      continue;
    }
    const start = ++at;
    elements.push(
      opener === "{" ? text.slice(start, (at = closingBrace(text, start))) : substituted(true),
    );
    const kind = opener === "{" ? "brace" : "quote";
    if (at++ >= text.length) throw new UserError(`unmatched open ${kind} in list`);
    if (at < text.length && !atBlank()) {
      throw new UserError(
        `list element in ${kind}s followed by "${text.slice(at, at + 20).split(BLANK)[0]}" instead of space`,
      );
    }
  }
  return elements;
}
