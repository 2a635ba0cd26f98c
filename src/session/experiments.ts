import { basename, dirname, join, resolve } from "node:path";
import { readStart } from "../base/files.js";
import type { Experiment, VendorFormat } from "../formats/experiment.js";
import { spectrumFormatOf } from "../formats/spectrum-formats.js";
import { isSpinsolve } from "../formats/spinsolve.js";
import { looksVarian } from "../formats/varian-blocks.js";
import { formatsNamed, PARAMETER_PLACES } from "../formats/vendor-layout.js";
import type { DiskFile } from "./disk.js";
import type { FileGate } from "./gate.js";

/** A data file and its parameter files, as paths. */
export type ExperimentPaths = Experiment<string>;

/** A file with such a name is meant to be a spectrum by itself, even if its content is none. */
export const SPECTRUM_EXTENSION = /\.(ucsf|nv|ft[1-4])$/i;

/** The files that stand for a folder, in order of preference. */
const PROCESSED_FILES = [
  "4rrrr",
  "3rrr",
  "2rr",
  "1r",
  "phasefile",
  "datdir/phasefile",
  "spectrum.1d",
];
const RAW_FILES = ["ser", "fid", "data.1d", "fid.1d", "data.2d", "acqfil/fid"];

/** Copies that have passed through DOS or a CD have names in capitals. */
function existing(gate: FileGate, folder: string, way: string): string | undefined {
  // `..` must lead out of the folder itself, not out of a link to it.
  const isLink = (): boolean =>
    gate.realPath(join(folder, dirname(way))) !== resolve(gate.realPath(folder), dirname(way));
  const base = way.startsWith("..") && isLink() ? gate.realPath(folder) : folder;
  return [way, way.toUpperCase()].map((name) => join(base, name)).find((path) => gate.exists(path));
}

const isFolder = (gate: FileGate, path: string): boolean =>
  gate.exists(path) && gate.kindOf(path) === "folder";

/** The folders of processed data of a Bruker experiment or of its pdata, lowest number first. */
export function processingFolders(gate: FileGate, folder: string): string[] {
  const isPdata = basename(gate.realPath(folder)).toLowerCase() === "pdata";
  const pdata = isPdata ? folder : existing(gate, folder, "pdata");
  if (pdata === undefined || !isFolder(gate, pdata)) return [];
  return gate.list(pdata).filter((path) => /^\d+$/.test(basename(path)) && isFolder(gate, path));
}

function vendorFormatOf(gate: FileGate, file: DiskFile): VendorFormat | undefined {
  if (SPECTRUM_EXTENSION.test(file.path)) return undefined;
  const named = formatsNamed(basename(file.path));
  if (named.length === 0) return isSpinsolve(readStart(file, 8)) ? "spinsolve" : undefined;
  if (spectrumFormatOf(file)) return undefined;
  if (named.length < 2) return named.at(0);
  const isBeside = (other: string): boolean =>
    existing(gate, dirname(file.path), other) !== undefined;
  return looksVarian(file) || (isBeside("procpar") && !isBeside("acqus"))
    ? "varian-fid"
    : "bruker-raw";
}

/** The experiment to which a data file belongs; undefined for a file that describes itself. */
export function experimentOf(
  gate: FileGate,
  path: string,
  file = gate.peek(path),
): ExperimentPaths | undefined {
  const format = vendorFormatOf(gate, file);
  if (!format) {
    // A link may have any name; that of its target tells what it is.
    const { realPath } = file.version;
    return basename(realPath) === basename(path) ? undefined : experimentOf(gate, realPath);
  }
  const folder = dirname(path);
  const processed = format === "bruker-raw" ? processingFolders(gate, folder) : [];
  const found = Object.entries(PARAMETER_PLACES[format]).map(([name, ways]) => {
    const paths = ways.map((way) =>
      way === "pdata/1" && processed.length > 0
        ? existing(gate, processed[0], name)
        : existing(gate, folder, join(way, name)),
    );
    return [name, paths.find((other) => other !== undefined)] as const;
  });
  return { format, data: path, parameterFiles: Object.fromEntries(found) };
}

function firstIn(
  gate: FileGate,
  folders: readonly string[],
  names: readonly string[],
): ExperimentPaths | undefined {
  for (const folder of folders) {
    for (const name of names) {
      const path = existing(gate, folder, name);
      if (path === undefined || isFolder(gate, path)) continue;
      // VnmrJ leaves an empty phasefile, or only its header, where nothing was displayed.
      if (name.endsWith("phasefile") && gate.peek(path).byteLength <= 32) continue;
      const experiment = experimentOf(gate, path);
      if (experiment) return experiment;
    }
  }
  return undefined;
}

export function processedIn(gate: FileGate, folder: string): ExperimentPaths | undefined {
  return firstIn(gate, [folder, ...processingFolders(gate, folder)], PROCESSED_FILES);
}

export function rawIn(gate: FileGate, folder: string): ExperimentPaths | undefined {
  return firstIn(gate, [folder], RAW_FILES);
}

export function subfolders(gate: FileGate, folder: string): string[] {
  return gate.list(folder).filter((path) => isFolder(gate, path));
}

/**
 * A name that tells experiments apart, as `1r` and `fid` do not: `urine/10` for urine/10/pdata/1/1r,
 * `urine/10/fid`, `proton.fid`. A numbered folder keeps the name of the folder above it.
 * It comes in parts, after those of the other folders `above` it.
 */
export function experimentName(
  gate: FileGate,
  { format, data }: ExperimentPaths,
): { above: string[]; own: string[] } {
  const above = gate.realPath(dirname(data)).split("/").filter(Boolean);
  const file = basename(data);
  const inside: string[] = [];
  if (above.at(-2)?.toLowerCase() === "pdata") {
    const [pdata, number] = above.splice(-2);
    if (number !== "1") inside.push(pdata, number);
  } else if (/^(datdir|acqfil)$/i.test(above.at(-1) ?? "")) above.pop();
  const folder = above.splice(/^\d+$/.test(above.at(-1) ?? "") ? -2 : -1);
  const isImplied = folder.length > 0 && (format === "varian-fid" || /^\dr+$/i.test(file));
  return { above, own: [...folder, ...inside, ...(isImplied ? [] : [file])] };
}
