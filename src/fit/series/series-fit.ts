import type { Progress } from "../../base/progress.js";
import { listOf } from "../../base/text.js";
import { fitCurve, type CurveFit, type CurveSettings } from "./curve-fit.js";
import type { CurvePoints, SeriesModel } from "./models.js";

const DRAWN_POINTS = 65;
/** The normal deviate of an upper tail of 0.001. */
const POOR_FIT_DEVIATE = 3.09;

export const STATUS_OK = "ok";

export interface Curve extends CurvePoints {
  readonly name: string;
}

export interface FittedCurve extends Curve {
  /** NaN where there is no fit. */
  readonly values: readonly number[];
  readonly errors: readonly number[];
  readonly reducedChiSquare: number;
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
  readonly xLabel: string;
  readonly yLabel: string;
  readonly groupLabel: string;
  readonly curves: readonly FittedCurve[];
}

export interface SeriesSettings extends CurveSettings {
  /** Multiply the errors by √redchi although the points have errors of their own. */
  readonly scaleErrors: boolean;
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

/** Wilson and Hilferty: the cube root of χ²/n is nearly normal. */
function isPoor(reducedChiSquare: number, freedom: number): boolean {
  const variance = 2 / (9 * freedom);
  return Math.cbrt(reducedChiSquare) > 1 - variance + POOR_FIT_DEVIATE * Math.sqrt(variance);
}

function faultsOf(
  { parameters, chief }: SeriesModel,
  fit: CurveFit,
  errors: readonly number[],
): string[] {
  const named = (test: (parameter: number) => boolean, fault: string): string[] => {
    const names = parameters.filter((_, parameter) => test(parameter));
    return names.length === 0 ? [] : [`${listOf(names, "and")} ${fault}`];
  };
  const isOpen = (at: number): boolean =>
    Number.isNaN(fit.errors[at])
      ? !fit.onBound.includes(at)
      : parameters[at] === chief && errors[at] > Math.abs(fit.values[at]);
  return [
    ...(fit.converged ? [] : ["not converged"]),
    ...named((at) => fit.onBound.includes(at), "on its bound"),
    ...named(isOpen, "undetermined"),
  ];
}

function fitOne(model: SeriesModel, curve: Curve, settings: SeriesSettings): FittedCurve {
  const freeCount = model.parameters.length - settings.fixed.size;
  const freedom = curve.x.length - freeCount;
  const hasEnough = new Set(curve.x).size >= Math.max(2, freeCount);
  const fit = hasEnough ? fitCurve(model, curve, settings) : undefined;
  if (!fit) {
    const none = model.parameters.map(() => NaN);
    const status = hasEnough ? "no start found" : "too few points";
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
  const reducedChiSquare = freedom > 0 ? fit.chiSquare / freedom : NaN;
  const isScaled = !curve.err || settings.scaleErrors;
  const errors = fit.errors.map((error) =>
    isScaled && error !== 0 ? error * Math.sqrt(reducedChiSquare) : error,
  );
  const faults = [
    ...faultsOf(model, fit, errors),
    ...(isScaled && freedom === 0 ? ["too few points for errors"] : []),
    ...(curve.err && isPoor(reducedChiSquare, freedom) ? ["poor fit"] : []),
  ];
  const modelAt = (x: number): number => model.value(x, fit.values);
  return {
    ...curve,
    values: fit.values,
    errors,
    reducedChiSquare,
    status: faults.join("; ") || STATUS_OK,
    fitted: curve.x.map(modelAt),
    drawn: drawnPositions(curve.x).map(modelAt),
  };
}

/** Fits each curve by itself. One that fails says so in its status. */
export function fitCurves(
  model: SeriesModel,
  curves: readonly Curve[],
  settings: SeriesSettings,
  progress: Progress,
): FittedCurve[] {
  return curves.map((curve, index) => {
    progress(index / curves.length);
    return fitOne(model, curve, settings);
  });
}
