import { UserError } from "../base/errors.js";
import { didYouMean } from "../base/suggest.js";
import { quoted } from "../base/text.js";

/** How a column's cells are written as text. */
export interface Notation {
  /** A printf code, as on the FORMAT line of an NMRPipe table. Without one, all digits are written. */
  readonly format?: string;
  /** The lowest and highest precision among the numbers that were read, counted as `format` counts it. */
  readonly precisionRead?: readonly [lowest: number, highest: number];
}

/** An empty cell is NaN. */
export interface NumberColumn extends Notation {
  readonly name: string;
  readonly type: "number";
  readonly values: Float64Array;
}

/** An empty cell is null. */
export interface TextColumn extends Notation {
  readonly name: string;
  readonly type: "text";
  readonly values: readonly (string | null)[];
}

export type Column = NumberColumn | TextColumn;
export type Cell = number | string | null;

export function numberColumn(name: string, values: ArrayLike<number>): NumberColumn {
  return {
    name,
    type: "number",
    values: values instanceof Float64Array ? values : Float64Array.from(values),
  };
}

export function textColumn(name: string, values: readonly (string | null)[]): TextColumn {
  return { name, type: "text", values };
}

/** A number column if every cell is a number or empty, else a text column. */
export function columnOf(name: string, cells: readonly Cell[]): Column {
  if (cells.every((cell) => typeof cell !== "string"))
    return numberColumn(
      name,
      cells.map((cell) => cell ?? NaN),
    );
  return textColumn(
    name,
    cells.map((cell) => (cell === null ? null : String(cell))),
  );
}

export function cellAt(column: Column, row: number): Cell {
  const value = column.values[row];
  return Number.isNaN(value) ? null : value;
}

export function cellsOf(column: Column): Cell[] {
  return Array.from({ length: column.values.length }, (_, row) => cellAt(column, row));
}

/** The given rows of a column, in the given order. */
export function takeRows(column: Column, rows: ArrayLike<number>): Column {
  if (column.type === "text")
    return { ...column, values: Array.from(rows, (row) => column.values[row]) };
  const values = new Float64Array(rows.length);
  for (let at = 0; at < rows.length; at++) values[at] = column.values[rows[at]];
  return { ...column, values };
}

/** The content of a table whose columns are built lazily. */
export interface DeferredContent {
  readonly length: number;
  columns(): readonly Column[];
  notes(): readonly string[];
}

/** A table as data that can be stored, or sent to another thread. */
export interface PlainTable {
  readonly columns: readonly Column[];
  readonly notes: readonly string[];
}

/** Named columns of equal length. A table never changes; its methods give new ones. */
export class Table {
  readonly length: number;

  constructor(
    private readonly content: readonly Column[] | DeferredContent,
    private readonly givenNotes: readonly string[] = [],
  ) {
    this.length = "columns" in content ? content.length : (content.at(0)?.values.length ?? 0);
  }

  get columns(): readonly Column[] {
    return "columns" in this.content ? this.content.columns() : this.content;
  }

  /** Whole REMARK, DATA and # lines. */
  get notes(): readonly string[] {
    return "columns" in this.content ? this.content.notes() : this.givenNotes;
  }

  static fromPlain({ columns, notes }: PlainTable): Table {
    return new Table(columns, notes);
  }

  /** From plain objects; a key that a row lacks is an empty cell. */
  static fromRows(rows: readonly Readonly<Record<string, Cell | undefined>>[]): Table {
    const names = new Set(rows.flatMap((row) => Object.keys(row)));
    const cells = (name: string): Cell[] =>
      rows.map((row) => (Object.hasOwn(row, name) ? (row[name] ?? null) : null));
    return new Table([...names].map((name) => columnOf(name, cells(name))));
  }

  /** The rows of each table in turn. A column that some lack is empty in their rows. */
  static joined(tables: readonly Table[]): Table {
    const cells = (name: string): Cell[] =>
      tables.flatMap((table) => {
        const column = table.find(name);
        return column ? cellsOf(column) : new Array<Cell>(table.length).fill(null);
      });
    return new Table(
      [...new Set(tables.flatMap((table) => table.names))].map((name) =>
        columnOf(name, cells(name)),
      ),
    );
  }

  get names(): string[] {
    return this.columns.map((column) => column.name);
  }

  find(name: string): Column | undefined {
    return this.columns.find((column) => column.name === name);
  }

  column(name: string): Column {
    const column = this.find(name);
    if (column) return column;
    const hint = didYouMean(name, this.names) ?? `its columns are ${this.names.join(", ")}`;
    throw new UserError(`the table has no column ${quoted(name)}`, hint);
  }

  numbers(name: string): Float64Array {
    const column = this.column(name);
    if (column.type === "text")
      throw new UserError(`column ${quoted(name)} holds text, not numbers`);
    return column.values;
  }

  row(index: number): Record<string, Cell> {
    return Object.fromEntries(this.columns.map((column) => [column.name, cellAt(column, index)]));
  }

  rows(): Record<string, Cell>[] {
    return Array.from({ length: this.length }, (_, index) => this.row(index));
  }

  toPlain(): PlainTable {
    return { columns: this.columns, notes: this.notes };
  }

  toJSON(): Record<string, Cell>[] {
    return this.rows();
  }

  /** The given rows, in the given order. */
  take(rows: readonly number[]): Table {
    return new Table(
      this.columns.map((column) => takeRows(column, rows)),
      this.notes,
    );
  }

  /** Each column replaces the one of the same name, or else is appended. */
  withColumns(columns: readonly Column[]): Table {
    return new Table(
      [...new Map([...this.columns, ...columns].map((column) => [column.name, column])).values()],
      this.notes,
    );
  }
}
