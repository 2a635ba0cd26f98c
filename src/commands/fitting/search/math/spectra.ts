import type { Values } from "../../../../math/slab.js";
import { haveSameShifts, type Axis } from "../../../../spectrum/axis.js";

/** By FitNMR's dimension: first the one of the higher frequency, usually ¹H. */
export type Pair<T> = readonly [T, T];

export const DIMENSIONS = [0, 1] as const;

export function byDimension<T>(valueOf: (dimension: 0 | 1) => T): Pair<T> {
  return [valueOf(0), valueOf(1)];
}

export type DecayWindow =
  | { readonly shape: "none" }
  | { readonly shape: "em"; readonly lbHz: number }
  | { readonly shape: "sp"; readonly off: number; readonly end: number; readonly power: 1 | 2 };

/** An axis, with what its acquisition and processing do to a line. */
export interface Dimension {
  readonly axis: Axis;
  readonly window: DecayWindow;
  /** The acquisition time T. */
  readonly seconds: number;
  /** The period of aliasing, in points; absent where a filter keeps aliased lines out. */
  readonly periodPoints?: number;
  /** Whether an aliased line changes sign with each fold. */
  readonly foldsInverted: boolean;
  /**
   * The fraction of points that zero filling leaves independent: min(1, 2·acquired/transformed).
   */
  readonly independentShare: number;
}

/** The fraction of a plane's points that are independent. */
export function independentShare([first, second]: Pair<Dimension>): number {
  return first.independentShare * second.independentShare;
}

/** A real 2D spectrum. A row runs along the first dimension. */
export interface PlaneData {
  readonly name: string;
  readonly axes: Pair<Axis>;
  readonly values: Values;
  /** The noise σ, if enough of the plane is empty to measure it. */
  readonly sigma?: number;
}

export interface Spectrum2D extends PlaneData {
  readonly dimensions: Pair<Dimension>;
}

/** Axes whose points lie further apart than this share of a point are different. */
const POINT_TOLERANCE = 0.01;

export function haveSamePoints(a: Axis, b: Axis): boolean {
  return haveSameShifts(a, b, POINT_TOLERANCE) && Math.abs(a.obsMHz / b.obsMHz - 1) < 1e-4;
}

/** A copy that threads see without copying it again. */
export function sharedCopy(values: Values): Float32Array {
  const copy = new Float32Array(new SharedArrayBuffer(4 * values.length));
  copy.set(values);
  return copy;
}
