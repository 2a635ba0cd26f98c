// FitNMR's peaks, from its own lists or from any other.
import { UserError } from "../../../base/errors.js";
import type { InputFile } from "../../../base/files.js";
import { clamp, parseDecimal } from "../../../base/numbers.js";
import type { Progress } from "../../../base/progress.js";
import { foldName, quoted } from "../../../base/text.js";
import { onAxes, withProtonsDirect } from "../../../formats/peak-lists/axes.js";
import {
  columnCalled,
  findPeakList,
  noColumn,
  peakListIn,
  shiftHeadings,
  type SourceTable,
} from "../../../formats/peak-lists/columns.js";
import { readPeakFile } from "../../../formats/peak-lists/read.js";
import type { KnownColumn } from "../../../formats/tables/read.js";
import { rowsByValue } from "../../../gdb/groups.js";
import { assignmentsOf } from "../../../gdb/peak-labels.js";
import { isPeakColumn, shiftNamesOf, withoutMultipletHeads } from "../../../gdb/peak-list.js";
import { cellAt, numberColumn, type Column, type Table } from "../../../gdb/table.js";
import { hzPerPoint, type Axis } from "../../../spectrum/axis.js";
import { targetAxis } from "../../../spectrum/list-orientation.js";
import { withRowPerPeak } from "../../peaks/index.js";
import type { Peak2D, Range } from "./math/peaks.js";
import { byDimension, DIMENSIONS, type Pair } from "./math/spectra.js";

const MAX_LISTED_PEAKS = 20_000;
/** The relative tolerance within which two rows' values count as equal. */
const SAME_SHARE = 1e-9;

/** A list for one spectrum, and the row of the source that each peak is from. */
export interface ReadList {
  readonly source: SourceTable;
  /** Undefined if the table has no volumes. */
  readonly spectrum?: string;
  readonly peaks: readonly Peak2D[];
  readonly plane?: number;
  readonly numbers: readonly number[];
  readonly assignments?: readonly (string | null)[];
  readonly rows: readonly number[];
  /** Of another program's list: all its rows as a peak table. Its peaks' widths are only guesses. */
  readonly foreign?: Table;
}

function placeIn({ lines }: SourceTable, row: number): string {
  return `row ${row + 1}${lines ? ` (line ${lines[row]})` : ""}`;
}

export function faultIn(
  source: SourceTable,
  row: number,
  problem: string,
  hint?: string,
): UserError {
  return new UserError(`${source.name}, ${placeIn(source, row)}: ${problem}`, hint);
}

/** The half width that a peak of another program's list starts with, at least: fitPeaks2D's own. */
const START_R2_HZ = 5;

const PEAK_COLUMNS: readonly KnownColumn[] = [
  ...["peak", "fit", "f_pvalue"].map((name): KnownColumn => ({ name, type: "number" })),
  ...DIMENSIONS.flatMap((d): KnownColumn[] => [
    { name: `sc_hz_${d + 1}`, type: "shift" },
    { name: `r2_hz_${d + 1}`, type: "shift" },
  ]),
  { name: "spectrum", type: "text" },
  { name: "flag", type: "text" },
];

export function readPeakSource(file: InputFile, progress: Progress): SourceTable {
  return readPeakFile(file, { known: PEAK_COLUMNS, others: "checked" }, progress);
}

export function checkLength({ table, name }: SourceTable, length = table.length): void {
  if (length === 0) throw new UserError(`${name} has no rows`);
  if (length > MAX_LISTED_PEAKS)
    throw new UserError(`${name} has ${length} rows; the limit is ${MAX_LISTED_PEAKS}`);
}

/** Undefined for an empty cell. */
function numberAt(
  source: SourceTable,
  column: Column | undefined,
  row: number,
): number | undefined {
  const cell = column ? cellAt(column, row) : null;
  if (!column || cell === null || cell === "NA") return undefined;
  const value = typeof cell === "string" ? parseDecimal(cell) : cell;
  if (value !== undefined && Number.isFinite(value)) return value;
  throw faultIn(source, row, `${column.name} is ${quoted(String(cell))}, not a number`);
}

export function neededAt(source: SourceTable, column: Column, row: number): number {
  const value = numberAt(source, column, row);
  if (value === undefined) throw faultIn(source, row, `${column.name} is empty`);
  return value;
}

function listOfRows(
  source: SourceTable,
  rows: readonly number[],
  volumes: Column | undefined,
  spectrum: string | undefined,
  labels: readonly (string | null)[] | undefined,
): ReadList {
  const { table } = source;
  checkLength(source, rows.length);
  const needed = (name: string, row: number): number => {
    const column = columnCalled(table, name);
    if (!column)
      throw new UserError(
        `${source.name} has no column ${name}`,
        "a peak list has the columns that fitPeaks2D returns",
      );
    return neededAt(source, column, row);
  };
  const size = (name: string, row: number, value = needed(name, row)): number => {
    if (value < 0) throw faultIn(source, row, `${name} is ${value}, but cannot be negative`);
    return value;
  };
  const errors = volumes && table.find(`${volumes.name}_err`);
  const peaks = rows.map((row, index): Peak2D => ({
    group: table.find("fit") ? needed("fit", row) : index + 1,
    ppm: byDimension((d) => needed(`omega0_ppm_${d + 1}`, row)),
    r2Hz: byDimension((d) => size(`r2_hz_${d + 1}`, row)),
    couplingHz: byDimension(
      (d) =>
        size(`sc_hz_${d + 1}`, row, numberAt(source, table.find(`sc_hz_${d + 1}`), row) ?? 0) ||
        undefined,
    ),
    volumes: [numberAt(source, volumes, row) ?? NaN],
    errors: errors && [numberAt(source, errors, row) ?? NaN],
  }));
  const numbers = rows.map((row, index) => numberAt(source, table.find("peak"), row) ?? index + 1);
  const assignments = labels && rows.map((row) => labels[row]);
  return {
    source,
    spectrum,
    peaks,
    plane: table.find("spectrum") && numberAt(source, table.find("Plane"), rows[0]),
    numbers,
    assignments,
    rows,
  };
}

/** The columns of volumes of a wide table, one for each spectrum. */
function volumeColumns(table: Table): Column[] {
  const mayBeVolumes = ({ name, type }: Column): boolean =>
    type === "number" &&
    !/_err$|^Column\d+$|^omega0_ppm_/i.test(name) &&
    !isPeakColumn(name) &&
    !PEAK_COLUMNS.some((known) => foldName(known.name) === foldName(name));
  // Volumes follow the parameters as a rule. A column before those may be the user's own.
  const later = table.columns.slice(table.names.indexOf("omega0_ppm_1") + 1).filter(mayBeVolumes);
  return later.length > 0 ? later : table.columns.filter(mayBeVolumes);
}

/** One list for each spectrum of FitNMR's wide or long table; one without volumes if it has none. */
export function fitnmrListsIn(source: SourceTable): ReadList[] {
  const { table } = source;
  if (table.length === 0) checkLength(source);
  const general = findPeakList(source);
  const given = general && assignmentsOf(general.peaks);
  const labels = table.find("assignment") || given?.some(Boolean) ? given : undefined;
  const listOf = (rows: readonly number[], volumes?: Column, spectrum?: string): ReadList =>
    listOfRows(source, rows, volumes, spectrum, labels);
  if (table.find("spectrum") && table.find("volume"))
    return [...rowsByValue(table, "spectrum")].map(([name, rows]) =>
      listOf(rows, table.find("volume"), String(name)),
    );
  const rows = Array.from({ length: table.length }, (_, row) => row);
  const volumes = volumeColumns(table);
  return volumes.length === 0
    ? [listOf(rows)]
    : volumes.map((column) => listOf(rows, column, column.name));
}

/**
 * Another program's peaks as singlets, each in a group of its own. A peak may move by its half width,
 * so that starts at no less than the half point by which a picked one can be off. Its volume is any
 * measure of its size and sign.
 */
function foreignList(source: SourceTable, axes?: Pair<Axis>, r2BoundsHz?: Range): ReadList {
  const whole = peakListIn(source);
  checkLength(source, Math.min(1, source.table.length));
  if (!shiftNamesOf(whole.peaks).includes("w1")) throw noColumn(source, shiftHeadings(1));
  const single = withRowPerPeak(whole);
  const oriented = axes
    ? onAxes(single, axes.map(targetAxis)).peaks
    : withProtonsDirect(single.peaks);
  const table = withoutMultipletHeads(oriented.withColumns([numberColumn("row", single.rows)]));
  checkLength(source, table.length);
  const cell = (name: string, row: number): number => Number(table.find(name)?.values[row] ?? NaN);
  const sizes = ["Volume", "Height"].find((name) =>
    table.find(name)?.values.every(Number.isFinite),
  );
  const peaks = Array.from({ length: table.length }, (_, row): Peak2D => ({
    group: row + 1,
    ppm: byDimension((d) => cell(`w${2 - d}`, row)),
    r2Hz: byDimension((d) =>
      clamp(
        Math.max(START_R2_HZ, axes ? hzPerPoint(axes[d]) / 2 : 0),
        ...(r2BoundsHz ?? [0, Infinity]),
      ),
    ),
    couplingHz: [undefined, undefined],
    volumes: [sizes === undefined ? NaN : cell(sizes, row)],
  }));
  const assignments = assignmentsOf(table);
  const indexes = [...table.numbers("Index")];
  return {
    source,
    spectrum: sizes,
    peaks,
    numbers: new Set(indexes).size === indexes.length ? indexes : indexes.map((_, row) => row + 1),
    assignments: assignments.some(Boolean) ? assignments : undefined,
    rows: [...table.numbers("row")],
    foreign: whole.peaks,
  };
}

/** The lists of any table of peaks. `axes` are those of the dimensions, if a spectrum is at hand. */
export function peakListsIn(
  source: SourceTable,
  axes?: Pair<Axis>,
  r2BoundsHz?: Range,
): ReadList[] {
  return columnCalled(source.table, "omega0_ppm_1")
    ? fitnmrListsIn(source)
    : [foreignList(source, axes, r2BoundsHz)];
}

export function requireVolumes({ source, spectrum, peaks, rows }: ReadList, purpose: string): void {
  if (spectrum === undefined)
    throw new UserError(`${source.name} has no column of volumes, which ${purpose} needs`);
  const lacking = peaks.findIndex(({ volumes }) => Number.isNaN(volumes[0]));
  if (lacking >= 0)
    throw faultIn(source, rows[lacking], `the volume is empty, but ${purpose} needs it`);
}

/** Checks that a group's rows agree in each width or coupling that they are to share. */
export function checkGroups(
  { source, peaks, rows }: ReadList,
  fitted: { readonly r2: boolean; readonly sc: boolean },
): void {
  const firsts = new Map<number, number>();
  const quantities = (["r2", "sc"] as const).filter((name) => fitted[name]);
  peaks.forEach((peak, index) => {
    const first = firsts.get(peak.group) ?? index;
    firsts.set(peak.group, first);
    for (const name of quantities) {
      for (const d of DIMENSIONS) {
        const [own, shared] = [peak, peaks[first]].map(
          ({ r2Hz, couplingHz }) => (name === "r2" ? r2Hz : couplingHz)[d],
        );
        if (Math.abs((own ?? 0) - (shared ?? 0)) <= SAME_SHARE * (shared ?? 0)) continue;
        throw faultIn(
          source,
          rows[index],
          `${name}_hz_${d + 1} is ${own ?? "empty"}, but ${shared ?? "empty"} in row ${rows[first] + 1} of the same group, fit ${peak.group}`,
          `make them equal, give the row a fit number of its own, or keep each value with -fit_${name} false`,
        );
      }
    }
  });
}
