// The parameters that the peak-picking commands share, under rNMR's names.
import { UsageError } from "../../base/errors.js";
import type { Signs } from "../../spectrum/maxima.js";
import { optional, withDefault } from "../command.js";
import * as is from "../types.js";
import { RNMR_LABELS } from "./original.js";

export const noiseFilter = is.choice(0, 1, 2);
/** rNMR's w1Gran and w2Gran: the distance in points within which maxima count as one signal. */
export const granularity = is.integer({ unit: "points", min: 1, max: 10_000 });

export const PICKING = {
  noiseFilt: optional(noiseFilter, "the noise filter for this call, in place of nf's"),
  w2Gran: optional(
    granularity,
    "1D: a peak is the largest value this far to each side (2); fancy: a multiplet's reach along w2 (3)",
  ),
  fancy: withDefault(is.boolean, false, "2D: group multiplets, and measure widths and volumes"),
  w1Gran: optional(granularity, "fancy: a multiplet's reach along w1 (1)"),
  interpolate: withDefault(is.boolean, false, "place each peak between the points, by parabolas"),
  ...RNMR_LABELS,
};

export const CON_DISP = {
  conDisp: optional(
    is.tuple(is.boolean, 2, 2, "{BOOL BOOL}"),
    "rNMR's way to give the signs of 2D data: positive, negative",
  ),
};

/** Converts rNMR's conDisp, [show positive, show negative], to the signs on display. */
export function signsFrom([positive, negative]: readonly boolean[]): Signs {
  if (!positive && !negative) throw new UsageError("conDisp must show at least one sign");
  return positive && negative ? "both" : positive ? "positive" : "negative";
}

export const APPEND = {
  append: withDefault(is.boolean, true, "add to the peak list rather than replace it"),
};
