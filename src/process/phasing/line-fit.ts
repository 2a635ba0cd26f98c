// A robust straight-line fit of p0 + p1·place to readings of the phase, with its uncertainty.
import { greatest, least, range, sum } from "d3-array";
import { phaseAt, type PhaseEstimate } from "./estimate.js";
import {
  combined,
  P1_RANGE_DEGREES,
  p1Cost,
  RADIANS_PER_DEGREE,
  wrapped,
  type Phase,
} from "./phase.js";
import { errorOf, type PhaseReading } from "./reading.js";

/** The readings of each spectrum that is to get the one phase. */
export type Readings = readonly (readonly PhaseReading[])[];

const P1_GRID_DEGREES = 6;
/** Another solution whose cost is within this of the best cannot be ruled out. */
const RIVAL_COST = 1.5;
/** The cost of peaks of both signs in one spectrum. */
const MIXED_COST = 2;
/**
 * Of normal errors, the Cauchy loss leaves a mean trust of 0.843 but is 92.6% efficient, so 1/Σw
 * overstates the variance.
 */
const OF_CAUCHY = 0.843 / 0.926;
/** Some bias hides in the noise of each spectrum: at least this share of a reading's variance. */
const LEAST_BIAS_SHARE = 0.25;

const residualDegrees = (one: PhaseReading, phase: Phase): number =>
  one.degrees - phaseAt(phase, one.place);

/** The area of these peaks after phasing, negative ones counting against it. */
function signedArea(readings: readonly PhaseReading[], phase: Phase): number {
  return sum(
    readings,
    (one) => one.area * Math.cos(residualDegrees(one, phase) * RADIANS_PER_DEGREE),
  );
}

/** A residual in standard errors, modulo 180° so that the peak's sign does not matter. */
const misfitOf = (one: PhaseReading, phase: Phase): number =>
  wrapped(residualDegrees(one, phase), 180) / errorOf(one);

/** The share of its weight that the Cauchy loss leaves to a reading. */
const trustIn = (misfit: number): number => 1 / (1 + (misfit / 2) ** 2);

/** The best p0 for this p1: a weighted circular mean of the doubled angles, so modulo 180°. */
function withP1(readings: readonly PhaseReading[], p1: number): Phase {
  let [cos, sin] = [0, 0];
  for (const one of readings) {
    const radians = 2 * (one.degrees - p1 * one.place) * RADIANS_PER_DEGREE;
    const weight = 1 / Math.max(errorOf(one), 3);
    cos += weight * Math.cos(radians);
    sin += weight * Math.sin(radians);
  }
  return { p0: Math.atan2(sin, cos) / 2 / RADIANS_PER_DEGREE, p1 };
}

/**
 * One step of iteratively reweighted least squares. With w = trust/error², the variances are
 * 1/Σw at the pivot and 1/Σw·(place − pivot)² for p1.
 */
function step(readings: readonly PhaseReading[], from: Phase, fitsP1: boolean): PhaseEstimate {
  const misfits = readings.map((one) => misfitOf(one, from));
  const weights = readings.map((one, k) => trustIn(misfits[k]) / errorOf(one) ** 2);
  const total = (value: (one: PhaseReading, k: number) => number): number =>
    readings.reduce((sofar, one, k) => sofar + weights[k] * value(one, k), 0);
  const pivotVariance = 1 / total(() => 1);
  const pivot = total((one) => one.place) * pivotVariance;
  const p1Variance = fitsP1 ? 1 / total((one) => (one.place - pivot) ** 2) : 0;
  const turn = total((one, k) => misfits[k] * errorOf(one)) * pivotVariance;
  const slope = total((one, k) => misfits[k] * errorOf(one) * (one.place - pivot)) * p1Variance;
  return {
    p0: from.p0 + turn - slope * pivot,
    p1: from.p1 + slope,
    pivot,
    pivotVariance,
    p1Variance,
  };
}

function refined(readings: readonly PhaseReading[], start: Phase, fitsP1: boolean): PhaseEstimate {
  for (let round = 1, phase = start; ; round++) {
    const next = step(readings, phase, fitsP1);
    if (round === 40 || Math.abs(next.p0 - phase.p0) + Math.abs(next.p1 - phase.p1) < 1e-3)
      return next;
    phase = next;
  }
}

/**
 * Ranks candidate phases, lowest best: the mean over the spectra of the Cauchy loss,
 * Σ ln(1 + (misfit/2)²), with the costs of mixed signs and of a large p1.
 */
function phaseCost(spectra: Readings, phase: Phase): number {
  let cost = 0;
  for (const readings of spectra) {
    let upright = 0;
    for (const one of readings) {
      cost -= Math.log(trustIn(misfitOf(one, phase)));
      upright += Number(Math.abs(wrapped(residualDegrees(one, phase), 360)) < 90);
    }
    if (upright > 0 && upright < readings.length) cost += MIXED_COST;
  }
  return cost / spectra.length + p1Cost(phase);
}

/**
 * By how much the variances of the fit are too small. Readings may scatter more than their errors
 * allow (the Birge ratio), and their bias is the same in every spectrum of an array.
 */
function varianceFactor(spectra: Readings, phase: Phase, parameters: number): number {
  const readings = spectra.flat();
  const misfits = readings.map((one) => misfitOf(one, phase));
  const freedom = Math.max(1, sum(misfits, trustIn) - parameters);
  const scatter = sum(misfits, (misfit) => trustIn(misfit) * misfit ** 2) / freedom;
  const biasShare =
    sum(readings, (one) => one.biasDegrees ** 2 / errorOf(one) ** 4) /
    sum(readings, (one) => errorOf(one) ** -2);
  // χ²/ν has a variance of 2/ν, and scatter within that is chance.
  const excess = scatter > 1 + Math.sqrt(2 / freedom) ? scatter : 1;
  return excess * OF_CAUCHY * (1 + (spectra.length - 1) * Math.max(LEAST_BIAS_SHARE, biasShare));
}

/** This phase, or 180° more: whichever gives the strongest spectrum a positive net area. */
export function withPositiveArea(spectra: Readings, phase: Phase): Phase {
  const strongest = greatest(spectra, (ofOne) => sum(ofOne, (one) => one.area)) ?? [];
  return combined(phase, { p0: signedArea(strongest, phase) < 0 ? 180 : 0, p1: 0 });
}

/**
 * One phase for all these readings: a grid search over p1, then refinement of each local minimum.
 * Solutions that are nearly as good add their distance to the variances, by their likelihood.
 * Undefined without readings, or if p1 is asked of readings that are all at one place.
 */
export function fitPhase(all: Readings, fitsP1: boolean): PhaseEstimate | undefined {
  const spectra = all.filter((ofOne) => ofOne.length > 0);
  const readings = spectra.flat();
  const isSpread = spectra.some((ofOne) => ofOne.some(({ place }) => place !== ofOne[0].place));
  if (readings.length === 0 || (fitsP1 && !isSpread)) return undefined;
  const grid = (fitsP1 ? range(-P1_RANGE_DEGREES, P1_RANGE_DEGREES + 1, P1_GRID_DEGREES) : [0]).map(
    (p1) => withP1(readings, p1),
  );
  const costs = grid.map((phase) => phaseCost(spectra, phase));
  const solutions = grid
    .filter(({ p1 }, k) => p1 === 0 || (costs[k] <= costs[k - 1] && costs[k] <= costs[k + 1]))
    .map((start) => refined(readings, start, fitsP1))
    .map((line) => ({ line, cost: phaseCost(spectra, line) }));
  const { line: best, cost: lowest } = least(solutions, ({ cost }) => cost) ?? solutions[0];
  const rivals = solutions.filter(({ cost }) => cost < lowest + RIVAL_COST);
  const meanSquare = (distance: (line: Phase) => number): number =>
    sum(rivals, ({ line, cost }) => Math.exp(lowest - cost) * distance(line) ** 2) /
    sum(rivals, ({ cost }) => Math.exp(lowest - cost));
  const factor = varianceFactor(spectra, best, fitsP1 ? 2 : 1);
  const { pivot } = best;
  return {
    ...withPositiveArea(spectra, best),
    pivot,
    pivotVariance:
      factor * best.pivotVariance +
      meanSquare((line) => wrapped(phaseAt(line, pivot) - phaseAt(best, pivot), 180)),
    p1Variance: factor * best.p1Variance + meanSquare((line) => line.p1 - best.p1),
  };
}
