import { clamp, shortNumber } from "../../base/numbers.js";
import { displayWidth, printable } from "../../base/text.js";
import { findMatches } from "../../gdb/join.js";
import { conditionsInM, QueryNaming } from "../../gdb/query.js";
import { sheetOf } from "../../gdb/sheet.js";
import { cellAt, Table, type Column } from "../../gdb/table.js";
import type { Size } from "../../render/scene.js";
import type { Session } from "../../session/session.js";
import { ListCursor, overflowText } from "./list-cursor.js";
import { bold, fitToWidth, inverse } from "./panel.js";

const MAX_COLUMN_CELLS = 24;
const SHOWN_DIGITS = 7;
/** Tells a filter that is a condition from one that is text to search for. */
const CONDITION = /[<>]|[=!]=|^!?\w+\(.*\)$/;

function shownCell(column: Column, row: number): string {
  const cell = cellAt(column, row);
  if (typeof cell !== "number") return cell ?? "";
  return Number.isSafeInteger(cell) && Math.abs(cell) < 1e10
    ? String(cell)
    : shortNumber(cell, SHOWN_DIGITS);
}

/** The rows that meet a gdb condition in M syntax, or else have this text or number in a cell. */
function rowsMatching(table: Table, filter: string, { report }: Session): ArrayLike<number> {
  if (CONDITION.test(filter)) {
    const condition = conditionsInM(filter, new QueryNaming([sheetOf("", table)]));
    return findMatches({ ...condition, rowCounts: [table.length] }, () => report.poll())[0];
  }
  const [text, number] = [filter.toLowerCase(), Number(filter)];
  const isHit = new Uint8Array(table.length);
  for (const { values } of table.columns)
    values.forEach((value, row) => {
      if (typeof value === "string" ? value.toLowerCase().includes(text) : value === number)
        isHit[row] = 1;
    });
  return [...isHit.keys()].filter((row) => isHit[row]);
}

/** A scrolling table with a cursor, a filter and marked rows. Only the visible cells are formatted. */
export class TableGrid {
  table = new Table([]);
  filter = "";
  /** Rows of the table, from 0. */
  readonly marked = new Set<number>();
  private readonly cursor = new ListCursor();
  /** The rows that pass the filter; undefined without a filter. */
  private filteredRows?: ArrayLike<number>;
  private columnAt = 0;
  private firstColumn = 0;
  /** Column widths in cells. They only grow, so that columns do not jump during scrolling. */
  private readonly widths = new Map<string, number>();
  /** The right edge of each visible column, in cells. */
  private edges: number[] = [];
  /** The width of the row numbers, in cells. */
  private gutter = 0;

  /** `leading` names the columns that are shown first. */
  constructor(
    private readonly session: Session,
    private readonly leading: readonly string[] = [],
  ) {}

  get length(): number {
    return this.filteredRows?.length ?? this.table.length;
  }

  /** The table's row under the cursor. */
  get row(): number | undefined {
    return this.length === 0 ? undefined : this.rowAt(Math.min(this.cursor.at, this.length - 1));
  }

  get column(): Column | undefined {
    return this.columns.at(this.columnAt);
  }

  /** What an edit applies to: the marked rows, or else the one under the cursor. */
  get chosen(): number[] {
    if (this.marked.size > 0) return [...this.marked].sort((a, b) => a - b);
    return this.row === undefined ? [] : [this.row];
  }

  /** The scroll indicator for columns. Rows need none, since they are numbered. */
  get overflow(): string {
    const after = this.table.columns.length - this.firstColumn - this.edges.length;
    return overflowText(["←", this.firstColumn], ["→", after]);
  }

  private get columns(): readonly Column[] {
    const { table, leading } = this;
    const others = table.columns.filter(({ name }) => !leading.includes(name));
    return [...leading.flatMap((name) => table.find(name) ?? []), ...others];
  }

  /** Shows a new version of the table. Marks are cleared, unless the rows have kept their order. */
  follow(table: Table, keepsOrder = false): void {
    if (table === this.table) return;
    this.table = table;
    if (!keepsOrder) this.marked.clear();
    this.columnAt = Math.min(this.columnAt, Math.max(0, table.columns.length - 1));
    try {
      this.setFilter(this.filter);
    } catch (error) {
      this.setFilter("");
      throw error;
    }
  }

  /** A row that is hidden loses its mark, so that no edit reaches what cannot be seen. */
  setFilter(filter: string): void {
    this.filteredRows = filter === "" ? undefined : rowsMatching(this.table, filter, this.session);
    this.filter = filter;
    if (!this.filteredRows || this.marked.size === 0) return;
    const shown = new Set(Array.from(this.filteredRows));
    for (const row of this.marked) if (!shown.has(row)) this.marked.delete(row);
  }

  /** Moves the cursor to a row of the table, and clears the filter if it hides that row. */
  goTo(row: number): void {
    const at = this.filteredRows ? Array.from(this.filteredRows).indexOf(row) : row;
    if (at < 0) this.setFilter("");
    this.cursor.moveTo(at < 0 ? row : at, this.length);
  }

  /** Returns whether the key is one that moves or marks. */
  press(key: string): boolean {
    const { cursor, marked, row, length } = this;
    const across = { left: -1, "shift-tab": -1, right: 1, tab: 1 }[key];
    if (across) this.columnAt = clamp(this.columnAt + across, 0, this.table.columns.length - 1);
    else if (key === " " && row !== undefined) {
      if (!marked.delete(row)) marked.add(row);
      cursor.move("down", length);
    } else if ((key === "shift-up" || key === "shift-down") && row !== undefined) {
      cursor.move(key.slice("shift-".length), length);
      marked.add(row).add(this.rowAt(cursor.at));
    } else if (key === "*" && marked.size > 0) marked.clear();
    else if (key === "*") for (let at = 0; at < length; at++) marked.add(this.rowAt(at));
    else return cursor.move(key, length);
    return true;
  }

  /** Moves the cursor to a clicked cell. Returns `again` if the cursor was on that cell already. */
  click(x: number, y: number): "heading" | "again" | undefined {
    const at = this.cursor.first + y - 1;
    const inView = this.edges.findIndex((edge) => x < edge);
    if (at >= this.length || inView < 0) return undefined;
    if (x < this.gutter) {
      if (y > 0 && !this.marked.delete(this.rowAt(at))) this.marked.add(this.rowAt(at));
      return undefined;
    }
    const isAgain = at === this.cursor.at && this.firstColumn + inView === this.columnAt;
    this.columnAt = this.firstColumn + inView;
    if (y === 0) return "heading";
    this.cursor.at = at;
    return isAgain ? "again" : undefined;
  }

  lines({ width, height }: Size): string[] {
    const places = this.cursor.inView(this.length, height - 1);
    const rows = places.map((at) => this.rowAt(at));
    this.gutter = String(this.table.length).length + 2;
    const shown = this.columnsInView(rows, width - this.gutter);
    let edge = this.gutter;
    this.edges = shown.map(({ cells }) => (edge += cells + 1));
    const line = (start: string, textOf: (column: Column) => string, isHere: boolean): string =>
      fitToWidth(start, this.gutter - 1, "right") +
      shown
        .map(({ column, cells }, at) => {
          const text = fitToWidth(textOf(column), cells, column.type === "text" ? "left" : "right");
          return ` ${isHere && this.firstColumn + at === this.columnAt ? inverse(text) : text}`;
        })
        .join("");
    return [
      bold(line("", ({ name }) => name, false)),
      ...rows.map((row, at) => {
        const isHere = places[at] === this.cursor.at;
        const start = `${this.marked.has(row) ? "*" : ""}${row + 1}`;
        const text = line(start, (column) => shownCell(column, row), isHere);
        return isHere || this.marked.has(row) ? bold(text) : text;
      }),
    ];
  }

  private rowAt(place: number): number {
    return this.filteredRows?.[place] ?? place;
  }

  /** The columns that fit whole, since a truncated number would read as another number. */
  private columnsInView(rows: number[], room: number): { column: Column; cells: number }[] {
    const { columns, widths } = this;
    const sized = (column: Column): { column: Column; cells: number } => {
      const texts = [column.name, ...rows.map((row) => shownCell(column, row))];
      const needed = texts.map((text) => displayWidth(printable(text.slice(0, 100))));
      widths.set(column.name, Math.max(1, widths.get(column.name) ?? 0, ...needed));
      return { column, cells: Math.min(widths.get(column.name) ?? 1, MAX_COLUMN_CELLS, room) };
    };
    this.firstColumn = clamp(this.firstColumn, this.columnAt - room / 2, this.columnAt);
    for (this.firstColumn = Math.ceil(this.firstColumn); ; this.firstColumn++) {
      const shown = [];
      let used = -1;
      for (const column of columns.slice(this.firstColumn, this.firstColumn + room)) {
        const next = sized(column);
        if ((used += next.cells + 1) > room) break;
        shown.push(next);
      }
      if (this.firstColumn + Math.max(1, shown.length) > this.columnAt) return shown;
    }
  }
}
