// Complex linear least squares by QR, SVD, Cholesky or total least squares, for linear prediction.
import {
  addMultiple,
  angle,
  at,
  copyOf,
  innerProduct,
  inverse,
  magnitude,
  minus,
  norm,
  ONE,
  part,
  polar,
  put,
  resized,
  scaled,
  times,
  zeros,
  type Complex,
  type ComplexArray,
} from "./complex.js";

/** A complex matrix, as its columns. The libraries for JavaScript decompose real matrices only. */
export type ComplexMatrix = readonly ComplexArray[];

/** Called between the steps of a decomposition, so that it can be interrupted. */
export type Poll = () => void;

const MAX_SWEEPS = 60;

/**
 * The triangular factor R of the QR decomposition, by Householder reflections. R has the same
 * singular values and right singular vectors as the matrix.
 */
export function triangularFactor(matrix: ComplexMatrix, poll: Poll): ComplexArray[] {
  const rows = Math.max(matrix[0].re.length, matrix.length);
  const work = matrix.map((column) => resized(column, rows));
  return work.map((column, k) => {
    poll();
    const length = norm(column, k);
    const head = at(column, k);
    const diagonal = polar(-length, angle(head));
    put(column, k, minus(head, diagonal));
    const halfSquare = length * (length + magnitude(head));
    if (halfSquare > 0) {
      for (const later of work.slice(k + 1))
        addMultiple(later, scaled(innerProduct(column, later, k), -1 / halfSquare), column, k);
    }
    const reduced = resized(part(column, 0, k), matrix.length);
    put(reduced, k, diagonal);
    return reduced;
  });
}

/** Jacobi rotation, in place: (a, b) becomes (cos·a − conj(sin)·b, sin·a + cos·b). */
function rotatePair(a: ComplexArray, b: ComplexArray, cos: number, sin: Complex): void {
  for (let i = 0; i < a.re.length; i++) {
    const [aRe, aIm, bRe, bIm] = [a.re[i], a.im[i], b.re[i], b.im[i]];
    a.re[i] = cos * aRe - sin.re * bRe - sin.im * bIm;
    a.im[i] = cos * aIm - sin.re * bIm + sin.im * bRe;
    b.re[i] = cos * bRe + sin.re * aRe - sin.im * aIm;
    b.im[i] = cos * bIm + sin.re * aIm + sin.im * aRe;
  }
}

export interface SingularTriplet {
  readonly value: number;
  /** The left singular vector times the singular value: A·v = σ·u. */
  readonly image: ComplexArray;
  readonly right: ComplexArray;
}

/**
 * Singular value decomposition (SVD), largest value first, by one-sided Jacobi rotations, which
 * find the small values accurately too.
 */
export function singularTriplets(matrix: ComplexMatrix, poll: Poll): SingularTriplet[] {
  const images = matrix.map(copyOf);
  const rights = matrix.map((_, k) => {
    const unit = zeros(matrix.length);
    put(unit, k, ONE);
    return unit;
  });
  const negligible = (Number.EPSILON * Math.max(...images.map((image) => norm(image)))) ** 2;
  for (let sweep = 0, isDone = false; !isDone && sweep < MAX_SWEEPS; sweep++) {
    isDone = true;
    for (let p = 0; p < images.length; p++) {
      poll();
      for (let q = p + 1; q < images.length; q++) {
        const [first, second] = [norm(images[p]), norm(images[q])];
        const overlap = innerProduct(images[p], images[q]);
        const size = magnitude(overlap);
        if (size <= Math.max(negligible, 4 * Number.EPSILON * first * second)) continue;
        isDone = false;
        const ratio = (second * second - first * first) / (2 * size);
        const tan = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.hypot(1, ratio));
        const cos = 1 / Math.hypot(1, tan);
        const sin = scaled(overlap, (cos * tan) / size);
        rotatePair(images[p], images[q], cos, sin);
        rotatePair(rights[p], rights[q], cos, sin);
      }
    }
  }
  return images
    .map((image, k) => ({ value: norm(image), image, right: rights[k] }))
    .sort((a, b) => b.value - a.value);
}

/**
 * For each target, the minimum-norm least-squares solution, by truncated SVD: singular values up to
 * `cutoff` times the largest count as 0.
 */
export function solveBySvd(
  matrix: ComplexMatrix,
  targets: ComplexMatrix,
  cutoff: number,
  poll: Poll,
): ComplexArray[] {
  const size = matrix.length;
  const reduced = triangularFactor([...matrix, ...targets], poll).map((column) =>
    part(column, 0, size),
  );
  const triplets = singularTriplets(reduced.slice(0, size), poll);
  const kept = triplets.filter(({ value }) => value > cutoff * triplets[0].value);
  return reduced.slice(size).map((target) => {
    const solution = zeros(size);
    for (const { value, image, right } of kept)
      addMultiple(solution, scaled(innerProduct(image, target), 1 / value / value), right);
    return solution;
  });
}

/** Solves R·x = y, where y is the last of the columns. Undefined if R is singular to `cutoff`. */
function backSubstitute(triangle: ComplexMatrix, cutoff: number): ComplexArray | undefined {
  const size = triangle.length - 1;
  const solution = resized(triangle[size], size);
  const smallest = cutoff * magnitude(at(triangle[0], 0));
  for (let k = size - 1; k >= 0; k--) {
    const diagonal = at(triangle[k], k);
    if (!(magnitude(diagonal) > smallest)) return undefined;
    put(solution, k, times(at(solution, k), inverse(diagonal)));
    addMultiple(solution, scaled(at(solution, k), -1), part(triangle[k], 0, k));
  }
  return solution;
}

/** Least squares by QR decomposition; undefined if the matrix is rank-deficient. */
export function solveByQr(
  matrix: ComplexMatrix,
  target: ComplexArray,
  poll: Poll,
): ComplexArray | undefined {
  return backSubstitute(triangularFactor([...matrix, target], poll), 1e-13);
}

/** Least squares by the normal equations, which square the condition number. */
export function solveByCholesky(
  matrix: ComplexMatrix,
  target: ComplexArray,
  poll: Poll,
): ComplexArray | undefined {
  const triangle: ComplexArray[] = [];
  for (const [k, column] of [...matrix, target].entries()) {
    poll();
    const entries = zeros(matrix.length + 1);
    for (let row = 0; row < k; row++) {
      const known = innerProduct(part(triangle[row], 0, row), entries);
      const rest = minus(innerProduct(matrix[row], column), known);
      put(entries, row, scaled(rest, 1 / triangle[row].re[row]));
    }
    entries.re[k] = Math.sqrt(norm(column) ** 2 - norm(entries) ** 2);
    triangle.push(entries);
  }
  return backSubstitute(triangle, 1e-7);
}

/** Total least squares: errors in the matrix count as much as errors in the target. */
export function solveByTls(
  matrix: ComplexMatrix,
  target: ComplexArray,
  poll: Poll,
): ComplexArray | undefined {
  const size = matrix.length;
  const { right } = singularTriplets(triangularFactor([...matrix, target], poll), poll)[size];
  if (!(magnitude(at(right, size)) > Number.EPSILON)) return undefined;
  const solution = zeros(size);
  addMultiple(solution, scaled(inverse(at(right, size)), -1), part(right, 0, size));
  return solution;
}
