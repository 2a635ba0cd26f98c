import { expect, it } from "vitest";
import { PEAKS, withSpectra } from "../../../support/rois.js";
import { expectNear } from "../../../support/session.js";

async function withTwoRois() {
  const session = await withSpectra();
  session.add2D("a");
  session.add2D("b");
  session.run("rn Ala -w1 {115 109} -w2 {9.2 8.8}; rn Gly -w1 {123 117} -w2 {8.5 8.05}");
  return session;
}

it("rSum takes its arguments in rNMR's order", async () => {
  const { run } = await withTwoRois();
  expect(run('rSum(FALSE, "a", 2, "maximum", "none", NA)').names).toEqual(["File", "Gly"]);
  const ratios = run('rSum(FALSE, c("a", "b"), c("Ala", "Gly"), "area", "internal", "Ala")');
  expect(ratios.rows()).toMatchObject([
    { File: "a", Ala: 1, Gly: expect.closeTo(0.4, 2) },
    { File: "b", Ala: 1 },
  ]);
});

it("a switch may follow a list of spectra by position", async () => {
  const { run } = await withTwoRois();
  const empty = "w1 = c(130, 128), w2 = c(10, 9.8)";
  expect(run(`regionMax("a", TRUE, TRUE, ${empty})`).row(0).Height).toBeNull();
  const noise = run(`regionMax("a", "b", TRUE, FALSE, ${empty})`).rows();
  expect(noise).toMatchObject(["a", "b"].map((File) => ({ File, Height: expect.any(Number) })));
  run('pa(); pReg("b", FALSE, w1 = c(114, 111), w2 = c(9.1, 8.9))');
  expect(run("peakList()").length).toBe(1);
});

it("rc centres the active ROIs of inTable, and leaves the session's alone", async () => {
  const { run } = await withTwoRois();
  const before = run("rs Gly; roiTable").rows();
  const [ala, gly] = run("rc(massCenter = TRUE, inTable = roiTable)").rows();
  expect(ala).toEqual(before[0]);
  expectNear((gly.w2_downfield + gly.w2_upfield) / 2, PEAKS[1].w2, 0.009);
  expect(run("roiTable").rows()).toEqual(before);
});

it("takes R's numbers for symbols, sides and lines", async () => {
  const { run, read, failure } = await withTwoRois();
  run("pp -symbol 3 -labelPosition 4; roi -lines {3 0}");
  expect(run("globalSettings")).toMatchObject({
    "peak.pch": "+",
    "peak.labelPos": "right",
    "roi.lty": ["dotted", "blank"],
  });
  run(
    'pa(); pv(FALSE); pdisp(col = "red", cex = 1, pch = 17, pos = 1, offset = 2, out = "peaks.svg")',
  );
  expect(read("peaks.svg").match(/▲/g)).toHaveLength(3);
  expect(failure("pp -symbol 26").message).toContain("0 to 25");
  expect(run('rs("Gly", preSel = 2, parent = NULL)')).toEqual(["Gly"]);
});

it("localMax takes a threshold below zero, and ra the granularities of picking", async () => {
  const { run, add1D } = await withSpectra();
  expect(run("localMax([-9, -2, -9, -7, -8, -3, -4], -5)")).toEqual([2, 6]);
  expect(run("localMax([-9, -2, -9, -4, -3, -4, -9], -5, 1)")).toEqual([5]);
  add1D("pair", [
    [5, 1e5],
    [4.9, 5e4],
  ]);
  expect([run("ra -w2Gran 100").length, run("rDel -all; ra").length]).toEqual([1, 2]);
});
