// nmrglue's nested arguments, from JavaScript arrays and from Tcl lists alike.
import { UsageError, UserError } from "../../../base/errors.js";
import { parseDecimal } from "../../../base/numbers.js";
import { truncate } from "../../../base/text.js";
import {
  isList,
  isNumberArray,
  isRecord,
  ScriptFunction,
  toJson,
  type Value,
} from "../../../session/value.js";
import type { TclAccess } from "../../command.js";
import type { Type } from "../../types.js";
import type { ArrayFitSettings, MinMax } from "./math/fit.js";
import type { LineshapeChoice, NdArray } from "./math/model.js";

/**
 * An argument type that takes any value. `NestedReader` checks it, since its messages can name the
 * place inside the value.
 */
export function nested(placeholder: string, typeScript: string): Type<NonNullable<Value>> {
  return { placeholder, typeScript, expectation: "a list", convert: (value) => value ?? undefined };
}

function isNone(value: Value): boolean {
  const isWord = typeof value === "string" && /^(|none|null|na)$/i.test(value);
  return isWord || value === null || value === undefined;
}

function wrongArgument(name: string, expectation: string, value: Value): UsageError {
  const shown = typeof value === "number" ? String(value) : truncate(toJson(value), 40);
  return new UsageError(`${name} must be ${expectation}, not ${shown}`);
}

function numberOf(value: Value, name: string): number {
  const number = typeof value === "string" ? parseDecimal(value) : value;
  if (typeof number === "number" && Number.isFinite(number)) return number;
  throw wrongArgument(name, "a number", value);
}

function ownLineshape(value: Value, name: string): LineshapeChoice {
  const { sim, nparam } = isRecord(value) ? value : { sim: value, nparam: undefined };
  if (!(sim instanceof ScriptFunction))
    throw wrongArgument(name, "a name, a function (length, parameters), or {sim, nparam}", value);
  return {
    sim(length, parameters) {
      const values = sim.call(length, parameters);
      if (isNumberArray(values)) return values;
      if (isList(values) && values.every((item) => typeof item === "number")) return values;
      throw new UserError(`${name} must return an array of numbers`);
    },
    nparam:
      nparam instanceof ScriptFunction
        ? (length) => numberOf(nparam.call(length), `the result of ${name}.nparam`)
        : undefined,
  };
}

export class NestedReader {
  constructor(private readonly tcl: TclAccess) {}

  numbers(value: Value, name: string): number[] {
    return this.list(typeof value === "number" ? [value] : value, name, numberOf);
  }

  params(value: Value): number[][][] {
    return this.list(value, "params", (peak, ofPeak) =>
      this.list(peak, ofPeak, (axis, ofAxis) => this.list(axis, ofAxis, numberOf)),
    );
  }

  lineshapes(value: Value): LineshapeChoice[] {
    return this.list(
      value instanceof ScriptFunction ? [value] : value,
      "lineshapes",
      (item, name) => (typeof item === "string" ? item : ownLineshape(item, name)),
    );
  }

  bounds(value: Value): ArrayFitSettings["bounds"] {
    const ofAxis = (axis: Value, name: string): MinMax[] | null => this.limits(axis, name) ?? null;
    return this.listOrNone(
      value,
      "bounds",
      (peak, name) => this.listOrNone(peak, name, ofAxis) ?? null,
    );
  }

  limits(value: Value, name: string): MinMax[] | undefined {
    const limit = (item: Value, place: string): number | null =>
      isNone(item) ? null : item === Infinity || item === -Infinity ? item : numberOf(item, place);
    return this.listOrNone(
      value,
      name,
      (pair, place) => this.listOrNone(pair, place, limit) ?? null,
    );
  }

  /** `{shape, data}`, or arrays within arrays. True and false count as 1 and 0. */
  array(value: Value, name: string): NdArray {
    if (isRecord(value))
      return {
        shape: this.numbers(value.shape, `${name}.shape`),
        data: this.array(value.data, `${name}.data`).data,
      };
    if (isNumberArray(value)) return { shape: [value.length], data: value };
    const items = this.list(value, name, (item) => item);
    const isInner = (item: Value): boolean =>
      isList(item) || isNumberArray(item) || (typeof item === "string" && /\S\s+\S/.test(item));
    if (!isInner(items[0])) {
      const cell = (item: Value, at: number): number =>
        typeof item === "number" || typeof item === "boolean"
          ? Number(item)
          : numberOf(item, `${name}[${at}]`);
      return { shape: [items.length], data: items.map(cell) };
    }
    const rows = items.map((item, at) => this.array(item, `${name}[${at}]`));
    const odd = rows.findIndex((row) => row.shape.join() !== rows[0].shape.join());
    if (odd >= 0) throw new UsageError(`${name}[${odd}] differs in size from ${name}[0]`);
    return {
      shape: [rows.length, ...rows[0].shape],
      data: rows.flatMap((row) => Array.from(row.data)),
    };
  }

  private list<T>(value: Value, name: string, read: (item: Value, name: string) => T): T[] {
    const items = isNumberArray(value)
      ? [...value]
      : typeof value === "string"
        ? this.tcl.splitList(value)
        : value;
    if (!isList(items)) throw wrongArgument(name, "a list", value);
    return items.map((item, at) => read(item, `${name}[${at}]`));
  }

  private listOrNone<T>(
    value: Value,
    name: string,
    read: (item: Value, name: string) => T,
  ): T[] | undefined {
    return isNone(value) ? undefined : this.list(value, name, read);
  }
}
