/** A paraboloid without cross terms, c + Σ (b·x + a·x²), fitted around a peak's highest point. */
export interface BoxFit {
  /** By axis, in points: the vertex's distance from that point, its error, and the full width. */
  readonly offsets: readonly number[];
  readonly offsetErrors: readonly number[];
  readonly widths: readonly number[];
  readonly height: number;
  readonly heightError: number;
}

/** NMRDraw's position errors are three standard deviations. */
const OFFSET_SIGMAS = 3;

/** The steps from the middle of a box to each of its points, by axis and as places in the data. */
export interface Box {
  readonly reach: readonly number[];
  readonly steps: readonly (readonly number[])[];
  readonly jumps: readonly number[];
}

interface Parabola {
  readonly a: number;
  readonly b: number;
  /** Their variances, for noise of variance 1. */
  readonly varianceA: number;
  readonly varianceB: number;
  /** The mean of x² over the box. */
  readonly meanSquare: number;
}

/** Over a whole box, 1, x and x² − mean(x²) of all axes are orthogonal, so each is a plain projection. */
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
 * NMRDraw's interpolation. `values` are those of the box, turned so that the peak is positive.
 * Undefined if the fit has no maximum inside the box, as beside a much taller peak.
 */
export function fitBox(values: readonly number[], box: Box, sigma: number): BoxFit | undefined {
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
