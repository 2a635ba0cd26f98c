import { clamp } from "../../base/numbers.js";
import { highestIn, widthAt } from "../../process/tops.js";
import { gaussianAt } from "../lineshapes.js";

/** In points: NMRPy's starting shape, whose σ is 10. */
const TEMPLATE_WIDTH = 23.5;

function smoothed(values: Float64Array, width: number): Float64Array {
  const result = new Float64Array(values.length);
  const reach = Math.ceil(1.5 * width);
  for (let offset = -reach; offset <= reach; offset++) {
    const weight = gaussianAt(((2 * offset) / width) ** 2);
    const end = Math.min(values.length, values.length - offset);
    for (let i = Math.max(0, -offset); i < end; i++) result[i] += weight * values[i + offset];
  }
  return result;
}

/**
 * Where to start: the given points, all moved by the lag of at most `mostLag` at which they best
 * match the data, and the width of the tallest peak there. `sizes` are not negative at any peak.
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
  const scoreOf = (lag: number): number =>
    points.reduce((score, point) => score + Math.abs(match[point]) * match[point + lag], 0);
  let best = { lag: 0, score: scoreOf(0) };
  const highest = Math.min(mostLag, last - Math.max(...points));
  for (let lag = -Math.min(Math.floor(mostLag), ...points); lag <= highest; lag++) {
    const score = scoreOf(lag);
    if (score > best.score) best = { lag, score };
  }
  const top = points
    .map((point) => point + best.lag)
    .reduce((a, b) => (sizes[b] > sizes[a] ? b : a));
  return { centers: given.map((point) => point + best.lag), width: widthAt(sizes, top) };
}
