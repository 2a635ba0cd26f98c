// Tokeniser and precedence-climbing parser for the conditions of gdbSelect.
import { UserError } from "../base/errors.js";
import { quoted } from "../base/text.js";

/** M is NMRPipe's subset of C, with bare names. Of Tcl's `expr` only the usual forms are understood here. */
export type Dialect = "M" | "tcl";

const MAX_TOKENS = 20_000;
const MAX_DEPTH = 500;

export type ConditionNode = { readonly start: number; readonly end: number } & (
  | { readonly kind: "number" | "text" | "name"; readonly word: string }
  /** A substitution that only the Tcl interpreter can evaluate. */
  | { readonly kind: "script" }
  /** A function, or an operator with its operands. */
  | { readonly kind: "call"; readonly word: string; readonly args: readonly ConditionNode[] }
);

interface Token {
  readonly kind: "number" | "text" | "name" | "word" | "script" | "symbol" | "end";
  readonly word: string;
  readonly start: number;
  readonly end: number;
}

const ORDERINGS = ["<", "<=", ">", ">="];
const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  [["||"], ["&&"], ["eq", "ne", "==", "!="], ORDERINGS, ["+", "-"], ["*", "/", "%"]].flatMap(
    (operators, level) => operators.map((operator) => [operator, level + 1] as const),
  ),
);

/** Sticky patterns; the first capture group that matches is the token's word. */
const SHARED_TOKENS = [
  ["number", /((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)(?![\w.])/y],
  ["word", /([A-Za-z_]\w*)/y],
  ["symbol", /(\|\||&&|[=!<>]=|[-+*/%<>!(),?:])/y],
] as const;
const TOKENS: Record<Dialect, readonly (readonly [Token["kind"], RegExp])[]> = {
  M: [...SHARED_TOKENS, ["text", /"((?:[^"\\]|\\.)*)"|'([^']*)'/y], ["name", /`([^`]+)`/y]],
  tcl: [
    ...SHARED_TOKENS,
    ["text", /"([^"\\$[]*)"|\{([^{}\\]*)\}/y],
    ["name", /\$(\w+)(?![\w(]|::)|\$\{([^}]+)\}/y],
    ["script", /("[^"\\[]*"|\$\w+\([^()[\\]*\)|\[(?:[^[\]\\]|\[[^[\]\\]*\])*\])/y],
  ],
};

const HINTS: Readonly<Record<string, string>> = {
  $: "in -M a variable of the table is a bare name; put the condition in quotation marks for Tcl to substitute its own",
  "=": "compare with ==",
  "&": "join conditions with &&",
  "|": "join conditions with ||",
  "^": "raise to a power with pow(a, b)",
};

class ConditionParser {
  private token: Token = { kind: "end", word: "", start: 0, end: 0 };
  private tokenCount = 0;

  constructor(
    private readonly source: string,
    private readonly dialect: Dialect,
  ) {
    this.advance();
  }

  whole(): ConditionNode {
    const expression = this.ternary(0);
    if (this.token.kind !== "end") throw this.unexpected(this.token.start, "an operator");
    return expression;
  }

  private unexpected(at: number, wanted: string): UserError {
    const rest = this.source.slice(at);
    const found = rest === "" ? "it ends" : `it has ${quoted(rest)} at character ${at + 1},`;
    return new UserError(
      `the condition cannot be read: ${found} where ${wanted} should be`,
      HINTS[rest[0]],
    );
  }

  /** Moves to the next token, and returns the one consumed. */
  private advance(): Token {
    const { source, token } = this;
    if (++this.tokenCount > MAX_TOKENS)
      throw new UserError(`a condition may have at most ${MAX_TOKENS} names, numbers and signs`);
    let start = token.end;
    while (/\s/.test(source.charAt(start))) start++;
    this.token =
      start === source.length ? { kind: "end", word: "", start, end: start } : this.tokenAt(start);
    return token;
  }

  private tokenAt(start: number): Token {
    for (const [kind, pattern] of TOKENS[this.dialect]) {
      pattern.lastIndex = start;
      const match = pattern.exec(this.source);
      if (!match) continue;
      const word = match.at(1)?.replace(/\\(.)/g, "$1") ?? match[2];
      return { kind, word, start, end: pattern.lastIndex };
    }
    throw this.unexpected(start, "a name, a number, text or an operator");
  }

  private accept(symbol: string): Token | undefined {
    return this.token.kind === "symbol" && this.token.word === symbol ? this.advance() : undefined;
  }

  private expect(symbol: string): Token {
    const token = this.accept(symbol);
    if (!token) throw this.unexpected(this.token.start, symbol);
    return token;
  }

  private operator(): string {
    const { kind, word } = this.token;
    return kind === "symbol" || (kind === "word" && this.dialect === "tcl") ? word : "";
  }

  private ternary(depth: number): ConditionNode {
    const test = this.operation(1, depth);
    if (!this.accept("?")) return test;
    const yes = this.ternary(depth + 1);
    this.expect(":");
    return applied("?", [test, yes, this.ternary(depth + 1)]);
  }

  private operation(lowest: number, depth: number): ConditionNode {
    let left = this.operand(depth + 1);
    let previous = "";
    for (let level, links = 0; (level = PRECEDENCE.get(this.operator()) ?? 0) >= lowest; links++) {
      const { word } = this.advance();
      if (this.dialect === "M" && ORDERINGS.includes(word) && ORDERINGS.includes(previous))
        throw new UserError(
          `in a ${previous} b ${word} c, the 0 or 1 of the first comparison would be compared with c`,
          `write a ${previous} b && b ${word} c`,
        );
      previous = word;
      const args = [left, this.operation(level + 1, depth + links)];
      // A chain of && or || is one node, so its length does not count towards MAX_DEPTH.
      while ((word === "&&" || word === "||") && this.accept(word))
        args.push(this.operation(level + 1, depth + links));
      left = applied(word, args);
    }
    return left;
  }

  private operand(depth: number): ConditionNode {
    if (depth > MAX_DEPTH)
      throw new UserError(`a condition may be nested at most ${MAX_DEPTH} deep`);
    const { kind, word, start, end } = this.token;
    if (kind === "end" || (kind === "symbol" && !"(-+!".includes(word)))
      throw this.unexpected(start, "a value");
    this.advance();
    if (kind === "symbol" && word === "(")
      return { ...this.ternary(depth), start, end: this.expect(")").end };
    if (kind === "symbol") return { ...applied(word, [this.operand(depth + 1)]), start };
    if (kind !== "word") return { kind, word, start, end };
    if (!this.accept("("))
      return { kind: this.dialect === "M" ? "name" : "script", word, start, end };
    const args: ConditionNode[] = [];
    if (this.operator() !== ")")
      do args.push(this.ternary(depth));
      while (this.accept(","));
    return { kind: "call", word: `${word}()`, args, start, end: this.expect(")").end };
  }
}

function applied(word: string, args: readonly ConditionNode[]): ConditionNode {
  return { kind: "call", word, args, start: args[0].start, end: args[args.length - 1].end };
}

export function parseCondition(source: string, dialect: Dialect): ConditionNode {
  return new ConditionParser(source, dialect).whole();
}

/** The operands of the top-level &&, or else the expression itself. */
export function conjunctsOf(expression: ConditionNode): ConditionNode[] {
  return expression.kind === "call" && expression.word === "&&"
    ? expression.args.flatMap(conjunctsOf)
    : [expression];
}
