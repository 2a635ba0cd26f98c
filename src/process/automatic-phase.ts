// The phases of `autoProcess`.
import type { Progress } from "../base/progress.js";
import type { FidArray } from "./fid-array.js";
import { phasesOf, type FoundPhase } from "./phasing/auto-phase.js";
import { certaintyOf } from "./phasing/doubts.js";
import { combined, isNoPhase, NO_PHASE, type Phase } from "./phasing/phase.js";
import { byFid } from "./steps.js";

export interface AutomaticPhases {
  readonly values: readonly Phase[];
  readonly areStored: readonly boolean[];
  /** The search for the FIDs whose stored phase is missing or not wanted. */
  readonly found?: FoundPhase;
  readonly startsFromStored?: boolean;
}

/**
 * Each FID's phase in `kept`. The FIDs that have none get one common automatic phase, sought near
 * `start`. Where that was to replace a stored phase, what the data does not tell stays as stored.
 */
export function automaticPhases(
  spectra: FidArray,
  kept: readonly (Phase | undefined)[],
  start: Phase,
  storedPhase: (fid: number) => Phase | undefined,
  progress: Progress,
): AutomaticPhases {
  const { fids } = spectra.layout;
  const areStored = kept.map(Boolean);
  const lacking = fids.filter((_, at) => !kept[at]);
  if (lacking.length === 0) return { values: kept.map((phase) => phase ?? NO_PHASE), areStored };
  const searchFrom = (startOf: (fid: number) => Phase): AutomaticPhases => {
    const turned = lacking.filter((fid) => !isNoPhase(startOf(fid)));
    const started = spectra.with({ kind: "phase", phases: byFid(turned, startOf) });
    const [found] = phasesOf(
      started,
      lacking,
      { method: "auto", fitsP1: true, isCommon: true },
      progress,
    );
    const values = fids.map((fid, at) => kept[at] ?? combined(startOf(fid), found));
    return { values, areStored, found };
  };
  const afresh = searchFrom(() => start);
  if (afresh.found?.status === "ok" || !lacking.some(storedPhase)) return afresh;
  return { ...searchFrom((fid) => storedPhase(fid) ?? start), startsFromStored: true };
}

/** What follows the angles in the account of `autoProcess`. */
export function accountOfSearch({ found, startsFromStored }: AutomaticPhases): string {
  if (!found) return "";
  return `${startsFromStored ? " from the stored phase" : ""}, ${certaintyOf(found)}`;
}
