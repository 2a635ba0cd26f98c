import { floats } from "../../../../math/solver/arena.js";
import { noiseGram, type NoiseModel } from "../../../../math/solver/correlated-noise.js";
import { invertNormal } from "../../../../math/solver/covariance.js";
import { Design } from "../../../../math/solver/design.js";
import { dot, multiply, times } from "../../../../math/solver/matrices.js";
import {
  freeParameters,
  isFixed,
  isOnBound,
  type FitParameter,
  type Peak,
  type Sampling,
} from "../../../../math/solver/problem.js";
import { usualVariance } from "./fraction-uncertainty.js";
import { SLOT, SLOT_COUNT } from "./models.js";

/**
 * The two stages of a cluster fit, linearised at `values`: shapes from the sum of the reference
 * planes (`ofSum`), then each plane with some parameters frozen (`ofPlane`).
 */
export interface TwoStages {
  readonly sampling: Sampling;
  readonly peaks: readonly Peak[];
  readonly ofSum: readonly FitParameter[];
  readonly ofPlane: readonly FitParameter[];
  readonly values: Float64Array;
  /** Each peak's amplitude in the sum. */
  readonly inSum: Float64Array;
  readonly correlations?: NoiseModel["correlations"];
}

/** The noise of one point, in one plane and in the sum of the reference planes. */
export interface PlaneNoise {
  readonly variance: number;
  readonly varianceOfSum: number;
  /** Between the plane and the sum: ± `variance` for a reference plane, else 0. */
  readonly covariance: number;
  /** Each peak's amplitude in the plane over that in the sum. */
  readonly ratios: Float64Array;
  /** Each peak's amplitude in the plane. */
  readonly amplitudes: Float64Array;
}

/** A Lorentzian fraction that ended on 0 or 1, and so is left out of the covariance matrix. */
interface BoundFraction {
  readonly peak: number;
  readonly slot: number;
  /** Whether it was fitted to the sum, not to the plane. */
  readonly isFrozen: boolean;
  /** How each unknown's best value moves when this one changes by 1. */
  readonly follow: Float64Array;
  /** The standard deviation that it would have without bounds, at unit noise and amplitude. */
  readonly spread: number;
}

/** A peak's own Lorentzian fraction inside (0, 1), and how a quantity varies with it, at unit noise. */
interface InnerFraction {
  readonly peak: number;
  readonly slot: number;
  readonly value: number;
  /** The variance of amplitude × fraction. */
  readonly variance: number;
  /** Its covariance with the quantity through the plane's noise. */
  readonly ofPlane: number;
  /** If it was fitted to the sum: that through the shape of each peak. */
  readonly ofSum?: Float64Array;
}

/** How a quantity depends on one Lorentzian fraction, under the noise of a plane. */
export interface FractionEffect {
  readonly slot: number;
  /** The standard deviation that the fitted fraction would have without bounds. */
  readonly spread: number;
  /** The change of the quantity with the fraction, while all else follows. */
  readonly slope: number;
}

/**
 * The variance of one quantity at unit noise, in the notation of `TwoStageErrors`. `ofPlane` is
 * uᵀNu. `cross` holds dᵀWNu by peak, and `ofSum` dᵀWNWd by pair of peaks.
 */
export interface VarianceTerms {
  readonly ofPlane: number;
  readonly cross?: Float64Array;
  readonly ofSum?: Float64Array;
  /** For each bound fraction: the quantity's slope along `follow`, through each peak's shape. */
  readonly ofBounds?: readonly Float64Array[];
  readonly fractions?: readonly InnerFraction[];
}

/**
 * Standard errors of volumes, heights and shape parameters, by linear propagation of correlated
 * noise through both stages. The unknowns are the amplitudes, then amplitude × change for each
 * shape parameter, so that the normal matrix G = JᵀJ holds no amplitude and serves every plane.
 *
 * Let U and W be the inverses of G over the unknowns that the plane's fit and the sum's fit vary. A
 * quantity with the gradient c then changes by uᵀe + (r∘d)ᵀW·s. Here u = Uc; d is c − Gu on the
 * frozen parameters; r are the amplitude ratios; and e and s are Jᵀ times the noise of the plane
 * and of the sum. At unit noise their covariance is N = JᵀRJ, where R is the noise's correlation
 * matrix.
 *
 * Without `correlations` only the plane's fit counts and N = G, which gives peakipy's errors.
 */
export class TwoStageErrors {
  private readonly size: number;
  private readonly free: number[];
  private readonly normal: Float64Array;
  private readonly inverse: Float64Array;
  private readonly isUndetermined: Uint8Array;
  /** 1 for the parameters that were fitted to the sum, ended off their bounds, and were frozen. */
  private readonly isFrozen: Uint8Array;
  private readonly noise?: { n: Float64Array; wn: Float64Array; wnw: Float64Array };
  private readonly bounds: BoundFraction[] = [];

  constructor(private readonly stages: TwoStages) {
    const { sampling, peaks, ofSum, ofPlane, values, correlations } = stages;
    const free = freeParameters({ parameters: correlations ? ofSum : ofPlane });
    this.free = free;
    this.size = peaks.length + free.length;
    const design = new Design(sampling, peaks, free);
    design.evaluate(values);
    design.fillGram();
    this.normal = this.byUnknown(design, design.gram);
    const isBound = new Uint8Array(this.size);
    const isHeld = new Uint8Array(this.size);
    this.isFrozen = new Uint8Array(this.size);
    for (let place = 0; place < free.length; place++) {
      const [index, at] = [free[place], peaks.length + place];
      isBound[at] = Number(isOnBound(values[index], ofSum[index]));
      this.isFrozen[at] = Number(isBound[at] === 0 && isFixed(ofPlane[index]));
      isHeld[at] = isBound[at] | this.isFrozen[at];
    }
    ({ inverse: this.inverse, isUndetermined: this.isUndetermined } = invertNormal(
      this.normal,
      isHeld,
    ));
    if (!correlations) return;
    const { inverse: w, isUndetermined } = invertNormal(this.normal, isBound);
    for (let at = 0; at < this.size; at++) this.isUndetermined[at] |= isUndetermined[at];
    const n = this.byUnknown(design, noiseGram(design, { correlations }));
    const wn = multiply(w, n, this.size);
    this.noise = { n, wn, wnw: multiply(wn, w, this.size) };
    free.forEach((index, place) => {
      if (isBound[peaks.length + place] === 0 || index % SLOT_COUNT < SLOT.fractionX) return;
      const isFrozen = isFixed(ofPlane[index]);
      this.addBound(place, isFrozen, isFrozen ? w : this.inverse);
    });
  }

  private addBound(place: number, isFrozen: boolean, inverse: Float64Array): void {
    const { size, normal } = this;
    const at = this.stages.peaks.length + place;
    const column = normal.subarray(at * size, (at + 1) * size);
    const follow = times(inverse, column);
    for (let i = 0; i < size; i++) follow[i] = Number(i === at) - follow[i];
    const spread = Math.sqrt(this.formOf(follow)) / Math.abs(dot(column, follow));
    const [peak, slot] = [Math.floor(this.free[place] / SLOT_COUNT), this.free[place] % SLOT_COUNT];
    this.bounds.push({ peak, slot, isFrozen, follow, spread });
  }

  /**
   * Sums a Gram matrix of terms into one of unknowns. A fraction shared by both axes has two terms.
   */
  private byUnknown(
    { termCount, termPeaks, termParameters }: Design,
    gram: Float64Array,
  ): Float64Array {
    const { size } = this;
    const first = this.stages.peaks.length;
    const matrix = floats(size * size);
    for (let s = 0; s < termCount; s++) {
      const i = termParameters[s] < 0 ? termPeaks[s] : first + termParameters[s];
      for (let t = 0; t < termCount; t++) {
        const j = termParameters[t] < 0 ? termPeaks[t] : first + termParameters[t];
        matrix[i * size + j] += gram[s * termCount + t];
      }
    }
    return matrix;
  }

  /**
   * The variance terms of a peak's amplitude × f(shape), where f has the value `factor` and this
   * gradient by slot. f = 1 gives the volume, and `unitHeight` the height.
   */
  varianceTermsOf(peak: number, factor = 1, gradient?: Float64Array): VarianceTerms {
    const first = this.stages.peaks.length;
    if (this.isUndetermined[peak]) return { ofPlane: NaN };
    const c = floats(this.size);
    c[peak] = factor;
    for (let place = 0; gradient && place < this.free.length; place++) {
      const slot = this.free[place] - peak * SLOT_COUNT;
      if (slot >= 0 && slot < SLOT_COUNT) c[first + place] = gradient[slot];
    }
    const u = times(this.inverse, c);
    const ofPlane = this.formOf(u);
    if (!this.noise) return { ofPlane };
    const [gu, wnu] = [times(this.normal, u), times(this.noise.wn, u)];
    const ofBounds = this.bounds.map(({ follow }) => {
      const slopes = floats(first);
      for (let i = first; i < this.size; i++)
        slopes[Math.floor(this.free[i - first] / SLOT_COUNT)] += (c[i] - gu[i]) * follow[i];
      return slopes;
    });
    const cross = floats(first);
    const ofSum = floats(first * first);
    for (let i = first; i < this.size; i++) {
      if (this.isFrozen[i] === 0) continue;
      const p = Math.floor(this.free[i - first] / SLOT_COUNT);
      cross[p] += (c[i] - gu[i]) * wnu[i];
      for (let j = first; j < this.size; j++) {
        if (this.isFrozen[j] === 0) continue;
        const q = Math.floor(this.free[j - first] / SLOT_COUNT);
        ofSum[p * first + q] += (c[i] - gu[i]) * this.noise.wnw[i * this.size + j] * (c[j] - gu[j]);
      }
    }
    const fractions: InnerFraction[] = [];
    for (const slot of first === 1 ? [SLOT.fractionX, SLOT.fractionY] : []) {
      const index = peak * SLOT_COUNT + slot;
      const [place, value] = [this.free.indexOf(index), this.stages.values[index]];
      const at = first + place;
      if (place < 0 || value === 0 || value === 1 || this.isUndetermined[at]) continue;
      if (this.isFrozen[at]) {
        const row = this.noise.wnw.subarray(at * this.size);
        const byPeak = floats(first);
        for (let i = first; i < this.size; i++)
          if (this.isFrozen[i])
            byPeak[Math.floor(this.free[i - first] / SLOT_COUNT)] += (c[i] - gu[i]) * row[i];
        fractions.push({ peak, slot, value, variance: row[at], ofPlane: wnu[at], ofSum: byPeak });
      } else {
        const v = this.inverse.subarray(at * this.size, (at + 1) * this.size);
        const nv = times(this.noise.n, v);
        fractions.push({ peak, slot, value, variance: dot(v, nv), ofPlane: dot(u, nv) });
      }
    }
    return { ofPlane, cross, ofSum, ofBounds, fractions };
  }

  /**
   * What linear propagation overstates for a weak peak, whose fraction it lets stray beyond 0 and 1:
   * slope²·(spread² − `usualVariance`), of the variance that the fraction explains. Of two fractions,
   * which may explain the same, the larger counts. This holds for a peak that is fitted alone: in a
   * cluster, the neighbours' shapes take up what a bounded fraction cannot.
   */
  private excessOfFractions(
    { fractions = [] }: VarianceTerms,
    noise: PlaneNoise,
    isShared: boolean,
  ): number {
    let excess = 0;
    for (const fraction of fractions) {
      if ((fraction.ofSum !== undefined) !== isShared) continue;
      const { spread, slope } = this.innerEffect(fraction, noise);
      const beyond = spread ** 2 - usualVariance(fraction.value, spread);
      if (beyond > 0) excess = Math.max(excess, beyond * slope ** 2);
    }
    return excess;
  }

  private innerEffect(
    { peak, slot, variance, ofPlane, ofSum }: InnerFraction,
    noise: PlaneNoise,
  ): FractionEffect {
    const own = variance * (ofSum ? noise.varianceOfSum : noise.variance);
    const covariance = ofSum
      ? noise.covariance * ofPlane + noise.varianceOfSum * dot(ofSum, noise.ratios)
      : noise.variance * ofPlane;
    const amplitude = (ofSum ? this.stages.inSum : noise.amplitudes)[peak];
    const spread = Math.sqrt(own) / Math.abs(amplitude);
    return { slot, spread, slope: (amplitude * covariance) / own };
  }

  private boundEffect(
    { peak, slot, isFrozen, spread }: BoundFraction,
    slopes: Float64Array,
    noise: PlaneNoise,
  ): FractionEffect {
    const amplitude = (isFrozen ? this.stages.inSum : noise.amplitudes)[peak];
    const sigma = Math.sqrt(isFrozen ? noise.varianceOfSum : noise.variance);
    const slope = amplitude * (isFrozen ? dot(slopes, noise.ratios) : slopes[peak]);
    return { slot, spread: (spread * sigma) / Math.abs(amplitude), slope };
  }

  /** Those of a peak's own fractions whose bounds `errorOf` allows for. */
  fractionEffects(peak: number, terms: VarianceTerms, noise: PlaneNoise): FractionEffect[] {
    const effects = (terms.fractions ?? []).map((fraction) => this.innerEffect(fraction, noise));
    terms.ofBounds?.forEach((slopes, k) => {
      if (this.bounds[k].peak === peak)
        effects.push(this.boundEffect(this.bounds[k], slopes, noise));
    });
    return effects;
  }

  /** The quadratic form uᵀNu. For independent points N is G. */
  private formOf(u: Float64Array): number {
    return dot(u, times(this.noise?.n ?? this.normal, u));
  }

  /** The variance due to fractions on a bound: those that the planes share, or else the others. */
  private varianceOfBounds(
    { ofBounds = [] }: VarianceTerms,
    noise: PlaneNoise,
    isShared: boolean,
  ): number {
    let variance = 0;
    for (let k = 0; k < ofBounds.length; k++) {
      if (this.bounds[k].isFrozen !== isShared) continue;
      const { spread, slope } = this.boundEffect(this.bounds[k], ofBounds[k], noise);
      variance += slope ** 2 * usualVariance(0, spread);
    }
    return variance;
  }

  /**
   * `amp_plane_err` and `height_plane_err`, the part of `errorOf` that is independent from plane to
   * plane: √(σ²·uᵀNu + the variance due to the plane's own fractions on a bound), less
   * `excessOfFractions`.
   */
  planeErrorOf(terms: VarianceTerms, noise: PlaneNoise): number {
    const ofFractions =
      this.varianceOfBounds(terms, noise, false) - this.excessOfFractions(terms, noise, false);
    return Math.sqrt(noise.variance * terms.ofPlane + ofFractions);
  }

  /**
   * `amp_err` and `height_err`. With the plane's covariance with the sum, cov, the square is
   *   plane error² + 2·cov·(r∘d)ᵀWNu + σ_sum²·(r∘d)ᵀWNW(r∘d)
   * plus the variance due to shared fractions on a bound, less their `excessOfFractions`.
   */
  errorOf(terms: VarianceTerms, noise: PlaneNoise): number {
    const { cross, ofSum } = terms;
    const { ratios } = noise;
    let variance = this.planeErrorOf(terms, noise) ** 2 + this.varianceOfBounds(terms, noise, true);
    for (let p = 0; cross && ofSum && p < ratios.length; p++) {
      variance += 2 * noise.covariance * ratios[p] * cross[p];
      for (let q = 0; q < ratios.length; q++)
        variance += noise.varianceOfSum * ratios[p] * ofSum[p * ratios.length + q] * ratios[q];
    }
    return Math.sqrt(variance - this.excessOfFractions(terms, noise, true));
  }

  /**
   * The standard error of a shape parameter: NaN if undetermined or on a bound, and 0 if fixed.
   * Without `correlations`, it is also 0 if frozen in the plane's fit.
   */
  parameterError(index: number, noise: PlaneNoise): number {
    const { size, stages } = this;
    const place = this.free.indexOf(index);
    if (place < 0) return 0;
    const [at, peak] = [stages.peaks.length + place, Math.floor(index / SLOT_COUNT)];
    if (this.isUndetermined[at] || isOnBound(stages.values[index], stages.ofSum[index])) return NaN;
    if (this.noise && this.isFrozen[at]) {
      let variance = noise.varianceOfSum * this.noise.wnw[at * size + at];
      for (const { peak: owner, isFrozen, follow, spread } of this.bounds) {
        if (!isFrozen) continue;
        const amplitude = Math.abs(stages.inSum[owner]);
        const atBound = usualVariance(0, (spread * Math.sqrt(noise.varianceOfSum)) / amplitude);
        variance += (follow[at] * amplitude) ** 2 * atBound;
      }
      return Math.sqrt(variance) / Math.abs(stages.inSum[peak]);
    }
    const gradient = floats(SLOT_COUNT);
    gradient[index % SLOT_COUNT] = 1;
    return (
      this.errorOf(this.varianceTermsOf(peak, 0, gradient), noise) /
      Math.abs(noise.amplitudes[peak])
    );
  }
}
