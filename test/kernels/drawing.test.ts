import fc from "fast-check";
import { expect, it } from "vitest";
import * as scalarContour from "../../scripts/bench/scalar/contour.js";
import { ScalarRaster } from "../../scripts/bench/scalar/raster.js";
import * as scalarSimplify from "../../scripts/bench/scalar/simplify.js";
import { unwatched } from "../../src/base/progress.js";
import { contourLines } from "../../src/render/contour.js";
import { SHADES } from "../../src/render/frame.js";
import { PolylineBuilder } from "../../src/render/polylines.js";
import { Raster } from "../../src/render/raster.js";
import { simplified } from "../../src/render/simplify.js";
import { expectAlike, lengths, noises, SEEDED } from "./inputs.js";

const SIZE = { width: 41, height: 23 };
const MAPPING = { xScale: 1.3, xShift: 20, yScale: -0.8, yShift: 11 };

/** Random walks, from specks to lines that leave the frame. */
const walks = fc
  .array(fc.tuple(lengths, noises, fc.constantFrom(0.1, 1, 12)), { minLength: 1, maxLength: 4 })
  .map((all) => {
    const lines = new PolylineBuilder();
    for (const [length, noise, stride] of all) {
      const steps = noise(2 * length);
      const place = [0, 0];
      for (let at = 0; at < steps.length; at++) {
        if (Number.isFinite(steps[at])) steps[at] = place[at % 2] += stride * steps[at];
      }
      lines.addLine(...steps);
    }
    return lines.finish();
  });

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
      const found = contourLines(grid, sign, levels, unwatched);
      const wanted = scalarContour.contourLines(grid, sign, levels);
      expect(found.ends).toEqual(wanted.ends);
      expectAlike(found.coordinates, wanted.coordinates, 0);
    },
  );
  fc.assert(property, SEEDED);
});

it("draws the same pixels", () => {
  const property = fc.property(walks, fc.constantFrom(1, 2.5), (lines, widthPx) => {
    const [own, scalar] = [new Raster(SIZE), new ScalarRaster(SIZE, SHADES)];
    own.lines(lines, MAPPING, SHADES, widthPx);
    scalar.lines(lines, MAPPING, widthPx);
    expectAlike(own.pixels(), scalar.pixels, 0);
  });
  fc.assert(property, SEEDED);
});

it("keeps the same vertices", () => {
  const property = fc.property(walks, (lines) => {
    const found = simplified(lines, MAPPING, 0.7, 2);
    const wanted = scalarSimplify.simplified(lines, MAPPING, 0.7, 2);
    expect(found.ends).toEqual(wanted.ends);
    expectAlike(found.coordinates, wanted.coordinates, 0);
  });
  fc.assert(property, SEEDED);
});
