import { UserError } from "../base/errors.js";
import { shortNumber } from "../base/numbers.js";
import { pointCount, pointToPpm, pseudoAxis, wholePoint, type Axis } from "./axis.js";
import { MAX_AXIS_POINTS } from "./spectrum.js";
import { toPoint, toWidthPoints, type Measure } from "./units.js";

/**
 * Evenly spaced positions on one axis of a spectrum. They may lie between its points
 * (interpolation), and past its edges (unfolding).
 */
export interface AxisCut {
  /** Its index in the source's axes. */
  readonly axis: number;
  /** A 0-based point of the source. */
  readonly first: number;
  readonly step: number;
  readonly count: number;
  /** Whether aliased signals change sign with each fold. */
  readonly alternates: boolean;
}

/** How a region is made from a spectrum, as plain data. Each of its axes is in one of the lists. */
export interface Cut {
  /** The axes of the region, slowest first. */
  readonly kept: readonly AxisCut[];
  /** The axes that are summed over, each value times `weight`. */
  readonly dropped: readonly (AxisCut & { readonly weight: number })[];
}

export type CutLimits =
  | { readonly from: Measure; readonly to: Measure }
  | { readonly centre: Measure; readonly halfWidth: Measure };

export type Alignment = "center" | "left" | "right" | "edge";

/** A region may reach this many spectral widths past an edge. */
const MAX_FOLDS = 16;

/** Removes the rounding error of a unit conversion from a whole point, to avoid interpolation. */
const snapped = (point: number): number =>
  Math.abs(point - wholePoint(point)) < 1e-6 ? wholePoint(point) : point;

/**
 * Sampling that starts half a dwell time late needs 180° of first-order phase, and inverts folded
 * (aliased) signals.
 */
function alternatesOnFolding(axis: Axis): boolean {
  return Math.abs(Math.round((axis.firstOrderDegrees ?? 0) / 180)) % 2 === 1;
}

/** The exact ends that were asked for, and the whole points nearest to them. */
function endsOf(
  axis: Axis,
  limits: CutLimits | undefined,
): { exact: number[]; first: number; count: number } {
  if (!limits) return { exact: [0, pointCount(axis) - 1], first: 0, count: pointCount(axis) };
  if ("from" in limits) {
    const exact = [limits.from, limits.to].map((end) => toPoint(axis, end)).sort((a, b) => a - b);
    return {
      exact,
      first: wholePoint(exact[0]),
      count: wholePoint(exact[1]) - wholePoint(exact[0]) + 1,
    };
  }
  const [centre, reach] = [toPoint(axis, limits.centre), toWidthPoints(axis, limits.halfWidth)];
  if (reach < 0) throw new UserError(`the width on axis ${axis.label} is negative`);
  // The half width is rounded by itself, so one width gives the same number of points at any
  // centre.
  const first = wholePoint(centre) - wholePoint(reach);
  return { exact: [centre - reach, centre + reach], first, count: 2 * wholePoint(reach) + 1 };
}

/**
 * The cut of one axis between `limits`: on whole points, or with `alignment` on the exact limits.
 */
export function cutAxis(
  axes: readonly Axis[],
  place: number,
  limits?: CutLimits,
  alignment?: Alignment,
): AxisCut {
  const axis = axes[place];
  const points = pointCount(axis);
  const { exact, first, count } = endsOf(axis, limits);
  const [low, high] = exact;
  const reach = axis.domain === "frequency" ? MAX_FOLDS * points : 0;
  if (!(first >= -reach && first + count <= points + reach && count <= MAX_AXIS_POINTS)) {
    const asked =
      count === 1
        ? `point ${first + 1} lies`
        : `points ${shortNumber(first + 1, 9)} to ${shortNumber(first + count, 9)} lie`;
    throw new UserError(
      reach === 0
        ? `${asked} outside axis ${axis.label}, which has ${points} and cannot be unfolded`
        : `${asked} too far outside axis ${axis.label}, which has ${points}`,
      reach === 0 ? undefined : `a region unfolds at most ${MAX_FOLDS} times; check the units`,
    );
  }
  const whole = { axis: place, first, step: 1, count, alternates: alternatesOnFolding(axis) };
  if (!alignment || axis.domain !== "frequency") return whole;
  if (alignment === "edge" && count > 1)
    return { ...whole, first: snapped(low), step: (snapped(high) - snapped(low)) / (count - 1) };
  const starts = { left: low, right: high - (count - 1), center: (low + high - (count - 1)) / 2 };
  return { ...whole, first: snapped(starts[alignment === "edge" ? "center" : alignment]) };
}

export const addsUp = (cut: Cut): boolean => cut.dropped.some((along) => along.count > 1);

/** The span of source points that a cut reads. */
export function reachOf({ first, step, count }: AxisCut): { start: number; count: number } {
  const start = Math.floor(first);
  return { start, count: Math.ceil(snapped(first + step * (count - 1))) - start + 1 };
}

/** How many points of a cut lie past the edges of its axis. */
export function unfoldedPoints(axis: Axis, cut: AxisCut): number {
  const { start, count } = reachOf(cut);
  const inside = Math.min(start + count, pointCount(axis)) - Math.max(start, 0);
  return count - Math.max(0, inside);
}

/** The real axis that a cut leaves. */
export function axisAfter(axis: Axis, { first, step, count }: AxisCut): Axis {
  const points = pointCount(axis);
  if (axis.domain === "pseudo" && count !== points) return pseudoAxis(axis.label, count);
  const real = { ...axis, size: count, imaginary: "none" } as const;
  // The spectral width of a time axis is its sampling rate, which a cut does not change.
  if (axis.domain !== "frequency") return real;
  const swHz = (axis.swHz * step * count) / points;
  return {
    ...real,
    swHz,
    firstPpm: pointToPpm(axis, first),
    ...(count !== points && { isCropped: true }),
  };
}
