import { deviation, mean, range } from "d3-array";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { FIT_RANGE } from "../../../../src/commands/fitting/deconv/math/fit-range.js";
import { COVERAGE_SAMPLES, expectCoverage } from "../../../support/coverage.js";
import { dataPath, describeWithData } from "../../../support/environment.js";
import { expectNear, expectRelativelyNear, startSession } from "../../../support/session.js";

/** Lines in FIDs that are in phase. One that starts at 1 has an area of half the transform's length. */
async function withLines(table: object[], options: object, steps: string) {
  const session = await startSession();
  const truth = session.call("simulateFids", { p0: 0, table, ...options }).rows();
  session.run(steps);
  return { ...session, truth };
}

describe("the local baseline", () => {
  it("takes up any offset and slope under a line of either sign", () => {
    const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
    const signs = fc.constantFrom("positive", "negative", "both");
    const property = (offset: number, slope: number, center: number, width: number, sign: any) => {
      const height = sign === "positive" ? 1 : -1;
      const values = Float64Array.from(
        range(200),
        (i) => offset + (slope * i) / 200 + height / (1 + (2 * (i - center)) ** 2 / width ** 2),
      );
      const limits = { fracGauss: 0, minWidth: 0.5, maxShift: Infinity, signs: sign };
      const [line] = FIT_RANGE.run(
        {
          span: { start: 40, count: 200 },
          values,
          given: [41 + center],
          limits: { ...limits, baseline: "linear" },
        },
        () => undefined,
      ).lines;
      expectRelativelyNear(line.integral, (height * Math.PI * width) / 2, 1e-5);
    };
    fc.assert(
      fc.property(
        between(-50, 50),
        between(-5, 5),
        between(60, 140),
        between(2, 15),
        signs,
        property,
      ),
      { seed: 1, numRuns: 200 },
    );
  });

  it("keeps an automatic range about a weak line on a high background", async () => {
    const table = [
      { ppm: 3, start: 1, width: 3 },
      { ppm: 2, start: 1500, width: 1000 },
    ];
    const { run } = await withLines(
      table,
      { fids: 1, noise: 0.01 },
      "zeroFill; ft -firstPoint 0.5",
    );
    const [{ integral, flag }] = run("deconv 3").rows();
    expectRelativelyNear(integral, 4096, 0.02);
    expect(flag).toBeNull();
  });

  it("is not bent to imitate an inverted line", async () => {
    const table = [{ ppm: 3, start: 1 }];
    const { run } = await withLines(table, { fids: 1, noise: 0.01 }, "ft; phase 180");
    expect(run("deconv 3").rows()).toMatchObject([{ integral: 0, flag: "absent" }]);
  });
});

describeWithData("on recorded spectra", () => {
  it("alanine's doublet in urine is measured above its background", async () => {
    const { call, run } = await startSession();
    call("fo", dataPath("urine/study/ADG19007u_241"));
    // SciPy's curve_fit of two Lorentzians and a line to the 1r, from 1.51 to 1.46 ppm.
    run("deconv -peaks {1.487 1.477}")
      .rows()
      .forEach(({ integral, flag }: any, peak: number) => {
        expectRelativelyNear(integral, [1.5926e7, 1.3669e7][peak], 0.03);
        expect(flag).toBeNull();
      });
  });

  it("formate is flagged until the peak that overlaps it is marked too", async () => {
    const { call, run } = await startSession();
    call("fo", dataPath("urine/study/ADG10003u_120"));
    expect(run("deconv -peaks 8.46").rows()[0].flag).toBe("poor fit");
    expect(run("deconv -peaks {8.4615 8.4655}").rows()[0].flag).toBeNull();
  });

  it.each(["{5 5}", "{5 5.0001}", "{5 5} -ranges {6 4}"])(
    "-peaks %s is a sharp line on a broad one",
    async (marks) => {
      const { call, run } = await startSession();
      call("fo", dataPath("../faults/sharp-on-broad"));
      const rows = run(`autoProcess; deconv -peaks ${marks}`).rows();
      const [sharp, broad] = marks.includes("5 5}")
        ? rows
        : rows.sort((a: any, b: any) => a.width - b.width);
      expectRelativelyNear(sharp.width, 3, 0.002);
      expectRelativelyNear(broad.width, 60, 0.002);
      expectRelativelyNear(broad.integral / sharp.integral, 3, 0.002);
      expect([sharp.flag, broad.flag]).toEqual([null, null]);
    },
  );
});

describe("errors", () => {
  const SHIFTS = [8, 4.5, 1, -2.5];
  const lines = (width: number) => SHIFTS.map((ppm) => ({ ppm, start: 1, width }));
  const DECONV = `deconv {${SHIFTS.join(" ")}} {{9.7 6.3} {6.2 2.8} {2.7 -0.7} {-0.8 -4.2}}`;

  it.each([0, 10])("cover the truth on a raised baseline, after a window of %d Hz", async (lb) => {
    const options = { fids: COVERAGE_SAMPLES / 4, points: 1024, noise: 0.3 };
    const { run } = await withLines(lines(10), options, `emhz ${lb}; zeroFill; ft`);
    const rows: any[] = run(DECONV).rows();
    expectCoverage(rows, (row) => Math.abs(row.integral - 1024) < row.integral_err, "integral");
    expectCoverage(rows, (row) => Math.abs(row.width - 10 - lb) < row.width_err, "width");
    expectCoverage(rows, (row) => Math.abs(row.ppm - SHIFTS[row.peak]) < row.ppm_err, "shift");
    // A Lorentzian's height is its area over π/2 times its width in points.
    const height = 1024 / ((Math.PI / 2) * (10 + lb) * (2048 / 3240));
    expectCoverage(rows, (row) => Math.abs(row.Height - height) < row.Height_err, "height");
  });

  it("equal the scatter after linear prediction", async () => {
    const options = { fids: 100, points: 256, noise: 0.03 };
    const { run } = await withLines(lines(10), options, "lp -order 8; zeroFill; ft");
    const rows: any[] = run(DECONV).rows();
    for (const name of ["integral", "width", "ppm"]) {
      const ratios = range(4).map((peak) => {
        const own = rows.filter((row) => row.peak === peak);
        return mean(own, (row) => row[`${name}_err`])! / deviation(own, (row) => row[name])!;
      });
      expectNear(mean(ratios)!, 1, 0.1, name);
    }
  }, 60_000);

  it("follow the noise of a region that the user has named", async () => {
    const options = { fids: 1, noise: 0.05 };
    const table = [...lines(10), { ppm: 11.5, start: 0.5, width: 10 }];
    const { run } = await withLines(table, options, "zeroFill; ft -firstPoint 0.5");
    const errorPerSigma = () => run(DECONV).rows()[0].integral_err / run("specNoise");
    const [before, sigma] = [errorPerSigma(), run("specNoise")];
    run("specNoise -w2 {11.8 11.2}");
    expect(run("specNoise")).toBeGreaterThan(2 * sigma);
    expectRelativelyNear(errorPerSigma(), before, 1e-4);
  });
});

describe("a line within the noise", () => {
  it("is flagged where nothing is", async () => {
    const options = { fids: 100, points: 4096, noise: 0.3 };
    const { run } = await withLines([{ ppm: 8, start: 1 }], options, "emhz 1; zeroFill; ft");
    const rows = run("deconv 2 {3 1}").rows();
    expect(rows.filter(({ flag }: any) => !/within noise|absent/.test(flag))).toEqual([]);
  });

  it("keeps the shape of its tallest FID, and gives a decay its last points", async () => {
    const table = [{ ppm: 3, start: 1, end: 0, rate: 0.2, width: 10 }];
    const options = { fids: 24, points: 1024, noise: 0.2 };
    const { run, call, truth } = await withLines(table, options, "zeroFill; ft");
    const fits = run("deconv 3 {4 2} -signs both");
    const rows = fits.rows();
    expect([rows[0].flag, rows[23].flag]).toEqual([null, "within noise"]);
    for (const { fid, integral, integral_err } of rows)
      expectNear(integral, 1024 * truth[fid].concentration, 4 * integral_err);
    const [curve] = call("fitSeries", fits, { model: "exp", x: "t", y: "integral" }).rows();
    expect(curve.ndata).toBe(24);
    expectNear(curve.rate, 0.2, 3 * curve.rate_err);
  });
});
