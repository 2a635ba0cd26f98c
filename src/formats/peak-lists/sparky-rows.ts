// Sparky's lists are laid out for the eye. A row leaves a gap where it has no value, adds the method
// of integration after a volume, and ends in free text, so its words need not match the header's.
import { least } from "d3-array";
import { inQuotes } from "../tables/cells.js";
import { faultAt } from "../tables/splitter.js";

interface Word {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** More than one blank stands before it. */
  readonly isPadded: boolean;
  /** It is a volume, and `end` is that of the method after it. */
  readonly hasMethod?: boolean;
}

/** The header must be among this many lines at the top. */
const MAX_TITLE_LINES = 100;
/** How many characters a value's end may be from its heading's, in a list that is aligned. */
const SLACK = 5;

const HEADER = /^[ \t]*Assignment +w1(?: [^,;|"\t]*)?$/i;
const HEADING = /(?:(?:Data|Fit) +Height|Fit +RMS(?: +%)?|Dev +w\d|\S+)(?: +\(\S+\))?/gi;
const SHIFT_HEADING = /^w\d$/i;
const NUMBER_HEADING =
  /^(w\d \(hz\)|lw\d( \(hz\))?|Dev w\d|(Data |Fit )?Height|Volume|Fit RMS( %)?|S\/N|Distance)$/i;
/** The columns that only an integrated peak has. */
const FIT_HEADING = /^(Volume|Fit |lw)/i;
/** Gaussian, Lorentzian, box, ellipse, or none. */
const METHOD = /^(ga|lo|bx|el|--)$/;
const VALUE = /^([-+−]?[.,]?\d|(NA|NaN|None|-)$)/;

function wordsOf(line: string, pattern: RegExp): Word[] {
  return [...line.matchAll(pattern)].map(({ 0: text, index }) => ({
    text: text.replace(/ +/g, " "),
    start: index,
    end: index + text.length,
    isPadded: index > 1 && line.startsWith("  ", index - 2),
  }));
}

/** Free text as a cell; NA if there is none. */
function textCell(text: string): string {
  if (text === "" || text === "NA") return "NA";
  return /^"[^"]*"$/.test(text) ? text : inQuotes(text);
}

class SparkyRows {
  private readonly shifts: Word[];
  private readonly measures: Word[];
  readonly hasNotes: boolean;

  constructor(
    private readonly path: string,
    private readonly header: readonly Word[],
    private readonly hasMethods: boolean,
  ) {
    this.shifts = header.filter(({ text }) => SHIFT_HEADING.test(text));
    this.measures = header.filter(({ text }) => NUMBER_HEADING.test(text));
    this.hasNotes = /^note$/i.test(header[header.length - 1].text);
  }

  get headings(): string[] {
    return ["Assignment", ...[...this.shifts, ...this.measures].map(({ text }) => text)];
  }

  /** A cell for each heading, and then the note. */
  cellsOf(line: string, lineNumber: number): string[] {
    const { shifts, measures, path } = this;
    const words = wordsOf(line, /"[^"]*"(?!\S)|\S+/g);
    const label = words.splice(0, this.labelLength(words));
    const ppm = words.splice(0, shifts.length);
    const lacking = shifts.at(ppm.length);
    if (lacking) throw faultAt(path, lineNumber, lacking.text, "the value is missing");
    const drift = this.driftOf(ppm);
    const values = this.takeValues(words, drift);
    if (!this.hasNotes && VALUE.test(words.at(0)?.text ?? "")) {
      const cause = `the row has more numbers than the header has columns: ${words[0].text} is one too many`;
      throw faultAt(path, lineNumber, undefined, cause, "give every column a heading");
    }
    const columns = this.columnsOf(values, drift);
    if (!columns) {
      const cause = "the row lacks a value, and its layout does not tell which";
      throw faultAt(path, lineNumber, undefined, cause, "write NA for a missing value");
    }
    const textOf = (run: readonly Word[]): string =>
      textCell(line.slice(run.at(0)?.start ?? 0, run.at(-1)?.end ?? 0));
    return [
      textOf(label),
      ...ppm.map(({ text }) => text),
      ...measures.map((heading) => values[columns.indexOf(heading)]?.text ?? "NA"),
      textOf(words),
    ];
  }

  /** A label may be missing, or be several words, as in "Gly 12". */
  private labelLength(words: readonly Word[]): number {
    const { shifts, measures, header } = this;
    const isLaidOut = shifts.every(({ isPadded }) => isPadded);
    const isValue = ({ text }: Word): boolean => VALUE.test(text);
    const isBare =
      words.length === shifts.length && words.every(({ text }) => /^-?\d*\.\d+$/.test(text));
    if (isBare || (isLaidOut && words[0].start > header[0].end && words[0].end === shifts[0].end))
      return 0;
    const length = words.findIndex((word, at) => at > 0 && isValue(word));
    if (length < 0 || isValue(words[0])) return 1;
    const numbers = words.slice(length).filter(isValue).length;
    if (numbers < shifts.length) return 1;
    const isSpare = isLaidOut
      ? words[length].end <= header[0].end && words.at(length + 1)?.isPadded
      : !this.hasNotes && numbers > shifts.length + measures.length;
    return isSpare && /^\d+$/.test(words[length].text) ? length + 1 : length;
  }

  /** How far a long label has pushed the row to the right; undefined if it is not aligned with the header. */
  private driftOf(ppm: readonly Word[]): number | undefined {
    const drifts = ppm.map(({ end }, at) => end - this.shifts[at].end);
    const isAligned =
      this.shifts.every(({ isPadded }) => isPadded) &&
      drifts.every((drift) => Math.abs(drift - drifts[0]) <= 1);
    return isAligned ? drifts.at(-1) : undefined;
  }

  /** Takes the values from the front of `words`, with their methods and units, and leaves the note. */
  private takeValues(words: Word[], drift: number | undefined): Word[] {
    const { measures, hasNotes } = this;
    const margin = (measures.at(-1)?.end ?? 0) + (drift ?? Infinity) + (hasNotes ? 0 : SLACK);
    const values: Word[] = [];
    while (words.length > 0 && values.length < measures.length) {
      const [word] = words;
      const isNote = (word.isPadded && word.start > margin) || (hasNotes && !VALUE.test(word.text));
      if (isNote) break;
      words.shift();
      const next = words.at(0);
      const hasMethod = next !== undefined && METHOD.test(next.text) && next.start - word.end < 3;
      if (hasMethod || /^hz$/i.test(next?.text ?? "")) words.shift();
      values.push(hasMethod ? { ...word, end: next.end, hasMethod } : word);
    }
    return values;
  }

  /** The heading of each value; undefined if that cannot be told. */
  private columnsOf(
    values: readonly Word[],
    drift: number | undefined,
  ): readonly (Word | undefined)[] | undefined {
    const { measures } = this;
    if (values.length === measures.length || values.length === 0) return measures;
    const distance = (value: Word, { end }: Word): number =>
      value.isPadded ? Math.abs(value.end - (drift ?? Infinity) - end) : Infinity;
    const above = values.map((value) => least(measures, (heading) => distance(value, heading)));
    const isUnder = above.every((heading, at) => heading && distance(values[at], heading) <= SLACK);
    if (isUnder && new Set(above).size === values.length) return above;
    const unfitted = measures.filter(({ text }) => !FIT_HEADING.test(text));
    const isUnfitted = this.hasMethods && values.every(({ hasMethod }) => !hasMethod);
    return isUnfitted && unfitted.length === values.length ? unfitted : undefined;
  }
}

/**
 * A Sparky list as a table with tabs between its cells, line for line. Undefined if the text is no
 * such list, or a table already. One with columns that Sparky does not write only has its no-break spaces made plain.
 */
export function sparkyAsTable(text: string, path: string): string | undefined {
  const plain = (part: string): string => part.replace(/[^\S\t\n ]/g, " ");
  const headerAt = text.split("\n", MAX_TITLE_LINES).findIndex((line) => HEADER.test(plain(line)));
  if (headerAt < 0) return undefined;
  const spaced = plain(text);
  const lines = spaced.split("\n");
  const header = wordsOf(lines[headerAt], HEADING);
  const rows = new SparkyRows(path, header, /\d (ga|lo|bx|el)\b/.test(spaced));
  const headings = [...rows.headings, "Note"];
  if (header.some(({ text }, at) => text.toLowerCase() !== headings.at(at)?.toLowerCase()))
    return spaced;
  const isRow = (line: string, at: number): boolean =>
    at > headerAt && !/^\s*(#(?!\d)|[-=\s]*$)/.test(line) && !HEADER.test(line);
  // A list whose every row is a word and a number for each heading needs no help.
  const full = new RegExp(String.raw`^ *[^\s"]+(?: +[-+]?\d[\d.eE+-]*){${header.length - 1}} *$`);
  if (!rows.hasNotes && lines.every((line, at) => full.test(line) || !isRow(line, at)))
    return spaced === text ? undefined : spaced;
  const cells = lines.map((line, at) => (isRow(line, at) ? rows.cellsOf(line, at + 1) : []));
  const hasNotes = rows.hasNotes || cells.some((row) => (row.at(-1) ?? "NA") !== "NA");
  cells[headerAt] = headings;
  return cells.map((row) => (hasNotes ? row : row.slice(0, -1)).join("\t")).join("\n");
}
