import { UserError } from "../../../base/errors.js";
import { someOf } from "../../../base/text.js";
import { findPeakList, peakListIn, type SourceTable } from "../../../formats/peak-lists/columns.js";
import { shiftNamesOf } from "../../../gdb/peak-list.js";
import { Table } from "../../../gdb/table.js";
import type { Session } from "../../../session/session.js";
import { peakSource } from "../../peaks/index.js";
import { inputListOf } from "./list-columns.js";
import type { Numbering } from "./math/numbering.js";
import type { InputPeakList } from "./math/placed-peaks.js";

const MAX_LISTED_PEAKS = 200_000;

export interface ListReading {
  /** The columns of the shifts, where they are not the usual ones. */
  readonly columns?: { readonly x?: string; readonly y?: string };
  /** Whatever the headings, the columns are the label, Y and X, as in any Sparky list. */
  readonly isPositional?: boolean;
  readonly decimal?: "point" | "comma";
  /** Whether peaks are numbered and labelled as nmrsh or as peakipy does. */
  readonly numbering?: Numbering;
  /** The result is to have only peakipy's columns. */
  readonly original?: boolean;
}

function byPosition(source: SourceTable): SourceTable {
  const { table, name } = source;
  const named = findPeakList(source);
  if (named && shiftNamesOf(named.peaks).length > 1) return source;
  if (table.columns.length < 3)
    throw new UserError(`${name} needs three columns: the label, w1 and w2`);
  const columns = ["ASS", "Y_PPM", "X_PPM"].map((name, at) => ({ ...table.columns[at], name }));
  return { ...source, table: new Table(columns) };
}

/** A table, a file, or else the peaks of the current spectrum. */
export function loadList(
  session: Session,
  given: Table | string | undefined,
  { columns, isPositional, decimal, numbering, original }: ListReading = {},
): InputPeakList {
  const shifts = [columns?.x, columns?.y];
  const source = peakSource(session, given, { shifts, decimal, takesAnyHeadings: isPositional });
  const list = inputListOf(
    peakListIn(isPositional ? byPosition(source) : source, shifts),
    numbering,
    original,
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
