// Peak picking: local maxima and minima above a threshold, in 1D and 2D.
import type { Progress } from "../base/progress.js";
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
  readonly signs: Signs;
  readonly noiseFilter: NoiseFilter;
}

export interface Picking1D {
  readonly threshold: number;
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

/** The points of `span` that have a neighbour on either side. */
function interior(span: Span, size: number): Span {
  const start = Math.max(1, span.start);
  return { start, count: Math.min(size - 1, span.start + span.count) - start };
}

const withNeighbours = (span: Span): Span => ({ start: span.start - 1, count: span.count + 2 });

/** The first position from `start` that is beyond the threshold and stands out from its row, or else `end`. */
function nextCandidate(
  values: Float32Array,
  start: number,
  end: number,
  threshold: number,
): number {
  for (let at = start; at < end; at++) {
    const value = values[at];
    if (
      value > threshold
        ? value > values[at - 1] && value > values[at + 1]
        : value < -threshold && value < values[at - 1] && value < values[at + 1]
    )
      return at;
  }
  return end;
}

function isPeak2D(
  values: Float32Array,
  at: number,
  rowLength: number,
  { threshold, signs, noiseFilter }: Picking2D,
): boolean {
  const peak = strength(values[at], signs);
  for (let down = -1; down <= 1; down++) {
    for (let across = -1; across <= 1; across++) {
      if (down === 0 && across === 0) continue;
      const neighbour = strength(values[at + down * rowLength + across], signs);
      // Of two equal points on a diagonal, the first one is the peak.
      const winsTie = down === 1 && across !== 0;
      if (!(peak > neighbour || (winsTie && peak === neighbour))) return false;
      if (neighbour < threshold && (noiseFilter === 2 || (noiseFilter === 1 && down === 0)))
        return false;
    }
  }
  return true;
}

/**
 * The points that exceed both the threshold and all eight of their neighbours, in order of rising
 * w1, then rising w2.
 */
export function pick2D(
  plane: Plane,
  box: PlaneBox,
  picking: Picking2D,
  progress: Progress,
): PickedPoint[] {
  const whole = wholeBox(plane);
  const rows = interior(box.rows, whole.rows.count);
  const columns = interior(box.columns, whole.columns.count);
  if (rows.count <= 0 || columns.count <= 0) return [];
  const { threshold, signs } = picking;
  const rowLength = columns.count + 2;
  const peaks: PickedPoint[] = [];
  for (const band of rowBands({ rows, columns })) {
    progress((band.start - rows.start) / rows.count);
    const values = plane.read(withNeighbours(band), withNeighbours(columns));
    for (let row = 0; row < band.count; row++) {
      const rowStart = (row + 1) * rowLength + 1;
      const rowEnd = rowStart + columns.count;
      for (let at = rowStart; (at = nextCandidate(values, at, rowEnd, threshold)) < rowEnd; at++) {
        if (strength(values[at], signs) > 0 && isPeak2D(values, at, rowLength, picking)) {
          peaks.push({
            row: band.start + row,
            column: columns.start + at - rowStart,
            height: values[at],
          });
        }
      }
    }
  }
  return peaks.reverse();
}

/** Peaks of either sign, in order of falling shift. */
export function pick1D(
  plane: Plane,
  span: Span,
  { threshold, noiseFilter, granularity }: Picking1D,
): PickedPoint[] {
  const values = plane.read(ONLY_ROW, wholeBox(plane).columns);
  const columns = interior(span, values.length);
  const peaks: PickedPoint[] = [];
  for (let column = columns.start; column < columns.start + columns.count; column++) {
    const peak = Math.abs(values[column]);
    if (!(
      peak >= threshold &&
      peak > Math.abs(values[column - 1]) &&
      peak > Math.abs(values[column + 1])
    ))
      continue;
    const nearby = values.subarray(Math.max(0, column - granularity), column + granularity + 1);
    if (nearby.some((value) => Math.abs(value) > peak)) continue;
    if (noiseFilter > 0 && !nearby.some((value) => Math.abs(value) <= FILTER_DROP * peak)) continue;
    peaks.push({ row: 0, column, height: values[column] });
  }
  return peaks;
}

/**
 * The row-major indices of the values that exceed both `threshold` and all their neighbours.
 * Neither the values nor the threshold need be positive.
 */
export function localMaxima(plane: Plane, threshold: number, noiseFilter: NoiseFilter): number[] {
  const { rows, columns } = wholeBox(plane);
  const values = plane.read(rows, columns);
  const picking = { threshold, signs: "positive", noiseFilter } as const;
  const isPeak = (at: number): boolean => {
    if (plane.w1) return isPeak2D(values, at, columns.count, picking);
    const [before, after] = [values[at - 1], values[at + 1]];
    const passes = noiseFilter === 0 || Math.min(before, after) >= threshold;
    return passes && values[at] > Math.max(before, after);
  };
  const places: number[] = [];
  const border = plane.w1 ? 1 : 0;
  for (let row = border; row < rows.count - border; row++) {
    const end = (row + 1) * columns.count - 1;
    for (let at = row * columns.count + 1; at < end; at++)
      if (values[at] > threshold && isPeak(at)) places.push(at);
  }
  return places;
}
