import type { ComplexArray } from "../complex.js";
import { combined, NO_PHASE, RADIANS_PER_DEGREE, type Phase } from "./phase.js";

/** Each pass goes through the spectra again, so they need not all be in memory. */
export type Spectra = () => Iterable<ComplexArray>;

/** Σ|real part|, with its derivatives by the turn at the middle (0) and by p1 (1), in radians. */
interface Area {
  value: number;
  gradient: [number, number];
  hessian: [h00: number, h01: number, h11: number];
  /** The signed sum of the real part, in the spectrum where it is furthest from zero. */
  balance: number;
}

const MAX_STEPS = 60;
const LONGEST_STEP_RADIANS = 0.5;
/** A step that lowers the area by less than this share is not taken. */
const LEAST_GAIN = 1e-7;

function addArea(area: Area, { re, im }: ComplexArray, phase: Phase, rounding: number): void {
  const { length } = re;
  const step = (phase.p1 * RADIANS_PER_DEGREE) / length;
  const [stepCos, stepSin] = [Math.cos(step), Math.sin(step)];
  let cos = Math.cos(phase.p0 * RADIANS_PER_DEGREE);
  let sin = Math.sin(phase.p0 * RADIANS_PER_DEGREE);
  let [value, balance, g0, g1, h00, h01, h11] = [0, 0, 0, 0, 0, 0, 0];
  const square = rounding * rounding;
  for (let i = 0, x = -0.5, dx = 1 / length; i < length; i++, x += dx) {
    const real = re[i] * cos - im[i] * sin;
    const imaginary = re[i] * sin + im[i] * cos;
    // √(real² + rounding²) stands for |real|, whose corner has no second derivative.
    const size = Math.sqrt(real * real + square);
    const reciprocal = 1 / size;
    const slope = -real * imaginary * reciprocal;
    const bend = (square * (imaginary * reciprocal) ** 2 - real * real) * reciprocal;
    value += size;
    balance += real;
    g0 += slope;
    g1 += slope * x;
    h00 += bend;
    h01 += bend * x;
    h11 += bend * x * x;
    const nextCos = cos * stepCos - sin * stepSin;
    sin = sin * stepCos + cos * stepSin;
    cos = nextCos;
  }
  area.value += value;
  if (Math.abs(balance) > Math.abs(area.balance)) area.balance = balance;
  area.gradient = [area.gradient[0] + g0, area.gradient[1] + g1];
  area.hessian = [area.hessian[0] + h00, area.hessian[1] + h01, area.hessian[2] + h11];
}

function areaOf(spectra: Spectra, phase: Phase, rounding: number): Area {
  const area: Area = { value: 0, gradient: [0, 0], hessian: [0, 0, 0], balance: 0 };
  for (const spectrum of spectra()) addArea(area, spectrum, phase, rounding);
  return area;
}

/** Newton's step with each curvature taken as positive, so that it leads downhill. */
function downhill({ gradient, hessian }: Area, fitsP1: boolean): [number, number] {
  const [h00, h01, h11] = hessian;
  const tilt = fitsP1 ? Math.atan2(2 * h01, h00 - h11) / 2 : 0;
  const step: [number, number] = [0, 0];
  for (const direction of fitsP1 ? [tilt, tilt + Math.PI / 2] : [0]) {
    const [u, v] = [Math.cos(direction), Math.sin(direction)];
    const curvature = Math.abs(h00 * u * u + 2 * h01 * u * v + h11 * v * v);
    const slope = gradient[0] * u + gradient[1] * v;
    const length = -slope / Math.max(curvature, Math.abs(slope) / LONGEST_STEP_RADIANS) || 0;
    step[0] += length * u;
    step[1] += length * v;
  }
  return step;
}

function descend(spectra: Spectra, start: Phase, fitsP1: boolean, rounding: number): [Phase, Area] {
  let phase = start;
  let area = areaOf(spectra, phase, rounding);
  let [turn, slope] = downhill(area, fitsP1);
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const expectedGain = -(turn * area.gradient[0] + slope * area.gradient[1]);
    if (!(expectedGain > LEAST_GAIN * area.value)) break;
    const trial = combined(phase, {
      p0: (turn - slope / 2) / RADIANS_PER_DEGREE,
      p1: slope / RADIANS_PER_DEGREE,
    });
    const trialArea = areaOf(spectra, trial, rounding);
    if (trialArea.value < area.value) {
      [phase, area] = [trial, trialArea];
      [turn, slope] = downhill(area, fitsP1);
    } else [turn, slope] = [turn / 3, slope / 3];
  }
  return [phase, area];
}

/**
 * The minimum of Σ|real part| that lies downhill of the present phase or, if that starts lower, of
 * `guess`. Its real part sums to more than zero. `noise` is σ of one point.
 */
export function phaseOfLeastArea(
  spectra: Spectra,
  guess: Phase | undefined,
  fitsP1: boolean,
  noise: number,
): Phase {
  const rounding = noise / 20;
  let [phase, area] = descend(spectra, NO_PHASE, fitsP1, rounding);
  if (guess && areaOf(spectra, guess, rounding).value < (1 - 1e-4) * area.value)
    [phase, area] = descend(spectra, guess, fitsP1, rounding);
  return combined(phase, { p0: area.balance < 0 ? 180 : 0, p1: 0 });
}
