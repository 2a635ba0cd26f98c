import { UserError } from "../base/errors.js";
import type { InputFile } from "../base/files.js";
import { listOf, quoted } from "../base/text.js";
import { isEmptyNumber } from "./table-cells.js";
import {
  DECIMAL_HINT,
  describeDoubt,
  markImpliedBy,
  NumberScanner,
  type DecimalMark,
} from "./table-numbers.js";
import { faultAt } from "./table-splitter.js";
import { readTextFile } from "./text-encoding.js";

export interface ListedWord {
  /** From 1. */
  readonly line: number;
  readonly text: string;
}

export interface ListedNumber extends ListedWord {
  /** Multiplied by its unit's factor. */
  readonly value: number;
  /** As written; "" if there is none. */
  readonly unit: string;
}

export interface ListReading {
  /** The suffixes that a number may have, in small letters, each with its factor. */
  readonly units?: Readonly<Record<string, number>>;
  readonly decimal?: DecimalMark;
}

/** The suffixes of Bruker's delay lists, and their usual spellings, in seconds. */
export const SECONDS: Readonly<Record<string, number>> = {
  s: 1,
  m: 1e-3,
  ms: 1e-3,
  u: 1e-6,
  us: 1e-6,
  "\u00b5s": 1e-6,
  "\u03bcs": 1e-6,
  n: 1e-9,
  ns: 1e-9,
  min: 60,
  h: 3600,
};

const SPREADSHEET_ERROR = /^#(N\/A|[A-Z/0]+[!?])$/;

const isPadding = (character: string): boolean => /[\s,;]/.test(character);

/** Without the separators and quotation marks that a spreadsheet puts around a lone cell. */
function bareCell(line: string): string {
  let end = line.length;
  while (end > 0 && isPadding(line[end - 1])) end--;
  const cell = line.slice(0, end).replace(/^[\s;]+/, "");
  return /^"[^"]*"$/.test(cell) ? cell.slice(1, -1).trim() : cell;
}

/** One item a line, without blank lines and # comments. */
export function readWordList(file: InputFile): ListedWord[] {
  return readTextFile(file)
    .split("\n")
    .map((line, at) => ({ line: at + 1, text: bareCell(line) }))
    .filter(({ text }) => text !== "" && (!text.startsWith("#") || SPREADSHEET_ERROR.test(text)));
}

function splitUnit(text: string): [number: string, unit: string] {
  let end = text.length;
  while (end > 0 && /\p{L}/u.test(text[end - 1])) end--;
  return [text.slice(0, end).trim(), text.slice(end)];
}

function listMark(path: string, words: readonly ListedWord[]): DecimalMark {
  const marks = words.map(({ text }) => markImpliedBy(splitUnit(text)[0], true));
  const decided = marks.find((mark) => mark === "point" || mark === "comma");
  // Nobody groups the digits of such a list, so 1,234 needs other commas to be believed.
  const doubt = words.find(({ text }, at) => marks[at] === "either" && text.includes(","));
  if (!decided && doubt)
    throw faultAt(path, doubt.line, undefined, describeDoubt(quoted(doubt.text)), DECIMAL_HINT);
  return decided ?? "point";
}

/** A damaged first value must not pass for a title: every later value would go to the wrong plane. */
function isTitle(text: string): boolean {
  const mayBeValue = /^\P{L}*(\p{N}|$)|^\S\d*[.,]?\d+$|^\S+\s+\P{L}?\d\S*$|^[+-]?inf(inity)?$/iu;
  return !mayBeValue.test(text.slice(0, 200)) && !isEmptyNumber(text) && !text.startsWith("#");
}

/** One number a line, as in a vclist or vdlist. Lines of words above the first number are a title. */
export function readNumberList(file: InputFile, reading: ListReading = {}): ListedNumber[] {
  const { units = {}, decimal } = reading;
  const all = readWordList(file);
  const first = all.findIndex(({ text }) => !isTitle(text));
  if (first < 0) throw new UserError(`cannot read ${file.path}: it holds no numbers`);
  const words = all.slice(first);
  const mark = decimal ?? listMark(file.path, words);
  const scanner = new NumberScanner();
  return words.map(({ line, text }) => {
    const [number, unit] = splitUnit(text);
    const fault = (cause: string, hint: string): Error =>
      faultAt(file.path, line, undefined, cause, hint);
    if (
      /\d\s+\d/.test(number) ||
      !scanner.read(number, mark, decimal !== undefined || /[.,].*[.,]/.test(number))
    ) {
      const mixed =
        markImpliedBy(number, true) && `other numbers in the file have a decimal ${mark}`;
      throw fault(`${quoted(text)} is not a number`, mixed ?? "the list needs one number a line");
    }
    if (unit === "") return { line, text, unit, value: scanner.value };
    if (!Object.hasOwn(units, unit.toLowerCase())) {
      const known = listOf(Object.keys(units), "or");
      throw fault(
        `${quoted(text)} has an unknown unit`,
        known ? `use ${known}` : "write the number alone",
      );
    }
    // 9m is 0.009, which the product misses by a bit.
    const value = Number((scanner.value * units[unit.toLowerCase()]).toPrecision(15));
    return { line, text, unit, value };
  });
}
