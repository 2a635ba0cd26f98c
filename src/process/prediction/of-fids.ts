import { UserError } from "../../base/errors.js";
import type { Progress } from "../../base/progress.js";
import { part, type ComplexArray } from "../../math/complex.js";
import { centrePpm, hzToPpm } from "../../spectrum/axis.js";
import type { FidArray } from "../fid-array.js";
import { byFid, MAX_POINTS, type FidLayout, type ProcessingStep } from "../steps.js";
import { withoutDelay } from "../transform.js";
import { extended, predictionFilter, type Prediction } from "./extend.js";
import type { DampedLine } from "./model.js";

/** A FID from its time zero to the last point before any zero filling. */
export function traceOf(array: FidArray, fid: number): ComplexArray {
  const { signalPoints, delayPoints } = array.layout;
  const signal = part(array.finiteRow(fid), 0, signalPoints);
  return delayPoints === 0 ? signal : withoutDelay(signal, delayPoints);
}

/**
 * Where `ft` will show a line: FWHM = damp·SW and offset = sense·freq·SW, both in Hz. The offset is
 * from the carrier, and positive towards higher shifts.
 */
export function inSpectrum(
  { damp, freq }: DampedLine,
  { axis, sense }: FidLayout,
): { widthHz: number; offsetHz: number; ppm: number } {
  const offsetHz = sense * freq * axis.swHz;
  return {
    widthHz: damp * axis.swHz,
    offsetHz,
    ppm: centrePpm(axis) + hzToPpm(axis, offsetHz),
  };
}

/** The steps that add `points` to these FIDs, or replace as many at their start. */
export function predictionSteps(
  source: FidArray,
  fids: readonly number[],
  { points, isRepair }: { readonly points: number; readonly isRepair: boolean },
  prediction: Prediction,
  progress: Progress,
): ProcessingStep[] {
  const { append, mirror, slice, order, method, mode, badRoots, fixMode } = prediction;
  // The end of a FID can be extended with the group delay left in, which keeps its removal exact.
  const needsTimeZero =
    source.layout.delayPoints > 0 && (append === "before" || mirror !== undefined);
  const before: ProcessingStep[] = needsTimeZero ? [{ kind: "removeFilter", method: "exact" }] : [];
  const array = source.with(...before);
  const { axis, signalPoints, delayPoints } = array.layout;
  if (append === "after" && signalPoints < axis.size)
    throw new UserError(
      "these FIDs end in filled zeros, which cannot be extended",
      "run lp before zeroFill",
    );
  if (!isRepair && axis.size + points > MAX_POINTS)
    throw new UserError(`a FID may have at most ${MAX_POINTS} points, not ${axis.size + points}`);
  if (isRepair && points >= signalPoints)
    throw new UserError(`a FID of ${signalPoints} points has too few to repair ${points}`);
  // The digital filter rings for as long again as its group delay.
  const start = isRepair ? points : Math.ceil((slice ? 1 : 2) * delayPoints);
  const filters = byFid(fids, (fid, done) => {
    const trace = part(array.finiteRow(fid), start, signalPoints);
    try {
      const filter = predictionFilter(trace, prediction, () => progress(done / fids.length));
      // A prediction that overflows must fail now, not when the FID is next read.
      extended(trace, filter, points, append);
      return { re: [...filter.re], im: [...filter.im] };
    } catch (error) {
      if (error instanceof UserError && fids.length > 1)
        error.message = `FID ${fid}: ${error.message}`;
      throw error;
    }
  });
  const settings = { append, mirror, slice, order, method, mode, badRoots, fixMode };
  const fitted = { start, prediction: settings };
  return [
    ...before,
    isRepair
      ? { kind: "repair", filters, points, fitted }
      : { kind: "predict", filters, points, end: append, fitted },
  ];
}
