// Vectors, and square matrices row by row. They are too small and too many for a library's objects.
import { floats } from "./arena.js";

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function times(matrix: Float64Array, vector: Float64Array): Float64Array {
  const size = vector.length;
  const product = floats(size);
  for (let i = 0; i < size; i++)
    for (let j = 0; j < size; j++) product[i] += matrix[i * size + j] * vector[j];
  return product;
}

export function multiply(a: Float64Array, b: Float64Array, size: number): Float64Array {
  const product = floats(size * size);
  for (let i = 0; i < size; i++) {
    for (let k = 0; k < size; k++) {
      const factor = a[i * size + k];
      if (factor === 0) continue;
      for (let j = 0; j < size; j++) product[i * size + j] += factor * b[k * size + j];
    }
  }
  return product;
}
