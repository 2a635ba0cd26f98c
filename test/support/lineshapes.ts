import type { Lineshape } from "../../src/math/solver/problem.js";
import { expectNear } from "./session.js";

/** A lineshape's analytic derivatives must equal central differences of its values. */
export function expectDerivatives(
  shape: Lineshape,
  parameters: number[],
  span = { start: 2, count: 12 },
) {
  const evaluate = (values: number[]) => {
    const out = new Float64Array(3 + (values.length + 1) * span.count);
    shape.evaluate(Float64Array.from(values), span, out, 3, true);
    return out.subarray(3);
  };
  const analytic = evaluate(parameters);
  parameters.forEach((value, k) => {
    const [above, below] = [1e-6, -1e-6].map((step) => evaluate(parameters.with(k, value + step)));
    for (let i = 0; i < span.count; i++)
      expectNear(analytic[(k + 1) * span.count + i], (above[i] - below[i]) / 2e-6, 1e-7, `${k}`);
  });
}
