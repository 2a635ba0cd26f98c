import { UserError } from "../../base/errors.js";
import type { InputFile } from "../../base/files.js";
import type { Progress } from "../../base/progress.js";
import { quoted } from "../../base/text.js";
import {
  DECIMAL_HINT,
  describeAmbiguousMark,
  looksLikeNumber,
  markImpliedBy,
  NumberScanner,
  type DecimalMark,
} from "../tables/numbers.js";
import { BLANKS, faultAt, Splitter } from "../tables/splitter.js";
import { readTextBytes } from "../text-encoding.js";

/** The lines of a text file that hold numbers, one after the other in one array. */
export interface NumberRows {
  readonly values: number[];
  /** For each row: where it starts in `values`, and its line. A last start marks the end. */
  readonly starts: number[];
  readonly lines: number[];
  /** The rows whose first cell is empty or a word, as in the corner of a matrix. It counts as NaN. */
  readonly wordLed: number[];
  /** The lines with other words, which are no rows. `width` counts their cells. */
  readonly skipped: {
    readonly line: number;
    readonly word: string;
    readonly width: number;
    readonly hasNumber: boolean;
  }[];
}

/** Where several fit, the first wins: `1,5 2,5` is two numbers. */
const SEPARATORS = ["\t", ";", "|", BLANKS, ","];
const SAMPLE_LINES = 50;
const ROWS_PER_REPORT = 4096;
const MAX_SKIPPED_KEPT = 1000;

const scanner = new NumberScanner();

function readCell(cells: Splitter, cell: number, mark: DecimalMark): number | undefined {
  if (
    scanner.scan(cells.bytes, cells.starts[cell], cells.ends[cell]) &&
    (scanner.mark ?? mark) === mark
  )
    return scanner.value;
  return scanner.read(cells.text(cell), mark, true) && Number.isFinite(scanner.value)
    ? scanner.value
    : undefined;
}

/** The cells of the present line, without the empty ones that a spreadsheet leaves at its end. */
function filledCount(cells: Splitter): number {
  let count = cells.count;
  while (count > 0 && cells.isEmpty(count - 1)) count--;
  return count;
}

/** Whole lines from the middle of the file on, where there is no title. */
function sampleOf(bytes: Buffer): Buffer {
  const start = bytes.length > 2 ** 12 ? bytes.lastIndexOf("\n", bytes.length / 2) + 1 : 0;
  return bytes.subarray(start);
}

/** The separator under which most sampled lines have two or more numbers. */
function separatorOf(sample: Buffer, path: string): string {
  const scores = SEPARATORS.map((separator) => {
    const cells = new Splitter(sample, separator, path);
    let score = 0;
    for (let line = 0; line < SAMPLE_LINES && cells.next(); line++) {
      const texts = cells.texts().slice(0, Math.min(filledCount(cells), 20));
      // `1, 2` is parted by its comma, although `1,` could be a number.
      if (texts.filter((text) => looksLikeNumber(text) && !text.endsWith(",")).length > 1) score++;
    }
    return score;
  });
  return SEPARATORS[scores.indexOf(Math.max(...scores))];
}

/** The decimal mark, by majority of the first unambiguous numbers. `1,234` alone is refused; `1.234` is taken as it looks. */
function decimalMarkOf(sample: Buffer, separator: string, path: string): DecimalMark {
  const cells = new Splitter(sample, separator, path);
  const votes = { point: 0, comma: 0, either: 0 };
  let doubt: string | undefined;
  while (
    votes.point + votes.comma < SAMPLE_LINES &&
    votes.either < 1000 * SAMPLE_LINES &&
    cells.next()
  ) {
    for (const text of cells.texts()) {
      const mark = markImpliedBy(text, true);
      if (mark) votes[mark]++;
      if (mark === "either" && text.includes(",")) doubt ??= text;
    }
  }
  if (votes.point + votes.comma === 0 && doubt !== undefined)
    throw new UserError(
      `cannot read ${path}: ${describeAmbiguousMark(quoted(doubt))}`,
      DECIMAL_HINT,
    );
  return votes.comma > votes.point ? "comma" : "point";
}

export function readNumberRows(
  file: InputFile,
  decimal: DecimalMark | undefined,
  progress: Progress,
): NumberRows {
  const bytes = readTextBytes(file);
  const separator = separatorOf(sampleOf(bytes), file.path);
  const mark = decimal ?? decimalMarkOf(sampleOf(bytes), separator, file.path);
  const cells = new Splitter(bytes, separator, file.path);
  const rows: NumberRows = { values: [], starts: [0], lines: [], wordLed: [], skipped: [] };
  const { values, starts, lines, wordLed, skipped } = rows;
  for (let record = 0; cells.next(); record++) {
    if (record % ROWS_PER_REPORT === 0) progress(cells.fractionDone);
    const [start, count] = [values.length, filledCount(cells)];
    let cell = 0;
    for (; cell < count; cell++) {
      const value = readCell(cells, cell, mark);
      if (value === undefined && (cell > 0 || count < 3)) break;
      if (value !== undefined && !Number.isFinite(Math.fround(value)))
        throw faultAt(
          file.path,
          cells.line,
          String(cell + 1),
          `${value} is too large for a spectrum`,
        );
      values.push(value ?? NaN);
    }
    if (cell < count) {
      values.length = start;
      if (skipped.length < MAX_SKIPPED_KEPT)
        skipped.push({
          line: cells.line,
          word: cells.text(cell),
          width: count,
          hasNumber: cells.texts().some(looksLikeNumber),
        });
      continue;
    }
    if (Number.isNaN(values[start])) wordLed.push(lines.length);
    starts.push(values.length);
    lines.push(cells.line);
  }
  return rows;
}
