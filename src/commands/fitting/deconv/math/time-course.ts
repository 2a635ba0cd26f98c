import { greatest, least, pairs } from "d3-array";
import { UserError } from "../../../../base/errors.js";
import { listOf, quoted } from "../../../../base/text.js";
import { numberColumn, Table, textColumn } from "../../../../gdb/table.js";
import type { FidLayout } from "../../../../process/steps.js";
import type { Deconvolution, DeconvolvedRange } from "./deconvolve.js";

/** A compound, whose integral is the sum of those of its peaks. */
export interface Species {
  readonly name: string;
  readonly peaks: readonly number[];
}

export interface ConcentrationStandard {
  readonly peaks: readonly number[];
  readonly concentration: number;
  /** Each FID is scaled by its own standard, not by the mean over the array. */
  readonly isPerFid: boolean;
}

type Ranges = readonly DeconvolvedRange[];

/** Propagates NaN, which d3's sum would skip. */
const total = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);

function integralOf(ranges: Ranges, peaks: readonly number[]): number {
  return total(
    peaks.map((peak) => {
      const range = ranges.find((one) => one.peaks.includes(peak));
      return range?.lines[range.peaks.indexOf(peak)].integral ?? NaN;
    }),
  );
}

/**
 * The covariance of two sums of integrals: Σ Cov(I[p], I[q]) over p in `first` and q in `second`.
 * Overlapping lines are anticorrelated, so their sum is better known than either. Different ranges
 * are independent.
 */
function covarianceOf(ranges: Ranges, first: readonly number[], second: readonly number[]): number {
  return total(
    ranges.flatMap(({ peaks, lines }) =>
      lines.flatMap((line, k) =>
        first.includes(peaks[k])
          ? line.covariances.filter((_, j) => second.includes(peaks[j]))
          : [],
      ),
    ),
  );
}

export function fittedPeaks(deconvolution: Deconvolution, fids: readonly number[]): number[] {
  const peaks = fids.flatMap((fid) => deconvolution[fid] ?? []).flatMap((range) => range.peaks);
  return [...new Set(peaks)].sort((a, b) => a - b);
}

/** Where each peak of a FID was marked, by its number. */
export function marksIn(ranges: Ranges = []): Map<number, number> {
  return new Map(
    ranges.flatMap(({ peaks, markedPpm }) => peaks.map((peak, k) => [peak, markedPpm[k]] as const)),
  );
}

/** The first FID in which a peak's mark lies nearer to where another peak just was than to its own. */
export function changeOfIdentity(
  deconvolution: Deconvolution,
  fids: readonly number[],
  peak: number,
): { fid: number; ppm: number; earlierFid: number; earlierPeak: number } | undefined {
  const having = fids
    .map((fid) => ({ fid, marks: marksIn(deconvolution[fid]) }))
    .filter(({ marks }) => marks.has(peak));
  for (const [earlier, { fid, marks }] of pairs(having)) {
    const [ppm = NaN, own = NaN] = [marks.get(peak), earlier.marks.get(peak)];
    const [earlierPeak, other] = least(earlier.marks, ([, at]) => Math.abs(at - ppm)) ?? [
      peak,
      own,
    ];
    // Peaks that drift together keep their spacing, however far they move.
    const keepsOrder = Math.sign((marks.get(earlierPeak) ?? NaN) - ppm) === Math.sign(other - own);
    if (
      Math.abs(other - ppm) < Math.abs(own - ppm) &&
      !(keepsOrder && marks.size === earlier.marks.size)
    )
      return { fid, ppm, earlierFid: earlier.fid, earlierPeak };
  }
  return undefined;
}

function checkSpecies(species: readonly Species[], used: readonly number[], known: number[]): void {
  const names = ["fid", "t", "flag", ...species.flatMap(({ name }) => [name, `${name}_err`])];
  const repeated = names.find((name, at) => names.indexOf(name) < at);
  if (repeated !== undefined)
    throw new UserError(`two columns would be called ${quoted(repeated)}`, "rename a species");
  const unknown = used.find((peak) => !known.includes(peak));
  if (unknown !== undefined)
    throw new UserError(
      `there is no peak ${unknown}`,
      `deconv fitted ${listOf(known.map(String), "and")}`,
    );
}

/** The standard's mean integral over the m FIDs in `members`, and its variance, Σ Var(I)/m². */
interface StandardMean {
  readonly integral: number;
  readonly variance: number;
  readonly members: ReadonlySet<Ranges>;
}

function standardMeanOf(spectra: readonly Ranges[], peaks: readonly number[]): StandardMean {
  const members = spectra.filter((ranges) => !Number.isNaN(integralOf(ranges, peaks)));
  return {
    integral: total(members.map((ranges) => integralOf(ranges, peaks))) / members.length,
    variance:
      total(members.map((ranges) => covarianceOf(ranges, peaks, peaks))) / members.length ** 2,
    members: new Set(members),
  };
}

/** A standard is unsteady where it leaves its mean by over both this fraction and this many σ. */
const STEADY_WITHIN = { share: 0.1, sigmas: 5 } as const;

/**
 * The FID in which the standard is furthest from its mean, with its ratio to the mean. Undefined if
 * the standard is steady.
 */
export function standardOutlier(
  deconvolution: Deconvolution,
  fids: readonly number[],
  peaks: readonly number[],
): { fid: number; ratio: number } | undefined {
  const spectra = fids.map((fid) => deconvolution[fid] ?? []);
  const mean = standardMeanOf(spectra, peaks).integral;
  const strays = spectra.flatMap((ranges, at) => {
    const integral = integralOf(ranges, peaks);
    const error = Math.sqrt(covarianceOf(ranges, peaks, peaks)) || 0;
    const allowed = Math.max(STEADY_WITHIN.share * mean, STEADY_WITHIN.sigmas * error);
    return Math.abs(integral - mean) > allowed ? { fid: fids[at], ratio: integral / mean } : [];
  });
  return greatest(strays, ({ ratio }) => Math.abs(ratio - 1));
}

/**
 * A species' concentration and its error, by first-order propagation. With the species' integral I,
 * and the standard's mean integral R and concentration C:
 *   value = C·I/R
 *   error = C·√(Var(I) − 2·(I/R)·Cov(I, R) + (I/R)²·Var(R))/R
 */
function scaledAmount(
  ranges: Ranges,
  peaks: readonly number[],
  standard: ConcentrationStandard,
  reference: StandardMean,
): [number, number] {
  if (!(reference.integral > 0)) return [NaN, NaN];
  const ratio = integralOf(ranges, peaks) / reference.integral;
  const shared = reference.members.has(ranges)
    ? covarianceOf(ranges, peaks, standard.peaks) / reference.members.size
    : 0;
  const variance =
    covarianceOf(ranges, peaks, peaks) - 2 * ratio * shared + ratio ** 2 * reference.variance;
  const error = Math.sqrt(Math.max(0, variance)) / reference.integral;
  return [standard.concentration * ratio, standard.concentration * error];
}

/**
 * A row for each FID, with a value and an error for each species: its concentration or, without a
 * standard, its integral.
 */
export function timeCourse(
  deconvolution: Deconvolution,
  layout: FidLayout,
  species: readonly Species[],
  standard?: ConcentrationStandard,
): Table {
  const fids = layout.fids.filter((fid) => deconvolution[fid]);
  const spectra = fids.map((fid) => deconvolution[fid] ?? []);
  const used = [...species.flatMap(({ peaks }) => peaks), ...(standard?.peaks ?? [])];
  checkSpecies(species, used, fittedPeaks(deconvolution, fids));
  const overall = standardMeanOf(spectra, standard?.peaks ?? []);
  if (standard && !(overall.integral > 0))
    throw new UserError("the standard has no positive integral, so nothing can be scaled to it");
  const columns = species.flatMap(({ name, peaks }) => {
    const amounts = spectra.map((ranges) => {
      if (!standard)
        return [integralOf(ranges, peaks), Math.sqrt(covarianceOf(ranges, peaks, peaks))];
      const reference = standard.isPerFid ? standardMeanOf([ranges], standard.peaks) : overall;
      return scaledAmount(ranges, peaks, standard, reference);
    });
    return [
      numberColumn(
        name,
        amounts.map(([value]) => value),
      ),
      numberColumn(
        `${name}_err`,
        amounts.map(([value, error]) => (Number.isNaN(value) ? NaN : error)),
      ),
    ];
  });
  const flags = spectra.map(
    (ranges) =>
      ranges
        .flatMap(({ lines, peaks }) =>
          lines.flatMap((line, k) =>
            used.includes(peaks[k]) ? line.flags.map((flag) => `peak ${peaks[k]} ${flag}`) : [],
          ),
        )
        .join("; ") || null,
  );
  return new Table([
    numberColumn("fid", fids),
    numberColumn(
      "t",
      fids.map((fid) => layout.minutes[fid] ?? NaN),
    ),
    ...columns,
    textColumn("flag", flags),
  ]);
}
