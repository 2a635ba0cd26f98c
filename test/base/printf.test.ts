import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { formatValue, parseConversion } from "../../src/base/printf.js";
import { describeWithProgram } from "../support/environment.js";

const printf = (code: string, value: number | string) => formatValue(parseConversion(code)!, value);

describe("printf", () => {
  it.each([
    ["%9.3f", 159.4526, "  159.453"],
    ["%+e", 30123456, "+3.012346e+07"],
    ["% e", 0, " 0.000000e+00"],
    ["%.0f", 2.5, "2"],
    ["%.2f", 0.125, "0.12"],
    ["%.2f", 1.005, "1.00"],
    ["%.0e", 25, "2e+01"],
    ["%.1f", -0.01, "-0.0"],
    ["%.0f", 1e22, "10000000000000000000000"],
    ["%g", 100000, "100000"],
    ["%g", 999999.5, "1e+06"],
    ["%05d", -42, "-0042"],
    ["%4d", 2.5, " 2.5"],
    ["%1s", "ALA", "ALA"],
    ["%-5s", 67, "67   "],
    ["%06f", -Infinity, "  -inf"],
  ])("%s of %s is '%s'", (code, value, text) => expect(printf(code, value)).toBe(text));

  it.each(["", "%", "%q", "x%d", "%d%d"])("'%s' is no code", (code) =>
    expect(parseConversion(code)).toBeUndefined(),
  );
});

describeWithProgram("awk", "printf beside the C library's", () => {
  it("gives the same digits for reals, ties included", () => {
    const value = fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }).filter((x) => Math.abs(x) > 1e-300),
      fc.tuple(fc.integer(), fc.nat(12)).map(([whole, bits]) => whole / 2 ** bits),
      fc.tuple(fc.integer(), fc.nat(9)).map(([whole, digits]) => whole / 10 ** digits),
    );
    const code = fc
      .tuple(
        fc.constantFrom("", "-", "+", " ", "0", "#", "+0"),
        fc.constantFrom("", "9", "20"),
        fc.oneof(fc.nat(8), fc.nat(8), fc.nat(120)),
        fc.constantFrom(..."feEgG"),
      )
      .map(([flags, width, precision, type]) => `%${flags}${width}.${precision}${type}`);
    const cases = fc.sample(fc.tuple(code, value), { numRuns: 5000, seed: 4 });
    const { stdout } = spawnSync("awk", ["-F,", '{ printf($1 "\\n", $2) }'], {
      input: cases.map((pair) => `${pair.join()}\n`).join(""),
      encoding: "utf8",
    });
    expect(cases.map((pair) => `${pair}: ${printf(...pair)}`)).toEqual(
      stdout.split("\n", cases.length).map((line, at) => `${cases[at]}: ${line}`),
    );
  });
});
