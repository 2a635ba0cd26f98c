// The first stage: the shapes of a cluster's peaks, from the sum of its reference planes.
import { floats, floatsOf } from "../../../../math/solver/arena.js";
import { dot } from "../../../../math/solver/matrices.js";
import {
  restartedAt,
  startingAt,
  type Fit,
  type FitParameter,
  type FitProblem,
} from "../../../../math/solver/problem.js";
import { solve } from "../../../../math/solver/solve.js";
import type { ClusterProcedure, PeakStart } from "./job.js";
import { PEAK_MODELS, SLOT, SLOT_COUNT, type XY } from "./models.js";

/** In points. A narrower line falls between the points. */
const LEAST_SIGMA = 0.05;
/**
 * Bounds on centres and widths, in mask radii, far beyond what is flagged anyway. Without them a
 * peak that is not there would diverge, and its whole cluster would not converge.
 */
const MOST_IN_RADII = { shift: 2, fwhm: 10 } as const;
/** A plane is subtracted if its projection on the strongest one is below minus this many σ. */
const INVERTED_SIGMAS = 8;
/** Two minima whose RSS differ by less than this fraction are equally good. */
const CLEAR_GAIN = 0.02;

export function startingParameters(
  peaks: readonly PeakStart[],
  procedure: ClusterProcedure,
): FitParameter[] {
  const { fwhmPerSigma, fixedFractions } = PEAK_MODELS[procedure.lineshape];
  const center = ({ center, radius, fwhm }: PeakStart, axis: keyof XY): FitParameter => {
    const asked = procedure.reach[axis];
    const reach = asked < Infinity ? asked : MOST_IN_RADII.shift * radius[axis];
    const start = center[axis];
    const maxStep = Math.max(0.5, fwhm[axis] / 4);
    return startingAt({ lower: start - reach, upper: start + reach, maxStep }, start);
  };
  const sigma = ({ radius, fwhm }: PeakStart, axis: keyof XY): FitParameter => {
    const upper = (MOST_IN_RADII.fwhm * Math.max(1, radius[axis])) / fwhmPerSigma;
    const start = Math.max(1, fwhm[axis]) / fwhmPerSigma;
    return startingAt({ lower: LEAST_SIGMA, upper, maxFactor: 1.5 }, start);
  };
  const fraction = (axis: number): FitParameter =>
    startingAt(
      { lower: 0, upper: 1 },
      fixedFractions.at(axis) ?? 0.5,
      axis >= fixedFractions.length || fixedFractions[axis] !== undefined,
    );
  const parameters: FitParameter[] = [];
  for (const peak of peaks)
    parameters.push(
      center(peak, "x"),
      center(peak, "y"),
      sigma(peak, "x"),
      sigma(peak, "y"),
      fraction(0),
      fraction(1),
    );
  return parameters;
}

export interface ReferenceSum {
  readonly values: Float64Array;
  /** The factor of each plane in the sum: 1, −1 if it is inverted, or 0 if it is left out. */
  readonly factors: number[];
  /** The noise variance of the sum: Σ (factor·σ)². */
  readonly variance: number;
}

/**
 * The sum of the reference planes. Those of the opposite sign, as in an inversion recovery, would
 * cancel the others, so they are subtracted. Undefined if no reference plane is finite.
 */
export function referenceSum(
  planes: readonly Float64Array[],
  powers: readonly number[],
  { referencePlanes, referenceThreshold: threshold, sigmas }: ClusterProcedure,
): ReferenceSum | undefined {
  const finite = referencePlanes.filter((plane) => Number.isFinite(powers[plane]));
  if (finite.length === 0) return undefined;
  const strong =
    threshold === undefined
      ? finite
      : finite.filter((plane) => planes[plane].some((value) => Math.abs(value) > threshold));
  const chosen = strong.length > 0 ? strong : finite;
  const strongest = chosen.reduce((best, plane) => (powers[plane] > powers[best] ? plane : best));
  const values = floats(planes[0].length);
  const factors = planes.map(() => 0);
  for (const plane of chosen) {
    const limit = -INVERTED_SIGMAS * sigmas[plane] * Math.sqrt(powers[strongest]);
    const sign = dot(planes[plane], planes[strongest]) < limit ? -1 : 1;
    factors[plane] += sign;
    const added = planes[plane];
    for (let point = 0; point < values.length; point++) values[point] += sign * added[point];
  }
  const variance = factors.reduce((sum, factor, plane) => sum + (factor * sigmas[plane]) ** 2, 0);
  return { values, factors, variance };
}

const isWidth = (index: number): boolean =>
  index % SLOT_COUNT === SLOT.sigmaX || index % SLOT_COUNT === SLOT.sigmaY;

/**
 * Rough fits by `stages`, each starting from the one before, and then the full fit. Shared widths
 * start at their geometric mean. The result counts the evaluations of all stages.
 */
function inStages(
  problem: FitProblem,
  stages: readonly { sharesWidths: boolean; varies: (index: number) => boolean }[],
  poll: () => void,
): Fit {
  const { parameters: starts, peaks, datasets } = problem;
  let values: Float64Array = floatsOf(starts.map(({ start }) => start));
  let evaluations = 0;
  for (const { sharesWidths, varies } of stages) {
    const owner = (index: number): number =>
      sharesWidths && isWidth(index) ? index % SLOT_COUNT : index;
    const logSums = floats(SLOT_COUNT);
    values.forEach(
      (value, index) => isWidth(index) && (logSums[index % SLOT_COUNT] += Math.log(value)),
    );
    const parameters = starts.map((parameter, index) =>
      startingAt(
        parameter,
        sharesWidths && isWidth(index)
          ? Math.exp(logSums[index % SLOT_COUNT] / peaks.length)
          : values[index],
        !varies(index) || owner(index) !== index,
      ),
    );
    const tied = peaks.map((peak) => ({
      parameters: peak.parameters.map((axis) => axis.map(owner)),
    }));
    const rough = solve(
      { parameters, peaks: tied, datasets },
      { poll, tolerance: 1e-3, maxIterations: 30 },
    );
    values = values.map((_, index) => rough.parameters[owner(index)]);
    evaluations += rough.evaluations;
  }
  const fit = solve({ parameters: restartedAt(starts, values), peaks, datasets }, { poll });
  return { ...fit, evaluations: evaluations + fit.evaluations };
}

/**
 * Fits a cluster's shapes. Overlapped peaks have local minima in which one absorbs its neighbour,
 * so they first share their widths, which prevents that. If the result is not `isSound`, the fit
 * starts again from the list's own widths.
 */
export function fitShapes(
  problem: FitProblem,
  isSound: (fit: Fit) => boolean,
  poll: () => void,
): Fit {
  if (problem.peaks.length === 1) return solve(problem, { poll });
  const isPlaceOrWidth = (index: number): boolean => index % SLOT_COUNT < SLOT.fractionX;
  const alike = [isWidth, isPlaceOrWidth].map((varies) => ({ sharesWidths: true, varies }));
  const first = inStages(problem, alike, poll);
  if (isSound(first)) return first;
  const second = inStages(problem, [{ sharesWidths: false, varies: isWidth }], poll);
  const isBetter = second.rss < (1 - CLEAR_GAIN) * first.rss || isSound(second);
  return { ...(isBetter ? second : first), evaluations: first.evaluations + second.evaluations };
}
