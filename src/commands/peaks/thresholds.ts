import { shortNumber } from "../../base/numbers.js";
import type { Progress } from "../../base/progress.js";
import { is1D } from "../../session/selection.js";
import type { OpenSpectrum, State } from "../../session/state.js";
import { ALL_VISIBLE, type Visible } from "../../spectrum/patch-sums.js";

/**
 * Which points count, as displayed: in 2D those with |intensity| ≥ clevel · σ and a sign on
 * display; in 1D all.
 */
export function visibleIn(spectrum: OpenSpectrum, progress: Progress): Visible {
  if (is1D(spectrum)) return ALL_VISIBLE;
  const { contours, data } = spectrum;
  return { threshold: contours.clevel * data.levelUnit(progress), signs: contours.signs };
}

/** The 1D picking threshold, an intensity: thresh1D · σ + zero offset (the baseline). */
export function threshold1D(
  { settings }: State,
  { data }: OpenSpectrum,
  progress: Progress,
): number {
  return settings.thresh1D * data.levelUnit(progress) + data.noise().zeroOffset;
}

/** The magnitude that a peak must reach. */
export function pickingThreshold(state: State, spectrum: OpenSpectrum, progress: Progress): number {
  return is1D(spectrum)
    ? threshold1D(state, spectrum, progress)
    : visibleIn(spectrum, progress).threshold;
}

export function describeThreshold({ settings }: State, spectrum: OpenSpectrum): string {
  return is1D(spectrum)
    ? `thresh1D ${shortNumber(settings.thresh1D)}`
    : `clevel ${shortNumber(spectrum.contours.clevel)}`;
}
