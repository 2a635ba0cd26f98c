import { range } from "d3-array";
import fc from "fast-check";
import { expect, it } from "vitest";
import {
  disk,
  labelComponents,
  morphologicalClosing,
  rectangle,
} from "../../../../../src/commands/fitting/clusters/math/morphology.js";
import { otsuThreshold } from "../../../../../src/commands/fitting/clusters/math/otsu.js";

it("closes a mask as the definition does, point by point", () => {
  const side = fc.integer({ min: 1, max: 6 });
  const element = fc.oneof(
    side.map(disk),
    fc.tuple(side, side).map(([rows, columns]) => rectangle(rows, columns)),
  );
  const size = { x: 13, y: 9 };
  const mask = fc
    .array(fc.nat(7), { minLength: 117, maxLength: 117 })
    .map((draws) => Uint8Array.from(draws, (draw) => +(draw === 3)));
  fc.assert(
    fc.property(mask, element, (marks, rows) => {
      const offsets = rows.flatMap(({ dy, left, right }) =>
        range(left, right + 1).map((dx) => [dx, dy]),
      );
      const around = (values: Uint8Array, at: number, sign: number) =>
        offsets
          .map(([dx, dy]) => [(at % size.x) + sign * dx, Math.floor(at / size.x) + sign * dy])
          .filter(([x, y]) => x >= 0 && x < size.x && y >= 0 && y < size.y)
          .map(([x, y]) => values[y * size.x + x]);
      const dilated = marks.map((_, at) => +around(marks, at, -1).includes(1));
      expect(morphologicalClosing(marks, size, rows)).toEqual(
        dilated.map((_, at) => +!around(dilated, at, 1).includes(0)),
      );
    }),
    { seed: 1, numRuns: 60 },
  );
});

it("numbers regions by their first point, and joins none across a corner or an edge", () => {
  const grid = (...rows: string[]) => [...rows.join("")].map(Number);
  const labels = labelComponents(Uint8Array.from(grid("01011", "10101", "11101")), { x: 5, y: 3 });
  expect([...labels]).toEqual(grid("01022", "30302", "33302"));
});

it("splits two levels, ignores what is not finite, and copes with constant data", () => {
  expect(otsuThreshold(Float32Array.of(0, 1, 2, 250, 256, NaN, Infinity))).toBe(2.5);
  expect(otsuThreshold(Float32Array.of(-3, -3))).toBe(3);
  expect(otsuThreshold(Float32Array.of(NaN))).toBe(0);
});
