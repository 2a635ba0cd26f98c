// NMRWish's helpers for arguments and text. A list of arguments has the script's name first.
import { compareTexts } from "../arithmetic.js";
import { builtin, type Builtin, type Builtins } from "../builtin.js";
import { TclList } from "../list-value.js";
import { toLowerCase } from "../matching.js";
import { toCount } from "../numbers.js";
import { indexOfText } from "../list-search.js";
import { itemsOf, textsOf, toText, type TclValue } from "../values.js";
import { parseFormatString } from "./format.js";

/** `-0.5` and `-.5` are values. */
const isFlag = (word: TclValue): boolean => /^-(?![\d.])/.test(toText(word));

function nextFlag(words: readonly TclValue[], after: number): number {
  const at = words.findIndex((word, place) => place > after && isFlag(word));
  return at < 0 ? words.length : at;
}

/**
 * A command that sets a variable to the flag's value, if there is one, and returns the flag's index
 * or 0.
 */
function argumentGetter(
  valueAfter: (words: readonly TclValue[], at: number) => TclValue | undefined,
): Builtin {
  return builtin("argList flag varName", ([list, flag, name], frame) => {
    const words = itemsOf(list);
    const at = indexOfText(toText(flag), words);
    const value = at < 0 ? undefined : valueAfter(words, at);
    if (value !== undefined) frame.set(toText(name), value);
    return Math.max(0, at);
  });
}

export const NMRWISH: Builtins = {
  flagLoc: builtin("argList flag", ([list, flag]) =>
    Math.max(0, indexOfText(toText(flag), itemsOf(list))),
  ),
  nextFlag: builtin("argList index", ([list, index]) => nextFlag(itemsOf(list), toCount(index))),
  getArgD: argumentGetter((words, at) => words.at(at + 1)),
  getListArgD: argumentGetter((words, at) => new TclList(words.slice(at + 1, nextFlag(words, at)))),
  strcmp: builtin("string1 string2", ([a, b]) => compareTexts(toText(a), toText(b))),
  strcasecmp: builtin("string1 string2", ([a, b]) =>
    compareTexts(toLowerCase(toText(a)), toLowerCase(toText(b))),
  ),
  getFmtCount: builtin(
    "string",
    ([text]) => parseFormatString(toText(text)).fields.filter(({ type }) => type !== "").length,
  ),
  getNamedItem: builtin("key list", ([key, list]) => {
    const words = itemsOf(list);
    const at = indexOfText(toText(key), words);
    return at < 0 ? "" : (words.at(at + 1) ?? "");
  }),
  listUniqCount: builtin("list", ([list]) => new Set(textsOf(itemsOf(list))).size),
};
