// Polynomial baselines: through given points, or through those that hold no signal.
import { quantile, sum } from "d3-array";
import { UserError } from "../base/errors.js";
import { count } from "../base/text.js";
import type { Span } from "../math/slab.js";

export const MAX_DEGREE = 20;

/** How to find the points without signal. */
export type BaselineSearch = "quiet" | "clip";

export interface Baseline {
  readonly degree: number;
  /** The points to fit. Without them, `search` finds its own. */
  readonly spans?: readonly Span[];
  /** `clip` if absent. */
  readonly search?: BaselineSearch;
  /** With `quiet`: the only part that is fitted and corrected. */
  readonly within?: Span;
  /** With `quiet`: also flatten the two ends, where a digital filter bends the baseline. */
  readonly flattensEnds?: boolean;
}

/** A polynomial's values at any places. */
type Polynomial = (places: Float64Array) => Float64Array;

/**
 * The weighted least-squares polynomial through the points (x, y). Forsythe's recurrence
 *   p[k+1] = (x − a[k])·p[k] − b[k]·p[k−1]
 * gives polynomials that are orthogonal on the points, so there are no equations to solve.
 */
export function fitPolynomial(
  x: Float64Array,
  y: Float64Array,
  degree: number,
  weights?: Float64Array,
): Polynomial {
  const terms: { factor: number; a: number; b: number }[] = [];
  const residual = y.slice();
  let [previous, current] = [new Float64Array(x.length), new Float64Array(x.length).fill(1)];
  let previousSquare = 1;
  while (terms.length <= Math.min(degree, x.length - 1)) {
    let [square, moment, overlap] = [0, 0, 0];
    for (let i = 0; i < x.length; i++) {
      const weighted = (weights ? weights[i] : 1) * current[i];
      square += weighted * current[i];
      moment += weighted * current[i] * x[i];
      overlap += weighted * residual[i];
    }
    const [factor, a, b] = [overlap / square, moment / square, square / previousSquare];
    for (let i = 0; i < x.length; i++) {
      residual[i] -= factor * current[i];
      previous[i] = (x[i] - a) * current[i] - b * previous[i];
    }
    terms.push({ factor, a, b });
    [previous, current, previousSquare] = [current, previous, square];
  }
  return (places) => {
    const values = new Float64Array(places.length);
    for (let i = 0; i < places.length; i++) {
      let before = 0;
      let now = 1;
      for (let k = 0; k < terms.length; k++) {
        const term = terms[k];
        values[i] += term.factor * now;
        const next = (places[i] - term.a) * now - term.b * before;
        before = now;
        now = next;
      }
    }
    return values;
  };
}

/** The place of each point, as a fraction of the length. */
export function placesOf(length: number): Float64Array {
  const places = new Float64Array(length);
  for (let i = 0; i < length; i++) places[i] = i / length;
  return places;
}

function pointsOf(spans: readonly Span[], length: number): Int32Array {
  const isChosen = new Uint8Array(length);
  for (const span of spans) isChosen.fill(1, span.start, span.start + span.count);
  return new Int32Array(length).map((_, i) => i).filter((i) => isChosen[i]);
}

/** A least-squares polynomial through `values` at `points`, evaluated at every point. */
function polynomialThrough(values: Float64Array, points: Int32Array, degree: number): Float64Array {
  const places = placesOf(values.length);
  const [x, y] = [places, values].map((all) => new Float64Array(points).map((i) => all[i]));
  return fitPolynomial(x, y, degree)(places);
}

/** median|x|/σ of a normal distribution. */
const NORMAL_MEDIAN = 0.6745;
const CLIPPING_ROUNDS = 12;
const CLIPPED_AT_SIGMAS = 2.5;

/**
 * Iterative sigma clipping: fits all points, then only those within 2.5 σ of the last fit, with
 * σ = median|residual|/0.6745. More than half of the points must be baseline.
 */
function clippedPolynomial(values: Float64Array, degree: number): Float64Array {
  const all = pointsOf([{ start: 0, count: values.length }], values.length);
  let points = all;
  let fitted = polynomialThrough(values, points, degree);
  for (let round = 0; round < CLIPPING_ROUNDS; round++) {
    const gaps = values.map((value, i) => Math.abs(value - fitted[i]));
    const stride = Math.ceil(gaps.length / 2048);
    const sample = gaps.filter((_, i) => i % stride === 0).sort();
    const limit = (CLIPPED_AT_SIGMAS * sample[sample.length >> 1]) / NORMAL_MEDIAN;
    const near = all.filter((i) => gaps[i] <= limit);
    if (near.length <= degree || near.length === points.length) break;
    points = near;
    fitted = polynomialThrough(values, points, degree);
  }
  return fitted;
}

/** A short stretch of a spectrum. */
interface Stretch {
  readonly place: number;
  readonly mean: number;
  /** 1 where the points scatter no more than in the quietest tenth, else the ratio of the variances. */
  readonly quietness: number;
}

const MOST_STRETCHES = 512;
const LEAST_STRETCH_POINTS = 8;

function momentsOf(
  values: Float64Array,
  start: number,
  end: number,
): { mean: number; variance: number } {
  let total = 0;
  for (let i = start; i < end; i++) total += values[i];
  const mean = total / (end - start);
  let squares = 0;
  for (let i = start; i < end; i++) squares += (values[i] - mean) * (values[i] - mean);
  return { mean, variance: squares / (end - start) };
}

function stretchesOf(values: Float64Array, degree: number): Stretch[] {
  const { length } = values;
  const wanted = Math.max(Math.floor(length / LEAST_STRETCH_POINTS), 4 * (degree + 1));
  const total = Math.min(MOST_STRETCHES, wanted, length);
  const measured = Array.from({ length: total }, (_, at) => {
    const [start, end] = [at, at + 1].map((edge) => Math.floor((edge * length) / total));
    return { place: (start + end - 1) / 2 / length, ...momentsOf(values, start, end) };
  }).filter(({ mean }) => Number.isFinite(mean));
  // A blanked region does not tell how quiet the baseline is.
  const least = quantile(measured, 0.1, ({ variance }) => variance || undefined) ?? 1;
  return measured.map(({ place, mean, variance }) => ({
    place,
    mean,
    quietness: least / Math.max(least, variance),
  }));
}

/** The least value with half of the weight at or below it, by bisection. */
function weightedMedian(values: Float64Array, weights: Float64Array): number {
  const half = sum(weights) / 2;
  const rising = values.toSorted();
  let [low, high] = [0, rising.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    let below = 0;
    for (let at = 0; at < values.length; at++)
      if (values[at] <= rising[middle]) below += weights[at];
    if (below < half) low = middle + 1;
    else high = middle;
  }
  return rising[low];
}

const columnsOf = (stretches: readonly Stretch[]): Float64Array[] =>
  (["place", "mean", "quietness"] as const).map((name) =>
    Float64Array.from(stretches, (stretch) => stretch[name]),
  );

const REWEIGHTING_ROUNDS = 16;
/** Cauchy's weight function is 95% efficient on normal errors at this width. */
const CAUCHY_SIGMAS = 2.385;

/**
 * The polynomial through the stretches' means, by iteratively reweighted least squares:
 *   weight = quietness/(1 + (residual/(2.385·σ))²), σ = weighted median|residual|/0.6745
 * Quietness takes out sharp and crowded signals, however many, and the second factor broad ones.
 */
function quietPolynomial(stretches: readonly Stretch[], degree: number): Polynomial {
  const [x, y, quietness] = columnsOf(stretches);
  let polynomial = fitPolynomial(x, y, degree, quietness);
  for (let round = 0; round < REWEIGHTING_ROUNDS; round++) {
    const gaps = polynomial(x).map((fitted, at) => Math.abs(y[at] - fitted));
    const width = (CAUCHY_SIGMAS * weightedMedian(gaps, quietness)) / NORMAL_MEDIAN;
    if (!(width > 0)) break;
    const weights = gaps.map((gap, at) => quietness[at] / (1 + (gap / width) ** 2));
    polynomial = fitPolynomial(x, y, degree, weights);
  }
  return polynomial;
}

/** The share of the width at each end that gets a polynomial of its own. */
const END_SHARE = 0.04;
const END_DEGREE = 4;
/** Three times the scatter of the baseline. */
const SIGNAL_QUIETNESS = 1 / 9;

/**
 * A digital filter rolls off in the outer 2% or so of the width, and takes any offset of the baseline
 * with it. Each end that holds next to no signal is fitted by itself, fading out over its inner third.
 */
function flattenEnds(values: Float64Array, places: Float64Array): void {
  const stretches = stretchesOf(values, END_DEGREE);
  const points = Math.floor(END_SHARE * values.length);
  for (const edge of [0, 1]) {
    const own = stretches.filter(({ place }) => Math.abs(place - edge) < END_SHARE);
    const quiet = own.filter(({ quietness }) => quietness > SIGNAL_QUIETNESS);
    if (quiet.length < Math.max(3 * END_DEGREE, 0.75 * own.length)) continue;
    const start = edge * (values.length - points);
    quietPolynomial(
      own,
      END_DEGREE,
    )(places.subarray(start, start + points)).forEach((fitted, at) => {
      const outwards = 1 - Math.abs(places[start + at] - edge) / END_SHARE;
      values[start + at] -= fitted * Math.min(1, 3 * outwards);
    });
  }
}

/** Higher degrees rise into crowded regions, where no quiet stretch holds them down. */
const CURVED_DEGREES = [2, 3, 4];
/**
 * How many times closer to the quiet stretches than a straight line a curve must lie: if it leaves
 * only noise, and otherwise. The tails of a line that is out of phase give a gain of 3.
 */
const CURVE_GAIN = { toNoise: 3, otherwise: 6 } as const;
/** Scatters within this factor of each other are as good as equal. */
const LIKE_SCATTER = 2;

/**
 * The degree of baseline that the quiet stretches call for: 1, unless a curve fits them far better.
 * Broad signals and the tails of lines also lift the middle of a spectrum, but no polynomial of low
 * degree has their shape. So a curve that rises above the straight line there must leave only noise.
 */
export function degreeCalledFor(values: Float64Array): number {
  const stretches = stretchesOf(values, END_DEGREE).filter(
    ({ place }) => place > END_SHARE && place < 1 - END_SHARE,
  );
  if (stretches.length < 8 * END_DEGREE) return 1;
  const [x, y, quietness] = columnsOf(stretches);
  const fitOf = (degree: number): { degree: number; fitted: Float64Array; scatter: number } => {
    const fitted = quietPolynomial(stretches, degree)(x);
    const gaps = fitted.map((value, at) => Math.abs(y[at] - value));
    return { degree, fitted, scatter: weightedMedian(gaps, quietness) };
  };
  // Second differences are blind to a smooth baseline, and have √6 times the noise of the means.
  const bends = y.slice(1, -1).map((mean, at) => Math.abs(y[at] - 2 * mean + y[at + 2]));
  const noise = weightedMedian(bends, quietness.subarray(1, -1)) / Math.sqrt(6);
  const line = fitOf(1);
  if (!(line.scatter > CURVE_GAIN.toNoise * noise)) return 1;
  const curves = CURVED_DEGREES.map(fitOf).filter(({ fitted, scatter }) => {
    if (scatter < LIKE_SCATTER * noise) return CURVE_GAIN.toNoise * scatter < line.scatter;
    const rises = fitted.some(
      (value, at) => Math.abs(x[at] - 0.5) < 0.2 && value > line.fitted[at] + line.scatter,
    );
    return !rises && CURVE_GAIN.otherwise * scatter < line.scatter;
  });
  const least = Math.min(...curves.map(({ scatter }) => scatter));
  return curves.find(({ scatter }) => scatter <= LIKE_SCATTER * least)?.degree ?? 1;
}

export function checkBaseline(length: number, degree: number, spans?: readonly Span[]): void {
  const points = spans ? pointsOf(spans, length).length : length;
  if (points <= degree) {
    throw new UserError(
      `a baseline of degree ${degree} needs more than ${count(points, "point")}`,
      "widen the ranges, or lower the degree",
    );
  }
}

export function subtractInPlace(values: Float64Array, other: Float64Array): void {
  for (let i = 0; i < values.length; i++) values[i] -= other[i];
}

/** Polynomial baseline correction, in place. */
export function subtractBaseline(values: Float64Array, baseline: Baseline): void {
  const { degree, spans, search, within, flattensEnds } = baseline;
  if (spans)
    return subtractInPlace(
      values,
      polynomialThrough(values, pointsOf(spans, values.length), degree),
    );
  if (search !== "quiet") return subtractInPlace(values, clippedPolynomial(values, degree));
  const part = within ? values.subarray(within.start, within.start + within.count) : values;
  const places = placesOf(part.length);
  subtractInPlace(part, quietPolynomial(stretchesOf(part, degree), degree)(places));
  if (flattensEnds) flattenEnds(part, places);
}
