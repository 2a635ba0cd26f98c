// readROI: cuts a region from a spectrum and opens it as a spectrum of its own.
import { UserError } from "../../base/errors.js";
import { product } from "../../base/numbers.js";
import { wholeSlab } from "../../math/slab.js";
import type { Origin } from "../../session/loaded-spectrum.js";
import type { Session } from "../../session/session.js";
import { preferredClevel, type OpenSpectrum } from "../../session/state.js";
import { addsUp, type Cut } from "../../spectrum/cut.js";
import { cutSpectrum } from "../../spectrum/cut-spectrum.js";
import { LOWEST_CLEVEL } from "../../spectrum/noise.js";
import { hasImaginaryPart, spectrumShape, type FileDetails } from "../../spectrum/spectrum.js";
import {
  asSourceSpectrum,
  findSource,
  openSpectra,
  type SourceSpectrum,
} from "../spectra/index.js";
import { detailsOf } from "./details.js";
import { planCut, type RegionRequest } from "./math/region-request.js";
import { describeRegion, warnOfBarePoints, warnOfFolding } from "./messages.js";

/**
 * A larger region is not copied but read from its source on demand, so that undo states do not fill
 * the memory.
 */
const MAX_COPIED_POINTS = 2 ** 20;
/** A projection is always computed at once, and held. */
export const MAX_PROJECTED_POINTS = 2 ** 27;
/** A sum over more points than this is a projection, not a strip. */
const MAX_STRIP_DEPTH = 16;

/** Region 1 is the spectrum roi1. Any other word is a name by itself. */
export function regionName(id: string): string {
  return /^\d+$/.test(id) ? `roi${Number(id)}` : id;
}

const isRegion = ({ data }: OpenSpectrum): boolean => data.spectrum.details.region !== undefined;

/** The current spectrum if it is a region, or else the region that was cut last. */
function currentRegion({ state }: Session): OpenSpectrum | undefined {
  const regions = state.spectra.filter(isRegion);
  return regions.find(({ name }) => name === state.currentName) ?? regions.at(-1);
}

/** Any open spectrum can stand in for a region. */
export function regionNamed(session: Session, id: string | undefined): OpenSpectrum {
  if (id === undefined) return currentRegion(session) ?? session.current;
  if (session.find(regionName(id)) ?? regionName(id) === id) return session.named(regionName(id));
  throw new UserError(`there is no region ${id}`, `cut it with readROI -roi ${id}`);
}

/** What readROI cuts from unless told: the current spectrum, or the one that a current region came from. */
export function usualSource(session: Session): SourceSpectrum {
  const { current } = session;
  const { region } = current.data.spectrum.details;
  if (!region) return asSourceSpectrum(current);
  // A file may have the same name as the open spectrum that it was cut from.
  const open = session.find(region.source);
  const isParent = open?.data.uncached.axes.includes(region.parents[0].axis);
  return open && isParent ? asSourceSpectrum(open) : findSource(session, region.source);
}

function originOf(
  session: Session,
  source: SourceSpectrum,
  cut: Cut,
  details: FileDetails,
): Origin {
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
  const real = region.read(wholeSlab(shape));
  const imaginary = hasImaginaryPart(region)
    ? region.read(wholeSlab(shape), "imaginary")
    : undefined;
  return { held: { axes: region.axes, details, real, imaginary } };
}

/**
 * The contour level of a region. Slices and strips keep that of their source; undefined means the
 * automatic level.
 */
function clevelFor(
  { host, state }: Session,
  { data, open }: SourceSpectrum,
  cut: Cut,
): number | undefined {
  const usual = preferredClevel(state) ?? LOWEST_CLEVEL;
  // As a filter in a pipeline, nmrsh draws nothing, so no level need be computed.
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
  source: SourceSpectrum,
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
  if (!request.trustsPoints) warnOfBarePoints(session, source, request, cut);
  const clevel = clevelFor(session, source, cut);
  session.update({ spectra: others });
  openSpectra(session, [session.load(origin)], {
    name,
    clevel,
    isQuiet: true,
  });
  if (options.isVerbose) describeRegion(session, name, source, cut);
  return session.current;
}
