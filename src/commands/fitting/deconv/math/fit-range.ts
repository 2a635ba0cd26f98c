import { LORENTZIAN } from "../../../../math/lineshapes/lineshapes.js";
import type { Task } from "../../../../math/pool/protocol.js";
import type { Span } from "../../../../math/slab.js";
import type { NoiseModel } from "../../../../math/solver/correlated-noise.js";
import { amplitudeIndex, fitErrors, type Gradient } from "../../../../math/solver/covariance.js";
import { pointSet } from "../../../../math/solver/points.js";
import {
  isOnBound,
  restartedAt,
  type Fit,
  type FitParameter,
  type FitProblem,
} from "../../../../math/solver/problem.js";
import { solve } from "../../../../math/solver/solve.js";
import {
  areaOf,
  MIXED_LINE,
  widthOf,
  type LineParameters,
  type ValueWithGradient,
} from "./line.js";
import { startingLines } from "./start.js";

/** The constraints on the fitted lines. Widths (FWHM) and shifts are in points. */
export interface LineLimits {
  readonly fracGauss: number | "fit";
  readonly minWidth: number;
  /** Half the range unless given. */
  readonly maxWidth?: number;
  readonly maxShift: number;
  readonly signs: "positive" | "negative" | "both";
}

export const DECONV_FLAGS = {
  "width on bound": "a width ended on its limit, so the integral is not to be trusted",
  "shift on bound": "a peak ended at the edge of its range, or as far away as -maxShift allows",
  absent: "no peak of the sign that -signs allows was found, and the integral is 0",
  moved: "a peak ended more than three widths from where it was marked",
  "baseline off zero":
    "the baseline is off zero, which biases the integrals; use baseline, or ft -firstPoint 0.5",
  "not converged": "the fit did not settle",
} as const;

export type DeconvFlag = keyof typeof DECONV_FLAGS;

/** In points. Errors are one standard deviation, and NaN where there is none to give. */
export interface FittedLine {
  readonly parameters: LineParameters;
  readonly centerError: number;
  readonly height: number;
  /** The FWHM of the whole line. */
  readonly width: number;
  readonly widthError: number;
  /** Height × `areaOf`, in intensity × points, with the tails beyond the range. */
  readonly integral: number;
  /** The covariance of its integral with that of each line in the range, itself included. */
  readonly covariances: readonly number[];
  readonly flags: readonly DeconvFlag[];
}

export interface FittedRange {
  readonly span: Span;
  readonly lines: readonly FittedLine[];
  /** Residual sum of squares over the range: Σ (data − model)². */
  readonly rss: number;
}

function problemOf(
  values: Float64Array,
  span: Span,
  given: readonly number[],
  limits: LineLimits,
): FitProblem {
  const { fracGauss, minWidth, maxShift, signs } = limits;
  const { centers, width } = startingLines(
    signs === "positive" ? values : values.map(signs === "both" ? Math.abs : (value) => -value),
    given.map((point) => point - span.start),
    maxShift,
  );
  const upper = limits.maxWidth ?? Math.max(span.count / 2, 2 * minWidth);
  const anyWidth = { start: Math.min(width, upper / 2), lower: minWidth, upper, maxFactor: 2 };
  const parameters = given.flatMap((point, peak): FitParameter[] => [
    {
      start: span.start + centers[peak],
      lower: Math.max(span.start, point - maxShift),
      upper: Math.min(span.start + span.count - 1, point + maxShift),
      maxStep: Math.max(1, width / 2),
    },
    { ...anyWidth, isFixed: fracGauss === 1 },
    { ...anyWidth, isFixed: fracGauss === 0 },
    fracGauss === "fit"
      ? { start: 0.5, lower: 0, upper: 1, maxStep: 0.25 }
      : { start: fracGauss, isFixed: true },
  ]);
  // The plain Lorentzian is quicker, and takes the first two parameters.
  const shape = fracGauss === 0 ? LORENTZIAN : MIXED_LINE;
  return {
    parameters,
    peaks: given.map((_, peak) => ({
      parameters: [Array.from({ length: shape.parameterCount }, (_, k) => 4 * peak + k)],
      amplitude: { positive: { lower: 0 }, negative: { upper: 0 }, both: undefined }[signs],
    })),
    datasets: [{ sampling: { points: pointSet([span]), shapes: [shape] }, values }],
  };
}

/**
 * Escapes local minima by restarting each line with a wider Lorentzian and a narrower Gaussian, and
 * the reverse; the other lines start as they first did, and then as they ended. Any Gaussian may be
 * the one that imitates the tails, and a line that has lost its height to a neighbour cannot come
 * back by itself.
 */
function bestOfRestarts(problem: FitProblem, first: Fit, poll: () => void): Fit {
  const starts = Float64Array.from(problem.parameters, ({ start }) => start);
  let best = first;
  for (const keepsOthers of problem.peaks.length > 1 ? [false, true] : [false]) {
    for (let at = 0; at < starts.length; at += 4) {
      for (const ratio of [2, 0.5]) {
        const start = (keepsOthers ? best.parameters : starts).slice();
        const [center, width, , share] = starts.subarray(at);
        start.set([center, width * ratio, width / ratio, share], at);
        const parameters = restartedAt(problem.parameters, start);
        const fit = solve({ ...problem, parameters }, { poll });
        if (fit.rss < (1 - 1e-8) * best.rss) best = fit;
      }
    }
  }
  return best;
}

function parametersOf(fit: Fit, peak: number): LineParameters {
  const [center, lorentzWidth, gaussWidth, share] = fit.parameters.subarray(4 * peak);
  return [center, lorentzWidth, gaussWidth, share];
}

/**
 * Where the Gaussian fraction has ended on 0 or 1, the absent part's width is undetermined, so it
 * is fixed for the error calculation.
 */
function withIdleWidthsFixed(problem: FitProblem, fit: Fit): FitProblem {
  const parameters = problem.parameters.map((parameter, index) => {
    const share = fit.parameters[index - (index % 4) + 3];
    const isIdle = (index % 4 === 1 && share === 1) || (index % 4 === 2 && share === 0);
    return isIdle ? { ...parameter, isFixed: true } : parameter;
  });
  return { ...problem, parameters };
}

/** The fitted lines in the order of the given peaks, even if two passed each other on the way. */
function matchedToGiven(fit: Fit, given: readonly number[]): number[] {
  const peaks = given.map((_, peak) => peak);
  const present = peaks.filter((peak) => fit.amplitudes[0][peak] !== 0);
  const byGiven = present.toSorted((a, b) => given[a] - given[b]);
  const byFitted = present.toSorted((a, b) => fit.parameters[4 * a] - fit.parameters[4 * b]);
  return peaks.map((peak) => byFitted[byGiven.indexOf(peak)] ?? peak);
}

function termsOf(peak: number, { gradient }: ValueWithGradient, factor = 1): Gradient {
  return gradient
    .map((slope, k) => [4 * peak + k, factor * slope] as const)
    .filter(([, slope]) => slope !== 0);
}

/** Where the residual has over twice the noise's power, the errors use σ = √(RSS/n) instead. */
function withMisfit(noise: NoiseModel, rootMeanSquare: number): NoiseModel {
  return rootMeanSquare > Math.SQRT2 * noise.sigma ? { ...noise, sigma: rootMeanSquare } : noise;
}

export interface RangeJob {
  readonly span: Span;
  /** The real spectrum in the span. */
  readonly values: Float64Array;
  /** The marked position of each line, in points. */
  readonly given: readonly number[];
  readonly limits: LineLimits;
  readonly noise?: NoiseModel;
}

function fitRange(job: RangeJob, poll: () => void): FittedRange {
  const { span, values, given, limits, noise } = job;
  const posed = problemOf(values, span, given, limits);
  const first = solve(posed, { poll });
  const isPlain = limits.fracGauss === 0 && !first.amplitudes[0].includes(0);
  const fit = isPlain ? first : bestOfRestarts(posed, first, poll);
  const problem = withIdleWidthsFixed(posed, fit);
  const errors = fitErrors(
    problem,
    fit,
    noise && [withMisfit(noise, Math.sqrt(fit.rss / span.count))],
  );
  const order = matchedToGiven(fit, given);
  const integralTerms = order.map((peak): Gradient => {
    const area = areaOf(parametersOf(fit, peak));
    const height = fit.amplitudes[0][peak];
    return [[amplitudeIndex(problem, 0, peak), area.value], ...termsOf(peak, area, height)];
  });
  const lines = order.map((peak, place): FittedLine => {
    const parameters = parametersOf(fit, peak);
    const height = fit.amplitudes[0][peak];
    const width = widthOf(parameters);
    const isBound = (k: number): boolean =>
      height !== 0 && isOnBound(parameters[k], problem.parameters[4 * peak + k]);
    const found: Partial<Record<DeconvFlag, boolean>> = {
      "width on bound": isBound(1) || isBound(2),
      "shift on bound": isBound(0),
      absent: height === 0,
      moved: height !== 0 && Math.abs(parameters[0] - given[place]) > 3 * width.value + 1,
      "not converged": fit.status !== "converged",
    };
    const hasErrors = !found.absent && !found["width on bound"];
    return {
      parameters,
      centerError: errors.parameters[4 * peak],
      height,
      width: width.value,
      widthError: hasErrors ? errors.propagate(termsOf(peak, width)) : NaN,
      integral: height * areaOf(parameters).value,
      covariances: integralTerms.map((others) =>
        hasErrors ? errors.covarianceOf(integralTerms[place], others) : NaN,
      ),
      flags: (Object.keys(found) as DeconvFlag[]).filter((flag) => found[flag]),
    };
  });
  return { span, lines, rss: fit.rss };
}

export const FIT_RANGE: Task<RangeJob, FittedRange> = { name: "fit a 1D range", run: fitRange };
