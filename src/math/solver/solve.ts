import { UserError } from "../../base/errors.js";
import { clamp } from "../../base/numbers.js";
import { floats, floatsOf } from "./arena.js";
import { freeParameters, type Fit, type FitParameter, type FitProblem } from "./problem.js";
import { BoundedQuadratic, gainOf } from "./quadratic.js";
import { VariableProjection } from "./variable-projection.js";

/** Time grows with the cube of the unknowns, and memory with their square. */
const MAX_UNKNOWNS = 4000;

export interface SolverSettings {
  /** The most trial steps, accepted or not; default 500. */
  readonly maxIterations?: number;
  /**
   * Converged once a step is predicted to lower the RSS by less than this fraction; default 1e-10.
   */
  readonly tolerance?: number;
  /** Called before each step; it may throw to stop the fit. */
  readonly poll?: () => void;
}

const FIRST_DAMPING = 1e-3;
const LEAST_DAMPING = 1e-10;
/** An RSS below this fraction of the data's sum of squares is rounding error. */
const EXACT_FIT = 1e-28;

/**
 * The Levenberg-Marquardt step: solves (JᵀJ + damping·D)·step = Jᵀr subject to the bounds, rather
 * than clipping the step to them.
 */
class DampedStepper {
  readonly step: Float64Array;
  private readonly quadratic: BoundedQuadratic;
  private readonly damped: Float64Array;
  /** The diagonal D (Moré's scaling): the largest sensitivity to each parameter so far. */
  private readonly scales: Float64Array;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly maxSteps: Float64Array;
  private readonly maxFactors: Float64Array;

  constructor(
    parameters: readonly FitParameter[],
    private readonly free: readonly number[],
  ) {
    const size = free.length;
    this.step = floats(size);
    this.quadratic = new BoundedQuadratic(size);
    this.damped = floats(size * size);
    this.scales = floats(size);
    this.lower = floats(size);
    this.upper = floats(size);
    this.maxSteps = floats(size);
    this.maxFactors = floats(size);
    for (let i = 0; i < size; i++) {
      const { lower, upper, maxStep, maxFactor } = parameters[free[i]];
      this.lower[i] = lower ?? -Infinity;
      this.upper[i] = upper ?? Infinity;
      this.maxSteps[i] = maxStep ?? Infinity;
      this.maxFactors[i] = maxFactor ?? 0;
    }
  }

  /** Writes the trial parameters to `to`, and returns the predicted reduction of the RSS. */
  propose(at: VariableProjection, damping: number, from: Float64Array, to: Float64Array): number {
    const { free, quadratic, damped, scales, step, lower, upper } = this;
    const size = free.length;
    damped.set(at.normalMatrix);
    for (let i = 0; i < size; i++) {
      scales[i] = Math.max(scales[i], at.sensitivities[i]);
      damped[i * size + i] += damping * scales[i];
      const value = from[free[i]];
      const factor = value > 0 ? this.maxFactors[i] : 0;
      const down = Math.min(this.maxSteps[i], factor > 0 ? value - value / factor : Infinity);
      const up = Math.min(this.maxSteps[i], factor > 0 ? value * factor - value : Infinity);
      quadratic.lower[i] = Math.max(lower[i] - value, -down);
      quadratic.upper[i] = Math.min(upper[i] - value, up);
    }
    quadratic.minimise(damped, at.negativeGradient, step);
    for (let i = 0; i < size; i++) {
      const value = from[free[i]];
      if (step[i] <= lower[i] - value) to[free[i]] = lower[i];
      else to[free[i]] = step[i] >= upper[i] - value ? upper[i] : value + step[i];
    }
    return 2 * gainOf(at.normalMatrix, at.negativeGradient, step);
  }
}

function startOf({ start, lower = -Infinity, upper = Infinity }: FitParameter): number {
  return clamp(start, lower, upper);
}

/**
 * Non-linear least squares for a sum of separable peaks: Levenberg-Marquardt (with Nielsen's
 * damping) on the lineshape parameters, and bounded linear least squares for the amplitudes, which
 * need no starting values. A peak that is linearly dependent on the others, or zero at every point,
 * gets amplitude 0.
 */
export function solve(problem: FitProblem, settings: SolverSettings = {}): Fit {
  const { maxIterations = 500, tolerance = 1e-10, poll } = settings;
  const free = freeParameters(problem);
  const unknowns = free.length + problem.peaks.length;
  if (unknowns > MAX_UNKNOWNS)
    throw new UserError(
      `one fit may have at most ${MAX_UNKNOWNS} unknowns, not ${unknowns}`,
      "fit peaks that do not overlap apart",
    );
  const projection = new VariableProjection(problem, free);
  const parameters = floatsOf(problem.parameters.map(startOf));
  let rss = projection.evaluate(parameters);
  let evaluations = 1;
  const ended = (status: Fit["status"]): Fit => {
    const { amplitudes, residuals } = projection;
    return { parameters, amplitudes, residuals, rss, status, evaluations };
  };
  if (!Number.isFinite(rss)) return ended("not-finite");
  if (free.length === 0) return ended("converged");

  const stepper = new DampedStepper(problem.parameters, free);
  const trial = floatsOf(parameters);
  const negligible = EXACT_FIT * projection.sumOfSquaredData();
  let status: Fit["status"] = "out-of-iterations";
  let damping = FIRST_DAMPING;
  let growth = 2;
  let isAccepted = true;
  while (evaluations <= maxIterations) {
    poll?.();
    if (isAccepted) projection.linearise();
    const predicted = stepper.propose(projection, damping, parameters, trial);
    if (!(predicted > tolerance * rss + negligible)) {
      status = Number.isFinite(predicted) ? "converged" : "not-finite";
      break;
    }
    const trialRss = projection.evaluate(trial);
    evaluations++;
    isAccepted = trialRss < rss;
    if (isAccepted) {
      const agreement = 2 * ((rss - trialRss) / predicted) - 1;
      damping = Math.max(LEAST_DAMPING, damping * Math.max(0.2, 1 - agreement ** 3));
      growth = 2;
      rss = trialRss;
      parameters.set(trial);
    } else {
      damping = Math.max(damping, FIRST_DAMPING / 1000) * growth;
      growth *= 2;
    }
  }
  if (!isAccepted) projection.evaluate(parameters);
  return ended(status);
}
