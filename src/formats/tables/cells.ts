/** What stands for an empty cell in a number column. In a text column only "" and NA do. */
const EMPTY_NUMBER = /^(|na|[+-]?nan|#?n\/a|none|null|\(null\)|--?|[\u2013\u2014])$/i;

export const EMPTY_CELL = "NA";

/**
 * Behind any guards: text that a spreadsheet would run as a formula, that we would read as empty,
 * or that is a number with a comma, whose quotation marks would prove nothing in CSV.
 */
const NEEDS_GUARD =
  /^'*(?:[=+\-@\t\r\n]| +[=+\-@]|NA$|\s*$|(?=[^,]*,)[\u2212\d.,][\d.,eE+\-'\s]*$)/;

/** How a spreadsheet's last row starts if it sums up the others. */
export const TOTALS_LABEL = /^((grand )?totals?|sum|summe):?$/i;

/** What a formula leaves that has failed, such as #DIV/0!. */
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
