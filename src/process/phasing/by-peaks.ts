// Automatic phasing by a robust straight-line fit of p0 + p1·place to the phases of single peaks.
import { greatest, least, range, sum } from "d3-array";
import { angle, plus, polar } from "../../math/complex.js";
import { combined, RADIANS_PER_DEGREE, wrapped, type Phase } from "./phase.js";
import type { PhaseReading } from "./readings.js";

const P1_SEARCH_DEGREES = 720;
const P1_GRID_DEGREES = 6;
/** With a larger standard error than this the peaks are too close together to give p1. */
const WORST_P1_ERROR_DEGREES = 30;

const residualDegrees = (reading: PhaseReading, { p0, p1 }: Phase): number =>
  reading.degrees - p0 - p1 * reading.place;

/** The area of these peaks after phasing, negative ones counting against it. */
function signedArea(readings: readonly PhaseReading[], phase: Phase): number {
  return sum(
    readings,
    (one) => one.area * Math.cos(residualDegrees(one, phase) * RADIANS_PER_DEGREE),
  );
}

/**
 * The phase residual of a peak in standard errors, modulo 180° so that its sign does not matter.
 */
const misfitOf = (one: PhaseReading, phase: Phase): number =>
  wrapped(residualDegrees(one, phase), 180) / one.errorDegrees;

/** The best p0 for this p1: a weighted circular mean of the doubled angles, so modulo 180°. */
function withP1(readings: readonly PhaseReading[], p1: number): Phase {
  const mean = readings
    .map((one) =>
      polar(
        1 / Math.max(one.errorDegrees, 3),
        2 * residualDegrees(one, { p0: 0, p1 }) * RADIANS_PER_DEGREE,
      ),
    )
    .reduce(plus);
  return { p0: angle(mean) / 2 / RADIANS_PER_DEGREE, p1 };
}

/** Refines p0 and p1 by iteratively reweighted least squares (IRLS) with a Cauchy loss. */
function refined(readings: readonly PhaseReading[], start: Phase, fitsP1: boolean): Phase {
  let phase = start;
  for (let round = 0; round < 40; round++) {
    const misfits = readings.map((one) => misfitOf(one, phase));
    const weights = readings.map((one, k) => one.errorDegrees ** -2 / (1 + (misfits[k] / 2) ** 2));
    const mean = (value: (one: PhaseReading, k: number) => number): number =>
      sum(readings, (one, k) => weights[k] * value(one, k)) / sum(weights);
    const pivot = mean((one) => one.place);
    const slope = fitsP1
      ? mean((one, k) => misfits[k] * one.errorDegrees * (one.place - pivot)) /
        mean((one) => (one.place - pivot) ** 2)
      : 0;
    const turn = mean((one, k) => misfits[k] * one.errorDegrees);
    phase = { p0: phase.p0 + turn - slope * pivot, p1: phase.p1 + slope };
    if (Math.abs(turn) + Math.abs(slope) < 1e-4) break;
  }
  return phase;
}

/** The standard error of p1 in degrees: 1/√Σ w·(place − weighted mean place)², w = 1/error². */
function p1Error(readings: readonly PhaseReading[]): number {
  const weight = (one: PhaseReading): number => one.errorDegrees ** -2;
  const pivot = sum(readings, (one) => weight(one) * one.place) / sum(readings, weight);
  return sum(readings, (one) => weight(one) * (one.place - pivot) ** 2) ** -0.5;
}

export function givesP1(spectra: readonly (readonly PhaseReading[])[]): boolean {
  return spectra.some((ofOne) => p1Error(ofOne) < WORST_P1_ERROR_DEGREES);
}

/**
 * Ranks candidate phases, lowest best. Each spectrum adds its Cauchy loss, Σ ln(1 + (misfit/2)²),
 * and 1 if its peaks have mixed signs. The cost is the mean of that, plus |p1|/90°.
 */
function phaseCost(spectra: readonly (readonly PhaseReading[])[], phase: Phase): number {
  const ofSpectra = spectra.map((readings) => {
    const upright = sum(readings, (one) => Number(signedArea([one], phase) > 0));
    const isMixed = upright > 0 && upright < readings.length;
    return sum(readings, (one) => Math.log1p((misfitOf(one, phase) / 2) ** 2)) + Number(isMixed);
  });
  return sum(ofSpectra) / spectra.length + Math.abs(phase.p1) / 90;
}

/**
 * One phase for the readings of all these spectra: a grid search over p1, then refinement of each
 * local minimum. Undefined if there are no readings.
 */
export function phaseOfReadings(
  spectra: readonly (readonly PhaseReading[])[],
  fitsP1: boolean,
): Phase | undefined {
  const readings = spectra.flat();
  if (readings.length === 0) return undefined;
  const hasP1 = fitsP1 && givesP1(spectra);
  const grid = (
    hasP1 ? range(-P1_SEARCH_DEGREES, P1_SEARCH_DEGREES + 1, P1_GRID_DEGREES) : [0]
  ).map((p1) => withP1(readings, p1));
  const scores = grid.map((phase) => phaseCost(spectra, phase));
  const lines = grid
    .filter(({ p1 }, k) => p1 === 0 || (scores[k] <= scores[k - 1] && scores[k] <= scores[k + 1]))
    .map((start) => refined(readings, start, hasP1));
  const best = least(lines, (phase) => phaseCost(spectra, phase)) ?? lines[0];
  return withPositiveArea(spectra, best);
}

/** This phase, or 180° more: whichever gives the strongest spectrum a positive net area. */
export function withPositiveArea(
  spectra: readonly (readonly PhaseReading[])[],
  phase: Phase,
): Phase {
  const strongest = greatest(spectra, (ofOne) => sum(ofOne, (one) => one.area)) ?? [];
  return combined(phase, { p0: signedArea(strongest, phase) < 0 ? 180 : 0, p1: 0 });
}

/** Whether a correction changes every peak's phase by less than half its standard error. */
export function isWithinError(
  spectra: readonly (readonly PhaseReading[])[],
  phase: Phase,
): boolean {
  return spectra
    .flat()
    .every((one) => Math.abs(phase.p0 + phase.p1 * one.place) < one.errorDegrees / 2);
}
