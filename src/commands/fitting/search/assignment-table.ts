// The known assignments of assignPeaks2D: a label and two shifts in each row.
import { UserError } from "../../../base/errors.js";
import type { InputFile } from "../../../base/files.js";
import type { Progress } from "../../../base/progress.js";
import { count } from "../../../base/text.js";
import { axesOf, onAxes } from "../../../formats/peak-lists/axes.js";
import { findPeakList, type SourceTable } from "../../../formats/peak-lists/columns.js";
import { readPeakFile } from "../../../formats/peak-lists/read.js";
import { assignmentsOf } from "../../../gdb/peak-labels.js";
import { shiftNamesOf } from "../../../gdb/peak-list.js";
import { cellAt, numberColumn, Table, type Column } from "../../../gdb/table.js";
import { matchAxes } from "../../../spectrum/list-orientation.js";
import { withRowPerPeak } from "../../peaks/index.js";
import type { KnownAssignment } from "./math/assign.js";
import type { Peak2D } from "./math/peaks.js";
import { byDimension, DIMENSIONS } from "./math/spectra.js";
import { checkLength, faultIn, neededAt } from "./read-tables.js";

export function readAssignmentSource(file: InputFile, progress: Progress): SourceTable {
  const source = readPeakFile(file, { takesAnyHeadings: true }, progress);
  if (source.table.names.filter((name) => /^-?\d+[.,]\d+$/.test(name)).length >= 2)
    throw new UserError(
      `${file.path} starts with an assignment, not with a header`,
      "put a line such as res,hn_ppm,n_ppm first",
    );
  return source;
}

/** Shifts have decimals, which residue numbers do not. A stray word does not make a column of them a label. */
function holdsShifts({ values }: Column): boolean {
  const decimals = Array.from<unknown>(values).filter((cell) =>
    /^-?\d*[.,]\d+$/.test(String(cell)),
  );
  return 2 * decimals.length >= values.length;
}

/** Where the headings say nothing, the content does: the label is the first column that holds no shifts. */
function byContent(source: SourceTable): KnownAssignment[] {
  const { table, name } = source;
  const { columns } = table;
  if (columns.length < 3)
    throw faultIn(
      source,
      0,
      `it has ${count(columns.length, "column")}`,
      `${name} needs three: a label, and the shifts in ppm of ¹H and of the other nucleus`,
    );
  const plain = columns.filter((column) => !holdsShifts(column));
  const labels = plain.find(({ type }) => type === "text") ?? plain.at(0) ?? columns[0];
  const rest = columns.filter((column) => column !== labels);
  const shifts = rest.filter(holdsShifts).length >= 2 ? rest.filter(holdsShifts) : rest;
  return Array.from({ length: table.length }, (_, row) => {
    const label = cellAt(labels, row);
    if (label === null || label === "") throw faultIn(source, row, "the label is empty");
    return { label: String(label), ppm: byDimension((d) => neededAt(source, shifts[d], row)) };
  });
}

/** The assignments, with their shifts in the order of the dimensions of `peaks`. Any assigned peak list serves. */
export function assignmentsIn(source: SourceTable, peaks: readonly Peak2D[]): KnownAssignment[] {
  checkLength(source);
  const axes = axesOf(
    new Table(
      DIMENSIONS.map((d) =>
        numberColumn(
          `w${2 - d}`,
          peaks.map(({ ppm }) => ppm[d]),
        ),
      ),
    ),
  );
  const list = findPeakList(source);
  const isLabelled = list?.headings.has("Assignment") || list?.peaks.find("Assign F1");
  if (list && isLabelled && shiftNamesOf(list.peaks).length > 1) {
    const table = onAxes(withRowPerPeak(list), axes).peaks;
    const shifts = [table.numbers("w2"), table.numbers("w1")];
    const known = assignmentsOf(table).flatMap((label, row) =>
      label === null || Number.isNaN(shifts[1][row])
        ? []
        : { label, ppm: byDimension((d) => shifts[d][row]) },
    );
    if (known.length === 0) throw new UserError(`${source.name} has no assigned peaks`);
    return known;
  }
  const known = byContent(source);
  const order = matchAxes(
    DIMENSIONS.map((d) => ({ ppm: known.map(({ ppm }) => ppm[d]) })),
    axes,
  );
  return known.map(({ label, ppm }) => ({ label, ppm: byDimension((d) => ppm[order[d]]) }));
}
