// The statistics of rSum (its sumType) over the points of one ROI.
import { pointToPpm } from "../../../spectrum/axis.js";
import { strength, type Signs } from "../../../spectrum/maxima.js";
import {
  patchExtremes,
  visibleSum,
  visibleSums,
  type Visible,
} from "../../../spectrum/patch-sums.js";
import type { Patch } from "../../../spectrum/patches.js";
import type { Plane } from "../../../spectrum/plane.js";
import { signedExtreme } from "../../../spectrum/projection.js";

export const SUM_TYPES = ["maximum", "minimum", "absMax", "area", "absArea", "w1", "w2"] as const;
export type SumType = (typeof SUM_TYPES)[number];

/**
 * The largest value; NaN if any value is. As the default statistic, it has a loop of its own with
 * one comparison.
 */
function patchMaximum({ values, offset, stride, rows, columns }: Patch): number {
  let max = -Infinity;
  for (let row = 0; row < rows.count; row++) {
    for (let at = offset + row * stride, end = at + columns.count; at < end; at++) {
      const value = values[at];
      if (value <= max) continue;
      if (value !== value) return NaN;
      max = value;
    }
  }
  return max;
}

/**
 * The row and column of the strongest point, or of the first among equals. Both are NaN if any
 * value is.
 */
function strongestOf(patch: Patch, signs: Signs): { row: number; column: number } {
  const { values, offset, stride, rows, columns } = patch;
  let [best, bestAt] = [-Infinity, offset];
  for (let row = 0; row < rows.count; row++) {
    for (let at = offset + row * stride, end = at + columns.count; at < end; at++) {
      const candidate = strength(values[at], signs);
      if (candidate > best) [best, bestAt] = [candidate, at];
      else if (candidate !== candidate) return { row: NaN, column: NaN };
    }
  }
  return {
    row: rows.start + Math.floor((bestAt - offset) / stride),
    column: columns.start + ((bestAt - offset) % stride),
  };
}

type Statistic = (patch: Patch, plane: Plane, visible: Visible) => number;

/**
 * With v the intensities in the ROI, whose limits are rounded to the nearest points and included:
 * - maximum, minimum: max v and min v, whatever the contour level.
 * - absMax: the v of largest magnitude, with its sign.
 * - area, absArea: Σ v and Σ |v| over the visible points: in 1D all of them, in 2D those with
 *   |v| ≥ clevel · σ and a sign on display. The unit is intensity × points; no baseline is subtracted.
 * - w1, w2: the shift in ppm of the strongest point, not interpolated.
 */
export const STATISTICS: Readonly<Record<SumType, Statistic>> = {
  maximum: patchMaximum,
  minimum: (patch) => patchExtremes(patch).min,
  absMax(patch) {
    const { min, max } = patchExtremes(patch);
    return signedExtreme(min, max);
  },
  area: (patch, _, visible) => visibleSum(patch, visible),
  absArea(patch, _, visible) {
    const [positive, negative] = visibleSums(patch, visible);
    return positive - negative;
  },
  w1: (patch, { w1 }, { signs }) => (w1 ? pointToPpm(w1, strongestOf(patch, signs).row) : NaN),
  w2: (patch, { w2 }, { signs }) => pointToPpm(w2, strongestOf(patch, signs).column),
};
