// What a spectrum holds at the places of listed peaks.
import { greatest, group, range } from "d3-array";
import { multipletHeads } from "../../../gdb/peak-list.js";
import { numberColumn, Table } from "../../../gdb/table.js";
import { nearestPoint, pointCount, ppmToPoint, type Axis } from "../../../spectrum/axis.js";
import type { PickedPoint } from "../../../spectrum/maxima.js";
import { isKeptWhole, pointReader } from "../../../spectrum/patches.js";
import type { Plane } from "../../../spectrum/plane.js";
import { interpolator } from "../../../spectrum/sub-point.js";

/** A file's height is this spectrum's if it agrees to six digits, the fewest that programs write. */
const SAME_SHARE = 6e-6;
const FROM_SPECTRUM = ["Height", "Volume"].flatMap((name) => [
  name,
  `${name}_err`,
  `${name}_plane_err`,
]);

/** The point nearest to a shift; NaN if that lies more than half a point beyond the axis. */
export function pointOn(axis: Axis | undefined, ppm: number): number {
  if (!axis) return 0;
  const point = ppmToPoint(axis, ppm);
  return point >= -0.5 && point <= pointCount(axis) - 0.5 ? nearestPoint(axis, ppm) : NaN;
}

/** Gives the point of a plane that is nearest to two shifts, with its value. Outside the plane, that is NaN. */
export function nearestPointOf(plane: Plane): (w1: number, w2: number) => PickedPoint {
  const valueAt = pointReader(plane);
  return (w1, w2) => {
    const [row, column] = [pointOn(plane.w1, w1), pointOn(plane.w2, w2)];
    return { row, column, height: Number.isNaN(row + column) ? NaN : valueAt(row, column) };
  };
}

/** The rows from the top of a plane down, so that each part of it is read once. */
export function inReadingOrder(peaks: Table, rows: readonly number[]): number[] {
  const [w1, w2] = [peaks.numbers("w1"), peaks.numbers("w2")];
  return rows.toSorted((a, b) => w1[b] - w1[a] || w2[b] - w2[a]);
}

/**
 * The list with this spectrum's heights. Its own stay only if they are those of the spectrum's points,
 * or of the parabolas through them. Otherwise they, and its volumes, are kept as ListedHeight and so on.
 * `planes` has each row's plane, or NaN if it lies in none.
 */
export function withOwnHeights(
  peaks: Table,
  planes: ArrayLike<number>,
  planeNumbered: (number: number) => Plane,
): Table {
  const [w1, w2, listed] = ["w1", "w2", "Height"].map((name) => peaks.numbers(name));
  const heads = multipletHeads(peaks);
  const heights = new Float64Array(peaks.length).fill(NaN);
  let isOwn = listed.some(Number.isFinite);
  for (const [number, rows] of group(range(peaks.length), (row) => planes[row])) {
    if (Number.isNaN(number)) {
      isOwn &&= rows.every((row) => Number.isNaN(listed[row]));
      continue;
    }
    const plane = planeNumbered(number);
    const [nearest, refined] = [nearestPointOf(plane), interpolator(plane)];
    for (const row of isKeptWhole(plane) ? rows : inReadingOrder(peaks, rows)) {
      const point = nearest(w1[row], w2[row]);
      const agrees = ({ height }: PickedPoint): boolean =>
        Math.abs(height - listed[row]) <= SAME_SHARE * Math.abs(height);
      heights[row] = point.height;
      if (Number.isNaN(listed[row]) || heads.has(row)) continue;
      isOwn &&= agrees(point) || (!Number.isNaN(point.height) && agrees(refined(point)));
    }
  }
  if (isOwn)
    return peaks.withColumns([
      {
        ...peaks.column("Height"),
        ...numberColumn(
          "Height",
          listed.map((own, row) => (Number.isNaN(own) ? heights[row] : own)),
        ),
      },
    ]);
  // The head of a multiplet lies between its lines, and has the height of the tallest.
  for (const [head, lines] of heads)
    heights[head] = heights[greatest(lines, (row) => Math.abs(heights[row])) ?? head];
  return withHeights(peaks, heights);
}

function withHeights(peaks: Table, heights: Float64Array): Table {
  const foreign = FROM_SPECTRUM.flatMap((name) => peaks.find(name) ?? []).filter(({ name }) =>
    peaks.numbers(name).some(Number.isFinite),
  );
  const kept = peaks.columns.filter(
    ({ name }) => name === "Height" || !FROM_SPECTRUM.includes(name),
  );
  return new Table(kept).withColumns([
    numberColumn("Height", heights),
    ...foreign.map((column) => ({ ...column, name: `Listed${column.name}` })),
  ]);
}
