import { scaleInPlace } from "../../../../math/complex.js";
import {
  GAUSSIAN_AREA,
  LORENTZIAN_AREA,
  mixedShape,
} from "../../../../math/lineshapes/mixed-line.js";
import type { Span } from "../../../../math/slab.js";

/**
 * Centre, Lorentzian FWHM and Gaussian FWHM, in points; then the Gaussian fraction of the height.
 */
export type LineParameters = readonly [number, number, number, number];

/**
 * NMRPy's line of height 1, at a distance d from its centre, with the Gaussian fraction f:
 *   f·exp(−4·ln2·d²/G²) + (1 − f)/(1 + 4d²/L²), where G and L are the two FWHM
 */
export const MIXED_LINE = mixedShape({ widths: "separate", unit: "height", share: "gaussian" });

export function lineValues(parameters: LineParameters, height: number, span: Span): Float64Array {
  const out = new Float64Array(5 * span.count);
  MIXED_LINE.evaluate(Float64Array.from(parameters), span, out, 0, false);
  const values = out.slice(0, span.count);
  scaleInPlace(values, height);
  return values;
}

/** A property of a line, with its derivatives by the four parameters. */
export interface ValueWithGradient {
  readonly value: number;
  readonly gradient: readonly number[];
}

/** The integral of a line of height 1, in points: (1 − f)·(π/2)·L + f·½·√(π/ln2)·G. */
export function areaOf([, lorentzWidth, gaussWidth, share]: LineParameters): ValueWithGradient {
  const [lorentz, gauss] = [LORENTZIAN_AREA * lorentzWidth, GAUSSIAN_AREA * gaussWidth];
  return {
    value: (1 - share) * lorentz + share * gauss,
    gradient: [0, (1 - share) * LORENTZIAN_AREA, share * GAUSSIAN_AREA, gauss - lorentz],
  };
}

/**
 * The FWHM of the mixture, by bisection between those of its parts. Its gradient follows by
 * implicit differentiation.
 */
export function widthOf([, lorentzWidth, gaussWidth, share]: LineParameters): ValueWithGradient {
  if (share === 0) return { value: lorentzWidth, gradient: [0, 1, 0, 0] };
  const out = new Float64Array(5);
  const parameters = Float64Array.of(0, lorentzWidth, gaussWidth, share);
  let [low, high] = [Math.min(lorentzWidth, gaussWidth), Math.max(lorentzWidth, gaussWidth)];
  for (let round = 0; round < 52; round++) {
    const middle = (low + high) / 2;
    parameters[0] = -middle / 2;
    MIXED_LINE.evaluate(parameters, { start: 0, count: 1 }, out, 0, true);
    if (out[0] > 0.5) low = middle;
    else high = middle;
  }
  return { value: low, gradient: [0, ...out.subarray(2).map((slope) => (2 * slope) / out[1])] };
}
