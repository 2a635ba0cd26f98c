import { UserError } from "../../../base/errors.js";
import { formatInteger, formatReal, formatText, type Conversion } from "../../../base/printf.js";
import { builtin, type Builtins } from "../builtin.js";
import { memoized } from "../memo.js";
import { toCount, toDouble, toInteger } from "../numbers.js";
import { checkedText, checkTextLength, toText, type TclValue } from "../values.js";

interface FormatField extends Conversion {
  /** The literal text before this conversion specifier. */
  readonly lead: string;
  /** For `%2$s`: which argument, from 0. */
  readonly position: number | undefined;
  readonly takesWidth: boolean;
  readonly takesPrecision: boolean;
  readonly isShort: boolean;
}

const FIELD = /%%|%(?:(\d+)\$)?([-+ 0#]*)(\*|\d*)(?:\.(\*|\d*))?(h|ll?)?([^]?)/g;

export const parseFormatString = memoized(256, (format) => {
  const fields: FormatField[] = [];
  let [lead, copied] = ["", 0];
  for (const match of format.matchAll(FIELD)) {
    const [whole, position, flags, width, precision, size, type] = match as (string | undefined)[];
    lead += format.slice(copied, match.index) + (type === undefined ? "%" : "");
    copied = match.index + (whole ?? "").length;
    if (type === undefined) continue;
    fields.push({
      flags: flags ?? "",
      width: Number(width),
      precision: precision === undefined ? undefined : Number(precision),
      type,
      lead,
      position: position === undefined ? undefined : Number(position) - 1,
      takesWidth: width === "*",
      takesPrecision: precision === "*",
      isShort: size === "h",
    });
    lead = "";
  }
  if (new Set(fields.map(({ position }) => position === undefined)).size > 1)
    throw new UserError('cannot mix "%" and "%n$" conversion specifiers');
  return { fields, tail: lead + format.slice(copied) };
});

/** Formats one value. Unlike C, Tcl pads with zeros even when it left-justifies. */
function convert(field: FormatField, value: TclValue): string {
  const { type, flags, width } = field;
  const padsZeros = flags.includes("0") && flags.includes("-");
  switch (type) {
    case "s":
    case "c": {
      const code = type === "c" ? toCount(value) : 0;
      const text =
        type === "s"
          ? toText(value).slice(0, field.precision)
          : String.fromCodePoint(code >= 0 && code <= 0x10ffff ? code : 0xfffd);
      if (padsZeros) return text.padEnd(width, "0");
      return formatText(type === "s" ? field : { ...field, precision: undefined }, text);
    }
    case "f":
    case "e":
    case "E":
    case "g":
    case "G":
      return formatReal(field, toDouble(value));
    case "":
      throw new UserError("format string ended in middle of field specifier");
    default: {
      if (!"diuoxXb".includes(type)) throw new UserError(`bad field specifier "${type}"`);
      const integer = toInteger(value);
      const narrow = (bits: bigint): bigint =>
        "di".includes(type) ? BigInt.asIntN(16, bits) : BigInt.asUintN(16, bits);
      return formatInteger(
        padsZeros && field.precision === undefined
          ? { ...field, flags: flags.replaceAll("-", "") }
          : field,
        field.isShort ? narrow(BigInt(integer)) : integer,
      );
    }
  }
}

function format(args: TclValue[]): TclValue {
  const { fields, tail } = parseFormatString(toText(args[0]));
  let text = "";
  let next = 1;
  for (let field of fields) {
    if (field.position !== undefined) next = field.position + 1;
    if (next < 1 || next + Number(field.takesWidth) + Number(field.takesPrecision) >= args.length) {
      throw new UserError(
        field.position === undefined
          ? "not enough arguments for all format specifiers"
          : '"%n$" argument index out of range',
      );
    }
    if (field.takesWidth) {
      const width = toCount(args[next++]);
      field = { ...field, width: Math.abs(width), flags: field.flags + (width < 0 ? "-" : "") };
    }
    if (field.takesPrecision) field = { ...field, precision: Math.max(0, toCount(args[next++])) };
    checkTextLength(field.width + (field.type === "s" ? 0 : (field.precision ?? 0)));
    text = checkedText(text + field.lead + convert(field, args[next++]));
  }
  return text + tail;
}

export const FORMAT: Builtins = { format: builtin("formatString ?arg ...?", format) };
