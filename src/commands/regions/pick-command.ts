import { count } from "../../base/text.js";
import { command, optional, withDefault } from "../command.js";
import { originalColumns } from "../params/original.js";
import * as is from "../types.js";
import { regionNamed } from "./cutting.js";
import { regionId, VERBOSITY_PARAMS } from "./params.js";
import { regionPeaksAsPeaks } from "./peak-table.js";
import { pickRegion } from "./picking.js";

const pointsPerAxis = is.tuple(is.integer({ min: 0, max: 1000 }), 1, 4, "N...");
const numberPerAxis = is.tuple(is.number({ min: 0 }), 1, 4, "N...");

export const pkFindROI = command({
  name: "pkFindROI",
  summary: "Find the peaks of a 1D to 4D region as NMRDraw does, and return them",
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
    dx: optional(pointsPerAxis, "± points for detection; 1 unless given"),
    idx: optional(pointsPerAxis, "± points for interpolation; as dx unless given"),
    parent: withDefault(
      is.boolean,
      false,
      "count points on the spectrum that the region was cut from; its regions then share one -out",
    ),
    sinc: withDefault(is.boolean, false, "give TYPE 3 to the truncation wiggles of stronger peaks"),
    tol: withDefault(numberPerAxis, [2], "± points by which a wiggle may miss its predicted place"),
    hiAdj: withDefault(
      numberPerAxis,
      [1.2],
      "a wiggle may have this many times its predicted height",
    ),
    lw: withDefault(numberPerAxis, [0], "the narrowest natural line, in Hz, for that prediction"),
    mask: withDefault(is.boolean, false, "accepted for NMRDraw's scripts; it has no effect"),
    ov: withDefault(is.boolean, false, "overwrite even a table with assignments"),
    ...VERBOSITY_PARAMS,
    ...originalColumns("NMRDraw"),
  },
  returns: "Table",
  example: "readROI -in simulated\npkFindROI -plus 2e5 -out peaks.tab",
  run(args, session) {
    if (args.mask) session.report.warnOnce("pkFindROI: -mask has no effect");
    const region = regionNamed(session, args.roi);
    const table = pickRegion(session, region, args);
    if (args.verb && !args.noverb)
      session.report.note(
        args.out === undefined
          ? `${count(table.length, "peak")} in ${region.name}`
          : `wrote ${count(table.length, "peak")} to ${args.out}`,
      );
    return args.original
      ? table
      : regionPeaksAsPeaks(table, region.data.spectrum.axes, region.roles);
  },
});
