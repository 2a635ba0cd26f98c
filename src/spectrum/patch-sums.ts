import type { Progress } from "../base/progress.js";
import type { Signs } from "./maxima.js";
import { readPatch, type Patch } from "./patches.js";
import { rowBands, wholeBox, type Plane } from "./plane.js";

/** What is on display: values of these signs whose magnitude reaches the threshold. */
export interface Visible {
  readonly threshold: number;
  readonly signs: Signs;
}

export const ALL_VISIBLE: Visible = { threshold: 0, signs: "both" };

/** The minimum and maximum of a patch. Both are NaN if any value is. */
export function patchExtremes(patch: Patch): { min: number; max: number } {
  const { values, offset, stride, rows, columns } = patch;
  let min = Infinity;
  let max = -Infinity;
  for (let row = 0; row < rows.count; row++) {
    for (let at = offset + row * stride, end = at + columns.count; at < end; at++) {
      const value = values[at];
      if (value > max) max = value;
      if (value < min) min = value;
      else if (value !== value) return { min: NaN, max: NaN };
    }
  }
  return { min, max };
}

/** The sums of the visible positive and of the visible negative values; NaN if any value is. */
export function visibleSums(patch: Patch, { threshold, signs }: Visible): [number, number] {
  const { values, offset, stride, rows, columns } = patch;
  let positive = 0;
  let negative = 0;
  for (let row = 0; row < rows.count; row++) {
    for (let at = offset + row * stride, end = at + columns.count; at < end; at++) {
      const value = values[at];
      if (value >= threshold) positive += value;
      else if (value <= -threshold) negative += value;
      else if (value !== value) return [NaN, NaN];
    }
  }
  return [signs === "negative" ? 0 : positive, signs === "positive" ? 0 : negative];
}

/**
 * Σ value over the visible points, with their signs. The unit is intensity × points: it is not
 * scaled by the spacing in Hz or ppm.
 */
export function visibleSum(patch: Patch, visible: Visible): number {
  const [positive, negative] = visibleSums(patch, visible);
  return positive + negative;
}

/** Sums over a plane: of all points, of those ≥ `threshold`, and of those ≤ −`threshold`. */
export function planeSums(
  plane: Plane,
  threshold: number,
  progress: Progress,
): { total: number; positive: number; negative: number } {
  const whole = wholeBox(plane);
  const sums = { total: 0, positive: 0, negative: 0 };
  for (const rows of rowBands(whole)) {
    progress(rows.start / whole.rows.count);
    const patch = readPatch(plane, { ...whole, rows });
    const [positive, negative] = visibleSums(patch, { threshold, signs: "both" });
    sums.total += visibleSum(patch, ALL_VISIBLE);
    sums.positive += positive;
    sums.negative += negative;
  }
  return sums;
}
