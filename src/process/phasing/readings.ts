import { least, range, sum } from "d3-array";
import {
  angle,
  arrayOf,
  magnitude,
  minus,
  norm,
  plus,
  polar,
  projectOut,
  scaled,
  times,
} from "../../math/complex.js";
import { readCore } from "./line-core.js";
import { RADIANS_PER_DEGREE, wrapped } from "./phase.js";
import type { CumulativeProfile } from "./profile.js";

/** The phase of one peak or multiplet. */
export interface PhaseReading {
  /** Its position in the spectrum, from 0 at the left edge to 1. */
  readonly place: number;
  /** The phase correction that makes the peak absorptive and positive. */
  readonly degrees: number;
  readonly errorDegrees: number;
  readonly area: number;
}

const MAX_PEAKS = 200;
const LEAST_SIGNAL_TO_NOISE = 6.5;
/** In noiseless data, peaks below this fraction of the tallest are ignored. */
const LEAST_SHARE = 1e-3;
const FLANK_BINS = 8;
/** Added in quadrature to each phase's error, so that one strong peak cannot outvote the rest. */
const LEAST_ERROR_DEGREES = 0.5;
/**
 * Readings with larger errors are dropped. A curved baseline alone passes for a peak with an error
 * of about 13°, but its residual exceeds the noise; so that case has the stricter limit.
 */
const WORST_ERROR_DEGREES = { ofNoise: 20, ofMisfit: 8 } as const;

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

/** The peaks' positions, most prominent first, and the width at which the tallest is sharpest. */
function findProminentPeaks(profile: CumulativeProfile): { centers: number[]; width: number } {
  let best = { width: 1, sharpness: 0 };
  for (let width = 1; width <= Math.max(1, profile.length / 64); width = 2 * width + 1) {
    const tallest = profile.greatestProminence(width, 0, profile.length, Math.ceil(width / 4));
    const sharpness = (tallest - LEAST_SIGNAL_TO_NOISE * profile.noise(width)) / width;
    if (sharpness > best.sharpness) best = { width, sharpness };
    else if (best.sharpness > 0) break;
  }
  const { width } = best;
  const threshold = Math.max(
    LEAST_SIGNAL_TO_NOISE * profile.noise(width),
    LEAST_SHARE * best.sharpness * width,
  );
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
  return { centers: peaks.slice(0, MAX_PEAKS).map(({ center }) => center), width };
}

/**
 * At a distance u from any line or multiplet, the odd part of the spectrum is pure dispersion,
 * ±j·area/(π·u), whatever the lineshape. The baseline and distant peaks only add a slope. So a fit
 * of a/u + b·u to the flanks, from `gap` points outwards, gives the phase as the angle of a.
 */
function readFlanks(
  profile: CumulativeProfile,
  center: number,
  gap: number,
): PhaseReading | undefined {
  const bin = Math.ceil(gap / 4);
  const reach = gap + FLANK_BINS * bin;
  if (center < reach || center + reach > profile.length) return undefined;
  const starts = range(gap, reach, bin);
  const sides = starts.map((u) => [
    profile.mean(center + u, bin),
    profile.mean(center - u - bin + 1, bin),
  ]);
  const odd = arrayOf(sides.map(([right, left]) => scaled(minus(right, left), 0.5)));
  const slope = arrayOf(starts.map((u) => ({ re: u + (bin - 1) / 2, im: 0 })));
  const tail = arrayOf(starts.map((u) => ({ re: Math.log1p(bin / (u - 0.5)) / bin, im: 0 })));
  projectOut(tail, slope);
  projectOut(odd, slope);
  const strength = projectOut(odd, tail);
  const noise = profile.noise(bin) / Math.SQRT2;
  const scatter = Math.max(norm(odd) / Math.sqrt(FLANK_BINS - 2), noise);
  const errorDegrees = scatter / (norm(tail) * magnitude(strength)) / RADIANS_PER_DEGREE;
  if (!(errorDegrees < WORST_ERROR_DEGREES[scatter > 1.5 * noise ? "ofMisfit" : "ofNoise"]))
    return undefined;
  return {
    place: center / profile.length,
    degrees: 90 - angle(strength) / RADIANS_PER_DEGREE,
    errorDegrees,
    area: Math.PI * magnitude(strength),
  };
}

/** The real height of a peak above its neighbours, once it is phased by the reading. */
function riseAt(
  profile: CumulativeProfile,
  center: number,
  width: number,
  { degrees }: PhaseReading,
): number {
  const [left, top, right] = [-1, 0, 1].map((side) =>
    profile.mean(center - (width >> 1) + side * width, width),
  );
  return times(minus(top, scaled(plus(left, right), 0.5)), polar(1, degrees * RADIANS_PER_DEGREE))
    .re;
}

/** The phase from the line's core, if that is more precise and agrees with the flanks'. */
function refinedByCore(
  profile: CumulativeProfile,
  center: number,
  width: number,
  flanks: PhaseReading,
): PhaseReading {
  if (flanks.errorDegrees < LEAST_ERROR_DEGREES) return flanks;
  const core = readCore(profile, center, width);
  if (!core || core.errorDegrees > flanks.errorDegrees) return flanks;
  const degrees = 90 - angle(core.strength) / RADIANS_PER_DEGREE;
  if (Math.abs(wrapped(degrees - flanks.degrees, 360)) > 4 * flanks.errorDegrees) return flanks;
  return { ...flanks, degrees, errorDegrees: core.errorDegrees };
}

/**
 * The phase of each peak, from the flanks at the distance that gives the smallest error. A
 * multiplet counts once.
 */
export function readPeaks(profile: CumulativeProfile, usesCores: boolean): PhaseReading[] {
  const { centers, width } = findProminentPeaks(profile);
  const gaps: number[] = [];
  for (let gap = width + 2; gap <= Math.max(width + 2, profile.length / 32); gap *= 1.5)
    gaps.push(Math.round(gap));
  const candidates = centers.flatMap((center) => {
    const readings = gaps.flatMap((gap) => {
      const reading = readFlanks(profile, center, gap);
      return reading ? [{ center, gap, reading }] : [];
    });
    return least(readings, ({ reading }) => reading.errorDegrees) ?? [];
  });
  candidates.sort((a, b) => a.reading.errorDegrees - b.reading.errorDegrees);
  const kept: typeof candidates = [];
  for (const one of candidates) {
    if (kept.every(({ center, gap }) => Math.abs(one.center - center) > Math.max(gap, one.gap)))
      kept.push(one);
  }
  // Which sign of dispersion goes with a positive peak depends on the spectrometer. All places vote,
  // since a single one may be a valley in a multiplet.
  const vote = sum(
    candidates,
    ({ center, reading }) => riseAt(profile, center, width, reading) ** 3,
  );
  return kept.map(({ center, reading: ofFlanks }) => {
    const reading = usesCores ? refinedByCore(profile, center, width, ofFlanks) : ofFlanks;
    return {
      ...reading,
      degrees: reading.degrees + (vote < 0 ? 180 : 0),
      errorDegrees: Math.hypot(reading.errorDegrees, LEAST_ERROR_DEGREES),
    };
  });
}
