import { foldName } from "../../base/text.js";
import { isEmptyNumber, unguardText } from "./cells.js";
import { findHeader, type Header } from "./header.js";
import type { KnownColumn, TableLayout } from "./layout.js";
import { looksLikeNumber } from "./numbers.js";
import { needsQuotes } from "./quoting.js";
import { BLANKS, Splitter } from "./splitter.js";

/** Sparky puts the method of integration after a volume: Gaussian, Lorentzian, box or ellipse. */
const INTEGRATION_METHOD = /^(ga|lo|bx|el|--)$/;

/** A header and its rows: CSV, TSV, CCPN's exports, and Sparky's lists. */
export class DelimitedLayout implements TableLayout {
  readonly headings: readonly string[];
  readonly headerLine: number;
  readonly notes = [];
  readonly quotesSparingly: boolean;
  private readonly firstByte: number;
  private readonly volumeCell: number = -1;
  private readonly noteCell: number = -1;

  constructor(
    readonly kind: "delimited" | "json",
    readonly cells: Splitter,
    private readonly header: Header,
  ) {
    this.headings = header.headings.map((heading) => unguardText(heading) ?? heading);
    this.headerLine = header.line;
    const isNeedless = (cell: string, at: number): boolean =>
      !isEmptyNumber(unguardText(cell) ?? cell) &&
      !needsQuotes(cell, header.separator, at, header.cells.length);
    this.quotesSparingly =
      header.cells.some((cell, at) => cell !== "" && !header.isQuoted[at]) ||
      !header.cells.some(isNeedless);
    this.firstByte = Buffer.from(header.cells[0])[0];
    const folded = this.headings.map(foldName);
    if (header.separator === BLANKS && folded.includes("w1")) {
      this.volumeCell = folded.indexOf("volume");
      if (folded.at(-1) === "note") this.noteCell = folded.length - 1;
    }
  }

  rewind(): void {
    this.cells.seek(this.header.end);
  }

  nextRow(): boolean {
    const { cells, volumeCell, noteCell } = this;
    while (cells.next()) {
      if (cells.startsWithHash && this.isComment()) cells.takeLine();
      else if (!this.repeatsHeader()) {
        const method = volumeCell + 1;
        if (method > 0 && method < cells.count && INTEGRATION_METHOD.test(cells.text(method)))
          cells.drop(method);
        if (noteCell >= 0) cells.endWith(noteCell);
        return true;
      }
    }
    return false;
  }

  label(cell: number, keepsBlanks?: boolean): string | null {
    return this.cells.label(cell, keepsBlanks);
  }

  /** A full row may start with a label such as #12, or with a spreadsheet's #N/A. */
  private isComment(): boolean {
    const [first, ...rest] = this.cells.texts();
    const isRow = rest.length + 1 === this.headings.length && !/^#+(\s|$)/.test(first);
    return !isRow || !(isEmptyNumber(first) || rest.some(looksLikeNumber));
  }

  /** Files that were joined end to end repeat their header. */
  private repeatsHeader(): boolean {
    const { cells, header } = this;
    return (
      this.kind === "delimited" &&
      cells.count > 1 &&
      cells.count === header.cells.length &&
      (cells.bytes[cells.starts[0]] === this.firstByte || header.cells[0] === "") &&
      header.cells.every(
        (cell, at) => cells.text(at) === cell && cells.isQuoted[at] === header.isQuoted[at],
      )
    );
  }
}

/** Undefined if no line can be the header. */
export function delimitedLayout(
  bytes: Buffer,
  path: string,
  known: readonly KnownColumn[],
): TableLayout | undefined {
  const header = findHeader(bytes, path, known);
  return (
    header && new DelimitedLayout("delimited", new Splitter(bytes, header.separator, path), header)
  );
}
