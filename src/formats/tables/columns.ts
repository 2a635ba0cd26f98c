import { quoted } from "../../base/text.js";
import { parseFormat } from "../../gdb/notation.js";
import type { Column } from "../../gdb/table.js";
import { isEmptyNumber } from "./cells.js";
import type { TableLayout } from "./layout.js";
import { markImpliedBy, NumberScanner, type DecimalMark } from "./numbers.js";
import { faultAt } from "./splitter.js";
import type { Field } from "./survey.js";

/** Repeated labels share one string, in a column of up to this many different ones. */
const MAX_SHARED_LABELS = 2 ** 16;

/** Collects one column from the rows of a layout. */
export interface ColumnReader {
  take(row: number): void;
  finish(rowCount: number): Column;
}

export class TextReader implements ColumnReader {
  private readonly values: (string | null)[];
  private readonly shared = new Map<string | null, string | null>();

  constructor(
    private readonly layout: TableLayout,
    private readonly field: Field,
    capacity: number,
  ) {
    this.values = new Array<string | null>(capacity);
  }

  take(row: number): void {
    const label = this.layout.label(this.field.position, this.field.keepsBlanks);
    const { shared } = this;
    // So many different labels are unlikely to come again.
    if (shared.size >= MAX_SHARED_LABELS) return void (this.values[row] = label);
    const known = shared.get(label);
    if (known === undefined) shared.set(label, label);
    this.values[row] = known ?? label;
  }

  finish(rowCount: number): Column {
    const { name, format } = this.field;
    this.values.length = rowCount;
    return { name, type: "text", values: this.values, ...(format && { format }) };
  }
}

export class NumberReader implements ColumnReader {
  private readonly values: Float64Array;
  private readonly scanner = new NumberScanner();
  private readonly conversion?: string;
  private lowestPrecision = Infinity;
  private highestPrecision = 0;

  constructor(
    private readonly layout: TableLayout,
    private readonly field: Field,
    capacity: number,
    private readonly mark: DecimalMark,
  ) {
    this.values = new Float64Array(capacity);
    this.conversion = parseFormat(field.format ?? "")?.type.toLowerCase();
  }

  take(row: number): void {
    const { scanner, layout, field } = this;
    const { cells } = layout;
    const isPlain =
      scanner.scan(cells.bytes, cells.starts[field.position], cells.ends[field.position]) &&
      (scanner.mark === undefined || scanner.mark === this.mark);
    if ((isPlain || this.readUnusual()) && scanner.value !== layout.nullNumber) {
      this.values[row] = scanner.value;
      const precision = this.precision();
      if (precision < this.lowestPrecision) this.lowestPrecision = precision;
      if (precision > this.highestPrecision) this.highestPrecision = precision;
    } else if (field.required && !field.mayHaveGaps) throw this.fault("the value is missing");
    else this.values[row] = NaN;
  }

  finish(rowCount: number): Column {
    const { name, format } = this.field;
    const { values, lowestPrecision, highestPrecision } = this;
    return {
      name,
      type: "number",
      values:
        rowCount > 0.9 * values.length ? values.subarray(0, rowCount) : values.slice(0, rowCount),
      ...(format && { format }),
      ...(highestPrecision > 0 && { precisionRead: [lowestPrecision, highestPrecision] }),
    };
  }

  /** The precision with which the column's format would print all digits of the last number. */
  private precision(): number {
    const { decimals, exponent, hasExponent, significantDigits } = this.scanner;
    if (this.conversion === "e") return Math.max(0, significantDigits - 1);
    if (this.conversion === "g") return significantDigits;
    return hasExponent && !this.conversion ? 0 : Math.max(0, decimals - exponent);
  }

  /** The slow path, for thousands separators, a Unicode minus or inf. False for an empty cell. */
  private readUnusual(): boolean {
    const { layout, field, scanner, mark } = this;
    const text = layout.cells.text(field.position).trim();
    if (isEmptyNumber(text) || layout.label(field.position) === null) return false;
    const mayBeGrouped = field.type !== "shift" && layout.kind !== "pipe";
    const mayBeInfinite = field.type !== "shift" && !field.required;
    if (scanner.read(text, mark, mayBeGrouped) && (mayBeInfinite || Number.isFinite(scanner.value)))
      return true;
    const hint = markImpliedBy(text, true)
      ? `other numbers in the file have a decimal ${mark}`
      : field.type
        ? undefined
        : `write NA for a missing value; gdbRead takes the column as text with -text ${field.name}`;
    throw this.fault(`${quoted(text)} is not a number`, hint);
  }

  private fault(cause: string, hint?: string): Error {
    const { path, line } = this.layout.cells;
    return faultAt(path, line, this.field.heading, cause, hint);
  }
}
