// Warnings that ROI values are not comparable between spectra: by contour level or digital resolution.
import { extent, greatest, group, least } from "d3-array";
import { shortNumber } from "../../base/numbers.js";
import type { Progress } from "../../base/progress.js";
import { someOf } from "../../base/text.js";
import { is1D, namesOf } from "../../session/selection.js";
import type { Session } from "../../session/session.js";
import { planeInView, type OpenSpectrum } from "../../session/state.js";
import { ppmPerPoint } from "../../spectrum/axis.js";
import { visibleIn } from "../peaks/index.js";

/** Thresholds that differ by more than this factor make areas hard to compare, even at one clevel. */
const MAX_THRESHOLD_RATIO = 1.5;
const MAX_SPACING_RATIO = 1.005;

/**
 * Reports the contour level of a summary: a 2D area counts only the points at or beyond it, so it
 * is part of the result.
 */
export function reportLevels(
  session: Session,
  spectra: readonly OpenSpectrum[],
  progress: Progress,
): void {
  const contoured = spectra.filter((spectrum) => !is1D(spectrum));
  if (contoured.length === 0) return;
  const byLevel = group(contoured, ({ contours: { clevel, signs } }) => {
    return `clevel ${shortNumber(clevel)}, ${signs === "both" ? "both signs" : `${signs} only`}`;
  });
  if (byLevel.size > 1) {
    const levels = [...byLevel].map(([level, alike]) => `${namesOf(alike)} (${level})`);
    return session.report.warn(
      `2D areas depend on the contour level, and the spectra differ in it: ${someOf(levels)}; set one for all with ct -all`,
    );
  }
  const thresholds = contoured.map((spectrum) => visibleIn(spectrum, progress).threshold);
  const [lowest = 0, highest = 0] = extent(thresholds);
  const [low, high] = [lowest, highest].map((threshold) => shortNumber(threshold, 3));
  session.report.note(
    `2D areas count the points from ${[...byLevel.keys()].join()}: magnitudes of at least ${low === high ? low : `${low} to ${high}`}`,
  );
  const nameAt = (threshold: number): string => contoured[thresholds.indexOf(threshold)].name;
  if (highest > MAX_THRESHOLD_RATIO * lowest)
    session.report.warn(
      `the spectra differ in noise, and so in the lowest contour: ${low} in ${nameAt(lowest)}, ${high} in ${nameAt(highest)}`,
    );
}

/**
 * Warns if the spectra differ in digital resolution: an area is a sum of points, and grows with
 * their density.
 */
export function warnOfSpacing(session: Session, spectra: readonly OpenSpectrum[]): void {
  const cellOf = (spectrum: OpenSpectrum): number => {
    const { w1, w2 } = planeInView(spectrum);
    return ppmPerPoint(w2) * (w1 ? ppmPerPoint(w1) : 1);
  };
  const [finest, coarsest] = [least(spectra, cellOf), greatest(spectra, cellOf)];
  if (finest && coarsest && cellOf(coarsest) > MAX_SPACING_RATIO * cellOf(finest))
    session.report.warn(
      `areas are sums of points, and ${finest.name} has ${shortNumber(cellOf(coarsest) / cellOf(finest), 3)} times as many in the same range as ${coarsest.name}`,
    );
}
