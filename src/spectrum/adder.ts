import { KernelMemory } from "../math/kernel-memory.js";

/** The most that an adder holds: values read at once, weights along a row, and sums. */
export const ADDER_POINTS = { values: 2 ** 20, weights: 2 ** 20, sums: 2 ** 22 } as const;
/** The number of rows that `addEightRows` takes. */
export const ROWS_AT_ONCE = 8;

/** The exports of src/math/kernels/sums.ts. */
interface SumKernels {
  addRow(sums: number, length: number, weight: number, row: number): void;
  addEightRows(sums: number, length: number, weight: number, row: number, stepBytes: number): void;
  weightedSum(values: number, length: number, weights: number): number;
}

/** Whether the next eight rows have one weight and are evenly spaced, as `addEightRows` needs. */
function areAlike(starts: readonly number[], weights: readonly number[], first: number): boolean {
  if (first + ROWS_AT_ONCE > starts.length) return false;
  const step = starts[first + 1] - starts[first];
  for (let row = first + 1; row < first + ROWS_AT_ONCE; row++)
    if (weights[row] !== weights[first] || starts[row] - starts[row - 1] !== step) return false;
  return true;
}

/** Adds up float32 values in double precision. They are read straight into the kernels' memory. */
export class Adder {
  private readonly memory = new KernelMemory<SumKernels>(
    4 * ADDER_POINTS.values + 8 * (ADDER_POINTS.weights + ADDER_POINTS.sums),
  );
  readonly values: Float32Array = this.memory.array(Float32Array, ADDER_POINTS.values);
  readonly weights: Float64Array = this.memory.array(Float64Array, ADDER_POINTS.weights);
  readonly sums: Float64Array = this.memory.array(Float64Array, ADDER_POINTS.sums);

  /** To `length` sums from `to`, adds the rows of values at `from` + each start, times its weight. */
  addRows(
    to: number,
    length: number,
    from: number,
    starts: readonly number[],
    weights: readonly number[],
  ): void {
    const { kernels } = this.memory;
    const sums = this.sums.byteOffset + 8 * to;
    for (let row = 0; row < starts.length;) {
      const values = this.values.byteOffset + 4 * (from + starts[row]);
      if (areAlike(starts, weights, row)) {
        const stepBytes = 4 * (starts[row + 1] - starts[row]);
        kernels.addEightRows(sums, length, weights[row], values, stepBytes);
        row += ROWS_AT_ONCE;
      } else kernels.addRow(sums, length, weights[row++], values);
    }
  }

  /** The dot product of `length` values, starting at `from`, with the first `length` weights. */
  dot(from: number, length: number): number {
    const values = this.values.byteOffset + 4 * from;
    return this.memory.kernels.weightedSum(values, length, this.weights.byteOffset);
  }
}

/** Adders free for reuse. Several are in use at once where a region is cut from a region. */
const idle: Adder[] = [];

export function withAdder<T>(use: (adder: Adder) => T): T {
  const adder = idle.pop() ?? new Adder();
  try {
    return use(adder);
  } finally {
    idle.push(adder);
  }
}
