// One weak peak cannot tell a pure line from a mixed one, but the other peaks of its spectrum can.
import type { ClusterFits } from "./fit-all.js";
import { statusOf } from "./flags.js";
import {
  distancesUnder,
  coveringError,
  isNearBound,
  learnedPrior,
  usualVariance,
  type FittedFraction,
} from "./fraction-uncertainty.js";
import { FIELD, FIELD_COUNT } from "./job.js";
import { PEAK_MODELS, SLOT } from "./models.js";

/** Each slope by the fraction, with the whole error and the plane's own that depend on it. */
const ERRORS = [
  [FIELD.ampByFraction, FIELD.ampErr, FIELD.ampPlaneErr],
  [FIELD.heightByFraction, FIELD.heightErr, FIELD.heightPlaneErr],
] as const;

/** k: 1 − a Lorentzian's height over that of a Gaussian of the same area and width. */
const LOWER_BY = 1 - 1 / Math.sqrt(Math.PI * Math.LN2);

/** What a linear error is multiplied by: the part that is due to the fraction, and the rest. */
interface Bend {
  readonly ofSlope: number;
  readonly ofRest: number;
}

const STRAIGHT: Bend = { ofSlope: 1, ofRest: 1 };

/**
 * At a given height and width, the volume goes as (1 − k·f)⁻ⁿ with a fraction f that n axes share.
 * From a bound to a true fraction at this distance, it follows that curve's chord, not its tangent.
 * The rest of the error is taken for the larger of the two volumes.
 */
function bendOfVolume(value: number, distance: number, axes: number): Bend {
  if (!((value === 0 || value === 1) && distance > 1e-6)) return STRAIGHT;
  const step = (LOWER_BY * (value === 0 ? distance : -distance)) / (1 - LOWER_BY * value);
  const growth = (1 - step) ** -axes;
  return { ofSlope: (growth - 1) / (axes * step), ofRest: Math.max(1, growth) };
}

/** For each peak, its fraction in the first plane in which it is sound. */
function soundFractions({ clusters, planes }: ClusterFits, slot: number): FittedFraction[] {
  return clusters.flatMap(({ members, rows }) =>
    members.flatMap((_, peak) => {
      for (let plane = 0; plane < planes.length; plane++) {
        const row = rows.subarray((peak * planes.length + plane) * FIELD_COUNT);
        const spread =
          row[row[FIELD.fractionSlot] === slot ? FIELD.fractionSpread : FIELD.errors + slot];
        if (spread > 0 && statusOf(row[FIELD.flags]) === "ok")
          return [{ value: row[FIELD.parameters + slot], spread }];
      }
      return [];
    }),
  );
}

/**
 * A peak's own fraction adds slope²·E[d²] to the variance of its volume and of its height, where d
 * is the distance of the true fraction from the fitted one. Each cluster has taken E[d²] under
 * `USUAL_PRIOR`; this takes it under the distribution of the fractions of all the peaks.
 */
export function reviseErrors(fits: ClusterFits, isFrozen: readonly boolean[]): void {
  const axes = 2 / PEAK_MODELS[fits.lineshape].fractionNames.length;
  for (const slot of [SLOT.fractionX, SLOT.fractionY]) {
    const prior = learnedPrior(soundFractions(fits, slot));
    for (const { members, rows } of fits.clusters) {
      for (let at = 0; at < rows.length; at += FIELD_COUNT) {
        if (rows[at + FIELD.fractionSlot] !== slot) continue;
        const [value, spread] = [
          rows[at + FIELD.parameters + slot],
          rows[at + FIELD.fractionSpread],
        ];
        if (!isNearBound(value, spread)) continue;
        const [usual, learned] = [
          usualVariance(value, spread),
          distancesUnder(prior, value, spread),
        ];
        const distance = Math.sqrt(learned.meanSquare);
        for (const [byFraction, whole, ofPlane] of ERRORS) {
          const bend =
            byFraction === FIELD.ampByFraction ? bendOfVolume(value, distance, axes) : STRAIGHT;
          const slope = rows[at + byFraction] * bend.ofSlope;
          for (const error of isFrozen[slot] ? [whole] : [whole, ofPlane]) {
            const rest = rows[at + error] ** 2 - rows[at + byFraction] ** 2 * usual;
            if (!(rest > 0)) continue;
            // In simulations, the root mean square is enough for a peak that is fitted alone.
            rows[at + error] =
              members.length > 1
                ? coveringError(learned, slope, rest * bend.ofRest ** 2)
                : Math.sqrt(rest + (slope * distance) ** 2);
          }
        }
      }
    }
  }
}
