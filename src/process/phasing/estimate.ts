import type { Phase } from "./phase.js";

/**
 * A phase with its uncertainty. The variance at a place x is
 *   pivotVariance + p1Variance·(x − pivot)²
 */
export interface PhaseEstimate extends Phase {
  /** Where the phase is best known, from 0 at the left edge to 1. */
  readonly pivot: number;
  readonly pivotVariance: number;
  /** 0 if p1 was held. */
  readonly p1Variance: number;
}

export const phaseAt = ({ p0, p1 }: Phase, place: number): number => p0 + p1 * place;

export const varianceAt = (estimate: PhaseEstimate, place: number): number =>
  estimate.pivotVariance + estimate.p1Variance * (place - estimate.pivot) ** 2;
