// What clustering and fitting need from a peak list.
import { UserError } from "../../../base/errors.js";
import {
  columnCalled,
  noColumn,
  numbersIn,
  placeIn,
  shiftHeadings,
  type PeakList,
  type SourceTable,
} from "../../../formats/peak-lists/columns.js";
import { isMeasured } from "../../../formats/peak-lists/headings.js";
import { parseYesNo } from "../../../gdb/cell-values.js";
import { shownLabel } from "../../../gdb/peak-labels.js";
import { isPeakColumn, shiftNamesOf, withoutMultipletHeads } from "../../../gdb/peak-list.js";
import { cellAt, numberColumn, Table } from "../../../gdb/table.js";
import { withRowPerPeak } from "../../peaks/index.js";
import type { XY } from "./math/models.js";
import { FIRST_NUMBER, type Numbering } from "./math/numbering.js";
import type { InputPeakList } from "./math/placed-peaks.js";

/** The columns that a clustered list has of its own, or derives from the others. */
const OF_CLUSTERS =
  /^([xy]_(axisf?|radius(_ppm)?)|[xy]w|clustid|memcnt|color|include|assign f\d)$/i;
/** Holds each row's place in the source while rows are dropped. */
const ROW = "row in the source";

/** Labels as peakipy makes them, with its placeholders. */
function peakipyLabels({ source: { table }, headings }: PeakList): string[] {
  const textsOf = (heading: string | undefined): string[] => {
    const column = columnCalled(table, heading);
    return Array.from({ length: table.length }, (_, row) =>
      String((column && cellAt(column, row)) ?? ""),
    );
  };
  const isMissing = (text: string): boolean => text.trim() === "" || text === "None";
  if (headings.has("Assignment") || !columnCalled(table, "Assign F1"))
    return textsOf(table.find("ASS")?.name ?? headings.get("Assignment")).map((label) =>
      isMissing(label) ? "None_dummy_0" : label,
    );
  const second = textsOf("Assign F2");
  return textsOf("Assign F1").map((first, row) =>
    [first, second[row]].map((half) => (isMissing(half) ? "nan" : half)).join("_"),
  );
}

/** Makes labels unique: a repeat gains a suffix such as `_2`, or peakipy's `_dummy_1`. */
function withoutRepeats(labels: readonly string[], numbering: Numbering): string[] {
  const [taken, seen] = [new Set(labels), new Set<string>()];
  const lastNumbers = new Map<string, number>();
  const mark = numbering === "peakipy" ? "_dummy_" : "_";
  return labels.map((label) => {
    if (seen.size < seen.add(label).size) return label;
    // peakipy counts the repeats of all labels together.
    const counter = numbering === "peakipy" ? "" : label;
    let number = lastNumbers.get(counter) ?? FIRST_NUMBER[numbering];
    while (taken.has(`${label}${mark}${++number}`));
    lastNumbers.set(counter, number);
    return `${label}${mark}${number}`;
  });
}

/** A row for each line to be fitted: not one for each plane of a series, nor for the head of a multiplet. */
function rowsToFit(list: PeakList): { table: Table; rows: number[] } {
  const { peaks, rows } = withRowPerPeak(list);
  const table = withoutMultipletHeads(peaks.withColumns([numberColumn(ROW, rows)]));
  return { table, rows: [...table.numbers(ROW)] };
}

/** Reads a column that must hold valid numbers, if it is there. */
function checkedNumbers(
  table: Table,
  source: SourceTable,
  rows: readonly number[],
): (heading: string, isValid: (value: number) => boolean, expectation: string) => Float64Array {
  const shown = { ...source, lines: source.lines && rows.map((row) => source.lines?.[row] ?? 0) };
  return (heading, isValid, expectation) => {
    const column = columnCalled(table, heading);
    const values = column
      ? numbersIn(shown, column).values
      : new Float64Array(rows.length).fill(NaN);
    const row = values.findIndex((value) => !isValid(value));
    if (row < 0) return values;
    const found = Number.isNaN(values[row]) ? "empty" : values[row];
    throw new UserError(
      `${placeIn(source, rows[row])}, column ${heading}: it must be ${expectation}, not ${found}`,
    );
  };
}

/** With `isOriginal`, only a clustered list carries the user's columns along, as in peakipy. */
export function inputListOf(
  list: PeakList,
  numbering: Numbering = "nmrsh",
  isOriginal = numbering === "peakipy",
): InputPeakList {
  const { source, headings } = list;
  const { table, rows } = rowsToFit(list);
  if (!shiftNamesOf(table).includes("w1")) throw noColumn(source, shiftHeadings(1));
  const numbers = (column: string, absent = NaN): Float64Array =>
    headings.has(column) ? table.numbers(column) : new Float64Array(table.length).fill(absent);
  const isClustered =
    columnCalled(table, "CLUSTID") !== undefined &&
    !["DHEIGHT", "PCHI2"].some((name) => source.table.find(name));
  const checked = checkedNumbers(table, source, rows);
  const pairs = (
    columns: string[],
    read: (column: string) => Float64Array,
  ): ((row: number) => XY) => {
    const [x, y] = columns.map(read);
    return (row) => ({ x: x[row], y: y[row] });
  };
  const radii = (column: string): Float64Array =>
    checked(column, (value) => !(value <= 0 || value === Infinity), "a number above 0");
  const hasSparkyWidths = /^lw\d/i.test(headings.get("w2WidthHz") ?? "");
  const ppm = pairs(["w2", "w1"], (column) => checked(column, Number.isFinite, "a shift"));
  const widthHz = pairs(["w2WidthHz", "w1WidthHz"], (column) => numbers(column));
  const radiusPoints = pairs(["X_RADIUS", "Y_RADIUS"], radii);
  const radiusPpm = pairs(["X_RADIUS_PPM", "Y_RADIUS_PPM"], radii);
  const clusters = isClustered
    ? checked("CLUSTID", Number.isSafeInteger, "a whole number")
    : numbers("");
  // The lines of a multiplet share an Index, and each needs one of its own.
  const indices = numbers(table.find("Multiplet") ? "" : "Index").map((index, row) =>
    Number.isNaN(index) ? row + FIRST_NUMBER[numbering] : index,
  );
  const given = peakipyLabels(list);
  const assignments = table.column("Assignment");
  // A clustered list keeps its labels, since other files refer to them.
  const keepsLabels = isClustered && source.table.find("ASS") !== undefined;
  const labels = rows.map((place, row) => {
    const own = cellAt(assignments, row)?.toString();
    if (
      numbering === "peakipy" ||
      (keepsLabels && (own ?? given[place].trim()) === given[place].trim())
    )
      return given[place];
    return shownLabel(own ?? "", indices[row]);
  });
  /** A clustered list's HEIGHT and VOL are as listed. peakipy takes them only from these headings. */
  const listed = (name: string, heading: string): Float64Array => {
    const column =
      source.table.find(heading) ?? (isOriginal ? columnCalled(source.table, heading) : undefined);
    if (!column) return numbers(isOriginal ? "" : name, 0);
    const { values } = numbersIn(source, column);
    return Float64Array.from(rows, (row) => values[row]);
  };
  const heights = listed("Height", "HEIGHT");
  const volumes = listed("Volume", columnCalled(source.table, "Assign F1") ? "Volume" : "VOL");
  const include = columnCalled(table, "include");
  const peaks = withoutRepeats(labels, numbering).map((label, row) => ({
    row,
    index: indices[row],
    label,
    ppm: ppm(row),
    widthHz: widthHz(row),
    hasSparkyWidths,
    height: heights[row],
    volume: volumes[row],
    isIncluded: !include || parseYesNo(String(cellAt(include, row))) === true,
    cluster: clusters[row],
    radiusPoints: radiusPoints(row),
    radiusPpm: radiusPpm(row),
  }));
  const isUsers = (name: string): boolean =>
    name !== ROW &&
    !isPeakColumn(name) &&
    !OF_CLUSTERS.test(name) &&
    !(isMeasured(name) && (!isClustered || source.table.find("lineshape")));
  const extras = table.columns.filter(({ name }) => (isClustered || !isOriginal) && isUsers(name));
  const hasWidths =
    hasSparkyWidths || ["w1WidthHz", "w2WidthHz"].every((name) => headings.has(name));
  const unreadWidths = source.table.names.filter(
    (heading) => !hasWidths && /width|^lw|fwhm/i.test(heading),
  );
  return { name: source.name, peaks, isClustered, extras: new Table(extras), unreadWidths };
}
