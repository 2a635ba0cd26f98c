import { isPeakColumn, shiftNamesOf } from "../../gdb/peak-list.js";
import { Table, textColumn, type Column } from "../../gdb/table.js";
import { isotopeNamed } from "../../spectrum/nucleus.js";
import { tableText, writePipeTable } from "../tables/write.js";
import type { PeakHeadings, PeakListWriter } from "./format.js";
import { labelWords } from "./words.js";

const LETTERS = ["X", "Y", "Z", "A"];

export const NMRDRAW: PeakHeadings = {
  shifts: LETTERS.map((letter) => `${letter}_PPM`),
  widths: LETTERS.map((letter) => `${letter}W_HZ`),
  columns: {
    Index: "INDEX",
    Assignment: "ASS",
    Height: "HEIGHT",
    Height_err: "DHEIGHT",
    Volume: "VOL",
  },
  isStoredOrder: true,
};

/** The nucleus that a line such as `DATA X_AXIS HN 1 512 …` gives for a column of shifts. */
export function declaredNucleus(notes: readonly string[], heading: string): string | undefined {
  const declaration = notes
    .map((note) => /^DATA\s+([XYZA])_AXIS\s+(\S+)/.exec(note))
    .find((match) => match && heading === `${match[1]}_PPM`);
  return declaration ? isotopeNamed(declaration[2]) : undefined;
}

/** Positions and widths in points and Hz are written where `peaks` has them, under NMRDraw's names. */
function nmrDrawText(peaks: Table): string {
  const names = shiftNamesOf(peaks);
  const column = (ours: string, name: string, format: string): Column[] => {
    const found = peaks.find(ours);
    return found?.type === "number" ? [{ type: "number", values: found.values, name, format }] : [];
  };
  const perAxis = (suffix: string, format: string, ours?: string): Column[] =>
    names.flatMap((axis, at) => {
      const name = LETTERS[at] + suffix;
      return column(ours === undefined ? name : axis + ours, name, format);
    });
  const labels = labelWords(peaks).map((label) => label ?? "None");
  const isWhole = peaks.numbers("Index").every(Number.isInteger);
  const table = new Table(
    [
      ...column("Index", "INDEX", isWhole ? "%5d" : "%g"),
      ...perAxis("_AXIS", "%9.3f"),
      ...perAxis("_PPM", "%10.5f", ""),
      ...perAxis("_HZ", "%9.3f"),
      ...perAxis("W", "%7.3f"),
      ...perAxis("W_HZ", "%8.3f", "WidthHz"),
      ...(peaks.numbers("Height").some(Number.isFinite) ? column("Height", "HEIGHT", "%+.7e") : []),
      ...column("Height_err", "DHEIGHT", "%+.7e"),
      ...column("Volume", "VOL", "%+.7e"),
      { ...textColumn("ASS", labels), format: "%s" },
    ],
    peaks.notes,
  );
  const others = peaks.columns.filter(({ name }) => !isPeakColumn(name) && !table.find(name));
  return tableText(table.withColumns(others), writePipeTable);
}

export const NMRDRAW_WRITER: PeakListWriter = {
  extensions: [".tab"],
  text: nmrDrawText,
  keeps: () => true,
};
