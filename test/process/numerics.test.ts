import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { arrayOf, copyOf, polar, zeros, type ComplexArray } from "../../src/math/complex.js";
import { convolveSymmetric, fftInPlace, inverseFftInPlace } from "../../src/math/fft.js";
import { normalAt } from "../../src/math/random.js";
import { subtractBaseline } from "../../src/process/baseline.js";
import { findPhase } from "../../src/process/phasing/auto-phase.js";
import { PhasingPasses } from "../../src/process/phasing/passes.js";
import { CumulativeProfile } from "../../src/process/phasing/profile.js";
import { filterOfRoots, rootsOfFilter } from "../../src/process/prediction/roots.js";
import { RowCache } from "../../src/process/row-cache.js";
import { storedProcessing } from "../../src/process/stored/index.js";
import { transformInPlace, withoutDelay } from "../../src/process/transform.js";
import { windowWeights } from "../../src/process/windows.js";
import { expectNear } from "../support/session.js";
import { dephasedSpectrum, phased, type Scenario } from "./spectra.js";

const SEEDED = { seed: 9, numRuns: 40 };

function noise(seed: number, length: number): ComplexArray {
  const [re, im] = [0, length].map((first) =>
    new Float64Array(length).map((_, i) => normalAt(seed, first + i)),
  );
  return { re, im };
}

function largestGap(a: ComplexArray, b: ComplexArray) {
  return a.re.reduce(
    (most, re, i) => Math.max(most, Math.hypot(re - b.re[i], a.im[i] - b.im[i])),
    0,
  );
}

function directDft({ re, im }: ComplexArray, k: number) {
  const sum = { re: 0, im: 0 };
  for (let n = 0; n < re.length; n++) {
    const turn = polar(1, (-2 * Math.PI * ((k * n) % re.length)) / re.length);
    sum.re += re[n] * turn.re - im[n] * turn.im;
    sum.im += re[n] * turn.im + im[n] * turn.re;
  }
  return sum;
}

describe("the Fourier transform", () => {
  it("equals the defining sum at any length, and inverts", () => {
    const examples: [number][] = [[1], [2], [3], [4], [8], [12], [128], [192], [256], [257]];
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 300 }), (length) => {
        const original = noise(length, length);
        // Zero filling takes a shorter way.
        if (length % 3 === 1)
          for (const half of [original.re, original.im]) half.fill(0, Math.ceil(length / 2));
        const values = copyOf(original);
        fftInPlace(values);
        expect(
          largestGap(values, arrayOf(Array.from({ length }, (_, k) => directDft(original, k)))),
        ).toBeLessThan(1e-11);
        inverseFftInPlace(values);
        expect(largestGap(values, original)).toBeLessThan(1e-13);
      }),
      { ...SEEDED, examples },
    );
  });

  it.each([31084, 65536, 65537])("stays exact at %i points", (length) => {
    const original = noise(1, length);
    const values = copyOf(original);
    fftInPlace(values);
    for (const k of [0, 1, 12345, length - 1])
      expectNear(values.re[k], directDft(original, k).re, 1e-10);
  });

  it("convolves as the direct sum does", () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 70 }),
        fc.integer({ min: 1, max: 70 }),
        (length, reach) => {
          const [values, lags] = [noise(1, length).re, [...noise(2, reach).re]];
          convolveSymmetric(values, lags).forEach((value, i) =>
            expectNear(
              value,
              values.reduce((sum, other, k) => sum + other * (lags[Math.abs(i - k)] ?? 0), 0),
              1e-12,
            ),
          );
        },
      ),
      SEEDED,
    );
  });

  it("removes a fractional delay exactly, in either sense and at odd lengths", () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 100, max: 200 }),
        fc.double({ min: 1, max: 76, noNaN: true }),
        (length, delay) => {
          const tones = (late: number) =>
            arrayOf(
              Array.from({ length }, (_, n) => {
                const [a, b] = [17, -41].map((cycles) =>
                  polar(1, (2 * Math.PI * cycles * (n - late)) / length),
                );
                return { re: a.re + 2 * b.re, im: a.im + 2 * b.im };
              }),
            );
          for (const sense of [1, -1] as const)
            expect(
              largestGap(
                transformInPlace(tones(delay), sense, delay),
                transformInPlace(tones(0), sense, 0),
              ),
            ).toBeLessThan(1e-10);
          expect(largestGap(withoutDelay(tones(delay), delay), tones(0))).toBeLessThan(1e-11);
        },
      ),
      SEEDED,
    );
  });
});

describe("stored windows follow the vendors' formulas", () => {
  const layout = { axis: { size: 1000, swHz: 500 }, delayPoints: 0 } as any;
  it.each([
    [
      "bruker",
      { WDW: 2, LB: -2, GB: 0.3 },
      (t: number) => Math.exp(2 * Math.PI * t - ((2 * Math.PI) / (2 * 0.3 * 2)) * t * t),
    ],
    ["bruker", { WDW: 3, SSB: 0 }, (t: number) => Math.sin((Math.PI * t) / 2)],
    ["bruker", { WDW: 4, SSB: 2 }, (t: number) => Math.cos((Math.PI * t) / 4) ** 2],
    ["bruker", { WDW: 5, TM1: 0.1, TM2: 0.75 }, (t: number) => Math.min(1, t / 0.2, (2 - t) / 0.5)],
    ["varian", { lb: 2, awc: 0.25 }, (t: number) => Math.exp(-2 * Math.PI * t) + 0.25],
    ["varian", { sa: 100, sas: 10 }, (t: number) => Number(t > 0.019 && t < 0.221)],
    ["varian", { gf: 0.5, gfs: 0.2 }, (t: number) => Math.exp(-(((t - 0.2) / 0.5) ** 2))],
    ["varian", { sb: -2, sbs: -2 }, (t: number) => Math.cos((Math.PI * t) / 4) ** 2],
  ])("%s %o", (vendor, stored, formula) => {
    const [window] = storedProcessing(
      { vendor, stored, fids: [] } as any,
      0,
      layout,
      () => true,
    ).windows!;
    windowWeights(window, 1000, 500, 0).forEach((weight, n) =>
      expectNear(weight, formula(n / 500), 1e-12),
    );
  });
});

describe("the baseline", () => {
  const curve = (i: number) => 3 - 2e-3 * i + 4e-7 * i ** 2 - 1e-10 * i ** 3;

  it("is exact for a polynomial, even at a far higher degree", () => {
    const values = new Float64Array(4000).map((_, i) => curve(i));
    const spans = [0, 2500].map((start) => ({ start, count: 1500 }));
    subtractBaseline(values, { degree: 12, spans });
    expect(Math.max(...values.map(Math.abs))).toBeLessThan(1e-9);
  });

  it.each(["quiet", "clip"] as const)("is found under peaks of both signs: %s", (search) => {
    const rest = (i: number) =>
      50 * Math.exp(-(((i - 900) / 40) ** 2)) -
      30 * Math.exp(-(((i - 2900) / 60) ** 2)) +
      0.1 * normalAt(1, i);
    const values = new Float64Array(4000).map((_, i) => curve(i) + rest(i));
    subtractBaseline(values, { degree: 3, search });
    values.forEach((value, i) => expectNear(value, rest(i), 0.02));
  });
});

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

  it("is typically within 2.5° at the worst of six peaks that are 15 to 50 times the noise", () => {
    const errors = Array.from({ length: 31 }, (_, seed) => {
      const { spectrum, errorOf } = dephasedSpectrum(seed + 1, { ...usual, noise: 0.02 });
      return errorOf(
        findPhase(() => [spectrum], phasing),
        360,
      );
    });
    expect(errors.sort((a, b) => a - b)[15]).toBeLessThan(2.5);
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
            const { p0, p1 } = findPhase(() => [arrayOf(points)], { method, fitsP1: true });
            expect(p0 + p1).toSatisfy(Number.isFinite);
          }
        },
      ),
      SEEDED,
    );
    expect(findPhase(() => [zeros(512)], phasing)).toMatchObject({ p0: 0, p1: 0, peakCount: 0 });
  });
});

it.each([1, 2, 7, 64, 200])(
  "the %i roots of unity are found, and give back their polynomial",
  (order) => {
    const filter = zeros(order);
    filter.re[0] = 1;
    const roots = rootsOfFilter(filter, () => undefined);
    const steps = roots.map(
      (z) => (Math.round((Math.atan2(z.im, z.re) * order) / (2 * Math.PI)) + order) % order,
    );
    expect(new Set(steps).size).toBe(order);
    expect(largestGap(filterOfRoots(roots), filter)).toBeLessThan(1e-11);
  },
);

it("the row cache lets go of the oldest rows", () => {
  const cache = new RowCache(40_000);
  const step = { kind: "real" } as const;
  for (let fid = 0; fid < 5; fid++) cache.put(step, fid, zeros(1000));
  expect([0, 1, 2, 3, 4].filter((fid) => cache.has(step, fid))).toEqual([3, 4]);
  expect(cache.has({ kind: "real" }, 4)).toBe(false);
});
