/** What stands for an empty cell in a number column. In a text column only "" and NA do. */
const EMPTY_NUMBER = /^(|na|[+-]?nan|#?n\/a|none|null|\(null\)|--?|[\u2013\u2014])$/i;

export const EMPTY_CELL = "NA";

/**
 * Text that needs a leading apostrophe, not counting those that it has: what a spreadsheet would run as
 * a formula (CSV injection), what we would read as empty, and a number with a comma, which CSV quotes anyway.
 */
const NEEDS_GUARD =
  /^'*(?:[=+\-@\t\r\n]| +[=+\-@]|NA$|\s*$|(?=[^,]*,)[\u2212\d.,][\d.,eE+\-'\s]*$)/;

/** The first cell of a spreadsheet's row of totals. */
export const TOTALS_LABEL = /^((grand )?totals?|sum|summe):?$/i;

/** The result of a failed spreadsheet formula, such as #DIV/0!. */
export const SPREADSHEET_ERROR = /^#(N\/A|[A-Z/0]+[!?])$/;

export function isEmptyNumber(cell: string): boolean {
  return EMPTY_NUMBER.test(cell);
}

/** A leading apostrophe tells a spreadsheet that the cell is text. */
export function guardText(text: string): string {
  return NEEDS_GUARD.test(text) ? `'${text}` : text;
}

export function unguardText(cell: string): string | null {
  if (cell === "" || cell === EMPTY_CELL) return null;
  return cell.startsWith("'") && NEEDS_GUARD.test(cell) ? cell.slice(1) : cell;
}

export function inQuotes(text: string): string {
  return `"${text.replaceAll('"', '""')}"`;
}
