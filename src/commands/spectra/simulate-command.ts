import { UserError } from "../../base/errors.js";
import { product } from "../../base/numbers.js";
import { randomPeaks, simulatedAxes } from "../../spectrum/simulate.js";
import { MAX_AXIS_POINTS } from "../../spectrum/spectrum.js";
import { command, optional, withDefault } from "../command.js";
import * as is from "../types.js";
import { openSpectra } from "./open.js";
import { MAX_SIMULATED_PEAKS, peaksFromTable, peakTable } from "./simulated-tables.js";

const MAX_POINTS = 2 ** 32;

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
      is.integer({ min: 0, max: MAX_SIMULATED_PEAKS }),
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
    openSpectra(session, [session.load({ simulation: { axes, peaks, noise, seed } })], { name });
    return peakTable(peaks, shape.length, planes > 1);
  },
});
