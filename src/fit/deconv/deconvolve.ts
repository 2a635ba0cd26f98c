import { median, sum } from "d3-array";
import { UserError } from "../../base/errors.js";
import type { Progress } from "../../base/progress.js";
import { count } from "../../base/text.js";
import { spanInside } from "../../process/baseline.js";
import type { FidArray } from "../../process/fid-array.js";
import { noiseCorrelations } from "../../process/noise-correlation.js";
import { byFid, type ByFid } from "../../process/steps.js";
import { ppmToPoint, type Axis } from "../../spectrum/axis.js";
import type { Span } from "../../spectrum/region.js";
import { EmptyRegions } from "../noise-model.js";
import type { NoiseModel } from "../solver/correlated-noise.js";
import { checkOnAxis } from "./find-marks.js";
import { fitRange, type FittedLine, type FittedRange, type LineLimits } from "./fit-range.js";
import { lineValues } from "./line.js";
import { groupsIn, peakNumbers, rangeText, type Group, type Marks } from "./marks.js";

export interface DeconvolvedRange extends FittedRange {
  /** The number of each line in the results. */
  readonly peaks: readonly number[];
  /** Where each was marked. */
  readonly markedPpm: readonly number[];
}

/** A measured correlation takes the place of the windows' own if it is this many times as wide. */
const SURELY_LARGER = 1.3;
const BASELINE_SAMPLES = 512;

/** By FID. */
export type Deconvolution = ByFid<readonly DeconvolvedRange[]>;

function spanOfGroup(axis: Axis, { range, peaks }: Group, limits: LineLimits): Span {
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

/** From the empty parts of a spectrum. Unless the data is raw, it may have had windows that are not known. */
function noiseOf(
  spectrum: Float64Array,
  spans: readonly Span[],
  expected: readonly number[],
  isRaw: boolean,
): NoiseModel | undefined {
  const empty = EmptyRegions.find(
    spectrum,
    [spectrum.length],
    spans.map((span) => [span]),
  );
  if (!empty) return undefined;
  const measured = isRaw && expected.length > 0 ? [] : empty.correlations()[1];
  const correlation = sum(measured) > SURELY_LARGER * sum(expected) ? measured : expected;
  return { sigma: empty.sigma, correlations: [correlation] };
}

/** An offset of a hundredth of a line's height changes its integral by a few percent. */
function withBaselineFlags(
  ranges: readonly DeconvolvedRange[],
  spectrum: Float64Array,
  sigma: number,
): DeconvolvedRange[] {
  const lines = ranges.flatMap((range) => range.lines);
  const stride = Math.ceil(spectrum.length / BASELINE_SAMPLES);
  const rest = new Float64Array(Math.ceil(spectrum.length / stride)).map(
    (_, i) => spectrum[i * stride],
  );
  for (const {
    parameters: [center, lorentzWidth, gaussWidth, share],
    height,
  } of lines) {
    const thinned = [center / stride, lorentzWidth / stride, gaussWidth / stride, share] as const;
    lineValues(thinned, height, { start: 0, count: rest.length }).forEach(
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

export function deconvolve(
  array: FidArray,
  fids: readonly number[],
  marks: Marks,
  limits: LineLimits,
  progress: Progress,
): Deconvolution {
  const { axis } = array.layout;
  const numbers = peakNumbers(marks, array.layout.fids);
  // Every FID's marks are checked before any time goes into fitting.
  const plans = fids.map((fid) => {
    const groups = groupsIn(marks, numbers, fid);
    for (const { peaks } of groups) for (const { ppm } of peaks) checkOnAxis(axis, ppm);
    return { fid, groups, spans: groups.map((group) => spanOfGroup(axis, group, limits)) };
  });
  if (plans.every(({ groups }) => groups.length === 0))
    throw new UserError("no peak is inside a range, so there is nothing to fit");
  const isRaw = array.source.details.acquisition !== undefined;
  const correlationIn = noiseCorrelations(array);
  return Object.fromEntries(
    plans.map(({ fid, groups, spans }, done) => {
      const poll = (): void => progress(done / fids.length);
      if (groups.length === 0) return [fid, undefined];
      const spectrum = array.finiteRow(fid).re;
      const noise = noiseOf(spectrum, spans, correlationIn(fid), isRaw);
      const ranges = groups.map(({ peaks }, k) => {
        const given = peaks.map(({ ppm }) => ppmToPoint(axis, ppm));
        const fitted = fitRange(spectrum, spans[k], given, limits, noise, poll);
        return {
          ...fitted,
          peaks: peaks.map(({ number }) => number),
          markedPpm: peaks.map(({ ppm }) => ppm),
        };
      });
      return [fid, withBaselineFlags(ranges, spectrum, noise?.sigma ?? 0)];
    }),
  );
}

/** The FIDs of an earlier deconvolution whose peak numbers still mean the same peaks. */
export function stillValid(
  earlier: Deconvolution,
  marks: Marks,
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
