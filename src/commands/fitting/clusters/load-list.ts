import { UserError } from "../../../base/errors.js";
import { someOf } from "../../../base/text.js";
import { readTableFile } from "../../../formats/tables/read.js";
import { Table } from "../../../gdb/table.js";
import type { Session } from "../../../session/session.js";
import { listColumns, peakListOf, withProperNames, type ShiftColumns } from "./list-columns.js";
import type { Numbering } from "./math/numbering.js";
import type { InputPeakList } from "./math/placed-peaks.js";

const MAX_LISTED_PEAKS = 200_000;

export interface ListReading {
  readonly columns?: ShiftColumns;
  /** Whatever the headings, the columns are the label, Y and X, as in any Sparky list. */
  readonly isPositional?: boolean;
  readonly decimal?: "point" | "comma";
  /** Whether peaks are numbered and labelled as nmrsh or as peakipy does. */
  readonly numbering?: Numbering;
}

function listInFile(
  session: Session,
  path: string,
  { columns, isPositional, decimal, numbering }: ListReading,
): InputPeakList {
  const known = listColumns(columns).map((column) =>
    isPositional ? { ...column, required: false } : column,
  );
  const progress = session.report.progress(`reading ${path}`);
  const { table, lines } = readTableFile(session.files.read(path), { known, decimal }, progress);
  const isNamed = table.find("X_PPM") && table.find("Y_PPM");
  if (!isNamed && table.columns.length < 3)
    throw new UserError(`${path} needs three columns: the label, w1 and w2`);
  const named = isNamed
    ? table
    : new Table(["ASS", "Y_PPM", "X_PPM"].map((name, at) => ({ ...table.columns[at], name })));
  return peakListOf(named, path, (row) => `${path}, line ${lines[row]}`, numbering);
}

/** A table, a file, or else the peaks of the current spectrum. */
export function loadList(
  session: Session,
  source: Table | string | undefined,
  reading: ListReading = {},
): InputPeakList {
  const given = source ?? session.current.peaks;
  if (given === undefined)
    throw new UserError(
      `${session.current.name} has no peak list`,
      "name a file or a table, such as the one that clusterPeaks returned, or pick peaks with pa",
    );
  const list =
    typeof given === "string"
      ? listInFile(session, given, reading)
      : peakListOf(
          withProperNames(given, listColumns(reading.columns)),
          "the table",
          (row) => `row ${row + 1} of the table`,
        );
  if (list.unreadWidths.length > 0)
    session.report.warn(
      `${list.name}: ${someOf(list.unreadWidths)} cannot be read as widths, so fits start from the default; call them XW_HZ (direct) and YW_HZ`,
    );
  if (list.peaks.length > MAX_LISTED_PEAKS)
    throw new UserError(
      `${list.name} has ${list.peaks.length} peaks; the limit is ${MAX_LISTED_PEAKS}`,
    );
  return list;
}
