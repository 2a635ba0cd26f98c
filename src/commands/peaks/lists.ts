// How every command takes a peak list, and how it is laid on a spectrum's axes.
import { range } from "d3-array";
import { UserError } from "../../base/errors.js";
import { onAxes } from "../../formats/peak-lists/axes.js";
import {
  noColumn,
  peakListIn,
  shiftHeadings,
  type PeakList,
  type SourceTable,
} from "../../formats/peak-lists/columns.js";
import { readPeakFile, type PeakReading } from "../../formats/peak-lists/read.js";
import { rowsOfPeaks, SHIFT_NAMES } from "../../gdb/peak-list.js";
import type { Table } from "../../gdb/table.js";
import type { Session } from "../../session/session.js";
import type { Axis } from "../../spectrum/axis.js";
import { exchangeWarning, targetAxis } from "../../spectrum/list-orientation.js";
import type { AxisRoles } from "../../spectrum/plane.js";

/** A table or a file under its own headings; without either, the current spectrum's peaks. */
export function peakSource(
  session: Session,
  given: Table | string | undefined,
  reading: PeakReading = {},
): SourceTable {
  const source = given ?? session.current.peaks;
  if (source === undefined)
    throw new UserError(
      `${session.current.name} has no peak list`,
      "name a file or a table of peaks, or pick some with pa",
    );
  return typeof source === "string"
    ? readPeakFile(
        session.files.read(source),
        reading,
        session.report.progress(`reading ${source}`),
      )
    : { table: source, name: "the table" };
}

/** The list with one row for each peak that has a position: of a series, that of `plane`. */
export function withRowPerPeak(list: PeakList, plane?: number): PeakList & { rows: number[] } {
  const shifts = list.peaks.numbers("w2");
  const placed = range(shifts.length).filter((row) => Number.isFinite(shifts[row]));
  const taken = (rows: readonly number[]): Table =>
    rows.length === shifts.length ? list.peaks : list.peaks.take(rows);
  const rows = rowsOfPeaks(taken(placed), plane).map((at) => placed[at]);
  return { ...list, peaks: taken(rows), rows };
}

/** The peak table of any program's list, with a row for each peak. */
export function loadPeaks(
  session: Session,
  given: Table | string | undefined,
  reading: PeakReading = {},
): PeakList {
  return withRowPerPeak(peakListIn(peakSource(session, given, reading), reading.shifts));
}

/** The stored axes that w2, w1, w3 and w4 stand for. */
export function shiftAxes(axes: readonly Axis[], { w1, w2, planes }: AxisRoles): number[] {
  const stepped = planes.filter((axis) => axes[axis].domain === "frequency").reverse();
  return [w2, ...(w1 === undefined ? [] : [w1, ...stepped])].slice(0, SHIFT_NAMES.length);
}

/** A list's peaks with the axes of a spectrum. It needs shifts for those in view. */
export function peaksOn(
  list: PeakList,
  { name, axes, roles }: { name: string; axes: readonly Axis[]; roles: AxisRoles },
  warn: (text: string) => void,
): Table {
  const stored = shiftAxes(axes, roles);
  const { peaks, names, isExchanged } = onAxes(
    list,
    stored.map((axis) => targetAxis(axes[axis])),
    stored.map((axis) => stored.filter((other) => other > axis).length),
  );
  const bare = names.slice(0, 2).indexOf(undefined);
  if (bare >= 0 && !list.headings.has("w1")) throw noColumn(list.source, shiftHeadings(1));
  if (bare >= 0)
    throw new UserError(
      `${list.source.name} has no shifts for ${SHIFT_NAMES[bare]} of ${name}, which is ${axes[stored[bare]].label}`,
    );
  if (isExchanged) warn(exchangeWarning(list.source.name));
  return peaks;
}
