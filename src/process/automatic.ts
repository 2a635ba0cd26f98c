// Chooses the steps of `autoProcess`: apodisation, zero filling, Fourier transform, phasing and
// referencing. Stored settings are used where the spectrometer left any.
import { groups } from "d3-array";
import { shortNumber } from "../base/numbers.js";
import type { Progress } from "../base/progress.js";
import { nextPowerOfTwo } from "../math/fft.js";
import { automaticReference, type StandardChoice } from "./automatic-reference.js";
import type { FidArray } from "./fid-array.js";
import { phasesOf } from "./phasing/auto-phase.js";
import { NO_PHASE, type Phase } from "./phasing/phase.js";
import { byFid, MAX_POINTS, type ProcessingStep } from "./steps.js";
import { storedProcessing, type StoredProcessing } from "./stored.js";
import { exponential, type WindowFunction } from "./windows.js";

export interface AutoProcessOverrides {
  readonly lb?: number;
  readonly size?: number;
  /** Searches for the phase even where one is stored. */
  readonly autoPhase: boolean;
  /** The line that is set to 0 ppm where no reference is stored. */
  readonly standard: StandardChoice;
}

export interface AutoProcessPlan {
  readonly steps: readonly ProcessingStep[];
  /** The referencing correction, to be added to all chemical shifts. */
  readonly shiftPpm: number;
  /** For the user: each setting, and whether it was given, stored or automatic. */
  readonly account: readonly string[];
  readonly isPhaseStored: boolean;
  readonly ignored: readonly string[];
}

function describeWindow(window: WindowFunction): string {
  if (window.shape === "sine") return window.power === 2 ? "squared sine bell" : "sine bell";
  const exponent = `lb ${shortNumber(window.lbHz, 3)} Hz`;
  return window.gbHz === 0
    ? exponent
    : `${exponent} with Gaussian ${shortNumber(window.gbHz, 3)} Hz`;
}

/** One setting of each FID. Experiments that were joined into an array have settings of their own. */
interface Setting<T> {
  readonly values: readonly T[];
  /** Whether the spectrometer stored each. */
  readonly areStored: readonly boolean[];
  readonly isGiven?: boolean;
}

function describe<T>(
  { values, areStored, isGiven }: Setting<T>,
  text: (value: T) => string,
): string {
  const texts = new Set(values.map(text));
  const stored = areStored.filter(Boolean).length;
  const source = isGiven
    ? "given"
    : stored === 0
      ? "automatic"
      : stored === values.length
        ? "stored"
        : `stored for ${stored} FIDs, else automatic`;
  return `${text(values[0])}${texts.size > 1 ? " for the first FID and others for the rest" : ""} (${source})`;
}

/** An apodisation step for each window function, applied to the FIDs that share it. */
function windowSteps(
  fids: readonly number[],
  windows: readonly (readonly WindowFunction[])[],
): ProcessingStep[] {
  const alike = groups(fids.keys(), (at) => JSON.stringify(windows[at]));
  return alike.flatMap(([, places]) => {
    const chosen = byFid(
      places.map((at) => fids[at]),
      () => true as const,
    );
    return windows[places[0]].map((window): ProcessingStep => ({
      kind: "window",
      window,
      fids: chosen,
    }));
  });
}

/** Each FID's stored phase. The FIDs that have none get one common automatic phase. */
function phasesFor(
  spectra: FidArray,
  stored: readonly (Phase | undefined)[],
  progress: Progress,
): Setting<Phase> {
  const lacking = spectra.layout.fids.filter((_, at) => !stored[at]);
  const phasing = { method: "auto", fitsP1: true, isCommon: true } as const;
  const { p0, p1 } =
    lacking.length > 0 ? phasesOf(spectra, lacking, phasing, progress)[0] : NO_PHASE;
  return { values: stored.map((phase) => phase ?? { p0, p1 }), areStored: stored.map(Boolean) };
}

/**
 * The stored settings that are not followed, for a warning. Those that must be the same for all
 * FIDs of an array are taken from the first.
 */
function ignoredIn(all: readonly StoredProcessing[]): string[] {
  const shared = new Set(
    all.map((one) => [one.usedPoints, one.removesOffset, one.firstPoint].join()),
  );
  const differing = "the settings TDeff, BC_mod and FCOR of any FID but the first";
  return [
    ...new Set(all.flatMap(({ ignored }) => ignored)),
    ...(shared.size > 1 ? [differing] : []),
  ];
}

/** The steps from raw FIDs to phased complex spectra. */
export function automaticPlan(
  array: FidArray,
  overrides: AutoProcessOverrides,
  progress: Progress,
): AutoProcessPlan {
  const { axis, fids } = array.layout;
  const { acquisition } = array.source.details;
  const all = fids.map((fid) =>
    storedProcessing(
      acquisition && {
        ...acquisition,
        stored: acquisition.fids.at(fid)?.stored ?? acquisition.stored,
      },
      array.layout,
    ),
  );
  const [first] = all;
  const { usedPoints = axis.size } = first;
  // The automatic line broadening, lb = SW/points in Hz, brings the end of the FID down to exp(−π).
  const fallback = [exponential(overrides.lb ?? axis.swHz / usedPoints)];
  const isGiven = overrides.lb !== undefined;
  const windows = {
    values: all.map((one) => (isGiven ? fallback : (one.windows ?? fallback))),
    areStored: all.map((one) => one.windows !== undefined),
    isGiven,
  };
  const storedPoints = first.points && first.points <= MAX_POINTS ? first.points : undefined;
  const points =
    overrides.size ?? storedPoints ?? Math.min(MAX_POINTS, nextPowerOfTwo(2 * usedPoints));
  const size = {
    values: [points],
    areStored: [storedPoints !== undefined],
    isGiven: overrides.size !== undefined,
  };
  const steps: ProcessingStep[] = [
    { kind: "resize", points: usedPoints },
    ...(first.removesOffset ? [{ kind: "removeOffset" } as const] : []),
    ...windowSteps(fids, windows.values),
    { kind: "scale", factors: byFid(fids, () => acquisition?.scale ?? 1) },
    { kind: "resize", points },
    { kind: "transform", firstPoint: first.firstPoint ?? 0.5 },
  ];
  const phases = phasesFor(
    array.with(...steps),
    all.map(({ phase }) => (overrides.autoPhase ? undefined : phase)),
    progress,
  );
  steps.push({ kind: "phase", phases: byFid(fids, (_, at) => phases.values[at]) });
  const reference = first.isReferenced
    ? { shiftPpm: 0, account: "reference stored" }
    : automaticReference(array.with(...steps), overrides.standard);
  return {
    steps,
    shiftPpm: reference.shiftPpm,
    account: [
      describe(windows, (own) => own.map(describeWindow).join(" and ") || "no window"),
      describe(size, (length) => `${length} points`),
      describe(phases, ({ p0, p1 }) => `p0 ${p0.toFixed(1)}°, p1 ${p1.toFixed(1)}°`),
      reference.account,
    ],
    isPhaseStored: phases.areStored.every(Boolean),
    ignored: ignoredIn(all),
  };
}
