// A number without a unit is a point, as in NMRWish. These checks refuse one that was meant in ppm.
import { UserError } from "../../../base/errors.js";
import { fullRange, overlaps, pointCount, sweepPpm, type Axis } from "../../../spectrum/axis.js";
import type { CutLimits } from "../../../spectrum/cut.js";
import type { Measure } from "../../../spectrum/units.js";

/** A limit in ppm may overshoot the axis by this much, or by the axis's own width if that is more. */
const OVERSHOOT_PPM = 6;
/** Rising points that cover less than this share of the axis are an unlikely region. */
const SLIVER = 0.05;
/** On an axis of so few points, any rising pair of them could pass for shifts. */
const FEW_POINTS = 8;

const isShift = ({ unit }: Measure): boolean => unit === "ppm" || unit === "hz";
const isFraction = ({ value }: Measure): boolean => !Number.isInteger(value);
const isOnScale = (axis: Axis, { value }: Measure): boolean => overlaps(axis, [value, value]);

function isNearScale(axis: Axis, { value }: Measure): boolean {
  const [[downfield, upfield], slack] = [fullRange(axis), Math.max(OVERSHOOT_PPM, sweepPpm(axis))];
  return value <= downfield + slack && value >= upfield - slack;
}

function lacksUnit(
  where: string,
  why: string,
  measures: readonly Measure[],
  meant = "ppm",
): UserError {
  const spelt = (unit: string): string =>
    measures.map((one) => `${one.value}${one.isBare ? unit : one.unit}`).join(" ");
  return new UserError(
    `${where}: a number without a unit counts points, but ${why}`,
    `write ${spelt(meant)}; or, if points are meant, ${spelt("pts")}`,
  );
}

/** Why two limits are not points, if they are not. */
function doubtOfLimits(axis: Axis, name: string, from: Measure, to: Measure): string | undefined {
  const bare = [from, to].filter(({ isBare }) => isBare);
  if (bare.length === 1) {
    const [[one], other] = [bare, from.isBare ? to : from];
    const looksAlike = other.unit === "hz" ? one.value > pointCount(axis) : isNearScale(axis, one);
    return isShift(other) && looksAlike ? "the other limit is a shift" : undefined;
  }
  if (bare.length === 0 || !bare.every((one) => isNearScale(axis, one))) return undefined;
  const [low, high] = [Math.min(from.value, to.value), Math.max(from.value, to.value)];
  if (!overlaps(axis, [high, low])) return undefined;
  if (from.value > to.value) return "points do not run backwards";
  if (bare.some(isFraction)) return "these are not whole";
  // NMRDraw's scripts give rising points on X_AXIS, Y_AXIS and so on.
  const points = pointCount(axis);
  if (/_AXIS$/i.test(name) || points <= FEW_POINTS) return undefined;
  const areOnScale = bare.every((one) => isOnScale(axis, one));
  const isSliver = high - low < SLIVER * points;
  // A region from the first point, or from just before it, is usual in scripts.
  const looksLikeShifts = low <= 1 ? areOnScale && isSliver : areOnScale || isSliver;
  return looksLikeShifts ? "these look like shifts on it" : undefined;
}

/** Why a centre is not a point, if it is not. A whole number alone may be a plane, in a loop over them. */
function doubtOfCentre(axis: Axis, centre: Measure, halfWidth: Measure): string | undefined {
  if (!centre.isBare || !isOnScale(axis, centre)) return undefined;
  if (isFraction(centre)) return `${centre.value} is not whole`;
  if (centre.value < 1 || centre.value > pointCount(axis))
    return `its points run from 1 to ${pointCount(axis)}`;
  return isShift(halfWidth) ? "the width is a shift" : undefined;
}

/** Refuses a width below one point, and a fraction of points about a shift. */
export function refuseBareWidth(width: Measure, where: string, isAboutShift: boolean): void {
  if (width.isBare && width.value > 0 && isFraction(width) && (width.value < 1 || isAboutShift))
    throw lacksUnit(where, `the width ${width.value} is not whole`, [width]);
}

/** `name` is the axis as the user called it. */
export function refuseBareShifts(axis: Axis, name: string, limits: CutLimits): void {
  if (axis.domain !== "frequency") return;
  const where = `axis ${axis.label}`;
  if ("from" in limits) {
    const { from, to } = limits;
    const doubt = doubtOfLimits(axis, name, from, to);
    const unit = [from, to].some((one) => one.unit === "hz") ? "hz" : "ppm";
    if (doubt) throw lacksUnit(where, doubt, [from, to], unit);
    return;
  }
  const doubt = doubtOfCentre(axis, limits.centre, limits.halfWidth);
  if (doubt) throw lacksUnit(where, doubt, [limits.centre]);
  refuseBareWidth(limits.halfWidth, where, isShift(limits.centre));
}
