export type DecimalMark = "point" | "comma";

/** Blanks and apostrophes between groups of three digits can only be thousands separators. */
const SPACED_GROUPS = /^[+-]?\d{1,3}([ '\u2019\u00a0\u202f\u2009]\d{3})+([.,]\d+)?$/;
const GROUPED = {
  point: /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/,
  comma: /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/,
};
/** A double holds these, and whole numbers of 15 digits, exactly; so one product or quotient is correctly rounded. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const EXACT_DIGITS = 15;

const PLUS = 43;
const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const CAPITAL_E = 69;
const SMALL_E = 101;

/** Reads numbers, and tells how the last one was written. */
export class NumberScanner {
  value = NaN;
  mark?: DecimalMark;
  /** The number of digits after the decimal mark. */
  decimals = 0;
  significantDigits = 0;
  exponent = 0;
  hasExponent = false;
  /** As in 1,234 or 1.234, the mark could also separate thousands. */
  couldBeGrouped = false;
  /** Such as 007, 1E5, or a serial number too long for a double. */
  couldBeLabel = false;

  /** Digits with at most one mark of either kind, a sign and an exponent. */
  scan(bytes: Buffer, start: number, end: number): boolean {
    if (start === end) return false;
    const first = bytes[start] === MINUS || bytes[start] === PLUS ? start + 1 : start;
    let at = first;
    let markAt = -1;
    let mantissa = 0;
    let significant = 0;
    for (; at < end; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) {
        mantissa = 10 * mantissa + digit;
        if (mantissa > 0) significant++;
      } else if (markAt < 0 && (bytes[at] === POINT || bytes[at] === COMMA)) markAt = at;
      else break;
    }
    const digitsEnd = at;
    if (digitsEnd - first === (markAt < 0 ? 0 : 1)) return false;
    this.hasExponent = at < end;
    this.exponent = this.hasExponent ? exponentAt(bytes, at, end) : 0;
    if (Number.isNaN(this.exponent)) return false;

    this.mark = markAt < 0 ? undefined : bytes[markAt] === POINT ? "point" : "comma";
    this.decimals = markAt < 0 ? 0 : digitsEnd - markAt - 1;
    this.significantDigits = significant;
    const startsWithZero = bytes[first] === ZERO;
    this.couldBeGrouped =
      this.decimals === 3 &&
      !this.hasExponent &&
      !startsWithZero &&
      markAt > first &&
      markAt <= first + 3;
    this.couldBeLabel =
      markAt < 0 &&
      first === start &&
      (this.hasExponent
        ? bytes[digitsEnd] === CAPITAL_E && bytes[digitsEnd + 1] >= ZERO
        : (startsWithZero && end > first + 1) || mantissa > Number.MAX_SAFE_INTEGER);

    const power = this.exponent - this.decimals;
    let size: number;
    if (significant > EXACT_DIGITS || Math.abs(power) >= POWERS_OF_TEN.length)
      size = Number(bytes.toString("latin1", first, end).replace(",", "."));
    else size = power < 0 ? mantissa / POWERS_OF_TEN[-power] : mantissa * POWERS_OF_TEN[power];
    this.value = bytes[start] === MINUS ? -size : size;
    return size < Infinity;
  }

  /** Any way of writing a number under a decimal mark. With `grouped`, the other mark may separate thousands. */
  read(text: string, mark: DecimalMark, grouped: boolean): boolean {
    let plain = text.trim().replace(/[\u2212\u2013]/g, "-");
    if (SPACED_GROUPS.test(plain)) plain = plain.replace(/[^\d+\-.,]/g, "");
    const other = mark === "point" ? "," : ".";
    if (plain.includes(other)) {
      if (!grouped || !GROUPED[mark].test(plain)) return false;
      plain = plain.replaceAll(other, "");
    }
    const infinity = /^([+-]?)inf(inity)?$/i.exec(plain);
    const bytes = Buffer.from(infinity ? `${infinity[1]}1` : plain);
    const isNumber = this.scan(bytes, 0, bytes.length);
    if (infinity) this.value *= Infinity;
    return isNumber;
  }
}

/** NaN unless the bytes are `e`, perhaps a sign, and digits. */
function exponentAt(bytes: Buffer, start: number, end: number): number {
  if (bytes[start] !== SMALL_E && bytes[start] !== CAPITAL_E) return NaN;
  const sign = bytes[start + 1];
  let at = sign === MINUS || sign === PLUS ? start + 2 : start + 1;
  if (at >= end) return NaN;
  let size = 0;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit < 0 || digit > 9) return NaN;
    size = 10 * size + digit;
  }
  return sign === MINUS ? -size : size;
}

const scanner = new NumberScanner();

/** Whether a cell is a number under some decimal mark. */
export function looksLikeNumber(text: string): boolean {
  return (
    /^\s*[-+\u2212\u2013.,\dIi]/.test(text) &&
    (scanner.read(text, "point", true) || scanner.read(text, "comma", true))
  );
}

/** The only decimal mark under which a cell is a number; "either" if the mark changes its value. */
export function markImpliedBy(text: string, grouped: boolean): DecimalMark | "either" | undefined {
  if (!/[.,]/.test(text)) return undefined;
  const [asPoint, asComma] = (["point", "comma"] as const).map((mark) =>
    scanner.read(text, mark, grouped),
  );
  if (asPoint && asComma) return "either";
  return asPoint ? "point" : asComma ? "comma" : undefined;
}

export const DECIMAL_HINT = "add -decimal comma or -decimal point";

export function describeAmbiguousMark(quotedCell: string): string {
  const mark = quotedCell.includes(",") ? "comma" : "point";
  return `the ${mark} in ${quotedCell} may mark decimals or thousands`;
}
