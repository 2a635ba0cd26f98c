// One noise and one kind of maximum, whatever the command or the file.
import { readdirSync } from "node:fs";
import { deviation } from "d3-array";
import { describe, expect, it } from "vitest";
import { writePipe } from "../../src/formats/pipe/write.js";
import { spectrumNoise } from "../../src/spectrum/noise.js";
import { dataPath, describeWithData } from "../support/environment.js";
import { realisticHsqc, seeded } from "../support/hsqc.js";
import { expectRelativelyNear, startSession } from "../support/session.js";
import { bytesWritten, spectrumOf } from "../support/spectra.js";

/** Point i of an axis of n points lies at n − i ppm. */
async function sessionOn(shape: number[], values: ArrayLike<number>) {
  const session = await startSession();
  session.write("data.ft", bytesWritten(writePipe, spectrumOf(shape, values)));
  session.run("fo data.ft");
  return session;
}

function noisy(size: number, signal: (point: number) => number, seed = 1) {
  const { normal } = seeded(seed);
  return Array.from({ length: size }, (_, point) => signal(point) + normal());
}

const lorentzian = (centre: number, halfWidth: number, height: number) => (point: number) =>
  height / (1 + ((point - centre) / halfWidth) ** 2);

describe("the noise", () => {
  it.each([1, 2, 3])(
    "of an HSQC of 600 peaks is within 10%% of the truth, seed %d",
    async (seed) => {
      const { shape, data } = realisticHsqc({ seed });
      expectRelativelyNear((await sessionOn(shape, data)).run("specNoise"), 1, 0.1);
    },
  );

  it("of short spectra that a window has broadened by 4 points is within 25% in all of 100", () => {
    const kernel = Array.from({ length: 49 }, (_, at) => lorentzian(24, 2, 1)(at));
    for (let seed = 1; seed <= 100; seed++) {
      const white = noisy(2048 + kernel.length, () => 0, 101 * seed);
      const values = Array.from({ length: 2048 }, (_, point) =>
        kernel.reduce((sum, weight, at) => sum + weight * white[point + at], 0),
      );
      expectRelativelyNear(
        spectrumNoise(spectrumOf([2048], values)).sigma,
        Math.hypot(...kernel),
        0.25,
      );
    }
  });

  it("is that of a region that the user names, until the method is named again", async () => {
    const values = noisy(4096, () => 0).map((value, point) => (point < 300 ? 3 * value : value));
    const { run } = await sessionOn([4096], values);
    expectRelativelyNear(run("specNoise -w2 {4096 3897}"), deviation(values.slice(0, 200))!, 1e-6);
    expect(run("ws a.nmrw; fc; wl a.nmrw; specInfo").noise).toBeGreaterThan(2.5);
    expectRelativelyNear(run("specNoise -method measured"), 1, 0.05);
  });
});

describe("a maximum", () => {
  it("with a flat top is one peak, at its middle", async () => {
    const clipped = noisy(2048, lorentzian(1000, 6, 1000)).map((value) => Math.min(value, 500));
    const { run } = await sessionOn([2048], clipped);
    expect(run("localMax([0, 1, 5, 5, 1, 0, 3, 0])")).toEqual([3, 7]);
    const peaks = run("pa").rows();
    expect(peaks).toHaveLength(1);
    expect(Math.abs(peaks[0].w2 - 1048)).toBeLessThan(1.1);
  });

  it("of clipped whole numbers is found in 2D", async () => {
    const hill = (at: number) =>
      200 * Math.exp(-((Math.floor(at / 128) - 60) ** 2 + ((at % 128) - 40) ** 2) / 30);
    const values = noisy(128 * 128, hill).map((value) => Math.min(100, Math.round(value)));
    const { run } = await sessionOn([128, 128], values);
    const [peak, ...others] = run("ct -clevel 10; pa").rows();
    expect([Math.round(peak.w1), Math.round(peak.w2), peak.Height, others]).toEqual([
      68,
      88,
      100,
      [],
    ]);
  });

  it.each([1, 2, 3])("is not noise on the tail of a line of 5000 σ, seed %d", async (seed) => {
    const [strong, weak] = [lorentzian(8000, 12, 5000), lorentzian(8300, 4, 20)];
    const values = noisy(16384, (point) => strong(point) + weak(point), seed);
    const { run } = await sessionOn([16384], values);
    const found = run("pa")
      .rows()
      .map(({ w2 }) => Math.round((16384 - w2) / 10) * 10);
    expect(found).toEqual([8000, 8300]);
    expect(run("pp -prominence 0; pa").length).toBeGreaterThan(20);
  });

  it.each([-4, 30])("counts from a baseline at %d σ, with either sign", async (baseline) => {
    const [up, down] = [lorentzian(1000, 3, 15), lorentzian(3000, 3, -15)];
    const { run } = await sessionOn(
      [4096],
      noisy(4096, (point) => baseline + up(point) + down(point)),
    );
    expect(
      run("pa")
        .rows()
        .map(({ w2 }) => Math.round((4096 - w2) / 10) * 10),
    ).toEqual([1000, 3000]);
  });

  it("only a few points wide gets its ROI", async () => {
    const values = noisy(128 * 256, () => 0);
    for (let peak = 0; peak < 48; peak++) {
      const at = (10 + 18 * Math.floor(peak / 8)) * 256 + 15 + 30 * (peak % 8);
      for (const [jump, share] of [
        [0, 1],
        [-1, 0.4],
        [1, 0.4],
        [-256, 0.1],
        [256, 0.1],
      ])
        values[at + jump] += 40 * share;
    }
    const { run } = await sessionOn([128, 256], values);
    expect(run("ct -clevel 8; ra; roiTable").length).toBe(48);
  });
});

describeWithData("the noise of real spectra", () => {
  it("is within 10% of that between 12 and 11 ppm in every urine", async () => {
    const { run } = await startSession();
    for (const sample of readdirSync(dataPath("urine/study"))) {
      const measured = run(`fo ${dataPath(`urine/study/${sample}`)}; specNoise`);
      const { data } = run("zz -w2 {12 11}; ed");
      expectRelativelyNear(measured, deviation(data)!, 0.1, sample);
    }
  });

  it("lets formate and the weak lines beside it be picked", async () => {
    const { run } = await startSession();
    const sigma = run(`fo ${dataPath("urine/study/ADG19007u_477")}; specNoise`);
    expectRelativelyNear(sigma, 8030, 0.05);
    expectRelativelyNear(run("pm -w2 {8.49 8.44}").rows()[0].Height / sigma, 220, 0.05);
    expect(run("pDel; pReg -w2 {9.2 8.6}").length).toBeGreaterThan(3);
  });

  it("leaves a COSY's first contour below its cross peaks", async () => {
    const { run } = await startSession();
    const peaks = run(`fo ${dataPath("multidimensional/cosy-qf")}; pa`).rows();
    expect(peaks.filter(({ w1, w2 }) => Math.abs(w1 - w2) > 0.3).length).toBeGreaterThan(20);
  });
});

describeWithData("the same data in every format", () => {
  const CONVERSIONS = {
    NMRPipe: "specWrite copy.ft2; fc; fo copy.ft2",
    "UCSF in other tiles": "specWrite copy.ucsf; fc; fo copy.ucsf",
    text: "specWrite copy.txt; fc; ca copy.txt -w2 1H -w1 15N -obsMHz {800.304016 81.102997} -out text.ucsf; fo text.ucsf",
    "a workspace": "ws a.nmrw; fc; wl a.nmrw",
  };

  async function results(conversion: string) {
    const { run } = await startSession();
    run(`fo ${dataPath("rnmr/protein_l_1.ucsf")}; ${conversion}`);
    const column = (table: any, name: string) => table.rows().map((row) => row[name]);
    const weak = run("ct -clevel 20; pa");
    const clusters = run("ct -clevel 2500; fitClusters [clusterPeaks [pa]]");
    const search = run(
      "fitPeaks2D -iter_max 2 -window_1 {sp 0.5 1 1} -window_2 {sp 0.5 1 1} -aq {0.08 0.05} -quiet -write false",
    );
    return {
      noise: [run("specNoise")],
      ...Object.fromEntries(["w1", "w2", "Height"].map((name) => [name, column(weak, name)])),
      amp: column(clusters, "amp"),
      amp_err: column(clusters, "amp_err"),
      searched: column(search, "omega0_ppm_1"),
    };
  }

  it.each(Object.entries(CONVERSIONS))(
    "gives the same noise, peaks and fits as %s",
    async (_, conversion) => {
      const [original, copy] = [await results("specInfo"), await results(conversion)];
      expect(original.noise[0]).toBeGreaterThan(16_000);
      expect(original.noise[0]).toBeLessThan(18_000);
      for (const [name, values] of Object.entries(original)) {
        expect(values.length, name).toBeGreaterThan(0);
        expect(copy[name], name).toHaveLength(values.length);
        values.forEach((value, row) => expectRelativelyNear(copy[name][row], value, 1e-4, name));
      }
    },
  );
});
