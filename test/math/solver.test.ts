import fc from "fast-check";
import { levenbergMarquardt } from "ml-levenberg-marquardt";
import { inverse, Matrix } from "ml-matrix";
import { describe, expect, it } from "vitest";
import {
  FADDEEVA,
  GAUSSIAN,
  LORENTZIAN,
  numericShape,
  PSEUDO_VOIGT,
  scaleShape,
  VOIGT,
} from "../../src/math/lineshapes/lineshapes.js";
import { normalAt, uniformSequence } from "../../src/math/random.js";
import { indicesIn, wholeSlab } from "../../src/math/slab.js";
import { amplitudeIndex, fitErrors } from "../../src/math/solver/covariance.js";
import { modelValues } from "../../src/math/solver/design.js";
import { pointSet, unionOfBoxes, valuesAt, valuesInBox } from "../../src/math/solver/points.js";
import { isOnBound, type FitProblem } from "../../src/math/solver/problem.js";
import { BoundedQuadratic, gainOf } from "../../src/math/solver/quadratic.js";
import { solve } from "../../src/math/solver/solve.js";
import { expectDerivatives } from "../support/lineshapes.js";
import { expectNear, expectRelativelyNear } from "../support/session.js";

const gauss = (x: number, centre: number, width: number) => 2 ** (-4 * ((x - centre) / width) ** 2);
const lorentz = (x: number, centre: number, width: number) =>
  1 / (1 + 4 * ((x - centre) / width) ** 2);

function line(valueAt: (x: number) => number, shape = GAUSSIAN, size = 60) {
  const sampling = { points: pointSet(wholeSlab([size])), shapes: [shape] };
  return { sampling, values: Float64Array.from({ length: size }, (_, x) => valueAt(x)) };
}

describe("lineshapes", () => {
  it("gives the Faddeeva function of Abramowitz and Stegun's table 7.9 and of its limits", () => {
    const w = new Float64Array(3);
    const faddeeva = (x: number, y: number) =>
      FADDEEVA.evaluate(Float64Array.of(0, y), { start: x, count: 1 }, w, 0, true);
    faddeeva(1, 1);
    expectNear(w[0], 0.304744205256913, 1e-14);
    // w′ = 2i/√π − 2zw.
    expectNear(w[1], 2 * (0.304744205256913 - 0.208218938202832), 1e-14);
    faddeeva(2, 0);
    expectNear(w[0], Math.exp(-4), 1e-14);
    faddeeva(0, 1e7);
    expectRelativelyNear(w[0], 1e-7 / Math.sqrt(Math.PI), 1e-12);
  });

  it.each([
    ["Gaussian", GAUSSIAN, [7.3, 3.1]],
    ["Lorentzian", LORENTZIAN, [7.3, -3.1]],
    ["pseudo-Voigt", PSEUDO_VOIGT, [7.3, 3.1, 0.3]],
    ["Voigt", VOIGT, [7.3, 3.1, 1.2]],
    ["Voigt with negative widths", VOIGT, [7.3, -0.2, -4]],
    ["scale", scaleShape(14), Array.from({ length: 13 }, (_, i) => i / 7)],
  ])("has the derivatives of its values: %s", (_, shape, parameters) => {
    expectDerivatives(shape, parameters);
  });
});

describe("bounded quadratics", () => {
  it("meets the Karush–Kuhn–Tucker conditions", () => {
    fc.assert(
      fc.property(fc.integer({ min: 1, max: 9 }), fc.nat(), (size, seed) => {
        const uniform = uniformSequence(seed);
        const root = Matrix.rand(size + 1, size, { random: () => uniform() - 0.3 });
        const h = Float64Array.from(root.transpose().mmul(root).to1DArray());
        const g = Float64Array.from({ length: size }, () => 2 * uniform() - 1);
        const quadratic = new BoundedQuadratic(size);
        for (let i = 0; i < size; i++) {
          quadratic.lower[i] = [-Infinity, 0, -uniform(), 0.2][Math.floor(4 * uniform())];
          quadratic.upper[i] = [Infinity, 0.2, 0.2 + uniform()][Math.floor(3 * uniform())];
        }
        const x = new Float64Array(size);
        quadratic.minimise(h, g, x);
        x.forEach((value, i) => {
          const downhill = g[i] - x.reduce((sum, other, j) => sum + h[i * size + j] * other, 0);
          expect(value >= quadratic.lower[i] && value <= quadratic.upper[i]).toBe(true);
          if (value > quadratic.lower[i]) expect(downhill).toBeGreaterThan(-1e-7);
          if (value < quadratic.upper[i]) expect(downhill).toBeLessThan(1e-7);
        });
        expect(gainOf(h, g, x)).not.toBeNaN();
      }),
      { seed: 1, numRuns: 400 },
    );
  });
});

describe("the solver", () => {
  it("fits doublets that share widths and a coupling, in two spectra, on a union of boxes", () => {
    const split = (x: number, [centre, width, j]: ArrayLike<number> & Iterable<number>) =>
      (lorentz(x, centre - j / 2, width) + lorentz(x, centre + j / 2, width)) / 2;
    const doublet = numericShape(3, (parameters, { start, count }) =>
      Array.from({ length: count }, (_, i) => split(start + i, parameters)),
    );
    const points = unionOfBoxes([
      [
        { start: 10, count: 12 },
        { start: 100, count: 20 },
      ],
      [
        { start: 16, count: 12 },
        { start: 124, count: 20 },
      ],
    ]);
    expect(points.count).toBe(480);
    const sampling = { points, shapes: [GAUSSIAN, doublet] };
    const dataset = (first: number, second: number) => ({
      sampling,
      values: valuesAt(
        points,
        [...indicesIn(points.box)].map(
          ([y, x]) =>
            first * gauss(y, 15.2, 4) * split(x, [110.4, 3, 5]) +
            second * gauss(y, 21.7, 4) * split(x, [133.1, 3, 5]),
        ),
      ),
    });
    const problem = {
      parameters: [6, 2, 4, 15, 111, 22, 133].map((start) => ({ start })),
      peaks: [3, 5].map((y) => ({
        parameters: [
          [y, 0],
          [y + 1, 1, 2],
        ],
        amplitude: { lower: 0 },
      })),
      datasets: [dataset(10, 7), dataset(3, 0)],
    };
    const fit = solve(problem);
    expect(fit.status).toBe("converged");
    [4, 3, 5, 15.2, 110.4, 21.7, 133.1].forEach((truth, i) =>
      expectNear(fit.parameters[i], truth, 1e-7),
    );
    [10, 7, 3, 0].forEach((truth, i) => expectNear(fit.amplitudes[i >> 1][i & 1], truth, 1e-7));
    modelValues(sampling, problem.peaks, fit.parameters, fit.amplitudes[0]).forEach((value, i) =>
      expectNear(value, problem.datasets[0].values[i], 1e-7),
    );
  });

  it("finds the constrained minimum, and leaves a bound that it starts on", () => {
    const datasets = [line((x) => 5 * gauss(x, 30, 8) + 2 * gauss(x, 36, 4))];
    const withWidth = (width: object) =>
      solve({
        parameters: [{ start: 29 }, { start: 3, ...width }],
        peaks: [{ parameters: [[0, 1]] }],
        datasets,
      });
    const bounded = withWidth({ lower: 3, upper: 7 });
    expect(bounded.parameters[1]).toBe(7);
    expect(isOnBound(7, { lower: 3, upper: 7 })).toBe(true);
    expectRelativelyNear(bounded.rss, withWidth({ start: 7, isFixed: true }).rss, 1e-9);
    expectRelativelyNear(withWidth({ lower: 3, upper: 70 }).rss, withWidth({}).rss, 1e-9);
  });

  it("holds an amplitude at its bound and fits the rest around it", () => {
    const datasets = [line((x) => 5 * gauss(x, 30, 8) - gauss(x, 36, 8))];
    const parameters = [{ start: 29 }, { start: 8 }, { start: 37, isFixed: true }];
    const main = { parameters: [[0, 1]] };
    const other = { parameters: [[2, 1]], amplitude: { lower: 0 } };
    const problem = { parameters, peaks: [main, other], datasets };
    const fit = solve(problem);
    expect(fit.amplitudes[0][1]).toBe(0);
    expectRelativelyNear(fit.rss, solve({ ...problem, peaks: [main] }).rss, 1e-8);
    expect(fitErrors(problem, fit).amplitudes[0][1]).toBeNaN();
  });

  it("gives no error for either of two peaks that cannot be told apart", () => {
    const problem = {
      parameters: [30, 5, 12].map((start) => ({ start, isFixed: true })),
      peaks: [0, 0, 2].map((centre) => ({ parameters: [[centre, 1]] })),
      datasets: [line((x) => gauss(x, 30, 5) + gauss(x, 12, 5) + 0.01 * normalAt(1, x))],
    };
    const errors = fitErrors(problem, solve(problem));
    expect([...errors.amplitudes[0]].map(Number.isNaN)).toEqual([true, true, false]);
    expect([...errors.parameters]).toEqual([0, 0, 0]);
  });

  it("agrees with ml-levenberg-marquardt on overlapped, noisy lines", () => {
    const model =
      ([a, x0, w0, b, x1, w1]: number[]) =>
      (x: number) =>
        a * lorentz(x, x0, w0) + b * lorentz(x, x1, w1);
    const dataset = line((x) => model([9, 26, 6, -4, 32, 4])(x) + normalAt(4, x) / 5, LORENTZIAN);
    const fit = solve({
      parameters: [25, 5, 33, 5].map((start) => ({ start })),
      peaks: [{ parameters: [[0, 1]] }, { parameters: [[2, 3]] }],
      datasets: [dataset],
    });
    const { parameterValues } = levenbergMarquardt(
      { x: [...dataset.values.keys()], y: [...dataset.values] },
      model,
      {
        initialValues: [8, 25, 5, -3, 33, 5],
        centralDifference: true,
        gradientDifference: 1e-5,
        maxIterations: 200,
      },
    );
    const [[a, b], [x0, w0, x1, w1]] = [fit.amplitudes[0], fit.parameters];
    [a, x0, w0, b, x1, w1].forEach((value, i) => expectNear(value, parameterValues[i], 1e-3));
    const theirs = model(parameterValues);
    const theirRss = dataset.values.reduce((sum, y, x) => sum + (y - theirs(x)) ** 2, 0);
    expect(fit.rss).toBeLessThan(theirRss * (1 + 1e-10));
  });

  it("says when it ran out of steps or met NaN", () => {
    const problem = (valueAt: (x: number) => number): FitProblem => ({
      parameters: [{ start: 27 }, { start: 12 }],
      peaks: [{ parameters: [[0, 1]] }],
      datasets: [line(valueAt)],
    });
    const peak = problem((x) => gauss(x, 30, 5));
    expect(solve(peak, { maxIterations: 1 }).status).toBe("out-of-iterations");
    expect(solve(problem((x) => (x === 3 ? NaN : 1))).status).toBe("not-finite");
    expect(solve(problem(() => 0)).status).toBe("converged");
  });

  it("has the covariance of the explicit Jacobian, with weights and correlated noise", () => {
    const box = wholeSlab([9, 11]);
    const all = [...indicesIn(box)];
    const mask = all.map(([y, x]) => Number((x + 2 * y) % 7 !== 0));
    const at = all.filter((_, i) => mask[i]);
    const points = pointSet(box, mask);
    const weights = Float64Array.from(at, ([y, x]) => 1 + (x + y) / 10);
    const model = ([y0, wy, x0, wx, amplitude]: number[]) =>
      at.map(([y, x]) => amplitude * gauss(y, y0, wy) * lorentz(x, x0, wx));
    const values = Float64Array.from(model([4.2, 3, 5.1, 4, 9]), (v, i) => v + normalAt(2, i) / 9);
    expect(valuesAt(points, valuesInBox(points, values))).toEqual(values);
    const problem = {
      parameters: [4, 2, 5, 3].map((start) => ({ start })),
      peaks: [
        {
          parameters: [
            [0, 1],
            [2, 3],
          ],
        },
      ],
      datasets: [{ sampling: { points, shapes: [GAUSSIAN, LORENTZIAN], weights }, values }],
    };
    const fit = solve(problem);
    const best = [...fit.parameters, fit.amplitudes[0][0]];
    const moved = (k: number, by: number) => model(best.with(k, best[k] + by));
    const jacobianT = new Matrix(
      best.map((_, k) =>
        Matrix.sub([moved(k, 1e-5)], [moved(k, -1e-5)])
          .div(2e-5)
          .getRow(0),
      ),
    );
    const weighted = jacobianT.clone().mulRowVector([...weights].map((weight) => weight ** 2));
    const plain = inverse(weighted.mmul(jacobianT.transpose()));
    const correlations = [
      [1, 0.5],
      [1, 0.6, 0.1],
    ];
    const noise = new Matrix(
      at.map((a) =>
        at.map((b) =>
          correlations.reduce((c, lags, axis) => c * (lags[Math.abs(a[axis] - b[axis])] ?? 0), 4),
        ),
      ),
    );
    const influence = plain.mmul(weighted);
    const sandwich = influence.mmul(noise).mmul(influence.transpose());
    const usual = fitErrors(problem, fit);
    const empirical = fitErrors(problem, fit, [{ sigma: 2, correlations }]);
    expect(amplitudeIndex(problem, 0, 0)).toBe(4);
    for (const [i, j] of indicesIn(wholeSlab([5, 5]))) {
      expectNear(usual.covariance(i, j), (plain.get(i, j) * fit.rss) / (at.length - 5), 1e-10);
      expectNear(empirical.covariance(i, j), sandwich.get(i, j), 1e-7);
    }
    const difference = sandwich.get(1, 1) + sandwich.get(4, 4) - 2 * sandwich.get(1, 4);
    const error = empirical.propagate([
      [1, 1],
      [4, -1],
    ]);
    expectRelativelyNear(error, Math.sqrt(difference), 1e-6);
  });
});
