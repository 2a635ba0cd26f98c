import {
  copyInto,
  copyOf,
  part,
  resized,
  rotateInPlace,
  scratch,
  type ComplexArray,
} from "../math/complex.js";
import { fftInPlace, inverseFftInPlace } from "../math/fft.js";

/**
 * Which way a line of higher shift than the carrier turns in the FID: +1 is exp(+jωt), as in
 * Bruker and NMRPipe data, and −1 is the sense of Varian and Spinsolve.
 */
export type Sense = 1 | -1;

/**
 * Fourier shift theorem: multiplies X[k] by exp(2πj·points·k/N), with k − N for k from
 * `firstNegative` on.
 */
function advanceTransformed(
  transformed: ComplexArray,
  points: number,
  firstNegative = Math.ceil(transformed.re.length / 2),
): void {
  const { length } = transformed.re;
  const step = (2 * Math.PI * points) / length;
  rotateInPlace(part(transformed, 0, firstNegative), 0, step);
  rotateInPlace(part(transformed, firstNegative), step * (firstNegative - length), step);
}

/**
 * Circular shift towards index 0 by a possibly fractional number of points, by FFT. The values'
 * transform is taken to lie about k = 0, or on the one `side` of it.
 */
export function advanceInPlace(values: ComplexArray, points: number, side?: Sense): void {
  fftInPlace(values);
  const { length } = values.re;
  // A digital filter or a first-order phase puts a few points on the other side.
  const spill = Math.min(length >> 4, 128);
  advanceTransformed(values, points, side && (side === 1 ? length - spill : 1 + spill));
  inverseFftInPlace(values);
}

/** The point of a spectrum of this length that lies on the carrier. */
export function carrierPoint(length: number, sense: Sense): number {
  return sense === 1 ? Math.floor(length / 2) : Math.ceil(length / 2);
}

const spare = scratch();

function putInOrder(from: Float64Array, to: Float64Array, sense: Sense): void {
  const middle = (from.length >> 1) + (sense === 1 ? 1 : 0);
  to.set(from.subarray(middle));
  to.set(from.subarray(0, middle), from.length - middle);
  if (sense === 1) to.reverse();
}

/**
 * Fourier transforms a FID to its unscaled spectrum, highest shift first. The group delay
 * `delayPoints` is removed exactly, as a first-order phase.
 */
export function transformInPlace(
  fid: ComplexArray,
  sense: Sense,
  delayPoints: number,
): ComplexArray {
  const transformed = copyInto(spare(fid.re.length), fid);
  fftInPlace(transformed);
  if (delayPoints !== 0) advanceTransformed(transformed, delayPoints);
  putInOrder(transformed.re, fid.re, sense);
  putInOrder(transformed.im, fid.im, sense);
  return fid;
}

/** Removes the digital filter's group delay exactly, and drops the points before time zero. */
export function withoutDelay(fid: ComplexArray, delayPoints: number): ComplexArray {
  const moved = copyOf(fid);
  advanceInPlace(moved, delayPoints);
  return part(moved, 0, lengthWithoutDelay(fid.re.length, delayPoints));
}

export function lengthWithoutDelay(length: number, delayPoints: number): number {
  return length - Math.ceil(delayPoints);
}

/** Bruker pads a FID of 32-bit integers to whole blocks of this many points. */
const BLOCK_POINTS = 128;

export function lengthAsNmrpy(length: number, delayPoints: number): number {
  return BLOCK_POINTS * Math.ceil(length / BLOCK_POINTS) - Math.floor(delayPoints) - 2;
}

/**
 * NMRPy's approximate removal of the digital filter, on the padded FID: a rotation by the whole
 * points of the delay, with the filter's lead-in folded on to the start.
 */
export function withoutDelayAsNmrpy(fid: ComplexArray, delayPoints: number): ComplexArray {
  const whole = Math.floor(delayPoints);
  const result = resized(part(fid, whole), lengthAsNmrpy(fid.re.length, delayPoints));
  for (let n = 0; n < Math.min(whole - 4, result.re.length); n++) {
    result.re[n] += fid.re[whole - 1 - n];
    result.im[n] += fid.im[whole - 1 - n];
  }
  return result;
}
