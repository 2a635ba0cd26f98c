// Puts the axes of a peak list in the order of a spectrum's, or of another list's.
import { extent, median } from "d3-array";
import { SHIFT_NAMES, shiftNamesOf, withAxesInOrder } from "../../gdb/peak-list.js";
import type { Table } from "../../gdb/table.js";
import { matchAxes, type TargetAxis } from "../../spectrum/list-orientation.js";
import type { PeakList } from "./columns.js";

/** No proton lies beyond this shift, give or take; and another nucleus lies at least so many times as far out. */
const PROTON = { mostPpm: 15, ratio: 4 };

export interface OrientedList {
  readonly peaks: Table;
  /** For each target, the column of the list as it was that lies on it, if any. */
  readonly names: readonly (string | undefined)[];
  /** Whether the list's order was not the usual one of its format. */
  readonly isExchanged: boolean;
}

/**
 * `targets` become w2, w1, w3 and w4. `speeds` are their places in the spectrum's file, from the
 * fastest, by which some formats go.
 */
export function onAxes(
  { peaks, nuclei, isStoredOrder }: PeakList,
  targets: readonly TargetAxis[],
  speeds?: readonly number[],
): OrientedList {
  const listed = shiftNamesOf(peaks);
  const isWhole = speeds && isStoredOrder && listed.length >= targets.length;
  const usual = isWhole ? speeds : targets.map((_, at) => at);
  const order = matchAxes(
    listed.map((name) => ({ ppm: peaks.numbers(name), nucleus: nuclei.get(name) })),
    targets,
    usual,
  );
  const all = [...listed, ...SHIFT_NAMES.filter((name) => !listed.includes(name))];
  return {
    peaks: withAxesInOrder(
      peaks,
      order.map((axis) => all[axis]),
    ),
    names: order.map((axis) => listed.at(axis)),
    isExchanged: order.some((axis, at) => axis !== usual[at]),
  };
}

/** The axes that a list covers, each widened by a tenth of its shifts' size so that a few peaks span one. */
export function axesOf(peaks: Table): TargetAxis[] {
  return shiftNamesOf(peaks).map((name) => {
    const [low = NaN, high = NaN] = extent(peaks.numbers(name));
    const margin = Math.max(Math.abs(low), Math.abs(high)) / 10;
    return { range: [high + margin, low - margin] };
  });
}

/** Without a spectrum to go by, w2 is the proton's axis, if the list has one and w2 is not one already. */
export function withProtonsDirect(peaks: Table): Table {
  const names = shiftNamesOf(peaks);
  const sizeOf = (name: string): number => median(peaks.numbers(name), Math.abs) ?? NaN;
  const direct = sizeOf("w2");
  const proton = names.find(
    (name) =>
      direct > 0.7 * PROTON.mostPpm &&
      sizeOf(name) < Math.min(PROTON.mostPpm, direct / PROTON.ratio),
  );
  if (proton === undefined) return peaks;
  return withAxesInOrder(
    peaks,
    names.map((name) => (name === "w2" ? proton : name === proton ? "w2" : name)),
  );
}
