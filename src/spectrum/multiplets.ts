import { bisector, mean } from "d3-array";
import type { Progress } from "../base/progress.js";
import type { Span } from "../math/slab.js";
import { strength, type PickedPoint } from "./maxima.js";
import type { Visible } from "./patch-sums.js";
import { joinBoxes, pointReader } from "./patches.js";
import { wholeBox, type Plane, type PlaneBox } from "./plane.js";

/** A peak with the unbroken run of visible points through it along each axis. */
export interface BoxedPeak extends PickedPoint {
  readonly box: PlaneBox;
}

export interface Multiplet {
  /** Stands for the multiplet: the members' mean position, strongest height and bounding box. */
  readonly head: BoxedPeak;
  readonly members: readonly BoxedPeak[];
}

/** Points along each axis by which a peak's box is widened to take in others. */
export interface GroupingMargin {
  readonly rows: number;
  readonly columns: number;
}

/** The order of peak lists: rising w1, then rising w2. */
const inListOrder = (a: PickedPoint, b: PickedPoint): number =>
  b.row - a.row || b.column - a.column;

function runThrough(point: number, { count }: Span, isVisible: (point: number) => boolean): Span {
  let [first, last] = [point, point];
  while (first > 0 && isVisible(first - 1)) first--;
  while (last < count - 1 && isVisible(last + 1)) last++;
  return { start: first, count: last - first + 1 };
}

function boxPeaks(
  plane: Plane,
  peaks: readonly PickedPoint[],
  { threshold, signs }: Visible,
  progress: Progress,
): BoxedPeak[] {
  const whole = wholeBox(plane);
  const valueAt = pointReader(plane);
  const isVisible = (row: number, column: number): boolean =>
    strength(valueAt(row, column), signs) >= threshold;
  // Peaks on one ridge share its run, which is then walked only once.
  const lastRuns = { rows: new Map<number, Span>(), columns: new Map<number, Span>() };
  const run = (axis: keyof PlaneBox, line: number, point: number): Span => {
    const known = lastRuns[axis].get(line);
    if (known && point >= known.start && point < known.start + known.count) return known;
    const found = runThrough(point, whole[axis], (other) =>
      axis === "rows" ? isVisible(other, line) : isVisible(line, other),
    );
    lastRuns[axis].set(line, found);
    return found;
  };
  return peaks.map((peak, index) => {
    progress(index / peaks.length);
    const { row, column } = peak;
    return {
      ...peak,
      box: { rows: run("rows", column, row), columns: run("columns", row, column) },
    };
  });
}

const holds = (outer: Span, margin: number, inner: Span): boolean =>
  inner.start >= outer.start - margin &&
  inner.start + inner.count <= outer.start + outer.count + margin;

export function headOf(members: readonly BoxedPeak[]): BoxedPeak {
  return {
    row: mean(members, ({ row }) => row) ?? NaN,
    column: mean(members, ({ column }) => column) ?? NaN,
    height: members
      .map(({ height }) => height)
      .reduce((strongest, height) => (Math.abs(height) > Math.abs(strongest) ? height : strongest)),
    box: members.map(({ box }) => box).reduce(joinBoxes),
  };
}

/**
 * rNMR's `fancy` grouping into multiplets, by union-find; the peaks must be in list order. Each
 * peak that is not yet in a group takes in every peak whose box lies within its own widened box,
 * and that peak's group.
 */
export function groupPeaks(
  plane: Plane,
  points: readonly PickedPoint[],
  visible: Visible,
  reach: GroupingMargin,
  progress: Progress,
): Multiplet[] {
  const peaks = boxPeaks(plane, points, visible, progress);
  const leaders = Int32Array.from(peaks.keys());
  const leaderOf = (index: number): number => {
    while (leaders[index] !== index) index = leaders[index] = leaders[leaders[index]];
    return index;
  };
  const byFallingRow = bisector((peak: BoxedPeak) => -peak.row);
  peaks.forEach(({ box: { rows, columns } }, index) => {
    if (leaders[index] !== index) return;
    progress(index / peaks.length);
    const end = byFallingRow.right(peaks, reach.rows - rows.start);
    for (
      let at = byFallingRow.left(peaks, -(rows.start + rows.count + reach.rows));
      at < end;
      at++
    ) {
      const { box } = peaks[at];
      if (holds(rows, reach.rows, box.rows) && holds(columns, reach.columns, box.columns))
        leaders[leaderOf(at)] = index;
    }
  });
  const groups = peaks.map((): BoxedPeak[] => []);
  peaks.forEach((peak, index) => groups[leaderOf(index)].push(peak));
  return groups
    .filter((members) => members.length > 0)
    .map((members) => ({ head: headOf(members), members }))
    .sort((a, b) => inListOrder(a.head, b.head));
}
