import { convolveSymmetric } from "../fft.js";
import { shapeOf, stridesOf } from "../slab.js";
import { floats } from "./arena.js";
import type { Design } from "./design.js";
import { valuesAt, valuesInBox } from "./points.js";

/**
 * Stationary noise of standard deviation `sigma`. Its autocorrelation is a product over the axes,
 * as apodisation and zero filling make it.
 */
export interface NoiseModel {
  readonly sigma: number;
  /** For each axis, slowest first: the correlation at lags 0, 1, 2, …; zero beyond. */
  readonly correlations: readonly (readonly number[])[];
  /** The correlations follow from the processing, so they need no guard against a faulty measurement. */
  readonly isExact?: boolean;
}

/** Noise of any kind, known by draws of it at a dataset's points. */
export interface NoiseDraws {
  readonly draws: readonly Float64Array[];
}

/** A fitted peak below this many standard deviations may be nothing but noise. */
export const DETECTION_SIGMAS = 4;

const diagonals = new WeakMap<readonly number[], number>();

/**
 * A measured autocorrelation need not be positive semi-definite, and could then give negative
 * variances. Returns the diagonal to use: 1, plus the least white noise that keeps the power
 * spectrum from going below zero.
 */
function safeDiagonal(correlation: readonly number[]): number {
  let diagonal = diagonals.get(correlation);
  if (diagonal !== undefined) return diagonal;
  diagonal = 1;
  const steps = 8 * correlation.length;
  for (let step = 0; step <= steps; step++) {
    // Clenshaw's recurrence for Σ correlation[lag]·cos(lag·ω), lag ≥ 1.
    const cosine = Math.cos((Math.PI * step) / steps);
    let next = 0;
    let afterNext = 0;
    for (let lag = correlation.length - 1; lag > 0; lag--) {
      const here = correlation[lag] + 2 * cosine * next - afterNext;
      afterNext = next;
      next = here;
    }
    diagonal = Math.max(diagonal, -2 * (cosine * next - afterNext));
  }
  diagonals.set(correlation, diagonal);
  return diagonal;
}

/** Multiplies row-major data by the Toeplitz correlation matrix of one axis. */
function correlate(
  values: Float64Array,
  length: number,
  stride: number,
  correlation: readonly number[],
  diagonal: number,
): Float64Array {
  // Apodisation leaves hundreds of lags in a 1D spectrum, for which FFT convolution is quicker.
  if (values.length === length && correlation.length > 24)
    return convolveSymmetric(values, correlation.with(0, diagonal));
  const result = floats(values.length);
  for (let at = 0; at < values.length; at++) result[at] = diagonal * values[at];
  const block = length * stride;
  for (let lag = 1; lag < Math.min(length, correlation.length); lag++) {
    const factor = correlation[lag];
    const distance = lag * stride;
    for (let first = 0; first < values.length; first += block) {
      for (let at = first; at < first + block - distance; at++) {
        result[at] += factor * values[at + distance];
        result[at + distance] += factor * values[at];
      }
    }
  }
  return result;
}

/**
 * TᵀW²·R·W²T, the middle of the sandwich covariance for σ = 1. T has the design's terms as columns,
 * W is the diagonal of weights, and R is the noise's correlation matrix.
 */
export function noiseGram(
  design: Design,
  { correlations, isExact }: Omit<NoiseModel, "sigma">,
): Float64Array {
  const { termCount } = design;
  const { points, weights } = design.sampling;
  const shape = shapeOf(points.box);
  const strides = stridesOf(shape);
  const diagonal = correlations.map((lags) => (isExact ? 1 : safeDiagonal(lags)));
  const gram = floats(termCount ** 2);
  const column = floats(points.count);
  for (let term = 0; term < termCount; term++) {
    design.addTo(column.fill(0), term, 1);
    weights?.forEach((weight, point) => (column[point] *= weight * weight));
    let spread = valuesInBox(points, column);
    for (let axis = 0; axis < shape.length; axis++)
      spread = correlate(spread, shape[axis], strides[axis], correlations[axis], diagonal[axis]);
    design.projectAll(valuesAt(points, spread), gram, term * termCount);
  }
  return gram;
}

/** The middle of the sandwich covariance from draws e of the noise: the mean of TᵀW²e·eᵀW²T. */
export function drawnGram(design: Design, { draws }: NoiseDraws): Float64Array {
  const { termCount } = design;
  const gram = floats(termCount ** 2);
  const projections = floats(termCount);
  for (const draw of draws) {
    design.projectAll(draw, projections);
    for (let s = 0; s < termCount; s++)
      for (let t = 0; t < termCount; t++)
        gram[s * termCount + t] += (projections[s] * projections[t]) / draws.length;
  }
  return gram;
}
