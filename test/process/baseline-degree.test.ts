import { describe, expect, it } from "vitest";
import { normalAt } from "../../src/math/random.js";
import { degreeCalledFor } from "../../src/process/baseline.js";

const POINTS = 16384;
const lorentzian = (x: number, centre: number, width: number) =>
  1 / (1 + ((2 * (x - centre)) / width) ** 2);

/** Sharp lines and noise of σ = 1 on a background, for x from −1 to 1. */
const spectrumOn = (background: (x: number) => number) =>
  Float64Array.from({ length: POINTS }, (_, at) => {
    const x = (2 * at) / POINTS - 1;
    const lines = [-0.3, 0.02, 0.25].map((centre) => 5000 * lorentzian(x, centre, 3e-4));
    return background(x) + lines.reduce((a, b) => a + b) + normalAt(1, at);
  });

describe("the degree of an automatic baseline", () => {
  it.each<[string, number, (x: number) => number]>([
    ["a tilt", 1, (x) => 40 + 20 * x],
    ["a bow that sags", 2, (x) => 50 * x * x],
    ["a bow that rises", 2, (x) => -50 * x * x],
    ["a wave", 3, (x) => 60 * x ** 3],
    ["a cosine", 4, (x) => -300 * Math.cos(2 * x)],
  ])("for %s is %i", (_, degree, background) => {
    expect(degreeCalledFor(spectrumOn(background))).toBe(degree);
  });

  it.each([0.02, 0.1, 0.3])("is 1 under a line that is %f of the spectrum wide", (share) => {
    for (const height of [30, 300, 3000])
      for (const centre of [0, 0.3])
        expect(degreeCalledFor(spectrumOn((x) => height * lorentzian(x, centre, 2 * share)))).toBe(
          1,
        );
  });

  it("is 1 for the tails of a line that is out of phase", () => {
    expect(degreeCalledFor(spectrumOn((x) => (10 * x) / (x * x + 1e-5)))).toBe(1);
  });
});
