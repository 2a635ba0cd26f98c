// Where a spectrum that is not yet in phase has peaks. Prominence is a magnitude of the complex
// data, so there is no real plane in which `findMaxima` could look.
import type { CumulativeProfile } from "./profile.js";

/** Peaks that stand out in means of `width` points, most prominent first. */
export interface PeaksOfWidth {
  readonly width: number;
  readonly centers: readonly number[];
}

const MAX_PEAKS = 200;
const LEAST_SIGNAL_TO_NOISE = 6.5;
/** In noiseless data, peaks below this fraction of the tallest are ignored. */
const LEAST_SHARE = 1e-3;
/** With fewer peaks than this, broader ones are looked for too. */
const ENOUGH_PEAKS = 9;

/** The first local maximum of the prominence above `threshold` from a point on, or else the end. */
function nextTop(
  profile: CumulativeProfile,
  width: number,
  threshold: number,
  from: number,
): number {
  let center = from;
  for (; (center = profile.firstProminent(width, center, threshold)) < profile.length; center++) {
    const height = profile.prominence(center, width);
    if (height <= profile.prominence(center - 1, width)) continue;
    if (height >= profile.prominence(center + 1, width)) break;
  }
  return center;
}

function centersAt(profile: CumulativeProfile, width: number, least: number): number[] {
  const threshold = Math.max(LEAST_SIGNAL_TO_NOISE * profile.noise(width), least);
  const peaks: { center: number; height: number }[] = [];
  const end = profile.length - 2 * width;
  for (
    let center = 2 * width;
    (center = nextTop(profile, width, threshold, center)) < end;
    center++
  ) {
    const height = profile.prominence(center, width);
    if (height >= profile.greatestProminence(width, center - 2 * width, center + 2 * width))
      peaks.push({ center, height });
  }
  peaks.sort((a, b) => b.height - a.height);
  return peaks.slice(0, MAX_PEAKS).map(({ center }) => center);
}

/** The width at which the tallest peak is sharpest, and its prominence above the noise there. */
function sharpest(profile: CumulativeProfile): { width: number; height: number } {
  let best = { width: 1, height: 0 };
  for (let width = 1; width <= Math.max(1, profile.length / 64); width = 2 * width + 1) {
    const tallest = profile.greatestProminence(width, 0, profile.length, Math.ceil(width / 4));
    const height = tallest - LEAST_SIGNAL_TO_NOISE * profile.noise(width);
    if (height / width > best.height / best.width) best = { width, height };
    else if (best.height > 0) break;
  }
  return best;
}

/** The peaks about as wide as the tallest, and those that only show in wider means. */
export function findProminentPeaks(profile: CumulativeProfile): [PeaksOfWidth, PeaksOfWidth] {
  const { width, height } = sharpest(profile);
  const centers = centersAt(profile, width, LEAST_SHARE * height);
  const wide = 8 * width + 7;
  if (centers.length >= ENOUGH_PEAKS || wide > profile.length / 128)
    return [
      { width, centers },
      { width: wide, centers: [] },
    ];
  const broader = centersAt(profile, wide, LEAST_SHARE * height)
    .filter((center) => centers.every((other) => Math.abs(center - other) > 4 * wide))
    // The prominence of a mere bend, in a baseline or a tail, grows with the square of the width.
    .filter(
      (center) => profile.prominence(center, 2 * wide + 1) < 3 * profile.prominence(center, wide),
    );
  return [
    { width, centers },
    { width: wide, centers: broader },
  ];
}
