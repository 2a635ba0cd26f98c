// Resolves a path, folder, glob or %03d template to the files of the spectra that it names.
import { basename, dirname } from "node:path";
import { orFailure, UserError } from "../../base/errors.js";
import { product } from "../../base/numbers.js";
import { didYouMean } from "../../base/suggest.js";
import { count } from "../../base/text.js";
import { mapFiles } from "../../formats/experiment.js";
import { isLoneFid, seriesAmong } from "../../formats/fid-series.js";
import { NMRPIPE } from "../../formats/pipe/format.js";
import { isPipePlane, pipeSeriesShape, readPipeSeries } from "../../formats/pipe/read.js";
import {
  hasSpectrumExtension,
  readExperiment,
  spectrumFormatOf,
} from "../../formats/spectrum-formats.js";
import { ravel, stridesOf } from "../../math/slab.js";
import type { DiskFile } from "../../session/files/disk.js";
import type { FileGate } from "../../session/files/gate.js";
import { fillTemplate, isGlob, templateFieldCount } from "../../session/files/path-patterns.js";
import type { FileOrigin } from "../../session/loaded-spectrum.js";
import {
  experimentName,
  experimentOf,
  processedIn,
  rawIn,
  subfolders,
  type ExperimentPaths,
} from "./experiments.js";

/** Which of a spectrometer's files are wanted. */
export interface VendorDataChoice {
  /** Take the FIDs even where there is a processed spectrum. */
  readonly raw?: boolean;
  /** Of interleaved experiments, only this position in the cycle, from 1. */
  readonly arrayset?: number;
  /** The nucleus of the indirect axis of Varian data. */
  readonly nucleus?: string;
  /** False takes FIDs to follow each other without a pause, whatever their time stamps say. */
  readonly timeStamps?: boolean;
}

function originOf(path: string, files: readonly DiskFile[]): FileOrigin {
  return { path, files: files.map((file) => file.version) };
}

function seriesShapeOf(file: DiskFile): number[] {
  return spectrumFormatOf(file) === NMRPIPE ? pipeSeriesShape(file) : [];
}

function originOfExperiments(
  gate: FileGate,
  path: string,
  found: readonly ExperimentPaths[],
  { nucleus, timeStamps }: VendorDataChoice,
): FileOrigin {
  const files: DiskFile[] = [];
  const experiments = found.map((experiment) => ({
    ...mapFiles(experiment, (file) => files.push(gate.read(file)) - 1),
    indirectNucleus: nucleus,
  }));
  return {
    ...originOf(path, files),
    experiments,
    ...(timeStamps === false && { ignoresTimeStamps: true }),
    name: experimentName(gate, found[0]).own.join("/"),
  };
}

/**
 * A data file with the parameter files that are needed to read it. `typed` is the path as the user
 * gave it.
 */
export function originOfFile(
  gate: FileGate,
  path: string,
  choice: VendorDataChoice,
  typed = path,
): FileOrigin {
  const file = gate.read(path);
  const experiment = experimentOf(gate, path, file);
  return experiment
    ? originOfExperiments(gate, typed, [experiment], choice)
    : originOf(typed, [file]);
}

/**
 * Joins the FIDs of a folder's experiments into series, one for each position in the cycle of
 * interleaved experiments; an experiment that fits none stays single. Undefined if they are not to
 * be joined.
 */
function joinedSeries(
  gate: FileGate,
  folder: string,
  raw: readonly ExperimentPaths[],
  choice: VendorDataChoice,
): FileOrigin[] | undefined {
  const spectra = raw.map((paths) => readExperiment(mapFiles(paths, (path) => gate.peek(path))));
  const all = seriesAmong(spectra);
  const isAskedFor = choice.raw === true || choice.arrayset !== undefined;
  if (!isAskedFor && (!spectra.every(isLoneFid) || all.length === raw.length)) return undefined;
  if ((choice.arrayset ?? 0) > all.length) {
    throw new UserError(
      `${folder} has no arrayset ${choice.arrayset}: its experiments make ${count(all.length, "series", "series")}`,
    );
  }
  const whole = originOfExperiments(gate, folder, raw, choice);
  const single = (place: number): FileOrigin =>
    originOfExperiments(gate, raw[place].data, [raw[place]], choice);
  const name = basename(gate.realPath(folder));
  const joined = all.map((series, position) =>
    series.length === 1
      ? single(series[0])
      : { ...whole, series, name: all.length > 1 ? `${name}:${position + 1}` : name },
  );
  if (choice.arrayset !== undefined) return [joined[choice.arrayset - 1]];
  return [
    ...spectra.flatMap((spectrum, place) => (isLoneFid(spectrum) ? [] : [single(place)])),
    ...joined,
  ];
}

/**
 * The experiments in a folder's subfolders. If most are processed, each opens by itself; otherwise
 * their FIDs are joined into series.
 */
function amongExperiments(gate: FileGate, folder: string, choice: VendorDataChoice): FileOrigin[] {
  const wantsRaw = choice.raw === true || choice.arrayset !== undefined;
  const found = subfolders(gate, folder).flatMap((path) => {
    const [raw, processed] = [rawIn(gate, path), wantsRaw ? undefined : processedIn(gate, path)];
    const best = processed ?? raw;
    return best ? [{ path, raw, best }] : [];
  });
  const raw = found.flatMap((experiment) => experiment.raw ?? []);
  const processed = found.filter((experiment) => experiment.best !== experiment.raw);
  const mayJoin =
    raw.length > 0 && raw.length === found.length && 2 * processed.length <= found.length;
  return (
    (mayJoin ? joinedSeries(gate, folder, raw, choice) : undefined) ??
    found.map(({ path, best }) => originOfExperiments(gate, path, [best], choice))
  );
}

function directlyIn(gate: FileGate, folder: string, choice: VendorDataChoice): FileOrigin[] {
  const own = (choice.raw ? undefined : processedIn(gate, folder)) ?? rawIn(gate, folder);
  if (own) return [originOfExperiments(gate, folder, [own], choice)];
  const experiments = amongExperiments(gate, folder, choice);
  return experiments.length > 0 && choice.raw
    ? experiments
    : [...filesIn(gate, folder), ...experiments];
}

/** What a folder holds or, if it holds no spectrum, what each folder in it does: a study's samples. */
function inFolder(gate: FileGate, folder: string, choice: VendorDataChoice): FileOrigin[] {
  const direct = directlyIn(gate, folder, choice);
  const origins =
    direct.length > 0
      ? direct
      : subfolders(gate, folder).flatMap((sample) => directlyIn(gate, sample, choice));
  if (origins.length > 0) return origins;
  throw new UserError(
    `there is no ${choice.raw ? "raw data" : "spectrum"} in the folder ${folder}`,
    subfolders(gate, folder).length > 0
      ? `cf ${folder} -list looks through all the folders below it`
      : undefined,
  );
}

/**
 * The files of a folder that have their own header, one list for each spectrum: the planes of an
 * NMRPipe series share their name but for its numbers. With `keepsBad`, an unreadable file is
 * listed too.
 */
export function groupedFiles(gate: FileGate, folder: string, keepsBad = false): string[][] {
  const groups = new Map<string, string[]>();
  for (const path of gate.list(folder)) {
    const kind = orFailure(() => {
      const format = gate.stats(path)?.isFile() ? spectrumFormatOf(gate.peek(path)) : undefined;
      if (format === undefined)
        return keepsBad && hasSpectrumExtension(path) && gate.stats(path)?.isFile()
          ? "whole"
          : undefined;
      return format === NMRPIPE && isPipePlane(gate.peek(path)) ? "plane" : "whole";
    });
    if (kind instanceof UserError && !keepsBad) throw kind;
    if (kind === undefined) continue;
    const key =
      kind === "plane" ? `/${basename(path).replace(/\d+(?=.*\.)|\d+$/g, "#")}` : basename(path);
    if (!groups.get(key)?.push(path)) groups.set(key, [path]);
  }
  return [...groups.values()];
}

/** The spectrum of one list from `groupedFiles`. `typed` is the path as the user gave it. */
export function originOfGroup(gate: FileGate, typed: string, paths: readonly string[]): FileOrigin {
  const files = paths.map((path) => gate.read(path));
  const planes = files.length > 1 ? product(seriesShapeOf(files[0])) : 1;
  if (planes === files.length) return originOf(typed, files);
  throw new UserError(
    `cannot open ${paths[0]}: its header announces a series of ${count(planes, "file")}, but there are ${files.length}`,
    "a single plane opens by its own name",
  );
}

function filesIn(gate: FileGate, folder: string): FileOrigin[] {
  const groups = groupedFiles(gate, folder);
  const isOnlySeries = groups.length === 1 && groups[0].length > 1;
  return groups.map((group) => originOfGroup(gate, isOnlySeries ? folder : group[0], group));
}

/** The planes of a series, or else whole spectra that are numbered from 1. */
function fromTemplate(gate: FileGate, template: string, choice: VendorDataChoice): FileOrigin[] {
  const fields = templateFieldCount(template);
  const first = fillTemplate(template, new Array<number>(fields).fill(1));
  const seriesAxes = gate.kindOf(first) === "folder" ? 0 : seriesShapeOf(gate.peek(first)).length;
  if (fields > Math.max(1, seriesAxes)) {
    throw new UserError(
      `${template} has ${fields} number fields, but ${first} calls for ${count(Math.max(1, seriesAxes), "field")}`,
    );
  }
  if (seriesAxes === 0) {
    const paths = [first];
    for (let path; gate.exists((path = fillTemplate(template, [paths.length + 1])));)
      paths.push(path);
    return paths.flatMap((path) => findSpectra(gate, path, choice));
  }
  const files = [gate.read(first)];
  readPipeSeries(files[0], (position, shape) => {
    const numbers = fields === 1 ? [ravel(position, stridesOf(shape))] : position;
    files.push(
      gate.read(
        fillTemplate(
          template,
          numbers.map((number) => number + 1),
        ),
      ),
    );
    return files[files.length - 1];
  });
  return [originOf(template, files)];
}

function missing(gate: FileGate, path: string): UserError {
  const neighbours = gate.exists(dirname(path))
    ? gate.list(dirname(path)).map((other) => basename(other))
    : [];
  return new UserError(
    `cannot open ${path}: no such file or folder`,
    didYouMean(basename(path), neighbours),
  );
}

/** The spectra that a file, a folder, a glob or a `%03d` template stands for. */
export function findSpectra(
  gate: FileGate,
  path: string,
  choice: VendorDataChoice = {},
): FileOrigin[] {
  const isPattern = (templateFieldCount(path) > 0 || isGlob(path)) && !gate.exists(path);
  if (isPattern && templateFieldCount(path) > 0) return fromTemplate(gate, path, choice);
  if (isPattern) {
    const matches = gate.glob(path);
    if (matches.length === 0) throw new UserError(`no file matches ${path}`);
    return matches.flatMap((match) => findSpectra(gate, match, choice));
  }
  const kind = gate.kindOf(path);
  if (!kind) throw missing(gate, path);
  return kind === "folder" ? inFolder(gate, path, choice) : [originOfFile(gate, path, choice)];
}
