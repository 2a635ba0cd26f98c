import { normalAt } from "../../src/math/random.js";

/** Unit noise smoothed by `kernel` along both axes; [1, 1] gives neighbours the correlation 0.5. */
export function correlatedNoise(rows: number, columns: number, kernel: number[], seed: number) {
  const norm = Math.hypot(...kernel);
  const [tall, wide] = [rows + kernel.length, columns + kernel.length];
  let values = Float64Array.from({ length: tall * wide }, (_, at) => normalAt(seed, at));
  for (const stride of rows > 1 ? [1, wide] : [1]) {
    const source = values;
    values = new Float64Array(source.length);
    for (let k = 0; k < kernel.length; k++)
      for (let at = 0; at + k * stride < source.length; at++)
        values[at] += (kernel[k] / norm) * source[at + k * stride];
  }
  return Float64Array.from(
    { length: rows * columns },
    (_, at) => values[Math.floor(at / columns) * wide + (at % columns)],
  );
}

export function correlationOf(kernel: number[], lag: number) {
  const sum = kernel.reduce((total, weight, k) => total + weight * (kernel[k + lag] ?? 0), 0);
  return sum / Math.hypot(...kernel) ** 2;
}
