import { UserError } from "../../../base/errors.js";
import type { SourceTable } from "../../../formats/peak-lists/columns.js";
import { command, optional, withDefault } from "../../command.js";
import { tableOrFile } from "../../params/tables.js";
import { openHeld } from "../../spectra/index.js";
import * as is from "../../types.js";
import { mergedPeaks } from "./math/assign.js";
import type { Peak2D } from "./math/peaks.js";
import { apodisation, pair, tableSourceOf } from "./params.js";
import { MAX_FITTED_POINTS } from "./planes.js";
import { fitnmrListsIn, readPeakSource, requireVolumes } from "./read-tables.js";
import { wideTable } from "./result-tables.js";
import { amideAxes, decaying, randomDoublets, simulateDecays } from "./simulate.js";

/** The default apodisation: a cosine bell, NMRPipe's SP -off 0.5 -end 1 -pow 1. */
const COSINE = { shape: "sp", off: 0.5, end: 1, power: 1 } as const;

/** The peaks of the user's table, each with a volume for every plane. */
function givenPeaks(source: SourceTable): Peak2D[] {
  const lists = fitnmrListsIn(source);
  for (const list of lists) requireVolumes(list, "a simulation");
  if (lists.some(({ peaks }) => peaks.length !== lists[0].peaks.length))
    throw new UserError(`${source.name} has not the same number of peaks for every spectrum`);
  return mergedPeaks(lists.map(({ peaks }) => peaks));
}

export const simPeaks2D = command({
  name: "simPeaks2D",
  summary: "Open an HSQC made from simulated decays, and return its true peaks",
  details:
    "Decays and white noise are windowed, zero-filled threefold and transformed, and the header records that, as fitPeaks2D needs. " +
    "The middle is at 8.2 and 119 ppm, and points are 5 and 6 Hz apart. Every fourth random peak overlaps another.",
  params: {
    peaks: withDefault(
      is.integer({ min: 0, max: 20_000 }),
      12,
      "how many doublets to place at random",
    ),
    shape: withDefault(
      pair(is.integer({ min: 16, max: 2 ** 14 }), "{ROWS COLUMNS}"),
      [96, 128],
      "points along ¹⁵N and ¹H",
    ),
    planes: withDefault(
      is.integer({ min: 1, max: 1024 }),
      1,
      "more than 1 makes a decaying series",
    ),
    noise: withDefault(
      is.number({ min: 0, max: 1e30 }),
      1000,
      "its standard deviation; random peaks are about 2e5 high",
    ),
    seed: withDefault(is.seed, 1, "seed of the peaks and the noise"),
    name: withDefault(is.text, "decays", "the new spectrum's name"),
    table: optional(
      tableOrFile,
      "peaks to use instead, with the columns of the result; each column of volumes gives a plane",
    ),
    window_1: optional(apodisation, "the window of ¹H, if not {sp 0.5 1 1}"),
    window_2: optional(apodisation, "the same for ¹⁵N"),
  },
  returns: "Table",
  example: "simPeaks2D -peaks 20 -planes 4",
  run(args, session) {
    const { shape, noise, seed, name } = args;
    const axes = amideAxes([shape[1], shape[0]]);
    const peaks =
      args.table === undefined
        ? decaying(randomDoublets(axes, args.peaks, seed), args.planes, seed)
        : givenPeaks(tableSourceOf(session, args.table, "peaks", readPeakSource));
    const planes = peaks.at(0)?.volumes.length ?? args.planes;
    if (planes * shape[0] * shape[1] > MAX_FITTED_POINTS)
      throw new UserError(
        `simPeaks2D makes at most ${MAX_FITTED_POINTS} points, not ${planes * shape[0] * shape[1]}`,
      );
    const windows = [args.window_1 ?? COSINE, args.window_2 ?? COSINE] as const;
    openHeld(
      session,
      simulateDecays(
        { axes, windows, peaks, planes, noise, seed },
        session.report.progress("simulating"),
      ),
      { name },
    );
    return wideTable(
      peaks,
      Array.from({ length: planes }, (_, plane) => (planes > 1 ? `${name}:${plane + 1}` : name)),
    );
  },
});
