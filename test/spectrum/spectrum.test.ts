import fc from "fast-check";
import { expect, it, vi } from "vitest";
import { indicesIn, splitSlab, wholeSlab } from "../../src/math/slab.js";
import { spanOf } from "../../src/spectrum/axis.js";
import { SlabCache } from "../../src/spectrum/cache.js";
import { nucleusOf } from "../../src/spectrum/nucleus.js";
import { plainAxis, spectrumOf } from "../support/spectra.js";

it("snaps a range to the nearest points, a tie to the lower shift, and clamps it", () => {
  expect(spanOf(plainAxis(10), [8.4, 5.6])).toEqual({ start: 2, count: 3 });
  expect(spanOf(plainAxis(10), [8.5, 5.5])).toEqual({ start: 2, count: 4 });
  expect(spanOf(plainAxis(10), [99, -99])).toEqual({ start: 0, count: 10 });
});

it("cuts a region into bands that join in row-major order", () => {
  const property = fc.property(
    fc.array(fc.integer({ min: 1, max: 6 }), { minLength: 1, maxLength: 4 }),
    fc.integer({ min: 1, max: 50 }),
    (shape, most) => {
      const bands = splitSlab(wholeSlab(shape), most).map((band) => [...indicesIn(band)]);
      expect(bands.flat()).toEqual([...indicesIn(wholeSlab(shape))]);
      for (const band of bands)
        expect(band.length).toBeLessThanOrEqual(Math.max(most, shape.at(-1)!));
    },
  );
  fc.assert(property);
});

it("caches the regions used last, within its size", () => {
  const spectrum = spectrumOf([3, 1000], new Float32Array(3000));
  const read = vi.spyOn(spectrum, "read");
  const cached = new SlabCache(10_000).wrap(spectrum);
  for (const row of [0, 1, 0, 2, 0, 1])
    cached.read([
      { start: row, count: 1 },
      { start: 0, count: 1000 },
    ]);
  expect(read.mock.calls.map(([slab]) => slab[0].start)).toEqual([0, 1, 2, 1]);
});

it.each(
  Object.entries({
    H1: "1H",
    HN: "1H",
    "15Ny": "15N",
    N15: "15N",
    CA: "13C",
    CO: "13C",
    p31: "31P",
    Na23: "23Na",
    "29Si": "29Si",
    ID: undefined,
    F1: undefined,
  }),
)("takes the label %s for %s", (label, nucleus) =>
  expect(nucleusOf(plainAxis(4, label))).toBe(nucleus),
);
