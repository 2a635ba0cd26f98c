// Pseudo-Voigt lineshapes: one loop for every weighted sum of a Gaussian and a Lorentzian. The
// original programs differ only in what their parameters mean.
import type { Lineshape } from "../solver/problem.js";

/** Areas of lines of height 1 and FWHM 1: ½·√(π/ln2) for a Gaussian, π/2 for a Lorentzian. */
export const GAUSSIAN_AREA = Math.sqrt(Math.PI / Math.LN2) / 2;
export const LORENTZIAN_AREA = Math.PI / 2;

/** Below exp(−this) a Gaussian is 0, since products of such tails would be slow subnormal numbers. */
const GAUSSIAN_REACH = 100;

export interface MixedForm {
  /** One FWHM, one half width at half height, or a Lorentzian and then a Gaussian FWHM. */
  readonly widths: "full" | "half" | "separate";
  /**
   * Whether each part is normalised to unit height or unit area. Unit area needs a single width.
   */
  readonly unit: "height" | "area";
  /** The part whose fraction is the last parameter; "all gaussian" has no such parameter. */
  readonly share: "lorentzian" | "gaussian" | "all gaussian";
}

/**
 * η·L + (1 − η)·G, with L = 1/(1 + u²) and G = exp(−ln2·u²), where u is the distance from the
 * centre in that part's half widths and η is the Lorentzian fraction. For unit area, each part is
 * divided by its own area. Parameters: the centre and the width or widths, in points, then the
 * fraction.
 */
export function mixedShape({ widths, unit, share }: MixedForm): Lineshape {
  const widthCount = widths === "separate" ? 2 : 1;
  const halfWidths = widths === "half" ? 1 : 2;
  const isByArea = unit === "area";
  const hasShare = share !== "all gaussian";
  const isOfGaussian = share.endsWith("gaussian");
  return {
    parameterCount: 1 + widthCount + Number(hasShare),
    evaluate(parameters, { start, count }, out, at) {
      const centre = parameters[0];
      const uPerPoint = halfWidths / parameters[1];
      const vPerPoint = halfWidths / parameters[widthCount];
      const lorentzTop = isByArea ? uPerPoint / (2 * LORENTZIAN_AREA) : 1;
      const gaussTop = isByArea ? vPerPoint / (2 * GAUSSIAN_AREA) : 1;
      const named = hasShare ? parameters[1 + widthCount] : 1;
      const lorentzShare = isOfGaussian ? 1 - named : named;
      const gaussShare = isOfGaussian ? named : 1 - named;
      const fallByWidth = isByArea ? 1 / parameters[1] : 0;
      const halfPerWidth = 1 / halfWidths;
      for (let i = 0, to = at; i < count; i++, to++) {
        // Distances in half widths.
        const u = (start + i - centre) * uPerPoint;
        const v = (start + i - centre) * vPerPoint;
        const inverse = 1 / (1 + u * u);
        const exponent = Math.LN2 * v * v;
        const lorentz = lorentzTop * inverse;
        const gauss = exponent > GAUSSIAN_REACH ? 0 : gaussTop * Math.exp(-exponent);
        const value = lorentzShare * lorentz + gaussShare * gauss;
        const lorentzFall = 2 * uPerPoint * lorentzShare * u * lorentz * inverse;
        const gaussFall = 2 * Math.LN2 * vPerPoint * gaussShare * v * gauss;
        out[to] = value;
        out[to + count] = lorentzFall + gaussFall;
        if (widthCount === 2) {
          out[to + 2 * count] = halfPerWidth * u * lorentzFall;
          out[to + 3 * count] = halfPerWidth * v * gaussFall;
        } else
          out[to + 2 * count] = halfPerWidth * u * (lorentzFall + gaussFall) - fallByWidth * value;
        if (hasShare)
          out[to + (2 + widthCount) * count] = isOfGaussian ? gauss - lorentz : lorentz - gauss;
      }
    },
  };
}
