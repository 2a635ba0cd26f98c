import { convolveSymmetric } from "../../process/fft.js";
import { shapeOf, stridesOf } from "../../spectrum/region.js";
import { Cholesky } from "./cholesky.js";
import type { Design } from "./design.js";
import { valuesAt, valuesInBox } from "./points.js";
import { freeParameters, isFixed, isOnBound, type Fit, type FitProblem } from "./problem.js";
import { designsOf } from "./projection.js";
import { floats } from "./storage.js";

/** Stationary noise whose correlation is a product over the axes, as windows and zero filling make it. */
export interface NoiseModel {
  readonly sigma: number;
  /** For each axis, slowest first: the correlation at lags 0, 1, 2, …; zero beyond. */
  readonly correlations: readonly (readonly number[])[];
}

/** The partial derivatives of a function of the unknowns. */
export type Gradient = readonly (readonly [unknown: number, derivative: number])[];

/** One standard deviation: 0 for what was fixed, NaN for what is on a bound or undetermined. */
export interface FitErrors {
  readonly parameters: Float64Array;
  /** By dataset, then by peak. */
  readonly amplitudes: readonly Float64Array[];
  /** Points less unknowns. */
  readonly degreesOfFreedom: number;
  /**
   * Of two unknowns. All parameters come first, then each dataset's amplitudes (`amplitudeIndex`).
   * What is fixed or on a bound counts as known exactly.
   */
  covariance(first: number, second: number): number;
  /** Of two functions of the unknowns, such as integrals. */
  covarianceOf(first: Gradient, second: Gradient): number;
  /** The error of one such function. */
  propagate(gradient: Gradient): number;
}

export function amplitudeIndex(problem: FitProblem, dataset: number, peak: number): number {
  return problem.parameters.length + dataset * problem.peaks.length + peak;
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

/** The inverse of JᵀJ without the unknowns that are held, and which of the others the data leaves open. */
export function invertNormal(
  normal: Float64Array,
  isHeld: Uint8Array,
): { inverse: Float64Array; isOpen: Uint8Array } {
  const size = isHeld.length;
  const cholesky = new Cholesky(size);
  cholesky.factor(normal, isHeld);
  const isOpen = isHeld.map((held) => 1 - held);
  for (let k = 0; k < cholesky.rank; k++) isOpen[cholesky.kept[k]] = 0;
  // A dependent column leaves open all those that it is made of, too.
  isOpen.slice().forEach((isDependent, dependent) => {
    if (!isDependent) return;
    const shares = normal.slice(dependent * size, (dependent + 1) * size);
    cholesky.solve(shares);
    shares.forEach((share, i) => {
      if (share ** 2 * normal[i * size + i] > 1e-8 * normal[dependent * size + dependent])
        isOpen[i] = 1;
    });
  });
  return { inverse: cholesky.inverse(), isOpen };
}

/** Of two square matrices. */
export function multiply(a: Float64Array, b: Float64Array, size: number): Float64Array {
  const product = floats(size * size);
  for (let i = 0; i < size; i++) {
    for (let k = 0; k < size; k++) {
      const factor = a[i * size + k];
      if (factor === 0) continue;
      for (let j = 0; j < size; j++) product[i * size + j] += factor * b[k * size + j];
    }
  }
  return product;
}

/**
 * Without `noise`, the usual (JᵀJ)⁻¹·RSS/(n − k), which holds for independent points. With a model
 * for each dataset, (JᵀJ)⁻¹JᵀCJ(JᵀJ)⁻¹, where C is the covariance of the unweighted data.
 */
export function fitErrors(problem: FitProblem, fit: Fit, noise?: readonly NoiseModel[]): FitErrors {
  const { parameters, peaks, datasets } = problem;
  const free = freeParameters(problem);
  const designs = designsOf(problem, free);
  const size = free.length + datasets.length * peaks.length;
  const limits = [
    ...free.map((index) => parameters[index]),
    ...datasets.flatMap(() => peaks.map((peak) => peak.amplitude)),
  ];
  const values = [
    ...free.map((index) => fit.parameters[index]),
    ...fit.amplitudes.flatMap((amplitudes) => [...amplitudes]),
  ];
  const add = (matrix: Float64Array, set: number, gram: Float64Array, scale: number): void => {
    const { termCount, termPeaks, termParameters } = designs[set];
    const unknowns = termParameters.map((place, term) =>
      place < 0 ? free.length + set * peaks.length + termPeaks[term] : place,
    );
    const factors = termParameters.map((place, term) =>
      place < 0 ? 1 : fit.amplitudes[set][termPeaks[term]],
    );
    for (let s = 0; s < termCount; s++)
      for (let t = 0; t < termCount; t++)
        matrix[unknowns[s] * size + unknowns[t]] +=
          scale * factors[s] * factors[t] * gram[s * termCount + t];
  };

  for (const design of new Set(designs)) {
    design.evaluate(fit.parameters);
    design.fillGram();
  }
  const normal = new Float64Array(size * size);
  designs.forEach((design, set) => add(normal, set, design.gram, 1));
  const isHeld = new Uint8Array(
    limits.map((limit, i) => Number(isFixed(limit) || isOnBound(values[i], limit))),
  );
  const { inverse, isOpen } = invertNormal(normal, isHeld);
  const degreesOfFreedom =
    datasets.reduce((count, dataset) => count + dataset.values.length, 0) -
    limits.filter((limit) => !isFixed(limit)).length;

  let matrix: Float64Array;
  if (noise) {
    const spread = new Float64Array(size * size);
    designs.forEach((design, set) =>
      add(spread, set, noiseGram(design, noise[set].correlations), noise[set].sigma ** 2),
    );
    matrix = multiply(multiply(inverse, spread, size), inverse, size);
  } else {
    const variance = degreesOfFreedom > 0 ? fit.rss / degreesOfFreedom : NaN;
    matrix = inverse.map((entry) => entry * variance);
  }

  const placeOf = (unknown: number): number =>
    unknown < parameters.length ? free.indexOf(unknown) : unknown - parameters.length + free.length;
  const covariance = (first: number, second: number): number => {
    const [i, j] = [placeOf(first), placeOf(second)];
    if (i < 0 || j < 0 || isHeld[i] || isHeld[j]) return 0;
    return isOpen[i] || isOpen[j] ? NaN : matrix[i * size + j];
  };
  const covarianceOf = (first: Gradient, second: Gradient): number => {
    let total = 0;
    for (const [a, byA] of first)
      for (const [b, byB] of second) total += byA * byB * covariance(a, b);
    return total;
  };
  const errorOf = (unknown: number): number => {
    const i = placeOf(unknown);
    return i >= 0 && isOnBound(values[i], limits[i])
      ? NaN
      : Math.sqrt(covariance(unknown, unknown));
  };
  return {
    parameters: fit.parameters.map((_, index) => errorOf(index)),
    amplitudes: fit.amplitudes.map((amplitudes, set) =>
      amplitudes.map((_, peak) => errorOf(amplitudeIndex(problem, set, peak))),
    ),
    degreesOfFreedom,
    covariance,
    covarianceOf,
    propagate: (gradient) => Math.sqrt(covarianceOf(gradient, gradient)),
  };
}
