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
  /** Although it is `required`, a row may lack its value. */
  readonly mayHaveGaps?: boolean;
  /** It keeps the heading that the file gives it. */
  readonly keepsHeading?: boolean;
  /** Text keeps the blanks at its ends. */
  readonly keepsBlanks?: boolean;
}

export interface TableReading {
  readonly known: readonly KnownColumn[];
  /** The decimal mark, for files in which numbers such as 1,234 are ambiguous. */
  readonly decimal?: DecimalMark;
  /**
   * The type of the columns that are not `known`. By default, one that is not all numbers is text.
   * `checked` is the same, except that a stray word in a mostly numeric column is an error.
   */
  readonly others?: "number" | "text" | "checked";
}

/** Where the headings and rows of a file are. */
export interface TableLayout {
  readonly kind: "pipe" | "delimited" | "json";
  readonly headings: readonly string[];
  readonly headerLine: number;
  /** A printf code for each heading. */
  readonly formats?: readonly string[];
  /** Complete once all rows have been visited. */
  readonly notes: readonly string[];
  /** The number that stands for an empty cell. */
  readonly nullNumber?: number;
  /** The header quotes only cells that need it, so a quoted number in a row is meant as text. */
  readonly quotesSparingly: boolean;
  /** The present row. */
  readonly cells: Splitter;
  rewind(): void;
  nextRow(): boolean;
  /** A cell of the present row as text; null if it is empty. */
  label(cell: number, keepsBlanks?: boolean): string | null;
}

/** A heading as it is compared. NFKC turns full-width brackets and letters into ASCII; it is slow to load, so ASCII skips it. */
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
