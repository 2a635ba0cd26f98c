// What the schemas are built from. zod loads with the first schema that is used, so neither
// start-up nor writing pays for it.
import type * as Zod from "zod/mini";
import { lazyPackage, once } from "../../../base/lazy.js";
import { Packed, type PackedKind } from "./packed.js";

const zod = lazyPackage<typeof Zod>("zod/mini");

export type Schema<T = unknown> = Zod.ZodMiniType<T>;

/** The type of the data that a schema of `lazySchema` accepts. */
export type Stored<Lazy extends () => Schema> = Zod.output<ReturnType<Lazy>>;

export function lazySchema<T>(define: (z: typeof Zod) => T): () => T {
  return once(() => define(zod()));
}

/** NaN and the infinities too, which `z.number()` refuses. */
export const number = lazySchema((z) => z.custom<number>((value) => typeof value === "number"));

export const numbers = lazySchema((z) => z.array(number()));

export const strings = lazySchema((z) => z.array(z.string()));

/** `[downfield, upfield]`. */
export const ppmRange = lazySchema((z) => z.tuple([number(), number()]));

/** Consecutive points of an axis, from 0. */
export const span = lazySchema((z) => z.object({ start: number(), count: number() }));

/** By the number of a FID, from 0. Not every FID has an entry. */
export function byFid<T>(entry: Schema<T>): Schema<Record<number, T | undefined>> {
  const z = zod();
  return z.record(z.number(), z.optional(entry));
}

export function packed<Kind extends PackedKind>(kind: Kind): Schema<Packed<Kind>> {
  return zod().custom<Packed<Kind>>((value) => value instanceof Packed && value.kind === kind);
}
