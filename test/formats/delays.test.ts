import fc from "fast-check";
import { expect, it } from "vitest";
import { parseDuration, readDelayList } from "../../src/formats/delays/delay-list.js";
import { fileOf } from "../support/tables.js";

const read = (text: string, unit?: string) =>
  readDelayList(fileOf(text), unit === undefined ? undefined : parseDuration(unit)).values;

it.each([
  ["# measured in the core facility (MS)\n10\n20\n", undefined, [10, 20]],
  ["# measured in the core facility (MS)\n10\n20\n", "s", [10, 20]],
  ["# measured in the core facility (ms)\n10\n20\n", "s", [10, 20]],
  ["# delays measured by Max Schmidt (MS)\n10\n20\n", undefined, [10, 20]],
  ["# ubiquitin in h2o\n10\n20\n", undefined, [10, 20]],
  ["# Max (MS)\ndelay (s)\n10\n20\n", undefined, [10, 20]],
  ["# T2 delays of ubiquitin at 600 MHz (ms)\n10\n20\n", undefined, [0.01, 0.02]],
  ["delay (ms)\n10\n20\n", "ms", [0.01, 0.02]],
  ["delay (µs)\n10\n20\n", undefined, [1e-5, 2e-5]],
  ["delay (loops)\n1\n2\n", "16ms", [0.016, 0.032]],
  ["ligand (mM)\n10\n20\n", undefined, [10, 20]],
  ["0\n10ms\n20ms\n", "ms", [0, 0.01, 0.02]],
  ["plane,delay\n1,10\n2,20\n", undefined, [10, 20]],
  ["# plane delay\n1 10\n2 20\n", undefined, [10, 20]],
  ["delay (ms);plane\n2,5;2\n1,5;1\n", undefined, [0.0015, 0.0025]],
  [",delay\n0,10\n1,20\n", undefined, [10, 20]],
  ["Plane\tscans\tt/ms\n1\t8\t10\n2\t8\t20\n", undefined, [0.01, 0.02]],
  ["Delays, ms\n0,5\n1,5\n", undefined, [0.0005, 0.0015]],
  ["10\n\n20\n\n30\n", undefined, [10, 20, 30]],
])("reads %j with the unit %s", (text, unit, values) => expect(read(text, unit)).toEqual(values));

it.each([
  ["10\n\n30\n40\n", undefined, "line 2: a value is missing"],
  ['delay\n10\n""\n30\n', undefined, "line 3: a value is missing"],
  ["plane,delay\n1,10\n2,\n3,30\n", undefined, "line 3: a value is missing"],
  ["plane,delay\n1,\n2,\n", undefined, "line 2: a value is missing"],
  ["plane\n1\n2\n", undefined, "it lists planes, but no delays"],
  ["plane,delay\n1,10\n3,30\n", undefined, "does not name each plane once"],
  ["scans,delay\n8,10\n8,20\n", undefined, "does not tell which value is whose delay"],
  ["1,10\n2,20\n3,30\n", undefined, "may be one number, or a plane and its delay"],
  ["delay (ľs)\n10\n", undefined, 'unit "ľs" is unknown'],
  ["Zeit [Âµs]\n10\n", "ms", "is unknown"],
  ["# delays in ?s\n10\n", undefined, "is unknown"],
  ["t/\ufffds\n10\n", undefined, "is unknown"],
  ["delay (ks)\n10\n", undefined, 'unit "ks" is unknown'],
  ["10ľs\n", undefined, "has an unknown unit"],
  ["delay (Millisekunden)\n10\n", undefined, "not plain whether"],
  ["# measured in the core facility (ms)\n10\n", undefined, "not plain whether"],
  ["delay (ms)\n10\n", "s", "-delayUnit names another"],
  ["50m\n1\n", "us", "has a unit already"],
  ["1\n2\n# delays in ms\n30\n", undefined, "line 3: a unit is named below the first value"],
])("refuses %j with the unit %s", (text, unit, message) =>
  expect(() => read(text, unit)).toThrow(message),
);

it("finds each plane's delay in a table of any order and separator", () => {
  const delays = fc.array(fc.integer({ min: 0, max: 999 }), { minLength: 2, maxLength: 12 });
  fc.assert(
    fc.property(
      delays,
      fc.constantFrom(",", ";", "\t", " "),
      fc.boolean(),
      (values, gap, turns) => {
        const rows = values.map((value, at) => `${at + 1}${gap}${value}`);
        const lines = [`plane${gap}delay`, ...(turns ? rows.toReversed() : rows)];
        expect(read(lines.join("\r\n"))).toEqual(values);
      },
    ),
    { seed: 1 },
  );
});
