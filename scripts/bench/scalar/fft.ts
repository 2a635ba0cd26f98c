// `fftInPlace` of src/math/fft.ts in plain JavaScript.
import { copyInto, zeros, type ComplexArray } from "../../../src/math/complex.js";
import { nextFastLength, swappedParts } from "../../../src/math/stockham.js";

type Transform = (values: ComplexArray) => void;

/** One radix-4 pass of Stockham's algorithm, over `stride` interleaved transforms. */
function radix4Pass(
  from: ComplexArray,
  to: ComplexArray,
  stride: number,
  twiddles: ComplexArray,
): void {
  const { re: xRe, im: xIm } = from;
  const { re: yRe, im: yIm } = to;
  const quarter = xRe.length >> 2;
  for (let group = 0; group < quarter; group += stride) {
    const w1Re = twiddles.re[group];
    const w1Im = twiddles.im[group];
    const w2Re = w1Re * w1Re - w1Im * w1Im;
    const w2Im = 2 * w1Re * w1Im;
    const w3Re = w1Re * w2Re - w1Im * w2Im;
    const w3Im = w1Re * w2Im + w1Im * w2Re;
    for (let a = group, out = 4 * group; a < group + stride; a++, out++) {
      const b = a + quarter;
      const c = b + quarter;
      const d = c + quarter;
      const evenSumRe = xRe[a] + xRe[c];
      const evenSumIm = xIm[a] + xIm[c];
      const evenGapRe = xRe[a] - xRe[c];
      const evenGapIm = xIm[a] - xIm[c];
      const oddSumRe = xRe[b] + xRe[d];
      const oddSumIm = xIm[b] + xIm[d];
      const oddGapRe = xRe[b] - xRe[d];
      const oddGapIm = xIm[b] - xIm[d];
      yRe[out] = evenSumRe + oddSumRe;
      yIm[out] = evenSumIm + oddSumIm;
      let re = evenGapRe + oddGapIm;
      let im = evenGapIm - oddGapRe;
      yRe[out + stride] = re * w1Re - im * w1Im;
      yIm[out + stride] = re * w1Im + im * w1Re;
      re = evenSumRe - oddSumRe;
      im = evenSumIm - oddSumIm;
      yRe[out + 2 * stride] = re * w2Re - im * w2Im;
      yIm[out + 2 * stride] = re * w2Im + im * w2Re;
      re = evenGapRe - oddGapIm;
      im = evenGapIm + oddGapRe;
      yRe[out + 3 * stride] = re * w3Re - im * w3Im;
      yIm[out + 3 * stride] = re * w3Im + im * w3Re;
    }
  }
}

/** The last pass of an odd power of two, which has no twiddles. */
function radix2Pass(from: Float64Array, to: Float64Array): void {
  const half = from.length >> 1;
  for (let i = 0; i < half; i++) {
    const gap = from[i] - from[i + half];
    to[i] = from[i] + from[i + half];
    to[i + half] = gap;
  }
}

/** The last pass, of radix 3, for a length of three times a power of four. */
function radix3Pass({ re: xRe, im: xIm }: ComplexArray, { re: yRe, im: yIm }: ComplexArray): void {
  const third = xRe.length / 3;
  const sin = Math.sqrt(0.75);
  for (let a = 0, b = third, c = 2 * third; a < third; a++, b++, c++) {
    const sumRe = xRe[b] + xRe[c];
    const sumIm = xIm[b] + xIm[c];
    const gapRe = sin * (xRe[b] - xRe[c]);
    const gapIm = sin * (xIm[b] - xIm[c]);
    const restRe = xRe[a] - sumRe / 2;
    const restIm = xIm[a] - sumIm / 2;
    yRe[a] = xRe[a] + sumRe;
    yIm[a] = xIm[a] + sumIm;
    yRe[b] = restRe + gapIm;
    yIm[b] = restIm - gapRe;
    yRe[c] = restRe - gapIm;
    yIm[c] = restIm + gapRe;
  }
}

function quickPlan(length: number): Transform {
  const twiddles = zeros(length >> 2);
  for (let k = 0; k < length >> 2; k++) {
    twiddles.re[k] = Math.cos((2 * Math.PI * k) / length);
    twiddles.im[k] = -Math.sin((2 * Math.PI * k) / length);
  }
  const other = zeros(length);
  return (values) => {
    let [from, to] = [values, other];
    let stride = 1;
    for (; 4 * stride <= length; stride *= 4) {
      radix4Pass(from, to, stride, twiddles);
      [from, to] = [to, from];
    }
    if (length === 3 * stride) radix3Pass(from, values);
    else if (length === 2 * stride) {
      radix2Pass(from.re, values.re);
      radix2Pass(from.im, values.im);
    } else if (from !== values) copyInto(values, from);
  };
}

function multiply(a: ComplexArray, b: ComplexArray, to: ComplexArray, length: number): void {
  for (let i = 0; i < length; i++) {
    const re = a.re[i] * b.re[i] - a.im[i] * b.im[i];
    to.im[i] = a.re[i] * b.im[i] + a.im[i] * b.re[i];
    to.re[i] = re;
  }
}

/**
 * Bluestein: as 2kn = k² + n² − (k − n)², a DFT of any length is a convolution with a chirp.
 * The points from `used` on are zero, which shortens it.
 */
function chirpPlan(length: number, used: number): Transform {
  const padded = nextFastLength(length + used - 1);
  const transform = quickPlan(padded);
  const chirp = zeros(length);
  const kernel = zeros(padded);
  for (let n = 0; n < length; n++) {
    const radians = (Math.PI * ((n * n) % (2 * length))) / length;
    chirp.re[n] = Math.cos(radians);
    chirp.im[n] = -Math.sin(radians);
    kernel.re[n] = chirp.re[n] / padded;
    kernel.im[n] = -chirp.im[n] / padded;
  }
  for (const half of [kernel.re, kernel.im])
    half.set(half.slice(1, used).reverse(), padded - used + 1);
  transform(kernel);
  const work = zeros(padded);
  return (values) => {
    multiply(values, chirp, work, used);
    work.re.fill(0, used);
    work.im.fill(0, used);
    transform(work);
    multiply(work, kernel, work, padded);
    transform(swappedParts(work));
    multiply(work, chirp, values, length);
  };
}

/** For values that are zero from `used` on. */
export function fftPlan(length: number, used = length): Transform {
  return length === nextFastLength(length) ? quickPlan(length) : chirpPlan(length, used);
}
