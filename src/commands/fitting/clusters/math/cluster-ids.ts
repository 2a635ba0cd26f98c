import { UserError } from "../../../../base/errors.js";
import { wholeSlab } from "../../../../math/slab.js";
import { markEllipse, type Ellipse } from "./mask.js";
import type { XY } from "./models.js";
import {
  disk,
  labelComponents,
  morphologicalClosing,
  rectangle,
  type StructuringElement,
} from "./morphology.js";

export const STRUCTURES = ["disk", "square", "rectangle", "mask_method"] as const;
export type Structure = (typeof STRUCTURES)[number];

const DEFAULT_SIZE = 3;

function elementOf(
  structure: Structure,
  [first = DEFAULT_SIZE, second]: readonly number[],
): StructuringElement {
  if (structure === "disk") return disk(first);
  const sides = [first, structure === "square" ? first : second];
  if (sides.every((side) => Number.isInteger(side) && side > 0))
    return rectangle(sides[0], sides[1]);
  throw new UserError(
    structure === "square"
      ? "the size of a square is a whole number of points above 0"
      : "the size of a rectangle is two whole numbers above 0: its rows (Y), then its columns (X)",
  );
}

/** The points of a plane whose magnitude exceeds the threshold, after morphological closing. */
export function signalMask(
  values: Float32Array,
  size: XY,
  threshold: number,
  structure: Structure,
  structureSize: readonly number[],
): Uint8Array {
  const element = elementOf(structure, structureSize);
  const mask = new Uint8Array(values.length);
  for (let at = 0; at < values.length; at++) if (Math.abs(values[at]) > threshold) mask[at] = 1;
  return morphologicalClosing(mask, size, element);
}

/** The union of the peaks' ellipses, with their radii multiplied by `factor`. */
export function ellipseMask(peaks: readonly Ellipse[], size: XY, factor = 1): Uint8Array {
  const mask = new Uint8Array(size.x * size.y);
  const box = wholeSlab([size.y, size.x]);
  for (const { center, radius } of peaks)
    markEllipse(mask, box, { center, radius: { x: factor * radius.x, y: factor * radius.y } });
  return mask;
}

/**
 * The label of the mask's connected component under each peak. Peaks off the mask get numbers of
 * their own after those.
 */
export function clusterIds(peaks: readonly Ellipse[], mask: Uint8Array, size: XY): number[] {
  const labels = labelComponents(mask, size);
  const ids = peaks.map(
    ({ center }) => labels[Math.round(center.y) * size.x + Math.round(center.x)],
  );
  let last = ids.reduce((highest, id) => Math.max(highest, id), 0);
  return ids.map((id) => id || ++last);
}
