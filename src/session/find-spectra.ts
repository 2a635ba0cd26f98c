import { basename, dirname } from "node:path";
import { UserError } from "../base/errors.js";
import { product } from "../base/numbers.js";
import { didYouMean } from "../base/suggest.js";
import { count } from "../base/text.js";
import { pipeSeriesShape, readPipeSeries } from "../formats/pipe-read.js";
import { spectrumFormatOf } from "../formats/spectrum-formats.js";
import { ravel, stridesOf } from "../spectrum/region.js";
import type { DiskFile } from "./disk.js";
import type { FileGate } from "./gate.js";
import type { Origin } from "./loaded-spectrum.js";
import { fillTemplate, isGlob, templateFieldCount } from "./path-patterns.js";

function originOf(path: string, files: readonly DiskFile[]): Origin {
  return { path, files: files.map((file) => file.version) };
}

function seriesShapeOf(file: DiskFile): number[] {
  return spectrumFormatOf(file) === "NMRPipe" ? pipeSeriesShape(file) : [];
}

/** A folder that holds exactly the planes of one series is one spectrum. */
function inFolder(gate: FileGate, folder: string): Origin[] {
  const paths = gate
    .list(folder)
    .filter((path) => gate.kindOf(path) === "file" && spectrumFormatOf(gate.peek(path)));
  if (paths.length === 0) throw new UserError(`there is no spectrum in the folder ${folder}`);
  const files = paths.map((path) => gate.read(path));
  const isSeries =
    product(seriesShapeOf(files[0])) === files.length &&
    files.every((file) => seriesShapeOf(file).length > 0);
  const sameName = new Set(paths.map((path) => basename(path).replace(/\d+/g, ""))).size === 1;
  return isSeries && sameName
    ? [originOf(folder, files)]
    : files.map((file) => originOf(file.path, [file]));
}

/** The planes of a series, or else whole spectra that are numbered from 1. */
function fromTemplate(gate: FileGate, template: string): Origin[] {
  const fields = templateFieldCount(template);
  const files = [gate.read(fillTemplate(template, new Array<number>(fields).fill(1)))];
  const seriesAxes = seriesShapeOf(files[0]).length;
  if (fields > Math.max(1, seriesAxes)) {
    throw new UserError(
      `${template} has ${fields} number fields, but ${files[0].path} calls for ${count(Math.max(1, seriesAxes), "field")}`,
    );
  }
  if (seriesAxes === 0) {
    for (let path; gate.exists((path = fillTemplate(template, [files.length + 1])));)
      files.push(gate.read(path));
    return files.map((file) => originOf(file.path, [file]));
  }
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
export function findSpectra(gate: FileGate, path: string): Origin[] {
  const isPattern = (templateFieldCount(path) > 0 || isGlob(path)) && !gate.exists(path);
  if (isPattern && templateFieldCount(path) > 0) return fromTemplate(gate, path);
  if (isPattern) {
    const matches = gate.glob(path);
    if (matches.length === 0) throw new UserError(`no file matches ${path}`);
    return matches.flatMap((match) => findSpectra(gate, match));
  }
  const kind = gate.kindOf(path);
  if (!kind) throw missing(gate, path);
  return kind === "folder" ? inFolder(gate, path) : [originOf(path, [gate.read(path)])];
}
