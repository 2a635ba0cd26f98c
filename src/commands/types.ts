// Parameter types, imported as `is`: `is.number()`, `is.path`, `is.table` and so on.
import { parseDecimal } from "../base/numbers.js";
import { foldName, listOf } from "../base/text.js";
import type { Handles } from "../gdb/handles.js";
import { Table, type Cell } from "../gdb/table.js";
import { parseColour } from "../render/palette.js";
import { isList, isNumberArray, isRecord, type Value } from "../session/value.js";
import type { PpmRange } from "../spectrum/axis.js";

/** What a parameter accepts, from JavaScript values and command-line words alike. */
export interface Type<T> {
  /** Stands for the value in a usage line. */
  readonly placeholder: string;
  /** Completes the error message "NAME must be …". */
  readonly expectation: string;
  /** The parameter's type in macros/nmrsh.d.ts. */
  readonly typeScript: string;
  readonly unit?: string;
  /**
   * How many words follow the option on a command line, if not exactly one. `switch`: none, or a
   * boolean. `numbers`: a list, or several numbers. `many`: all up to the next option; given by
   * position, such a parameter takes all that remain. `verbatim`: likewise, options included.
   * `any`: one, even if it looks like an option.
   */
  readonly words?: "switch" | "numbers" | "many" | "verbatim" | "any";
  /** For `many`: given by position the list is one argument, so that others can follow it. */
  readonly takesOnePosition?: boolean;
  /** The option may be given without a value, which is then `true`. */
  readonly mayStandAlone?: boolean;
  /** What tab completion offers. */
  readonly completions?: "paths" | "macros" | "spectra" | "commands" | readonly string[];
  /** Checks and converts a value; undefined if the value is not of this type. */
  convert(value: Value, handles: Handles): T | undefined;
}

/** Whether a parameter of this type, given by position, takes all the arguments that remain. */
export function takesAllPositions({ words, takesOnePosition }: Type<unknown>): boolean {
  return (words === "many" && !takesOnePosition) || words === "verbatim";
}

/** `min` and `max` are inclusive, `above` and `below` exclusive. */
interface Bounds {
  readonly unit?: string;
  readonly min?: number;
  readonly max?: number;
  readonly above?: number;
  readonly below?: number;
}

function toNumber(value: Value): number | undefined {
  if (typeof value === "string") return parseDecimal(value);
  return typeof value === "number" && Number.isFinite(value) ? value : undefined;
}

function toText(value: Value): string | undefined {
  return typeof value === "string" || typeof value === "number" ? String(value) : undefined;
}

export function toBoolean(value: Value): boolean | undefined {
  if (typeof value === "boolean") return value;
  const word = toText(value)?.toLowerCase() ?? "";
  if (["1", "true", "yes", "on"].includes(word)) return true;
  return ["0", "false", "no", "off"].includes(word) ? false : undefined;
}

function describeBounds({ min, max, above, below }: Bounds): string {
  if (min !== undefined && max !== undefined) return ` from ${min} to ${max}`;
  const limits = Object.entries({ "of at least": min, above, "of at most": max, below }).filter(
    ([, limit]) => limit !== undefined,
  );
  return limits.map(([words, limit]) => ` ${words} ${limit}`).join(" and");
}

export function number(bounds: Bounds = {}): Type<number> {
  const { min = -Infinity, max = Infinity, above = -Infinity, below = Infinity, unit } = bounds;
  return {
    placeholder: unit === "ppm" || unit === "px" ? unit.toUpperCase() : "N",
    expectation: `a number${describeBounds(bounds)}`,
    typeScript: "number",
    unit,
    convert(value) {
      const result = toNumber(value);
      return result !== undefined &&
        result >= min &&
        result <= max &&
        result > above &&
        result < below
        ? result
        : undefined;
    },
  };
}

export function integer(bounds: Bounds = {}): Type<number> {
  const real = number(bounds);
  return {
    ...real,
    expectation: `a whole number${describeBounds(bounds)}`,
    convert: (value, handles) => [real.convert(value, handles)].find(Number.isInteger),
  };
}

export const ppm = number({ unit: "ppm" });

/** A seed for random numbers. */
export const seed = integer({ min: 0, max: 2 ** 31 - 1 });

export const boolean: Type<boolean> = {
  placeholder: "BOOL",
  expectation: "true or false",
  typeScript: "boolean",
  words: "switch",
  convert: toBoolean,
};

export const text: Type<string> = {
  placeholder: "TEXT",
  expectation: "text",
  typeScript: "string",
  convert: toText,
};

export const path: Type<string> = {
  ...text,
  placeholder: "FILE",
  expectation: "a file name",
  completions: "paths",
  convert: (value) => toText(value) || undefined,
};

export const macro: Type<string> = {
  ...path,
  placeholder: "MACRO",
  expectation: "a file name, or the name of a shipped macro",
  completions: "macros",
};

export const spectrumName: Type<string> = {
  ...text,
  placeholder: "NAME",
  expectation: "a spectrum's name or number",
  typeScript: "string | number",
  completions: "spectra",
};

export const columnName: Type<string> = { ...text, placeholder: "COLUMN" };

export const colour: Type<string> = {
  ...text,
  placeholder: "COLOUR",
  expectation: "a CSS colour, such as navy or #ff8800",
  convert: (value) => (typeof value === "string" ? parseColour(value) : undefined),
};

/** One of a fixed set. Words match without regard to case, `-`, `_` and `.`. */
export function choice<const T extends string | number>(...choices: readonly T[]): Type<T> {
  const words = choices.map(String);
  return {
    placeholder: words.join("|"),
    expectation: listOf(words, "or"),
    typeScript: choices.map((option) => JSON.stringify(option)).join(" | "),
    completions: words,
    convert: (value) =>
      choices.find((option) =>
        typeof option === "number"
          ? option === toNumber(value)
          : foldName(option) === foldName(toText(value) ?? ""),
      ),
  };
}

/** Converts every item; undefined if any is not of the type. */
function convertItems<T>(
  items: readonly Value[],
  item: Type<T>,
  handles: Handles,
): T[] | undefined {
  const converted = items
    .map((value) => item.convert(value, handles))
    .filter((result) => result !== undefined);
  return converted.length === items.length ? converted : undefined;
}

/** A short list: an array, or one word with blanks between the items. */
export function tuple<T>(
  item: Type<T>,
  fewest: number,
  most: number,
  placeholder: string,
): Type<T[]> {
  return {
    placeholder,
    expectation: `a list of ${fewest === most ? most : `${fewest} to ${most}`}, each ${item.expectation}`,
    typeScript: `${fewest === 1 ? `${item.typeScript} | ` : ""}${item.typeScript}[]`,
    unit: item.unit,
    words: "numbers",
    convert(value, handles) {
      const items =
        typeof value === "string"
          ? value
              .trim()
              .replace(/^\{(.*)\}$/, "$1")
              .trim()
              .split(/\s+/)
          : isNumberArray(value)
            ? [...value]
            : isList(value)
              ? value
              : [value];
      return items.length >= fewest && items.length <= most
        ? convertItems(items, item, handles)
        : undefined;
    },
  };
}

const shiftPair = tuple(ppm, 2, 2, "{HI LO}");

/** Two different shifts in ppm, in either order, converted to [high, low]. */
export const ppmRange: Type<PpmRange> = {
  ...shiftPair,
  expectation: "two different shifts, such as {9 8}",
  convert(value, handles) {
    const pair = shiftPair.convert(value, handles);
    return pair && pair[0] !== pair[1] ? [Math.max(...pair), Math.min(...pair)] : undefined;
  },
};

/** Any number of values, singly or in arrays. */
export function many<T>(item: Type<T>): Type<T[]> {
  const flatten = (value: Value): Value[] => (isList(value) ? value.flatMap(flatten) : [value]);
  return {
    ...item,
    placeholder: `${item.placeholder}...`,
    typeScript: `${item.typeScript} | (${item.typeScript})[]`,
    words: "many",
    convert: (value, handles) => convertItems(flatten(value), item, handles),
  };
}

export function toCell(value: Value): Cell | undefined {
  if (value === undefined || value === null) return null;
  if (typeof value === "boolean") return Number(value);
  return typeof value === "number" || typeof value === "string" ? value : undefined;
}

export const table: Type<Table> = {
  placeholder: "TABLE",
  expectation: "a table, its handle, or an array of rows of numbers and text",
  typeScript: "Table | Row[] | number",
  convert(value, handles) {
    if (value instanceof Table) return handles.latest(value);
    if (!isList(value)) {
      const handle = toNumber(value);
      return handle === undefined ? undefined : handles.table(handle);
    }
    if (!value.every(isRecord)) return undefined;
    const rows = value.map((row) =>
      Object.entries(row).map(([name, cell]) => [name, toCell(cell)] as const),
    );
    return rows.some((row) => row.some(([, cell]) => cell === undefined))
      ? undefined
      : Table.fromRows(rows.map((row) => Object.fromEntries(row)));
  },
};

/** A number, or one word in its place. */
export function numberOr<Word extends string>(word: Word, type: Type<number>): Type<number | Word> {
  return {
    ...type,
    placeholder: `N|${word}`,
    expectation: `${word} or ${type.expectation}`,
    typeScript: `number | "${word}"`,
    convert: (value, handles) => (value === word ? word : type.convert(value, handles)),
  };
}
