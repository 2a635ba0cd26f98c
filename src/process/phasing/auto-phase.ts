// Automatic phase correction: chooses between the area and the peaks method, and iterates it.
import { max, median } from "d3-array";
import type { Progress } from "../../base/progress.js";
import type { ComplexArray } from "../../math/complex.js";
import type { FidArray } from "../fid-array.js";
import { phaseOfLeastArea, type SpectraToPhase } from "./by-area.js";
import { givesP1, isWithinError, phaseOfReadings, withPositiveArea } from "./by-peaks.js";
import { PhasingPasses } from "./passes.js";
import { combined, isNoPhase, NO_PHASE, type Phase } from "./phase.js";
import { CumulativeProfile } from "./profile.js";
import { readPeaks, type PhaseReading } from "./readings.js";

export type PhasingMethod = "area" | "peaks";

export interface Phasing {
  /** `auto` takes `area` for weak peaks close together on a flat baseline, and `peaks` elsewhere. */
  readonly method: PhasingMethod | "auto";
  readonly fitsP1: boolean;
}

export interface FoundPhase extends Phase {
  readonly method: PhasingMethod;
  /** How many peaks or multiplets stood clear of the noise. */
  readonly peakCount: number;
}

/** In σ. A baseline further from zero than this biases the phase of minimum absolute area. */
const FLAT_BASELINE = 0.7;
/** If any peak gives its phase with a smaller standard error, the peaks method beats the area. */
const SHARP_DEGREES = 0.8;
const MAX_ROUNDS = 12;

interface PeakSurvey {
  readonly readings: readonly PhaseReading[];
  readonly noise: number;
  /** The baseline's distance from zero, in σ. */
  readonly baselineSigmas: number;
}

function surveyed(
  { each, passes }: SpectraToPhase,
  present: Phase,
  usesCores: boolean,
): PeakSurvey[] {
  return Array.from(each(), (spectrum) => {
    const profile = new CumulativeProfile(spectrum, present, passes);
    const noise = Math.max(profile.noise(1), 1e-6 * profile.rootMeanSquare);
    return {
      readings: readPeaks(profile, usesCores),
      noise,
      baselineSigmas: profile.baselineLevel() / noise,
    };
  });
}

/**
 * The area method needs a flat baseline. It then suits weak peaks that lie too close together to
 * determine p1.
 */
function suitsArea(surveys: readonly PeakSurvey[]): boolean {
  const readings = surveys.map((survey) => survey.readings);
  if (readings.flat().length === 0) return true;
  const isFlat = (median(surveys, (survey) => survey.baselineSigmas) ?? 0) < FLAT_BASELINE;
  const isSharp = readings.flat().some(({ errorDegrees }) => errorDegrees < SHARP_DEGREES);
  return isFlat && !isSharp && !givesP1(readings);
}

function nextCorrection(
  spectra: SpectraToPhase,
  present: Phase,
  { method, fitsP1 }: Phasing,
): FoundPhase {
  const byFlanks = method === "peaks" ? [] : surveyed(spectra, present, false);
  const isByArea = method === "area" || (method === "auto" && suitsArea(byFlanks));
  const surveys = isByArea ? byFlanks : surveyed(spectra, present, true);
  const readings = surveys.map((survey) => survey.readings);
  const peakCount = max(readings, (ofOne) => ofOne.length) ?? 0;
  const byPeaks = phaseOfReadings(readings, fitsP1);
  if (isByArea) {
    const noise = max(surveys, (survey) => survey.noise) ?? 0;
    const phase = withPositiveArea(
      readings,
      phaseOfLeastArea(spectra, present, byPeaks, fitsP1, noise),
    );
    return { ...phase, method: "area", peakCount };
  }
  const phase = !byPeaks || isWithinError(readings, byPeaks) ? NO_PHASE : byPeaks;
  return { ...phase, method: "peaks", peakCount };
}

/**
 * One phase for all these spectra. Corrections are added until the phased spectra call for none,
 * so that a second search finds exactly zero.
 */
export function findPhase(each: SpectraToPhase["each"], phasing: Phasing): FoundPhase {
  const [first] = each();
  const spectra = { each, passes: new PhasingPasses(first.re.length) };
  let total = NO_PHASE;
  for (let round = 1; ; round++) {
    const found = nextCorrection(spectra, total, phasing);
    total = combined(total, found);
    if (isNoPhase(found) || round === MAX_ROUNDS) return { ...found, ...total };
  }
}

/** The automatic phase of each of these FIDs, or with `isCommon` one phase for all. */
export function phasesOf(
  array: FidArray,
  fids: readonly number[],
  phasing: Phasing & { readonly isCommon: boolean },
  progress: Progress,
): FoundPhase[] {
  if (!phasing.isCommon) {
    return fids.map((fid, done) => {
      progress(done / fids.length);
      const spectra = [array.finiteRow(fid)];
      return findPhase(() => spectra, phasing);
    });
  }
  let visits = 0;
  function* spectra(): Iterable<ComplexArray> {
    for (const fid of fids) {
      // The number of passes is not known beforehand.
      progress(1 - Math.exp(-visits++ / (6 * fids.length)));
      yield array.finiteRow(fid);
    }
  }
  const common = findPhase(spectra, phasing);
  return fids.map(() => common);
}
