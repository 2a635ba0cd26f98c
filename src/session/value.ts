import type { Handles } from "../gdb/handles.js";
import { Table, type Column } from "../gdb/table.js";

/** A script's value that has no counterpart in `Value`, such as a function. Only its description can be shown. */
export class Opaque {
  constructor(readonly description: string) {}

  toJSON(): string {
    return this.description;
  }
}

/** A script's function, which a command may call while it runs. */
export class ScriptFunction extends Opaque {
  constructor(
    description: string,
    readonly source: string,
    /** Looks up a number or string that the function captures. Works only for an arrow function written in a call of gdbSelect. */
    readonly variable: (name: string) => Value,
    readonly call: (...args: Value[]) => Value,
    /**
     * Calls the function on `count` rows at once, and gives 1 for each row that it accepts.
     * A function of several parameters gets a row of each table; any other gets one joined row,
     * whose column names end in their table's suffix.
     */
    readonly testRows: (
      count: number,
      suffixes: readonly string[],
      columns: readonly (readonly [table: number, name: string, values: Column["values"]])[],
    ) => ArrayLike<number>,
  ) {
    super(description);
  }
}

export type NumberArray = Float32Array | Float64Array;

export interface ValueRecord {
  readonly [key: string]: Value;
}

/** What commands take and return, in either language. */
export type Value =
  | undefined
  | null
  | boolean
  | number
  | string
  | Table
  | NumberArray
  | Opaque
  | readonly Value[]
  | ValueRecord;

export function isList(value: Value): value is readonly Value[] {
  return Array.isArray(value);
}

export function isNumberArray(value: unknown): value is NumberArray {
  return value instanceof Float32Array || value instanceof Float64Array;
}

export function isRecord(value: Value): value is ValueRecord {
  return (
    typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype
  );
}

/** Replaces each table in a script's value by its latest edited version, or by a note if it was destroyed. */
export function withLatestTables(value: Value, handles: Handles): Value {
  if (isList(value)) return value.map((item) => withLatestTables(item, handles));
  if (isRecord(value)) {
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, withLatestTables(item, handles)]),
    );
  }
  const handle = value instanceof Table ? handles.presentHandle(value) : undefined;
  if (handle === undefined) return value;
  return handles.find(handle)
    ? handles.table(handle)
    : new Opaque(`[table ${handle}, which is gone]`);
}

/** Arrays of numbers become lists, tables their rows, and NaN null. */
export function toJson(value: Value): string {
  return JSON.stringify(value ?? null, (_, part: unknown) =>
    isNumberArray(part) ? Array.from(part) : part,
  );
}
