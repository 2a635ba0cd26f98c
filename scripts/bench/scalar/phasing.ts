// src/math/kernels/phasing.ts in plain JavaScript.
import type { ComplexArray } from "../../../src/math/complex.js";
import { RADIANS_PER_DEGREE, type Phase } from "../../../src/process/phasing/phase.js";

export function areaSums({ re, im }: ComplexArray, { p0, p1 }: Phase, rounding: number): number[] {
  const { length } = re;
  const stepCos = Math.cos((p1 * RADIANS_PER_DEGREE) / length);
  const stepSin = Math.sin((p1 * RADIANS_PER_DEGREE) / length);
  let cos = Math.cos(p0 * RADIANS_PER_DEGREE);
  let sin = Math.sin(p0 * RADIANS_PER_DEGREE);
  const square = rounding * rounding;
  let value = 0;
  let balance = 0;
  let g0 = 0;
  let g1 = 0;
  let h00 = 0;
  let h01 = 0;
  let h11 = 0;
  for (let i = 0, x = -0.5, dx = 1 / length; i < length; i++, x += dx) {
    const real = re[i] * cos - im[i] * sin;
    const imaginary = re[i] * sin + im[i] * cos;
    const size = Math.sqrt(real * real + square);
    const reciprocal = 1 / size;
    const ratio = imaginary * reciprocal;
    const bend = (square * ratio * ratio - real * real) * reciprocal;
    value += size;
    balance += real;
    g0 -= real * ratio;
    g1 -= real * ratio * x;
    h00 += bend;
    h01 += bend * x;
    h11 += bend * x * x;
    const nextCos = cos * stepCos - sin * stepSin;
    sin = sin * stepCos + cos * stepSin;
    cos = nextCos;
  }
  return [value, balance, g0, g1, h00, h01, h11];
}

function excessAt(sums: Float64Array, at: number, span: number): number {
  const re = 3 * (sums[at + span] - sums[at]) - (sums[at + 2 * span] - sums[at - span]);
  const im =
    3 * (sums[at + span + 1] - sums[at + 1]) - (sums[at + 2 * span + 1] - sums[at - span + 1]);
  return re * re + im * im;
}

export function greatestExcess(
  sums: Float64Array,
  width: number,
  first: number,
  last: number,
  stride: number,
): number {
  let most = 0;
  for (let from = first; from <= last; from += stride) {
    const excess = excessAt(sums, 2 * from, 2 * width);
    if (excess > most) most = excess;
  }
  return most;
}

export function firstExcessAbove(
  sums: Float64Array,
  width: number,
  first: number,
  last: number,
  level: number,
): number {
  while (first <= last && !(excessAt(sums, 2 * first, 2 * width) > level)) first++;
  return first;
}
