// The automatic contour level that fo chooses for a spectrum.
import { clamp } from "../../../base/numbers.js";
import type { Progress } from "../../../base/progress.js";
import { pointToPpm, sweepPpm } from "../../../spectrum/axis.js";
import { pick2D, type PickedPoint } from "../../../spectrum/maxima.js";
import { LOWEST_CLEVEL } from "../../../spectrum/noise.js";
import { sameNucleus } from "../../../spectrum/nucleus.js";
import { wholeBox, type Plane } from "../../../spectrum/plane.js";

/** A truncation (sinc) wiggle is at most this fraction of the height of its parent peak. */
const WIGGLE_FRACTION = 0.2;
/** A wiggle lies in its parent's row or column, give or take this many points… */
const WIGGLE_DRIFT_POINTS = 1;
/** …and at most this many points from it. */
const WIGGLE_REACH_POINTS = 32;
/** The tallest wiggles belong to the tallest peaks, so only this many of each are compared. */
const MAX_SEARCHED_PEAKS = 4000;
/**
 * The default twenty levels span 600-fold: starting from this fraction of a typical peak, they
 * reach its top.
 */
const LOWEST_FRACTION = 1 / 500;
/** The diagonal and its multiplets reach this share of the spectral width to either side. */
const DIAGONAL_SHARE = 0.02;
/** Cross peaks differ more in height than other peaks do, so the level stays further below a typical one. */
const CROSS_PEAK_FRACTION = 1 / 10;
/** The lowest contour is this many times the height of the tallest wiggle. */
const HEADROOM = 1.1;

/**
 * The height-weighted median: half of the summed height is in peaks at least this tall. `heights`
 * is in descending order.
 */
function typicalHeight(heights: readonly number[]): number {
  let remaining = heights.reduce((sum, height) => sum + height, 0) / 2;
  return heights.find((height) => (remaining -= height) <= 0) ?? 0;
}

function isWiggleOf(wiggle: PickedPoint, peak: PickedPoint): boolean {
  const rows = Math.abs(wiggle.row - peak.row);
  const columns = Math.abs(wiggle.column - peak.column);
  return (
    Math.abs(wiggle.height) <= WIGGLE_FRACTION * Math.abs(peak.height) &&
    Math.min(rows, columns) <= WIGGLE_DRIFT_POINTS &&
    Math.max(rows, columns) <= WIGGLE_REACH_POINTS
  );
}

/** In a homonuclear spectrum the diagonal dwarfs the cross peaks, which are what the user looks for. */
function crossPeaksAmong({ w1, w2 }: Plane, peaks: readonly PickedPoint[]): PickedPoint[] {
  if (!w1 || !sameNucleus(w1, w2)) return [];
  const diagonalPpm = DIAGONAL_SHARE * sweepPpm(w2);
  return peaks.filter(
    ({ row, column }) => Math.abs(pointToPpm(w1, row) - pointToPpm(w2, column)) > diagonalPpm,
  );
}

function roundUpToTwoDigits(value: number): number {
  const unit = Math.max(1, 10 ** (Math.floor(Math.log10(value)) - 1));
  return Math.ceil(value / unit) * unit;
}

/**
 * The lowest contour (clevel), in units of `sigma`: just above the truncation wiggles and ridges of
 * the strong peaks. Among the peaks of either sign beyond LOWEST_CLEVEL · σ, let W be the magnitude
 * of the tallest wiggle (0 if none) and T the typical magnitude:
 *   clevel = max(LOWEST_CLEVEL, clamp(1.1 · W, T / 500, T / 5) / σ)
 * In a homonuclear spectrum it is also at most a tenth of the typical cross peak. It is
 * rounded up to a whole number of at most two significant digits.
 */
export function automaticClevel(plane: Plane, sigma: number, progress: Progress): number {
  const peaks = pick2D(
    plane,
    wholeBox(plane),
    { threshold: LOWEST_CLEVEL * sigma, signs: "both", noiseFilter: 0 },
    progress,
  )
    .filter((peak) => Number.isFinite(peak.height))
    .sort((a, b) => Math.abs(b.height) - Math.abs(a.height));
  const typical = typicalHeight(peaks.map((peak) => Math.abs(peak.height)));
  const tallest = peaks.slice(0, MAX_SEARCHED_PEAKS);
  const wiggle = peaks
    .filter((peak) => Math.abs(peak.height) <= WIGGLE_FRACTION * Math.abs(peaks[0].height))
    .slice(0, MAX_SEARCHED_PEAKS)
    .find((candidate) => tallest.some((peak) => isWiggleOf(candidate, peak)));
  const level = clamp(
    HEADROOM * Math.abs(wiggle?.height ?? 0),
    LOWEST_FRACTION * typical,
    WIGGLE_FRACTION * typical,
  );
  const cross = crossPeaksAmong(plane, peaks).map((peak) => Math.abs(peak.height));
  const ceiling = cross.length > 0 ? CROSS_PEAK_FRACTION * typicalHeight(cross) : Infinity;
  return roundUpToTwoDigits(Math.max(LOWEST_CLEVEL, Math.min(level, ceiling) / sigma));
}
