import { floats, integers } from "./arena.js";

/** A pivot below this fraction of its diagonal element marks a linearly dependent column. */
const SMALLEST_PIVOT = 1e-12;

/**
 * Cholesky factorisation L·Lᵀ of chosen rows and columns of a symmetric positive semi-definite
 * matrix. It skips linearly dependent columns, and reuses its storage.
 */
export class Cholesky {
  /** The first `rank` entries are the chosen indices, less the dependent ones. */
  readonly kept: Int32Array;
  rank = 0;
  private readonly lower: Float64Array;
  private readonly work: Float64Array;

  constructor(readonly size: number) {
    this.kept = integers(size);
    this.lower = floats(size * size);
    this.work = floats(size);
  }

  /** `matrix` is `size` × `size`. Indices at which `isLeftOut` is not zero are not chosen. */
  factor(matrix: Float64Array, isLeftOut?: Uint8Array): void {
    const { size, lower, kept } = this;
    let rank = 0;
    for (let index = 0; index < size; index++) {
      if (isLeftOut !== undefined && isLeftOut[index] !== 0) continue;
      const row = rank * size;
      const diagonal = matrix[index * size + index];
      let pivot = diagonal;
      for (let j = 0; j < rank; j++) {
        const other = j * size;
        let sum = matrix[index * size + kept[j]];
        for (let k = 0; k < j; k++) sum -= lower[row + k] * lower[other + k];
        sum /= lower[other + j];
        lower[row + j] = sum;
        pivot -= sum * sum;
      }
      if (!(pivot > SMALLEST_PIVOT * diagonal && diagonal > 0)) continue;
      lower[row + rank] = Math.sqrt(pivot);
      kept[rank++] = index;
    }
    this.rank = rank;
  }

  /** Forward substitution: writes L⁻¹ times the kept entries of `vector`, from `out[at]` on. */
  forward(vector: Float64Array, from: number, out: Float64Array, at: number): void {
    const { size, lower, kept, rank } = this;
    for (let i = 0; i < rank; i++) {
      let sum = vector[from + kept[i]];
      for (let k = 0; k < i; k++) sum -= lower[i * size + k] * out[at + k];
      out[at + i] = sum / lower[i * size + i];
    }
  }

  /** Replaces the `size` entries from `vector[at]` by the solution, which is 0 where not kept. */
  solve(vector: Float64Array, at = 0): void {
    const { size, lower, kept, rank, work } = this;
    this.forward(vector, at, work, 0);
    for (let i = 0; i < size; i++) vector[at + i] = 0;
    for (let i = rank - 1; i >= 0; i--) {
      const value = work[i] / lower[i * size + i];
      for (let k = 0; k < i; k++) work[k] -= lower[i * size + k] * value;
      vector[at + kept[i]] = value;
    }
  }

  /** The inverse of the kept part, with zeros in the other rows and columns. */
  inverse(): Float64Array {
    const { size } = this;
    const inverse = floats(size * size);
    for (let i = 0; i < size; i++) {
      inverse[i * size + i] = 1;
      this.solve(inverse, i * size);
    }
    return inverse;
  }
}
