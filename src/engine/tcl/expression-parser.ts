import { UserError } from "../../base/errors.js";
import { isBlank } from "./list.js";
import { isBadOctal, parseBooleanWord, parseNumber } from "./numbers.js";
import { MAX_NESTING, TclParser, type WordPart } from "./parser.js";
import type { TclValue } from "./values.js";

export type Expression =
  | { readonly kind: "constant"; readonly value: TclValue; readonly text: string }
  | { readonly kind: "word"; readonly parts: readonly WordPart[] }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Expression[] }
  | { readonly kind: "unary"; readonly operator: string; readonly operand: Expression }
  | {
      readonly kind: "binary";
      readonly operator: string;
      readonly left: Expression;
      readonly right: Expression;
    }
  | {
      readonly kind: "choice";
      readonly test: Expression;
      readonly yes: Expression;
      readonly no: Expression;
    };

/** Binary operators, from the lowest precedence to the highest. */
const LEVELS = [
  "||",
  "&&",
  "|",
  "^",
  "&",
  "== != eq ne in ni",
  "< > <= >=",
  "<< >>",
  "+ -",
  "* / %",
  "**",
];
const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  LEVELS.flatMap((operators, level) => operators.split(" ").map((name) => [name, level] as const)),
);
const OPERATOR = /\*\*|<<|>>|[<>=!]=|&&|\|\||(?:eq|ne|in|ni)(?![A-Za-z])|[-+*/%<>&^|]/y;
const NUMBER =
  /(?:0[xX][\da-fA-F]+|0[bB][01]+|0[oO][0-7]+|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)(?![\d_]|(?!eq|ne|in|ni)[A-Za-z])/y;
const BAREWORD = /\w+/y;

/** Parses the syntax of `expr` by precedence climbing. */
class ExpressionParser {
  private at = 0;
  private nesting = 0;
  private words?: TclParser;

  constructor(
    private readonly text: string,
    private readonly firstLine: number,
  ) {}

  parse(): Expression {
    if (this.peek() === "") throw this.failure("empty expression");
    const expression = this.choice();
    if (this.peek() !== "") throw this.stray();
    return expression;
  }

  private peek(): string {
    const { text } = this;
    while (isBlank(text.charCodeAt(this.at)) || text.startsWith("\\\n", this.at)) this.at++;
    return text.charAt(this.at);
  }

  private look(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    return pattern.test(this.text) ? this.text.slice(this.at, pattern.lastIndex) : "";
  }

  private take(character: string): boolean {
    const isNext = this.peek() === character;
    if (isNext) this.at++;
    return isNext;
  }

  private choice(): Expression {
    const test = this.binary(0);
    if (!this.take("?")) return test;
    this.deeper();
    const yes = this.choice();
    if (!this.take(":")) throw this.failureHere('missing operator ":"');
    const no = this.choice();
    this.nesting--;
    return { kind: "choice", test, yes, no };
  }

  private binary(lowest: number): Expression {
    this.deeper();
    let left = this.unary();
    while (this.peek() !== "") {
      const operator = this.look(OPERATOR);
      const level = PRECEDENCE.get(operator) ?? -1;
      if (level < lowest) break;
      this.at += operator.length;
      left = {
        kind: "binary",
        operator,
        left,
        right: this.binary(operator === "**" ? level : level + 1),
      };
    }
    this.nesting--;
    return left;
  }

  private unary(): Expression {
    const operator = this.peek();
    if (operator === "" || !"-+!~".includes(operator)) return this.primary(operator);
    this.at++;
    return { kind: "unary", operator, operand: this.binary(LEVELS.length) };
  }

  private primary(first: string): Expression {
    if (first === "(") {
      this.at++;
      if (this.peek() === ")") throw this.failureHere("empty subexpression");
      return this.closed(this.choice());
    }
    if (first !== "" && '$["{'.includes(first)) return this.word();
    const digits = this.look(NUMBER);
    const text = digits || this.look(BAREWORD);
    if (text === "")
      throw /^[*/%<>=&^|?:,)]?$/.test(first) ? this.failureHere("missing operand") : this.stray();
    this.at += text.length;
    if (!digits && this.take("(")) return { kind: "call", name: text, args: this.arguments() };
    const value = parseNumber(text) ?? (parseBooleanWord(text) === undefined ? undefined : text);
    if (value === undefined) throw this.bareword(text);
    return { kind: "constant", value, text };
  }

  private word(): Expression {
    const words = (this.words ??= new TclParser(this.text, 0, this.firstLine));
    const isVariable = this.peek() === "$";
    words.position = this.at;
    const parts = words.operand();
    if (isVariable && parts[0] === "$") throw this.failure('invalid character "$"');
    this.at = words.position;
    return { kind: "word", parts };
  }

  private arguments(): Expression[] {
    if (this.take(")")) return [];
    const args = [this.choice()];
    while (this.take(",")) args.push(this.choice());
    return this.closed(args);
  }

  private closed<T>(content: T): T {
    if (!this.take(")")) throw this.stray();
    return content;
  }

  private deeper(): void {
    if (++this.nesting > MAX_NESTING)
      throw new UserError(`an expression is nested more than ${MAX_NESTING} deep`);
  }

  /** The syntax error for whatever stands where an operator or the end should be. */
  private stray(): UserError {
    const next = this.peek();
    if (next === "" || next === ")")
      return this.failure(`unbalanced ${next ? "close" : "open"} paren`);
    if (next === "=") return this.failure('incomplete operator "="');
    if (next === ",") return this.failure('unexpected "," outside function argument list');
    if (/[A-Za-z]/.test(next) && !this.look(/\w+\s*\(/y)) return this.bareword(this.look(BAREWORD));
    return /[\w$["{(!~:]/.test(next) || this.look(NUMBER)
      ? this.failureHere("missing operator")
      : this.failure(`invalid character "${next}"`);
  }

  private bareword(word: string): UserError {
    const error = this.failure(`invalid bareword "${word}"`);
    error.message += `;\nshould be "$${word}" or "{${word}}" or "${word}(...)" or ...`;
    if (isBadOctal(word)) error.message += " (invalid octal number?)";
    return error;
  }

  private failureHere(cause: string): UserError {
    const { text, at } = this;
    return this.failure(
      `${cause} at _@_`,
      `${text.slice(Math.max(0, at - 100), at)}_@_${text.slice(at)}`,
    );
  }

  private failure(cause: string, shown = this.text): UserError {
    return new UserError(
      `${cause}\nin expression "${shown.length > 200 ? `${shown.slice(0, 200)}...` : shown}"`,
    );
  }
}

export function parseExpression(text: string, firstLine = 1): Expression {
  return new ExpressionParser(text, firstLine).parse();
}
