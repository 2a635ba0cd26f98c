/** What one part of a spectrum says about the phase at one place. */
export interface PhaseReading {
  readonly source: "peaks" | "baseline";
  /** Its position in the spectrum, from 0 at the left edge to 1. */
  readonly place: number;
  /** All lines within this distance of that place count towards it. */
  readonly reach: number;
  /** The phase correction that makes the signal there absorptive and positive. */
  readonly degrees: number;
  /** The standard error that comes of noise, which averages out over the spectra of an array. */
  readonly noiseDegrees: number;
  /** The standard error that comes of neighbours, lineshape and baseline, which does not. */
  readonly biasDegrees: number;
  readonly area: number;
}

/** No reading is trusted further than this, so that one strong peak cannot outvote the rest. */
export const LEAST_BIAS_DEGREES = 0.5;

export const errorOf = ({ noiseDegrees, biasDegrees }: PhaseReading): number =>
  Math.sqrt(noiseDegrees ** 2 + biasDegrees ** 2);
