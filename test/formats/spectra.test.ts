import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { UserError } from "../../src/base/errors.js";
import { writePipe } from "../../src/formats/pipe/write.js";
import { readSpectrum } from "../../src/formats/spectrum-formats.js";
import { writeSpectrumText } from "../../src/formats/spectrum-text/write.js";
import { writeUcsf } from "../../src/formats/ucsf.js";
import { wholeSlab } from "../../src/math/slab.js";
import { fullRange } from "../../src/spectrum/axis.js";
import { rnmrNoise } from "../../src/spectrum/rnmr-noise.js";
import { bytesWritten, fileFrom, spectrumOf } from "../support/spectra.js";

const counting = (shape: number[]) =>
  spectrumOf(
    shape,
    Float32Array.from({ length: shape.reduce((a, b) => a * b) }, (_, at) => at + 1),
  );
const WRITERS = [
  ["NMRPipe", writePipe],
  ["UCSF", writeUcsf],
] as const;

const anySlab = (sizes: fc.Arbitrary<number[]>) =>
  sizes.chain((shape) =>
    fc.record({
      shape: fc.constant(shape),
      tiles: fc.tuple(...shape.map((size) => fc.integer({ min: 1, max: size + 2 }))),
      slab: fc.tuple(
        ...shape.map((size) =>
          fc.nat(size - 1).chain((start) =>
            fc.record({
              start: fc.constant(start),
              count: fc.integer({ min: 1, max: size - start }),
            }),
          ),
        ),
      ),
    }),
  );

describe.each(WRITERS)("%s", (_, writer) => {
  const small = fc.array(fc.integer({ min: 2, max: 9 }), { minLength: 1, maxLength: 4 });
  // Rows so long that a region is read piece by piece.
  const wide = fc.tuple(fc.integer({ min: 2, max: 4 }), fc.integer({ min: 2100, max: 5000 }));

  it.each([
    ["small", small, 150],
    ["wide", wide, 15],
  ] as const)(
    "any region of %s data is the same slice of what was written",
    (_, sizes, numRuns) => {
      const property = fc.property(anySlab(sizes), ({ shape, tiles, slab }) => {
        const original = counting(shape);
        const read = readSpectrum(
          fileFrom(bytesWritten(writer, { ...original, details: { ucsfTileShape: tiles } })),
        );
        expect(read.axes).toEqual(original.axes);
        expect(
          Buffer.from(read.read(slab).buffer).equals(Buffer.from(original.read(slab).buffer)),
        ).toBe(true);
      });
      fc.assert(property, { numRuns });
    },
  );

  it("is refused wherever it is cut off", () => {
    const bytes = bytesWritten(writer, counting([3, 4, 5]));
    for (let length = 0; length < bytes.length; length++) {
      expect(() => readSpectrum(fileFrom(bytes.subarray(0, length), "cut.dat"))).toThrow(
        /^cannot open cut.dat: it is (empty|too short|cut off)/,
      );
    }
  });

  it("with any header byte changed, is read or refused with a reason", () => {
    const bytes = bytesWritten(writer, counting([3, 4, 5]));
    const property = fc.property(fc.nat(bytes.length - 241), fc.nat(255), (position, byte) => {
      const changed = Buffer.from(bytes).fill(byte, position, position + 1);
      try {
        const spectrum = readSpectrum(fileFrom(changed, "odd.dat"));
        expect(
          spectrum.read(wholeSlab(spectrum.axes.map((axis) => axis.size))).length,
        ).toBeLessThanOrEqual(60);
      } catch (error: any) {
        expect(error).toBeInstanceOf(UserError);
        expect(error.message).toContain("odd.dat");
      }
    });
    fc.assert(property, { numRuns: 2000 });
  });
});

describe("NMRPipe headers", () => {
  const edited = (shape: number[], words: Record<number, number>) => {
    const bytes = bytesWritten(writePipe, counting(shape));
    for (const [word, value] of Object.entries(words)) bytes.writeFloatLE(value, 4 * Number(word));
    return fileFrom(bytes, "a.ft2");
  };

  it("says how much data is claimed and how much there is", () => {
    expect(() => readSpectrum(edited([4, 8], { 219: 2 ** 24 }))).toThrow(
      "cannot open a.ft2: it is cut off: its header describes 16777216 × 8 points in 536872960 bytes, but the file has 2176",
    );
    expect(() => readSpectrum(edited([4, 8], { 219: 3 }))).toThrow("it is too long");
  });

  it("believes the file's length over wrong flags", () => {
    expect(
      readSpectrum(edited([4, 8], { 55: 0, 56: 0 })).axes.map((axis) => [
        axis.size,
        axis.imaginary,
      ]),
    ).toEqual([
      [4, "none"],
      [8, "none"],
    ]);
    expect(readSpectrum(edited([2, 4, 8], { 57: 0 })).axes).toHaveLength(3);
    expect(readSpectrum(edited([4, 8], { 106: 0, 51: 0, 54: 0 })).axes).toHaveLength(2);
  });

  it("keeps words that it does not understand", () => {
    expect(
      bytesWritten(writePipe, readSpectrum(edited([4, 8], { 413: 1, 415: 0.5 }))).readFloatLE(
        4 * 415,
      ),
    ).toBe(0.5);
  });
});

describe("UCSF headers", () => {
  const plain = () => bytesWritten(writeUcsf, counting([4, 8]));

  it("reads little-endian files", () => {
    const bytes = plain();
    for (const axis of [180, 308]) bytes.subarray(axis + 8, axis + 44).swap32();
    bytes.subarray(436).swap32();
    const spectrum = readSpectrum(fileFrom(bytes));
    expect(spectrum.axes).toEqual(counting([4, 8]).axes);
    expect([
      ...spectrum.read([
        { start: 1, count: 1 },
        { start: 0, count: 2 },
      ]),
    ]).toEqual([9, 10]);
  });

  it("takes rNMR's stored noise", () => {
    const bytes = plain();
    bytes.write("noiseEst\0", 14);
    bytes.writeFloatBE(2.5, 23);
    expect(rnmrNoise(readSpectrum(fileFrom(bytes))).sigma).toBe(2.5);
  });

  it.each([
    ["takes rNMR's exact ends", 0.75, 8.25, [8.25, 0.75]],
    ["ignores Sparky's phases in their place", 45, -90, [8, 1]],
  ])("%s", (_, atByte32, atByte36, range) => {
    const bytes = plain();
    bytes.writeFloatBE(atByte32, 308 + 32);
    bytes.writeFloatBE(atByte36, 308 + 36);
    fullRange(readSpectrum(fileFrom(bytes)).axes[1]).forEach((ppm, end) =>
      expect(ppm).toBeCloseTo(range[end], 12),
    );
  });
});

it("writes text as w2, w1 and intensity", () => {
  expect(bytesWritten(writeSpectrumText, counting([2, 2])).toString()).toBe(
    "2\t2\t1\n1\t2\t2\n2\t1\t3\n1\t1\t4\n",
  );
});
