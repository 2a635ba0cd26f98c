// VnmrJ's processing parameters (procpar), as the source of OpenVnmrJ uses them.
import { clamp } from "../../base/numbers.js";
import { wrapped, type Phase } from "../phasing/phase.js";
import type { SolventFilter } from "../solvent.js";
import type { FidLayout } from "../steps.js";
import { exponential, GAUSS_RATE, type SimpleWindow, type WindowFunction } from "../windows.js";
import type {
  Follows,
  Refuse,
  StoredParameters,
  StoredPrediction,
  StoredProcessing,
} from "./settings.js";

/** (exponential × sine bell + awc) × Gaussian × sampling window. */
function windowsOf(
  stored: StoredParameters,
  { axis }: FidLayout,
  refuse: Refuse,
): WindowFunction[] | undefined {
  const { lb, gf, gfs = 0, sb, sbs = 0, awc, sa, sas = 0 } = stored;
  if (stored.wtfile) return refuse("window", "the window in the file that wtfile names");
  const [inner, outer]: SimpleWindow[][] = [[], []];
  if (lb !== undefined) inner.push(exponential(lb));
  if (sb) {
    // sin(π·(t − sbs)/(2·|sb|)), squared if sb is negative.
    const endSeconds = 2 * Math.abs(sb);
    const off = -sbs / endSeconds;
    inner.push({ shape: "sine", off, end: off + 1, endSeconds, power: sb < 0 ? 2 : 1 });
  }
  if (gf) {
    // exp(−((t − gfs)/gf)²)
    const gbHz = 1 / (GAUSS_RATE * Math.abs(gf));
    outer.push({ shape: "gauss", lbHz: 0, gbHz, centerSeconds: Math.max(0, gfs) });
  }
  if (sa !== undefined) {
    // Keeps the points from sas to sas + sa.
    const corners = [sas - 1, sas, sas + sa, sas + sa + 1];
    outer.push({ shape: "trapezoid", cornerSeconds: corners.map((point) => point / axis.swHz) });
  }
  if (inner.length + outer.length === 0) return undefined;
  if (!awc || inner.length === 0) return [...inner, ...outer];
  return [{ shape: "raised", factors: inner, constant: awc }, ...outer];
}

/** The name under which a value of an arrayed parameter is stored. */
const nth = (name: string, index: number): string => (index === 0 ? name : `${name}[${index}]`);

/** ssfilter is the filter's width in Hz. With ssorder, a polynomial is fitted to the filtered FID. */
function solventFiltersOf(stored: StoredParameters, { axis }: FidLayout): SolventFilter[] {
  const { ssfilter, ssntaps = 0, ssorder } = stored;
  if (ssfilter === undefined) return [];
  const decimation = Math.round(axis.swHz / Math.max(10, ssfilter));
  if (decimation < 2) return [];
  const reach = Math.floor((ssntaps >= 1 ? ssntaps : 121) / 2);
  const filters: SolventFilter[] = [];
  do
    filters.push({
      // VnmrJ moves the lines by sslsfrq, as by lsfrq, and filters what is then on the carrier.
      offsetHz: 0 - (stored[nth("sslsfrq", filters.length)] ?? 0),
      lowPass: { shape: "sinc", reach, decimation },
      degree: ssorder === undefined ? undefined : clamp(Math.round(ssorder), 1, 20),
    });
  while (nth("sslsfrq", filters.length) in stored);
  return filters;
}

/**
 * With proc = 'lp', `lpext` points are predicted from point `strtext` on, by `lpfilt` coefficients
 * that are fitted to `lpnupts` points from `strtlp` on. Points count from 1, and the fitted ones run
 * against the direction `lpopt`. Arrays of these give several predictions.
 */
function predictionsOf(
  stored: StoredParameters,
  acquired: number,
  refuse: Refuse,
): StoredPrediction[] | undefined {
  const predictions: StoredPrediction[] = [];
  let length = acquired;
  const isThere = (index: number, way: string): boolean =>
    `${nth("lpopt", index)}=${way}` in stored;
  for (let index = 0; index === 0 || isThere(index, "f") || isThere(index, "b"); index++) {
    const [points, first, order, fitted, fittedFrom] = [
      ...["lpext", "strtext", "lpfilt", "lpnupts", "strtlp"],
    ].map((name) => Math.round(stored[nth(name, index)] ?? stored[name] ?? NaN));
    if (points === 0) continue;
    if (![points, first, order, fitted, fittedFrom].every((value) => value > 0))
      return refuse("prediction", "proc = 'lp' without lpext, strtext, lpfilt, lpnupts or strtlp");
    const isForward = isThere(index, "f");
    if (isForward ? first > length + 1 || first - 1 + points < length : first > points)
      return refuse("prediction", `linear prediction of ${points} points from strtext = ${first}`);
    if (isForward) {
      const to = Math.min(fittedFrom, first - 1);
      const from = Math.max(0, to - fitted);
      predictions.push({ place: "after", start: first - 1, points, order, from, to });
      length = first - 1 + points;
    } else {
      const from = Math.max(first, fittedFrom - 1);
      predictions.push({ place: "first", points: first, order, from, to: from + fitted });
    }
  }
  return predictions;
}

/** VnmrJ turns by −(phfid + rp + lp·x), where x runs from 1 at the left edge to 0 at the right. */
function phaseOf(stored: StoredParameters, isShifted: boolean): Phase | undefined {
  const { rp = 0, lp = 0 } = stored;
  const phfid = isShifted ? (stored.phfid ?? 0) : 0;
  if (rp === 0 && lp === 0 && phfid === 0) return undefined;
  // Each point of lsfid that is left in the FID is 360° of p1 about the carrier.
  const leftIn = isShifted ? 0 : (stored.lsfid ?? 0);
  return { p0: wrapped(-phfid - rp - lp - 180 * leftIn, 360), p1: lp + 360 * leftIn };
}

function magnitudePowerOf(stored: StoredParameters, refuse: Refuse): number | undefined {
  if (stored["dmg=pa"]) return refuse("magnitude", "the phase-angle mode dmg = 'pa'");
  return stored["dmg=av"] ? 1 : stored["dmg=pwr"] ? 2 : undefined;
}

export function ofVarian(
  stored: StoredParameters,
  layout: FidLayout,
  follows: Follows,
  refuse: Refuse,
): Omit<StoredProcessing, "unsupported"> {
  const { fn, lsfid = 0, downsamp = 1 } = stored;
  if (stored["proc=rft"]) refuse(undefined, "the real transform proc = 'rft'");
  if (follows("strip") && downsamp > 1) refuse("strip", `the downsampling downsamp = ${downsamp}`);
  const shiftPoints = follows("shift") ? Math.trunc(lsfid) : 0;
  const predicts = follows("prediction") && stored["proc=lp"];
  // The command dc leaves the level and tilt of the straight line that it subtracts.
  const hasDrift = Boolean(stored.lvl) || Boolean(stored.tlt);
  return {
    common: {
      shiftPoints,
      removesOffset: follows("offset") && "dcrmv=y" in stored,
      shiftHz: follows("shift") ? stored.lsfrq : undefined,
      solventFilters: follows("solvent") ? solventFiltersOf(stored, layout) : undefined,
      predictions: predicts
        ? predictionsOf(stored, layout.axis.size - shiftPoints, refuse)
        : undefined,
      firstPoint: stored.fpmult,
      magnitudePower: follows("magnitude") ? magnitudePowerOf(stored, refuse) : undefined,
    },
    windows: follows("window") ? windowsOf(stored, layout, refuse) : undefined,
    points: fn && Math.floor(fn / 2),
    phase: follows("phase") ? phaseOf(stored, follows("shift")) : undefined,
    // A shifted FID may start several points from time zero, at 360° each.
    expectedP1: shiftPoints && 360 * Math.round((stored.lp ?? 0) / 360),
    baseline: follows("baseline") && hasDrift ? { degree: 1 } : undefined,
    isReferenced: true,
  };
}
