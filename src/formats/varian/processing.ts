// The processing parameters in procpar.
import { parseDecimal } from "../../base/numbers.js";
import type { Quadrature } from "../../spectrum/acquisition.js";
import type { Procpar } from "./parameters.js";

const PROCESSING = [
  ...["lsfid", "phfid", "lsfrq", "dcrmv", "ssfilter", "ssntaps", "ssorder", "sslsfrq"],
  ...["proc", "lpopt", "lpfilt", "lpnupts", "strtlp", "lpext", "strtext", "downsamp"],
  ...["lb", "gf", "gfs", "sb", "sbs", "awc", "sa", "sas", "fpmult", "fn"],
  ...["rp", "lp", "dmg", "lvl", "tlt"],
];

/** The active parameters, in the form of `Acquisition.stored`. */
export function storedProcessingIn(procpar: Procpar): Record<string, number> {
  const entries = PROCESSING.filter((name) => procpar.isActive(name)).flatMap((name) =>
    procpar.list(name).map((text, index): [string, number] => {
      const [key, value] = [index === 0 ? name : `${name}[${index}]`, parseDecimal(text)];
      return value === undefined ? [`${key}=${text}`, 1] : [key, value];
    }),
  );
  // One name in wtfile is a switch, not a file.
  const hasOwnWindow = (procpar.text("wtfile") ?? "noCtScaling") !== "noCtScaling";
  return { ...Object.fromEntries(entries), ...(hasOwnWindow && { wtfile: 1 }) };
}

/** What VnmrJ uses for hypercomplex data where f1coef is empty: the second row is negated. */
const USUAL_COEFFICIENTS = [1, 0, 0, 0, 0, 0, -1, 0];
const TPPI_PHASE = 3;

/** The quadrature of indirect axis 1, 2 or 3, whose parameter `phase` may take two values. */
export function indirectQuadrature(
  procpar: Procpar,
  index: number,
  phase: string,
  isPaired: boolean,
): Quadrature {
  if (!isPaired)
    return { mode: procpar.pick([phase])[phase] === TPPI_PHASE ? "tppi" : "magnitude" };
  const words = procpar.text(`f${index}coef`)?.split(/[\s,]+/) ?? [];
  const given = words.flatMap((word) => parseDecimal(word) ?? []);
  const isWhole = given.length === USUAL_COEFFICIENTS.length;
  return { mode: "states", pairWeights: isWhole ? given : USUAL_COEFFICIENTS };
}
