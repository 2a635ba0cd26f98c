// The stored processing of all FIDs of an array, and the refusal of what cannot be followed.
import { UserError } from "../../base/errors.js";
import { listOf } from "../../base/text.js";
import { sweepPpm } from "../../spectrum/axis.js";
import type { FidArray } from "../fid-array.js";
import { storedProcessing } from "./index.js";
import type { CommonSettings, Follows, StoredProcessing, UnsupportedSetting } from "./settings.js";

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

function refusal(name: string, unsupported: readonly UnsupportedSetting[]): UserError {
  const settings = new Set(unsupported.map(({ setting }) => setting));
  const kinds = [...new Set(unsupported.map(({ kind }) => kind ?? "unsupported"))];
  const option = `-skip ${kinds.length > 1 ? `{${kinds.join(" ")}}` : kinds[0]}`;
  return new UserError(
    `autoProcess cannot follow what is stored with ${name}: ${[...settings].join("; ")}`,
    `autoProcess ${option} goes on without that`,
  );
}

export interface StoredWithArray {
  /** For each FID. */
  readonly all: readonly StoredProcessing[];
  /** For each FID: what to add to its shifts, in ppm. Empty if none is to slide. */
  readonly slides: readonly number[];
  /** The settings that were passed over. */
  readonly ignored: readonly string[];
}

/** Refuses settings that cannot be followed, unless it `passesOver` them. */
export function storedWithArray(
  name: string,
  array: FidArray,
  follows: Follows,
  passesOver: boolean,
): StoredWithArray {
  const { axis, fids, delayPoints } = array.layout;
  const { acquisition } = array.source.details;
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
  if (unsupported.length > 0 && !passesOver) throw refusal(name, unsupported);

  const ignored = [...new Set(unsupported.map(({ setting }) => setting))];
  return { all, slides: isTooFar ? [] : slides, ignored };
}
