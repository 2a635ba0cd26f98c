import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { arrayOf, zeros } from "../../../src/math/complex.js";
import { findPhase } from "../../../src/process/phasing/auto-phase.js";
import { PhasingPasses } from "../../../src/process/phasing/passes.js";
import { CumulativeProfile } from "../../../src/process/phasing/profile.js";
import { expectNear } from "../../support/session.js";
import { dephasedSpectrum, phased, type Scenario } from "../spectra.js";

const SEEDED = { seed: 9, numRuns: 40 };

describe("automatic phasing", () => {
  const usual: Scenario = {
    points: 4096,
    peaks: 6,
    noise: 0.002,
    roll: 0,
    negativeShare: 0,
    p1: 100,
  };
  const phasing = { method: "auto", fitsP1: true } as const;

  it.each<[string, Partial<Scenario>, number]>([
    ["positive peaks", {}, 3],
    ["no noise", { noise: 0 }, 1.5],
    ["both signs", { negativeShare: 0.5 }, 3],
    [
      "both signs on a baseline that rolls by a third of their height",
      { negativeShare: 0.5, roll: 0.3 },
      3,
    ],
    ["one peak on a rolling baseline", { peaks: 1, roll: 0.1 }, 3],
    ["a crowd", { peaks: 40, roll: 0.1, negativeShare: 0.3 }, 3],
    ["a first order of up to 600°", { peaks: 12, roll: 0.1, p1: 600 }, 3],
    ["weak peaks on a flat baseline", { noise: 0.02 }, 15],
  ])("copes with %s, and a second search finds nothing", (_, changes, toleranceDegrees) => {
    for (let seed = 1; seed <= 8; seed++) {
      const { spectrum, errorOf } = dephasedSpectrum(seed, { ...usual, ...changes });
      const found = findPhase(() => [spectrum], phasing);
      // With both signs, either way up is right.
      expect(errorOf(found, changes.negativeShare ? 180 : 360)).toBeLessThan(toleranceDegrees);
      expect(findPhase(() => [phased(spectrum, found)], phasing)).toMatchObject({ p0: 0, p1: 0 });
    }
  });

  it.each([11, 18, 47, 48])("does not take a bend in the baseline for a peak (seed %i)", (seed) => {
    const { spectrum, errorOf } = dephasedSpectrum(seed, {
      ...usual,
      points: 8192,
      peaks: 1,
      roll: 0.1,
    });
    expect(
      errorOf(
        findPhase(() => [spectrum], phasing),
        360,
      ),
    ).toBeLessThan(5);
  });

  it("its kernels agree with plain sums, at odd and very short lengths too", () => {
    const part = fc.double({ min: -100, max: 100, noNaN: true });
    const spectra = fc.array(fc.record({ re: part, im: part }), { minLength: 2, maxLength: 40 });
    fc.assert(
      fc.property(spectra, part, part, (points, p0, p1) => {
        const { length } = points;
        const [spectrum, phase, passes] = [arrayOf(points), { p0, p1 }, new PhasingPasses(length)];
        const { re, im } = phased(spectrum, phase);
        const sumOf = (term: (i: number) => number, end = length) =>
          Array.from({ length: end }, (_, i) => term(i)).reduce((a, b) => a + b, 0);
        const x = (i: number) => i / length - 0.5;
        const size = (i: number) => Math.hypot(re[i], 3);
        const slope = (i: number) => (-re[i] * im[i]) / size(i);
        const bend = (i: number) => ((3 * im[i]) ** 2 / size(i) ** 2 - re[i] ** 2) / size(i);
        const sums = passes.areaSums(spectrum, phase, 3);
        [
          size,
          (i: number) => re[i],
          slope,
          (i: number) => slope(i) * x(i),
          ...[0, 1, 2].map((power) => (i: number) => bend(i) * x(i) ** power),
        ].forEach((term, at) => expectNear(sums[at], sumOf(term), 1e-7));
        const profile = new CumulativeProfile(spectrum, phase, passes);
        expectNear(
          profile.mean(0, length).im,
          sumOf((i) => im[i] / length),
          1e-9,
        );
        const rise = (values: Float64Array, i: number) =>
          values[i] - (values[i - 1] + values[i + 1]) / 2;
        const rises = Array.from(re, (_, i) => Math.hypot(rise(re, i), rise(im, i)) || 0);
        expectNear(profile.greatestProminence(1, 0, length), Math.max(...rises), 1e-9);
        const first = rises.findIndex((one) => one > 33.3);
        expect(profile.firstProminent(1, 0, 33.3)).toBe(first < 0 ? length : first);
      }),
      SEEDED,
    );
  });

  it("gives finite angles for any finite data", () => {
    const value = fc.oneof(
      fc.constantFrom(0, 1, -1),
      fc.float({ noNaN: true, noDefaultInfinity: true }),
    );
    fc.assert(
      fc.property(
        fc.array(fc.record({ re: value, im: value }), {
          minLength: 2,
          maxLength: 200,
          size: "max",
        }),
        (points) => {
          for (const method of ["auto", "area", "peaks"] as const) {
            const request = { method, fitsP1: true, mayHaveSolvent: true };
            const { p0, p1, errors } = findPhase(() => [arrayOf(points)], request);
            for (const error of Object.values(errors)) expect(error).toSatisfy(Number.isFinite);
            expect(p0 + p1).toSatisfy(Number.isFinite);
          }
        },
      ),
      SEEDED,
    );
    expect(findPhase(() => [zeros(512)], phasing)).toMatchObject({
      p0: 0,
      p1: 0,
      status: "phase unknown",
    });
  });
});
