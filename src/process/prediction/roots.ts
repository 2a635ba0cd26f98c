import {
  addMultiple,
  angle,
  arrayOf,
  at,
  conjugate,
  copyOf,
  magnitude,
  minus,
  ONE,
  plus,
  polar,
  put,
  scaled,
  times,
  zeros,
  type Complex,
  type ComplexArray,
} from "../../math/complex.js";
import type { ComplexMatrix, Poll } from "../../math/complex-least-squares.js";

const MAX_STEPS_PER_VALUE = 300;

/** The Givens rotation that takes (a, b) to (r, 0). */
interface GivensRotation {
  readonly cos: number;
  readonly sin: Complex;
}

function rotationOf(a: Complex, b: Complex): GivensRotation {
  const length = Math.hypot(a.re, a.im, b.re, b.im);
  if (length === 0) return { cos: 1, sin: { re: 0, im: 0 } };
  return { cos: magnitude(a) / length, sin: times(polar(1 / length, angle(a)), conjugate(b)) };
}

/** (a[i], b[k]) becomes (cos·a[i] + sin·b[k], cos·b[k] − conj(sin)·a[i]). */
function mix(
  a: ComplexArray,
  i: number,
  b: ComplexArray,
  k: number,
  { cos, sin }: GivensRotation,
): void {
  const [aRe, aIm, bRe, bIm] = [a.re[i], a.im[i], b.re[k], b.im[k]];
  a.re[i] = cos * aRe + sin.re * bRe - sin.im * bIm;
  a.im[i] = cos * aIm + sin.re * bIm + sin.im * bRe;
  b.re[k] = cos * bRe - sin.re * aRe - sin.im * aIm;
  b.im[k] = cos * bIm - sin.re * aIm + sin.im * aRe;
}

/** A similarity transform of the leading `size` rows and columns, in the plane of k and k + 1. */
function rotateBothSides(
  matrix: ComplexMatrix,
  size: number,
  k: number,
  rotation: GivensRotation,
): void {
  const fromRight = { cos: rotation.cos, sin: conjugate(rotation.sin) };
  for (let column = 0; column < size; column++)
    mix(matrix[column], k, matrix[column], k + 1, rotation);
  for (let row = 0; row < size; row++) mix(matrix[k], row, matrix[k + 1], row, fromRight);
}

function clearEntry(matrix: ComplexMatrix, size: number, row: number, column: number): void {
  const entries = matrix[column];
  if (entries.re[row] === 0 && entries.im[row] === 0) return;
  rotateBothSides(matrix, size, row - 1, rotationOf(at(entries, row - 1), at(entries, row)));
  entries.re[row] = entries.im[row] = 0;
}

/** The eigenvalue of the last 2 × 2 block that is nearer to its last entry. */
function wilkinsonShift(matrix: ComplexMatrix, last: number): Complex {
  const corner = at(matrix[last], last);
  const half = scaled(minus(at(matrix[last - 1], last - 1), corner), 0.5);
  const square = plus(
    times(half, half),
    times(at(matrix[last], last - 1), at(matrix[last - 1], last)),
  );
  const root = polar(Math.sqrt(magnitude(square)), angle(square) / 2);
  const [first, second] = [plus(half, root), minus(half, root)];
  return plus(corner, magnitude(first) < magnitude(second) ? first : second);
}

/**
 * The eigenvalues of a complex matrix, by the shifted QR algorithm on the Hessenberg form (Golub
 * and Van Loan, section 7.5). All are NaN if it does not converge.
 */
export function eigenvalues(square: ComplexMatrix, poll: Poll): Complex[] {
  const matrix = square.map(copyOf);
  for (let column = 0; column < matrix.length; column++) {
    poll();
    for (let row = matrix.length - 1; row > column + 1; row--)
      clearEntry(matrix, matrix.length, row, column);
  }
  const sizeAt = (row: number, column: number): number => magnitude(at(matrix[column], row));
  const isSplitAbove = (row: number): boolean =>
    sizeAt(row, row - 1) <= Number.EPSILON * (sizeAt(row, row) + sizeAt(row - 1, row - 1));
  for (let last = matrix.length - 1; last > 0; last--) {
    poll();
    for (let step = 1; !isSplitAbove(last); step++) {
      if (step > MAX_STEPS_PER_VALUE) return matrix.map(() => ({ re: NaN, im: NaN }));
      let first = last - 1;
      while (first > 0 && !isSplitAbove(first)) first--;
      if (first > 0) put(matrix[first - 1], first, { re: 0, im: 0 });
      // An exceptional shift every tenth step: Wilkinson's stalls on roots evenly spread on a
      // circle.
      const kick = polar(step % 10 === 0 ? sizeAt(last, last - 1) : 0, step);
      const head = minus(at(matrix[first], first), plus(wilkinsonShift(matrix, last), kick));
      rotateBothSides(matrix, last + 1, first, rotationOf(head, at(matrix[first], first + 1)));
      for (let row = first + 2; row <= last; row++) clearEntry(matrix, last + 1, row, row - 2);
    }
  }
  return matrix.map((column, k) => at(column, k));
}

/** The roots of z^m − Σ a[k]·z^k, as the eigenvalues of its companion matrix. */
export function rootsOfFilter(filter: ComplexArray, poll: Poll): Complex[] {
  const order = filter.re.length;
  const companion = Array.from({ length: order }, (_, k) => {
    const column = zeros(order);
    put(column, 0, at(filter, order - 1 - k));
    if (k + 1 < order) put(column, k + 1, ONE);
    return column;
  });
  return eigenvalues(companion, poll);
}

/**
 * Leja ordering: each next root is the furthest from those before it, which keeps the partial
 * products small.
 */
function inLejaOrder(roots: readonly Complex[]): Complex[] {
  const left = roots.map((root) => ({ root, logDistance: 0 }));
  return roots.map(() => {
    const [{ root }] = left.sort((a, b) => a.logDistance - b.logDistance).splice(-1);
    for (const other of left)
      other.logDistance += Math.log(magnitude(minus(other.root, root)) + Number.MIN_VALUE);
    return root;
  });
}

/** The inverse of `rootsOfFilter`. */
export function filterOfRoots(roots: readonly Complex[]): ComplexArray {
  let negated = arrayOf([scaled(ONE, -1)]);
  for (const root of inLejaOrder(roots)) {
    const next = zeros(negated.re.length + 1);
    next.re.set(negated.re, 1);
    next.im.set(negated.im, 1);
    addMultiple(next, scaled(root, -1), negated);
    negated = next;
  }
  return { re: negated.re.slice(0, -1), im: negated.im.slice(0, -1) };
}
