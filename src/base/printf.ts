// C's printf conversions, digit for digit.

/** One `%` code, such as `%-9.3f`. */
export interface Conversion {
  /** Any of `-+ 0#`. */
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  /** One of `diuoxXb` (integer), `feEgG` (real), `s` or `c`. */
  readonly type: string;
}

const CODE = /^%([-+ 0#]*)(\d{0,4})(?:\.(\d{0,4}))?(?:hh?|ll?|L)?([diuoxXfeEgGsc])$/;
const RADIX: Readonly<Record<string, number>> = { o: 8, x: 16, X: 16, b: 2 };
const RADIX_MARK: Readonly<Record<string, string>> = { x: "0x", X: "0X", b: "0b" };
/** The most decimals that `toExponential` accepts. */
const NATIVE_DIGITS = 100;
/** No double has a digit other than 0 further behind the point. */
const MOST_DECIMALS = 1074;
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12];

/** Undefined unless the text is exactly one code. */
export function parseConversion(code: string): Conversion | undefined {
  const match = CODE.exec(code);
  if (!match) return undefined;
  const precision = match.at(3) === undefined ? undefined : Number(match[3]);
  return { flags: match[1], width: Number(match[2]), precision, type: match[4] };
}

/** The digits of size × 10^decimals, rounded exactly, half to even. */
function exactDigits(size: number, decimals: number): string {
  if (decimals > MOST_DECIMALS)
    return exactDigits(size, MOST_DECIMALS) + "0".repeat(decimals - MOST_DECIMALS);
  let [whole, denominator] = [size, 10n ** BigInt(Math.max(0, -decimals))];
  for (; !Number.isInteger(whole); whole *= 2) denominator *= 2n;
  const numerator = BigInt(whole) * 10n ** BigInt(Math.max(0, decimals));
  const [quotient, twiceRest] = [numerator / denominator, 2n * (numerator % denominator)];
  const isUp = twiceRest > denominator || (twiceRest === denominator && quotient % 2n === 1n);
  return String(isUp ? quotient + 1n : quotient);
}

function fixed(size: number, decimals: number): string {
  // The product's error is at most half an ulp, which matters only next to a tie.
  const scaled = size * (POWERS_OF_TEN[decimals] ?? NaN);
  const isClear = Math.abs(scaled - Math.floor(scaled) - 0.5) > scaled * 2 ** -50;
  const digits = isClear ? String(Math.round(scaled)) : exactDigits(size, decimals);
  if (decimals === 0) return digits;
  const padded = digits.padStart(decimals + 1, "0");
  return `${padded.slice(0, -decimals)}.${padded.slice(-decimals)}`;
}

function scientific(size: number, decimals: number): [mantissa: string, exponent: number] {
  const [mantissa, power] = size.toExponential(Math.min(decimals, NATIVE_DIGITS)).split("e");
  const exponent = Number(power);
  // JavaScript rounds a tie upwards, and only an odd multiple of this power of two can be one.
  const mayTie = (size * 2 ** (decimals - exponent + 1)) % 2 === 1;
  if (!mayTie && decimals <= NATIVE_DIGITS) return [mantissa, exponent];
  const digits = exactDigits(size, decimals - exponent).padEnd(decimals + 1, "0");
  return [decimals === 0 ? digits : `${digits[0]}.${digits.slice(1)}`, exponent];
}

function realDigits(size: number, { flags, precision = 6, type }: Conversion): string {
  const isGeneral = type === "g" || type === "G";
  const finish = (digits: string): string => {
    if (flags.includes("#")) return digits.includes(".") ? digits : `${digits}.`;
    return isGeneral && digits.includes(".") ? digits.replace(/\.?(?<!0)0*$/, "") : digits;
  };
  if (type === "f") return finish(fixed(size, precision));
  const decimals = isGeneral ? Math.max(0, precision - 1) : precision;
  const [mantissa, exponent] = scientific(size, decimals);
  if (isGeneral && exponent >= -4 && exponent <= decimals)
    return finish(fixed(size, decimals - exponent));
  const power = String(Math.abs(exponent)).padStart(2, "0");
  return `${finish(mantissa)}e${exponent < 0 ? "-" : "+"}${power}`;
}

function signOf(isNegative: boolean, flags: string): string {
  return isNegative ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
}

function padded(lead: string, body: string, conversion: Conversion, allowsZeros: boolean): string {
  const { flags, width } = conversion;
  if (lead.length + body.length >= width) return lead + body;
  if (flags.includes("-")) return (lead + body).padEnd(width);
  return allowsZeros && flags.includes("0")
    ? lead + body.padStart(width - lead.length, "0")
    : (lead + body).padStart(width);
}

/** For `f`, `e`, `E`, `g` and `G`. */
export function formatReal(conversion: Conversion, value: number): string {
  const isFinite = Number.isFinite(value);
  const word = Number.isNaN(value) ? "nan" : "inf";
  const body = isFinite ? realDigits(Math.abs(value), conversion) : word;
  const sign = signOf(value < 0 || Object.is(value, -0), conversion.flags);
  return padded(sign, conversion.type < "a" ? body.toUpperCase() : body, conversion, isFinite);
}

/** For `d`, `i`, `u`, `o`, `x`, `X` and `b`. All but the first two see a negative value as 64 bits. */
export function formatInteger(conversion: Conversion, value: number | bigint): string {
  const { flags, precision, type } = conversion;
  const isSigned = type === "d" || type === "i";
  const exact = typeof value === "number" && !Number.isSafeInteger(value) ? BigInt(value) : value;
  const size = exact >= 0 ? exact : isSigned ? -exact : BigInt.asUintN(64, BigInt(exact));
  let digits = size.toString(RADIX[type] ?? 10).padStart(precision ?? 1, "0");
  if (type === "X") digits = digits.toUpperCase();
  let lead = isSigned ? signOf(value < 0, flags) : "";
  if (flags.includes("#") && !isSigned)
    lead = type === "o" && !digits.startsWith("0") ? "0" : (RADIX_MARK[type] ?? "");
  return padded(lead, digits, conversion, precision === undefined);
}

/** For `s`. A width never cuts the text; a precision does. */
export function formatText(conversion: Conversion, text: string): string {
  return padded("", text.slice(0, conversion.precision), conversion, true);
}

/** Any value through any code. Text stays text, and an integer code keeps a fraction's digits. */
export function formatValue(conversion: Conversion, value: number | string): string {
  if (typeof value === "string" || conversion.type === "s")
    return formatText(conversion, String(value));
  if ("feEgG".includes(conversion.type)) return formatReal(conversion, value);
  return Number.isInteger(value) && conversion.type !== "c"
    ? formatInteger(conversion, value)
    : padded("", String(value), conversion, false);
}
