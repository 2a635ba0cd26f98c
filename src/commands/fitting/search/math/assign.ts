// Transfers assignments to peaks, in two stages between which the referencing is corrected.
import { extent, median } from "d3-array";
import type { Peak2D } from "./peaks.js";
import { byDimension, type Pair } from "./spectra.js";

export interface KnownAssignment {
  readonly label: string;
  readonly ppm: Pair<number>;
}

export interface MatchStage {
  /** The assignments' shifts, after this stage's referencing correction. */
  readonly shifts: readonly Pair<number>[];
  /** The threshold, as the radii of an ellipse. */
  readonly radiiPpm: Pair<number>;
  /** For each peak, the index of its assignment in the list. */
  readonly matches: readonly (number | undefined)[];
}

export interface Transfer {
  readonly stages: Pair<MatchStage>;
  /** The median of peak − assignment in the first stage; undefined if that matched nothing. */
  readonly offsetPpm?: Pair<number>;
}

/**
 * Greedy matching: from the largest volume down, a peak takes its nearest assignment if that is
 * free and √Σ(Δppm/range)² < threshold. Each dimension's range is over peaks and assignments.
 */
export function matchByVolume(
  peaks: readonly Peak2D[],
  shifts: readonly Pair<number>[],
  threshold: number,
): MatchStage {
  const ranges = byDimension((d) => {
    const [lowest = 0, highest = 0] = extent(
      [...peaks.map(({ ppm }) => ppm), ...shifts],
      (ppm) => ppm[d],
    );
    return highest - lowest || 1;
  });
  const matches = peaks.map((): number | undefined => undefined);
  const taken = new Set<number>();
  const size = (index: number): number => Math.abs(peaks[index].volumes[0]);
  for (const index of [...peaks.keys()].sort((a, b) => size(b) - size(a))) {
    const { ppm } = peaks[index];
    let [nearest, least] = [-1, Infinity];
    for (let at = 0; at < shifts.length; at++) {
      const squared =
        ((shifts[at][0] - ppm[0]) / ranges[0]) ** 2 + ((shifts[at][1] - ppm[1]) / ranges[1]) ** 2;
      if (squared < least) [nearest, least] = [at, squared];
    }
    if (least >= threshold ** 2 || taken.has(nearest)) continue;
    taken.add(nearest);
    matches[index] = nearest;
  }
  return { shifts, radiiPpm: byDimension((d) => threshold * ranges[d]), matches };
}

/** `adjustmentsPpm` and `thresholds` have one entry for each stage. */
export function transferAssignments(
  peaks: readonly Peak2D[],
  assignments: readonly KnownAssignment[],
  adjustmentsPpm: Pair<Pair<number>>,
  thresholds: Pair<number>,
): Transfer {
  const moved = (shifts: readonly Pair<number>[], by: Pair<number>): Pair<number>[] =>
    shifts.map((ppm) => byDimension((d) => ppm[d] + by[d]));
  const first = matchByVolume(
    peaks,
    moved(
      assignments.map(({ ppm }) => ppm),
      adjustmentsPpm[0],
    ),
    thresholds[0],
  );
  const gaps = first.matches.flatMap((match, index) =>
    match === undefined ? [] : [byDimension((d) => peaks[index].ppm[d] - first.shifts[match][d])],
  );
  const offsetPpm = byDimension((d) => median(gaps, (gap) => gap[d]) ?? 0);
  const second = matchByVolume(
    peaks,
    moved(moved(first.shifts, offsetPpm), adjustmentsPpm[1]),
    thresholds[1],
  );
  return { stages: [first, second], offsetPpm: gaps.length > 0 ? offsetPpm : undefined };
}

/** The index of the list whose volumes are nearest to those of `start`, by least squares. */
export function nearestList(
  lists: readonly (readonly Peak2D[])[],
  start: readonly Peak2D[],
): number {
  const distances = lists.map((peaks) =>
    peaks.reduce((sum, { volumes }, row) => sum + (volumes[0] - start[row].volumes[0]) ** 2, 0),
  );
  return distances.indexOf(Math.min(...distances));
}

/** One list with the median shifts, widths and couplings of several, and the volumes of all. */
export function mergedPeaks(lists: readonly (readonly Peak2D[])[]): Peak2D[] {
  return lists[0].map(({ group }, row) => {
    const versions = lists.map((peaks) => peaks[row]);
    return {
      group,
      ppm: byDimension((d) => median(versions, ({ ppm }) => ppm[d]) ?? NaN),
      r2Hz: byDimension((d) => median(versions, ({ r2Hz }) => r2Hz[d]) ?? NaN),
      couplingHz: byDimension((d) => median(versions, ({ couplingHz }) => couplingHz[d])),
      volumes: versions.map(({ volumes }) => volumes[0]),
      errors: versions.some(({ errors }) => errors)
        ? versions.map(({ errors }) => errors?.[0] ?? NaN)
        : undefined,
    };
  });
}
