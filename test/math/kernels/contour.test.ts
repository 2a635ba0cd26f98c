import fc from "fast-check";
import { expect, it } from "vitest";
import * as scalarContour from "../../../scripts/bench/scalar/contour.js";
import { ignoreProgress } from "../../../src/base/progress.js";
import { contourLines } from "../../../src/render/contours/contour.js";
import { expectAlike, noises, SEEDED } from "./inputs.js";

it("traces the same contours on grids that end anywhere in a tile", () => {
  const sides = fc.oneof(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 15, max: 50 }));
  // Few tiles reach the highest of these.
  const lowest = fc.constantFrom(0.3, 2, 3.2);
  const property = fc.property(
    sides,
    sides,
    noises,
    lowest,
    fc.constantFrom(1, -1),
    (rows, columns, noise, level, sign) => {
      const grid = { rows, columns, values: Float32Array.from(noise(rows * columns)) };
      const levels = [level, 1.2 * level, 2 * level];
      const found = contourLines(grid, sign, levels, ignoreProgress);
      const wanted = scalarContour.contourLines(grid, sign, levels);
      expect(found.ends).toEqual(wanted.ends);
      expectAlike(found.coordinates, wanted.coordinates, 0);
    },
  );
  fc.assert(property, SEEDED);
});
