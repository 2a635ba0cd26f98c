import { describe, expect, it } from "vitest";
import { AXES, gaussianSum, PEAKS, withSpectra } from "../../support/rois.js";
import { expectNear, expectRelativelyNear } from "../../support/session.js";

const STEP = { w1: 32 / 128, w2: 4.5 / 256, flat: 10.5 / 4096 };

async function threePeaks() {
  const session = await withSpectra();
  session.add2D("a");
  /** Which of the simulated peaks a list holds. */
  const picked = (lines: string) =>
    [...session.run(lines).numbers("w2")].map((w2) =>
      PEAKS.findIndex((peak) => Math.abs(peak.w2 - w2) < STEP.w2),
    );
  return { ...session, picked };
}

describe("picking", () => {
  it("takes a box, or its strongest peak, in one spectrum or several", async () => {
    const { picked, add2D, run, warnings } = await threePeaks();
    expect(picked("pm -w1 {130 115} -w2 {9.5 6.5}")).toEqual([2]);
    expect(picked("pReg -w1 {130 115} -w2 {9.5 6.5}")).toEqual([2, 1]);
    expect(picked("pReg -w1 {115 110} -w2 {9.5 6.5} -append false")).toEqual([0]);
    add2D("b");
    expect(run("pDelAll; pm a b -w1 {130 115} -w2 {9.5 6.5}").column("File").values).toEqual([
      "a",
      "b",
    ]);
    expect(warnings("pReg -w1 {30 15} -w2 {9.5 6.5}")).toEqual(["the box lies outside b"]);
  });

  it("keeps the peaks inside ROIs, the strongest of each, or those outside", async () => {
    const { picked, run, add2D } = await threePeaks();
    run("rn -w1 {130 115} -w2 {9.5 6.5}");
    expect(picked("rp")).toEqual([1, 2]);
    expect(picked("rp -keep max -append false")).toEqual([2]);
    expect(picked("rp -keep outside -append false")).toEqual([0]);
    add2D("b", PEAKS.slice(0, 2));
    expect(picked("rpAll -append false")).toEqual([1, 2, 1]);
  });

  it("adds a peak by hand, at the place or at the nearest point", async () => {
    const { run, failure } = await threePeaks();
    const top = run("pa").row(0);
    const [free, forced] = run(
      "pDel; ph -w1 112.05 -w2 9.004 -label Gly; ph 1 112.05 9.004",
    ).rows();
    expect(free).toEqual({
      ...top,
      w1: expect.closeTo(112.05, 12),
      w2: expect.closeTo(9.004, 12),
      Assignment: "Gly",
    });
    expect(forced).toEqual({ ...top, Index: 2, Assignment: null });
    expect(failure("ph -w1 90 -w2 8").message).toBe("w1 90 ppm lies outside a");
  });

  it("interpolates to within a twentieth of a point, and 1% of the height", async () => {
    const { run, add1D } = await threePeaks();
    const [plain, fine] = [run("pa").rows(), run("pa -interpolate").rows()];
    PEAKS.forEach((truth, at) => {
      for (const axis of ["w1", "w2"] as const)
        expectNear(fine[at][axis], truth[axis], STEP[axis] / 20);
      expectRelativelyNear(fine[at].Height, truth.Height, 0.01);
    });
    expect(Math.abs(plain[0].w1 - PEAKS[0].w1)).toBeGreaterThan(STEP.w1 / 3);
    add1D("flat", [[3.0007, -5000]]);
    expectNear(run("pa -interpolate").row(0).w2, 3.0007, STEP.flat / 20);
  });

  it("gives fancy peaks their true volumes, and keeps groups whole and labels unique on appending", async () => {
    const { run, add2D } = await threePeaks();
    const unit = gaussianSum(60, AXES.w1, 128) * gaussianSum(45, AXES.w2, 256);
    const heads = run("pa -fancy")
      .rows()
      .filter((row: any) => row.Multiplet === null);
    PEAKS.forEach(({ Height }, at) => expectRelativelyNear(heads[at].Volume, Height * unit, 4e-3));
    add2D("doublet", [PEAKS[0], PEAKS[1], { ...PEAKS[1], w2: 8.1 }]);
    const list = run(
      "pReg -w1 {115 110} -w2 {9.5 8.5} -fancy -original; pw -fancy -original; pw -fancy -original",
    ).rows();
    expect(
      list.map(({ Index, Assignment, Multiplet }: any) => [Index, Assignment, Multiplet]),
    ).toEqual([
      [1, "P1", null],
      [1, "P1", 1],
      [2, "P2", null],
      [2, "P2", 1],
      [2, "P2", 2],
    ]);
  });
});

describe("pickUtils", () => {
  it("isNoise and localMax", async () => {
    const { run } = await withSpectra();
    expect(
      run("[isNoise(10, [9, 10, 8.6]), isNoise(10, [9, 10, 8.4]), isNoise(10, [9, 10], -0.05)]"),
    ).toEqual([true, false, false]);
    run(
      "const grid = [[0, 0, 0, 0, 0, 9], [0, 5, 0, 3, 4, 0], [0, 0, 0, 3, 7, 3], [0, 0, 0, 0, 0, 0]]",
    );
    expect(
      run("[localMax(grid), localMax(grid, 6), localMax(grid, 2, 1), localMax(grid, 2, 2)]"),
    ).toEqual([[8, 17], [17], [17], []]);
    expect(run("localMax([0, 2, -9, 5, 1, 8], 1)")).toEqual([2, 4]);
  });

  it("matchShift counts from 1 at the upfield end", async () => {
    const { run } = await threePeaks();
    // Point i of w1 lies at 102 + i/4 ppm.
    const match = (options: string) => run(`matchShift(fileFolder.a, ${options}).w1`);
    expect(match("w1 = c(104.1, 102.9)")).toEqual([103, 104].map((ppm) => expect.closeTo(ppm, 9)));
    expect(match("w1 = c(104.1, 102.9), return.inc = TRUE, return.seq = TRUE")).toEqual([
      4, 5, 6, 7, 8,
    ]);
    expect(match("w1 = 103.125, w1.pad = 1, return.inc = TRUE")).toEqual([3, 5]);
    expect(match("w1 = c(103, 104), return.inc = TRUE, invert = TRUE")).toEqual([121, 125]);
    expect([match("w1 = 50, return.inc = TRUE"), match("w1 = 50, overRange = TRUE")]).toEqual([
      [1, 1],
      null,
    ]);
  });

  it("maxShift, regionMax and the peakPick family agree with pa", async () => {
    const { run, warnings, failure } = await threePeaks();
    const all = run("peakPick(internal = TRUE)").rows();
    const place = ({ w1, w2, Height }: any) => ({
      w1: expect.closeTo(w1, 9),
      w2: expect.closeTo(w2, 9),
      Height,
    });
    expect([all.length, run("peakList").length]).toEqual([3, 0]);
    expect(run("maxShift(ed())")).toEqual(place(all[0]));
    expect(run("maxShift(ed(), conDisp = c(FALSE, TRUE))")).toEqual(place(all[2]));
    expectNear(run("maxShift(invert = TRUE).w1"), 134 + 102.25 - all[0].w1, 1e-9);
    expect(run("regionMax -w1 {122 118} -w2 {8.4 8}").rows()).toEqual([
      { File: "a", ...place(all[1]) },
    ]);
    expect(warnings("const none = regionMax({w1: [108, 104], w2: [8, 7]})")).toEqual([
      "the box holds no signal in a",
    ]);
    expect(run("none").row(0).Height).toBeNull();
    expect(run("regionMax -w1 {108 104} -w2 {8 7} -noiseCheck false").row(0).Height).not.toBeNull();
    expect(
      run("peakPick2D(inFile = ucsf2D(w1Range = c(115, 130)), maxOnly = TRUE)").rows(),
    ).toMatchObject([place(all[2])]);
    expect(run('peakPick("a", NULL, c(110, 122), c(8, 10)); peakList()').rows()).toEqual(
      all.slice(0, 2),
    );
    expect(failure("peakPick1D()").message).toBe("a is 2D");
  });

  it("appendPeak drops repeats and keeps labels apart", async () => {
    const { run } = await threePeaks();
    const joined = run(
      "appendPeak(peakPick2D(w1Range = c(115, 130)), peakPick2D(w1Range = c(110, 122)))",
    );
    expect([...joined.numbers("Index"), ...joined.column("Assignment").values]).toEqual([
      1,
      2,
      3,
      "P1",
      "P2",
      "P3",
    ]);
  });

  it("peakVolume corrects a 1D baseline by the lower hinge", async () => {
    const { run, add1D } = await withSpectra();
    add1D("flat", []);
    expect(
      run("[peakVolume([1, 2, 3, 10, 4]), peakVolume([1, 2, 3, 10, 4], {baselineCorr: true})]"),
    ).toEqual([20, 10]);
  });

  it("peakVolume's ellipsoids match the closed form for a Gaussian of either sign", async () => {
    const { run } = await threePeaks();
    for (const { w1, w2, Height } of [PEAKS[0], PEAKS[2]]) {
      const { shape } = run(`zz {${w1 + 3} ${w1 - 3}} {${w2 + 0.2} ${w2 - 0.2}}; ed`);
      // The contour at level L has extents w·√log2(H/L), and ∫log2(H/L) dL = H/ln 2.
      const shares =
        (60 / 60.82 / STEP.w1 / (shape[0] - 1)) * (45 / 600.13 / STEP.w2 / (shape[1] - 1));
      expectRelativelyNear(
        run("peakVolume(c.vol = TRUE, gran = 2000)"),
        ((4 / 3) * Math.PI * shares * Height) / Math.LN2,
        0.06,
      );
    }
  });
});

describe("peak files", () => {
  it("Sparky and NMRDraw lists hold the peaks, and are read back", async () => {
    const { run, read } = await threePeaks();
    const picked = run("pa -fancy; ph 1 115 9.5 -label {G12 N-H}")
      .rows()
      .filter((row: any, at: number) => at % 2 === 0);
    run("exportPeaks a.list; exportPeaks a.tab");
    const sparky = read("a.list")
      .split("\n")
      .map((line) => line.trim().split(/\s+/));
    expect(sparky[0].join(" ")).toBe("Assignment w1 w2 Data Height Volume");
    expect(sparky.slice(2, 6).map(([label]) => label)).toEqual(["?-?", "?-?", "?-?", "G12_N-H"]);
    const first = run("gdbRead table -in a.tab").row(0);
    expectNear(first.X_AXIS, 1 + (10.5 - picked[0].w2) / STEP.w2, 1e-3);
    expectRelativelyNear(first.XW_HZ, 45, 0.03);
    expectRelativelyNear(first.YW_HZ, 60, 0.03);
    for (const file of ["a.list", "a.tab"])
      expect(run(`importPeaks ${file}`).rows()).toMatchObject(
        picked.map(({ w1, w2, Height }: any) => ({
          w1: expect.closeTo(w1, 4),
          w2: expect.closeTo(w2, 4),
          Height: expect.closeTo(Height, 0),
        })),
      );
  });

  it.each(["list", "tab"])("a 1D .%s file is read back", async (extension) => {
    const { run, add1D, warnings } = await withSpectra();
    add1D("flat", [[3, 5000]]);
    const { w2 } = run("pa").row(0);
    expect(warnings(`exportPeaks a.${extension}; importPeaks a.${extension}`)).toEqual([]);
    expect(run("peakList").rows()).toMatchObject([{ w1: null, w2: expect.closeTo(w2, 4) }]);
  });

  it("mmcd gives a line of shifts for each multiplet, and the address", async () => {
    const { run, heard, read } = await threePeaks();
    const lines = run("pa")
      .rows()
      .map(({ w1, w2 }: any) => `${w2.toFixed(4)}\t${w1.toFixed(4)}\n`)
      .join("");
    run("pa -fancy; mmcd; mmcd query.txt -database bmrb");
    expect(read("query.txt")).toBe(lines);
    expect(heard.output).toMatch(
      new RegExp(`^${lines}.*\\(1H, then 15N\\).*mmcd\\.nmrfam.*\\n.*bmrb`),
    );
  });
});

describe("referencing", () => {
  async function drifted() {
    const session = await withSpectra();
    [0.03, -0.02].forEach((error, at) =>
      session.add1D("ab"[at], [
        [error, 2000],
        [error - 0.04, 300],
        [3 + error, 9000],
      ]),
    );
    const tallest = () => [...session.run("regionMax -all -w2 {4 2}").numbers("w2")];
    return { ...session, tallest };
  }

  it.each([
    "sr -all -auto",
    "sr -all -w2 0 -w2Range {0.1 -0.1}",
    "sr -all -w2 3 -w2Range {3.1 2.9}",
  ])("%s aligns each spectrum", async (line) => {
    const { run, tallest } = await drifted();
    const offsets = run(`${line} -interpolate`).numbers("w2Offset");
    [-0.03, 0.02].forEach((offset, at) => expectNear(offsets[at], offset, STEP.flat / 10));
    for (const ppm of tallest()) expectNear(ppm, 3, STEP.flat);
  });

  it("moves the axis, the view and the peaks, but not the ROIs; -original and ud go back", async () => {
    const { run } = await threePeaks();
    run("pa; zz {122 118} {8.4 8}; rn -w1 {122 118} -w2 {8.4 8}");
    const look = () =>
      run(
        "[specInfo().axes.map((axis) => axis.firstPpm), viewInfo().w2, peakList().column('w1'), roiTable.rows(), ed().data]",
      );
    const before = look();
    run("sr -w1From 120 -w1 121; sr -w2Step 0.25; sr -w2Step 0.25");
    expect(look()).toEqual([
      [135, 11],
      [8.9, 8.5],
      before[2].map((ppm: number) => ppm + 1),
      before[3],
      before[4],
    ]);
    expect(run("pw").length).toBe(3);
    run("sr -original");
    expect(look()[0]).toEqual(before[0]);
    expect(run("ud; sr").row(0)).toEqual({ File: "a", w1Offset: 1, w2Offset: 0.5 });
  });

  it.each(["ucsf", "ft2"])(
    "is written into a new %s file, and never into the old one",
    async (extension) => {
      const { run } = await threePeaks();
      run(
        `specWrite a.${extension}; fo a.${extension}; sr -w2Step 0.5; specWrite b.${extension}; fc -all`,
      );
      for (const [name, ppm] of Object.entries({ a: 10.5, b: 11 }))
        expectNear(run(`specInfo ${name}.${extension}`).axes[1].firstPpm, ppm, 1e-5);
    },
  );

  it("by point gives spectra that were recorded alike the current one's axis", async () => {
    const { run } = await drifted();
    expect([...run("sr -w2Step 1; sr -all -w2From 1 -w2 0.25").numbers("w2Offset")]).toEqual([
      0.25, 0.25,
    ]);
  });

  it("names a spectrum without the standard, and leaves it alone", async () => {
    const { add1D, warnings, run, failure, add2D } = await drifted();
    add1D("blank", []);
    expect(warnings("sr -all -auto")).toEqual([
      "there is no line above the threshold in blank; left as before",
    ]);
    expect(run("sr").row(0).w2Offset).toBe(0);
    expect(failure("sr -w2 0 -w2Range {1 -0.2}").message).toBe(
      "the box holds no peak above the threshold in blank",
    );
    expect(failure("sr -auto -w2Step 1").message).toBe("sr: give one method, not step and auto");
    add2D("hsqc");
    expect(failure("sr -all -auto").message).toBe(
      "automatic referencing needs 1D spectra, but hsqc is 2D",
    );
  });

  it("loc and delta give ppm and Hz", async () => {
    const { run } = await threePeaks();
    const { Height } = run("pa").row(0);
    expect(run("loc -w1 112 -w2 9")).toEqual({
      w1: 112,
      w1Hz: 6811.84,
      w1Point: 89,
      w2: 9,
      w2Hz: 5401.17,
      w2Point: 86.3333,
      Height,
    });
    expect(run("delta -w1 {120 121.5} -w2 {8.26 8.25}")).toEqual({
      w1: 1.5,
      w1Hz: 91.23,
      w2: 0.01,
      w2Hz: 6.0013,
    });
  });
});
