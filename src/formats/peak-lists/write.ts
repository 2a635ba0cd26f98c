// The formats in which peak lists are written, and which one a file's name asks for.
import { byExtension } from "../../base/files.js";
import { NMRDRAW_WRITER } from "./nmrdraw.js";
import { QUERY_WRITER } from "./query.js";
import { SPARKY_WRITER } from "./sparky.js";

export const PEAK_WRITERS = {
  sparky: SPARKY_WRITER,
  nmrdraw: NMRDRAW_WRITER,
  mmcd: QUERY_WRITER,
  bmrb: QUERY_WRITER,
} as const;

/** `rnmr` is the peak table as it stands, in any of the formats of plain tables. */
export type PeakFormat = "rnmr" | keyof typeof PEAK_WRITERS;

export const PEAK_FORMATS = ["rnmr", ...Object.keys(PEAK_WRITERS)] as PeakFormat[];

export function peakFormatOf(path: string): PeakFormat {
  const extensionsOf = (format: PeakFormat): readonly string[] =>
    format === "rnmr" ? [".tsv", ".txt", ".csv", ".json"] : PEAK_WRITERS[format].extensions;
  return byExtension(
    path,
    new Map(
      PEAK_FORMATS.flatMap((format) =>
        extensionsOf(format).map((extension) => [extension, format] as const),
      ),
    ),
  );
}
