// The passes of automatic phasing over a complex spectrum, whose point i is turned by start + step·i.

function storeTotal(sum: usize, lanes: v128): void {
  store<f64>(sum, f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1));
}

/**
 * Writes seven sums over the points: of size = √(real² + square), of real, of the size's derivative
 * by the turn times 1 and x, and of its second derivative times 1, x and x², where x runs from −½
 * to ½. An odd length needs a further point of zero, whose size counts too.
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
    const real = f64x2.sub(f64x2.mul(a, cos), f64x2.mul(b, sin));
    const imaginary = f64x2.add(f64x2.mul(a, sin), f64x2.mul(b, cos));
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
    const nextCos = f64x2.sub(f64x2.mul(cos, pairCos), f64x2.mul(sin, pairSin));
    sin = f64x2.add(f64x2.mul(sin, pairCos), f64x2.mul(cos, pairSin));
    cos = nextCos;
  }
  storeTotal(sums, value);
  storeTotal(sums + 8, balance);
  storeTotal(sums + 16, g0);
  storeTotal(sums + 24, g1);
  storeTotal(sums + 32, h00);
  storeTotal(sums + 40, h01);
  storeTotal(sums + 48, h11);
}

/** Writes the length + 1 running sums, each as re and im, from zero on. Returns Σ|point|². */
export function runningSums(
  re: usize,
  im: usize,
  length: usize,
  startCos: f64,
  startSin: f64,
  stepCos: f64,
  stepSin: f64,
  sums: usize,
): f64 {
  // exp(jφ) and j·exp(jφ), each as re and im.
  let turn = f64x2(startCos, startSin);
  let quarterOn = f64x2(-startSin, startCos);
  const cos = f64x2.splat(stepCos);
  const sin = f64x2.splat(stepSin);
  let sum = f64x2.splat(0);
  let power = sum;
  v128.store(sums, sum);
  for (let at: usize = 0; at < 8 * length; at += 8) {
    const point = f64x2.add(
      f64x2.mul(v128.load64_splat(re + at), turn),
      f64x2.mul(v128.load64_splat(im + at), quarterOn),
    );
    sum = f64x2.add(sum, point);
    power = f64x2.add(power, f64x2.mul(point, point));
    v128.store(sums + 2 * at, sum, 16);
    const next = f64x2.add(f64x2.mul(turn, cos), f64x2.mul(quarterOn, sin));
    quarterOn = f64x2.sub(f64x2.mul(quarterOn, cos), f64x2.mul(turn, sin));
    turn = next;
  }
  return f64x2.extract_lane(power, 0) + f64x2.extract_lane(power, 1);
}

/** |2·(a stretch's sum) − (the sums of as many points on either side)|², from the running sum at its start. */
function excessAt(start: usize, bytes: usize): f64 {
  const own = f64x2.sub(v128.load(start + bytes), v128.load(start));
  const all = f64x2.sub(v128.load(start + 2 * bytes), v128.load(start - bytes));
  const excess = f64x2.sub(f64x2.mul(f64x2.splat(3), own), all);
  const squares = f64x2.mul(excess, excess);
  return f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1);
}

/** Of the stretches of `width` points that start at every `stride`-th point from `first` to `last`. */
export function greatestExcess(sums: usize, width: i32, first: i32, last: i32, stride: i32): f64 {
  let most: f64 = 0;
  for (let from = first; from <= last; from += stride) {
    const excess = excessAt(sums + 16 * from, 16 * width);
    if (excess > most) most = excess;
  }
  return most;
}

/** The start of the first such stretch whose excess is above `level`, or else a point after `last`. */
export function firstExcessAbove(sums: usize, width: i32, first: i32, last: i32, level: f64): i32 {
  while (first <= last && !(excessAt(sums + 16 * first, 16 * width) > level)) first++;
  return first;
}
