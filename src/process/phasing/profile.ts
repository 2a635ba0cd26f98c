import { quantile } from "d3-array";
import { scratch, type Complex, type ComplexArray } from "../complex.js";

/** The noise of single points decides more than that of their means does. */
const NOISE_SAMPLES = { points: 1024, means: 256 } as const;
const BASELINE_SEGMENTS = 16;

const sharedSums = scratch();

function accumulate(values: Float64Array, sums: Float64Array): void {
  for (let i = 0, sum = 0; i < values.length; i++) sums[i + 1] = sum += values[i];
}

/** A complex spectrum, prepared for questions whose answers do not depend on its zero-order phase. */
export class Profile {
  readonly length: number;
  private readonly sums: ComplexArray;
  private readonly noiseByWidth = new Map<number, number>();

  /** All profiles share their memory, so only the latest can be used. */
  constructor({ re, im }: ComplexArray) {
    this.length = re.length;
    this.sums = sharedSums(re.length + 1);
    accumulate(re, this.sums.re);
    accumulate(im, this.sums.im);
  }

  /** The mean of `width` points from `start` on. */
  mean(start: number, width: number): Complex {
    const { re, im } = this.sums;
    return {
      re: (re[start + width] - re[start]) / width,
      im: (im[start + width] - im[start]) / width,
    };
  }

  /** How far the `width` points about a point stand out from as many on either side. */
  prominence(center: number, width: number): number {
    return this.greatestProminence(width, center, center + 1);
  }

  /** At every `stride`-th point from `first` to before `end`. */
  greatestProminence(width: number, first: number, end: number, stride = 1): number {
    const { re, im } = this.sums;
    const half = width >> 1;
    const last = Math.min(end - 1 - half, this.length - 2 * width);
    let most = 0;
    for (let from = Math.max(width, first - half); from <= last; from += stride) {
      const to = from + width;
      const real = 3 * (re[to] - re[from]) - (re[to + width] - re[from - width]);
      const imaginary = 3 * (im[to] - im[from]) - (im[to + width] - im[from - width]);
      if (real * real + imaginary * imaginary > most) most = real * real + imaginary * imaginary;
    }
    return Math.sqrt(most) / (2 * width);
  }

  /** σ of either part of a mean of `width` points. Windows correlate the noise, so it is measured. */
  noise(width: number): number {
    let sigma = this.noiseByWidth.get(width);
    if (sigma !== undefined) return sigma;
    const lag = Math.max(width, this.length >> 9);
    const room = this.length - 2 * lag - width;
    const samples = NOISE_SAMPLES[width === 1 ? "points" : "means"];
    const bends = new Float64Array(Math.max(0, Math.min(samples, room)));
    const bendAt = (sums: Float64Array, at: number): number =>
      sums[at] - 2 * sums[at + lag] + sums[at + 2 * lag];
    const { re, im } = this.sums;
    for (let k = 0; k < bends.length; k++) {
      const start = Math.floor((k * room) / bends.length);
      const real = bendAt(re, start + width) - bendAt(re, start);
      const imaginary = bendAt(im, start + width) - bendAt(im, start);
      bends[k] = Math.sqrt(real * real + imaginary * imaginary) / width;
    }
    // The lower quartile of a Rayleigh distribution is 0.7585 σ, and a bend has √6 times the noise.
    sigma = (bends.sort().at(bends.length >> 2) ?? 0) / (0.7585 * Math.sqrt(6));
    this.noiseByWidth.set(width, sigma);
    return sigma;
  }

  /** How far from zero the spectrum typically lies, once its noise is averaged away. */
  baselineLevel(): number {
    const width = Math.floor(this.length / BASELINE_SEGMENTS) || 1;
    const levels = Array.from({ length: Math.floor(this.length / width) }, (_, segment) => {
      const { re, im } = this.mean(segment * width, width);
      return Math.hypot(re, im);
    });
    return quantile(levels, 0.5) ?? 0;
  }
}
