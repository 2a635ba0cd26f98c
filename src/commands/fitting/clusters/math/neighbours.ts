import type { ClusteredPeak, ClusterFits } from "./fit-all.js";
import { FLAG_LIMITS, flagBit, overlapOf, statusOf, type Outline } from "./flags.js";
import { FIELD, FIELD_COUNT } from "./job.js";
import { PEAK_MODELS } from "./models.js";
import type { PlaneSeries } from "./plane-series.js";
import { outlineAt } from "./shape-flags.js";

interface OutlinedPeak extends Outline {
  readonly cluster: number;
  /** Any measure that is proportional to the peak's height. */
  readonly height: number;
}

/** Peaks further apart than this many FWHM are taken not to overlap. */
const REACH_IN_WIDTHS = 2.5;

/**
 * For each peak, whether one of another cluster accounts for over `neighbourShare` of its
 * amplitude. That fraction is overlap × the ratio of their norms, |height|·√(FWHMx·FWHMy).
 */
function findCrowded(peaks: readonly OutlinedPeak[]): boolean[] {
  const isCrowded = peaks.map(() => false);
  const order = peaks
    .map((_, index) => index)
    .filter((index) => Number.isFinite(peaks[index].height))
    .sort((a, b) => peaks[a].center.x - peaks[b].center.x);
  const norms = peaks.map(({ height, fwhm }) => Math.abs(height) * Math.sqrt(fwhm.x * fwhm.y));
  // Sweep along X: each pair is found from its wider peak, which looks both ways.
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
        if (overlap * norms[order[at]] > FLAG_LIMITS.neighbourShare * norms[index])
          isCrowded[index] = true;
        if (overlap * norms[index] > FLAG_LIMITS.neighbourShare * norms[order[at]])
          isCrowded[order[at]] = true;
      }
    }
  });
  return isCrowded;
}

/**
 * Sets the flag `neighbour`. Each peak is taken in the plane where it is tallest; one that was not
 * fitted keeps its listed position and widths.
 */
export function flagNeighbours(
  fits: ClusterFits,
  peaks: readonly ClusteredPeak[],
  series: PlaneSeries,
): void {
  const { planes, clusters } = fits;
  const model = PEAK_MODELS[fits.lineshape];
  const fitted = new Array<OutlinedPeak | undefined>(peaks.length).fill(undefined);
  for (const { id, members, rows } of clusters) {
    members.forEach((member, peak) => {
      let [best, height] = [0, 0];
      for (
        let plane = 0, at = peak * planes.length * FIELD_COUNT;
        plane < planes.length;
        plane++, at += FIELD_COUNT
      )
        if (Math.abs(rows[at + FIELD.height]) > height)
          [best, height] = [at, Math.abs(rows[at + FIELD.height])];
      const flags = rows[best + FIELD.flags];
      const isAstray =
        statusOf(flags) === "failed" || (flags & (flagBit("width") | flagBit("weak"))) !== 0;
      const outline = isAstray || height === 0 ? peaks[member] : outlineAt(model, rows, best);
      fitted[member] = {
        center: outline.center,
        fwhm: outline.fwhm,
        cluster: id,
        height: height || NaN,
      };
    });
  }
  const first = fitted.includes(undefined) ? series.read(planes[0]) : [];
  const placed = peaks.map(({ center, fwhm }, index): OutlinedPeak => {
    const point = Math.round(center.y) * series.size.x + Math.round(center.x);
    return fitted[index] ?? { center, fwhm, cluster: NaN, height: first[point] };
  });
  const isCrowded = findCrowded(placed);
  for (const { members, rows } of clusters) {
    if (!members.some((member) => isCrowded[member])) continue;
    for (let row = 0; row * FIELD_COUNT < rows.length; row++)
      if (isCrowded[members[Math.floor(row / planes.length) % members.length]])
        rows[row * FIELD_COUNT + FIELD.flags] |= flagBit("neighbour");
  }
}
