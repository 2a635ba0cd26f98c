import { UserError } from "../base/errors.js";
import { listOf, quoted } from "../base/text.js";
import { isotopeNamed, nucleusOf } from "./nucleus.js";
import { assignRoles } from "./plane.js";
import type { Spectrum } from "./spectrum.js";

/** NMRPipe's names for the stored axes, fastest first. */
export const AXIS_LETTERS = ["X", "Y", "Z", "A"] as const;

/**
 * The place in `spectrum.axes` of an axis given by its label, as X_AXIS, CUR_XDIM or X, as w1 or w2,
 * or by its nucleus. `owner` names the spectrum in messages.
 */
export function findAxis(spectrum: Spectrum, name: string, owner: string): number {
  const { axes } = spectrum;
  const [places, typed] = [[...axes.keys()], name.toUpperCase()];
  const letterOf = (place: number): string => AXIS_LETTERS[axes.length - 1 - place];
  const { w1, w2 } = assignRoles(spectrum);
  const tests = [
    (place: number) => axes[place].label === name,
    (place: number) => axes[place].label.toUpperCase() === typed,
    (place: number) => typed.replace(/^CUR_(.)DIM$|^(.)_AXIS$/, "$1$2") === letterOf(place),
    (place: number) => (typed === "W1" && place === w1) || (typed === "W2" && place === w2),
    (place: number) => nucleusOf(axes[place]) === isotopeNamed(name) && /\d|^.$/.test(name),
  ];
  const found = tests.map((test) => places.filter(test)).find((matches) => matches.length > 0);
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
