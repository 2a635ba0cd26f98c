// Follows listed peaks to the maxima of a plane.
import { bisector, least } from "d3-array";
import type { Progress } from "../../../base/progress.js";
import { hzPerPoint, ppmToPoint, type Axis } from "../../../spectrum/axis.js";
import { pick1D, pick2D, type PickedPoint, type Picking2D } from "../../../spectrum/maxima.js";
import { is2D, wholeBox, type Plane } from "../../../spectrum/plane.js";

/** A peak may always move to the next point, however coarse the axis. */
const LEAST_REACH_POINTS = 1.5;

const byColumn = bisector(({ column }: PickedPoint) => column);

/** Gives the maximum that is nearest to two shifts, in Hz, if there is one within `reachHz` along each axis. */
export function nearestMaximumOf(
  plane: Plane,
  picking: Picking2D,
  reachHz: number,
  progress: Progress,
): (w1: number, w2: number) => PickedPoint | undefined {
  const whole = wholeBox(plane);
  const maxima = (
    is2D(plane)
      ? pick2D(plane, whole, picking, progress)
      : pick1D(plane, whole.columns, { ...picking, granularity: 1 })
  ).toSorted((a, b) => a.column - b.column);
  const reachOn = (axis: Axis): number => Math.max(LEAST_REACH_POINTS, reachHz / hzPerPoint(axis));
  const [down, across] = [plane.w1 ? reachOn(plane.w1) : 1, reachOn(plane.w2)];
  return (w1, w2) => {
    const [row, column] = [plane.w1 ? ppmToPoint(plane.w1, w1) : 0, ppmToPoint(plane.w2, w2)];
    const near = maxima
      .slice(byColumn.left(maxima, column - across), byColumn.right(maxima, column + across))
      .filter((point) => Math.abs(point.row - row) <= down);
    return least(near, (point) =>
      Math.hypot((point.row - row) / down, (point.column - column) / across),
    );
  };
}
