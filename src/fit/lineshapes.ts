// Lineshapes of height 1, in points. Widths are full widths at half height.
import type { Span } from "../spectrum/region.js";
import { faddeeva } from "./faddeeva.js";
import type { Lineshape } from "./solver/problem.js";

/** Below exp(−this) a Gaussian is 0, since products of such tails would be slow subnormal numbers. */
const GAUSSIAN_REACH = 100;

/** exp(−ln 2 · squared), where `squared` is the square of the distance in half widths. */
export function gaussianAt(squared: number): number {
  return Math.LN2 * squared > GAUSSIAN_REACH ? 0 : Math.exp(-Math.LN2 * squared);
}

/** (1 − η)·Gaussian + η·Lorentzian, where η is `fixedShare` or else the third parameter. */
function mixture(fixedShare?: number): Lineshape {
  return {
    parameterCount: fixedShare === undefined ? 3 : 2,
    evaluate(parameters, { start, count }, out, at) {
      const width = parameters[1];
      const share = fixedShare ?? parameters[2];
      for (let i = 0; i < count; i++) {
        const u = (2 * (start + i - parameters[0])) / width;
        const gauss = fixedShare === 1 ? 0 : gaussianAt(u * u);
        const lorentz = 1 / (1 + u * u);
        const fall = 2 * u * ((1 - share) * Math.LN2 * gauss + share * lorentz * lorentz);
        out[at + i] = (1 - share) * gauss + share * lorentz;
        out[at + count + i] = (2 * fall) / width;
        out[at + 2 * count + i] = (u * fall) / width;
        if (fixedShare === undefined) out[at + 3 * count + i] = lorentz - gauss;
      }
    },
  };
}

/** Centre, width. */
export const GAUSSIAN = mixture(0);
/** Centre, width. */
export const LORENTZIAN = mixture(1);
/** Centre, width, the Lorentzian share of the height. */
export const PSEUDO_VOIGT = mixture();

const w = new Float64Array(4);

/** Centre, Gaussian width, Lorentzian width. The signs of the widths do not matter. */
export const VOIGT: Lineshape = {
  parameterCount: 3,
  evaluate(parameters, { start, count }, out, at) {
    // A Gaussian part this narrow changes nothing, and keeps z finite.
    const gaussWidth = Math.max(Math.abs(parameters[1]), 1e-9 * Math.abs(parameters[2]));
    const scale = Math.sqrt(Math.LN2) / gaussWidth;
    const y = scale * Math.abs(parameters[2]);
    const byGaussWidth = (parameters[1] < 0 ? 1 : -1) / gaussWidth;
    const byLorentzWidth = parameters[2] < 0 ? -scale : scale;
    faddeeva(0, y, w);
    const top = w[0];
    const topByY = -w[3];
    for (let i = 0; i < count; i++) {
      const x = 2 * scale * (start + i - parameters[0]);
      faddeeva(x, y, w);
      const value = w[0] / top;
      const byX = w[2] / top;
      const byY = (-w[3] - value * topByY) / top;
      out[at + i] = value;
      out[at + count + i] = -2 * scale * byX;
      out[at + 2 * count + i] = byGaussWidth * (x * byX + y * byY);
      out[at + 3 * count + i] = byLorentzWidth * byY;
    }
  },
};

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

/** A lineshape of which only the values are known; its derivatives are central differences. */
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
