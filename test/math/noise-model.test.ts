import { mean, range, sum } from "d3-array";
import { expect, it } from "vitest";
import { simRegion } from "../../src/commands/fitting/array/math/model.js";
import { measureNoise } from "../../src/math/noise/noise-model.js";
import { uniformSequence } from "../../src/math/random.js";
import { correlatedNoise, correlationOf } from "../support/correlated-noise.js";
import { expectNear } from "../support/session.js";

const SHAPE = [256, 512];

function withPeaks(noise: Float64Array, shape: string, count: number, height: number) {
  const uniform = uniformSequence(5);
  const params = Array.from({ length: count }, () =>
    SHAPE.map((size) => [size * (0.05 + 0.45 * (uniform() + uniform())), 3]),
  );
  const { data } = simRegion(SHAPE, [shape, shape], params, new Array(count).fill(height));
  const boxes = params.map((peak) => peak.map(([at]) => ({ start: Math.floor(at) - 3, count: 8 })));
  return { values: data.map((value, at) => value + 7 + noise[at]), boxes };
}

it.each([
  ["white noise", [1], "g", 0, 0, 0.03],
  ["strong Gaussian peaks", [1, 1], "g", 200, 1000, 0.03],
  // Their ridges reach everywhere, and disturb a fit as slowly varying noise would.
  ["Lorentzian tails", [1, 1], "l", 60, 300, 0.05],
  ["listed peaks near the noise", [1, 3, 3, 1], "g", 300, 3, 0.03],
])("measures σ and the correlation beside %s", (_, kernel, shape, count, height, tolerance) => {
  const { values, boxes } = withPeaks(
    correlatedNoise(256, 512, kernel, 3),
    shape,
    count || 1,
    height,
  );
  const { sigma, correlations } = measureNoise(values, SHAPE, boxes)!;
  expectNear(sigma, 1, 0.03);
  for (const lags of correlations)
    for (let lag = 0; lag < 8; lag++)
      expectNear(lags[lag] ?? 0, correlationOf(kernel, lag), tolerance);
});

it("follows the long correlation of a line-broadened 1D spectrum", () => {
  const kernel = Array.from({ length: 41 }, (_, k) => 1 / (1 + ((k - 20) / 5) ** 2));
  const { sigma, correlations } = measureNoise(correlatedNoise(1, 65536, kernel, 1), [65536])!;
  expectNear(sigma, 1, 0.05);
  expect(correlations).toHaveLength(1);
  for (const lag of [1, 5, 10, 20])
    expectNear(correlations[0][lag], correlationOf(kernel, lag), 0.06);
});

it.each([1, 2, 4])("gives a wide line its full error after an exponential window of %d", (half) => {
  const kernel = range(-40, 41).map((k) => 1 / (1 + (k / half) ** 2));
  const line = range(-30, 31).map((k) => 1 / (1 + (k / (3 * half + 3)) ** 2));
  const varianceOfSum = (correlation: readonly number[]) =>
    sum(line, (a, i) => sum(line, (b, j) => a * b * (correlation[Math.abs(i - j)] ?? 0)));
  const truth = varianceOfSum(range(61).map((lag) => correlationOf(kernel, lag)));
  const errors = range(1, 7).map((seed) => {
    const { sigma, correlations } = measureNoise(correlatedNoise(256, 512, kernel, seed), SHAPE)!;
    return sigma * Math.sqrt(varianceOfSum(correlations[0]) * varianceOfSum(correlations[1]));
  });
  expectNear(mean(errors)! / truth, 1, 0.03);
});

it("ignores blanked and missing data, and finds nothing where there is no noise", () => {
  const values = correlatedNoise(256, 512, [1], 2).fill(0, 0, 512 * 160);
  values[512 * 200] = NaN;
  expectNear(measureNoise(values, SHAPE)!.sigma, 1, 0.03);
  expect(measureNoise(values.fill(0), SHAPE)).toBeUndefined();
});
