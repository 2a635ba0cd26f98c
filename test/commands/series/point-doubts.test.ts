import { range } from "d3-array";
import { expect, it } from "vitest";
import { doublet } from "../../support/fitnmr.js";
import { startSession } from "../../support/session.js";

const statusesOf = (table: any) => table.rows().map(({ status }: any) => status);

it.each([
  [{ status: "ok" }, { status: "check" }, "y", "points: marked check"],
  [{ status: "ok" }, { status: "failed", y: null }, "y", "points: marked failed"],
  [{ status: "ok" }, { status: "check", flag: "moved; absent" }, "y", "points: moved, absent"],
  [{ status: "ok" }, { status: "check", flag: "within noise" }, "y", "ok"],
  [{ status: "ok" }, { status: "check", flag: "within noise" }, "w1", "points: within noise"],
  [{ status: "check", flag: "within noise" }, {}, "y", "points: within noise"],
  [{ flag: null }, { flag: "peak 2 poor fit" }, "y", "points: poor fit"],
  [{ status: "healthy" }, { status: "treated", flag: "moved" }, "y", "ok"],
  [{ flag: null }, { flag: "repeat" }, "y", "ok"],
])("rows with %j and a last one with %j give a curve of %s: %s", async (all, last, y, status) => {
  const { call } = await startSession();
  const rows = range(5).map((t) => {
    const value = Math.exp(-t) + 0.001 * (-1) ** t;
    return { t, y: value, w1: value, flag: null, ...all, ...(t === 4 && last) };
  });
  expect(statusesOf(call("fitSeries", rows, { model: "exp", x: "t", y }))).toEqual([status]);
});

it("a rate names the bound on which the refits of its peak ended, and assigning keeps that", async () => {
  const { call } = await startSession();
  const start = [doublet(8.1, 118, 8e8), doublet(8.3, 120, 8e8, 2)];
  const table = start.map((peak, at) => ({
    ...peak,
    r2_hz_1: [5, 24][at],
    b: 4e8,
    c: 2e8,
    d: 1e8,
  }));
  call("simPeaks2D", { table });
  const fits = call("refitPeaks2D", { start, write: false, quiet: true, errors: "empirical" });
  const [sound, wide] = statusesOf(call("fitSeries", fits, { model: "exp", vclist: range(4) }));
  expect(sound).toBe("ok");
  expect(wide).toMatch(/points: .*r2_hz_1 on bound/);

  const assignments = start.map((peak, at) => ({
    res: at + 1,
    hn_ppm: peak.omega0_ppm_1,
    n_ppm: peak.omega0_ppm_2,
  }));
  const assigned = (long: boolean) =>
    call("assignPeaks2D", { peaks: fits, assignments, long, write: false });
  expect(statusesOf(assigned(false))).toEqual(["ok", "check"]);
  expect(assigned(true).rows()).toMatchObject(
    fits.rows().map(({ status, flag, Height_err, w1_err, w2WidthHz_err }: any) => ({
      status,
      flag,
      Height_err,
      w1_err,
      w2WidthHz_err,
    })),
  );
});

it("a rate says that measurePeaks found no maximum for its peak", async () => {
  const { call } = await startSession();
  const table = [110, 120].map((w1, at) => ({ w1, w2: 7 + at, Height: 1e6, Decay: 0.3 }));
  call("simulate", { table, planes: 5, noise: 1e3 });
  const list = [...table, { ...table[1], w2: 8.001 }].map(({ w1, w2 }) => ({ w1, w2 }));
  const heights = call("measurePeaks", list, { recenter: true });
  expect(statusesOf(call("fitSeries", heights, { model: "exp", vclist: range(5) }))).toEqual([
    "ok",
    "points: marked check",
    "points: marked check",
  ]);
});
