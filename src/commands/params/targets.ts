// Parameters that say which spectra a command acts on, and at which point or box in ppm.
import { UsageError } from "../../base/errors.js";
import { everySpectrum, spectraNamed, type Need } from "../../session/selection.js";
import type { Session } from "../../session/session.js";
import type { OpenSpectrum, View } from "../../session/state.js";
import { requireShifts, requireW1 } from "../../session/view.js";
import { optional, withDefault, type Arguments } from "../command.js";
import * as is from "../types.js";

export const SPECTRA = {
  spectra: optional(
    is.many(is.spectrumName),
    "the spectra, if not the current one; * in a name stands for any text",
    "fileName",
  ),
};
export const ALL = {
  all: withDefault(is.boolean, false, "every open spectrum that the command can work on"),
};
export const TARGETS = { ...SPECTRA, ...ALL };

/** The spectra that `-all` or `-spectra` selects, or else the current one. */
export function targetsOf(
  session: Session,
  { spectra, all }: Arguments<typeof TARGETS>,
  need: Need = "nothing",
): readonly OpenSpectrum[] {
  if (all && spectra) throw new UsageError("give -all or -spectra, not both");
  if (all) return everySpectrum(session, need);
  return spectra ? spectraNamed(session, spectra) : [session.current];
}

export const POINT = {
  w1: optional(is.ppm, "the point's vertical shift; needed in 2D"),
  w2: optional(is.ppm, "the point's horizontal shift; needed"),
};

export const BOX = {
  w1: optional(is.ppmRange, "the box's limits on the vertical axis; needed in 2D", "w1Range"),
  w2: optional(is.ppmRange, "its limits on the horizontal axis; needed", "w2Range"),
};

export const W1_RANGE = { w1Range: optional(is.ppmRange, "limits on w1, if not all of it", "w1") };
export const W2_RANGE = { w2Range: optional(is.ppmRange, "limits on w2, if not all of it", "w2") };

/**
 * Checks that a point or box has w2, and has w1 exactly if the spectrum does. `need` is the error
 * message, and `usage` spells the option of an axis for its hint.
 */
export function requirePosition<T>(
  spectrum: OpenSpectrum,
  { w1, w2 }: { readonly w1?: T; readonly w2?: T },
  need: string,
  usage: (axis: string) => string,
): { w1?: T; w2: T } {
  requireShifts(spectrum);
  const hasW1 = spectrum.roles.w1 !== undefined;
  if (w2 === undefined || (hasW1 && w1 === undefined))
    throw new UsageError(need, `give ${hasW1 ? `${usage("w1")} and ` : ""}${usage("w2")}`);
  if (w1 !== undefined) requireW1(spectrum);
  return { w1, w2 };
}

export function pointIn(
  spectrum: OpenSpectrum,
  command: string,
  point: Arguments<typeof POINT>,
): { w1?: number; w2: number } {
  return requirePosition(spectrum, point, `${command} needs a point`, (axis) => `-${axis} PPM`);
}

export function boxIn(spectrum: OpenSpectrum, command: string, box: Arguments<typeof BOX>): View {
  return requirePosition(spectrum, box, `${command} needs a box`, (axis) => `-${axis} {HI LO}`);
}
