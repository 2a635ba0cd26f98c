import { expect, it } from "vitest";
import { dataPath, describeWithData } from "../../support/environment.js";
import { expectNear, expectRelativelyNear, startSession } from "../../support/session.js";

/** On points of the simulated axes, so that the nearest point has a peak's whole height. */
const PEAKS = [
  { w1: 124, w2: 9.09375, Height: 1e6, Decay: 0.3 },
  { w1: 114, w2: 7.6875, Height: -4e5, Decay: 0.1 },
];

it("measurePeaks gives each plane's heights, which fitSeries turns into rates", async () => {
  const { call } = await startSession();
  call("simulate", { table: PEAKS, shape: [128, 256], planes: 4, noise: 100 });
  const heights = call("measurePeaks", PEAKS, { vclist: ["0", "100ms", "200ms", "300ms"] });
  expect(heights.length).toBe(8);
  for (const { Index, Plane, Height, Height_err, delay_s } of heights.rows()) {
    const peak = PEAKS[Index - 1];
    expectNear(Height, peak.Height * Math.exp(-peak.Decay * (Plane - 1)), 500);
    expectRelativelyNear(Height_err, 100, 0.1);
    expectNear(delay_s, (Plane - 1) / 10, 1e-12);
  }
  const rates = call("fitSeries", heights, {
    model: "exp",
    x: "delay_s",
    y: "Height",
    by: "Index",
  });
  expect(call("fitSeries", heights, { model: "exp", x: "delay_s" }).rows()).toMatchObject(
    rates.rows().map(({ Index, rate }: any) => ({ Assignment: `peak${Index}`, rate })),
  );
  [3, 1].forEach((rate, row) => expectRelativelyNear(rates.row(row).rate, rate, 0.005));
});

it("its errors cover 68%", async () => {
  const { call, run } = await startSession();
  run("simulate -shape {128 256} -peaks 0 -planes 3 -noise 50");
  const places = Array.from({ length: 1500 }, (_, at) => ({
    w1: 106 + (at % 30) * 0.8,
    w2: 6.5 + Math.floor(at / 30) * 0.07,
  }));
  const rows = call("measurePeaks", places).rows();
  const covered = rows.filter(({ Height, Height_err }: any) => Math.abs(Height) <= Height_err);
  expectNear(covered.length / rows.length, 0.683, 0.03);
});

it("follows a peak that has moved, in a spectrum with other points, and flags one that has gone", async () => {
  const { call, heard } = await startSession();
  call("simulate", { table: PEAKS, shape: [128, 256], noise: 100, name: "before" });
  const moved = { ...PEAKS[0], w1: 124.15, w2: 9.11 };
  call("simulate", { table: [moved], shape: [256, 512], noise: 100, name: "after" });
  const list = [...PEAKS, { w1: 120, w2: 14 }];
  const spectra = ["before", "after"];
  expect(call("measurePeaks", list, { spectra }).row(1).Height).toBeLessThan(0.7e6);
  const rows = call("measurePeaks", list, { spectra, recentre: true }).rows();
  expect(rows.map(({ File, status }: any) => `${File} ${status}`)).toEqual([
    "before ok",
    "after ok",
    "before ok",
    "after check",
    "before failed",
    "after failed",
  ]);
  expectNear(rows[1].w1, moved.w1, 0.01);
  expectNear(rows[1].w2, moved.w2, 0.001);
  expectRelativelyNear(rows[1].Height, 1e6, 0.02);
  expect(rows[3]).toMatchObject({ w1: 114, w2: 7.6875 });
  expectNear(rows[3].Height, 0, 500);
  expect(rows[4].Height).toBeNull();
  expect(heard.messages).toContain("without a height: peak 3");
});

it("measures each peak of a 3D list in its own plane", async () => {
  const { call } = await startSession();
  const peaks = PEAKS.map((peak, at) => ({ ...peak, z: [180.5, 173][at] }));
  call("simulate", { table: peaks, shape: [16, 32, 64], noise: 100 });
  const rows = call("measurePeaks", peaks).rows();
  expect(rows).toMatchObject([
    { Plane: 3, w3: 180.5 },
    { Plane: 13, w3: 173 },
  ]);
  rows.forEach(({ Height }: any, at: number) => expectNear(Height, PEAKS[at].Height, 500));
});

it("a list that is imported onto another spectrum has that one's heights", async () => {
  const { call, run } = await startSession();
  call("simulate", { table: PEAKS, shape: [128, 256], noise: 100 });
  const picked = run("pa -interpolate").rows();
  const files = ["a.list", "a.tab", "a.csv"];
  for (const file of files) run(`exportPeaks ${file}`);
  for (const file of files) {
    const own = run(`importPeaks ${file}`);
    expect(own.names).not.toContain("ListedHeight");
    picked.forEach(({ Height }: any, row: number) =>
      expectRelativelyNear(own.row(row).Height, Height, 1e-7),
    );
  }
  const saturated = PEAKS.map((peak) => ({ ...peak, Height: 0.8 * peak.Height }));
  call("simulate", { table: saturated, shape: [128, 256], noise: 100, name: "saturated" });
  for (const file of files) {
    const rows = run(`importPeaks ${file}; exportPeaks b${file}; readPeaks b${file}`).rows();
    picked.forEach(({ Height }: any, row: number) =>
      expectNear(rows[row].Height / Height, 0.8, 0.002),
    );
  }
  expect(run("peakList").row(0).ListedHeight).toBe(picked[0].Height);
});

describeWithData("one sample with 16 and 64 scans", () => {
  it("has the same height", async () => {
    const { call } = await startSession();
    const spectra = [1, 2].map((number) => dataPath(`../faults/scans/${number}`));
    const [first, second] = call("measurePeaks", [{ w2: 5 }], { spectra }).rows();
    expectRelativelyNear(second.Height, first.Height, 0.02);
  });
});
