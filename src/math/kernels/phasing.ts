// The inner loops of automatic phasing, over a complex spectrum.
import { timesIm, timesRe, total } from "./pairs";

/**
 * The smoothed absolute area of a spectrum whose point i is phased by start + step·i, with its
 * gradient and Hessian. With size = √(real² + square), φ the phase and x from −½ to ½ across the
 * spectrum, the seven sums are:
 *   Σ size, Σ real, Σ ∂size/∂φ·(1, x), Σ ∂²size/∂φ²·(1, x, x²)
 * An odd length needs a further point of zero, whose size counts too.
 */
export function areaSums(
  re: usize,
  im: usize,
  length: usize,
  startCos: f64,
  startSin: f64,
  stepCos: f64,
  stepSin: f64,
  square: f64,
  sums: usize,
): void {
  let cos = f64x2(startCos, startCos * stepCos - startSin * stepSin);
  let sin = f64x2(startSin, startSin * stepCos + startCos * stepSin);
  const pairCos = f64x2.splat(stepCos * stepCos - stepSin * stepSin);
  const pairSin = f64x2.splat(2 * stepCos * stepSin);
  const squares = f64x2.splat(square);
  const dx = f64x2.splat(2 / f64(length));
  let x = f64x2(-0.5, -0.5 + 1 / f64(length));
  let value = f64x2.splat(0);
  let balance = value;
  let g0 = value;
  let g1 = value;
  let h00 = value;
  let h01 = value;
  let h11 = value;
  for (let at: usize = 0; at < 8 * length; at += 16) {
    const a = v128.load(re + at);
    const b = v128.load(im + at);
    const real = timesRe(a, b, cos, sin);
    const imaginary = timesIm(a, b, cos, sin);
    const realSquared = f64x2.mul(real, real);
    const size = f64x2.sqrt(f64x2.add(realSquared, squares));
    const reciprocal = f64x2.div(f64x2.splat(1), size);
    const ratio = f64x2.mul(imaginary, reciprocal);
    const fall = f64x2.mul(real, ratio);
    const bend = f64x2.mul(
      f64x2.sub(f64x2.mul(squares, f64x2.mul(ratio, ratio)), realSquared),
      reciprocal,
    );
    const bendX = f64x2.mul(bend, x);
    value = f64x2.add(value, size);
    balance = f64x2.add(balance, real);
    g0 = f64x2.sub(g0, fall);
    g1 = f64x2.sub(g1, f64x2.mul(fall, x));
    h00 = f64x2.add(h00, bend);
    h01 = f64x2.add(h01, bendX);
    h11 = f64x2.add(h11, f64x2.mul(bendX, x));
    x = f64x2.add(x, dx);
    const nextCos = timesRe(cos, sin, pairCos, pairSin);
    sin = timesIm(cos, sin, pairCos, pairSin);
    cos = nextCos;
  }
  store<f64>(sums, total(value));
  store<f64>(sums + 8, total(balance));
  store<f64>(sums + 16, total(g0));
  store<f64>(sums + 24, total(g1));
  store<f64>(sums + 32, total(h00));
  store<f64>(sums + 40, total(h01));
  store<f64>(sums + 48, total(h11));
}

/**
 * Excess of a stretch of points over its flanks, each as wide as the stretch: |2·Σ stretch − Σ
 * flanks|². `start` is the address of the complex cumulative sum at the stretch's start.
 */
function excessAt(start: usize, bytes: usize): f64 {
  const own = f64x2.sub(v128.load(start + bytes), v128.load(start));
  const all = f64x2.sub(v128.load(start + 2 * bytes), v128.load(start - bytes));
  const excess = f64x2.sub(f64x2.mul(f64x2.splat(3), own), all);
  return total(f64x2.mul(excess, excess));
}

/**
 * The largest excess among stretches of `width` points that start at every `stride`-th point from
 * `first` to `last`.
 */
export function greatestExcess(sums: usize, width: i32, first: i32, last: i32, stride: i32): f64 {
  let most: f64 = 0;
  for (let from = first; from <= last; from += stride) {
    const excess = excessAt(sums + 16 * from, 16 * width);
    if (excess > most) most = excess;
  }
  return most;
}

/** The start of the first stretch whose excess is above `level`, or else a point after `last`. */
export function firstExcessAbove(sums: usize, width: i32, first: i32, last: i32, level: f64): i32 {
  while (first <= last && !(excessAt(sums + 16 * first, 16 * width) > level)) first++;
  return first;
}
