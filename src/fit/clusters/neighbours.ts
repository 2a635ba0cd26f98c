import { LIMITS, overlapOf, type Outline } from "./flags.js";

export interface Placed extends Outline {
  readonly cluster: number;
  /** Any measure that is proportional to the peak's height. */
  readonly height: number;
}

/** At this many widths two peaks do not overlap at all. */
const REACH_IN_WIDTHS = 2.5;

/** Whether a peak of another cluster accounts for a noticeable share of each peak's amplitude. */
export function findCrowded(peaks: readonly Placed[]): boolean[] {
  const isCrowded = peaks.map(() => false);
  const order = peaks
    .map((_, index) => index)
    .filter((index) => Number.isFinite(peaks[index].height))
    .sort((a, b) => peaks[a].center.x - peaks[b].center.x);
  const norms = peaks.map(({ height, fwhm }) => Math.abs(height) * Math.sqrt(fwhm.x * fwhm.y));
  // Each pair is met from its wider peak, which looks both ways.
  order.forEach((index, place) => {
    const peak = peaks[index];
    for (let step = -1; step <= 1; step += 2) {
      for (let at = place + step; at >= 0 && at < order.length; at += step) {
        const other = peaks[order[at]];
        if (Math.abs(other.center.x - peak.center.x) > REACH_IN_WIDTHS * peak.fwhm.x) break;
        const reachY = REACH_IN_WIDTHS * Math.max(peak.fwhm.y, other.fwhm.y);
        if (other.cluster === peak.cluster || Math.abs(other.center.y - peak.center.y) > reachY)
          continue;
        const overlap = overlapOf(peak, other);
        if (overlap * norms[order[at]] > LIMITS.neighbourShare * norms[index])
          isCrowded[index] = true;
        if (overlap * norms[index] > LIMITS.neighbourShare * norms[order[at]])
          isCrowded[order[at]] = true;
      }
    }
  });
  return isCrowded;
}
