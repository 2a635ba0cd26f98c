// Finds the data and parameter files of an experiment in a spectrometer's folder layout.
import { basename, dirname, join, resolve } from "node:path";
import { readStart } from "../../base/files.js";
import { BRUKER_RAW } from "../../formats/bruker/raw.js";
import type { Experiment } from "../../formats/experiment.js";
import { SIGNATURE_BYTES, type VendorFormat } from "../../formats/format.js";
import {
  hasSpectrumExtension,
  spectrumFormatOf,
  VENDOR_FORMATS,
  vendorFormatsNamed,
} from "../../formats/spectrum-formats.js";
import type { DiskFile } from "../../session/files/disk.js";
import type { FileGate } from "../../session/files/gate.js";

/** A data file and its parameter files, as paths. */
export type ExperimentPaths = Experiment<string>;

/**
 * The path `way` from `folder`, if it exists as written or in upper case, as in copies made through
 * DOS or a CD.
 */
function existing(gate: FileGate, folder: string, way: string): string | undefined {
  // `..` must lead to the parent of the real folder, not of a symbolic link to it.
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
  if (hasSpectrumExtension(file.path)) return undefined;
  const named = vendorFormatsNamed(file.path);
  if (named.length === 0) {
    const start = readStart(file, SIGNATURE_BYTES);
    return VENDOR_FORMATS.find((format) => format.recognises?.(start));
  }
  if (spectrumFormatOf(file)) return undefined;
  const isBeside = (other: string): boolean =>
    existing(gate, dirname(file.path), other) !== undefined;
  return named.find((format) => format.claims?.(file, isBeside)) ?? named[0];
}

/**
 * The vendor experiment to which a data file belongs; undefined for a file with its own header,
 * such as NMRPipe's.
 */
export function experimentOf(
  gate: FileGate,
  path: string,
  file = gate.peek(path),
): ExperimentPaths | undefined {
  const format = vendorFormatOf(gate, file);
  if (!format) {
    // A symbolic link may have any name; the name of its target identifies the format.
    const { realPath } = file.version;
    return basename(realPath) === basename(path) ? undefined : experimentOf(gate, realPath);
  }
  const folder = dirname(path);
  const processed = format === BRUKER_RAW ? processingFolders(gate, folder) : [];
  const found = Object.entries(format.parameterPlaces).map(([name, ways]) => {
    const paths = ways.map((way) =>
      way === "pdata/1" && processed.length > 0
        ? existing(gate, processed[0], name)
        : existing(gate, folder, join(way, name)),
    );
    return [name, paths.find((other) => other !== undefined)] as const;
  });
  return { format: format.id, data: path, parameterFiles: Object.fromEntries(found) };
}

function firstIn(
  gate: FileGate,
  folders: readonly string[],
  kind: "processed" | "raw",
): ExperimentPaths | undefined {
  const names = new Set(VENDOR_FORMATS.flatMap(({ inFolder }) => inFolder[kind] ?? []));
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
  return firstIn(gate, [folder, ...processingFolders(gate, folder)], "processed");
}

export function rawIn(gate: FileGate, folder: string): ExperimentPaths | undefined {
  return firstIn(gate, [folder], "raw");
}

export function subfolders(gate: FileGate, folder: string): string[] {
  return gate.list(folder).filter((path) => isFolder(gate, path));
}

/**
 * A name that tells experiments apart, as `1r` and `fid` do not: `urine/10` for
 * urine/10/pdata/1/1r, `urine/10/fid`, `proton.fid`. A numbered folder keeps the name of its
 * parent. `own` holds the name's components, and `above` the remaining parent folders.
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
