/** What stands for an empty cell in a number column. In a text column only "" and NA do. */
const EMPTY_NUMBERS = new Set([
  "",
  "na",
  "nan",
  "n/a",
  "#n/a",
  "none",
  "null",
  "-",
  "\u2013",
  "\u2014",
]);

export const EMPTY_CELL = "NA";

/** Text that a spreadsheet would run as a formula or that we would read as empty, behind any guards. */
const NEEDS_GUARD = /^'*(?:[=+\-@\s]|NA$|$)/;

export function isEmptyNumber(cell: string): boolean {
  return cell.length <= 4 && EMPTY_NUMBERS.has(cell.toLowerCase());
}

/** A leading apostrophe tells a spreadsheet that the cell is text. */
export function guardText(text: string): string {
  return NEEDS_GUARD.test(text) ? `'${text}` : text;
}

export function unguardText(cell: string): string | null {
  if (cell === "" || cell === EMPTY_CELL) return null;
  return cell.startsWith("'") && NEEDS_GUARD.test(cell) ? cell.slice(1) : cell;
}
