import { mean, range } from "d3-array";
import { describe, expect, it } from "vitest";
import { dataPath, describeWithData } from "../../support/environment.js";
import { doublet } from "../../support/fitnmr.js";
import { expectNear, startSession } from "../../support/session.js";

describeWithData("a peak that has moved away in a titration", () => {
  const spectra = () => ["t0.ft2", "t6.ft2"].map((name) => dataPath(`../faults/${name}`));
  const PEAK = [{ w1: 124.98, w2: 9.337 }];

  it.each([{}, { fix: ["fraction"] }, { fix: ["None"] }, { fix: ["fraction"], errors: "fit" }])(
    "is flagged in that plane by fitClusters with %j",
    async (options) => {
      const { call } = await startSession();
      const rows = call("fitClusters", PEAK, { spectra: spectra(), ...options }).rows();
      expect(rows.map(({ status }: any) => status)).toEqual(["ok", "check"]);
      expect(rows[1].flags).toContain("noise");
    },
  );

  it("is flagged by peakipy fit, whose errors are those of fitClusters", async () => {
    const { call, write } = await startSession();
    write("list.tsv", "w1\tw2\n124.98\t9.337\n");
    call("peakipy", "read", "list.tsv", spectra()[0]);
    call("peakipy", "fit", "list.csv", ...spectra(), "fits.csv");
    const rows = call("gdbRead", "table", { in: "fits.csv" }).rows();
    expect(rows.map(({ status }: any) => status)).toEqual(["ok", "check"]);
    const [own] = call("fitClusters", "list.csv", { spectra: spectra() }).rows();
    expectNear(rows[0].amp_err / own.amp_err, 1, 1e-4);
  });
});

describe("a peak that decays into the noise", () => {
  const DELAYS = range(8);

  it.each([["fraction", "sigma", "center"], ["None"]])(
    "gives fitSeries every volume, but no position, with -fix %s",
    async (...fix) => {
      const { call } = await startSession();
      const table = range(12).map((at) => ({
        w1: 108 + 2 * at,
        w2: 7 + 0.2 * at,
        Height: 1e6,
        Decay: 1,
      }));
      const peaks = call("simulate", { table, planes: 8, noise: 2e4 });
      const fits = call("fitClusters", peaks, { fix, lineshape: "G", vclist: DELAYS });
      const last = fits.rows().filter(({ Plane }: any) => Plane > 6);
      for (const { flags } of last) expect(flags).toContain("noise");
      expectNear(
        mean(last, (row: any) => (row.height - 1700) / row.height_err)!,
        0,
        0.6,
      );
      const curves = (y: string) =>
        call("fitSeries", fits, { model: "exp", x: "vclist", y, delayUnit: "s" }).rows();
      for (const { status, ndata, rate, rate_err } of curves("amp")) {
        expect([status, ndata]).toEqual(["ok", 8]);
        expectNear(rate, 1, 4 * rate_err);
      }
      for (const { status } of curves("center_x_ppm")) expect(status).not.toBe("ok");
    },
  );

  it("is flagged by refitPeaks2D, which keeps its place and gives its volume without bias", async () => {
    const { call } = await startSession();
    const start = range(30).map((at) =>
      doublet(7.9 + 0.12 * (at % 5), 112 + 2 * Math.floor(at / 5), 8e8, at + 1),
    );
    call("simPeaks2D", { table: start.map((peak) => ({ ...peak, gone: 0 })), shape: [160, 256] });
    const rows = call("refitPeaks2D", {
      start,
      write: false,
      quiet: true,
      errors: "empirical",
    }).rows();
    const [first, second] = [1, 2].map((plane) => rows.filter(({ Plane }: any) => Plane === plane));
    expect(first.filter(({ flag }: any) => /noise/.test(flag))).toEqual([]);
    second.forEach((row: any, at: number) => {
      expect(row).toMatchObject({ flag: "within noise", omega0_ppm_1: start[at].omega0_ppm_1 });
      expectNear(row.volume, 0, 4 * row.volume_err);
    });
  });
});
