// The input tables of simulate and simulateFids, and the tables of true parameters that they return.
import { UserError } from "../../base/errors.js";
import { numberColumn, Table } from "../../gdb/table.js";
import {
  lineInFid,
  SIMULATED_AXIS,
  type FidSimulation,
  type ReactingLine,
} from "../../process/simulate-fids.js";
import { sweepPpm, type Axis } from "../../spectrum/axis.js";
import { typicalWidthHz, type SimulatedPeak } from "../../spectrum/simulate.js";

const MAX_LINES = 1000;
export const MAX_SIMULATED_PEAKS = 100_000;
/** The column of each frequency axis, slowest first; 2D and 1D data have the last ones. */
const AXIS_COLUMNS = ["z", "w1", "w2"];

export function peaksFromTable(table: Table, axes: readonly Axis[]): SimulatedPeak[] {
  const names = AXIS_COLUMNS.slice(-axes.length);
  const cell = (name: string, row: number, fallback?: number): number => {
    const value = fallback !== undefined && !table.find(name) ? NaN : table.numbers(name)[row];
    const result = Number.isNaN(value) ? fallback : value;
    const isWidth = name.endsWith("WidthHz");
    if (result !== undefined && Number.isFinite(result) && (!isWidth || result > 0)) return result;
    throw new UserError(
      `row ${row + 1} of the table needs a ${isWidth ? "positive " : ""}number in ${name}`,
    );
  };
  if (table.length > MAX_SIMULATED_PEAKS)
    throw new UserError(`simulate takes at most ${MAX_SIMULATED_PEAKS} peaks`);
  return Array.from({ length: table.length }, (_, row) => ({
    ppm: names.map((name) => cell(name, row)),
    widthHz: names.map((name, axis) => cell(`${name}WidthHz`, row, typicalWidthHz(axes[axis]))),
    height: cell("Height", row),
    decayPerPlane: cell("Decay", row, 0),
  }));
}

export function peakTable(
  peaks: readonly SimulatedPeak[],
  axisCount: number,
  isSeries: boolean,
): Table {
  const names = AXIS_COLUMNS.slice(-axisCount);
  return new Table([
    numberColumn(
      "Index",
      peaks.map((_, row) => row + 1),
    ),
    ...names.map((name, axis) =>
      numberColumn(
        name,
        peaks.map((peak) => peak.ppm[axis]),
      ),
    ),
    numberColumn(
      "Height",
      peaks.map((peak) => peak.height),
    ),
    ...names.map((name, axis) =>
      numberColumn(
        `${name}WidthHz`,
        peaks.map((peak) => peak.widthHz[axis]),
      ),
    ),
    ...(isSeries
      ? [
          numberColumn(
            "Decay",
            peaks.map((peak) => peak.decayPerPlane),
          ),
        ]
      : []),
  ]);
}

export function linesFromTable(table: Table): ReactingLine[] {
  if (table.length > MAX_LINES)
    throw new UserError(`simulateFids takes at most ${MAX_LINES} lines`);
  const { firstPpm } = SIMULATED_AXIS;
  return Array.from({ length: table.length }, (_, row) => {
    const cell = (name: string, fallback = NaN, low = -1e30, high = 1e30): number => {
      const given = table.find(name) ? table.numbers(name)[row] : NaN;
      const value = Number.isNaN(given) ? fallback : given;
      if (value >= low && value <= high) return value;
      const limits = high < 1e30 ? ` from ${low} to ${high}` : low === 0 ? " of at least 0" : "";
      throw new UserError(`row ${row + 1} of the table needs a number${limits} in ${name}`);
    };
    return {
      ppm: cell("ppm", NaN, firstPpm - sweepPpm(SIMULATED_AXIS), firstPpm),
      widthHz: cell("width", 4, 0),
      start: cell("start"),
      end: cell("end", cell("start")),
      ratePerMinute: cell("rate", 0, 0),
      driftPpmPerMinute: cell("drift", 0),
    };
  });
}

export function lineTable({ lines, fidCount, minutesPerFid }: FidSimulation): Table {
  const rows = Array.from({ length: fidCount }, (_, fid) =>
    lines.map((line, peak) => {
      const { minutes: t, ppm, concentration } = lineInFid(line, fid, minutesPerFid);
      return { fid, t, peak, ppm, width: line.widthHz, concentration };
    }),
  );
  return Table.fromRows(rows.flat());
}
