import { UserError } from "../base/errors.js";
import { listOf, quoted } from "../base/text.js";
import { sameNucleus } from "./nucleus.js";
import { assignRoles } from "./plane.js";
import type { Spectrum } from "./spectrum.js";

/** NMRPipe's names for the stored axes, fastest first. */
export const AXIS_LETTERS = ["X", "Y", "Z", "A"] as const;

/**
 * The index in `spectrum.axes` of an axis given by its label, as X_AXIS, CUR_XDIM or X, as w1 or
 * w2, or by its nucleus. A label that is only a nucleus also answers to an atom, such as HN or CO.
 * `owner` names the spectrum in messages.
 */
export function findAxis(spectrum: Spectrum, name: string, owner: string): number {
  const { axes } = spectrum;
  const [places, typed] = [[...axes.keys()], name.toUpperCase()];
  const letterOf = (place: number): string => AXIS_LETTERS[axes.length - 1 - place];
  const tests = [
    (place: number) => axes[place].label === name,
    (place: number) => axes[place].label.toUpperCase() === typed,
    (place: number) => typed.replace(/^CUR_(.)DIM$|^(.)_AXIS$/, "$1$2") === letterOf(place),
    (place: number) =>
      /^W[12]$/.test(typed) && place === assignRoles(spectrum)[typed === "W1" ? "w1" : "w2"],
    (place: number) =>
      (/\d|^.$/.test(name) || /\d/.test(axes[place].label)) &&
      sameNucleus(axes[place], { ...axes[place], label: name }),
  ];
  const test = tests.find((each) => places.some(each));
  const found = test && places.filter(test);
  if (found?.length === 1) return found[0];
  // In a series, the label of the plane counter is a leftover.
  const spectral = found?.filter((place) => axes[place].domain !== "pseudo");
  if (spectral?.length === 1) return spectral[0];
  const known = places
    .toReversed()
    .map((place) => `${letterOf(place)}_AXIS (${axes[place].label})`);
  throw new UserError(
    `${owner} has ${found ? "more than one" : "no"} axis called ${quoted(name)}`,
    `its axes are ${listOf(known, "and")}`,
  );
}
