import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { sleep } from "../../../../src/base/progress.js";
import { matchByVolume } from "../../../../src/commands/fitting/search/math/assign.js";
import { upperTail } from "../../../../src/commands/fitting/search/math/f-test.js";
import { DecayLine } from "../../../../src/commands/fitting/search/math/lineshape.js";
import { REFIT_SPECTRUM } from "../../../../src/commands/fitting/search/math/refit.js";
import {
  searchPeaks,
  type GroupAttempt,
} from "../../../../src/commands/fitting/search/math/search.js";
import type {
  DecayWindow,
  Dimension,
} from "../../../../src/commands/fitting/search/math/spectra.js";
import { dimensionsOf } from "../../../../src/commands/fitting/search/processing.js";
import {
  amideAxes,
  randomDoublets,
  simulateDecays,
} from "../../../../src/commands/fitting/search/simulate.js";
import { PipeHeader, WORD } from "../../../../src/formats/pipe/header.js";
import { heldSpectrum } from "../../../../src/spectrum/held.js";
import { dimension } from "../../../support/fitnmr.js";
import { expectNear, expectRelativelyNear } from "../../../support/session.js";

const COSINE: DecayWindow = { shape: "sp", off: 0.5, end: 1, power: 1 };
const UNSTATED = { windows: [undefined, undefined], seconds: [undefined, undefined] } as const;
const ignore = () => {};

/** The values at `count` points, then their derivatives by each parameter. */
function evaluate(along: Dimension, parameters: number[], start: number, count = 1) {
  const out = new Float64Array((parameters.length + 1) * count);
  new DecayLine(along, parameters.length === 3).evaluate(
    Float64Array.from(parameters),
    { start, count },
    out,
    0,
  );
  return out;
}

function weight(window: DecayWindow, t: number, seconds: number) {
  if (window.shape === "sp")
    return (
      Math.sin(Math.PI * (window.off + ((window.end - window.off) * t) / seconds)) ** window.power
    );
  return window.shape === "em" ? Math.exp(-Math.PI * window.lbHz * t) : 1;
}

const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
const windows = fc.oneof(
  fc.constant({ shape: "none" }),
  fc.record({ shape: fc.constant("em"), lbHz: between(-4, 20) }),
  fc.record({
    shape: fc.constant("sp"),
    off: between(0, 0.5),
    end: between(0.9, 1),
    power: fc.constantFrom(1, 2),
  }),
) as fc.Arbitrary<DecayWindow>;

describe("the line of a truncated, windowed decay", () => {
  it.each([
    [{ shape: "none" }, 0.01617290983],
    [{ shape: "sp", off: 0.45, end: 0.98, power: 1 }, 0.01649036085],
    [{ shape: "sp", off: 0.45, end: 0.98, power: 2 }, 0.01588912742],
  ] as [DecayWindow, number][])("has FitNMR's value for %o", (window, expected) => {
    expectRelativelyNear(
      evaluate(dimension(window, 0.05), [10 + 7 / 500, 3], 0)[0],
      expected,
      1e-9,
    );
  });

  it("is the integral that defines it, and has its own slopes", () => {
    fc.assert(
      fc.property(
        windows,
        between(0.01, 0.15),
        between(9.8, 10),
        between(0, 20),
        between(0, 12),
        (window, seconds, ppm, r2, j) => {
          const along = dimension(window, seconds);
          const out = evaluate(along, [ppm, r2, j], 0, 20);
          for (const point of [0, 7, 19]) {
            const hz = (10 - point / 100 - ppm) * 500;
            let simpson = 0;
            for (let k = 0, steps = 2000; k <= steps; k++) {
              const t = (k * seconds) / steps;
              const decay =
                Math.exp(-2 * Math.PI * r2 * t) *
                Math.cos(2 * Math.PI * hz * t) *
                Math.cos(Math.PI * j * t);
              simpson +=
                ((k % steps === 0 ? 1 : k % 2 ? 4 : 2) *
                  weight(window, t, seconds) *
                  decay *
                  seconds) /
                steps /
                3;
            }
            expectNear(out[point], simpson, 1e-7 * seconds);
            [2e-6, 1e-3, 1e-3].forEach((step, k) => {
              const at = (by: number) =>
                evaluate(
                  along,
                  [ppm, r2, j].map((value, i) => value + (i === k ? by : 0)),
                  point,
                )[0];
              expectNear(
                2 * step * out[(k + 1) * 20 + point],
                at(step) - at(-step),
                1e-8 * seconds,
              );
            });
          }
        },
      ),
    );
  });

  it.each([
    [0, false],
    [0.5, true],
  ])("folds as a decay does that is first sampled at %d dwell times", (delay, foldsInverted) => {
    const seconds = 0.06;
    const along = dimension(COSINE, seconds, { periodPoints: 200, foldsInverted });
    for (const ppm of [9.99, 10.3, 7.5, 12.6]) {
      const out = evaluate(along, [ppm, 3], 0, 200);
      for (let point = 0; point < 200; point++) {
        let sum = 0;
        for (let t = delay / 1000; t < seconds; t += 1 / 1000)
          sum +=
            (t === 0 ? 0.5 : 1) *
            weight(COSINE, t, seconds) *
            Math.exp(-6 * Math.PI * t) *
            Math.cos(2 * Math.PI * (10 - point / 100 - ppm) * 500 * t);
        expectNear(out[point], sum / 1000, 1e-5);
      }
    }
  });
});

function simulated(sizes: [number, number], count: number) {
  const axes = amideAxes(sizes);
  const peaks = randomDoublets(axes, count, 5);
  const held = simulateDecays(
    { axes, windows: [COSINE, COSINE], peaks, planes: 1, noise: 1000, seed: 5 },
    ignore,
  );
  const dimensions = dimensionsOf("made", heldSpectrum(held), [1, 0], UNSTATED);
  return { held, peaks, spectrum: { name: "made", axes, dimensions, values: held.real } };
}

describe("a header", () => {
  function dimensionsWith(change: (header: PipeHeader) => void, firstOrderDegrees = 0) {
    const { held } = simulated([16, 16], 0);
    const header = new PipeHeader(Buffer.from(held.details!.pipeHeader!));
    change(header);
    const axes = held.axes.map((axis) => ({ ...axis, firstOrderDegrees }));
    return dimensionsOf(
      "a.ft2",
      heldSpectrum({ ...held, axes, details: { pipeHeader: header.bytes } }),
      [1, 0],
      UNSTATED,
    );
  }

  it("takes a digital filter's delay from the direct time alone", () => {
    const [h, n] = dimensionsWith((header) => header.set(WORD.groupDelay, 68));
    expectRelativelyNear(h.seconds, (340 / 5120) * (1 - 68 / 341), 1e-12);
    expectRelativelyNear(n.seconds, 170 / 3072, 1e-12);
  });

  it("inverts folded lines only near 180° of first-order phase", () => {
    expect(
      [0, 160, 175, -180, 360].map((degrees) => dimensionsWith(ignore, degrees)[1].foldsInverted),
    ).toEqual([false, false, true, true, false]);
  });

  it.each([
    [{ windowCode: 3 }, "Lorentz-to-Gauss (GM)"],
    [{ windowQ3: 3 }, "SP 0.5 1 3"],
    [{ windowCode: 42 }, "code 42"],
  ])("with the window %o is refused", (fields, name) => {
    expect(() => dimensionsWith((header) => header.setFields(1, fields))).toThrow(
      `a.ft2: the window of dimension 2 (15N), ${name}, has no lineshape`,
    );
  });
});

it("the F distribution's tail is exact far out", () => {
  // With two degrees in the numerator it is (1 + 2F/d)^(−d/2).
  for (const f of [0.5, 30, 1e4])
    expectRelativelyNear(upperTail(f, 2, 25.3), (1 + (2 * f) / 25.3) ** (-25.3 / 2), 1e-6);
});

it("a peak midway between two assignments takes the first, and no peak has a second choice", () => {
  const peak = (h: number, volume: number) =>
    ({ group: 1, ppm: [h, 120], r2Hz: [1, 1], couplingHz: [1, 1], volumes: [volume] }) as const;
  expect(
    matchByVolume(
      [peak(8.25, 1), peak(8.5, -2)],
      [
        [8, 120],
        [9, 120],
      ],
      1,
    ).matches,
  ).toEqual([undefined, 0]);
});

describe("a crowded spectrum", () => {
  const reachPpm = [0.075, 0.75] as const;
  const bounds = { r2BoundsHz: [0.5, 20], couplingBoundsHz: [2, 12] } as const;

  it("refitted in blocks agrees with one fit of all its peaks", () => {
    const { spectrum, peaks } = simulated([200, 128], 48);
    const refit = (blockPeaks: number) =>
      REFIT_SPECTRUM.run(
        {
          spectrum,
          peaks,
          settings: { reachPpm, ...bounds, shiftFactor: 1.5, wantsErrors: false, blockPeaks },
        },
        ignore,
      );
    const [whole, apart] = [refit(Infinity), refit(6)];
    whole.forEach(({ volumes, ppm }, index) => {
      expectRelativelyNear(apart[index].volumes[0], volumes[0], 0.0005);
      expectNear(apart[index].ppm[0], ppm[0], 0.00005);
      expect(apart[index].flags).not.toContain("not converged");
    });
  });

  it("is searched on threads with exactly the result of one", () => {
    const { spectrum } = simulated([256, 160], 40);
    const search = (jobs: number) => {
      const attempts: GroupAttempt[] = [];
      const settings = {
        ...bounds,
        reachPpm,
        alpha: 0.001,
        r2StartHz: 5,
        couplingStartHz: [6, undefined],
        signs: "positive",
        heightCutoff: 4,
        noiseCutoff: 15,
        sigmas: [1000],
        mostAttempts: 100,
        jobs,
      } as const;
      // Groups are grown ahead only in a search that has taken a while.
      searchPeaks(
        [spectrum],
        settings,
        (attempt) => attempts.push(attempt) === 1 && jobs > 1 && sleep(320),
        ignore,
      );
      return attempts;
    };
    const alone = search(1);
    expect(alone.length).toBeGreaterThan(20);
    expect(search(2)).toEqual(alone);
  });
});
