// The options that clusterPeaks, fitClusters and plotClusters share with `peakipy`, under its
// names.
import type { Session } from "../../../session/session.js";
import { optional, withDefault, type Arguments } from "../../command.js";
import { DELAYS } from "../../params/series.js";
import { DECIMAL } from "../../params/tables.js";
import * as is from "../../types.js";
import type { ClusterSettings } from "./clustering.js";
import type { FitPlots } from "./figures.js";
import type { ClusterFitRequest } from "./fitting.js";
import type { ListReading } from "./load-list.js";
import { STRUCTURES } from "./math/cluster-ids.js";
import { LINESHAPE_NAMES } from "./math/models.js";
import { FIRST_NUMBER, type Numbering } from "./math/numbering.js";
import { matplotlibColour } from "./matplotlib-colours.js";
import type { ClusterPlaneChoice } from "./plane-choice.js";

const MAX_LIST_LENGTH = 100_000;
/** The largest structuring element for the morphological closing of the thresholded spectrum. */
const MAX_STRUCTURE_POINTS = 200;

/** A list whose items are separated by blanks or commas. */
function listType<T>(
  item: is.Type<T>,
  placeholder: string,
  fewest = 1,
  most = MAX_LIST_LENGTH,
): is.Type<T[]> {
  const tuple = is.tuple(item, fewest, most, placeholder);
  return {
    ...tuple,
    expectation: most === MAX_LIST_LENGTH ? `a list, each ${item.expectation}` : tuple.expectation,
    convert: (value, handles) =>
      tuple.convert(typeof value === "string" ? value.replaceAll(",", " ") : value, handles),
  };
}

const radius = is.number({ unit: "ppm", above: 0 });

export const SPECTRUM_PARAM = optional(
  is.many(is.path),
  "open spectra or files, whose planes are taken in order, if not the current spectrum",
  "spectra",
);

export const INPUT_PARAMS = {
  dims: optional(
    listType(is.integer({ min: 0, max: 3 }), "{N...}", 2, 4),
    "the stored axes, from 0 for the slowest, that hold the planes, Y and X, if the file does not tell",
  ),
  ...DECIMAL,
};

export const CLUSTER_PARAMS = {
  thres: optional(
    is.number({ min: 0 }),
    "the magnitude above which points join peaks, in place of Otsu's",
    "threshold",
  ),
  strucEl: withDefault(
    is.choice(...STRUCTURES),
    "disk",
    "the shape that closes gaps between those points; mask_method joins peaks whose masks touch",
  ),
  strucSize: optional(
    listType(is.number({ min: 0, max: MAX_STRUCTURE_POINTS }), "{A B}", 1, 2),
    "in points: a disk's radius or a square's side (3), or a rectangle's rows and columns; for mask_method a factor on the radii (1)",
  ),
  xRadiusPpm: optional(
    radius,
    "the mask's radius on the direct axis; 0.04 unless the list has one",
    "f2radius",
  ),
  yRadiusPpm: optional(
    radius,
    "that on the indirect axis; 0.4 unless the list has one",
    "f1radius",
  ),
  xPpmColumnName: optional(
    is.text,
    "the list's column of direct shifts, if it is not the usual one",
    "posF2",
  ),
  yPpmColumnName: optional(is.text, "that of indirect shifts", "posF1"),
  show: withDefault(is.boolean, false, "draw in the terminal"),
};

export function clusterSettings(args: Arguments<typeof CLUSTER_PARAMS>): ClusterSettings {
  return {
    threshold: args.thres,
    structure: args.strucEl,
    structureSize: args.strucSize,
    radiusPpm: { x: args.xRadiusPpm, y: args.yRadiusPpm },
  };
}

/** How to read the peak list: the columns that hold the shifts, and the decimal mark. */
export function listReading(
  args: Arguments<typeof CLUSTER_PARAMS & typeof INPUT_PARAMS>,
): ListReading {
  return { columns: { x: args.xPpmColumnName, y: args.yPpmColumnName }, decimal: args.decimal };
}

export const errorsType = is.choice("empirical", "fit");
export const ERRORS_ABOUT =
  "empirical: from the noise and its correlation in the spectrum's empty regions; fit: from each plane's residual, as in peakipy";

export const FIT_PARAMS = {
  lineshape: withDefault(
    { ...is.choice(...LINESHAPE_NAMES), placeholder: "SHAPE" },
    "PV",
    "PV (pseudo-Voigt), G, L or V (Voigt); for X and Y apart PV_PV, G_L, PV_G or PV_L",
  ),
  vclist: DELAYS.vclist,
  fix: withDefault(
    listType(is.text, "{NAME...}"),
    ["fraction", "sigma", "center"],
    "what the planes keep from the fit to their sum; also center_x and the like, or None",
  ),
  xyBounds: optional(
    listType(is.number({ unit: "ppm", min: 0 }), "{X Y}", 2, 2),
    "how far a centre may move; 0 leaves an axis free",
  ),
  initialFitThreshold: optional(
    is.number({ min: 0 }),
    "a plane is in a cluster's sum only if it exceeds this there",
  ),
  maxClusterSize: optional(is.integer({ min: 1 }), "leave out clusters of more peaks"),
  jackKnifeSampleErrors: withDefault(
    is.boolean,
    false,
    "add the rows of fits that each omit one of every ten points",
  ),
  noise: optional(
    is.number({ above: 0 }),
    "the standard deviation of the noise, in place of the measured one",
  ),
};

/** A list of plane numbers, which nmrsh counts from 1 and peakipy from 0. */
function planeList(numbering: Numbering): is.Type<number[]> {
  const first = FIRST_NUMBER[numbering];
  const list = listType(is.integer({ min: first }), "{N...}");
  return { ...list, expectation: `a list of planes, counted from ${first}` };
}

export const PLANE_PARAMS = {
  plane: optional(planeList("nmrsh"), "only these planes, counted from 1", "planes"),
  excludePlane: optional(planeList("nmrsh"), "not these planes"),
  referencePlaneIndex: optional(
    listType(is.integer(), "{N...}"),
    "the planes whose sum gives the shapes, counted from 0 among those fitted, or back from −1",
  ),
};

export const REFERENCE_PLANE_PARAM = optional(
  planeList("nmrsh"),
  "the planes whose sum gives the shapes, counted from 1, if not all",
);

export const PEAKIPY_PLANE_PARAMS = {
  plane: optional(
    planeList("peakipy"),
    "only these planes, counted from 0 as in peakipy",
    "planes",
  ),
  excludePlane: optional(planeList("peakipy"), "not these planes, counted from 0"),
  referencePlaneIndex: PLANE_PARAMS.referencePlaneIndex,
};

/** Gathers the fit's options into the request that `fitList` takes. */
export function fittingOf(
  args: Arguments<typeof FIT_PARAMS> & Pick<ClusterFitRequest, "errors">,
  planes: ClusterPlaneChoice,
): ClusterFitRequest {
  const { lineshape, fix, xyBounds, maxClusterSize, noise, errors } = args;
  return {
    lineshape,
    fix,
    maxClusterSize,
    noise,
    errors,
    boundsPpm: xyBounds && { x: xyBounds[0], y: xyBounds[1] },
    planes,
    referenceThreshold: args.initialFitThreshold,
    isJackknifed: args.jackKnifeSampleErrors,
  };
}

/** A colour as matplotlib names it, since peakipy's scripts do. */
const colour: is.Type<string> = {
  ...is.colour,
  convert: (value) => (typeof value === "string" ? matplotlibColour(value) : undefined),
};

const lineCount = is.integer({ min: 2, max: 1000 });

export const PLOT_PARAMS = {
  clusters: optional(listType(is.integer(), "{N...}"), "only these clusters"),
  plane: PLANE_PARAMS.plane,
  first: withDefault(is.boolean, false, "only each cluster's first plane"),
  flagged: withDefault(is.boolean, false, "only the fits whose status is not ok"),
  individual: withDefault(is.boolean, false, "draw each peak's wireframe in place of their sum"),
  label: withDefault(is.boolean, false, "write each peak's assignment"),
  colors: optional(
    listType(colour, "{DATA MODEL}", 2, 2),
    "the colours of the data and the model",
    "colours",
  ),
  rcount: withDefault(lineCount, 50, "the most rows of a wireframe"),
  ccount: withDefault(lineCount, 50, "the most columns of a wireframe"),
};

/** Gathers the options that choose which fits are drawn, and how. */
export function fitPlots(args: Arguments<typeof PLOT_PARAMS>, { report }: Session): FitPlots {
  return {
    warn: (text) => report.warn(text),
    clusters: args.clusters,
    planes: args.plane,
    isFirstPlaneOnly: args.first,
    isFlaggedOnly: args.flagged,
    showsEachPeak: args.individual,
    isLabelled: args.label,
    colours: args.colors,
    mostLines: { x: args.ccount, y: args.rcount },
  };
}
