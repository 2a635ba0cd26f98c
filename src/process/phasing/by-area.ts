// Automatic phasing by minimising the absolute area, Σ|real part|, with Newton's method.
import type { ComplexArray } from "../../math/complex.js";
import type { PhasingPasses } from "./passes.js";
import { combined, NO_PHASE, RADIANS_PER_DEGREE, type Phase } from "./phase.js";

/** Each pass goes through the spectra again, so they need not all be in memory. */
export interface SpectraToPhase {
  readonly each: () => Iterable<ComplexArray>;
  readonly passes: PhasingPasses;
}

/** Σ|real part|, with its derivatives by the phase at the middle (0) and by p1 (1), in radians. */
interface AbsoluteArea {
  value: number;
  gradient: [number, number];
  hessian: [h00: number, h01: number, h11: number];
  /** The signed sum of the real part, in the spectrum where it is furthest from zero. */
  balance: number;
}

const MAX_STEPS = 60;
const MAX_ROUNDS = 12;
const LONGEST_STEP_RADIANS = 0.5;
/** A step that lowers the area by less than this share is not taken. */
const LEAST_GAIN = 1e-7;

/** The area is rough on a small scale, so its curvature is measured over this angle. */
const CURVATURE_DEGREES = 10;

/** The area of all spectra after a phase. */
type AreaAfter = (phase: Phase) => AbsoluteArea;

/** |real| has no second derivative at 0, so it is smoothed to √(real² + rounding²). */
function areaOf({ each, passes }: SpectraToPhase, phase: Phase, rounding: number): AbsoluteArea {
  const area: AbsoluteArea = { value: 0, gradient: [0, 0], hessian: [0, 0, 0], balance: 0 };
  for (const spectrum of each()) {
    const [value, balance, g0, g1, h00, h01, h11] = passes.areaSums(spectrum, phase, rounding);
    area.value += value;
    if (Math.abs(balance) > Math.abs(area.balance)) area.balance = balance;
    area.gradient = [area.gradient[0] + g0, area.gradient[1] + g1];
    area.hessian = [area.hessian[0] + h00, area.hessian[1] + h01, area.hessian[2] + h11];
  }
  return area;
}

/**
 * Newton's step, with the absolute values of the Hessian's eigenvalues so that it leads downhill.
 */
function newtonStep({ gradient, hessian }: AbsoluteArea, fitsP1: boolean): [number, number] {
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

function descend(areaAfter: AreaAfter, start: Phase, fitsP1: boolean): [Phase, AbsoluteArea] {
  let phase = start;
  let area = areaAfter(phase);
  let [turn, slope] = newtonStep(area, fitsP1);
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    const expectedGain = -(turn * area.gradient[0] + slope * area.gradient[1]);
    if (!(expectedGain > LEAST_GAIN * area.value)) break;
    const trial = combined(phase, {
      p0: (turn - slope / 2) / RADIANS_PER_DEGREE,
      p1: slope / RADIANS_PER_DEGREE,
    });
    const trialArea = areaAfter(trial);
    if (trialArea.value < area.value) {
      [phase, area] = [trial, trialArea];
      [turn, slope] = newtonStep(area, fitsP1);
    } else [turn, slope] = [turn / 3, slope / 3];
  }
  return [phase, area];
}

/**
 * A local minimum of Σ|real part|, where the real part has a positive sum. The search starts from
 * no correction, and again from `guess` if that is lower. It goes on until it finds no step at all,
 * so that a second search finds exactly zero. `noise` is σ of one point.
 */
export function phaseOfLeastArea(
  spectra: SpectraToPhase,
  guess: Phase | undefined,
  fitsP1: boolean,
  noise: number,
): Phase {
  const areaAfter: AreaAfter = (phase) => areaOf(spectra, phase, noise / 20);
  let [phase, area] = descend(areaAfter, NO_PHASE, fitsP1);
  if (guess && areaAfter(guess).value < (1 - 1e-4) * area.value)
    [phase, area] = descend(areaAfter, guess, fitsP1);
  for (let round = 1, before = NO_PHASE; phase !== before && round < MAX_ROUNDS; round++)
    [phase, area] = descend(areaAfter, (before = phase), fitsP1);
  return combined(phase, { p0: area.balance < 0 ? 180 : 0, p1: 0 });
}

/**
 * The p0 of least area, from a guess, with its variance as that of an M-estimate: var(∂area/∂φ) /
 * (∂²area/∂φ²)². Each point of noise adds ±σ to that slope, so its variance is that of the sum of
 * all points, `noisePower`.
 */
export function p0OfLeastArea(
  spectra: SpectraToPhase,
  guess: number,
  noise: number,
  noisePower: number,
): { p0: number; variance: number } {
  const areaAfter: AreaAfter = (phase) => areaOf(spectra, phase, noise / 2);
  const [{ p0 }, { value, balance }] = descend(areaAfter, { p0: guess, p1: 0 }, false);
  const [below, above] = [-1, 1].map(
    (side) => areaAfter({ p0: p0 + side * CURVATURE_DEGREES, p1: 0 }).value,
  );
  const curvature = (below + above - 2 * value) / (CURVATURE_DEGREES * RADIANS_PER_DEGREE) ** 2;
  return {
    p0: p0 + (balance < 0 ? 180 : 0),
    variance: noisePower / (curvature * RADIANS_PER_DEGREE) ** 2,
  };
}
