// What a spectrometer recorded about a spectrum, for specInfo and getParm.
import { UserError } from "../../base/errors.js";
import { didYouMean } from "../../base/suggest.js";
import { foldName, quoted } from "../../base/text.js";
import { ownPipeHeader } from "../../formats/pipe/new-header.js";
import { pipeParameter } from "../../formats/pipe/parameters.js";
import type { LoadedSpectrum } from "../../session/loaded-spectrum.js";
import { fitsPattern } from "../../session/selection.js";
import type { VendorParameters } from "../../spectrum/recording.js";
import type { SourceSpectrum } from "./source.js";

type Description = Record<string, string | number | null>;

/** The same names for every format; null is what was not recorded. `date` is the start of the acquisition. */
export function describeRecording({ spectrum }: LoadedSpectrum): Description {
  const { recording, pipeHeader } = spectrum.details;
  const inHeader = pipeHeader && pipeParameter(ownPipeHeader(spectrum), "FDTITLE", () => 0);
  const date = new Date(1000 * (recording?.startedAt ?? NaN)).toJSON() as string | null;
  return {
    title: recording?.title ?? (inHeader || null),
    solvent: recording?.solvent ?? null,
    pulseProgram: recording?.pulseProgram ?? null,
    scans: recording?.scans ?? null,
    receiverGain: recording?.receiverGain ?? null,
    // Only Bruker's stamps are in UTC.
    date: date?.replace(/\.\d+Z$/, recording?.vendor === "bruker" ? "Z" : "") ?? null,
  };
}

/** `axis` is 0 for the direct one. None for a spectrum that was not read from a vendor's files. */
export function vendorParameters(data: LoadedSpectrum, axis = 0): VendorParameters {
  return data.rows().source.vendorParameters?.(axis) ?? {};
}

/** By its name, in any letter case if that leaves no doubt. D1 is element 1 of Bruker's array D. */
export function parameterIn(
  all: VendorParameters,
  word: string,
): VendorParameters[string] | undefined {
  const named = (name: string): VendorParameters[string] | undefined => {
    if (Object.hasOwn(all, name)) return all[name];
    const alike = Object.keys(all).filter((key) => key.toLowerCase() === name.toLowerCase());
    return alike.length === 1 ? all[alike[0]] : undefined;
  };
  const element = /^(\D+?)[ [(]?(\d+)[\])]?$/.exec(word);
  const array = element && all[element[1].toUpperCase()];
  return named(word) ?? (Array.isArray(array) ? array[Number(element?.[2])] : undefined);
}

/** One of `describeRecording`'s names, or else a vendor's; undefined if it is neither. */
export function recordedParameter(
  { name, data }: SourceSpectrum,
  word: string,
  axis: () => number,
): VendorParameters[string] | undefined {
  const common = Object.entries(describeRecording(data)).find(
    ([key]) => foldName(key) === foldName(word),
  );
  const own = data.spectrum.details.recording ? vendorParameters(data, axis()) : {};
  if (!common || Object.hasOwn(own, word)) return parameterIn(own, word);
  if (common[1] !== null) return common[1];
  throw new UserError(`${name} records no ${common[0]}`);
}

/** The acquisition parameters with these names, in which * stands for any text. */
export function parametersNamed(
  { name, data }: SourceSpectrum,
  words: readonly string[],
): VendorParameters {
  const all = vendorParameters(data);
  return Object.fromEntries(
    words.flatMap((word) => {
      if (word.includes("*")) return Object.entries(all).filter(([key]) => fitsPattern(key, word));
      const value = parameterIn(all, word);
      if (value !== undefined) return [[word, value]];
      throw new UserError(
        `${name} has no acquisition parameter ${quoted(word)}`,
        didYouMean(word, Object.keys(all)) ?? "-parameters * lists those that it has",
      );
    }),
  );
}
