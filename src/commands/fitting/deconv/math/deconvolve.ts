import { max, median, sum } from "d3-array";
import { UserError } from "../../../../base/errors.js";
import { progressOfStep, type Progress } from "../../../../base/progress.js";
import { count } from "../../../../base/text.js";
import { NoisePoints } from "../../../../math/noise/noise-model.js";
import { runInPool } from "../../../../math/pool/pool.js";
import { splitSpan, type Span } from "../../../../math/slab.js";
import type { NoiseModel } from "../../../../math/solver/correlated-noise.js";
import type { FidArray } from "../../../../process/fid-array.js";
import { noiseCorrelations } from "../../../../process/noise-correlation.js";
import { byFid, type ByFid } from "../../../../process/steps.js";
import { checkOnAxis, ppmToPoint, spanInside, type Axis } from "../../../../spectrum/axis.js";
import { FIT_RANGE, type FittedLine, type FittedRange, type LineLimits } from "./fit-range.js";
import { lineValues } from "./line.js";
import {
  groupsIn,
  peakNumbers,
  rangeText,
  type DeconvMarks,
  type RangeWithPeaks,
} from "./marks.js";

export interface DeconvolvedRange extends FittedRange {
  /** The number of each line in the results. */
  readonly peaks: readonly number[];
  /** The shift at which each line was marked. */
  readonly markedPpm: readonly number[];
}

/**
 * The measured autocorrelation replaces that expected from the apodisation if its sum over all lags
 * is this many times as large.
 */
const MEASURED_WIDER_FACTOR = 1.3;
const BASELINE_SAMPLES = 512;
/** FIDs are fitted in batches of about this many points, of which each thread gets a copy. */
const BATCH_POINTS = 2 ** 21;

/** The fitted ranges of each FID. */
export type Deconvolution = ByFid<readonly DeconvolvedRange[]>;

function spanOfGroup(axis: Axis, { range, peaks }: RangeWithPeaks, limits: LineLimits): Span {
  const span = spanInside(axis, range);
  const { fracGauss } = limits;
  const unknownsEach = fracGauss === "fit" ? 5 : Number.isInteger(fracGauss) ? 3 : 4;
  if (span.count <= unknownsEach * peaks.length) {
    throw new UserError(
      `the range ${rangeText(range)} holds ${count(span.count, "point")}, too few to fit ${count(peaks.length, "peak")}`,
      "widen it, or zero fill before the transform",
    );
  }
  return span;
}

/**
 * σ from the empty parts of a spectrum, with the autocorrelation `expected` from its processing.
 * Unless the data is raw, it may have had unknown apodisation, so that is measured too.
 */
function noiseOf(
  spectrum: Float64Array,
  spans: readonly Span[],
  expected: readonly number[],
  isRaw: boolean,
): NoiseModel | undefined {
  const empty = NoisePoints.find(
    spectrum,
    [spectrum.length],
    spans.map((span) => [span]),
  );
  if (!empty) return undefined;
  const measured = isRaw && expected.length > 0 ? [] : empty.correlations()[1];
  const correlation = sum(measured) > MEASURED_WIDER_FACTOR * sum(expected) ? measured : expected;
  return { sigma: empty.sigma, correlations: [correlation] };
}

/** Every `stride`-th point of a spectrum. */
interface Thinned {
  readonly stride: number;
  readonly values: Float64Array;
}

function thinned(spectrum: Float64Array): Thinned {
  const stride = Math.ceil(spectrum.length / BASELINE_SAMPLES);
  const length = Math.ceil(spectrum.length / stride);
  return { stride, values: new Float64Array(length).map((_, i) => spectrum[i * stride]) };
}

/**
 * Flags `baseline off zero` where |median(data − all lines)| exceeds both σ/2 and 1% of a line's
 * height. An offset of 1% of the height changes the integral by a few percent.
 */
function withBaselineFlags(
  ranges: readonly DeconvolvedRange[],
  { stride, values }: Thinned,
  sigma: number,
): DeconvolvedRange[] {
  const lines = ranges.flatMap((range) => range.lines);
  const rest = values.slice();
  for (const {
    parameters: [center, lorentzWidth, gaussWidth, share],
    height,
  } of lines) {
    const narrowed = [center / stride, lorentzWidth / stride, gaussWidth / stride, share] as const;
    lineValues(narrowed, height, { start: 0, count: rest.length }).forEach(
      (value, i) => (rest[i] -= value),
    );
  }
  const offset = Math.abs(median(rest) ?? 0);
  const isBiased = ({ height }: FittedLine): boolean =>
    height !== 0 && offset > Math.max(sigma / 2, Math.abs(height) / 100);
  return ranges.map((range) => ({
    ...range,
    lines: range.lines.map((line) =>
      isBiased(line) ? { ...line, flags: [...line.flags, "baseline off zero"] } : line,
    ),
  }));
}

/** What to fit in one FID. */
interface FidFitPlan {
  readonly fid: number;
  readonly groups: readonly RangeWithPeaks[];
  readonly spans: readonly Span[];
}

/**
 * Fits the marked lines in each range of these FIDs' spectra. `mostThreads` includes the caller's.
 */
export function deconvolve(
  array: FidArray,
  fids: readonly number[],
  marks: DeconvMarks,
  limits: LineLimits,
  progress: Progress,
  mostThreads?: number,
): Deconvolution {
  const { axis } = array.layout;
  const numbers = peakNumbers(marks, array.layout.fids);
  // Every FID's marks are checked before any time goes into fitting.
  const plans = fids.map((fid): FidFitPlan => {
    const groups = groupsIn(marks, numbers, fid);
    for (const { peaks } of groups) for (const { ppm } of peaks) checkOnAxis(axis, ppm);
    return { fid, groups, spans: groups.map((group) => spanOfGroup(axis, group, limits)) };
  });
  if (plans.every(({ groups }) => groups.length === 0))
    throw new UserError("no peak is inside a range, so there is nothing to fit");
  const isRaw = array.source.details.acquisition !== undefined;
  const correlationIn = noiseCorrelations(array);
  const fitBatch = (
    batch: readonly FidFitPlan[],
    own: Progress,
  ): [number, DeconvolvedRange[]][] => {
    const read = batch.map(({ fid, groups, spans }, done) => {
      progressOfStep(own, 0, 2)(done / batch.length);
      const spectrum = array.finiteRow(fid).re;
      const noise = noiseOf(spectrum, spans, correlationIn(fid), isRaw);
      const jobs = spans.map((span, k) => ({
        span,
        values: spectrum.slice(span.start, span.start + span.count),
        given: groups[k].peaks.map(({ ppm }) => ppmToPoint(axis, ppm)),
        limits,
        noise,
      }));
      return { jobs, sample: thinned(spectrum), sigma: noise?.sigma ?? 0 };
    });
    const fitted = runInPool(
      FIT_RANGE,
      read.flatMap(({ jobs }) => jobs),
      { jobs: mostThreads, progress: progressOfStep(own, 1, 2) },
    );
    let next = 0;
    return batch.map(({ fid, groups }, at) => {
      const ranges = groups.map(({ peaks }) => ({
        ...fitted[next++],
        peaks: peaks.map(({ number }) => number),
        markedPpm: peaks.map(({ ppm }) => ppm),
      }));
      return [fid, withBaselineFlags(ranges, read[at].sample, read[at].sigma)];
    });
  };
  const marked = plans.filter(({ groups }) => groups.length > 0);
  const pointsEach =
    BASELINE_SAMPLES + (max(marked, ({ spans }) => sum(spans, (span) => span.count)) ?? 0);
  const batches = splitSpan(
    { start: 0, count: marked.length },
    Math.ceil(BATCH_POINTS / pointsEach),
  );
  return {
    ...byFid(fids, () => undefined),
    ...Object.fromEntries(
      batches.flatMap(({ start, count: length }, index) =>
        fitBatch(
          marked.slice(start, start + length),
          progressOfStep(progress, index, batches.length),
        ),
      ),
    ),
  };
}

/** The FIDs of an earlier deconvolution whose peak numbers still mean the same peaks. */
export function stillValid(
  earlier: Deconvolution,
  marks: DeconvMarks,
  fids: readonly number[],
): Deconvolution {
  const numbers = peakNumbers(marks, fids);
  return byFid(fids, (fid) => {
    const isSame = earlier[fid]?.every(({ peaks, markedPpm }) =>
      peaks.every((number, k) => marks.peaks[numbers.indexOf(number)]?.ppm[fid] === markedPpm[k]),
    );
    return isSame ? earlier[fid] : undefined;
  });
}
