import { greatest, max, median, rollup, sum } from "d3-array";
import { UserError } from "../../../../base/errors.js";
import { progressOfStep, type Progress } from "../../../../base/progress.js";
import { count } from "../../../../base/text.js";
import { NoisePoints } from "../../../../math/noise/noise-model.js";
import { runInPool } from "../../../../math/pool/pool.js";
import { splitSpan, type Span } from "../../../../math/slab.js";
import type { NoiseModel } from "../../../../math/solver/correlated-noise.js";
import type { FidArray } from "../../../../process/fid-array.js";
import { noiseCorrelations } from "../../../../process/noise-correlation.js";
import { noiseTrials, trialValuesPerPoint } from "../../../../process/prediction/noise.js";
import { byFid, type ByFid } from "../../../../process/steps.js";
import { checkOnAxis, ppmToPoint, spanInside, type Axis } from "../../../../spectrum/axis.js";
import { BASELINE_TERMS } from "./baseline.js";
import { FIT_RANGE, type FittedLine, type FittedRange, type LineLimits } from "./fit-range.js";
import { lineValues, type LineParameters } from "./line.js";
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
  if (span.count <= unknownsEach * peaks.length + BASELINE_TERMS[limits.baseline]) {
    throw new UserError(
      `the range ${rangeText(range)} holds ${count(span.count, "point")}, too few to fit ${count(peaks.length, "peak")}`,
      "widen it, or zero fill before the transform",
    );
  }
  return span;
}

/**
 * The noise's autocorrelation: that `expected` from the processing. Unless the data is raw, it may
 * have had unknown apodisation, so the autocorrelation is measured too.
 */
function correlationOf(
  spectrum: Float64Array,
  spans: readonly Span[],
  expected: readonly number[],
  isRaw: boolean,
): Omit<NoiseModel, "sigma"> {
  const exact = { correlations: [expected], isExact: true };
  if (isRaw && expected.length > 0) return exact;
  const occupied = spans.map((span) => [span]);
  const measured = NoisePoints.find(spectrum, [spectrum.length], occupied)?.correlations()[1] ?? [
    1,
  ];
  return sum(measured) > MEASURED_WIDER_FACTOR * sum(expected)
    ? { correlations: [measured] }
    : exact;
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
  /** By peak number: the lines that keep their centre and shape. */
  readonly held?: ReadonlyMap<number, LineParameters>;
}

export interface DeconvSettings {
  readonly limits: LineLimits;
  /** The noise σ of a real spectrum of the array, if it has any. */
  readonly sigmaOf: (spectrum: Float64Array) => number | undefined;
  /** With the caller's. */
  readonly mostThreads?: number;
}

function fitBatch(
  array: FidArray,
  batch: readonly FidFitPlan[],
  { limits, sigmaOf, mostThreads }: DeconvSettings,
  progress: Progress,
): [number, DeconvolvedRange[]][] {
  const isRaw = array.source.details.acquisition !== undefined;
  const expectedIn = noiseCorrelations(array);
  const read = batch.map(({ fid, groups, spans, held }, done) => {
    const poll = (): void => progressOfStep(progress, 0, 2)(done / batch.length);
    poll();
    const spectrum = array.finiteRow(fid).re;
    const sigma = sigmaOf(spectrum) ?? 0;
    const trials = noiseTrials(array, fid, { spans, sigma }, poll);
    const noise =
      sigma > 0 ? { sigma, ...correlationOf(spectrum, spans, expectedIn(fid), isRaw) } : undefined;
    const jobs = spans.map((span, k) => ({
      span,
      values: spectrum.slice(span.start, span.start + span.count),
      given: groups[k].peaks.map(({ ppm }) => ppmToPoint(array.layout.axis, ppm)),
      held: groups[k].peaks.map(({ number }) => held?.get(number)),
      limits,
      noise,
      trials: trials?.[k],
    }));
    return { jobs, sample: limits.baseline === "none" ? thinned(spectrum) : undefined, sigma };
  });
  const fitted = runInPool(
    FIT_RANGE,
    read.flatMap(({ jobs }) => jobs),
    { jobs: mostThreads, progress: progressOfStep(progress, 1, 2) },
  );
  let next = 0;
  return batch.map(({ fid, groups }, at) => {
    const ranges = groups.map(({ peaks }) => ({
      ...fitted[next++],
      peaks: peaks.map(({ number }) => number),
      markedPpm: peaks.map(({ ppm }) => ppm),
    }));
    const { sample, sigma } = read[at];
    return [fid, sample ? withBaselineFlags(ranges, sample, sigma) : ranges];
  });
}

function fitPlans(
  array: FidArray,
  plans: readonly FidFitPlan[],
  settings: DeconvSettings,
  progress: Progress,
): Deconvolution {
  const points = max(plans, ({ spans }) => sum(spans, (span) => span.count)) ?? 0;
  const valuesEach = BASELINE_SAMPLES + points * (1 + trialValuesPerPoint(array));
  const batches = splitSpan(
    { start: 0, count: plans.length },
    Math.ceil(BATCH_POINTS / valuesEach),
  );
  return Object.fromEntries(
    batches.flatMap(({ start, count: length }, index) =>
      fitBatch(
        array,
        plans.slice(start, start + length),
        settings,
        progressOfStep(progress, index, batches.length),
      ),
    ),
  );
}

/**
 * The FIDs to fit again. A line that is fitted to noise seeks out its highest lump, which biases
 * the integral. So it takes the shape that its peak has where it is tallest without a flag, and the
 * same distance from its mark.
 */
function plansForLostLines(
  axis: Axis,
  plans: readonly FidFitPlan[],
  fitted: Deconvolution,
): FidFitPlan[] {
  const linesIn = ({ fid }: FidFitPlan): (FittedLine & { peak: number; mark: number })[] =>
    (fitted[fid] ?? []).flatMap(({ lines, peaks, markedPpm }) =>
      lines.map((line, k) => ({ ...line, peak: peaks[k], mark: ppmToPoint(axis, markedPpm[k]) })),
    );
  const tallest = rollup(
    plans
      .flatMap(linesIn)
      .filter(({ flags }) => flags.every((flag) => flag === "baseline off zero")),
    (lines) => greatest(lines, ({ height }) => Math.abs(height)),
    ({ peak }) => peak,
  );
  return plans.flatMap((plan) => {
    const held = new Map<number, LineParameters>();
    for (const { peak, mark, flags } of linesIn(plan)) {
      const model = tallest.get(peak);
      if (!model || !(flags.includes("within noise") || flags.includes("absent"))) continue;
      const [center, ...shape] = model.parameters;
      held.set(peak, [center - model.mark + mark, ...shape]);
    }
    return held.size > 0 ? { ...plan, held } : [];
  });
}

/** Fits the marked lines in each range of these FIDs' spectra. */
export function deconvolve(
  array: FidArray,
  fids: readonly number[],
  marks: DeconvMarks,
  settings: DeconvSettings,
  progress: Progress,
): Deconvolution {
  const { axis } = array.layout;
  const numbers = peakNumbers(marks, array.layout.fids);
  // Every FID's marks are checked before any time goes into fitting.
  const plans = fids.flatMap((fid): FidFitPlan[] => {
    const groups = groupsIn(marks, numbers, fid);
    for (const { peaks } of groups) for (const { ppm } of peaks) checkOnAxis(axis, ppm);
    const spans = groups.map((group) => spanOfGroup(axis, group, settings.limits));
    return groups.length > 0 ? [{ fid, groups, spans }] : [];
  });
  if (plans.length === 0)
    throw new UserError("no peak is inside a range, so there is nothing to fit");
  const first = fitPlans(array, plans, settings, (done) => progress(0.8 * done));
  const again = plansForLostLines(axis, plans, first);
  return {
    ...byFid(fids, () => undefined),
    ...first,
    ...fitPlans(array, again, settings, (done) => progress(0.8 + 0.2 * done)),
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
