import fc from "fast-check";
import { expect, it } from "vitest";
import { writePipe } from "../../src/formats/pipe/write.js";
import { readSpectrum } from "../../src/formats/spectrum-formats.js";
import { writeUcsf } from "../../src/formats/ucsf.js";
import { normalAt } from "../../src/math/random.js";
import { indicesIn, ravel, stridesOf, wholeSlab } from "../../src/math/slab.js";
import { pointToPpm } from "../../src/spectrum/axis.js";
import type { AxisCut, Cut } from "../../src/spectrum/cut.js";
import { cutSpectrum } from "../../src/spectrum/cut-spectrum.js";
import { heldSpectrum } from "../../src/spectrum/held.js";
import { readingAhead } from "../../src/spectrum/read-ahead.js";
import { readExactly, spectrumShape, type Spectrum } from "../../src/spectrum/spectrum.js";
import { expectNear } from "../support/session.js";
import { bytesWritten, fileFrom, plainAxis, spectrumOf } from "../support/spectra.js";

const noise = (length: number) => Float32Array.from({ length }, (_, at) => normalAt(3, at));

function cutValues(source: Spectrum, cut: Cut) {
  const region = cutSpectrum(source, cut, {});
  return readExactly(region, wholeSlab(spectrumShape(region)));
}

/** One value at a time, straight from the definitions. */
function naively(values: Float32Array, shape: number[], { kept, dropped }: Cut) {
  const cuts = [...kept, ...dropped];
  const valueAt = (places: number[], fixed: number[] = []): number => {
    if (fixed.length === places.length) {
      const index = shape.map(() => 0);
      let sign = 1;
      cuts.forEach(({ axis, alternates }, at) => {
        let point = fixed[at];
        for (; point < 0 || point >= shape[axis]; point -= Math.sign(point) * shape[axis])
          if (alternates) sign = -sign;
        index[axis] = point;
      });
      return sign * values[ravel(index, stridesOf(shape))];
    }
    const below = Math.floor(places[fixed.length]);
    const share = places[fixed.length] - below;
    return (
      (1 - share) * valueAt(places, [...fixed, below]) +
      (share && share * valueAt(places, [...fixed, below + 1]))
    );
  };
  const steps = (list: readonly AxisCut[]) => [
    ...indicesIn(wholeSlab(list.map(({ count }) => count))),
  ];
  const weight = dropped.reduce((all, along) => all * along.weight, 1);
  return steps(kept).map((outer) =>
    steps(dropped).reduce(
      (sum, inner) =>
        sum +
        weight *
          valueAt([...outer, ...inner].map((step, at) => cuts[at].first + step * cuts[at].step)),
      0,
    ),
  );
}

const cases = (isWhole: boolean) =>
  fc
    .record({
      axes: fc.array(
        fc.record({
          size: fc.integer({ min: 1, max: 6 }),
          tile: fc.integer({ min: 1, max: 4 }),
          first: fc
            .integer({ min: -32, max: 32 })
            .map((quarters) => (isWhole ? quarters >> 2 : quarters / 4)),
          step: isWhole ? fc.constant(1) : fc.constantFrom(1, 0.75, 1.25),
          count: fc.integer({ min: 1, max: isWhole ? 7 : 4 }),
          alternates: fc.boolean(),
          weight: fc.constantFrom(1, 0.25),
          rank: fc.nat(),
        }),
        { minLength: 1, maxLength: 4 },
      ),
      keptCount: fc.integer({ min: 1, max: 4 }),
      writer: fc.constantFrom(writePipe, writeUcsf),
    })
    .map(({ axes, keptCount, writer }) => {
      const shape = axes.map(({ size }) => size);
      const values = noise(shape.reduce((a, b) => a * b));
      const details = { ucsfTileShape: axes.map(({ tile }) => tile) };
      const source = readSpectrum(
        fileFrom(bytesWritten(writer, { ...spectrumOf(shape, values), details })),
      );
      const cuts = axes.map((along, axis) => ({ ...along, axis })).sort((a, b) => a.rank - b.rank);
      return {
        shape,
        values,
        source,
        cut: { kept: cuts.slice(0, keptCount), dropped: cuts.slice(keptCount) },
      };
    });

it.each([true, false])(
  "a region of a file equals the same slice taken naively (whole points: %s)",
  (isWhole) => {
    fc.assert(
      fc.property(cases(isWhole), ({ shape, values, source, cut }) => {
        const [found, expected] = [cutValues(source, cut), naively(values, shape, cut)];
        expect(found).toHaveLength(expected.length);
        const tolerance = isWhole && cut.dropped.length === 0 ? 0 : 1e-12;
        expect(expected.filter((value, at) => !(Math.abs(found[at] - value) <= tolerance))).toEqual(
          [],
        );
      }),
      { seed: 7, numRuns: 120 },
    );
  },
);

it("any part of a region is that part of the whole, at the shifts of its source", () => {
  fc.assert(
    fc.property(cases(false), fc.nat(), ({ source, cut }, pick) => {
      const region = cutSpectrum(source, cut, {});
      const shape = spectrumShape(region);
      const part = shape.map((size) => ({ start: pick % size, count: size - (pick % size) }));
      const whole = region.read(wholeSlab(shape));
      expect(region.read(part)).toEqual(
        Float32Array.from(indicesIn(part), (index) => whole[ravel(index, stridesOf(shape))]),
      );
      cut.kept.forEach(({ axis, first, step }, at) =>
        expectNear(
          pointToPpm(region.axes[at], 2),
          pointToPpm(source.axes[axis], first + 2 * step),
          1e-9,
        ),
      );
    }),
    { seed: 8, numRuns: 60 },
  );
});

it.each([0, 1, 2])(
  "a projection along axis %i does not depend on the pieces in which it is read",
  (axis) => {
    const shape = [19, 70, 501];
    const real = noise(19 * 70 * 501);
    const cuts = shape.map((count, place) => ({
      axis: place,
      first: 0,
      step: 1,
      count,
      alternates: false,
      weight: 1,
    }));
    const cut = { kept: cuts.filter((_, place) => place !== axis), dropped: [cuts[axis]] };
    const expected = new Float64Array(real.length / shape[axis]);
    const inner = stridesOf(shape)[axis];
    real.forEach(
      (value, at) =>
        (expected[Math.floor(at / inner / shape[axis]) * inner + (at % inner)] += value),
    );
    for (const tileShape of [undefined, [3, 16, 50]]) {
      const source = heldSpectrum({
        axes: shape.map((size) => plainAxis(size)),
        real,
        details: { tileShape },
      });
      expect(
        cutValues(source, cut).every((value, at) => Math.abs(value - expected[at]) < 1e-11),
      ).toBe(true);
    }
  },
);

it("a strip reads little more of a file than it holds", () => {
  const shape = [16, 16, 1024];
  const file = fileFrom(
    bytesWritten(
      writePipe,
      heldSpectrum({ axes: shape.map((size) => plainAxis(size)), real: noise(2 ** 18) }),
    ),
  );
  let bytesRead = 0;
  const use = (reader: any) =>
    file.use((readAt) =>
      reader((target: Uint8Array, at: number) => {
        bytesRead += target.length;
        readAt(target, at);
      }),
    );
  const source = readSpectrum({ ...file, use } as typeof file);
  const along = (axis: number, first: number, count: number) => ({
    axis,
    first,
    count,
    step: 1,
    alternates: false,
    weight: 1,
  });
  bytesRead = 0;
  cutValues(source, { kept: [along(0, 0, 16), along(2, 700, 25)], dropped: [along(1, 3, 3)] });
  expect(bytesRead).toBe(4 * 16 * 25 * 3);
});

it("a region larger than one adder holds, turned and cut again, has every value in its place", () => {
  const [rows, columns] = [2100, 2051];
  const real = Float32Array.from({ length: rows * columns }, (_, at) => at);
  const whole = (axis: number, count: number) => ({
    axis,
    first: 0,
    step: 1,
    count,
    alternates: false,
  });
  const turn = (source: Spectrum) =>
    cutSpectrum(
      source,
      { kept: [1, 0].map((axis) => whole(axis, source.axes[axis].size)), dropped: [] },
      {},
    );
  const back = turn(turn(heldSpectrum({ axes: [plainAxis(rows), plainAxis(columns)], real })));
  expect(back.read(wholeSlab([rows, columns])).every((value, at) => value === at)).toBe(true);
});

it("reading ahead gives the same bands from fewer reads", () => {
  const source = spectrumOf([7, 2, 3], noise(42));
  let reads = 0;
  const read: Spectrum["read"] = (slab) => {
    reads++;
    return source.read(slab);
  };
  const ahead = readingAhead({ ...source, read }, 20);
  for (const [slice, row] of indicesIn(wholeSlab([7, 2]))) {
    const band = [
      { start: slice, count: 1 },
      { start: row, count: 1 },
      { start: 0, count: 3 },
    ];
    expect(ahead.read(band)).toEqual(source.read(band));
  }
  expect(reads).toBe(3);
});
