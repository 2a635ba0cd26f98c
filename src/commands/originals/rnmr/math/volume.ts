import type { Progress } from "../../../../base/progress.js";
import { strength } from "../../../../spectrum/maxima.js";
import { patchExtremes, type Visible } from "../../../../spectrum/patch-sums.js";
import type { Patch } from "../../../../spectrum/patches.js";

/**
 * By flood fill: the extent in points, along each axis, of the contour around each connected area
 * of `values` above `level`. The contour's crossings are interpolated linearly.
 */
function islandExtents(
  values: Float32Array,
  columns: number,
  level: number,
): { rows: number; columns: number }[] {
  const isSeen = new Uint8Array(values.length);
  const extents: { rows: number; columns: number }[] = [];
  for (let seed = 0; seed < values.length; seed++) {
    if (isSeen[seed] || !(values[seed] > level)) continue;
    // The farthest that the contour gets up, down, left and right.
    const reach = [-Infinity, -Infinity, -Infinity, -Infinity];
    isSeen[seed] = 1;
    for (let pending = [seed], at = pending.pop(); at !== undefined; at = pending.pop()) {
      const [row, column] = [Math.floor(at / columns), at % columns];
      const places = [-row, row, -column, column];
      const neighbours = [
        at - columns,
        at + columns,
        column > 0 ? at - 1 : -1,
        column < columns - 1 ? at + 1 : -1,
      ];
      for (const [side, next] of neighbours.entries()) {
        if (!(values[next] > level)) {
          const crossing = (values[at] - level) / (values[at] - values[next]) || 0;
          reach[side] = Math.max(reach[side], places[side] + crossing);
        } else if (!isSeen[next]) {
          isSeen[next] = 1;
          pending.push(next);
        }
      }
    }
    extents.push({ rows: reach[0] + reach[1], columns: reach[2] + reach[3] });
  }
  return extents;
}

/**
 * rNMR's peak volume by stacked ellipsoids. There are `levelCount` levels from the threshold to the
 * extreme value, step = (|extreme| − threshold) / (levelCount − 1) apart, and
 *   volume = Σ ± 4/3 · π · width · height · step
 * over every contour at every level, with − for negative contours. Width and height are the
 * contour's full extents (not semi-axes) as fractions of the patch's, so the unit is intensity. The
 * patch must hold only its own values.
 */
export function ellipsoidVolume(
  patch: Patch,
  { threshold, signs }: Visible,
  levelCount: number,
  progress: Progress,
): number {
  const { min, max } = patchExtremes(patch);
  const area = (patch.rows.count - 1) * (patch.columns.count - 1);
  let volume = Number.isNaN(max) ? NaN : 0;
  for (const sign of [1, -1].filter((one) => strength(one, signs) > 0)) {
    const values = patch.values.map((value) => sign * value);
    const step = ((sign > 0 ? max : -min) - threshold) / (levelCount - 1);
    for (let level = 0; step > 0 && level < levelCount; level++) {
      progress(level / levelCount);
      for (const { rows, columns } of islandExtents(values, patch.stride, threshold + level * step))
        volume += (sign * (4 / 3) * Math.PI * rows * columns * step) / area;
    }
  }
  return volume;
}
