// A program that imports nmrsh gives and gets the same kinds of values as a macro. They are
// copied both ways, so that it cannot change a session's state behind its back.
import { UserError } from "../base/errors.js";
import type { Handles } from "../gdb/handles.js";
import { cellsOf, Table, type Cell } from "../gdb/table.js";
import { isList, isNumberArray, Opaque, ScriptFunction, type Value } from "../session/value.js";

const MAX_DEPTH = 64;

type Row = Record<string, Cell>;
type Callback = (...args: unknown[]) => unknown;

/** The library's `Table`. With `handles`, it shows the later edits that its session makes. */
export class PublicTable {
  readonly #content: () => Table;

  constructor(table: Table, handles?: Handles) {
    this.#content = () => handles?.latest(table) ?? table;
  }

  static contentOf(table: PublicTable): Table {
    return table.#content();
  }

  get length(): number {
    return this.#content().length;
  }

  get columns(): string[] {
    return this.#content().names;
  }

  column(name: string): Cell[] {
    return cellsOf(this.#content().column(name));
  }

  rows(): Row[] {
    return this.#content().rows();
  }

  [Symbol.iterator](): Iterator<Row> {
    return this.rows()[Symbol.iterator]();
  }

  toJSON(): Row[] {
    return this.rows();
  }

  [Symbol.for("nodejs.util.inspect.custom")](): Row[] {
    return this.rows();
  }
}

/** Copies a value of nmrsh for the calling program. */
export function toPublic(value: Value, handles?: Handles): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Table) return new PublicTable(value, handles);
  if (value instanceof Opaque) return value.description;
  if (isNumberArray(value)) return value.slice();
  if (isList(value)) return value.map((item) => toPublic(item, handles));
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, toPublic(item, handles)]),
  );
}

/** Lets a command call a function of the calling program, such as a `gdbSelect` condition. */
function scriptFunctionOf(callback: Callback, handles?: Handles): ScriptFunction {
  return new ScriptFunction(
    `[function ${callback.name}]`,
    // With no source text, no condition is compiled from the function: it is called for each row.
    "",
    () => undefined,
    (...args) => toInternal(callback(...args.map((arg) => toPublic(arg, handles))), handles),
    (count, suffixes, columns) => {
      const isSeparate = suffixes.length > 1 && callback.length > 1;
      return Uint8Array.from({ length: count }, (_, at) => {
        const rows = (isSeparate ? suffixes : [""]).map((): Row => ({}));
        for (const [table, name, values] of columns) {
          const cell = Number.isNaN(values[at]) ? null : values[at];
          if (isSeparate) rows[table][name] = cell;
          else rows[0][name + suffixes[table]] = cell;
        }
        return callback(...rows) ? 1 : 0;
      });
    },
  );
}

/** Copies a value of the calling program for nmrsh. */
export function toInternal(value: unknown, handles?: Handles, depth = 0): Value {
  if (typeof value === "function") return scriptFunctionOf(value as Callback, handles);
  if (typeof value === "bigint" || typeof value === "symbol") return new Opaque(String(value));
  if (typeof value !== "object" || value === null) return value as Value;
  if (value instanceof PublicTable) return PublicTable.contentOf(value);
  if (value instanceof Date) return value.toJSON();
  if (value instanceof Promise) throw new UserError("a command cannot take a promise", "await it");
  if (value instanceof Float32Array) return value.slice();
  if (ArrayBuffer.isView(value)) return new Float64Array(value as Float64Array);
  if (depth >= MAX_DEPTH) throw new UserError(`a value may be nested at most ${MAX_DEPTH} deep`);
  const inner = (item: unknown): Value => toInternal(item, handles, depth + 1);
  if (Array.isArray(value) || value instanceof Set) return Array.from(value as unknown[], inner);
  const entries =
    value instanceof Map ? [...(value as Map<unknown, unknown>)] : Object.entries(value);
  return Object.fromEntries(entries.map(([key, item]) => [String(key), inner(item)]));
}
