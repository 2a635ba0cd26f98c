import { UserError } from "../base/errors.js";
import { count } from "../base/text.js";
import type { Span } from "../math/slab.js";

export const MAX_DEGREE = 20;

/** A least-squares polynomial through `values` at `points`, evaluated at every point. */
function polynomialThrough(values: Float64Array, points: Int32Array, degree: number): Float64Array {
  // Forsythe's recurrence gives polynomials that are orthogonal on the points: no equations to solve.
  const { length } = values;
  const fitted = new Float64Array(length);
  let [previous, current] = [new Float64Array(length), new Float64Array(length).fill(1)];
  let previousSquare = 1;
  for (let power = 0; power <= degree; power++) {
    let [square, moment, overlap] = [0, 0, 0];
    for (const i of points) {
      square += current[i] ** 2;
      moment += (i / length) * current[i] ** 2;
      overlap += (values[i] - fitted[i]) * current[i];
    }
    for (let i = 0; i < length; i++) {
      fitted[i] += (overlap / square) * current[i];
      previous[i] =
        (i / length - moment / square) * current[i] - (square / previousSquare) * previous[i];
    }
    [previous, current, previousSquare] = [current, previous, square];
  }
  return fitted;
}

function pointsOf(spans: readonly Span[], length: number): Int32Array {
  const isChosen = new Uint8Array(length);
  for (const span of spans) isChosen.fill(1, span.start, span.start + span.count);
  return new Int32Array(length).map((_, i) => i).filter((i) => isChosen[i]);
}

const CLIPPING_ROUNDS = 12;
const CLIPPED_AT_SIGMAS = 2.5;

/**
 * A polynomial baseline by iterative sigma clipping: fits all points, then only those within 2.5 σ
 * of the last fit, until the peaks have dropped out. σ = median|residual|/0.6745.
 */
function polynomialUnderPeaks(values: Float64Array, degree: number): Float64Array {
  const all = pointsOf([{ start: 0, count: values.length }], values.length);
  let points = all;
  let fitted = polynomialThrough(values, points, degree);
  for (let round = 0; round < CLIPPING_ROUNDS; round++) {
    const gaps = values.map((value, i) => Math.abs(value - fitted[i]));
    const stride = Math.ceil(gaps.length / 2048);
    const sample = gaps.filter((_, i) => i % stride === 0).sort();
    const limit = (CLIPPED_AT_SIGMAS * sample[sample.length >> 1]) / 0.6745;
    const near = all.filter((i) => gaps[i] <= limit);
    if (near.length <= degree || near.length === points.length) break;
    points = near;
    fitted = polynomialThrough(values, points, degree);
  }
  return fitted;
}

export function checkBaseline(length: number, degree: number, spans?: readonly Span[]): void {
  const points = spans ? pointsOf(spans, length).length : length;
  if (points <= degree) {
    throw new UserError(
      `a baseline of degree ${degree} needs more than ${count(points, "point")}`,
      "widen the ranges, or lower the degree",
    );
  }
}

/**
 * Polynomial baseline correction, in place. Without `spans`, the baseline's points are found
 * automatically.
 */
export function subtractBaseline(
  values: Float64Array,
  degree: number,
  spans?: readonly Span[],
): void {
  const fitted = spans
    ? polynomialThrough(values, pointsOf(spans, values.length), degree)
    : polynomialUnderPeaks(values, degree);
  for (let i = 0; i < values.length; i++) values[i] -= fitted[i];
}
