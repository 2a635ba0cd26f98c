// Writes peak tables, and adds what NMRDraw's table needs from the spectrum.
import { range } from "d3-array";
import { UserError } from "../../base/errors.js";
import type { Progress } from "../../base/progress.js";
import { count, someOf } from "../../base/text.js";
import { PEAK_WRITERS, type PeakFormat } from "../../formats/peak-lists/write.js";
import { tableWriterFor, writeTsv } from "../../formats/tables/write.js";
import {
  isPeakColumn,
  SHIFT_NAMES,
  shiftNamesOf,
  withAxesInOrder,
  withNumberedAxes,
  withoutMultipletHeads,
  withoutMultipletMembers,
} from "../../gdb/peak-list.js";
import { numberColumn, Table, type Column } from "../../gdb/table.js";
import { saveTable } from "../../session/files/tables.js";
import { atPlane } from "../../session/planes.js";
import type { Session } from "../../session/session.js";
import { planeInView, type OpenSpectrum } from "../../session/state.js";
import { hzPerPoint, ppmToHz, ppmToPoint } from "../../spectrum/axis.js";
import { ONLY_ROW, type Plane } from "../../spectrum/plane.js";
import { fwhmMeasurer } from "../../spectrum/sub-point.js";
import { planesOfPeaks } from "./import.js";
import { shiftAxes } from "./lists.js";
import { pointOn } from "./math/heights.js";

/** The FWHM of each peak in points, by listed axis. It is measured in the plane that the peak lies in. */
function measuredWidths(
  spectrum: OpenSpectrum,
  peaks: Table,
  stored: readonly number[],
  progress: Progress,
): number[][] {
  const { data, roles } = spectrum;
  const { axes } = data.spectrum;
  const shifts = stored.map((_, at) => peaks.numbers(SHIFT_NAMES[at]));
  const meters = new Map<number, ReturnType<typeof fwhmMeasurer>>();
  return Array.from(planesOfPeaks(peaks, spectrum), (number, row) => {
    progress(row / peaks.length);
    if (Number.isNaN(number)) return stored.map(() => NaN);
    const shown = atPlane(spectrum, number);
    const points = stored.map((axis, at) => pointOn(axes[axis], shifts[at][row]));
    const meter = meters.get(number) ?? fwhmMeasurer(planeInView(shown));
    meters.clear();
    meters.set(number, meter);
    const inPlane = meter({ row: points.at(1) ?? 0, column: points[0], height: NaN });
    const pointAlong = (axis: number): number =>
      points[stored.indexOf(axis)] ?? shown.position[roles.planes.indexOf(axis)];
    const through = stored.slice(2).map((along) => {
      const line: Plane = {
        w2: axes[along],
        read: (_, columns) =>
          data.spectrum.read(
            axes.map((_, axis) =>
              axis === along ? columns : { ...ONLY_ROW, start: pointAlong(axis) },
            ),
          ),
      };
      return fwhmMeasurer(line)({ row: 0, column: pointAlong(along), height: NaN }).columns;
    });
    return [inPlane.columns, inPlane.rows, ...through];
  });
}

/** NMRDraw's columns in points, which count from 1, and in Hz. */
function withPoints(
  spectrum: OpenSpectrum,
  peaks: Table,
  stored: readonly number[],
  progress: Progress,
): Table {
  const widths = measuredWidths(spectrum, peaks, stored, progress);
  const columns = stored.flatMap((index, at): Column[] => {
    const [axis, name, letter] = [spectrum.data.spectrum.axes[index], SHIFT_NAMES[at], "XYZA"[at]];
    const ppm = peaks.numbers(name);
    return Object.entries({
      [`${letter}_AXIS`]: ppm.map((shift) => 1 + ppmToPoint(axis, shift)),
      [`${letter}_HZ`]: ppm.map((shift) => ppmToHz(axis, shift)),
      [`${letter}W`]: widths.map((points) => points[at]),
      [`${name}WidthHz`]: widths.map((points) => points[at] * hzPerPoint(axis)),
    }).map(([heading, values]) => numberColumn(heading, values));
  });
  return peaks.withColumns([numberColumn("Index", range(1, peaks.length + 1)), ...columns]);
}

/** Both formats go by the order of the spectrum's file, except that Sparky's 2D list has the w1 and w2 on display. */
function asStored(
  spectrum: OpenSpectrum,
  peaks: Table,
  format: PeakFormat,
  progress: Progress,
): Table {
  const all = shiftAxes(spectrum.data.spectrum.axes, spectrum.roles);
  const listed = shiftNamesOf(peaks);
  const lacking = SHIFT_NAMES.findIndex((name) => !listed.includes(name));
  const stored = all.slice(0, lacking < 0 ? undefined : lacking);
  if (format === "sparky" && stored.length < 3) return peaks;
  const fastestFirst = stored.toSorted((a, b) => b - a);
  return withAxesInOrder(
    format === "nmrdraw" ? withPoints(spectrum, peaks, stored, progress) : peaks,
    fastestFirst.map((axis) => SHIFT_NAMES[stored.indexOf(axis)]),
  );
}

/**
 * Drops the widths that are not those of the heights beside them: an imported list's, if its heights
 * were another spectrum's, and the widths in points from which a fit started.
 */
function withoutStaleWidths(peaks: Table): Table {
  const isStale = (name: string): boolean =>
    (name.endsWith("WidthHz") && peaks.find("ListedHeight") !== undefined) ||
    (/^[XYZA]W$/.test(name) && ["ListedHeight", "status"].some((sign) => peaks.find(sign)));
  return new Table(
    peaks.columns.filter(({ name }) => !isStale(name)),
    peaks.notes,
  );
}

/**
 * A peak table in a format, written to `file` or else printed. Of a `fancy` list, Sparky and NMRDraw
 * get each line of a multiplet; MMCD and BMRB get one row for the multiplet.
 */
export function writePeakTable(
  session: Session,
  all: Table,
  format: PeakFormat,
  file: string | undefined,
  spectrum?: OpenSpectrum,
): void {
  const { files, report } = session;
  const isQuery = format === "mmcd" || format === "bmrb";
  const peaks = (isQuery ? withoutMultipletMembers : withoutMultipletHeads)(withNumberedAxes(all));
  if (format === "rnmr") {
    saveTable(session, new Table(all.columns), file ?? "", tableWriterFor(file ?? "", writeTsv));
  } else {
    const needed = spectrum?.roles.w1 === undefined ? [] : ["w1"];
    for (const name of new Set([...needed, ...shiftNamesOf(peaks)])) {
      const gap = peaks.numbers(name).findIndex((ppm) => !Number.isFinite(ppm));
      if (gap >= 0)
        throw new UserError(`peak ${gap + 1} of ${spectrum?.name ?? "the table"} has no ${name}`);
    }
    const writer = PEAK_WRITERS[format];
    const progress = report.progress("measuring peaks");
    const own = withoutStaleWidths(peaks);
    const text = writer.text(
      spectrum && !isQuery ? asStored(spectrum, own, format, progress) : own,
      !spectrum,
    );
    if (file === undefined) return report.print(text);
    files.write(file, (write) => write(text));
    const lost = own.names.filter((name) => !isPeakColumn(name) && !writer.keeps(name));
    if (lost.length > 0) report.note(`${file} has no place for ${someOf(lost)}`);
  }
  report.note(`wrote ${count(peaks.length, "peak")} to ${file}`);
}
