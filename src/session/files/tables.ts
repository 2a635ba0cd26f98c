// Reads and writes tables and dBases through the file gate.
import { basename, join } from "node:path";
import { UserError } from "../../base/errors.js";
import { count, quoted, someOf } from "../../base/text.js";
import { readDelayList, withUnit } from "../../formats/delays/delay-list.js";
import type { DecimalMark } from "../../formats/tables/numbers.js";
import { readPdb, writePdb } from "../../formats/tables/pdb.js";
import { readPipeTable, readTable, type TableReading } from "../../formats/tables/read.js";
import {
  dropsNotes,
  noteLines,
  tableWriterFor,
  writePipeTable,
  type TableWriter,
} from "../../formats/tables/write.js";
import { isTextFile, readTextFile } from "../../formats/text-encoding.js";
import type { PlainDBase } from "../../gdb/database.js";
import { coarselyRoundedRows, numberFormatter } from "../../gdb/notation.js";
import { noteTexts } from "../../gdb/sheet.js";
import type { Table } from "../../gdb/table.js";
import type { DelayList } from "../../spectrum/series.js";
import type { Session } from "../session.js";

/** The file in a dBase's folder that holds the dBase's own REMARK and DATA lines. */
const NOTES_FILE = "dBase.remarks";
const USUAL_EXTENSION = ".tab";
/** A file with another extension is a table only if it has a VARS line. */
const TABLE_EXTENSION = /\.(tab|tbl|csv|tsv|json|pdb)$/i;
const PDB_EXTENSION = /\.(pdb|ent)$/i;

export interface TableOptions {
  readonly pdb?: boolean;
  readonly decimal?: DecimalMark;
  /** Columns that stay text even when every cell is a number. */
  readonly text?: readonly string[];
}

function readingFor({ decimal, text = [] }: TableOptions): TableReading {
  return { known: text.map((name) => ({ name, type: "text" })), decimal, others: "checked" };
}

/** A table is named after its file, so that writing its dBase gives the same file again. */
export function tableNameFor(path: string): string {
  return basename(path, USUAL_EXTENSION);
}

export function loadTable({ files, report }: Session, path: string, reading: TableReading): Table {
  return readTable(files.read(path), reading, report.progress(`reading ${path}`));
}

export function readAnyTable(session: Session, path: string, options: TableOptions): Table {
  return options.pdb || PDB_EXTENSION.test(path)
    ? readPdb(session.files.read(path), session.report.progress(`reading ${path}`))
    : loadTable(session, path, readingFor(options));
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
  if (skipped.length > 0) report.note(`no table in ${someOf(skipped)}`);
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
        `${numberFormatter(column)(value).trim()}${others}; set another with gdbSetInfo -varFmt, or write .csv`,
    );
  }
}

/** NMRWish scripts give their tables any extension, .txt too, and mean NMRPipe's format. */
function gdbWriterFor(path: string): TableWriter {
  return PDB_EXTENSION.test(path) ? writePdb : tableWriterFor(path, writePipeTable);
}

/** Every table that a command writes to a file goes through here. Rounded numbers and dropped notes get a warning. */
export function saveTable(
  session: Session,
  table: Table,
  path: string,
  writer = gdbWriterFor(path),
): void {
  const { files, report } = session;
  if (writer === writePipeTable) checkHasVariables(table, path);
  files.write(path, (write) => writer(table, write, report.progress(`writing ${path}`)));
  if (writer === writePipeTable) warnOfRounding(session, table, path);
  if (table.notes.length > 0 && dropsNotes(writer))
    report.warn(
      `${path} has no place for ${count(table.notes.length, "REMARK or DATA line")}; NMRPipe's format (gdbWrite to a .tab file) keeps them`,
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
  for (const path of tables.keys()) files.resultPath(path);
  for (const [path, table] of tables) saveTable(session, table, path);
  const notes = noteTexts(gdb.container(dBase).notes);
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

/** The delays of a vclist file, or those that were typed, with a name for messages. */
export function namedDelays(
  { files }: Session,
  vclist: string | DelayList,
  unitSeconds?: number,
): DelayList & { name: string } {
  return typeof vclist === "string"
    ? { ...readDelayList(files.read(vclist), unitSeconds), name: vclist }
    : { ...withUnit(vclist, "the vclist", unitSeconds), name: "the vclist" };
}
