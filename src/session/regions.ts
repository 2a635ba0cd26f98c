import { LOWEST_CLEVEL } from "../analysis/auto-level.js";
import { UserError } from "../base/errors.js";
import { product, shortNumber } from "../base/numbers.js";
import { count } from "../base/text.js";
import { regionPipeHeader } from "../formats/pipe-new-header.js";
import type { FidRecord } from "../spectrum/acquisition.js";
import { AXIS_LETTERS, findAxis } from "../spectrum/axis-names.js";
import { overlaps, pointCount, pointToPpm, type Axis } from "../spectrum/axis.js";
import { cutSpectrum } from "../spectrum/cut-spectrum.js";
import { unfoldedPoints, type AxisCut, type Cut } from "../spectrum/cut.js";
import { indicesIn, ravel, stridesOf, wholeRegion } from "../spectrum/region.js";
import { readingAhead } from "../spectrum/read-ahead.js";
import { planCut, type RegionRequest } from "../spectrum/region-request.js";
import {
  hasImaginaryPart,
  spectrumShape,
  type FileDetails,
  type Spectrum,
} from "../spectrum/spectrum.js";
import type { Measure } from "../spectrum/units.js";
import { LoadedSpectrum, type Origin } from "./loaded-spectrum.js";
import { openSpectra } from "./open.js";
import type { Session } from "./session.js";
import type { Source } from "./source.js";
import { preferredClevel, type OpenSpectrum } from "./state.js";

/** A larger region is read from its source as needed, so that the steps of undo do not fill the memory. */
const MAX_COPIED_POINTS = 2 ** 20;
/** A projection is always computed at once, and held. */
export const MAX_PROJECTED_POINTS = 2 ** 27;
/** NMRDraw's scripts read a few points past every edge, to pick up to it. */
const PICKING_MARGIN_POINTS = 8;
/** A sum over more points than this is a projection, not a strip. */
const MAX_STRIP_DEPTH = 16;

/** Region 1 is the spectrum roi1. Any other word is a name by itself. */
export function regionName(id: string): string {
  return /^\d+$/.test(id) ? `roi${Number(id)}` : id;
}

const isRegion = ({ data }: OpenSpectrum): boolean => data.spectrum.details.region !== undefined;

/** The current spectrum if it is a region, or else the region that was cut last. */
export function currentRegion({ state }: Session): OpenSpectrum | undefined {
  const regions = state.spectra.filter(isRegion);
  return regions.find(({ name }) => name === state.currentName) ?? regions.at(-1);
}

/** Any open spectrum can stand in for a region. */
export function regionNamed(session: Session, id: string | undefined): OpenSpectrum {
  if (id === undefined) return currentRegion(session) ?? session.current;
  if (session.find(regionName(id)) ?? regionName(id) === id) return session.named(regionName(id));
  throw new UserError(`there is no region ${id}`, `cut it with readROI -roi ${id}`);
}

/** The data of an open spectrum, for one pass from its first point to its last. */
export function forOnePass({ data: { origin, uncached } }: OpenSpectrum): Spectrum {
  const kept = "region" in origin ? origin.region.cut.kept : [];
  return kept.some(({ axis }) => axis < kept[0].axis) ? readingAhead(uncached) : uncached;
}

/** FIDs that are added up count as one, from the start of the first to the end of the last. */
function spanning(first: FidRecord, last: FidRecord): FidRecord {
  if (first === last) return first;
  const durationSeconds = last.startSeconds + last.durationSeconds - first.startSeconds;
  return { ...first, durationSeconds };
}

/** What is known of each FID, where the region is still made of FIDs. */
function acquisitionAfter(
  { axes, details: { acquisition } }: Spectrum,
  cut: Cut,
): FileDetails["acquisition"] {
  const fastest = cut.kept[cut.kept.length - 1];
  if (!acquisition || fastest.axis !== axes.length - 1 || axes[fastest.axis].domain !== "time")
    return undefined;
  const strides = stridesOf(axes.slice(0, -1).map((axis) => axis.size)).map(
    (stride, axis) => stride * (axes[axis].imaginary === "interleaved" ? 2 : 1),
  );
  const corner = cut.dropped.reduce((row, { axis, first }) => row + first * strides[axis], 0);
  const toLast = cut.dropped.reduce(
    (rows, { axis, count: added }) => rows + (added - 1) * strides[axis],
    0,
  );
  const slower = cut.kept.slice(0, -1);
  const slowerStrides = slower.map(({ axis }) => strides[axis]);
  const rows = indicesIn(
    slower.map(({ first, count: rowCount }) => ({ start: first, count: rowCount })),
  );
  return {
    ...acquisition,
    groupDelayPoints: acquisition.groupDelayPoints - fastest.first,
    fids: Array.from(rows, (row) => {
      const first = corner + ravel(row, slowerStrides);
      return spanning(acquisition.fids[first], acquisition.fids[first + toLast]);
    }),
  };
}

function filterDelayAfter({ axes, details }: Spectrum, cut: Cut): number | undefined {
  const { axis, first } = cut.kept[cut.kept.length - 1];
  if (details.filterDelayPoints === undefined || axis !== axes.length - 1) return undefined;
  return details.filterDelayPoints - first;
}

const addsUp = (cut: Cut): boolean => cut.dropped.some((along) => along.count > 1);

function detailsOf(
  { name, data }: Source,
  cut: Cut,
  key: Readonly<Record<string, string>>,
): FileDetails {
  const source = data.uncached;
  const parents = cut.kept.map(({ axis, first, step }) => ({
    axis: source.axes[axis],
    first,
    step,
  }));
  return {
    pipeHeader:
      source.details.pipeHeader && regionPipeHeader(source, cutSpectrum(source, cut, {}), cut),
    // A small region around a peak would give too high an estimate of its own.
    storedNoise: (!addsUp(cut) && data.noise().sigma) || undefined,
    acquisition: acquisitionAfter(source, cut),
    filterDelayPoints: filterDelayAfter(source, cut),
    region: { source: name, parents, key },
  };
}

function warnOfFolding(session: Session, { name, data }: Source, cut: Cut): void {
  for (const along of [...cut.kept, ...cut.dropped]) {
    const axis = data.spectrum.axes[along.axis];
    const outside = unfoldedPoints(axis, along);
    const isAllOutside = outside >= along.count;
    if (axis.isCropped && (outside > PICKING_MARGIN_POINTS || isAllOutside)) {
      session.report.warn(
        `axis ${axis.label} of ${name} is only a part of the acquired window, so the ${count(outside, "point")} past its edge ` +
          "repeat its other end and are not the true folded signal",
      );
    }
  }
}

function looksLikeShift(axis: Axis, { unit, value }: Measure): boolean {
  const isFractionalPoint = unit === "pts" && !Number.isInteger(value);
  return isFractionalPoint && axis.domain === "frequency" && overlaps(axis, [value, value]);
}

/** A shift without its unit counts as a point, and unfolding would hide the slip. */
function warnOfBareShifts(
  session: Session,
  { name, data: { spectrum } }: Source,
  request: RegionRequest,
  cut: Cut,
): void {
  for (const { name: axisName, limits } of request.axes) {
    if (axisName === undefined || !limits) continue;
    const places = "from" in limits ? [limits.from, limits.to] : [limits.centre];
    const { unit, value } = places[0];
    const place = findAxis(spectrum, axisName, name);
    const axis = spectrum.axes[place];
    const along = [...cut.kept, ...cut.dropped].find((one) => one.axis === place);
    const likeShift = places.find((measure) => looksLikeShift(axis, measure));
    if (unit === "pts" && along && unfoldedPoints(axis, along) >= along.count)
      session.report.warn(
        `${value} is taken as a point, and lies outside axis ${axis.label}, which has ${pointCount(axis)}; ` +
          `for a shift, write ${value}ppm`,
      );
    else if (likeShift)
      session.report.warn(
        `${likeShift.value} is taken as a point of axis ${axis.label}; for a shift, write ${likeShift.value}ppm`,
      );
  }
}

function describeCut(axis: Axis, { first, step, count: points }: AxisCut): string {
  const ends = [first, first + step * (points - 1)];
  const shifts =
    axis.domain === "frequency"
      ? `, ${ends.map((end) => shortNumber(pointToPpm(axis, end))).join(" to ")} ppm`
      : "";
  return `${axis.label}, points ${ends.map((end) => shortNumber(end + 1, 7)).join(" to ")} of ${pointCount(axis)}${shifts}`;
}

function describe(session: Session, name: string, { name: parent, data }: Source, cut: Cut): void {
  const { axes } = data.spectrum;
  const { report } = session;
  report.note(`${name}: ${cut.kept.map((along) => along.count).join(" × ")} from ${parent}`);
  cut.kept
    .toReversed()
    .forEach((along, index) =>
      report.note(`  ${AXIS_LETTERS[index]}: ${describeCut(axes[along.axis], along)}`),
    );
  for (const along of cut.dropped)
    report.note(
      `  ${along.count === 1 ? "at" : along.weight === 1 ? "sum over" : "mean over"} ${describeCut(axes[along.axis], along)}`,
    );
}

function originOf(session: Session, source: Source, cut: Cut, details: FileDetails): Origin {
  const region = cutSpectrum(
    source.data.uncached,
    cut,
    details,
    session.report.progress(`reading ${source.name}`),
  );
  const shape = spectrumShape(region);
  if (!addsUp(cut) && product(shape) > MAX_COPIED_POINTS)
    return { region: { source: source.data.origin, cut, details } };
  if (product(shape) > MAX_PROJECTED_POINTS) {
    throw new UserError(
      `the projection would have ${shape.join(" × ")} points; the limit is ${MAX_PROJECTED_POINTS}`,
      "give limits for its axes",
    );
  }
  const real = region.read(wholeRegion(shape));
  const imaginary = hasImaginaryPart(region)
    ? region.read(wholeRegion(shape), "imaginary")
    : undefined;
  return { held: { axes: region.axes, details, real, imaginary } };
}

/** Slices and strips keep the level of their source. Undefined if it is to be chosen from the data. */
function clevelFor({ host, state }: Session, { data, open }: Source, cut: Cut): number | undefined {
  const usual = preferredClevel(state) ?? LOWEST_CLEVEL;
  // A filter ends at once and draws nothing.
  if (host.isFilter) return usual;
  if (product(cut.dropped.map((along) => along.count)) > MAX_STRIP_DEPTH) return undefined;
  if (open?.roles.w1 !== undefined) return open.contours.clevel;
  const isCube = data.spectrum.axes.filter(({ domain }) => domain === "frequency").length > 2;
  return isCube ? usual : undefined;
}

export interface RegionOptions {
  readonly id?: string;
  readonly key?: Readonly<Record<string, string>>;
  readonly isVerbose?: boolean;
}

/** Cuts a region and opens it as the current spectrum, in place of an earlier one of its name. */
export function openRegion(
  session: Session,
  source: Source,
  request: RegionRequest,
  options: RegionOptions,
): OpenSpectrum {
  const name =
    options.id === undefined
      ? (currentRegion(session)?.name ?? regionName("1"))
      : regionName(options.id);
  const others = session.state.spectra.filter((open) => open.name !== name || !isRegion(open));
  if (others.some((open) => open.name === name))
    throw new UserError(
      `${name} is an open spectrum and no region`,
      "choose another -roi, or close it with fc",
    );
  const cut = planCut(source.data.uncached, request, source.name);
  const origin = originOf(session, source, cut, detailsOf(source, cut, options.key ?? {}));
  warnOfFolding(session, source, cut);
  warnOfBareShifts(session, source, request, cut);
  const clevel = clevelFor(session, source, cut);
  session.update({ spectra: others });
  openSpectra(session, [new LoadedSpectrum(origin, session.cache)], {
    name,
    clevel,
    isQuiet: true,
  });
  if (options.isVerbose) describe(session, name, source, cut);
  return session.current;
}
