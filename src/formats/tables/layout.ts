import { foldName } from "../../base/text.js";
import type { DecimalMark } from "./numbers.js";
import type { Splitter } from "./splitter.js";

/** A column that a kind of table is known to have. Its heading may differ in case and spacing. */
export interface KnownColumn {
  readonly name: string;
  /** A `shift` is a number that is never written with thousands separators. */
  readonly type: "number" | "shift" | "text";
  /** The column must be there, with a value in every row if it holds numbers. */
  readonly required?: boolean;
  /** Other programs' headings for it, best first. They serve where the file lacks `name`. */
  readonly aliases?: readonly string[];
  /** Text keeps the blanks at its ends. */
  readonly keepsBlanks?: boolean;
}

export interface TableReading {
  readonly known: readonly KnownColumn[];
  /** Settles numbers such as 1,234 where the file does not. */
  readonly decimal?: DecimalMark;
  /**
   * What the other columns hold. Unless said, one that is not all numbers is text. With `checked`
   * too, but a stray word among measurements is an error.
   */
  readonly others?: "number" | "text" | "checked";
}

/** Where the headings and rows of a file are. */
export interface Layout {
  readonly kind: "pipe" | "delimited" | "json";
  readonly headings: readonly string[];
  readonly headerLine: number;
  /** A printf code for each heading. */
  readonly formats?: readonly string[];
  /** Complete once all rows have been visited. */
  readonly notes: readonly string[];
  /** The number that stands for an empty cell. */
  readonly nullNumber?: number;
  /** The header does not put all cells in quotation marks, so these mean something where they stand. */
  readonly quotesSparingly: boolean;
  /** The present row. */
  readonly cells: Splitter;
  rewind(): void;
  nextRow(): boolean;
  /** A cell of the present row as text; null if it is empty. */
  label(cell: number, keepsBlanks?: boolean): string | null;
}

/** An East Asian keyboard types full-width brackets and letters, which NFKC makes plain. Its tables are slow to load. */
const foldHeading = (heading: string): string =>
  foldName(
    (/^[ -~]*$/.test(heading) ? heading : heading.normalize("NFKC")).replace(
      /^#(?=.)|[([]ppm[)\]]\s*$/gi,
      "",
    ),
  );

/** The known column, if any, that each heading stands for. */
export function matchHeadings(
  headings: readonly string[],
  known: readonly KnownColumn[],
): (KnownColumn | undefined)[] {
  const matches = new Array<KnownColumn | undefined>(headings.length).fill(undefined);
  if (known.length === 0) return matches;
  const folded = headings.map(foldHeading);
  const claim = (column: KnownColumn, name: string): boolean => {
    const wanted = foldHeading(name);
    const places = folded.flatMap((heading, at) => (heading === wanted && !matches[at] ? at : []));
    // `x` and `X` may be two columns. Twice the same heading is left for the caller to refuse.
    const exact = places.filter((at) => headings[at] === name);
    for (const at of exact.length > 0 ? exact : places) matches[at] = column;
    return places.length > 0;
  };
  for (const column of known.filter((column) => !claim(column, column.name)))
    column.aliases?.some((alias) => claim(column, alias));
  return matches;
}
