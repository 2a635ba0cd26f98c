import { clamp } from "../base/numbers.js";
import { findMaxima } from "../math/maxima.js";
import type { Span } from "../math/slab.js";

export function highestIn(
  values: Float64Array,
  { start, count }: Span = { start: 0, count: values.length },
): number {
  let top = start;
  for (let i = start; i < start + count; i++) if (values[i] > values[top]) top = i;
  return top;
}

/**
 * Parabolic interpolation of a maximum, in points: top + (right − left)/(2·(2·middle − left −
 * right)), kept within half a point of `top`.
 */
export function refinedTop(values: Float64Array, top: number): number {
  const [left, middle, right] = [values[top - 1], values[top], values[top + 1]];
  return top + (clamp((right - left) / (2 * (2 * middle - left - right)), -0.5, 0.5) || 0);
}

/**
 * 1D peak picking: the highest point of each unbroken run above `share` of the maximum. A valley
 * deeper than `dip` splits a run too.
 */
export function topsOfRuns(values: Float64Array, share: number, dip = Infinity): number[] {
  const level = Math.max(0, share * values[highestIn(values)]);
  return findMaxima(values, [values.length], {
    above: level,
    below: -Infinity,
    prominence: dip,
    floor: level,
  });
}

/** The FWHM of the peak at `top`, as the number of consecutive points above half its height. */
export function widthAt(values: Float64Array, top: number): number {
  const isAbove = (point: number): boolean => values[point] / values[top] > 0.5;
  let [left, right] = [top, top];
  while (isAbove(left - 1)) left--;
  while (isAbove(right + 1)) right++;
  return right - left + 1;
}
