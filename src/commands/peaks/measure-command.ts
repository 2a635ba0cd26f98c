import { command, optional, withDefault } from "../command.js";
import { DELAYS, SERIES } from "../params/series.js";
import { DECIMAL, tableOrFile } from "../params/tables.js";
import { chooseSeries } from "../spectra/index.js";
import * as is from "../types.js";
import { loadPeaks } from "./lists.js";
import { measuredPeaks } from "./measure.js";

const REACH_HZ = 15;

export const measurePeaks = command({
  name: "measurePeaks",
  summary: "Measure the heights of listed peaks in any spectra or planes",
  details:
    "The result has a row for each peak and Plane, with Height, the value of the nearest point, and Height_err, that plane's noise. " +
    "fitSeries turns it into rates. The spectra need not have the same points.",
  params: {
    peaks: optional(tableOrFile, "any peak list, if not the current spectrum's"),
    ...SERIES,
    planes: optional(
      is.many(is.integer({ min: 1 })),
      "only these, counted from 1 over all the spectra",
      "plane",
    ),
    recentre: withDefault(
      is.boolean,
      false,
      "in each plane, move each peak to the top of the nearest maximum",
      "recenter",
    ),
    within: optional(
      is.number({ unit: "Hz", above: 0 }),
      `re-centre by at most this along each axis, in place of ${REACH_HZ}`,
    ),
    ...DELAYS,
    ...DECIMAL,
  },
  returns: "Table",
  example:
    "set peaks [simulate -peaks 10 -planes 4]\nset heights [measurePeaks $peaks -vclist {0 20ms 40ms 60ms}]\nfitSeries $heights -model exp -x delay_s",
  run(args, session) {
    const list = loadPeaks(session, args.peaks, { decimal: args.decimal });
    const series = chooseSeries(session, args);
    const reachHz = args.within ?? (args.recentre ? REACH_HZ : undefined);
    return measuredPeaks(session, list, series, series.chosen(args.planes), reachHz);
  },
});
