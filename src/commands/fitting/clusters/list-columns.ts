// Maps the columns of NMRDraw, Sparky, CCPN and CSV peak lists to peakipy's.
import { UserError } from "../../../base/errors.js";
import { foldName, listOf } from "../../../base/text.js";
import { matchHeadings, type KnownColumn } from "../../../formats/tables/layout.js";
import { parseYesNo } from "../../../gdb/cell-values.js";
import { shownLabel } from "../../../gdb/peak-labels.js";
import { cellAt, Table } from "../../../gdb/table.js";
import type { XY } from "./math/models.js";
import { FIRST_NUMBER, type Numbering } from "./math/numbering.js";
import type { InputPeakList } from "./math/placed-peaks.js";

/** The columns of the shifts, where they are not the usual ones. */
export interface ShiftColumns {
  readonly x?: string;
  readonly y?: string;
}

const numeric = (name: string, ...aliases: string[]): KnownColumn => ({
  name,
  type: "number",
  aliases,
});

/** As in peakipy, CCPN's F1 is X, the direct axis. */
export function listColumns({ x, y }: ShiftColumns = {}): KnownColumn[] {
  const [fx, fy] = /F2$/i.test(x ?? "") ? ["F2", "F1"] : ["F1", "F2"];
  const shift = (name: string, chosen: string | undefined, aliases: string[]): KnownColumn => ({
    name,
    type: "shift",
    required: true,
    aliases: chosen === undefined ? aliases : [chosen],
  });
  return [
    { name: "ASS", type: "text", aliases: ["Assignment", "Label"] },
    shift("X_PPM", x, ["w2", "Position F1", "Pos F1"]),
    shift("Y_PPM", y, ["w1", "Position F2", "Pos F2"]),
    numeric("XW_HZ", "w2WidthHz", `Line Width ${fx} (Hz)`, `LW ${fx} (Hz)`),
    numeric("YW_HZ", "w1WidthHz", `Line Width ${fy} (Hz)`, `LW ${fy} (Hz)`),
    numeric("INDEX", "#"),
    ...["HEIGHT", "VOL", "Volume", "lw1 (hz)", "lw2 (hz)", "CLUSTID"].map((name) => numeric(name)),
    ...["X_RADIUS", "Y_RADIUS", "X_RADIUS_PPM", "Y_RADIUS_PPM"].map((name) => numeric(name)),
    ...["Assign F1", "Assign F2"].map((name): KnownColumn => ({
      name,
      type: "text",
      keepsBlanks: true,
    })),
    { name: "include", type: "text" },
  ];
}

/** The columns of a clustered list that are derived from the others. */
const DERIVED = ["X_AXIS", "Y_AXIS", "X_AXISf", "Y_AXISf", "XW", "YW", "MEMCNT", "color"].map(
  foldName,
);

/** Gives the known columns of a script's table their proper names, as the reader does for a file. */
export function withProperNames(table: Table, known: readonly KnownColumn[]): Table {
  const matches = matchHeadings(table.names, known);
  const absent = known.find((column) => column.required && !matches.includes(column));
  if (absent)
    throw new UserError(
      `the table has no column ${listOf([absent.name, ...(absent.aliases ?? [])], "or")}`,
      `its columns are ${table.names.join(", ")}`,
    );
  return new Table(
    table.columns.map((column, at) => ({ ...column, name: matches[at]?.name ?? column.name })),
  );
}

function givenLabels(table: Table): string[] {
  const textsOf = (name: string): string[] => {
    const column = table.find(name);
    return Array.from({ length: table.length }, (_, row) =>
      String((column && cellAt(column, row)) ?? ""),
    );
  };
  const isMissing = (text: string): boolean => text.trim() === "" || text === "None";
  if (table.find("ASS") ?? !table.find("Assign F1"))
    return textsOf("ASS").map((label) => (isMissing(label) ? "None_dummy_0" : label));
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

/** `table` has its proper names. `placeOf` says where a row is, for messages. */
export function peakListOf(
  table: Table,
  name: string,
  placeOf: (row: number) => string,
  numbering: Numbering = "nmrsh",
): InputPeakList {
  const numbers = (column: string, absent = NaN): Float64Array =>
    table.find(column) ? table.numbers(column) : new Float64Array(table.length).fill(absent);
  const isClustered =
    table.find("CLUSTID") !== undefined && !table.find("DHEIGHT") && !table.find("PCHI2");
  const checked = (
    column: string,
    isValid: (value: number) => boolean,
    expectation: string,
  ): Float64Array => {
    const values = numbers(column);
    const row = values.findIndex((value) => !isValid(value));
    if (row < 0) return values;
    const found = Number.isNaN(values[row]) ? "empty" : values[row];
    throw new UserError(
      `${placeOf(row)}, column ${column}: it must be ${expectation}, not ${found}`,
    );
  };
  const pairs = (
    columns: string[],
    read: (column: string) => Float64Array,
  ): ((row: number) => XY) => {
    const [x, y] = columns.map(read);
    return (row) => ({ x: x[row], y: y[row] });
  };
  const radii = (column: string): Float64Array =>
    checked(column, (value) => !(value <= 0 || value === Infinity), "a number above 0");
  const hasSparkyWidths = !table.find("XW_HZ") && table.find("lw2 (hz)") !== undefined;
  const ppm = pairs(["X_PPM", "Y_PPM"], (column) => checked(column, Number.isFinite, "a shift"));
  const widthHz = pairs(hasSparkyWidths ? ["lw2 (hz)", "lw1 (hz)"] : ["XW_HZ", "YW_HZ"], (column) =>
    numbers(column),
  );
  const radiusPoints = pairs(["X_RADIUS", "Y_RADIUS"], radii);
  const radiusPpm = pairs(["X_RADIUS_PPM", "Y_RADIUS_PPM"], radii);
  const clusters = isClustered
    ? checked("CLUSTID", Number.isSafeInteger, "a whole number")
    : numbers("");
  const indices = numbers("INDEX").map((index, row) =>
    Number.isNaN(index) ? row + FIRST_NUMBER[numbering] : index,
  );
  // A clustered list keeps its labels, since other files refer to them.
  const keepsLabels = numbering === "peakipy" || (isClustered && table.find("ASS") !== undefined);
  const labels = givenLabels(table).map((label, row) =>
    keepsLabels ? label : shownLabel(label, indices[row]),
  );
  const heights = numbers("HEIGHT", 0);
  const volumes = numbers(table.find("Assign F1") ? "Volume" : "VOL", 0);
  const include = table.find("include");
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
  const taken = new Set([...DERIVED, ...listColumns().map((column) => foldName(column.name))]);
  const extras = table.columns.filter((column) => isClustered && !taken.has(foldName(column.name)));
  const hasWidths = hasSparkyWidths || ["XW_HZ", "YW_HZ"].every((column) => table.find(column));
  const unreadWidths = table.names.filter(
    (heading) => !hasWidths && /width|^lw|fwhm/i.test(heading),
  );
  return { name, peaks, isClustered, extras: new Table(extras), unreadWidths };
}
