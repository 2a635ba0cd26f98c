import { UserError } from "../base/errors.js";
import { shortNumber } from "../base/numbers.js";
import {
  fullRange,
  nearestPoint,
  overlaps,
  ppmPerPoint,
  ppmToPoint,
  spanOf,
  type Axis,
  type PpmRange,
} from "../spectrum/axis.js";
import type { PickedPoint } from "../spectrum/maxima.js";
import { wholeBox, type PlaneBox, type Plane } from "../spectrum/plane.js";
import { widthOf } from "../spectrum/ranges.js";
import type { Session } from "./session.js";
import { planeInView, type OpenSpectrum, type View } from "./state.js";

const REMEMBERED_VIEWS = 100;
/** A view may be this many times narrower than a point, or wider than the spectrum. */
const MAX_ZOOM = 1000;

export function describeRange([downfield, upfield]: PpmRange): string {
  return `${shortNumber(downfield)} to ${shortNumber(upfield)} ppm`;
}

/** The points in view. Each end snaps to its nearest point. */
export function boxInView(plane: Plane, view: View): PlaneBox {
  return {
    rows: plane.w1 && view.w1 ? spanOf(plane.w1, view.w1) : wholeBox(plane).rows,
    columns: spanOf(plane.w2, view.w2),
  };
}

function axisWithoutShifts(spectrum: OpenSpectrum): Axis | undefined {
  const { w1, w2 } = planeInView(spectrum);
  return [w2, w1].find((axis) => axis && axis.domain !== "frequency");
}

/** Whether the axes in view are frequency axes, and so have chemical shifts. */
export const hasShifts = (spectrum: OpenSpectrum): boolean => !axisWithoutShifts(spectrum);

export function requireShifts(spectrum: OpenSpectrum): void {
  const other = axisWithoutShifts(spectrum);
  if (!other) return;
  const isFid = other.domain === "time" && spectrum.roles.w1 === undefined;
  throw new UserError(
    `axis ${other.label} of ${spectrum.name} has no chemical shifts: it is a ${other.domain} axis`,
    isFid ? "autoProcess turns FIDs into spectra" : undefined,
  );
}

export function requireW1(spectrum: OpenSpectrum): Axis {
  const { w1 } = planeInView(spectrum);
  if (w1) return w1;
  throw new UserError(
    `${spectrum.name} is one-dimensional, so it has no w1`,
    "its only axis is w2",
  );
}

function checkRange(name: string, axis: Axis, range: PpmRange): void {
  if (!overlaps(axis, range)) {
    throw new UserError(
      `${name} ${describeRange(range)} lies outside the spectrum`,
      `${name} (${axis.label}) runs from ${describeRange(fullRange(axis))}`,
    );
  }
  const points = widthOf(range) / ppmPerPoint(axis);
  if ((axis.size > 1 && points < 1 / MAX_ZOOM) || points > MAX_ZOOM * axis.size) {
    throw new UserError(
      `${name} ${describeRange(range)} is too ${points < 1 ? "narrow" : "wide"} to show`,
    );
  }
}

/** The data point nearest to a position in ppm, which may lie at most one point off the spectrum. */
export function pointNear(
  spectrum: OpenSpectrum,
  place: { w1?: number; w2?: number },
): PickedPoint {
  const plane = planeInView(spectrum);
  const [row, column] = (["w1", "w2"] as const).map((name) => {
    const [axis, ppm] = [plane[name], place[name]];
    if (!axis || ppm === undefined) return 0;
    const point = nearestPoint(axis, ppm);
    if (Math.abs(ppmToPoint(axis, ppm) - point) <= 1) return point;
    throw new UserError(
      `${name} ${shortNumber(ppm)} ppm lies outside ${spectrum.name}`,
      `${name} (${axis.label}) runs from ${describeRange(fullRange(axis))}`,
    );
  });
  return {
    row,
    column,
    height: plane.read({ start: row, count: 1 }, { start: column, count: 1 })[0],
  };
}

/** Changes the current view, and remembers the old one for `zp`. */
export function changeView(session: Session, change: Partial<View>): void {
  const { current } = session;
  const plane = planeInView(current);
  const view = { ...current.view, ...change };
  if (view.w1) checkRange("w1", requireW1(current), view.w1);
  checkRange("w2", plane.w2, view.w2);
  if (change.top !== undefined && plane.w1)
    throw new UserError(
      `${current.name} is drawn as contours, so it has no intensity scale`,
      "set the lowest contour with ct -clevel",
    );
  if (
    change.top !== undefined &&
    !(change.top > current.data.noise().zeroOffset && change.top < Infinity)
  ) {
    throw new UserError(
      `the top of the scale must lie above the baseline, which is at ${shortNumber(current.data.noise().zeroOffset)}`,
    );
  }
  session.replace([{ ...current, view }]);
  session.update({
    previousViews: [...session.state.previousViews, current.view].slice(-REMEMBERED_VIEWS),
  });
}

/** The intensity range of a 1D plot: bottom = zero offset − roomBelow · (top − zero offset). */
export function intensityScale(
  session: Session,
  { data, view, name }: OpenSpectrum,
): { bottom: number; top: number } {
  const { zeroOffset } = data.noise();
  const progress = session.report.progress(`scanning ${name}`);
  const highest = view.top ?? data.extremes(progress).max;
  // Flat data has no maximum above its baseline, and infinite data no usable one.
  const top =
    highest > zeroOffset && highest < Infinity ? highest : zeroOffset + (Math.abs(zeroOffset) || 1);
  return { bottom: zeroOffset - session.state.settings.roomBelow * (top - zeroOffset), top };
}
