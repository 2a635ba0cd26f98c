import { UserError } from "../base/errors.js";
import type { InputFile } from "../base/files.js";
import type { Progress } from "../base/progress.js";
import { count, foldName, listOf, quoted } from "../base/text.js";
import { numberColumn, Table, textColumn, type Column } from "../gdb/table.js";
import { guardText, isEmptyNumber, unguardText } from "./table-cells.js";
import { markImpliedBy, parseCellNumber, type DecimalMark } from "./table-numbers.js";
import { readRecords, type Records, type TextRecord } from "./table-records.js";
import { readTextFile } from "./text-encoding.js";

/** A column that a kind of table is known to have. Its heading may differ in case and spacing. */
export interface KnownColumn {
  readonly name: string;
  /** A `shift` is a number that is never written with thousands separators. */
  readonly type: "number" | "shift" | "text";
  /** The column must be there, with a value in every row. */
  readonly required?: boolean;
}

export interface TableReading {
  readonly known: readonly KnownColumn[];
  /** Settles numbers such as 1,234 where the file does not. */
  readonly decimal?: DecimalMark;
}

/** A heading of the file, and where its cells are. */
interface Field extends Partial<KnownColumn> {
  readonly name: string;
  readonly position: number;
}

function knownColumn(heading: string, known: readonly KnownColumn[]): KnownColumn | undefined {
  const folded = foldName(heading.replace(/^#|\(ppm\)$/gi, ""));
  return known.find((column) => foldName(column.name) === folded);
}

class TableParser {
  private readonly rows: readonly TextRecord[];
  private readonly fields: Field[] = [];

  constructor(
    private readonly name: string,
    { header, rows }: Records,
    private readonly reading: TableReading,
  ) {
    const isNote = ({ cells }: TextRecord): boolean =>
      cells[0].startsWith("#") && cells.length < header.cells.length;
    const repeatsHeader = ({ cells }: TextRecord): boolean =>
      cells.every((cell, at) => cell === header.cells[at]);
    this.rows = rows.filter((row) => !isNote(row) && !repeatsHeader(row));
    header.cells.forEach((heading, position) => {
      if (heading === "" && this.rows.every((row) => !row.cells[position])) return;
      const field = {
        name: unguardText(heading) ?? (heading || `Column${position + 1}`),
        ...knownColumn(heading, reading.known),
        position,
      };
      if (this.fields.some((other) => other.name === field.name))
        throw this.fault(header, `column ${quoted(field.name)} appears twice`);
      this.fields.push(field);
    });
    for (const row of this.rows) this.checkLength(row, header.cells.length);
  }

  table(): Table {
    const mark = this.reading.decimal ?? this.decimalMark();
    return new Table(this.fields.map((field) => this.column(field, mark)));
  }

  private fault(record: TextRecord, cause: string, field?: Field, hint?: string): UserError {
    return new UserError(
      `${this.name}, line ${record.line}${field ? `, column ${field.name}` : ""}: ${cause}`,
      hint,
    );
  }

  private checkLength(row: TextRecord, headings: number): void {
    const missing = this.fields.find((field) => field.position >= row.cells.length);
    const figures = `the row has ${count(row.cells.length, "cell")} and the header ${headings}`;
    if (missing) throw this.fault(row, figures, missing, "write NA for a missing value");
    if (row.cells.slice(headings).some((cell) => cell !== "")) {
      throw this.fault(
        row,
        figures,
        undefined,
        "put quotation marks around a cell that holds the separator",
      );
    }
  }

  /** The first number that allows only one mark decides; those that disagree then fail as unreadable. */
  private decimalMark(): DecimalMark {
    let doubt: UserError | undefined;
    const numeric = this.fields.filter((field) => field.type !== "text");
    // Columns known to hold numbers speak first: "1,2" in another may be a list.
    for (const field of numeric.toSorted((a, b) => Number(!a.type) - Number(!b.type))) {
      for (const row of this.rows) {
        const cell = row.cells[field.position];
        const mark = markImpliedBy(cell, field.type !== "shift");
        if (mark === "point" || mark === "comma") return mark;
        if (mark === "either" && cell.includes(",")) {
          doubt ??= this.fault(
            row,
            `the comma in ${quoted(cell)} may mark decimals or thousands`,
            field,
            "add -decimal comma or -decimal point",
          );
        }
      }
    }
    if (doubt) throw doubt;
    return "point";
  }

  private column(field: Field, mark: DecimalMark): Column {
    const asText = (): Column =>
      textColumn(
        field.name,
        this.rows.map((row) => unguardText(row.cells[field.position])),
      );
    if (field.type === "text") return asText();
    const values = new Float64Array(this.rows.length);
    for (const [index, row] of this.rows.entries()) {
      const cell = row.cells[field.position];
      const isEmpty = field.type ? isEmptyNumber(cell) : unguardText(cell) === null;
      const value = isEmpty ? NaN : parseCellNumber(cell, mark, field.type !== "shift");
      // A leading zero, as in 007, marks a label.
      if (!field.type && (value === undefined || /^0\d/.test(cell))) return asText();
      if (value === undefined) {
        const mixed = markImpliedBy(cell, true)
          ? `other numbers in the file have a decimal ${mark}`
          : undefined;
        throw this.fault(row, `${quoted(cell)} is not a number`, field, mixed);
      }
      if (isEmpty && field.required) throw this.fault(row, "the value is missing", field);
      values[index] = value;
    }
    return numberColumn(field.name, values);
  }
}

/** A JSON array of flat objects, as we write it, laid out like the rows of a text file. */
function jsonRecords(text: string): Records | undefined {
  let parsed: unknown;
  try {
    parsed = /^\s*\[/.test(text) ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
  if (!Array.isArray(parsed) || parsed.some((row) => typeof row !== "object" || row === null))
    return undefined;
  const objects = parsed as Record<string, unknown>[];
  const names = [...new Set(objects.flatMap((row) => Object.keys(row)))];
  const spell = (value: unknown): string =>
    typeof value === "string"
      ? guardText(value)
      : value === null || value === undefined
        ? ""
        : JSON.stringify(value);
  return {
    header: { line: 1, cells: names },
    rows: objects.map((row, index) => ({
      line: index + 2,
      cells: names.map((name) => spell(row[name])),
    })),
  };
}

/** Reads a text table whose header has the required known columns. Other columns are kept. */
export function readTable(file: InputFile, reading: TableReading, progress: Progress): Table {
  const text = readTextFile(file);
  const required = reading.known.filter((column) => column.required);
  const score = (cells: readonly string[]): number => {
    const found = cells
      .map((cell) => knownColumn(cell, reading.known))
      .filter((column) => column !== undefined);
    // Among equals, a line of nothing but known headings beats a title that mentions them.
    return required.every((column) => found.includes(column))
      ? found.length + found.length / cells.length / 2
      : 0;
  };
  const json = jsonRecords(text);
  if (json?.rows.length === 0)
    return new Table(required.map((column) => numberColumn(column.name, [])));
  const records = json ?? readRecords(text, file.path, score, progress);
  if (!records || score(records.header.cells) === 0) {
    const names = listOf(
      required.map((column) => column.name),
      "and",
    );
    const cause = text.trim() === "" ? "it is empty" : `it has no header line that names ${names}`;
    throw new UserError(
      `cannot read ${file.path}: ${cause}`,
      `start the table with a line such as: ${reading.known.map((column) => column.name).join(" ")}`,
    );
  }
  return new TableParser(file.path, records, reading).table();
}
