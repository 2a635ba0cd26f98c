import { count } from "../../base/text.js";
import { tableWriterFor } from "../../formats/table-write.js";
import { command, required, type Family } from "../command.js";
import * as is from "../types.js";

const gdbWrite = command({
  name: "gdbWrite",
  summary: "Write any table",
  details: "The extension picks the format: .tsv, .txt, .csv or .json.",
  params: {
    table: required(is.table, "the table, or an array of rows"),
    file: required(is.path, "the file to write"),
  },
  example: 'gdbWrite(pa().rows().filter(peak => peak.w2 > 8), "downfield.csv")',
  run({ table, file }, session) {
    const writeTable = tableWriterFor(file);
    session.files.write(file, (write) => writeTable(table, write));
    session.report.note(`wrote ${count(table.length, "row")} to ${file}`);
  },
});

export const gdbFamilies: readonly Family[] = [{ title: "Tables", commands: [gdbWrite] }];
