// The one reader of peak lists.
import type { InputFile } from "../../base/files.js";
import type { Progress } from "../../base/progress.js";
import { SHIFT_NAMES } from "../../gdb/peak-list.js";
import { readTableFile, type KnownColumn, type TableReading } from "../tables/read.js";
import { readTextFile } from "../text-encoding.js";
import { PROGRAMS, shiftHeadings, type SourceTable } from "./columns.js";
import { sparkyAsTable } from "./sparky-rows.js";

export interface PeakReading extends Pick<TableReading, "decimal" | "others"> {
  /** The headings of w2 and w1, if the user names them. */
  readonly shifts?: readonly (string | undefined)[];
  /** The headings may be any, as where the columns are known by their place or content. */
  readonly takesAnyHeadings?: boolean;
  /** Further columns whose type the command knows. */
  readonly known?: readonly KnownColumn[];
}

const SHIFTS = [...SHIFT_NAMES, ...PROGRAMS.flatMap(({ shifts }) => shifts)];
const PROTON_HEADINGS = ["H", "HN", "1H", "H1", "H_ppm", "HN_ppm", "1H_ppm"];
const NUMBERS = ["Index", "INDEX", "Height", "HEIGHT", "Data Height", "Volume", "VOL", "CLUSTID"];
const LABELS = ["Assignment", "assignment", "ASS", "Annotation", "include"];

/** The columns whose type is known. A header is found by its heading for the direct axis. */
function knownColumns({ shifts = [], takesAnyHeadings }: PeakReading): KnownColumn[] {
  const [name, ...aliases] = new Set(
    shifts[0] === undefined
      ? [...shiftHeadings(0), ...PROGRAMS.map((one) => one.shifts[0]), "w1", ...PROTON_HEADINGS]
      : [shifts[0]],
  );
  const direct: KnownColumn = { name, aliases, type: "shift", required: true, mayHaveGaps: true };
  // As aliases, they leave the first choice to `direct`.
  const others = [...new Set([...SHIFTS, ...shifts])].flatMap((heading): KnownColumn[] =>
    heading === undefined
      ? []
      : [{ name: `shift in ${heading}`, aliases: [heading], type: "shift" }],
  );
  const axisLabels = new Set(PROGRAMS.flatMap((one) => one.axisLabels ?? []));
  return [
    ...(takesAnyHeadings ? [] : [direct]),
    ...others,
    ...NUMBERS.map((name): KnownColumn => ({ name, type: "number" })),
    ...LABELS.map((name): KnownColumn => ({ name, type: "text" })),
    ...[...axisLabels].map((name): KnownColumn => ({ name, type: "text", keepsBlanks: true })),
  ].map((column) => ({ ...column, keepsHeading: true }));
}

/** Text in the place of a file's content. The byte-order mark tells its encoding. */
function withContent({ path }: InputFile, text: string): InputFile {
  const bytes = Buffer.from(Buffer.byteLength(text) === text.length ? text : `\ufeff${text}`);
  return {
    path,
    byteLength: bytes.length,
    use: (reader) => reader((target, at) => target.set(bytes.subarray(at, at + target.length))),
  };
}

/** A peak list of any program, under its own headings. `peakListIn` makes the peak table of it. */
export function readPeakFile(
  file: InputFile,
  reading: PeakReading,
  progress: Progress,
): SourceTable {
  const regular = sparkyAsTable(readTextFile(file), file.path);
  const { table, lines } = readTableFile(
    regular === undefined ? file : withContent(file, regular),
    {
      known: [...knownColumns(reading), ...(reading.known ?? [])],
      decimal: reading.decimal,
      others: reading.others,
    },
    progress,
  );
  return { table, name: file.path, lines };
}
