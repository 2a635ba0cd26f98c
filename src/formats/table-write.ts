import { byExtension, type Write } from "../base/files.js";
import { cellAt, type Cell, type Table } from "../gdb/table.js";
import { splitSpan } from "../spectrum/region.js";
import { EMPTY_CELL, guardText } from "./table-cells.js";

export type TableWriter = (table: Table, write: Write) => void;

const ROWS_PER_WRITE = 4096;

function writeLines(table: Table, write: Write, line: (row: number) => string): void {
  for (const { start, count } of splitSpan({ start: 0, count: table.length }, ROWS_PER_WRITE)) {
    write(Array.from({ length: count }, (_, offset) => line(start + offset)).join(""));
  }
}

/** Numbers get the fewest digits that read back exactly. */
function delimited(separator: string): TableWriter {
  const spell = (cell: Cell): string => {
    if (typeof cell !== "string") return cell === null ? EMPTY_CELL : String(cell);
    const text = guardText(cell);
    // A spreadsheet may also split at a semicolon or a tab, and the rest could then start a formula.
    return text.includes(separator) || /["\n\r\t;]|,\s*[=+\-@]/.test(text)
      ? `"${text.replaceAll('"', '""')}"`
      : text;
  };
  const line = (cells: readonly Cell[]): string => `${cells.map(spell).join(separator)}\n`;
  return (table, write) => {
    write(line(table.names));
    writeLines(table, write, (row) => line(table.columns.map((column) => cellAt(column, row))));
  };
}

export const writeTsv = delimited("\t");

const writeJson: TableWriter = (table, write) => {
  write("[\n");
  writeLines(
    table,
    write,
    (row) => `${JSON.stringify(table.row(row))}${row < table.length - 1 ? "," : ""}\n`,
  );
  write("]\n");
};

const WRITERS: ReadonlyMap<string, TableWriter> = new Map([
  [".tsv", writeTsv],
  [".txt", writeTsv],
  [".csv", delimited(",")],
  [".json", writeJson],
]);

export function tableWriterFor(path: string): TableWriter {
  return byExtension(path, WRITERS);
}
