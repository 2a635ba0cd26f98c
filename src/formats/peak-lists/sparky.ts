import { max, mean, median } from "d3-array";
import { printable } from "../../base/text.js";
import { assignmentsOf, parseLabel, withAtomsInOrder } from "../../gdb/peak-labels.js";
import { shiftNamesOf } from "../../gdb/peak-list.js";
import { cellsOf, type Table } from "../../gdb/table.js";
import type { PeakHeadings, PeakListWriter } from "./format.js";
import { labelWords, lines } from "./words.js";

/** Sparky numbers the axes from w1, the slowest, so the heading of the direct one depends on how many there are. */
export function sparkyHeadings(axes: number): PeakHeadings {
  const numbers = Array.from({ length: axes }, (_, at) => axes - at);
  return {
    shifts: numbers.map((axis) => `w${axis}`),
    widths: numbers.map((axis) => `lw${axis} (hz)`),
    columns: { Height: "Data Height" },
    isStoredOrder: axes > 2,
  };
}

/**
 * Sparky gives each atom of a label the shift in its place, so A5H-N needs the proton in w1. That
 * decides the order of a 2D list that no spectrum binds.
 */
function inOrderOfAtoms(peaks: Table): string[] {
  const axes = shiftNamesOf(peaks).reverse();
  const pairs = assignmentsOf(peaks)
    .map((label) => parseLabel(label ?? "")?.atoms.map((atom) => atom.startsWith("H")) ?? [])
    .filter((areProtons) => areProtons.length === 2);
  const isProtonFirst = pairs.length > 0 && pairs.every(([first, second]) => first && !second);
  const [w1, w2] = ["w1", "w2"].map((name) => mean(peaks.numbers(name)) ?? NaN);
  return axes.length === 2 && isProtonFirst && w2 < w1 ? axes.reverse() : axes;
}

/** In ppm: protons lie below this, and amide nitrogens in this range, as do aromatic carbons. */
const MOST_PROTON_PPM = 12;
const AMIDE_PPM = { low: 100, high: 135 };

/** The labels with their atoms in the order of `axes`, whose elements are told by their shifts. */
function labelsFor(peaks: Table, axes: readonly string[]): (string | undefined)[] {
  const elements = axes.map((name) => {
    const ppm = median(peaks.numbers(name)) ?? NaN;
    return ppm < MOST_PROTON_PPM ? "H" : ppm > AMIDE_PPM.low && ppm < AMIDE_PPM.high ? "N" : "C";
  });
  // Beside a proton alone, the other atom is whichever the label has.
  const choices =
    axes.length === 2
      ? ["N", "C"].map((heavy) => elements.map((one) => (one === "H" ? one : heavy)))
      : [elements];
  return labelWords(peaks).map((label) => label && choices.reduce(withAtomsInOrder, label));
}

const NOTE = /^note$/i;

/** As in Sparky's own lists, columns are aligned right, and a value that is missing leaves a gap. */
function sparkyText(peaks: Table, isFree = false): string {
  const axes = isFree ? inOrderOfAtoms(peaks) : shiftNamesOf(peaks).reverse();
  const column = (heading: string, cells: readonly string[], least: number): string[] => {
    const width = Math.max(least, max(cells, (cell) => cell.length) ?? 0);
    return [heading, ...cells].map((cell) => cell.padStart(width));
  };
  const numbers = (
    heading: string,
    ours: string,
    least: number,
    spell: (value: number) => string,
  ): string[][] => {
    const found = peaks.find(ours);
    if (found?.type !== "number" || (peaks.length > 0 && !found.values.some(Number.isFinite)))
      return [];
    const cells = Array.from(found.values, (value) => (Number.isFinite(value) ? spell(value) : ""));
    return [column(heading, cells, least)];
  };
  const unassigned = axes.map(() => "?").join("-");
  const notes = peaks.columns.find(({ name }) => NOTE.test(name));
  const columns = [
    column(
      "Assignment",
      labelsFor(peaks, axes).map((label) => label ?? unassigned),
      16,
    ),
    ...axes.flatMap((name, at) => numbers(`w${at + 1}`, name, 10, (ppm) => ppm.toFixed(5))),
    ...numbers("Data Height", "Height", 15, (value) => value.toExponential(7)),
    ...numbers("Volume", "Volume", 15, (value) => value.toExponential(7)),
    ...axes.flatMap((name, at) =>
      numbers(`lw${at + 1} (hz)`, `${name}WidthHz`, 10, (hz) => hz.toFixed(3)),
    ),
    ...(notes
      ? [
          ["Note", ...cellsOf(notes)].map((note) =>
            printable(` ${note ?? ""}`.replace(/\s+/g, " ")),
          ),
        ]
      : []),
  ];
  const rows = columns[0].map((_, row) =>
    columns
      .map((cells) => cells[row])
      .join(" ")
      .trimEnd(),
  );
  return lines(rows.toSpliced(1, 0, ""));
}

export const SPARKY_WRITER: PeakListWriter = {
  extensions: [".list", ".sparky"],
  text: sparkyText,
  keeps: (column) => NOTE.test(column),
};
