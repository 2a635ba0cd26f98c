import { UserError } from "../../base/errors.js";
import { unguardText } from "./cells.js";

/** As a separator: any run of blanks and tabs. */
export const BLANKS = " ";
const MAX_COLUMNS = 100_000;

const TAB = 9;
const NEWLINE = 10;
const SPACE = 32;
const QUOTE = 34;
const HASH = 35;

/** `file, line 3, column w1: cause` */
export function faultAt(
  path: string,
  line: number,
  column: string | undefined,
  cause: string,
  hint?: string,
): UserError {
  const where = column === undefined ? "" : `, column ${column}`;
  return new UserError(`${path}, line ${line}${where}: ${cause}`, hint);
}

/** The start of a line. Lines count from 1. */
export interface LineStart {
  readonly offset: number;
  readonly line: number;
}

export const TOP: LineStart = { offset: 0, line: 1 };

/**
 * Cuts UTF-8 text into records of cells, quoted as in RFC 4180. It marks where cells lie and makes
 * no strings, so a large table is read in little more memory than its file and its columns take.
 */
export class Splitter {
  /** Where the present record starts. */
  line = 0;
  offset = 0;
  count = 0;
  /** Each cell's bytes, without the quotation marks or blanks around them. */
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  readonly isQuoted: boolean[] = [];
  /** The line of a quotation mark in this record that is never closed, and was taken as text. */
  openQuoteLine?: number;
  private nextOffset = 0;
  private nextLine = 1;
  private readonly separatorByte: number;

  constructor(
    readonly bytes: Buffer,
    readonly separator: string,
    readonly path: string,
  ) {
    this.separatorByte = separator.charCodeAt(0);
  }

  /** Where the next record starts. */
  get place(): LineStart {
    return { offset: this.nextOffset, line: this.nextLine };
  }

  get fractionDone(): number {
    return this.offset / this.bytes.length;
  }

  get startsWithHash(): boolean {
    return !this.isQuoted[0] && this.bytes[this.starts[0]] === HASH;
  }

  seek({ offset, line }: LineStart): void {
    this.nextOffset = offset;
    this.nextLine = line;
  }

  /** Moves to the next record that is not blank. */
  next(): boolean {
    while (this.nextOffset < this.bytes.length) {
      this.split();
      for (let cell = 0; cell < this.count; cell++) {
        const isPlainWord = this.bytes[this.starts[cell]] < 0x80 && !this.isEmpty(cell);
        if (isPlainWord || this.text(cell) !== "") return true;
        if (this.isQuoted[cell] && this.separatorByte === SPACE) return true;
      }
    }
    return false;
  }

  /** Takes the present record's first line as free text, in which quotation marks mean nothing. */
  takeLine(): string {
    const found = this.bytes.indexOf(NEWLINE, this.offset);
    const end = found < 0 ? this.bytes.length : found;
    this.seek({ offset: end + 1, line: this.line + 1 });
    return this.bytes.toString("utf8", this.offset, end);
  }

  isEmpty(cell: number): boolean {
    return this.starts[cell] === this.ends[cell];
  }

  text(cell: number): string {
    const text = this.bytes.toString("utf8", this.starts[cell], this.ends[cell]);
    return this.isQuoted[cell] ? text.replaceAll('""', '"') : text.trim();
  }

  texts(): string[] {
    return Array.from({ length: this.count }, (_, cell) => this.text(cell));
  }

  /** A cell of a spreadsheet's text column, with the blanks around it if `keepsBlanks`. */
  label(cell: number, keepsBlanks = false): string | null {
    const label = unguardText(this.text(cell));
    if (!keepsBlanks || label === null || this.isQuoted[cell] || this.separatorByte === SPACE)
      return label;
    let [start, end] = [this.starts[cell], this.ends[cell]];
    while (this.bytes[start - 1] === SPACE) start--;
    while (this.bytes[end] === SPACE) end++;
    return " ".repeat(this.starts[cell] - start) + label + " ".repeat(end - this.ends[cell]);
  }

  /** Takes a cell out of the present record. */
  drop(cell: number): void {
    for (const list of [this.starts, this.ends, this.isQuoted]) list.splice(cell, 1);
    this.count--;
  }

  /** Makes the rest of the record, which may be nothing, into this one cell. */
  endWith(cell: number): void {
    if (this.count < cell || this.count === cell + 1) return;
    const end = this.ends[this.count - 1];
    const start = cell < this.count ? this.starts[cell] : end;
    this.count = cell;
    this.add(start, end, false);
  }

  private isPadding(byte: number): boolean {
    return byte === SPACE || (byte === TAB && this.separatorByte !== TAB);
  }

  private add(start: number, end: number, isQuoted: boolean): void {
    const cell = this.count++;
    if (cell >= MAX_COLUMNS)
      throw faultAt(this.path, this.line, undefined, `it has more than ${MAX_COLUMNS} cells`);
    this.starts[cell] = start;
    this.ends[cell] = end;
    this.isQuoted[cell] = isQuoted;
  }

  private split(): void {
    const { bytes, separatorByte } = this;
    const { length } = bytes;
    const atBlanks = separatorByte === SPACE;
    const secondSeparator = atBlanks ? TAB : separatorByte;
    let at = (this.offset = this.nextOffset);
    this.line = this.nextLine;
    this.count = 0;
    this.openQuoteLine = undefined;
    for (;;) {
      while (at < length && this.isPadding(bytes[at])) at++;
      if (atBlanks && (at === length || bytes[at] === NEWLINE)) break;
      const afterQuoted = at < length && bytes[at] === QUOTE ? this.addQuoted(at) : -1;
      if (afterQuoted >= 0) at = afterQuoted;
      else {
        const start = at;
        for (; at < length; at++) {
          const byte = bytes[at];
          if (byte === separatorByte || byte === NEWLINE || byte === secondSeparator) break;
        }
        let end = at;
        while (end > start && this.isPadding(bytes[end - 1])) end--;
        this.add(start, end, false);
      }
      if (at === length || bytes[at] === NEWLINE) break;
      at++;
    }
    this.nextOffset = at + 1;
    this.nextLine++;
  }

  /** Returns where the cell's separator is, or -1 if the quotation marks do not enclose a cell. */
  private addQuoted(opening: number): number {
    const { bytes, separatorByte } = this;
    const { length } = bytes;
    let lineEnds = 0;
    let closing = opening + 1;
    for (; closing < length; closing++) {
      if (bytes[closing] === NEWLINE) lineEnds++;
      else if (bytes[closing] === QUOTE && bytes[++closing] !== QUOTE) break;
    }
    const isClosed = closing <= length && closing > opening + 1 && bytes[closing - 1] === QUOTE;
    let after = closing;
    if (separatorByte !== SPACE) while (this.isPadding(bytes[after])) after++;
    const byte = after < length ? bytes[after] : NEWLINE;
    if (isClosed && (byte === NEWLINE || byte === separatorByte || this.isPadding(byte))) {
      this.add(opening + 1, closing - 1, true);
      this.nextLine += lineEnds;
      return after;
    }
    if (!isClosed || lineEnds > 0) this.openQuoteLine ??= this.nextLine;
    return -1;
  }
}
