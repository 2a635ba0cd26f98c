// Hands the points of a plane to a script, as `ed` does.
import { UserError } from "../../base/errors.js";
import type { Span } from "../../math/slab.js";
import type { ValueRecord } from "../../session/value.js";
import { shiftsOf, type Axis } from "../../spectrum/axis.js";
import { readPatch, valuesOf, type Patch } from "../../spectrum/patches.js";
import type { Plane, PlaneBox } from "../../spectrum/plane.js";

/** The most that a script is handed at once: 512 MB. */
const MAX_EXTRACTED_POINTS = 2 ** 27;

function checkExtractable({ rows, columns }: PlaneBox): PlaneBox {
  if (rows.count * columns.count <= MAX_EXTRACTED_POINTS) return { rows, columns };
  throw new UserError(
    `${rows.count} × ${columns.count} points are too many for a script; the limit is ${MAX_EXTRACTED_POINTS}`,
    "choose narrower limits, or zoom in with zz",
  );
}

/** A copy of the points of a patch, laid out as `ed` gives them. */
export function dataOfPatch({ w1, w2 }: Plane, patch: Patch, scale = 1): ValueRecord {
  const { rows, columns } = checkExtractable(patch);
  const shifts = (axis: Axis | undefined, span: Span): number[] | null =>
    axis?.domain === "frequency" ? shiftsOf(axis, span) : null;
  return {
    shape: w1 ? [rows.count, columns.count] : [columns.count],
    data: scale === 1 ? valuesOf(patch) : valuesOf(patch).map((value) => scale * value),
    w1: shifts(w1, rows),
    w2: shifts(w2, columns),
  };
}

export function dataOfBox(plane: Plane, box: PlaneBox): ValueRecord {
  return dataOfPatch(plane, readPatch(plane, checkExtractable(box)));
}
