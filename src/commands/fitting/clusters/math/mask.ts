import { pointsIn, spanAround, type Slab } from "../../../../math/slab.js";
import { boundingBox, pointSet, type PointSet } from "../../../../math/solver/points.js";
import type { XY } from "./models.js";

/** A peak's mask: the points around it that are fitted. Centre and radius are in points. */
export interface Ellipse {
  readonly center: XY;
  readonly radius: XY;
}

/** Rows and columns around an ellipse, within a plane of `size`. */
export function boxAround({ center, radius }: Ellipse, size: XY): Slab {
  return [spanAround(center.y, radius.y, size.y), spanAround(center.x, radius.x, size.x)];
}

/** Sets the points of an ellipse to 1 in the row-major mask of `box`. */
export function markEllipse(mask: Uint8Array, box: Slab, { center, radius }: Ellipse): void {
  const [rows, columns] = box;
  const lastRow = Math.min(rows.start + rows.count - 1, center.y + radius.y);
  const lastColumn = Math.min(columns.start + columns.count - 1, center.x + radius.x);
  for (let y = Math.max(rows.start, Math.ceil(center.y - radius.y)); y <= lastRow; y++) {
    const v = (y - center.y) / radius.y;
    const offset = (y - rows.start) * columns.count - columns.start;
    for (let x = Math.max(columns.start, Math.ceil(center.x - radius.x)); x <= lastColumn; x++) {
      const u = (x - center.x) / radius.x;
      if (u * u + v * v <= 1) mask[offset + x] = 1;
    }
  }
}

/** The union of one or more ellipses. */
export function maskOf(ellipses: readonly Ellipse[], size: XY): PointSet {
  const box = boundingBox(ellipses.map((ellipse) => boxAround(ellipse, size)));
  const mask = new Uint8Array(pointsIn(box));
  for (const ellipse of ellipses) markEllipse(mask, box, ellipse);
  return pointSet(box, mask);
}
