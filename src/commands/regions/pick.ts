import { count } from "../../base/text.js";
import { mentionIdleFlags, pickRegion, saveRegionPeaks } from "../../session/region-picking.js";
import { regionNamed } from "../../session/regions.js";
import { command, optional, withDefault } from "../command.js";
import * as is from "../types.js";
import { regionId, VERBOSITY_PARAMS } from "./region-params.js";

const reach = is.tuple(is.integer({ min: 0, max: 1000 }), 1, 4, "N...");
const figures = is.tuple(is.number(), 1, 4, "N...");

const IDLE_PARAMS = {
  sinc: withDefault(is.boolean, false, "no effect"),
  tol: optional(figures, "no effect"),
  hiAdj: optional(figures, "no effect"),
  lw: optional(figures, "no effect"),
  mask: withDefault(is.boolean, false, "no effect"),
};

export const pkFindROI = command({
  name: "pkFindROI",
  summary: "Find the peaks of a 1D to 4D region as NMRDraw does, and return its table",
  details:
    "A peak is the extreme of its ±dx box, beyond a threshold. Its place, height and widths come from a paraboloid fitted over " +
    "±idx. Without -plus and -minus, the lowest contour gives both. Lists have one value for each axis, X first, or one for all.",
  params: {
    roi: optional(regionId, "the region, if not the current one"),
    out: optional(is.path, "the NMRDraw table to write"),
    plus: optional(is.number({ min: 0 }), "positive peaks lie above this"),
    minus: optional(is.number({ max: 0 }), "negative peaks lie below this"),
    sigma: optional(is.number({ min: 0 }), "the noise, if not the estimate"),
    pChi: withDefault(
      is.number({ min: 0, max: 1 }),
      1e-4,
      "a peak that noise gives with a higher chance gets TYPE 2",
    ),
    dx: optional(reach, "± points for detection; 1 unless given"),
    idx: optional(reach, "± points for interpolation; as dx unless given"),
    parent: withDefault(
      is.boolean,
      false,
      "count points on the spectrum that the region was cut from",
    ),
    ...IDLE_PARAMS,
    ov: withDefault(is.boolean, false, "overwrite even a table with assignments"),
    ...VERBOSITY_PARAMS,
  },
  returns: "Table",
  example: "readROI -in simulated\npkFindROI -plus 2e5 -out peaks.tab",
  run(args, session) {
    const idle = Object.keys(IDLE_PARAMS) as (keyof typeof IDLE_PARAMS)[];
    mentionIdleFlags(
      session,
      idle.filter((flag) => args[flag]),
    );
    const region = regionNamed(session, args.roi);
    const table = pickRegion(session, region, args);
    if (args.out !== undefined) saveRegionPeaks(session, table, args.out, args.ov);
    if (args.verb && !args.noverb)
      session.report.note(
        `${count(table.length, "peak")} in ${region.name}${args.out === undefined ? "" : `; wrote ${args.out}`}`,
      );
    return table;
  },
});
