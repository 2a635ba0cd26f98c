// The phase of each peak or multiplet that stands clear of its neighbours.
import { least, median, range, sum } from "d3-array";
import { angle, minus, plus, polar, scaled, times } from "../../math/complex.js";
import { Flanks } from "./flanks.js";
import { readCore } from "./line-core.js";
import { RADIANS_PER_DEGREE, wrapped } from "./phase.js";
import type { CumulativeProfile } from "./profile.js";
import { findProminentPeaks, type PeaksOfWidth } from "./prominent-peaks.js";
import { errorOf, LEAST_BIAS_DEGREES, type PhaseReading } from "./reading.js";

/** Within this many widths of a line, its flanks bear the full mark of its shoulders and skew. */
const NEAR_WIDTHS = 4;
/** Near flanks are taken to be this far off, in degrees, even where their scatter does not show it. */
const LEAST_SKEW_DEGREES = 1.5;
/** The correlation of that error between the lines of a spectrum, which share the shims. */
const SHARED_SKEW = 0.25;
/** The scatter of fewer readings than this cannot be judged. */
const LEAST_FOR_SCATTER = 9;
/** A few readings among this many times as many peaks may fit by luck, and are trusted that much less. */
const LUCK = 3;
/** What is no single line may have another on its flank, which biases it by this many σ unseen. */
const HIDDEN_OVERLAP = 3;
/** As a share of the spectrum. */
const FAR_APART = 0.1;

/** A reading from the flanks that begin `gap` points from `center`. */
interface Candidate {
  readonly center: number;
  readonly width: number;
  readonly gap: number;
  /** How much of the error from the line's shape it bears, from 0 to 1. */
  readonly nearness: number;
  readonly reading: PhaseReading;
}

export interface PeakSurvey {
  readonly readings: readonly PhaseReading[];
  /** Of all peaks that stand clear of the noise, whether or not their phase can be read. */
  readonly places: readonly number[];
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
function refinedByCore(profile: CumulativeProfile, one: Candidate): Candidate {
  const flanks = one.reading;
  const error = errorWith(one, LEAST_SKEW_DEGREES);
  const core = readCore(profile, one.center, one.width);
  if (!core) {
    const biasDegrees = Math.hypot(flanks.biasDegrees, HIDDEN_OVERLAP * flanks.noiseDegrees);
    return { ...one, reading: { ...flanks, biasDegrees } };
  }
  if (core.errorDegrees > error) return one;
  const degrees = 90 - angle(core.strength) / RADIANS_PER_DEGREE;
  if (Math.abs(wrapped(degrees - flanks.degrees, 360)) > 4 * error) return one;
  const biasDegrees = flanks.biasDegrees * Math.min(1, core.errorDegrees / flanks.noiseDegrees);
  const reading = { ...flanks, degrees, noiseDegrees: core.errorDegrees, biasDegrees };
  return { ...one, nearness: 0, reading };
}

/** The error of a candidate, if lineshapes put the nearest readings off by `skewDegrees`. */
const errorWith = ({ reading, nearness }: Candidate, skewDegrees: number): number =>
  Math.sqrt(errorOf(reading) ** 2 + LEAST_BIAS_DEGREES ** 2 + (nearness * skewDegrees) ** 2);

/** The best candidate of each peak. Peaks within the gap of a better one are its multiplet. */
function chosen(peaks: readonly (readonly Candidate[])[], skewDegrees: number): Candidate[] {
  const error = (one: Candidate): number => errorWith(one, skewDegrees);
  const best = peaks.flatMap((ofPeak) => least(ofPeak, error) ?? []);
  const kept: Candidate[] = [];
  for (const one of best.sort((a, b) => error(a) - error(b))) {
    if (kept.every(({ center, gap }) => Math.abs(one.center - center) > Math.max(gap, one.gap)))
      kept.push(one);
  }
  return kept;
}

/**
 * The error that lineshapes add to near readings, in degrees: the least that explains how far each
 * reading lies from the straight line between its two neighbours, whatever p0 and p1 are.
 */
function skewOf(candidates: readonly Candidate[]): number {
  const row = candidates.toSorted((a, b) => a.center - b.center);
  if (row.length < LEAST_FOR_SCATTER) return 0;
  const misfitAt = (k: number, skew: number): number => {
    const [left, own, right] = row.slice(k - 1, k + 2);
    const share = (own.center - left.center) / (right.center - left.center);
    const above = (other: Candidate): number =>
      wrapped(own.reading.degrees - other.reading.degrees, 180);
    return (
      Math.abs((1 - share) * above(left) + share * above(right)) /
      Math.hypot(
        errorWith(own, skew),
        (1 - share) * errorWith(left, skew),
        share * errorWith(right, skew),
      )
    );
  };
  const inner = range(1, row.length - 1);
  // The median of |z| for a normal z is 0.6745, with a standard error of 0.79/√n.
  const chance = 0.6745 + (2 * 0.79) / Math.sqrt(inner.length);
  const scatter = (skew: number): number => median(inner, (k) => misfitAt(k, skew)) ?? 0;
  if (scatter(0) < chance) return 0;
  let skew = 0.5;
  while (skew < 90 && scatter(skew) > 0.6745) skew *= 1.25;
  return skew;
}

/** For each peak, the readings of its flanks at every distance. */
function candidatesOf(profile: CumulativeProfile, { width, centers }: PeaksOfWidth): Candidate[][] {
  const distances: Flanks[] = [];
  for (let gap = width + 2; gap <= Math.max(width + 2, profile.length / 32); gap *= 1.5)
    distances.push(new Flanks(profile, Math.round(gap)));
  return centers.map((center) => {
    const candidates: Candidate[] = [];
    for (const flanks of distances) {
      const [{ gap }, reading] = [flanks, flanks.read(center)];
      const nearness = Math.min(1, (NEAR_WIDTHS * width) / gap) ** 2;
      if (reading) candidates.push({ center, width, gap, nearness, reading });
    }
    return candidates;
  });
}

/** The phase of each peak, from the flanks at the distance that gives the smallest error. */
export function readPeaks(profile: CumulativeProfile): PeakSurvey {
  const [sharp, broad] = findProminentPeaks(profile);
  const centers = [...sharp.centers, ...broad.centers];
  // Weak, broad peaks give poor readings, which are only worth having far from the others, for p1.
  const isFar = (center: number): boolean =>
    sharp.centers.every((other) => Math.abs(center - other) > FAR_APART * profile.length);
  const peaks = [sharp, { ...broad, centers: broad.centers.filter(isFar) }].flatMap((ofWidth) =>
    ofWidth.centers.length > 0 ? candidatesOf(profile, ofWidth) : [],
  );
  const plain = chosen(peaks, 0);
  // Which sign of dispersion goes with a positive peak depends on the spectrometer. All places vote,
  // since a single one may be a valley in a multiplet.
  const vote = sum(peaks, (ofPeak) => {
    const best = least(ofPeak, ({ reading }) => errorOf(reading));
    return best ? riseAt(profile, best.center, best.width, best.reading) ** 3 : 0;
  });
  // n errors with a correlation ρ average out only as far as if each were √(1 + ρ·(n − 1)) larger.
  const count = sum(plain, ({ nearness }) => nearness);
  const measured = skewOf(plain);
  const skew =
    Math.max(measured, LEAST_SKEW_DEGREES) * Math.sqrt(1 + SHARED_SKEW * Math.max(0, count - 1));
  const isLucky = plain.length < LEAST_FOR_SCATTER && centers.length > LUCK * plain.length;
  const readings = chosen(peaks, skew).map((ofFlanks) => {
    const { reading, nearness } = measured > 0 ? ofFlanks : refinedByCore(profile, ofFlanks);
    const ofLuck = isLucky ? LUCK * errorOf(reading) : 0;
    const ofFloor = Math.sqrt(Math.max(0, LEAST_BIAS_DEGREES ** 2 - reading.noiseDegrees ** 2));
    return {
      ...reading,
      degrees: reading.degrees + (vote < 0 ? 180 : 0),
      biasDegrees: Math.hypot(reading.biasDegrees, ofFloor, nearness * skew, ofLuck),
    };
  });
  return { readings, places: centers.map((center) => center / profile.length) };
}
