import { floats } from "./arena.js";
import { Cholesky } from "./cholesky.js";

/**
 * Box-constrained quadratic programming: minimises ½xᵀHx − gᵀx by the primal active-set method. It
 * allocates only once.
 */
export class BoundedQuadratic {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** After `minimise`: the Cholesky factor of H for the variables that are not held on a bound. */
  readonly cholesky: Cholesky;
  private readonly isHeld: Uint8Array;
  private readonly negativeGradient: Float64Array;
  private readonly step: Float64Array;
  private readonly clipped: Float64Array;

  constructor(private readonly size: number) {
    this.lower = floats(size);
    this.upper = floats(size);
    this.cholesky = new Cholesky(size);
    this.isHeld = new Uint8Array(size);
    this.negativeGradient = floats(size);
    this.step = floats(size);
    this.clipped = floats(size);
  }

  minimise(h: Float64Array, g: Float64Array, x: Float64Array): void {
    const { size, lower, upper, isHeld, step, negativeGradient } = this;
    for (let i = 0; i < size; i++) x[i] = Math.min(upper[i], Math.max(lower[i], 0));
    this.findNegativeGradient(h, g, x);
    for (let i = 0; i < size; i++) isHeld[i] = this.isBlocked(i, x[i], negativeGradient[i]) ? 1 : 0;
    // Each round holds or frees a variable; only rounding could make that go on for ever.
    for (let round = 0; round < 10 + 5 * size; round++) {
      this.cholesky.factor(h, isHeld);
      for (let i = 0; i < size; i++) step[i] = negativeGradient[i];
      this.cholesky.solve(step);
      const isWhole = this.advance(h, x);
      if (isWhole && this.cholesky.rank === size) return;
      this.findNegativeGradient(h, g, x);
      if (isWhole && !this.release(h, x)) return;
    }
  }

  private isBlocked(i: number, value: number, direction: number): boolean {
    return (value <= this.lower[i] && direction <= 0) || (value >= this.upper[i] && direction >= 0);
  }

  private findNegativeGradient(h: Float64Array, g: Float64Array, x: Float64Array): void {
    const { size, negativeGradient } = this;
    for (let i = 0; i < size; i++) {
      let sum = g[i];
      for (let j = 0; j < size; j++) sum -= h[i * size + j] * x[j];
      negativeGradient[i] = sum;
    }
  }

  /**
   * Takes `step` and returns true if it stays inside the bounds. Otherwise stops at the first
   * bound, or clips the step to the bounds if that lowers the objective more.
   */
  private advance(h: Float64Array, x: Float64Array): boolean {
    const { size, lower, upper, step, clipped, negativeGradient, isHeld } = this;
    let share = 1;
    let first = -1;
    let wholeGain = 0;
    for (let i = 0; i < size; i++) {
      clipped[i] = Math.min(upper[i] - x[i], Math.max(lower[i] - x[i], step[i]));
      wholeGain += step[i] * negativeGradient[i];
      if (clipped[i] === step[i] || !(clipped[i] / step[i] <= share)) continue;
      share = clipped[i] / step[i];
      first = i;
    }
    const clips =
      first >= 0 && gainOf(h, negativeGradient, clipped) > wholeGain * share * (1 - share / 2);
    for (let i = 0; i < size; i++) {
      if (i === first || (clips && clipped[i] !== step[i])) {
        x[i] = step[i] < 0 ? lower[i] : upper[i];
        isHeld[i] = 1;
      } else x[i] = Math.min(upper[i], Math.max(lower[i], x[i] + (clips ? 1 : share) * step[i]));
    }
    return first < 0;
  }

  /** Frees the held variable that gains most by leaving its bound. False if none does. */
  private release(h: Float64Array, x: Float64Array): boolean {
    const { size, negativeGradient, isHeld } = this;
    let best = -1;
    let bestGain = 0;
    for (let i = 0; i < size; i++) {
      if (isHeld[i] === 0 || this.isBlocked(i, x[i], negativeGradient[i])) continue;
      const gain = (negativeGradient[i] * negativeGradient[i]) / h[i * size + i];
      if (!(gain > bestGain)) continue;
      best = i;
      bestGain = gain;
    }
    if (best >= 0) isHeld[best] = 0;
    return best >= 0;
  }
}

/** How far the objective at x lies below its value at 0: gᵀx − ½xᵀHx. */
export function gainOf(h: Float64Array, g: Float64Array, x: Float64Array): number {
  const size = x.length;
  let gain = 0;
  for (let i = 0; i < size; i++) {
    let curvature = 0;
    for (let j = 0; j < size; j++) curvature += h[i * size + j] * x[j];
    gain += x[i] * (g[i] - curvature / 2);
  }
  return gain;
}
