import { UserError } from "../../../base/errors.js";
import { lazyPackage } from "../../../base/lazy.js";
import { product } from "../../../base/numbers.js";
import { progressOfStep, type Progress } from "../../../base/progress.js";
import { findMaxima } from "../../../math/maxima.js";
import { indicesIn, ravel, stridesOf, unravel } from "../../../math/slab.js";
import { fitBox, type BoxFit, type Stencil } from "./box-fit.js";

const statistics = lazyPackage<{ chisquare: { cdf(x: number, degrees: number): number } }>("jstat");

const MAX_REGION_PEAKS = 200_000;
const MAX_BOX_POINTS = 100_000;
const POINTS_PER_REPORT = 2 ** 18;

export interface PeakSearch {
  /** Peaks lie above `plus` or below `minus`. */
  readonly plus: number;
  readonly minus: number;
  /**
   * By axis, slowest first, in ± points: the box in which a peak must be the extreme (-dx), and the
   * box that is fitted (-idx).
   */
  readonly detection: readonly number[];
  readonly interpolation: readonly number[];
  readonly sigma: number;
  /** As an intensity. */
  readonly prominence?: number;
}

/** Lists go by axis, slowest first. Points count from 0. */
export interface RegionPeak extends BoxFit {
  readonly point: readonly number[];
  /** The intensity at `point`, not interpolated. */
  readonly value: number;
  /** The corners of the box that `volume` is summed over, both included; see `footOf`. */
  readonly first: readonly number[];
  readonly last: readonly number[];
  readonly volume: number;
  /** PCHI2: the probability that noise alone gives values as large as those that were fitted. */
  readonly noiseChance: number;
  /** CLUSTID, from 1. */
  readonly cluster: number;
}

interface ThresholdedArray {
  readonly values: Float32Array;
  readonly shape: readonly number[];
  readonly strides: readonly number[];
  /** 1 beyond the upper threshold, −1 beyond the lower, else 0. */
  signAt(at: number): number;
}

function stencilOf(reach: readonly number[], strides: readonly number[]): Stencil {
  const slab = reach.map((points) => ({ start: -points, count: 2 * points + 1 }));
  if (product(slab.map(({ count }) => count)) > MAX_BOX_POINTS)
    throw new UserError(
      `the box around a peak may have at most ${MAX_BOX_POINTS} points`,
      "lower -dx and -idx",
    );
  const steps = [...indicesIn(slab)];
  return { reach, steps, jumps: steps.map((step) => ravel(step, strides)) };
}

/** The flat indices of the local extrema beyond the thresholds, in storage order. */
function findExtremes(
  { values, shape, strides }: ThresholdedArray,
  search: PeakSearch,
  progress: Progress,
): number[] {
  const { plus: above, minus: below, detection, interpolation, prominence } = search;
  const { reach } = stencilOf(detection, strides);
  const within = shape.map((size, axis) => {
    const margin = Math.max(reach[axis], interpolation[axis]);
    return { start: margin, count: size - 2 * margin };
  });
  const found = findMaxima(values, shape, { above, below, reach, prominence, within }, progress);
  if (found.length <= MAX_REGION_PEAKS) return found;
  throw new UserError(
    `the region has more than ${MAX_REGION_PEAKS} peaks`,
    "raise -plus and lower -minus",
  );
}

/**
 * The fallback where the box cannot be fitted: a three-point parabola on each axis. The height is
 * the peak's value plus each axis's gain, and its error is σ.
 */
function fitAxisByAxis(
  grid: ThresholdedArray,
  at: number,
  reach: readonly number[],
  sigma: number,
): BoxFit {
  const turned = (place: number): number => grid.signAt(at) * grid.values[place];
  const line = stencilOf([1], [1]);
  const fits = grid.strides.map((stride, axis) =>
    reach[axis] > 0 ? fitBox([at - stride, at, at + stride].map(turned), line, sigma) : undefined,
  );
  return {
    offsets: fits.map((fit) => fit?.offsets[0] ?? 0),
    offsetErrors: fits.map((fit) => fit?.offsetErrors[0] ?? 0),
    widths: fits.map((fit) => fit?.widths[0] ?? 0),
    height: fits.reduce((height, fit) => height + (fit ? fit.height - turned(at) : 0), turned(at)),
    heightError: sigma,
  };
}

/**
 * The edge of a peak along one axis: the last point, going outwards, before the signal drops inside
 * the threshold or rises again.
 */
function footOf(
  grid: ThresholdedArray,
  at: number,
  axis: number,
  point: number,
  direction: number,
): number {
  const [sign, jump] = [grid.signAt(at), direction * grid.strides[axis]];
  let foot = point;
  for (let here = at; foot + direction >= 0 && foot + direction < grid.shape[axis]; here += jump) {
    if (
      grid.signAt(here + jump) !== sign ||
      sign * grid.values[here + jump] > sign * grid.values[here]
    )
      break;
    foot += direction;
  }
  return foot;
}

/**
 * VOL: Σ intensity over every point of the box, beyond the threshold or not. Its unit is intensity
 * × points.
 */
function sumOver(
  { values, strides }: ThresholdedArray,
  first: readonly number[],
  last: readonly number[],
): number {
  const sumFrom = (axis: number, at: number): number => {
    if (axis === strides.length) return values[at];
    let sum = 0;
    for (let point = first[axis]; point <= last[axis]; point++)
      sum += sumFrom(axis + 1, at + point * strides[axis]);
    return sum;
  };
  return sumFrom(0, 0);
}

/**
 * The cluster number of each peak, by flood fill: a cluster is a connected component of points of
 * one sign beyond the threshold, without diagonal links. They are numbered in the order of their
 * first peaks.
 */
function clustersOf(
  grid: ThresholdedArray,
  peaks: readonly number[],
  progress: Progress,
): number[] {
  const { shape, strides } = grid;
  const clusters = new Map(peaks.map((at) => [at, 0]));
  const isSeen = new Uint8Array(grid.values.length);
  let [clusterCount, visits] = [0, 0];
  peaks.forEach((peak, index) => {
    if (isSeen[peak]) return;
    const sign = grid.signAt(peak);
    clusterCount++;
    isSeen[peak] = 1;
    // Breadth first, so that only the frontier is held.
    for (let front = [peak]; front.length > 0;) {
      const next: number[] = [];
      const reach = (at: number): void => {
        if (isSeen[at] || grid.signAt(at) !== sign) return;
        isSeen[at] = 1;
        next.push(at);
      };
      for (const at of front) {
        if (++visits % POINTS_PER_REPORT === 0) progress(index / peaks.length);
        if (clusters.has(at)) clusters.set(at, clusterCount);
        for (let axis = 0; axis < shape.length; axis++) {
          const point = Math.floor(at / strides[axis]) % shape[axis];
          if (point > 0) reach(at - strides[axis]);
          if (point < shape[axis] - 1) reach(at + strides[axis]);
        }
      }
      front = next;
    }
  });
  return [...clusters.values()];
}

/**
 * The upper-tail probability of χ² = Σ (v/σ)², with one degree of freedom for each value: the
 * p-value for noise of mean zero.
 */
function noiseChanceOf(values: readonly number[], sigma: number): number {
  const chiSquare = values.reduce((sum, value) => sum + (value / sigma) ** 2, 0);
  // By the Laurent–Massart bound the tail is below e⁻⁴⁰ here.
  if (!(chiSquare < values.length + 2 * Math.sqrt(40 * values.length) + 80)) return 0;
  return 1 - statistics().chisquare.cdf(chiSquare, values.length);
}

/** NMRDraw's peak detection, on row-major data of 1 to 4 axes. A peak's boxes must lie inside the data. */
export function findRegionPeaks(
  values: Float32Array,
  shape: readonly number[],
  search: PeakSearch,
  progress: Progress,
): RegionPeak[] {
  const { plus, minus, interpolation, sigma } = search;
  const signAt = (at: number): number => (values[at] > plus ? 1 : values[at] < minus ? -1 : 0);
  const grid = { values, shape, strides: stridesOf(shape), signAt };
  const box = stencilOf(interpolation, grid.strides);
  const places = findExtremes(grid, search, progressOfStep(progress, 0, 3));
  const clusters = clustersOf(grid, places, progressOfStep(progress, 1, 3));
  return places.map((at, index) => {
    progressOfStep(progress, 2, 3)(index / places.length);
    const [sign, point] = [signAt(at), unravel(at, shape)];
    const turned = box.jumps.map((jump) => sign * values[at + jump]);
    const fit = fitBox(turned, box, sigma) ?? fitAxisByAxis(grid, at, interpolation, sigma);
    const [first, last] = [-1, 1].map((direction) =>
      point.map((along, axis) => footOf(grid, at, axis, along, direction)),
    );
    return {
      ...fit,
      height: sign * fit.height,
      point,
      value: values[at],
      first,
      last,
      volume: sumOver(grid, first, last),
      noiseChance: noiseChanceOf(turned, sigma),
      cluster: clusters[index],
    };
  });
}
