import { extname } from "node:path";
import { byExtension, readStart, type InputFile, type Write } from "../base/files.js";
import type { Progress } from "../base/progress.js";
import { listOf } from "../base/text.js";
import type { Spectrum } from "../spectrum/spectrum.js";
import { readBrukerProcessed } from "./bruker-processed.js";
import { readBrukerRaw } from "./bruker-raw.js";
import type { Experiment, VendorFormat } from "./experiment.js";
import { unreadable } from "./header-checks.js";
import { nmrViewByteOrder, readNmrView } from "./nmrview.js";
import { pipeByteOrder } from "./pipe-header.js";
import { readPipe } from "./pipe-read.js";
import { writePipe } from "./pipe-write.js";
import { writeSpectrumText } from "./spectrum-text.js";
import { readSpinsolve } from "./spinsolve.js";
import { isUcsf, readUcsf, writeUcsf } from "./ucsf.js";
import { readPhasefile, readVarianFid } from "./varian.js";

export type SpectrumWriter = (spectrum: Spectrum, write: Write, progress: Progress) => void;

interface Reader {
  readonly name: string;
  recognises(start: Buffer): boolean;
  read(file: InputFile): Spectrum;
}

const SIGNATURE_BYTES = 16;

const READERS: readonly Reader[] = [
  { name: "NMRPipe", recognises: (start) => pipeByteOrder(start) !== undefined, read: readPipe },
  { name: "UCSF", recognises: isUcsf, read: readUcsf },
  {
    name: "NMRView",
    recognises: (start) => nmrViewByteOrder(start) !== undefined,
    read: readNmrView,
  },
];

const VENDOR_READERS: Readonly<Record<VendorFormat, (experiment: Experiment) => Spectrum>> = {
  "bruker-raw": readBrukerRaw,
  "bruker-processed": readBrukerProcessed,
  "varian-fid": readVarianFid,
  "varian-phasefile": readPhasefile,
  spinsolve: readSpinsolve,
};

const WRITERS: ReadonlyMap<string, SpectrumWriter> = new Map([
  [".ucsf", writeUcsf],
  ...[".ft1", ".ft2", ".ft3", ".ft4", ".ft", ".fid"].map(
    (extension) => [extension, writePipe] as const,
  ),
  [".txt", writeSpectrumText],
]);

function readerOf(file: InputFile): Reader | undefined {
  const start = readStart(file, SIGNATURE_BYTES);
  return READERS.find((reader) => reader.recognises(start));
}

/** The name of a file's format, by its content; undefined unless it is a spectrum by itself. */
export function spectrumFormatOf(file: InputFile): string | undefined {
  return readerOf(file)?.name;
}

/** Reads the header only. */
export function readSpectrum(file: InputFile): Spectrum {
  if (file.byteLength === 0) throw unreadable(file, "it is empty");
  const reader = readerOf(file);
  if (reader) return reader.read(file);
  if (file.byteLength < SIGNATURE_BYTES)
    throw unreadable(file, `it is too short to be a spectrum (${file.byteLength} bytes)`);
  throw unreadable(
    file,
    `it is not a spectrum in ${listOf(
      READERS.map(({ name }) => name),
      "or",
    )} format`,
    "Bruker and Varian data must keep its own name, such as 1r, ser or fid; ca imports text",
  );
}

/** Reads the header and the parameter files only. */
export function readExperiment(experiment: Experiment): Spectrum {
  if (experiment.data.byteLength === 0) throw unreadable(experiment.data, "it is empty");
  return VENDOR_READERS[experiment.format](experiment);
}

/** NMRWish scripts give regions any extension, such as .dat, and mean NMRPipe's format. */
export function regionWriterFor(path: string): SpectrumWriter {
  return WRITERS.get(extname(path).toLowerCase()) ?? writePipe;
}

export function spectrumWriterFor(path: string): SpectrumWriter {
  return byExtension(path, WRITERS);
}
