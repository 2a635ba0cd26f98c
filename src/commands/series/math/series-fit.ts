import type { Progress } from "../../../base/progress.js";
import { listOf } from "../../../base/text.js";
import { fitCurve, type CurveFit, type CurveSettings } from "./curve-fit.js";
import type { CurvePoints, SeriesModel } from "./models.js";
import {
  isPoor,
  meanSignalToNoiseSquared,
  sharedScatter,
  varianceFactor,
  type GoodnessOfFit,
} from "./scatter.js";

const DRAWN_POINTS = 65;

export const STATUS_OK = "ok";
export const POOR_FIT = "poor fit";
export const NEGATIVE = "negative";
export const ERROR_METHODS = ["auto", "given", "scatter"] as const;

export interface Curve extends CurvePoints {
  readonly name: string;
  /** For pictures, where the name is padded or only a stand-in. */
  readonly label?: string;
  /** What is wrong with the points themselves, such as the flags of their lineshape fits. */
  readonly doubt?: string;
}

export function labelOf({ name, label = name }: Curve): string {
  return label;
}

export interface FittedCurve extends Curve {
  /** The fitted parameters, and then their standard errors; NaN where there is no fit. */
  readonly values: readonly number[];
  readonly errors: readonly number[];
  /** χ²/(n − k), for n points and k parameters that are not fixed. */
  readonly reducedChiSquare: number;
  /** `err_factor` of a weighted fit: its chief error over that which follows from the weights alone. */
  readonly errorFactor?: number;
  /** "ok", or what is wrong. */
  readonly status: string;
  /** The model at each x. */
  readonly fitted: readonly number[];
  /** The model at even steps over the range of x, for drawing. */
  readonly drawn: readonly number[];
}

/** Plain data, which a session keeps for drawing. */
export interface SeriesFit {
  readonly model: string;
  readonly parameters: readonly string[];
  readonly chief: string;
  /** The unit of the `chief` parameter, if it is known. */
  readonly unit?: string;
  readonly xLabel: string;
  readonly yLabel: string;
  readonly groupLabel: string;
  readonly curves: readonly FittedCurve[];
}

export interface SeriesSettings extends CurveSettings {
  /**
   * For points that have errors. `given` trusts those, `scatter` multiplies them by each curve's
   * √redchi, and `auto` widens them as far as the curves show that they must be.
   */
  readonly errors: (typeof ERROR_METHODS)[number];
}

/** Even steps from the least x to the greatest. */
export function drawnPositions(x: readonly number[]): number[] {
  const sorted = Float64Array.from(x).sort();
  const [low, high] = [sorted[0], sorted[sorted.length - 1]];
  return Array.from(
    { length: DRAWN_POINTS },
    (_, step) => low + ((high - low) * step) / (DRAWN_POINTS - 1),
  );
}

function faultsOf(
  { parameters, chief, isChiefPositive }: SeriesModel,
  fit: CurveFit,
  errors: readonly number[],
): string[] {
  const named = (test: (parameter: number) => boolean, fault: string): string[] => {
    const names = parameters.filter((_, parameter) => test(parameter));
    return names.length === 0 ? [] : [`${listOf(names, "and")} ${fault}`];
  };
  const isUndetermined = (at: number): boolean =>
    Number.isNaN(fit.errors[at])
      ? !fit.onBound.includes(at)
      : parameters[at] === chief && errors[at] > Math.abs(fit.values[at]);
  const isNegative = (at: number): boolean =>
    isChiefPositive === true &&
    parameters[at] === chief &&
    fit.values[at] < 0 &&
    !isUndetermined(at);
  return [
    ...(fit.converged ? [] : ["not converged"]),
    ...named((at) => fit.onBound.includes(at), "on its bound"),
    ...named(isUndetermined, "undetermined"),
    ...named(isNegative, NEGATIVE),
  ];
}

interface CurveAttempt {
  readonly curve: Curve;
  readonly degreesOfFreedom: number;
  /** The fit, or why there is none. */
  readonly fit: CurveFit | string;
  readonly misfit?: GoodnessOfFit;
}

function attempt(model: SeriesModel, curve: Curve, settings: CurveSettings): CurveAttempt {
  const { x, y, err } = curve;
  const freeCount = model.parameters.length - settings.fixed.size;
  const degreesOfFreedom = x.length - freeCount;
  if (new Set(x).size < Math.max(2, freeCount))
    return { curve, degreesOfFreedom, fit: "too few points" };
  const fit = fitCurve(model, curve, settings);
  if (!fit || !err || degreesOfFreedom === 0)
    return { curve, degreesOfFreedom, fit: fit ?? "no start found" };
  const misfit = {
    reducedChiSquare: fit.chiSquare / degreesOfFreedom,
    degreesOfFreedom,
    signalToNoiseSquared: meanSignalToNoiseSquared(
      y,
      err,
      fit.leverages.map((h) => 1 - h),
    ),
  };
  return { curve, degreesOfFreedom, fit, misfit };
}

/**
 * Scales a fit's errors, √diag((JᵀWJ)⁻¹), and gives it a status. The factor is
 *   √redchi                  for `scatter`, and for points without errors
 *   1                        for `given`
 *   √(1 + f²·mean((y/err)²)) for `auto`, with f = `share`; at least √redchi for a poor fit
 * The mean is weighted by what each point adds to that parameter's variance.
 */
function withErrorsAndStatus(
  model: SeriesModel,
  { curve, degreesOfFreedom, fit, misfit }: CurveAttempt,
  method: SeriesSettings["errors"],
  share: number,
): FittedCurve {
  const doubts = curve.doubt === undefined ? [] : [curve.doubt];
  if (typeof fit === "string") {
    const none = model.parameters.map(() => NaN);
    const status = [fit, ...doubts].join("; ");
    return {
      ...curve,
      values: none,
      errors: none,
      reducedChiSquare: NaN,
      status,
      fitted: [],
      drawn: [],
    };
  }
  const reducedChiSquare = degreesOfFreedom > 0 ? fit.chiSquare / degreesOfFreedom : NaN;
  const fitsPoorly = misfit !== undefined && isPoor(misfit, share);
  const isScaled = !curve.err || method === "scatter";
  const factors = fit.influences.map((weights) => {
    if (!misfit || !curve.err || method !== "auto")
      return Math.sqrt(isScaled ? reducedChiSquare : 1);
    const variance = varianceFactor(meanSignalToNoiseSquared(curve.y, curve.err, weights), share);
    return Math.sqrt(Math.max(variance, fitsPoorly ? reducedChiSquare : 1));
  });
  const errors = fit.errors.map((error, at) => (error === 0 ? 0 : error * factors[at]));
  const faults = [
    ...faultsOf(model, fit, errors),
    ...(isScaled && degreesOfFreedom === 0 ? ["too few points for errors"] : []),
    ...(fitsPoorly ? [POOR_FIT] : []),
    ...doubts,
  ];
  const modelAt = (x: number): number => model.value(x, fit.values);
  return {
    ...curve,
    values: fit.values,
    errors,
    reducedChiSquare,
    errorFactor: curve.err && factors[model.parameters.indexOf(model.chief)],
    status: faults.join("; ") || STATUS_OK,
    fitted: curve.x.map(modelAt),
    drawn: drawnPositions(curve.x).map(modelAt),
  };
}

/**
 * Fits each curve by itself; one that fails says so in its status. Only the errors and the verdict
 * depend on the others, through `scatterShare`: see `sharedScatter`.
 */
export function fitCurves(
  model: SeriesModel,
  curves: readonly Curve[],
  settings: SeriesSettings,
  progress: Progress,
): { fitted: FittedCurve[]; scatterShare: number } {
  const attempts = curves.map((curve, index) => {
    progress(index / curves.length);
    return attempt(model, curve, settings);
  });
  const scatterShare =
    settings.errors === "given" ? 0 : sharedScatter(attempts.flatMap(({ misfit }) => misfit ?? []));
  const fitted = attempts.map((one) =>
    withErrorsAndStatus(model, one, settings.errors, scatterShare),
  );
  return { fitted, scatterShare };
}
