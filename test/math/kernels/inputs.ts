import fc from "fast-check";
import { expect } from "vitest";
import { normalAt } from "../../../src/math/random.js";

export const SEEDED = { seed: 7, numRuns: 200 };

/** Mostly shorter than a few vectors, where a loop's tail does all the work. */
export const lengths = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 10, max: 140 }));

const flaw = fc.tuple(fc.nat(1e6), fc.constantFrom(NaN, Infinity, -Infinity));

/** Makes normal noise of any length. In some runs a few of its values are not finite. */
export const noises = fc
  .tuple(fc.nat(), fc.oneof(fc.constant([]), fc.array(flaw, { minLength: 1, maxLength: 3 })))
  .map(([seed, flaws]) => (length: number) => {
    const values = new Float64Array(length).map((_, i) => normalAt(seed, i));
    for (const [place, value] of flaws) values[place % length] = value;
    return values;
  });

/** Equal but for the order of rounding, and not finite in the same places. */
export function expectAlike(found: ArrayLike<number>, wanted: ArrayLike<number>, within = 1e-11) {
  expect(found.length).toBe(wanted.length);
  const unlike = Array.from(wanted).findIndex((value, at) =>
    Number.isFinite(value)
      ? !(Math.abs(found[at] - value) <= within * Math.max(1, Math.abs(value)))
      : Number.isFinite(found[at]),
  );
  expect(unlike, `${found[unlike]} against ${wanted[unlike]}`).toBe(-1);
}
