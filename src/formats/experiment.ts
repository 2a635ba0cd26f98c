import { orFailure, UserError } from "../base/errors.js";
import { readStart, type InputFile } from "../base/files.js";
import { parseDecimal } from "../base/numbers.js";
import { quoted } from "../base/text.js";
import type { VendorParameters } from "../spectrum/recording.js";
import { MAX_AXIS_POINTS } from "../spectrum/spectrum.js";
import { unreadable } from "./header-checks.js";
import { decodeBytes, refuseBinary, withUnixLineEnds } from "./text-encoding.js";

/** A spectrometer's data file, with the parameter files that were found for it. */
export interface Experiment<File = InputFile> {
  /** The `id` of a `VendorFormat`. */
  readonly format: string;
  readonly data: File;
  /** By their usual names, such as `acqus`. */
  readonly parameterFiles: Readonly<Partial<Record<string, File>>>;
  /** The nucleus of a Varian file's indirect axis, in place of the one that procpar implies. */
  readonly indirectNucleus?: string;
}

export function mapFiles<From, To>(
  experiment: Experiment<From>,
  convert: (file: From) => To,
): Experiment<To> {
  const data = convert(experiment.data);
  const named = Object.entries(experiment.parameterFiles).flatMap(([name, file]) =>
    file === undefined ? [] : [[name, convert(file)] as const],
  );
  return { ...experiment, data, parameterFiles: Object.fromEntries(named) };
}

const MAX_PARAMETER_BYTES = 16 * 2 ** 20;

export function parameterText(file: InputFile): string {
  if (file.byteLength > MAX_PARAMETER_BYTES)
    throw unreadable(file, `a parameter file may have at most ${MAX_PARAMETER_BYTES / 2 ** 20} MB`);
  const bytes = readStart(file, file.byteLength);
  // Some spectrometers leave NULs after the text.
  const text = decodeBytes(bytes).replace(/(?<!\0)\0+$/, "");
  refuseBinary(text, bytes, file.path);
  return withUnixLineEnds(text);
}

/** The text of a title file. The spectrum does not depend on it, so a bad one is passed over. */
export function titleIn(file: InputFile | undefined): string | undefined {
  const text = file && orFailure(() => parameterText(file));
  return typeof text === "string" ? text.trim() || undefined : undefined;
}

/** A time stamp such as 20151206T141509 or 2024-07-25T10:41:49.472, taken as UTC. */
export function secondsSince1970(stamp = ""): number | undefined {
  const iso = stamp.replace(/^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)$/, "$1-$2-$3T$4:$5:$6");
  return (/^\d{4}-\d\d-\d\dT[\d:.]+$/.test(iso) && Date.parse(`${iso}Z`) / 1000) || undefined;
}

export function neededFile(experiment: Experiment, name: string, purpose: string): InputFile {
  const file = experiment.parameterFiles[name];
  if (file) return file;
  throw unreadable(
    experiment.data,
    `its parameter file ${name} is missing`,
    `${name} gives ${purpose}; copy the whole experiment folder`,
  );
}

/** The values in a parameter file. Each is checked when it is asked for. */
export class Parameters {
  constructor(
    readonly file: InputFile,
    private readonly values: Pick<ReadonlyMap<string, readonly string[]>, "get" | "keys">,
  ) {}

  list(name: string): readonly string[] {
    return this.values.get(name) ?? [];
  }

  /** Undefined if it is absent or blank. */
  text(name: string, index = 0): string | undefined {
    return this.list(name).at(index)?.trim() || undefined;
  }

  optional(name: string, index = 0): number | undefined {
    const text = this.text(name, index);
    if (text === undefined) return undefined;
    const value = toNumber(text);
    if (value === undefined) throw this.fault(`${name} is ${quoted(text)}, not a number`);
    return value;
  }

  number(name: string): number {
    const value = this.optional(name);
    if (value === undefined) throw this.fault(`it has no parameter ${name}`);
    return value;
  }

  positive(name: string): number {
    const value = this.number(name);
    if (value > 0) return value;
    throw this.fault(`${name} is ${value}, not a positive number`);
  }

  size(name: string): number {
    const value = this.number(name);
    if (Number.isInteger(value) && value >= 1 && value <= MAX_AXIS_POINTS) return value;
    throw this.fault(`${name} is ${value}, not a whole number from 1 to ${MAX_AXIS_POINTS}`);
  }

  /** The meaning of an enumerated parameter, such as BYTORDA. `fallback` is the code of an absent one. */
  coded<T>(name: string, meanings: Readonly<Partial<Record<number, T>>>, fallback?: number): T {
    const code = fallback === undefined ? this.number(name) : (this.optional(name) ?? fallback);
    const meaning = meanings[code];
    if (meaning !== undefined) return meaning;
    throw this.fault(`${name} is ${code}, not one of ${Object.keys(meanings).join(", ")}`);
  }

  /** The named parameters that are numbers, with yes as 1 and no as 0. The others are left out. */
  pick(names: readonly string[]): Record<string, number> {
    return Object.fromEntries(
      names.flatMap((name) => {
        const text = this.text(name) ?? "";
        const value = text === "yes" ? 1 : text === "no" ? 0 : toNumber(text);
        return value === undefined ? [] : [[name, value]];
      }),
    );
  }

  /** Every parameter, with numbers as numbers. One with several values is an array. */
  all(): VendorParameters {
    const typed = (text: string): number | string => parseDecimal(text.replace(/d$/, "")) ?? text;
    return Object.fromEntries(
      Array.from(this.values.keys(), (name) => {
        const texts = this.list(name);
        return [name, texts.length === 1 ? typed(texts[0]) : texts.map(typed)];
      }),
    );
  }

  fault(cause: string): UserError {
    return new UserError(`cannot read ${this.file.path}: ${cause}`);
  }
}

/** Spinsolve marks doubles with a `d`. No vendor groups digits, so a comma is a decimal mark. */
function toNumber(text: string): number | undefined {
  return parseDecimal(text.replace(/d$/, "").replace(",", "."));
}
