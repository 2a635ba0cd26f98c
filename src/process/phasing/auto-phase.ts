// Automatic phase correction: reads the phase from peaks and baseline, and turns the spectrum only
// as far as those readings bear out.
import { greatest, max, rollups, sum } from "d3-array";
import type { Progress } from "../../base/progress.js";
import type { ComplexArray } from "../../math/complex.js";
import type { FidArray } from "../fid-array.js";
import { p0OfLeastArea, phaseOfLeastArea, type SpectraToPhase } from "./by-area.js";
import { phaseAt, varianceAt, type PhaseEstimate } from "./estimate.js";
import { fitPhase, withPositiveArea, type Readings } from "./line-fit.js";
import { PhasingPasses } from "./passes.js";
import { NO_PHASE, wrapped, type Phase } from "./phase.js";
import { errorOf, LEAST_BIAS_DEGREES, type PhaseReading } from "./reading.js";
import { surveyed, type Phasing, type Survey } from "./survey.js";

/** Standard errors in degrees. Each is missing if the data does not tell it. */
export interface PhaseErrors {
  /** At the left edge, or at the signal if p1 has no error. */
  readonly p0?: number;
  readonly p1?: number;
  /** Of the phase at whichever end of the signal is less certain. */
  readonly atSignal?: number;
}

export interface FoundPhase extends Phase {
  /** What had most say. */
  readonly method: PhaseReading["source"] | "area" | "none";
  readonly status: "ok" | "p1 unknown" | "phase unknown";
  readonly errors: PhaseErrors;
}

/** A phase with a larger standard error than this, where it is best known, is a guess. */
const WORST_ERROR_DEGREES = 20;
/** So is one with a larger error than this that rests only on readings with a larger bias. */
const SOUND_DEGREES = 10;
/**
 * A p1 that is not sound must lie this many standard errors from zero, unless the signal spans
 * so large a share of the spectrum that it matters. A guess needs many readings too.
 */
const CLEAR_P1 = { errors: 2, span: 1 / 3, errorsOfGuess: 3, readings: 5 } as const;
/** Readings this far from the largest, with less than this share of the area, may be interference. */
const STRAY = { share: 0.2, distance: 0.1 } as const;
/**
 * The errors from noise between which the area is used. Below them the overlap of the peaks biases
 * it more, and above them it has many minima.
 */
const AREA_ERROR_DEGREES = { least: 0.5, most: 8 } as const;
/** The χ² that chance exceeds as seldom as 3 σ, for one and for two angles. */
const CHANCE_CHI_SQUARED = { p0: 9, both: 11.8 } as const;
/** Lorentzian tails that pass for baseline now and then put its phase 5 σ off, so it must exceed more. */
const BASELINE_CHANCE_FACTOR = 2.5;
/** Readings are taken again after a larger change of p1 than this, since a steep p1 bends them. */
const SETTLED_P1_DEGREES = 5;
const MAX_ROUNDS = 4;
/** What is assumed of a p1 that cannot be told, to say how far off the ends of the signal may be. */
const USUAL_P1_DEGREES = 120;

interface Evidence extends Survey {
  readonly method: FoundPhase["method"];
  /** The fit of as much as the data tells. */
  readonly estimate?: PhaseEstimate;
  /** The fit of all that was asked for, however uncertain. */
  readonly fullFit?: PhaseEstimate;
}

function tellsP1(fit: PhaseEstimate, { readings, ends }: Survey): boolean {
  const error = Math.sqrt(fit.p1Variance);
  return (
    error < SOUND_DEGREES ||
    (error < WORST_ERROR_DEGREES &&
      (Math.abs(fit.p1) > CLEAR_P1.errors * error || ends[1] - ends[0] > CLEAR_P1.span)) ||
    (Math.abs(fit.p1) > CLEAR_P1.errorsOfGuess * error &&
      readings.some(({ length }) => length >= CLEAR_P1.readings) &&
      ends.every((place) => varianceAt(fit, place) < WORST_ERROR_DEGREES ** 2))
  );
}

function chiefSource(readings: Readings): FoundPhase["method"] {
  const weights = rollups(
    readings.flat(),
    (some) => sum(some, (one) => errorOf(one) ** -2),
    ({ source }) => source,
  );
  return greatest(weights, ([, weight]) => weight)?.[0] ?? "none";
}

/**
 * The p0 of least area, where that is the better judge than `byReadings`. Weak peaks that lie close
 * together overlap by more than the noise lets their flanks show.
 */
function ofWeakPeaks(
  spectra: SpectraToPhase,
  { readings, ends, noise, noisePower, isOnePeak }: Survey,
  byReadings?: PhaseEstimate,
): PhaseEstimate | undefined {
  const { p0, variance } = p0OfLeastArea(spectra, byReadings?.p0 ?? 0, noise, noisePower);
  const pivotVariance = variance + LEAST_BIAS_DEGREES ** 2;
  const isWeak = variance > AREA_ERROR_DEGREES.least ** 2 / readings.length;
  if (byReadings && pivotVariance > byReadings.pivotVariance && isOnePeak) return undefined;
  if ((isTold(byReadings) && !isWeak) || !(variance < AREA_ERROR_DEGREES.most ** 2))
    return undefined;
  const pivot = (ends[0] + ends[1]) / 2;
  return { ...withPositiveArea(readings, { p0, p1: 0 }), pivot, pivotVariance, p1Variance: 0 };
}

const isTold = (estimate?: PhaseEstimate): estimate is PhaseEstimate =>
  estimate !== undefined && estimate.pivotVariance < WORST_ERROR_DEGREES ** 2;

/** Poor readings are not off at random, so that their mean is worth less than its error says. */
const isSound = ({ pivotVariance, p1Variance }: PhaseEstimate, readings: Readings): boolean =>
  (pivotVariance < SOUND_DEGREES ** 2 && p1Variance < WORST_ERROR_DEGREES ** 2) ||
  readings.flat().some(({ biasDegrees }) => biasDegrees < SOUND_DEGREES);

/** Without p1, one phase cannot suit both the main signal and a speck far from it. */
function withoutStrays(readings: readonly PhaseReading[]): readonly PhaseReading[] {
  const main = greatest(readings, ({ area }) => area);
  const near = readings.filter(
    ({ place }) => main && Math.abs(place - main.place) < STRAY.distance,
  );
  const [ofNear, ofAll] = [near, readings].map((some) => sum(some, ({ area }) => area));
  return ofNear > (1 - STRAY.share) * ofAll ? near : readings;
}

function evidenceOf(spectra: SpectraToPhase, phasing: Phasing): Evidence {
  for (let round = 1, p1 = 0; ; round++) {
    const survey = surveyed(spectra, p1, phasing);
    const { readings } = survey;
    const fullFit = phasing.fitsP1 ? fitPhase(readings, true) : undefined;
    const method = chiefSource(readings);
    if (isTold(fullFit) && isSound(fullFit, readings) && tellsP1(fullFit, survey)) {
      if (Math.abs(fullFit.p1 - p1) < SETTLED_P1_DEGREES || round === MAX_ROUNDS)
        return { ...survey, method, estimate: fullFit, fullFit };
      p1 = fullFit.p1;
      continue;
    }
    const nearMain = phasing.fitsP1 ? readings.map(withoutStrays) : readings;
    const estimate = fitPhase(nearMain, false);
    const isCrowd = phasing.method === "auto" && survey.suitsArea;
    const byArea = isCrowd ? ofWeakPeaks(spectra, survey, estimate) : undefined;
    if (isTold(byArea)) return { ...survey, method: "area", estimate: byArea };
    return isTold(estimate) && isSound(estimate, nearMain)
      ? { ...survey, method, estimate, fullFit }
      : { ...survey, method: "none" };
  }
}

/** Whether the spectrum as it is differs from the estimate by more than chance. */
function callsForTurn(estimate: PhaseEstimate, method: Evidence["method"]): boolean {
  const factor = method === "baseline" ? BASELINE_CHANCE_FACTOR : 1;
  const { p1, pivot, pivotVariance, p1Variance } = estimate;
  const ofP0 = wrapped(phaseAt(estimate, pivot), 360) ** 2 / pivotVariance;
  return p1Variance > 0
    ? ofP0 + p1 ** 2 / p1Variance > factor * CHANCE_CHI_SQUARED.both
    : ofP0 > factor * CHANCE_CHI_SQUARED.p0;
}

/** How far `applied` may be from the truth: √(variance + (applied − estimate)²). */
function errorsOf(applied: Phase, { ends, fullFit, estimate }: Evidence): PhaseErrors {
  if (!estimate) return {};
  const errorAt = (fit: PhaseEstimate, place: number): number =>
    Math.sqrt(
      varianceAt(fit, place) + wrapped(phaseAt(applied, place) - phaseAt(fit, place), 180) ** 2,
    );
  const assumed = { ...estimate, p1Variance: USUAL_P1_DEGREES ** 2 };
  const line = fullFit && fullFit.p1Variance < assumed.p1Variance ? fullFit : assumed;
  const atSignal = max(ends, (place) => errorAt(line, place));
  if (estimate.p1Variance === 0) return { p0: errorAt(estimate, estimate.pivot), atSignal };
  const p1 = Math.sqrt(estimate.p1Variance + (applied.p1 - estimate.p1) ** 2);
  return { p0: errorAt(estimate, 0), p1, atSignal };
}

/** One phase for all these spectra. It is exactly zero if they are in phase as far as can be told. */
export function findPhase(each: SpectraToPhase["each"], phasing: Phasing): FoundPhase {
  const [first] = each();
  const spectra = { each, passes: new PhasingPasses(first.re.length) };
  const evidence = evidenceOf(spectra, phasing);
  const { readings, estimate, noise } = evidence;
  const isByArea = phasing.method === "area";
  const byReadings = estimate && callsForTurn(estimate, evidence.method) ? estimate : NO_PHASE;
  const { p0, p1 } = isByArea
    ? withPositiveArea(readings, phaseOfLeastArea(spectra, estimate, phasing.fitsP1, noise))
    : byReadings;
  const errors = errorsOf({ p0, p1 }, evidence);
  const lacksP1 = phasing.fitsP1 && errors.p1 === undefined;
  return {
    p0,
    p1,
    method: isByArea ? "area" : evidence.method,
    status: !estimate ? "phase unknown" : lacksP1 ? "p1 unknown" : "ok",
    errors,
  };
}

/** The automatic phase of each of these FIDs, or with `isCommon` one phase for all. */
export function phasesOf(
  array: FidArray,
  fids: readonly number[],
  request: Phasing & { readonly isCommon: boolean },
  progress: Progress,
): FoundPhase[] {
  const phasing = { ...request, mayHaveSolvent: array.layout.axis.label === "1H" };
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
      progress(1 - Math.exp(-visits++ / (2 * fids.length)));
      yield array.finiteRow(fid);
    }
  }
  const common = findPhase(spectra, phasing);
  return fids.map(() => common);
}
