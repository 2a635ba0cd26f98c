// From the planes that a user names to their indices.
import { UserError } from "../../../base/errors.js";
import { count } from "../../../base/text.js";
import { FIRST_NUMBER, type Numbering } from "./math/numbering.js";
import type { PlaneSeries } from "./math/plane-series.js";

export interface ClusterPlaneChoice {
  /** Whether the next three lists number the planes from 1 or from 0. */
  readonly numbering: Numbering;
  readonly wanted?: readonly number[];
  readonly excluded?: readonly number[];
  readonly reference?: readonly number[];
  /** In place of `reference`: counted from 0 among the fitted planes, and negative ones from the end. */
  readonly referenceIndices?: readonly number[];
}

export function chosenPlanes(
  series: PlaneSeries,
  { numbering, wanted, excluded, reference, referenceIndices }: ClusterPlaneChoice,
): { planes: number[]; referencePlanes: number[] | undefined } {
  const planes = series.series
    .chosen(wanted, excluded, FIRST_NUMBER[numbering])
    .map(({ index }) => index);
  if (planes.length === 0) throw new UserError("no plane is left to fit");
  const byNumber = (number: number): number => {
    const plane = series.indexOf(number, numbering);
    if (planes.includes(plane)) return plane;
    throw new UserError(`the reference plane ${number} is not among those that are fitted`);
  };
  const byIndex = (index: number): number => {
    const plane = planes.at(index);
    if (plane !== undefined) return plane;
    throw new UserError(
      `there is no reference plane ${index}: the index counts the ${count(planes.length, "fitted plane")} from 0`,
    );
  };
  return { planes, referencePlanes: reference?.map(byNumber) ?? referenceIndices?.map(byIndex) };
}
