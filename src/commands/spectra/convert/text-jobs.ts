// What ca converts: spectra in plain text, whose axes the user describes.
import { basename, dirname, extname } from "node:path";
import { UsageError, UserError } from "../../../base/errors.js";
import { quoted } from "../../../base/text.js";
import { hasSpectrumExtension } from "../../../formats/spectrum-formats.js";
import { importSpectrumText, type AxisIdentity } from "../../../formats/spectrum-text/import.js";
import type { DecimalMark } from "../../../formats/tables/numbers.js";
import { isGlob } from "../../../session/files/path-patterns.js";
import type { Session } from "../../../session/session.js";
import { FREQUENCY_RATIOS, isotopeNamed } from "../../../spectrum/nucleus.js";
import type { ConversionJob } from "./convert.js";
import { distinctNames, foldersOf } from "./data-sets.js";

/**
 * The label and observe frequency of a nucleus: `givenMHz`, or else the ¹H frequency × the
 * nucleus's frequency ratio.
 */
export function axisIdentityOf(
  nucleus: string,
  fieldMHz: number,
  givenMHz: number | undefined,
): AxisIdentity {
  const label = isotopeNamed(nucleus);
  const obsMHz = givenMHz ?? fieldMHz * (FREQUENCY_RATIOS.get(label) ?? NaN);
  if (obsMHz > 0) return { label, obsMHz };
  throw new UserError(
    `the frequency of the nucleus ${quoted(nucleus)} is not known`,
    `give it with -obsMHz, or choose from ${[...FREQUENCY_RATIOS.keys()].join(", ")}`,
  );
}

interface TextReading {
  /** Slowest axis first. */
  readonly identities: readonly AxisIdentity[];
  readonly decimal?: DecimalMark;
  readonly appendPaths: boolean;
  /** A folder or, for one input, the file. */
  readonly out: string;
}

export function textJobs(
  { files }: Session,
  paths: readonly string[],
  { identities, decimal, appendPaths, out }: TextReading,
): ConversionJob[] {
  const inputs = paths.flatMap((path) => {
    const matches = isGlob(path) && !files.exists(path) ? files.glob(path) : [];
    return matches.length > 0 ? matches : [path];
  });
  const chosen = hasSpectrumExtension(out) ? [out] : undefined;
  if (chosen && inputs.length !== 1)
    throw new UsageError(`ca: ${inputs.length} inputs need a folder for -out, not ${out}`);
  const sets = inputs.map((path) => ({
    path,
    parts: [...foldersOf(files, dirname(path)), basename(path, extname(path))],
    ownParts: 1,
    partsBelowRoot: path.split("/").filter((part) => !/^\.*$/.test(part)).length,
  }));
  return distinctNames(sets, appendPaths).map((name, index) => ({
    input: inputs[index],
    name,
    chosen,
    load: (progress) =>
      importSpectrumText(files.read(inputs[index]), identities, decimal, progress),
  }));
}
