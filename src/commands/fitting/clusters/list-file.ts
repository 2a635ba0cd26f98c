import { extname } from "node:path";
import { UserError } from "../../../base/errors.js";
import { readStart } from "../../../base/files.js";
import { tableWriterFor, writeTsv, type TableWriter } from "../../../formats/tables/write.js";
import { numberColumn, Table } from "../../../gdb/table.js";
import { saveTable } from "../../../session/files/tables.js";
import type { Session } from "../../../session/session.js";
import { DELAY_COLUMN } from "../../spectra/index.js";

export const NO_PICKLES =
  "nmrsh does not write pickles, which only Python can read and which can run code";

export function copyFile({ files }: Session, from: string, to: string): void {
  const file = files.peek(from);
  files.write(to, (write) => write(readStart(file, file.byteLength)));
}

export function fitsWriterFor(path: string): TableWriter {
  const extension = extname(path).toLowerCase();
  if (extension === ".tab") return writeTsv;
  if ([".csv", ".tsv", ".json"].includes(extension)) return tableWriterFor(path);
  throw new UserError(
    `peakipy would make ${path} a pickle, but ${NO_PICKLES}`,
    "end its name with .csv, .tab, .tsv or .json; pandas reads them all",
  );
}

/** peakipy's four decimals, but at least five significant digits, which weak data need. */
export function rounded(values: Float64Array): Float64Array {
  const result = new Float64Array(values.length);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    const size = Math.abs(value);
    if (row > 0 && value === values[row - 1]) result[row] = result[row - 1];
    else if (size > 0 && size < 1e-15) result[row] = Number(value.toPrecision(5));
    else {
      let scale = 1e4;
      while (size > 0 && size * scale < 1e4) scale *= 10;
      result[row] = size < 1e11 ? Math.round(scale * value) / scale : value;
    }
  }
  return result;
}

/** Copies a file that is about to be replaced to .bak. With `keepsOlder`, an earlier copy gets a number. */
export function backUp(session: Session, path: string, keepsOlder = false): void {
  const { files } = session;
  if (!files.exists(path)) return;
  const backup = `${path}.bak`;
  if (keepsOlder && files.exists(backup)) {
    let number = 1;
    while (files.exists(`${backup}.${number}`)) number++;
    copyFile(session, backup, `${backup}.${number}`);
  }
  copyFile(session, path, backup);
}

export function writeRounded(session: Session, path: string, table: Table): void {
  const writeTable = fitsWriterFor(path);
  const columns = table.columns.map((column) =>
    column.type === "number" &&
    !["vclist", DELAY_COLUMN].includes(column.name) &&
    !column.precisionRead
      ? numberColumn(column.name, rounded(column.values))
      : column,
  );
  saveTable(session, new Table(columns), path, writeTable);
}
