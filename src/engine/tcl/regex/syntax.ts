// The syntax of Tcl's regular expressions (re_syntax), as a tree.
import { UserError } from "../../../base/errors.js";
import { isCharacterClass, isOfClass, type CharacterClass } from "../character-classes.js";
import { MAX_NESTING, SIMPLE_ESCAPES } from "../parser.js";

export type CharacterTest = (character: string) => boolean;
/**
 * The escapes `\A`, `\Z`, `\m`, `\M`, `\y` and `\Y`; `^` and `$`; and those two in
 * newline-sensitive mode.
 */
export type RegexAnchor = "A" | "Z" | "m" | "M" | "y" | "Y" | "^" | "$" | "lineStart" | "lineEnd";
export type Preference = "longest" | "shortest" | undefined;

export type RegexNode =
  | { readonly kind: "character"; readonly test: CharacterTest }
  | { readonly kind: "anchor"; readonly anchor: RegexAnchor }
  | { readonly kind: "lookahead"; readonly inner: RegexNode; readonly isNegated: boolean }
  | { readonly kind: "sequence" | "choice"; readonly parts: readonly RegexNode[] }
  | { readonly kind: "group"; readonly inner: RegexNode; readonly number: number }
  | { readonly kind: "backReference"; readonly number: number }
  | {
      readonly kind: "repeat";
      readonly inner: RegexNode;
      readonly fewest: number;
      readonly most: number;
      readonly prefers: Preference;
    };

const MAX_REPEATS = 255;
const CLASS_ESCAPES: Readonly<Record<string, CharacterClass>> = {
  d: "digit",
  s: "space",
  w: "wordchar",
};
const CHARACTER_ESCAPES: Readonly<Record<string, string>> = {
  ...SIMPLE_ESCAPES,
  B: "\\",
  e: "\x1b",
};

export function badPattern(cause: string): UserError {
  return new UserError(`couldn't compile regular expression pattern: ${cause}`);
}

export class RegexParser {
  groupCount = 0;
  ignoresCase = false;
  private at = 0;
  private isExpanded = false;
  private isLiteral = false;
  private stopsAtLines = false;
  private anchorsAtLines = false;
  private nesting = 0;
  private lookaheads = 0;
  private readonly closedGroups = new Set<number>();

  /** `options` are letters as in `(?i)`. */
  constructor(
    private readonly pattern: string,
    options: string,
  ) {
    this.applyOptions(options);
    if (this.take(/\*\*\*=/y)) this.isLiteral = true;
    else this.applyOptions(this.take(/(?:\*\*\*:)?(?:\(\?([a-z]+)\))?/y)?.at(1) ?? "");
  }

  parse(): RegexNode {
    if (this.isLiteral)
      return {
        kind: "sequence",
        parts: this.pattern
          .slice(this.at)
          .split("")
          .map((unit) => this.literal(unit)),
      };
    const tree = this.choice();
    if (this.at < this.pattern.length) throw badPattern("parentheses () not balanced");
    return tree;
  }

  private applyOptions(options: string): void {
    for (const letter of options) {
      if ("ci".includes(letter)) this.ignoresCase = letter === "i";
      else if ("tx".includes(letter)) this.isExpanded = letter === "x";
      else if (letter === "q") this.isLiteral = true;
      else if (!"mnpsw".includes(letter)) throw badPattern("invalid embedded option");
      else
        [this.stopsAtLines, this.anchorsAtLines] = ["mnp".includes(letter), "mnw".includes(letter)];
    }
  }

  private take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.at;
    const match = token.exec(this.pattern);
    if (match) this.at = token.lastIndex;
    return match;
  }

  private peek(): string {
    this.take(this.isExpanded ? /(?:\s|#.*|\(\?#[^)]*\))*/y : /(?:\(\?#[^)]*\))*/y);
    return this.pattern.charAt(this.at);
  }

  private choice(): RegexNode {
    const branches: RegexNode[] = [];
    do {
      const parts: RegexNode[] = [];
      while (!["", "|", ")"].includes(this.peek())) parts.push(this.piece());
      branches.push({ kind: "sequence", parts });
    } while (this.take(/\|/y));
    return branches.length === 1 ? branches[0] : { kind: "choice", parts: branches };
  }

  private piece(): RegexNode {
    const inner = this.atom();
    if (inner.kind === "anchor" || inner.kind === "lookahead") return inner;
    this.peek();
    const sign = this.take(/[*+?]|\{(?=\d)/y)?.[0];
    if (sign === undefined) return inner;
    let [fewest, most, isFixed] = [sign === "+" ? 1 : 0, sign === "?" ? 1 : Infinity, false];
    if (sign === "{") {
      const [, low, comma, high] = this.take(/(\d+)(,?)(\d*)/y) ?? [];
      if (this.at === this.pattern.length) throw badPattern("braces {} not balanced");
      [fewest, most, isFixed] = [
        Number(low),
        comma ? Number(high || Infinity) : Number(low),
        !comma,
      ];
      if (!this.take(/\}/y) || fewest > most || (most === Infinity ? fewest : most) > MAX_REPEATS)
        throw badPattern("invalid repetition count(s)");
    }
    const prefers = this.take(/\?/y) ? "shortest" : "longest";
    return { kind: "repeat", inner, fewest, most, prefers: isFixed ? undefined : prefers };
  }

  private atom(): RegexNode {
    if (this.take(/[*+?]|\{\d/y)) throw badPattern("quantifier operand invalid");
    const edge = this.take(/\[\[:([<>]):\]\]/y);
    if (edge) return { kind: "anchor", anchor: edge[1] === "<" ? "m" : "M" };
    const first = this.pattern[this.at++];
    if (first === "(") return this.group();
    if (first === "[") return this.brackets();
    if (first === "\\") return this.escape();
    if (first === ".") return this.characters(() => false, true);
    if (first !== "^" && first !== "$") return this.literal(first);
    return {
      kind: "anchor",
      anchor: this.anchorsAtLines ? (first === "^" ? "lineStart" : "lineEnd") : first,
    };
  }

  private group(): RegexNode {
    if (++this.nesting > MAX_NESTING) throw badPattern("regular expression is too complex");
    const mark = this.take(/\?[:=!]/y)?.[0];
    const isLookahead = mark === "?=" || mark === "?!";
    const number = mark === undefined && this.lookaheads === 0 ? ++this.groupCount : undefined;
    this.lookaheads += Number(isLookahead);
    const inner = this.choice();
    if (!this.take(/\)/y)) throw badPattern("parentheses () not balanced");
    this.lookaheads -= Number(isLookahead);
    this.nesting--;
    if (isLookahead) return { kind: "lookahead", inner, isNegated: mark === "?!" };
    if (number === undefined) return inner;
    this.closedGroups.add(number);
    return { kind: "group", inner, number };
  }

  private escape(): RegexNode {
    const anchor = this.take(/[AZmMyY]/y)?.[0];
    if (anchor) return { kind: "anchor", anchor: anchor as RegexAnchor };
    const letter = this.take(/[dsw]/iy)?.[0];
    if (letter)
      return this.characters(this.classTest(CLASS_ESCAPES[letter.toLowerCase()]), letter < "a");
    const digits = this.take(/[1-9]\d*/y)?.[0] ?? "";
    const number = Number(digits);
    if (digits.length === 1 || this.closedGroups.has(number)) {
      if (!this.closedGroups.has(number) || this.lookaheads > 0)
        throw badPattern("invalid backreference number");
      return { kind: "backReference", number };
    }
    this.at -= digits.length;
    return this.literal(this.escapedCharacter());
  }

  private escapedCharacter(): string {
    const code = this.take(
      /x([\da-fA-F]{1,2})|u([\da-fA-F]{1,4})|([0-3][0-7]{2}|[0-7]{2}|0)|c([^])/y,
    );
    if (code) {
      const [, hex, unicode, octal, control] = code as (string | undefined)[];
      const digits = hex ?? unicode ?? octal ?? "";
      return String.fromCharCode(
        control ? control.charCodeAt(0) & 31 : parseInt(digits, octal ? 8 : 16),
      );
    }
    const next = this.pattern.charAt(this.at++);
    if (Object.hasOwn(CHARACTER_ESCAPES, next)) return CHARACTER_ESCAPES[next];
    if (/^[a-z\d]?$/i.test(next)) throw badPattern("invalid escape \\ sequence");
    return next;
  }

  private brackets(): RegexNode {
    const isNegated = this.take(/\^/y) !== null;
    const tests: CharacterTest[] = [];
    while (tests.length === 0 || !this.take(/\]/y)) {
      const from = this.member();
      const to = this.take(/-(?!\]|$)/y) ? this.member() : undefined;
      if (to === undefined)
        tests.push(typeof from === "string" ? (character) => character === from : from);
      else if (
        typeof from !== "string" ||
        typeof to !== "string" ||
        from > to ||
        this.take(/-(?!\])/y)
      )
        throw badPattern("invalid character range");
      else tests.push((character) => from <= character && character <= to);
    }
    return this.characters((character) => tests.some((test) => test(character)), isNegated);
  }

  private member(): string | CharacterTest {
    const named = this.take(/\[([:.=])([^]*?)\1\]/y);
    if (named?.[1] === ":") {
      const name = named[2] === "cntrl" ? "control" : named[2];
      if (!isCharacterClass(name)) throw badPattern("invalid character class");
      return this.classTest(name);
    }
    if (named && named[2].length !== 1) throw badPattern("invalid collating element");
    if (named) return named[2];
    if (this.take(/\[[:.=]|$/y)) throw badPattern("brackets [] not balanced");
    const letter = this.take(/\\([dsw])/y)?.[1];
    if (letter) return this.classTest(CLASS_ESCAPES[letter]);
    return this.take(/\\/y) ? this.escapedCharacter() : this.pattern[this.at++];
  }

  private classTest(name: CharacterClass): CharacterTest {
    return (character) => isOfClass(name, character);
  }

  private literal(unit: string): RegexNode {
    return this.characters((character) => character === unit, false);
  }

  private characters(isMember: CharacterTest, isNegated: boolean): RegexNode {
    const { ignoresCase, stopsAtLines } = this;
    const test: CharacterTest = (character) => {
      const forms = ignoresCase
        ? [character, character.toLowerCase(), character.toUpperCase()]
        : [character];
      const isIn = forms.some((form) => form.length === 1 && isMember(form));
      return isNegated ? !isIn && !(stopsAtLines && character === "\n") : isIn;
    };
    return { kind: "character", test };
  }
}
