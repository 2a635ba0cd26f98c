import { UserError } from "../../base/errors.js";
import { count } from "../../base/text.js";
import type { KnownColumn } from "../../formats/tables/read.js";
import { Table, textColumn } from "../../gdb/table.js";
import type { Session } from "../../session/session.js";
import { command, required, withDefault, type Command } from "../command.js";
import { BY_EXTENSION, DECIMAL, exportTable, importTable } from "../params/tables.js";
import * as is from "../types.js";
import { requireRois, roiTableIn, takeRois } from "./table.js";

const ROI_COLUMNS: readonly KnownColumn[] = [
  { name: "Name", type: "text" },
  { name: "w2_downfield", type: "shift", required: true },
  { name: "w2_upfield", type: "shift", required: true },
  { name: "w1_downfield", type: "shift" },
  { name: "w1_upfield", type: "shift" },
  { name: "ACTIVE", type: "text" },
  { name: "nDim", type: "number" },
];

const SUMMARY_COLUMNS: readonly KnownColumn[] = [
  { name: "File", type: "text", required: true },
  { name: "GROUP", type: "text" },
  { name: "Plane", type: "number" },
];

const EXAMPLE_SETUP = "ra -noiseFilt 0";

const importRois = command({
  name: "importRois",
  summary: "Read an ROI table",
  details:
    "It needs w2_downfield and w2_upfield, and for 2D ROIs w1_downfield and w1_upfield. Name, ACTIVE and nDim are used " +
    "if they are there, and other columns are kept.",
  params: {
    file: required(is.path, "the table to read"),
    append: withDefault(is.boolean, false, "add to the ROI table rather than replace it"),
    ...DECIMAL,
  },
  returns: "Table",
  example: `${EXAMPLE_SETUP}\nexportRois rois.tsv\nimportRois rois.tsv`,
  run: (args, session) =>
    takeRois(session, importTable(session, args, ROI_COLUMNS), args.append, args.file),
});

const exportRois = command({
  name: "exportRois",
  summary: "Write the ROI table",
  details: BY_EXTENSION,
  params: { file: required(is.path, "the file to write", "out") },
  example: `${EXAMPLE_SETUP}\nexportRois rois.tsv`,
  run({ file }, session) {
    const active = requireRois(session.state).map(({ isActive }) => (isActive ? "TRUE" : "FALSE"));
    exportTable(
      session,
      file,
      roiTableIn(session.state).withColumns([textColumn("ACTIVE", active)]),
    );
    session.report.note(`wrote ${count(active.length, "ROI")} to ${file}`);
  },
});

export function writeSummary(session: Session, file: string): void {
  const { summary } = session.state;
  if (!summary) throw new UserError("there is no summary", "make one with rSum");
  exportTable(session, file, summary);
  session.report.note(`wrote ${count(summary.length, "row")} to ${file}`);
}

const exportSummary = command({
  name: "exportSummary",
  summary: "Write the last result of rSum",
  details: BY_EXTENSION,
  params: { file: required(is.path, "the file to write", "out") },
  example: `${EXAMPLE_SETUP}\nrSum\nexportSummary summary.csv`,
  run: ({ file }, session) => writeSummary(session, file),
});

const importSummary = command({
  name: "importSummary",
  summary: "Read a summary, and keep it as roiSummary",
  details:
    "It needs a File column, and may have GROUP and Plane. Other columns are kept; a word among numbers is an error.",
  params: { file: required(is.path, "the table to read"), ...DECIMAL },
  returns: "Table",
  example: `${EXAMPLE_SETUP}\nrSum\nexportSummary summary.csv\nimportSummary summary.csv`,
  run(args, session) {
    const table = importTable(session, args, SUMMARY_COLUMNS, "checked");
    const summary = new Table([table.column("File")]).withColumns(table.columns);
    session.update({ summary });
    return summary;
  },
});

export const roiFileCommands: readonly Command[] = [
  importRois,
  exportRois,
  exportSummary,
  importSummary,
];
