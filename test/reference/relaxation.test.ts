// A newcomer's way from the protein L series to rates and a figure.
import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { median, sum } from "d3-array";
import { expect, it } from "vitest";
import { dataPath, describeWithData, ROOT } from "../support/environment.js";
import { expectNear, expectRelativelyNear, startSession } from "../support/session.js";

const MACRO = join(ROOT, "macros/relaxation.js");

async function withProteinL(list: string) {
  const session = await startSession();
  for (const name of ["test1.ft2", "vclist", list])
    copyFileSync(dataPath(`protein-l/${name}`), session.path(name));
  return session;
}

/** A straight line through the logarithms of peakipy's recorded volumes, weighted by their squares. */
function recordedRate(volumes: any[], index: number) {
  const rows = volumes.filter(({ INDEX }) => INDEX === index);
  const meanOf = (value: (row: any) => number) =>
    sum(rows, (row) => row.amp ** 2 * value(row)) / sum(rows, (row) => row.amp ** 2);
  const delay = (row: any) => (row.vclist - meanOf(({ vclist }) => vclist)) / 1000;
  return -meanOf((row) => delay(row) * Math.log(row.amp)) / meanOf((row) => delay(row) ** 2);
}

describeWithData("relaxation rates of protein L", () => {
  it("come from one line, in s⁻¹, with errors that match their scatter", async () => {
    const { call, heard, read, bytes } = await withProteinL("test.tab");
    const files = ["test1.ft2", "test.tab", "vclist"];
    const rates: any[] = call("source", MACRO, ...files, "-delayUnit", "ms").rows();
    const volumes = parse(readFileSync(dataPath("protein-l/expected/fits_PV.csv")), {
      columns: true,
      cast: true,
    });
    expect(rates).toHaveLength(63);
    rates.forEach(({ assignment, rate, rate_err }, at) => {
      expect(assignment).toBe(`peak${at + 1}`);
      expectNear(rate, recordedRate(volumes, at + 1), 0.2 * rate_err, assignment);
    });
    // The median of χ²/2 with two degrees of freedom is ln 2.
    expectRelativelyNear(
      median(rates, (row) => row.redchi / row.err_factor ** 2)!,
      Math.LN2,
      0.35,
    );
    expect(rates.filter(({ status }) => status !== "ok").length).toBeLessThan(7);
    expect(heard.messages).toMatch(/the points scatter by 0\.\d+% of their size/);
    expect(heard.messages + read("rates.csv") + read("volumes.csv")).not.toContain("dummy");
    expect(bytes("rates.pdf").subarray(0, 4).toString()).toBe("%PDF");
  });

  it("need no list, and the picked peaks serve as one next time", async () => {
    const { call } = await withProteinL("test.tab");
    const ratesFrom = (...list: string[]): number[] =>
      call("source", MACRO, "test1.ft2", ...list, "vclist", "--delayUnit=ms")
        .rows()
        .map(({ rate }: any) => rate)
        .sort((a: number, b: number) => a - b);
    const listed = ratesFrom("test.tab");
    for (const rates of [ratesFrom(), ratesFrom("picked.list")]) {
      expect(rates).toHaveLength(63);
      rates.forEach((rate, at) => expectRelativelyNear(rate, listed[at], 0.001));
    }
  });

  it("keep the clusters of an edited list", async () => {
    const { run, read } = await withProteinL("test.tab");
    run(`fo test1.ft2
      editClusters [clusterPeaks test.tab] -rows 10 16 -column CLUSTID -value 99 -out edited.csv
      source relaxation test1.ft2 edited.csv vclist`);
    const volumes: any[] = parse(read("volumes.csv"), { columns: true });
    const joined = volumes.filter(({ clustid, Plane }) => clustid === "99" && Plane === "1");
    expect(joined.map(({ assignment }) => assignment)).toEqual(["peak10", "peak16"]);
  });

  it("name what is wrong with the command line", async () => {
    const { failure, heard } = await withProteinL("test.tab");
    for (const [words, cause] of [
      ["test1.ft2 test.tab vclist -delay ms", "there is no option -delay; usage:"],
      ["test1.ft2 test.tab vclist -delayUnit", "-delayUnit lacks its value"],
      ["test1.ft2", "at least two files, not 1"],
      ["test.tab test1.ft2 vclist", "cannot open test.tab"],
      ["test1.ft2 vclist test.tab", "test.tab"],
    ])
      expect(failure(`source relaxation ${words}`).message).toContain(cause);
    expect(heard.messages).toContain("taking test.tab test1.ft2 as the spectrum and vclist as");
    expect(heard.messages).toContain("vclist as the peak list and test.tab as the delays");
  });

  it.each([
    ["peaks.sparky", "peak"],
    ["ccpnTable.tsv", "peak"],
    ["peaks.a2", "spin system"],
  ])("give a labelled figure from %s", async (list, axis) => {
    const { run, read } = await withProteinL(list);
    run(`fo test1.ft2
      fitSeries [fitClusters ${list} -vclist vclist] -model exp -delayUnit ms
      plotSeries -show parameter -width 85mm -out rates.svg
      plotSeries -show parameter -yLabel R2 -yRange {7 9} -out chosen.svg
      plotSeries -show curves -width 85mm -page 1 -out curves.svg
      plotSeries -flagged -out flagged.svg`);
    for (const text of [`>${axis}<`, "rate (s⁻¹)"]) expect(read("rates.svg")).toContain(text);
    expect(read("curves.svg").match(/rate \d\.\d+ ± 0\.\d+ s⁻¹/g)).toHaveLength(4);
    expect(read("chosen.svg")).toMatch(/\d not in view/);
    expect(read("chosen.svg")).toContain(">R2<");
    for (const text of ["poor fit", "delay (s)", "volume"])
      expect(read("flagged.svg")).toContain(text);
    expect(read("rates.svg") + read("flagged.svg")).not.toMatch(/dummy|nan_/);
  });
});
