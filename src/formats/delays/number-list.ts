import { UserError } from "../../base/errors.js";
import { quoted } from "../../base/text.js";
import { isEmptyNumber, SPREADSHEET_ERROR } from "../tables/cells.js";
import {
  describeAmbiguousMark,
  markImpliedBy,
  NumberScanner,
  type DecimalMark,
} from "../tables/numbers.js";
import { faultAt } from "../tables/splitter.js";
import { splitSuffix } from "./time-units.js";

interface ListedWord {
  /** From 1. */
  readonly line: number;
  readonly text: string;
}

export interface ListedNumber extends ListedWord {
  readonly amount: number;
  /** The letters after the number; "" if there are none. */
  readonly suffix: string;
}

const isPadding = (character: string): boolean => /[\s,;]/.test(character);

/** Without the separators and quotation marks that a spreadsheet puts around a lone cell. */
function bareCell(line: string): string {
  let end = line.length;
  while (end > 0 && isPadding(line[end - 1])) end--;
  const cell = line.slice(0, end).replace(/^[\s;]+/, "");
  return /^"[^"]*"$/.test(cell) ? cell.slice(1, -1).trim() : cell;
}

/** One item a line, without blank lines and # comments. */
function wordsOf(lines: readonly string[]): ListedWord[] {
  return lines
    .map((line, at) => ({ line: at + 1, text: bareCell(line) }))
    .filter(({ text }) => text !== "" && (!text.startsWith("#") || SPREADSHEET_ERROR.test(text)));
}

function listMark(path: string, words: readonly ListedWord[]): DecimalMark {
  const marks = words.map(({ text }) => markImpliedBy(splitSuffix(text)[0], true));
  const decided = marks.find((mark) => mark === "point" || mark === "comma");
  // 1,234 is ambiguous, and is refused unless another value settles the decimal mark.
  const doubt = words.find(({ text }, at) => marks[at] === "either" && text.includes(","));
  if (!decided && doubt)
    throw faultAt(
      path,
      doubt.line,
      undefined,
      describeAmbiguousMark(quoted(doubt.text)),
      "write it with a decimal point, or without the comma",
    );
  return decided ?? "point";
}

/** A damaged first value must not pass for a title: every later value would go to the wrong plane. */
function isTitle(text: string): boolean {
  const mayBeValue = /^\P{L}*(\p{N}|$)|^\S\d*[.,]?\d+$|^\S+\s+\P{L}?\d\S*$|^[+-]?inf(inity)?$/iu;
  return !mayBeValue.test(text.slice(0, 200)) && !isEmptyNumber(text) && !text.startsWith("#");
}

/** One number a line, as in a vclist or vdlist. Lines of words above the first number are a title. */
export function readNumberList(path: string, lines: readonly string[]): ListedNumber[] {
  const all = wordsOf(lines);
  const first = all.findIndex(({ text }) => !isTitle(text));
  if (first < 0) throw new UserError(`cannot read ${path}: it holds no numbers`);
  const words = all.slice(first);
  const mark = listMark(path, words);
  const scanner = new NumberScanner();
  return words.map(({ line, text }) => {
    const [number, suffix] = splitSuffix(text);
    if (!/\d\s+\d/.test(number) && scanner.read(number, mark, /[.,].*[.,]/.test(number)))
      return { line, text, suffix, amount: scanner.value };
    const hint = markImpliedBy(number, true)
      ? `other numbers in the file have a decimal ${mark}`
      : "the list needs one number a line";
    throw faultAt(path, line, undefined, `${quoted(text)} is not a number`, hint);
  });
}
