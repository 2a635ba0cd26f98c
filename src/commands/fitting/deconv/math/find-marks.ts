import { min } from "d3-array";
import type { Progress } from "../../../../base/progress.js";
import { NoisePoints } from "../../../../math/noise/noise-model.js";
import type { FidArray } from "../../../../process/fid-array.js";
import { highestIn, widthAt } from "../../../../process/tops.js";
import {
  fullRange,
  nearestPoint,
  ppmPerPoint,
  spanOf,
  type Axis,
  type PpmRange,
} from "../../../../spectrum/axis.js";
import type { MarkedPeak } from "./marks.js";

/** An automatic range reaches this many FWHM from its peaks. */
const RANGE_WIDTHS = 10;
/** Noise alone spans less than this many σ, from its lowest point to its highest. */
const NOISE_SPAN_SIGMAS = 10;

export function meanSpectrum(
  array: FidArray,
  fids: readonly number[],
  progress: Progress,
): Float64Array {
  const mean = new Float64Array(array.layout.axis.size);
  fids.forEach((fid, done) => {
    progress(done / fids.length);
    const { re } = array.finiteRow(fid);
    for (let i = 0; i < re.length; i++) mean[i] += re[i] / fids.length;
  });
  return mean;
}

/**
 * The least depth of a valley that splits two peaks: 5 σ, or in noiseless data 0.5% of the maximum.
 */
export function leastDip(spectrum: Float64Array): number {
  const sigma = NoisePoints.find(spectrum, [spectrum.length])?.sigma ?? 0;
  return Math.max(5 * sigma, 0.005 * spectrum[highestIn(spectrum)]);
}

/** The FWHM, in ppm, of the peak on whose slope a shift lies. */
export function widthNearPpm(values: Float64Array, axis: Axis, ppm: number): number {
  const point = nearestPoint(axis, ppm);
  const reach = widthAt(values, point) * ppmPerPoint(axis);
  const top = highestIn(values, spanOf(axis, [ppm + reach, ppm - reach], 2));
  return Math.max(2, widthAt(values, top)) * ppmPerPoint(axis);
}

/**
 * The FWHM in points of the peak beside a point, above its own background: the lowest value within
 * the least distance that is five such widths. Infinite if it does not rise `dip` above that.
 */
function widthAboveBackground(values: Float64Array, point: number, dip: number): number {
  for (let reach = 8; reach < values.length; reach *= 2) {
    const start = Math.max(0, point - reach);
    const near = values.subarray(start, point + reach + 1);
    const background = min(near) ?? 0;
    const above = near.map((value) => value - background);
    let top = point - start;
    while (above[top + 1] > above[top]) top++;
    while (above[top - 1] > above[top]) top--;
    const width = Math.max(2, widthAt(above, top));
    if (above[top] > dip && reach >= (RANGE_WIDTHS / 2) * width) return width;
  }
  return Infinity;
}

/**
 * How many points from a peak the signal goes on falling: until it has sunk as far as a Lorentzian
 * at `RANGE_WIDTHS`, or rises by `dip` towards another peak. The nearer side counts.
 */
function reachOfFoot(values: Float64Array, point: number, dip: number): number {
  const floor = values[point] / (1 + 4 * RANGE_WIDTHS ** 2);
  const reaches = [-1, 1].map((step) => {
    let lowest = point;
    for (let at = point; values[lowest] > floor && values[at] <= values[lowest] + dip; at += step)
      if (values[at] < values[lowest]) lowest = at;
    return Math.abs(lowest - point);
  });
  return Math.min(...reaches);
}

export interface RangeSettings {
  readonly sigma: number;
  /** Whether a baseline will be fitted, so that the peaks' background is no part of them. */
  readonly hasBaseline: boolean;
}

/**
 * How far in ppm a range must reach from a marked peak. A peak that is marked more than once has a
 * broad line under it, which its own width does not show.
 */
function reachPpmOf(
  sizes: Float64Array,
  axis: Axis,
  { ppm, isRepeated }: { readonly ppm: number; readonly isRepeated: boolean },
  { sigma, hasBaseline }: RangeSettings,
): number {
  const [point, step] = [nearestPoint(axis, ppm), ppmPerPoint(axis)];
  const dip = NOISE_SPAN_SIGMAS * sigma;
  const whole = widthNearPpm(sizes, axis, ppm);
  const own = hasBaseline ? step * widthAboveBackground(sizes, point, dip) : Infinity;
  const reach = RANGE_WIDTHS * (own < whole / 2 ? own : whole);
  if (!isRepeated) return reach;
  const top = highestIn(sizes, spanOf(axis, [ppm + whole, ppm - whole], 2));
  return Math.max(reach, step * reachOfFoot(sizes, top, dip));
}

/** Ranges that hold the peaks with their tails, wherever they drift in these FIDs. */
export function rangesAround(
  array: FidArray,
  fids: readonly number[],
  peaks: readonly MarkedPeak[],
  settings: RangeSettings,
  progress: Progress,
): PpmRange[] {
  const { axis } = array.layout;
  const visits = peaks.map(() => ({ high: -Infinity, low: Infinity, height: -1, reachPpm: 0 }));
  fids.forEach((fid, done) => {
    progress(done / fids.length);
    const sizes = array.finiteRow(fid).re.map(Math.abs);
    visits.forEach((seen, peak) => {
      const ppm = peaks[peak].ppm[fid];
      if (ppm === undefined) return;
      [seen.high, seen.low] = [Math.max(seen.high, ppm), Math.min(seen.low, ppm)];
      // The width is taken where the peak is tallest.
      const height = sizes[nearestPoint(axis, ppm)];
      if (height <= seen.height) return;
      const isRepeated = peaks.some(
        (other, at) => at !== peak && Math.abs((other.ppm[fid] ?? NaN) - ppm) < ppmPerPoint(axis),
      );
      [seen.height, seen.reachPpm] = [
        height,
        reachPpmOf(sizes, axis, { ppm, isRepeated }, settings),
      ];
    });
  });
  const [first, last] = fullRange(axis);
  const wanted = visits
    .filter(({ height }) => height >= 0)
    .map(({ high, low, reachPpm }): PpmRange => [
      Math.min(first, high + reachPpm),
      Math.max(last, low - reachPpm),
    ]);
  const ranges: [number, number][] = [];
  for (const [high, low] of wanted.sort((a, b) => b[0] - a[0])) {
    const previous = ranges.at(-1);
    if (previous && high >= previous[1]) previous[1] = Math.min(previous[1], low);
    else ranges.push([high, low]);
  }
  return ranges;
}
