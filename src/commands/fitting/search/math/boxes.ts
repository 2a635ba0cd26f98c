// The points that a fit sees: boxes about the lines of its peaks.
import { spanAround, type Slab, type Span } from "../../../../math/slab.js";
import { ppmPerPoint, ppmToPoint } from "../../../../spectrum/axis.js";
import { lineShifts, type Peak2D } from "./peaks.js";
import { byDimension, type Dimension, type Pair } from "./spectra.js";

/** The points within `reachPpm` of a shift or of its aliases. */
function spansAbout({ axis, periodPoints }: Dimension, ppm: number, reachPpm: number): Span[] {
  const point = ppmToPoint(axis, ppm);
  const reach = reachPpm / ppmPerPoint(axis);
  const centres = periodPoints
    ? [-1, 0, 1].map((folds) => point + (folds - Math.floor(point / periodPoints)) * periodPoints)
    : [point];
  return centres
    .map((centre) => spanAround(centre, reach, axis.size))
    .filter(({ count }) => count > 0);
}

/**
 * The fitted boxes of a peak, one for each line and alias, as [rows, columns]. None if the peak is
 * too far outside the spectrum.
 */
export function boxesAbout(
  peak: Peak2D,
  dimensions: Pair<Dimension>,
  reachPpm: Pair<number>,
): Slab[] {
  const [columns, rows] = byDimension((d) =>
    lineShifts(peak, d, dimensions[d].axis.obsMHz).flatMap((ppm) =>
      spansAbout(dimensions[d], ppm, reachPpm[d]),
    ),
  );
  return rows.flatMap((down) => columns.map((across) => [down, across]));
}

export function boxesOverlap(a: Slab, b: Slab): boolean {
  return a.every(
    ({ start, count }, axis) =>
      start < b[axis].start + b[axis].count && b[axis].start < start + count,
  );
}
