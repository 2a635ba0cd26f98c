import { axesOf, onAxes, withProtonsDirect } from "../../formats/peak-lists/axes.js";
import { peakListIn } from "../../formats/peak-lists/columns.js";
import { PEAK_FORMATS, peakFormatOf } from "../../formats/peak-lists/write.js";
import { parseLabel as parsed } from "../../gdb/peak-labels.js";
import { appendPeaks, withOnlyAssignments } from "../../gdb/peak-list.js";
import { requirePeaks } from "../../session/selection.js";
import { planeInView } from "../../session/state.js";
import { requireShifts } from "../../session/view.js";
import { nucleusOf } from "../../spectrum/nucleus.js";
import { command, optional, required, withDefault } from "../command.js";
import { originalParam } from "../params/original.js";
import { DECIMAL, tableOrFile } from "../params/tables.js";
import * as is from "../types.js";
import { writePeakTable } from "./export.js";
import { peakListFor } from "./import.js";
import { loadPeaks, peakSource, withRowPerPeak } from "./lists.js";

const ANY_LIST =
  "The list is the result of any picker or fitter, a file of Sparky, NMRDraw, CCPN, TopSpin, rNMR, peakipy or FitNMR, or any table with w2, and w1 in 2D.";
const BY_NAME =
  "The name gives the format: .list or .sparky for Sparky, .tab for NMRDraw, and .tsv, .txt, .csv or .json for the table as it stands.";
const OUTPUT = {
  file: required(is.path, "the file to write", "out"),
  format: optional(
    is.choice(...PEAK_FORMATS),
    "the format, whatever the name; mmcd and bmrb are bare shifts, as the command mmcd writes them",
  ),
};

export const importPeaks = command({
  name: "importPeaks",
  summary: "Make a file or a table the current spectrum's peak list",
  details:
    `${ANY_LIST} Its axes are matched to the spectrum's by nucleus, and its other columns are kept. ` +
    "Heights are this spectrum's; those of another are kept as ListedHeight.",
  params: {
    file: required(tableOrFile, "the list to read"),
    append: withDefault(is.boolean, false, "add to the peak list rather than replace it"),
    ...DECIMAL,
    ...originalParam("keep the list's own heights, headings and P<Index> labels, as rNMR does"),
  },
  returns: "Table",
  example: "pa\nexportPeaks peaks.tsv\nimportPeaks peaks.tsv",
  run({ file, append, decimal, original }, session) {
    const { current, report } = session;
    requireShifts(current);
    const list = peakListIn(peakSource(session, file, { decimal }));
    const imported = peakListFor(list, current, original, (text) => report.warn(text));
    const peaks =
      append && current.peaks
        ? appendPeaks(current.peaks, imported, original ? "repeated" : undefined)
        : imported;
    session.replace([{ ...current, peaks }]);
    session.updateSettings({ showPeaks: true });
    return peaks;
  },
});

export const exportPeaks = command({
  name: "exportPeaks",
  summary: "Write the current spectrum's peak list",
  details: BY_NAME,
  params: OUTPUT,
  example: "pa\nexportPeaks peaks.csv\nexportPeaks peaks.list",
  run({ file, format = peakFormatOf(file) }, session) {
    const { current } = session;
    if (format !== "rnmr") requireShifts(current);
    writePeakTable(session, requirePeaks(current), format, file, current);
  },
});

export const readPeaks = command({
  name: "readPeaks",
  summary: "Return any program's peak list as a peak table, without a spectrum",
  details: `${ANY_LIST} w2 is the proton's axis if there is one. An unassigned peak has an empty Assignment.`,
  params: {
    file: required(tableOrFile, "the list to read", "in"),
    like: optional(tableOrFile, "another list, whose order of axes this one is given"),
    planes: withDefault(is.boolean, false, "of a series, keep each peak's row for every plane"),
    ...DECIMAL,
  },
  returns: "Table",
  example: "pa\nexportPeaks peaks.list\nreadPeaks peaks.list",
  run({ file, like, planes, decimal }, session) {
    const whole = peakListIn(peakSource(session, file, { decimal }));
    const list = planes ? whole : withRowPerPeak(whole);
    const direct = { ...list, peaks: withProtonsDirect(list.peaks), nuclei: new Map() };
    const model = like === undefined ? undefined : loadPeaks(session, like, { decimal }).peaks;
    const axes = model && axesOf(typeof like === "string" ? withProtonsDirect(model) : model);
    return withOnlyAssignments(axes ? onAxes(direct, axes).peaks : direct.peaks);
  },
});

export const writePeaks = command({
  name: "writePeaks",
  summary: "Write a table of peaks in any program's format, without a spectrum",
  details: `${BY_NAME} Sparky and NMRDraw get one row for each peak of a series.`,
  params: { peaks: required(tableOrFile, "the peaks"), ...OUTPUT },
  example: "writePeaks [pa] peaks.list",
  run({ peaks, file, format = peakFormatOf(file) }, session) {
    const whole = peakListIn(peakSource(session, peaks));
    const list = format === "rnmr" ? whole : withRowPerPeak(whole);
    writePeakTable(session, withOnlyAssignments(list.peaks), format, file);
  },
});

export const LABEL_TYPINGS = `
interface PeakLabel { chain: string | null; residue: number | null; type: string | null; atoms: string[]; isSideChain: boolean; site: string }
`;

export const parseLabel = command({
  name: "parseLabel",
  summary: "Tell the chain, residue and atoms of a peak's label",
  details:
    "The result has chain, residue, type, atoms, isSideChain and site. It knows the labels of Sparky (A5N-H), CCPN (5AlaH, A.5.ALA.H) and NMRView (5.HN). The result is null for a placeholder such as ?-?. " +
    "Labels that mean the same have the same site, whichever program wrote them.",
  params: { label: required({ ...is.text, words: "any" }, "the label") },
  returns: "PeakLabel | null",
  example: "parseLabel W40NE1-HE1",
  run({ label }) {
    const parts = parsed(label);
    return parts && { ...parts, atoms: [...parts.atoms] };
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
    const { current } = session;
    requireShifts(current);
    writePeakTable(session, requirePeaks(current), database, file, current);
    const { w1, w2 } = planeInView(current);
    const columns = [w2, w1].flatMap((axis) => (axis ? (nucleusOf(axis) ?? axis.label) : []));
    session.report.print(
      `paste the shifts (${columns.join(", then ")}) into the peak query at ${ADDRESSES[database]}\n`,
    );
  },
});
