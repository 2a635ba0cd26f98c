// rNMR's matchShift, whose points count from 1 at the upfield end.
import { overlaps, pointCount, pointToPpm, spanOf, type Axis } from "../../../../spectrum/axis.js";

interface Matching {
  readonly invert: boolean;
  readonly returnInc: boolean;
  readonly returnSeq: boolean;
  readonly overRange: boolean;
}

/** The points or shifts that cover the range of `wantedPpm`, upfield first. */
export function matchShifts(
  axis: Axis,
  wantedPpm: readonly number[],
  padPoints: number,
  { invert, returnInc, returnSeq, overRange }: Matching,
): number[] | null {
  const sorted = wantedPpm.toSorted((a, b) => b - a);
  const range = [sorted[0], sorted[sorted.length - 1]] as const;
  if (overRange && !overlaps(axis, range)) return null;
  const [size, { start, count }] = [pointCount(axis), spanOf(axis, range, padPoints)];
  const first = invert ? start + 1 : size - start - count + 1;
  const points = returnSeq
    ? Array.from({ length: count }, (_, at) => first + at)
    : [first, first + count - 1];
  return returnInc ? points : points.map((point) => pointToPpm(axis, size - point));
}
