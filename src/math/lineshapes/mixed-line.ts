// The one loop for every sum of a Gaussian and a Lorentzian. The original programs differ only in
// what their parameters mean.
import type { Lineshape } from "../solver/problem.js";

/** Under lines of height 1 and full width 1. */
export const GAUSSIAN_AREA = Math.sqrt(Math.PI / Math.LN2) / 2;
export const LORENTZIAN_AREA = Math.PI / 2;

/** Below exp(−this) a Gaussian is 0, since products of such tails would be slow subnormal numbers. */
const GAUSSIAN_REACH = 100;

export interface MixedForm {
  /** One width at half height, full or half; or a full width for the Lorentzian and then one for the Gaussian. */
  readonly widths: "full" | "half" | "separate";
  /** What is 1 for the whole line, and what the share is a share of. An area needs one width. */
  readonly unit: "height" | "area";
  /** The part whose share the last parameter is, or else the only part. */
  readonly share: "lorentzian" | "gaussian" | "all gaussian";
}

/** Its parameters are the centre, the widths and the share, in points. */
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
