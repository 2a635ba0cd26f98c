import { greatest, least, range, sum } from "d3-array";
import { angle, plus, polar } from "../../math/complex.js";
import { combined, RADIANS_PER_DEGREE, wrapped, type Phase } from "./phase.js";
import type { Reading } from "./readings.js";

const P1_SEARCH_DEGREES = 720;
const P1_GRID_DEGREES = 6;
/** With a larger standard error than this the peaks are too close together to give p1. */
const WORST_P1_ERROR_DEGREES = 30;

const leftOver = (reading: Reading, { p0, p1 }: Phase): number =>
  reading.degrees - p0 - p1 * reading.place;

/** The area of these peaks after phasing, negative ones counting against it. */
function signedArea(readings: readonly Reading[], phase: Phase): number {
  return sum(readings, (one) => one.area * Math.cos(leftOver(one, phase) * RADIANS_PER_DEGREE));
}

/** In standard errors, and blind to the peak's sign. */
const misfitOf = (one: Reading, phase: Phase): number =>
  wrapped(leftOver(one, phase), 180) / one.errorDegrees;

/** The best p0 for this p1, from the mean of the doubled angles. */
function withP1(readings: readonly Reading[], p1: number): Phase {
  const mean = readings
    .map((one) =>
      polar(
        1 / Math.max(one.errorDegrees, 3),
        2 * leftOver(one, { p0: 0, p1 }) * RADIANS_PER_DEGREE,
      ),
    )
    .reduce(plus);
  return { p0: angle(mean) / 2 / RADIANS_PER_DEGREE, p1 };
}

/** A straight line through the readings, by reweighted least squares with a Cauchy loss. */
function refined(readings: readonly Reading[], start: Phase, fitsP1: boolean): Phase {
  let phase = start;
  for (let round = 0; round < 40; round++) {
    const misfits = readings.map((one) => misfitOf(one, phase));
    const weights = readings.map((one, k) => one.errorDegrees ** -2 / (1 + (misfits[k] / 2) ** 2));
    const mean = (value: (one: Reading, k: number) => number): number =>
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

function p1Error(readings: readonly Reading[]): number {
  const weight = (one: Reading): number => one.errorDegrees ** -2;
  const pivot = sum(readings, (one) => weight(one) * one.place) / sum(readings, weight);
  return sum(readings, (one) => weight(one) * (one.place - pivot) ** 2) ** -0.5;
}

export function givesP1(spectra: readonly (readonly Reading[])[]): boolean {
  return spectra.some((ofOne) => p1Error(ofOne) < WORST_P1_ERROR_DEGREES);
}

/** Of lines that fit equally well, the one with less p1, and with fewer peaks upside down, is likelier. */
function implausibility(spectra: readonly (readonly Reading[])[], phase: Phase): number {
  const ofSpectra = spectra.map((readings) => {
    const upright = sum(readings, (one) => Number(signedArea([one], phase) > 0));
    const isMixed = upright > 0 && upright < readings.length;
    return sum(readings, (one) => Math.log1p((misfitOf(one, phase) / 2) ** 2)) + Number(isMixed);
  });
  return sum(ofSpectra) / spectra.length + Math.abs(phase.p1) / 90;
}

/** One phase for the readings of all these spectra. Undefined if there are none. */
export function phaseOfReadings(
  spectra: readonly (readonly Reading[])[],
  fitsP1: boolean,
): Phase | undefined {
  const readings = spectra.flat();
  if (readings.length === 0) return undefined;
  const hasP1 = fitsP1 && givesP1(spectra);
  const grid = (
    hasP1 ? range(-P1_SEARCH_DEGREES, P1_SEARCH_DEGREES + 1, P1_GRID_DEGREES) : [0]
  ).map((p1) => withP1(readings, p1));
  const scores = grid.map((phase) => implausibility(spectra, phase));
  const lines = grid
    .filter(({ p1 }, k) => p1 === 0 || (scores[k] <= scores[k - 1] && scores[k] <= scores[k + 1]))
    .map((start) => refined(readings, start, hasP1));
  const best = least(lines, (phase) => implausibility(spectra, phase)) ?? lines[0];
  return upright(spectra, best);
}

/** This phase or its opposite: the one that gives the strongest spectrum more positive than negative area. */
export function upright(spectra: readonly (readonly Reading[])[], phase: Phase): Phase {
  const strongest = greatest(spectra, (ofOne) => sum(ofOne, (one) => one.area)) ?? [];
  return combined(phase, { p0: signedArea(strongest, phase) < 0 ? 180 : 0, p1: 0 });
}

/** Whether a phase would turn no peak by more than the best of them can tell. */
export function isWithinError(spectra: readonly (readonly Reading[])[], phase: Phase): boolean {
  return spectra
    .flat()
    .every((one) => Math.abs(phase.p0 + phase.p1 * one.place) < one.errorDegrees / 2);
}
