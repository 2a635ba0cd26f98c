import fc from "fast-check";
import { expect, it } from "vitest";
import { findMaxima } from "../../src/math/maxima.js";

const traces = fc.array(fc.integer({ min: 0, max: 6 }), { minLength: 3, maxLength: 40 });
const POSITIVE = { above: 0, below: -Infinity };

/** Runs of equal values with lower ones on both sides, and their prominence by its definition. */
function tops(values: number[]) {
  return values.flatMap((height, first) => {
    let last = first;
    while (values[last + 1] === height) last++;
    if (!(values[first - 1] < height && values[last + 1] < height)) return [];
    // Of two equal tops, the first counts as the higher.
    const left = values.findLastIndex((value, at) => at < first && value >= height);
    const right = values.findIndex((value, at) => at > last && value > height);
    const col = Math.max(
      left < 0 ? -Infinity : Math.min(...values.slice(left, first)),
      right < 0 ? -Infinity : Math.min(...values.slice(last, right)),
    );
    return { at: Math.floor((first + last) / 2), prominence: height - col };
  });
}

it("finds the middle of every top of a trace that is prominent enough", () => {
  fc.assert(
    fc.property(traces, fc.integer({ min: 0, max: 4 }), (values, prominence) => {
      expect(
        findMaxima(Float32Array.from(values), [values.length], { ...POSITIVE, prominence }),
      ).toEqual(tops(values).flatMap((top) => (top.prominence >= prominence ? top.at : [])));
    }),
    { numRuns: 500 },
  );
});

it("finds minima where the negated data has maxima, on any number of axes", () => {
  const arrays = fc
    .array(fc.integer({ min: 3, max: 5 }), { minLength: 1, maxLength: 4 })
    .chain((shape) => {
      const size = shape.reduce((a, b) => a * b);
      const values = fc.array(fc.integer({ min: -50, max: 50 }), {
        minLength: size,
        maxLength: size,
      });
      return fc.tuple(fc.constant(shape), values);
    });
  fc.assert(
    fc.property(arrays, ([shape, values]) => {
      const negated = Float32Array.from(values, (value) => -value);
      expect(findMaxima(negated, shape, { above: Infinity, below: 0, prominence: 5 })).toEqual(
        findMaxima(Float32Array.from(values), shape, { ...POSITIVE, prominence: 5 }),
      );
    }),
  );
});

it("finds the peaks of a product of traces at the pairs of their peaks", () => {
  const positive = traces.map((values) => values.map((value) => value + 1));
  fc.assert(
    fc.property(positive, positive, (down, across) => {
      const values = Float32Array.from(down.flatMap((a) => across.map((b) => a * b)));
      expect(findMaxima(values, [down.length, across.length], POSITIVE)).toEqual(
        tops(down).flatMap((row) => tops(across).map(({ at }) => row.at * across.length + at)),
      );
    }),
  );
});
