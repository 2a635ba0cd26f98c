import { UsageError, UserError } from "../../base/errors.js";
import { product } from "../../base/numbers.js";
import { regionWriterFor } from "../../formats/spectrum-formats.js";
import type { Session } from "../../session/session.js";
import type { OpenSpectrum } from "../../session/state.js";
import { shiftsOf } from "../../spectrum/axis.js";
import { readWhole, spectrumShape } from "../../spectrum/spectrum.js";
import { command, optional, withDefault, type Arguments } from "../command.js";
import {
  deleteStrips,
  findSource,
  forOnePass,
  pipeSpectrum,
  refuseOverwriting,
  saveSpectrum,
  saveStrip,
  STANDARD_OUTPUT,
} from "../spectra/index.js";
import * as is from "../types.js";
import { MAX_PROJECTED_POINTS, openRegion, regionNamed, usualSource } from "./cutting.js";
import {
  AXIS_PARAMS,
  axisRequests,
  keyPairs,
  POINTS_PARAM,
  regionId,
  VERBOSITY_PARAMS,
} from "./params.js";

const OUTPUT_PARAMS = {
  ov: withDefault(is.boolean, false, "overwrite a file that exists"),
  tty: withDefault(is.boolean, false, "write to standard output even if it is a terminal"),
  ...VERBOSITY_PARAMS,
};

function writeRegion(
  session: Session,
  region: OpenSpectrum,
  out: string,
  options: Arguments<typeof OUTPUT_PARAMS>,
): void {
  if (out === STANDARD_OUTPUT) return pipeSpectrum(session, forOnePass(region), options.tty);
  saveSpectrum(session, forOnePass(region), out, regionWriterFor(out), options.ov);
  if (options.verb && !options.noverb) session.report.note(`wrote ${out}`);
}

export const readROI = command({
  name: "readROI",
  summary: "Cut a slice, plane, strip or projection from a spectrum",
  details:
    "The region becomes the current spectrum; region 1 is called roi1. An axis is named by its label or as X_AXIS to A_AXIS. " +
    "Places and widths are in points from 1, or end in hz, ppm or %; a shift that lacks its unit is refused. Axes past -ndim are dropped: summed if they are named, " +
    "averaged if not. Past an edge the data is unfolded. As nmrsh readROI without -out, it writes to standard output.",
  params: {
    in: optional(
      is.path,
      "a file, a folder, a template such as ft/%03d.ft3, or an open spectrum; else the current spectrum, or the source of the current region",
    ),
    out: optional(
      is.path,
      "also write it: NMRPipe unless the name ends in .ucsf or .txt; a template; - for a pipe",
    ),
    roi: optional(regionId, "the region's number or name, if not that of the current one"),
    ndim: optional(
      is.integer({ min: 1, max: 4 }),
      "the axes that the region keeps: 2 unless the data is 1D",
    ),
    ...AXIS_PARAMS,
    ...POINTS_PARAM,
    sum: withDefault(is.boolean, false, "sum every dropped axis"),
    mean: withDefault(is.boolean, false, "average every dropped axis"),
    key: optional(keyPairs, "labels and values to keep with the region"),
    ...OUTPUT_PARAMS,
  },
  conflicts: [
    ["sum", "mean"],
    ["x", "dx"],
    ["y", "dy"],
    ["z", "dz"],
    ["a", "da"],
  ],
  example: "readROI -x 1H 9ppm 7ppm -dy 15N 120ppm 4ppm -out part.ft2",
  run(args, session) {
    const out = args.out ?? (session.host.isFilter ? STANDARD_OUTPUT : undefined);
    // Refuse to overwrite before cutting the region, which may be slow.
    if (out !== undefined && out !== STANDARD_OUTPUT && !args.ov) refuseOverwriting(session, [out]);
    const combining = args.sum ? "sum" : args.mean ? "mean" : undefined;
    const request = {
      axes: axisRequests(args),
      axisCount: args.ndim,
      combining,
      trustsPoints: args.points,
    } as const;
    const options = { id: args.roi, key: args.key, isVerbose: args.verb && !args.noverb };
    const source = args.in === undefined ? usualSource(session) : findSource(session, args.in);
    const region = openRegion(session, source, request, options);
    if (out !== undefined) writeRegion(session, region, out, args);
  },
});

export const writeROI = command({
  name: "writeROI",
  summary: "Write a region to a file or a pipe, or add it to a file of strips",
  details:
    "Strips follow each other along their shorter axis. With -step its scale is made anew and falls as shifts do: strip k, " +
    "from 0, is centred on offset − k · |step|. Alone, -init only deletes the file; with -append it starts it afresh.",
  params: {
    out: withDefault(
      is.path,
      STANDARD_OUTPUT,
      "NMRPipe unless the name ends in .ucsf or .txt; a template; - for a pipe",
    ),
    roi: optional(regionId, "the region, if not the current one"),
    init: withDefault(is.boolean, false, "delete the file, before strips are appended"),
    append: withDefault(is.boolean, false, "add a 2D region to the file as one more strip"),
    offset: withDefault(is.number(), 0, "the middle of the first strip on the new scale"),
    step: withDefault(
      is.number(),
      0,
      "the width of a strip on the new scale; 0 keeps that of the first strip",
    ),
    along: optional(is.choice("X", "Y"), "the axis along which strips follow each other"),
    ...OUTPUT_PARAMS,
  },
  example: "readROI -in simulated -dx 1H 8ppm 0.2ppm\nwriteROI -out strips.dat -append",
  run(args, session) {
    const { out, init, append, offset, step, along, ov } = args;
    if (!init && !append) return writeRegion(session, regionNamed(session, args.roi), out, args);
    if (out === STANDARD_OUTPUT)
      throw new UsageError("writeROI: -init and -append need a file", "name it with -out");
    if (!append) return deleteStrips(session, out, ov);
    const { name, data } = regionNamed(session, args.roi);
    const { axes } = data.uncached;
    if (axes.length !== 2 || axes.some(({ imaginary }) => imaginary !== "none"))
      throw new UserError(
        `only real 2D regions can be appended, and ${name} is ${axes.length === 2 ? "complex" : `${axes.length}D`}`,
      );
    // Strips follow each other along X (array axis 1) or Y (axis 0); by default along the shorter.
    const axis = Number(along ? along === "X" : axes[1].size < axes[0].size);
    saveStrip(session, data.uncached, out, regionWriterFor(out), {
      axis,
      offset,
      step,
      startsAfresh: init,
      overwrites: ov,
    });
    if (args.verb && !args.noverb) session.report.note(`appended ${name} to ${out}`);
  },
});

export const getROI = command({
  name: "getROI",
  summary: "Give a script the values of a region",
  details:
    "data is flat, with X running fastest. shape, labels and ppm list the slowest axis first; an axis without shifts has null. " +
    "In Tcl, -array NAME sets an array with these elements.",
  params: {
    roi: optional(regionId, "the region, if not the current one"),
    array: optional(is.text, "a Tcl array to set, in place of returning a result"),
  },
  returns: "RegionData",
  example: "readROI -in simulated -ndim 1 -x 1H -y 15N\nMath.max(...getROI().data)",
  run({ roi, array }, session, shell) {
    const { name, data } = regionNamed(session, roi);
    const [{ axes, details }, shape] = [data.uncached, spectrumShape(data.uncached)];
    if (product(shape) > MAX_PROJECTED_POINTS)
      throw new UserError(
        `${name} has ${shape.join(" × ")} points; getROI takes at most ${MAX_PROJECTED_POINTS}`,
      );
    const result = {
      name,
      shape,
      labels: axes.map(({ label }) => label),
      ppm: axes.map((axis) =>
        axis.domain === "frequency" ? shiftsOf(axis, { start: 0, count: axis.size }) : null,
      ),
      data: readWhole(data.uncached, session.report.progress(`reading ${name}`)),
      key: { ...details.region?.key },
    };
    return array === undefined ? result : shell.tcl.setVariable(array, result);
  },
});
