import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { smoothingSpline } from "../../src/math/smoothing-spline.js";
import { pick1D, pick2D } from "../../src/spectrum/maxima.js";
import { wholeBox } from "../../src/spectrum/plane.js";
import { noiseOfSample, rnmrNoise } from "../../src/spectrum/rnmr-noise.js";
import { simulatedAxes, simulatedSpectrum } from "../../src/spectrum/simulate.js";
import { fwhmMeasurer } from "../../src/spectrum/sub-point.js";
import { expectNear, expectRelativelyNear } from "../support/session.js";
import { planeFrom } from "../support/spectra.js";

describe("rNMR's noise", () => {
  it("is half the distance of the hinges over 0.674, ignoring values that are not finite", () => {
    const median = (sorted: number[]) =>
      (sorted[Math.floor((sorted.length - 1) / 2)] + sorted[Math.ceil((sorted.length - 1) / 2)]) /
      2;
    const property = fc.property(
      fc.array(fc.integer({ min: -50, max: 50 }), { minLength: 1, maxLength: 900, size: "max" }),
      (values) => {
        const sorted = values.toSorted((a, b) => a - b);
        const half = Math.ceil(values.length / 2);
        expect(noiseOfSample(Float32Array.from([NaN, ...values, Infinity]))).toEqual({
          sigma: (median(sorted.slice(-half)) - median(sorted.slice(0, half))) / 2 / 0.674,
          zeroOffset: median(sorted),
        });
      },
    );
    fc.assert(property);
  });

  it("samples all of a large spectrum, not its blank start", () => {
    const noisy = simulatedSpectrum({
      axes: simulatedAxes([64, 256, 512], 1),
      peaks: [],
      noise: 7,
      seed: 3,
    });
    expectRelativelyNear(rnmrNoise(noisy).sigma, 7, 0.02);
    const read = (region: any) =>
      noisy.read(region).map((value) => (region[0].start === 0 ? 0 : value));
    expectRelativelyNear(rnmrNoise({ ...noisy, read }).sigma, 7, 0.04);
  });
});

describe("2D picking", () => {
  const pick = (rows: number[][], settings = {}) => {
    const plane = planeFrom(rows);
    return pick2D(
      plane,
      wholeBox(plane),
      { threshold: 1, signs: "both", noiseFilter: 0, ...settings },
      () => {},
    ).map(({ row, column }) => [row, column]);
  };
  const framed = (...rows: number[][]) => [
    [0, 0, 0, 0],
    ...rows.map((row) => [0, ...row, 0]),
    [0, 0, 0, 0],
  ];

  it("gives no peak for the border, and the first of two equal points", () => {
    expect(pick(framed([5, 5], [0, 0]))).toEqual([[1, 1]]);
    expect(
      pick([
        [0, 9, 0],
        [0, 0, 0],
        [0, 0, 0],
      ]),
    ).toEqual([]);
    expect(pick(framed([5, 0], [0, 5]))).toEqual([[1, 1]]);
    expect(pick(framed([0, 5], [5, 0]))).toEqual([[1, 2]]);
  });

  it("compares magnitudes only when both signs are shown", () => {
    expect(pick(framed([5, -7], [0, 0]))).toEqual([[1, 2]]);
    expect(pick(framed([5, -7], [0, 0]), { signs: "positive" })).toEqual([[1, 1]]);
  });

  it("finds peaks where bands of a large plane meet", () => {
    const axes = simulatedAxes([2100, 1026], 1);
    const values = new Float32Array(2100 * 1026);
    const places = [2050, 2049, 2048, 2047].map((row, index) => [row, 10 + 10 * index]);
    for (const [row, column] of places) values[row * 1026 + column] = 9;
    const plane = {
      w1: axes[0],
      w2: axes[1],
      read: (rows: any) => values.subarray(rows.start * 1026, (rows.start + rows.count) * 1026),
    };
    expect(
      pick2D(plane, wholeBox(plane), { threshold: 1, signs: "both", noiseFilter: 0 }, () => {}).map(
        ({ row, column }) => [row, column],
      ),
    ).toEqual(places);
  });
});

it("1D picking reaches the second point, unlike rNMR", () => {
  const plane = planeFrom([[0, 5, 0, 0, 0, 0, -6, 0]]);
  expect(
    pick1D(plane, wholeBox(plane).columns, { threshold: 5, noiseFilter: 0, granularity: 2 }).map(
      ({ height }) => height,
    ),
  ).toEqual([5, -6]);
});

describe("the smoothing spline", () => {
  it("keeps a straight line", () => {
    smoothingSpline(
      Array.from({ length: 5000 }, (_, at) => 3 - at / 100),
      5,
    ).forEach((value, at) => expectNear(value, 3 - at / 100, 1e-5));
  });

  it("has the degrees of freedom asked for", () => {
    const ownWeight = (point: number) =>
      smoothingSpline(
        Array.from({ length: 12 }, (_, at) => Number(at === point)),
        5,
      )[point];
    expectNear(
      Array.from({ length: 12 }, (_, point) => ownWeight(point)).reduce((a, b) => a + b),
      5,
      1e-3,
    );
  });
});

it.each([-0.4, 0, 0.4])(
  "a line %d points off the grid has its width, although one side runs into a neighbour",
  (offset) => {
    // A parabolic top on straight flanks, which interpolation follows exactly.
    const shape = (distance: number) => Math.min(1 - (distance / 8) ** 2, 0.5 + (4 - distance) / 5);
    const line = (point: number) => shape(Math.abs(point - 20 - offset));
    const values = Array.from({ length: 40 }, (_, point) => (point > 22 ? 2 : line(point)));
    const { columns } = fwhmMeasurer(planeFrom([values]))({ row: 0, column: 20, height: 1 });
    expectNear(columns, 8, 1e-4);
  },
);
