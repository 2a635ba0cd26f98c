import { UserError } from "../base/errors.js";
import { clamp, shortNumber } from "../base/numbers.js";
import type { Span } from "../math/slab.js";

export interface Axis {
  readonly label: string;
  /** A pseudo axis only counts the planes of a series. */
  readonly domain: "frequency" | "time" | "pseudo";
  /** Length of the data along this axis. */
  readonly size: number;
  /**
   * How imaginary parts are kept. `interleaved`: real and imaginary rows alternate and `size`
   * counts both (slower axes). `paired`: each point has two parts (the fastest axis).
   */
  readonly imaginary: "none" | "interleaved" | "paired";
  readonly obsMHz: number;
  readonly swHz: number;
  /** Chemical shift of point 0, the highest. On a time axis: that of its Fourier transform. */
  readonly firstPpm: number;
  /** The first-order phase that was applied, if known and not 0. It gives the sign of folded signals. */
  readonly firstOrderDegrees?: number;
  /** Set if the axis is known to cover only a part of the acquired window. */
  readonly isCropped?: boolean;
}

/** Part of an axis, in NMR's order: `[downfield, upfield]`, so the higher shift first. */
export type PpmRange = readonly [downfield: number, upfield: number];

/** An axis that only counts planes, with the figures that NMRPipe gives such an axis. */
export function pseudoAxis(label: string, size: number): Axis {
  const figures = { obsMHz: 1, swHz: size, firstPpm: size - 1 };
  return { label, domain: "pseudo", size, imaginary: "none", ...figures };
}

/** The number of real or complex points, as opposed to stored rows. */
export function pointCount(axis: Axis): number {
  return axis.imaginary === "interleaved" ? Math.ceil(axis.size / 2) : axis.size;
}

/** The observe frequency is all that a conversion between Hz and ppm needs. */
type Observed = Pick<Axis, "obsMHz">;

/** Converts a width, or a shift counted from 0 ppm: Hz = ppm × observe frequency in MHz. */
export function ppmToHz({ obsMHz }: Observed, ppm: number): number {
  return ppm * obsMHz;
}

export function hzToPpm({ obsMHz }: Observed, hz: number): number {
  return hz / obsMHz;
}

/** The spectral width, which is one step more than the distance from the first point to the last. */
export function sweepPpm(axis: Pick<Axis, "obsMHz" | "swHz">): number {
  return hzToPpm(axis, axis.swHz);
}

/** The middle of the spectral width, where the carrier is unless the axis was cropped. */
export function centrePpm(axis: Pick<Axis, "obsMHz" | "swHz" | "firstPpm">): number {
  return axis.firstPpm - sweepPpm(axis) / 2;
}

export function ppmPerPoint(axis: Axis): number {
  return sweepPpm(axis) / pointCount(axis);
}

export function hzPerPoint(axis: Axis): number {
  return axis.swHz / pointCount(axis);
}

/** The spectral width in Hz of `size` points whose first and last lie `spanPpm` apart. */
export function sweepHzOver(axis: Observed, spanPpm: number, size: number): number {
  return (ppmToHz(axis, spanPpm) * size) / (size - 1);
}

/** Chemical shift of a 0-based, possibly fractional, point: firstPpm − point·SW/(obsMHz·N). */
export function pointToPpm(axis: Axis, point: number): number {
  return axis.firstPpm - point * ppmPerPoint(axis);
}

export function ppmToPoint(axis: Axis, ppm: number): number {
  return (axis.firstPpm - ppm) / ppmPerPoint(axis);
}

export function fullRange(axis: Axis): PpmRange {
  return [axis.firstPpm, pointToPpm(axis, pointCount(axis) - 1)];
}

/** Whether two axes have as many points, whose shifts agree within this share of a point. */
export function haveSameShifts(a: Axis, b: Axis, withinPoints: number): boolean {
  const [ends, slackPpm] = [fullRange(b), withinPoints * ppmPerPoint(a)];
  return (
    pointCount(a) === pointCount(b) &&
    fullRange(a).every((ppm, end) => Math.abs(ppm - ends[end]) <= slackPpm)
  );
}

/** Rounds to a whole point. A tie goes to the lower shift, as in rNMR, even if it is 1e-9 off. */
export function wholePoint(point: number): number {
  return Math.round(point + 1e-9) + 0;
}

/** The point nearest to a shift, kept on the axis. */
export function nearestPoint(axis: Axis, ppm: number): number {
  return clamp(wholePoint(ppmToPoint(axis, ppm)), 0, pointCount(axis) - 1);
}

/** The points of a range, both ends included, with `margin` more on each side where they exist. */
export function spanOf(axis: Axis, range: PpmRange, margin = 0): Span {
  const start = Math.max(0, nearestPoint(axis, range[0]) - margin);
  const last = Math.min(pointCount(axis) - 1, nearestPoint(axis, range[1]) + margin);
  return { start, count: last - start + 1 };
}

/** The points whose shifts lie in a range, without its upfield end. */
export function spanInside(axis: Axis, range: PpmRange): Span {
  const [start, end] = range.map((ppm) =>
    clamp(Math.ceil(ppmToPoint(axis, ppm)), 0, pointCount(axis)),
  );
  return { start, count: end - start };
}

export function overlaps(axis: Axis, range: PpmRange): boolean {
  const [downfield, upfield] = fullRange(axis);
  return range[0] >= upfield && range[1] <= downfield;
}

export function shiftsOf(axis: Axis, span: Span): number[] {
  return Array.from({ length: span.count }, (_, offset) => pointToPpm(axis, span.start + offset));
}

export function checkOnAxis(axis: Axis, ppm: number): void {
  const [high, low] = fullRange(axis);
  const slack = ppmPerPoint(axis);
  if (ppm <= high + slack && ppm >= low - slack) return;
  throw new UserError(
    `${shortNumber(ppm)} ppm is outside the spectrum, which runs from ${shortNumber(high)} to ${shortNumber(low)} ppm`,
  );
}
