import type * as MlMatrix from "ml-matrix";
import { lazyPackage } from "../base/lazy.js";

const linearAlgebra = lazyPackage<typeof MlMatrix>("ml-matrix");

/** Ample for a curve of a few degrees of freedom; shorter data gets a knot at every point. */
const MAX_INTERVALS = 48;

/** The four uniform cubic B-splines that are non-zero at `t` (0 to 1) of an interval. */
function basis(t: number): number[] {
  return [
    (1 - t) ** 3 / 6,
    (3 * t ** 3 - 6 * t ** 2 + 4) / 6,
    (-3 * t ** 3 + 3 * t ** 2 + 3 * t + 1) / 6,
    t ** 3 / 6,
  ];
}

/** The second derivatives of the four B-splines. */
function curvature(t: number): number[] {
  return [1 - t, 3 * t - 2, 1 - 3 * t, t];
}

function addOuterProduct(
  matrix: MlMatrix.Matrix,
  corner: number,
  vector: readonly number[],
  weight: number,
): void {
  vector.forEach((a, i) =>
    vector.forEach((b, j) =>
      matrix.set(corner + i, corner + j, matrix.get(corner + i, corner + j) + weight * a * b),
    ),
  );
}

/** For each of `length` points: its knot interval, and the four B-splines' values there. */
function placesOf(length: number): { interval: number; weights: number[] }[] {
  const intervals = Math.min(MAX_INTERVALS, length - 1);
  return Array.from({ length }, (_, point) => {
    const x = (point * intervals) / (length - 1);
    const interval = Math.min(intervals - 1, Math.floor(x));
    return { interval, weights: basis(x - interval) };
  });
}

/**
 * The factored normal equations, with the smoothing parameter λ found by bisection so that the
 * trace of the smoother matrix is `degreesOfFreedom`.
 */
function normalEquations(length: number, degreesOfFreedom: number): MlMatrix.CholeskyDecomposition {
  const { Matrix, CholeskyDecomposition } = linearAlgebra();
  const intervals = Math.min(MAX_INTERVALS, length - 1);
  const gram = Matrix.zeros(intervals + 3, intervals + 3);
  const roughness = gram.clone();
  for (const { interval, weights } of placesOf(length)) addOuterProduct(gram, interval, weights, 1);
  // Two-point Gauss-Legendre quadrature integrates the quadratic f″² exactly.
  for (let interval = 0; interval < intervals; interval++) {
    for (const t of [0.5 - Math.sqrt(1 / 12), 0.5 + Math.sqrt(1 / 12)])
      addOuterProduct(roughness, interval, curvature(t), 0.5);
  }

  const system = (logLambda: number): MlMatrix.CholeskyDecomposition => {
    const matrix = Matrix.mul(roughness, Math.exp(logLambda)).add(gram);
    // The decomposition insists on exact symmetry, which rounding does not keep.
    return new CholeskyDecomposition(matrix.add(matrix.transpose()).div(2));
  };
  let [low, high] = [-12, 24];
  while (high - low > 1e-4) {
    const middle = (low + high) / 2;
    if (system(middle).solve(gram).trace() > degreesOfFreedom) low = middle;
    else high = middle;
  }
  return system(low);
}

/**
 * Normal equations, by length and degrees of freedom. A table's ROIs have few different lengths.
 */
const knownEquations = new Map<string, MlMatrix.CholeskyDecomposition>();
const MAX_KNOWN_EQUATIONS = 256;

/**
 * The cubic smoothing spline through evenly spaced values: it minimises Σ(y − f)² + λ∫f″²
 * (Hastie and Tibshirani, 1990).
 */
export function smoothingSpline(values: ArrayLike<number>, degreesOfFreedom: number): Float64Array {
  if (values.length <= degreesOfFreedom) return Float64Array.from(values);
  const key = `${values.length} ${degreesOfFreedom}`;
  const equations = knownEquations.get(key) ?? normalEquations(values.length, degreesOfFreedom);
  if (knownEquations.size >= MAX_KNOWN_EQUATIONS) knownEquations.clear();
  knownEquations.set(key, equations);

  const places = placesOf(values.length);
  const moments = new Array<number>(places[places.length - 1].interval + 4).fill(0);
  places.forEach(({ interval, weights }, point) =>
    weights.forEach((weight, k) => (moments[interval + k] += weight * values[point])),
  );
  const coefficients = equations.solve(linearAlgebra().Matrix.columnVector(moments)).to1DArray();
  return Float64Array.from(places, ({ interval, weights }) =>
    weights.reduce((sum, weight, k) => sum + weight * coefficients[interval + k], 0),
  );
}
