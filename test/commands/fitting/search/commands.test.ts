import { execFileSync, spawn } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { expectCoverage } from "../../../support/coverage.js";
import { describeWithProgram, ROOT } from "../../../support/environment.js";
import { NMRSH } from "../../../support/executable.js";
import { doublet, readCsv, rowAt } from "../../../support/fitnmr.js";
import { expectNear, expectRelativelyNear, startSession } from "../../../support/session.js";

const QUIETLY = { write: false, quiet: true, errors: "empirical" };
const HEADER = "peak,fit,omega0_ppm_1,omega0_ppm_2,sc_hz_1,r2_hz_1,r2_hz_2,a.ft2";
const START = `${HEADER}\n1,1,8.2,119,7,5,4,8e8\n2,1,8.25,119.5,7,5,4,5e8\n`;
const PAIR = [doublet(8.2, 119, 8e8), doublet(8.25, 119.5, 5e8)];

/** A folder with a.ft2 and its list, and nothing open. */
async function withPair(table: object[] = PAIR) {
  const session = await startSession();
  session.call("simPeaks2D", { table, shape: [48, 64] });
  session.run("specWrite a.ft2\nfc -all");
  session.write("start_volume.csv", START);
  return session;
}

function expectTruth(rows: any[], truth: any[], column: string) {
  expect(rows).toHaveLength(truth.length);
  for (const peak of truth) {
    const row = rowAt(rows, peak);
    expectNear(row[column], peak.volume, 3.5 * row[`${column}_err`]);
    expect(row[`${column}_err`]).toBeLessThan(0.05 * Math.abs(peak.volume));
  }
}

describe("simulated decays", () => {
  // The full widths at half height of `doublet` under each window, in Hz.
  it.each([
    ["sp 0.5 1 1", 19.7, 18.6],
    ["sp 0.5 1 2", 22.6, 21.9],
    ["em 8", 22.4, 18.6],
    ["none", 16.6, 14.1],
  ])("with the window %s, peaks one line width apart are separated", async (window, hHz, nHz) => {
    const { call } = await startSession();
    for (const [h, n] of [
      [hHz / 600.13, 0],
      [0, nHz / 60.82],
    ]) {
      const table = [doublet(8.203, 119.04, 8e8), doublet(8.203 + h, 119.04 + n, 5e8)];
      call("simPeaks2D", { table, shape: [64, 64], window_1: window, window_2: window });
      expectTruth(call("fitPeaks2D", QUIETLY).rows(), table, "decays");
    }
  });

  it("pure noise gives no peak, even where groups are started in it", async () => {
    const { call, run, heard, read } = await startSession();
    for (const seed of [1, 2, 3]) {
      call("simPeaks2D", { peaks: 0, seed });
      expect(run("fitPeaks2D").length).toBe(0);
      expect(run("fitPeaks2D -noise_cutoff 3 -write false").length).toBe(0);
    }
    expect(heard.messages).toContain("Fit iteration 2:");
    expect(read("fit_volume.csv")).toMatch(/^peak,fit,.*,decays\n$/);
  });

  it.each(["sp 0.5 1 1", "em 8"])(
    "the errors of a refit cover the truth after %s",
    async (window) => {
      const { call } = await startSession();
      const options = {
        peaks: 50,
        shape: [160, 256],
        planes: 8,
        window_1: window,
        window_2: window,
      };
      const rows = [1, 2, 3, 4, 5].flatMap((seed) => {
        call("fc", { all: true });
        const start = call("simPeaks2D", { ...options, seed });
        const truth = start.rows();
        const noisy = call("refitPeaks2D", { ...QUIETLY, start }).rows();
        call("fc", { all: true });
        call("simPeaks2D", { ...options, seed, noise: 0 });
        const exact = call("refitPeaks2D", { ...QUIETLY, start, errors: "none" }).rows();
        return noisy.map((row: any, at: number) => ({
          ...row,
          truth: truth[row.peak - 1][row.spectrum],
          exact: exact[at],
        }));
      });
      expectCoverage(
        rows,
        (row: any) => Math.abs(row.volume - row.truth) < row.volume_err,
        "volume",
      );
      for (const name of ["Height", "w1", "w2", "w1WidthHz", "w2WidthHz"])
        expectCoverage(
          rows,
          (row: any) => Math.abs(row[name] - row.exact[name]) < row[`${name}_err`],
          name,
        );
    },
    120_000,
  );

  it("the volumes of a refit give rates", async () => {
    const { run } = await startSession();
    const truth = run("set truth [simPeaks2D -peaks 40 -shape {160 256} -planes 8]").rows();
    run("set volumes [refitPeaks2D -start $truth -errors empirical -write false]");
    run('writeText("vclist", "0\\n1\\n2\\n3\\n4\\n5\\n6\\n7\\n")');
    for (const { peak, rate, rate_err } of run(
      "fitSeries $volumes -model exp -vclist vclist -y volume -by peak",
    ).rows())
      expectNear(
        rate,
        Math.log(truth[peak - 1]["decays:1"] / truth[peak - 1]["decays:2"]),
        4 * rate_err,
      );
  });

  it("in a crowd, hardly any peak passes as ok that is not there", async () => {
    const { run, call } = await startSession();
    const truth = run("simPeaks2D -peaks 50 -shape {128 256}").rows();
    const rows = call("fitPeaks2D", { write: false, quiet: true }).rows();
    const sound = rows.filter(({ status }: any) => status === "ok");
    expect(sound.length).toBeLessThanOrEqual(truth.length + 2);
    expect(sound.length).toBeGreaterThanOrEqual(0.9 * truth.length);
  });

  it("negative peaks are found on request", async () => {
    const { call } = await startSession();
    const table = [doublet(8.1, 118, 8e8), doublet(8.3, 120, -6e8), doublet(8.335, 120.2, -4e8)];
    call("simPeaks2D", { table, shape: [64, 96] });
    expectTruth(call("fitPeaks2D", QUIETLY).rows(), table.slice(0, 1), "decays");
    expectTruth(
      call("fitPeaks2D", { ...QUIETLY, signs: "negative" }).rows(),
      table.slice(1),
      "decays",
    );
    expectTruth(call("fitPeaks2D", { ...QUIETLY, signs: "both" }).rows(), table, "decays");
  });

  it("a joint fit follows a peak through a change of sign", async () => {
    const { call } = await startSession();
    call("simPeaks2D", {
      table: [{ ...doublet(8.2, 119, -8e8), later: 1e8, last: 6e8 }],
      shape: [48, 64],
    });
    const rows = call("fitPeaks2D", { ...QUIETLY, signs: "both", long: true }).rows();
    expect(rows.map((row: any) => [row.peak, row.Plane, Math.round(row.volume / 1e8)])).toEqual([
      [1, 1, -8],
      [1, 2, 1],
      [1, 3, 6],
    ]);
  });

  it("a peak across the edge of the sweep is one peak, and a folded one keeps its true shift", async () => {
    const { call } = await startSession();
    const [edge, sweep] = [119 + 1536 / 60.82 + 0.03, 3072 / 60.82];
    const table = [doublet(8.2, edge, 8e8), doublet(8.25, 110 - sweep, 5e8, 2)];
    call("simPeaks2D", { table, shape: [512, 48] });
    expectTruth(
      call("fitPeaks2D", QUIETLY).rows(),
      [table[0], { ...table[1], omega0_ppm_2: 110 }],
      "decays",
    );
    expectTruth(call("refitPeaks2D", { ...QUIETLY, start: table }).rows(), table, "volume");
  });

  it("the wings of a very strong peak are no peaks", async () => {
    const { call } = await startSession();
    call("simPeaks2D", {
      table: [doublet(8.2, 119, 8e8)],
      noise: 20,
      window_1: "em 5",
      window_2: "em 5",
    });
    expect(call("fitPeaks2D", QUIETLY).length).toBe(1);
  });
});

describe("refitPeaks2D", () => {
  it("-prune after a search of a crowd leaves the true peaks, and hardly any other", async () => {
    const { run, call } = await startSession();
    const truth = run("simPeaks2D -peaks 50 -shape {128 256}").rows();
    const start = call("fitPeaks2D", { write: false, quiet: true });
    const rows = call("refitPeaks2D", { ...QUIETLY, start, prune: true }).rows();
    expect(rows.length).toBeLessThanOrEqual(truth.length + 2);
    expect(new Set(rows.map(({ fit }: any) => fit)).size).toBe(rows.length);
    for (const peak of truth) {
      const { volume, volume_err } = rowAt(rows, peak);
      expectNear(volume, peak.decays, 4 * volume_err);
    }
  });

  it("-prune joins a split peak, drops an empty one, and keeps the others' assignments", async () => {
    const { run, write, heard } = await withPair();
    const rows = [
      "A,1,1,8.197,119,7,5,4,5e8",
      "B,2,1,8.204,119,7,5,4,3e8",
      "C,3,1,8.17,118.6,7,5,4,1e8",
      "D,4,1,8.25,119.5,7,5,4,5e8",
    ];
    write("start_volume.csv", `assignment,${HEADER}\n${rows.join("\n")}\n`);
    const kept = run("refitPeaks2D -prune -write false").rows();
    expect(heard.messages).toMatch(/dropped 2 of 4 peaks: [12] and 3/);
    expect(kept.map(({ assignment }: any) => assignment).join("")).toMatch(/^[AB]D$/);
    kept.forEach(({ volume }: any, at: number) =>
      expectRelativelyNear(volume, [8e8, 5e8][at], 0.02),
    );
  });

  it("holds what is switched off, each row's own value included", async () => {
    const start = PAIR.map((row, at) => ({ ...row, r2_hz_1: 5 + at, sc_hz_2: 3 + at }));
    const { call } = await withPair(start);
    const rows = call("refitPeaks2D", {
      ...QUIETLY,
      start,
      fit_omega0: false,
      fit_r2: false,
      fit_sc: false,
    }).rows();
    expect(rows).toMatchObject(start.map((row) => ({ ...row, volume: expect.any(Number) })));
    expectTruth(rows, start, "volume");
  });

  it("stops on its bounds, and says so", async () => {
    const { call, heard } = await withPair([PAIR[0]]);
    const start = [doublet(8.21, 119, 1)];
    const [row] = call("refitPeaks2D", {
      ...QUIETLY,
      start,
      omega0_r2_factor: 0.5,
      r2_bounds: [0.5, 5],
      sc_bounds: [2, 3],
    }).rows();
    expect(row).toMatchObject({
      omega0_ppm_1: expect.closeTo(8.21 - 2.5 / 600.13, 7),
      r2_hz_1: 5,
      sc_hz_1: 3,
    });
    expect(row.flag).toBe("omega0_ppm_1 on bound; sc_hz_1 on bound; r2_hz_1 on bound");
    expect(heard.messages).toContain("warning: sc_hz_1 on bound for 1 peak: 1");
  });

  it("keeps a volume's sign only on request", async () => {
    const { run } = await withPair([PAIR[0], doublet(8.25, 119.5, -5e8)]);
    expectRelativelyNear(run("refitPeaks2D -write false").rows()[1].volume, -5e8, 0.02);
    expect(run("refitPeaks2D -write false -preserve_m0_sign").rows()[1].volume).toBe(0);
  });

  it("finds the volumes of a list whose columns are in another order", async () => {
    const { run, write } = await withPair();
    write(
      "start_volume.csv",
      START.replace("5e8", "-5e8").replace(/.+/g, (line) => line.split(",").reverse().join(";")),
    );
    expect(run("refitPeaks2D -write false -preserve_m0_sign").rows()[1].volume).toBe(0);
  });

  it("takes the files below -dir in natural order, and keeps the numbers of chosen planes", async () => {
    const { run, write, bytes, path } = await withPair();
    for (const name of ["s/10/t.ft2", "s/2/t.ft2", "s/2/t_model.ft2"]) write(name, bytes("a.ft2"));
    const spectra = (line: string) =>
      run(`${line} -dir s -start start_volume.csv -pdf false`)
        .rows()
        .slice(0, 2)
        .map((row: any) => `${row.spectrum} ${row.Plane}`);
    expect(spectra("refitPeaks2D")).toEqual(["2/t.ft2 1", "10/t.ft2 2"]);
    expect(spectra("refitPeaks2D -planes 2")).toEqual(["10/t.ft2 2", "10/t.ft2 2"]);
    expect(readCsv(path("s/10/t_volume.csv"))).toHaveLength(2);
  });
});

it("model and residual add up to the data, open or written", async () => {
  const { run } = await withPair();
  run("fo a.ft2\nrefitPeaks2D -models open -write false\nrefitPeaks2D -models write -write false");
  // Like its other results, they replace those of an earlier run.
  run("refitPeaks2D -models write -write false");
  expect(run("specInfo").name).toBe("a.ft2");
  const levels = run("ct").levels;
  expect(run("ol a_model a_residual")).toEqual(["a_model", "a_residual"]);
  const [data, model, residual] = ["a.ft2", "a_model", "a_residual"].map((name) =>
    run(`ss ${name}\ned`),
  );
  expect(run("ct").levels).toEqual(levels);
  data.data.forEach((value: number, at: number) =>
    expectNear(model.data[at] + residual.data[at], value, 0.1),
  );
  expect(Math.max(...residual.data.map(Math.abs))).toBeLessThan(5000);
  expect(run("fo a_model.ft2\ned")).toEqual(model);
  // Its header keeps the processing.
  expect(run("fitPeaks2D a_model.ft2 -noise 1000 -write false").length).toBe(2);
});

it("a format without a window is fitted once the processing is stated", async () => {
  const { run, failure } = await withPair();
  const { message, hint } = failure("fo a.ft2\nspecWrite a.ucsf\nfitPeaks2D a.ucsf");
  expect(message).toBe("a.ucsf does not record the window of dimension 1 (1H)");
  expect(hint).toMatch(/-window_1 and -window_2 .* -aq/);
  const windows =
    "fitPeaks2D a.ucsf -write false -errors empirical -window_1 {sp 0.5 1 1} -window_2 sp 0.5 1 1";
  expect(failure(windows).message).toContain("does not record the acquisition time");
  expectTruth(run(`${windows} -aq {${340 / 5120} ${170 / 3072}}`).rows(), PAIR, "a.ucsf");
});

it("assigned volumes go to fitSeries by assignment, unassigned ones apart", async () => {
  const { run } = await startSession();
  run(
    "const truth = simPeaks2D({ peaks: 4, planes: 3 }).rows()\nset volumes [refitPeaks2D -start $truth -write false]",
  );
  run(
    "const known = truth.slice(0, 2).map((row) => ({ res: `G${row.peak}`, h: row.omega0_ppm_1 + 0.02, n: row.omega0_ppm_2 }))",
  );
  run("set named [assignPeaks2D -peaks $volumes -assignments $known -write false -long]");
  const rates = run("fitSeries $named -model exp -x Plane -y volume -by assignment").rows();
  expect(rates.map((row: any) => [row.assignment, row.ndata])).toEqual([
    ["G1", 3],
    ["G2", 3],
    ["?3", 3],
    ["?4", 3],
  ]);
});

it("the manual's walk-through runs, and ends with eight good rates", async () => {
  const manual = readFileSync(`${ROOT}/docs/fitnmr.md`, "utf8");
  const { run } = await startSession();
  const blocks = [...manual.matchAll(/^```nmrsh\n(.*?)^```/gms)].map(([, block]) => block);
  const last = blocks.findLastIndex((block) => block.includes("fitSeries"));
  const results = blocks.slice(0, last + 1).map((block) => run(block));
  expect(results[last].rows().map((row: any) => row.status)).toEqual(Array(8).fill("ok"));
});

describe("bad input is named, and nothing is written", () => {
  it.each([
    [
      "start_volume.csv",
      START.replace("119.5,7,5", "119.5,7,6"),
      "start_volume.csv, row 2 (line 3): r2_hz_1 is 6, but 5 in row 1 of the same group, fit 1",
    ],
    [
      "start_volume.csv",
      START.replace("119.5,7", "119.5,NA"),
      "start_volume.csv, row 2 (line 3): sc_hz_1 is empty, but 7 in row 1",
    ],
    [
      "start_volume.csv",
      START.replace("8.25", "6.25"),
      "start_volume.csv, row 2 (line 3): the peak at 6.25, 119.5 ppm has no point of a.ft2",
    ],
    [
      "start_volume.csv",
      START.replace("2,1,8.25,119.5,7,5", "2,2,8.25,119.5,7,-5"),
      "row 2 (line 3): r2_hz_1 is -5, but cannot be negative",
    ],
    ["start_volume.csv", START.replace("8.25", "8.2x"), /start_volume.csv.*line 3.*8\.2x/],
    ["start_volume.csv", START.replace("r2_hz_2", "width"), /start_volume.csv.*r2_hz_2/],
    ["start_volume.csv", `${HEADER}\n`, "start_volume.csv has no rows"],
    [
      "assignments.csv",
      "res,h,n\nA1,8.2,119\nA2,8.25,\n",
      "assignments.csv, row 2 (line 3): n is empty",
    ],
    [
      "assignments.csv",
      "res,h,n\nA1,8.2,119\n,8.25,119.5\n",
      "assignments.csv, row 2 (line 3): the label is empty",
    ],
    ["assignments.csv", "res,h,n\nA1,8.2,119\nA2,?8,119.5\n", /assignments.csv.*line 3.*\?8/],
    ["assignments.csv", "res,h\nA1,8.2\n", "assignments.csv, row 1 (line 2): it has 2 columns"],
    ["assignments.csv", "A1,8.2,119.1\nA2,8.25,119.5\n", /assignments.csv.*header/],
  ])("%s: %j", async (name, content, message) => {
    const { write, failure, folder } = await withPair();
    write(name, content);
    const before = readdirSync(folder);
    expect(
      failure(name === "assignments.csv" ? "assignPeaks2D -peaks start_volume.csv" : "refitPeaks2D")
        .message,
    ).toMatch(message);
    expect(readdirSync(folder)).toEqual(before);
  });

  it("spectra with different axes, and lists of different peaks", async () => {
    const { run, call, failure, heard, write, read } = await withPair();
    call("simPeaks2D", { table: PAIR, shape: [48, 80] });
    run("specWrite b.ft2\nfc -all");
    const difference = "the axes of b.ft2 differ from those of a.ft2: dimension 1 has 80 points";
    expect(failure("fitPeaks2D").message).toContain(difference);
    run("refitPeaks2D -pdf false");
    expect(heard.messages).toContain(`warning: ${difference}`);
    write("assignments.csv", "res,h,n\nA1,8.2,119\n");
    write("b_volume.csv", read("b_volume.csv").replace("\n2,", "\n3,"));
    expect(failure("assignPeaks2D").message).toBe(
      "b_volume.csv, row 2 (line 3): peak 3 of fit 1 stands where a_volume.csv has peak 2 of fit 1",
    );
  });

  it.each([
    ["fitPeaks2D -r2_start 30", "r2_start is 30, outside r2_bounds"],
    ["fitPeaks2D -sc_bounds {12 8}", "sc_start is 6, outside sc_bounds, 8 to 12"],
    ["refitPeaks2D -dir elsewhere", "there is no elsewhere/start_volume.csv"],
    ["simPeaks2D -planes 2\nrefitPeaks2D -prune", "-prune takes one spectrum, not 2"],
    ["fitPeaks2D -window_1 {gm 3 5}", "window_1 must be none, {em LB}, or"],
    ["fitPeaks2D a.ft2 -dir nowhere", "cannot write nowhere/fit_volume.csv"],
    ["fitPeaks2D -dir nowhere", "there is no .ft2 file under nowhere"],
    [
      `refitPeaks2D({ start: Array(9000).fill(${JSON.stringify(PAIR[0])}), fit_r2: false, fit_sc: false })`,
      "more than 500 others",
    ],
    ["fitPeaks2D -planes 2", "there is no plane 2"],
    ["simulate -shape 64\nfitPeaks2D simulated", "simulated is not a 2D spectrum"],
    ["simPeaks2D -name start\nrefitPeaks2D", "would take the place of start_volume.csv"],
  ])("%s", async (lines, message) => {
    expect((await withPair()).failure(lines).message).toContain(message);
  });
});

it("Ctrl-C keeps the groups found so far", async () => {
  const { run, folder, path } = await startSession();
  run("simPeaks2D -peaks 200 -shape {256 512}\nspecWrite big.ft2");
  const child = spawn(process.execPath, [NMRSH, "fitPeaks2D", "-iter_max", "1000"], {
    cwd: folder,
  });
  let said = "";
  child.stderr.on("data", (text) => {
    said += text;
    if (said.includes("Fit iteration 3:") && !child.killed) child.kill("SIGINT");
  });
  expect(await new Promise((resolve) => child.on("close", resolve))).toBe(130);
  const [, peaks, groups] = /keeping the (\d+) peaks in (\d+) groups/.exec(said)!.map(Number);
  const kept = readCsv(path("fit_volume.csv"));
  expect([kept.length, kept.at(-1)!.fit]).toEqual([peaks, groups]);
  expect(existsSync(path("fit_spectra.pdf"))).toBe(true);
  const again = run(`fitPeaks2D big.ft2 -iter_max 3 -write false`).rows();
  expect(kept.slice(0, again.length).map((row) => row["big.ft2"])).toEqual(
    again.map((row: any) => row["big.ft2"]),
  );
});

it("the time limit keeps them too", async () => {
  let pause = 0;
  const onMessage = (text: string) =>
    text.startsWith("Fit iteration 2:") && (pause = Date.now() + 1e6);
  const { run, failure, path } = await startSession({ onMessage, timeoutSeconds: 500 });
  run("simPeaks2D");
  const now = vi
    .spyOn(Date, "now")
    .mockImplementation(() => pause || performance.timeOrigin + performance.now());
  onTestFinished(() => now.mockRestore());
  expect(failure("fitPeaks2D").message).toContain("time limit");
  expect(readCsv(path("fit_volume.csv")).at(-1)!.fit).toBe(2);
});

describeWithProgram("pdftotext", "the PDFs", () => {
  it("hold a page for each iteration, and the labels that the tutorial describes", async () => {
    const { run, write, path } = await withPair();
    write("assignments.csv", "res,h,n\nGly7,8.2,119\n");
    const found = run("fitPeaks2D").rows();
    run("refitPeaks2D\nassignPeaks2D");
    const text = (name: string) =>
      execFileSync("pdftotext", [path(name), "-"], { encoding: "utf8" });
    expect(text("noise_histograms.pdf")).toMatch(/noise 1\d\d\d\b/);
    expect(text("fit_iterations.pdf")).toMatch(
      /Fit iteration 1 \((F-test|fit produced|a peak is)[^]*1: \d+%/,
    );
    for (const label of ["1:1", found[1].f_pvalue.toExponential(1)])
      expect(text("fit_spectra.pdf")).toContain(label);
    expect(text("a_fit.pdf")).toContain("2:1");
    for (const name of ["assign_stages.pdf", "assign_omegas.pdf"])
      expect(text(name)).toContain("Gly7");
  });
});
