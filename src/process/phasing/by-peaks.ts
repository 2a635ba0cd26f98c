import { greatest, least, max, range, sum } from "d3-array";
import {
  angle,
  arrayOf,
  innerProduct,
  addMultiple,
  magnitude,
  minus,
  norm,
  plus,
  polar,
  scaled,
  times,
  type Complex,
  type ComplexArray,
} from "../complex.js";
import { RADIANS_PER_DEGREE, wrapped, type Phase } from "./phase.js";
import type { Profile } from "./profile.js";

/** What one peak or multiplet says about the phase. */
export interface Reading {
  /** Its place, from 0 at the left edge to 1. */
  readonly place: number;
  /** The turn that makes it absorptive and positive. */
  readonly degrees: number;
  readonly errorDegrees: number;
  readonly area: number;
}

const MAX_PEAKS = 200;
const LEAST_SIGNAL_TO_NOISE = 5;
/** In data without noise, what is weaker than this share of the tallest peak is not looked at. */
const LEAST_SHARE = 1e-3;
const FLANK_BINS = 8;
/** No real line is trusted further than this, so that one strong peak cannot outvote the rest. */
const LEAST_ERROR_DEGREES = 0.5;
const WORST_ERROR_DEGREES = 20;
const P1_SEARCH_DEGREES = 720;
const P1_GRID_DEGREES = 6;
/** With a larger standard error than this the peaks are too close together to give p1. */
const WORST_P1_ERROR_DEGREES = 30;

function greatestProminence(
  profile: Profile,
  width: number,
  from: number,
  to: number,
  stride = 1,
): number {
  let most = 0;
  for (let i = from; i < to; i += stride) most = Math.max(most, profile.prominence(i, width));
  return most;
}

/** The places of the peaks, most prominent first, and the scale on which the tallest is sharpest. */
function findPeaks(profile: Profile): { centers: number[]; width: number } {
  let best = { width: 1, sharpness: 0 };
  for (let width = 1; width <= Math.max(1, profile.length / 64); width = 2 * width + 1) {
    const tallest = greatestProminence(profile, width, 0, profile.length, Math.ceil(width / 4));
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
  for (let center = 2 * width; center < profile.length - 2 * width; center++) {
    const height = profile.prominence(center, width);
    if (height <= threshold || height <= profile.prominence(center - 1, width)) continue;
    if (height < profile.prominence(center + 1, width)) continue;
    if (height >= greatestProminence(profile, width, center - 2 * width, center + 2 * width))
      peaks.push({ center, height });
  }
  peaks.sort((a, b) => b.height - a.height);
  return { centers: peaks.slice(0, MAX_PEAKS).map(({ center }) => center), width };
}

/** Takes from `values` its share along `direction`, and returns that share. */
function projectOut(values: ComplexArray, direction: ComplexArray): Complex {
  const share = scaled(innerProduct(direction, values), 1 / norm(direction) ** 2);
  addMultiple(values, scaled(share, -1), direction);
  return share;
}

/**
 * At a distance u from any line or multiplet, the odd part of the spectrum is pure dispersion,
 * ±j·area/(π·u), whatever the lineshape. The baseline and distant peaks only add a slope. So a fit
 * of a/u + b·u to the flanks, from `gap` points outwards, gives the phase as the angle of a.
 */
function readFlanks(
  profile: Profile,
  center: number,
  width: number,
  gap: number,
): Reading | undefined {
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
  const scatter = Math.max(norm(odd) / Math.sqrt(FLANK_BINS - 2), profile.noise(bin) / Math.SQRT2);
  const errorDegrees = scatter / (norm(tail) * magnitude(strength)) / RADIANS_PER_DEGREE;
  if (!(errorDegrees < WORST_ERROR_DEGREES)) return undefined;
  // The sign of the dispersion depends on the spectrometer; the peak itself shows which way is up.
  const radians = Math.PI / 2 - angle(strength);
  const [left, top, right] = [-1, 0, 1].map((side) =>
    profile.mean(center - (width >> 1) + side * width, width),
  );
  const core = minus(top, scaled(plus(left, right), 0.5));
  const isInverted = times(core, polar(1, radians)).re < 0;
  return {
    place: center / profile.length,
    degrees: radians / RADIANS_PER_DEGREE + (isInverted ? 180 : 0),
    errorDegrees,
    area: Math.PI * magnitude(strength),
  };
}

/** Each peak is read at the distance where its flanks are cleanest, and each multiplet once. */
export function readPeaks(profile: Profile): Reading[] {
  const { centers, width } = findPeaks(profile);
  const gaps: number[] = [];
  for (let gap = width + 2; gap <= Math.max(width + 2, profile.length / 32); gap *= 1.5)
    gaps.push(Math.round(gap));
  const candidates = centers.flatMap((center) => {
    const readings = gaps.flatMap((gap) => {
      const reading = readFlanks(profile, center, width, gap);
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
  return kept.map(({ reading }) => ({
    ...reading,
    errorDegrees: Math.hypot(reading.errorDegrees, LEAST_ERROR_DEGREES),
  }));
}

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
  const hasP1 =
    fitsP1 && (max(spectra, (ofOne) => 1 / p1Error(ofOne)) ?? 0) > 1 / WORST_P1_ERROR_DEGREES;
  const grid = (
    hasP1 ? range(-P1_SEARCH_DEGREES, P1_SEARCH_DEGREES + 1, P1_GRID_DEGREES) : [0]
  ).map((p1) => withP1(readings, p1));
  const scores = grid.map((phase) => implausibility(spectra, phase));
  const lines = grid
    .filter(({ p1 }, k) => p1 === 0 || (scores[k] <= scores[k - 1] && scores[k] <= scores[k + 1]))
    .map((start) => refined(readings, start, hasP1));
  const best = least(lines, (phase) => implausibility(spectra, phase)) ?? lines[0];
  const strongest = greatest(spectra, (ofOne) => sum(ofOne, (one) => one.area)) ?? readings;
  return { p0: wrapped(best.p0 + (signedArea(strongest, best) < 0 ? 180 : 0), 360), p1: best.p1 };
}

/** Whether a phase would turn no peak by more than the best of them can tell. */
export function isWithinError(spectra: readonly (readonly Reading[])[], phase: Phase): boolean {
  return spectra
    .flat()
    .every((one) => Math.abs(phase.p0 + phase.p1 * one.place) < one.errorDegrees / 2);
}
