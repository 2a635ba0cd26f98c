// Tells the lines of a 1D spectrum from the ripples of a baseline that rolls by more than the noise,
// as a receiver that was overdriven, or a phase error, makes it do beside very strong lines.
import { greatest, min, quantile } from "d3-array";

export interface Line {
  readonly column: number;
  readonly height: number;
  /** How far it rises above the local baseline. */
  readonly rise: number;
}

/** Ripples are lower than this share of the tallest line. */
const RIPPLE_SHARE = 0.01;
/** A few broad lines of the other sign may be real, as in an NOE difference spectrum. */
const LEAST_ROLLING_PLACES = 10;
/** A sharp line falls, on both sides, by this share of its rise and this many picking thresholds. */
const SHARP_FALL = { share: 1 / 3, thresholds: 2 } as const;

/**
 * The lines without the ripples. Broad, shallow dips of the wrong sign in many places show that the
 * baseline rolls, and how far. A line must then rise further, or be sharp and of the right sign.
 * `points` has the width of one such place, and the distance within which a sharp line falls.
 */
export function withoutRipples<Found extends Line>(
  lines: readonly Found[],
  values: Float32Array,
  threshold: number,
  points: { readonly place: number; readonly fall: number },
): readonly Found[] {
  const tallest = greatest(lines, ({ height }) => Math.abs(height))?.height ?? 0;
  const isSharp = ({ column, height, rise }: Line): boolean =>
    [
      values.subarray(Math.max(0, column - points.fall), column + 1),
      values.subarray(column, column + points.fall + 1),
    ].every(
      (side) =>
        Math.abs(height) - (min(side, (value) => Math.sign(height) * value) ?? 0) >=
        Math.max(SHARP_FALL.share * rise, SHARP_FALL.thresholds * threshold),
    );
  const suspects = lines.filter(
    (line) => Math.abs(line.height / tallest) < RIPPLE_SHARE && !isSharp(line),
  );
  const dips = suspects.filter(({ height }) => height * tallest < 0);
  const places = new Set(dips.map(({ column }) => Math.floor(column / points.place)));
  if (places.size < LEAST_ROLLING_PLACES) return lines;
  const roll = quantile(dips, 0.9, ({ height }) => Math.abs(height)) ?? 0;
  const [isDip, isSuspect] = [new Set(dips), new Set(suspects)];
  return lines.filter(
    (line) =>
      !isDip.has(line) && (line.rise > roll || (!isSuspect.has(line) && line.height * tallest > 0)),
  );
}
