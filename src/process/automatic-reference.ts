// The referencing step of `autoProcess`, for data with no stored reference.
import { shortNumber } from "../base/numbers.js";
import { NoisePoints } from "../math/noise/noise-model.js";
import { pointToPpm, spanOf, type Axis } from "../spectrum/axis.js";
import type { FidArray } from "./fid-array.js";
import { findStandard } from "./shift-standard.js";
import { highestIn, refinedTop } from "./tops.js";

/** A line that passes the checks of `findStandard`, the tallest near 0 ppm, or none at all. */
export const STANDARD_CHOICES = ["checked", "tallest", "none"] as const;
export type StandardChoice = (typeof STANDARD_CHOICES)[number];

export interface AutomaticReference {
  /** To be added to all chemical shifts. */
  readonly shiftPpm: number;
  readonly account: string;
  /** The scale is the spectrometer's own, which no line has confirmed. */
  readonly isUnreferenced?: boolean;
}

/** The nuclei on which TMS or DSS has a line, and how far from 0 ppm the tallest is looked for. */
const TALLEST_WITHIN_PPM: Readonly<Partial<Record<string, number>>> = { "1H": 0.2, "13C": 3 };
const STANDARD_SIGMAS = 10;

const UNREFERENCED = {
  shiftPpm: 0,
  account: "reference from the base frequency alone",
  isUnreferenced: true,
} as const;

function moving(what: string, ppm: number, truePpm: number): AutomaticReference {
  const account = `${what} at ${shortNumber(ppm, truePpm ? 4 : 3)} ppm set to ${truePpm} (automatic)`;
  return { shiftPpm: truePpm - ppm, account };
}

/** The highest point near 0 ppm, if it rises by `threshold` above both ends of the range searched. */
function tallestNearZero(
  values: Float64Array,
  axis: Axis,
  within: number,
  threshold: number,
): number | undefined {
  const span = spanOf(axis, [within, -within]);
  const top = highestIn(values, span);
  const floor = Math.max(values[span.start], values[span.start + span.count - 1]);
  return values[top] - floor > threshold ? top : undefined;
}

/** The reference of phased spectra, by the first of them. */
export function automaticReference(spectra: FidArray, choice: StandardChoice): AutomaticReference {
  const { axis, fids } = spectra.layout;
  const within = TALLEST_WITHIN_PPM[axis.label];
  if (within === undefined || choice === "none") return UNREFERENCED;
  const values = spectra.finiteRow(fids[0]).re;
  const sigma = NoisePoints.find(values, [values.length])?.sigma ?? 0;
  // Simulated data may have no noise but that of rounding.
  const threshold = Math.max(STANDARD_SIGMAS * sigma, 1e-6 * values[highestIn(values)]);
  const zeroing = (top: number): AutomaticReference =>
    moving("the line", pointToPpm(axis, refinedTop(values, top)), 0);
  if (choice === "tallest") {
    const top = tallestNearZero(values, axis, within, threshold);
    return top === undefined ? UNREFERENCED : zeroing(top);
  }
  const solvent = spectra.source.details.recording?.solvent;
  const found = findStandard({
    solvent,
    values,
    axis,
    threshold,
    baseline: 0,
    truePpm: 0,
    isExpected: false,
  });
  if (found.kind === "standard") return zeroing(found.line.point);
  if (found.kind === "solvent")
    return moving(`the residual line of ${found.signal.solvent}`, found.ppm, found.signal.ppm);
  return { ...UNREFERENCED, account: `${UNREFERENCED.account}, with no standard: ${found.reason}` };
}
