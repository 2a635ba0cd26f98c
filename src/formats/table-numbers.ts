import { parseDecimal } from "../base/numbers.js";

export type DecimalMark = "point" | "comma";

/** Blanks and apostrophes between groups of three digits can only be thousands separators. */
const SPACED_GROUPS = /^[+\-\u2212]?\d{1,3}([ '\u2019\u00a0\u202f\u2009]\d{3})+([.,]\d+)?$/;
const GROUPED = {
  point: /^[+\-\u2212]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/,
  comma: /^[+\-\u2212]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/,
};

/** A cell's number under a decimal mark. With `grouped`, the other mark may separate thousands. */
export function parseCellNumber(
  text: string,
  mark: DecimalMark,
  grouped: boolean,
): number | undefined {
  const other = mark === "point" ? "," : ".";
  let plain = SPACED_GROUPS.test(text) ? text.replace(/[^\d+\-\u2212.,]/g, "") : text;
  if (plain.includes(other)) {
    if (!grouped || !GROUPED[mark].test(plain)) return undefined;
    plain = plain.replaceAll(other, "");
  }
  return parseDecimal(plain.replace(",", "."));
}

/** The only decimal mark under which a cell is a number; "either" if the mark changes its value. */
export function markImpliedBy(text: string, grouped: boolean): DecimalMark | "either" | undefined {
  if (!/[.,]/.test(text)) return undefined;
  const [asPoint, asComma] = (["point", "comma"] as const).map(
    (mark) => parseCellNumber(text, mark, grouped) !== undefined,
  );
  if (asPoint && asComma) return "either";
  return asPoint ? "point" : asComma ? "comma" : undefined;
}
