import { clamp } from "../../../../base/numbers.js";
import { convolveSymmetric } from "../../../../math/fft.js";
import { highestIn, widthAt } from "../../../../process/tops.js";

/** The FWHM in points of NMRPy's starting Gaussian, whose σ is 10. */
const TEMPLATE_WIDTH = 23.5;

function smoothed(values: Float64Array, width: number): Float64Array {
  const lags = Array.from(
    { length: Math.ceil(1.5 * width) + 1 },
    (_, lag) => 0.5 ** (((2 * lag) / width) ** 2),
  );
  return convolveSymmetric(values, lags);
}

/**
 * Cross-correlation: the lag, `lowest` to `highest`, that maximises Σ |match[p]|·match[p + lag]
 * over the marked points p. It is 0 unless another is better.
 */
function bestLag(match: Float64Array, points: Int32Array, lowest: number, highest: number): number {
  const scores = new Float64Array(highest - lowest + 1);
  for (const point of points) {
    const weight = Math.abs(match[point]);
    for (let k = 0; k < scores.length; k++) scores[k] += weight * match[point + lowest + k];
  }
  const best = highestIn(scores);
  return scores[best] > scores[-lowest] ? best + lowest : 0;
}

/**
 * Starting values: the given points, all moved by the lag of at most `mostLag` at which they best
 * match the data, and the FWHM of the tallest peak there. Peaks must be positive in `sizes`.
 */
export function startingLines(
  sizes: Float64Array,
  given: readonly number[],
  mostLag: number,
): { centers: number[]; width: number } {
  const last = sizes.length - 1;
  const points = given.map((point) => clamp(Math.round(point), 0, last));
  const tallest = highestIn(sizes);
  const match = smoothed(sizes, Math.min(TEMPLATE_WIDTH, widthAt(sizes, tallest)));
  const reach = Math.floor(mostLag);
  const lag = bestLag(
    match,
    Int32Array.from(points),
    0 - Math.min(reach, ...points),
    Math.min(reach, last - Math.max(...points)),
  );
  const top = points.map((point) => point + lag).reduce((a, b) => (sizes[b] > sizes[a] ? b : a));
  return { centers: given.map((point) => point + lag), width: widthAt(sizes, top) };
}
