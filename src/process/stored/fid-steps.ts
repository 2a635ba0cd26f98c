// The stored settings that act on the FID before its window, as processing steps.
import { UserError } from "../../base/errors.js";
import type { Progress } from "../../base/progress.js";
import type { FidArray } from "../fid-array.js";
import { MAX_ORDER } from "../prediction/model.js";
import { predictionSteps } from "../prediction/of-fids.js";
import { MAX_POINTS, type ProcessingStep } from "../steps.js";
import type { CommonSettings, StoredPrediction } from "./settings.js";

/** The most points that a prediction is fitted to: those nearest to the predicted ones. */
const MOST_FITTED = 2 ** 15;

function stepsOfPrediction(
  array: FidArray,
  { place, points, order, from, to, start }: StoredPrediction,
  progress: Progress,
): ProcessingStep[] {
  if (order > MAX_ORDER) throw new UserError(`its order is ${order}, more than ${MAX_ORDER}`);
  const cut: ProcessingStep[] = start === undefined ? [] : [{ kind: "resize", points: start }];
  const isForward = place === "after";
  // `predictionSteps` counts from after the replaced points or the group delay. A digital filter
  // rings for as long again as that delay.
  const skipped = place === "first" ? points : Math.ceil(array.layout.delayPoints);
  const slice = isForward
    ? [Math.max(from, to - MOST_FITTED, 2 * skipped), to]
    : [from, Math.min(to, from + MOST_FITTED)];
  const prediction = {
    order,
    method: "svd",
    slice: slice.map((point) => Math.max(0, point - skipped)),
    fixMode: "reflect",
    ...(isForward
      ? ({ mode: "f", append: "after", badRoots: "incr" } as const)
      : ({ mode: "b", append: "before", badRoots: "none" } as const)),
  } as const;
  const job = { points, isRepair: place === "first" };
  return [
    ...cut,
    ...predictionSteps(array.with(...cut), array.layout.fids, job, prediction, progress),
  ];
}

export function storedFidSteps(
  array: FidArray,
  settings: CommonSettings,
  progress: Progress,
): ProcessingStep[] {
  const { axis, delayPoints } = array.layout;
  const { usedPoints = axis.size, shiftPoints = 0, shiftHz, solventFilters = [] } = settings;
  if (shiftPoints > usedPoints - 2 || usedPoints - shiftPoints > MAX_POINTS)
    throw new UserError(
      `the stored shift of ${shiftPoints} points does not fit a FID of ${usedPoints}`,
      "autoProcess -skip shift leaves it out",
    );
  const steps: ProcessingStep[] = [{ kind: "resize", points: usedPoints }];
  if (settings.removesOffset) steps.push({ kind: "removeOffset" });
  if (shiftPoints !== 0) steps.push({ kind: "shift", points: shiftPoints });
  if (shiftHz) steps.push({ kind: "modulate", hz: shiftHz });
  const start = Math.ceil(delayPoints) + Math.max(0, -shiftPoints);
  for (const filter of solventFilters) steps.push({ kind: "removeSolvent", filter, start });
  try {
    for (const prediction of settings.predictions ?? [])
      steps.push(...stepsOfPrediction(array.with(...steps), prediction, progress));
  } catch (error) {
    if (!(error instanceof UserError) || error.constructor !== UserError) throw error;
    throw new UserError(
      `the stored linear prediction fails: ${error.message}`,
      "autoProcess -skip prediction leaves it out",
    );
  }
  return steps;
}
