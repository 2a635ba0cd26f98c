// The input and the result rows of one cluster's fit. All is plain data, to cross threads.
import type { NoiseModel } from "../../../../math/solver/correlated-noise.js";
import type { PointSet } from "../../../../math/solver/points.js";
import type { Ellipse } from "./mask.js";
import { SLOT_COUNT, type LineshapeName, type XY } from "./models.js";

export interface PeakStart extends Ellipse {
  readonly fwhm: XY;
}

/** The settings that all clusters share. Planes are counted among those that are fitted. */
export interface ClusterProcedure {
  readonly lineshape: LineshapeName;
  /** By slot: whether the planes keep the value that was fitted to their sum. */
  readonly isFrozen: readonly boolean[];
  /** How far a centre may move, in points. */
  readonly reach: XY;
  readonly referencePlanes: readonly number[];
  /** A reference plane counts only where its largest magnitude in the mask exceeds this. */
  readonly referenceThreshold?: number;
  /** Each plane's noise σ; 0 where it is not known. */
  readonly sigmas: readonly number[];
  /** With the noise's autocorrelation, errors come from the noise; without, from the residual. */
  readonly correlations?: NoiseModel["correlations"];
  readonly isJackknifed: boolean;
}

export interface ClusterJob {
  readonly procedure: ClusterProcedure;
  readonly peaks: readonly PeakStart[];
  readonly points: PointSet;
  /** The values at the points, plane after plane. */
  readonly values: Float32Array;
}

/** The offsets in a row of results. Rows go by jack-knife sample, then by peak, then by plane. */
export const FIELD = {
  /** `parameters` and `errors` take `SLOT_COUNT` entries each. */
  parameters: 0,
  errors: SLOT_COUNT,
  amp: 12,
  ampErr: 13,
  /** The part of `ampErr` that the planes do not share. */
  ampPlaneErr: 14,
  height: 15,
  heightErr: 16,
  rss: 17,
  /** Σ (model − data). */
  residualSum: 18,
  unknowns: 19,
  evaluations: 20,
  points: 21,
  flags: 22,
  sample: 23,
  heightPlaneErr: 24,
  /** The `FractionEffect` of the peak's own fraction; NaN if it has none. */
  fractionSlot: 25,
  fractionSpread: 26,
  ampByFraction: 27,
  heightByFraction: 28,
} as const;
export const FIELD_COUNT = 29;

/** The jack-knife leaves out every tenth point in turn. */
export const JACKKNIFE_STEP = 10;

export function sampleCount(points: PointSet, isJackknifed: boolean): number {
  return 1 + (isJackknifed ? Math.ceil(points.count / JACKKNIFE_STEP) : 0);
}
