import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { deviation, maxIndex, mean } from "d3-array";
import { describe, expect, it } from "vitest";
import { MIXED_LINE } from "../../../src/commands/fitting/deconv/math/line.js";
import { pointToPpm } from "../../../src/spectrum/axis.js";
import { startProcessing } from "../../process/session.js";
import { COVERAGE_SAMPLES, expectCoverage } from "../../support/coverage.js";
import { ROOT } from "../../support/environment.js";
import { expectDerivatives } from "../../support/lineshapes.js";
import { expectNear, expectRelativelyNear } from "../../support/session.js";

const SMALL = "simulateFids -fids 4 -points 2048";
const SPECTRA = "emhz 2; zeroFill; ft -firstPoint 0.5; phase 40";
const MARKS = "-peaks {4.75 4.62 4.15 0.57} -ranges {{5.9 3.2} {1.2 0}}";
const oneLine = (line: object, options: object = {}) =>
  `simulateFids(${JSON.stringify({ fids: 1, noise: 0, p0: 0, table: [{ ppm: 3, start: 1, ...line }], ...options })})`;

describe("steps", () => {
  it.each([4096, 4097, 5003])(
    "a line keeps its shift, width and area at %i points",
    async (size) => {
      const { run } = await startProcessing();
      const [line] = run(`${oneLine({ width: 6 })}\nemhz 4; ft ${size} 0.5; deconv 3 {4 2}`).rows();
      expectNear(line.ppm, 3, 1e-6);
      expectRelativelyNear(line.width, 10, 1e-3);
      // The real part sums to N times the halved first point.
      expectRelativelyNear(line.integral, size / 2, 1e-3);
    },
  );

  it("gaussWindow turns a Lorentzian into a Gaussian of the width asked for", async () => {
    const { run } = await startProcessing();
    const [line] = run(
      `${oneLine({ width: 3 })}\ngaussWindow 8 -3; ft 8192 0.5; deconv 3 {4 2} -fracGauss fit`,
    ).rows();
    expectNear(line.fracGauss, 1, 1e-4);
    expectRelativelyNear(line.width, 8, 1e-4);
    expectRelativelyNear(line.integral, 4096, 1e-3);
  });

  it("sineBell spans the points before zero filling", async () => {
    const { run, row } = await startProcessing();
    run(`${oneLine({ ppm: 2, width: 0 }, { points: 9 })}\nzeroFill; sineBell -pow 2`);
    row().re.forEach((value, n) =>
      expectNear(value, n < 9 ? Math.cos((Math.PI * n) / 16) ** 2 : 0, 1e-12),
    );
  });

  it("-fid changes only those FIDs, or copies them where the axis changes", async () => {
    const { run, row } = await startProcessing();
    run(SMALL);
    const before = [row(0), row(2)];
    run("emhz -fid 2");
    expect(row(0)).toEqual(before[0]);
    expectRelativelyNear(
      row(2).re[100],
      before[1].re[100] * Math.exp((-Math.PI * 5 * 100) / 3240),
      1e-12,
    );
    expect(run("ft -fid fid2; specInfo")).toMatchObject({
      name: "simulated FIDs:fid2",
      shape: [2048],
    });
    expect(run("fidTimes").rows()).toEqual([{ fid: 2, id: "fid2", t: 5 }]);
    expect(run("ss 1; ft; specInfo").shape).toEqual([4, 2048]);
  });

  it("refuses an NMRPipe FID whose signs alternate, which would put lines at wrong shifts", async () => {
    const { run, bytes, write, failure } = await startProcessing();
    run(`${SMALL}; specWrite plain.fid`);
    const alternating = bytes("plain.fid");
    const [F2_AQSIGN, STATES_TPPI] = [64, 2];
    alternating.writeFloatLE(STATES_TPPI, 4 * F2_AQSIGN);
    write("alternating.fid", alternating);
    expect(failure("fo alternating.fid; ft").message).toContain("signs along its rows");
    expect(run("fo plain.fid; ft; specInfo").axes[1].domain).toBe("frequency");
  });

  it("phase adds up its angles, about any pivot", async () => {
    const { run } = await startProcessing();
    run(`${SMALL}; ft; phase 10 20; phase {1 2} -fid {3 0}; phase -p1 40 -pivot 2 -fid 1`);
    expect(
      run("phase")
        .rows()
        .map(({ p0, p1 }: any) => [p0, p1]),
    ).toEqual([
      [12, 20],
      [-10, 60],
      [10, 20],
      [11, 20],
    ]);
  });

  it("autoPhase -common keeps the signs of an inversion recovery", async () => {
    const { run, row, session } = await startProcessing();
    const table = [9, 3, -5].map((ppm, k) => ({ ppm, start: -10, end: 10, rate: 0.1 + 0.1 * k }));
    run(
      `simulateFids(${JSON.stringify({ fids: 8, noise: 0.05, p0: -120, p1: 150, table })})\nzeroFill; ft`,
    );
    for (const { p0, p1 } of run("autoPhase -common").rows()) {
      expectNear(p0, -120, 1);
      expectNear(p1, 150, 2);
    }
    expect(Math.min(...row(0).re)).toBeLessThan(-1000);
    const { state } = session;
    run("autoPhase -common");
    expect(session.state).toBe(state);
  });

  it("calibrate moves the axis and leaves the data and the marks", async () => {
    const { run, row, axis } = await startProcessing();
    run(`${SMALL}; ${SPECTRA}; fidPeaks 4.15`);
    const before = row();
    expectNear(run("calibrate 0.55 0.44 -within 0.1"), -0.13, 5e-4);
    expect(row()).toEqual(before);
    expect(run("fidPeaks").numbers("ppm")[0]).toBe(4.15);
    run("real; delFid 0 1 2");
    expectNear(axis().firstPpm, 11.87, 5e-4);
    expectNear(run("deconv 0.44").rows()[0].ppm, 0.44, 1e-3);
  });

  it.each(["", "real;"])(
    "%s calibrate -each aligns a drifting peak without changing its area",
    async (real) => {
      const { run } = await startProcessing();
      run(
        `${oneLine({ drift: 0.0123 }, { fids: 4 })}\nzeroFill; ft -firstPoint 0.5; ${real} calibrate -to 3 -each`,
      );
      for (const { ppm, integral, width } of run("deconv 3 {4 2}").rows()) {
        expectNear(ppm, 3, 1e-4);
        expectRelativelyNear(width, 4, 1e-3);
        expectRelativelyNear(integral, 4096, 1e-3);
      }
    },
  );

  it("every step can be undone, and a workspace carries on with the same numbers", async () => {
    const { run, row } = await startProcessing();
    run(SMALL);
    const lines = [
      ..."lp -repair 2; emhz; ft; autoPhase; real; baseline; normalize; delFid 0".split("; "),
      `deconv ${MARKS}`,
    ];
    const stages = lines.map((line) => {
      const before = structuredClone(row(1));
      run(line);
      return before;
    });
    run("ws done.nmrw");
    const [course, last] = [run("timeCourse"), row(1)];
    for (const before of stages.reverse()) {
      run("ud");
      expect(row(1)).toEqual(before);
    }
    run("wl done.nmrw");
    expect(row(1)).toEqual(last);
    expect(run("timeCourse")).toEqual(course);
  });

  it("the result is an ordinary series", async () => {
    const { run, row } = await startProcessing();
    run(`${SMALL}; ${SPECTRA}; real; delFid 1`);
    const expected = Float32Array.from(row(2).re);
    expect(run("plane 2; ed").data).toEqual(expected);
    expect(
      run("pa")
        .numbers("w2")
        .some((ppm: number) => Math.abs(ppm - 0.57) < 0.005),
    ).toBe(true);
    expect(run("rn -w2 {0.8 0.3}; rSum").rows()[1]["ROI.1"]).toBe(
      Math.max(...expected.subarray(2300, 2400)),
    );
    expect(run("specWrite out.ft2; fo out.ft2; plane 2; ed").data).toEqual(expected);
    expect(run("fidTimes -every 3; deconv 0.57").numbers("t")).toEqual(
      Float64Array.of(1.5, 4.5, 7.5),
    );
  });
});

describe("deconvolution", () => {
  it.each([
    ["", [1, 3, 7]],
    ["fidTimes {10 20 45};", [10, 20, 45]],
  ])("a region of a transformed series keeps its times %s", async (timing, minutes) => {
    const { run } = await startProcessing();
    run(`simulateFids -fids 4; delFid 2; ${timing} autoProcess`);
    run("readROI {simulated FIDs} -x 31P 2ppm -1ppm -y ID 1 3");
    expect([...run("deconv -peaks 0.57").numbers("t")]).toEqual(minutes);
  });

  it("the line's derivatives are right", () => expectDerivatives(MIXED_LINE, [7.3, 3, 4.5, 0.3]));

  it("concentrations are unbiased, and their errors are the real scatter", async () => {
    const { run } = await startProcessing();
    const table = [
      { ppm: 4.7, start: 4 },
      { ppm: 4.64, start: 2 },
      { ppm: 0.57, start: 5 },
    ];
    run(
      `simulateFids(${JSON.stringify({ fids: COVERAGE_SAMPLES, points: 1024, noise: 1, table })})\nemhz 5; zeroFill; ft -firstPoint 0.5; phase 40`,
    );
    run("deconv {4.7 4.64 0.57} {{5.4 4} {1.2 0}}");
    for (const scaling of ["", "-perFid"]) {
      const course = run(`timeCourse a=0 both=0+1 -standard 2 -concentration 5 ${scaling}`);
      for (const [name, truth] of [
        ["a", 4],
        ["both", 6],
      ] as const) {
        const scatter = deviation(course.numbers(name))!;
        expectNear(mean(course.numbers(name))!, truth, scatter / 4, name);
        const covers = (row: any) => Math.abs(row[name] - truth) < row[`${name}_err`];
        expectCoverage(course.rows(), covers, name);
      }
    }
  });

  it("an array too large for one batch of fits keeps each result with its FID and peak", async () => {
    const { run } = await startProcessing();
    const truth = run("simulateFids -fids 36 -points 4096 -noise 0").rows();
    run("emhz 2; zeroFill -size 65536; ft -firstPoint 0.5; phase 40");
    const rows = run("deconv {4.75 4.62 4.15 0.57} {{12 2.4} {2.4 -8}} -mp true").rows();
    expect(rows).toHaveLength(4 * 36);
    // A line that starts a FID at 1 has an area of half the transform's length.
    for (const { fid, peak, integral } of rows)
      expectNear(
        integral / 32768,
        truth.find((row: any) => row.fid === fid && row.peak === peak).concentration,
        0.02,
      );
  });

  it("peaks count by range, then in the order given", async () => {
    const { run } = await startProcessing();
    const rows = run(
      `${SMALL}; ${SPECTRA}; deconv {0.57 4.15 4.75 4.62} {{5.9 3.2} {1.2 0}} -fid 3`,
    ).rows();
    expect(rows.map(({ peak, ppm }: any) => [peak, ppm.toFixed(2)])).toEqual([
      [0, "4.15"],
      [1, "4.75"],
      [2, "4.62"],
      [3, "0.57"],
    ]);
  });

  it("a width on its bound, and a peak that is not there, are flagged", async () => {
    const { run, heard } = await startProcessing();
    run(`${oneLine({ width: 10 })}\nft -firstPoint 0.5`);
    expect(run("deconv 3 {4 2} -maxWidth 6").rows()).toMatchObject([
      { width: expect.closeTo(6, 9), integral_err: null, flag: "width on bound" },
    ]);
    expect(heard.messages).toContain("in FID 0 a width ended on its limit");
    expect(run("timeCourse").rows()[0].flag).toBe("peak 0 width on bound");
    expect(run("phase 180; deconv").rows()).toMatchObject([
      { integral: 0, ppm: null, flag: "absent" },
    ]);
    for (const signs of ["both", "negative"])
      expectRelativelyNear(run(`deconv -signs ${signs}`).rows()[0].integral, -2048, 1e-3);
  });

  it("refitting one FID keeps the others, unless their peaks have been renumbered", async () => {
    const { run } = await startProcessing();
    expect(
      run(`${SMALL}; ${SPECTRA}; deconv ${MARKS}; deconv -fid 1 -fracGauss 0.1; timeCourse`).length,
    ).toBe(4);
    expect(run("fidPeaks -remove 4.75; deconv -fid 1; timeCourse").length).toBe(1);
  });

  it("timeCourse says which peaks it took, and warns where a number passes to another", async () => {
    const { run, heard } = await startProcessing();
    run(`${SMALL}; ${SPECTRA}; deconv {0.57 4.75 4.62 4.15} {{5.9 3.2} {1.2 0}}`);
    run("timeCourse a=1+2 -standard 0");
    expect(heard.messages).toContain("a at 4.62 + 4.15 ppm; the standard at 4.75 ppm");
    expect(heard.messages).not.toContain("may not be the same");
    run(`deconv ${MARKS}; deconv -fid 2 -peaks {4.62 4.15 0.57}; timeCourse a=0`);
    expect(heard.messages).toContain(
      "peak 0 may not be the same peak throughout: in FID 2 it is at 4.62 ppm, where FID 1 has peak 1",
    );
  });

  it("timeCourse warns of a standard that changes, but not of one that is only noisy", async () => {
    const { run, heard } = await startProcessing();
    run(`simulateFids -fids 12 -points 2048 -noise 8; ${SPECTRA}; deconv ${MARKS}`);
    const course = run("timeCourse standard=3 -standard 3").numbers("standard");
    expect(Math.max(...course.map((value: number) => Math.abs(value - 1)))).toBeGreaterThan(0.1);
    run("timeCourse a=0 -standard 2 -perFid");
    expect(heard.messages).not.toContain("not steady");
    run(`${SMALL} -noise 0; ${SPECTRA}; deconv ${MARKS}; timeCourse a=0 -standard 2`);
    // The substrate, 1.7 + 5.8·exp(−0.08·t) at t = 1, 3, 5 and 7, starts at 1.18 times its mean.
    expect(heard.messages).toContain("the standard is not steady: in FID 0 it is 1.18 times");
  });

  it("with -baseline none, a raised baseline is flagged until it is corrected", async () => {
    const { run } = await startProcessing();
    expect(
      run(`${SMALL}; emhz; ft; phase 40; real; deconv ${MARKS} -baseline none`).rows()[0].flag,
    ).toBe("baseline off zero");
    expect(run("baseline; deconv -baseline none").rows()[0].flag).toBeNull();
  });

  it("peaks and ranges are found, added and removed", async () => {
    const { run } = await startProcessing();
    run(`simulateFids -fids 12 -points 2048 -minutes 4; ${SPECTRA}`);
    expect(run("findFidPeaks")).toEqual([4.75, 4.62, 4.15, 0.57]);
    expect([...run("fidPeaks -remove 4.6 -add 9 -fid 1; fidPeaks -fid 1").numbers("ppm")]).toEqual([
      4.75, 4.15, 0.57, 9,
    ]);
    const ranges = run("findFidPeaks; fidRanges -auto; fidRanges -fid 0").rows();
    expect(
      ranges
        .map(({ high, low }: any) => [4.75, 4.15, 0.57].filter((ppm) => ppm < high && ppm > low))
        .flat(),
    ).toHaveLength(3);
    expect(run("fidRanges -remove 0.57 -add {9 8}; fidRanges -fid 0").rows().at(-1)).toEqual({
      fid: 0,
      high: 9,
      low: 8,
    });
    expect(run("fidPeaks {}; fidPeaks").length).toBe(0);
  });

  it.each([
    ["{0 4.77}", "{0 4.64}", 0.002],
    ["{{0 4.78} {11 5.2}} -snap", "{{0 4.63} {11 5.09}} -snap", 0.002],
    ["{{0 4.77} {11 5.21}}", "{{0 4.64} {11 5.08}}", 0.003],
  ])(
    "the trace %s follows a peak through the place of its neighbour",
    async (first, second, tolerance) => {
      const { run } = await startProcessing();
      const truth = run("simulateFids -fids 12 -points 2048 -drift 0.02 -noise 0.05").rows();
      run(SPECTRA);
      for (const { fid, ppm } of run(`fidTrace ${first}; fidTrace ${second}`).rows())
        expectNear(ppm, truth[4 * fid + 1].ppm, tolerance);
      run("fidPeaks -add 0.57; fidTrace {5 4.37}; deconv");
      for (const { fid, a } of run("timeCourse a=1 -standard 3 -concentration 5").rows())
        expectNear(a, truth[4 * fid + 1].concentration, 0.05);
    },
  );

  it("a trace is left out where it leaves the ranges, and the other peaks keep their numbers", async () => {
    const { run, heard } = await startProcessing();
    run(`${SMALL}; ${SPECTRA}; fidTrace {{0 4.15} {2 4.15} {3 7}}; fidPeaks -add 0.57`);
    const rows = run("deconv -ranges {{4.4 3.9} {1.2 0}}").rows();
    expect(rows.slice(-3).map(({ fid, peak }: any) => [fid, peak])).toEqual([
      [2, 0],
      [2, 1],
      [3, 1],
    ]);
    expect(heard.messages).toContain("in FID 3 a trace is outside every range");
    expect(run("timeCourse").rows()[3].peak0).toBeNull();
  });
});

describe("linear prediction", () => {
  it("lpModel reports the current FID in Hz and ppm", async () => {
    const { run } = await startProcessing();
    const [line] = run(
      `${oneLine({ width: 7, start: 2 }, { p0: 30, points: 64 })}\nzeroFill; lpModel -order 1 -full`,
    ).rows();
    const expected = { ppm: 3, offsetHz: 162, widthHz: 7, amp: 2, phase: -Math.PI / 6 };
    for (const [name, value] of Object.entries(expected)) expectNear(line[name], value, 1e-9, name);
  });

  it("a slice may leave either end open, as in Python", async () => {
    const { call } = await startProcessing();
    const re = Array.from({ length: 40 }, (_, n) => (n < 20 ? 0.9 ** n : 0.5 ** (n - 20)));
    const decayOf = (slice: unknown[]) =>
      Math.exp(-Math.PI * call("lpModel", re, { order: 1, slice }).rows()[0].damp);
    expectNear(decayOf([null, 20]), 0.9, 1e-12);
    expectNear(decayOf([20, null, 1]), 0.5, 1e-12);
    expect(() => decayOf([0, 20, 2])).toThrow("slice must be");
  });

  it("a growing pole does not spoil the amplitudes", async () => {
    const { call } = await startProcessing();
    const re = Array.from({ length: 400 }, (_, n) => 0.99 ** n + 1e3 * 4 ** (n - 399));
    const lines = call("lpModel", re, { order: 2, full: true })
      .rows()
      .sort((a: any, b: any) => b.damp - a.damp);
    expectRelativelyNear(lines[0].amp, 1, 1e-8);
    expectRelativelyNear(lines[1].amp, 1e3 * 4 ** -399, 1e-6);
  });

  it("lp restores the end of each FID, and repairs spoilt first points", async () => {
    const { run, call, row, axis } = await startProcessing();
    run("simulateFids -fids 2 -points 512 -noise 0");
    const whole = row(1);
    run("zeroFill -size 256; lp -order 4 -mode fb");
    row(1).re.forEach((value, n) => expectNear(value, whole.re[n], 1e-7));
    const [re, im] = [whole.re, whole.im].map((values) => values.slice().fill(99, 0, 3));
    call("lp", { re, im }, { repair: 3, order: 4 }).im.forEach((value: number, n: number) =>
      expectNear(value, whole.im[n], 1e-7),
    );
    run("ft");
    expectNear(pointToPpm(axis(), maxIndex(row(1).re)), 4.15, 0.04);
  });

  it("lp extends each row of a 2D array", async () => {
    const { run } = await startProcessing();
    const { re, shape } = run("lp([[8, 4, 2], [1, -1, 1]], {order: 1})");
    expect([shape, [...re].map((value) => Number(value.toFixed(9)))]).toEqual([
      [2, 4],
      [8, 4, 2, 1, 1, -1, 1, -1],
    ]);
  });
});

it.each([
  ["ft", "ft", "ft needs a FID, but simulated FIDs is already transformed"],
  ["ft", "emhz", "emhz needs a FID, but simulated FIDs is already transformed"],
  ["ft; real", "phase 10", "phase needs the imaginary part, but simulated FIDs is real"],
  ["ft; real", "autoPhase", "autoPhase needs the imaginary part, but simulated FIDs is real"],
  ["", "autoPhase", "autoPhase needs a spectrum, but simulated FIDs is a FID"],
  ["ft", "baseline", "baseline needs real data, but simulated FIDs is complex"],
  ["ft; real", "baseline {40 30}", "a baseline of degree 2 needs more than 0 points"],
  ["ft", "phase {1 2 3}", "there are 4 FIDs to phase, but 3 angles"],
  ["ft", "deconv {4.15 2} {5 3}", "the peak at 2 ppm is outside every range"],
  ["ft", "deconv 4.15 {{5 3} {4.5 4}}", "the peak at 4.15 ppm is inside both {5 3} and {4.5 4}"],
  ["ft", "deconv 40 {50 30}", "40 ppm is outside the spectrum"],
  ["ft", "deconv 4.15 {4.16 4.14}", "too few to fit 1 peak"],
  ["ft", "deconv 4.15 {5 4 3}", "ranges must be pairs of different shifts"],
  ["ft", "deconv", "no peaks are marked"],
  ["ft; deconv 0.57; phase 5", "timeCourse", "has not been deconvolved as it is now"],
  ["ft; deconv 0.57", "timeCourse a=1", "there is no peak 1"],
  ["ft; deconv 0.57", "timeCourse t=0", 'two columns would be called "t"'],
  ["delFid 1", "delFid 0 fid01", "simulated FIDs has no FID 1"],
  ["", "delFid 0 1 2 3", "that would leave no FID"],
  ["", "emhz -5000", "this window grows beyond"],
  ["", "zeroFill 12 -fid 1", "a FID may have at most 2097152 points"],
  ["emhz", "autoProcess", "is partly processed"],
  ["zeroFill", "lp", "these FIDs end in filled zeros"],
  ["", "lp -slice {0 10} -order 10", "FID 0: order 10 is too large for a trace of 10 points"],
  [
    "",
    "lpModel {1 2 3 4 5 6} -order 4 -method hsvd",
    "order 4 is too large for a trace of 6 points: hsvd allows at most 3",
  ],
  ["", "lpModel {0 0 0 0 0 0} -order 2", "the trace is all zeros"],
  ["", "lpModel {1 0 0 0 0 0} -order 2", "a pole is zero or infinite"],
  ["", "lpModel {1 1 1 1 1 1} -order 2 -method qr", "qr cannot solve for order 2"],
  ["", "lpModel({re: [1, 2, NaN]}, {order: 1})", "trace must be a list of finite numbers"],
  ["", "lp {1 2 4 8} 1000 -order 1 -badRoots none", "the predicted points grow without bound"],
  [oneLine({ start: 0 }), "lp", "the trace is all zeros"],
  [`${oneLine({ start: 0 })}\nft`, "normalize", "there is no positive value to divide by in FID 0"],
  ["simulate -shape {16 16}", "deconv 8", "has two spectral axes"],
])("after %j, %j is refused and changes nothing", async (before, line, message) => {
  const { run, failure, session } = await startProcessing();
  run(`simulateFids -fids 4 -points 1024\n${before}`);
  const { state } = session;
  expect(failure(line).message).toContain(message);
  expect(session.state).toBe(state);
});

it("a deconvolution is drawn in the manual's colours", async () => {
  const { run, read } = await startProcessing();
  run(
    `${SMALL}; ${SPECTRA}; deconv ${MARKS}; plotDeconv 2 -out one.svg; plotDeconvArray -out all.svg`,
  );
  for (const colour of ["#000000", "#0000ff", "#ff0000", "#008000"])
    expect(read("one.svg")).toContain(`stroke="${colour}"`);
  expect(read("one.svg")).toContain("fid2, 5 min");
  expect(read("all.svg")).toContain('stroke="#ff0000"');
});

it("macros/timecourse.js finds the simulated concentrations without being told the peaks", async () => {
  const { run, call, path, read } = await startProcessing();
  const truth = run("simulateFids").rows();
  const options =
    "simulated -species product=0+1 substrate=2 -standard 3 -concentration 5 -common -delete 3 -localBaseline none";
  const course = call("source", join(ROOT, "macros/timecourse.js"), options.split(" ")).rows();
  expect(course).toHaveLength(23);
  for (const { fid, t, product, substrate } of course) {
    expect(t).toBe(truth[4 * fid].t);
    expectNear(product, truth[4 * fid].concentration + truth[4 * fid + 1].concentration, 0.3);
    expectNear(substrate, truth[4 * fid + 2].concentration, 0.3);
  }
  expect(read("simulated.timecourse.csv")).toMatch(/^fid,t,product,product_err,substrate/);
  for (const figure of ["array", "deconv", "timecourse"])
    expect(existsSync(path(`simulated.${figure}.pdf`))).toBe(true);
}, 60_000);

it("the manual's time course ends where it says", async () => {
  const { run, read } = await startProcessing();
  run(readFileSync(join(ROOT, "docs/processing.md"), "utf8").split(/```\w*/)[1]);
  const product = read("course.csv")
    .trim()
    .split("\n")
    .map((line) => Number(line.split(",")[2]));
  expectNear(product[1], 0.95, 0.1);
  expectNear(product.at(-1)!, 6.17, 0.1);
}, 60_000);
