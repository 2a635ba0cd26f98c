import { basename, dirname, extname, join } from "node:path";
import { byExtension, readStart, type InputFile } from "../base/files.js";
import { listOf, quoted } from "../base/text.js";
import type { Spectrum } from "../spectrum/spectrum.js";
import { BRUKER_PROCESSED } from "./bruker/processed.js";
import { BRUKER_RAW } from "./bruker/raw.js";
import type { Experiment } from "./experiment.js";
import {
  SIGNATURE_BYTES,
  type FileFormat,
  type SpectrumWriter,
  type VendorFormat,
} from "./format.js";
import { unreadable } from "./header-checks.js";
import { NMRVIEW } from "./nmrview.js";
import { NMRPIPE } from "./pipe/format.js";
import { writePipe } from "./pipe/write.js";
import { SPECTRUM_TEXT } from "./spectrum-text/write.js";
import { SPINSOLVE } from "./spinsolve.js";
import { UCSF } from "./ucsf.js";
import { VARIAN_FID } from "./varian/fid.js";
import { VARIAN_PHASEFILE } from "./varian/phasefile.js";

/** A new format needs an entry in one of these two lists, and no other change. */
export const FILE_FORMATS: readonly FileFormat[] = [NMRPIPE, UCSF, NMRVIEW, SPECTRUM_TEXT];

export const VENDOR_FORMATS: readonly VendorFormat[] = [
  BRUKER_PROCESSED,
  BRUKER_RAW,
  VARIAN_FID,
  VARIAN_PHASEFILE,
  SPINSOLVE,
];

const readableFormats = (): FileFormat[] => FILE_FORMATS.filter(({ reader }) => reader);

/** A file's format, by its content; undefined unless it is one of `FILE_FORMATS`. */
export function spectrumFormatOf(file: InputFile): FileFormat | undefined {
  const start = readStart(file, SIGNATURE_BYTES);
  return FILE_FORMATS.find(({ reader }) => reader?.recognises(start));
}

/** Whether the extension is that of a readable `FileFormat`, whatever the file holds. */
export function hasSpectrumExtension(path: string): boolean {
  const extension = extname(path).toLowerCase();
  return readableFormats().some(({ extensions }) => extensions.includes(extension));
}

/** Reads the header only. */
export function readSpectrum(file: InputFile): Spectrum {
  if (file.byteLength === 0) throw unreadable(file, "it is empty");
  const reader = spectrumFormatOf(file)?.reader;
  if (reader) return reader.read(file);
  if (file.byteLength < SIGNATURE_BYTES)
    throw unreadable(file, `it is too short to be a spectrum (${file.byteLength} bytes)`);
  const names = readableFormats().map(({ name }) => name);
  throw unreadable(
    file,
    `it is not a spectrum in ${listOf(names, "or")} format`,
    "Bruker and Varian data must keep its own name, such as 1r, ser or fid; ca imports text",
  );
}

/** The formats that a spectrometer's data file of this name may have. */
export function vendorFormatsNamed(path: string): VendorFormat[] {
  const name = basename(path).toLowerCase();
  return VENDOR_FORMATS.filter(({ dataName }) => dataName.test(name));
}

/** Where the parameter files of a data file, or of a Bruker folder pdata/N, may lie. */
export function parameterPathsNear(path: string): string[] {
  const file = basename(dirname(path)) === "pdata" ? join(path, "1r") : path;
  return vendorFormatsNamed(file)
    .flatMap(({ parameterPlaces }) => Object.entries(parameterPlaces))
    .flatMap(([name, ways]) => ways.map((way) => join(dirname(file), way, name)));
}

/** Reads the header and the parameter files only. */
export function readExperiment(experiment: Experiment): Spectrum {
  const { data } = experiment;
  if (data.byteLength === 0) throw unreadable(data, "it is empty");
  const format = VENDOR_FORMATS.find(({ id }) => id === experiment.format);
  if (format) return format.read(experiment);
  throw unreadable(data, `this version of nmrsh has no format ${quoted(experiment.format)}`);
}

function writersByExtension(): Map<string, SpectrumWriter> {
  return new Map(
    FILE_FORMATS.flatMap(({ extensions, write }) =>
      write ? extensions.map((extension) => [extension, write] as const) : [],
    ),
  );
}

/** NMRWish scripts give regions any extension, such as .dat, and mean NMRPipe's format. */
export function regionWriterFor(path: string): SpectrumWriter {
  return writersByExtension().get(extname(path).toLowerCase()) ?? writePipe;
}

export function spectrumWriterFor(path: string): SpectrumWriter {
  return byExtension(path, writersByExtension());
}
