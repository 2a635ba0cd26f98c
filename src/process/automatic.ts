// Chooses the steps of `autoProcess`. It follows what the spectrometer stored or refuses to, and
// chooses the window, size, phase and reference itself where none is stored.
import { groups } from "d3-array";
import { shortNumber } from "../base/numbers.js";
import type { Progress } from "../base/progress.js";
import { count } from "../base/text.js";
import { nextPowerOfTwo } from "../math/fft.js";
import { ppmPerPoint } from "../spectrum/axis.js";
import { accountOfSearch, automaticPhases } from "./automatic-phase.js";
import {
  automaticReference,
  type AutomaticReference,
  type StandardChoice,
} from "./automatic-reference.js";
import { degreeCalledFor } from "./baseline.js";
import type { FidArray } from "./fid-array.js";
import { doubtAbout } from "./phasing/doubts.js";
import { NO_PHASE } from "./phasing/phase.js";
import { byFid, MAX_POINTS, type ByFid, type ProcessingStep } from "./steps.js";
import { baselineOn } from "./stored/baseline-range.js";
import { storedFidSteps } from "./stored/fid-steps.js";
import { storedProcessing } from "./stored/index.js";
import { storedWithArray } from "./stored/of-array.js";
import type { CommonSettings, Follows, SettingKind } from "./stored/settings.js";
import { exponential, type WindowFunction } from "./windows.js";

export interface AutoProcessOverrides {
  readonly lb?: number;
  readonly size?: number;
  /** Searches for the phase even where one is stored. */
  readonly autoPhase: boolean;
  /** The line that is set to 0 ppm where no reference is stored. */
  readonly standard: StandardChoice;
  /** The stored settings to leave out. `unsupported` stands for any that cannot be followed. */
  readonly skip?: readonly (SettingKind | "unsupported")[];
  readonly keepsImaginary: boolean;
}

export interface AutoProcessPlan {
  readonly steps: readonly ProcessingStep[];
  /** The referencing correction, to be added to all chemical shifts. */
  readonly shiftPpm: number;
  /** For the user: each setting, and whether it was given, stored or automatic. */
  readonly account: readonly string[];
  readonly isPhaseStored: boolean;
  readonly isUnreferenced?: boolean;
  /** Why the automatic phase may be well off, if it may. */
  readonly phaseDoubt?: string;
  /** What `unsupported` has left out. */
  readonly ignored: readonly string[];
}

function describeWindow(window: WindowFunction): string {
  if (window.shape === "sine") return window.power === 2 ? "squared sine bell" : "sine bell";
  if (window.shape === "trapezoid") return "trapezoid";
  if (window.shape === "raised")
    return `${window.factors.map(describeWindow).join(" and ")} plus ${window.constant}`;
  const exponent = `lb ${shortNumber(window.lbHz, 3)} Hz`;
  return window.gbHz === 0
    ? exponent
    : `${exponent} with Gaussian ${shortNumber(window.gbHz, 3)} Hz`;
}

function describeCommon(settings: CommonSettings): string[] {
  const { shiftPoints, shiftHz, solventFilters = [], predictions = [], magnitudePower } = settings;
  const texts = [
    shiftPoints && `FID shifted by ${count(shiftPoints, "point")}`,
    shiftHz && `lines moved by ${shortNumber(shiftHz)} Hz`,
    solventFilters.length && "solvent filter",
    ...predictions.map(({ points }) => `${count(points, "point")} predicted`),
    settings.isReversed && "reversed",
    settings.strip && "cut to a strip",
    magnitudePower && (magnitudePower === 1 ? "magnitude" : "power"),
  ];
  return texts.flatMap((text) => (text ? [`${text} (stored)`] : []));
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

/** The steps for each distinct value, applied to the FIDs that share it. */
function sharedSteps<T>(
  fids: readonly number[],
  values: readonly T[],
  stepsOf: (value: T, fids: ByFid<true>) => ProcessingStep[],
): ProcessingStep[] {
  const alike = groups(fids.keys(), (at) => JSON.stringify(values[at]));
  return alike.flatMap(([, places]) => {
    const chosen = byFid(
      places.map((at) => fids[at]),
      () => true as const,
    );
    return stepsOf(values[places[0]], chosen);
  });
}

function followedKinds({
  skip = [],
  lb,
  autoPhase,
  keepsImaginary,
}: AutoProcessOverrides): Follows {
  const isReplaced: Partial<Record<SettingKind, boolean>> = {
    window: lb !== undefined,
    phase: autoPhase,
    magnitude: autoPhase || keepsImaginary,
  };
  return (kind) => !skip.includes(kind) && !isReplaced[kind];
}

/** The steps from the raw FIDs of the spectrum `name` to finished spectra. */
export function automaticPlan(
  name: string,
  array: FidArray,
  overrides: AutoProcessOverrides,
  progress: Progress,
): AutoProcessPlan {
  const { axis, fids, delayPoints } = array.layout;
  const { acquisition } = array.source.details;
  const follows = followedKinds(overrides);
  const passesOver = overrides.skip?.includes("unsupported") ?? false;
  const { all, slides, ignored } = storedWithArray(name, array, follows, passesOver);
  const [first] = all;
  const { common } = first;
  const steps = storedFidSteps(array, common, progress);
  const prepared = array.with(...steps).layout;
  // The automatic line broadening, lb = SW/points in Hz, brings the end of the FID down to exp(−π).
  const fallback = [exponential(overrides.lb ?? axis.swHz / prepared.axis.size)];
  const windows = {
    values: all.map((one) => one.windows ?? fallback),
    areStored: all.map((one) => one.windows !== undefined),
    isGiven: overrides.lb !== undefined,
  };
  const storedPoints = first.points && first.points <= MAX_POINTS ? first.points : undefined;
  const points =
    overrides.size ?? storedPoints ?? Math.min(MAX_POINTS, nextPowerOfTwo(2 * prepared.axis.size));
  const size = {
    values: [points],
    areStored: [storedPoints !== undefined],
    isGiven: overrides.size !== undefined,
  };
  steps.push(
    ...sharedSteps(fids, windows.values, (own, chosen) =>
      own.map((window) => ({ kind: "window", window, fids: chosen })),
    ),
    { kind: "scale", factors: byFid(fids, () => acquisition?.scale ?? 1) },
    { kind: "resize", points },
    { kind: "transform", firstPoint: common.firstPoint ?? 0.5 },
  );

  const { magnitudePower: power, strip } = common;
  const unlessSearched = followedKinds({ ...overrides, autoPhase: false });
  const phases = automaticPhases(
    array.with(...steps),
    all.map(({ phase }) => (power ? NO_PHASE : phase)),
    { p0: 0, p1: first.expectedP1 ?? 0 },
    (fid) => storedProcessing(acquisition, fid, array.layout, unlessSearched).phase,
    progress,
  );
  steps.push({ kind: "phase", phases: byFid(fids, (_, at) => phases.values[at]) });
  const reference: AutomaticReference = first.isReferenced
    ? { shiftPpm: 0, account: first.lacksReference ? "carrier at 0 ppm" : "reference stored" }
    : automaticReference(array.with(...steps), overrides.standard);
  if (common.isReversed) steps.push({ kind: "reverse" });
  const leastSlidePpm = 0.01 * ppmPerPoint({ ...axis, size: points });
  if (slides.some((ppm) => Math.abs(ppm) > leastSlidePpm))
    steps.push({ kind: "slide", shiftsPpm: byFid(fids, (_, at) => slides[at]) });
  if (strip) {
    const [start, end] = strip.map((share) => Math.round(share * points));
    steps.push({ kind: "crop", span: { start, count: end - start } });
  }
  if (power) steps.push({ kind: "magnitude", power });
  else if (!overrides.keepsImaginary) steps.push({ kind: "real" });

  const uncorrected = array.with(...steps);
  // After a digital filter, no first-point factor levels the baseline of a Bruker FID without procs.
  const wantsBaseline = follows("baseline") && delayPoints > 0;
  const baselines = {
    values: all.map(({ baseline, isReferenced }, at) => {
      if (!wantsBaseline || isReferenced) return baseline;
      progress(at / fids.length);
      return { degree: degreeCalledFor(uncorrected.finiteRow(fids[at]).re) };
    }),
    areStored: all.map((one) => one.baseline !== undefined),
  };
  const finished = uncorrected.layout.axis;
  const addedPpm = axis.firstPpm - (acquisition?.fids.at(0)?.firstPpm ?? axis.firstPpm);
  const onAxis = baselines.values.map(
    (stored) => stored && baselineOn(finished, stored, addedPpm, delayPoints > 0),
  );
  steps.push(
    ...sharedSteps(fids, onAxis, (baseline, chosen) =>
      baseline ? [{ kind: "baseline", ...baseline, fids: chosen }] : [],
    ),
  );
  return {
    steps,
    shiftPpm: reference.shiftPpm,
    account: [
      describe(windows, (own) => own.map(describeWindow).join(" and ") || "no window"),
      describe(size, (length) => `${length} points`),
      ...(power
        ? []
        : [
            describe(phases, ({ p0, p1 }) => `p0 ${p0.toFixed(1)}°, p1 ${p1.toFixed(1)}°`) +
              accountOfSearch(phases),
          ]),
      ...describeCommon(common),
      ...(onAxis.some(Boolean)
        ? [describe(baselines, (own) => (own ? `baseline of degree ${own.degree}` : "no baseline"))]
        : []),
      reference.account,
    ],
    isUnreferenced: reference.isUnreferenced,
    isPhaseStored: phases.areStored.every(Boolean),
    phaseDoubt: phases.found && doubtAbout(phases.found),
    ignored,
  };
}
