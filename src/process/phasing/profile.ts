import { quantile } from "d3-array";
import { zeros, type Complex, type ComplexArray } from "../complex.js";

const NOISE_SAMPLES = 1024;
const BASELINE_SEGMENTS = 16;

/** A complex spectrum, prepared for questions whose answers do not depend on its zero-order phase. */
export class Profile {
  readonly length: number;
  private readonly sums: ComplexArray;
  private readonly noiseByWidth = new Map<number, number>();

  constructor(readonly spectrum: ComplexArray) {
    const { re, im } = spectrum;
    this.length = re.length;
    const sums = zeros(re.length + 1);
    for (let i = 0; i < re.length; i++) {
      sums.re[i + 1] = sums.re[i] + re[i];
      sums.im[i + 1] = sums.im[i] + im[i];
    }
    this.sums = sums;
  }

  /** The mean of `width` points from `start` on. */
  mean(start: number, width: number): Complex {
    const { re, im } = this.sums;
    return {
      re: (re[start + width] - re[start]) / width,
      im: (im[start + width] - im[start]) / width,
    };
  }

  /** At each point, how far the `width` points there stand out from as many on either side. */
  prominence(width: number, into: Float64Array): void {
    const { re, im } = this.sums;
    const half = width >> 1;
    into.fill(0);
    for (let a = 0, end = this.length - 3 * width; a <= end; a++) {
      const [b, c, d] = [a + width, a + 2 * width, a + 3 * width];
      const real = 3 * (re[c] - re[b]) - (re[d] - re[a]);
      const imaginary = 3 * (im[c] - im[b]) - (im[d] - im[a]);
      into[b + half] = Math.sqrt(real * real + imaginary * imaginary) / (2 * width);
    }
  }

  /** σ of either part of a mean of `width` points. Windows correlate the noise, so it is measured. */
  noise(width: number): number {
    let sigma = this.noiseByWidth.get(width);
    if (sigma !== undefined) return sigma;
    const lag = Math.max(width, this.length >> 9);
    const room = this.length - 2 * lag - width;
    const bends = new Float64Array(Math.max(0, Math.min(NOISE_SAMPLES, room))).map((_, k, all) => {
      const start = Math.floor((k * room) / all.length);
      const [a, b, c] = [0, lag, 2 * lag].map((offset) => this.mean(start + offset, width));
      return Math.sqrt((a.re - 2 * b.re + c.re) ** 2 + (a.im - 2 * b.im + c.im) ** 2);
    });
    // The lower quartile of a Rayleigh distribution is 0.7585 σ, and a bend has √6 times the noise.
    sigma = (quantile(bends, 0.25) ?? 0) / (0.7585 * Math.sqrt(6));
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
