// The first stage: the shapes of a cluster's peaks, from the sum of its reference planes.
import {
  restartedAt,
  type Fit,
  type Parameter,
  type Peak,
  type Sampling,
} from "../solver/problem.js";
import { solve } from "../solver/solve.js";
import type { PeakStart, Procedure } from "./job.js";
import { PEAK_MODELS, SLOT, SLOT_COUNT } from "./models.js";

/** A narrower line falls between the points. */
const SIGMA_BOUNDS = { lower: 0.05, upper: 1e4 } as const;
/** A plane is subtracted if its projection on the strongest one is below minus this many σ. */
const INVERTED_SIGMAS = 8;

export function startingParameters(peaks: readonly PeakStart[], procedure: Procedure): Parameter[] {
  const { fwhmPerSigma, fixedFractions } = PEAK_MODELS[procedure.lineshape];
  const center = (start: number, reach: number, fwhm: number): Parameter => ({
    start,
    lower: start - reach,
    upper: start + reach,
    maxStep: Math.max(0.5, fwhm / 4),
  });
  const sigma = (fwhm: number): Parameter => ({
    start: Math.max(1, fwhm) / fwhmPerSigma,
    ...SIGMA_BOUNDS,
    maxFactor: 1.5,
  });
  const fraction = (axis: number): Parameter => ({
    start: fixedFractions.at(axis) ?? 0.5,
    lower: 0,
    upper: 1,
    isFixed: axis >= fixedFractions.length || fixedFractions[axis] !== undefined,
  });
  const parameters: Parameter[] = [];
  for (const { center: start, fwhm } of peaks)
    parameters.push(
      center(start.x, procedure.reach.x, fwhm.x),
      center(start.y, procedure.reach.y, fwhm.y),
      sigma(fwhm.x),
      sigma(fwhm.y),
      fraction(0),
      fraction(1),
    );
  return parameters;
}

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export interface Reference {
  readonly values: Float64Array;
  /** The factor with which each plane is in the sum. */
  readonly factors: number[];
  readonly variance: number;
}

/**
 * Planes of the opposite sign, as in an inversion recovery, would cancel the others, so they are
 * subtracted. Undefined if no reference plane is finite.
 */
export function referenceSum(
  planes: readonly Float64Array[],
  powers: readonly number[],
  { referencePlanes, referenceThreshold: threshold, sigmas }: Procedure,
): Reference | undefined {
  const finite = referencePlanes.filter((plane) => Number.isFinite(powers[plane]));
  if (finite.length === 0) return undefined;
  const strong =
    threshold === undefined
      ? finite
      : finite.filter((plane) => planes[plane].some((value) => Math.abs(value) > threshold));
  const chosen = strong.length > 0 ? strong : finite;
  const strongest = chosen.reduce((best, plane) => (powers[plane] > powers[best] ? plane : best));
  const values = new Float64Array(planes[0].length);
  const factors = planes.map(() => 0);
  for (const plane of chosen) {
    const limit = -INVERTED_SIGMAS * sigmas[plane] * Math.sqrt(powers[strongest]);
    const sign = dot(planes[plane], planes[strongest]) < limit ? -1 : 1;
    factors[plane] += sign;
    for (let point = 0; point < values.length; point++)
      values[point] += sign * planes[plane][point];
  }
  const variance = factors.reduce((sum, factor, plane) => sum + (factor * sigmas[plane]) ** 2, 0);
  return { values, factors, variance };
}

/** Overlapped peaks first get their widths, so that a poor start does not push them past each other. */
export function fitShapes(
  sampling: Sampling,
  peaks: readonly Peak[],
  starts: readonly Parameter[],
  values: Float64Array,
  poll: () => void,
): Fit {
  const datasets = [{ sampling, values }];
  if (peaks.length === 1) return solve({ parameters: starts, peaks, datasets }, { poll });
  const isWidth = (index: number): boolean =>
    index % SLOT_COUNT === SLOT.sigmaX || index % SLOT_COUNT === SLOT.sigmaY;
  const widthsOnly = starts.map((start, index) => ({ ...start, isFixed: !isWidth(index) }));
  const rough = solve({ parameters: widthsOnly, peaks, datasets }, { poll, tolerance: 1e-3 });
  const fit = solve(
    { parameters: restartedAt(starts, rough.parameters), peaks, datasets },
    { poll },
  );
  return { ...fit, evaluations: rough.evaluations + fit.evaluations };
}
