// Peak picking: local maxima and minima above a threshold, in 1D and 2D.
import { clamp } from "../base/numbers.js";
import type { Progress } from "../base/progress.js";
import { findMaxima } from "../math/maxima.js";
import type { Span } from "../math/slab.js";
import { ONLY_ROW, rowBands, wholeBox, type Plane, type PlaneBox } from "./plane.js";

export type Signs = "both" | "positive" | "negative";

/** How many neighbours must reach the threshold too: none, those along w2, or all eight. */
export type NoiseFilter = 0 | 1 | 2;

/** A data point, from 0. Only interpolation gives fractions. */
export interface PickedPoint {
  readonly row: number;
  readonly column: number;
  readonly height: number;
}

export interface Picking2D {
  readonly threshold: number;
  /** As an intensity; see `leastProminence`. */
  readonly prominence?: number;
  readonly signs: Signs;
  readonly noiseFilter: NoiseFilter;
}

export interface Picking1D {
  /** The intensity that a positive peak must reach. A negative one must lie as far below the baseline. */
  readonly threshold: number;
  readonly baseline?: number;
  readonly prominence?: number;
  readonly noiseFilter: NoiseFilter;
  /** A peak is the largest value within this many points either way. */
  readonly granularity: number;
}

/** With the 1D noise filter, a line must fall to this share of its height within the granularity. */
const FILTER_DROP = 0.85;

/** What is compared: the magnitude if both signs count, else the value in the direction that does. */
export function strength(value: number, signs: Signs): number {
  return signs === "both" ? Math.abs(value) : signs === "positive" ? value : -value;
}

/** Points that are read around a box, so that a flat top or a tail that reaches out of it is seen. */
const SURROUND_POINTS = 32;

function surrounded({ start, count }: Span, size: number): Span {
  const first = Math.max(0, start - SURROUND_POINTS);
  return { start: first, count: Math.min(size, start + count + SURROUND_POINTS) - first };
}

/** rNMR's noise filter: the neighbours along w2, or all of them, must reach the threshold too. */
function passesFilter(
  values: Float32Array,
  at: number,
  rowLength: number | undefined,
  { threshold, signs, noiseFilter }: Picking2D,
): boolean {
  if (noiseFilter === 0) return true;
  const rows = noiseFilter === 2 && rowLength ? [at - rowLength, at, at + rowLength] : [at];
  return rows.every((middle) =>
    [-1, 0, 1].every((across) => strength(values[middle + across], signs) >= threshold),
  );
}

/** The local extremes beyond the threshold, in order of rising w1, then rising w2. */
export function pick2D(
  plane: Plane,
  box: PlaneBox,
  picking: Picking2D,
  progress: Progress,
): PickedPoint[] {
  const whole = wholeBox(plane);
  const { threshold, signs, prominence } = picking;
  const columns = surrounded(box.columns, whole.columns.count);
  const peaks = rowBands(box).flatMap((band) => {
    progress((band.start - box.rows.start) / box.rows.count);
    const rows = surrounded(band, whole.rows.count);
    const values = plane.read(rows, columns);
    const found = findMaxima(values, [rows.count, columns.count], {
      above: signs === "negative" ? Infinity : threshold,
      below: signs === "positive" ? -Infinity : -threshold,
      comparesMagnitudes: signs === "both",
      prominence,
      within: [
        { ...band, start: band.start - rows.start },
        { ...box.columns, start: box.columns.start - columns.start },
      ],
    });
    return found
      .filter((at) => passesFilter(values, at, columns.count, picking))
      .map((at) => ({
        row: rows.start + Math.floor(at / columns.count),
        column: columns.start + (at % columns.count),
        height: values[at],
      }));
  });
  return peaks.reverse();
}

/** Peaks of either sign, in order of falling shift. */
export function pick1D(
  plane: Plane,
  span: Span,
  { threshold, noiseFilter, granularity, prominence, baseline = 0 }: Picking1D,
): PickedPoint[] {
  const heights = plane.read(ONLY_ROW, wholeBox(plane).columns);
  const values = new Float64Array(heights);
  for (let column = 0; column < values.length; column++) values[column] -= baseline;
  // As in rNMR, a 1D peak may lie at the threshold itself.
  const level = Math.max(0, (threshold - baseline) * (1 - Number.EPSILON));
  const falls = (column: number): boolean =>
    values
      .subarray(Math.max(0, column - granularity), column + granularity + 1)
      .some((value) => Math.abs(value) <= FILTER_DROP * Math.abs(values[column]));
  return findMaxima(values, [values.length], {
    above: level,
    below: -level,
    reach: [clamp(granularity, 1, values.length)],
    comparesMagnitudes: true,
    prominence,
    within: [span],
  })
    .filter((column) => noiseFilter === 0 || falls(column))
    .map((column) => ({ row: 0, column, height: heights[column] }));
}

/** The row-major indices of the local maxima above `threshold`, which need not be positive. */
export function localMaxima(plane: Plane, threshold: number, noiseFilter: NoiseFilter): number[] {
  const { rows, columns } = wholeBox(plane);
  const values = plane.read(rows, columns);
  const shape = plane.w1 ? [rows.count, columns.count] : [columns.count];
  const picking = { threshold, signs: "positive", noiseFilter } as const;
  return findMaxima(values, shape, { above: threshold, below: -Infinity }).filter((at) =>
    passesFilter(values, at, plane.w1 && columns.count, picking),
  );
}

/**
 * The least prominence of a peak, as an intensity: `multiple` · σ, but no more than the threshold,
 * divided by the number of axes. With more axes there are more ways up a tail, so noise blocks them less.
 */
export function leastProminence(
  multiple: number,
  sigma: number,
  threshold: number,
  axisCount: number,
): number {
  return Math.min(multiple * sigma, Math.abs(threshold)) / axisCount;
}
