import { total } from "./pairs";

function productAt(a: usize, b: usize, at: usize): v128 {
  return f64x2.mul(v128.load(a + at), v128.load(b + at));
}

/** Σ a[i] · b[i], of doubles. */
export function dot(a: usize, b: usize, length: usize): f64 {
  const end = a + 8 * length;
  let pair = f64x2.splat(0);
  for (; a + 64 <= end; a += 64, b += 64) {
    const near = f64x2.add(productAt(a, b, 0), productAt(a, b, 16));
    const far = f64x2.add(productAt(a, b, 32), productAt(a, b, 48));
    pair = f64x2.add(pair, f64x2.add(near, far));
  }
  let sum = total(pair);
  for (; a < end; a += 8, b += 8) sum += load<f64>(a) * load<f64>(b);
  return sum;
}
