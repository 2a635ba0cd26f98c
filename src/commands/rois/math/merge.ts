import { bisector } from "d3-array";
import type { Roi } from "../../../gdb/roi-table.js";
import type { Axis, PpmRange } from "../../../spectrum/axis.js";
import { nucleusOf } from "../../../spectrum/nucleus.js";
import type { Plane } from "../../../spectrum/plane.js";
import { centreOf, widthOf } from "../../../spectrum/ranges.js";

/**
 * Two ROIs are the same signal if their overlap is more than this fraction of either one's area (in
 * 1D, width).
 */
const MAX_SHARED = 0.25;

const shareInside = (range: PpmRange, other: PpmRange): number =>
  Math.max(0, Math.min(range[0], other[0]) - Math.max(range[1], other[1])) / widthOf(range);

function repeats(roi: Roi, other: Roi): boolean {
  const share = (a: Roi, b: Roi): number =>
    shareInside(a.w2, b.w2) * (a.nDim === 2 && b.nDim === 2 ? shareInside(a.w1, b.w1) : 1);
  return share(roi, other) > MAX_SHARED || share(other, roi) > MAX_SHARED;
}

/**
 * Merges the ROIs found in many spectra to one for each signal: that of the spectrum where the
 * signal is strongest, and none if `existing` has it. They are sorted as peak lists are.
 */
export function distinctRois<Found extends Roi & { readonly strength: number }>(
  found: readonly Found[],
  existing: readonly Roi[],
): Found[] {
  const byUpfield = bisector((roi: Roi) => roi.w2[1]);
  const taken = existing.toSorted((a, b) => a.w2[1] - b.w2[1]);
  let widestPpm = taken.reduce((widest, { w2 }) => Math.max(widest, widthOf(w2)), 0);
  const kept = found
    .toSorted((a, b) => b.strength - a.strength)
    .filter((roi) => {
      const [downfield, upfield] = roi.w2;
      const near = taken.slice(
        byUpfield.left(taken, upfield - widestPpm),
        byUpfield.left(taken, downfield),
      );
      if (near.some((other) => repeats(roi, other))) return false;
      taken.splice(byUpfield.left(taken, upfield), 0, roi);
      widestPpm = Math.max(widestPpm, widthOf(roi.w2));
      return true;
    });
  return kept.sort((a, b) =>
    a.nDim === 1
      ? centreOf(b.w2) - centreOf(a.w2)
      : centreOf(a.w1) - centreOf(b.w1) || centreOf(a.w2) - centreOf(b.w2),
  );
}

/** `1.32ppm`; in 2D `8.25/120.3ppm`, with w2 first. A leading sign would be a formula to a spreadsheet. */
export function nameByShift({ w1, w2 }: Plane, roi: Roi): string {
  const centre = (axis: Axis, range: PpmRange): string =>
    centreOf(range)
      .toFixed(nucleusOf(axis) === "1H" ? 2 : 1)
      .replace(/^-(?=[0.]+$)/, "")
      .replace(/^-/, "minus");
  return `${centre(w2, roi.w2)}${w1 && roi.nDim === 2 ? `/${centre(w1, roi.w1)}` : ""}ppm`;
}
