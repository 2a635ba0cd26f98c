import { isOnBound, type FitParameter } from "../../../../math/solver/problem.js";
import { FLAG_LIMITS, flagBit, overlapOf, type Outline } from "./flags.js";
import type { PeakStart } from "./job.js";
import { SLOT, SLOT_COUNT, type PeakModel } from "./models.js";

/** The centre and FWHM, in points, of the peak whose parameters start at `values[at]`. */
export function outlineAt({ fwhmPerSigma }: PeakModel, values: Float64Array, at: number): Outline {
  return {
    center: { x: values[at + SLOT.centerX], y: values[at + SLOT.centerY] },
    fwhm: {
      x: fwhmPerSigma * values[at + SLOT.sigmaX],
      y: fwhmPerSigma * values[at + SLOT.sigmaY],
    },
  };
}

/** The squared distance of a fitted centre from a listed one, in mask radii. */
function distanceFrom({ center, radius }: PeakStart, fitted: Outline): number {
  return (
    ((fitted.center.x - center.x) / radius.x) ** 2 + ((fitted.center.y - center.y) / radius.y) ** 2
  );
}

/** The flags that each peak of a cluster earns by its fitted shape. */
export function shapeFlags(
  model: PeakModel,
  starts: readonly PeakStart[],
  parameters: readonly FitParameter[],
  values: Float64Array,
): number[] {
  const outlines = starts.map((_, peak) => outlineAt(model, values, peak * SLOT_COUNT));
  return outlines.map((outline, peak) => {
    const { fwhm } = outline;
    const { radius } = starts[peak];
    let flags = 0;
    for (let slot = 0, at = peak * SLOT_COUNT; slot < SLOT_COUNT; slot++, at++)
      if (isOnBound(values[at], parameters[at]))
        flags |= flagBit(slot < SLOT.fractionX ? "bound" : "fraction_bound");
    const distance = distanceFrom(starts[peak], outline);
    if (distance > 1 || starts.some((other) => distanceFrom(other, outline) < distance))
      flags |= flagBit("moved");
    if (
      fwhm.x > 2 * radius.x ||
      fwhm.y > 2 * radius.y ||
      Math.min(fwhm.x, fwhm.y) < FLAG_LIMITS.leastFwhmPoints
    )
      flags |= flagBit("width");
    // Of two peaks that were listed at one place, either may end up with all the volume.
    const listed = { center: starts[peak].center, fwhm };
    const coincides = (other: Outline, at: number): boolean =>
      at !== peak &&
      Math.max(overlapOf(other, outline), overlapOf({ center: starts[at].center, fwhm }, listed)) >
        FLAG_LIMITS.unresolvedOverlap;
    if (outlines.some(coincides)) flags |= flagBit("unresolved");
    return flags;
  });
}

/** The test for the flag `residual`. Over the mask, `power` is Σ data² and `noisePower` is n·σ². */
export function isResidualLarge(rss: number, power: number, noisePower: number): boolean {
  return (
    rss > FLAG_LIMITS.residualOverNoise * noisePower &&
    rss - noisePower > FLAG_LIMITS.residualShare ** 2 * power
  );
}
