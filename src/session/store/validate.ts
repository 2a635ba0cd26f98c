import type { core } from "zod/mini";
import { truncate } from "../../base/text.js";
import { isPlainRecord } from "./graph.js";
import { Packed } from "./schema/packed.js";
import type { Schema } from "./schema/values.js";
import { Damaged } from "./versions.js";

/** The path to the first fault. Of a union's alternatives, the one that fitted furthest is taken as meant. */
function pathToFault([issue]: readonly core.$ZodIssue[]): PropertyKey[] {
  const inner = issue.code === "invalid_union" ? issue.errors.map(pathToFault) : [];
  return [...issue.path, ...(inner.sort((a, b) => b.length - a.length).at(0) ?? [])];
}

function describe(value: unknown): string {
  if (typeof value === "string") return truncate(JSON.stringify(value), 40);
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Packed) return `this ${value.kind}`;
  if (Array.isArray(value)) return "this list";
  return `this ${isPlainRecord(value) ? "record" : value.constructor.name}`;
}

/** A copy of `value` without the keys that the schema lacks. `name` is what a message calls the value. */
export function validated<T>(schema: Schema<T>, value: unknown, name: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  let [place, found] = [name, value];
  for (const key of pathToFault(result.error.issues)) {
    place += typeof key === "number" ? `[${key}]` : `.${String(key)}`;
    found = (found as Record<PropertyKey, unknown>)[key];
  }
  throw new Damaged(
    found === undefined ? `${place} is missing` : `${place} cannot be ${describe(found)}`,
  );
}
