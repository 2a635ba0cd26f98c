import { clamp } from "../base/numbers.js";
import type { Span } from "../spectrum/region.js";

export function highestIn(
  values: Float64Array,
  { start, count }: Span = { start: 0, count: values.length },
): number {
  let top = start;
  for (let i = start; i < start + count; i++) if (values[i] > values[top]) top = i;
  return top;
}

/** The top of the parabola through a highest point and its neighbours. */
export function refinedTop(values: Float64Array, top: number): number {
  const [left, middle, right] = [values[top - 1], values[top], values[top + 1]];
  return top + (clamp((right - left) / (2 * (2 * middle - left - right)), -0.5, 0.5) || 0);
}

/** The top of each unbroken run of points above `share` of the maximum. */
export function topsOfRuns(values: Float64Array, share: number): number[] {
  const level = Math.max(0, share * values[highestIn(values)]);
  const tops: number[] = [];
  for (let i = 0; i < values.length; i++) {
    const start = i;
    while (values[i] > level) i++;
    if (i > start) tops.push(highestIn(values, { start, count: i - start }));
  }
  return tops;
}

/** The full width at half height of the peak that has its top at this point, in whole points. */
export function widthAt(values: Float64Array, top: number): number {
  const isAbove = (point: number): boolean => values[point] / values[top] > 0.5;
  let [left, right] = [top, top];
  while (isAbove(left - 1)) left--;
  while (isAbove(right + 1)) right++;
  return right - left + 1;
}
