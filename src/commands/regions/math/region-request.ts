// Turns the axes and limits that readROI is given into a cut of the source.
import { UserError } from "../../../base/errors.js";
import { count } from "../../../base/text.js";
import { AXIS_LETTERS, findAxis } from "../../../spectrum/axis-names.js";
import { cutAxis, type Alignment, type Cut, type CutLimits } from "../../../spectrum/cut.js";
import type { Spectrum } from "../../../spectrum/spectrum.js";
import { refuseBareShifts } from "./bare-numbers.js";

/** What is asked for one axis of a region. */
export interface AxisRequest {
  /** The name of the source's axis. Without it, the fastest axis not yet taken is used. */
  readonly name?: string;
  /** The whole axis, unless given. */
  readonly limits?: CutLimits;
  readonly alignment?: Alignment;
  /** Whether folded signal changes sign; overrides what the first-order phase implies. */
  readonly alternates?: boolean;
}

export interface RegionRequest {
  /** For X, Y, Z and A. */
  readonly axes: readonly AxisRequest[];
  /** How many axes are kept: 2, or 1 for 1D data, unless given. */
  readonly axisCount?: number;
  /** For all dropped axes. Otherwise those that are named are summed and the others averaged. */
  readonly combining?: "sum" | "mean";
  /** Numbers without a unit are points, even where they look like shifts. */
  readonly trustsPoints?: boolean;
}

/** `owner` names the spectrum in messages. */
export function planCut(source: Spectrum, request: RegionRequest, owner: string): Cut {
  const { axes } = source;
  const keptCount = request.axisCount ?? Math.min(2, axes.length);
  if (keptCount > axes.length)
    throw new UserError(
      `${owner} has ${count(axes.length, "axis", "axes")}, too few for a ${keptCount}D region`,
    );
  const named = AXIS_LETTERS.map((_, index) => {
    const name = request.axes.at(index)?.name;
    return name === undefined ? undefined : findAxis(source, name, owner);
  });
  const twice = named.find((place, index) => place !== undefined && named.indexOf(place) < index);
  if (twice !== undefined)
    throw new UserError(`axis ${axes[twice].label} of ${owner} is named twice`);
  // Unnamed axes are taken fastest first, and pseudo axes last.
  const free = [...axes.keys()]
    .filter((place) => !named.includes(place))
    .reverse()
    .sort((a, b) => Number(axes[a].domain === "pseudo") - Number(axes[b].domain === "pseudo"));
  const cuts = named.flatMap((given, index) => {
    const place = given ?? free.shift();
    if (place === undefined && index < keptCount) {
      throw new UserError(
        `no axis of ${owner} is left for ${AXIS_LETTERS[index]} of a ${keptCount}D region`,
        `name one with -${AXIS_LETTERS[index].toLowerCase()}, or lower -ndim`,
      );
    }
    if (place === undefined) return [];
    const { name = "", limits, alignment, alternates } = request.axes.at(index) ?? {};
    if (limits && !request.trustsPoints) refuseBareShifts(axes[place], name, limits);
    const along = cutAxis(axes, place, limits, alignment);
    const combining = request.combining ?? (given === undefined ? "mean" : "sum");
    return [{ along: { ...along, alternates: alternates ?? along.alternates }, combining }];
  });
  return {
    kept: cuts
      .slice(0, keptCount)
      .map(({ along }) => along)
      .reverse(),
    dropped: cuts.slice(keptCount).map(({ along, combining }) => ({
      ...along,
      weight: combining === "mean" ? 1 / along.count : 1,
    })),
  };
}
