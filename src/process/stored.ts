import type { Acquisition } from "../spectrum/acquisition.js";
import { wrapped, type Phase } from "./phasing/phase.js";
import type { FidLayout } from "./steps.js";
import { exponential, GAUSS_RATE, type WindowFunction } from "./windows.js";

/** The processing parameters that the spectrometer stored, converted to nmrsh's conventions. */
export interface StoredProcessing {
  /** Apodisation; empty where the operator chose to have none. */
  readonly windows?: readonly WindowFunction[];
  /** How many complex points of the FID were used (Bruker's TDeff/2). */
  readonly usedPoints?: number;
  readonly points?: number;
  readonly removesOffset?: boolean;
  readonly firstPoint?: number;
  readonly phase?: Phase;
  readonly isReferenced: boolean;
  /** Settings that are not followed. */
  readonly ignored: readonly string[];
}

type Stored = Readonly<Partial<Record<string, number>>>;

function brukerWindows(
  { WDW, LB = 0, GB = 0, SSB = 0 }: Stored,
  seconds: number,
): WindowFunction[] | undefined {
  if (WDW === 0) return [];
  if (WDW === 1) return [exponential(LB)];
  if (WDW === 2 && LB < 0 && GB > 0) {
    // Lorentz-to-Gauss: exp(−a·t − b·t²), with a = π·LB and its top at GB times the acquisition
    // time.
    const gbHz = Math.sqrt((-Math.PI * LB) / (2 * GB * seconds)) / GAUSS_RATE;
    return [{ shape: "gauss", lbHz: LB, gbHz, centerSeconds: 0 }];
  }
  if (WDW !== 3 && WDW !== 4) return undefined;
  return [
    { shape: "sine", off: SSB >= 2 ? 1 / SSB : 0, end: 1, endSeconds: seconds, power: WDW - 2 },
  ];
}

function ofBruker(stored: Stored, { axis, delayPoints }: FidLayout): StoredProcessing {
  const { WDW, SI, TDeff = 0, PHC0 = 0, PHC1 = 0, BC_mod = 0, PH_mod = 0 } = stored;
  const usedPoints = Math.min(axis.size, TDeff >= 2 ? Math.floor(TDeff / 2) : Infinity);
  const windows = brukerWindows(stored, usedPoints / axis.swHz);
  // TopSpin's phases have the opposite sign, and it undoes the group delay about the left edge, not
  // the carrier.
  const phase = { p0: wrapped(-PHC0 - 180 * delayPoints, 360), p1: -PHC1 };
  const hasPhase = (PHC0 !== 0 || PHC1 !== 0) && stored.PKNL !== 0 && stored.REVERSE !== 1;
  return {
    windows,
    usedPoints,
    points: SI,
    removesOffset: BC_mod === 1 || BC_mod === 2,
    firstPoint: stored.FCOR,
    phase: hasPhase ? phase : undefined,
    isReferenced: stored.SF !== undefined,
    ignored: [
      ...(WDW !== undefined && !windows ? [`the window WDW = ${WDW}`] : []),
      ...(BC_mod > 2 ? [`the solvent filter BC_mod = ${BC_mod}`] : []),
      ...(PH_mod > 1 ? [`the magnitude mode PH_mod = ${PH_mod}`] : []),
      ...(stored.REVERSE === 1 ? ["REVERSE"] : []),
    ],
  };
}

function ofVarian(stored: Stored): StoredProcessing {
  const { lb, gf, gfs = 0, sb, sbs = 0, fn, rp = 0, lp = 0, lsfid = 0 } = stored;
  const windows: WindowFunction[] = [];
  if (lb !== undefined) windows.push(exponential(lb));
  // exp(−((t − gfs)/gf)²)
  if (gf)
    windows.push({ shape: "gauss", lbHz: 0, gbHz: 1 / (GAUSS_RATE * gf), centerSeconds: gfs });
  if (sb) {
    // sin(π·(t − sbs)/(2·|sb|)), squared if sb is negative.
    const endSeconds = 2 * Math.abs(sb);
    const off = -sbs / endSeconds;
    windows.push({ shape: "sine", off, end: off + 1, endSeconds, power: sb < 0 ? 2 : 1 });
  }
  // VnmrJ's pivot is the right edge. Each point of `lsfid` is 360° of p1 about the carrier.
  const phase = { p0: wrapped(-rp - lp - 180 * lsfid, 360), p1: lp + 360 * lsfid };
  return {
    windows: windows.length > 0 ? windows : undefined,
    points: fn && Math.floor(fn / 2),
    firstPoint: stored.fpmult,
    phase: rp !== 0 || lp !== 0 ? phase : undefined,
    isReferenced: true,
    ignored: stored.awc ? [`the window's constant awc = ${stored.awc}`] : [],
  };
}

export function storedProcessing(
  acquisition: Acquisition | undefined,
  layout: FidLayout,
): StoredProcessing {
  if (acquisition?.vendor === "bruker") return ofBruker(acquisition.stored, layout);
  if (acquisition?.vendor === "varian") return ofVarian(acquisition.stored);
  // Spinsolve records neither the sign convention of its phases nor their pivot.
  const hasPhase = Boolean(acquisition?.stored.p0Phase) || Boolean(acquisition?.stored.p1Phase);
  return { isReferenced: true, ignored: hasPhase ? ["the phases in proc.par"] : [] };
}
