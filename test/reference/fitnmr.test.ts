import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { noiseHistogram } from "../../src/commands/fitting/search/math/histogram.js";
import { dimensionsOf } from "../../src/commands/fitting/search/processing.js";
import { dataPath, describeWithData } from "../support/environment.js";
import { readCsv } from "../support/fitnmr.js";
import { expectNear, expectRelativelyNear, startSession } from "../support/session.js";
import { loadSpectra } from "../support/spectra.js";

const data = (name: string) => dataPath(`fitnmr-t1/${name}`);
const recorded = (name: string) => readCsv(data(`expected/${name}`));

/** ¹H ppm, ¹⁵N ppm, Hz, and the share of the volume, as the data's README requires. */
type Limits = [number, number, number, number];

async function withFiles(...names: string[]) {
  const session = await startSession();
  for (const name of names) session.write(name.replace(/.*\//, ""), readFileSync(data(name)));
  return session;
}

function expectTable(actual: any[], expected: any[], limitsOf: (peak: number) => Limits) {
  expect(Object.keys(actual[0])).toEqual(Object.keys(expected[0]));
  expect(actual.map(({ peak, fit }) => [peak, fit])).toEqual(
    expected.map(({ peak, fit }) => [peak, fit]),
  );
  expected.forEach((row, at) => {
    const [h, n, hz, share] = limitsOf(row.peak);
    for (const name of Object.keys(row)) {
      const what = `${name} of peak ${row.peak}`;
      if (name.endsWith(".ft2")) expectRelativelyNear(actual[at][name], row[name], share, what);
      else if (/omega0|_hz_/.test(name))
        expectNear(
          actual[at][name],
          row[name],
          name.includes("hz") ? hz : name.endsWith("1") ? h : n,
          what,
        );
    }
  });
}

/** The log with each F and p reduced to its side of f_alpha. */
function decisions(log: string) {
  return log
    .split("\n")
    .filter((line) => /^(Fit iteration| )/.test(line))
    .map((line) => line.replace(/F = \S+ \(p = (\S+)\)/, (_, p) => String(Number(p) < 0.001)));
}

const expectLog = (heard: string, folder: string) =>
  expect(decisions(heard)).toEqual(
    decisions(readFileSync(data(`expected/${folder}/log.txt`), "utf8")),
  );
const fitLimits = (peak: number): Limits =>
  [3, 4].includes(peak) ? [0.001, 0.01, 0.3, 0.15] : [0.0002, 0.002, 0.02, 0.003];
const refineLimits = (peak: number): Limits =>
  [3, 9].includes(peak) ? [0.0002, 0.002, 0.2, 0.015] : [0.0002, 0.002, 0.03, 0.003];
const ASSIGN = "assignPeaks2D -thresh_1 0.2 -cs_adj_2 {-0.02 0} -thresh_2 0.075";

describeWithData("FitNMR's tutorial", () => {
  it("has the recorded noise and acquisition times", () => {
    for (const [name, mean, sigma, bin] of [
      ["1.ft2", 928.517, 1097.912, 500],
      ["2.ft2", 385.306, 739.067, 200],
    ] as const) {
      const [spectrum] = loadSpectra(data(name));
      const noise = noiseHistogram(
        spectrum.read(spectrum.axes.map(({ size }) => ({ start: 0, count: size }))),
      )!;
      expect(noise.binWidth).toBe(bin);
      expectRelativelyNear(noise.sigma, sigma, 0.001);
      expectRelativelyNear(noise.mean, mean, 0.001);
      const [h, n] = dimensionsOf(name, spectrum, [0, 1], {
        windows: [undefined, undefined],
        seconds: [undefined, undefined],
      });
      expectRelativelyNear(h.seconds, 0.06389759845, 1e-9);
      expectRelativelyNear(n.seconds, 0.03291732625, 1e-9);
      expect([h.periodPoints, n.periodPoints]).toEqual([undefined, 256]);
    }
  });

  it("runs from the first fit to the assignments", async () => {
    const { run, path, heard, write, bytes } = await withFiles("1.ft2", "assignments.csv");
    const fitted = run("set found [fitPeaks2D -noise histogram -original]").rows();
    expect(readCsv(path("fit_volume.csv"))).toEqual(fitted);
    const expected = recorded("fit/fit_volume.csv");
    expectTable(fitted, expected, fitLimits);
    expectRelativelyNear(
      fitted[2]["1.ft2"] + fitted[3]["1.ft2"],
      expected[2]["1.ft2"] + expected[3]["1.ft2"],
      0.015,
    );
    expectLog(heard.messages, "fit");
    expect(heard.messages).toMatch(
      /^ {2}6 -> {2}9 fit parameters: F = 64\.6 \(p = 1\.1\d+e-05\)$/m,
    );

    run(
      `const edited = found.rows().filter((row) => ![4, 14, 16].includes(row.peak)).map((row) => ({ ...row, fit: [5, 7].includes(row.peak) ? 9 : row.fit }))`,
    );
    run("refitPeaks2D({ start: edited })");
    expectTable(readCsv(path("1_volume.csv")), recorded("refine/1_volume.csv"), refineLimits);

    write("start_volume.csv", bytes("1_volume.csv"));
    write("2.ft2", readFileSync(data("2.ft2")));
    run(`refitPeaks2D -fit_r2 FALSE -fit_sc FALSE\n${ASSIGN}`);
    const [assigned, published] = [
      readCsv(path("assign_volume.csv")),
      recorded("assign/assign_volume.csv"),
    ];
    expect(assigned.map((row) => row.assignment)).toEqual(published.map((row) => row.assignment));
    expectTable(assigned, published, refineLimits);
    for (const name of [
      "noise_histograms",
      "fit_iterations",
      "fit_spectra",
      "1_fit",
      "2_fit",
      "assign_stages",
      "assign_omegas",
    ])
      expect(bytes(`${name}.pdf`).toString("latin1", 0, 5)).toBe("%PDF-");
  });

  it("fits singlets", async () => {
    const { run, heard } = await withFiles("1.ft2");
    const fitted = run("fitPeaks2D -sc_start NA NA -pdf false -noise histogram -original").rows();
    expectTable(fitted, recorded("fit-singlet/fit_volume.csv"), () => [0.0002, 0.002, 0.02, 0.001]);
    expectLog(heard.messages, "fit-singlet");
  });

  it("fits both spectra jointly", async () => {
    const { run } = await withFiles("1.ft2", "2.ft2");
    const expected = recorded("fit-joint/fit_volume.csv");
    // In groups 2, 3 and 9 the original stalls on a bound, as in group 2 of the single fit.
    const limits = (peak: number) => fitLimits([2, 3, 9].includes(expected[peak - 1].fit) ? 3 : 1);
    expectTable(
      run(
        "fitPeaks2D({ sc_start: [6, null], write: false, noise: 'histogram', original: true })",
      ).rows(),
      expected,
      limits,
    );
  });

  it("refines the recorded list, to a smaller residual than the original's", async () => {
    const { run, path } = await withFiles("1.ft2", "expected/refine/start_volume.csv");
    run("refitPeaks2D -pdf false -models open\nss 1_residual");
    expectTable(readCsv(path("1_volume.csv")), recorded("refine/1_volume.csv"), refineLimits);
    const { data: residual, w1, w2 } = run("ed");
    const lines = recorded("refine/start_volume.csv").flatMap((row) =>
      [-1, 1].map((side) => [
        row.omega0_ppm_1 + (side * row.sc_hz_1) / 2 / 799.736,
        row.omega0_ppm_2,
      ]),
    );
    const fitted = [...residual].filter((_, at) =>
      lines.some(
        ([h, n]) =>
          Math.abs(w2[at % w2.length] - h) <= 0.075 &&
          Math.abs(w1[Math.floor(at / w2.length)] - n) <= 0.75,
      ),
    );
    expect(fitted).toHaveLength(1927);
    expectRelativelyNear(
      fitted.reduce((sum, value) => sum + value ** 2, 0),
      7.6285e9,
      1e-4,
    );
  });

  it("extends the recorded list to both spectra", async () => {
    const { run, path, heard } = await withFiles(
      "1.ft2",
      "2.ft2",
      "expected/extend/start_volume.csv",
    );
    run("refitPeaks2D -fit_r2 false -fit_sc false -pdf false");
    for (const name of ["1_volume.csv", "2_volume.csv"])
      expectTable(readCsv(path(name)), recorded(`extend/${name}`), () => [
        0.00005, 0.0005, 0, 0.0005,
      ]);
    expect(heard.messages).toContain(
      "Fitting m0 for spectrum 2.ft2...\nFitting omega0,m0 for spectrum 2.ft2...",
    );
  });

  it.each([
    [ASSIGN, "assign_volume.csv"],
    ["assignPeaks2D", "assign_volume_defaults.csv"],
  ])("%s on the recorded lists", async (line, name) => {
    const lists = ["start", "1", "2"].map((stem) => `expected/extend/${stem}_volume.csv`);
    const { run, path } = await withFiles("assignments.csv", ...lists);
    run(line);
    const [actual, expected] = [readCsv(path("assign_volume.csv")), recorded(`assign/${name}`)];
    expect(actual.map((row) => row.assignment)).toEqual(expected.map((row) => row.assignment));
    expectTable(actual, expected, () => [8e-9, 1e-7, 1e-9, 1e-9]);
  });

  it.each([
    [false, 1e-9],
    [false, 3.7e6],
    [true, 1],
  ])("gives the same peaks transposed (%s) and times %d", async (isTransposed, scale) => {
    const { run, write } = await startSession();
    const file = readFileSync(data("1.ft2"));
    const words = new Float32Array(Uint8Array.from(file).buffer);
    const values = words.slice(512);
    values.forEach(
      (value, at) =>
        (words[512 + (isTransposed ? (at % 45) * 66 + Math.floor(at / 45) : at)] = scale * value),
    );
    // The sizes, the order of the axes, and the transposed flag.
    if (isTransposed) Object.assign(words, { 99: 66, 219: 45, 24: 2, 25: 1, 221: 0 });
    write("1.ft2", new Uint8Array(words.buffer));
    const fitted = run("fitPeaks2D -write false")
      .rows()
      .map((row: any) => ({ ...row, "1.ft2": row["1.ft2"] / scale }));
    write("1.ft2", file);
    expectTable(fitted, run("fitPeaks2D -write false").rows(), () => [1e-6, 1e-5, 1e-3, 1e-4]);
  });

  it("finds every listed peak of protein L", async () => {
    const { call } = await startSession();
    const found = call("fitPeaks2D", dataPath("protein-l/test1.ft2"), {
      planes: 1,
      noise_cutoff: 500,
      write: false,
    }).rows();
    const isFound = ({ X_PPM, Y_PPM }: any) =>
      found.some(
        (row: any) =>
          Math.abs(row.omega0_ppm_1 - X_PPM) < 0.01 && Math.abs(row.omega0_ppm_2 - Y_PPM) < 0.1,
      );
    expect(readCsv(dataPath("protein-l/minimal.csv")).filter(isFound)).toHaveLength(63);
  });
});
