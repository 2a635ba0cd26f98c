import { UserError } from "../../base/errors.js";
import { count, quoted } from "../../base/text.js";
import { FORMAT_HINT, NULL_TEXT, parseFormat } from "../../gdb/notation.js";
import type { TableLayout } from "./layout.js";
import { looksLikeNumber } from "./numbers.js";
import { BLANKS, faultAt, Splitter, TOP } from "./splitter.js";

/** Keywords in small letters count only this near the top. */
const HEAD_BYTES = 2 ** 16;
const NOTE = /^(#|REMARK|DATA$)/;
const DECLARATION = /^(VARS|FORMAT|NULLVALUE|NULLSTRING)$/;
const KEYWORD_INITIALS = new Set(Buffer.from("#RDVFNrdvfn"));

/** Whether a row that began with this word would be read as a comment, or a line such as VARS or REMARK. */
export function isKeyword(word: string): boolean {
  return NOTE.test(word.toUpperCase()) || DECLARATION.test(word.toUpperCase());
}

interface Declaration {
  readonly offset: number;
  readonly line: number;
  readonly words: readonly string[];
}

function lineStartingWith(bytes: Buffer, keyword: string): number | undefined {
  const isBlank = (at: number): boolean => bytes[at] === 32 || bytes[at] === 9;
  for (let at = bytes.indexOf(keyword); at >= 0; at = bytes.indexOf(keyword, at + 1)) {
    let start = at;
    while (isBlank(start - 1)) start--;
    if ((start === 0 || bytes[start - 1] === 10) && isBlank(at + keyword.length)) return start;
  }
  return undefined;
}

function findDeclaration(
  cells: Splitter,
  keyword: string,
  anyCase: boolean,
): Declaration | undefined {
  const { bytes } = cells;
  const offset = anyCase
    ? new RegExp(`^[ \t]*${keyword}[ \t]`, "im").exec(bytes.toString("latin1", 0, HEAD_BYTES))
        ?.index
    : lineStartingWith(bytes, keyword);
  if (offset === undefined) return undefined;
  let line = 1;
  for (let at = 0; at < offset; at++) if (bytes[at] === 10) line++;
  cells.seek({ offset, line });
  cells.next();
  return { offset, line, words: cells.texts().slice(1) };
}

/** NMRPipe's table: keyword lines anywhere, and every other line a row. */
class PipeLayout implements TableLayout {
  readonly kind = "pipe";
  readonly quotesSparingly = true;
  readonly headings: readonly string[];
  readonly headerLine: number;
  readonly formats?: readonly string[];
  readonly nullNumber?: number;
  notes: string[] = [];
  private readonly nullText?: string;

  constructor(
    readonly cells: Splitter,
    private readonly declared: Readonly<Record<string, Declaration | undefined>>,
    names: Declaration,
    private readonly anyCase: boolean,
  ) {
    this.headings = names.words;
    this.headerLine = names.line;
    this.formats = declared.FORMAT?.words;
    this.nullNumber = declared.NULLVALUE && Number(declared.NULLVALUE.words[0]);
    this.nullText = declared.NULLSTRING?.words[0];
    if (declared.FORMAT) this.checkFormats(declared.FORMAT);
  }

  rewind(): void {
    this.cells.seek(TOP);
    this.notes = [];
  }

  nextRow(): boolean {
    const { cells } = this;
    while (cells.next()) {
      const mayBeKeyword = !cells.isQuoted[0] && KEYWORD_INITIALS.has(cells.bytes[cells.starts[0]]);
      const word = mayBeKeyword ? cells.text(0) : "";
      const isAbove = cells.line < this.headerLine;
      const capitals = this.anyCase ? word.toUpperCase() : word;
      if (mayBeKeyword && NOTE.test(isAbove ? capitals : word))
        this.notes.push(cells.takeLine().trimStart());
      else if (mayBeKeyword && DECLARATION.test(capitals)) this.checkRepeat(capitals);
      else if (!isAbove || this.resemblesRow()) return true;
      else cells.takeLine();
    }
    return false;
  }

  label(cell: number): string | null {
    const text = this.cells.text(cell);
    const isNull = !this.cells.isQuoted[cell] && (text === this.nullText || text === NULL_TEXT);
    return isNull ? null : text;
  }

  private checkFormats({ line, words }: Declaration): void {
    const { path } = this.cells;
    if (words.length !== this.headings.length) {
      const cause = `FORMAT has ${count(words.length, "code")} and VARS ${count(this.headings.length, "name")}`;
      throw faultAt(path, line, this.headings.at(words.length), cause);
    }
    const bad = words.findIndex((code) => !parseFormat(code));
    if (bad >= 0) {
      const cause = `${quoted(words[bad])} is not a format`;
      throw faultAt(path, line, this.headings[bad], cause, FORMAT_HINT);
    }
  }

  /** Files that were joined end to end repeat their declarations. */
  private checkRepeat(keyword: string): void {
    const { cells } = this;
    const first = this.declared[keyword];
    if (!first || cells.texts().slice(1).join(" ") === first.words.join(" ")) return;
    const cause = `this ${keyword} line differs from the one on line ${first.line}`;
    throw faultAt(cells.path, cells.line, undefined, cause, "keep each table in a file of its own");
  }

  /** Above VARS, a line is a title unless it has numbers in most of the places where a row has them. */
  private resemblesRow(): boolean {
    const { cells, headings, formats } = this;
    const places = headings.flatMap((_, at) => (formats?.[at].endsWith("s") ? [] : at));
    if (places.length === 0) return cells.count === headings.length;
    const numbers = places.filter((at) => at < cells.count && looksLikeNumber(cells.text(at)));
    return 2 * numbers.length > places.length;
  }
}

/** A table that was copied from a web page or an email is lined up with no-break spaces. */
function withPlainBlanks(bytes: Buffer): Buffer {
  const isCopied = /^[ \u00a0]*VARS *\u00a0/m.test(bytes.toString("utf8", 0, HEAD_BYTES));
  return isCopied ? Buffer.from(bytes.toString().replaceAll("\u00a0", " ")) : bytes;
}

/** Undefined if the text has no VARS line. */
export function pipeLayout(text: Buffer, path: string): TableLayout | undefined {
  const bytes = withPlainBlanks(text);
  const cells = new Splitter(bytes, BLANKS, path);
  const anyCase = lineStartingWith(bytes, "VARS") === undefined;
  const VARS = findDeclaration(cells, "VARS", anyCase);
  if (
    !VARS &&
    /^("VARS[ \t].*\n"FORMAT[ \t]|VARS[,;].*\nFORMAT[,;])/m.test(
      bytes.toString("latin1", 0, HEAD_BYTES),
    )
  ) {
    throw new UserError(
      `cannot read ${path}: it is an NMRPipe table that a spreadsheet has saved with quotation marks or separators`,
      "keep only blanks between the cells; gdbWrite can write CSV for a spreadsheet",
    );
  }
  if (!VARS) return undefined;
  const [FORMAT, NULLVALUE, NULLSTRING] = ["FORMAT", "NULLVALUE", "NULLSTRING"].map((keyword) =>
    findDeclaration(cells, keyword, anyCase),
  );
  if (anyCase && !FORMAT?.words[0]?.startsWith("%")) return undefined;
  return new PipeLayout(cells, { VARS, FORMAT, NULLVALUE, NULLSTRING }, VARS, anyCase);
}
