import { resized } from "../math/complex.js";
import { fftInPlace } from "../math/fft.js";
import type { FidArray } from "./fid-array.js";
import { applyStep, layoutAfter, type FidRow, type ProcessingStep } from "./steps.js";

/**
 * The autocorrelation is cut off once it stays below this. The dropped tail holds a few percent of
 * the variance of a broad feature.
 */
const LEAST_CORRELATION = 0.005;
const MAX_LAG = 1000;

function correlationAfter(array: FidArray, fid: number): number[] {
  let layout = array.sourceLayout;
  const ones = new Float64Array(layout.axis.size).fill(1);
  let weights: FidRow = { re: ones, im: new Float64Array(ones.length) };
  for (const step of array.steps) {
    if (step.kind === "transform") break;
    const next = layoutAfter(layout, step);
    if (step.kind === "window") weights = applyStep(weights, fid, step, layout);
    else if (next.axis.size !== layout.axis.size) weights = resized(weights, next.axis.size);
    layout = next;
  }
  const power = { re: weights.re.map((weight) => weight * weight), im: weights.im };
  fftInPlace(power);
  const lags = power.re.subarray(0, Math.min(MAX_LAG, power.re.length >> 1));
  const last = lags.findLastIndex((value) => Math.abs(value) > LEAST_CORRELATION * lags[0]);
  return Array.from(lags.subarray(0, last + 1), (value) => value / lags[0]);
}

/**
 * For each FID, the autocorrelation that apodisation and zero filling give to white noise:
 *   ρ(lag) = Re DFT(w²)[lag] / Σ w², where w is the zero-filled product of the windows
 * Its long tail is too weak to be measured in a spectrum, yet it counts in an integral's error.
 * Empty if the data was transformed elsewhere.
 */
export function noiseCorrelations(array: FidArray): (fid: number) => readonly number[] {
  if (array.sourceLayout.axis.domain !== "time") return () => [];
  const windows = array.steps.filter(
    (step): step is ProcessingStep & { kind: "window" } => step.kind === "window",
  );
  const known = new Map<string, number[]>();
  return (fid) => {
    const key = windows.map(({ fids }) => fids[fid]).join();
    const correlation = known.get(key) ?? correlationAfter(array, fid);
    known.set(key, correlation);
    return correlation;
  };
}
