// Adds loaded spectra to the session: their names, display axes and first contour level.
import { basename, normalize } from "node:path";
import { group } from "d3-array";
import { UserError } from "../../base/errors.js";
import { product, shortNumber } from "../../base/numbers.js";
import { progressOfStep, type Progress } from "../../base/progress.js";
import { count, listOf } from "../../base/text.js";
import { unravel } from "../../math/slab.js";
import type { LoadedSpectrum } from "../../session/loaded-spectrum.js";
import { planeCount, planeShape, planeShifts } from "../../session/planes.js";
import type { Session } from "../../session/session.js";
import { asOpened, fullView, preferredClevel, type OpenSpectrum } from "../../session/state.js";
import { centrePpm, fullRange, pointCount, type Axis } from "../../spectrum/axis.js";
import { findAxis } from "../../spectrum/axis-names.js";
import type { HeldData } from "../../spectrum/held.js";
import { LOWEST_CLEVEL } from "../../spectrum/noise.js";
import { assignRoles, planeOf, type AxisRoles } from "../../spectrum/plane.js";
import { spectrumShape, type Spectrum } from "../../spectrum/spectrum.js";
import { automaticClevel } from "./math/auto-level.js";

/**
 * The automatic contour level samples at most this many spectra of one call, and this many planes
 * of each.
 */
const LEVEL_SAMPLES = 5;
const MAX_WARNINGS = 10;

export interface OpenOptions {
  readonly clevel?: number;
  /** The axes to show: names as for `findAxis`, or numbers from 1, slowest first. */
  readonly w1?: string;
  readonly w2?: string;
  /** In place of the file's name. */
  readonly name?: string;
  /** With `short`, the first of several files of one name keeps that name. */
  readonly names?: "alike" | "short";
  /** Leaves out the note on size, noise and level. */
  readonly isQuiet?: boolean;
}

function axisNamed(
  spectrum: Spectrum,
  name: string,
  reference: string | undefined,
): number | undefined {
  if (reference === undefined) return undefined;
  const place = spectrum.axes.findIndex((_, index) => String(index + 1) === reference);
  return place >= 0 ? place : findAxis(spectrum, reference, name);
}

function rolesFor(spectrum: Spectrum, name: string, opening: OpenOptions): AxisRoles {
  const roles = assignRoles(spectrum, {
    w1: axisNamed(spectrum, name, opening.w1),
    w2: axisNamed(spectrum, name, opening.w2),
  });
  if (roles.w1 === roles.w2) throw new UserError(`w1 and w2 cannot be the same axis of ${name}`);
  return roles;
}

/** Up to LEVEL_SAMPLES evenly spaced indices below `length`, including both ends. */
function spreadOver(length: number): number[] {
  const samples = Math.min(LEVEL_SAMPLES, length);
  return Array.from({ length: samples }, (_, sample) =>
    Math.round((sample * (length - 1)) / Math.max(1, samples - 1)),
  );
}

/**
 * One automatic clevel for all spectra of a call: the median, over sampled spectra, of the highest
 * `automaticClevel` among each one's sampled planes. Of two middle values the higher counts.
 */
function sharedClevel(contoured: readonly OpenSpectrum[], progress: Progress): number {
  const levels = spreadOver(contoured.length).map((index, step, steps) => {
    const { data, roles } = contoured[index];
    const shape = planeShape(contoured[index]);
    const ofSpectrum = progressOfStep(progress, step, steps.length);
    const ofPlanes = spreadOver(product(shape)).map((plane, planeStep, planes) =>
      automaticClevel(
        planeOf(data.spectrum, roles, unravel(plane, shape)),
        data.levelUnit(ofSpectrum),
        progressOfStep(ofSpectrum, planeStep, planes.length),
      ),
    );
    return Math.max(...ofPlanes);
  });
  return levels.sort((a, b) => a - b).at(Math.floor(levels.length / 2)) ?? LOWEST_CLEVEL;
}

/**
 * Files that are not open get the contours of the current spectrum or, if that has none, the level
 * that `fo` would choose: a 2D area depends on it.
 */
export function withLevel(session: Session, spectra: readonly OpenSpectrum[]): OpenSpectrum[] {
  const { state, report } = session;
  const open = new Set(state.spectra);
  const unopened = new Set(
    spectra.filter((each) => !open.has(each) && each.roles.w1 !== undefined),
  );
  const model = state.spectra.find(
    ({ name, roles }) => name === state.currentName && roles.w1 !== undefined,
  );
  const clevel =
    model?.contours.clevel ??
    preferredClevel(state) ??
    sharedClevel([...unopened], report.progress("choosing the contour level"));
  return spectra.map((each) =>
    unopened.has(each) ? { ...each, contours: { ...(model ?? each).contours, clevel } } : each,
  );
}

const shortName = ({ origin }: LoadedSpectrum): string =>
  "files" in origin ? (origin.name ?? basename(origin.path)) : "";

/**
 * Names of one kind for spectra that are opened together and would be called the same: the paths
 * below the folder that they share, as 1/test.ft2 and 4/test.ft2.
 */
function namesApart(loaded: readonly LoadedSpectrum[]): Map<LoadedSpectrum, string> {
  return new Map(
    [...group(loaded, shortName)].flatMap(([name, namesakes]) => {
      const paths = namesakes.map(({ origin }) =>
        ("path" in origin ? normalize(origin.path).replace(/\/$/, "") : "").split("/"),
      );
      const shared = paths[0].findIndex((part, at) => paths.some((other) => other[at] !== part));
      if (name === "" || shared < 0) return [];
      const from = Math.min(shared, ...paths.map((parts) => parts.length - 1));
      return namesakes.map((data, at) => [data, paths[at].slice(from).join("/")] as const);
    }),
  );
}

/** A key that is equal for two openings of the same files, or for computed spectra with the same name. */
function identityOf(data: LoadedSpectrum, name: string | undefined): string {
  const { origin, realPaths } = data;
  return "files" in origin && !origin.isCopy
    ? [...realPaths, origin.series?.[0]].join("\0")
    : `made ${name}`;
}

/** Passes on the file readers' warnings, up to MAX_WARNINGS of them. */
export function warnAbout(session: Session, spectra: readonly Spectrum[]): void {
  const warnings = spectra.flatMap((spectrum) => spectrum.warnings ?? []);
  for (const warning of warnings.slice(0, MAX_WARNINGS)) session.report.warn(warning);
  if (warnings.length > MAX_WARNINGS)
    session.report.warn(
      `and ${warnings.length - MAX_WARNINGS} more; open a file alone to see its own`,
    );
}

/** A hint at the next step, if the data is raw, or if only one plane of a 3D or 4D spectrum is in view. */
function nextStepHint(opened: readonly OpenSpectrum[]): string | undefined {
  const last = opened[opened.length - 1];
  const directOf = ({ data, roles }: OpenSpectrum): Axis => data.spectrum.axes[roles.w2];
  if (opened.every((open) => directOf(open).domain === "time" && open.roles.w1 === undefined)) {
    const nuclei = [...new Set(opened.map((open) => directOf(open).label))];
    return `this is raw data (${listOf(nuclei, "and")}); autoProcess turns FIDs into spectra`;
  }
  const stepped = planeShifts(last).at(0);
  return (
    stepped &&
    `plane 1 of ${planeCount(last)} is in view; plane N or plane ${centrePpm(stepped.axis).toFixed(1)}ppm shows another, and readROI a projection`
  );
}

function announce(
  session: Session,
  opened: readonly OpenSpectrum[],
  clevel: number,
  isAutomatic: boolean,
): void {
  const { name, data } = opened[opened.length - 1];
  const { sigma } = data.noise();
  const others =
    opened.length > 1 ? `${count(opened.length, "spectrum", "spectra")}; current is ` : "";
  const level = opened.some(({ roles }) => roles.w1 !== undefined)
    ? `, clevel ${shortNumber(clevel)}${isAutomatic ? " (automatic)" : ""}`
    : "";
  session.report.note(
    `${others}${name}: ${spectrumShape(data.spectrum).join(" × ")}, noise ${shortNumber(sigma, 4)}${level}`,
  );
  // A macro needs no hint.
  const hint = session.host.errorScreen() && !session.files.isSandboxed && nextStepHint(opened);
  if (hint) session.report.note(hint);
  if (sigma === 0)
    session.report.warn(
      `${name} has no noise; its levels count in thousandths of its largest magnitude`,
    );
}

/** Adds spectra to the session; the last becomes current. One that is open already starts afresh. */
export function openSpectra(
  session: Session,
  loaded: readonly LoadedSpectrum[],
  opening: OpenOptions,
): void {
  const spectra = new Map(session.state.spectra.map((spectrum) => [spectrum.name, spectrum]));
  const names = new Map(
    session.state.spectra.map(({ data, name }) => [identityOf(data, name), name]),
  );
  const apart = opening.names === "short" ? undefined : namesApart(loaded);
  const fresh = loaded.map((data): OpenSpectrum => {
    const path = opening.name ?? ("path" in data.origin ? data.origin.path : "");
    const identity = identityOf(data, opening.name);
    const ownName = "files" in data.origin ? data.origin.name : undefined;
    let name =
      names.get(identity) ??
      [opening.name ?? apart?.get(data) ?? ownName ?? basename(path), path].find(
        (choice) => !spectra.has(choice),
      );
    for (let copy = 2; name === undefined; copy++)
      if (!spectra.has(`${path} (${copy})`)) name = `${path} (${copy})`;
    const spectrum = asOpened(session.state, name, data, rolesFor(data.spectrum, name, opening));
    names.set(identity, name);
    spectra.set(name, spectrum);
    return spectrum;
  });
  const contoured = fresh.filter(({ roles }) => roles.w1 !== undefined);
  const chosenClevel = opening.clevel ?? preferredClevel(session.state);
  const clevel =
    chosenClevel ?? sharedClevel(contoured, session.report.progress("choosing the contour level"));
  for (const spectrum of contoured)
    spectra.set(spectrum.name, { ...spectrum, contours: { ...spectrum.contours, clevel } });
  session.update({
    spectra: [...spectra.values()],
    currentName: fresh[fresh.length - 1].name,
    previousViews: [],
  });
  warnAbout(
    session,
    loaded.map(({ spectrum }) => spectrum),
  );
  if (!opening.isQuiet) announce(session, fresh, clevel, chosenClevel === undefined);
}

/** Opens data in memory as the current spectrum. It replaces a computed spectrum of the same name. */
export function openHeld(
  session: Session,
  held: HeldData,
  opening: OpenOptions & { readonly name: string },
): OpenSpectrum {
  openSpectra(session, [session.load({ held })], opening);
  return session.current;
}

function coverSameShifts(a: Axis, b: Axis): boolean {
  return a.domain === b.domain && fullRange(a).every((ppm, end) => ppm === fullRange(b)[end]);
}

/**
 * Gives an open spectrum other data, under the same name. Its peaks and contour settings stay; so do
 * the plane in view, where it still exists, and the zoom, unless an axis on display has changed.
 */
export function replaceData(
  session: Session,
  open: OpenSpectrum,
  data: LoadedSpectrum,
): OpenSpectrum {
  const [before, after] = [open.data.spectrum.axes, data.spectrum.axes];
  const keepsRoles =
    before.length === after.length &&
    before.every(
      (axis, index) => (axis.domain === "pseudo") === (after[index].domain === "pseudo"),
    );
  const roles = keepsRoles ? open.roles : assignRoles(data.spectrum);
  const keepsView =
    keepsRoles &&
    [roles.w1, roles.w2].every(
      (index) => index === undefined || coverSameShifts(before[index], after[index]),
    );
  const replaced: OpenSpectrum = {
    ...open,
    data,
    deconvolution: undefined,
    roles,
    position: roles.planes.map((axis, index) =>
      keepsRoles ? Math.min(open.position[index], pointCount(after[axis]) - 1) : 0,
    ),
    // The top of a 1D intensity scale was chosen for the old values, so it is reset.
    view: keepsView ? { ...open.view, top: undefined } : fullView(data.spectrum, roles),
  };
  session.replace([replaced]);
  if (!keepsView && open.name === session.state.currentName) session.update({ previousViews: [] });
  return replaced;
}
