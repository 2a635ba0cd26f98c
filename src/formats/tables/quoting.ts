import { TOTALS_LABEL } from "./cells.js";
import { looksLikeNumber } from "./numbers.js";
import { isKeyword } from "./pipe.js";

/** Whether the text of the cell at `position`, in a row of `width` cells, would be misread without quotation marks. */
export function needsQuotes(
  text: string,
  separator: string,
  position: number,
  width: number,
): boolean {
  return (
    text.includes(separator) ||
    // A spreadsheet may also split at these, and the rest could then start a formula.
    /["\n\r\t;|]|,\s*[=+\-@]|^\s|\s$/.test(text) ||
    looksLikeNumber(text) ||
    (position === 0 && (isKeyword(text.split(/\s/, 1)[0]) || text.startsWith("["))) ||
    (position === 0 && TOTALS_LABEL.test(text)) ||
    (width === 1 && /[ ,]/.test(text))
  );
}
