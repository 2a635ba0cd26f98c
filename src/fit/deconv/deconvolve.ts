import { UserError } from "../../base/errors.js";
import type { Progress } from "../../base/progress.js";
import { count } from "../../base/text.js";
import { Table, type Cell } from "../../gdb/table.js";
import { spanInside } from "../../process/baseline.js";
import type { FidArray } from "../../process/fid-array.js";
import type { ByFid, Layout } from "../../process/steps.js";
import { pointToPpm, ppmPerPoint, ppmToPoint, type Axis } from "../../spectrum/axis.js";
import type { Span } from "../../spectrum/region.js";
import { measureNoise } from "../noise-model.js";
import { checkOnAxis } from "./find-marks.js";
import { fitRange, type FittedRange, type LineLimits } from "./fit-range.js";
import { groupsIn, peakNumbers, rangeText, type Group, type Marks } from "./marks.js";

export interface DeconvolvedRange extends FittedRange {
  /** The number of each line in the results. */
  readonly peaks: readonly number[];
}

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
  return Object.fromEntries(
    plans.map(({ fid, groups, spans }, done) => {
      const poll = (): void => progress(done / fids.length);
      const spectrum = array.finiteRow(fid).re;
      const noise = measureNoise(
        spectrum,
        [axis.size],
        spans.map((span) => [span]),
      );
      const ranges = groups.map(({ peaks }, k) => {
        const given = peaks.map(({ ppm }) => ppmToPoint(axis, ppm));
        const fitted = fitRange(spectrum, spans[k], given, limits, noise, poll);
        return { ...fitted, peaks: peaks.map(({ number }) => number) };
      });
      return [fid, ranges];
    }),
  );
}

type PeakRow = Readonly<Record<string, Cell> & { peak: number }>;

/** A row for each peak in each of these FIDs. */
export function deconvolutionTable(
  deconvolution: Deconvolution,
  { axis, minutes }: Layout,
  fids: readonly number[],
): Table {
  const hzPerPoint = axis.swHz / axis.size;
  const rowsOf = (fid: number, { lines, peaks, rss }: DeconvolvedRange): PeakRow[] =>
    lines.map((line, k) => ({
      fid,
      t: minutes[fid] ?? null,
      peak: peaks[k],
      ppm: line.height === 0 ? null : pointToPpm(axis, line.parameters[0]),
      width: line.height === 0 ? null : line.width * hzPerPoint,
      integral: line.integral,
      integral_err: Math.sqrt(line.covariances[k]),
      ppm_err: line.centerError * ppmPerPoint(axis),
      width_err: line.widthError * hzPerPoint,
      height: line.height,
      fracGauss: line.parameters[3],
      rss,
      flag: line.flags.join("; "),
    }));
  return Table.fromRows(
    fids.flatMap((fid) =>
      (deconvolution[fid] ?? [])
        .flatMap((range) => rowsOf(fid, range))
        .sort((a, b) => a.peak - b.peak),
    ),
  );
}
