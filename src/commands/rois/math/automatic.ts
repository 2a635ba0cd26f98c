// Automatic ROIs around picked peaks, as rNMR makes them, and ROIs around a list of shifts.
import { UserError } from "../../../base/errors.js";
import type { Progress } from "../../../base/progress.js";
import { checkRoiName, UNNAMED, type Roi } from "../../../gdb/roi-table.js";
import { cellAt, type Table } from "../../../gdb/table.js";
import type { Span } from "../../../math/slab.js";
import {
  fullRange,
  hzToPpm,
  nearestPoint,
  pointCount,
  pointToPpm,
  ppmPerPoint,
  type Axis,
  type PpmRange,
} from "../../../spectrum/axis.js";
import { pick1D, pick2D, type Picking1D, type Picking2D } from "../../../spectrum/maxima.js";
import { groupPeaks } from "../../../spectrum/multiplets.js";
import { nucleusOf } from "../../../spectrum/nucleus.js";
import type { Plane, Plane2D, PlaneBox } from "../../../spectrum/plane.js";
import { centreOf, rangeAround, widthOf } from "../../../spectrum/ranges.js";
import { centredRoi } from "./edit.js";

/** The top of a 1D ROI's intensity scale, as a multiple of the height of its peak. */
export const HEADROOM = { automatic: 1.15, fromList: 1.1 } as const;

/** Full widths in ppm; 0 leaves the width to the data. */
export interface RoiSizes {
  readonly w1Ppm: number;
  readonly w2Ppm: number;
}

/** In points; they override the granularity that the nucleus or the ROI's width implies. */
export interface Granularities {
  readonly w1Gran?: number;
  readonly w2Gran?: number;
}

/** Lines within this many ppm belong to one multiplet. */
export const multipletPpm = (axis: Axis): number => (nucleusOf(axis) === "1H" ? 0.05 : 0.5);
/** The widest ³J(H,H), with a line's width; at low field it exceeds that. */
const PROTON_REACH_HZ = 25;
/** rNMR's digital resolution in ppm: |first shift − last shift| / number of points. */
const resolutionPpm = (axis: Axis): number => widthOf(fullRange(axis)) / pointCount(axis);
const pointsAcross = (axis: Axis, ppm: number): number => Math.floor(ppm / resolutionPpm(axis)) + 1;

/**
 * One ROI for each multiplet in `box`; overlapping ROIs are not merged. Unless `sizes` fixes
 * it, the width on each axis in ppm is
 *   extent · (1 + 2 · padPercent / 100) + 2 · resolution
 * where the extent is that of the multiplet's box. With `multiplets` the ROI is centred on that box,
 * and so holds all of it. rNMR centres it on the mean of the peaks.
 */
export function automaticRois2D(
  plane: Plane2D,
  box: PlaneBox,
  picking: Picking2D,
  sizes: RoiSizes & Granularities & { readonly padPercent: number; readonly multiplets: boolean },
  progress: Progress,
): Roi[] {
  const { w1, w2 } = plane;
  const reachOn = (axis: Axis): number => {
    const coupling = sizes.multiplets && nucleusOf(axis) === "1H" ? PROTON_REACH_HZ : 0;
    return pointsAcross(axis, Math.max(multipletPpm(axis), hzToPpm(axis, coupling)));
  };
  const reach = { rows: sizes.w1Gran ?? reachOn(w1), columns: sizes.w2Gran ?? reachOn(w2) };
  const limits = (axis: Axis, mean: number, span: Span, fixedPpm: number): PpmRange => {
    const centre = sizes.multiplets && !fixedPpm ? span.start + (span.count - 1) / 2 : mean;
    const paddedPpm = (span.count - 1) * ppmPerPoint(axis) * (1 + sizes.padPercent / 50);
    return rangeAround(pointToPpm(axis, centre), fixedPpm || paddedPpm + 2 * resolutionPpm(axis));
  };
  return groupPeaks(plane, pick2D(plane, box, picking, progress), picking, reach, progress).map(
    ({ head }) => ({
      name: UNNAMED,
      w1: limits(w1, head.row, head.box.rows, sizes.w1Ppm),
      w2: limits(w2, head.column, head.box.columns, sizes.w2Ppm),
      isActive: true,
      nDim: 2,
    }),
  );
}

/**
 * An ROI of fixed width on each picked line. All are recentred and duplicates dropped, until no two
 * share a centre.
 */
export function automaticRois1D(
  plane: Plane,
  span: Span,
  picking: Omit<Picking1D, "granularity">,
  {
    w2Ppm,
    w2Gran,
    zeroOffset,
  }: Granularities & { readonly w2Ppm: number; readonly zeroOffset: number },
  progress: Progress,
): Roi[] {
  const widthPpm = w2Ppm || multipletPpm(plane.w2);
  const granularity = w2Gran ?? pointsAcross(plane.w2, widthPpm);
  let rois = pick1D(plane, span, { ...picking, granularity }).map(({ column, height }): Roi => ({
    name: UNNAMED,
    w2: rangeAround(pointToPpm(plane.w2, column), widthPpm),
    w1: [zeroOffset, HEADROOM.automatic * height],
    isActive: true,
    nDim: 1,
  }));
  for (;;) {
    const distinct = new Map<number, Roi>();
    rois.forEach((roi, index) => {
      progress(index / rois.length);
      const centred = centredRoi(plane, roi, "both", true) ?? roi;
      const place = nearestPoint(plane.w2, centreOf(centred.w2));
      if (!distinct.has(place)) distinct.set(place, centred);
    });
    if (distinct.size === rois.length) return [...distinct.values()];
    rois = [...distinct.values()];
  }
}

/** An ROI about each row of a table of shifts. A row without w1 gives a 1D ROI. With `isNumbered`, one without a label is named after its Index. */
export function roisAtShifts(shifts: Table, { w1Ppm, w2Ppm }: RoiSizes, isNumbered = false): Roi[] {
  const optional = (name: string): Float64Array =>
    shifts.find(name) ? shifts.numbers(name) : new Float64Array(shifts.length).fill(NaN);
  const [w1, w2, heights] = [optional("w1"), shifts.numbers("w2"), optional("Height")];
  const labels = ["Assignment", "Code"].flatMap((name) => shifts.find(name) ?? []);
  const numbers = isNumbered ? shifts.numbers("Index") : undefined;
  return Array.from(w2, (ppm, row) => {
    if (!Number.isFinite(ppm)) throw new UserError(`row ${row + 1} of the shift list has no w2`);
    const label =
      labels.map((column) => cellAt(column, row)).find((cell) => cell !== null) ?? numbers?.[row];
    const is2D = Number.isFinite(w1[row]);
    return {
      // A bare number would be taken for a row of the table.
      name: checkRoiName(Number.isFinite(Number(label)) ? `P${label}` : String(label ?? UNNAMED)),
      w2: rangeAround(ppm, w2Ppm),
      w1: is2D ? rangeAround(w1[row], w1Ppm) : [0, HEADROOM.fromList * heights[row]],
      isActive: true,
      nDim: is2D ? 2 : 1,
    };
  });
}
