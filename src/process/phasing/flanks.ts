// At a distance u from any line or multiplet, the odd part of the spectrum is pure dispersion,
// ±j·area/(π·u), whatever the lineshape. The baseline and distant peaks only add a slope. So a fit
// of a/u + b·u to the flanks gives the phase as the angle of a.
import { median } from "d3-array";
import { dot, orthonormal } from "./orthonormal.js";
import { RADIANS_PER_DEGREE } from "./phase.js";
import type { CumulativeProfile } from "./profile.js";
import type { PhaseReading } from "./reading.js";

const BINS = 8;
/** Of the 2·BINS numbers, a and b take two each, and the line's width one. */
const DEGREES_OF_FREEDOM = 2 * BINS - 5;
/** Noise alone seldom leaves more residual variance than this many times its own. */
const CHANCE_VARIANCE = 1.5;
/**
 * Neighbours bend the flanks smoothly, so the fit takes up most of what they add. The phase is
 * then off by about this many times what the residual suggests.
 */
const HIDDEN_MISFIT = 5;
/** Where the same fit is tried beside a peak, in lengths of its flank. */
const DECOYS = [-5, -4, -3, -2, 2, 3, 4, 5];
/** The median of a Rayleigh distribution, in σ. */
const RAYLEIGH_MEDIAN = 1.177;
/** Readings with larger errors are dropped. */
const WORST_DEGREES = { noise: 20, bias: 10 } as const;

/** The flanks of a spectrum's peaks, from `gap` points outwards. */
export class Flanks {
  private readonly bin: number;
  private readonly reach: number;
  /** Unit vectors over the bins: u, and what 1/u and then 1/u³ add to it. */
  private readonly shapes: Float64Array[];
  /** The length of the part of 1/u that is no slope. */
  private readonly tailLength: number;
  private readonly odd = { re: new Float64Array(BINS), im: new Float64Array(BINS) };

  constructor(
    private readonly profile: CumulativeProfile,
    readonly gap: number,
  ) {
    const bin = (this.bin = Math.ceil(gap / 4));
    this.reach = gap + BINS * bin;
    const inner = new Float64Array(BINS).map((_, k) => gap + k * bin - 0.5);
    const tail = inner.map((u) => Math.log1p(bin / u) / bin);
    this.shapes = orthonormal([
      inner.map((u) => u + bin / 2),
      tail,
      inner.map((u) => u ** -2 - (u + bin) ** -2),
    ]);
    this.tailLength = dot(tail, this.shapes[1]);
  }

  private fits(center: number): boolean {
    return center >= this.reach && center + this.reach <= this.profile.length;
  }

  /** Fills `odd` with the odd part about `center`. */
  private load(center: number): void {
    const { profile, gap, bin, odd } = this;
    for (let k = 0, u = gap; k < BINS; k++, u += bin) {
      const right = profile.mean(center + u, bin);
      const left = profile.mean(center - u - bin + 1, bin);
      odd.re[k] = (right.re - left.re) / 2;
      odd.im[k] = (right.im - left.im) / 2;
    }
  }

  /** σ of what the fit finds beside the peak, where it should find only noise. */
  private clutter(center: number): number {
    const { odd, shapes, reach } = this;
    const sizes = DECOYS.filter((away) => this.fits(center + away * reach)).map((away) => {
      this.load(center + away * reach);
      return Math.sqrt(dot(odd.re, shapes[1]) ** 2 + dot(odd.im, shapes[1]) ** 2);
    });
    return (median(sizes) ?? 0) / RAYLEIGH_MEDIAN;
  }

  /** Undefined where the flanks are too noisy, too crowded, or reach past an edge. */
  read(center: number): PhaseReading | undefined {
    const { profile, bin, odd } = this;
    if (!this.fits(center)) return undefined;
    this.load(center);
    const [slope, tail, cubic] = this.shapes;
    const [re, im] = [dot(odd.re, tail), dot(odd.im, tail)];
    const size = Math.sqrt(re * re + im * im);
    const perDegree = size * RADIANS_PER_DEGREE;
    // White noise is the least there can be, and needs no estimate for this bin.
    if (!(profile.noise(1) / Math.sqrt(2 * bin) < WORST_DEGREES.noise * perDegree))
      return undefined;
    // A line's width adds a term in 1/u³ that is in phase with a, and so does no harm.
    const ofWidth = (re * dot(odd.re, cubic) + im * dot(odd.im, cubic)) / size;
    const explained = dot(odd.re, slope) ** 2 + dot(odd.im, slope) ** 2 + size ** 2 + ofWidth ** 2;
    const variance = (dot(odd.re, odd.re) + dot(odd.im, odd.im) - explained) / DEGREES_OF_FREEDOM;
    const noise = profile.noise(bin) / Math.SQRT2;
    const beyondNoise = (square: number): number =>
      Math.sqrt(Math.max(0, square - CHANCE_VARIANCE * noise ** 2));
    const ofMisfit = (HIDDEN_MISFIT * beyondNoise(variance)) / perDegree;
    if (!(ofMisfit < WORST_DEGREES.bias && noise < WORST_DEGREES.noise * perDegree))
      return undefined;
    const noiseDegrees = profile.effectiveNoise(bin) / Math.SQRT2 / perDegree;
    if (noiseDegrees > WORST_DEGREES.noise) return undefined;
    // A misfit that is lost in the noise can still bias the phase. The surroundings show how much.
    const ofClutter = Math.min(beyondNoise(this.clutter(center) ** 2), HIDDEN_MISFIT * noise);
    const biasDegrees = Math.max(ofMisfit, ofClutter / perDegree);
    if (biasDegrees > WORST_DEGREES.bias) return undefined;
    return {
      source: "peaks",
      place: center / profile.length,
      reach: this.gap / profile.length,
      degrees: 90 - Math.atan2(im, re) / RADIANS_PER_DEGREE,
      noiseDegrees,
      biasDegrees,
      area: (Math.PI * size) / this.tailLength,
    };
  }
}
