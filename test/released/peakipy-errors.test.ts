import { expect, it } from "vitest";
import { workplace } from "../support/executable.js";
import { readCsv } from "../support/fitnmr.js";
import { expectRelativelyNear } from "../support/session.js";

const HEADER = '# nmrsh log 1, written by nmrsh 0.1.0 on 2027-01-02T11:45:16Z\n#@ folder "."\n';

it("a version 1 log gives peakipy fit the errors that take the points as independent", () => {
  const { nmrsh, write, path } = workplace();
  const fit = (out: string) => `peakipy fit list.csv a.ft2 ${out}.csv`;
  const lines = [
    "simPeaks2D -peaks 4; specWrite a.ft2; pa; exportPeaks list.tsv; peakipy read list.tsv a.ft2",
    fit("empirical"),
    `${fit("independent")} --errors fit`,
  ];
  expect(nmrsh("-c", lines.join("\n")).status).toBe(0);
  const logged = [
    fit("plain"),
    'peakipy("fit", "list.csv", "a.ft2", "called.csv")',
    `${fit("asked")} --errors empirical`,
  ];
  write("old.log", `${HEADER}${logged.join("\n")}\n`);
  const { status, stderr } = nmrsh("replay", "old.log");
  expect(status, stderr).toBe(0);
  const errorOf = (name: string) => readCsv(path(`${name}.csv`))[0].amp_err;
  expect(Math.abs(Math.log(errorOf("empirical") / errorOf("independent")))).toBeGreaterThan(0.3);
  expectRelativelyNear(errorOf("plain"), errorOf("independent"), 1e-6);
  expectRelativelyNear(errorOf("called"), errorOf("independent"), 1e-6);
  expectRelativelyNear(errorOf("asked"), errorOf("empirical"), 1e-6);
});
