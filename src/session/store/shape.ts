import { truncate } from "../../base/text.js";
import { Table } from "../../gdb/table.js";
import { LoadedSpectrum } from "../loaded-spectrum.js";
import { Damaged, isPlainRecord } from "./graph.js";
import SHAPES from "./shapes.json" with { type: "json" };

/**
 * A TypeScript type as data. A name is a kind of value (see `kindOf`), `unknown`, or an entry of
 * shapes.json, which scripts/stored-shapes.ts makes from the types themselves.
 */
export type Shape =
  | string
  | { readonly is: string | number | boolean }
  | { readonly oneOf: readonly Shape[] }
  | { readonly list: Shape }
  | { readonly tuple: readonly Shape[] }
  | { readonly set: Shape }
  | { readonly map: readonly Shape[] }
  | { readonly fields: Readonly<Record<string, Shape>>; readonly others?: Shape };

/** Where in a value it departs from its shape. */
interface Misfit {
  readonly way: readonly (string | number)[];
  readonly found: unknown;
}

const shapes = SHAPES as unknown as Readonly<Record<string, Shape>>;

function kindOf(value: unknown): string {
  if (typeof value !== "object") return typeof value;
  if (value === null) return "null";
  if (isPlainRecord(value)) return "realPath" in value ? "FileVersion" : "record";
  if (value instanceof Table) return "Table";
  if (value instanceof LoadedSpectrum) return "LoadedSpectrum";
  return Array.isArray(value) ? "list" : value.constructor.name;
}

function firstMisfit(
  entries: Iterable<readonly [string | number, unknown]>,
  shapeAt: (key: string | number) => Shape,
): Misfit | undefined {
  for (const [key, value] of entries) {
    const inner = misfitOf(value, shapeAt(key));
    if (inner) return { ...inner, way: [key, ...inner.way] };
  }
  return undefined;
}

function misfitOf(value: unknown, shape: Shape): Misfit | undefined {
  const unless = (fits: boolean): Misfit | undefined =>
    fits ? undefined : { way: [], found: value };
  if (typeof shape === "string") {
    return Object.hasOwn(shapes, shape)
      ? misfitOf(value, shapes[shape])
      : unless(shape === "unknown" || shape === kindOf(value));
  }
  if ("is" in shape) return unless(value === shape.is);
  if ("oneOf" in shape) {
    let deepest: Misfit | undefined;
    for (const choice of shape.oneOf) {
      const misfit = misfitOf(value, choice);
      if (!misfit) return undefined;
      if (!deepest || misfit.way.length > deepest.way.length) deepest = misfit;
    }
    return deepest ?? unless(false);
  }
  if ("list" in shape)
    return Array.isArray(value) ? firstMisfit(value.entries(), () => shape.list) : unless(false);
  if ("tuple" in shape) {
    if (!Array.isArray(value) || value.length > shape.tuple.length) return unless(false);
    return firstMisfit(
      shape.tuple.map((_, at) => [at, value[at]]),
      (at) => shape.tuple[Number(at)],
    );
  }
  if ("set" in shape)
    return value instanceof Set ? misfitOf([...value], { list: shape.set }) : unless(false);
  if ("map" in shape) {
    const entries = { list: { tuple: shape.map } };
    return value instanceof Map ? misfitOf([...value], entries) : unless(false);
  }
  if (!isPlainRecord(value)) return unless(false);
  const { fields, others = "unknown" } = shape;
  const keys = new Set([...Object.keys(fields), ...Object.keys(value)]);
  return firstMisfit(
    [...keys].map((key) => [key, value[key]]),
    (key) => (Object.hasOwn(fields, key) ? fields[key] : others),
  );
}

/** `what` names the value in the message. */
export function checkShape<T>(value: unknown, shape: Shape, what: string): asserts value is T {
  const misfit = misfitOf(value, shape);
  if (!misfit) return;
  const { way, found } = misfit;
  const place =
    what + way.map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`)).join("");
  if (found === undefined) throw new Damaged(`${place} is missing`);
  const shown = typeof found === "object" ? `this ${kindOf(found)}` : JSON.stringify(found);
  throw new Damaged(`${place} cannot be ${truncate(shown, 40)}`);
}
