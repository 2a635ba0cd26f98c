// Weighted non-linear least squares for one curve, by Levenberg-Marquardt, with its errors.
import type * as Marquardt from "ml-levenberg-marquardt";
import type * as Matrices from "ml-matrix";
import { lazyPackage } from "../../../base/lazy.js";
import type { CurvePoints, SeriesModel } from "./models.js";

const marquardt = lazyPackage<typeof Marquardt>("ml-levenberg-marquardt");
const matrices = lazyPackage<typeof Matrices>("ml-matrix");

const MAX_ROUNDS = 150;
const STEPS_PER_ROUND = 4;
/** A fit has converged when a Gauss-Newton step would lower χ² by less than this fraction. */
const GAIN_TOLERANCE = 1e-13;
/** The looser tolerance for a fit in which rounding keeps any step from lowering χ². */
const STALLED_GAIN_TOLERANCE = 1e-8;
/**
 * Singular values of the column-normalised Jacobian below this fraction of the largest count as 0.
 */
const SINGULAR_BELOW = 1e-7;
const DIFFERENCE_STEP = 6e-6;
/** How many of the best starts are refined, for a model without its own derivatives. */
const STARTS_REFINED = 4;

export interface CurveFit {
  readonly values: readonly number[];
  /**
   * Standard errors √diag((JᵀWJ)⁻¹), with W = 1/err², not scaled by the residual. 0 if fixed; NaN
   * if on a bound or undetermined.
   */
  readonly errors: readonly number[];
  /** For each parameter, what each point's error adds to its variance, in any unit; empty if fixed. */
  readonly influences: readonly (readonly number[])[];
  /** The diagonal of the hat matrix: the share of each point's error that the fit follows. */
  readonly leverages: readonly number[];
  /** χ² = Σ ((y − model)/err)², where err is 1 for points without errors. */
  readonly chiSquare: number;
  readonly converged: boolean;
  /** The indices of the parameters that ended on their bound. */
  readonly onBound: readonly number[];
}

export interface CurveSettings {
  /** Starting and fixed values, by parameter name. */
  readonly start: ReadonlyMap<string, number>;
  readonly fixed: ReadonlyMap<string, number>;
}

const sumOfSquares = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value * value, 0);

/** One curve's weighted problem. */
class CurveProblem {
  /** The sum of squares of the weighted data. */
  readonly power: number;

  constructor(
    readonly model: SeriesModel,
    readonly points: CurvePoints,
    readonly free: readonly number[],
  ) {
    this.power = sumOfSquares(points.y.map((y, at) => y / this.sigma(at)));
  }

  sigma(at: number): number {
    return this.points.err?.[at] ?? 1;
  }

  lowest(parameter: number): number {
    return this.model.lowest?.[parameter] ?? -Infinity;
  }

  residuals(values: readonly number[]): number[] {
    return this.points.x.map(
      (x, at) => (this.points.y[at] - this.model.value(x, values)) / this.sigma(at),
    );
  }

  /** One row of the weighted Jacobian: the derivatives at point `at` by the parameters `by`. */
  derivatives(values: readonly number[], at: number, by: readonly number[]): number[] {
    const x = this.points.x[at];
    const gradient = this.model.gradient?.(x, values);
    return by.map(
      (parameter) =>
        (gradient?.[parameter] ?? this.difference(x, values, parameter)) / this.sigma(at),
    );
  }

  private difference(x: number, values: readonly number[], parameter: number): number {
    const valueAfter = (change: number): number =>
      this.model.value(
        x,
        values.map((value, at) => (at === parameter ? value + change : value)),
      );
    // Central differences. For a parameter near 0, such as an offset, the step grows until it
    // changes the model's value by more than rounding.
    for (
      let step = DIFFERENCE_STEP * (Math.abs(values[parameter]) || 1e-6), tries = 0;
      ;
      step *= 1000, tries++
    ) {
      const [above, below] = [valueAfter(step), valueAfter(-step)];
      if (tries === 2 || !(Math.abs(above - below) < 1e-9 * Math.abs(above)))
        return (above - below) / (2 * step);
    }
  }
}

/** The problem linearised at some parameter values, by SVD of its Jacobian. */
interface Linearisation extends Pick<CurveFit, "influences" | "leverages"> {
  /** The free parameters that have an effect and are not pressed against a bound. */
  readonly movable: readonly number[];
  /** The norm of the Jacobian's column for each movable parameter. */
  readonly lengths: readonly number[];
  /** By how much a Gauss-Newton step would lower χ². */
  readonly gain: number;
  readonly errors: readonly number[];
}

function linearisedAt(
  problem: CurveProblem,
  values: readonly number[],
  residuals: readonly number[],
): Linearisation {
  const { free } = problem;
  const rows = residuals.map((_, at) => problem.derivatives(values, at, free));
  const columns = free
    .map((parameter, place) => ({ parameter, column: rows.map((row) => row[place]) }))
    .map((entry) => ({ ...entry, length: Math.sqrt(sumOfSquares(entry.column)) }))
    .filter(({ parameter, column, length }) => {
      const pull = column.reduce((sum, slope, at) => sum + slope * residuals[at], 0);
      return (
        length > 0 &&
        length < Infinity &&
        !(values[parameter] <= problem.lowest(parameter) && pull <= 0)
      );
    });
  const errors = values.map((_, parameter): number => (free.includes(parameter) ? NaN : 0));
  const slope = {
    movable: columns.map(({ parameter }) => parameter),
    lengths: columns.map(({ length }) => length),
    errors,
    influences: values.map((): number[] => []),
  };
  if (columns.length === 0) return { ...slope, gain: 0, leverages: residuals.map(() => 0) };

  const unitColumns = residuals.map((_, at) =>
    columns.map(({ column, length }) => column[at] / length),
  );
  const {
    diagonal,
    leftSingularVectors: u,
    rightSingularVectors: v,
  } = new (matrices().SingularValueDecomposition)(unitColumns);
  const isKept = diagonal.map((value) => value > SINGULAR_BELOW * diagonal[0]);
  const along = diagonal.map((_, k) =>
    isKept[k] ? residuals.reduce((sum, residual, at) => sum + residual * u.get(at, k), 0) : 0,
  );
  const overKept = (term: (k: number) => number): number =>
    diagonal.reduce((sum, _, k) => sum + (isKept[k] ? term(k) : 0), 0);
  columns.forEach(({ parameter, length }, place) => {
    slope.influences[parameter] = residuals.map(
      (_, at) => overKept((k) => (v.get(place, k) * u.get(at, k)) / diagonal[k]) ** 2,
    );
    const isUndetermined = isKept.some((kept, k) => !kept && Math.abs(v.get(place, k)) > 1e-4);
    if (!isUndetermined)
      errors[parameter] =
        Math.sqrt(
          sumOfSquares(diagonal.map((value, k) => (isKept[k] ? v.get(place, k) / value : 0))),
        ) / length;
  });
  const leverages = residuals.map((_, at) => overKept((k) => u.get(at, k) ** 2));
  return { ...slope, gain: sumOfSquares(along), leverages };
}

/**
 * A few steps of ml-levenberg-marquardt, in units that give each Jacobian column norm 1. Its
 * damping is the same for all parameters, which would stall a rate of 1e-9 beside an amplitude of
 * 1e8.
 */
function descend(
  problem: CurveProblem,
  values: readonly number[],
  { movable, lengths }: Linearisation,
  damping: number,
): number[] {
  const { x, y } = problem.points;
  const valuesAt = (moves: readonly number[]): number[] => {
    const moved = [...values];
    movable.forEach((parameter, place) => {
      moved[parameter] = Math.max(
        problem.lowest(parameter),
        values[parameter] + moves[place] / lengths[place],
      );
    });
    return moved;
  };
  const { parameterValues } = marquardt().levenbergMarquardt(
    { x: x.map((_, at) => at), y: y.map((value, at) => value / problem.sigma(at)) },
    (moves) => {
      const moved = valuesAt(moves);
      return (at) => problem.model.value(x[at], moved) / problem.sigma(at);
    },
    {
      initialValues: movable.map(() => 0),
      // A little past a bound, so that `valuesAt` lands exactly on it.
      minValues: movable.map(
        (parameter, place) =>
          (1 + 1e-9) * (problem.lowest(parameter) - values[parameter]) * lengths[place],
      ),
      maxValues: movable.map(() => Infinity),
      jacobianFunction(moves) {
        const moved = valuesAt(moves);
        return (at) =>
          problem.derivatives(moved, at, movable).map((slope, place) => slope / lengths[place]);
      },
      damping,
      maxIterations: STEPS_PER_ROUND,
      errorTolerance: 0,
    },
  );
  return valuesAt(parameterValues);
}

/**
 * Iterates to convergence. ml-levenberg-marquardt has no such test and accepts uphill steps, so it
 * runs in short rounds, each from the best parameters so far.
 */
function refine(problem: CurveProblem, start: readonly number[]): CurveFit {
  let values = start;
  let residuals = problem.residuals(values);
  let slope = linearisedAt(problem, values, residuals);
  const gainsLessThan = (share: number): boolean =>
    slope.gain <= share * sumOfSquares(residuals) + 1e-28 * problem.power;
  for (
    let round = 0, damping = 1e-4;
    round < MAX_ROUNDS && damping < 1e6 && !gainsLessThan(GAIN_TOLERANCE);
    round++
  ) {
    let moved = values;
    try {
      moved = descend(problem, values, slope, damping);
    } catch (error) {
      // ml-matrix throws this after a step to where the model is flat or overflows.
      if (!(error instanceof Error && /singular/.test(error.message))) throw error;
    }
    const after = problem.residuals(moved);
    const isBetter = sumOfSquares(after) < sumOfSquares(residuals);
    damping = isBetter ? Math.max(1e-12, damping / 30) : Math.max(1e-6, damping * 100);
    if (isBetter) [values, residuals, slope] = [moved, after, linearisedAt(problem, moved, after)];
  }
  return {
    values,
    errors: slope.errors,
    influences: slope.influences,
    leverages: slope.leverages,
    chiSquare: sumOfSquares(residuals),
    converged:
      gainsLessThan(STALLED_GAIN_TOLERANCE) || sumOfSquares(residuals) < 1e-20 * problem.power,
    onBound: problem.free.filter((parameter) => values[parameter] <= problem.lowest(parameter)),
  };
}

/**
 * The least-squares fit from the best starts. Undefined if the model is not finite at any start.
 */
export function fitCurve(
  model: SeriesModel,
  points: CurvePoints,
  { start, fixed }: CurveSettings,
): CurveFit | undefined {
  const free = model.parameters.flatMap((name, parameter) => (fixed.has(name) ? [] : [parameter]));
  const problem = new CurveProblem(model, points, free);
  const starts = model
    .starts(points)
    .map((values) =>
      model.parameters.map((name, at) => fixed.get(name) ?? start.get(name) ?? values[at]),
    )
    .map((values) => ({ values, chiSquare: sumOfSquares(problem.residuals(values)) }))
    .filter(({ chiSquare }) => Number.isFinite(chiSquare))
    .sort((a, b) => a.chiSquare - b.chiSquare);
  const fits = starts
    .slice(0, model.gradient && fixed.size === 0 ? 1 : STARTS_REFINED)
    .map(({ values }) => refine(problem, values));
  return fits.sort((a, b) => a.chiSquare - b.chiSquare).at(0);
}
