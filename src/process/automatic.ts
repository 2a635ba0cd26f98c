// Chooses the steps of `autoProcess`. It follows what the spectrometer stored or refuses to, and
// chooses the window, size, phase and reference itself where none is stored.
import { groups } from "d3-array";
import { UserError } from "../base/errors.js";
import { shortNumber } from "../base/numbers.js";
import type { Progress } from "../base/progress.js";
import { count, listOf } from "../base/text.js";
import { nextPowerOfTwo } from "../math/fft.js";
import { ppmPerPoint, spanOf, sweepPpm, type Axis } from "../spectrum/axis.js";
import { accountOfSearch, automaticPhases } from "./automatic-phase.js";
import { automaticReference, type StandardChoice } from "./automatic-reference.js";
import { MAX_DEGREE, type Baseline } from "./baseline.js";
import type { FidArray } from "./fid-array.js";
import { doubtAbout } from "./phasing/doubts.js";
import { NO_PHASE } from "./phasing/phase.js";
import { byFid, MAX_POINTS, type ByFid, type ProcessingStep } from "./steps.js";
import { storedFidSteps } from "./stored/fid-steps.js";
import { storedProcessing } from "./stored/index.js";
import type {
  CommonSettings,
  Follows,
  SettingKind,
  StoredBaseline,
  StoredProcessing,
  UnsupportedSetting,
} from "./stored/settings.js";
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

/** What would differ between the FIDs of an array, though they must share it. */
function conflictsIn(all: readonly StoredProcessing[], hasDelay: boolean): UnsupportedSetting[] {
  const shared: Record<string, (settings: CommonSettings) => unknown> = {
    "points used": ({ usedPoints }) => usedPoints,
    shifts: ({ shiftPoints, shiftHz }) => [shiftPoints || 0, shiftHz || 0],
    "offset corrections": ({ removesOffset }) => removesOffset,
    "solvent filters": ({ solventFilters }) => solventFilters,
    "linear predictions": ({ predictions }) => predictions,
    // The first point of a group delay is zero.
    "first points": ({ firstPoint = 0.5 }) => hasDelay || firstPoint,
    directions: ({ isReversed }) => isReversed,
    strips: ({ strip }) => strip,
    "phase modes": ({ magnitudePower }) => magnitudePower,
  };
  const differing = Object.keys(shared).filter(
    (name) => new Set(all.map(({ common }) => JSON.stringify(shared[name](common)))).size > 1,
  );
  if (differing.length === 0) return [];
  return [{ setting: `the differing ${listOf(differing, "and")} of FIDs that are joined` }];
}

/** A spectrum that slides further than this share of its width would fold too much round its ends. */
const FURTHEST_SLIDE = 0.02;

/** How far each spectrum must slide, in ppm, to have its own stored reference on the first one's axis. */
function slidesOf({ source, layout }: FidArray, all: readonly StoredProcessing[]): number[] {
  const records = source.details.acquisition?.fids ?? [];
  return layout.fids.map((fid, at) => {
    const isKnown = all[0].isReferenced && all[at].isReferenced && fid < records.length;
    return isKnown ? records[fid].firstPpm - records[0].firstPpm : 0;
  });
}

/** For a Bruker FID without procs. After a digital filter, no first-point factor levels the baseline. */
const AUTOMATIC_BASELINE: StoredBaseline = { degree: 1 };
/** A stored range that ends this near to an edge, as a share of the width, means that edge. */
const EDGE_SLACK = 0.01;

/** `shiftPpm` is what the user has added to the stored shifts. */
function baselineOn(
  axis: Axis,
  { degree, range }: StoredBaseline,
  shiftPpm: number,
  isFiltered: boolean,
): Baseline {
  const span = range && spanOf(axis, [range[0] + shiftPpm, range[1] + shiftPpm]);
  const within = span && span.count < (1 - 2 * EDGE_SLACK) * axis.size ? span : undefined;
  if (
    !Number.isInteger(degree) ||
    degree < 0 ||
    degree > MAX_DEGREE ||
    (within ?? { count: axis.size }).count <= degree + 1
  )
    throw new UserError(
      `the stored baseline of degree ${degree} does not fit ${count(within?.count ?? axis.size, "point")}`,
      "autoProcess -skip baseline leaves it out",
    );
  return {
    degree,
    search: "quiet",
    within,
    flattensEnds: isFiltered && !within && !axis.isCropped,
  };
}

function refusal(name: string, unsupported: readonly UnsupportedSetting[]): UserError {
  const settings = new Set(unsupported.map(({ setting }) => setting));
  const kinds = [...new Set(unsupported.map(({ kind }) => kind ?? "unsupported"))];
  const option = `-skip ${kinds.length > 1 ? `{${kinds.join(" ")}}` : kinds[0]}`;
  return new UserError(
    `autoProcess cannot follow what is stored with ${name}: ${[...settings].join("; ")}`,
    `autoProcess ${option} goes on without that`,
  );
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
  const all = fids.map((fid) => storedProcessing(acquisition, fid, array.layout, follows));
  const slides = follows("reference") ? slidesOf(array, all) : [];
  const isTooFar = slides.some((ppm) => Math.abs(ppm) > FURTHEST_SLIDE * sweepPpm(axis));
  const unsupported = [
    ...all.flatMap((one) => one.unsupported),
    ...conflictsIn(all, delayPoints > 0),
  ];
  if (isTooFar)
    unsupported.push({
      kind: "reference",
      setting: "the differing ranges of FIDs that are joined",
    });
  if (unsupported.length > 0 && !overrides.skip?.includes("unsupported"))
    throw refusal(name, unsupported);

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
  const reference = first.isReferenced
    ? { shiftPpm: 0, account: "reference stored" }
    : automaticReference(array.with(...steps), overrides.standard);
  if (common.isReversed) steps.push({ kind: "reverse" });
  const leastSlidePpm = 0.01 * ppmPerPoint({ ...axis, size: points });
  if (!isTooFar && slides.some((ppm) => Math.abs(ppm) > leastSlidePpm))
    steps.push({ kind: "slide", shiftsPpm: byFid(fids, (_, at) => slides[at]) });
  if (strip) {
    const [start, end] = strip.map((share) => Math.round(share * points));
    steps.push({ kind: "crop", span: { start, count: end - start } });
  }
  if (power) steps.push({ kind: "magnitude", power });
  else if (!overrides.keepsImaginary) steps.push({ kind: "real" });

  const wantsBaseline = follows("baseline") && delayPoints > 0;
  const baselines = {
    values: all.map(({ baseline, isReferenced }) =>
      wantsBaseline && !isReferenced ? AUTOMATIC_BASELINE : baseline,
    ),
    areStored: all.map((one) => one.baseline !== undefined),
  };
  const finished = array.with(...steps).layout.axis;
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
    isPhaseStored: phases.areStored.every(Boolean),
    phaseDoubt: phases.found && doubtAbout(phases.found),
    ignored: [...new Set(unsupported.map(({ setting }) => setting))],
  };
}
