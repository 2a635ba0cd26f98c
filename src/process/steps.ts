import { mean } from "d3-array";
import { UserError } from "../base/errors.js";
import {
  copyOf,
  part,
  resized,
  rotateInPlace,
  scaleInPlace,
  type ComplexArray,
} from "../math/complex.js";
import type { Span } from "../math/slab.js";
import { pointToPpm, ppmPerPoint, type Axis } from "../spectrum/axis.js";
import { subtractBaseline, type Baseline } from "./baseline.js";
import { phaseInPlace, type Phase } from "./phasing/phase.js";
import { extended, type ExtendedEnd, type Prediction } from "./prediction/extend.js";
import { removeSolvent, type SolventFilter } from "./solvent.js";
import {
  advanceInPlace,
  carrierPoint,
  lengthAsNmrpy,
  lengthWithoutDelay,
  transformInPlace,
  withoutDelay,
  withoutDelayAsNmrpy,
  type Sense,
} from "./transform.js";
import { windowWeights, type WindowFunction } from "./windows.js";

/** The most points in one FID or spectrum. An FFT of this length needs up to 250 MB. */
export const MAX_POINTS = 2 ** 21;

/** By FID number. A FID without an entry is left as it is. */
export type ByFid<T> = Readonly<Partial<Record<number, T>>>;

export function byFid<T>(
  fids: readonly number[],
  valueOf: (fid: number, at: number) => T,
): ByFid<T> {
  return Object.fromEntries(fids.map((fid, at) => [fid, valueOf(fid, at)]));
}

/** Linear prediction coefficients, as plain data. */
interface StoredCoefficients {
  readonly re: readonly number[];
  readonly im: readonly number[];
}

/** How prediction coefficients were found: from the FID's point `start` on, with these settings. */
interface CoefficientFit {
  readonly start: number;
  readonly prediction: Prediction;
}

/**
 * One processing operation, as plain data. It holds the results of any search, such as phases or
 * prediction coefficients, so repeating it is cheap.
 */
export type ProcessingStep =
  | { readonly kind: "window"; readonly window: WindowFunction; readonly fids: ByFid<true> }
  | { readonly kind: "resize"; readonly points: number }
  | { readonly kind: "removeFilter"; readonly method: "exact" | "nmrpy" }
  | { readonly kind: "removeOffset" }
  /** Drops the first points and adds as many zeros at the end; if negative, puts zeros first. */
  | { readonly kind: "shift"; readonly points: number }
  /** Moves all lines of a FID towards higher shifts. */
  | { readonly kind: "modulate"; readonly hz: number }
  | { readonly kind: "removeSolvent"; readonly filter: SolventFilter; readonly start: number }
  | {
      readonly kind: "predict";
      readonly filters: ByFid<StoredCoefficients>;
      readonly points: number;
      readonly end: ExtendedEnd;
      readonly fitted?: CoefficientFit;
    }
  | {
      readonly kind: "repair";
      readonly filters: ByFid<StoredCoefficients>;
      readonly points: number;
      readonly fitted?: CoefficientFit;
    }
  | { readonly kind: "transform"; readonly firstPoint: number }
  | { readonly kind: "phase"; readonly phases: ByFid<Phase> }
  | { readonly kind: "reverse" }
  | { readonly kind: "crop"; readonly span: Span }
  | { readonly kind: "real" }
  | { readonly kind: "magnitude"; readonly power: number }
  | { readonly kind: "scale"; readonly factors: ByFid<number> }
  | { readonly kind: "slide"; readonly shiftsPpm: ByFid<number> }
  | ({ readonly kind: "baseline"; readonly fids: ByFid<true> } & Baseline)
  | { readonly kind: "keep"; readonly fids: readonly number[] }
  | { readonly kind: "times"; readonly minutes: ByFid<number> };

/** What all FIDs of an array have in common at some stage. */
export interface FidLayout {
  readonly axis: Axis;
  readonly sense: Sense;
  /** The digital filter's group delay in complex points, or 0 once it has been removed. */
  readonly delayPoints: number;
  /** The length without zero filling. A cropped spectrum has its share of it. */
  readonly signalPoints: number;
  /** The FIDs that are left, by their rows in the source. */
  readonly fids: readonly number[];
  /** The time at the middle of each FID's acquisition. */
  readonly minutes: ByFid<number>;
}

export function layoutAfter(layout: FidLayout, step: ProcessingStep): FidLayout {
  const { axis, delayPoints, signalPoints } = layout;
  const sized = (size: number, signal: number): FidLayout => ({
    ...layout,
    axis: { ...axis, size },
    signalPoints: Math.min(size, signal),
  });
  switch (step.kind) {
    case "resize":
      return sized(step.points, signalPoints);
    case "predict":
      return sized(axis.size + step.points, signalPoints + step.points);
    case "shift":
      return sized(axis.size + Math.max(0, -step.points), signalPoints - step.points);
    case "removeFilter": {
      const shortened = step.method === "exact" ? lengthWithoutDelay : lengthAsNmrpy;
      const [size, signal] = [axis.size, signalPoints].map((n) => shortened(n, delayPoints));
      return { ...sized(size, signal), delayPoints: 0 };
    }
    case "transform": {
      // With an odd length the carrier's point lies half a point from the middle.
      const offset = carrierPoint(axis.size, layout.sense) - axis.size / 2;
      const firstPpm = axis.firstPpm + offset * ppmPerPoint(axis);
      return { ...layout, axis: { ...axis, domain: "frequency", firstPpm }, delayPoints: 0 };
    }
    case "crop": {
      const { start, count: size } = step.span;
      const [swHz, firstPpm] = [(axis.swHz * size) / axis.size, pointToPpm(axis, start)];
      return {
        ...layout,
        axis: { ...axis, size, swHz, firstPpm, isCropped: true },
        signalPoints: Math.floor((signalPoints * size) / axis.size),
      };
    }
    case "real":
    case "magnitude":
      return { ...layout, axis: { ...axis, imaginary: "none" } };
    case "keep":
      return { ...layout, fids: step.fids };
    case "times":
      return { ...layout, minutes: step.minutes };
    default:
      return layout;
  }
}

/** A FID or its spectrum. Real data has an empty `im`. */
export type FidRow = ComplexArray;

export const NO_IMAGINARY = new Float64Array(0);

/** All FIDs of a pass share one window, so the last one is kept. */
let lastWindow: { step: ProcessingStep; weights: Float64Array } | undefined;

function weightsOf(
  step: ProcessingStep & { kind: "window" },
  { axis, delayPoints }: FidLayout,
): Float64Array {
  if (lastWindow?.step !== step)
    lastWindow = { step, weights: windowWeights(step.window, axis.size, axis.swHz, delayPoints) };
  return lastWindow.weights;
}

/** A larger apodisation weight would push the data past the range of float32. */
const LARGEST_WEIGHT = 1e15;

export function checkWindow({ axis, delayPoints }: FidLayout, window: WindowFunction): void {
  const weights = windowWeights(window, axis.size, axis.swHz, delayPoints);
  if (!weights.every((weight) => weight < LARGEST_WEIGHT))
    throw new UserError(
      `this window grows beyond ${LARGEST_WEIGHT.toExponential()}`,
      "use an -lb nearer to 0",
    );
  if (weights.every((weight) => weight === 0))
    throw new UserError("this window is zero everywhere");
}

function multiplyInPlace(values: Float64Array, weights: Float64Array): void {
  for (let i = 0; i < values.length; i++) values[i] *= weights[i];
}

/** DC offset correction: subtracts the mean of the last quarter of the FID. */
function removeOffset(values: Float64Array): void {
  const offset = mean(values.subarray(Math.floor(0.75 * values.length))) ?? 0;
  for (let i = 0; i < values.length; i++) values[i] -= offset;
}

/**
 * Circular shift of a spectrum towards higher ppm, by a linear phase on its FID. The FID of real
 * data lies on both sides of time zero, and that of complex data on the side that `sense` gives.
 */
function shiftedSpectrum(row: FidRow, points: number, sense: Sense): FidRow {
  const moved = resized(row, row.re.length);
  advanceInPlace(moved, points, row.im.length === 0 ? undefined : sense);
  return row.im.length === 0 ? { re: moved.re, im: NO_IMAGINARY } : moved;
}

const arrayOfFilter = ({ re, im }: StoredCoefficients): ComplexArray => ({
  re: Float64Array.from(re),
  im: Float64Array.from(im),
});

/** Truncates or zero-fills, in place if the buffer is long enough and not much longer. */
function withLength(values: Float64Array, length: number): Float64Array {
  const room = (values.buffer.byteLength - values.byteOffset) / Float64Array.BYTES_PER_ELEMENT;
  if (length <= room && room <= 4 * length)
    return new Float64Array(values.buffer, values.byteOffset, length).fill(0, values.length);
  const result = new Float64Array(length);
  result.set(values.subarray(0, length));
  return result;
}

function shiftedFid(values: Float64Array, points: number): Float64Array {
  const result = new Float64Array(values.length + Math.max(0, -points));
  result.set(values.subarray(Math.max(0, points)), Math.max(0, -points));
  return result;
}

/** How fast a line turns in the FID, given its offset from the carrier towards higher shifts. */
function radiansPerPoint({ sense, axis }: FidLayout, offsetHz: number): number {
  return (2 * Math.PI * sense * offsetHz) / axis.swHz;
}

/** Applies one step to one FID, in place where possible. `layout` is that before the step. */
export function applyStep(
  row: FidRow,
  fid: number,
  step: ProcessingStep,
  layout: FidLayout,
): FidRow {
  const parts = row.im.length === 0 ? [row.re] : [row.re, row.im];
  switch (step.kind) {
    case "window":
      if (step.fids[fid]) for (const part of parts) multiplyInPlace(part, weightsOf(step, layout));
      return row;
    case "resize":
      return { re: withLength(row.re, step.points), im: withLength(row.im, step.points) };
    case "removeFilter":
      return (step.method === "exact" ? withoutDelay : withoutDelayAsNmrpy)(
        row,
        layout.delayPoints,
      );
    case "removeOffset":
      parts.forEach(removeOffset);
      return row;
    case "shift":
      return { re: shiftedFid(row.re, step.points), im: shiftedFid(row.im, step.points) };
    case "modulate":
      rotateInPlace(row, 0, radiansPerPoint(layout, step.hz));
      return row;
    case "removeSolvent": {
      const signal = part(row, step.start, layout.signalPoints);
      removeSolvent(signal, step.filter, radiansPerPoint(layout, step.filter.offsetHz));
      return row;
    }
    case "predict": {
      const filter = step.filters[fid];
      return filter ? extended(row, arrayOfFilter(filter), step.points, step.end) : row;
    }
    case "repair": {
      const filter = step.filters[fid];
      if (!filter) return row;
      return extended(part(row, step.points), arrayOfFilter(filter), step.points, "before");
    }
    case "transform":
      for (const part of parts) part[0] *= step.firstPoint;
      return transformInPlace(row, layout.sense, layout.delayPoints);
    case "phase": {
      const phase = step.phases[fid];
      if (phase) phaseInPlace(row, phase);
      return row;
    }
    case "reverse":
      // A mirrored line's dispersion has the other sign.
      for (const part of parts) part.reverse();
      scaleInPlace(row.im, -1);
      return row;
    case "crop":
      return copyOf(part(row, step.span.start, step.span.start + step.span.count));
    case "magnitude": {
      const re = row.re.map((real, i) => (real ** 2 + row.im[i] ** 2) ** (step.power / 2));
      return { re, im: NO_IMAGINARY };
    }
    case "real":
      return { re: row.re, im: NO_IMAGINARY };
    case "scale":
      for (const part of parts) scaleInPlace(part, step.factors[fid] ?? 1);
      return row;
    case "slide": {
      const shiftPpm = step.shiftsPpm[fid];
      return shiftPpm
        ? shiftedSpectrum(row, shiftPpm / ppmPerPoint(layout.axis), layout.sense)
        : row;
    }
    case "baseline":
      if (step.fids[fid]) subtractBaseline(row.re, step);
      return row;
    default:
      return row;
  }
}
