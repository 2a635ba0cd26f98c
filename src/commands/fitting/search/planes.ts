// The 2D spectra that the FitNMR commands work on: files, open spectra, or the planes of either.
import { basename, join, relative } from "node:path";
import { UserError } from "../../../base/errors.js";
import { shortNumber } from "../../../base/numbers.js";
import { someOf } from "../../../base/text.js";
import type { LoadedSpectrum } from "../../../session/loaded-spectrum.js";
import type { Session } from "../../../session/session.js";
import { fullRange, pointCount, type Axis } from "../../../spectrum/axis.js";
import { planeOf, wholeBox } from "../../../spectrum/plane.js";
import { scaledPlane, type Series, type SeriesMember } from "../../../spectrum/series.js";
import {
  chooseSpectra,
  seriesFrom,
  type SeriesChoice,
  type SeriesSpectrum,
} from "../../spectra/index.js";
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

export interface SpectraChoice extends SeriesChoice {
  readonly dir?: string;
  /** From 1, over the planes of all the spectra in turn. */
  readonly planes?: readonly number[];
}

interface InputSpectrum extends SeriesSpectrum {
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

/** The files under a folder whose names end so, in the order of a series. */
export function filesUnder(session: Session, folder: string, ending: RegExp): string[] {
  const { files } = session;
  if (files.kindOf(folder) !== "folder") return [];
  return files.list(folder).flatMap((path) => {
    if (files.stats(path, false)?.isDirectory()) return filesUnder(session, path, ending);
    return ending.test(path) ? [path] : [];
  });
}

function chosenSpectra(session: Session, choice: SpectraChoice): InputSpectrum[] {
  const { spectra, all, dir } = choice;
  if (spectra ?? all) {
    const named = chooseSpectra(session, choice)
      .filter(({ name }) => !all || !DERIVED.test(name))
      .map((each) => {
        const { origin } = each.open.data;
        return {
          ...each,
          name:
            "files" in origin && !session.state.spectra.includes(each.open)
              ? (origin.name ?? each.name)
              : each.name,
        };
      });
    const isUnique = new Set(named.map(({ name }) => basename(name))).size === named.length;
    return named.map((each) => ({ ...each, name: isUnique ? basename(each.name) : each.name }));
  }
  const open = session.state.spectra.filter(
    ({ name, roles, isInactive }) => roles.w1 !== undefined && !isInactive && !DERIVED.test(name),
  );
  const paths =
    dir === undefined && open.length > 0
      ? []
      : filesUnder(session, dir ?? ".", /\.ft2$/i).filter((path) => !DERIVED.test(path));
  if (paths.length === 0) return chooseSpectra(session, choice, { unnamed: () => open });
  return chooseSpectra(session, { spectra: paths }, { word: "files" }).map((each) => ({
    ...each,
    name: relative(dir ?? ".", each.name),
    isInFolder: true,
  }));
}

function fitPlane(series: Series<InputSpectrum>, member: SeriesMember<InputSpectrum>): FitPlane {
  const { source, label, position, index, indexInSource, scale } = member;
  const { name, spectrum, roles, open, isInFolder } = source;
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
  const bare = name.replace(/\.(ft\d?|ucsf|nv|pipe|dat)$/i, "");
  const stem = isInFolder ? bare : bare.replace(/^[./\\]+/, "").replace(/[/\\:]/g, "_");
  const read = (): PlaneData => {
    const turned = { ...roles, w1: stored[1], w2: stored[0] };
    const plane = scaledPlane(planeOf(spectrum, turned, position), scale);
    const { rows, columns } = wholeBox(plane);
    const values = sharedCopy(plane.read(rows, columns));
    if (!values.every(Number.isFinite))
      throw new UserError(`${label} holds values that are not finite numbers`);
    return { name: label, axes, values, sigma: series.sigma(member) };
  };
  return {
    name: label,
    stem: label === name ? stem : `${stem}_${indexInSource + 1}`,
    plane: index + 1,
    data: open.data,
    stored,
    axes,
    read,
  };
}

/** None if there is no spectrum to be found. */
export function findPlanes(session: Session, choice: SpectraChoice): FitPlane[] {
  const spectra = chosenSpectra(session, choice);
  if (spectra.length === 0) return [];
  const series = seriesFrom(session, spectra, choice);
  const chosen = series.chosen(choice.planes).map((member) => fitPlane(series, member));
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
