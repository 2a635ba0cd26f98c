// nmrglue's fit_NDregion and sim_NDregion: least-squares lineshape fitting of a plain array.
import { listOf } from "../../../base/text.js";
import { command, optional, required, withDefault } from "../../command.js";
import * as is from "../../types.js";
import { nested, NestedReader } from "./arguments.js";
import { fitArray } from "./math/fit.js";
import { simRegion } from "./math/model.js";

const array = nested("ARRAY", "RegionArray | ArrayLike<any>");

const MODEL_PARAMS = {
  lineshapes: required(
    nested("SHAPES", "RegionLineshape[]"),
    "for each axis, slowest first: g, l, v, pv, s, or a function (length, parameters) that returns the values",
  ),
  params: required(
    nested("PARAMS", "number[][][]"),
    "by peak, then by axis: [centre, width] for g and l, [centre, Gaussian width, Lorentzian width] for v, " +
      "[centre, width, Lorentzian share] for pv, and for s the factors of all points but the first",
  ),
  amps: required(nested("AMPS", "ArrayLike<number>"), "the height of each peak"),
};

export const fitRegionCommand = command({
  name: "fitRegion",
  aliases: ["fit_NDregion"],
  summary: "Fit a sum of peaks to an array of any dimension",
  details:
    "Centres and widths (full, at half height) are in points from the array's corner, counted from 0. " +
    "The result has params, amps, rss, on_bound, and ier: 1 converged, 5 out of evaluations.",
  params: {
    region: required(array, "{shape, data}, as ed returns it, or arrays within arrays"),
    ...MODEL_PARAMS,
    bounds: optional(
      nested("BOUNDS", "((RegionLimits[] | null)[] | null)[] | null"),
      "[min, max] for each of params; null at any level is no limit, and min = max fixes a value",
    ),
    ampbounds: optional(nested("BOUNDS", "RegionLimits[] | null"), "the same for amps"),
    wmask: optional(array, "a factor on each point's residual; 0 leaves the point out"),
    errorFlag: withDefault(is.boolean, false, "also return param_err and amp_err"),
    maxfev: optional(is.integer({ min: 1 }), "the most evaluations of the model"),
    ftol: optional(
      is.number({ min: 0, below: 1 }),
      "stop when a step gains less than this share of rss",
    ),
  },
  returns: "RegionFit",
  example:
    'const region = simRegion([40], ["l"], [[[18.5, 4]]], [100])\n' +
    'fitRegion(region, ["l"], [[[20, 6]]], [1], {errorFlag: true})',
  run({ region, lineshapes, params, amps, bounds, ampbounds, wmask, ...rest }, { report }, shell) {
    const read = new NestedReader(shell.tcl);
    const fit = fitArray(
      read.array(region, "region"),
      read.lineshapes(lineshapes),
      read.params(params),
      read.numbers(amps, "amps"),
      {
        ...rest,
        bounds: read.bounds(bounds),
        ampbounds: read.limits(ampbounds, "ampbounds"),
        wmask: wmask === undefined ? undefined : read.array(wmask, "wmask"),
        poll: () => report.poll(),
      },
    );
    // `ier` is MINPACK's status code, as in nmrglue.
    if (fit.ier === 5) report.warn("the fit ran out of evaluations before it converged");
    if (fit.on_bound.length > 0) report.warn(`${listOf(fit.on_bound, "and")} ended on a bound`);
    const absent = fit.amps.flatMap((amp, at) => (amp === 0 ? [`amps[${at}]`] : []));
    const unexplained = absent.filter((name) => !fit.on_bound.includes(name));
    if (unexplained.length > 0)
      report.warn(
        `${listOf(unexplained, "and")} came out as 0, so that peak's parameters mean nothing; ` +
          "centres count in points from the region's corner",
      );
    return fit;
  },
});

export const simRegionCommand = command({
  name: "simRegion",
  aliases: ["sim_NDregion"],
  summary: "Compute the sum of peaks that fitRegion fits",
  params: {
    shape: required(nested("{N...}", "number[]"), "points on each axis, slowest first"),
    ...MODEL_PARAMS,
  },
  returns: "{ shape: number[]; data: Float64Array }",
  example: "simRegion {4 6} {g l} {{{1.5 2} {3 2.5}}} 100",
  run({ shape, lineshapes, params, amps }, _, shell) {
    const read = new NestedReader(shell.tcl);
    return simRegion(
      read.numbers(shape, "shape"),
      read.lineshapes(lineshapes),
      read.params(params),
      read.numbers(amps, "amps"),
    );
  },
});

export const ARRAY_TYPINGS = `
interface RegionArray { shape: number[]; data: ArrayLike<number | boolean> }
type RegionProfile = (length: number, parameters: number[]) => ArrayLike<number>;
type RegionLineshape = string | RegionProfile | { sim: RegionProfile; nparam?(length: number): number };
type RegionLimits = (number | null)[] | null;
interface RegionFit {
  params: number[][][];
  amps: number[];
  param_err?: (number | null)[][][];
  amp_err?: (number | null)[];
  ier: number;
  rss: number;
  on_bound: string[];
}`;
