// The 2D spectra that the FitNMR commands work on: files, open spectra, or the planes of either.
import { basename, join, relative } from "node:path";
import { UserError } from "../../../base/errors.js";
import { product, shortNumber } from "../../../base/numbers.js";
import { count, someOf } from "../../../base/text.js";
import { unravel } from "../../../math/slab.js";
import type { LoadedSpectrum } from "../../../session/loaded-spectrum.js";
import type { Session } from "../../../session/session.js";
import { fullRange, pointCount, type Axis } from "../../../spectrum/axis.js";
import { planeNoise } from "../../../spectrum/noise.js";
import { assignRoles, planeOf, wholeBox, type AxisRoles } from "../../../spectrum/plane.js";
import { findOpenSpectrum, findSpectra, warnAbout } from "../../spectra/index.js";
import {
  byDimension,
  DIMENSIONS,
  haveSamePoints,
  sharedCopy,
  type Dimension,
  type Pair,
  type PlaneData,
} from "./math/spectra.js";
import { describeWindow, dimensionsOf, type StatedProcessing } from "./processing.js";

/** The most points in one plane, and in all planes that are fitted jointly. */
export const MAX_FITTED_POINTS = 2 ** 26;
/** The names that `-models` gives, which are no input unless asked for. */
const DERIVED = /_(model|residual)(\.ft2)?$/i;

export interface SpectraChoice {
  readonly spectra?: readonly string[];
  readonly dir?: string;
  /** From 1, over the planes of all the spectra in turn. */
  readonly planes?: readonly number[];
}

interface InputSpectrum {
  readonly name: string;
  readonly data: LoadedSpectrum;
  readonly roles: AxisRoles;
  /** Its results go beside it, also in a folder below the command's. */
  readonly isInFolder?: boolean;
}

export interface FitPlane {
  readonly name: string;
  /** What the names of its result files start with. */
  readonly stem: string;
  /** Its place among all the planes, chosen or not, from 1. */
  readonly plane: number;
  readonly data: LoadedSpectrum;
  /** The index of each dimension among the axes of `data`. */
  readonly stored: Pair<number>;
  readonly axes: Pair<Axis>;
  read(): PlaneData;
}

function loaded(session: Session, path: string): InputSpectrum[] {
  return findSpectra(session.files, path).map((origin) => {
    const data = session.load(origin);
    warnAbout(session, [data.spectrum]);
    return { name: origin.name ?? origin.path, data, roles: assignRoles(data.spectrum) };
  });
}

/** The files under a folder whose names end so, in natural order. */
export function filesUnder(session: Session, folder: string, ending: RegExp): string[] {
  const { files } = session;
  if (files.kindOf(folder) !== "folder") return [];
  return files.list(folder).flatMap((path) => {
    if (files.stats(path, false)?.isDirectory()) return filesUnder(session, path, ending);
    return ending.test(path) ? [path] : [];
  });
}

function chosenSpectra(session: Session, { spectra, dir }: SpectraChoice): InputSpectrum[] {
  if (spectra) {
    const all = spectra.flatMap(
      (name): InputSpectrum | InputSpectrum[] =>
        findOpenSpectrum(session, name, "open") ?? loaded(session, name),
    );
    const isUnique = new Set(all.map(({ name }) => basename(name))).size === all.length;
    return all.map((each) => ({ ...each, name: isUnique ? basename(each.name) : each.name }));
  }
  const open = session.state.spectra.filter(
    ({ name, roles, isInactive }) => roles.w1 !== undefined && !isInactive && !DERIVED.test(name),
  );
  if (dir === undefined && open.length > 0) return open;
  const inFolder = filesUnder(session, dir ?? ".", /\.ft2$/i)
    .filter((path) => !DERIVED.test(path))
    .flatMap((path) =>
      loaded(session, path).map((each) => ({
        ...each,
        name: relative(dir ?? ".", path),
        isInFolder: true,
      })),
    );
  return inFolder.length > 0 ? inFolder : open;
}

function planesOf({ name, data, roles, isInFolder }: InputSpectrum): Omit<FitPlane, "plane">[] {
  const { uncached: spectrum } = data;
  const { w1, w2 } = roles;
  if (w1 === undefined || [w1, w2].some((axis) => spectrum.axes[axis].domain !== "frequency"))
    throw new UserError(`${name} is not a 2D spectrum with two transformed axes`);
  const stored: Pair<number> =
    spectrum.axes[w1].obsMHz > spectrum.axes[w2].obsMHz * 1.001 ? [w1, w2] : [w2, w1];
  const axes = byDimension((d): Axis => ({
    ...spectrum.axes[stored[d]],
    size: pointCount(spectrum.axes[stored[d]]),
    imaginary: "none",
  }));
  if (axes[0].size * axes[1].size > MAX_FITTED_POINTS)
    throw new UserError(
      `${name} has ${axes[0].size * axes[1].size} points in a plane; the limit is ${MAX_FITTED_POINTS}`,
      "extract the region of the peaks",
    );
  const shape = roles.planes.map((axis) => pointCount(spectrum.axes[axis]));
  const planeCount = product(shape);
  const bare = name.replace(/\.(ft\d?|ucsf|nv|pipe|dat)$/i, "");
  const stem = isInFolder ? bare : bare.replace(/^[./\\]+/, "").replace(/[/\\:]/g, "_");
  return Array.from({ length: planeCount }, (_, index) => {
    const own = planeCount > 1 ? `${name}:${index + 1}` : name;
    const read = (): PlaneData => {
      const plane = planeOf(
        spectrum,
        { ...roles, w1: stored[1], w2: stored[0] },
        unravel(index, shape),
      );
      const { rows, columns } = wholeBox(plane);
      const values = sharedCopy(plane.read(rows, columns));
      if (!values.every(Number.isFinite))
        throw new UserError(`${own} holds values that are not finite numbers`);
      const shown = planeOf(spectrum, roles, unravel(index, shape));
      return { name: own, axes, values, sigma: planeNoise(spectrum, roles, shown)?.sigma };
    };
    return {
      name: own,
      stem: planeCount > 1 ? `${stem}_${index + 1}` : stem,
      data,
      stored,
      axes,
      read,
    };
  });
}

/** None if there is no spectrum to be found. */
export function findPlanes(session: Session, choice: SpectraChoice): FitPlane[] {
  const all = chosenSpectra(session, choice)
    .flatMap(planesOf)
    .map((each, at) => ({ ...each, plane: at + 1 }));
  const beyond = choice.planes?.find((number) => number > all.length);
  if (beyond !== undefined && all.length > 0)
    throw new UserError(
      `there is no plane ${beyond}: the spectra have ${count(all.length, "plane")}`,
    );
  const chosen = all.filter(({ plane }) => choice.planes?.includes(plane) ?? true);
  const names = new Map<string, string>();
  for (const { name, stem } of chosen) {
    if (names.has(stem))
      throw new UserError(
        `the results of ${names.get(stem)} and ${name} would have the same name`,
        "rename one, or leave it out",
      );
    names.set(stem, name);
  }
  return chosen;
}

export function requirePlanes(session: Session, choice: SpectraChoice): FitPlane[] {
  const planes = findPlanes(session, choice);
  if (planes.length > 0) return planes;
  throw new UserError(
    `there is no .ft2 file under ${choice.dir ?? "the working folder"}, and no 2D spectrum is open`,
    "name the spectra, or open them with fo",
  );
}

/** Describes the first difference between the planes' axes, if there is one. */
export function axisDifference(planes: readonly FitPlane[]): string | undefined {
  const describe = (axis: Axis): string =>
    `${axis.size} points from ${fullRange(axis)
      .map((ppm) => shortNumber(ppm, 7))
      .join(" to ")} ppm at ${shortNumber(axis.obsMHz)} MHz`;
  const [first] = planes;
  for (const { name, axes } of planes) {
    const d = DIMENSIONS.find((d) => !haveSamePoints(axes[d], first.axes[d]));
    if (d !== undefined)
      return `the axes of ${name} differ from those of ${first.name}: dimension ${d + 1} has ${describe(axes[d])}, not ${describe(first.axes[d])}`;
  }
  return undefined;
}

/** Each plane's acquisition and processing, which is reported. Equal ones are one object. */
export function processingOf(
  session: Session,
  planes: readonly FitPlane[],
  stated: StatedProcessing,
): Pair<Dimension>[] {
  const kinds = new Map<string, { dimensions: Pair<Dimension>; names: string[] }>();
  const all = planes.map(({ name, data, stored, axes }) => {
    const found = dimensionsOf(name, data.spectrum, stored, stated);
    const dimensions = byDimension((d) => ({ ...found[d], axis: axes[d] }));
    const key = JSON.stringify(dimensions);
    const kind = kinds.get(key) ?? { dimensions, names: [] };
    kinds.set(key, kind);
    kind.names.push(name);
    return kind.dimensions;
  });
  for (const { dimensions, names } of kinds.values()) {
    const parts = dimensions.map(
      ({ axis, window, seconds }) =>
        `${axis.label} ${describeWindow(window)} over ${shortNumber(1000 * seconds, 4)} ms`,
    );
    session.report.note(`${someOf(names)}: ${parts.join("; ")}`);
    if (DIMENSIONS.some((d) => dimensions[d].window.shape === "none" && !stated.windows[d]))
      session.report.warn(
        `the header of ${names[0]} records no window; if it was converted from another format, state its processing with -window_1, -window_2 and -aq`,
      );
  }
  return all;
}

export function pathIn({ dir }: SpectraChoice, name: string): string {
  return join(dir ?? ".", name);
}

/** The path of an input that a command looks for by its name. */
export function usualFile(
  session: Session,
  choice: SpectraChoice,
  name: string,
  hint: string,
): string {
  const path = pathIn(choice, name);
  if (!session.files.exists(path)) throw new UserError(`there is no ${path}`, hint);
  return path;
}
