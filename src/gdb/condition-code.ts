// Compiles a parsed gdbSelect condition to JavaScript, and marks the equalities and tolerances that
// a join can answer from an index.
import { UserError } from "../base/errors.js";
import { didYouMean } from "../base/suggest.js";
import { count, quoted } from "../base/text.js";
import type { Dialect, ConditionNode } from "./condition-syntax.js";
import { NULL_TEXT, type VariableType } from "./notation.js";
import type { Column } from "./table.js";

/** What a name in a condition stands for: a column of one of the tables, or a value. */
export type ConditionBinding =
  | { readonly type: VariableType; readonly table: number; readonly values: Column["values"] }
  | { readonly type: VariableType; readonly value: number | string };

/**
 * JavaScript for part of a condition. `r0`, `r1`... are the rows, and `v0`, `v1`... the columns and
 * constants, so nothing that a user wrote is ever part of the code.
 */
export interface ConditionCode {
  readonly text: string;
  readonly type: VariableType;
  /** Bit mask: bit n is set if the code reads the row of table n. */
  readonly tables: number;
  /** Set if the code is a bare column or constant. */
  readonly binding?: ConditionBinding;
  /** Set if the code can be true only where `sides` are equal, or within `tolerance`: a join key. */
  readonly match?: {
    readonly sides: readonly [ConditionCode, ConditionCode];
    readonly tolerance?: ConditionCode;
  };
  /**
   * Set if the code is zero exactly where `sides` are equal: a - b or strcmp(a, b). `isSize` marks
   * abs(a - b).
   */
  readonly difference?: {
    readonly sides: readonly [ConditionCode, ConditionCode];
    readonly isSize?: boolean;
  };
}

/** Relative floating-point error allowed in a difference: 8.5 - 8.4 is a little over 0.1. */
export const RELATIVE_ROUNDING = Number.EPSILON;

/**
 * What generated code calls as `h`. near(a, b, t) is |a − b| ≤ t + ε(|a| + |b|), with ε =
 * RELATIVE_ROUNDING.
 */
export const CONDITION_HELPERS = {
  near: (a: number, b: number, tolerance: number): boolean =>
    Math.abs(a - b) - RELATIVE_ROUNDING * (Math.abs(a) + Math.abs(b)) <= tolerance,
  compare: (a: string, b: string): number => (a < b ? -1 : Number(a > b)),
  nullText: NULL_TEXT,
};

/**
 * Functions of both dialects, with their arity. Tcl's other functions have special rules for
 * integers, and are left to the interpreter.
 */
const IN_BOTH = { abs: 1, sqrt: 1, exp: 1, log: 1, log10: 1, sin: 1, cos: 1, pow: 2, hypot: 2 };
const ONLY_IN_M = {
  fabs: 1,
  tan: 1,
  asin: 1,
  acos: 1,
  atan: 1,
  atan2: 2,
  floor: 1,
  ceil: 1,
  min: 2,
  max: 2,
  strcmp: 2,
  strcasecmp: 2,
  isnull: 1,
};
const FUNCTIONS: Record<Dialect, ReadonlyMap<string, number>> = {
  tcl: new Map(Object.entries({ ...IN_BOTH, near: 3 })),
  M: new Map(Object.entries({ ...IN_BOTH, ...ONLY_IN_M, near: 3 })),
};

const TCL_NUMBER = /^\s*[-+]?(0[xob][\da-f]+|[\d.]+(e[-+]?\d+)?|inf(inity)?|nan)\s*$/i;
const PLAIN_INTEGER = /^(0|-?[1-9]\d{0,14})$/;
const plainColumns = new WeakMap<Column["values"], boolean>();

/**
 * Whether Tcl's == on this column or constant is plain string equality. Tcl compares strings as
 * numbers where it can, so that "1.0" equals "1".
 */
function isEqualOnlyToItself({ binding }: ConditionCode): boolean {
  const isPlain = (text: unknown): boolean =>
    !TCL_NUMBER.test(String(text)) || PLAIN_INTEGER.test(String(text));
  if (!binding || "value" in binding) return binding !== undefined && isPlain(binding.value);
  const verdict =
    plainColumns.get(binding.values) ?? (binding.values as readonly unknown[]).every(isPlain);
  plainColumns.set(binding.values, verdict);
  return verdict;
}

const constantOf = ({ binding }: ConditionCode): number | string | undefined =>
  binding && "value" in binding ? binding.value : undefined;

function combined(
  text: string,
  type: VariableType,
  parts: readonly ConditionCode[],
): ConditionCode {
  return { text, type, tables: parts.reduce((all, part) => all | part.tables, 0) };
}

/**
 * Translates a syntax tree to JavaScript. In Tcl's dialect a UserError is not shown: it means that
 * the interpreter must evaluate that part.
 */
export class ConditionTranslator {
  /** What `v0`, `v1`... stand for. */
  readonly values: unknown[] = [];

  constructor(
    private readonly source: string,
    private readonly dialect: Dialect,
    private readonly bind: (name: string) => ConditionBinding,
  ) {}

  /** Code for a number, or a truth value. */
  numeric(expression: ConditionNode): ConditionCode {
    const code = this.translate(expression);
    if (code.type !== "string") return code;
    throw new UserError(`${this.quote(expression)} is text, where the condition needs a number`);
  }

  private quote({ start, end }: ConditionNode): string {
    return quoted(this.source.slice(start, end));
  }

  private bound(binding: ConditionBinding): ConditionCode {
    const { type } = binding;
    const name = `v${this.values.push("value" in binding ? binding.value : binding.values) - 1}`;
    if ("value" in binding) return { text: name, type, tables: 0, binding };
    const cell = `${name}[r${binding.table}]`;
    const text = type === "string" ? `(${cell} ?? h.nullText)` : cell;
    return { text, type, tables: 1 << binding.table, binding };
  }

  private translate(expression: ConditionNode): ConditionCode {
    if (expression.kind === "script") throw new UserError("only Tcl can evaluate this");
    const { word } = expression;
    switch (expression.kind) {
      case "name":
        return this.bound(this.bind(word));
      case "text":
        return this.bound({ type: "string", value: word });
      case "number":
        if (this.dialect === "tcl" && /^0\d+$/.test(word)) throw new UserError("an octal number");
        return this.bound({ type: /^\d+$/.test(word) ? "int" : "float", value: Number(word) });
      case "call":
        if (word.endsWith("()")) return this.call(word.slice(0, -2), expression.args);
        return /^([=!<>]=?|eq|ne)$/.test(word) && expression.args.length === 2
          ? this.comparison(word, expression, expression.args)
          : this.operation(word, expression.args);
    }
  }

  /** In M a number beside text is taken as written, since a text column may hold 67. */
  private textual(expression: ConditionNode): ConditionCode {
    const isWritten = expression.kind === "number" && this.dialect === "M";
    const code = this.translate(isWritten ? { ...expression, kind: "text" } : expression);
    if (code.type === "string") return code;
    throw new UserError(`${this.quote(expression)} is a number, where the condition needs text`);
  }

  private comparison(
    word: string,
    whole: ConditionNode,
    args: readonly ConditionNode[],
  ): ConditionCode {
    let [a, b] = args.map((arg) => this.translate(arg));
    const operator = { eq: "===", "==": "===", ne: "!==", "!=": "!==" }[word] ?? word;
    const isTextual = word === "eq" || word === "ne";
    if (isTextual || a.type === "string" || b.type === "string") {
      const isLiteral = (at: number): boolean => args[at].kind === "number" && this.dialect === "M";
      if (a.type !== "string" && isLiteral(0)) a = this.textual(args[0]);
      if (b.type !== "string" && isLiteral(1)) b = this.textual(args[1]);
      if (
        a.type !== b.type ||
        a.type !== "string" ||
        (operator === word && args.some((_, at) => isLiteral(at)))
      ) {
        const hint = "isnull(NAME) tests for an empty cell";
        throw new UserError(`${this.quote(whole)} compares text with a number`, hint);
      }
      const isWord = [a, b].some((side) => !TCL_NUMBER.test(String(constantOf(side) ?? 0)));
      const isPlain = (): boolean => operator !== word && [a, b].every(isEqualOnlyToItself);
      if (this.dialect === "tcl" && !isTextual && !isWord && !isPlain())
        throw new UserError("Tcl may compare these as numbers");
    }
    const code = combined(`+(${a.text} ${operator} ${b.text})`, "int", [a, b]);
    if (operator === "===")
      return {
        ...code,
        match:
          constantOf(b) === 0 && a.difference ? { sides: a.difference.sides } : { sides: [a, b] },
      };
    const [small, large] = word.startsWith("<") ? [a, b] : [b, a];
    return operator !== "!==" && small.difference?.isSize
      ? { ...code, match: { sides: small.difference.sides, tolerance: large } }
      : code;
  }

  private operation(word: string, args: readonly ConditionNode[]): ConditionCode {
    const parts = args.map((arg) => this.numeric(arg));
    const [a, b, c] = parts;
    const type = parts.every((part) => part.type === "int") ? "int" : "float";
    if (word === "&&" || word === "||")
      return combined(`(${parts.map(({ text }) => text).join(word)} ? 1 : 0)`, "int", parts);
    if (word === "?") {
      if (this.dialect === "tcl" && b.type !== c.type) throw new UserError("its type varies");
      return combined(`(${a.text} ? ${b.text} : ${c.text})`, b.type, parts);
    }
    if (word === "!") {
      // An empty cell (NaN) is false too, so only !strcmp(), and not !(a - b), implies equality.
      const sides = a.difference?.sides[0].type === "string" ? a.difference.sides : undefined;
      return { ...combined(`+!(${a.text})`, "int", parts), match: sides && { sides } };
    }
    if (parts.length === 1) return combined(`(${word}(${a.text}))`, type, parts);
    if (this.dialect === "tcl" && (word === "%" || (word === "/" && type === "int"))) {
      // Tcl's integer division rounds towards −∞, and is an error for a divisor of zero.
      if (type !== "int" || !constantOf(b)) throw new UserError("Tcl must check the divisor");
      const quotient = `Math.floor(${a.text} / ${b.text})`;
      return combined(
        word === "/" ? quotient : `(${a.text} - ${b.text} * ${quotient})`,
        type,
        parts,
      );
    }
    const code = combined(`(${a.text} ${word} ${b.text})`, word === "/" ? "float" : type, parts);
    return word === "-" ? { ...code, difference: { sides: [a, b] } } : code;
  }

  private call(name: string, args: readonly ConditionNode[]): ConditionCode {
    const functions = FUNCTIONS[this.dialect];
    const wanted = functions.get(name);
    if (wanted === undefined) {
      const hint =
        didYouMean(name, functions.keys()) ?? `there are ${[...functions.keys()].join(" ")}`;
      throw new UserError(`conditions have no function ${quoted(name)}`, hint);
    }
    if (args.length !== wanted)
      throw new UserError(`${name} takes ${count(wanted, "argument")}, not ${args.length}`);
    if (name === "isnull") {
      const cell = this.translate(args[0]);
      const test =
        cell.type === "string" ? `${cell.text} === h.nullText` : `Number.isNaN(${cell.text})`;
      return combined(`+(${test})`, "int", [cell]);
    }
    if (name.startsWith("str")) {
      const [a, b] = args
        .map((arg) => this.textual(arg))
        .map((code) =>
          name === "strcmp" ? code : combined(`${code.text}.toLowerCase()`, "string", [code]),
        );
      return {
        ...combined(`h.compare(${a.text}, ${b.text})`, "int", [a, b]),
        difference: { sides: [a, b] },
      };
    }
    const parts = args.map((arg) => this.numeric(arg));
    const list = parts.map(({ text }) => text).join(", ");
    const [a, b, tolerance] = parts;
    if (name === "near")
      return { ...combined(`+h.near(${list})`, "int", parts), match: { sides: [a, b], tolerance } };
    if (!name.endsWith("abs")) return combined(`Math.${name}(${list})`, "float", parts);
    const sides =
      a.difference?.sides[0].type === "string" || a.difference?.isSize
        ? undefined
        : a.difference?.sides;
    return {
      ...combined(`Math.abs(${list})`, a.type, parts),
      difference: sides && { sides, isSize: true },
    };
  }
}
