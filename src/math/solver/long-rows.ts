import { scratchMemory } from "../kernel-memory.js";

/** The exports of src/math/kernels/dot.ts. */
interface DotKernels {
  dot(a: number, b: number, length: number): number;
}

/** For shorter rows, copying into WebAssembly memory costs more than SIMD saves. */
export const LEAST_LONG_ROW = 128;

const scratch = scratchMemory<DotKernels>();

/** Gives the dot product of any two of these rows, by index, until `dotProducts` is next called. */
export function dotProducts(rows: readonly Float64Array[]): (a: number, b: number) => number {
  const { length } = rows[0];
  // Each row starts on a cache line.
  const stride = 8 * Math.ceil(length / 8);
  const memory = scratch(8 * stride * rows.length);
  const copies = memory.array(Float64Array, stride * rows.length);
  rows.forEach((row, number) => copies.set(row, number * stride));
  const { byteOffset } = copies;
  return (a, b) =>
    memory.kernels.dot(byteOffset + 8 * stride * a, byteOffset + 8 * stride * b, length);
}

/** The Gram matrix of the rows: the dot product of every pair. */
export function fillLongGram(rows: readonly Float64Array[], gram: Float64Array): void {
  const dot = dotProducts(rows);
  const size = rows.length;
  for (let a = 0; a < size; a++)
    for (let b = 0; b <= a; b++) gram[a * size + b] = gram[b * size + a] = dot(a, b);
}
