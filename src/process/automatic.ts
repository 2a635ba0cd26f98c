import { shortNumber } from "../base/numbers.js";
import type { Progress } from "../base/progress.js";
import { pointToPpm, spanOf } from "../spectrum/axis.js";
import { nextPowerOfTwo } from "./fft.js";
import type { FidArray } from "./fid-array.js";
import { phasesOf } from "./phasing/auto-phase.js";
import { Profile } from "./phasing/profile.js";
import { byFid, MAX_POINTS, type Step } from "./steps.js";
import { storedProcessing } from "./stored.js";
import { highestIn, refinedTop } from "./tops.js";
import { exponential, type Window } from "./windows.js";

export interface Overrides {
  readonly lb?: number;
  readonly size?: number;
  /** Searches for the phase even where one is stored. */
  readonly autoPhase: boolean;
}

export interface Plan {
  readonly steps: readonly Step[];
  /** To add to the shifts. */
  readonly shiftPpm: number;
  /** What was chosen, and on whose word. */
  readonly account: readonly string[];
  readonly ignored: readonly string[];
}

/** How far from 0 ppm the line of TMS or DSS is looked for. */
const STANDARD_WITHIN_PPM: Readonly<Partial<Record<string, number>>> = { "1H": 0.2, "13C": 3 };
const STANDARD_SIGMAS = 10;

function describeWindow(window: Window): string {
  if (window.shape === "sine") return window.power === 2 ? "squared sine bell" : "sine bell";
  const exponent = `lb ${shortNumber(window.lbHz, 3)} Hz`;
  return window.gbHz === 0
    ? exponent
    : `${exponent} with Gaussian ${shortNumber(window.gbHz, 3)} Hz`;
}

/** The shift of a line that stands clear near 0 ppm in the first spectrum. */
function shiftOfStandard(array: FidArray): number | undefined {
  const { axis, fids } = array.layout;
  const within = STANDARD_WITHIN_PPM[axis.label];
  if (within === undefined) return undefined;
  const row = array.finiteRow(fids[0]);
  const span = spanOf(axis, [within, -within]);
  const top = highestIn(row.re, span);
  const floor = Math.max(row.re[span.start], row.re[span.start + span.count - 1]);
  const standsClear = row.re[top] - floor > STANDARD_SIGMAS * new Profile(row).noise(1);
  return standsClear ? pointToPpm(axis, refinedTop(row.re, top)) : undefined;
}

/** The steps from raw FIDs to phased complex spectra. */
export function automaticPlan(array: FidArray, overrides: Overrides, progress: Progress): Plan {
  const { axis, fids } = array.layout;
  const { acquisition } = array.source.details;
  const stored = storedProcessing(acquisition, array.layout);
  const source = (given: unknown, kept: unknown): string =>
    given !== undefined ? "given" : kept !== undefined ? "stored" : "automatic";
  const { usedPoints = axis.size } = stored;
  // The automatic window brings the end of the FID down to exp(−π).
  const windows =
    overrides.lb !== undefined
      ? [exponential(overrides.lb)]
      : (stored.windows ?? [exponential(axis.swHz / usedPoints)]);
  const storedPoints = stored.points && stored.points <= MAX_POINTS ? stored.points : undefined;
  const points =
    overrides.size ?? storedPoints ?? Math.min(MAX_POINTS, nextPowerOfTwo(2 * usedPoints));
  const steps: Step[] = [
    { kind: "resize", points: usedPoints },
    ...(stored.removesOffset ? [{ kind: "removeOffset" } as const] : []),
    ...windows.map((window): Step => ({ kind: "window", window, fids: byFid(fids, () => true) })),
    { kind: "scale", factors: byFid(fids, () => acquisition?.scale ?? 1) },
    { kind: "resize", points },
    { kind: "transform", firstPoint: stored.firstPoint ?? 0.5 },
  ];
  const kept = overrides.autoPhase ? undefined : stored.phase;
  const phasing = { method: "auto", fitsP1: true, isCommon: true } as const;
  const phase = kept ?? phasesOf(array.with(...steps), fids, phasing, progress)[0];
  steps.push({ kind: "phase", phases: byFid(fids, () => ({ p0: phase.p0, p1: phase.p1 })) });
  const standardPpm = stored.isReferenced ? undefined : shiftOfStandard(array.with(...steps));
  const reference =
    standardPpm !== undefined
      ? `the line at ${shortNumber(standardPpm, 3)} ppm set to 0 (automatic)`
      : `reference ${stored.isReferenced ? "stored" : "from the base frequency alone"}`;
  return {
    steps,
    shiftPpm: -(standardPpm ?? 0),
    account: [
      `${windows.map(describeWindow).join(" and ") || "no window"} (${source(overrides.lb, stored.windows)})`,
      `${points} points (${source(overrides.size, storedPoints)})`,
      `p0 ${phase.p0.toFixed(1)}°, p1 ${phase.p1.toFixed(1)}° (${source(undefined, kept)})`,
      reference,
    ],
    ignored: stored.ignored,
  };
}
