import type { Progress } from "../../base/progress.js";
import { count, quoted } from "../../base/text.js";
import { isEmptyNumber, SPREADSHEET_ERROR } from "./cells.js";
import type { KnownColumn, TableLayout } from "./layout.js";
import {
  DECIMAL_HINT,
  describeAmbiguousMark,
  markImpliedBy,
  NumberScanner,
  type DecimalMark,
} from "./numbers.js";
import { faultAt } from "./splitter.js";

const ROWS_PER_REPORT = 4096;
/** Where all types are declared, this many rows are searched for the decimal mark. */
const ROWS_FOR_MARK = 1000;

/** A letter with which no number, inf, NaN, NA or None starts. It spares making a string of the cell. */
function startsLikeWord(byte: number): boolean {
  const small = byte | 0x20;
  return small >= 0x61 && small <= 0x7a && small !== 0x69 && small !== 0x6e;
}

/** A heading of the file, and where its cells are. */
export interface Field extends Partial<KnownColumn> {
  /** What the file calls it, for messages. */
  readonly heading: string;
  readonly name: string;
  readonly position: number;
  /** It has no heading, and is left out if it has no cells either. */
  readonly isUnnamed: boolean;
  readonly format?: string;
}

interface AmbiguousNumber {
  readonly line: number;
  readonly text: string;
  /** The number of such cells in the column. */
  count: number;
}

/** Counts of the kinds of cell in a column. */
export class ColumnTally {
  numbers = 0;
  /** Numbers with a decimal mark or an exponent. */
  reals = 0;
  numberLikeLabels = 0;
  quotedNumbers = 0;
  words = 0;
  /** Those of the words that a spreadsheet left in place of a result. */
  failedFormulas = 0;
  /** Such as None or -, which is an empty cell among numbers only. */
  placeholders = 0;
  /** Numbers that allow only this decimal mark. */
  point = 0;
  comma = 0;
  /** Numbers with two marks or more, of which some must separate thousands. */
  grouped = 0;
  /** The first number in which this mark could also separate thousands. */
  readonly doubts: Partial<Record<DecimalMark, AmbiguousNumber>> = {};

  constructor(readonly field: Field) {}

  get isBlank(): boolean {
    return this.numbers + this.words + this.placeholders === 0;
  }
}

/** Calls `visit` on each row, until it returns false. A row of the wrong length is an error. */
export function visitRows(
  layout: TableLayout,
  fields: readonly Field[],
  progress: Progress,
  visit: (row: number) => boolean,
): void {
  const { cells, headings } = layout;
  const needed = (fields.findLast((field) => !field.isUnnamed)?.position ?? -1) + 1;
  const misfit = (field: Field | undefined, hint: string): Error => {
    const cause = `the row has ${count(cells.count, "cell")} and the header ${headings.length}`;
    return faultAt(cells.path, cells.line, field?.heading, cause, hint);
  };
  layout.rewind();
  for (let row = 0; layout.nextRow(); row++) {
    if (row % ROWS_PER_REPORT === 0) progress(cells.fractionDone);
    if (cells.openQuoteLine !== undefined) {
      const cause = "a quotation mark is opened and never closed";
      throw faultAt(cells.path, cells.openQuoteLine, undefined, cause);
    }
    if (cells.count < needed) {
      const missing = fields.find((field) => field.position >= cells.count);
      throw misfit(missing, "write NA for a missing value");
    }
    for (let cell = headings.length; cell < cells.count; cell++) {
      if (cells.text(cell) !== "")
        throw misfit(undefined, "put quotation marks around a cell that holds the separator");
    }
    while (cells.count < headings.length) cells.endWith(cells.count);
    if (!visit(row)) return;
  }
}

/** The first pass over the rows, which infers what the header leaves open: the columns' types and the decimal mark. */
export class ColumnSurvey {
  readonly tallies: readonly ColumnTally[];
  /** Some cells stand without quotation marks, so a number that has them is meant as text. */
  private quotesMeanText: boolean;
  private readonly scanner = new NumberScanner();

  constructor(
    private readonly layout: TableLayout,
    fields: readonly Field[],
    progress: Progress,
  ) {
    this.tallies = fields.map((field) => new ColumnTally(field));
    this.quotesMeanText = layout.quotesSparingly;
    const open = this.tallies.filter(({ field }) => field.type !== "text" || field.isUnnamed);
    const needsAll = fields.some((field) => !field.type || field.isUnnamed);
    visitRows(layout, fields, progress, (row) => {
      for (const tally of open) this.look(tally);
      return (
        needsAll || row < ROWS_FOR_MARK || open.every(({ point, comma }) => point + comma === 0)
      );
    });
  }

  /** Whether a column of no declared type holds numbers. With `isChecked`, a few words do not change that. */
  holdsNumbers(tally: ColumnTally, isChecked: boolean): boolean {
    const { numbers, reals, words } = tally;
    if (numbers === 0) return tally.isBlank;
    if (this.quotesMeanText && tally.quotedNumbers > 0) return false;
    if (words > 0)
      return isChecked && ((reals > 0 && numbers >= words) || words === tally.failedFormulas);
    return tally.numberLikeLabels === 0 || reals > 0;
  }

  /** The decimal mark of most numbers. Those that disagree then fail as unreadable. */
  decimalMark(numeric: readonly ColumnTally[]): DecimalMark {
    const { cells } = this.layout;
    const votes = (tallies: readonly ColumnTally[], mark: DecimalMark): number =>
      tallies.reduce((sum, tally) => sum + tally[mark], 0);
    const refuseDoubt = (tallies: readonly ColumnTally[], mark: DecimalMark): void => {
      const { doubts, field } = tallies.find((tally) => tally.doubts[mark]) ?? {};
      const doubt = doubts?.[mark];
      if (!doubt) return;
      const cause = describeAmbiguousMark(quoted(doubt.text));
      throw faultAt(cells.path, doubt.line, field?.heading, cause, DECIMAL_HINT);
    };
    // Columns declared numeric decide first: "1,2" in another may be a list.
    const declared = numeric.filter(({ field }) => field.type);
    const voters = votes(declared, "point") + votes(declared, "comma") > 0 ? declared : numeric;
    const [points, commas] = [votes(voters, "point"), votes(voters, "comma")];
    if (points + commas === 0) refuseDoubt(numeric, "comma");
    const mark = commas > points ? "comma" : "point";
    // To read 8.123 as 8123 takes a number like 1.234,5 beside it, or a clear majority.
    const other = mark === "point" ? "comma" : "point";
    const doubtful = numeric.reduce((sum, { doubts }) => sum + (doubts[other]?.count ?? 0), 0);
    const isUsual = mark === "point" || cells.separator === ";";
    const isClear = isUsual && Math.min(points, commas) === 0 && votes(numeric, mark) >= doubtful;
    if (!isClear)
      refuseDoubt(
        numeric.filter((tally) => tally.grouped === 0),
        other,
      );
    return mark;
  }

  private look(tally: ColumnTally): void {
    const { layout, scanner } = this;
    const { cells } = layout;
    const { position, type } = tally.field;
    if (cells.isEmpty(position)) return;
    const isQuoted = cells.isQuoted[position];
    if (!isQuoted) this.quotesMeanText = true;
    const mayBeGrouped = type !== "shift" && layout.kind !== "pipe";
    let mark: DecimalMark | "either" | undefined;
    if (scanner.scan(cells.bytes, cells.starts[position], cells.ends[position]))
      mark = scanner.couldBeGrouped && mayBeGrouped ? "either" : scanner.mark;
    else if (startsLikeWord(cells.bytes[cells.starts[position]]) && layout.kind !== "pipe")
      return void tally.words++;
    else {
      const text = cells.text(position).trim();
      if (layout.label(position) === null || text === "") return;
      if (isEmptyNumber(text)) return void tally.placeholders++;
      if (SPREADSHEET_ERROR.test(text)) tally.failedFormulas++;
      mark = markImpliedBy(text, mayBeGrouped);
      if (!scanner.read(text, mark === "comma" ? mark : "point", mayBeGrouped))
        return void tally.words++;
      if (/[.,].*[.,]/.test(text)) tally.grouped++;
    }
    tally.numbers++;
    if (scanner.couldBeLabel) tally.numberLikeLabels++;
    else if (mark !== undefined || scanner.hasExponent) tally.reals++;
    if (isQuoted && !cells.text(position).includes(cells.separator)) tally.quotedNumbers++;
    if (mark === "either") {
      const seen = scanner.mark ?? "comma";
      (tally.doubts[seen] ??= { line: cells.line, text: cells.text(position), count: 0 }).count++;
    } else if (mark) tally[mark]++;
  }
}
