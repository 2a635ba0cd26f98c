import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { once } from "../../src/base/lazy.js";
import { dataPath, describeWithData } from "../support/environment.js";
import { expectNear, expectRelativelyNear, startSession } from "../support/session.js";

const cases = once(() => JSON.parse(readFileSync(dataPath("fit-region/cases.json"), "utf8")));
const WITHOUT_ERRORS = ["1d-bounds-active", "1d-ampbound-active", "1d-s"];

describeWithData("fitRegion against nmrglue", () => {
  it("reproduces all recorded fits", async () => {
    const { call } = await startSession();
    expect(cases().fits).toHaveLength(26);
    for (const { id, region, lineshapes, params, amps, expected, ...rest } of cases().fits) {
      const { shape, data } = cases().regions[region];
      const { bounds, ampbounds, wmask } = rest;
      const options = { bounds, ampbounds, wmask, error_flag: true };
      const fit = call("fitRegion", { shape, data }, lineshapes, params, amps, options);
      const values = [fit.params, fit.amps].flat(3);
      [expected.params, expected.amps]
        .flat(3)
        .forEach((value, i) =>
          expectNear(values[i], value, 1e-3 * Math.max(1, Math.abs(value)), id),
        );
      expect(fit.ier, id).toBe(1);
      expect(fit.rss, id).toBeLessThanOrEqual(expected.rss * (1 + 1e-6) + 1e-12);
      expect(fit.on_bound.length, id).toBe(id.endsWith("-active") ? 1 : 0);
      const errors = [fit.param_err, fit.amp_err].flat(3);
      expect(errors.includes(null), id).toBe(WITHOUT_ERRORS.includes(id));
      if (WITHOUT_ERRORS.includes(id)) continue;
      const used = wmask ? wmask.filter(Boolean).length : data.length;
      const growth = Math.sqrt((data.length - values.length) / (used - values.length));
      [expected.param_err, expected.amp_err]
        .flat(3)
        .forEach((error, i) => expectRelativelyNear(errors[i], growth * error, 1e-2, id));
    }
  });

  it("reproduces the recorded simulations", async () => {
    const { call } = await startSession();
    for (const { shape, lineshapes, params, amps, values } of cases().simulations) {
      const { data } = call("simRegion", shape, lineshapes, params, amps);
      expect(data).toHaveLength(values.length);
      values.forEach((value, i) => expectNear(data[i], value, 1e-9, lineshapes.join()));
    }
  });

  it("gets right what nmrglue gets wrong", async () => {
    const { call, heard } = await startSession();
    const fit = (options: object, name = "g", start = [29, 5]) =>
      call("fitRegion", cases().regions["1d_g"].data, [name], [[start]], [80], options);
    const best = cases().fits[0].expected.params[0][0][1];
    for (const width of [
      [6, 9],
      [5, 9],
      [5, null],
    ])
      expectNear(fit({ bounds: [[[null, width]]] }).params[0][0][1], best, 1e-4);
    const fixed = fit({ bounds: [[[null, [5, 5]]]], errorFlag: true });
    expectNear(fixed.amps[0], 111.9848, 1e-3);
    expect([fixed.params[0][0][1], fixed.param_err[0][0][1], fixed.on_bound]).toEqual([5, 0, []]);
    expect(fit({}, "pvoight", [29, 5, 0.5]).ier).toBe(1);
    expect(fit({ maxfev: 2, errorFlag: true })).toMatchObject({ ier: 5, amp_err: [null] });
    expect(heard.messages).toContain("ran out of evaluations");
  });
});

describe("fitRegion", () => {
  it("fits a user's own lineshape, given as a function or as nmrglue's object", async () => {
    const { run } = await startSession();
    const fits = run(`
      const sinc = (n, [x0, w]) => Array.from({length: n}, (_, i) => Math.sin((i - x0) / w) / ((i - x0) / w))
      const region = simRegion([3, 40], ["s", sinc], [[[0.5, 0.2], [18.3, 2]]], [7])
      const start = [[[1, 1], [17.6, 2.4]]]
      const shapes = [sinc, {sim: sinc, nparam: () => 2}]
      shapes.map((shape) => fitRegion(region, ["s", shape], start, [1]))`);
    for (const { params, amps } of fits)
      [0.5, 0.2, 18.3, 2, 7].forEach((truth, i) =>
        expectNear([params, amps].flat(3)[i], truth, 1e-7),
      );
  });

  it("takes Tcl lists, and ends a Voigt fit of a flat-topped line at no Lorentzian width", async () => {
    const { run, heard } = await startSession();
    const fit = run(
      "fitRegion [simRegion 30 pv {{{14 5 -0.2}}} 9] v {{{13 4 2}}} 1 -bounds {{{{10 20} {} {}}}}",
    );
    expectNear(fit.params[0][0][0], 14, 1e-6);
    expect(fit.on_bound).toEqual(["params[0][0][2]"]);
    expect(heard.messages).toContain("params[0][0][2] ended on a bound");
  });

  it.each([
    ['d, ["g", "g"], p, [1]', "lineshapes has 2 entries, but needs 1: one for each axis"],
    ['d, ["x"], p, [1]', 'there is no lineshape "x"'],
    ['d, ["g"], [[[1, 2, 3]]], [1]', "params[0][0] has 3 entries, but needs 2"],
    ['d, ["g"], [[1, 2]], [1]', "params[0][0] must be a list, not 1"],
    ['d, ["g"], p, [1, 2]', "amps has 2 entries, but needs 1: one for each peak"],
    ['d, ["g"], p, [1], {wmask: [[1, 1], [1, 1]]}', "wmask has the shape [2, 2]"],
    ['d, ["g"], p, [1], {wmask: [true, false, 0, 1]}', "2 points cannot determine 3 parameters"],
    ['d, ["g"], p, [1], {ampbounds: [[2, 1]]}', "ampbounds[0] has its min, 2, above its max, 1"],
    ['[1, NaN, 3, 1], ["g"], p, [1]', "the region holds NaN at [1]"],
    ['d, ["g"], [[[1, 0]]], [1]', "the model is not finite at the starting parameters"],
    ["d, [() => [1]], p, [1]", "must return an array of 4 numbers"],
    ['{shape: [5], data: d}, ["g"], p, [1]', "the region's data has 4 entries, but needs 5"],
  ])("explains fitRegion(%s)", async (args, message) => {
    const { failure } = await startSession();
    const error = failure(`const d = [1, 3, 2, 1], p = [[[1, 2]]]\nfitRegion(${args})`);
    expect(error.message).toContain(message);
  });
});

it.each([
  ["g", [18.5, 4], [20, -6]],
  ["l", [-1.5, 4], [-1, -6]],
  ["pv", [18.5, 4, -0.2], [20, -6, 0.5]],
  ["v", [18.5, 4, 2], [20, -6, -3]],
])("fitRegion gives positive widths of %s from negative starts", async (shape, truth, start) => {
  const { call } = await startSession();
  const region = call("simRegion", [40], [shape], [[truth]], [100]);
  const { params } = call("fitRegion", region, [shape], [[start]], [1]);
  truth.forEach((value, k) => expectNear(params[0][0][k], value, 1e-5));
});
