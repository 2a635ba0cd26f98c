import type { Acquisition } from "../../spectrum/acquisition.js";
import type { FidLayout } from "../steps.js";
import { ofBruker } from "./bruker.js";
import type {
  Follows,
  Refuse,
  SettingKind,
  StoredParameters,
  StoredProcessing,
  UnsupportedSetting,
} from "./settings.js";
import { ofVarian } from "./varian.js";

/** Spinsolve records neither the conventions of these nor whether the saved FID has had them. */
const UNDEFINED_IN_SPINSOLVE: readonly (readonly [SettingKind, string, ...string[]])[] = [
  ["shift", "shiftPoints in proc.par", "shiftPoints"],
  ["prediction", "linearPrediction in acqu.par", "linearPrediction"],
  ["window", "the filter in acqu.par or proc.par", "filter", "apodizationFunction"],
  ["phase", "the phases in proc.par", "p0Phase", "p1Phase", "p1FixedPhase"],
  ["baseline", "the baseline correction in proc.par", "baseLineCorrectionMethod"],
];

const SAME_SHIFT_PPM = 1e-4;

function ofSpinsolve(
  stored: StoredParameters,
  { axis }: FidLayout,
  follows: Follows,
  refuse: Refuse,
): Omit<StoredProcessing, "unsupported"> {
  for (const [kind, setting, ...names] of UNDEFINED_IN_SPINSOLVE)
    if (follows(kind) && names.some((name) => stored[name])) refuse(kind, setting);
  for (const name of ["ftOrigin", "ftType"])
    if (stored[name]) refuse(undefined, `${name} in proc.par`);
  // As acquired, ppmOffset is the shift of the carrier, which acqu.par gives too.
  const { ppmOffset, lowestFrequency = -axis.swHz / 2 } = stored;
  const carrierPpm = (lowestFrequency + axis.swHz / 2) / axis.obsMHz;
  if (follows("reference") && ppmOffset && Math.abs(ppmOffset - carrierPpm) > SAME_SHIFT_PPM)
    refuse("reference", "ppmOffset in proc.par");
  // Zero filling is a factor on the length.
  const factor = stored.zf ?? stored.zeroFill;
  return {
    common: {},
    points: factor && Math.round(factor * axis.size),
    isReferenced: true,
    lacksReference: stored.lowestFrequency === undefined,
  };
}

const BY_VENDOR = { bruker: ofBruker, varian: ofVarian, spinsolve: ofSpinsolve } as const;

/** What was stored for one FID, of the kinds that are to be followed. */
export function storedProcessing(
  acquisition: Acquisition | undefined,
  fid: number,
  layout: FidLayout,
  follows: Follows,
): StoredProcessing {
  const unsupported: UnsupportedSetting[] = [];
  if (!acquisition) return { common: {}, isReferenced: true, unsupported };
  const stored = acquisition.fids.at(fid)?.stored ?? acquisition.stored;
  const refuse: Refuse = (kind, setting) => void unsupported.push({ kind, setting });
  return { ...BY_VENDOR[acquisition.vendor](stored, layout, follows, refuse), unsupported };
}
