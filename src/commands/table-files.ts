import { extname } from "node:path";
import { readTable, type KnownColumn } from "../formats/table-read.js";
import { tableWriterFor, writeTsv } from "../formats/table-write.js";
import type { Table } from "../gdb/table.js";
import type { Session } from "../session/session.js";
import { optional, type Arguments } from "./command.js";
import * as is from "./types.js";

export const DECIMAL = {
  decimal: optional(
    is.choice("point", "comma"),
    "the decimal mark, for a file that leaves it in doubt",
  ),
};

export const BY_EXTENSION =
  "A name that ends in .csv or .json gives that format; any other gives rNMR's tab-separated table.";

export function importTable(
  session: Session,
  { file, decimal }: { readonly file: string } & Arguments<typeof DECIMAL>,
  known: readonly KnownColumn[],
  others?: "checked",
): Table {
  const progress = session.report.progress(`reading ${file}`);
  return readTable(session.files.read(file), { known, decimal, others }, progress);
}

export function exportTable(session: Session, file: string, table: Table): void {
  const writeTable = /^\.(csv|json)$/i.test(extname(file)) ? tableWriterFor(file) : writeTsv;
  session.files.write(file, (write) => writeTable(table, write));
}
