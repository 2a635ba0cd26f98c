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

/** Ranges that hold the peaks with their tails, wherever they drift in these FIDs. */
export function rangesAround(
  array: FidArray,
  fids: readonly number[],
  peaks: readonly MarkedPeak[],
  progress: Progress,
): PpmRange[] {
  const { axis } = array.layout;
  const visits = peaks.map(() => ({ high: -Infinity, low: Infinity, height: -1, widthPpm: 0 }));
  fids.forEach((fid, done) => {
    progress(done / fids.length);
    const sizes = array.finiteRow(fid).re.map(Math.abs);
    visits.forEach((seen, peak) => {
      const ppm = peaks[peak].ppm[fid];
      if (ppm === undefined) return;
      [seen.high, seen.low] = [Math.max(seen.high, ppm), Math.min(seen.low, ppm)];
      // The width is taken where the peak is tallest.
      const height = sizes[nearestPoint(axis, ppm)];
      if (height > seen.height)
        [seen.height, seen.widthPpm] = [height, widthNearPpm(sizes, axis, ppm)];
    });
  });
  const [first, last] = fullRange(axis);
  const wanted = visits
    .filter(({ height }) => height >= 0)
    .map(({ high, low, widthPpm }): PpmRange => [
      Math.min(first, high + RANGE_WIDTHS * widthPpm),
      Math.max(last, low - RANGE_WIDTHS * widthPpm),
    ]);
  const ranges: [number, number][] = [];
  for (const [high, low] of wanted.sort((a, b) => b[0] - a[0])) {
    const previous = ranges.at(-1);
    if (previous && high >= previous[1]) previous[1] = Math.min(previous[1], low);
    else ranges.push([high, low]);
  }
  return ranges;
}
