import { range } from "d3-array";
import { expect, it } from "vitest";
import { Interrupted } from "../../src/base/errors.js";
import { sleep } from "../../src/base/progress.js";
import { FIT_CLUSTER } from "../../src/commands/fitting/clusters/math/fit-cluster.js";
import { maskOf } from "../../src/commands/fitting/clusters/math/mask.js";
import { runInPool } from "../../src/math/pool/pool.js";
import { normalAt } from "../../src/math/random.js";

const peak = { center: { x: 8, y: 8 }, radius: { x: 5, y: 5 }, fwhm: { x: 3, y: 3 } };
const points = maskOf([peak], { x: 16, y: 16 });
const procedure = {
  lineshape: "PV",
  isFrozen: [],
  reach: { x: 2, y: 2 },
  referencePlanes: [0],
  sigmas: [1],
  isJackknifed: false,
};
const jobs: any[] = range(30).map((seed) => ({
  procedure,
  peaks: [peak],
  points,
  values: Float32Array.from({ length: points.count }, (_, at) => normalAt(seed, at)),
}));

/** The caller dawdles over its first item until the threads have reported `wanted` others. */
function withSlowCaller(inputs: any[], wanted: number, settings = {}) {
  const seen = { here: 0, results: 0 };
  const run = (job: any, poll: () => void) => {
    const giveUpMs = Date.now() + 40_000;
    for (seen.here++; seen.results < wanted && Date.now() < giveUpMs; poll()) sleep(5);
    return FIT_CLUSTER.run(job, poll);
  };
  const onResult = () => seen.results++;
  const outputs = runInPool({ ...FIT_CLUSTER, run }, inputs, {
    jobs: 3,
    isLong: true,
    onResult,
    ...settings,
  });
  return { outputs, ...seen };
}

it("gives the same results in the same order from any number of threads", () => {
  const alone = withSlowCaller(jobs, 0, { jobs: 1 });
  const shared = withSlowCaller(jobs, 29);
  expect([alone.here, shared.here, shared.results]).toEqual([30, 1, 30]);
  expect(shared.outputs).toEqual(alone.outputs);
});

it("throws the error of the first item that fails, wherever it ran", () => {
  const broken = jobs
    .with(20, { ...jobs[0], peaks: undefined })
    .with(9, { ...jobs[0], procedure: undefined });
  for (const settings of [{ jobs: 1 }, {}])
    expect(() => withSlowCaller(broken, "jobs" in settings ? 0 : 8, settings)).toThrow(/sigmas/);
});

it("stops when interrupted, and works again afterwards", () => {
  const progress = (fraction: number) => {
    if (fraction > 0) throw new Interrupted();
  };
  expect(() => withSlowCaller(jobs, 29, { progress })).toThrow(Interrupted);
  expect(withSlowCaller(jobs, 29).here).toBe(1);
});
