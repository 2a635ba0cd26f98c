import { floats, integers } from "./arena.js";
import { dotProducts, fillLongGram, LEAST_LONG_ROW } from "./long-rows.js";
import type { Peak, Sampling } from "./problem.js";

/**
 * The design matrix and Jacobian of a sum of separable peaks. Its columns, the "terms", are each
 * peak at unit amplitude and that peak's derivative by each free parameter. A term is stored as a
 * profile along the fastest axis times one factor per run of points, so the dot product of two
 * terms costs the sum of those lengths, not their product.
 */
export class Design {
  readonly termCount: number;
  /** The term of each peak's value. Its derivatives follow it. */
  readonly valueTerms: number[] = [];
  readonly termPeaks: number[] = [];
  /** The place in `free` of the parameter that a term is the derivative by; −1 for a value. */
  readonly termParameters: number[] = [];
  /**
   * Gram matrix: the weighted dot products of the terms, `termCount` square. `fillGram` sets it.
   */
  readonly gram: Float64Array;

  /** Per peak and axis: the values, then the derivatives, as the lineshapes write them. */
  private readonly profiles: Float64Array;
  private readonly axisOffsets: number[] = [];
  private readonly peakStride: number;
  /** Where each term's profile on each axis starts in `profiles`. */
  private readonly termProfiles: number[] = [];
  /** The first term of each group that shares a profile on the fastest axis, then `termCount`. */
  private readonly stretches: number[] = [];
  private readonly runFactors: Float64Array;
  /** By axis, then by run: its index in the box; on the fastest axis, that of its first point. */
  private readonly runIndices: Int32Array;
  private readonly runLengths: Int32Array;
  private readonly runSums: Float64Array;
  private readonly partialSums: Float64Array;
  private readonly squaredWeights: Float64Array | undefined;
  private readonly shapeArguments: Float64Array[];
  private readonly axisCount: number;
  /** Where the points are one long run without weights, as in 1D spectra: each term's profile over it. */
  private readonly longRows: Float64Array[] | undefined;

  constructor(
    readonly sampling: Sampling,
    private readonly peaks: readonly Peak[],
    free: readonly number[],
  ) {
    const { points, shapes, weights } = sampling;
    const runCount = points.runLengths.length;
    this.axisCount = shapes.length;
    let stride = 0;
    for (let axis = 0; axis < shapes.length; axis++) {
      this.axisOffsets.push(stride);
      stride += (shapes[axis].parameterCount + 1) * points.box[axis].count;
    }
    this.peakStride = stride;
    for (let peak = 0; peak < peaks.length; peak++) this.addTerms(peak, free);
    this.termCount = this.termPeaks.length;
    this.stretches.push(this.termCount);

    this.runLengths = points.runLengths;
    this.runIndices = integers(shapes.length * runCount);
    for (let run = 0; run < runCount; run++) {
      for (let axis = shapes.length - 1, rest = points.runOffsets[run]; axis >= 0; axis--) {
        this.runIndices[axis * runCount + run] = rest % points.box[axis].count;
        rest = Math.floor(rest / points.box[axis].count);
      }
    }
    this.profiles = floats(peaks.length * stride);
    this.runFactors = floats(this.termCount * runCount);
    this.gram = floats(this.termCount ** 2);
    this.runSums = floats(runCount);
    this.partialSums = floats(points.box[shapes.length - 1].count + 1);
    this.squaredWeights = weights?.map((weight) => weight * weight);
    this.shapeArguments = shapes.map((shape) => floats(shape.parameterCount));
    if (this.axisCount === 1 && runCount === 1 && !weights && points.count >= LEAST_LONG_ROW)
      this.longRows = this.termProfiles.map((profile) =>
        this.profiles.subarray(profile + this.runIndices[0]).subarray(0, points.count),
      );
  }

  private addTerms(peak: number, free: readonly number[]): void {
    this.valueTerms.push(this.termPeaks.length);
    this.addTerm(peak, -1, -1, 0);
    for (let axis = 0; axis < this.axisCount; axis++) {
      const indices = this.peaks[peak].parameters[axis];
      for (let k = 0; k < indices.length; k++) {
        const place = free.indexOf(indices[k]);
        if (place >= 0) this.addTerm(peak, place, axis, k + 1);
      }
    }
  }

  private addTerm(peak: number, place: number, derivedAxis: number, profile: number): void {
    if (place < 0 || derivedAxis === this.axisCount - 1) this.stretches.push(this.termPeaks.length);
    this.termPeaks.push(peak);
    this.termParameters.push(place);
    for (let axis = 0; axis < this.axisCount; axis++) {
      const within = axis === derivedAxis ? profile * this.sampling.points.box[axis].count : 0;
      this.termProfiles.push(peak * this.peakStride + this.axisOffsets[axis] + within);
    }
  }

  /** Computes the terms at these values of all the problem's parameters. */
  evaluate(parameters: Float64Array): void {
    const { peaks, profiles, axisCount } = this;
    const { shapes, points } = this.sampling;
    const wantsDerivatives = this.termCount > peaks.length;
    for (let peak = 0; peak < peaks.length; peak++) {
      for (let axis = 0; axis < axisCount; axis++) {
        const indices = peaks[peak].parameters[axis];
        const values = this.shapeArguments[axis];
        for (let k = 0; k < indices.length; k++) values[k] = parameters[indices[k]];
        const at = peak * this.peakStride + this.axisOffsets[axis];
        shapes[axis].evaluate(values, points.box[axis], profiles, at, wantsDerivatives);
      }
    }
    this.fillRunFactors();
  }

  private fillRunFactors(): void {
    const { profiles, runFactors, runIndices, axisCount, termProfiles } = this;
    const runCount = this.runLengths.length;
    for (let term = 0; term < this.termCount; term++) {
      for (let run = 0; run < runCount; run++) {
        let factor = 1;
        for (let axis = 0; axis < axisCount - 1; axis++)
          factor *=
            profiles[termProfiles[term * axisCount + axis] + runIndices[axis * runCount + run]];
        runFactors[term * runCount + run] = factor;
      }
    }
  }

  private fastProfile(term: number): number {
    return this.termProfiles[(term + 1) * this.axisCount - 1];
  }

  /** Adds `factor` times a term to the values at the points. */
  addTo(values: Float64Array, term: number, factor: number): void {
    const { profiles, runLengths, runIndices, runFactors } = this;
    const runCount = runLengths.length;
    const starts = (this.axisCount - 1) * runCount;
    const profile = this.fastProfile(term);
    for (let run = 0, point = 0; run < runCount; run++) {
      const scale = factor * runFactors[term * runCount + run];
      let at = profile + runIndices[starts + run];
      for (const end = point + runLengths[run]; point < end; point++)
        values[point] += scale * profiles[at++];
    }
  }

  /** Σ weight²·term·value over the points. */
  project(values: Float64Array, term: number): number {
    this.sumAlongRuns(values, this.fastProfile(term));
    return this.sumOverRuns(term);
  }

  /** `project` for every term, into `out` from `at` on. */
  projectAll(values: Float64Array, out: Float64Array, at = 0): void {
    const { stretches, longRows } = this;
    if (longRows) {
      const dot = dotProducts([values, ...longRows]);
      for (let term = 0; term < this.termCount; term++) out[at + term] = dot(0, 1 + term);
      return;
    }
    for (let stretch = 0; stretch < stretches.length - 1; stretch++) {
      this.sumAlongRuns(values, this.fastProfile(stretches[stretch]));
      for (let term = stretches[stretch]; term < stretches[stretch + 1]; term++)
        out[at + term] = this.sumOverRuns(term);
    }
  }

  private sumAlongRuns(values: Float64Array, profile: number): void {
    const { profiles, runLengths, runIndices, runSums, squaredWeights } = this;
    const starts = (this.axisCount - 1) * runLengths.length;
    for (let run = 0, point = 0; run < runLengths.length; run++) {
      const end = point + runLengths[run];
      let at = profile + runIndices[starts + run];
      let sum = 0;
      if (squaredWeights === undefined) while (point < end) sum += values[point++] * profiles[at++];
      else
        for (; point < end; point++) sum += squaredWeights[point] * values[point] * profiles[at++];
      runSums[run] = sum;
    }
  }

  private sumOverRuns(term: number): number {
    const { runSums, runFactors } = this;
    const first = term * runSums.length;
    let sum = 0;
    for (let run = 0; run < runSums.length; run++) sum += runSums[run] * runFactors[first + run];
    return sum;
  }

  /** The Gram matrix of the peaks alone: the normal matrix of their amplitudes. */
  fillPeakGram(out: Float64Array): void {
    const { valueTerms, longRows } = this;
    if (longRows)
      return fillLongGram(
        valueTerms.map((term) => longRows[term]),
        out,
      );
    const size = valueTerms.length;
    for (let p = 0; p < size; p++) {
      for (let q = 0; q <= p; q++) {
        this.multiplyAlongRuns(this.fastProfile(valueTerms[p]), this.fastProfile(valueTerms[q]));
        const product = this.multiplyOverRuns(valueTerms[p], valueTerms[q]);
        out[p * size + q] = out[q * size + p] = product;
      }
    }
  }

  fillGram(): void {
    const { stretches, gram, termCount } = this;
    if (this.longRows) return fillLongGram(this.longRows, gram);
    for (let a = 0; a < stretches.length - 1; a++) {
      for (let b = 0; b <= a; b++) {
        this.multiplyAlongRuns(this.fastProfile(stretches[a]), this.fastProfile(stretches[b]));
        for (let s = stretches[a]; s < stretches[a + 1]; s++)
          for (let t = stretches[b]; t < stretches[b + 1] && t <= s; t++)
            gram[s * termCount + t] = gram[t * termCount + s] = this.multiplyOverRuns(s, t);
      }
    }
  }

  private multiplyAlongRuns(first: number, second: number): void {
    const { profiles, runLengths, runIndices, runSums, partialSums, squaredWeights } = this;
    const starts = (this.axisCount - 1) * runLengths.length;
    if (squaredWeights !== undefined) {
      for (let run = 0, point = 0; run < runLengths.length; run++) {
        let sum = 0;
        for (let i = runIndices[starts + run], end = i + runLengths[run]; i < end; i++)
          sum += squaredWeights[point++] * profiles[first + i] * profiles[second + i];
        runSums[run] = sum;
      }
      return;
    }
    for (let i = 0, sum = 0; i < partialSums.length - 1; i++)
      partialSums[i + 1] = sum += profiles[first + i] * profiles[second + i];
    for (let run = 0; run < runLengths.length; run++) {
      const start = runIndices[starts + run];
      runSums[run] = partialSums[start + runLengths[run]] - partialSums[start];
    }
  }

  private multiplyOverRuns(s: number, t: number): number {
    const { runSums, runFactors } = this;
    const runCount = runSums.length;
    let sum = 0;
    for (let run = 0; run < runCount; run++)
      sum += runSums[run] * runFactors[s * runCount + run] * runFactors[t * runCount + run];
    return sum;
  }

  /** Σ (weight · value)². */
  sumOfSquares(values: Float64Array): number {
    const { squaredWeights } = this;
    let sum = 0;
    for (let point = 0; point < values.length; point++)
      sum +=
        values[point] * values[point] * (squaredWeights === undefined ? 1 : squaredWeights[point]);
    return sum;
  }
}

/** The model, Σ amplitude·peak, at the points of a sampling. */
export function modelValues(
  sampling: Sampling,
  peaks: readonly Peak[],
  parameters: ArrayLike<number>,
  amplitudes: ArrayLike<number>,
): Float64Array {
  const values = new Float64Array(sampling.points.count);
  const all = Float64Array.from(parameters);
  peaks.forEach((peak, index) => {
    const design = new Design(sampling, [peak], []);
    design.evaluate(all);
    design.addTo(values, 0, amplitudes[index]);
  });
  return values;
}
