import { Cholesky } from "./cholesky.js";
import { drawnGram, noiseGram, type NoiseDraws, type NoiseModel } from "./correlated-noise.js";
import { multiply } from "./matrices.js";
import { freeParameters, isFixed, isOnBound, type Fit, type FitProblem } from "./problem.js";
import { designsOf } from "./variable-projection.js";

/** The partial derivatives of a function of the unknowns. */
export type Gradient = readonly (readonly [unknown: number, derivative: number])[];

/** Standard errors (one standard deviation): 0 if fixed, NaN if on a bound or undetermined. */
export interface FitErrors {
  readonly parameters: Float64Array;
  /** By dataset, then by peak. */
  readonly amplitudes: readonly Float64Array[];
  /**
   * The covariance of two unknowns. All parameters come first, then each dataset's amplitudes
   * (`amplitudeIndex`). What is fixed or on a bound counts as known exactly.
   */
  covariance(first: number, second: number): number;
  /** The covariance of two functions of the unknowns, such as integrals: g₁ᵀ·Cov·g₂. */
  covarianceOf(first: Gradient, second: Gradient): number;
  /** The standard error of a function of the unknowns, by linear error propagation: √(gᵀ·Cov·g). */
  propagate(gradient: Gradient): number;
}

export function amplitudeIndex(problem: FitProblem, dataset: number, peak: number): number {
  return problem.parameters.length + dataset * problem.peaks.length + peak;
}

/**
 * Inverts the normal matrix JᵀJ without the held unknowns, and marks those of the others that the
 * data leave undetermined.
 */
export function invertNormal(
  normal: Float64Array,
  isHeld: Uint8Array,
): { inverse: Float64Array; isUndetermined: Uint8Array } {
  const size = isHeld.length;
  const cholesky = new Cholesky(size);
  cholesky.factor(normal, isHeld);
  const isUndetermined = isHeld.map((held) => 1 - held);
  for (let k = 0; k < cholesky.rank; k++) isUndetermined[cholesky.kept[k]] = 0;
  // A linearly dependent column also leaves undetermined the columns that combine to give it.
  isUndetermined.slice().forEach((isDependent, dependent) => {
    if (!isDependent) return;
    const shares = normal.slice(dependent * size, (dependent + 1) * size);
    cholesky.solve(shares);
    shares.forEach((share, i) => {
      if (share ** 2 * normal[i * size + i] > 1e-8 * normal[dependent * size + dependent])
        isUndetermined[i] = 1;
    });
  });
  return { inverse: cholesky.inverse(), isUndetermined };
}

/**
 * The covariance matrix of a fit's parameters and amplitudes. J is the Jacobian of the weighted
 * model. Without `noise`, the points are taken as independent:
 *   Cov = (JᵀJ)⁻¹·RSS/(n − k), for n points and k unknowns that are not fixed
 * With a noise model for each dataset, it is the sandwich estimator for correlated noise:
 *   Cov = (JᵀJ)⁻¹·JᵀCJ·(JᵀJ)⁻¹, where C is the covariance of the weighted data
 */
export function fitErrors(
  problem: FitProblem,
  fit: Fit,
  noise?: readonly (NoiseModel | NoiseDraws)[],
): FitErrors {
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
  const { inverse, isUndetermined } = invertNormal(normal, isHeld);
  const degreesOfFreedom =
    datasets.reduce((count, dataset) => count + dataset.values.length, 0) -
    limits.filter((limit) => !isFixed(limit)).length;

  let matrix: Float64Array;
  if (noise) {
    const spread = new Float64Array(size * size);
    noise.forEach((one, set) =>
      "draws" in one
        ? add(spread, set, drawnGram(designs[set], one), 1)
        : add(spread, set, noiseGram(designs[set], one), one.sigma ** 2),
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
    return isUndetermined[i] || isUndetermined[j] ? NaN : matrix[i * size + j];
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
    covariance,
    covarianceOf,
    propagate: (gradient) => Math.sqrt(covarianceOf(gradient, gradient)),
  };
}
