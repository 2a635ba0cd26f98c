import { quantile } from "d3-array";
import type { Complex, ComplexArray } from "../../math/complex.js";
import { PhasingPasses } from "./passes.js";
import { NO_PHASE } from "./phase.js";

/** How many samples estimate the noise. That of single points matters more than that of means. */
const NOISE_SAMPLES = { points: 1024, means: 256 } as const;
const CORRELATED_MEANS = 4;
const BASELINE_SEGMENTS = 16;

/**
 * The cumulative sums of a complex spectrum, which give the mean of any stretch in constant time.
 * Prominence, noise and baseline level are magnitudes, and so independent of the zero-order phase.
 */
export class CumulativeProfile {
  readonly length: number;
  /** √mean(re² + im²) over all points. */
  readonly rootMeanSquare: number;
  private readonly noiseByWidth = new Map<number, number>();

  /** Applies `phase` first. All profiles share their memory, so only the latest can be used. */
  constructor(
    spectrum: ComplexArray,
    phase = NO_PHASE,
    private readonly passes = new PhasingPasses(spectrum.re.length),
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

  /** |mean of the `width` points about `center` − mean of as many points on either side|. */
  prominence(center: number, width: number): number {
    return this.greatestProminence(width, center, center + 1);
  }

  /** The largest prominence at every `stride`-th point from `first` to before `end`. */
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

  /**
   * σ of the real or imaginary part of a mean of `width` points, from second differences ("bends")
   * of such means. Apodisation correlates the noise, so σ does not fall as 1/√width. This is not
   * the spectrum's noise of `NoisePoints`, which needs real points on a level baseline: before
   * phasing, tails fill the empty parts, and what counts is how a mean departs from its neighbours.
   */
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

  /**
   * The σ that independent means of `width` points would need, to leave a fit that spans a few of
   * them as uncertain as these correlated ones do.
   */
  effectiveNoise(width: number): number {
    const ofSpan = this.noise(CORRELATED_MEANS * width) * Math.sqrt(CORRELATED_MEANS);
    return Math.max(this.noise(width), ofSpan);
  }

  /** The baseline's distance from zero: the median magnitude of the means of about 16 segments. */
  baselineLevel(): number {
    const width = Math.floor(this.length / BASELINE_SEGMENTS) || 1;
    const levels = Array.from({ length: Math.floor(this.length / width) }, (_, segment) => {
      const { re, im } = this.mean(segment * width, width);
      return Math.hypot(re, im);
    });
    return quantile(levels, 0.5) ?? 0;
  }
}
