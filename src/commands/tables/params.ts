// The parameter types of the gdb commands, and the conversion of their results for Tcl and
// JavaScript.
import { UserError } from "../../base/errors.js";
import { parseDecimal } from "../../base/numbers.js";
import type { Handles } from "../../gdb/handles.js";
import { ROOT, type ObjectKind, type ObjectReference } from "../../gdb/hierarchy.js";
import { Table, type Cell } from "../../gdb/table.js";
import type { Session } from "../../session/session.js";
import {
  isList,
  isNumberArray,
  isRecord,
  ScriptFunction,
  type Value,
} from "../../session/value.js";
import { optional, type Shell } from "../command.js";
import * as is from "../types.js";

/** One item, or a list. A command that is given a list returns a list. */
export type OneOrMany<T> = T | readonly T[];

const isMany = <T>(items: OneOrMany<T>): items is readonly T[] => Array.isArray(items);

export function itemsOf<T>(items: OneOrMany<T>): readonly T[] {
  return isMany(items) ? items : [items];
}

export function mapItems<T>(items: OneOrMany<T>, convert: (item: T) => Value): Value {
  return isMany(items) ? items.map((item) => convert(item)) : convert(items);
}

/** The handle that a value stands for: an integer, a table, `.` for the root, or a list of one. */
export function toHandle(value: Value, handles: Handles): number | undefined {
  if (typeof value === "number") return Number.isInteger(value) ? value : undefined;
  if (value instanceof Table) return handles.handleOf(value);
  if (value === ".") return handles.handleFor(ROOT);
  if (isList(value)) return value.length === 1 ? toHandle(value[0], handles) : undefined;
  return typeof value === "string" ? toHandle(parseDecimal(value), handles) : undefined;
}

export const handle: is.Type<number> = {
  placeholder: "HANDLE",
  expectation: "a handle",
  typeScript: "Handle",
  convert: toHandle,
};

export const handleList: is.Type<OneOrMany<number>> = {
  placeholder: "HANDLES",
  expectation: "a handle, or a list of handles",
  typeScript: "Handle | Handle[]",
  convert(value, handles) {
    const one = isList(value) ? undefined : toHandle(value, handles);
    if (one !== undefined) return one;
    const words = typeof value === "string" ? value.split(/\s+/).filter(Boolean) : value;
    const all = isList(words) ? words.flat().map((word) => toHandle(word, handles)) : undefined;
    return all?.every((item) => item !== undefined) ? all : undefined;
  },
};

/** After its option the list may also be separate words, up to the next option. */
const AS_SEPARATE_WORDS = { words: "many", takesOnePosition: true } as const;

/** One or more tables, as handles. An array of row objects counts as a table. */
export const tableList: is.Type<OneOrMany<number>> = {
  ...AS_SEPARATE_WORDS,
  placeholder: "TABLES",
  expectation: "a table, or a list of tables",
  typeScript: "Handle | Row[] | (Handle | Row[])[]",
  convert(value, handles) {
    const asTables = (item: Value): Value => {
      if (!isList(item)) return item;
      return item.some(isRecord) ? is.table.convert(item, handles) : item.map(asTables);
    };
    return handleList.convert(asTables(value), handles);
  },
};

/**
 * Column names, unconverted: whether text with blanks is one name or a list depends on the table.
 */
export const nameOrNames: is.Type<NonNullable<Value>> = {
  placeholder: "NAMES",
  expectation: "a name, or a list of names",
  typeScript: "string | number | (string | number)[]",
  convert: (value) =>
    isList(value) || typeof value === "string" || typeof value === "number" ? value : undefined,
};

export const wordList: typeof nameOrNames = { ...nameOrNames, ...AS_SEPARATE_WORDS };

export const cellValues: is.Type<NonNullable<Value>> = {
  placeholder: "VALUES",
  expectation: "a value, or a list of values",
  typeScript: "Cell | boolean | (Cell | boolean)[]",
  words: "verbatim",
  convert: (value) => (isNumberArray(value) ? [...value] : (value ?? undefined)),
};

export function textOrFunction(
  placeholder: string,
  typeScript: string,
): is.Type<string | ScriptFunction> {
  return {
    placeholder,
    expectation: "text or a function",
    typeScript: `string | (${typeScript})`,
    convert: (value, handles) =>
      value instanceof ScriptFunction ? value : is.text.convert(value, handles),
  };
}

export const NAME = optional({ ...is.text, placeholder: "NAME" }, "the new object's name");

/** NMRWish's -result; `assignResult` acts on it. */
export const RESULT = optional<string | number>(
  {
    placeholder: "VARIABLE",
    expectation: "a variable's name or a handle",
    typeScript: "string | Handle",
    convert: (value, handles) => toHandle(value, handles) ?? is.text.convert(value, handles),
  },
  "a variable to set to the result; a table or dBase that it held is destroyed. Or the handle of an object to destroy",
);

function toCell(value: Value): Cell {
  const cell = is.toCell(value);
  if (cell !== undefined) return cell;
  throw new UserError("a cell holds a number or text, not a list or another object");
}

/**
 * The value for a single cell. In Tcl, text with blanks may come bare, or in braces as a list of
 * one.
 */
export function oneCell(value: Value, shell: Shell): Cell {
  if (isList(value) && value.length === 1) return toCell(value[0]);
  if (shell.language() !== "tcl" || typeof value === "number") return toCell(value);
  const text = isList(value) ? value.map(toCell).join(" ") : String(toCell(value) ?? "");
  return /^\{([^{}]*\s[^{}]*|)\}$/.test(text) ? text.slice(1, -1) : text.trim();
}

function listed(value: Value, shell: Shell): readonly Value[] {
  return isList(value) ? value : typeof value === "string" ? shell.tcl.splitList(value) : [value];
}

/** The items of an array or of a Tcl list, as text. */
export function listedTexts(value: Value, shell: Shell): string[] {
  return value === undefined ? [] : listed(value, shell).map((item) => String(toCell(item)));
}

/** One value for each of `count` cells. */
export function cellsFor(count: number, values: Value, shell: Shell): Cell[] {
  if (values === undefined && shell.language() === "tcl")
    throw new UserError("the values are missing");
  if (count === 1 && !(isList(values) && shell.language() === "javascript"))
    return [oneCell(values, shell)];
  const cells = listed(values, shell).map(toCell);
  if (cells.length === count) return cells;
  throw new UserError(
    `the number of values, ${cells.length}, is not the number of cells, ${count}`,
  );
}

/** A boolean result: 1 or 0 for Tcl, true or false for JavaScript. */
export function booleanResult(isTrue: boolean, shell: Shell): boolean | number {
  return shell.language() === "tcl" ? Number(isTrue) : isTrue;
}

/**
 * A gdb object as a command's result: a table as a `Table`, so that it can be printed and read; any
 * other object as its handle; no object as 0.
 */
export function objectResult(
  reference: ObjectReference | undefined,
  { gdb, handles }: Session,
): Table | number {
  if (!reference) return 0;
  return reference.kind === "table" ? gdb.table(reference.id) : handles.handleFor(reference);
}

/**
 * Carries out -result and returns `value`. A handle is destroyed. A variable is set to `value`, and
 * the table or dBase that it held is destroyed.
 */
export function assignResult(
  result: string | number | undefined,
  kind: ObjectKind | undefined,
  value: Value,
  session: Session,
  shell: Shell,
): Value {
  const { gdb, handles } = session;
  if (typeof result === "number" && result !== 0) {
    if (!kind) throw new UserError("with -inPlace, -result needs the name of a variable");
    gdb.destroy(handles.resolve(result, kind));
  } else if (typeof result === "string") {
    const previous = handles.find(toHandle(shell.tcl.getVariable(result), handles) ?? 0);
    // A table outside any dBase, such as a peak list, survives the reuse of its variable.
    const isOwn = previous && (kind === "table" || kind === "dBase") && previous.kind === kind;
    if (isOwn && gdb.ownerOf(previous) !== undefined) gdb.destroy(previous);
    shell.tcl.setVariable(result, value);
  }
  return value;
}
