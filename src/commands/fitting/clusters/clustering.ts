import { shortNumber } from "../../../base/numbers.js";
import { count } from "../../../base/text.js";
import type { Session } from "../../../session/session.js";
import { clusterIds, ellipseMask, signalMask, type Structure } from "./math/cluster-ids.js";
import type { XY } from "./math/models.js";
import { otsuThreshold } from "./math/otsu.js";
import {
  clusterSizes,
  placePeaks,
  type InputPeakList,
  type PlacedPeak,
} from "./math/placed-peaks.js";
import type { PlaneSeries } from "./math/plane-series.js";

/** Where peaks are weak, Otsu's threshold falls inside the noise, and all would be one cluster. */
const LEAST_THRESHOLD_SIGMAS = 3;

export interface ClusterSettings {
  readonly threshold?: number;
  readonly structure?: Structure;
  readonly structureSize?: readonly number[];
  readonly radiusPpm?: Partial<XY>;
  readonly plane?: number;
  /** Keeps the list's clusters, and only computes the positions in points anew. */
  readonly keepsClusters?: boolean;
}

export interface Clustering {
  readonly peaks: readonly PlacedPeak[];
  readonly threshold: number;
}

/** Otsu's threshold, but at least 3 σ of the noise. */
export function automaticThreshold(
  values: Float32Array,
  sigma: number,
): { threshold: number; origin: string } {
  const otsu = otsuThreshold(values);
  const floor = LEAST_THRESHOLD_SIGMAS * sigma;
  return otsu >= floor
    ? { threshold: otsu, origin: "Otsu" }
    : { threshold: floor, origin: `${LEAST_THRESHOLD_SIGMAS} σ, since Otsu's lies in the noise` };
}

export function clusterList(
  session: Session,
  list: InputPeakList,
  series: PlaneSeries,
  settings: ClusterSettings = {},
): Clustering {
  const { structure = "disk", structureSize = [], radiusPpm, keepsClusters } = settings;
  const { report } = session;
  const { size } = series;
  const placed = placePeaks(list, series, { radiusPpm, warn: (text) => report.warn(text) });
  const values = series.read(settings.plane ?? 0);
  report.poll();
  const { threshold, origin } =
    settings.threshold === undefined
      ? automaticThreshold(values, series.noise(settings.plane ?? 0, values))
      : { threshold: settings.threshold, origin: "as given" };
  let peaks = placed;
  if (!keepsClusters) {
    const mask =
      structure === "mask_method"
        ? ellipseMask(placed, size, structureSize.at(0))
        : signalMask(values, size, threshold, structure, structureSize);
    const ids = clusterIds(placed, mask, size);
    peaks = placed.map((peak, at) => ({ ...peak, cluster: ids[at] }));
  }
  const sizes = [...clusterSizes(peaks).values()];
  const basis = keepsClusters
    ? "as listed"
    : structure === "mask_method"
      ? "by overlapping masks"
      : `threshold ${shortNumber(threshold, 4)} (${origin})`;
  const largest = sizes.reduce((most, members) => Math.max(most, members));
  report.note(
    `${count(peaks.length, "peak")} in ${count(sizes.length, "cluster")}, the largest of ${largest}; ${basis}`,
  );
  return { peaks, threshold };
}
