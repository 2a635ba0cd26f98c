import type { KnownColumn } from "../../formats/tables/read.js";
import { tableWriterFor, writeTsv } from "../../formats/tables/write.js";
import type { Table } from "../../gdb/table.js";
import { loadTable, readAnyTable, saveTable } from "../../session/files/tables.js";
import type { Session } from "../../session/session.js";
import { optional, type Arguments } from "../command.js";
import * as is from "../types.js";

export const DECIMAL = {
  decimal: optional(
    is.choice("point", "comma"),
    "the decimal mark, for a file that leaves it in doubt",
  ),
};

/** The sentence of help for commands that write with `exportTable`. */
export const BY_EXTENSION =
  "A name that ends in .csv or .json gives that format; any other gives rNMR's tab-separated table.";

/** A table, or the path of a table file. A whole number is a table's handle, not a file name. */
export const tableOrFile: is.Type<Table | string> = {
  placeholder: "TABLE|FILE",
  expectation: "a table, or the file of one",
  typeScript: `${is.table.typeScript} | string`,
  completions: "paths",
  convert: (value, handles) =>
    typeof value === "string" && !/^\d+$/.test(value)
      ? is.path.convert(value, handles)
      : is.table.convert(value, handles),
};

/** The table of a `tableOrFile` argument. A file is read as `gdbRead` reads it. */
export function tableFrom(session: Session, source: Table | string): Table {
  return typeof source === "string" ? readAnyTable(session, source, {}) : source;
}

/** Reads a table file in which the `known` columns are expected. */
export function importTable(
  session: Session,
  { file, decimal }: { readonly file: string } & Arguments<typeof DECIMAL>,
  known: readonly KnownColumn[],
  others?: "checked",
): Table {
  return loadTable(session, file, { known, decimal, others });
}

/** Writes a table in the format of the file's extension, or else tab-separated. */
export function exportTable(session: Session, file: string, table: Table): void {
  saveTable(session, table, file, tableWriterFor(file, writeTsv));
}
