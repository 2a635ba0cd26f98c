import { basename, extname, join } from "node:path";
import { UserError } from "../base/errors.js";
import { count, listOf, quoted } from "../base/text.js";
import type { DecimalMark } from "../formats/table-numbers.js";
import { readPdb, writePdb } from "../formats/table-pdb.js";
import { readPipeTable, readTable, type TableReading } from "../formats/table-read.js";
import { gdbWriterFor, noteLines, writePipeTable } from "../formats/table-write.js";
import { isTextFile, readTextFile } from "../formats/text-encoding.js";
import type { PlainDBase } from "../gdb/database.js";
import { coarselyRoundedRows, numberSpeller } from "../gdb/notation.js";
import { noteTexts } from "../gdb/sheet.js";
import type { Table } from "../gdb/table.js";
import type { Session } from "./session.js";

/** In a dBase's folder: its own annotations. */
const NOTES_FILE = "dBase.remarks";
const USUAL_EXTENSION = ".tab";
/** A file with another extension is a table only if it has a VARS line. */
const TABLE_EXTENSION = /\.(tab|tbl|csv|tsv|json|pdb)$/i;
const PDB_EXTENSION = /\.(pdb|ent)$/i;

export interface TableOptions {
  readonly pdb?: boolean;
  readonly decimal?: DecimalMark;
  /** Columns that hold labels, whatever these look like. */
  readonly text?: readonly string[];
}

function readingFor({ decimal, text = [] }: TableOptions): TableReading {
  return { known: text.map((name) => ({ name, type: "text" })), decimal, others: "checked" };
}

/** A table is named after its file, so that writing its dBase gives the same file again. */
export function tableNameFor(path: string): string {
  return basename(path, USUAL_EXTENSION);
}

export function readAnyTable(session: Session, path: string, options: TableOptions): Table {
  const file = session.files.read(path);
  const progress = session.report.progress(`reading ${path}`);
  return options.pdb || PDB_EXTENSION.test(path)
    ? readPdb(file, progress)
    : readTable(file, readingFor(options), progress);
}

function tableIfAny(session: Session, path: string, options: TableOptions): Table | undefined {
  const { files, report } = session;
  if (TABLE_EXTENSION.test(path)) return readAnyTable(session, path, options);
  if (!isTextFile(files.peek(path))) return undefined;
  return readPipeTable(files.read(path), readingFor(options), report.progress(`reading ${path}`));
}

/** The tables in a folder. Its other files are named in a note. */
export function readDBase(
  session: Session,
  folder: string,
  options: TableOptions,
): Omit<PlainDBase, "name"> {
  const { files, report } = session;
  const paths = files.list(folder).filter((path) => files.kindOf(path) === "file");
  const notesPath = paths.find((path) => basename(path) === NOTES_FILE);
  const skipped: string[] = [];
  const tables = paths.flatMap((path) => {
    if (path === notesPath) return [];
    const table = tableIfAny(session, path, options);
    if (!table) skipped.push(basename(path));
    return table ? { name: tableNameFor(path), ...table.toPlain() } : [];
  });
  const shown =
    skipped.length > 5 ? [...skipped.slice(0, 4), `${skipped.length - 4} more`] : skipped;
  if (skipped.length > 0) report.note(`no table in ${listOf(shown, "and")}`);
  const notes = notesPath ? readTextFile(files.read(notesPath)).split("\n").filter(Boolean) : [];
  return { notes, tables };
}

function checkHasVariables(table: Table, path: string): void {
  if (table.columns.length === 0 && !/\.json$/i.test(path))
    throw new UserError(`cannot write ${path}: the table has no variables`);
}

function warnOfRounding({ report }: Session, table: Table, path: string): void {
  for (const column of table.columns) {
    const rows = coarselyRoundedRows(column);
    if (rows.length === 0) continue;
    const value = Number(column.values[rows[0]]);
    const others = rows.length > 1 ? `, and spoils ${count(rows.length - 1, "more row")}` : "";
    report.warn(
      `${path}, row ${rows[0] + 1}, column ${column.name}: the format ${column.format} writes ${value} as ` +
        `${numberSpeller(column)(value).trim()}${others}; set another with gdbSetInfo -varFmt, or write .csv`,
    );
  }
}

export function writeAnyTable(session: Session, table: Table, path: string): void {
  const { files, report } = session;
  const writeTable = PDB_EXTENSION.test(path) ? writePdb : gdbWriterFor(path);
  if (writeTable === writePipeTable) checkHasVariables(table, path);
  files.write(path, (write) => writeTable(table, write, report.progress(`writing ${path}`)));
  if (writeTable === writePipeTable) warnOfRounding(session, table, path);
  if (table.notes.length > 0 && writeTable !== writePipeTable && writeTable !== writePdb)
    report.note(
      `${extname(path)} has no place for ${count(table.notes.length, "annotation")}; .tab keeps them`,
    );
}

/** One file for each table. Other files in the folder stay. */
export function writeDBase(session: Session, dBase: number, folder: string): void {
  const { gdb, files, report } = session;
  const tables = new Map<string, Table>();
  for (const { id } of gdb.members(dBase, "table")) {
    const { name } = gdb.sheet(id);
    const path = join(folder, TABLE_EXTENSION.test(name) ? name : name + USUAL_EXTENSION);
    const cause = tables.has(path)
      ? "two tables would have this file"
      : /^\.|[/\0]/.test(name)
        ? `${quoted(name)} is no name for a file`
        : undefined;
    if (cause)
      throw new UserError(`cannot write ${path}: ${cause}`, "rename the table with gdbSetInfo");
    checkHasVariables(gdb.table(id), path);
    tables.set(path, gdb.table(id));
  }
  files.makeFolder(folder);
  for (const path of tables.keys()) files.writablePath(path);
  for (const [path, table] of tables) writeAnyTable(session, table, path);
  const notes = noteTexts(gdb.folder(dBase).notes);
  const notesPath = join(folder, NOTES_FILE);
  if (notes.length > 0 || files.exists(notesPath))
    files.write(notesPath, (write) => write(noteLines(notes)));
  const strangers = files
    .list(folder)
    .filter((path) => TABLE_EXTENSION.test(path) && !tables.has(path));
  if (strangers.length > 0)
    report.warn(
      `${folder} also holds ${count(strangers.length, "other table")}, which gdbRead will add to the dBase`,
    );
}
