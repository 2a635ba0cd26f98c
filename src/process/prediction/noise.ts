// What linear prediction does to noise. The predicted points depend on the noise through the
// coefficients, and that part gathers under the lines, where no empty region shows it.
import { deviation, median, sum } from "d3-array";
import { addMultiple, copyOf, part, resized, scaleInPlace } from "../../math/complex.js";
import { normalAt } from "../../math/random.js";
import type { Span } from "../../math/slab.js";
import { dot } from "../../math/solver/matrices.js";
import { FidArray } from "../fid-array.js";
import { applyStep, layoutAfter, type FidRow, type ProcessingStep } from "../steps.js";
import { predictionFilter } from "./extend.js";

/** The ratio of two errors from this many trials is good to about 8%. */
const TRIALS = 64;
/** After this many, the trials end if the prediction adds less than `share` to any point's variance. */
const NEGLIGIBLE = { trials: 4, share: 0.01 } as const;
/**
 * A trial adds this many times the FID's own noise. The prediction is not linear in the noise, and
 * its response to a small change overstates its variance (Poincaré's inequality), by about a third.
 */
const TRIAL_SIGMAS = 2;

/** How the real spectrum in a span changes with each of some draws of white noise in the FID. */
export interface NoiseTrials {
  readonly predicted: readonly Float64Array[];
  /** With zeros in place of the predicted points, and scaled to the same noise in empty regions. */
  readonly zeroFilled: readonly Float64Array[];
}

type PredictionStep = ProcessingStep & { kind: "predict" | "repair" };

const isPrediction = (step: ProcessingStep, fid: number): step is PredictionStep =>
  (step.kind === "predict" || step.kind === "repair") && step.filters[fid] !== undefined;

/** The values that `noiseTrials` may hold for each point of its spans. */
export function trialValuesPerPoint({ steps }: FidArray): number {
  return steps.some(({ kind }) => kind === "predict" || kind === "repair") ? 2 * TRIALS : 0;
}

/** The step with coefficients fitted to this row. Without its settings, it keeps those it has. */
function refitted(step: PredictionStep, fid: number, row: FidRow, end: number): ProcessingStep {
  if (!step.fitted) return step;
  const { start, prediction } = step.fitted;
  const { re, im } = predictionFilter(part(row, start, end), prediction, () => undefined);
  return { ...step, filters: { [fid]: { re: [...re], im: [...im] } } };
}

/** The real spectrum of a FID, which is overwritten. A baseline correction takes no part. */
function spectrumOf(array: FidArray, fid: number, fidRow: FidRow, predicts: boolean): Float64Array {
  let [row, layout] = [fidRow, array.sourceLayout];
  for (const step of array.steps) {
    const next = layoutAfter(layout, step);
    if (isPrediction(step, fid))
      row = predicts
        ? applyStep(row, fid, refitted(step, fid, row, layout.signalPoints), layout)
        : resized(row, next.axis.size);
    else if (step.kind !== "baseline") row = applyStep(row, fid, step, layout);
    layout = next;
  }
  return row.re;
}

/** The RMS noise of a span over that of the empty regions. */
export function noiseGain({ predicted, zeroFilled }: NoiseTrials): number {
  const [after, before] = [predicted, zeroFilled].map((draws) =>
    sum(draws, (one) => dot(one, one)),
  );
  return Math.sqrt(after / before);
}

function isNegligible({ predicted, zeroFilled }: NoiseTrials): boolean {
  const added = new Float64Array(predicted[0].length);
  let power = 0;
  zeroFilled.forEach((trial, k) =>
    trial.forEach((value, i) => {
      added[i] += (predicted[k][i] - value) ** 2;
      power += value ** 2 / trial.length;
    }),
  );
  return added.every((squares) => squares < NEGLIGIBLE.share * power);
}

function subtractMean(trials: readonly Float64Array[]): void {
  for (let i = 0; i < trials[0].length; i++) {
    const middle = sum(trials, (trial) => trial[i]) / trials.length;
    for (const trial of trials) trial[i] -= middle;
  }
}

/**
 * Monte Carlo propagation of noise through the prediction, with its coefficients fitted anew in
 * each trial. `sigma` is the spectrum's noise, and the draws are seeded. Undefined where the
 * prediction makes no difference.
 */
export function noiseTrials(
  array: FidArray,
  fid: number,
  { spans, sigma }: { readonly spans: readonly Span[]; readonly sigma: number },
  poll: () => void,
): NoiseTrials[] | undefined {
  if (sigma === 0 || !array.steps.some((step) => isPrediction(step, fid))) return undefined;
  const source = new FidArray(array.source, []).row(fid);
  const draw = (trial: number, size: number): FidRow => {
    const [re, im] = [source.re, source.im].map((values, k) =>
      values.map((_, n) => size * normalAt(2 * (fid * TRIALS + trial) + k, n)),
    );
    return { re, im };
  };
  const size = (TRIAL_SIGMAS * sigma) / (deviation(spectrumOf(array, fid, draw(0, 1), false)) ?? 1);
  const unchanged = spectrumOf(array, fid, copyOf(source), true);
  const trials = spans.map(() => ({
    predicted: new Array<Float64Array>(),
    zeroFilled: new Array<Float64Array>(),
  }));
  const [sums, squares, plainSquares] = [0, 1, 2].map(() => new Float64Array(unchanged.length));
  for (let trial = 0; trial < TRIALS; trial++) {
    poll();
    if (trial === NEGLIGIBLE.trials && trials.every(isNegligible)) return undefined;
    const [noise, noisy] = [draw(trial, size), copyOf(source)];
    addMultiple(noisy, { re: 1, im: 0 }, noise);
    const predicted = spectrumOf(array, fid, noisy, true);
    const zeroFilled = spectrumOf(array, fid, noise, false);
    for (let i = 0; i < predicted.length; i++) {
      predicted[i] -= unchanged[i];
      sums[i] += predicted[i];
      squares[i] += predicted[i] ** 2;
      plainSquares[i] += zeroFilled[i] ** 2;
    }
    spans.forEach(({ start, count }, k) => {
      trials[k].predicted.push(predicted.slice(start, start + count));
      trials[k].zeroFilled.push(zeroFilled.slice(start, start + count));
    });
  }
  // What the prediction adds all over the spectrum is in the measured σ already.
  const floor = median(squares, (total, i) => (total - sums[i] ** 2 / TRIALS) / plainSquares[i]);
  for (const { predicted, zeroFilled } of trials) {
    [predicted, zeroFilled].forEach(subtractMean);
    for (const trial of zeroFilled) scaleInPlace(trial, Math.sqrt(floor ?? 1));
  }
  return trials;
}
