import { clamp } from "../../../base/numbers.js";
import type { Progress } from "../../../base/progress.js";
import { pick2D, type PickedPoint } from "../../../spectrum/maxima.js";
import { LOWEST_CLEVEL } from "../../../spectrum/noise.js";
import { wholeBox, type Plane } from "../../../spectrum/plane.js";
/** A wiggle is at most this share of the peak that it rings from. */
const WIGGLE_SHARE = 0.2;
/** It lies in that peak's row or column, give or take this many points… */
const WIGGLE_DRIFT_POINTS = 1;
/** …and no further away than this. */
const WIGGLE_REACH_POINTS = 32;
/** The tallest wiggles belong to the tallest peaks, so only this many of each are compared. */
const MAX_SEARCHED_PEAKS = 4000;
/** The default twenty levels span 600-fold: from this share of a typical peak they reach its top. */
const LOWEST_SHARE = 1 / 500;
const HEADROOM = 1.1;

/** Half of the summed height is in peaks taller than this. `heights` falls. */
function typicalHeight(heights: readonly number[]): number {
  let remaining = heights.reduce((sum, height) => sum + height, 0) / 2;
  return heights.find((height) => (remaining -= height) <= 0) ?? 0;
}

function ringsFrom(wiggle: PickedPoint, peak: PickedPoint): boolean {
  const rows = Math.abs(wiggle.row - peak.row);
  const columns = Math.abs(wiggle.column - peak.column);
  return (
    Math.abs(wiggle.height) <= WIGGLE_SHARE * Math.abs(peak.height) &&
    Math.min(rows, columns) <= WIGGLE_DRIFT_POINTS &&
    Math.max(rows, columns) <= WIGGLE_REACH_POINTS
  );
}

function roundUpToTwoDigits(value: number): number {
  const unit = Math.max(1, 10 ** (Math.floor(Math.log10(value)) - 1));
  return Math.ceil(value / unit) * unit;
}

/**
 * The lowest contour, in units of `sigma`, for a clean first picture: just above the truncation
 * wiggles and ridges of the strong peaks, yet never above a fifth of a typical peak.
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
    .filter((peak) => Math.abs(peak.height) <= WIGGLE_SHARE * Math.abs(peaks[0].height))
    .slice(0, MAX_SEARCHED_PEAKS)
    .find((candidate) => tallest.some((peak) => ringsFrom(candidate, peak)));
  const level = clamp(
    HEADROOM * Math.abs(wiggle?.height ?? 0),
    LOWEST_SHARE * typical,
    WIGGLE_SHARE * typical,
  );
  return roundUpToTwoDigits(Math.max(LOWEST_CLEVEL, level / sigma));
}
