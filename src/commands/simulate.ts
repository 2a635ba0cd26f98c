import { UserError } from "../base/errors.js";
import { product } from "../base/numbers.js";
import { numberColumn, Table } from "../gdb/table.js";
import { LoadedSpectrum } from "../session/spectra/loaded-spectrum.js";
import { openSpectra } from "../session/spectra/open.js";
import type { Axis } from "../spectrum/axis.js";
import {
  randomPeaks,
  simulatedAxes,
  typicalWidthHz,
  type SimulatedPeak,
} from "../spectrum/simulate.js";
import { MAX_AXIS_POINTS } from "../spectrum/spectrum.js";
import { command, optional, withDefault } from "./command.js";
import * as is from "./types.js";

const MAX_POINTS = 2 ** 32;
const MAX_PEAKS = 100_000;
/** The column of each frequency axis, slowest first; 2D and 1D data have the last ones. */
const AXIS_COLUMNS = ["z", "w1", "w2"];

function peaksFromTable(table: Table, axes: readonly Axis[]): SimulatedPeak[] {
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
  if (table.length > MAX_PEAKS) throw new UserError(`simulate takes at most ${MAX_PEAKS} peaks`);
  return Array.from({ length: table.length }, (_, row) => ({
    ppm: names.map((name) => cell(name, row)),
    widthHz: names.map((name, axis) => cell(`${name}WidthHz`, row, typicalWidthHz(axes[axis]))),
    height: cell("Height", row),
    decayPerPlane: cell("Decay", row, 0),
  }));
}

function truthTable(peaks: readonly SimulatedPeak[], axisCount: number, isSeries: boolean): Table {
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

export const simulate = command({
  name: "simulate",
  summary: "Open a simulated spectrum, and return its true peaks",
  details:
    "One size gives a 1H spectrum, two an HSQC and three an HNCO, with Gaussian peaks and white noise. In a series, plane k " +
    "(from 0) has the heights Height · exp(−Decay · k). The same arguments give the same data.",
  params: {
    shape: withDefault(
      is.tuple(is.integer({ min: 2, max: MAX_AXIS_POINTS }), 1, 3, "{N...}"),
      [256, 512],
      "points on each frequency axis, slowest first",
    ),
    peaks: withDefault(
      is.integer({ min: 0, max: MAX_PEAKS }),
      60,
      "how many peaks to place at random",
    ),
    planes: withDefault(
      is.integer({ min: 1, max: 2 ** 16 }),
      1,
      "more than 1 makes a decaying series",
    ),
    noise: withDefault(
      is.number({ min: 0, max: 1e30 }),
      20_000,
      "standard deviation of the noise; random heights are 3e5 to 1e6",
    ),
    seed: withDefault(is.seed, 1, "seed of the peaks and the noise"),
    name: withDefault(is.text, "simulated", "the new spectrum's name"),
    table: optional(
      is.table,
      "peaks to use instead, with the columns of the result; widths and Decay are optional",
    ),
  },
  returns: "Table",
  example: "simulate -shape {128 256} -peaks 20 -planes 4",
  run({ shape, peaks: peakCount, planes, noise, seed, name, table }, session) {
    if (product(shape) * planes > MAX_POINTS)
      throw new UserError(
        `simulate makes at most ${MAX_POINTS} points, not ${product(shape) * planes}`,
      );
    const axes = simulatedAxes(shape, planes);
    const peaks = table
      ? peaksFromTable(table, axes.slice(-shape.length))
      : randomPeaks(axes, peakCount, seed);
    openSpectra(
      session,
      [new LoadedSpectrum({ simulation: { axes, peaks, noise, seed } }, session.cache)],
      { name },
    );
    return truthTable(peaks, shape.length, planes > 1);
  },
});
