import { PICKER_TITLE, regionPeakTable, writeRegionPeaks } from "../analysis/region-peak-table.js";
import { findRegionPeaks } from "../analysis/region-peaks.js";
import { UserError } from "../base/errors.js";
import { readStart } from "../base/files.js";
import { product } from "../base/numbers.js";
import { count, listOf } from "../base/text.js";
import { tableWriterFor } from "../formats/table-write.js";
import { readTextFile } from "../formats/text-encoding.js";
import type { Table } from "../gdb/table.js";
import type { Axis } from "../spectrum/axis.js";
import { readWhole, spectrumShape } from "../spectrum/spectrum.js";
import { refuseOverwriting } from "./save-spectrum.js";
import type { Session } from "./session.js";
import type { OpenSpectrum } from "./state.js";
import { saveTable } from "./table-files.js";

export const MAX_PICKED_POINTS = 2 ** 28;

export interface RegionPicking {
  readonly sigma?: number;
  readonly pChi: number;
  readonly plus?: number;
  readonly minus?: number;
  /** X first. One value serves every axis. */
  readonly dx?: readonly number[];
  readonly idx?: readonly number[];
  readonly parent: boolean;
}

/** By axis, slowest first. */
function reachOn(
  axes: readonly Axis[],
  given: readonly number[] | undefined,
  option: string,
): number[] {
  if (given && given.length !== 1 && given.length !== axes.length)
    throw new UserError(
      `${option} has ${given.length} values, but the region has ${count(axes.length, "axis", "axes")}`,
    );
  return axes.map((axis, place) => {
    const reach =
      given?.at(given.length === 1 ? 0 : -1 - place) ??
      Number(axis.domain !== "pseudo" && axis.size >= 3);
    if (2 * reach < axis.size) return reach;
    throw new UserError(
      `${option} ${reach} needs ${2 * reach + 1} points, but axis ${axis.label} of the region has ${axis.size}`,
    );
  });
}

/** Without either threshold, the lowest contour on display, or the 1D picking threshold, gives both. */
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
  return {
    plus: contours.signs === "negative" ? Infinity : level,
    minus: contours.signs === "positive" ? -Infinity : -level,
  };
}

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
  const search = {
    ...thresholds(session, region, picking),
    detection: reachOn(axes, picking.dx, "-dx"),
    interpolation: reachOn(axes, picking.idx ?? picking.dx, "-idx"),
    sigma: picking.sigma ?? region.data.noise().sigma,
  };
  const progress = session.report.progress(`picking ${region.name}`);
  const peaks = findRegionPeaks(readWhole(spectrum, progress), shape, search, progress);
  return regionPeakTable(peaks, {
    ...search,
    source: details.region?.source ?? region.name,
    axes,
    parents: picking.parent ? details.region?.parents : undefined,
    highestNoiseChance: picking.pChi,
  });
}

/** Whether a file is a table as the picker left it, which nobody has assigned. */
function isUnassigned(session: Session, path: string): boolean {
  const file = session.files.peek(path);
  if (!PICKER_TITLE.test(readStart(file, 64).toString())) return false;
  return readTextFile(file)
    .split("\n")
    .every((line) => !/^\s*\d/.test(line) || line.includes(" None "));
}

/** People assign such a table in place, and picking again must not cost them that work. */
export function saveRegionPeaks(
  session: Session,
  table: Table,
  path: string,
  overwrites: boolean,
): void {
  if (!overwrites && session.files.exists(path) && !isUnassigned(session, path))
    refuseOverwriting(session, [path]);
  saveTable(session, table, path, tableWriterFor(path, writeRegionPeaks));
}

const alreadyNamed = new WeakMap<Session, Set<string>>();

/** Names each flag once in a session. */
export function mentionIdleFlags(session: Session, flags: readonly string[]): void {
  const named = alreadyNamed.get(session) ?? new Set<string>();
  const fresh = flags.filter((flag) => !named.has(flag)).map((flag) => `-${flag}`);
  alreadyNamed.set(session, new Set([...named, ...flags]));
  if (fresh.length > 0) {
    session.report.warn(
      `pkFindROI: ${listOf(fresh, "and")} ${fresh.length > 1 ? "have" : "has"} no effect; truncation wiggles are listed as peaks`,
    );
  }
}
