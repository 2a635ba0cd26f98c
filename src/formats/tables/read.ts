import { sum } from "d3-array";
import { UserError } from "../../base/errors.js";
import type { InputFile } from "../../base/files.js";
import { progressOfStep, type Progress } from "../../base/progress.js";
import { listOf, quoted } from "../../base/text.js";
import { Table, type Column } from "../../gdb/table.js";
import { readTextBytes } from "../text-encoding.js";
import { TOTALS_LABEL } from "./cells.js";
import { NumberReader, TextReader } from "./columns.js";
import { delimitedLayout } from "./delimited.js";
import { jsonLayout } from "./json.js";
import { matchHeadings, type KnownColumn, type TableLayout, type TableReading } from "./layout.js";
import { pipeLayout } from "./pipe.js";
import { faultAt, type LineStart } from "./splitter.js";
import { ColumnSurvey, visitRows, type ColumnTally, type Field } from "./survey.js";

export type { KnownColumn, TableReading };

/** Columns that stay text even when every cell is a number. */
const LABEL_HEADING = /^(ass|assignment|assign f\d|label|name)$/i;

/** How many other spellings of a missing column a message lists. */
const SHOWN_ALIASES = 3;

export interface TableFile {
  readonly table: Table;
  readonly kind: TableLayout["kind"];
  /** The line of each row, for messages. */
  readonly lines: Uint32Array;
}

function missingHeader(path: string, bytes: Buffer, { known }: TableReading): UserError {
  if (bytes.length < 2 ** 16 && bytes.toString().trim() === "")
    return new UserError(`cannot read ${path}: it is empty`);
  const required = known.filter((column) => column.required);
  if (required.length === 0) {
    return new UserError(
      `cannot read ${path}: it has no VARS line, and no header line of column names`,
      "name the columns in the first line, with quotation marks around a name that is a number",
    );
  }
  const spellings = required.map(({ name, aliases = [] }) =>
    aliases.length > 0 ? `${name} (or ${aliases.slice(0, SHOWN_ALIASES).join(", ")})` : name,
  );
  return new UserError(
    `cannot read ${path}: it has no header line that names ${listOf(spellings, "and")}`,
    `start the table with a line such as: ${required.map(({ name }) => name).join(" ")}`,
  );
}

function fieldsOf(layout: TableLayout, { known, others }: TableReading): Field[] {
  const { headings, formats, headerLine, cells } = layout;
  const matches = matchHeadings(headings, known);
  const absent = known.find((column) => column.required && !matches.includes(column));
  if (absent) {
    const names = listOf([absent.name, ...(absent.aliases ?? []).slice(0, SHOWN_ALIASES)], "or");
    throw faultAt(cells.path, headerLine, undefined, `there is no column ${names}`);
  }
  const seen = new Set<string>();
  const written = new Set(headings);
  const repeats = new Map<string, number>();
  return headings.map((heading, position): Field => {
    const code = formats?.[position];
    const coded = code === undefined ? undefined : code.endsWith("s") ? "text" : "number";
    const guessed = LABEL_HEADING.test(heading) && layout.kind !== "json" ? "text" : undefined;
    const type =
      matches[position]?.type ?? coded ?? (others === "checked" ? undefined : others) ?? guessed;
    const proper = matches[position]?.keepsHeading ? undefined : matches[position]?.name;
    const stem = proper ?? (heading || `Column${position + 1}`);
    // Of a column that the command reads, it could not tell which one is meant.
    if (seen.has(stem) && (matches[position] ?? known.some(({ name }) => name === stem)))
      throw faultAt(cells.path, headerLine, undefined, `column ${quoted(stem)} appears twice`);
    let name = stem;
    while (seen.has(name) || (name !== stem && written.has(name))) {
      repeats.set(stem, (repeats.get(stem) ?? 1) + 1);
      name = `${stem}_${repeats.get(stem)}`;
    }
    seen.add(name);
    const format = (coded === "text") === (type === "text") ? code : undefined;
    return {
      ...matches[position],
      name,
      heading: heading || name,
      type,
      position,
      format,
      isUnnamed: heading === "",
    };
  });
}

/** An upper bound on the rows: each takes a line, and at least a byte for each cell. */
function mostRows({ cells: { bytes } }: TableLayout, fields: readonly Field[]): number {
  let lines = 1;
  for (let at = bytes.indexOf(10); at >= 0; at = bytes.indexOf(10, at + 1)) lines++;
  const named = fields.filter((field) => !field.isUnnamed).length;
  return Math.min(lines, Math.ceil((bytes.length + 1) / Math.max(1, named - 1)));
}

/** Refuses a spreadsheet's last row of totals, which would be read as one more peak. */
function refuseTotals({ cells }: TableLayout, columns: readonly Column[], last: LineStart): void {
  cells.seek(last);
  if (!cells.next() || cells.isQuoted[0] || !TOTALS_LABEL.test(cells.text(0))) return;
  const isSummed = ({ values }: Column): boolean => {
    if (!(values instanceof Float64Array) || values.length < 3) return false;
    const total = values[values.length - 1];
    return total !== 0 && Math.abs(sum(values.subarray(0, -1)) / total - 1) < 1e-3;
  };
  if (columns.some(isSummed))
    throw faultAt(
      cells.path,
      last.line,
      undefined,
      "this row holds the totals of the others",
      "delete it, or put its label in quotation marks to keep it",
    );
}

function parse(layout: TableLayout, reading: TableReading, progress: Progress): TableFile {
  const fields = fieldsOf(layout, reading);
  const survey = new ColumnSurvey(layout, fields, progressOfStep(progress, 0, 2));
  const isChecked = reading.others === "checked";
  const kept = survey.tallies.filter((tally) => !(tally.field.isUnnamed && tally.isBlank));
  const numeric = kept.filter((tally) =>
    tally.field.type ? tally.field.type !== "text" : survey.holdsNumbers(tally, isChecked),
  );
  const mark = reading.decimal ?? survey.decimalMark(numeric);
  // An undeclared column that is numeric only under the other decimal mark holds lists, such as "1,2".
  const isList = (tally: ColumnTally): boolean =>
    !tally.field.type &&
    tally[mark === "point" ? "comma" : "point"] > 0 &&
    !(isChecked && (tally[mark] > 0 || tally.doubts[mark]));
  const numbers = new Set(numeric.filter((tally) => !isList(tally)));

  const capacity = mostRows(layout, fields);
  const readers = kept.map((tally) =>
    numbers.has(tally)
      ? new NumberReader(layout, tally.field, capacity, mark)
      : new TextReader(layout, tally.field, capacity),
  );
  const lines = new Uint32Array(capacity);
  let [rowCount, lastOffset] = [0, 0];
  visitRows(layout, fields, progressOfStep(progress, 1, 2), (row) => {
    for (const reader of readers) reader.take(row);
    lines[rowCount++] = layout.cells.line;
    lastOffset = layout.cells.offset;
    return true;
  });
  const columns = readers.map((reader) => reader.finish(rowCount));
  if (layout.kind === "delimited")
    refuseTotals(layout, columns, { offset: lastOffset, line: lines[rowCount - 1] });
  return {
    table: new Table(columns, layout.notes),
    kind: layout.kind,
    lines: lines.subarray(0, rowCount),
  };
}

/** As `readTable`, with the kind of file and the line of each row. */
export function readTableFile(
  file: InputFile,
  reading: TableReading,
  progress: Progress,
): TableFile {
  const bytes = readTextBytes(file);
  const layout =
    jsonLayout(bytes, file.path, reading.known) ??
    pipeLayout(bytes, file.path) ??
    delimitedLayout(bytes, file.path, reading.known);
  if (!layout) throw missingHeader(file.path, bytes, reading);
  return parse(layout, reading, progress);
}

/**
 * Reads an NMRPipe table, a Sparky or CCPN list, any delimited text with a header, or JSON rows.
 * Known columns get their proper names; the others are kept as they are.
 */
export function readTable(file: InputFile, reading: TableReading, progress: Progress): Table {
  return readTableFile(file, reading, progress).table;
}

/** Undefined unless the file is an NMRPipe table. */
export function readPipeTable(
  file: InputFile,
  reading: TableReading,
  progress: Progress,
): Table | undefined {
  const layout = pipeLayout(readTextBytes(file), file.path);
  return layout && parse(layout, reading, progress).table;
}
