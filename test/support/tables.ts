import type { InputFile } from "../../src/base/files.js";
import { ignoreProgress } from "../../src/base/progress.js";
import { readTable, type TableReading } from "../../src/formats/tables/read.js";
import type { TableWriter } from "../../src/formats/tables/write.js";
import type { Table } from "../../src/gdb/table.js";
import { startSession } from "./session.js";

export function fileOf(content: string | Uint8Array, path = "t.txt"): InputFile {
  const bytes = Buffer.from(content);
  return {
    path,
    byteLength: bytes.length,
    use: (reader) => reader((target, at) => target.set(bytes.subarray(at, at + target.length))),
  };
}

export function tableOf(
  content: string | Uint8Array,
  reading: Partial<TableReading> = {},
  path?: string,
) {
  return readTable(fileOf(content, path), { known: [], ...reading }, ignoreProgress);
}

export function written(writer: TableWriter, table: Table) {
  let text = "";
  writer(table, (piece) => (text += String(piece)));
  return text;
}

export const SHIFTS = `REMARK simulated
DATA SEQUENCE GAVK

VARS   RESID RESNAME SHIFT
FORMAT %4d %3s %8.3f

   1 GLY    8.310
   2 ALA    7.950
   3 VAL    9.125
   4 ALA    8.400
`;

/** A session in which the variable `t` holds SHIFTS, `db` its dBase, and `e1` to `e4` its entries. */
export async function withShifts() {
  const session = await startSession();
  session.write("shifts.tab", SHIFTS);
  session.run(
    "set db [gdbCreate dBase -name work]; set t [gdbRead table -in shifts.tab]; lassign [gdbGetInfo $t -parms entries] e1 e2 e3 e4",
  );
  return {
    ...session,
    /** The result of a command line, as Tcl spells it. */
    tcl: (line: string): string => String(session.run(`format %s [${line}]`)),
    column: (table: string, name: string) =>
      session
        .run(`set ${table}`)
        .rows()
        .map((row: any) => row[name]),
  };
}
