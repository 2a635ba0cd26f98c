import { basename } from "node:path";
import { UserError } from "../../base/errors.js";
import { count } from "../../base/text.js";
import { noteLines, writePipeTable } from "../../formats/tables/write.js";
import { memberOf, ROOT_ID, type ObjectReference } from "../../gdb/hierarchy.js";
import { noteTexts, sheetOf } from "../../gdb/sheet.js";
import { Table } from "../../gdb/table.js";
import {
  readAnyTable,
  readDBase,
  saveTable,
  tableNameFor,
  writeDBase,
} from "../../session/files/tables.js";
import type { Session } from "../../session/session.js";
import { isList, isRecord } from "../../session/value.js";
import { optional, required, withDefault, type Command } from "../command.js";
import { DECIMAL } from "../params/tables.js";
import * as is from "../types.js";
import { gdbCommand } from "./gdb-command.js";
import { dBaseFor, VERBOSE } from "./object-commands.js";
import {
  objectResult,
  assignResult,
  handle,
  listedTexts,
  NAME,
  RESULT,
  toHandle,
  booleanResult,
  wordList,
} from "./params.js";

const gdbRead = gdbCommand({
  name: "gdbRead",
  summary: "Read a table, or a folder of tables as a dBase",
  details:
    "A table may be in NMRPipe's format, a Sparky or CCPN list, delimited text with a header, JSON rows or a PDB file.",
  params: {
    kind: required(is.choice("table", "dBase"), "what to read"),
    in: required(is.path, "the file, or the folder of a dBase"),
    name: NAME,
    parent: optional(handle, "a table's dBase; the newest if not given"),
    result: RESULT,
    pdb: withDefault(is.boolean, false, "the file is in PDB format, as any that ends in .pdb is"),
    verb: VERBOSE,
    ...DECIMAL,
    text: optional(wordList, "columns to read as text, whatever they look like"),
  },
  returns: "any",
  example: "gdbWrite [pa] peaks.tab\ngdbRead table -in peaks.tab -name peaks",
  run({ kind, in: path, name, parent, result, pdb, verb, decimal, text }, session, shell) {
    const { gdb, handles, files, report } = session;
    const options = { pdb, decimal, text: listedTexts(text, shell) };
    const found = files.kindOf(path);
    if (found === (kind === "table" ? "folder" : "file"))
      throw new UserError(
        `cannot read ${path} as a ${kind}: it is a ${found}`,
        `use gdbRead ${found === "file" ? "table" : "dBase"}`,
      );
    let made: ObjectReference;
    if (kind === "table") {
      const table = readAnyTable(session, path, options);
      for (const column of options.text) table.column(column);
      const dBase = dBaseFor(parent, session);
      made = memberOf(dBase, kind, gdb.add(dBase, sheetOf(name ?? tableNameFor(path), table)));
      if (verb)
        report.note(
          `read ${count(table.length, "row")} of ${count(table.columns.length, "variable")} from ${path}`,
        );
    } else {
      if (pdb)
        throw new UserError(
          "-pdb is for a single table",
          "in a dBase, files that end in .pdb are read as such",
        );
      if (parent !== undefined) handles.resolve(parent, "root");
      const content = readDBase(session, path, options);
      made = memberOf(
        ROOT_ID,
        kind,
        gdb.addDBase({ ...content, name: name ?? basename(files.realPath(path)) }),
      );
      if (verb) report.note(`read ${count(content.tables.length, "table")} from ${path}`);
    }
    return assignResult(result, kind, objectResult(made, session), session, shell);
  },
});

/** Accepts a table or a dBase; a dBase is converted to its id. */
const tableOrDBase: is.Type<Table | number> = {
  ...is.table,
  expectation: "a table or dBase, or an array of rows of numbers and text",
  convert(value, handles) {
    const isRows = isList(value) && value.every(isRecord);
    if (value instanceof Table || isRows) return is.table.convert(value, handles);
    const number = toHandle(value, handles);
    if (number === undefined) return undefined;
    const { kind, id } = handles.resolve(number, "table", "dBase");
    return kind === "table" ? handles.table(number) : id;
  },
};

function showOnStandardError(object: Table | number, { gdb, report }: Session): void {
  const print = (text: Uint8Array | string): void => report.print(String(text), "stderr");
  const show = (table: Table): void => writePipeTable(table, print, () => report.poll());
  if (object instanceof Table) return show(object);
  print(noteLines(noteTexts(gdb.container(object).notes)));
  for (const { id } of gdb.members(object, "table")) {
    print(`\n${noteLines([`# table ${gdb.sheet(id).name}`])}`);
    show(gdb.table(id));
  }
}

const gdbWrite = gdbCommand({
  name: "gdbWrite",
  summary: "Write any table, or a dBase as a folder of tables",
  details:
    "A name that ends in .csv, .tsv, .json or .pdb gives that format; any other gives NMRPipe's.",
  params: {
    table: required(tableOrDBase, "the table, an array of rows, or a dBase"),
    file: optional(is.path, "the file or folder to write; standard error if not given", "out"),
    verb: VERBOSE,
  },
  returns: "boolean",
  example: 'gdbWrite(pa().rows().filter(peak => peak.w2 > 8), "downfield.csv")',
  run({ table, file, verb }, session, shell) {
    if (file === undefined) showOnStandardError(table, session);
    else {
      const isTable = table instanceof Table;
      if (isTable) saveTable(session, table, file);
      else writeDBase(session, table, file);
      const what = isTable
        ? count(table.length, "row")
        : count(session.gdb.list(table, "table").length, "table");
      // NMRWish writes no note, and its scripts keep standard error for their own messages, so the
      // note needs -verb or a terminal.
      if (verb || session.host.errorScreen()) session.report.note(`wrote ${what} to ${file}`);
    }
    return booleanResult(true, shell);
  },
});

export const tableFileCommands: readonly Command[] = [gdbRead, gdbWrite];
