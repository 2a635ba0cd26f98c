import { UserError } from "../../base/errors.js";
import { backslashAt } from "./parser.js";

const BLANK = /[ \t\n\v\f\r]/;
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

export function parseList(text: string): string[] {
  const elements: string[] = [];
  let at = 0;
  const substituted = (isDone: (character: string) => boolean): string => {
    let element = "";
    while (at < text.length && !isDone(text[at])) {
      const { value, length } =
        text[at] === "\\" ? backslashAt(text, at) : { value: text[at], length: 1 };
      element += value;
      at += length;
    }
    return element;
  };
  const braced = (): string => {
    const start = at;
    for (let depth = 1; at < text.length; at += text[at] === "\\" ? 2 : 1) {
      depth += Number(text[at] === "{") - Number(text[at] === "}");
      if (depth === 0) break;
    }
    return text.slice(start, at);
  };

  while (at < text.length) {
    const opener = text[at];
    if (BLANK.test(opener)) at++;
    else if (opener !== "{" && opener !== '"')
      elements.push(substituted((character) => BLANK.test(character)));
    else {
      at++;
      elements.push(opener === "{" ? braced() : substituted((character) => character === '"'));
      const kind = opener === "{" ? "brace" : "quote";
      if (at++ >= text.length) throw new UserError(`unmatched open ${kind} in list`);
      if (at < text.length && !BLANK.test(text[at])) {
        throw new UserError(
          `list element in ${kind}s followed by "${text.slice(at, at + 20).split(BLANK)[0]}" instead of space`,
        );
      }
    }
  }
  return elements;
}
