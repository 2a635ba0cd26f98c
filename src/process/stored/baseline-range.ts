import { UserError } from "../../base/errors.js";
import { count } from "../../base/text.js";
import { spanOf, type Axis } from "../../spectrum/axis.js";
import { MAX_DEGREE, type Baseline } from "../baseline.js";
import type { StoredBaseline } from "./settings.js";

/** A stored range that leaves out less than this share of the width means the whole. */
const RANGE_SLACK = 0.02;

/** A stored baseline on the points of an axis. `shiftPpm` is what the user has added to the stored shifts. */
export function baselineOn(
  axis: Axis,
  { degree, range }: StoredBaseline,
  shiftPpm: number,
  isFiltered: boolean,
): Baseline {
  const span = range && spanOf(axis, [range[0] + shiftPpm, range[1] + shiftPpm]);
  const within = span && span.count < (1 - RANGE_SLACK) * axis.size ? span : undefined;
  const points = within?.count ?? axis.size;
  if (!Number.isInteger(degree) || degree < 0 || degree > MAX_DEGREE || points <= degree + 1)
    throw new UserError(
      `the stored baseline of degree ${degree} does not fit ${count(points, "point")}`,
      "autoProcess -skip baseline leaves it out",
    );
  return {
    degree,
    search: "quiet",
    within,
    flattensEnds: isFiltered && !within && !axis.isCropped,
  };
}
