// Time-domain solvent suppression: subtracts the slowly varying part of a FID (Marion, Ikura and Bax).
import { rotateInPlace, type ComplexArray } from "../math/complex.js";
import { convolveSymmetric } from "../math/fft.js";
import { fitPolynomial, placesOf, subtractInPlace } from "./baseline.js";

export type LowPass =
  /** Bruker's: weights exp(−4k²/reach²) for |k| ≤ reach, continued as straight lines at the ends. */
  | { readonly shape: "gauss"; readonly reach: number }
  /**
   * VnmrJ's: sinc(π·k/decimation) times a Blackman window, for |k| ≤ reach. At the ends it uses the
   * weights that still have a point.
   */
  | { readonly shape: "sinc"; readonly reach: number; readonly decimation: number };

/** The solvent's signal is the FID after the low-pass filter, the polynomial fit, or both in turn. */
export interface SolventFilter {
  /** From the carrier to the solvent's line, positive towards higher shifts. */
  readonly offsetHz: number;
  readonly lowPass?: LowPass;
  readonly degree?: number;
}

function weightOf(lowPass: LowPass, k: number): number {
  if (k === 0) return 1;
  const x = k / lowPass.reach;
  if (lowPass.shape === "gauss") return Math.exp(-4 * x * x);
  const angle = (Math.PI * k) / lowPass.decimation;
  const blackman = 0.42 + 0.5 * Math.cos(Math.PI * x) + 0.08 * Math.cos(2 * Math.PI * x);
  return (Math.sin(angle) / angle) * blackman;
}

function smoothed(values: Float64Array, lowPass: LowPass): Float64Array {
  const { length } = values;
  const reach = Math.min(lowPass.reach, length >> 2);
  const weights = Array.from({ length: reach + 1 }, (_, k) => weightOf({ ...lowPass, reach }, k));
  const totals = convolveSymmetric(new Float64Array(length).fill(1), weights);
  const means = convolveSymmetric(values, weights).map((value, n) => value / totals[n]);
  if (lowPass.shape === "sinc") return means;
  const last = length - 1 - reach;
  for (let k = 1; k <= reach; k++) {
    means[reach - k] = means[reach] + (k / reach) * (means[reach] - means[2 * reach]);
    means[last + k] = means[last] + (k / reach) * (means[last] - means[last - reach]);
  }
  return means;
}

/** Filters in place. `radiansPerPoint` is how fast the solvent's line turns. */
export function removeSolvent(
  signal: ComplexArray,
  { lowPass, degree }: SolventFilter,
  radiansPerPoint: number,
): void {
  const places = placesOf(signal.re.length);
  rotateInPlace(signal, 0, -radiansPerPoint);
  for (const values of [signal.re, signal.im]) {
    const slow = lowPass ? smoothed(values, lowPass) : values;
    subtractInPlace(
      values,
      degree === undefined ? slow : fitPolynomial(places, slow, degree)(places),
    );
  }
  rotateInPlace(signal, 0, radiansPerPoint);
}
