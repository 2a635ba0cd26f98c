// The `string` command.
import { UserError } from "../../../base/errors.js";
import { compareTexts } from "../arithmetic.js";
import { builtin, ensemble, wrongArgs, type Builtin, type Builtins } from "../builtin.js";
import { isOfClass } from "../character-classes.js";
import type { Limits } from "../limits.js";
import { isBlank } from "../list.js";
import { matchesGlob, toLowerCase, toUpperCase } from "../matching.js";
import { toCount, toIndex } from "../numbers.js";
import { chooseKeyword } from "../options.js";
import {
  checkedText,
  checkTextLength,
  itemsOf,
  textsOf,
  toText,
  type TclValue,
} from "../values.js";
import { sliceBounds } from "./lists.js";
import { STRING_IS } from "./string-classes.js";

const COMPARE_USAGE = "?-nocase? ?-length int? string1 string2";

function comparing(name: string, result: (a: string, b: string) => number): Builtin {
  return builtin(COMPARE_USAGE, (args) => {
    if (args.length === 2) return result(toText(args[0]), toText(args[1]));
    let texts = args.splice(-2).map(toText);
    while (args.length > 0) {
      if (chooseKeyword(args.shift() ?? "", ["-nocase", "-length"]) === "-nocase")
        texts = texts.map(toLowerCase);
      else if (args.length === 0) throw wrongArgs(`string ${name}`, COMPARE_USAGE);
      else {
        const length = toCount(args.shift() ?? "");
        if (length >= 0) texts = texts.map((text) => text.slice(0, length));
      }
    }
    return result(texts[0], texts[1]);
  });
}

/** Removes a leading `-nocase` from three arguments, and returns the case folding to apply. */
function takeCaseOption(args: TclValue[]): (text: string) => string {
  if (args.length < 3) return (text) => text;
  chooseKeyword(args.shift() ?? "", ["-nocase"]);
  return toLowerCase;
}

function map(args: TclValue[], limits: Limits): TclValue {
  const fold = takeCaseOption(args);
  const [pairs, text] = [textsOf(itemsOf(args[0])), toText(args[1])];
  if (pairs.length % 2 === 1) throw new UserError("char map list unbalanced");
  const [keys, searched] = [pairs.filter((_, at) => at % 2 === 0).map(fold), fold(text)];
  const places = keys.map((key) => (key === "" ? -1 : searched.indexOf(key)));
  let [result, copied] = ["", 0];
  for (;;) {
    let first = -1;
    for (let at = 0; at < keys.length; at++) {
      if (places[at] >= 0 && places[at] < copied) places[at] = searched.indexOf(keys[at], copied);
      if (places[at] >= 0 && (first < 0 || places[at] < places[first])) first = at;
    }
    if (first < 0) return result + text.slice(copied);
    result = checkedText(result + text.slice(copied, places[first]) + pairs[2 * first + 1]);
    copied = places[first] + keys[first].length;
    limits.work(keys.length);
  }
}

function isTrimmed(character: string): boolean {
  return character <= " "
    ? character === "\0" || isBlank(character.charCodeAt(0))
    : character > "~" && isOfClass("space", character);
}

function trimming(trimsStart: boolean, trimsEnd: boolean): Builtin {
  return builtin("string ?chars?", (args) => {
    const text = toText(args[0]);
    const characters = args.length > 1 ? toText(args[1]) : undefined;
    const goes = (at: number): boolean => characters?.includes(text[at]) ?? isTrimmed(text[at]);
    let start = 0;
    let end = text.length;
    while (trimsStart && start < end && goes(start)) start++;
    while (trimsEnd && end > start && goes(end - 1)) end--;
    return text.slice(start, end);
  });
}

function changingCase(convert: (text: string) => string): Builtin {
  return builtin("string ?first? ?last?", (args) => {
    const text = toText(args[0]);
    if (args.length === 1) return convert(text);
    const first = Math.max(0, toIndex(args[1], text.length - 1));
    const [start, end] = sliceBounds(first, args.at(2) ?? first, text.length);
    return text.slice(0, start) + convert(text.slice(start, end)) + text.slice(end);
  });
}

/** `string wordend` (step 1) and `string wordstart` (step -1). */
function wordEdge([value, index]: TclValue[], step: 1 | -1): number {
  const text = toText(value);
  const wanted = Math.max(0, toIndex(index, text.length - 1));
  if (text === "" || (step > 0 && wanted >= text.length)) return text.length;
  const start = Math.min(wanted, text.length - 1);
  let at = start;
  while (isOfClass("wordchar", text.charAt(at))) at += step;
  return step > 0 ? Math.max(at, start + 1) : Math.min(at + 1, start);
}

const STRING: Builtins = {
  bytelength: builtin("string", ([text]) => Buffer.byteLength(toText(text))),
  cat: builtin("?string ...?", (args) => textsOf(args).join("")),
  compare: comparing("compare", compareTexts),
  equal: comparing("equal", (a, b) => (a === b ? 1 : 0)),
  first: builtin("needleString haystackString ?startIndex?", ([needle, haystack, start = 0]) => {
    const [wanted, text] = [toText(needle), toText(haystack)];
    const from = toIndex(start, text.length - 1);
    return wanted === "" ? -1 : text.indexOf(wanted, from);
  }),
  last: builtin("needleString haystackString ?startIndex?", ([needle, haystack, last = "end"]) => {
    const [wanted, text] = [toText(needle), toText(haystack)];
    const from = toIndex(last, text.length - 1) + 1 - wanted.length;
    return wanted === "" || from < 0 ? -1 : text.lastIndexOf(wanted, from);
  }),
  index: builtin("string charIndex", (args) => {
    const text = toText(args[0]);
    return text.charAt(toIndex(args[1], text.length - 1));
  }),
  is: STRING_IS,
  length: builtin("string", (args) => toText(args[0]).length),
  map: builtin("?-nocase? charMap string", (args, _, { limits }) => map(args, limits)),
  match: builtin("?-nocase? pattern string", (args, _, { limits }) => {
    const fold = takeCaseOption(args);
    return matchesGlob(fold(toText(args[0])), fold(toText(args[1])), limits) ? 1 : 0;
  }),
  range: builtin("string first last", (args) => {
    const text = toText(args[0]);
    const range = sliceBounds(args[1], args[2], text.length);
    return text.slice(range[0], range[1]);
  }),
  repeat: builtin("string count", ([value, times]) => {
    const [text, count] = [toText(value), Math.max(0, toCount(times))];
    checkTextLength(text.length * count);
    return text.repeat(count);
  }),
  replace: builtin("string first last ?string?", ([value, first, last, added = ""]) => {
    const text = toText(value);
    const [start, end] = sliceBounds(first, last, text.length);
    return start === end
      ? text
      : checkedText(text.slice(0, start) + toText(added) + text.slice(end));
  }),
  reverse: builtin("string", ([value]) => {
    const text = toText(value);
    const reversed = Buffer.from(text, "utf16le").reverse().swap16().toString("utf16le");
    return reversed.replace(/([\udc00-\udfff])([\ud800-\udbff])/g, "$2$1");
  }),
  tolower: changingCase(toLowerCase),
  totitle: changingCase((text) => toUpperCase(text.charAt(0)) + toLowerCase(text.slice(1))),
  toupper: changingCase(toUpperCase),
  trim: trimming(true, true),
  trimleft: trimming(true, false),
  trimright: trimming(false, true),
  wordend: builtin("string index", (args) => wordEdge(args, 1)),
  wordstart: builtin("string index", (args) => wordEdge(args, -1)),
};

export const STRINGS: Builtins = { string: ensemble("string", STRING) };
