// Makes any program's list the peak list of a spectrum: its axes, planes and heights.
import { min, range } from "d3-array";
import { count } from "../../base/text.js";
import type { PeakList } from "../../formats/peak-lists/columns.js";
import { SHIFT_NAMES, shiftNamesOf, withOnlyAssignments } from "../../gdb/peak-list.js";
import { numberColumn, Table } from "../../gdb/table.js";
import { atPlane, planeCount, planeNumber } from "../../session/planes.js";
import { planeInView, type OpenSpectrum } from "../../session/state.js";
import { nearestPoint } from "../../spectrum/axis.js";
import { peaksOn, shiftAxes, withRowPerPeak } from "./lists.js";
import { pointOn, withOwnHeights } from "./math/heights.js";

/** A peak with shifts on the axes that are stepped through belongs to the nearest plane. */
function withPlanes(peaks: Table, spectrum: OpenSpectrum): Table {
  const { axes } = spectrum.data.spectrum;
  const { roles, position } = spectrum;
  const stored = shiftAxes(axes, roles);
  const listed = shiftNamesOf(peaks);
  const shifts = roles.planes.map((axis) => {
    const name = SHIFT_NAMES[stored.indexOf(axis)];
    return listed.includes(name) ? peaks.numbers(name) : undefined;
  });
  if (shifts.every((ppm) => ppm === undefined)) return peaks;
  const planes = Array.from({ length: peaks.length }, (_, row) =>
    planeNumber({
      ...spectrum,
      position: shifts.map((ppm, at) =>
        ppm ? nearestPoint(axes[roles.planes[at]], ppm[row]) : position[at],
      ),
    }),
  );
  return peaks.withColumns([numberColumn("Plane", planes)]);
}

/** For each row, the plane that it is measured in; NaN if it lies outside the spectrum. */
export function planesOfPeaks(peaks: Table, spectrum: OpenSpectrum): Float64Array {
  const { axes } = spectrum.data.spectrum;
  const listed = shiftNamesOf(peaks);
  const along = shiftAxes(axes, spectrum.roles).flatMap((axis, at) =>
    listed.includes(SHIFT_NAMES[at])
      ? { axis: axes[axis], ppm: peaks.numbers(SHIFT_NAMES[at]) }
      : [],
  );
  const planes = peaks.find("Plane")?.values;
  const [total, inView] = [planeCount(spectrum), planeNumber(spectrum)];
  return Float64Array.from({ length: peaks.length }, (_, row) => {
    if (along.some(({ axis, ppm }) => Number.isNaN(pointOn(axis, ppm[row])))) return NaN;
    const plane = Number(planes?.[row]);
    return Number.isInteger(plane) && plane >= 1 && plane <= total ? plane : inView;
  });
}

/** In the result for a series of files: how many planes come before those of this spectrum. */
function planesBefore(peaks: Table, { name, data: { origin } }: OpenSpectrum): number {
  const [files, planes] = [peaks.find("File")?.values, peaks.find("Plane")?.values];
  const names = new Set<unknown>([name, "files" in origin ? origin.path : name]);
  const own = range(peaks.length).filter((row) => names.has(files?.[row]));
  return (min(own, (row) => Number(planes?.[row])) ?? 1) - 1;
}

/** Volumes, widths and errors under the headings that the list gave them. */
function withListedHeadings(peaks: Table, { headings }: PeakList): Table {
  const renamed = (name: string): string =>
    /^(Volume|.*WidthHz|.*_err)$/.test(name) ? (headings.get(name) ?? name) : name;
  return new Table(peaks.columns.map((column) => ({ ...column, name: renamed(column.name) })));
}

/**
 * A list as this spectrum's peak list. It warns of peaks outside the spectrum, as in a list made for
 * another. With `isAsListed`, the list keeps its heights, and a picker's P<number> labels.
 */
export function peakListFor(
  list: PeakList,
  spectrum: OpenSpectrum,
  isAsListed: boolean,
  warn: (text: string) => void,
): Table {
  const { name, roles, data } = spectrum;
  const file = list.source.name;
  const single = withRowPerPeak(list, planesBefore(list.peaks, spectrum) + planeNumber(spectrum));
  const oriented = peaksOn(single, { name, roles, axes: data.spectrum.axes }, warn);
  const peaks = withPlanes(new Table(oriented.columns), spectrum);
  const planes = planesOfPeaks(peaks, spectrum);
  const lost = planes.filter(Number.isNaN).length;
  if (lost > 0)
    warn(`${lost} of ${count(peaks.length, "peak")} in ${file} lie outside the spectrum`);
  const [listed, own] = [shiftNamesOf(peaks), shiftAxes(data.spectrum.axes, roles)];
  if (peaks.length > 0 && listed.length > own.length)
    warn(`${file} is a ${listed.length}D peak list, but the spectrum is ${own.length}D`);
  if (isAsListed) return withListedHeadings(peaks, list);
  return withOwnHeights(withOnlyAssignments(peaks), planes, (number) =>
    planeInView(atPlane(spectrum, number)),
  );
}
