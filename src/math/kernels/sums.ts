// Sums of float32 values in double precision, for projections.
import { total } from "./pairs";

/** Two float32 as a pair of doubles. */
function pairAt(address: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(address));
}

function addPair(sum: usize, weights: v128, pair: v128): void {
  v128.store(sum, f64x2.add(v128.load(sum), f64x2.mul(weights, pair)));
}

/** sums[i] += weight · row[i]. */
export function addRow(sums: usize, length: usize, weight: f64, row: usize): void {
  const weights = f64x2.splat(weight);
  const end = sums + 8 * length;
  for (; sums + 32 <= end; sums += 32, row += 16) {
    addPair(sums, weights, pairAt(row));
    addPair(sums + 16, weights, pairAt(row + 8));
  }
  for (; sums < end; sums += 8, row += 4)
    store<f64>(sums, load<f64>(sums) + weight * load<f32>(row));
}

function fourPairs(at: usize, step: usize): v128 {
  const near = f64x2.add(pairAt(at), pairAt(at + step));
  return f64x2.add(near, f64x2.add(pairAt(at + 2 * step), pairAt(at + 3 * step)));
}

function fourValues(at: usize, step: usize): f64 {
  const near = f64(load<f32>(at)) + load<f32>(at + step);
  return near + (f64(load<f32>(at + 2 * step)) + load<f32>(at + 3 * step));
}

/**
 * `addRow` for eight rows that lie `step` bytes apart, which loads and stores the sums less often.
 */
export function addEightRows(
  sums: usize,
  length: usize,
  weight: f64,
  row: usize,
  step: usize,
): void {
  const weights = f64x2.splat(weight);
  const end = sums + 8 * length;
  for (; sums + 16 <= end; sums += 16, row += 8)
    addPair(sums, weights, f64x2.add(fourPairs(row, step), fourPairs(row + 4 * step, step)));
  if (sums < end) {
    const last = fourValues(row, step) + fourValues(row + 4 * step, step);
    store<f64>(sums, load<f64>(sums) + weight * last);
  }
}

function twoProducts(values: usize, weights: usize): v128 {
  const first = f64x2.mul(pairAt(values), v128.load(weights));
  return f64x2.add(first, f64x2.mul(pairAt(values + 8), v128.load(weights, 16)));
}

/** Σ values[i] · weights[i], where the weights are doubles. */
export function weightedSum(values: usize, length: usize, weights: usize): f64 {
  const end = values + 4 * length;
  let pair = f64x2.splat(0);
  for (; values + 32 <= end; values += 32, weights += 64) {
    const turn = f64x2.add(twoProducts(values, weights), twoProducts(values + 16, weights + 32));
    pair = f64x2.add(pair, turn);
  }
  let sum = total(pair);
  for (; values < end; values += 4, weights += 8) sum += load<f64>(weights) * load<f32>(values);
  return sum;
}
