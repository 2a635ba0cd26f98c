import { convolveSymmetric } from "../fft.js";
import { shapeOf, stridesOf } from "../slab.js";
import type { Design } from "./design.js";
import { valuesAt, valuesInBox } from "./points.js";
import { floats } from "./storage.js";

/** Stationary noise whose correlation is a product over the axes, as windows and zero filling make it. */
export interface NoiseModel {
  readonly sigma: number;
  /** For each axis, slowest first: the correlation at lags 0, 1, 2, …; zero beyond. */
  readonly correlations: readonly (readonly number[])[];
}

const diagonals = new WeakMap<readonly number[], number>();

/**
 * A measured correlation may have negative power at some frequency, and so give negative variances.
 * This is its value at lag 0 plus the least white noise that prevents that.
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

/** Multiplies the data of a box by the correlation matrix of one axis. */
function correlate(
  values: Float64Array,
  length: number,
  stride: number,
  correlation: readonly number[],
): Float64Array {
  const diagonal = safeDiagonal(correlation);
  // A window leaves hundreds of lags in a 1D spectrum, for which a transform is quicker.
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

/** The covariance of the terms' weighted products with noise of this correlation and σ = 1. */
export function noiseGram(design: Design, correlations: NoiseModel["correlations"]): Float64Array {
  const { termCount } = design;
  const { points, weights } = design.sampling;
  const shape = shapeOf(points.box);
  const strides = stridesOf(shape);
  const gram = floats(termCount ** 2);
  const column = floats(points.count);
  for (let term = 0; term < termCount; term++) {
    design.addTo(column.fill(0), term, 1);
    weights?.forEach((weight, point) => (column[point] *= weight * weight));
    let spread = valuesInBox(points, column);
    for (let axis = 0; axis < shape.length; axis++)
      spread = correlate(spread, shape[axis], strides[axis], correlations[axis]);
    design.projectAll(valuesAt(points, spread), gram, term * termCount);
  }
  return gram;
}
