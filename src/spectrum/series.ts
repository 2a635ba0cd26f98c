// "These planes of these spectra": files, planes or FIDs in order, with what was recorded about
// each, on one intensity scale.
import { group, min } from "d3-array";
import { UserError } from "../base/errors.js";
import { product } from "../base/numbers.js";
import { count } from "../base/text.js";
import { unravel } from "../math/slab.js";
import type { FidRecord } from "./acquisition.js";
import { pointCount } from "./axis.js";
import { planeNoise } from "./noise.js";
import { nucleusOf } from "./nucleus.js";
import { planeHolding, planeOf, steppedAxes, type AxisRoles, type Plane } from "./plane.js";
import { amplification } from "./recording.js";
import type { Spectrum } from "./spectrum.js";

const MAX_MEMBERS = 1_000_000;

export interface SeriesSource {
  readonly name: string;
  readonly spectrum: Spectrum;
  readonly roles: AxisRoles;
}

export interface DelayList {
  readonly values: readonly number[];
  /** The list names a unit of time. Otherwise its values stand as written. */
  readonly isInSeconds: boolean;
}

/** One plane, 1D spectrum or FID. A number that was not recorded is NaN. */
export interface SeriesMember<Source extends SeriesSource = SeriesSource> {
  readonly source: Source;
  /** The 0-based point on each of `source.roles.planes`. */
  readonly position: readonly number[];
  /** Its place in the whole series, and in its source, from 0. */
  readonly index: number;
  readonly indexInSource: number;
  /** The source's name; for one of several planes, with a colon and its number from 1. */
  readonly label: string;
  /** The source's name or, where FIDs were joined, that of its own experiment. */
  readonly file: string;
  readonly scans: number;
  readonly receiverGain: number;
  /** The middle of its acquisition, from the start of the earliest member. */
  readonly minutes: number;
  /** The factor that brings its intensities and their noise to the scale of the first member. */
  readonly scale: number;
}

export interface SeriesOptions {
  /** Whether intensities are scaled for scans and receiver gain. They are unless this is false. */
  readonly scale?: boolean;
  /** One for each member, in place of those that were recorded. `name` is for messages. */
  readonly delays?: DelayList & { readonly name: string };
}

const planeShapeOf = ({ spectrum, roles }: SeriesSource): number[] =>
  steppedAxes(spectrum, roles).map(pointCount);

/** The records of a source's FIDs, if each of its planes is one FID. */
function fidsOf(source: SeriesSource): readonly FidRecord[] | undefined {
  const fids = source.spectrum.details.acquisition?.fids;
  return fids?.length === product(planeShapeOf(source)) ? fids : undefined;
}

/** Seconds from the earliest source's start to each one's. NaN if one of several has no time stamp. */
function startsOf(sources: readonly SeriesSource[]): number[] {
  if (sources.length === 1) return [0];
  const stamps = sources.map(({ spectrum }) => spectrum.details.recording?.startedAt ?? NaN);
  const earliest = stamps.includes(NaN) ? NaN : (min(stamps) ?? NaN);
  return stamps.map((stamp) => stamp - earliest);
}

type Unscaled<Source extends SeriesSource> = Omit<SeriesMember<Source>, "index" | "scale">;

function membersOf<Source extends SeriesSource>(source: Source, start: number): Unscaled<Source>[] {
  const { recording } = source.spectrum.details;
  const [shape, fids] = [planeShapeOf(source), fidsOf(source)];
  const length = product(shape);
  // When each plane of a pseudo-3D experiment was recorded is not known: they are often interleaved.
  const wholeSeconds = length === 1 ? (recording?.durationSeconds ?? 0) : NaN;
  return Array.from({ length }, (_, at) => {
    const fid = fids?.[at];
    const middle = fid ? fid.startSeconds + fid.durationSeconds / 2 : wholeSeconds / 2;
    return {
      source,
      position: unravel(at, shape),
      indexInSource: at,
      label: length > 1 ? `${source.name}:${at + 1}` : source.name,
      file: fid?.experiment ?? source.name,
      scans: fid?.scans ?? recording?.scans ?? NaN,
      receiverGain: fid?.receiverGain ?? recording?.receiverGain ?? NaN,
      minutes: (fid ?? recording) ? (start + middle) / 60 : NaN,
    };
  });
}

/** The factors to which a member's intensities are proportional: scans, gain and the unit of its values. */
function responseOf({ source, scans, receiverGain }: Unscaled<SeriesSource>): number[] {
  const { recording } = source.spectrum.details;
  if (!recording) return [];
  const { growsWith, unit = NaN } = recording;
  return [
    growsWith.includes("scans") ? scans : 1,
    growsWith.includes("gain") ? amplification(recording, receiverGain) : 1,
    unit,
  ];
}

/** Members are compared only if they have the same key: one vendor and nucleus, and not normalised apart. */
function comparisonKey({ source }: Unscaled<SeriesSource>): unknown {
  const { recording } = source.spectrum.details;
  if (recording?.unit === undefined) return source;
  return `${recording.vendor} ${nucleusOf(source.spectrum.axes[source.roles.w2])}`;
}

/**
 * scale = (NS₁ · RG₁) / (NS · RG), where 1 is the first member that records the factor. One that a
 * member does not record is taken to be the same.
 */
function scalesOf(members: readonly Unscaled<SeriesSource>[]): number[] {
  const scales = members.map(() => 1);
  for (const places of group(members.keys(), (at) => comparisonKey(members[at])).values()) {
    const firsts: number[] = [];
    for (const at of places)
      responseOf(members[at]).forEach((factor, kind) => {
        if (factor > 0 && factor < Infinity) scales[at] *= (firsts[kind] ??= factor) / factor;
      });
  }
  return scales;
}

/** Bruker's vdlist, if every source has one. */
function recordedDelays(sources: readonly SeriesSource[]): DelayList | undefined {
  const lists = sources.map((source) => {
    const delays = source.spectrum.details.arrayed?.vd;
    return delays?.length === product(planeShapeOf(source)) ? delays.map(Number) : [];
  });
  return lists.every((list) => list.length > 0)
    ? { values: lists.flat(), isInSeconds: true }
    : undefined;
}

/** A plane whose values are multiplied by `scale`. */
export function scaledPlane(plane: Plane, scale: number): Plane {
  if (scale === 1) return plane;
  return { ...plane, read: (rows, columns) => plane.read(rows, columns).map((y) => y * scale) };
}

/** Every plane of some spectra, in turn. */
export class Series<Source extends SeriesSource = SeriesSource> {
  readonly members: readonly SeriesMember<Source>[];
  /** Has a value for each member. */
  readonly delays?: DelayList;

  constructor(
    readonly sources: readonly Source[],
    { scale = true, delays }: SeriesOptions = {},
  ) {
    const length = sources.reduce((sum, source) => sum + product(planeShapeOf(source)), 0);
    if (length > MAX_MEMBERS)
      throw new UserError(`${this.name} has ${length} planes; the limit is ${MAX_MEMBERS}`);
    if (delays && delays.values.length !== length)
      throw new UserError(
        `${delays.name} has ${count(delays.values.length, "value")}, but ${this.name} has ${count(length, "plane")}`,
        "give one value for each plane, used or not",
      );
    const starts = startsOf(sources);
    const members = sources.flatMap((source, at) => membersOf(source, starts[at]));
    const scales = scale ? scalesOf(members) : undefined;
    this.members = members.map((each, index) => ({ ...each, index, scale: scales?.[index] ?? 1 }));
    this.delays = delays ?? recordedDelays(sources);
  }

  get name(): string {
    const { sources } = this;
    return sources.length === 1 ? sources[0].name : `${sources[0].name} … ${sources.at(-1)?.name}`;
  }

  /** The member that a user calls `number`, counting over the whole series from `first`. */
  member(number: number, first = 1): SeriesMember<Source> {
    if (number >= first && number - first < this.members.length)
      return this.members[number - first];
    throw new UserError(
      `there is no plane ${number}: ${this.name} has ${count(this.members.length, "plane")}, counted from ${first}`,
    );
  }

  /** The members with the `wanted` numbers (all unless given) but not the `excluded`, in the series' order. */
  chosen(
    wanted?: readonly number[],
    excluded: readonly number[] = [],
    first = 1,
  ): SeriesMember<Source>[] {
    const [kept, dropped] = [wanted, excluded].map(
      (numbers) => numbers && new Set(numbers.map((number) => this.member(number, first))),
    );
    return this.members.filter((member) => (kept?.has(member) ?? true) && !dropped?.has(member));
  }

  /** A member's values, scaled. */
  plane({ source, position, scale }: SeriesMember): Plane {
    return scaledPlane(planeOf(source.spectrum, source.roles, position), scale);
  }

  /**
   * The σ of a member's scaled values; undefined if it cannot be measured. `values` are all of them,
   * if they have been read already.
   */
  sigma({ source, position, scale }: SeriesMember, values?: Float32Array): number | undefined {
    const { spectrum, roles } = source;
    const stored = planeOf(spectrum, roles, position);
    // An inherited σ is that of the stored values.
    const plane = values ? scaledPlane(planeHolding(stored, values), 1 / scale) : stored;
    const noise = planeNoise(spectrum, roles, plane);
    return noise && noise.sigma * scale;
  }
}
