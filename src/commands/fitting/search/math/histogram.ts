import { GAUSSIAN, GAUSSIAN_FWHM_PER_SIGMA } from "../../../../math/lineshapes/lineshapes.js";
import type { Values } from "../../../../math/slab.js";
import { pointSet } from "../../../../math/solver/points.js";
import { solve } from "../../../../math/solver/solve.js";

const CLIPPING = { rounds: 19, deviations: 10 } as const;
const BINS = 512;
/** Where R's `pretty` passes from one round bin width to the next. */
const ROUND_WIDTHS = [
  [1.4, 1],
  [2.8, 2],
  [7, 5],
  [Infinity, 10],
] as const;

/** The intensities near the baseline, and the Gaussian height·exp(−(x − mean)²/2σ²) through them. */
export interface NoiseHistogram {
  /** The middle of the first bin. */
  readonly first: number;
  readonly binWidth: number;
  readonly counts: Float64Array;
  readonly height: number;
  readonly mean: number;
  readonly sigma: number;
}

interface Moments {
  readonly count: number;
  readonly mean: number;
  readonly deviation: number;
  readonly lowest: number;
  readonly highest: number;
}

function momentsWithin(values: Values, centre: number, reach: number): Moments {
  let count = 0;
  let sum = 0;
  let squares = 0;
  let lowest = Infinity;
  let highest = -Infinity;
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (!(Math.abs(value - centre) < reach)) continue;
    count++;
    sum += value - centre;
    squares += (value - centre) * (value - centre);
    if (value < lowest) lowest = value;
    if (value > highest) highest = value;
  }
  const deviation = Math.sqrt((squares - (sum * sum) / count) / (count - 1));
  return { count, mean: centre + sum / count, deviation, lowest, highest };
}

function roundWidth(width: number): number {
  const decade = 10 ** Math.floor(Math.log10(width));
  return decade * (ROUND_WIDTHS.find(([below]) => width < below * decade)?.[1] ?? 1);
}

/**
 * FitNMR's noise estimate: σ of a Gaussian fitted to the histogram of the intensities that remain
 * after iterative clipping at 10 standard deviations. Undefined if the data has no spread.
 */
export function noiseHistogram(values: Values): NoiseHistogram | undefined {
  let kept = momentsWithin(values, 0, Infinity);
  for (let round = 0, before = 0; round < CLIPPING.rounds && kept.count !== before; round++) {
    before = kept.count;
    kept = momentsWithin(values, kept.mean, CLIPPING.deviations * kept.deviation);
  }
  const { lowest, highest, mean, deviation } = kept;
  if (!(deviation > 0 && highest > lowest)) return undefined;
  const binWidth = roundWidth((highest - lowest) / BINS);
  const firstEdge = Math.floor(lowest / binWidth);
  const counts = new Float64Array(Math.ceil(highest / binWidth) - firstEdge);
  for (let at = 0; at < values.length; at++) {
    if (values[at] >= lowest && values[at] <= highest)
      counts[Math.max(0, Math.ceil(values[at] / binWidth) - 1 - firstEdge)]++;
  }
  const first = (firstEdge + 0.5) * binWidth;
  const sampling = { points: pointSet([{ start: 0, count: counts.length }]), shapes: [GAUSSIAN] };
  const { parameters, amplitudes } = solve({
    parameters: [
      { start: (mean - first) / binWidth, lower: 0, upper: counts.length },
      { start: (GAUSSIAN_FWHM_PER_SIGMA * deviation) / binWidth, lower: 0.1, maxFactor: 2 },
    ],
    peaks: [{ parameters: [[0, 1]] }],
    datasets: [{ sampling, values: counts }],
  });
  return {
    first,
    binWidth,
    counts,
    height: amplitudes[0][0],
    mean: first + parameters[0] * binWidth,
    sigma: (parameters[1] * binWidth) / GAUSSIAN_FWHM_PER_SIGMA,
  };
}
