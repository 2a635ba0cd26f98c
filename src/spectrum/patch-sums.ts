import type { Progress } from "../base/progress.js";
import { pointToPpm } from "./axis.js";
import { rowBands, wholeBox, type Plane } from "./plane.js";
import { readPatch, type Patch } from "./patches.js";
import { strength, type Signs } from "./maxima.js";
import { signedExtreme } from "./projection.js";

export const SUM_TYPES = ["maximum", "minimum", "absMax", "area", "absArea", "w1", "w2"] as const;
export type SumType = (typeof SUM_TYPES)[number];

/** What is on display: values of these signs whose magnitude reaches the threshold. */
export interface Visible {
  readonly threshold: number;
  readonly signs: Signs;
}

export const ALL_VISIBLE: Visible = { threshold: 0, signs: "both" };

/** Both are NaN if any value is. */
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

/** NaN if any value is. The default statistic gets a loop of one comparison. */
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

/** The sums of the visible positive and of the visible negative values; NaN if any value is. */
function visibleSums(patch: Patch, { threshold, signs }: Visible): [number, number] {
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

/** The signed sum of the visible points. It is not scaled by the distance between points. */
export function visibleSum(patch: Patch, visible: Visible): number {
  const [positive, negative] = visibleSums(patch, visible);
  return positive + negative;
}

/** The strongest point; of equals, the first. Both are NaN if any value is. */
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

/** The signed sum of every point, and the sums of the positive and the negative ones from a threshold on. */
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
