import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { dataPath, describeWithData } from "../support/environment.js";
import { startSession } from "../support/session.js";

const recorded = () => JSON.parse(readFileSync(dataPath("linear-prediction/cases.json"), "utf8"));
const polar = (size: number, radians: number) => [
  size * Math.cos(radians),
  size * Math.sin(radians),
];
const poleOf = (damp: number, freq: number) => polar(Math.exp(-Math.PI * damp), 2 * Math.PI * freq);
const gap = (a: number[], b: number[]) => Math.hypot(a[0] - b[0], a[1] - b[1]);

describeWithData("linear prediction against nmrglue", () => {
  it("lpModel gives every recorded model", async () => {
    const { call } = await startSession();
    const { inputs, lp_model: cases } = recorded();
    expect(cases).toHaveLength(105);
    for (const one of cases) {
      const { id, slice, order, mode, method } = one;
      let { re, im } = inputs[one.input];
      let { mirror } = one;
      if (one.conjugate === false) {
        // nmrglue's own mirror is not conjugated; built here, it still checks the solvers.
        [re, im] = [re, im].map((half) => [
          ...half.slice(mirror === "0" ? 1 : 0).reverse(),
          ...half,
        ]);
        mirror = undefined;
      }
      const lines = call(
        "lpModel",
        { re, im },
        { slice, order, mode, mirror, method, full: true },
      ).rows();
      expect(lines, id).toHaveLength(order);
      one.damp.forEach((damp: number, k: number) => {
        const pole = poleOf(damp, one.freq[k]);
        const distance = (line: any) => gap(poleOf(line.damp, line.freq), pole);
        const nearest = lines.reduce((a: any, b: any) => (distance(b) < distance(a) ? b : a));
        expect(distance(nearest), id).toBeLessThanOrEqual(one.pole_tol * Math.hypot(...pole));
        expect(nearest.amp, id).toSatisfy(Number.isFinite);
        if (!one.amp) return;
        expect(
          gap(polar(nearest.amp, nearest.phase), polar(one.amp[k], one.phase[k])),
          id,
        ).toBeLessThanOrEqual(one.coef_tol * Math.max(...one.amp));
      });
    }
  });

  it("lpModel accepts what nmrglue rejects by mistake, and refuses the rest", async () => {
    const { call } = await startSession();
    const { inputs, lp_model_failures: failures } = recorded();
    for (const { input, arguments: given } of failures) {
      const { re, im } = inputs[input];
      const attempt = () => call("lpModel", im ? { re, im } : re, { order: 3, ...given });
      if (!im || /^(qr|chol)/.test(given.method)) expect(attempt().length).toBe(3);
      else expect(attempt).toThrow(/must be|too large/);
    }
  });

  it("lp gives every recorded extension", async () => {
    const { call } = await startSession();
    const { inputs, lp: cases } = recorded();
    expect(cases).toHaveLength(12);
    for (const { input, re, im, bad_roots, ...options } of cases) {
      const result = call("lp", inputs[input], { ...options, bad_roots: bad_roots ?? "none" });
      const first = options.append === "after" ? inputs[input].re.length : 0;
      const largest = Math.max(...re.map((real: number, n: number) => Math.hypot(real, im[n])));
      re.forEach((real: number, n: number) =>
        expect(gap([result.re[first + n], result.im[first + n]], [real, im[n]])).toBeLessThan(
          1e-8 * largest,
        ),
      );
    }
  });
});
