// Overdispersion: strong peaks scatter about their curves by far more than the noise explains,
// since no experiment repeats to a part in a thousand. A single curve has too few points to say by
// how much, so one relative scatter f is estimated from all curves together.
import { mean, sum } from "d3-array";
import { clamp } from "../../../base/numbers.js";

/** The normal deviate (z-score) of an upper tail of 0.001. */
const POOR_FIT_DEVIATE = 3.09;
/**
 * Deviates are clipped (winsorised) here, so that a few bad curves do not widen the others' errors.
 */
const MOST_DEVIATE = 1.5;
/** Three standard deviations of a normal deviate that is clipped at ±1.5. */
const SIGNIFICANT = 3 * 0.88;
/** A larger relative scatter is not instrumental, but means a wrong model or list of delays. */
export const PLAUSIBLE_SHARE = 0.03;

/** The goodness of a weighted fit with more points than parameters. */
export interface GoodnessOfFit {
  readonly reducedChiSquare: number;
  readonly degreesOfFreedom: number;
  /** The mean of (y / error)², weighted by what each point adds to χ². */
  readonly signalToNoiseSquared: number;
}

/**
 * The weighted mean of (y / error)². The tallest points scatter most, and the fit follows them most
 * closely, so they count for less in χ² than in the parameters.
 */
export function meanSignalToNoiseSquared(
  y: readonly number[],
  err: readonly number[],
  weights: readonly number[],
): number {
  return sum(weights, (weight, at) => weight * (y[at] / err[at]) ** 2) / sum(weights) || 0;
}

/** The factor on a variance for a relative scatter f = `share`: 1 + f²·mean((y/err)²). */
export function varianceFactor(signalToNoiseSquared: number, share: number): number {
  return 1 + share ** 2 * signalToNoiseSquared;
}

/**
 * The Wilson-Hilferty normal deviate of χ² with ν degrees of freedom:
 *   z = (∛(redchi/varianceFactor) − 1 + 2/(9ν)) / √(2/(9ν))
 */
function deviateOf(misfit: GoodnessOfFit, share: number): number {
  const variance = 2 / (9 * misfit.degreesOfFreedom);
  const root = Math.cbrt(
    misfit.reducedChiSquare / varianceFactor(misfit.signalToNoiseSquared, share),
  );
  return (root - 1 + variance) / Math.sqrt(variance);
}

/** Whether χ² is too large at p = 0.001, allowing for a common scatter of up to 3%. */
export function isPoor(misfit: GoodnessOfFit, share: number): boolean {
  return deviateOf(misfit, Math.min(share, PLAUSIBLE_SHARE)) > POOR_FIT_DEVIATE;
}

/**
 * The relative scatter f, beyond their errors, that the curves have in common: that at which their
 * mean clipped deviate is 0, found by bisection. It is 0 if no excess is significant.
 */
export function sharedScatter(misfits: readonly GoodnessOfFit[]): number {
  const excessAt = (share: number): number =>
    mean(misfits, (misfit) => clamp(deviateOf(misfit, share), -MOST_DEVIATE, MOST_DEVIATE)) ?? 0;
  if (excessAt(0) * Math.sqrt(misfits.length) < SIGNIFICANT) return 0;
  let [low, high] = [1e-12, 10];
  for (let step = 0; step < 40; step++) {
    const middle = Math.sqrt(low * high);
    if (excessAt(middle) > 0) low = middle;
    else high = middle;
  }
  return high;
}
