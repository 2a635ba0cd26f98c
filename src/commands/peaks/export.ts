// Writes a spectrum's peak list for Sparky, NMRDraw, or a query of the MMCD or BMRB database.
import { UserError } from "../../base/errors.js";
import type { Progress } from "../../base/progress.js";
import { nmrDrawList, shiftLines, sparkyList } from "../../formats/peak-lists/export.js";
import { withoutMultipletHeads, withoutMultipletMembers } from "../../gdb/peak-list.js";
import type { Table } from "../../gdb/table.js";
import { atPlane, planeCount, planeNumber } from "../../session/planes.js";
import { is1D, requirePeaks } from "../../session/selection.js";
import { planeInView, type OpenSpectrum } from "../../session/state.js";
import { nearestPoint } from "../../spectrum/axis.js";
import { fwhmMeasurer } from "../../spectrum/sub-point.js";

export const PEAK_TEXT_FORMATS = ["sparky", "nmrdraw", "mmcd", "bmrb"] as const;
export type PeakTextFormat = (typeof PEAK_TEXT_FORMATS)[number];

function shiftColumns(spectrum: OpenSpectrum, peaks: Table): Float64Array[] {
  const names = is1D(spectrum) ? ["w2"] : ["w1", "w2"];
  return names.map((name) => {
    const gap = peaks.numbers(name).findIndex((ppm) => !Number.isFinite(ppm));
    if (gap >= 0) throw new UserError(`peak ${gap + 1} of ${spectrum.name} has no ${name}`);
    return peaks.numbers(name);
  });
}

/** An NMRDraw table. Each peak's FWHM, in points, is measured in the plane that it was picked in. */
function asNmrDraw(spectrum: OpenSpectrum, peaks: Table, progress: Progress): string {
  const { w1, w2 } = planeInView(spectrum);
  const [shifts2, shifts1] = shiftColumns(spectrum, peaks).reverse();
  const planes = peaks.find("Plane")?.values;
  const meters = new Map<number, ReturnType<typeof fwhmMeasurer>>();
  const widths = Array.from(shifts2, (ppm, row) => {
    progress(row / peaks.length);
    const listed = Number(planes?.[row]);
    const number = listed >= 1 && listed <= planeCount(spectrum) ? listed : planeNumber(spectrum);
    let meter = meters.get(number);
    if (!meter) {
      meter = fwhmMeasurer(planeInView(atPlane(spectrum, number)));
      meters.clear();
      meters.set(number, meter);
    }
    return meter({
      row: w1 ? nearestPoint(w1, shifts1[row]) : 0,
      column: nearestPoint(w2, ppm),
      height: NaN,
    });
  });
  const axes = [
    { axis: w2, ppm: shifts2, widthPoints: widths.map(({ columns }) => columns) },
    ...(w1 ? [{ axis: w1, ppm: shifts1, widthPoints: widths.map(({ rows }) => rows) }] : []),
  ];
  const isTransposed = (spectrum.roles.w1 ?? -1) > spectrum.roles.w2;
  return nmrDrawList(peaks, isTransposed ? axes.reverse() : axes);
}

/**
 * A peak list as text. Of a `fancy` list, Sparky and NMRDraw get each line of a multiplet; MMCD and
 * BMRB get one row for the multiplet.
 */
export function peakText(
  spectrum: OpenSpectrum,
  format: PeakTextFormat,
  progress: Progress,
): { text: string; length: number } {
  const isQuery = format === "mmcd" || format === "bmrb";
  const peaks = (isQuery ? withoutMultipletMembers : withoutMultipletHeads)(requirePeaks(spectrum));
  const shifts = shiftColumns(spectrum, peaks);
  const text = isQuery
    ? shiftLines(shifts.reverse())
    : format === "sparky"
      ? sparkyList(peaks, shifts)
      : asNmrDraw(spectrum, peaks, progress);
  return { text, length: peaks.length };
}
