import { range } from "d3-array";
import fc from "fast-check";
import { expect, it } from "vitest";
import { fftPlan } from "../../../scripts/bench/scalar/fft.js";
import * as scalarShapes from "../../../scripts/bench/scalar/lineshapes.js";
import * as scalarPhasing from "../../../scripts/bench/scalar/phasing.js";
import * as scalarSums from "../../../scripts/bench/scalar/sums.js";
import { copyOf } from "../../../src/math/complex.js";
import { fftInPlace } from "../../../src/math/fft.js";
import { VOIGT } from "../../../src/math/lineshapes/lineshapes.js";
import { fillLongGram } from "../../../src/math/solver/long-rows.js";
import { PhasingPasses } from "../../../src/process/phasing/passes.js";
import { Adder } from "../../../src/spectrum/adder.js";
import { expectAlike, lengths, noises, SEEDED } from "./inputs.js";

const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
const spectra = fc.tuple(lengths, noises).map(([length, noise]) => {
  const values = noise(2 * length);
  return { re: values.slice(0, length), im: values.slice(length) };
});

it("adds rows of any length and alignment, and leaves the sums around them alone", () => {
  const adder = new Adder();
  const layout = fc.record({
    rowCount: fc.integer({ min: 1, max: 19 }),
    from: fc.nat(3),
    to: fc.nat(3),
  });
  const property = fc.property(
    lengths,
    noises,
    layout,
    fc.boolean(),
    (length, noise, { rowCount, from, to }, areAlike) => {
      const starts = range(rowCount).map((row) => row * (length + 1));
      const weights = starts.map((_, row) => (areAlike ? -0.7 : row + 0.5));
      adder.values.set(noise(from + rowCount * (length + 1) + 8));
      const wanted = adder.sums.fill(1, 0, to + length + 8).slice(0, to + length + 8);
      scalarSums.addRows(wanted.subarray(to), length, adder.values.subarray(from), starts, weights);
      adder.addRows(to, length, from, starts, weights);
      expectAlike(adder.sums.subarray(0, wanted.length), wanted);

      adder.weights.set(range(length + 8).map(Math.cos));
      expectAlike(
        [adder.dot(from, length)],
        [scalarSums.weightedSum(adder.values, from, length, adder.weights)],
      );
    },
  );
  fc.assert(property, SEEDED);
});

it("multiplies every two rows", () => {
  const property = fc.property(
    lengths,
    noises,
    fc.integer({ min: 1, max: 5 }),
    (length, noise, size) => {
      const values = noise(size * length);
      const rows = range(size).map((row) => values.subarray(row * length, (row + 1) * length));
      const [found, wanted] = [fillLongGram, scalarSums.fillGram].map((fill) => {
        const gram = new Float64Array(size * size);
        fill(rows, gram);
        return gram;
      });
      expectAlike(found, wanted);
    },
  );
  fc.assert(property, SEEDED);
});

it("transforms at any length, and keeps nothing of a NaN for the next transform", () => {
  const property = fc.property(spectra, (spectrum) => {
    const { length } = spectrum.re;
    fftInPlace({ re: new Float64Array(length).fill(NaN), im: new Float64Array(length).fill(NaN) });
    const [found, wanted] = [fftInPlace, fftPlan(length)].map((transform) => {
      const values = copyOf(spectrum);
      transform(values);
      return values;
    });
    // Which part an infinity spoils depends on the order of the products.
    if ([...spectrum.re, ...spectrum.im].every(Number.isFinite))
      expectAlike([...found.re, ...found.im], [...wanted.re, ...wanted.im]);
    else expect(found.re.filter((re, k) => Number.isFinite(re + found.im[k]))).toHaveLength(0);
  });
  fc.assert(property, SEEDED);
});

it("makes the passes of automatic phasing", () => {
  const phases = fc.record({ p0: between(-360, 360), p1: between(-720, 720) });
  const property = fc.property(
    spectra,
    phases,
    fc.integer({ min: 1, max: 5 }),
    (spectrum, phase, width) => {
      const { length } = spectrum.re;
      const passes = new PhasingPasses(length);
      expectAlike(
        passes.areaSums(spectrum, phase, 0.1),
        scalarPhasing.areaSums(spectrum, phase, 0.1),
        1e-9,
      );
      passes.accumulate(spectrum, phase);
      const search = [width, width, length - 2 * width] as const;
      const at = passes.sums.byteOffset;
      expect(passes.kernels.greatestExcess(at, ...search, 2)).toBe(
        scalarPhasing.greatestExcess(passes.sums, ...search, 2),
      );
      expect(passes.kernels.firstExcessAbove(at, ...search, 30)).toBe(
        scalarPhasing.firstExcessAbove(passes.sums, ...search, 30),
      );
    },
  );
  fc.assert(property, SEEDED);
});

it("writes a Voigt line and its derivatives, and nothing beside them", () => {
  const centres = fc.oneof(between(-50, 200), between(-1e4, 1e4), fc.constant(NaN));
  // The kernel takes 512 points at once.
  const counts = fc.oneof(lengths, fc.constantFrom(511, 512, 513, 1025));
  const spans = fc.record({ start: fc.nat(100), count: counts });
  const property = fc.property(
    fc.tuple(centres, between(0.1, 30), between(0, 30)),
    spans,
    (parameters, span) => {
      const [found, wanted] = [VOIGT, scalarShapes.VOIGT].map((shape) => {
        const out = new Float64Array(6 + (shape.parameterCount + 1) * span.count).fill(7);
        shape.evaluate(Float64Array.from(parameters), span, out, 3, true);
        return out;
      });
      expectAlike(found, wanted);
    },
  );
  fc.assert(property, SEEDED);
});

it.each([Infinity, -Infinity])("gives no finite Voigt line for a width of %d", (width) => {
  const out = new Float64Array(12);
  VOIGT.evaluate(Float64Array.of(1, 2, width), { start: 0, count: 3 }, out, 0, true);
  expect(out.filter(Number.isFinite)).toHaveLength(0);
});
