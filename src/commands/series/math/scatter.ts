// Strong peaks scatter about their curves by far more than the noise explains, since no experiment
// repeats to a part in a thousand. A single curve has too few points to say by how much; all together do.
import { mean } from "d3-array";
import { clamp } from "../../../base/numbers.js";

/** The normal deviate of an upper tail of 0.001. */
const POOR_FIT_DEVIATE = 3.09;
/** No curve counts for more than this deviate, so that a few bad ones do not widen the others' errors. */
const MOST_DEVIATE = 1.5;
/** Three standard deviations of a deviate that is so clipped. */
const SIGNIFICANT = 3 * 0.88;
/** A larger share is no longer the spectrometer's doing, but a model or a list of delays that is wrong. */
export const PLAUSIBLE_SHARE = 0.03;

/** Of a weighted fit with more points than parameters. */
export interface Misfit {
  readonly reducedChiSquare: number;
  readonly freedom: number;
  /** The mean of (y / error)². */
  readonly signalToNoiseSquared: number;
}

/** By how much a curve's variance grows with scatter of this share of its size. */
export function varianceFactor({ signalToNoiseSquared }: Misfit, share: number): number {
  return 1 + share ** 2 * signalToNoiseSquared;
}

/** Wilson and Hilferty: the cube root of χ²/n is nearly normal. */
function deviateOf(misfit: Misfit, share: number): number {
  const variance = 2 / (9 * misfit.freedom);
  const root = Math.cbrt(misfit.reducedChiSquare / varianceFactor(misfit, share));
  return (root - 1 + variance) / Math.sqrt(variance);
}

export function isPoor(misfit: Misfit, share: number): boolean {
  return deviateOf(misfit, Math.min(share, PLAUSIBLE_SHARE)) > POOR_FIT_DEVIATE;
}

/** The scatter beyond the errors that the curves have in common, as a share of their size; 0 if none shows. */
export function sharedScatter(misfits: readonly Misfit[]): number {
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
