// Noise often pushes a pseudo-Voigt's Lorentzian fraction onto 0 or 1, and the volume depends
// strongly on that fraction.
import { sum } from "d3-array";

/** The chances of a true fraction: exactly 0, in each of `BINS` equal parts of (0, 1), and exactly 1. */
export type FractionPrior = readonly number[];

const BINS = 10;

/** Half of all lines are pure, and the fractions of the others are uniform. */
export const USUAL_PRIOR: FractionPrior = [0.25, ...new Array<number>(BINS).fill(0.5 / BINS), 0.25];
/** Beside the fitted fractions, `USUAL_PRIOR` counts as this many peaks. */
const PRIOR_PEAKS = 4;
const COVERAGE = 0.683;
const WIDENING = 1.02;
const ROUNDS = 30;
const STEPS = 16;
/** Beyond this many standard deviations, a normal distribution is taken to hold nothing. */
const REACH = 4;

export interface FittedFraction {
  readonly value: number;
  /** The standard deviation that it would have without bounds. */
  readonly spread: number;
}

/** The upper tail of the standard normal distribution, by a logistic approximation good to 0.01. */
function normalTail(deviate: number): number {
  return 1 / (1 + Math.exp(1.702 * deviate));
}

/**
 * Steps through the true fractions that may have given a fitted one. Each is visited with its place
 * in a prior, its likelihood times its share of that place, and its distance d from the fitted
 * value. The likelihood is exp(−z²/2) for z = d/spread, or the normal tail Q(z) on a bound.
 */
function overTrueFractions(
  value: number,
  spread: number,
  visit: (place: number, weight: number, distance: number) => void,
): void {
  const isBound = value === 0 || value === 1;
  const add = (truth: number, place: number, share: number): void => {
    const z = Math.abs(truth - value) / spread;
    visit(place, share * (isBound ? normalTail(z) : Math.exp((-z * z) / 2)), z * spread);
  };
  const [low, high] = [Math.max(0, value - REACH * spread), Math.min(1, value + REACH * spread)];
  const step = (high - low) / STEPS;
  for (let at = 0; at < STEPS; at++) {
    const truth = low + (at + 0.5) * step;
    add(truth, 1 + Math.min(BINS - 1, Math.floor(truth * BINS)), step * BINS);
  }
  add(0, 0, 1);
  add(1, BINS + 1, 1);
}

/** The posterior distribution of d, the distance of the true fraction from the fitted one. */
export interface Distances {
  readonly distances: readonly number[];
  readonly chances: readonly number[];
  /** E[d²]. */
  readonly meanSquare: number;
}

export function distancesUnder(prior: FractionPrior, value: number, spread: number): Distances {
  const [distances, weights]: number[][] = [[], []];
  let [squares, total] = [0, 0];
  overTrueFractions(value, spread, (place, likelihood, distance) => {
    const weight = prior[place] * likelihood;
    distances.push(distance);
    weights.push(weight);
    total += weight;
    squares += weight * distance ** 2;
  });
  return { distances, chances: weights.map((one) => one / total), meanSquare: squares / total };
}

/** Whether the bounds matter to a fitted fraction. */
export function isNearBound(value: number, spread: number): boolean {
  return REACH * spread > Math.min(value, 1 - value);
}

/** E[d²] under `USUAL_PRIOR`. Inside (0, 1) it is at most the linear variance, spread². */
export function usualVariance(value: number, spread: number): number {
  if (!isNearBound(value, spread)) return spread ** 2 || 0;
  const { meanSquare } = distancesUnder(USUAL_PRIOR, value, spread);
  return value === 0 || value === 1 ? meanSquare : Math.min(spread ** 2, meanSquare);
}

/**
 * The error of a quantity that is off by slope·d and by normal noise of this variance. It is the
 * root mean square, widened until it covers 68%: where d is much the same for all true fractions
 * that are likely, the root mean square covers little more than half.
 */
export function coveringError(
  { distances, chances, meanSquare }: Distances,
  slope: number,
  variance: number,
): number {
  const sigma = Math.sqrt(variance);
  const covers = (error: number): boolean => {
    let missed = 0;
    for (let at = 0; at < distances.length; at++) {
      const bias = slope * distances[at];
      missed +=
        chances[at] * (normalTail((error - bias) / sigma) + normalTail((error + bias) / sigma));
    }
    return !(missed > 1 - COVERAGE);
  };
  let error = Math.sqrt(variance + slope ** 2 * meanSquare);
  while (error > 0 && !covers(error)) error *= WIDENING;
  return error;
}

/** The distribution of true fractions behind the fitted ones, by expectation maximisation. */
export function learnedPrior(fitted: readonly FittedFraction[]): FractionPrior {
  const likelihoods = fitted.map(({ value, spread }) => {
    const byPlace = USUAL_PRIOR.map(() => 0);
    overTrueFractions(value, spread, (place, weight) => (byPlace[place] += weight));
    return byPlace;
  });
  let prior = USUAL_PRIOR;
  for (let round = 0; round < ROUNDS; round++) {
    const counts = USUAL_PRIOR.map((chance) => PRIOR_PEAKS * chance);
    for (const byPlace of likelihoods) {
      let total = 0;
      for (let place = 0; place < counts.length; place++) total += prior[place] * byPlace[place];
      for (let place = 0; total > 0 && place < counts.length; place++)
        counts[place] += (prior[place] * byPlace[place]) / total;
    }
    const all = sum(counts);
    prior = counts.map((count) => count / all);
  }
  return prior;
}
