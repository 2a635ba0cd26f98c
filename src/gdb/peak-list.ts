// The peak table: its standard columns, rNMR's multiplet rows, and merging newly picked peaks into it.
import { group, range } from "d3-array";
import { pointToPpm } from "../spectrum/axis.js";
import type { PickedPoint } from "../spectrum/maxima.js";
import type { Plane } from "../spectrum/plane.js";
import { cellAt, cellsOf, numberColumn, Table, textColumn, type Cell } from "./table.js";

const STANDARD_COLUMNS = ["Index", "w1", "w2", "Height", "Assignment"];
/** Two rows are the same peak if these columns agree to IDENTITY_DIGITS, fewer digits than rNMR writes. */
const IDENTITY_COLUMNS = ["w1", "w2", "Height", "Plane"];
const IDENTITY_DIGITS = 12;

/** The standard columns first and complete, then the others. Missing labels stay empty. */
export function asPeakList(table: Table): Table {
  const empty = new Float64Array(table.length).fill(NaN);
  return new Table([
    table.find("Index") ?? numberColumn("Index", range(1, table.length + 1)),
    ...["w1", "w2", "Height"].map((name) => table.find(name) ?? numberColumn(name, empty)),
    table.find("Assignment") ?? textColumn("Assignment", new Array<null>(table.length).fill(null)),
    ...table.columns.filter((column) => !STANDARD_COLUMNS.includes(column.name)),
  ]);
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

/** The rows of each multiplet, which share an Index; in a plain list, each row by itself. */
function multipletRows(list: Table, firstRow = 0): number[][] {
  const index = memberFlags(list) && list.find("Index");
  const keyOf = (row: number): Cell => (index && cellAt(index, row - firstRow)) ?? `row ${row}`;
  return [...group(range(firstRow, firstRow + list.length), keyOf).values()];
}

/**
 * Appends `added` to `list`, skipping the peaks and multiplets that `list` has already, and
 * renumbers Index. New peaks are labelled P<Index>, or the next such name that is free, if `label`
 * is set or if their own P<number> label occurs in `list`.
 */
export function appendPeaks(list: Table | undefined, added: Table, label: boolean): Table {
  const joined = list ? Table.joined([list, added]) : added;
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
    const isOurs = unit >= old.length && (label || rows.some(isRepeatedLabel));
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
