import type { Handles } from "../gdb/handles.js";
import { Table, type Column } from "../gdb/table.js";

/** Something of a script's own, such as a function, of which only a description can be shown. */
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
    /** A number or text in its scope, if it is an arrow function written in a call of gdbSelect. */
    readonly variable: (name: string) => Value,
    readonly call: (...args: Value[]) => Value,
    /**
     * Calls it on `count` rows at once, and gives 1 for each that it accepts. A function of several
     * parameters gets a row of each table; any other gets one row, whose names have their suffixes.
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

/** A script's variables hold tables as they were. This has them as they are, and says of one that it is gone. */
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
