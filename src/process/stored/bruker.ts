// TopSpin's processing status parameters (procs), as its manual "Processing Commands and Parameters"
// describes them. TD, TDeff, TDoff and LPBIN count real and imaginary parts apart.
import { wrapped, type Phase } from "../phasing/phase.js";
import type { SolventFilter } from "../solvent.js";
import type { FidLayout } from "../steps.js";
import { exponential, GAUSS_RATE, type WindowFunction } from "../windows.js";
import type {
  Follows,
  Refuse,
  StoredBaseline,
  StoredParameters,
  StoredPrediction,
  StoredProcessing,
} from "./settings.js";

const WDW = { none: 0, em: 1, gm: 2, sine: 3, qsine: 4, trap: 5 } as const;

/** `points` is the length of the FID, its group delay included. */
function windowsOf(
  stored: StoredParameters,
  points: number,
  { axis, delayPoints }: FidLayout,
  refuse: Refuse,
): WindowFunction[] | undefined {
  const { WDW: shape, LB = 0, GB = 0, SSB = 0, TM1 = 0, TM2 = 1 } = stored;
  const seconds = points / axis.swHz;
  /** From time zero to the end of the FID. */
  const endSeconds = (points - delayPoints) / axis.swHz;
  switch (shape) {
    case undefined:
      return undefined;
    case WDW.none:
      return [];
    case WDW.em:
      return [exponential(LB)];
    case WDW.gm: {
      if (LB === 0) return [];
      if (LB > 0 || GB <= 0) return refuse("window", `WDW = 2 with LB = ${LB} and GB = ${GB}`);
      // Lorentz-to-Gauss: exp(−a·t − b·t²), with a = π·LB and its top at GB times the acquisition
      // time.
      const gbHz = Math.sqrt((-Math.PI * LB) / (2 * GB * seconds)) / GAUSS_RATE;
      return [{ shape: "gauss", lbHz: LB, gbHz, centerSeconds: 0 }];
    }
    case WDW.sine:
    case WDW.qsine: {
      // sin(φ + (π − φ)·m/L) with φ = π/SSB, where m and L count from the first whole point after
      // the group delay.
      const [start, whole] = [SSB >= 2 ? 1 / SSB : 0, Math.ceil(delayPoints)];
      const off = start - ((1 - start) * (whole - delayPoints)) / (points - whole);
      return [{ shape: "sine", off, end: 1, endSeconds, power: shape === WDW.sine ? 1 : 2 }];
    }
    case WDW.trap:
      if (!(TM1 >= 0 && TM1 <= TM2 && TM2 <= 1))
        return refuse("window", `WDW = 5 with TM1 = ${TM1} and TM2 = ${TM2}`);
      return [{ shape: "trapezoid", cornerSeconds: [0, TM1, TM2, 1].map((at) => at * endSeconds) }];
    default:
      return refuse("window", `the window WDW = ${shape}`);
  }
}

/** The reach of qfil's Gaussian is this × SW/BCFW. It is fitted to TopSpin's spectra. */
const FILTER_REACH = 0.7;

/** BC_mod 3 and 4 (spol, qpol) subtract a polynomial of degree 5, and 5 and 6 (sfil, qfil) a smoothed FID. */
function solventFiltersOf(
  { BC_mod = 0, BCFW = 0, COROFFS = 0 }: StoredParameters,
  { axis }: FidLayout,
  refuse: Refuse,
): SolventFilter[] | undefined {
  if (BC_mod <= 2) return undefined;
  // TopSpin's manual does not say to which side of the carrier a positive COROFFS lies.
  if (COROFFS !== 0)
    return refuse("solvent", `a solvent filter off the carrier (COROFFS = ${COROFFS})`);
  if (BC_mod <= 4) return [{ offsetHz: 0, degree: 5 }];
  const reach = Math.round((FILTER_REACH * axis.swHz) / (BCFW * axis.obsMHz));
  if (BC_mod <= 6 && BCFW > 0 && reach > 0)
    return [{ offsetHz: 0, lowPass: { shape: "gauss", reach } }];
  return refuse("solvent", `the solvent filter BC_mod = ${BC_mod} with BCFW = ${BCFW}`);
}

const isBackward = ({ ME_mod, NCOEF = 0 }: StoredParameters): boolean =>
  NCOEF > 0 && (ME_mod === 3 || ME_mod === 4);

/** ME_mod 1 and 2 predict forward, 3 and 4 backward, and 5 and 6 from a mirror image. */
function predictionOf(
  stored: StoredParameters,
  { used, transformed = Infinity }: { used: number; transformed?: number },
  { delayPoints }: FidLayout,
  refuse: Refuse,
): StoredPrediction | undefined {
  const { ME_mod = 0, NCOEF = 0, LPBIN = 0, TDeff = 0, TDoff = 0 } = stored;
  if (ME_mod === 0 || NCOEF <= 0) return undefined;
  const order = Math.ceil(NCOEF / 2);
  if (isBackward(stored)) {
    const points = Math.floor(Math.abs(TDoff) / 2);
    if (points === 0) return undefined;
    if (delayPoints > 0)
      return refuse("prediction", `backward prediction (ME_mod = ${ME_mod}) into a group delay`);
    const from = TDoff > 0 ? points : 0;
    const to = LPBIN > 0 ? from + Math.floor(LPBIN / 2) : used;
    return { place: TDoff > 0 ? "first" : "before", points, order, from, to };
  }
  if (ME_mod > 2) return refuse("prediction", `the linear prediction ME_mod = ${ME_mod}`);
  if (transformed <= used) return undefined;
  // TDeff is recorded as it was after the prediction.
  if (LPBIN === TDeff && TDeff > 0 && TDeff <= 2 * used)
    return refuse("prediction", `ME_mod = ${ME_mod} from a part of the FID that is not recorded`);
  const recorded = [TDeff, LPBIN].find((numbers) => numbers > 2 * used);
  const length = Math.min(transformed, Math.floor((recorded ?? 4 * used) / 2));
  return { place: "after", start: used, points: length - used, order, from: 0, to: used };
}

function phaseOf(
  { PHC0 = 0, PHC1 = 0, PKNL, REVERSE }: StoredParameters,
  { delayPoints }: FidLayout,
  refuse: Refuse,
): Phase | undefined {
  if (PHC0 === 0 && PHC1 === 0) return undefined;
  // TopSpin phases after reversing, and its manual does not say what becomes of the imaginary part.
  if (REVERSE === 1 && Math.abs(PHC0) + Math.abs(PHC1) > 0.1)
    return refuse("phase", "PHC0 and PHC1 of a reversed spectrum");
  // Without PKNL, TopSpin leaves the group delay to PHC1, at 360° a point.
  const inPhc1 = PKNL === 0 ? 360 * delayPoints : 0;
  if (inPhc1 > 0 && Math.abs(PHC1 - inPhc1) > inPhc1 / 2)
    return refuse("phase", "PKNL = no, which leaves the group delay in the spectrum");
  // TopSpin's phases have the opposite sign, and it undoes the group delay about the left edge, not
  // the carrier.
  return { p0: wrapped(-PHC0 - 180 * delayPoints, 360), p1: inPhc1 - PHC1 };
}

/** These status parameters are 0 until a baseline command has run. */
function baselineOf(stored: StoredParameters): StoredBaseline | undefined {
  const { ABSG = 0, ABSL = 0, ABSF1 = 0, ABSF2 = 0 } = stored;
  if (ABSG <= 0 && ABSL <= 0) return undefined;
  return { degree: ABSG, range: ABSF1 > ABSF2 ? [ABSF1, ABSF2] : undefined };
}

/** The length of the transform. SI is that of the strip, whose width is SW_p. */
function transformPoints(stored: StoredParameters, { axis }: FidLayout): number | undefined {
  const { SI = 0, FTSIZE = 0, STSI = 0, SW_p = 0 } = stored;
  if (SI <= 0) return undefined;
  if (FTSIZE > 0) return Math.max(SI, FTSIZE);
  return STSI > 0 && SW_p > 0 ? Math.max(SI, Math.round((SI * axis.swHz) / SW_p)) : SI;
}

export function ofBruker(
  stored: StoredParameters,
  layout: FidLayout,
  follows: Follows,
  refuse: Refuse,
): Omit<StoredProcessing, "unsupported"> {
  const { SI = 0, STSR = 0, TDeff = 0, TDoff = 0, BC_mod = 0, PH_mod = 0 } = stored;
  const used = Math.min(layout.axis.size, TDeff >= 2 ? Math.floor(TDeff / 2) : Infinity);
  const transformed = transformPoints(stored, layout);
  const prediction = follows("prediction")
    ? predictionOf(stored, { used, transformed }, layout, refuse)
    : undefined;
  const added = prediction && prediction.place !== "first" ? prediction.points : 0;
  const windowed = Math.min(used + added, transformed ?? Infinity);

  let shiftPoints = follows("shift") && !isBackward(stored) ? Math.trunc(TDoff / 2) : undefined;
  if (shiftPoints && layout.delayPoints > 0)
    shiftPoints = refuse("shift", `TDoff = ${TDoff} in a FID with a group delay`);
  let strip: [number, number] | undefined;
  if (follows("strip") && transformed && SI < transformed)
    strip =
      STSR >= 0 && STSR + SI <= transformed
        ? [STSR / transformed, (STSR + SI) / transformed]
        : refuse("strip", `a strip of ${SI} points from STSR = ${STSR}, in ${transformed} points`);
  return {
    common: {
      usedPoints: used,
      shiftPoints: shiftPoints || undefined,
      removesOffset: follows("offset") && (BC_mod === 1 || BC_mod === 2),
      solventFilters: follows("solvent") ? solventFiltersOf(stored, layout, refuse) : undefined,
      predictions: prediction && [prediction],
      firstPoint: stored.FCOR,
      isReversed: follows("reverse") && stored.REVERSE === 1,
      strip,
      magnitudePower: follows("magnitude") && PH_mod >= 2 ? Math.min(2, PH_mod - 1) : undefined,
    },
    windows: follows("window") ? windowsOf(stored, windowed, layout, refuse) : undefined,
    points: transformed,
    phase: follows("phase") ? phaseOf(stored, layout, refuse) : undefined,
    baseline: follows("baseline") ? baselineOf(stored) : undefined,
    isReferenced: stored.SF !== undefined,
  };
}
