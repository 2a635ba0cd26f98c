import { extname } from "node:path";
import { appendPeaks, asPeakList } from "../analysis/peak-list.js";
import { UserError } from "../base/errors.js";
import { count } from "../base/text.js";
import { readTable, type KnownColumn } from "../formats/table-read.js";
import { tableWriterFor, writeTsv } from "../formats/table-write.js";
import type { Table } from "../gdb/table.js";
import type { Session } from "../session/session.js";
import { planeInView } from "../session/state.js";
import { requireShifts } from "../session/view.js";
import { overlaps, type Axis } from "../spectrum/axis.js";
import type { Plane } from "../spectrum/plane.js";
import { command, optional, required, withDefault } from "./command.js";
import * as is from "./types.js";

function peakColumns(needsW1: boolean): KnownColumn[] {
  return [
    { name: "Index", type: "number" },
    { name: "w1", type: "shift", required: needsW1 },
    { name: "w2", type: "shift", required: true },
    { name: "Height", type: "number" },
    { name: "Assignment", type: "text" },
  ];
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
  if (!w1 && shifts1.some(Number.isFinite))
    session.report.warn(`${file} is a 2D peak list, but the spectrum is 1D`);
}

export const importPeaks = command({
  name: "importPeaks",
  summary: "Read a peak list for the current spectrum",
  details:
    "The file is delimited text with a header, or JSON as exportPeaks writes it. It needs w2, and w1 in 2D; other columns are kept.",
  params: {
    file: required(is.path, "the list to read"),
    append: withDefault(is.boolean, false, "add to the peak list rather than replace it"),
    decimal: optional(
      is.choice("point", "comma"),
      "the decimal mark, for a file that leaves it in doubt",
    ),
  },
  returns: "Table",
  example: "pa\nexportPeaks peaks.tsv\nimportPeaks peaks.tsv",
  run({ file, append, decimal }, session) {
    const { current } = session;
    requireShifts(current);
    const plane = planeInView(current);
    const reading = { known: peakColumns(plane.w1 !== undefined), decimal };
    const imported = asPeakList(
      readTable(session.files.read(file), reading, session.report.progress(`reading ${file}`)),
    );
    const peaks = append && current.peaks ? appendPeaks(current.peaks, imported, false) : imported;
    session.replace([{ ...current, peaks }]);
    session.updateSettings({ showPeaks: true });
    warnOfMisfit(session, file, imported, plane);
    return peaks;
  },
});

export const exportPeaks = command({
  name: "exportPeaks",
  summary: "Write the current spectrum's peak list",
  details:
    "A name that ends in .csv or .json gives that format; any other gives rNMR's tab-separated table.",
  params: { file: required(is.path, "the file to write") },
  example: "pa\nexportPeaks peaks.csv",
  run({ file }, session) {
    const { name, peaks } = session.current;
    if (!peaks) throw new UserError(`${name} has no peak list`, "pick one with pa or pw");
    const writeTable = /^\.(csv|json)$/i.test(extname(file)) ? tableWriterFor(file) : writeTsv;
    session.files.write(file, (write) => writeTable(peaks, write));
    session.report.note(`wrote ${count(peaks.length, "peak")} to ${file}`);
  },
});
