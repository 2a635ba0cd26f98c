import { UserError } from "../../../../base/errors.js";
import { shortNumber } from "../../../../base/numbers.js";
import { listOf } from "../../../../base/text.js";
import type { ByFid } from "../../../../process/steps.js";
import type { PpmRange } from "../../../../spectrum/axis.js";

/** The marked shift of one peak in each FID of the array. */
export interface MarkedPeak {
  readonly ppm: ByFid<number>;
  /** A trace is a peak that drifts. It is left out of the FIDs where it lies in no range. */
  readonly isTrace: boolean;
}

/** The peaks and ranges that the user has marked for deconvolution. */
export interface DeconvMarks {
  readonly peaks: readonly MarkedPeak[];
  readonly ranges: ByFid<readonly PpmRange[]>;
}

export const NO_MARKS: DeconvMarks = { peaks: [], ranges: {} };
const MAX_PEAKS = 500;

export function rangeText([high, low]: PpmRange): string {
  return `{${shortNumber(high)} ${shortNumber(low)}}`;
}

export function peaksIn({ peaks }: DeconvMarks, fid: number): number[] {
  return peaks.flatMap(({ ppm }) => ppm[fid] ?? []);
}

function withPeakList(marks: DeconvMarks, peaks: readonly MarkedPeak[]): DeconvMarks {
  const used = peaks.filter(({ ppm }) => Object.keys(ppm).length > 0);
  if (used.length > MAX_PEAKS)
    throw new UserError(`at most ${MAX_PEAKS} peaks can be marked, not ${used.length}`);
  return { ...marks, peaks: used };
}

export function withAddedPeaks(marks: DeconvMarks, added: readonly MarkedPeak[]): DeconvMarks {
  return withPeakList(marks, [...marks.peaks, ...added]);
}

function changedAt(peak: MarkedPeak, fids: readonly number[], ppm: number | undefined): MarkedPeak {
  const shifts = { ...peak.ppm };
  for (const fid of fids) {
    if (ppm === undefined) delete shifts[fid];
    else shifts[fid] = ppm;
  }
  return { ...peak, ppm: shifts };
}

/** In these FIDs, the k-th shift becomes the k-th peak, and there are no others. */
export function withPeaks(
  marks: DeconvMarks,
  fids: readonly number[],
  shifts: readonly number[],
): DeconvMarks {
  const peaks = Array.from({ length: Math.max(shifts.length, marks.peaks.length) }, (_, k) => {
    const rest = changedAt(marks.peaks.at(k) ?? { ppm: {}, isTrace: false }, fids, undefined);
    const isTrace = rest.isTrace && Object.keys(rest.ppm).length > 0;
    return changedAt({ ...rest, isTrace }, fids, shifts.at(k));
  });
  return withPeakList(marks, peaks);
}

/** Removes from these FIDs the peak or trace that comes nearest to a shift in any of them. */
export function withoutPeakNear(
  marks: DeconvMarks,
  fids: readonly number[],
  nearPpm: number,
): DeconvMarks {
  const distances = marks.peaks.map(({ ppm }) =>
    fids.reduce(
      (least, fid) => Math.min(least, Math.abs((ppm[fid] ?? Infinity) - nearPpm)),
      Infinity,
    ),
  );
  const least = Math.min(...distances);
  if (least === Infinity) throw new UserError("there is no peak to remove");
  const nearest = distances.indexOf(least);
  return withPeakList(
    marks,
    marks.peaks.with(nearest, changedAt(marks.peaks[nearest], fids, undefined)),
  );
}

export function withRanges(
  marks: DeconvMarks,
  fids: readonly number[],
  rangesOf: (present: readonly PpmRange[], fid: number) => readonly PpmRange[],
): DeconvMarks {
  const ranges = { ...marks.ranges };
  for (const fid of fids) ranges[fid] = rangesOf(ranges[fid] ?? [], fid);
  return { ...marks, ranges };
}

const holds = ([high, low]: PpmRange, ppm: number | undefined): boolean =>
  ppm !== undefined && ppm < high && ppm > low;

/** The peaks of one range of one FID, each with its number in the results. */
export interface RangeWithPeaks {
  readonly range: PpmRange;
  readonly peaks: readonly { readonly number: number; readonly ppm: number }[];
}

/** For each marked peak, its number in the results: by range, then in the order given. */
export function peakNumbers({ peaks, ranges }: DeconvMarks, fids: readonly number[]): number[] {
  const firstRanges = peaks.map(({ ppm }) => {
    const places = fids.map((fid) => (ranges[fid] ?? []).findIndex((one) => holds(one, ppm[fid])));
    return places.find((place) => place >= 0) ?? Number.MAX_SAFE_INTEGER;
  });
  const order = peaks.map((_, k) => k).sort((a, b) => firstRanges[a] - firstRanges[b]);
  return peaks.map((_, k) => order.indexOf(k));
}

/** The ranges of a FID that hold peaks. Refuses marks that would be fitted twice, or not at all. */
export function groupsIn(
  marks: DeconvMarks,
  numbers: readonly number[],
  fid: number,
): RangeWithPeaks[] {
  const ranges = marks.ranges[fid] ?? [];
  for (const {
    ppm: { [fid]: ppm },
    isTrace,
  } of marks.peaks) {
    if (ppm === undefined) continue;
    const peak = `the peak at ${shortNumber(ppm)} ppm`;
    const around = ranges.filter((range) => holds(range, ppm));
    if (around.length === 0 && !isTrace) {
      throw new UserError(
        `${peak} is outside every range`,
        ranges.length > 0
          ? `the ranges of FID ${fid} are ${listOf(ranges.map(rangeText), "and")}; widen one, or add one`
          : `FID ${fid} has no ranges`,
      );
    }
    if (around.length > 1)
      throw new UserError(
        `${peak} is inside both ${listOf(around.slice(0, 2).map(rangeText), "and")}`,
        "join them into one range",
      );
  }
  return ranges
    .map((range) => ({
      range,
      peaks: marks.peaks.flatMap(({ ppm: { [fid]: ppm } }, k) =>
        ppm !== undefined && holds(range, ppm) ? [{ number: numbers[k], ppm }] : [],
      ),
    }))
    .filter(({ peaks }) => peaks.length > 0);
}
