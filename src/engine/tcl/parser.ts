import { UserError } from "../../base/errors.js";

/** Literal text, `$name`, `$name(index)` or `[script]`. */
export type WordPart =
  | string
  | { readonly variable: string; readonly index?: readonly WordPart[] }
  | { readonly script: readonly TclCommand[] };

export interface Word {
  readonly parts: readonly WordPart[];
  /** Written with `{*}`. */
  readonly isExpanded: boolean;
  /** For a word in braces: what stands between them, with its line ends, and where that begins. */
  readonly source?: ScriptSource;
}

export interface ScriptSource {
  readonly text: string;
  readonly line: number;
}

export interface TclCommand {
  readonly words: readonly Word[];
  /** From 1. */
  readonly line: number;
}

/** A syntax error that more input could still cure, such as an unclosed brace. */
export class UnfinishedScript extends UserError {}

export const MAX_NESTING = 200;

export const SIMPLE_ESCAPES: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};
const ESCAPE =
  /\\(?:\n[ \t]*|x([\da-fA-F]{1,2})|u([\da-fA-F]{1,4})|([0-3][0-7]{2}|[0-7]{1,2})|([^]))?/y;
const VARIABLE_NAME = /\w*(?:::+\w*)*/y;
const BLANKS = /(?:[ \t\v\f\r]|\\\n)*/y;
const BETWEEN_COMMANDS = /(?:[ \t\v\f\r\n;]|\\\n)*/y;

/** The meaning and the length of the backslash sequence at `position`. */
export function backslashAt(text: string, position: number): { value: string; length: number } {
  ESCAPE.lastIndex = position;
  const [whole, hex, unicode, octal, other] = ESCAPE.exec(text) as unknown as [
    string,
    ...(string | undefined)[],
  ];
  const digits = hex ?? unicode ?? octal;
  if (digits !== undefined)
    return { value: String.fromCharCode(parseInt(digits, octal ? 8 : 16)), length: whole.length };
  return {
    value: other === undefined ? (whole.length > 1 ? " " : "\\") : (SIMPLE_ESCAPES[other] ?? other),
    length: whole.length,
  };
}

/** Where the brace that opened before `start` closes; at or past the end of the text if it does not. */
export function closingBrace(text: string, start: number): number {
  let at = start;
  for (let depth = 1; at < text.length; at++) {
    const character = text[at];
    if (character === "\\") at++;
    else if (character === "{") depth++;
    else if (character === "}" && --depth === 0) break;
  }
  return at;
}

function addPart(parts: WordPart[], part: WordPart): void {
  const last = parts.at(-1);
  if (typeof part === "string" && typeof last === "string") parts[parts.length - 1] = last + part;
  else parts.push(part);
}

/** Tcl's word rules. Commands are parsed one at a time, so those before a syntax error still run. */
export class TclParser {
  private nesting = 0;
  private counted: { position: number; line: number };
  /** The line on which the last command of the outermost script began. */
  commandLine: number;

  constructor(
    private readonly text: string,
    public position = 0,
    firstLine = 1,
  ) {
    this.counted = { position, line: firstLine };
    this.commandLine = firstLine;
  }

  /** Leaves the position on the `;`, line end or `]` that ends the command. */
  nextCommand(inBrackets = false): TclCommand | undefined {
    this.skipToCommand();
    if (this.atEnd || (inBrackets && this.next === "]")) return undefined;
    const line = this.currentLine();
    if (!inBrackets) this.commandLine = line;
    const words: Word[] = [];
    do {
      words.push(this.word(inBrackets));
      this.match(BLANKS);
    } while (!this.atWordEnd(inBrackets));
    return { words, line };
  }

  /** Moves past all commands up to the end of a line. */
  skipLine(): void {
    for (;;) {
      this.match(/(?:[ \t\v\f\r;]|\\\n)*/y);
      if (this.next === "#") this.skipComment();
      if (this.atEnd || this.next === "\n") return;
      this.nextCommand();
    }
  }

  /** An operand of `expr` that starts with a brace, a quote, `$` or `[`. */
  operand(): WordPart[] {
    const opener = this.next;
    if (opener !== "{" && opener !== '"') return [this.part()];
    this.position++;
    return opener === "{" ? [this.braced()] : this.partsUpTo('"', 'missing "');
  }

  /** The rest of the text as `subst` reads it. Characters in `plain` start no substitution. */
  substitutions(plain: string): WordPart[] {
    const parts: WordPart[] = [];
    while (!this.atEnd)
      addPart(parts, plain.includes(this.next) ? this.text[this.position++] : this.part());
    return parts;
  }

  private get next(): string {
    return this.text.charAt(this.position);
  }

  private get atEnd(): boolean {
    return this.position >= this.text.length;
  }

  private match(pattern: RegExp): string {
    const start = (pattern.lastIndex = this.position);
    if (pattern.test(this.text)) this.position = pattern.lastIndex;
    return this.text.slice(start, this.position);
  }

  private currentLine(): number {
    let { line } = this.counted;
    for (let at = this.counted.position; at < this.position; at++)
      if (this.text[at] === "\n") line++;
    this.counted = { position: this.position, line };
    return line;
  }

  /** A backslash carries a comment on to the next line. */
  private skipComment(): void {
    while (!this.atEnd && this.next !== "\n") this.position += this.next === "\\" ? 2 : 1;
  }

  private skipToCommand(): void {
    for (this.match(BETWEEN_COMMANDS); this.next === "#"; this.match(BETWEEN_COMMANDS))
      this.skipComment();
  }

  private atWordEnd(inBrackets: boolean): boolean {
    return (
      this.atEnd ||
      " \t\v\f\r\n;".includes(this.next) ||
      this.text.startsWith("\\\n", this.position) ||
      (inBrackets && this.next === "]")
    );
  }

  private word(inBrackets: boolean): Word {
    const start = this.position;
    const isExpanded = this.match(/\{\*\}/y) !== "" && !this.atWordEnd(inBrackets);
    if (!isExpanded) this.position = start;
    const opener = this.next;
    if (opener !== "{" && opener !== '"')
      return { parts: this.parts(() => this.atWordEnd(inBrackets)), isExpanded };
    this.position++;
    const [first, line] = [this.position, this.currentLine()];
    const parts = opener === "{" ? [this.braced()] : this.partsUpTo('"', 'missing "');
    if (!this.atWordEnd(inBrackets))
      throw new UserError(`extra characters after close-${opener === "{" ? "brace" : "quote"}`);
    if (opener === '"') return { parts, isExpanded };
    return { parts, isExpanded, source: { text: this.text.slice(first, this.position - 1), line } };
  }

  private braced(): string {
    const { text, position: start } = this;
    const end = closingBrace(text, start);
    this.position = Math.min(end + 1, text.length);
    if (end >= text.length) throw new UnfinishedScript("missing close-brace");
    const content = text.slice(start, end);
    return content.includes("\\\n")
      ? content.replace(/\\(?:(\n[ \t]*)|[^])/g, (whole, lineEnd) => (lineEnd ? " " : whole))
      : content;
  }

  private partsUpTo(closer: string, complaint: string): WordPart[] {
    const parts = this.parts(() => this.atEnd || this.next === closer);
    if (this.atEnd) throw new UnfinishedScript(complaint);
    this.position++;
    return parts;
  }

  private parts(isDone: () => boolean): WordPart[] {
    if (++this.nesting > MAX_NESTING)
      throw new UserError(`substitutions are nested more than ${MAX_NESTING} deep`);
    const parts: WordPart[] = [];
    while (!isDone()) addPart(parts, this.part());
    this.nesting--;
    return parts;
  }

  private part(): WordPart {
    if (this.next === "\\") {
      const { value, length } = backslashAt(this.text, this.position);
      this.position += length;
      return value;
    }
    const first = this.text[this.position++];
    return first === "$"
      ? this.variable()
      : first === "["
        ? this.bracketed()
        : first + this.match(/[\w.+-]*/y);
  }

  private variable(): WordPart {
    if (this.next === "{") {
      const braced = this.match(/\{[^}]*\}/y);
      if (braced === "") throw new UnfinishedScript("missing close-brace for variable name");
      return { variable: braced.slice(1, -1) };
    }
    const variable = this.match(VARIABLE_NAME);
    if (this.match(/\(/y) !== "") return { variable, index: this.partsUpTo(")", "missing )") };
    return variable === "" ? "$" : { variable };
  }

  private bracketed(): WordPart {
    const script: TclCommand[] = [];
    for (let command; (command = this.nextCommand(true));) script.push(command);
    if (this.atEnd) throw new UnfinishedScript("missing close-bracket");
    this.position++;
    return { script };
  }
}
