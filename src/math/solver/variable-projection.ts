import { floats } from "./arena.js";
import { Design } from "./design.js";
import type { FitProblem, Sampling } from "./problem.js";
import { BoundedQuadratic } from "./quadratic.js";

/** The design of each dataset; those with one sampling have one design. */
export function designsOf({ datasets, peaks }: FitProblem, free: readonly number[]): Design[] {
  const known = new Map<Sampling, Design>();
  return datasets.map(({ sampling }) => {
    const design = known.get(sampling) ?? new Design(sampling, peaks, free);
    known.set(sampling, design);
    return design;
  });
}

/**
 * Variable projection (Golub and Pereyra 1973, with Kaufman's Jacobian): a separable least-squares
 * problem as a function of its lineshape parameters alone. The amplitudes are solved for linearly
 * at each evaluation.
 */
export class VariableProjection {
  readonly amplitudes: Float64Array[];
  readonly residuals: Float64Array[];
  /** Normal matrix JᵀJ and negative gradient Jᵀr of the free parameters, after `linearise`. */
  readonly normalMatrix: Float64Array;
  readonly negativeGradient: Float64Array;
  /** The diagonal of JᵀJ with the amplitudes held fixed. */
  readonly sensitivities: Float64Array;

  private readonly designs: Design[];
  private readonly linear: BoundedQuadratic;
  private readonly peakGram: Float64Array;
  private readonly projections: Float64Array;
  /** By free parameter, then by peak: the dot product of its Jacobian column with that peak. */
  private readonly overlaps: Float64Array;
  private readonly reduced: Float64Array;

  constructor(
    private readonly problem: FitProblem,
    free: readonly number[],
  ) {
    const { peaks, datasets } = problem;
    this.designs = designsOf(problem, free);
    this.amplitudes = datasets.map(() => floats(peaks.length));
    this.residuals = datasets.map(({ values }) => floats(values.length));
    this.normalMatrix = floats(free.length ** 2);
    this.negativeGradient = floats(free.length);
    this.sensitivities = floats(free.length);
    this.linear = new BoundedQuadratic(peaks.length);
    peaks.forEach(({ amplitude }, peak) => {
      this.linear.lower[peak] = amplitude?.lower ?? -Infinity;
      this.linear.upper[peak] = amplitude?.upper ?? Infinity;
    });
    this.peakGram = floats(peaks.length ** 2);
    this.projections = floats(this.designs[0].termCount);
    this.overlaps = floats(free.length * peaks.length);
    this.reduced = floats(free.length * peaks.length);
  }

  /** Finds the best amplitudes at these parameters, and returns the residual sum of squares. */
  evaluate(parameters: Float64Array): number {
    const { designs, projections } = this;
    let rss = 0;
    for (let set = 0; set < designs.length; set++) {
      const design = designs[set];
      const { valueTerms } = design;
      const { values } = this.problem.datasets[set];
      const amplitudes = this.amplitudes[set];
      const residuals = this.residuals[set];
      if (set === 0 || design !== designs[set - 1]) {
        design.evaluate(parameters);
        design.fillPeakGram(this.peakGram);
      }
      for (let peak = 0; peak < valueTerms.length; peak++)
        projections[peak] = design.project(values, valueTerms[peak]);
      this.linear.minimise(this.peakGram, projections, amplitudes);
      residuals.set(values);
      for (let peak = 0; peak < valueTerms.length; peak++)
        design.addTo(residuals, valueTerms[peak], -amplitudes[peak]);
      rss += design.sumOfSquares(residuals);
    }
    return rss;
  }

  sumOfSquaredData(): number {
    const { datasets } = this.problem;
    return this.designs.reduce(
      (sum, design, set) => sum + design.sumOfSquares(datasets[set].values),
      0,
    );
  }

  /** Computes JᵀJ and Jᵀr at the parameters last evaluated. */
  linearise(): void {
    const { designs } = this;
    this.normalMatrix.fill(0);
    this.negativeGradient.fill(0);
    this.sensitivities.fill(0);
    for (let set = 0; set < designs.length; set++) {
      const design = designs[set];
      if (set === 0 || design !== designs[set - 1]) design.fillGram();
      design.projectAll(this.residuals[set], this.projections);
      this.addDataset(design, this.amplitudes[set]);
      // The Cholesky factor at hand is the last dataset's, in which other amplitudes may be on
      // bounds.
      if (designs.length > 1) this.factorAmplitudes(set);
      this.eliminateAmplitudes();
    }
  }

  private addDataset(design: Design, amplitudes: Float64Array): void {
    const { normalMatrix, overlaps, sensitivities } = this;
    const { termCount, termPeaks, termParameters, gram } = design;
    const size = this.negativeGradient.length;
    overlaps.fill(0);
    for (let s = 0; s < termCount; s++) {
      const i = termParameters[s];
      if (i < 0) continue;
      const amplitude = amplitudes[termPeaks[s]];
      this.negativeGradient[i] += amplitude * this.projections[s];
      for (let t = 0; t < termCount; t++) {
        const j = termParameters[t];
        const product = amplitude * gram[s * termCount + t];
        if (j < 0) overlaps[i * amplitudes.length + termPeaks[t]] += product;
        else normalMatrix[i * size + j] += product * amplitudes[termPeaks[t]];
        if (j === i) sensitivities[i] += product * amplitudes[termPeaks[t]];
      }
    }
  }

  private factorAmplitudes(set: number): void {
    const { valueTerms, gram, termCount } = this.designs[set];
    const { lower, upper, cholesky } = this.linear;
    const amplitudes = this.amplitudes[set];
    const size = valueTerms.length;
    for (let p = 0; p < size; p++) {
      const isHeld = amplitudes[p] === lower[p] || amplitudes[p] === upper[p];
      for (let q = 0; q < size; q++)
        this.peakGram[p * size + q] = isHeld ? 0 : gram[valueTerms[p] * termCount + valueTerms[q]];
    }
    cholesky.factor(this.peakGram);
  }

  /** Eliminates the free amplitudes from JᵀJ, leaving their Schur complement. */
  private eliminateAmplitudes(): void {
    const { normalMatrix, reduced } = this;
    const { cholesky } = this.linear;
    const { rank, size: peakCount } = cholesky;
    const size = this.negativeGradient.length;
    for (let i = 0; i < size; i++) {
      cholesky.forward(this.overlaps, i * peakCount, reduced, i * peakCount);
      for (let j = 0; j <= i; j++) {
        let sum = 0;
        for (let k = 0; k < rank; k++)
          sum += reduced[i * peakCount + k] * reduced[j * peakCount + k];
        normalMatrix[j * size + i] = normalMatrix[i * size + j] -= sum;
      }
    }
  }
}
