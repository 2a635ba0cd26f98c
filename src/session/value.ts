import type { Table } from "../gdb/table.js";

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
    readonly call: (...args: Value[]) => Value,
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

/** Arrays of numbers become lists, tables their rows, and NaN null. */
export function toJson(value: Value): string {
  return JSON.stringify(value ?? null, (_, part: unknown) =>
    isNumberArray(part) ? Array.from(part) : part,
  );
}
