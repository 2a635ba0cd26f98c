// The warnings and the verbose report of readROI.
import { shortNumber } from "../../base/numbers.js";
import { count } from "../../base/text.js";
import type { Session } from "../../session/session.js";
import { overlaps, pointCount, pointToPpm, type Axis } from "../../spectrum/axis.js";
import { AXIS_LETTERS, findAxis } from "../../spectrum/axis-names.js";
import { unfoldedPoints, type AxisCut, type Cut } from "../../spectrum/cut.js";
import type { Measure } from "../../spectrum/units.js";
import type { SourceSpectrum } from "../spectra/index.js";
import type { RegionRequest } from "./math/region-request.js";

/** NMRDraw's scripts read a few points past every edge, to pick up to it. */
const PICKING_MARGIN_POINTS = 8;

export function warnOfFolding(session: Session, { name, data }: SourceSpectrum, cut: Cut): void {
  for (const along of [...cut.kept, ...cut.dropped]) {
    const axis = data.spectrum.axes[along.axis];
    const outside = unfoldedPoints(axis, along);
    const isAllOutside = outside >= along.count;
    if (axis.isCropped && (outside > PICKING_MARGIN_POINTS || isAllOutside)) {
      session.report.warn(
        `axis ${axis.label} of ${name} is only a part of the acquired window, so the ${count(outside, "point")} past its edge ` +
          "repeat its other end and are not the true folded signal",
      );
    }
  }
}

/** The axes on which a single position has already been given as a bare number. */
const steppedAxes = new WeakSet<Axis>();

/** Among positions without a unit, one that was plausibly meant in ppm. */
function likelyShift(axis: Axis, name: string, places: readonly Measure[]): Measure | undefined {
  const bare = places.filter(({ isBare }) => isBare);
  const inRange = bare.filter(({ value }) => overlaps(axis, [value, value]));
  const fractional = inRange.find(({ value }) => !Number.isInteger(value));
  if (fractional || bare.length === 0) return fractional;
  if (places.length === 1) {
    // A loop over all planes passes through the range of shifts, so only its first iteration is judged.
    const isFirst = !steppedAxes.has(axis);
    steppedAxes.add(axis);
    return isFirst ? inRange.at(0) : undefined;
  }
  // NMRDraw's scripts give rising points on X_AXIS, Y_AXIS and so on.
  const isAsInScripts = /_AXIS$/i.test(name) && bare.length === 2 && bare[0].value < bare[1].value;
  return inRange.length === bare.length && !isAsInScripts ? inRange[0] : undefined;
}

/**
 * Warns of a position that looks like a shift but has no unit: it counts as a point, as it must for
 * NMRWish's scripts.
 */
export function warnOfBareShifts(
  { report }: Session,
  { name, data: { spectrum } }: SourceSpectrum,
  request: RegionRequest,
  cut: Cut,
): void {
  for (const { name: axisName, limits } of request.axes) {
    if (axisName === undefined || !limits) continue;
    const place = findAxis(spectrum, axisName, name);
    const axis = spectrum.axes[place];
    const along = [...cut.kept, ...cut.dropped].find((one) => one.axis === place);
    if (!along || axis.domain !== "frequency") continue;
    const places = "from" in limits ? [limits.from, limits.to] : [limits.centre];
    const [{ isBare, value }, shift] = [places[0], likelyShift(axis, axisName, places)?.value];
    if (isBare && unfoldedPoints(axis, along) >= along.count)
      report.warn(
        `${value} is taken as a point, and lies outside axis ${axis.label}, which has ${pointCount(axis)}; ` +
          `for a shift, write ${value}ppm`,
      );
    else if (shift !== undefined)
      report.warn(
        `${shift} is taken as a point of axis ${axis.label}; for a shift, write ${shift}ppm, and for a point, ${shift}pts`,
      );
    const width = "halfWidth" in limits && limits.halfWidth.isBare ? limits.halfWidth.value : 0;
    if (width > 0 && width < 1)
      report.warn(
        `the width ${width} on axis ${axis.label} is taken in points; for a shift, write ${width}ppm`,
      );
  }
}

function describeCut(axis: Axis, { first, step, count: points }: AxisCut): string {
  const ends = [first, first + step * (points - 1)];
  const shifts =
    axis.domain === "frequency"
      ? `, ${ends.map((end) => shortNumber(pointToPpm(axis, end))).join(" to ")} ppm`
      : "";
  return `${axis.label}, points ${ends.map((end) => shortNumber(end + 1, 7)).join(" to ")} of ${pointCount(axis)}${shifts}`;
}

export function describeRegion(
  session: Session,
  name: string,
  { name: parent, data }: SourceSpectrum,
  cut: Cut,
): void {
  const { axes } = data.spectrum;
  const { report } = session;
  report.note(`${name}: ${cut.kept.map((along) => along.count).join(" × ")} from ${parent}`);
  cut.kept
    .toReversed()
    .forEach((along, index) =>
      report.note(`  ${AXIS_LETTERS[index]}: ${describeCut(axes[along.axis], along)}`),
    );
  for (const along of cut.dropped)
    report.note(
      `  ${along.count === 1 ? "at" : along.weight === 1 ? "sum over" : "mean over"} ${describeCut(axes[along.axis], along)}`,
    );
}
