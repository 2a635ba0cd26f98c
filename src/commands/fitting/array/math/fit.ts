import { UserError } from "../../../../base/errors.js";
import { product } from "../../../../base/numbers.js";
import { count } from "../../../../base/text.js";
import {
  GAUSSIAN,
  LORENTZIAN,
  PSEUDO_VOIGT,
  VOIGT,
} from "../../../../math/lineshapes/lineshapes.js";
import { unravel, wholeSlab } from "../../../../math/slab.js";
import { fitErrors } from "../../../../math/solver/covariance.js";
import { pointSet, valuesAt } from "../../../../math/solver/points.js";
import {
  isFixed,
  isOnBound,
  type Dataset,
  type FitBounds,
  type FitParameter,
  type Lineshape,
} from "../../../../math/solver/problem.js";
import { solve } from "../../../../math/solver/solve.js";
import {
  arrayModel,
  checkCount,
  NOT_FINITE_HINT,
  type ByParameter,
  type LineshapeChoice,
  type NdArray,
} from "./model.js";

/** [min, max]; null is no limit. */
export type MinMax = readonly (number | null)[] | null;

export interface ArrayFitSettings {
  /** Laid out like `params`, with null allowed at any level. */
  readonly bounds?: readonly (readonly (readonly MinMax[] | null)[] | null)[];
  readonly ampbounds?: readonly MinMax[];
  /** Each residual is multiplied by this; a point of weight 0 does not count. */
  readonly wmask?: NdArray;
  readonly errorFlag?: boolean;
  /** The most evaluations of the model. */
  readonly maxfev?: number;
  readonly ftol?: number;
  readonly poll?: () => void;
}

export type ArrayFit = {
  readonly params: number[][][];
  readonly amps: number[];
  /**
   * Standard errors, with `errorFlag`: √diag((JᵀJ)⁻¹·RSS/(n − k)), for n independent points and k
   * free unknowns. Null if unconverged, undetermined or on a bound; 0 if fixed.
   */
  readonly param_err?: (number | null)[][][];
  readonly amp_err?: (number | null)[];
  /** As in MINPACK: 1 converged, 5 out of evaluations. */
  readonly ier: number;
  /** Residual sum of squares: Σ (wmask·(data − model))². */
  readonly rss: number;
  /** What ended on a bound, such as `params[0][1][1]` or `amps[2]`. */
  readonly on_bound: string[];
};

function boundsOf(limits: MinMax | undefined, name: string): FitBounds {
  if (!limits) return {};
  checkCount(name, limits.length, 2, "of min and max");
  const [lower, upper] = [limits[0] ?? undefined, limits[1] ?? undefined];
  if (lower !== undefined && upper !== undefined && lower > upper)
    throw new UserError(`${name} has its min, ${lower}, above its max, ${upper}`);
  return { lower, upper };
}

/** The lineshapes for which the sign of a width makes no difference. */
const PEAK_SHAPES = [GAUSSIAN, LORENTZIAN, PSEUDO_VOIGT, VOIGT];

function withPositiveWidths(shape: Lineshape, values: readonly number[]): number[] {
  const isWidth = (k: number): boolean =>
    PEAK_SHAPES.includes(shape) && (k === 1 || (k === 2 && shape === VOIGT));
  return values.map((value, k) => (isWidth(k) ? Math.abs(value) : value));
}

/** Limits on each iteration's step, which keep the fit on the peak where it started. */
function stepLimits(shape: Lineshape, starts: readonly number[], k: number): Partial<FitParameter> {
  if (!PEAK_SHAPES.includes(shape)) return {};
  const width = Math.abs(starts[1]) + (shape === VOIGT ? Math.abs(starts[2]) : 0);
  return k === 0 ? { maxStep: Math.max(1, width) } : k === 1 ? { maxFactor: 3 } : {};
}

function parametersOf(
  shapes: readonly Lineshape[],
  params: ByParameter<number>,
  bounds: ArrayFitSettings["bounds"],
): FitParameter[] {
  if (bounds) checkCount("bounds", bounds.length, params.length, "peak");
  return params.flatMap((peak, at) => {
    const ofPeak = bounds?.[at];
    if (ofPeak) checkCount(`bounds[${at}]`, ofPeak.length, peak.length, "axis");
    return peak.flatMap((starts, axis) => {
      const [ofAxis, name] = [ofPeak?.[axis], `bounds[${at}][${axis}]`];
      if (ofAxis) checkCount(name, ofAxis.length, starts.length, "parameter");
      return starts.map((start, k): FitParameter => {
        const parameter = {
          start,
          ...stepLimits(shapes[axis], starts, k),
          ...boundsOf(ofAxis?.[k], `${name}[${k}]`),
        };
        // The Voigt shape has a kink where its Lorentzian width changes sign.
        const isLorentzWidth = shapes[axis] === VOIGT && k === 2 && !((parameter.upper ?? 0) < 0);
        if (!isLorentzWidth) return parameter;
        return { ...parameter, start: Math.abs(start), lower: Math.max(0, parameter.lower ?? 0) };
      });
    });
  });
}

function datasetOf(array: NdArray, shapes: readonly Lineshape[], wmask?: NdArray): Dataset {
  const { shape, data } = array;
  checkCount("the region's data", data.length, product(shape), "point of its shape");
  const fits = wmask?.shape.length === 1 || wmask?.shape.join() === shape.join();
  if (wmask && !(fits && wmask.data.length === data.length))
    throw new UserError(
      `wmask has the shape [${wmask.shape.join(", ")}] with ${count(wmask.data.length, "value")}, but the region [${shape.join(", ")}]`,
    );
  for (let at = 0; at < data.length; at++) {
    const weight = wmask ? wmask.data[at] : 1;
    if (weight === 0 || Number.isFinite(weight * data[at])) continue;
    const place = `[${unravel(at, shape).join(", ")}]`;
    throw Number.isFinite(weight)
      ? new UserError(`the region holds ${data[at]} at ${place}`, "give that point 0 in wmask")
      : new UserError(`wmask holds ${weight} at ${place}`);
  }
  const points = pointSet(wholeSlab(shape), wmask?.data);
  const weights = wmask && valuesAt(points, wmask.data);
  const isWeighted = weights?.some((weight) => weight !== 1);
  return {
    sampling: { points, shapes, weights: isWeighted ? weights : undefined },
    values: valuesAt(points, data),
  };
}

/**
 * nmrglue's fit_NDregion: fits a sum of peaks to an array of any dimension, by Levenberg-Marquardt.
 * Amplitudes are heights, and are solved for linearly, so of `amps` only the count matters.
 */
export function fitArray(
  array: NdArray,
  lineshapes: readonly LineshapeChoice[],
  params: ByParameter<number>,
  amps: readonly number[],
  settings: ArrayFitSettings = {},
): ArrayFit {
  const { ampbounds, maxfev, ftol, poll } = settings;
  const model = arrayModel(array.shape, lineshapes, params, amps);
  if (ampbounds) checkCount("ampbounds", ampbounds.length, amps.length, "peak");
  const peaks = model.peaks.map((peak, at) => ({
    ...peak,
    amplitude: boundsOf(ampbounds?.[at], `ampbounds[${at}]`),
  }));
  const parameters = parametersOf(model.shapes, params, settings.bounds);
  const dataset = datasetOf(array, model.shapes, settings.wmask);
  const unknowns = [...parameters, ...peaks.map((peak) => peak.amplitude)].filter(
    (limits) => !isFixed(limits),
  ).length;
  if (dataset.values.length < Math.max(1, unknowns))
    throw new UserError(
      `${count(dataset.values.length, "point")} cannot determine ${count(unknowns, "parameter")}`,
    );

  const problem = { parameters, peaks, datasets: [dataset] };
  const maxIterations = (maxfev ?? 200 * (unknowns + 1)) - 1;
  const fit = solve(problem, { maxIterations, tolerance: ftol, poll });
  if (fit.status === "not-finite")
    throw new UserError("the model is not finite at the starting parameters", NOT_FINITE_HINT);
  const laidOut = <T>(valueOf: (index: number, name: string) => T): T[][][] =>
    peaks.map((peak, at) =>
      peak.parameters.map((indices, axis) =>
        indices.map((index, k) => valueOf(index, `params[${at}][${axis}][${k}]`)),
      ),
    );
  const amplitudes = [...fit.amplitudes[0]];
  const errors = settings.errorFlag ? fitErrors(problem, fit) : undefined;
  const known = (error: number): number | null =>
    fit.status === "converged" && Number.isFinite(error) ? error : null;
  return {
    params: laidOut((index) => fit.parameters[index]).map((peak) =>
      peak.map((values, axis) => withPositiveWidths(model.shapes[axis], values)),
    ),
    amps: amplitudes,
    ...(errors && {
      param_err: laidOut((index) => known(errors.parameters[index])),
      amp_err: Array.from(errors.amplitudes[0], known),
    }),
    ier: fit.status === "converged" ? 1 : 5,
    rss: fit.rss,
    on_bound: [
      ...laidOut((index, name) =>
        isOnBound(fit.parameters[index], parameters[index]) ? [name] : [],
      ).flat(3),
      ...amplitudes.flatMap((value, at) =>
        isOnBound(value, peaks[at].amplitude) ? [`amps[${at}]`] : [],
      ),
    ],
  };
}
