// One pass over the spectra, which collects all that they say about their phase.
import { extent, max, median, sum } from "d3-array";
import { readBaseline } from "./baseline-readings.js";
import type { SpectraToPhase } from "./by-area.js";
import type { Readings } from "./line-fit.js";
import { readPeaks } from "./peak-readings.js";
import { CumulativeProfile } from "./profile.js";
import { doubtingSolvent } from "./solvent.js";

export interface Phasing {
  /** `auto` reads both the peaks and the baseline. */
  readonly method: "auto" | "area" | "peaks";
  readonly fitsP1: boolean;
  /** Whether a line at the carrier may be a suppressed solvent. */
  readonly mayHaveSolvent?: boolean;
}

/** In σ. A baseline further from zero than this biases the phase of least area. */
const FLAT_BASELINE = 0.7;
/** Peaks within this share of the spectrum lie close together. */
const CROWD_SPREAD = 0.2;
/** In σ of the mean of all points: the least level of the baseline that may hold tails. */
const TAIL_SIGMAS = 20;
/** Noise is taken to be independent between means of this many points. */
const INDEPENDENT_POINTS = 32;

export interface Survey {
  readonly readings: Readings;
  /** Where the signal begins and ends. */
  readonly ends: readonly [number, number];
  /** σ of a point, in the noisiest spectrum. */
  readonly noise: number;
  /** The variance of the sum of all points. */
  readonly noisePower: number;
  /** Whether the peaks stand close together on a baseline at zero. */
  readonly suitsArea: boolean;
  readonly isOnePeak: boolean;
}

/** The readings of each spectrum, taken with `p1` applied but referred to the spectrum as it is. */
export function surveyed({ each, passes }: SpectraToPhase, p1: number, phasing: Phasing): Survey {
  const { mayHaveSolvent = false } = phasing;
  const surveys = Array.from(each(), (spectrum) => {
    const profile = new CumulativeProfile(spectrum, { p0: 0, p1 }, passes);
    const peaks = readPeaks(profile);
    const noise = Math.max(profile.noise(1), 1e-6 * profile.rootMeanSquare);
    const noisePower = profile.length * INDEPENDENT_POINTS * profile.noise(INDEPENDENT_POINTS) ** 2;
    const level = profile.baselineLevel();
    const [left = 0, right = 1] = extent(peaks.places);
    // A narrow group of peaks on a baseline that is lost in the noise has no tails to read.
    const hasTails =
      level > (TAIL_SIGMAS * Math.sqrt(noisePower)) / profile.length ||
      right - left >= CROWD_SPREAD;
    const ofBaseline =
      hasTails && phasing.method !== "peaks" ? readBaseline(profile, mayHaveSolvent) : [];
    const all = [...peaks.readings, ...ofBaseline];
    const readings = mayHaveSolvent ? doubtingSolvent(all, peaks.places, profile) : all;
    return {
      noise,
      noisePower,
      baselineSigmas: level / noise,
      peakCount: peaks.places.length,
      readings: readings.map((one) => ({ ...one, degrees: one.degrees + p1 * one.place })),
      places: [...peaks.places, ...ofBaseline.map(({ place }) => place)],
    };
  });
  const [first = 0, last = 1] = extent(surveys.flatMap(({ places }) => places));
  const isFlat = (median(surveys, ({ baselineSigmas }) => baselineSigmas) ?? 0) < FLAT_BASELINE;
  return {
    readings: surveys.map(({ readings }) => readings),
    ends: [first, last],
    noise: max(surveys, ({ noise }) => noise) ?? 0,
    noisePower: sum(surveys, ({ noisePower }) => noisePower),
    isOnePeak: surveys.every(({ peakCount }) => peakCount <= 1),
    suitsArea:
      isFlat && last - first < CROWD_SPREAD && surveys.some(({ peakCount }) => peakCount > 0),
  };
}
