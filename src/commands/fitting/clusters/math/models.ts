// peakipy's lineshapes. A peak is amp·P(x)·P(y), and each profile P has unit area, so amp is the
// volume in intensity × points².
import { GAUSSIAN_FWHM_PER_SIGMA } from "../../../../math/lineshapes/lineshapes.js";
import { mixedShape } from "../../../../math/lineshapes/mixed-line.js";
import { voigtShape } from "../../../../math/lineshapes/voigt-line.js";
import type { Lineshape, Peak } from "../../../../math/solver/problem.js";

/** X is the direct axis (w2, columns) and Y the indirect one (w1, rows). */
export interface XY {
  readonly x: number;
  readonly y: number;
}

/**
 * (1 − f)·G + f·L at a distance d from the centre, where
 *   G = √(ln2/π)/σ·exp(−ln2·d²/σ²) and L = σ/(π·(d² + σ²))
 * Parameters: centre, half width at half height σ, and the Lorentzian fraction f of the area.
 */
export const UNIT_PSEUDO_VOIGT = mixedShape({ widths: "half", unit: "area", share: "lorentzian" });

/**
 * Re w((d + iσ)/(σ·√2))/(σ·√(2π)), where w is the Faddeeva function. Parameters: centre, and σ,
 * which is both the Gaussian's standard deviation and the Lorentzian's half width γ.
 */
export const UNIT_VOIGT = voigtShape(2, (parameters, line) => {
  const perSigma = 1 / parameters[1];
  line.set(perSigma / Math.sqrt(2 * Math.PI), perSigma * Math.SQRT1_2, Math.SQRT1_2);
  line.setRates(1, -perSigma, -perSigma, 0);
});

/** Where each parameter stands among the `SLOT_COUNT` of one peak. */
export const SLOT = { centerX: 0, centerY: 1, sigmaX: 2, sigmaY: 3, fractionX: 4, fractionY: 5 };
export const SLOT_COUNT = 6;

export interface PeakModel {
  readonly shape: Lineshape;
  readonly fwhmPerSigma: number;
  /** The names of the fraction's columns: one for both axes, or one for each. */
  readonly fractionNames: readonly string[];
  /** Each fraction's value, where it is not fitted. */
  readonly fixedFractions: readonly (number | undefined)[];
}

function mixed(...fixedFractions: (number | undefined)[]): PeakModel {
  const fractionNames = fixedFractions.length > 1 ? ["fraction_x", "fraction_y"] : ["fraction"];
  return { shape: UNIT_PSEUDO_VOIGT, fwhmPerSigma: 2, fractionNames, fixedFractions };
}

export const LINESHAPE_NAMES = ["PV", "G", "L", "V", "PV_PV", "G_L", "PV_G", "PV_L"] as const;
export type LineshapeName = (typeof LINESHAPE_NAMES)[number];

export const PEAK_MODELS: Readonly<Record<LineshapeName, PeakModel>> = {
  PV: mixed(undefined),
  G: mixed(0),
  L: mixed(1),
  // The fraction plays no part. Olivero and Longbothum's FWHM is 0.5346·L + √(0.2166·L² + G²); with
  // L = 2σ and G = 2.3548·σ, that is 3.6013·σ.
  V: {
    ...mixed(0.5),
    shape: UNIT_VOIGT,
    fwhmPerSigma: 0.5346 * 2 + Math.sqrt(0.2166 * 4 + GAUSSIAN_FWHM_PER_SIGMA ** 2),
  },
  PV_PV: mixed(undefined, undefined),
  G_L: mixed(0, 1),
  PV_G: mixed(undefined, 0),
  PV_L: mixed(undefined, 1),
};

/** The names of a model's parameters, by slot. */
export function parameterNames(model: PeakModel): string[] {
  return ["center_x", "center_y", "sigma_x", "sigma_y", ...model.fractionNames];
}

/** The solver's description of the `index`-th peak of a cluster. */
export function peakOf({ shape, fractionNames }: PeakModel, index: number): Peak {
  const at = index * SLOT_COUNT;
  const y = [at + SLOT.centerY, at + SLOT.sigmaY];
  const x = [at + SLOT.centerX, at + SLOT.sigmaX];
  if (shape.parameterCount > 2) {
    y.push(at + SLOT.fractionX + fractionNames.length - 1);
    x.push(at + SLOT.fractionX);
  }
  return { parameters: [y, x] };
}

const AT_CENTRE = { start: 0, count: 1 };
const centred = new Float64Array(3);
const tops = new Float64Array(8);

/**
 * A peak's height at unit volume, Px(0)·Py(0). Its derivative by each slot is added to `gradient`.
 */
export function unitHeight(
  { shape }: PeakModel,
  { parameters: axes }: Peak,
  values: Float64Array,
  gradient?: Float64Array,
): number {
  for (let axis = 0; axis < 2; axis++) {
    for (let k = 1; k < shape.parameterCount; k++) centred[k] = values[axes[axis][k]];
    shape.evaluate(centred, AT_CENTRE, tops, 4 * axis, true);
  }
  for (let axis = 0; gradient && axis < 2; axis++)
    for (let k = 1; k < shape.parameterCount; k++)
      gradient[axes[axis][k] % SLOT_COUNT] += tops[4 * axis + k + 1] * tops[4 - 4 * axis];
  return tops[0] * tops[4];
}
