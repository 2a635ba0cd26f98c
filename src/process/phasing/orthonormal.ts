// Projections of short real vectors, for the small fits that phasing repeats thousands of times.

export function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** Takes from `values` its part along each of these orthonormal vectors, and returns it. */
export function removeParts(values: Float64Array, units: readonly Float64Array[]): Float64Array {
  for (const unit of units) {
    const part = dot(values, unit);
    for (let i = 0; i < values.length; i++) values[i] -= part * unit[i];
  }
  return values;
}

/** Gram–Schmidt: the first k results span what the first k vectors do. */
export function orthonormal(vectors: readonly Float64Array[]): Float64Array[] {
  const units: Float64Array[] = [];
  for (const vector of vectors) {
    const unit = removeParts(vector.slice(), units);
    const length = Math.sqrt(dot(unit, unit));
    for (let i = 0; i < unit.length; i++) unit[i] /= length;
    units.push(unit);
  }
  return units;
}
