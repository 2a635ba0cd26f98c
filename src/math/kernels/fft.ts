// The passes of Stockham's FFT, two points at a time. Real and imaginary parts are separate arrays.
// Where a count is odd, a pass runs over the end of its arrays by up to four points.
import { timesIm, timesRe } from "./pairs";

/** In the first pass, the two points belong to different groups, whose results lie four apart. */
function put(at: usize, pair: v128, isFirstPass: bool): void {
  if (isFirstPass) {
    store<f64>(at, f64x2.extract_lane(pair, 0));
    store<f64>(at, f64x2.extract_lane(pair, 1), 32);
  } else v128.store(at, pair);
}

/** One radix-4 pass over `stride` interleaved transforms. Twiddle k is exp(−2πj·k/length). */
export function radix4Pass(
  length: usize,
  stride: usize,
  fromRe: usize,
  fromIm: usize,
  toRe: usize,
  toIm: usize,
  twiddlesRe: usize,
  twiddlesIm: usize,
): void {
  const isFirst = stride === 1;
  // From here on, distances are in bytes.
  const quarter: usize = 2 * length;
  const step: usize = 8 * stride;
  for (let group: usize = 0; group < quarter; group += max(step, 16)) {
    const w1Re = isFirst ? v128.load(twiddlesRe + group) : v128.load64_splat(twiddlesRe + group);
    const w1Im = isFirst ? v128.load(twiddlesIm + group) : v128.load64_splat(twiddlesIm + group);
    const w2Re = timesRe(w1Re, w1Im, w1Re, w1Im);
    const w2Im = timesIm(w1Re, w1Im, w1Re, w1Im);
    const w3Re = timesRe(w1Re, w1Im, w2Re, w2Im);
    const w3Im = timesIm(w1Re, w1Im, w2Re, w2Im);
    for (let at = group, out = group * 4; at < group + step; at += 16, out += 16) {
      const aRe = v128.load(fromRe + at);
      const bRe = v128.load(fromRe + at + quarter);
      const cRe = v128.load(fromRe + at + 2 * quarter);
      const dRe = v128.load(fromRe + at + 3 * quarter);
      const evenSumRe = f64x2.add(aRe, cRe);
      const evenGapRe = f64x2.sub(aRe, cRe);
      const oddSumRe = f64x2.add(bRe, dRe);
      const oddGapRe = f64x2.sub(bRe, dRe);
      const aIm = v128.load(fromIm + at);
      const bIm = v128.load(fromIm + at + quarter);
      const cIm = v128.load(fromIm + at + 2 * quarter);
      const dIm = v128.load(fromIm + at + 3 * quarter);
      const evenSumIm = f64x2.add(aIm, cIm);
      const evenGapIm = f64x2.sub(aIm, cIm);
      const oddSumIm = f64x2.add(bIm, dIm);
      const oddGapIm = f64x2.sub(bIm, dIm);
      put(toRe + out, f64x2.add(evenSumRe, oddSumRe), isFirst);
      put(toIm + out, f64x2.add(evenSumIm, oddSumIm), isFirst);
      let re = f64x2.add(evenGapRe, oddGapIm);
      let im = f64x2.sub(evenGapIm, oddGapRe);
      put(toRe + out + step, timesRe(re, im, w1Re, w1Im), isFirst);
      put(toIm + out + step, timesIm(re, im, w1Re, w1Im), isFirst);
      re = f64x2.sub(evenSumRe, oddSumRe);
      im = f64x2.sub(evenSumIm, oddSumIm);
      put(toRe + out + 2 * step, timesRe(re, im, w2Re, w2Im), isFirst);
      put(toIm + out + 2 * step, timesIm(re, im, w2Re, w2Im), isFirst);
      re = f64x2.sub(evenGapRe, oddGapIm);
      im = f64x2.add(evenGapIm, oddGapRe);
      put(toRe + out + 3 * step, timesRe(re, im, w3Re, w3Im), isFirst);
      put(toIm + out + 3 * step, timesIm(re, im, w3Re, w3Im), isFirst);
    }
  }
}

/** The last pass when the length is 2·4ⁿ, in place, on the real or the imaginary part. */
export function radix2Pass(length: usize, part: usize): void {
  const half: usize = 4 * length;
  for (let at = part; at < part + half; at += 16) {
    const a = v128.load(at);
    const b = v128.load(at + half);
    v128.store(at, f64x2.add(a, b));
    v128.store(at + half, f64x2.sub(a, b));
  }
}

/** The last pass when the length is 3·4ⁿ, in place. */
export function radix3Pass(length: usize, re: usize, im: usize): void {
  const third: usize = 8 * (length / 3);
  const half = f64x2.splat(0.5);
  const sin = f64x2.splat(sqrt(0.75));
  for (const end = re + third; re < end; re += 16, im += 16) {
    const sumRe = f64x2.add(v128.load(re + third), v128.load(re + 2 * third));
    const sumIm = f64x2.add(v128.load(im + third), v128.load(im + 2 * third));
    const gapRe = f64x2.mul(sin, f64x2.sub(v128.load(re + third), v128.load(re + 2 * third)));
    const gapIm = f64x2.mul(sin, f64x2.sub(v128.load(im + third), v128.load(im + 2 * third)));
    const restRe = f64x2.sub(v128.load(re), f64x2.mul(half, sumRe));
    const restIm = f64x2.sub(v128.load(im), f64x2.mul(half, sumIm));
    v128.store(re, f64x2.add(v128.load(re), sumRe));
    v128.store(im, f64x2.add(v128.load(im), sumIm));
    v128.store(re + third, f64x2.add(restRe, gapIm));
    v128.store(im + third, f64x2.sub(restIm, gapRe));
    v128.store(re + 2 * third, f64x2.sub(restRe, gapIm));
    v128.store(im + 2 * third, f64x2.add(restIm, gapRe));
  }
}

/** Multiplies two complex arrays point by point, in place. */
export function multiplyComplex(
  length: usize,
  re: usize,
  im: usize,
  byRe: usize,
  byIm: usize,
): void {
  for (let at: usize = 0; at < 8 * length; at += 16) {
    const ownRe = v128.load(re + at);
    const ownIm = v128.load(im + at);
    v128.store(re + at, timesRe(ownRe, ownIm, v128.load(byRe + at), v128.load(byIm + at)));
    v128.store(im + at, timesIm(ownRe, ownIm, v128.load(byRe + at), v128.load(byIm + at)));
  }
}
