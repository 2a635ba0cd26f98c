import { UserError } from "../base/errors.js";
import { once } from "../base/lazy.js";
import { didYouMean } from "../base/suggest.js";
import { quoted, truncate } from "../base/text.js";
import { typeOfColumn, type VariableType } from "./notation.js";
import { IdList } from "./id-list.js";
import { PersistentArray } from "./persistent-array.js";
import { Table, type Cell, type Column, type Notation } from "./table.js";

/** A column's description; gdb calls a column a variable, and a row an entry. */
export interface Variable extends Notation {
  readonly id: number;
  readonly name: string;
  readonly type: VariableType;
}

/** A table's variables, in order. */
export class Schema {
  readonly order: IdList;
  private readonly byName: ReadonlyMap<string, Variable>;
  private readonly byId: ReadonlyMap<number, Variable>;

  constructor(readonly variables: readonly Variable[]) {
    this.order = IdList.of(Int32Array.from(variables, ({ id }) => id));
    this.byName = new Map(variables.map((variable) => [variable.name, variable]));
    this.byId = new Map(variables.map((variable) => [variable.id, variable]));
  }

  find(name: string): Variable | undefined {
    return this.byName.get(name);
  }

  at(id: number): Variable {
    const variable = this.byId.get(id);
    if (!variable) throw new RangeError(`there is no variable ${id}`);
    return variable;
  }

  with(changed: Variable): Schema {
    return new Schema([...new Map(this.byId).set(changed.id, changed).values()]);
  }
}

export function unknownVariable(name: string, where: string, names: readonly string[]): UserError {
  const hint = didYouMean(name, names) ?? truncate(`the variables are ${names.join(" ")}`, 400);
  return new UserError(`${where} has no variable ${quoted(name)}`, hint);
}

/**
 * One variable's cells by row id: the `original` column, overlaid with `edits`. Cells beyond both
 * are empty.
 */
export interface VariableCells {
  readonly original: () => Column["values"];
  readonly edits: PersistentArray<Cell>;
}

/** The text objects of a table or dBase. */
export interface TextObjects {
  readonly order: IdList;
  readonly texts: PersistentArray<string>;
}

/**
 * One immutable version of a table that gdb commands can edit. Rows and variables have ids that
 * survive sorting and editing. Versions share all that did not change.
 */
export interface Sheet {
  readonly kind: "table";
  readonly name: string;
  /** The id of its dBase. A table that another command returned is in none. */
  readonly parent?: number;
  readonly schema: Schema;
  readonly rows: IdList;
  /** By variable id. */
  readonly cells: PersistentArray<VariableCells>;
  readonly notes: TextObjects;
}

/** A variable with its cells, before it is part of a sheet. */
export interface VariableContent extends Omit<Variable, "id"> {
  readonly values: () => Column["values"];
}

export function notesOf(lines: readonly string[]): TextObjects {
  const texts = lines.reduce((all, line, id) => all.with(id, line), new PersistentArray<string>());
  return { order: IdList.upTo(lines.length), texts };
}

export function noteTexts({ order, texts }: TextObjects): string[] {
  return Array.from(order.ids(), (id) => texts.get(id) ?? "");
}

export function newSheet(
  name: string,
  length: number,
  contents: readonly VariableContent[],
  notes: readonly string[],
): Sheet {
  let cells = new PersistentArray<VariableCells>();
  const variables = contents.map(({ values, ...variable }, id) => {
    cells = cells.with(id, { original: values, edits: new PersistentArray() });
    return { ...variable, id };
  });
  const schema = new Schema(variables);
  return { kind: "table", name, schema, rows: IdList.upTo(length), cells, notes: notesOf(notes) };
}

export function sheetOf(name: string, table: Table): Sheet {
  const contents = table.columns.map((column): VariableContent => {
    const { name, format, precisionRead, values } = column;
    return { name, format, precisionRead, type: typeOfColumn(column), values: () => values };
  });
  return newSheet(name, table.length, contents, table.notes);
}

export function variableNamed({ schema, name: table }: Sheet, name: string): Variable {
  const variable = schema.find(name);
  if (variable) return variable;
  throw unknownVariable(
    name,
    `table ${quoted(table)}`,
    schema.variables.map((other) => other.name),
  );
}

function cellIn(cells: VariableCells | undefined, row: number): Cell {
  const edited = cells?.edits.get(row);
  if (edited !== undefined) return edited;
  const value = cells?.original()[row] ?? null;
  return Number.isNaN(value) ? null : value;
}

export function cellOf(sheet: Sheet, variable: number, row: number): Cell {
  return cellIn(sheet.cells.get(variable), row);
}

export function withCell(sheet: Sheet, variable: number, row: number, cell: Cell): Sheet {
  const { original, edits } = sheet.cells.get(variable) ?? {
    original: () => [],
    edits: new PersistentArray(),
  };
  return {
    ...sheet,
    cells: sheet.cells.with(variable, { original, edits: edits.with(row, cell) }),
  };
}

export function emptyValues(type: VariableType, length: number): Float64Array | (string | null)[] {
  return type === "string"
    ? new Array<null>(length).fill(null)
    : new Float64Array(length).fill(NaN);
}

/** The cells of the rows with these ids. */
export function variableValuesAt(
  sheet: Sheet,
  { id, type }: Variable,
  rows: Int32Array,
): Column["values"] {
  const cells = sheet.cells.get(id);
  const original = cells?.original();
  if (type === "string") return Array.from(rows, (row) => cellIn(cells, row) as string | null);
  const values = new Float64Array(rows.length);
  if (cells?.edits.isEmpty && original instanceof Float64Array)
    for (let at = 0; at < rows.length; at++) values[at] = original[rows[at]] ?? NaN;
  else
    for (let at = 0; at < rows.length; at++)
      values[at] = (cellIn(cells, rows[at]) as number | null) ?? NaN;
  return values;
}

/**
 * Cache for `variableValues`. It keeps one version of each column, or the undo history could hold a
 * copy for every step.
 */
const lastGathered = new WeakMap<
  VariableCells["original"],
  { cells: VariableCells; rows: IdList; values: Column["values"] }
>();

/** A variable's cells in row order. The same array is returned until they change. */
export function variableValues(sheet: Sheet, variable: Variable): Column["values"] {
  const { rows } = sheet;
  const cells = sheet.cells.get(variable.id);
  if (!cells) return emptyValues(variable.type, rows.length);
  if (rows.isPlain && cells.edits.isEmpty && cells.original().length === rows.length)
    return cells.original();
  const last = lastGathered.get(cells.original);
  if (last?.cells === cells && last.rows === rows) return last.values;
  const values = variableValuesAt(sheet, variable, rows.ids());
  lastGathered.set(cells.original, { cells, rows, values });
  return values;
}

export function columnOfVariable(sheet: Sheet, variable: Variable): Column {
  const { name, type, format, precisionRead } = variable;
  return {
    name,
    type: type === "string" ? "text" : "number",
    values: variableValues(sheet, variable),
    ...(format && { format }),
    ...(precisionRead && { precisionRead }),
  } as Column;
}

/** The same content, with ids from 0 and in no dBase. */
export function copySheet(sheet: Sheet, name: string): Sheet {
  return sheetOf(name, tableOfSheet(sheet));
}

/** A `Table` view of a sheet; its columns are gathered lazily. */
export function tableOfSheet(sheet: Sheet): Table {
  return new Table({
    length: sheet.rows.length,
    columns: once(() =>
      sheet.schema.variables.map((variable) => columnOfVariable(sheet, variable)),
    ),
    notes: () => noteTexts(sheet.notes),
  });
}
