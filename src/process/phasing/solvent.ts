// In a ¹H spectrum the carrier usually sits on the solvent, and suppression leaves it with any phase.
import type { CumulativeProfile } from "./profile.js";
import type { PhaseReading } from "./reading.js";

/** Distances from the carrier, as shares of the spectrum: of the solvent's top, its skirt and its tails. */
const SOLVENT_TOP = 0.004;
export const SOLVENT_SKIRT = 0.02;
const SOLVENT_TAILS = 0.1;
/** Beyond that distance, the solvent's tails are less prominent than this share of its top. */
const TAIL_PROMINENCE = 0.003;
const SOLUTE_SIGMAS = 6.5;
const SOLVENT_BIAS_DEGREES = 30;

const fromCarrier = ({ place }: { place: number }): number => Math.abs(place - 0.5);

/** Whether there is signal far from the carrier, however broad. */
function hasSolute(profile: CumulativeProfile): boolean {
  const { length } = profile;
  const width = Math.ceil(length / 64);
  const tallest = (from: number, to: number): number =>
    profile.greatestProminence(
      width,
      Math.round(from * length),
      Math.round(to * length),
      Math.ceil(width / 4),
    );
  const [left, right] = [0.5 - SOLVENT_TAILS, 0.5 + SOLVENT_TAILS];
  // A protein's own ups and downs pass for noise in wide means, and less so in narrower ones.
  const narrow = Math.ceil(width / 8);
  const noise = Math.min(profile.noise(width), profile.noise(narrow) * Math.sqrt(narrow / width));
  return (
    Math.max(tallest(0.1, left), tallest(right, 0.9)) >
    Math.max(SOLUTE_SIGMAS * noise, TAIL_PROMINENCE * tallest(left, right))
  );
}

/**
 * A line at the carrier counts for little, unless it is all there is to the spectrum. Of the peaks
 * at `places`, a single one whose phase cannot be read may be noise.
 */
export function doubtingSolvent(
  readings: readonly PhaseReading[],
  places: readonly number[],
  profile: CumulativeProfile,
): readonly PhaseReading[] {
  const isAlone =
    readings.every((one) => fromCarrier(one) < SOLVENT_SKIRT) &&
    places.filter((place) => fromCarrier({ place }) > SOLVENT_TAILS).length <= 1;
  if (isAlone && !hasSolute(profile)) return readings;
  return readings.map((one) =>
    one.source === "peaks" && fromCarrier(one) < SOLVENT_TOP + one.reach
      ? { ...one, biasDegrees: Math.max(one.biasDegrees, SOLVENT_BIAS_DEGREES), area: 0 }
      : one,
  );
}
