import type { InputFile, Write } from "../base/files.js";
import type { Progress } from "../base/progress.js";
import type { Spectrum } from "../spectrum/spectrum.js";
import type { Experiment } from "./experiment.js";

export type SpectrumWriter = (spectrum: Spectrum, write: Write, progress: Progress) => void;

/** A format is recognised by at most this many bytes at the start of a file. */
export const SIGNATURE_BYTES = 16;

/** A format whose files describe themselves. It may be read, written, or both. */
export interface FileFormat {
  /** As in `specInfo().format`. Its reader puts it into `Spectrum.format`. */
  readonly id: string;
  /** As people write it, for messages and help. */
  readonly name: string;
  /** In small letters, the usual one first. They choose the format of a file to be written. */
  readonly extensions: readonly string[];
  readonly reader?: {
    /** `start` has `SIGNATURE_BYTES` bytes, or fewer if the file is shorter. */
    recognises(start: Buffer): boolean;
    /** Reads the header only; the spectrum reads its data when it is asked to. */
    read(file: InputFile): Spectrum;
  };
  readonly write?: SpectrumWriter;
  /** Whether it can hold complex and time-domain data. */
  readonly holdsFids?: boolean;
  /** The format's name in `cf -format`, if not `id`. */
  readonly keyword?: string;
  /** The extension of a converted file, if it depends on the spectrum. */
  extensionFor?(spectrum: Spectrum): string;
}

/** A spectrometer's format: a data file of a fixed name, which parameter files describe. */
export interface VendorFormat {
  /** As in `specInfo().format`. Workspaces store it, so it never changes. */
  readonly id: string;
  /** Matches the name of a data file, in small letters. */
  readonly dataName: RegExp;
  /** The data files to open when the user names a folder, best first. */
  readonly inFolder: Readonly<Partial<Record<"processed" | "raw", readonly string[]>>>;
  /** Each parameter file, and the folders where it may lie, seen from the data file. */
  readonly parameterPlaces: Readonly<Record<string, readonly string[]>>;
  /** Tells a data file of any other name by its first `SIGNATURE_BYTES` bytes. */
  recognises?(start: Buffer): boolean;
  /** Whether a data file is of this format, where vendors share its name (Bruker's and Varian's `fid`). */
  claims?(file: InputFile, isBeside: (name: string) => boolean): boolean;
  /** Reads the header and the parameter files only. */
  read(experiment: Experiment): Spectrum;
}

/** For `parameterPlaces`: each of these files may lie in any of these folders. */
export function inFolders(
  names: readonly string[],
  ...folders: string[]
): Record<string, string[]> {
  return Object.fromEntries(names.map((name) => [name, folders]));
}
