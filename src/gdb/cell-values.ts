// Conversions between a sheet's typed cells and the values that scripts read and write.
import { UserError } from "../base/errors.js";
import { parseDecimal } from "../base/numbers.js";
import { quoted } from "../base/text.js";
import {
  checkedFormat,
  isSpoilt,
  keepingDigitsOf,
  NULL_TEXT,
  numberFormatter,
  padTo,
  parseFormat,
  typeOfFormat,
} from "./notation.js";
import { PersistentArray } from "./persistent-array.js";
import { emptyValues, variableValues, withCell, type Sheet, type Variable } from "./sheet.js";
import type { Cell } from "./table.js";

const formatters = new WeakMap<Variable, (cell: Cell) => string>();

function formatterFor(variable: Variable): (cell: Cell) => string {
  const conversion = parseFormat(variable.format ?? "");
  // Tcl would divide 120 as an integer, and 120.0 as the real number that it is.
  const isBareReal = variable.type === "float" && variable.format === undefined;
  const lowest = Math.max(1, variable.precisionRead?.[0] ?? 0);
  const format = numberFormatter(isBareReal ? { precisionRead: [lowest, lowest] } : variable);
  return (cell) => (typeof cell === "number" ? format(cell) : padTo(cell ?? NULL_TEXT, conversion));
}

/** A cell as NMRWish gives it to a script: through its format, and padded only if asked. */
export function cellText(variable: Variable, cell: Cell, isPadded = false): string {
  if (typeof cell !== "number" && !isPadded) return cell ?? NULL_TEXT;
  let format = formatters.get(variable);
  if (!format) formatters.set(variable, (format = formatterFor(variable)));
  return isPadded ? format(cell) : format(cell).trim();
}

/** Null for an empty cell or NaN; undefined if the text is not a number. */
function numberIn(text: string): number | null | undefined {
  if (/^\s*([+-]?nan)?\s*$/i.test(text)) return null;
  const infinity = /^([+-]?)inf(?:inity)?$/i.exec(text);
  return infinity ? Number(`${infinity[1]}Infinity`) : parseDecimal(text);
}

export const isFraction = (value: number): boolean =>
  !Number.isInteger(value) && !Number.isNaN(value);

/** Whether every cell of the variable is empty. */
export function isBlankVariable(sheet: Sheet, variable: Variable): boolean {
  const values = variableValues(sheet, variable);
  return values instanceof Float64Array
    ? values.every(Number.isNaN)
    : values.every((text) => text === null);
}

/** Replaces a variable by one of the same id, perhaps of another type, with every cell empty. */
export function withBlankVariable(sheet: Sheet, variable: Variable): Sheet {
  const none = emptyValues(variable.type, 0);
  const cells = sheet.cells.with(variable.id, {
    original: () => none,
    edits: new PersistentArray(),
  });
  return { ...sheet, cells, schema: sheet.schema.with(variable) };
}

/**
 * Sets one cell to a script's value. A variable without a format has only an inferred type, which
 * is widened as needed: int to float, and an all-empty numeric variable to string.
 */
export function withValue(sheet: Sheet, variableId: number, row: number, value: Cell): Sheet {
  const variable = sheet.schema.at(variableId);
  const { name, type, format } = variable;
  const set = (cell: Cell, base = sheet): Sheet => withCell(base, variableId, row, cell);
  if (value === null || value === NULL_TEXT || Number.isNaN(value)) return set(null);
  if (type === "string") return set(String(value));
  const number = typeof value === "number" ? value : numberIn(value);
  if (number === undefined) {
    if (format === undefined && isBlankVariable(sheet, variable))
      return set(value, withBlankVariable(sheet, { id: variableId, name, type: "string" }));
    throw new UserError(`${name} holds numbers, and ${quoted(String(value))} is not one`);
  }
  if (number === null) return set(null);
  if (type === "float") {
    if (format === undefined || !isSpoilt(cellText(variable, number), number)) return set(number);
    return set(number, { ...sheet, schema: sheet.schema.with(keepingDigitsOf(variable, number)) });
  }
  if (Number.isInteger(number)) return set(number);
  if (format === undefined)
    return set(number, { ...sheet, schema: sheet.schema.with({ ...variable, type: "float" }) });
  throw new UserError(
    `${name} holds whole numbers, and ${number} is not one`,
    "round it, or give the variable a format such as %f with gdbSetInfo",
  );
}

/** Sets a variable's printf format. It drops `precisionRead`, so the format alone sets the digits. */
export function withFormat(sheet: Sheet, variable: Variable, code: string): Sheet {
  const { id, name } = variable;
  const changed = { id, name, type: typeOfFormat(checkedFormat(code)), format: code };
  if ((changed.type === "string") !== (variable.type === "string")) {
    if (isBlankVariable(sheet, variable)) return withBlankVariable(sheet, changed);
    throw new UserError(
      `${code} does not fit ${name}, which holds ${variable.type === "string" ? "text" : "numbers"}`,
    );
  }
  const fraction =
    changed.type === "int"
      ? (variableValues(sheet, variable) as Float64Array).find(isFraction)
      : undefined;
  if (fraction !== undefined)
    throw new UserError(
      `${code} does not fit ${name}, which holds ${fraction}`,
      "%.0f rounds to whole numbers",
    );
  return { ...sheet, schema: sheet.schema.with(changed) };
}

const YES = new Set(["true", "t", "1", "yes", "y", "wahr", "vrai", "verdadero", "vero", "waar"]);
const NO = new Set(["false", "f", "0", "no", "n", "falsch", "faux", "falso", "onwaar"]);

/** Booleans as people and localised spreadsheets write them; undefined for any other text. */
export function parseYesNo(cell: string): boolean | undefined {
  const word = cell.toLowerCase();
  return YES.has(word) ? true : NO.has(word) ? false : undefined;
}
