import { quantile } from "d3-array";
import type { Complex, ComplexArray } from "../../math/complex.js";
import { Passes } from "./passes.js";
import { NO_PHASE } from "./phase.js";

/** The noise of single points decides more than that of their means does. */
const NOISE_SAMPLES = { points: 1024, means: 256 } as const;
const BASELINE_SEGMENTS = 16;

/** A complex spectrum, prepared for questions whose answers do not depend on its zero-order phase. */
export class Profile {
  readonly length: number;
  /** Of the points' magnitudes. */
  readonly rootMeanSquare: number;
  private readonly noiseByWidth = new Map<number, number>();

  /** Of the spectrum after `phase`. All profiles share their memory, so only the latest can be used. */
  constructor(
    spectrum: ComplexArray,
    phase = NO_PHASE,
    private readonly passes = new Passes(spectrum.re.length),
  ) {
    this.length = passes.length;
    this.rootMeanSquare = passes.accumulate(spectrum, phase);
  }

  /** The mean of `width` points from `start` on. */
  mean(start: number, width: number): Complex {
    const { sums } = this.passes;
    return {
      re: (sums[2 * (start + width)] - sums[2 * start]) / width,
      im: (sums[2 * (start + width) + 1] - sums[2 * start + 1]) / width,
    };
  }

  /** How far the `width` points about a point stand out from as many on either side. */
  prominence(center: number, width: number): number {
    return this.greatestProminence(width, center, center + 1);
  }

  /** At every `stride`-th point from `first` to before `end`. */
  greatestProminence(width: number, first: number, end: number, stride = 1): number {
    const { kernels, sums } = this.passes;
    const half = width >> 1;
    const from = Math.max(width, first - half);
    const last = Math.min(end - 1 - half, this.length - 2 * width);
    return (
      Math.sqrt(kernels.greatestExcess(sums.byteOffset, width, from, last, stride)) / (2 * width)
    );
  }

  /** The first point from `first` on whose prominence is above `threshold`, or else the length. */
  firstProminent(width: number, first: number, threshold: number): number {
    const { kernels, sums } = this.passes;
    const half = width >> 1;
    const [from, last] = [Math.max(width, first - half), this.length - 2 * width];
    const level = (2 * width * threshold) ** 2;
    const start = kernels.firstExcessAbove(sums.byteOffset, width, from, last, level);
    return start > last ? this.length : start + half;
  }

  /** σ of either part of a mean of `width` points. Windows correlate the noise, so it is measured. */
  noise(width: number): number {
    let sigma = this.noiseByWidth.get(width);
    if (sigma !== undefined) return sigma;
    const lag = Math.max(width, this.length >> 9);
    const room = this.length - 2 * lag - width;
    const samples = NOISE_SAMPLES[width === 1 ? "points" : "means"];
    const bends = new Float64Array(Math.max(0, Math.min(samples, room)));
    const { sums } = this.passes;
    const bendAt = (at: number): number => sums[at] - 2 * sums[at + 2 * lag] + sums[at + 4 * lag];
    for (let k = 0; k < bends.length; k++) {
      const start = 2 * Math.floor((k * room) / bends.length);
      const real = bendAt(start + 2 * width) - bendAt(start);
      const imaginary = bendAt(start + 2 * width + 1) - bendAt(start + 1);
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
