import fc from "fast-check";
import { expect, it } from "vitest";
import { alphabeticalSlip, inNameOrder } from "../../src/base/name-order.js";

it.each([
  "T2_0.002.ft2 T2_0.05.ft2 T2_0.1.ft2 T2_0.15.ft2 T2_1.ft2 T2_1.5.ft2",
  "run2/1r run10/1r run10b/1r",
  "T1_50ms T1_500ms T1_1s T1_1.5s T1_2min",
  "lig_50uM lig_0.2mM lig_500uM lig_1mM",
  "d0p05 d0p1 d0p15 d1",
  "d_0,05 d_0,1 d_0,15",
  "cest_-500 cest_-50 cest_0 cest_50",
  "run-1 run-2 run-10",
  "s1.1 s1.2 s1.9 s1.10",
  "2020.9.30 2020.10.3 2020.10.21",
  "t_5e-3 t_1e-2 t_0.5",
  "a a1 a2 b",
])("sorts %s", (text) => {
  const names = text.split(" ");
  for (const given of [names.toReversed(), names.toSorted()])
    expect(inNameOrder(given, String)).toEqual(names);
});

it("sorts any delays by their value", () => {
  const delays = fc.uniqueArray(fc.integer({ min: 0, max: 20_000 }).map((ms) => ms / 1000));
  fc.assert(
    fc.property(delays, (values) => {
      const sorted = inNameOrder(values, (value) => `T2_${value}.ft2`);
      expect(sorted).toEqual(values.toSorted((a, b) => a - b));
    }),
    { seed: 1 },
  );
});

it("tells a shell's alphabetical order from one that was meant", () => {
  expect(alphabeticalSlip(["p1", "p10", "p2"])).toEqual(["p10", "p2"]);
  expect(alphabeticalSlip(["t0.05.ft2", "t0.15.ft2", "t0.1.ft2"])).toEqual([
    "t0.15.ft2",
    "t0.1.ft2",
  ]);
  expect(alphabeticalSlip(["p10", "p2", "p1"])).toBeUndefined();
  expect(alphabeticalSlip(["p1", "p2", "p10"])).toBeUndefined();
});
