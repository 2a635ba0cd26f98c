import type { InputFile } from "../../src/base/files.js";
import { unwatched } from "../../src/base/progress.js";
import { readTable, type TableReading } from "../../src/formats/table-read.js";
import type { TableWriter } from "../../src/formats/table-write.js";
import type { Table } from "../../src/gdb/table.js";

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
  return readTable(fileOf(content, path), { known: [], ...reading }, unwatched);
}

export function written(writer: TableWriter, table: Table) {
  let text = "";
  writer(table, (piece) => (text += String(piece)));
  return text;
}
