import { UserError } from "../base/errors.js";
import { parseDecimal } from "../base/numbers.js";
import { quoted } from "../base/text.js";
import {
  checkedFormat,
  NULL_TEXT,
  numberSpeller,
  padTo,
  parseFormat,
  typeOfFormat,
} from "./notation.js";
import { emptyValues, valuesOf, withCell, type Sheet, type Variable } from "./sheet.js";
import { Sparse } from "./sparse.js";
import type { Cell } from "./table.js";

const spellers = new WeakMap<Variable, (cell: Cell) => string>();

function spellerFor(variable: Variable): (cell: Cell) => string {
  const conversion = parseFormat(variable.format ?? "");
  // Tcl would divide 120 as an integer, and 120.0 as the real number that it is.
  const isBareReal = variable.type === "float" && variable.format === undefined;
  const lowest = Math.max(1, variable.precisionRead?.[0] ?? 0);
  const spell = numberSpeller(isBareReal ? { precisionRead: [lowest, lowest] } : variable);
  return (cell) => (typeof cell === "number" ? spell(cell) : padTo(cell ?? NULL_TEXT, conversion));
}

/** A cell as NMRWish gives it to a script: through its format, and padded only if asked. */
export function cellText(variable: Variable, cell: Cell, isPadded = false): string {
  if (typeof cell !== "number" && !isPadded) return cell ?? NULL_TEXT;
  let spell = spellers.get(variable);
  if (!spell) spellers.set(variable, (spell = spellerFor(variable)));
  return isPadded ? spell(cell) : spell(cell).trim();
}

/** Undefined if the text is no number. */
function numberIn(text: string): number | null | undefined {
  if (/^\s*([+-]?nan)?\s*$/i.test(text)) return null;
  const infinity = /^([+-]?)inf(?:inity)?$/i.exec(text);
  return infinity ? Number(`${infinity[1]}Infinity`) : parseDecimal(text);
}

export const isFraction = (value: number): boolean =>
  !Number.isInteger(value) && !Number.isNaN(value);

export function isBlankVariable(sheet: Sheet, variable: Variable): boolean {
  const values = valuesOf(sheet, variable);
  return values instanceof Float64Array
    ? values.every(Number.isNaN)
    : values.every((text) => text === null);
}

/** With a variable of another type, none of whose cells is set. */
export function withBlankVariable(sheet: Sheet, variable: Variable): Sheet {
  const none = emptyValues(variable.type, 0);
  const cells = sheet.cells.with(variable.id, { original: () => none, edits: new Sparse() });
  return { ...sheet, cells, schema: sheet.schema.with(variable) };
}

/**
 * With one cell set to what a script gave. A variable without a format has only a guessed type,
 * which gives way: whole numbers to real ones, and no numbers at all to text.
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
  if (type === "float" || number === null || Number.isInteger(number)) return set(number);
  if (format === undefined)
    return set(number, { ...sheet, schema: sheet.schema.with({ ...variable, type: "float" }) });
  throw new UserError(
    `${name} holds whole numbers, and ${number} is not one`,
    "round it, or give the variable a format such as %f with gdbSetInfo",
  );
}

/** A format that is chosen holds from now on, however many digits were read. */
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
      ? (valuesOf(sheet, variable) as Float64Array).find(isFraction)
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

/** Yes or no, as people and spreadsheets in several languages write them; undefined for anything else. */
export function truthOf(cell: string): boolean | undefined {
  const word = cell.toLowerCase();
  return YES.has(word) ? true : NO.has(word) ? false : undefined;
}
