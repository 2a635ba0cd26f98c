import { extname } from "node:path";
import { count } from "../../base/text.js";
import { appendPeaks, withoutMultipletHeads } from "../../gdb/peak-list.js";
import { planeShifts } from "../../session/planes.js";
import { requirePeaks } from "../../session/selection.js";
import type { Session } from "../../session/session.js";
import { planeInView } from "../../session/state.js";
import { requireShifts } from "../../session/view.js";
import { nucleusOf } from "../../spectrum/nucleus.js";
import { command, optional, required, withDefault } from "../command.js";
import { BY_EXTENSION, DECIMAL, exportTable, importTable } from "../params/tables.js";
import * as is from "../types.js";
import { PEAK_TEXT_FORMATS, peakText, type PeakTextFormat } from "./export.js";
import { peakColumns, peakListFrom } from "./import.js";

export const importPeaks = command({
  name: "importPeaks",
  summary: "Read a peak list for the current spectrum",
  details:
    "The file is delimited text with a header, a Sparky or CCPN list, an NMRDraw table, or JSON as exportPeaks writes it. It needs w2, and w1 in 2D; other columns are kept. " +
    "If no peak lies on the spectrum as listed, but some do with w1 and w2 exchanged, they are exchanged, with a warning.",
  params: {
    file: required(is.path, "the list to read"),
    append: withDefault(is.boolean, false, "add to the peak list rather than replace it"),
    ...DECIMAL,
  },
  returns: "Table",
  example: "pa\nexportPeaks peaks.tsv\nimportPeaks peaks.tsv",
  run({ file, append, decimal }, session) {
    const { current } = session;
    requireShifts(current);
    const table = importTable(session, { file, decimal }, peakColumns(current));
    const imported = peakListFrom(table, file, current, (text) => session.report.warn(text));
    const peaks = append && current.peaks ? appendPeaks(current.peaks, imported, false) : imported;
    session.replace([{ ...current, peaks }]);
    session.updateSettings({ showPeaks: true });
    return peaks;
  },
});

const FORMAT_OF_EXTENSION = new Map<string, PeakTextFormat>([
  [".list", "sparky"],
  [".sparky", "sparky"],
  [".tab", "nmrdraw"],
]);

/** Writes the current peak list in another program's format, or prints it if there is no `file`. */
function writePeakText(session: Session, format: PeakTextFormat, file: string | undefined): void {
  const { current, report } = session;
  requireShifts(current);
  const { text, length } = peakText(current, format, report.progress("measuring peaks"));
  if (file === undefined) return report.print(text);
  session.files.write(file, (write) => write(text));
  if (planeShifts(current).length > 0)
    report.warn(`${file} has only w1 and w2; rNMR's format also keeps each peak's plane`);
  report.note(`wrote ${count(length, "peak")} to ${file}`);
}

export const exportPeaks = command({
  name: "exportPeaks",
  summary: "Write the current spectrum's peak list",
  details: `A name that ends in .list or .sparky gives a Sparky list, and .tab an NMRDraw table. ${BY_EXTENSION}`,
  params: {
    file: required(is.path, "the file to write", "out"),
    format: optional(
      is.choice("rnmr", ...PEAK_TEXT_FORMATS),
      "the format, whatever the name; mmcd and bmrb are bare shifts, as the command mmcd writes them",
    ),
  },
  example: "pa\nexportPeaks peaks.csv\nexportPeaks peaks.list",
  run({ file, format = FORMAT_OF_EXTENSION.get(extname(file).toLowerCase()) ?? "rnmr" }, session) {
    if (format !== "rnmr") return writePeakText(session, format, file);
    const peaks = requirePeaks(session.current);
    exportTable(session, file, peaks);
    session.report.note(`wrote ${count(withoutMultipletHeads(peaks).length, "peak")} to ${file}`);
  },
});

/** The metabolite databases' addresses, as rNMR's manual gives them. */
const ADDRESSES = { mmcd: "http://mmcd.nmrfam.wisc.edu", bmrb: "http://www.bmrb.wisc.edu/" };

export const mmcd = command({
  name: "mmcd",
  summary: "Write the peaks' shifts for a query of MMCD or BMRB, and print its address",
  details:
    "Each line holds one peak or multiplet: w2, then in 2D w1. Paste them into the site's form; nmrsh itself sends nothing.",
  params: {
    file: optional(is.path, "the file to write, in place of printing the shifts", "out"),
    database: withDefault(is.choice("mmcd", "bmrb"), "mmcd", "whose address to print"),
  },
  example: "pa\nmmcd query.txt",
  run({ file, database }, session) {
    writePeakText(session, database, file);
    const { w1, w2 } = planeInView(session.current);
    const columns = [w2, w1].flatMap((axis) => (axis ? (nucleusOf(axis) ?? axis.label) : []));
    session.report.print(
      `paste the shifts (${columns.join(", then ")}) into the peak query at ${ADDRESSES[database]}\n`,
    );
  },
});
