import type { Signs } from "../../analysis/pick.js";
import { UsageError } from "../../base/errors.js";
import type { LabelPosition } from "../../render/roi-marks.js";
import { optional, withDefault } from "../command.js";
import * as is from "../types.js";

export const roiName: is.Type<string> = {
  ...is.text,
  placeholder: "ROI",
  expectation: "an ROI's name or row number",
  typeScript: "string | number",
};

export const ROIS = {
  rois: optional(
    is.many(roiName),
    "the ROIs, if not the active ones; * in a name stands for any text",
    "roiNames",
  ),
};

export const PLANES = {
  planes: optional(
    is.many(is.integer({ min: 1 })),
    "of a series or 3D spectrum, only these planes",
  ),
};

export const noiseFilter = is.choice(0, 1, 2);
export const roiSize = is.number({ unit: "ppm", min: 0 });
export const roiPadding = is.number({ unit: "%", min: 0, max: 10_000 });
export const magnification = is.number({ min: 0.2, max: 5 });

const side = is.choice("top", "bottom", "left", "right", "center");
/** R numbers the sides from 1. */
const R_SIDES = new Map<unknown, LabelPosition>(
  (["bottom", "left", "top", "right"] as const).map((name, at) => [at + 1, name]),
);
export const labelPosition: is.Type<LabelPosition> = {
  ...side,
  convert: (value, handles) =>
    side.convert(value, handles) ?? R_SIDES.get(is.integer().convert(value, handles)),
};

const granularity = is.integer({ unit: "points", min: 1, max: 10_000 });

export const PICKING = {
  noiseFilt: optional(noiseFilter, "the noise filter for this call, in place of nf's"),
  w2Gran: optional(
    granularity,
    "1D: a peak is the largest value this far to each side (2); fancy: a multiplet's reach along w2 (3)",
  ),
  fancy: withDefault(is.boolean, false, "2D: group multiplets, and measure widths and volumes"),
  w1Gran: optional(granularity, "fancy: a multiplet's reach along w1 (1)"),
  interpolate: withDefault(is.boolean, false, "place each peak between the points, by parabolas"),
};

export const CON_DISP = {
  conDisp: optional(
    is.tuple(is.boolean, 2, 2, "{BOOL BOOL}"),
    "rNMR's way to give the signs of 2D data: positive, negative",
  ),
};

export function signsFrom([positive, negative]: readonly boolean[]): Signs {
  if (!positive && !negative) throw new UsageError("conDisp must show at least one sign");
  return positive && negative ? "both" : positive ? "positive" : "negative";
}
