// Peak lists and assignments, from files or tables.
import { UserError } from "../../../base/errors.js";
import type { InputFile } from "../../../base/files.js";
import { parseDecimal } from "../../../base/numbers.js";
import type { Progress } from "../../../base/progress.js";
import { count, foldName, quoted } from "../../../base/text.js";
import { readTableFile, type KnownColumn } from "../../../formats/tables/read.js";
import { rowsByValue } from "../../../gdb/groups.js";
import { cellAt, type Cell, type Column, type Table } from "../../../gdb/table.js";
import type { KnownAssignment } from "./math/assign.js";
import type { Peak2D } from "./math/peaks.js";
import { byDimension, DIMENSIONS } from "./math/spectra.js";

const MAX_LISTED_PEAKS = 20_000;
/** The relative tolerance within which two rows' values count as equal. */
const SAME_SHARE = 1e-9;

/** A table with its origin, for messages. */
export interface SourceTable {
  readonly table: Table;
  readonly name: string;
  readonly lines?: ArrayLike<number>;
}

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

const PEAK_COLUMNS: readonly KnownColumn[] = [
  { name: "assignment", type: "text" },
  { name: "peak", type: "number" },
  { name: "fit", type: "number" },
  { name: "f_pvalue", type: "number" },
  ...DIMENSIONS.flatMap((d): KnownColumn[] => [
    { name: `omega0_ppm_${d + 1}`, type: "shift", required: true },
    { name: `sc_hz_${d + 1}`, type: "shift" },
    { name: `r2_hz_${d + 1}`, type: "shift", required: true },
  ]),
  { name: "spectrum", type: "text" },
  { name: "Plane", type: "number" },
  { name: "flag", type: "text" },
];

export function readPeakSource(file: InputFile, progress: Progress): SourceTable {
  return {
    ...readTableFile(file, { known: PEAK_COLUMNS, others: "checked" }, progress),
    name: file.path,
  };
}

function checkLength({ table, name }: SourceTable, length = table.length): void {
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

function neededAt(source: SourceTable, column: Column, row: number): number {
  const value = numberAt(source, column, row);
  if (value === undefined) throw faultIn(source, row, `${column.name} is empty`);
  return value;
}

function listOfRows(
  source: SourceTable,
  rows: readonly number[],
  volumes: Column | undefined,
  spectrum: string | undefined,
): ReadList {
  const { table } = source;
  checkLength(source, rows.length);
  const needed = (name: string, row: number): number => {
    const column = table.find(name);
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
  const labels = table.find("assignment");
  const assignments = labels && rows.map((row) => cellAt(labels, row)?.toString() ?? null);
  return {
    source,
    spectrum,
    peaks,
    plane: numberAt(source, table.find("Plane"), rows[0]),
    numbers,
    assignments,
    rows,
  };
}

/** One list for each spectrum of a wide or a long table; one without volumes if it has none. */
export function peakListsIn(source: SourceTable): ReadList[] {
  const { table } = source;
  if (table.length === 0) checkLength(source);
  if (table.find("spectrum") && table.find("volume"))
    return [...rowsByValue(table, "spectrum")].map(([name, rows]) =>
      listOfRows(source, rows, table.find("volume"), String(name)),
    );
  const rows = Array.from({ length: table.length }, (_, row) => row);
  const mayBeVolumes = ({ name, type }: Column): boolean =>
    type === "number" &&
    !/_err$|^Column\d+$/.test(name) &&
    !PEAK_COLUMNS.some((known) => foldName(known.name) === foldName(name));
  // Volumes follow the parameters as a rule. A column before those may be the user's own.
  const later = table.columns.slice(table.names.indexOf("omega0_ppm_1") + 1).filter(mayBeVolumes);
  const volumes = later.length > 0 ? later : table.columns.filter(mayBeVolumes);
  if (volumes.length === 0) return [listOfRows(source, rows, undefined, undefined)];
  return volumes.map((column) => listOfRows(source, rows, column, column.name));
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

/** The headings say nothing: the columns are a label and the shifts in the two dimensions. */
export function readAssignmentSource(file: InputFile, progress: Progress): SourceTable {
  const { names } = readTableFile(file, { known: [], others: "text" }, progress).table;
  const known = names
    .slice(0, 3)
    .map((name, at): KnownColumn => ({ name, type: at === 0 ? "text" : "shift" }));
  if (known.length === 3 && known.slice(1).every(({ name }) => /^-?\d+[.,]\d+$/.test(name)))
    throw new UserError(
      `${file.path} starts with an assignment, not with a header`,
      "put a line such as res,hn_ppm,n_ppm first",
    );
  return { ...readTableFile(file, { known, others: "text" }, progress), name: file.path };
}

export function assignmentsIn(source: SourceTable): KnownAssignment[] {
  const { table, name } = source;
  checkLength(source);
  if (table.columns.length < 3)
    throw faultIn(
      source,
      0,
      `it has ${count(table.columns.length, "column")}`,
      `${name} needs three: a label, then the shifts in ppm of ¹H and of the other nucleus`,
    );
  return Array.from({ length: table.length }, (_, row) => {
    const label: Cell = cellAt(table.columns[0], row);
    if (label === null || label === "") throw faultIn(source, row, "the label is empty");
    return {
      label: String(label),
      ppm: byDimension((d) => neededAt(source, table.columns[d + 1], row)),
    };
  });
}
