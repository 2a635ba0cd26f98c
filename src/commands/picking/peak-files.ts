import { extname } from "node:path";
import { appendPeaks, asPeakList, withoutHeads } from "../../analysis/peak-list.js";
import { count } from "../../base/text.js";
import type { KnownColumn } from "../../formats/table-read.js";
import { Table, textColumn } from "../../gdb/table.js";
import {
  PEAK_TEXT_FORMATS,
  peakText,
  requirePeaks,
  type PeakTextFormat,
} from "../../session/peak-text.js";
import { planeShifts } from "../../session/planes.js";
import type { Session } from "../../session/session.js";
import { planeInView } from "../../session/state.js";
import { requireShifts } from "../../session/view.js";
import { overlaps, type Axis } from "../../spectrum/axis.js";
import { nucleusOf } from "../../spectrum/nucleus.js";
import type { AxisRoles, Plane } from "../../spectrum/plane.js";
import { command, optional, required, withDefault } from "../command.js";
import { BY_EXTENSION, DECIMAL, exportTable, importTable } from "../table-files.js";
import * as is from "../types.js";

/** In CCPN Analysis v2 and v3. */
const CCPN_F1 = ["Position F1", "Pos F1"];
const CCPN_F2 = ["Position F2", "Pos F2"];
const CCPN_LABELS = ["Assign F1", "Assign F2"];

/** NMRPipe's X is the fastest stored axis. Sparky calls the only axis of 1D data w1. CCPN's F1 is the direct axis. */
function peakColumns({ w1, w2 }: AxisRoles): KnownColumn[] {
  const shift = (name: string, ...aliases: string[]): KnownColumn => ({
    name,
    type: "shift",
    required: true,
    aliases,
  });
  return [
    { name: "Index", type: "number" },
    ...(w1 === undefined
      ? [shift("w2", "X_PPM", "w1", ...CCPN_F1)]
      : [
          shift("w1", w1 < w2 ? "Y_PPM" : "X_PPM", ...CCPN_F2),
          shift("w2", w1 < w2 ? "X_PPM" : "Y_PPM", ...CCPN_F1),
        ]),
    { name: "Height", type: "number", aliases: ["Data Height"] },
    { name: "Assignment", type: "text", aliases: ["ASS"] },
    ...CCPN_LABELS.map((name): KnownColumn => ({ name, type: "text" })),
  ];
}

/** CCPN labels each axis by itself. */
function withJoinedLabels(table: Table): Table {
  const halves = CCPN_LABELS.flatMap((name) => table.find(name) ?? []);
  if (halves.length === 0 || table.find("Assignment")) return table;
  const labels = Array.from({ length: table.length }, (_, row) => {
    const given = halves.map(({ values }) => String(values[row] ?? "").trim());
    return given.filter((half) => half !== "" && half !== "None").join("_") || null;
  });
  return new Table([...table.columns, textColumn("Assignment", labels)], table.notes);
}

/** A list that was made for another spectrum, or with the axes the other way round, must not pass unnoticed. */
function warnOfMisfit(session: Session, file: string, peaks: Table, { w1, w2 }: Plane): void {
  const [shifts1, shifts2] = [peaks.numbers("w1"), peaks.numbers("w2")];
  const isOn = (axis: Axis | undefined, ppm: number): boolean =>
    !axis || overlaps(axis, [ppm, ppm]);
  const outside = (first: Float64Array, second: Float64Array): number =>
    first.filter((ppm, row) => !isOn(w1, ppm) || !isOn(w2, second[row])).length;
  const lost = outside(shifts1, shifts2);
  const swapped =
    w1 && outside(shifts2, shifts1) < lost ? "; its w1 and w2 seem to be swapped" : "";
  if (lost > 0)
    session.report.warn(
      `${lost} of ${count(peaks.length, "peak")} in ${file} lie outside the spectrum${swapped}`,
    );
  if (
    !w1 &&
    (shifts1.some(Number.isFinite) || ["Y_PPM", ...CCPN_F2].some((name) => peaks.find(name)))
  )
    session.report.warn(`${file} is a 2D peak list, but the spectrum is 1D`);
}

export const importPeaks = command({
  name: "importPeaks",
  summary: "Read a peak list for the current spectrum",
  details:
    "The file is delimited text with a header, a Sparky or CCPN list, an NMRDraw table, or JSON as exportPeaks writes it. It needs w2, and w1 in 2D; other columns are kept.",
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
    const plane = planeInView(current);
    const known = peakColumns(current.roles);
    const imported = asPeakList(withJoinedLabels(importTable(session, { file, decimal }, known)));
    const peaks = append && current.peaks ? appendPeaks(current.peaks, imported, false) : imported;
    session.replace([{ ...current, peaks }]);
    session.updateSettings({ showPeaks: true });
    warnOfMisfit(session, file, imported, plane);
    return peaks;
  },
});

const FORMAT_OF_EXTENSION = new Map<string, PeakTextFormat>([
  [".list", "sparky"],
  [".sparky", "sparky"],
  [".tab", "nmrdraw"],
]);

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
    session.report.note(`wrote ${count(withoutHeads(peaks).length, "peak")} to ${file}`);
  },
});

/** As rNMR's manual gives them. */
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
