// The referencing step of `autoProcess`, for data with no stored reference.
import { shortNumber } from "../base/numbers.js";
import { pointToPpm, spanOf } from "../spectrum/axis.js";
import type { FidArray } from "./fid-array.js";
import { CumulativeProfile } from "./phasing/profile.js";
import { highestIn, refinedTop } from "./tops.js";

/** How far from 0 ppm the line of TMS or DSS is looked for. */
const STANDARD_WITHIN_PPM: Readonly<Partial<Record<string, number>>> = { "1H": 0.2, "13C": 3 };
const STANDARD_SIGMAS = 10;

/**
 * The shift of the reference line (TMS or DSS) in the first spectrum: the highest point near 0 ppm,
 * if it rises 10 σ above both ends of the range searched.
 */
function shiftOfStandard(array: FidArray): number | undefined {
  const { axis, fids } = array.layout;
  const within = STANDARD_WITHIN_PPM[axis.label];
  if (within === undefined) return undefined;
  const row = array.finiteRow(fids[0]);
  const span = spanOf(axis, [within, -within]);
  const top = highestIn(row.re, span);
  const floor = Math.max(row.re[span.start], row.re[span.start + span.count - 1]);
  const standsClear = row.re[top] - floor > STANDARD_SIGMAS * new CumulativeProfile(row).noise(1);
  return standsClear ? pointToPpm(axis, refinedTop(row.re, top)) : undefined;
}

/** What to add to the shifts of phased spectra, and the words that tell the user why. */
export function automaticReference(spectra: FidArray): { shiftPpm: number; account: string } {
  const ppm = shiftOfStandard(spectra);
  return ppm === undefined
    ? { shiftPpm: 0, account: "reference from the base frequency alone" }
    : { shiftPpm: -ppm, account: `the line at ${shortNumber(ppm, 3)} ppm set to 0 (automatic)` };
}
