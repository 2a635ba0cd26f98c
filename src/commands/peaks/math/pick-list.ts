import { greatest } from "d3-array";
import type { Progress } from "../../../base/progress.js";
import { peaksAt } from "../../../gdb/peak-list.js";
import { roiHolds, type Roi } from "../../../gdb/roi-table.js";
import { numberColumn, type Column, type Table } from "../../../gdb/table.js";
import { pointToPpm, ppmPerPoint } from "../../../spectrum/axis.js";
import { pick1D, pick2D, type PickedPoint, type Picking2D } from "../../../spectrum/maxima.js";
import {
  groupPeaks,
  headOf,
  type BoxedPeak,
  type Multiplet,
} from "../../../spectrum/multiplets.js";
import { visibleSum, type Visible } from "../../../spectrum/patch-sums.js";
import { bandsFor, forEachPatch } from "../../../spectrum/patches.js";
import { is2D, type PlaneBox, type Plane, type Plane2D } from "../../../spectrum/plane.js";
import { interpolator } from "../../../spectrum/sub-point.js";

/** Which peaks to keep: those inside an ROI, the strongest of each ROI, or those outside all ROIs. */
export type RoiRule = "inside" | "max" | "outside";

export interface PickOptions {
  /**
   * In points. In 1D, the granularity of picking; with `fancy`, the margin within which peaks join
   * a multiplet.
   */
  readonly w2Gran?: number;
  readonly w1Gran?: number;
  readonly fancy?: boolean;
  readonly interpolate?: boolean;
  readonly maxOnly?: boolean;
  readonly byRois?: { readonly rois: readonly Roi[]; readonly keep: RoiRule };
}

const strongest = (points: readonly PickedPoint[]): PickedPoint[] =>
  [greatest(points, ({ height }) => Math.abs(height))].flatMap((point) => point ?? []);

function keptByRois(
  { w1, w2 }: Plane,
  points: readonly PickedPoint[],
  { rois, keep }: NonNullable<PickOptions["byRois"]>,
  progress: Progress,
): PickedPoint[] {
  const shifts = points.map(({ row, column }) => [
    w1 ? pointToPpm(w1, row) : NaN,
    pointToPpm(w2, column),
  ]);
  const held = new Set(
    rois.flatMap((roi, index) => {
      progress(index / rois.length);
      const inside = points.filter((_, at) => roiHolds(roi, shifts[at][0], shifts[at][1]));
      return keep === "max" ? strongest(inside) : inside;
    }),
  );
  return points.filter((point) => held.has(point) !== (keep === "outside"));
}

/**
 * Volume = Σ intensity over the visible points of each box: those at or beyond the lowest contour,
 * with a sign on display. Its unit is intensity × points. Equal boxes are summed once.
 */
function volumesOf(
  plane: Plane,
  boxes: readonly PlaneBox[],
  visible: Visible,
  progress: Progress,
): number[] {
  const keys = boxes.map(({ rows, columns }) =>
    [rows.start, rows.count, columns.start, columns.count].join(),
  );
  const distinct = [...new Map(keys.map((key, at) => [key, boxes[at]]))];
  const volumes = new Map<string, number>();
  forEachPatch(
    plane,
    bandsFor(
      plane,
      distinct.map(([, box]) => box),
    ),
    (patch, index) => {
      progress(volumes.size / distinct.length);
      volumes.set(distinct[index][0], visibleSum(patch, visible));
    },
  );
  return keys.map((key) => volumes.get(key) ?? NaN);
}

/**
 * The table of `fancy` picking: each multiplet's summary row (head), then its lines, under one
 * Index. w1D and w2D are the extent of a row's box in ppm: (points − 1) × ppm per point.
 */
function multipletList(
  plane: Plane2D,
  multiplets: readonly Multiplet[],
  visible: Visible,
  progress: Progress,
): Table {
  const rows = multiplets.flatMap(({ head, members }, index) =>
    [head, ...members].map((peak, member) => ({ peak, index: index + 1, member: member || NaN })),
  );
  const peaks = rows.map(({ peak }) => peak);
  const column = (name: string, of: (peak: BoxedPeak, row: number) => number): Column =>
    numberColumn(name, peaks.map(of));
  const volumes = volumesOf(
    plane,
    peaks.map(({ box }) => box),
    visible,
    progress,
  );
  return peaksAt(plane, peaks).withColumns([
    column("Index", (_, row) => rows[row].index),
    column("Multiplet", (_, row) => rows[row].member),
    column("w1D", ({ box }) => (box.rows.count - 1) * ppmPerPoint(plane.w1)),
    column("w2D", ({ box }) => (box.columns.count - 1) * ppmPerPoint(plane.w2)),
    numberColumn("Volume", volumes),
  ]);
}

/** The peaks of a box as an unlabelled list. 1D data has peaks of both signs, and no multiplets. */
export function pickList(
  plane: Plane,
  box: PlaneBox,
  picking: Picking2D,
  options: PickOptions,
  progress: Progress,
): Table {
  let points = is2D(plane)
    ? pick2D(plane, box, picking, progress)
    : pick1D(plane, box.columns, { ...picking, granularity: options.w2Gran ?? 2 });
  if (options.byRois) points = keptByRois(plane, points, options.byRois, progress);
  if (options.maxOnly) points = strongest(points);
  const refine = options.interpolate ? interpolator(plane) : <Peak>(peak: Peak): Peak => peak;
  if (!options.fancy || !is2D(plane)) return peaksAt(plane, points.map(refine));
  const reach = { rows: options.w1Gran ?? 1, columns: options.w2Gran ?? 3 };
  const multiplets = groupPeaks(plane, points, picking, reach, progress).map((multiplet) => {
    const members = multiplet.members.map(refine);
    return { head: headOf(members), members };
  });
  return multipletList(plane, multiplets, picking, progress);
}
