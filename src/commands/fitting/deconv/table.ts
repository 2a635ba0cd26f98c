import { Table, textColumn, type Cell } from "../../../gdb/table.js";
import type { FidLayout } from "../../../process/steps.js";
import { hzPerPoint, pointToPpm, ppmPerPoint } from "../../../spectrum/axis.js";
import type { Deconvolution, DeconvolvedRange } from "./math/deconvolve.js";

type PeakRow = Readonly<Record<string, Cell> & { peak: number; flag: string | null }>;

/**
 * A row for each peak in each of these FIDs. `width` is the FWHM in Hz, `integral` is in intensity
 * × points, and each `_err` is one standard deviation.
 */
export function deconvolutionTable(
  deconvolution: Deconvolution,
  { axis, minutes }: FidLayout,
  fids: readonly number[],
): Table {
  const rowsOf = (fid: number, { lines, peaks, rss }: DeconvolvedRange): PeakRow[] =>
    lines.map((line, k) => ({
      fid,
      t: minutes[fid] ?? null,
      peak: peaks[k],
      ppm: line.height === 0 ? null : pointToPpm(axis, line.parameters[0]),
      width: line.height === 0 ? null : line.width * hzPerPoint(axis),
      integral: line.integral,
      integral_err: Math.sqrt(line.covariances[k]),
      ppm_err: line.centerError * ppmPerPoint(axis),
      width_err: line.widthError * hzPerPoint(axis),
      height: line.height,
      height_err: line.heightError ?? NaN,
      fracGauss: line.parameters[3],
      rss,
      flag: line.flags.join("; ") || null,
    }));
  const rows = fids.flatMap((fid) =>
    (deconvolution[fid] ?? [])
      .flatMap((range) => rowsOf(fid, range))
      .sort((a, b) => a.peak - b.peak),
  );
  return Table.fromRows(rows).withColumns([
    textColumn(
      "flag",
      rows.map(({ flag }) => flag),
    ),
  ]);
}
