// pkFindROI: NMRDraw's peak detection on a region.
import { UserError } from "../../base/errors.js";
import { readStart } from "../../base/files.js";
import { product } from "../../base/numbers.js";
import { count, listOf } from "../../base/text.js";
import { tableWriterFor } from "../../formats/tables/write.js";
import { readTextFile } from "../../formats/text-encoding.js";
import type { Table } from "../../gdb/table.js";
import { saveTable } from "../../session/files/tables.js";
import type { Session } from "../../session/session.js";
import type { OpenSpectrum } from "../../session/state.js";
import type { Axis } from "../../spectrum/axis.js";
import { leastProminence } from "../../spectrum/maxima.js";
import { readWhole, spectrumShape, type Spectrum } from "../../spectrum/spectrum.js";
import { refuseOverwriting } from "../spectra/index.js";
import { findRegionPeaks, type RegionPeak } from "./math/region-peaks.js";
import { PICKER_TITLE, regionPeakTable, writeRegionPeaks, type PeakReport } from "./peak-table.js";
import { findWiggles, lobesAlong } from "./sinc-wiggles.js";
import { joinTiles, TileCollector } from "./tiles.js";

const MAX_PICKED_POINTS = 2 ** 28;

export interface RegionPicking {
  readonly sigma?: number;
  readonly pChi: number;
  readonly plus?: number;
  readonly minus?: number;
  /** X first. One value serves every axis. */
  readonly dx?: readonly number[];
  readonly idx?: readonly number[];
  readonly parent: boolean;
  readonly sinc: boolean;
  readonly tol: readonly number[];
  readonly hiAdj: readonly number[];
  readonly lw: readonly number[];
  readonly out?: string;
  readonly ov: boolean;
}

/** By axis, slowest first. */
function byAxis(axes: readonly Axis[], given: readonly number[], option: string): number[] {
  if (given.length === 1 || given.length === axes.length)
    return axes.map((_, place) => given.at(-1 - place) ?? given[0]);
  throw new UserError(
    `${option} has ${given.length} values, but the region has ${count(axes.length, "axis", "axes")}`,
  );
}

function reachOn(
  axes: readonly Axis[],
  given: readonly number[] | undefined,
  option: string,
): number[] {
  const reaches = given && byAxis(axes, given, option);
  return axes.map((axis, place) => {
    const reach = reaches?.[place] ?? Number(axis.domain !== "pseudo" && axis.size >= 3);
    if (2 * reach < axis.size) return reach;
    throw new UserError(
      `${option} ${reach} needs ${2 * reach + 1} points, but axis ${axis.label} of the region has ${axis.size}`,
    );
  });
}

/**
 * The detection levels. Without -plus and -minus they are ± clevel · σ, or in 1D the zero offset
 * ± thresh1D · σ, for the signs on display.
 */
function thresholds(
  session: Session,
  region: OpenSpectrum,
  { plus, minus }: RegionPicking,
): { plus: number; minus: number } {
  if (plus !== undefined || minus !== undefined)
    return { plus: plus ?? Infinity, minus: minus ?? -Infinity };
  const { contours, roles, data } = region;
  const multiple = roles.w1 === undefined ? session.state.settings.thresh1D : contours.clevel;
  const level = multiple * data.levelUnit(session.report.progress(`scanning ${region.name}`));
  const offset = roles.w1 === undefined ? data.noise().zeroOffset : 0;
  return {
    plus: contours.signs === "negative" ? Infinity : offset + level,
    minus: contours.signs === "positive" ? -Infinity : offset - level,
  };
}

function wigglesAmong(
  session: Session,
  spectrum: Spectrum,
  peaks: readonly RegionPeak[],
  { tol, hiAdj, lw }: RegionPicking,
): PeakReport["sinc"] {
  const { axes } = spectrum;
  const search = {
    tolerancePoints: byAxis(axes, tol, "-tol"),
    heightFactor: byAxis(axes, hiAdj, "-hiAdj"),
    widthHz: byAxis(axes, lw, "-lw"),
  };
  const lobes = search.widthHz.map((widthHz, axis) => lobesAlong(spectrum, axis, widthHz));
  const unknown = axes.flatMap(({ label }, axis) => (lobes[axis] ? [] : label));
  if (unknown.length > 0)
    session.report.warnOnce(
      `pkFindROI: -sinc has no effect along ${listOf(unknown, "and")}: it needs an NMRPipe header with no window, SP, EM or GM`,
    );
  const progress = session.report.progress("looking for truncation wiggles");
  const known = lobes.map((own) => own ?? []);
  return { ...search, wiggles: findWiggles(peaks, known, search, progress) };
}

/**
 * Picks a region and returns its table. With `out` the table is also written, and may include the
 * peaks of earlier tiles.
 */
export function pickRegion(session: Session, region: OpenSpectrum, picking: RegionPicking): Table {
  const spectrum = region.data.uncached;
  const [{ axes, details }, shape] = [spectrum, spectrumShape(spectrum)];
  const unfit = axes.find((axis) => axis.domain === "time" || axis.imaginary === "interleaved");
  if (unfit)
    throw new UserError(`axis ${unfit.label} of ${region.name} is not real, transformed data`);
  if (product(shape) > MAX_PICKED_POINTS) {
    throw new UserError(
      `${region.name} has ${shape.join(" × ")} points; pkFindROI takes at most ${MAX_PICKED_POINTS}`,
      "cut it into parts with readROI, and pick each with -parent",
    );
  }
  const levels = thresholds(session, region, picking);
  const sigma = picking.sigma ?? region.data.noise().sigma;
  const lowest = Math.min(levels.plus, -levels.minus);
  const search = {
    ...levels,
    prominence: leastProminence(session.state.settings.prominence, sigma, lowest, axes.length),
    detection: reachOn(axes, picking.dx, "-dx"),
    interpolation: reachOn(axes, picking.idx ?? picking.dx, "-idx"),
    sigma,
  };
  const progress = session.report.progress(`picking ${region.name}`);
  const own = findRegionPeaks(readWhole(spectrum, progress), shape, search, progress);
  const { out, parent, sinc, pChi } = picking;
  const tile = parent && details.region && { region: details.region, shape, peaks: own };
  const [collector, settings] = [TileCollector.of(session), JSON.stringify(picking)];
  const tiles = tile && out !== undefined ? [...collector.before(out, tile, settings), tile] : [];
  const isJoined = tiles.length > 1;
  const peaks = isJoined ? joinTiles(tiles) : own;
  const parents = parent ? details.region?.parents : undefined;
  const table = regionPeakTable(peaks, {
    ...search,
    source: details.region?.source ?? region.name,
    axes: isJoined && parents ? parents.map(({ axis }) => axis) : axes,
    parents: isJoined ? parents?.map((along) => ({ ...along, first: 0 })) : parents,
    highestNoiseChance: pChi,
    sinc: sinc ? wigglesAmong(session, spectrum, peaks, picking) : undefined,
  });
  if (out === undefined) return table;
  saveRegionPeaks(session, table, out, picking.ov || isJoined);
  if (tiles.length > 0) collector.written(out, tiles, settings);
  if (isJoined)
    session.report.note(
      `${out} now holds ${count(peaks.length, "peak")} of ${tiles.length} regions`,
    );
  return table;
}

/** Whether a file is a table as the picker left it, which nobody has assigned. */
function isUnassigned(session: Session, path: string): boolean {
  const file = session.files.peek(path);
  if (!PICKER_TITLE.test(readStart(file, 64).toString())) return false;
  return readTextFile(file)
    .split("\n")
    .every((line) => !/^\s*\d/.test(line) || line.includes(" None "));
}

/**
 * Overwrites unasked only an unassigned table: people assign peaks in the file, and picking again
 * must not lose that work.
 */
function saveRegionPeaks(session: Session, table: Table, path: string, overwrites: boolean): void {
  if (!overwrites && session.files.exists(path) && !isUnassigned(session, path))
    refuseOverwriting(session, [path]);
  saveTable(session, table, path, tableWriterFor(path, writeRegionPeaks));
}
