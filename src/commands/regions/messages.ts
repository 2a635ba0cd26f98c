// The warnings and the verbose report of readROI.
import { shortNumber } from "../../base/numbers.js";
import { count } from "../../base/text.js";
import type { Session } from "../../session/session.js";
import { overlaps, pointCount, pointToPpm, type Axis } from "../../spectrum/axis.js";
import { AXIS_LETTERS, findAxis } from "../../spectrum/axis-names.js";
import { unfoldedPoints, type AxisCut, type Cut } from "../../spectrum/cut.js";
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

/**
 * Warns of bare numbers that are taken as points, as NMRWish's scripts need, but may not have been
 * meant so. Those that plainly were not have been refused by then.
 */
export function warnOfBarePoints(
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
    const { isBare, value } = "from" in limits ? limits.from : limits.centre;
    if (!along || !isBare || axis.domain !== "frequency") continue;
    if (unfoldedPoints(axis, along) >= along.count)
      report.warn(
        `${value} is taken as a point, and lies outside axis ${axis.label}, which has ${pointCount(axis)}; ` +
          `for a shift, write ${value}ppm`,
      );
    // A loop over all planes passes through the range of shifts, so only its first iteration is judged.
    else if ("centre" in limits && !steppedAxes.has(axis) && overlaps(axis, [value, value]))
      report.warn(
        `${value} is taken as a point of axis ${axis.label}; for a shift, write ${value}ppm, and for a point, ${value}pts`,
      );
    if ("centre" in limits) steppedAxes.add(axis);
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
