import { UsageError } from "../../../base/errors.js";
import type { InputFile } from "../../../base/files.js";
import type { Progress } from "../../../base/progress.js";
import type { SourceTable } from "../../../formats/peak-lists/columns.js";
import type { Table } from "../../../gdb/table.js";
import type { Session } from "../../../session/session.js";
import { optional, withDefault, type Arguments } from "../../command.js";
import { FIGURE_PARAMS } from "../../params/figure.js";
import * as is from "../../types.js";
import type { Range } from "./math/peaks.js";
import type { DecayWindow, Pair } from "./math/spectra.js";
import { parseWindow, type StatedProcessing } from "./processing.js";

export function pair<T>(item: is.Type<T>, placeholder: string): is.Type<Pair<T>> {
  const list = is.tuple(item, 2, 2, placeholder);
  return {
    ...list,
    convert(value, handles) {
      const items = list.convert(value, handles);
      return items && [items[0], items[1]];
    },
  };
}

/** A number for each axis, either of which may be missing: NA or null. */
export function pairWithGaps(
  item: is.Type<number>,
  placeholder: string,
): is.Type<Pair<number | "NA">> {
  const gapped: is.Type<number | "NA"> = {
    ...item,
    expectation: `${item.expectation} or NA`,
    convert: (value, handles) =>
      value === null ||
      value === undefined ||
      Number.isNaN(value) ||
      (typeof value === "string" && /^(NA|null)$/i.test(value))
        ? "NA"
        : item.convert(value, handles),
  };
  // `many`, so that `-sc_start 6 NA` needs no braces.
  return { ...pair(gapped, placeholder), typeScript: '(number | "NA" | null)[]', words: "many" };
}

/** Replaces NA with undefined. */
export function withoutGaps(values: Pair<number | "NA"> = ["NA", "NA"]): Pair<number | undefined> {
  return [values[0] === "NA" ? undefined : values[0], values[1] === "NA" ? undefined : values[1]];
}

const hertzPair = pair(is.number({ unit: "Hz", min: 0, max: 1e5 }), "{LOW HIGH}");
const hertzRange: is.Type<Range> = {
  ...hertzPair,
  convert(value, handles) {
    const ends = hertzPair.convert(value, handles);
    return ends && [Math.min(...ends), Math.max(...ends)];
  },
};

const windowWords = is.tuple(is.text, 1, 4, "WINDOW");
/** An apodisation function as NMRPipe names it: none, exponential (EM) or sine bell (SP). */
export const apodisation: is.Type<DecayWindow> = {
  ...windowWords,
  expectation: "none, {em LB}, or {sp OFF END POWER} with 0 ≤ OFF < END ≤ 1 and a power of 1 or 2",
  typeScript: "string | (string | number)[]",
  words: "many",
  convert: (value, handles) => parseWindow(windowWords.convert(value, handles) ?? []),
};

/** The table of a `tableOrFile` argument, with a name for error messages. */
export function tableSourceOf(
  session: Session,
  given: Table | string,
  what: string,
  read: (file: InputFile, progress: Progress) => SourceTable,
): SourceTable {
  if (typeof given !== "string") return { table: given, name: `the table of ${what}` };
  return read(session.files.read(given), session.report.progress(`reading ${given}`));
}

export const SPECTRA_PARAMS = {
  spectra: optional(
    is.many(is.path),
    "files or open spectra; else the .ft2 files under -dir or, without that, the open spectra if there are any",
  ),
  dir: optional(
    { ...is.path, placeholder: "DIR" },
    "the folder of the files that are read and written, if not the working folder",
  ),
  planes: optional(
    is.tuple(is.integer({ min: 1 }), 1, 2 ** 16, "{N...}"),
    "only these planes of a series, from 1",
    "plane",
  ),
};

export const FITTING_PARAMS = {
  omega0_plus: withDefault(
    pair(is.number({ unit: "ppm", above: 0 }), "{H X}"),
    [0.075, 0.75],
    "the data within this distance of a line is fitted",
  ),
  r2_bounds: withDefault(hertzRange, [0.5, 20], "the limits of the natural half width"),
  sc_bounds: withDefault(hertzRange, [2, 12], "the limits of a coupling"),
  errors: withDefault(
    is.choice("none", "empirical"),
    "none",
    "empirical adds errors of volumes, heights, shifts and widths, from the noise and its correlation",
  ),
  window_1: optional(
    apodisation,
    "the window of the first dimension, in place of the header's: {sp OFF END POWER}, {em LB} or none",
  ),
  window_2: optional(apodisation, "the same for the second dimension"),
  aq: optional(
    pairWithGaps(is.number({ unit: "s", above: 0, max: 100 }), "{H X}"),
    "the acquisition times, in place of the header's; NA keeps one",
  ),
  models: optional(
    is.choice("open", "write"),
    "make the spectra NAME_model and NAME_residual, in the session or as .ft2 files",
  ),
  quiet: withDefault(is.boolean, false, "do not print each step"),
};

/** The apodisation and acquisition times (s) that the user gave in place of the header's. */
export function statedProcessing(args: Arguments<typeof FITTING_PARAMS>): StatedProcessing {
  return { windows: [args.window_1, args.window_2], seconds: withoutGaps(args.aq) };
}

/** Checks that the starting value `name` lies within the limits of the option `bounds`. */
export function requireWithin(
  command: string,
  name: string,
  value: number | undefined,
  [lowest, highest]: Range,
  bounds: string,
): void {
  if (value !== undefined && (value < lowest || value > highest))
    throw new UsageError(
      `${command}: ${name} is ${value}, outside ${bounds}, ${lowest} to ${highest}`,
    );
}

export const LONG_PARAM = withDefault(
  is.boolean,
  false,
  "return a row for each peak and spectrum, as fitSeries takes it",
);

export const OUTPUT_PARAMS = {
  noise: optional(
    is.numberOr("histogram", is.number({ above: 0 })),
    "the noise level, in place of the spectrum's own; histogram is FitNMR's estimate",
  ),
  plot_noise_cutoff: withDefault(is.number({ unit: "σ", above: 0 }), 4, "the lowest contour"),
  cex: optional(
    is.number({ above: 0, max: 10 }),
    "the size of labels; else 0.2 for a whole spectrum, up to 0.6 for a small region",
  ),
  write: withDefault(is.boolean, true, "write the tables and PDFs"),
  pdf: withDefault(is.boolean, true, "false writes the tables alone"),
  ...FIGURE_PARAMS,
};
