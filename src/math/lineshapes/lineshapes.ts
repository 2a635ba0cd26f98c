// Lineshapes of height 1, with d = point − centre. Widths are in points, and are full widths at
// half height (FWHM).
import type { Span } from "../slab.js";
import type { Lineshape } from "../solver/problem.js";
import { mixedShape } from "./mixed-line.js";
import { voigtShape } from "./voigt-line.js";

/** FWHM/σ of a Gaussian: 2·√(2·ln2) ≈ 2.3548. */
export const GAUSSIAN_FWHM_PER_SIGMA = 2 * Math.sqrt(2 * Math.LN2);

/** exp(−4·ln2·d²/FWHM²). Parameters: centre, FWHM. */
export const GAUSSIAN = mixedShape({ widths: "full", unit: "height", share: "all gaussian" });
/**
 * 1/(1 + 4d²/FWHM²). Parameters: centre, FWHM. As the usual shape of 1D lines, it has a loop of its
 * own, twice as fast as that of `mixedShape`.
 */
export const LORENTZIAN: Lineshape = {
  parameterCount: 2,
  evaluate(parameters, { start, count }, out, at) {
    const perWidth = 1 / parameters[1];
    for (let i = 0, centre = parameters[0]; i < count; i++) {
      const u = 2 * perWidth * (start + i - centre);
      const lorentz = 1 / (1 + u * u);
      const fall = 2 * perWidth * u * lorentz * lorentz;
      out[at + i] = lorentz;
      out[at + count + i] = 2 * fall;
      out[at + 2 * count + i] = u * fall;
    }
  },
};

/**
 * η·Lorentzian + (1 − η)·Gaussian. Parameters: centre, FWHM, Lorentzian fraction η of the height.
 */
export const PSEUDO_VOIGT = mixedShape({ widths: "full", unit: "height", share: "lorentzian" });

/**
 * Re w(d + iy), where w is the Faddeeva function; not scaled to height 1. Parameters: centre, y.
 */
export const FADDEEVA = voigtShape(2, (parameters, line) => {
  line.set(1, 1, parameters[1]);
  line.setRates(1, 0, 0, 1);
});

const AT_CENTRE = { start: 0, count: 1 };
const centred = new Float64Array(2);
const top = new Float64Array(3);

/**
 * Re w(x + iy)/Re w(iy), with x = 2·√ln2·d/G and y = √ln2·L/G. Parameters: centre, Gaussian FWHM G,
 * Lorentzian FWHM L. The signs of the widths do not matter.
 */
export const VOIGT = voigtShape(3, (parameters, line) => {
  // A Gaussian part this narrow changes nothing, and keeps z finite.
  const gaussWidth = Math.max(Math.abs(parameters[1]), 1e-9 * Math.abs(parameters[2]));
  const scale = Math.sqrt(Math.LN2) / gaussWidth;
  const y = (centred[1] = scale * Math.abs(parameters[2]));
  FADDEEVA.evaluate(centred, AT_CENTRE, top, 0, true);
  const factorByY = -top[2] / top[0];
  const scaleByGauss = (parameters[1] < 0 ? 1 : -1) / gaussWidth;
  const yByLorentz = parameters[2] < 0 ? -scale : scale;
  line.set(1 / top[0], 2 * scale, y);
  line.setRates(1, factorByY * y * scaleByGauss, scaleByGauss, y * scaleByGauss);
  line.setRates(2, factorByY * yByLorentz, 0, yByLorentz);
});

/** For an axis of planes: 1 at point 0, and a factor of its own at each further point. */
export function scaleShape(length: number): Lineshape {
  return {
    parameterCount: length - 1,
    evaluate(parameters, { start, count }, out, at) {
      out.fill(0, at, at + length * count);
      for (let i = 0; i < count; i++) {
        const point = start + i;
        out[at + i] = point === 0 ? 1 : parameters[point - 1];
        if (point > 0) out[at + point * count + i] = 1;
      }
    },
  };
}

/** A lineshape from a function that gives only values; derivatives are central differences. */
export function numericShape(
  parameterCount: number,
  valuesOf: (parameters: Float64Array, span: Span) => ArrayLike<number>,
): Lineshape {
  return {
    parameterCount,
    evaluate(parameters, span, out, at, wantsDerivatives) {
      out.set(valuesOf(parameters, span), at);
      for (let k = 0; wantsDerivatives && k < parameterCount; k++) {
        const value = parameters[k];
        const step = 1e-6 * Math.max(Math.abs(value), 1e-3);
        const first = at + (k + 1) * span.count;
        parameters[k] = value + step;
        out.set(valuesOf(parameters, span), first);
        parameters[k] = value - step;
        const below = valuesOf(parameters, span);
        parameters[k] = value;
        for (let i = 0; i < span.count; i++) {
          const above = out[first + i];
          // At the edge of a function's domain only one side exists.
          if (!Number.isFinite(below[i])) out[first + i] = (above - out[at + i]) / step;
          else if (!Number.isFinite(above)) out[first + i] = (out[at + i] - below[i]) / step;
          else out[first + i] = (above - below[i]) / (2 * step);
        }
      }
    },
  };
}
