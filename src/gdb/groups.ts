import { cellsOf, type Cell, type Table } from "./table.js";

/** The rows of each distinct value in a column, in order of first appearance. */
export function rowsByValue(table: Table, name: string): Map<Cell, number[]> {
  const groups = new Map<Cell, number[]>();
  cellsOf(table.column(name)).forEach((cell, row) => {
    const rows = groups.get(cell);
    if (rows) rows.push(row);
    else groups.set(cell, [row]);
  });
  return groups;
}
