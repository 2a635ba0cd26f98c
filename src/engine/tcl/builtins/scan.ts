import { UserError } from "../../../base/errors.js";
import { builtin, type Builtins } from "../builtin.js";
import type { CallFrame } from "../frame.js";
import { isBlank } from "../list.js";
import { TclList } from "../list-value.js";
import { memoized } from "../memo.js";
import { fromBigInt } from "../numbers.js";
import { toReal, toText, type TclValue } from "../values.js";

interface Reader {
  /** Has the sticky flag, so it matches only at `lastIndex`. */
  readonly pattern: RegExp;
  readonly convert: (text: string) => TclValue;
}

interface ScanField extends Reader {
  readonly type: string;
  readonly width: number;
  /** The index of the result that this field sets; undefined for a suppressed field such as `%*d`. */
  readonly position: number | undefined;
}

function integer(pattern: RegExp, markOf: (digits: string) => string): Reader {
  const convert = (text: string): TclValue => {
    const digits = text.replace(/^[+-]/, "");
    const size = BigInt(markOf(digits) + digits);
    return fromBigInt(text.startsWith("-") ? -size : size);
  };
  return { pattern, convert };
}

const DECIMAL: Reader = {
  pattern: /[+-]?\d+/y,
  convert: (text) => (text.length < 16 ? Number(text) + 0 : fromBigInt(BigInt(text))),
};
const REAL: Reader = {
  pattern: /[+-]?(?:(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|inf(?:inity)?)/iy,
  convert: (text) => toReal(Number(text.replace(/inf.*/i, "Infinity"))),
};
const HEXADECIMAL = integer(/[+-]?(?:0x)?[\da-f]+/iy, (digits) =>
  /^0x/i.test(digits) ? "" : "0x",
);
const READERS: Readonly<Record<string, Reader>> = {
  d: DECIMAL,
  u: DECIMAL,
  i: integer(/[+-]?(?:0x[\da-f]+|0[0-7]*|\d+)/iy, (digits) => (/^0\d/.test(digits) ? "0o" : "")),
  o: integer(/[+-]?[0-7]+/y, () => "0o"),
  b: integer(/[+-]?[01]+/y, () => "0b"),
  x: HEXADECIMAL,
  X: HEXADECIMAL,
  ...Object.fromEntries([..."feEgG"].map((type) => [type, REAL])),
  s: { pattern: /\S+/y, convert: (text) => text },
  c: { pattern: /[^]/uy, convert: (text) => text.codePointAt(0) ?? 0 },
  n: { pattern: /(?:)/y, convert: (text) => text },
};
const PIECE =
  /%%|%(\*|\d+\$)?(\d*)(?:ll|[lLh])?(\[\^\][^\]]*\]|\[\^[^\]]+\]|\[(?!\^)\]?[^\]]*\]|[^]?)|[^]/g;

/** For `%[a-z]`. A range may be written either way round. */
function setReader(set: string): Reader {
  const isNegated = set[1] === "^";
  const unit = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  const members = set
    .slice(isNegated ? 2 : 1, -1)
    .replace(/[^](?:-[^])?/g, (range) =>
      [range[0], range[range.length - 1]].sort().map(unit).join("-"),
    );
  return {
    pattern: new RegExp(`[${isNegated ? "^" : ""}${members}]+`, "y"),
    convert: (text) => text,
  };
}

const parseScanFormat = memoized(256, (format) => {
  const kinds = new Set<boolean>();
  const positions: number[] = [];
  const pieces = [...format.matchAll(PIECE)].map((match): ScanField | string => {
    const [whole, target, width, type] = match as (string | undefined)[];
    if (type === undefined) return (whole ?? "")[0];
    if (type === "[" || type === "[]") throw new UserError("unmatched [ in format string");
    const reader = type.startsWith("[") ? setReader(type) : READERS[type];
    if (reader === undefined) throw new UserError(`bad scan conversion character "${type}"`);
    if (type === "c" && width !== "")
      throw new UserError("field width may not be specified in %c conversion");
    const position = target === "*" ? undefined : target ? parseInt(target) - 1 : positions.length;
    if (position !== undefined) {
      if (kinds.add(target === undefined).size > 1)
        throw new UserError('cannot mix "%" and "%n$" conversion specifiers');
      if (position < 0 || position > format.length)
        throw new UserError('"%n$" argument index out of range');
      if (target && positions.includes(position))
        throw new UserError('variable is assigned by multiple "%n$" conversion specifiers');
      positions.push(position);
    }
    return { ...reader, type: type[0], width: Number(width), position };
  });
  return { pieces, count: positions.reduce((most, position) => Math.max(most, position + 1), 0) };
});

/** Undefined if the text ended before anything was converted. */
function scanValues(text: string, pieces: readonly (ScanField | string)[]): TclValue[] | undefined {
  const values: TclValue[] = [];
  let at = 0;
  let hasConverted = false;
  for (const piece of pieces) {
    const isLiteral = typeof piece === "string";
    if (isLiteral ? isBlank(piece.charCodeAt(0)) : !"c[n".includes(piece.type)) {
      while (isBlank(text.charCodeAt(at))) at++;
      if (isLiteral) continue;
    }
    if (at === text.length && (isLiteral || piece.type !== "n"))
      return hasConverted ? values : undefined;
    if (isLiteral) {
      if (text[at++] === piece) continue;
      break;
    }
    const { pattern, width, position } = piece;
    pattern.lastIndex = at;
    if (!pattern.test(width > 0 ? text.slice(0, at + width) : text)) break;
    if (position !== undefined)
      values[position] = piece.type === "n" ? at : piece.convert(text.slice(at, pattern.lastIndex));
    at = pattern.lastIndex;
    hasConverted = true;
  }
  return values;
}

function scan([text, format, ...names]: TclValue[], frame: CallFrame): TclValue {
  const { pieces, count } = parseScanFormat(toText(format));
  if (names.length > 0 && names.length !== count) {
    throw new UserError(
      names.length < count
        ? "different numbers of variable names and field specifiers"
        : "variable is not assigned by any conversion specifiers",
    );
  }
  const values = scanValues(toText(text), pieces);
  if (values === undefined) return names.length > 0 ? -1 : "";
  if (names.length === 0)
    return new TclList(Array.from({ length: count }, (_, at) => values[at] ?? ""));
  // Fields that were not reached are holes, which `filter` skips.
  return values.filter((value, at) => frame.set(toText(names[at]), value) === value).length;
}

export const SCAN: Builtins = { scan: builtin("string format ?varName ...?", scan) };
