import type { Span } from "../slab.js";
import type { PointSet } from "./points.js";

/** The profile of a peak along one axis. */
export interface Lineshape {
  readonly parameterCount: number;
  /**
   * Writes the value at point `span.start + i` to `out[at + i]`, and its derivative by parameter
   * k to `out[at + (k + 1) * span.count + i]`. The derivatives may be left out unless wanted.
   */
  evaluate(
    parameters: Float64Array,
    span: Span,
    out: Float64Array,
    at: number,
    wantsDerivatives: boolean,
  ): void;
}

/** Box constraints. Equal limits fix a value. */
export interface FitBounds {
  readonly lower?: number;
  readonly upper?: number;
}

export interface FitParameter extends FitBounds {
  /** A start outside the bounds is moved onto them. */
  readonly start: number;
  readonly isFixed?: boolean;
  /** The most that one iteration may move it; keeps a centre from jumping to a neighbour. */
  readonly maxStep?: number;
  /**
   * The largest factor by which one iteration may change a positive value; keeps a width from
   * collapsing between points.
   */
  readonly maxFactor?: number;
}

/** An amplitude times one lineshape per axis. */
export interface Peak {
  /** For each axis, its lineshape's arguments as indices into `parameters`. Sharing is by index. */
  readonly parameters: readonly (readonly number[])[];
  readonly amplitude?: FitBounds;
}

/** Where and how peaks are evaluated. Datasets that hold the same object share that work. */
export interface Sampling {
  readonly points: PointSet;
  /** One for each axis, slowest first. */
  readonly shapes: readonly Lineshape[];
  /** Each point's residual is multiplied by its weight. */
  readonly weights?: Float64Array;
}

/** A spectrum or plane. Every peak has an amplitude of its own in each. */
export interface Dataset {
  readonly sampling: Sampling;
  /** One finite value for each point. */
  readonly values: Float64Array;
}

export interface FitProblem {
  readonly parameters: readonly FitParameter[];
  readonly peaks: readonly Peak[];
  readonly datasets: readonly Dataset[];
}

export interface Fit {
  readonly parameters: Float64Array;
  /** By dataset, then by peak. */
  readonly amplitudes: readonly Float64Array[];
  /** Data minus model, without the weights, by dataset. */
  readonly residuals: readonly Float64Array[];
  /** Residual sum of squares over all datasets: Σ (weight·residual)². */
  readonly rss: number;
  /** `not-finite`: the data, or the model at the start, holds NaN or infinity. */
  readonly status: "converged" | "out-of-iterations" | "not-finite";
  /** How often the model was computed. */
  readonly evaluations: number;
}

export function isFixed(limits: FitBounds & { readonly isFixed?: boolean } = {}): boolean {
  return limits.isFixed === true || (limits.lower !== undefined && limits.lower === limits.upper);
}

/** Whether a value that was free to move has ended on a limit. The solver lands on them exactly. */
export function isOnBound(value: number, limits: FitBounds | FitParameter = {}): boolean {
  return !isFixed(limits) && (value === limits.lower || value === limits.upper);
}

/** The indices of the parameters that a fit varies. */
export function freeParameters({ parameters }: Pick<FitProblem, "parameters">): number[] {
  const free: number[] = [];
  for (let index = 0; index < parameters.length; index++)
    if (!isFixed(parameters[index])) free.push(index);
  return free;
}

/**
 * A parameter with a new start. It has every field, always in this order: the solver is much faster
 * when V8 sees one hidden class.
 */
export function startingAt(
  { lower, upper, maxStep, maxFactor, isFixed: wasFixed = false }: Omit<FitParameter, "start">,
  start: number,
  isFixed = wasFixed,
): FitParameter {
  return { start, lower, upper, maxStep, maxFactor, isFixed };
}

/** The same parameters, starting where a fit ended. */
export function restartedAt(
  parameters: readonly FitParameter[],
  values: Float64Array,
): FitParameter[] {
  return parameters.map((parameter, index) => startingAt(parameter, values[index]));
}
