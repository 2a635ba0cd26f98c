import { count, someOf } from "../../../base/text.js";
import type { Table } from "../../../gdb/table.js";
import type { Session } from "../../../session/session.js";
import { clusterList } from "./clustering.js";
import { fitsTable } from "./fits-table.js";
import { fitAllClusters, type ClusterFits, type FitSettings } from "./math/fit-all.js";
import { FLAGS } from "./math/flags.js";
import {
  clusterSizes,
  clusterTable,
  placePeaks,
  type InputPeakList,
  type PlacedPeak,
} from "./math/placed-peaks.js";
import type { PlaneSeries } from "./math/plane-series.js";
import { chosenPlanes, type ClusterPlaneChoice } from "./plane-choice.js";
import { clustersByFlag, describeNoise, tally } from "./report.js";

/** Unless a largest size is given, a cluster above this one gets a warning. */
const LARGE_CLUSTER = 10;

export interface ClusterFitRequest extends Omit<FitSettings, "planes" | "referencePlanes"> {
  readonly planes: ClusterPlaneChoice;
}

export interface FittedList {
  readonly peaks: readonly PlacedPeak[];
  readonly fits: ClusterFits;
  readonly table: Table;
}

/**
 * The list's peaks with their clusters. A list that has none gets those of `clusterPeaks` with its
 * defaults.
 */
export function clusteredPeaks(
  session: Session,
  list: InputPeakList,
  series: PlaneSeries,
): readonly PlacedPeak[] {
  return list.isClustered
    ? placePeaks(list, series, { keepsPoints: true, warn: (text) => session.report.warn(text) })
    : clusterList(session, list, series).peaks;
}

export function fitList(
  session: Session,
  list: InputPeakList,
  series: PlaneSeries,
  fitting: ClusterFitRequest,
): FittedList {
  const { report, jobs } = session;
  const peaks = clusteredPeaks(session, list, series);
  const large = [...clusterSizes(peaks.filter((peak) => peak.isIncluded))]
    .filter(([, size]) => size > LARGE_CLUSTER)
    .map(([id, size]) => `${id} (${size} peaks)`);
  if (large.length > 0 && fitting.maxClusterSize === undefined)
    report.warn(`large clusters are slower and less certain to fit: ${someOf(large)}`);
  const fits = fitAllClusters(
    series,
    peaks,
    { ...fitting, ...chosenPlanes(series, fitting.planes), jobs: fitting.jobs ?? jobs },
    report.progress("fitting clusters"),
  );
  return {
    peaks,
    fits,
    table: fitsTable(
      fits,
      clusterTable(peaks, list.extras, series),
      series,
      fitting.planes.numbering,
    ),
  };
}

export interface SummaryLine {
  readonly text: string;
  readonly isWarning: boolean;
}

/** What the user must know about a fit. `most` limits the clusters that are named on a line. */
export function summaryOf(
  { peaks, fits }: FittedList,
  { errors }: ClusterFitRequest,
  most?: number,
): SummaryLine[] {
  const named = (ids: readonly number[]): string =>
    `cluster${ids.length > 1 ? "s" : ""} ${someOf(ids.map(String), most)}`;
  const lines: SummaryLine[] = [];
  const add = (text: string, isWarning = false): number => lines.push({ text, isWarning });
  const excluded = peaks.filter((peak) => !peak.isIncluded).length;
  if (excluded > 0) add(`left out ${count(excluded, "peak")} without yes under include`);
  if (fits.oversized.length > 0) add(`left out as too large: ${named(fits.oversized)}`);
  if (fits.sigmas.includes(0))
    add(
      "the noise cannot be measured, for want of empty regions that have any: chisqr is in the data's own units",
      true,
    );
  if (errors === "empirical" && !fits.correlations)
    add(
      "the errors come from the residuals, not from the noise, and are too small if neighbouring points are correlated",
      true,
    );
  for (const [name, ids] of clustersByFlag(fits)) {
    const isHarmless = FLAGS[name].level === "ok";
    const where = isHarmless && most !== Infinity ? count(ids.length, "cluster") : named(ids);
    add(`${name} in ${where}: ${FLAGS[name].about}`, !isHarmless);
  }
  add(`fitted ${tally(fits)}; ${describeNoise(fits)}`);
  return lines;
}

export function showSummary({ report }: Session, lines: readonly SummaryLine[]): void {
  for (const { text, isWarning } of lines) report[isWarning ? "warn" : "note"](text);
}
