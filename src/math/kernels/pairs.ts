// Arithmetic on pairs of doubles that several kernels need.

/** The real part of (re + j·im)·(byRe + j·byIm). */
export function timesRe(re: v128, im: v128, byRe: v128, byIm: v128): v128 {
  return f64x2.sub(f64x2.mul(re, byRe), f64x2.mul(im, byIm));
}

export function timesIm(re: v128, im: v128, byRe: v128, byIm: v128): v128 {
  return f64x2.add(f64x2.mul(re, byIm), f64x2.mul(im, byRe));
}

export function scaled(pair: v128, factor: f64): v128 {
  return f64x2.mul(pair, f64x2.splat(factor));
}

/** factor · pair + term. */
export function linear(pair: v128, factor: f64, term: f64): v128 {
  return f64x2.add(scaled(pair, factor), f64x2.splat(term));
}

export function total(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}
