// The F-test of nested models, which decides whether one more peak is justified.
import { lazyPackage } from "../../../../base/lazy.js";

const statistics = lazyPackage<{ ibeta(x: number, a: number, b: number): number }>("jstat");

/**
 * A model's footprint, over which it is tested, leaves out its weakest points. Together those hold
 * this fraction of Σ|model|.
 */
const OUTSIDE_SHARE = 0.12;
/** With fewer degrees of freedom than this, hardly any F is significant. */
const FEW_DEGREES = { firstPeak: 10, laterPeak: 5 } as const;
/** Except for a group's first peak, a second test after a failed one must give an F above this. */
export const DECISIVE_F = 100;
const WIDER_OUTSIDE_SHARES = [0.08, 0.05, 0.03, 0.02, 0.01, 0.005];

/** A model of some spectra at the row-major indices `places`. Each list is by spectrum. */
export interface TestedModel {
  readonly places: Int32Array;
  readonly models: readonly Float64Array[];
  readonly residuals: readonly Float64Array[];
  readonly footprints: readonly Uint8Array[];
  readonly parameterCount: number;
}

export interface FTest {
  readonly parameterCounts: readonly [before: number, after: number];
  /** Independent points less parameters. Unless it is positive, `f` and `p` are NaN. */
  readonly degreesOfFreedom: number;
  readonly f: number;
  readonly p: number;
}

export function footprintOf(model: Float64Array, outsideShare = OUTSIDE_SHARE): Uint8Array {
  const sizes = new Float64Array(model.length);
  let outside = 0;
  for (let point = 0; point < model.length; point++)
    outside += outsideShare * (sizes[point] = Math.abs(model[point]));
  sizes.sort();
  let last = 0;
  for (let running = sizes[0]; running <= outside && last < sizes.length - 1;)
    running += sizes[++last];
  const level = sizes[last];
  const footprint = new Uint8Array(model.length);
  for (let point = 0; point < model.length; point++)
    footprint[point] = Number(Math.abs(model[point]) > level);
  return footprint;
}

/**
 * The p-value of F with (`added`, `left`) degrees of freedom. It comes from the regularised
 * incomplete beta function, since 1 − cdf cannot go below 10⁻¹⁶.
 */
export function upperTail(f: number, added: number, left: number): number {
  return f > 0 ? statistics().ibeta(left / (left + added * f), left / 2, added / 2) : 1;
}

/** Visits the points of the trial that the accepted model has too, with their index in each. */
function forCommonPoints(
  accepted: TestedModel | undefined,
  { places }: TestedModel,
  visit: (point: number, old: number) => void,
): void {
  const oldPlaces = accepted?.places ?? places;
  for (let point = 0, old = 0; point < places.length; point++) {
    while (old < oldPlaces.length - 1 && oldPlaces[old] < places[point]) old++;
    if (oldPlaces[old] === places[point]) visit(point, old);
  }
}

/**
 * The F-test of `trial` (1) against `accepted` (0) or no model, over both their footprints:
 *   F = ((RSS₀ − RSS₁)/(k₁ − k₀)) / (RSS₁/(n − k₁)), for k parameters
 * n counts each point as its spectrum's `independentShares`, to allow for zero filling.
 */
function compare(
  accepted: TestedModel | undefined,
  trial: TestedModel,
  independentShares: readonly number[],
): FTest {
  let [rssBefore, rssAfter, points] = [0, 0, 0];
  trial.residuals.forEach((residuals, set) =>
    forCommonPoints(accepted, trial, (point, old) => {
      if (!trial.footprints[set][point] && !accepted?.footprints[set][old]) return;
      rssBefore +=
        (accepted ? accepted.residuals[set][old] : residuals[point] + trial.models[set][point]) **
        2;
      rssAfter += residuals[point] ** 2;
      points += independentShares[set];
    }),
  );
  const parameterCounts = [accepted?.parameterCount ?? 0, trial.parameterCount] as const;
  const [added, left] = [parameterCounts[1] - parameterCounts[0], points - parameterCounts[1]];
  if (left <= 0) return { parameterCounts, degreesOfFreedom: left, f: NaN, p: NaN };
  const f = (rssBefore - rssAfter) / added / (rssAfter / left);
  return { parameterCounts, degreesOfFreedom: left, f, p: upperTail(f, added, left) };
}

/**
 * The F-test, with a second try. The footprint of a narrow line can hold so few points that even a
 * perfect fit would fail; such a failure is tested again on footprints that are just wide enough.
 */
export function fTest(
  accepted: TestedModel | undefined,
  trial: TestedModel,
  independentShares: readonly number[],
  alpha: number,
): FTest {
  const usual = compare(accepted, trial, independentShares);
  if (usual.p < alpha) return usual;
  let test = usual;
  for (const share of WIDER_OUTSIDE_SHARES) {
    if (test.degreesOfFreedom >= FEW_DEGREES[accepted ? "laterPeak" : "firstPeak"]) break;
    const widened = (modelled: TestedModel): TestedModel => ({
      ...modelled,
      footprints: modelled.models.map((model) => footprintOf(model, share)),
    });
    test = compare(accepted && widened(accepted), widened(trial), independentShares);
  }
  return test.p < alpha && (!accepted || test.f > DECISIVE_F) ? test : usual;
}
