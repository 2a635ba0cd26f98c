// The sums of src/spectrum/adder.ts and src/math/solver/long-rows.ts in plain JavaScript.

/** To the first `length` sums, adds the rows of `values` at each start, times its weight. */
export function addRows(
  sums: Float64Array,
  length: number,
  values: Float32Array,
  starts: readonly number[],
  weights: readonly number[],
): void {
  let row = 0;
  for (; row + 4 <= starts.length; row += 4) {
    const [a, b, c, d] = starts.slice(row, row + 4);
    const [byA, byB, byC, byD] = weights.slice(row, row + 4);
    for (let i = 0; i < length; i++)
      sums[i] +=
        byA * values[a + i] + byB * values[b + i] + (byC * values[c + i] + byD * values[d + i]);
  }
  for (; row < starts.length; row++) {
    const [start, weight] = [starts[row], weights[row]];
    for (let i = 0; i < length; i++) sums[i] += weight * values[start + i];
  }
}

export function weightedSum(
  values: Float32Array,
  from: number,
  length: number,
  weights: Float64Array,
): number {
  let sum = 0;
  let i = 0;
  for (let at = from; i + 4 <= length; i += 4, at += 4) {
    const near = values[at] * weights[i] + values[at + 1] * weights[i + 1];
    sum += near + (values[at + 2] * weights[i + 2] + values[at + 3] * weights[i + 3]);
  }
  for (; i < length; i++) sum += values[from + i] * weights[i];
  return sum;
}

/** The dot product for doubles. It is a loop of its own, since V8 runs a polymorphic one slower. */
function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  let i = 0;
  for (; i + 4 <= a.length; i += 4)
    sum += a[i] * b[i] + a[i + 1] * b[i + 1] + (a[i + 2] * b[i + 2] + a[i + 3] * b[i + 3]);
  for (; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function fillGram(rows: readonly Float64Array[], gram: Float64Array): void {
  const size = rows.length;
  for (let a = 0; a < size; a++)
    for (let b = 0; b <= a; b++) gram[a * size + b] = gram[b * size + a] = dot(rows[a], rows[b]);
}
