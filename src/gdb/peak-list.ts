// The peak table: its standard columns, rNMR's multiplet rows, and merging newly picked peaks into it.
import { group, range } from "d3-array";
import { pointToPpm } from "../spectrum/axis.js";
import type { PickedPoint } from "../spectrum/maxima.js";
import type { Plane } from "../spectrum/plane.js";
import { assignmentsOf } from "./peak-labels.js";
import {
  cellAt,
  cellsOf,
  numberColumn,
  Table,
  textColumn,
  type Cell,
  type Column,
} from "./table.js";

/** The columns of shifts in ppm, from the direct axis on. w3 and w4 are the axes that are stepped through. */
export const SHIFT_NAMES = ["w2", "w1", "w3", "w4"] as const;
/** The peak table's own columns. All others are the user's, or another program's. */
const OWN_COLUMN =
  /^(Index|Assignment|Plane|status|(w[1-4](WidthHz)?|(Listed)?(Height|Volume))(_err|_plane_err)?|w[12]D|Multiplet)$/;
/** Two rows are the same peak if these columns agree to IDENTITY_DIGITS, fewer digits than rNMR writes. */
const IDENTITY_COLUMNS = ["w1", "w2", "Height", "Plane"];
const IDENTITY_DIGITS = 12;

export const isPeakColumn = (name: string): boolean => OWN_COLUMN.test(name);

/** The standard columns first and complete, then the others. Missing labels stay empty. */
export function asPeakList(table: Table): Table {
  const numbers = (name: string): Column =>
    table.find(name) ?? numberColumn(name, new Float64Array(table.length).fill(NaN));
  return new Table(
    [
      table.find("Index") ?? numberColumn("Index", range(1, table.length + 1)),
      numbers("w1"),
      numbers("w2"),
      ...["w3", "w4"].flatMap((name) => table.find(name) ?? []),
      numbers("Height"),
      table.find("Assignment") ??
        textColumn("Assignment", new Array<null>(table.length).fill(null)),
    ],
    table.notes,
  ).withColumns(table.columns);
}

/** A picker's or fitter's result: the peak table's `columns`, and then those of the original tool. */
export function withPeakColumns(original: Table, columns: readonly Column[]): Table {
  const peaks = asPeakList(new Table(columns, original.notes));
  return peaks.withColumns(original.columns.filter(({ name }) => !peaks.find(name)));
}

/** A list of `pa -original` or of release 0.1 calls the shifts of its planes z and a. */
export function withNumberedAxes(peaks: Table): Table {
  const stepped =
    peaks.find("Plane") && !peaks.find("w3")
      ? ["z", "a"].filter((name) => peaks.find(name)?.type === "number")
      : [];
  if (stepped.length === 0) return peaks;
  const renamed = (name: string): string =>
    stepped.includes(name) ? `w${3 + stepped.indexOf(name)}` : name;
  return asPeakList(
    new Table(peaks.columns.map((column) => ({ ...column, name: renamed(column.name) }))),
  );
}

/** Placeholders and a picker's numbering become empty cells. */
export function withOnlyAssignments(peaks: Table): Table {
  return peaks.withColumns([textColumn("Assignment", assignmentsOf(peaks))]);
}

/** The axes that have shifts, from the direct one on. The w1 of a 1D list is empty. */
export function shiftNamesOf(peaks: Table): string[] {
  return SHIFT_NAMES.filter(
    (name) =>
      peaks.find(name) &&
      (name === "w2" || peaks.length === 0 || peaks.numbers(name).some(Number.isFinite)),
  );
}

/** NMRDraw's columns for one axis, such as X_AXIS, XW and DX. */
const LETTERED = /^(?:(D)([XYZA])|([XYZA])(_AXISf?|_HZ|_RADIUS(?:_PPM)?|W|[13]))$/;
const LETTERS = "XYZA";

/** `names` are the present names of the axes that become w2, w1, w3 and w4. All their columns follow. */
export function withAxesInOrder(peaks: Table, names: readonly string[]): Table {
  const order = [...names, ...SHIFT_NAMES.filter((name) => !names.includes(name))];
  if (order.every((name, at) => name === SHIFT_NAMES[at])) return peaks;
  const renamed = (name: string): string => {
    if (/^w[1-4](\D|$)/.test(name))
      return SHIFT_NAMES[order.indexOf(name.slice(0, 2))] + name.slice(2);
    const match = LETTERED.exec(name);
    if (!match) return name;
    const letter = match.at(2) ?? match[3];
    const now = LETTERS[order.indexOf(SHIFT_NAMES[LETTERS.indexOf(letter)])];
    return match.at(1) ? `D${now}` : now + match[4];
  };
  const notes = peaks.notes.filter((note) => !/^DATA\s+[XYZA]_AXIS/.test(note));
  const columns = peaks.columns.map((column) => ({ ...column, name: renamed(column.name) }));
  return asPeakList(new Table(columns, notes));
}

/**
 * A fit or a measurement has a row for each peak and plane. This gives one row for each peak: that of
 * `plane` if it has one, or else its first.
 */
export function rowsOfPeaks(peaks: Table, plane = 1): number[] {
  const rows = range(peaks.length);
  const planes = peaks.find("Plane")?.values;
  if (!planes || memberFlags(peaks)) return rows;
  const [indexes, files] = [peaks.numbers("Index"), peaks.find("File")?.values];
  // A series counts its planes through all its files. The joined lists of paAll start again with each.
  const areJoined = [...group(rows, (row) => planes[row]).values()].some((own) =>
    own.some((row) => files?.[row] !== files?.[own[0]]),
  );
  const keyOf = (row: number): string =>
    Number.isNaN(indexes[row]) ? `row ${row}` : `${indexes[row]} ${areJoined && files?.[row]}`;
  const groups = [...group(rows, keyOf).values()];
  const isSeries = groups.some((own) => own.some((row) => planes[row] !== planes[own[0]]));
  return isSeries || peaks.find("jack_knife_sample_index")
    ? groups.map((own) => own.find((row) => planes[row] === plane) ?? own[0])
    : rows;
}

/** An unassigned peak list of picked points, with their shifts in ppm. */
export function peaksAt(plane: Plane, points: readonly PickedPoint[]): Table {
  const { w1, w2 } = plane;
  return asPeakList(
    new Table([
      numberColumn(
        "w1",
        points.map((point) => (w1 ? pointToPpm(w1, point.row) : NaN)),
      ),
      numberColumn(
        "w2",
        points.map((point) => pointToPpm(w2, point.column)),
      ),
      numberColumn(
        "Height",
        points.map((point) => point.height),
      ),
    ]),
  );
}

/**
 * For a list picked with `fancy`: whether each row is a line (member) of a multiplet, rather than
 * the multiplet's summary row (head) or a single peak.
 */
function memberFlags(list: Table): boolean[] | undefined {
  const multiplet = list.find("Multiplet");
  return multiplet?.type === "number" ? Array.from(multiplet.values, Number.isFinite) : undefined;
}

/** One row for each multiplet: drops its member lines. */
export function withoutMultipletMembers(list: Table): Table {
  const flags = list.find("w2D") && memberFlags(list);
  return flags ? list.take(flags.flatMap((isMember, row) => (isMember ? [] : row))) : list;
}

/** One row for each line: drops the summary rows of multiplets. */
export function withoutMultipletHeads(list: Table): Table {
  const flags = memberFlags(list);
  const isPeak = (rows: readonly number[], row: number): boolean =>
    rows.length === 1 || !flags || flags[row];
  return list.take(multipletRows(list).flatMap((rows) => rows.filter((row) => isPeak(rows, row))));
}

/** The summary row of each multiplet, with the rows of its lines. */
export function multipletHeads(list: Table): Map<number, number[]> {
  const flags = memberFlags(list);
  if (!flags) return new Map();
  return new Map(
    multipletRows(list).flatMap((rows) => {
      const [head, lines] = [rows.find((row) => !flags[row]), rows.filter((row) => flags[row])];
      return head === undefined || lines.length === 0 ? [] : [[head, lines] as const];
    }),
  );
}

/** The rows of each multiplet, which share an Index; in a plain list, each row by itself. */
function multipletRows(list: Table, firstRow = 0): number[][] {
  const index = memberFlags(list) && list.find("Index");
  const keyOf = (row: number): Cell => (index && cellAt(index, row - firstRow)) ?? `row ${row}`;
  return [...group(range(firstRow, firstRow + list.length), keyOf).values()];
}

/**
 * Appends `added` to `list`, skipping the peaks and multiplets that `list` has already, and
 * renumbers Index. With `rnmrLabels`, new peaks are labelled as rNMR does it, P<Index> or the next
 * such name that is free: all of them, or those whose own P<number> label occurs in `list`.
 */
export function appendPeaks(
  list: Table | undefined,
  added: Table,
  rnmrLabels?: "all" | "repeated",
): Table {
  // Once Index is renumbered, a picker's numbering could pass for prolines.
  const parts = [list ?? [], added]
    .flat()
    .map((one) => (rnmrLabels ? one : withOnlyAssignments(withNumberedAxes(one))));
  const joined = parts.length > 1 ? Table.joined(parts) : parts[0];
  const identity = IDENTITY_COLUMNS.flatMap((name) => joined.find(name) ?? []);
  const keyOf = (row: number): string =>
    identity.map(({ values }) => Number(values[row]).toPrecision(IDENTITY_DIGITS)).join();
  const old = list ? multipletRows(list) : [];
  const known = new Set(old.flat().map(keyOf));
  const isNew = (row: number): boolean => known.size === 0 || !known.has(keyOf(row));
  const units = [...old, ...multipletRows(added, list?.length).filter((rows) => rows.some(isNew))];

  const oldLabels = cellsOf(joined.column("Assignment")).map((cell) =>
    cell === null ? null : String(cell),
  );
  const taken = new Set(oldLabels);
  const inList = new Set(oldLabels.slice(0, list?.length ?? 0));
  const isRepeatedLabel = (row: number): boolean =>
    /^P\d+$/.test(oldLabels[row] ?? "") && inList.has(oldLabels[row]);
  let number = 0;
  const labels = units.flatMap((rows, unit) => {
    const isOurs =
      unit >= old.length && (rnmrLabels === "all" || (rnmrLabels && rows.some(isRepeatedLabel)));
    if (!isOurs) return rows.map((row) => oldLabels[row]);
    number = Math.max(number + 1, unit + 1);
    while (taken.has(`P${number}`)) number++;
    return rows.map(() => `P${number}`);
  });
  return joined.take(units.flat()).withColumns([
    numberColumn(
      "Index",
      units.flatMap((rows, unit) => rows.map(() => unit + 1)),
    ),
    textColumn("Assignment", labels),
  ]);
}
