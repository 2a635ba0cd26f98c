import { copyInto, part, scaleInPlace, type ComplexArray } from "./complex.js";
import { nextFastLength, Stockham, swappedParts } from "./stockham.js";

type Transform = (values: ComplexArray) => void;
type Convolution = (values: Float64Array, lags: readonly number[]) => Float64Array;

/** All FIDs of an array have one length, so a few cached FFT plans are enough. */
const PLANS_KEPT = 6;
const transforms = new Map<string, Transform>();
const convolutions = new Map<string, Convolution>();

function cachedPlan<Plan>(plans: Map<string, Plan>, key: string, make: () => Plan): Plan {
  let plan = plans.get(key);
  if (!plan) {
    if (plans.size === PLANS_KEPT) plans.clear();
    plans.set(key, (plan = make()));
  }
  return plan;
}

export function nextPowerOfTwo(length: number): number {
  return 2 ** Math.ceil(Math.log2(length));
}

function stockhamPlan(length: number): Transform {
  const fft = new Stockham(length, 0);
  return (values) => {
    copyInto(fft.values, values);
    fft.transform();
    copyInto(values, fft.values);
  };
}

/** Writes FFT(kernel)/N to `target`, as `convolve` needs it. The kernel is in `fft.values`. */
function transformKernel(fft: Stockham, target: ComplexArray): void {
  fft.transform();
  copyInto(target, fft.values);
  scaleInPlace(target.re, 1 / fft.length);
  scaleInPlace(target.im, 1 / fft.length);
}

/** Bluestein's chirp, exp(−πj·n²/N). The second half mirrors the first, with the sign (−1)^N. */
function fillChirp({ re, im }: ComplexArray): void {
  const { length } = re;
  const mirrored = length % 2 === 0 ? 1 : -1;
  re[0] = 1;
  for (let n = 1, square = 1; 2 * n <= length; square = (square + 2 * n++ + 1) % (2 * length)) {
    const radians = (Math.PI * square) / length;
    re[length - n] = mirrored * (re[n] = Math.cos(radians));
    im[length - n] = mirrored * (im[n] = -Math.sin(radians));
  }
}

/**
 * Bluestein's algorithm: as 2kn = k² + n² − (k − n)², a DFT of any length is a convolution with a
 * chirp. The points from `used` on are zero (zero filling), which shortens the convolution.
 */
function bluesteinPlan(length: number, used: number): Transform {
  const fft = new Stockham(nextFastLength(length + used - 1), 2);
  const [chirp, kernel] = [fft.newFactors(length), fft.newFactors()];
  fillChirp(chirp);
  scaleInPlace(copyInto(fft.values, chirp).im.subarray(0, length), -1);
  for (const half of [fft.values.re, fft.values.im]) {
    const negativeLags = half.subarray(fft.length - used + 1);
    negativeLags.set(half.subarray(1, used));
    negativeLags.reverse();
  }
  transformKernel(fft, kernel);
  return (values) => {
    copyInto(fft.values, part(values, 0, used));
    fft.multiply(chirp, used);
    fft.values.re.fill(0, used);
    fft.values.im.fill(0, used);
    fft.convolve(kernel);
    fft.multiply(chirp, length);
    copyInto(values, part(fft.values, 0, length));
  };
}

function isZeroFrom({ re, im }: ComplexArray, start: number): boolean {
  for (let i = start; i < re.length; i++) if (re[i] !== 0 || im[i] !== 0) return false;
  return true;
}

/** Discrete Fourier transform, unscaled, for any N: X[k] = Σ x[n]·exp(−2πj·kn/N). */
export function fftInPlace(values: ComplexArray): void {
  const { length } = values.re;
  const half = Math.ceil(length / 2);
  const isFast = length === nextFastLength(length);
  const used = !isFast && isZeroFrom(values, half) ? half : length;
  const make = (): Transform => (isFast ? stockhamPlan(length) : bluesteinPlan(length, used));
  cachedPlan(transforms, `${length} ${used}`, make)(values);
}

/** x[n] = (1/N)·Σ X[k]·exp(2πj·kn/N). */
export function inverseFftInPlace(values: ComplexArray): void {
  const { re, im } = values;
  fftInPlace(swappedParts(values));
  for (let i = 0; i < re.length; i++) {
    re[i] /= re.length;
    im[i] /= re.length;
  }
}

/** FFT convolution. The last kernel's transform is cached, since a kernel is usually reused. */
function convolutionPlan(padded: number): Convolution {
  const fft = new Stockham(padded, 1);
  const kernel = fft.newFactors();
  let kernelLags: readonly number[] = [];
  return (values, lags) => {
    if (lags.length !== kernelLags.length || lags.some((lag, at) => lag !== kernelLags[at])) {
      // An interruption must not leave half a kernel in use.
      kernelLags = [NaN];
      const { re, im } = fft.values;
      re.fill(0).set(lags);
      im.fill(0);
      for (let lag = 1; lag < lags.length; lag++) re[padded - lag] = lags[lag];
      transformKernel(fft, kernel);
      kernelLags = [...lags];
    }
    fft.values.re.fill(0, values.length).set(values);
    fft.values.im.fill(0);
    fft.convolve(kernel);
    return fft.values.re.slice(0, values.length);
  };
}

/** Σ values[k]·lags[|i − k|] at each i: the product with a symmetric Toeplitz matrix. */
export function convolveSymmetric(values: Float64Array, lags: readonly number[]): Float64Array {
  const padded = nextFastLength(Math.max(values.length, lags.length) + lags.length);
  return cachedPlan(convolutions, String(padded), () => convolutionPlan(padded))(values, lags);
}
