import { scratchMemory } from "../kernel-memory.js";

/** Of src/math/kernels/dot.ts. */
interface Kernels {
  dot(a: number, b: number, length: number): number;
}

/** Shorter rows do not repay their copying. */
export const LEAST_LONG_ROW = 128;

const scratch = scratchMemory<Kernels>();

/** The dot product of any two of these rows, by their numbers. It holds until this is next called. */
export function dotProducts(rows: readonly Float64Array[]): (a: number, b: number) => number {
  const { length } = rows[0];
  // Each starts on a cache line.
  const stride = 8 * Math.ceil(length / 8);
  const memory = scratch(8 * stride * rows.length);
  const copies = memory.array(Float64Array, stride * rows.length);
  rows.forEach((row, number) => copies.set(row, number * stride));
  const { byteOffset } = copies;
  return (a, b) =>
    memory.kernels.dot(byteOffset + 8 * stride * a, byteOffset + 8 * stride * b, length);
}

/** The products of every two rows, into a square matrix. */
export function fillLongGram(rows: readonly Float64Array[], gram: Float64Array): void {
  const dot = dotProducts(rows);
  const size = rows.length;
  for (let a = 0; a < size; a++)
    for (let b = 0; b <= a; b++) gram[a * size + b] = gram[b * size + a] = dot(a, b);
}
