// Models a FID as a sum of damped complex exponentials, by linear prediction (LP) or HSVD.
import { UserError } from "../../base/errors.js";
import { count } from "../../base/text.js";
import {
  addMultiple,
  angle,
  at,
  inverse,
  isAllZero,
  joined,
  magnitude,
  norm,
  part,
  polar,
  put,
  reversed,
  scaleInPlace,
  times,
  zeros,
  type Complex,
  type ComplexArray,
} from "../../math/complex.js";
import {
  singularTriplets,
  solveByCholesky,
  solveByQr,
  solveBySvd,
  solveByTls,
  triangularFactor,
  type ComplexMatrix,
  type Poll,
} from "../../math/complex-least-squares.js";
import { eigenvalues, rootsOfFilter } from "./roots.js";

export const MAX_ORDER = 256;
/** Points times order: the size of the equations in memory. */
const MAX_ENTRIES = 2 ** 23;
/** Singular values up to this share of the largest are dropped, as in nmrglue. */
const SVD_CUTOFF = 1e6 * Number.EPSILON;
/** The cutoff that drops only those singular values that are rounding error. */
const ROUNDING_CUTOFF = 10 * Number.EPSILON;

export type LpMethod = "svd" | "qr" | "cholesky" | "tls" | "hsvd";
export type LpDirection = "f" | "b";

export interface LpSettings {
  /** Start and stop as in Python: from 0, the stop left out, negative from the end. */
  readonly slice?: readonly number[];
  /** Mirror-image LP: 0 for a FID that starts at time zero, 180 for one half a point later. */
  readonly mirror?: 0 | 180;
  readonly order: number;
  readonly method: LpMethod;
}

/** One line c·zⁿ of a model, per point: z = exp(−π·damp + 2πj·freq), c = amp·exp(j·phase). */
export interface DampedLine {
  readonly damp: number;
  readonly freq: number;
  readonly amp?: number;
  readonly phase?: number;
}

function mirrored(series: ComplexArray, mirror: 0 | 180): ComplexArray {
  const image = reversed(part(series, mirror === 0 ? 1 : 0));
  scaleInPlace(image.im, -1);
  return joined(image, series);
}

/** The sliced and mirrored points that the equations are made of. Refuses what cannot be fitted. */
export function seriesToFit(trace: ComplexArray, fitting: LpSettings): ComplexArray {
  const { slice = [], mirror, order, method } = fitting;
  const sliced = part(trace, slice.at(0) ?? 0, slice.at(1));
  if (sliced.re.length === 0)
    throw new UserError(`the slice holds none of the trace's ${count(trace.re.length, "point")}`);
  const series = mirror === undefined ? sliced : mirrored(sliced, mirror);
  const { length } = series.re;
  const highest = method === "svd" ? length - 1 : Math.floor(length / 2);
  if (order > highest) {
    throw new UserError(
      `order ${order} is too large for a trace of ${count(length, "point")}: ${method} allows at most ${highest}`,
      "use a lower -order, about a quarter of the points or less",
    );
  }
  if (length * order > MAX_ENTRIES) {
    throw new UserError(
      `at order ${order}, linear prediction fits at most ${Math.floor(MAX_ENTRIES / order)} points, not ${length}`,
      "choose the start of the FID with -slice",
    );
  }
  if (isAllZero(series))
    throw new UserError("the trace is all zeros, so there is nothing to model");
  return series;
}

/**
 * The Hankel matrix of the LP equations, target last: column k is the series from point k on. It is
 * scaled so that no square overflows.
 */
function hankelColumns(series: ComplexArray, order: number): ComplexMatrix {
  const largest = (values: Float64Array): number =>
    values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const scale = Math.max(largest(series.re), largest(series.im));
  const unit = { re: series.re.map((x) => x / scale), im: series.im.map((x) => x / scale) };
  return Array.from({ length: order + 1 }, (_, k) => part(unit, k, unit.re.length - order + k));
}

/**
 * Hankel SVD: the roots are the eigenvalues of the matrix that shifts the leading left singular
 * vectors by one point.
 */
function hsvdRoots(hankel: ComplexMatrix, poll: Poll): Complex[] {
  const triplets = singularTriplets(triangularFactor(hankel, poll), poll).slice(0, -1);
  const basis = triplets.map(({ right }) => {
    poll();
    const left = zeros(hankel[0].re.length);
    hankel.forEach((column, k) => addMultiple(left, at(right, k), column));
    const scale = 1 / (norm(left) || 1);
    scaleInPlace(left.re, scale);
    scaleInPlace(left.im, scale);
    return left;
  });
  const earlier = basis.map((column) => part(column, 0, -1));
  const later = basis.map((column) => part(column, 1));
  return eigenvalues(solveBySvd(earlier, later, ROUNDING_CUTOFF, poll), poll);
}

/** The roots of the recursion that runs in `direction`. Backward, a decaying line has |z| > 1. */
export function fitRoots(
  series: ComplexArray,
  direction: LpDirection,
  { order, method }: LpSettings,
  poll: Poll,
): Complex[] {
  const hankel = hankelColumns(direction === "f" ? series : reversed(series), order);
  if (method === "hsvd") return hsvdRoots(hankel, poll);
  const [matrix, target] = [hankel.slice(0, order), hankel[order]];
  const filter =
    method === "svd"
      ? solveBySvd(matrix, [target], SVD_CUTOFF, poll)[0]
      : { qr: solveByQr, cholesky: solveByCholesky, tls: solveByTls }[method](matrix, target, poll);
  if (filter) return rootsOfFilter(filter, poll);
  throw new UserError(
    `${method} cannot solve for order ${order}: the trace holds fewer independent lines`,
    "use a lower -order, or -method svd",
  );
}

/** The complex amplitudes c of x[n] = Σ c·zⁿ, by linear least squares. */
function fitCoefficients(series: ComplexArray, poles: readonly Complex[], poll: Poll): Complex[] {
  const { length } = series.re;
  // A growing line is counted from its end, so that it neither overflows nor swamps the others.
  const columns = poles.map((pole) => {
    const [logSize, radians] = [Math.log(magnitude(pole)), angle(pole)];
    const largestAt = logSize > 0 ? length - 1 : 0;
    const column = zeros(length);
    for (let n = 0; n < length; n++)
      put(column, n, polar(Math.exp(logSize * (n - largestAt)), radians * n));
    return column;
  });
  const [solution] = solveBySvd(columns, [series], ROUNDING_CUTOFF, poll);
  return columns.map((column, k) => times(at(solution, k), at(column, 0)));
}

/** All `order` lines of the model, by rising frequency. */
export function modelLines(
  trace: ComplexArray,
  direction: LpDirection,
  fitting: LpSettings & { readonly full: boolean },
  poll: Poll,
): DampedLine[] {
  const series = seriesToFit(trace, fitting);
  const roots = fitRoots(series, direction, fitting, poll);
  const poles = direction === "f" ? roots : roots.map(inverse);
  if (!poles.every((pole) => Number.isFinite(Math.log(magnitude(pole))))) {
    throw new UserError(
      `the trace is no sum of ${count(fitting.order, "damped line")}: a pole is zero or infinite`,
      "use a lower -order, or leave out the zeros of the trace with -slice",
    );
  }
  const coefficients = fitting.full ? fitCoefficients(series, poles, poll) : undefined;
  return poles
    .map((pole, k) => ({
      damp: -Math.log(magnitude(pole)) / Math.PI,
      freq: angle(pole) / (2 * Math.PI),
      ...(coefficients && { amp: magnitude(coefficients[k]), phase: angle(coefficients[k]) }),
    }))
    .sort((a, b) => a.freq - b.freq);
}
