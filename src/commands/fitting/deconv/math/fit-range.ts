import { range } from "d3-array";
import { LORENTZIAN } from "../../../../math/lineshapes/lineshapes.js";
import type { Task } from "../../../../math/pool/protocol.js";
import type { Span } from "../../../../math/slab.js";
import { DETECTION_SIGMAS, type NoiseModel } from "../../../../math/solver/correlated-noise.js";
import {
  amplitudeIndex,
  fitErrors,
  type FitErrors,
  type Gradient,
} from "../../../../math/solver/covariance.js";
import { dot } from "../../../../math/solver/matrices.js";
import { pointSet } from "../../../../math/solver/points.js";
import {
  isOnBound,
  restartedAt,
  type Fit,
  type FitParameter,
  type FitProblem,
} from "../../../../math/solver/problem.js";
import { solve } from "../../../../math/solver/solve.js";
import { noiseGain, type NoiseTrials } from "../../../../process/prediction/noise.js";
import {
  aboveBackground,
  BASELINE_TERMS,
  NO_POWER,
  withBaselineTerms,
  type Baseline,
  type BaselineKind,
} from "./baseline.js";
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
  readonly baseline: BaselineKind;
}

/** Of lines that are marked at one place, each starts this many times as wide as the one before. */
const BROADER = 6;
/** The ratio of two fits' RSS that decides between them. */
const FAR_BETTER = 2;
/** A share of a line's height, twice what a Lorentzian leaves of a Gaussian; and a multiple of σ. */
const POOR_FIT = { share: 0.1, sigmas: 4 } as const;

export const DECONV_FLAGS = {
  "width on bound": "a width ended on its limit, so the integral is not to be trusted",
  "shift on bound": "a peak ended at the edge of its range, or as far away as -maxShift allows",
  absent: "no peak of the sign that -signs allows was found, and the integral is 0",
  "within noise":
    "a peak does not stand out from the noise, so it has no shift or width of its own",
  "poor fit": "a line does not match the data under it; mark what overlaps it, or check the phase",
  moved: "a peak ended more than three widths from where it was marked",
  "baseline off zero":
    "the baseline is off zero, which biases the integrals; use -baseline linear, or ft -firstPoint 0.5",
  "not converged": "the fit did not settle",
} as const;

export type DeconvFlag = keyof typeof DECONV_FLAGS;

/** In points. Errors are one standard deviation, and NaN where there is none to give. */
export interface FittedLine {
  readonly parameters: LineParameters;
  readonly centerError: number;
  readonly height: number;
  /** Absent in a workspace of version 1. */
  readonly heightError?: number;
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
  readonly baseline?: Baseline;
  /** Residual sum of squares over the range: Σ (data − model)². */
  readonly rss: number;
}

/** Parameters come in fours, one set for each line; the baseline's fixed ones follow. */
function problemOf({ values, span, given, held = [], limits }: RangeJob): FitProblem {
  const { fracGauss, minWidth, maxShift, signs, baseline } = limits;
  const above = baseline === "none" ? values : aboveBackground(values, signs);
  const { centers, width } = startingLines(
    signs === "positive" ? above : above.map(signs === "both" ? Math.abs : (value) => -value),
    given.map((point) => point - span.start),
    maxShift,
  );
  const upper = limits.maxWidth ?? Math.max(span.count / 2, 2 * minWidth);
  const parameters = given.flatMap((point, peak): FitParameter[] => {
    const kept = held.at(peak);
    if (kept) return kept.map((start) => ({ start, isFixed: true }));
    const earlier = given.slice(0, peak).filter((other) => Math.abs(other - point) < 1).length;
    const start = Math.min(width * BROADER ** earlier, upper / 2);
    const anyWidth = { start, lower: minWidth, upper, maxFactor: 2 };
    return [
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
    ];
  });
  // The plain Lorentzian is quicker, and takes the first two parameters.
  const shape = fracGauss === 0 ? LORENTZIAN : MIXED_LINE;
  const slots = range(shape.parameterCount);
  const powers = [NO_POWER, ...range(BASELINE_TERMS[baseline])];
  const ofLine = parameters.length;
  const lines = given.map((_, peak) => ({
    parameters: [[...slots.map((k) => 4 * peak + k), ofLine]],
    amplitude: { positive: { lower: 0 }, negative: { upper: 0 }, both: undefined }[signs],
  }));
  const terms = powers.slice(1).map((power) => ({
    parameters: [[...slots.map(() => ofLine), ofLine + 1 + power]],
  }));
  const sampling = { points: pointSet([span]), shapes: [withBaselineTerms(shape)] };
  return {
    parameters: [...parameters, ...powers.map((start) => ({ start, isFixed: true }))],
    peaks: [...lines, ...terms],
    datasets: [{ sampling, values }],
  };
}

/**
 * Escapes local minima by restarting each line with a wider Lorentzian and a narrower Gaussian, and
 * the reverse; the other lines start as they first did, and then as they ended. Any Gaussian may be
 * the one that imitates the tails, and a line that has lost its height to a neighbour cannot come
 * back by itself.
 */
function bestOfRestarts(problem: FitProblem, lineCount: number, first: Fit, poll: () => void): Fit {
  const starts = Float64Array.from(problem.parameters, ({ start }) => start);
  let best = first;
  for (const keepsOthers of lineCount > 1 ? [false, true] : [false]) {
    for (let at = 0; at < 4 * lineCount; at += 4) {
      if (problem.parameters[at].isFixed) continue;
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

/**
 * The fitted lines in the order of the given peaks, even if two passed each other on the way. Lines
 * that were marked at one place go from the narrowest to the broadest.
 */
function matchedToGiven(fit: Fit, { given, held = [] }: RangeJob): number[] {
  const peaks = given.map((_, peak) => peak);
  const present = peaks.filter((peak) => fit.amplitudes[0][peak] !== 0 && !held[peak]);
  const byGiven = present.toSorted((a, b) => given[a] - given[b]);
  const byFitted = present.toSorted((a, b) => fit.parameters[4 * a] - fit.parameters[4 * b]);
  const widthAt = (peak: number): number => widthOf(parametersOf(fit, peak)).value;
  return peaks.map((peak) => {
    if (!present.includes(peak)) return peak;
    const twins = byGiven.filter((other) => given[other] === given[peak]);
    const lines = twins.map((twin) => byFitted[byGiven.indexOf(twin)]);
    return lines.sort((a, b) => widthAt(a) - widthAt(b))[twins.indexOf(peak)];
  });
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
  /** For lines that are lost in the noise: the centre and shape that they keep. */
  readonly held?: readonly (LineParameters | undefined)[];
  readonly limits: LineLimits;
  readonly noise?: NoiseModel;
  readonly trials?: NoiseTrials;
}

/** The covariance of two functions of a fit's unknowns. */
type Covariance = FitErrors["covarianceOf"];

/**
 * The sandwich covariance under the spectrum's noise. After linear prediction, each error is
 * multiplied by its ratio in the trials with and without the predicted points.
 */
function covarianceUnder(
  problem: FitProblem,
  fit: Fit,
  noise: NoiseModel | undefined,
  trials: NoiseTrials | undefined,
): Covariance {
  const errors = fitErrors(problem, fit, noise && [noise]);
  if (!trials) return (first, second) => errors.covarianceOf(first, second);
  const [predicted, zeroFilled] = [trials.predicted, trials.zeroFilled].map((draws) =>
    fitErrors(problem, fit, [{ draws }]),
  );
  const factor = (of: Gradient): number => predicted.propagate(of) / zeroFilled.propagate(of) || 1;
  return (first, second) => factor(first) * factor(second) * errors.covarianceOf(first, second);
}

/**
 * For each line, whether its height is below `DETECTION_SIGMAS` times its error at fixed shapes. One
 * that has left its mark has had the pick of the whole range's noise, and needs one σ more.
 */
function linesInNoise(job: RangeJob, problem: FitProblem, fit: Fit, free: Covariance): boolean[] {
  const { given, noise, trials } = job;
  const below = (covariance: Covariance): boolean[] =>
    given.map((_, peak) => {
      const height: Gradient = [[amplitudeIndex(problem, 0, peak), 1]];
      const parameters = parametersOf(fit, peak);
      const hasStrayed = Math.abs(parameters[0] - given[peak]) > widthOf(parameters).value;
      const sigmas = DETECTION_SIGMAS + Number(hasStrayed);
      return !(fit.amplitudes[0][peak] ** 2 > sigmas ** 2 * covariance(height, height));
    });
  // Fixed shapes give smaller errors, so lines that stand out already need no second look.
  if (!noise || !below(free).includes(true)) return [];
  const parameters = problem.parameters.map((parameter) => ({ ...parameter, isFixed: true }));
  return below(covarianceUnder({ ...problem, parameters }, fit, noise, trials));
}

/** Whether the RMS residual within a FWHM of a line's centre exceeds both limits of `POOR_FIT`. */
function isPoorUnder(
  { span, noise }: RangeJob,
  fit: Fit,
  { center, width, height }: Readonly<Record<"center" | "width" | "height", number>>,
): boolean {
  const [from, to] = [-width, width].map((offset) => Math.round(center + offset - span.start));
  const near = fit.residuals[0].subarray(Math.max(0, from), Math.max(0, to + 1));
  const limit = Math.max(POOR_FIT.share * Math.abs(height), POOR_FIT.sigmas * (noise?.sigma ?? 0));
  return dot(near, near) > near.length * limit ** 2;
}

function fitLines(job: RangeJob, poll: () => void): FittedRange {
  const { span, given, held = [], limits, noise, trials } = job;
  const posed = problemOf(job);
  const first = solve(posed, { poll });
  const isLost = given.some((_, peak) => first.amplitudes[0][peak] === 0 && !held[peak]);
  const isPlain = limits.fracGauss === 0 && !isLost;
  const fit = isPlain ? first : bestOfRestarts(posed, given.length, first, poll);
  const problem = {
    ...withIdleWidthsFixed(posed, fit),
    // A line of known shape has an error even where its height ended on 0.
    peaks: posed.peaks.map((peak, at) => (held[at] ? { parameters: peak.parameters } : peak)),
  };
  const residual = Math.sqrt(fit.rss / span.count) / (trials ? noiseGain(trials) : 1);
  const widened = noise && withMisfit(noise, residual);
  const covariance = covarianceUnder(problem, fit, widened, trials);
  const errorOf = (of: Gradient): number => Math.sqrt(covariance(of, of));
  const isNoise = linesInNoise(job, problem, fit, covariance);
  const order = matchedToGiven(fit, job);
  const integralTerms = order.map((peak): Gradient => {
    const area = areaOf(parametersOf(fit, peak));
    const height = fit.amplitudes[0][peak];
    return [[amplitudeIndex(problem, 0, peak), area.value], ...termsOf(peak, area, height)];
  });
  const lines = order.map((peak, place): FittedLine => {
    const parameters = parametersOf(fit, peak);
    const height = fit.amplitudes[0][peak];
    const width = widthOf(parameters);
    const isHeld = held[peak] !== undefined;
    const isBound = (k: number): boolean =>
      height !== 0 && isOnBound(parameters[k], problem.parameters[4 * peak + k]);
    const found: Partial<Record<DeconvFlag, boolean>> = {
      "width on bound": isBound(1) || isBound(2),
      "shift on bound": isBound(0),
      absent: height === 0,
      "within noise": height !== 0 && (isHeld || isNoise[peak]),
      moved:
        height !== 0 && !isHeld && Math.abs(parameters[0] - given[place]) > 3 * width.value + 1,
      "poor fit":
        height !== 0 &&
        !isBound(1) &&
        !isBound(2) &&
        isPoorUnder(job, fit, { center: parameters[0], width: width.value, height }),
      "not converged": fit.status !== "converged",
    };
    const hasErrors = isHeld || (!found.absent && !found["width on bound"]);
    return {
      parameters,
      centerError: isHeld || found.absent || isBound(0) ? NaN : errorOf([[4 * peak, 1]]),
      height,
      heightError: hasErrors ? errorOf([[amplitudeIndex(problem, 0, peak), 1]]) : NaN,
      width: width.value,
      widthError: hasErrors && !isHeld ? errorOf(termsOf(peak, width)) : NaN,
      integral: height * areaOf(parameters).value,
      covariances: integralTerms.map((others) =>
        hasErrors ? covariance(integralTerms[place], others) : NaN,
      ),
      flags: (Object.keys(found) as DeconvFlag[]).filter((flag) => found[flag]),
    };
  });
  return { span, lines, baseline: [...fit.amplitudes[0].subarray(given.length)], rss: fit.rss };
}

/**
 * Broad lines on a lowered baseline can imitate a peak of the sign that is not allowed. So a fit
 * with such flags is tried with either sign. If that is far better, it is taken, and its lines of
 * the wrong sign are absent.
 */
function fitRange(job: RangeJob, poll: () => void): FittedRange {
  const { limits } = job;
  const fitted = fitLines(job, poll);
  const isSound = fitted.lines.every(({ flags }) => flags.every((flag) => flag === "within noise"));
  if (isSound || limits.signs === "both" || limits.baseline === "none") return fitted;
  const either = fitLines({ ...job, limits: { ...limits, signs: "both" } }, poll);
  const isWrong = ({ height }: FittedLine): boolean => height > 0 !== (limits.signs === "positive");
  if (either.rss > fitted.rss / FAR_BETTER || !either.lines.some(isWrong)) return fitted;
  const absent = (line: FittedLine): FittedLine => ({
    ...line,
    height: 0,
    integral: 0,
    centerError: NaN,
    heightError: NaN,
    widthError: NaN,
    covariances: line.covariances.map(() => NaN),
    flags: ["absent"],
  });
  return { ...either, lines: either.lines.map((line) => (isWrong(line) ? absent(line) : line)) };
}

export const FIT_RANGE: Task<RangeJob, FittedRange> = { name: "fit a 1D range", run: fitRange };
