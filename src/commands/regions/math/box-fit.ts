/**
 * A least-squares paraboloid without cross terms, c + Σ (b·x + a·x²) over the axes, fitted around a
 * peak's highest point.
 */
export interface BoxFit {
  /**
   * By axis, in points: the vertex's offset from the highest point, its error, and the full width
   * at half maximum.
   */
  readonly offsets: readonly number[];
  readonly offsetErrors: readonly number[];
  readonly widths: readonly number[];
  readonly height: number;
  readonly heightError: number;
}

/** NMRDraw's position errors are three standard deviations. */
const OFFSET_SIGMAS = 3;

/**
 * The points that are fitted: ± `reach` on each axis. Each has its offsets from the centre by axis
 * (`steps`) and as a flat index (`jumps`).
 */
export interface Stencil {
  readonly reach: readonly number[];
  readonly steps: readonly (readonly number[])[];
  readonly jumps: readonly number[];
}

interface Parabola {
  readonly a: number;
  readonly b: number;
  /** The variances of a and b, for noise of variance 1. */
  readonly varianceA: number;
  readonly varianceB: number;
  /** The mean of x² over the box. */
  readonly meanSquare: number;
}

/**
 * Over a whole box the regressors 1, x and x² − m, with m = mean(x²), are orthogonal on all axes,
 * so each coefficient is a projection: b = Σ x·v / Σ x², a = Σ (x² − m)·v / Σ (x² − m)². Their
 * variances are 1 / Σ x² and 1 / Σ (x² − m)².
 */
function parabolaAlong(xs: readonly number[], values: readonly number[]): Parabola {
  const sum = (term: (x: number, value: number) => number): number =>
    xs.reduce((total, x, at) => total + term(x, values[at]), 0);
  const meanSquare = sum((x) => x * x) / xs.length;
  const [normB, normA] = [meanSquare * xs.length, sum((x) => (x * x - meanSquare) ** 2)];
  return {
    a: sum((x, value) => (x * x - meanSquare) * value) / normA,
    b: sum((x, value) => x * value) / normB,
    varianceA: 1 / normA,
    varianceB: 1 / normB,
    meanSquare,
  };
}

/**
 * NMRDraw's parabolic interpolation. `values` are the box's N points, with their sign flipped for a
 * negative peak, and v₀ is the central one. With sums over the axes:
 *   c            = mean(v) − Σ a·m,  var c = 1/N + Σ m²·var a
 *   top          = c − Σ b²/(4a)
 *   offset       = −b / (2a)
 *   offset error = 3σ · √(var b + (b/a)²·var a) / (2|a|)
 *   width        = 2 · √((top/2 − c + b²/(4a)) / a), at top/2 on the line through v₀
 *   height       = v₀ · top / c
 *   height error = σ · √(var c) · height / c
 * Undefined if the fit has no maximum inside the box, as beside a much taller peak.
 */
export function fitBox(values: readonly number[], box: Stencil, sigma: number): BoxFit | undefined {
  const parabolas = box.reach.map((reach, axis) =>
    reach === 0
      ? undefined
      : parabolaAlong(
          box.steps.map((step) => step[axis]),
          values,
        ),
  );
  const total = (term: (parabola: Parabola) => number): number =>
    parabolas.reduce((sum, parabola) => sum + (parabola ? term(parabola) : 0), 0);
  const each = (figure: (parabola: Parabola) => number): number[] =>
    parabolas.map((parabola) => (parabola ? figure(parabola) : 0));
  const rise = ({ a, b }: Parabola): number => (-b * b) / (4 * a);
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  const c = mean - total(({ a, meanSquare }) => a * meanSquare);
  const top = c + total(rise);
  const offsets = each(({ a, b }) => -b / (2 * a));
  const widths = each((parabola) => 2 * Math.sqrt((top / 2 - c - rise(parabola)) / parabola.a));
  const isSound = parabolas.every(
    (parabola, axis) =>
      !parabola ||
      (parabola.a < 0 && Math.abs(offsets[axis]) <= box.reach[axis] && widths[axis] > 0),
  );
  if (!isSound || !(c > 0)) return undefined;
  const height = (values[(values.length - 1) / 2] * top) / c;
  const varianceC =
    1 / values.length + total(({ varianceA, meanSquare }) => varianceA * meanSquare ** 2);
  return {
    offsets,
    offsetErrors: each(
      ({ a, b, varianceA, varianceB }) =>
        (OFFSET_SIGMAS * sigma * Math.sqrt(varianceB + varianceA * (b / a) ** 2)) / (-2 * a),
    ),
    widths,
    height,
    heightError: (sigma * Math.sqrt(varianceC) * height) / c,
  };
}
