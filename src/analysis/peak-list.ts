import { cellsOf, numberColumn, Table, textColumn } from "../gdb/table.js";
import { pointToPpm } from "../spectrum/axis.js";
import type { Plane } from "../spectrum/plane.js";
import type { PickedPoint } from "./pick.js";

const STANDARD_COLUMNS = ["Index", "w1", "w2", "Height", "Assignment"];
/** Two rows are the same peak if these agree, to fewer digits than rNMR's tables have. */
const IDENTITY_COLUMNS = ["w1", "w2", "Height", "Plane"];
const IDENTITY_DIGITS = 12;

function countFromOne(length: number): number[] {
  return Array.from({ length }, (_, row) => row + 1);
}

/** The standard columns first and complete, then the others. Missing labels stay empty. */
export function asPeakList(table: Table): Table {
  const empty = new Float64Array(table.length).fill(NaN);
  return new Table([
    table.find("Index") ?? numberColumn("Index", countFromOne(table.length)),
    ...["w1", "w2", "Height"].map((name) => table.find(name) ?? numberColumn(name, empty)),
    table.find("Assignment") ?? textColumn("Assignment", new Array<null>(table.length).fill(null)),
    ...table.columns.filter((column) => !STANDARD_COLUMNS.includes(column.name)),
  ]);
}

/** An unlabelled peak list. `constants` become further columns, such as the plane. */
export function peaksAt(
  plane: Plane,
  points: readonly PickedPoint[],
  constants: Readonly<Record<string, number>>,
): Table {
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
      ...Object.entries(constants).map(([name, value]) =>
        numberColumn(
          name,
          points.map(() => value),
        ),
      ),
    ]),
  );
}

/**
 * `added` after `list`, without the peaks that `list` has already, and with Index renumbered.
 * With `label`, new peaks are named P<Index>, or the next such name that is free.
 */
export function appendPeaks(list: Table | undefined, added: Table, label: boolean): Table {
  const joined = list ? Table.joined([list, added]) : added;
  const oldCount = list?.length ?? 0;
  const identity = IDENTITY_COLUMNS.flatMap((name) => joined.find(name) ?? []);
  const keyOf = (row: number): string =>
    identity.map(({ values }) => Number(values[row]).toPrecision(IDENTITY_DIGITS)).join();
  const rows = Array.from({ length: joined.length }, (_, row) => row);
  const known = new Set(rows.slice(0, oldCount).map(keyOf));
  const kept = joined.take(
    oldCount === 0 ? rows : rows.filter((row) => row < oldCount || !known.has(keyOf(row))),
  );

  const labels = cellsOf(kept.column("Assignment")).map((cell) =>
    cell === null ? null : String(cell),
  );
  const taken = new Set(labels);
  for (let row = oldCount, number = 0; label && row < kept.length; row++) {
    number = Math.max(number + 1, row + 1);
    while (taken.has(`P${number}`)) number++;
    labels[row] = `P${number}`;
  }
  return kept.withColumns([
    numberColumn("Index", countFromOne(kept.length)),
    textColumn("Assignment", labels),
  ]);
}
