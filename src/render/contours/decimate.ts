// Min-max decimation: a plane with more points than the picture has pixels is drawn from blocks of points.
import type { Progress } from "../../base/progress.js";
import type { Span } from "../../math/slab.js";
import { rowBands, type Plane, type PlaneBox } from "../../spectrum/plane.js";
import type { ValueGrid } from "./contour.js";

/** How the points of a span are grouped into blocks. */
export interface Blocks {
  readonly count: number;
  readonly pointsEach: number;
  /** The 0-based point of the axis at a fractional block number. A whole number gives the block's centre. */
  pointAt(block: number): number;
}

/** A box of a plane with no more detail than a picture can show. */
export interface Decimated {
  readonly rows: Blocks;
  readonly columns: Blocks;
  /** The largest and the smallest value of each block, so that no peak of either sign is lost. */
  readonly highest: ValueGrid;
  readonly lowest: ValueGrid;
}

/** Blocks at most one pixel wide, or single points, for a span drawn over `pixels`. */
function blocksOf(span: Span, pixels: number): Blocks {
  const pointsEach = Math.max(1, Math.floor(span.count / pixels));
  return {
    count: Math.ceil(span.count / pointsEach),
    pointsEach,
    pointAt: (block) =>
      span.start + Math.min(span.count - 1, block * pointsEach + (pointsEach - 1) / 2),
  };
}

/** Updates each block's running maximum and minimum with one row of points. */
function foldRow(
  row: Float32Array,
  pointsEach: number,
  highest: Float32Array,
  lowest: Float32Array,
): void {
  for (let block = 0, at = 0; at < row.length; block++) {
    let [high, low] = [highest[block], lowest[block]];
    for (const end = Math.min(row.length, at + pointsEach); at < end; at++) {
      const value = row[at];
      if (value > high) high = value;
      if (value < low) low = value;
    }
    highest[block] = high;
    lowest[block] = low;
  }
}

/** A block that holds only NaN has −Infinity as its highest value and Infinity as its lowest. */
export function decimate(
  plane: Plane,
  box: PlaneBox,
  widthPx: number,
  heightPx: number,
  progress: Progress,
): Decimated {
  const [rows, columns] = [blocksOf(box.rows, heightPx), blocksOf(box.columns, widthPx)];
  const grid = (values: Float32Array): ValueGrid => ({
    rows: rows.count,
    columns: columns.count,
    values,
  });
  if (rows.pointsEach === 1 && columns.pointsEach === 1) {
    const unchanged = grid(plane.read(box.rows, box.columns));
    return { rows, columns, highest: unchanged, lowest: unchanged };
  }
  const highest = new Float32Array(rows.count * columns.count).fill(-Infinity);
  const lowest = new Float32Array(highest.length).fill(Infinity);
  for (const band of rowBands(box)) {
    progress((band.start - box.rows.start) / box.rows.count);
    const values = plane.read(band, box.columns);
    for (let row = 0; row < band.count; row++) {
      const target =
        Math.floor((band.start - box.rows.start + row) / rows.pointsEach) * columns.count;
      const source = values.subarray(row * box.columns.count, (row + 1) * box.columns.count);
      foldRow(source, columns.pointsEach, highest.subarray(target), lowest.subarray(target));
    }
  }
  return { rows, columns, highest: grid(highest), lowest: grid(lowest) };
}
