// Linear prediction (LP): forward, backward and forward-backward extrapolation of a FID.
import { UserError } from "../../base/errors.js";
import {
  addMultiple,
  inverse,
  magnitude,
  resized,
  reversed,
  scaled,
  zeros,
  type Complex,
  type ComplexArray,
} from "../../math/complex.js";
import type { Poll } from "../../math/complex-least-squares.js";
import { fitRoots, seriesToFit, type LpDirection, type LpSettings } from "./model.js";
import { filterOfRoots, rootsOfFilter } from "./roots.js";

export type ExtendedEnd = "after" | "before";

export interface Prediction extends LpSettings {
  /** With two letters, both directions are fitted and averaged, in terms of the first. */
  readonly mode: LpDirection | "fb" | "bf";
  readonly append: ExtendedEnd;
  /** The roots to stabilise: `incr` has |z| > 1 and `decr` |z| < 1, in the direction fitted. */
  readonly badRoots: "auto" | "incr" | "decr" | "none";
  /** `on` moves a bad root z to z/|z|; `reflect` reflects it in the unit circle, to z/|z|². */
  readonly fixMode: "on" | "reflect";
}

function stabilisedRoots(
  roots: readonly Complex[],
  { mode, badRoots, fixMode }: Prediction,
): Complex[] {
  const bad = badRoots === "auto" ? (mode.startsWith("f") ? "incr" : "decr") : badRoots;
  return roots.map((root) => {
    const size = magnitude(root);
    const isBad = bad === "incr" ? size > 1 : bad === "decr" && size < 1;
    return isBad ? scaled(root, size ** (fixMode === "on" ? -1 : -2)) : root;
  });
}

/**
 * The linear prediction coefficients a[k] of x[n + m] = Σ a[k]·x[n + k], where m is the order and n
 * counts towards the end to be extended.
 */
export function predictionFilter(
  trace: ComplexArray,
  prediction: Prediction,
  poll: Poll,
): ComplexArray {
  const { mode, order, append } = prediction;
  const series = seriesToFit(trace, prediction);
  if (order > trace.re.length)
    throw new UserError(`order ${order} is too large to extend ${trace.re.length} points`);
  const [first, second] = mode.startsWith("f") ? (["f", "b"] as const) : (["b", "f"] as const);
  let roots = stabilisedRoots(fitRoots(series, first, prediction, poll), prediction);
  if (mode.length === 2) {
    const others = stabilisedRoots(
      fitRoots(series, second, prediction, poll).map(inverse),
      prediction,
    );
    const mean = zeros(order);
    for (const set of [roots, others]) addMultiple(mean, { re: 0.5, im: 0 }, filterOfRoots(set));
    roots = stabilisedRoots(rootsOfFilter(mean, poll), prediction);
  }
  return filterOfRoots((first === "f") === (append === "after") ? roots : roots.map(inverse));
}

/** The trace with `points` predicted points added at one end. */
export function extended(
  trace: ComplexArray,
  filter: ComplexArray,
  points: number,
  end: ExtendedEnd,
): ComplexArray {
  if (end === "before") return reversed(extended(reversed(trace), filter, points, "after"));
  const order = filter.re.length;
  const { re, im } = resized(trace, trace.re.length + points);
  for (let n = trace.re.length; n < re.length; n++) {
    for (let k = 0, from = n - order; k < order; k++, from++) {
      re[n] += filter.re[k] * re[from] - filter.im[k] * im[from];
      im[n] += filter.re[k] * im[from] + filter.im[k] * re[from];
    }
  }
  if (!Number.isFinite(Math.fround(re[re.length - 1]) + Math.fround(im[im.length - 1]))) {
    throw new UserError(
      "the predicted points grow without bound",
      "predict fewer points, use a lower -order, or fit in the direction of the prediction",
    );
  }
  return { re, im };
}
