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
import { delayColumn, type ListedWord } from "./delay-table.js";
import { splitSuffix } from "./time-units.js";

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

const isComment = ({ text }: ListedWord): boolean =>
  text.startsWith("#") && !SPREADSHEET_ERROR.test(text);

/**
 * An empty line between two values is a spreadsheet's empty cell, and all later values would move up.
 * Not so beside a comment, or where every value is followed by one.
 */
function refuseGaps(
  path: string,
  rows: readonly ListedWord[],
  remarks: readonly ListedWord[],
): void {
  const gaps = rows.slice(1).map(({ line }, at) => ({ after: rows[at].line, before: line }));
  const isSpaced = gaps.length > 1 && gaps.every(({ after, before }) => before - after === 2);
  const remarked = new Set(remarks.flatMap(({ line }) => [line, line - 1]));
  const gap = gaps.find(({ after, before }) => before - after > 1 && !remarked.has(after + 1));
  if (gap && !isSpaced) throw emptyCell(path, gap.after + 1);
}

const emptyCell = (path: string, line: number): UserError =>
  faultAt(path, line, undefined, "a value is missing", "fill it in, or delete the line");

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

/**
 * One number a line, as in a vclist or vdlist, or a table of planes and delays. The remarks are the
 * lines of words above the first number, and all # comments.
 */
export function readNumberList(
  path: string,
  lines: readonly string[],
): { numbers: ListedNumber[]; remarks: ListedWord[] } {
  const all = lines
    .map((line, at) => ({ line: at + 1, text: bareCell(line) }))
    .filter(({ text }) => text !== "");
  const first = all.findIndex((word) => !isComment(word) && !isTitle(word.text));
  if (first < 0)
    throw new UserError(
      `cannot read ${path}: it holds no numbers at the start of a line`,
      "give one value a line, or the columns plane and delay",
    );
  const [titles, comments] = [all.slice(0, first), all.slice(first).filter(isComment)];
  const rows = all.slice(first).filter((word) => !isComment(word));
  const column = delayColumn(path, titles.at(-1), rows);
  if (!column) refuseGaps(path, rows, comments);
  const remarks = [...(column ? titles.with(-1, column.heading) : titles), ...comments];
  return { numbers: numbersOf(path, column?.cells ?? rows), remarks };
}

function numbersOf(path: string, words: readonly ListedWord[]): ListedNumber[] {
  const mark = listMark(path, words);
  const scanner = new NumberScanner();
  return words.map(({ line, text }) => {
    if (text === "") throw emptyCell(path, line);
    const [number, suffix] = splitSuffix(text);
    if (!/\d\s+\d/.test(number) && scanner.read(number, mark, /[.,].*[.,]/.test(number)))
      return { line, text, suffix, amount: scanner.value };
    const hint = markImpliedBy(number, true)
      ? `other numbers in the file have a decimal ${mark}`
      : "the list needs one number a line";
    throw faultAt(path, line, undefined, `${quoted(text)} is not a number`, hint);
  });
}
