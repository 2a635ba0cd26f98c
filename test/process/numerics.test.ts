import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { arrayOf, copyOf, polar, zeros, type ComplexArray } from "../../src/math/complex.js";
import { convolveSymmetric, fftInPlace, inverseFftInPlace } from "../../src/math/fft.js";
import { normalAt } from "../../src/math/random.js";
import { subtractBaseline } from "../../src/process/baseline.js";
import { filterOfRoots, rootsOfFilter } from "../../src/process/prediction/roots.js";
import { RowCache } from "../../src/process/row-cache.js";
import { storedProcessing } from "../../src/process/stored/index.js";
import { transformInPlace, withoutDelay } from "../../src/process/transform.js";
import { windowWeights } from "../../src/process/windows.js";
import { expectNear } from "../support/session.js";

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
