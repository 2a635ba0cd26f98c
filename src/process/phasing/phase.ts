import { rotateInPlace, type ComplexArray } from "../../math/complex.js";

/**
 * Zero- and first-order phase correction, in degrees. Point i of N is multiplied by exp(j·(p0 +
 * p1·i/N)), so the pivot is the left edge.
 */
export interface Phase {
  readonly p0: number;
  readonly p1: number;
}

export const NO_PHASE: Phase = { p0: 0, p1: 0 };
export const RADIANS_PER_DEGREE = Math.PI / 180;

/** The equivalent angle within half a period of zero. */
export function wrapped(angle: number, period: number): number {
  return angle - period * Math.round(angle / period);
}

export function combined(first: Phase, second: Phase): Phase {
  return { p0: wrapped(first.p0 + second.p0, 360), p1: first.p1 + second.p1 };
}

export function isNoPhase({ p0, p1 }: Phase): boolean {
  return p0 === 0 && p1 === 0;
}

export function phaseInPlace(spectrum: ComplexArray, { p0, p1 }: Phase): void {
  rotateInPlace(spectrum, p0 * RADIANS_PER_DEGREE, (p1 * RADIANS_PER_DEGREE) / spectrum.re.length);
}

/** Automatic phasing looks for p1 this far to either side of zero. */
export const P1_RANGE_DEGREES = 720;

/** −ln of how likely a p1 is beforehand. Of two that fit equally well, the smaller is taken. */
export const p1Cost = ({ p1 }: Phase): number => Math.abs(p1) / 90;
