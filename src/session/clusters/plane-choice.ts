// From the planes that a user names to their indices.
import { UserError } from "../../base/errors.js";
import { count } from "../../base/text.js";
import type { PlaneSeries } from "../../fit/clusters/plane-series.js";
import type { Spelling } from "../../fit/spelling.js";

/** All are numbers as `spelling` counts them. */
export interface PlaneChoice {
  readonly spelling: Spelling;
  readonly wanted?: readonly number[];
  readonly excluded?: readonly number[];
  /** peakipy counts these among the fitted planes, and negative ones from the end. */
  readonly reference?: readonly number[];
}

export function chosenPlanes(
  series: PlaneSeries,
  { spelling, wanted, excluded, reference }: PlaneChoice,
): { planes: number[]; referencePlanes: number[] | undefined } {
  const [isWanted, isExcluded] = [wanted, excluded].map(
    (numbers) => numbers && new Set(numbers.map((number) => series.indexOf(number, spelling))),
  );
  const planes = Array.from({ length: series.planeCount }, (_, plane) => plane).filter(
    (plane) => (isWanted?.has(plane) ?? true) && !isExcluded?.has(plane),
  );
  if (planes.length === 0) throw new UserError("no plane is left to fit");
  const referenceIndex = (number: number): number => {
    const plane = spelling === "peakipy" ? planes.at(number) : series.indexOf(number);
    if (plane !== undefined && planes.includes(plane)) return plane;
    throw new UserError(
      spelling === "peakipy"
        ? `there is no reference plane ${number}: the index counts the ${count(planes.length, "fitted plane")} from 0`
        : `the reference plane ${number} is not among those that are fitted`,
    );
  };
  return { planes, referencePlanes: reference?.map(referenceIndex) };
}
