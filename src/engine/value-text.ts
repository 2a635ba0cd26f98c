// Formats results for display: aligned tables, and Node's `inspect` for other values.
import { inspect } from "node:util";
import { count, displayWidth, pad, printable, printableLines, truncate } from "../base/text.js";
import { tableText, writeTsv } from "../formats/tables/write.js";
import { cellAt, Table, type Column } from "../gdb/table.js";
import type { Screen } from "../render/terminal/inline.js";
import { styled } from "../session/reporter.js";
import { isList, isRecord, Opaque, type Value } from "../session/value.js";

const MAX_CELL_WIDTH = 40;
const COLUMN_GAP = "  ";
/** The lines of a printed table that are not rows: the heading and the footer. */
export const TABLE_FRAME_ROWS = 2;

function describeSize(table: Table): string {
  return `${count(table.length, "row")} × ${count(table.columns.length, "column")}`;
}

/** One notation for a whole column, so that its decimal points line up. */
function numberFormat(values: readonly number[]): (value: number) => string {
  const largest = values
    .filter(Number.isFinite)
    .reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  if (largest < 1e9 && values.every(Number.isInteger)) return String;
  if (largest >= 1e5 || largest < 1e-2) return (value) => value.toExponential(4).replace("e+", "e");
  const decimals = Math.min(4, 5 - Math.floor(Math.log10(largest))) + (largest < 1 ? 2 : 0);
  // Beside a large value, a small one must not read as zero.
  return (value) =>
    value !== 0 && Math.abs(value) < 10 ** -decimals
      ? value.toExponential(1)
      : value.toFixed(decimals);
}

/**
 * The heading and the cells of the given rows, padded to one width. An undefined row is drawn as ⋮.
 */
function alignedColumn(column: Column, rows: readonly (number | undefined)[]): string[] {
  const cells = rows.map((row) => (row === undefined ? "⋮" : cellAt(column, row)));
  const spell = numberFormat(cells.filter((cell) => typeof cell === "number"));
  const texts = [column.name, ...cells].map((cell) =>
    typeof cell === "number" ? spell(cell) : truncate(printable(cell ?? ""), MAX_CELL_WIDTH),
  );
  const width = texts.reduce((widest, text) => Math.max(widest, displayWidth(text)), 0);
  return texts.map((text) => pad(text, width, column.type === "number" ? "right" : "left"));
}

/**
 * A table cut to the screen: its first and last rows, the columns that fit, and a footer with its
 * size and the columns left out.
 */
function alignedTable(
  table: Table,
  { columns: maxWidth, rows: maxRows, useColour }: Screen,
): string {
  const upTo = (length: number, first = 0): number[] =>
    Array.from({ length }, (_, offset) => first + offset);
  const tail = Math.floor((maxRows - 1) / 3);
  const rows =
    table.length <= maxRows
      ? upTo(table.length)
      : [...upTo(maxRows - 1 - tail), undefined, ...upTo(tail, table.length - tail)];
  const shown: string[][] = [];
  let width = 0;
  for (const column of table.columns) {
    const texts = alignedColumn(column, rows);
    width += displayWidth(texts[0]) + (shown.length > 0 ? COLUMN_GAP.length : 0);
    if (width > maxWidth && shown.length > 0) break;
    shown.push(texts);
  }
  const [heading, ...lines] = upTo(rows.length + 1).map((line) =>
    truncate(
      shown
        .map((texts) => texts[line])
        .join(COLUMN_GAP)
        .trimEnd(),
      maxWidth,
    ),
  );
  const hidden = table.names.slice(shown.length).map(printable);
  const footer =
    describeSize(table) + (hidden.length > 0 ? `; not shown: ${hidden.join(", ")}` : "");
  return [
    styled(heading, "bold", useColour),
    ...lines,
    styled(truncate(footer, maxWidth), "dim", useColour),
  ]
    .filter((line, at) => at > 0 || line !== "")
    .join("\n");
}

/** Prepares a value for `inspect`. A table inside another value is shown by its size only. */
function inspectable(value: Value): unknown {
  if (value instanceof Table)
    return { [inspect.custom]: () => `[table of ${describeSize(value)}]` };
  if (value instanceof Opaque) return { [inspect.custom]: () => printable(value.description) };
  if (isList(value)) return value.map(inspectable);
  return isRecord(value)
    ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inspectable(item)]))
    : value;
}

/** A value in full, as `print` gives it. In a pipe a table is tab-separated, with all its digits. */
export function printedText(value: Value, isTerminal: boolean, columns = Infinity): string {
  if (typeof value !== "object") return String(value);
  if (!(value instanceof Table))
    return inspect(inspectable(value), {
      depth: null,
      maxArrayLength: null,
      maxStringLength: null,
    });
  if (isTerminal) return alignedTable(value, { columns, rows: Infinity, useColour: false });
  return tableText(value, writeTsv).slice(0, -1);
}

/** A line's result at the console, cut to `screen`, with control characters made harmless. */
export function resultText(value: Value, screen: Screen): string {
  if (typeof value === "string") return printableLines(value);
  if (value instanceof Table) return alignedTable(value, screen);
  return inspect(inspectable(value), {
    colors: screen.useColour,
    breakLength: screen.columns,
    depth: 4,
  });
}

export function hasNothingToShow(value: Value): boolean {
  return value === undefined || value === "";
}
