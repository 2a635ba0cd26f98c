import { UserError } from "../../../../base/errors.js";
import { progressOfStep, type Progress } from "../../../../base/progress.js";
import { count, listOf, quoted } from "../../../../base/text.js";
import { runInPool } from "../../../../math/pool/pool.js";
import type { NoiseModel } from "../../../../math/solver/correlated-noise.js";
import { ppmPerPoint } from "../../../../spectrum/axis.js";
import { FIT_CLUSTER } from "./fit-cluster.js";
import { reviseErrors } from "./fraction-errors.js";
import { sampleCount, type ClusterProcedure, type PeakStart } from "./job.js";
import { boxAround, maskOf } from "./mask.js";
import { parameterNames, PEAK_MODELS, SLOT_COUNT, type LineshapeName, type XY } from "./models.js";
import { flagNeighbours } from "./neighbours.js";
import type { PlaneSeries } from "./plane-series.js";
import { samplePlanes } from "./sample-planes.js";

const MAX_ROWS = 4_000_000;
const MAX_MASKED_VALUES = 2 ** 29;

export interface ClusteredPeak extends PeakStart {
  readonly cluster: number;
  readonly isIncluded: boolean;
}

export interface FitSettings {
  readonly lineshape: LineshapeName;
  /** A parameter whose name contains one of these words keeps the value fitted to the sum. */
  readonly fix: readonly string[];
  /** How far a centre may move either way; 0 sets no limit of its own. */
  readonly boundsPpm?: XY;
  /** The indices of the planes to fit, in rising order; all if not given. */
  readonly planes?: readonly number[];
  /** Those of `planes` whose sum gives the shapes; all if not given. */
  readonly referencePlanes?: readonly number[];
  readonly referenceThreshold?: number;
  readonly maxClusterSize?: number;
  readonly isJackknifed?: boolean;
  readonly errors: "empirical" | "fit";
  /** A noise level σ to use in place of the measured one. */
  readonly noise?: number;
  readonly jobs?: number;
}

export interface FittedCluster {
  readonly id: number;
  /** Indices into the list of peaks. */
  readonly members: readonly number[];
  /** Laid out as `FIELD` says. */
  readonly rows: Float64Array;
}

export interface ClusterFits {
  readonly lineshape: LineshapeName;
  readonly isJackknifed: boolean;
  /** The indices of the planes that were fitted, and the noise σ of each: 0 if it is not known. */
  readonly planes: readonly number[];
  readonly sigmas: readonly number[];
  /** The noise's autocorrelation along Y and X. Present if the errors are empirical. */
  readonly correlations?: NoiseModel["correlations"];
  readonly clusters: readonly FittedCluster[];
  readonly oversized: readonly number[];
}

function frozenSlots({ lineshape, fix }: FitSettings): boolean[] {
  const names = parameterNames(PEAK_MODELS[lineshape]);
  // The Voigt lineshape has γ = σ.
  const words = fix
    .map((word) => word.toLowerCase().replace("gamma", "sigma").replace("centre", "center"))
    .filter((word) => word !== "none");
  const unknown = words.find((word) => word === "" || !names.some((name) => name.includes(word)));
  if (unknown !== undefined)
    throw new UserError(
      `cannot fix ${quoted(unknown)}: it is not part of ${listOf(names, "or")}`,
      "give fraction, sigma, center, one of those names, or None",
    );
  return Array.from({ length: SLOT_COUNT }, (_, slot) =>
    words.some((word) => names.at(slot)?.includes(word)),
  );
}

/** The included peaks of each cluster, by rising id. */
function membersByCluster(peaks: readonly ClusteredPeak[]): [id: number, members: number[]][] {
  const clusters = new Map<number, number[]>();
  peaks.forEach(({ cluster, isIncluded }, index) => {
    if (isIncluded && !clusters.get(cluster)?.push(index)) clusters.set(cluster, [index]);
  });
  return [...clusters].sort(([a], [b]) => a - b);
}

/** peakipy's two-stage fit: each cluster's shapes from the sum of the planes, then each plane. */
export function fitAllClusters(
  series: PlaneSeries,
  peaks: readonly ClusteredPeak[],
  settings: FitSettings,
  progress: Progress,
): ClusterFits {
  const { lineshape, boundsPpm, maxClusterSize = Infinity, isJackknifed = false, noise } = settings;
  const { planes = Array.from({ length: series.planeCount }, (_, plane) => plane) } = settings;
  const referencePlanes = settings.referencePlanes?.map((plane) => planes.indexOf(plane)) ?? [
    ...planes.keys(),
  ];
  const isFrozen = frozenSlots(settings);
  const all = membersByCluster(peaks);
  const chosen = all.filter(([, members]) => members.length <= maxClusterSize);
  if (chosen.length === 0)
    throw new UserError(
      all.length > 0
        ? `every cluster has more than ${count(maxClusterSize, "peak")}`
        : "the list has no peak with yes under include",
    );
  const starts = chosen.map(([, members]) =>
    members.map((index): PeakStart => {
      const { center, radius, fwhm } = peaks[index];
      return { center, radius, fwhm };
    }),
  );
  let [rowCount, valueCount] = [0, 0];
  const masks = starts.map((ofCluster) => {
    const mask = maskOf(ofCluster, series.size);
    rowCount += ofCluster.length * planes.length * sampleCount(mask, isJackknifed);
    valueCount += mask.count * planes.length;
    if (rowCount > MAX_ROWS || valueCount > MAX_MASKED_VALUES)
      throw new UserError(
        `one fit may give at most ${MAX_ROWS} rows, from at most ${MAX_MASKED_VALUES} masked values`,
        "fit fewer peaks or planes at a time, or choose smaller radii",
      );
    return mask;
  });

  const occupied = peaks.map((peak) => boxAround(peak, series.size));
  const wantsCorrelation = settings.errors === "empirical";
  const samples = samplePlanes(
    series,
    planes,
    masks,
    { occupied, wantsCorrelation },
    progressOfStep(progress, 0, 4),
  );
  const sigmas = samples.sigmas.map((sigma) => noise ?? sigma);
  const correlations = sigmas.includes(0) ? undefined : samples.correlations;
  const procedure: ClusterProcedure = {
    lineshape,
    isFrozen,
    reach: {
      x: (boundsPpm?.x || Infinity) / ppmPerPoint(series.x),
      y: (boundsPpm?.y || Infinity) / ppmPerPoint(series.y),
    },
    referencePlanes,
    referenceThreshold: settings.referenceThreshold,
    sigmas,
    correlations,
    isJackknifed,
  };
  const results = runInPool(
    FIT_CLUSTER,
    starts.map((peaks, at) => ({
      procedure,
      peaks,
      points: masks[at],
      values: samples.values[at],
    })),
    { jobs: settings.jobs, progress: (fraction) => progress((1 + 3 * fraction) / 4) },
  );
  const fits: ClusterFits = {
    lineshape,
    isJackknifed,
    planes,
    sigmas,
    correlations,
    clusters: chosen.map(([id, members], at) => ({ id, members, rows: results[at] })),
    oversized: all.flatMap(([id, members]) => (members.length > maxClusterSize ? id : [])),
  };
  flagNeighbours(fits, peaks, series);
  if (correlations) reviseErrors(fits, isFrozen);
  return fits;
}
