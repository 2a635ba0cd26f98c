import { join } from "node:path";
import { median } from "d3-array";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fitCurve } from "../../../src/commands/series/math/curve-fit.js";
import { PLAIN_MODELS } from "../../../src/commands/series/math/models.js";
import { withError } from "../../../src/commands/series/scenes.js";
import { COVERAGE_SAMPLES, expectCoverage } from "../../support/coverage.js";
import { ROOT } from "../../support/environment.js";
import { expectNear, expectRelativelyNear, startSession } from "../../support/session.js";

const steps = (count: number, step: number) => Array.from({ length: count }, (_, at) => at * step);
const NOTHING_GIVEN = { start: new Map(), fixed: new Map() };

function normalDeviates(seed: number) {
  const uniform = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

const bound = (ligand: number, protein: number, kd: number) => {
  const sum = protein + ligand + kd;
  return (sum - Math.sqrt(sum * sum - 4 * protein * ligand)) / (2 * protein);
};
const attenuation = (gaussPerCm: number, d: number) =>
  Math.exp(-d * (2.6752218744e8 * 0.004 * (gaussPerCm / 100)) ** 2 * (0.1 - 0.004 / 3));

const CASES: [string, object, Record<string, number>, number[], (x: number) => number][] = [
  ["exp", {}, { amplitude: -3e8, rate: 14 }, steps(8, 0.02), (x) => -3e8 * Math.exp(-14 * x)],
  [
    "expOffset",
    {},
    { amplitude: 5, rate: 0.002, offset: -1 },
    steps(9, 200),
    (x) => 5 * Math.exp(-0.002 * x) - 1,
  ],
  [
    "inversionRecovery",
    {},
    { amplitude: 1e6, rate: 1.3, inversion: 1.9 },
    steps(9, 0.4),
    (x) => 1e6 * (1 - 1.9 * Math.exp(-1.3 * x)),
  ],
  [
    "saturationRecovery",
    {},
    { amplitude: 40, rate: 0.8 },
    steps(8, 0.6),
    (x) => 40 * (1 - Math.exp(-0.8 * x)),
  ],
  [
    "firstOrder",
    {},
    { initial: 2, rate: 0.05, final: 9 },
    steps(12, 6),
    (x) => 9 - 7 * Math.exp(-0.05 * x),
  ],
  [
    "diffusion",
    { pulseSeconds: 0.004, diffusionSeconds: 0.1, gradientUnit: "G/cm" },
    { amplitude: 7e7, D: 1.2e-10 },
    steps(10, 5),
    (x) => 7e7 * attenuation(x, 1.2e-10),
  ],
  [
    "binding",
    { protein: 1e-4 },
    { amplitude: 0.3, Kd: 6e-5, offset: 0.1 },
    steps(12, 5e-5),
    (x) => 0.1 + 0.3 * bound(x, 1e-4, 6e-5),
  ],
];

describe.each(CASES)("the %s model", (model, settings, truth, xs, curve) => {
  it("gives back exact parameters from its own start", async () => {
    const { call } = await startSession();
    const [row] = call(
      "fitSeries",
      xs.map((x) => ({ x, y: curve(x) })),
      { model, x: "x", y: "y", ...settings },
    ).rows();
    for (const [name, value] of Object.entries(truth))
      expectRelativelyNear(row[name], value, 1e-8, name);
    expect(row).toMatchObject({ status: "ok", ndata: xs.length });
  });

  it("has errors that cover the truth 68% of the time", async () => {
    const { call } = await startSession();
    const noise = normalDeviates(7);
    const unit = 0.005 * Math.max(...xs.map((x) => Math.abs(curve(x))));
    const points = steps(COVERAGE_SAMPLES, 1).flatMap((id) =>
      xs.map((x, at) => ({
        id,
        x,
        y: curve(x) + unit * (1 + (at % 3)) * noise(),
        y_err: unit * (1 + (at % 3)),
      })),
    );
    const rows = call("fitSeries", points, { model, x: "x", y: "y", by: "id", ...settings }).rows();
    for (const [name, value] of Object.entries(truth))
      expectCoverage(rows, (row: any) => Math.abs(row[name] - value) < row[`${name}_err`], name);
    expectNear(rows.reduce((sum: number, row: any) => sum + row.redchi, 0) / rows.length, 1, 0.1);
    expect(rows.filter((row: any) => row.status !== "ok").length).toBeLessThan(0.01 * rows.length);
  });
});

it("finds a decay or a growth at any scale of x and y", () => {
  const exponent = fc.integer({ min: -9, max: 9 });
  fc.assert(
    fc.property(
      exponent,
      exponent,
      fc.integer({ min: -30, max: 80 }).filter(Boolean),
      (xPower, yPower, tenths) => {
        const x = steps(7, 10 ** xPower / 6);
        const rate = tenths / 10 / 10 ** xPower;
        const fit = fitCurve(
          PLAIN_MODELS.expOffset,
          { x, y: x.map((at) => 10 ** yPower * (Math.exp(-rate * at) + 0.2)) },
          NOTHING_GIVEN,
        )!;
        expect(fit.converged).toBe(true);
        expectRelativelyNear(fit.values[1], rate, 1e-7);
      },
    ),
  );
});

describe("a user's function", () => {
  it("of a straight line has the textbook's values and errors", async () => {
    const { run } = await startSession();
    const [row] = run(`const points = [1, 3, 2, 5, 4].map((y, x) => ({x, y}))
      fitSeries(points, {model: (x, a, b) => a + b * x, parameters: ["a", "b"], x: "x", y: "y"})`).rows();
    // Sxx = 10, Sxy = 8, residual sum of squares 3.6 on 3 degrees of freedom.
    Object.entries({
      a: 1.4,
      b: 0.8,
      redchi: 1.2,
      b_err: Math.sqrt(0.12),
      a_err: Math.sqrt(1.2 * (1 / 5 + 4 / 10)),
    }).forEach(([name, value]) => expectRelativelyNear(row[name], value, 1e-6, name));
  });

  it("reaches NIST's certified Misra1a result without a start", async () => {
    const { run } = await startSession();
    const [row] =
      run(`const ys = [10.07, 14.73, 17.94, 23.93, 29.61, 35.18, 40.02, 44.82, 50.76, 55.05, 61.01, 66.4, 75.47, 81.78]
      const points = [77.6, 114.9, 141.1, 190.8, 239.9, 289, 332.8, 378.4, 434.8, 477.3, 536.8, 593.1, 689.1, 760].map((x, at) => ({x, y: ys[at]}))
      fitSeries(points, {model: (x, b1, b2) => b1 * (1 - Math.exp(-b2 * x)), parameters: "b1 b2", x: "x", y: "y"})`).rows();
    Object.entries({
      b1: 238.94212918,
      b2: 5.5015643181e-4,
      b1_err: 2.7070075241,
      b2_err: 7.2668688436e-6,
    }).forEach(([name, value]) => expectRelativelyNear(row[name], value, 1e-6, name));
  });

  it("must name its parameters and return numbers, and its own errors come through", async () => {
    const { run, failure } = await startSession();
    run("const points = [1, 2, 3].map((x) => ({x, y: x})), xy = {x: 'x', y: 'y'}");
    expect(failure("fitSeries(points, (x, a) => a, xy)").message).toContain("needs the names");
    expect(failure("fitSeries(points, (x, a) => {}, {...xy, start: {a: 1}})").message).toContain(
      "must return a number",
    );
    expect(failure("fitSeries(points, (x, a) => oops, {...xy, start: {a: 1}})").message).toContain(
      "oops",
    );
    expect(run("fitSeries(points, (x, a) => NaN, {...xy, start: {a: 1}})").row(0)).toMatchObject({
      a: null,
      status: "no start found",
    });
  });
});

describe("a table", () => {
  const decay = (name: string, rate: number, xs = steps(5, 0.1)) =>
    xs.map((t, plane) => ({ name, plane, t, amp: 100 * Math.exp(-rate * t) }));
  const EXP = { model: "exp", x: "t", y: "amp", by: "name" };

  it("flags each bad group, and fits the others", async () => {
    const { call, heard } = await startSession();
    const points = [
      ...decay("good", 3),
      ...decay("single", 3, [0.1, 0.1]),
      ...decay("zero", 3).map((row) => ({ ...row, amp: 0 })),
      ...decay("kinked", 3).map((row, at) => ({ ...row, amp: at === 2 ? row.amp + 30 : row.amp })),
      { name: "good", t: 0.7, amp: null },
    ].map((row) => ({ ...row, amp_err: 1 }));
    const result = call("fitSeries", points, EXP);
    expect(result.rows().map((row: any) => row.status)).toEqual([
      "ok",
      "too few points",
      "rate undetermined",
      "poor fit",
    ]);
    expect(heard.messages).toMatch(/1 point with an empty[^]*3 of 4 fits flagged: single/);
    const [given, scatter] = ["given", "scatter"].map((errors) =>
      call("fitSeries", points, { ...EXP, errors }).row(3),
    );
    expect(heard.messages).toContain("the errors of a poor fit are too small");
    for (const { rate_err } of [scatter, result.row(3)])
      expectRelativelyNear(rate_err, given.rate_err * Math.sqrt(given.redchi), 1e-9);
  });

  it("flags a Kd on its bound, and a rate that flat data leave open", async () => {
    const { call } = await startSession();
    const tight = steps(9, 0.3).map((x) => ({ x, y: Math.min(x, 0.9) }));
    expect(
      call("fitSeries", tight, "binding", { x: "x", y: "y", protein: 1 }).row(0),
    ).toMatchObject({ Kd: 0, Kd_err: null, status: "Kd on its bound" });
    const flat = steps(6, 1).map((x) => ({ x, y: 4 }));
    expect(call("fitSeries", flat, "expOffset", { x: "x", y: "y" }).row(0).status).toMatch(
      /rate.* undetermined/,
    );
  });

  it("takes x from a vdlist by plane, leaves out jack-knife repeats, and holds parameters", async () => {
    const { call, write } = await startSession();
    write("vdlist", "0\r\n100m\r\n0.2\r\n300000u\r\n0.4s");
    const points = decay("a", 3)
      .filter(({ plane }) => plane !== 1)
      .reverse();
    const repeats = [0, 1].flatMap((jack_knife_sample_index) =>
      points.map((row) => ({ ...row, jack_knife_sample_index })),
    );
    const row = call("fitSeries", repeats, "expOffset", {
      vclist: "vdlist",
      y: "amp",
      fix: "offset 0",
    }).row(0);
    expectRelativelyNear(row.rate, 3, 1e-9);
    expect(row).toMatchObject({ offset: 0, offset_err: 0, ndata: 4 });
  });

  it.each([
    ["sorted backwards", [4, 3, 2, 1], [4, 3, 2, 1]],
    ["with a plane left out", [1, 2, 4], [1, 2, 4]],
    ["of two files, with a value for each row", [1, 2, 1, 2], [1, 2, 3, 4]],
    ["of a 2D file and a series", [null, 1, 2, 3], [1, 2, 3, 4]],
    ["of two files with the same delays", [1, 2, 3, 4, 1, 2], [1, 2, 3, 4, 1, 2]],
  ])("gives the right delays to an ROI summary %s", async (_, planes, places) => {
    const { call, write } = await startSession();
    const delays = [0.3, 0, 0.7, 0.1];
    write("vclist", delays.join("\n"));
    const summary = planes.map((Plane, at) => ({
      Plane,
      roi: Math.exp(-3 * delays[places[at] - 1]),
    }));
    const { rate } = call("fitSeries", summary, "exp", { vclist: "vclist", y: "roi" }).row(0);
    expectRelativelyNear(rate, 3, 1e-8);
  });

  it("refuses a list that is longer than the series", async () => {
    const { call, write } = await startSession();
    write("vclist", steps(7, 0.1).join("\n"));
    expect(() => call("fitSeries", decay("a", 3), "exp", { vclist: "vclist", y: "amp" })).toThrow(
      "vclist holds 7 values, but the table ends with that of plane 5",
    );
  });

  it("with a column for each curve gives a row for each", async () => {
    const { call } = await startSession();
    const wide = steps(5, 1).map((t) => ({ t, a: Math.exp(-t), b: Math.exp(-2 * t) }));
    expect(call("fitSeries", wide, "exp", { x: "t", y: ["a", "b"] }).rows()).toMatchObject([
      { column: "a", rate: expect.closeTo(1, 8) },
      { column: "b", rate: expect.closeTo(2, 8) },
    ]);
  });

  it.each([
    ["-model exp -y amp", "either -x COLUMN or -vclist FILE"],
    ["-model exp -x t -y ampl", 'no column "ampl"'],
    ["-model exp -x name -y amp", "holds text"],
    ["-model exp -x t -y amp -err plane", "row 1: plane is 0, which cannot serve as a weight"],
    ["-model exp -vclist short -y amp", "short holds 2 values, but row 3 is of plane 2"],
    ["-model exp -x t -y amp -fix {rat 1}", 'no parameter "rat"'],
    ["-model binding -x t -y amp", "needs -protein"],
    ["-model diffusion -x t -y amp -pulseSeconds 0.002 -diffusionSeconds 0.1", "-gradientUnit"],
  ])("refuses %s", async (options, message) => {
    const { run, write, failure } = await startSession();
    write("short", "1\n2\n");
    run(`const points = ${JSON.stringify(decay("a", 3))}`);
    expect(failure(`fitSeries $points ${options}`).message).toContain(message);
    expect(failure("plotSeries").message).toBe("no series has been fitted");
  });

  it("does not take the picker's names for prolines", async () => {
    const { call, run, read } = await startSession();
    call(
      "fitSeries",
      steps(4, 1).flatMap((at) => decay(`P${1 + at}`, 2 + at)),
      EXP,
    );
    run("plotSeries -show parameter -out rates.svg");
    expect(read("rates.svg")).toContain(">peak<");
  });

  it.each([
    [["A4N-H", "G5N-H", "K6N-H", "W90NE1-HE1"], "1 without a residue number"],
    [["A4", "G5", "K6", "P90"], "80"],
    [["-9Gly", "-8Ser", "1Met", "2Ala"], "\u22128"],
  ])("places %j by residue", async (names, shown) => {
    const { call, run, read } = await startSession();
    call(
      "fitSeries",
      names.flatMap((name, at) => decay(name, 2 + at)),
      EXP,
    );
    run("plotSeries -show parameter -out rates.svg");
    expect(read("rates.svg")).toContain(`>${shown}<`);
  });

  it("is drawn against residue, and curve by curve", async () => {
    const { call, run, read, heard } = await startSession();
    call(
      "fitSeries",
      steps(14, 1).flatMap((at) => decay(`A${100 + 2 * at}N-H`, 2 + at)),
      EXP,
    );
    run("plotSeries -show parameter -out rates.svg; plotSeries -page 3 -out last.svg");
    expect(read("rates.svg")).toMatch(/>120<[^]*>residue</);
    expect(read("last.svg").match(/A\d+N-H/g)).toEqual(["A124N-H", "A126N-H"]);
    expect(read("last.svg")).toContain(">page 3/3<");
    run("plotSeries -groups A102N-H");
    expect(heard.output).toMatch(/A102N-H +rate 3/);
  });
});

it.each([
  [12.3456, 0.0234, "12.346 ± 0.023"],
  [1.234e-10, 5.67e-12, "1.234e-10 ± 5.7e-12"],
  [7.8401, 0.0351, "7.840 ± 0.035"],
  [8.1, 0.0996, "8.10 ± 0.10"],
  [3.14159, NaN, "3.142"],
])("%d with the error %d is shown as %s", (value, error, text) => {
  expect(withError(value, error)).toBe(text);
});

it("macros/relaxation.js finds the true rates of a simulated series, within their errors", async () => {
  const { run, call, write, read, bytes } = await startSession();
  const truth = run("simulate -shape {192 384} -peaks 40 -planes 6").rows();
  run("specWrite series.ft3");
  write(
    "peaks.csv",
    `ASS,X_PPM,Y_PPM\n${truth.map((peak: any) => `A${peak.Index},${peak.w2},${peak.w1}\n`).join("")}`,
  );
  write("vclist", "0\n20m\n40m\n60m\n80m\n100m\n");
  const rates = call(
    "source",
    join(ROOT, "macros/relaxation.js"),
    "series.ft3",
    "peaks.csv",
    "vclist",
  );
  const deviations = rates
    .rows()
    .map(
      ({ assignment, rate, rate_err }: any) =>
        (rate - 50 * truth[assignment.slice(1) - 1].Decay) / rate_err,
    );
  expect(deviations).toHaveLength(40);
  expectNear(Math.hypot(...deviations) / Math.sqrt(40), 1, 0.35);
  expect(read("rates.csv").split("\n")[0]).toContain(
    "assignment,amplitude,amplitude_err,rate,rate_err",
  );
  expect(
    bytes("rates.pdf")
      .toString("latin1")
      .match(/\/Type ?\/Page\b/g),
  ).toHaveLength(1 + Math.ceil(40 / 12));
});

describe("scatter beyond the errors", () => {
  async function fitted(
    share: number,
    xs: number[],
    curve = (x: number) => Math.exp(-8 * x),
    count = 400,
  ) {
    const { call, heard } = await startSession();
    const noise = normalDeviates(11);
    const points = steps(count, 1).flatMap((id) =>
      xs.map((x) => {
        const y = 30 * 100 ** (id / count) * curve(x);
        return { id, x, y: y * (1 + share * noise()) + noise(), y_err: 1 };
      }),
    );
    const fit = (errors: string): any[] =>
      call("fitSeries", points, "exp", { x: "x", y: "y", by: "id", errors }).rows();
    return { fit, heard };
  }
  const covers = ({ rate, rate_err }: any) => Math.abs(rate - 8) < rate_err;

  it.each([4, 8])(
    "is measured over all curves of %d points, and widens their errors",
    async (n) => {
      const { fit, heard } = await fitted(
        0.015,
        steps(n, 0.15 / (n - 1)),
        undefined,
        COVERAGE_SAMPLES,
      );
      const [auto, given] = [fit("auto"), fit("given")];
      expect(given.filter(covers).length / given.length).toBeLessThan(0.4);
      expectCoverage(auto, covers, "rate");
      expect(auto.map(({ rate }) => rate)).toEqual(given.map(({ rate }) => rate));
      expect(auto.filter(({ status }) => status !== "ok").length).toBeLessThan(0.02 * auto.length);
      expectNear(Number(/scatter by ([\d.]+)%/.exec(heard.messages)![1]), 1.5, 0.4);
    },
  );

  it("changes nothing where the noise explains all", async () => {
    const { fit, heard } = await fitted(0, steps(5, 0.04));
    expect(median(fit("auto"), (row) => row.err_factor)).toBe(1);
    expect(heard.messages).not.toContain("scatter by");
  });

  it("does not excuse a model that is wrong for every curve", async () => {
    const twofold = (x: number) => Math.exp(-2 * x) + 2 * Math.exp(-60 * x);
    const { fit, heard } = await fitted(0, steps(6, 0.04), twofold);
    expect(fit("auto").filter(({ status }) => status === "poor fit").length).toBeGreaterThan(380);
    expect(heard.messages).toContain("check the model, and the order of the x values");
  });
});

describe("the unit of the delays", () => {
  it.each([
    ["delay (ms)", 1e-3],
    ["DELAY [MS]", 1e-3],
    ["\uff44elay\uff08ms\uff09", 1e-3],
    ["# T2 of ubiquitin\n# delays in milliseconds, in the order of the planes", 1e-3],
    ['"t/\u00b5s";', 1e-6],
    ["delay_ms,", 1e-3],
    ["ms", 1e-3],
    ["time min", 60],
    ["delay (s)", 1],
    ["ligand (M)", 1],
    ["ligand (mM)", 1],
    ["NS", 1],
    ["# measured for 2 h", 1],
    ["Protein H", 1],
    ["delays", 1],
  ])("under the heading %j is %d", async (heading, factor) => {
    const { call, write } = await startSession();
    write("vclist", `${heading}\r\n2\r\n50\r\n3s\r\n`);
    [2 * factor, 50 * factor, 3].forEach((seconds, at) =>
      expectRelativelyNear(call("readDelays", "vclist")[at], seconds, 1e-14),
    );
  });

  it("gives the same rate in s⁻¹ however it is named, and is never applied twice", async () => {
    const { run, write, read, failure, heard } = await startSession();
    run("set peaks [simulate -shape {64 128} -peaks 1 -planes 3 -noise 1000]");
    const [{ Decay }] = run("set peaks").rows();
    write("plain", "0\n20\n40\n");
    write("headed", "delay (ms)\n0\n20\n40\n");
    write("loops", "0\n8\n16\n");
    for (const line of [
      "fitSeries [fitClusters $peaks -vclist headed] exp",
      "fitSeries [fitClusters $peaks] exp -vclist headed",
      "fitSeries [fitClusters $peaks -vclist {0 20ms 0.04}] exp",
      "fitSeries [fitClusters $peaks -vclist {0 20 40} -delayUnit ms] exp",
      "fitSeries [fitClusters $peaks -vclist plain] exp -delayUnit ms",
      "fitSeries [fitClusters $peaks] exp -vclist loops -delayUnit 2.5ms",
    ]) {
      expectRelativelyNear(run(line).row(0).rate, 50 * Decay, 0.02, line);
      run("plotSeries -out a.svg");
      expect(read("a.svg")).toMatch(/delay \(s\)/);
    }
    expect(heard.messages).not.toContain("names no unit");
    run("fitSeries [fitClusters $peaks -vclist plain] exp");
    expect(heard.messages).toContain("vclist names no unit");
    expect(
      failure("fitSeries [fitClusters $peaks -vclist headed] exp -delayUnit ms").message,
    ).toContain("is in seconds by now");
    write("two", "delay (ms)\nin seconds\n1\n");
    expect(failure("readDelays two").message).toContain('two units, "ms" and "seconds"');
  });
});

it("passes the flags of volumes on to their rates, and fits the others", async () => {
  const { call } = await startSession();
  const volumes = ["A1", "A2", "A3"].flatMap((assignment, peak) =>
    steps(3, 0.1).map((vclist) => ({
      assignment,
      vclist,
      lineshape: "PV",
      amp: Math.exp(-vclist),
      amp_err: peak === 2 ? null : 0.01,
      flags: ["fraction_bound", vclist > 0 ? null : "neighbour", "undetermined"][peak],
    })),
  );
  expect(call("fitSeries", volumes, "exp").column("status").values).toEqual([
    "ok",
    "lineshape neighbour",
    "too few points; lineshape undetermined",
  ]);
});

describe("a newcomer's slips", () => {
  const delays = [0.002, 0.05, 0.1, 0.15];
  const decays = (order: number[]) =>
    [7, 8, 9].flatMap((rate) =>
      delays.map((delay, at) => ({
        name: `{${rate}}H[1]`,
        t: order[at],
        y: 100 * Math.exp(-rate * delay),
        y_err: 0.5,
      })),
    );
  const columns = { x: "t", y: "y", by: "name" };

  it("flags the negative rates of a reversed list, but not those of the user's own model", async () => {
    const { call, run, heard } = await startSession();
    const reversed = decays(delays.toReversed());
    const rates = call("fitSeries", reversed, "exp", columns);
    expect(rates.column("status").values).toEqual(Array(3).fill("rate negative"));
    expect(heard.messages).toContain("most curves run the wrong way");
    const own = run(
      'fitSeries([1, 2, 3].map((t) => ({t, y: -2 * t})), {model: (t, rate) => rate * t, parameters: ["rate"], x: "t", y: "y"})',
    );
    expect(own.row(0)).toMatchObject({ rate: expect.closeTo(-2), status: "ok" });
  });

  it("shows the delays and the rate in seconds, so that a wrong unit stands out", async () => {
    const { call, heard } = await startSession();
    call("fitSeries", decays([2, 50, 100, 150]), "exp", { ...columns, delayUnit: "s" });
    expect(heard.messages).toContain("delays from 2 to 150 s; the median rate is 0.008 s⁻¹");
  });

  it("takes the file of a table, and the number in a name", async () => {
    const { call, run, read } = await startSession();
    call("gdbWrite", decays(delays), "volumes.csv");
    run("gdbWrite [fitSeries volumes.csv exp -x t -y y -by name] rates.csv");
    run("plotSeries -groups 8 -out one.svg; plotColumns rates.csv -y rate -out all.svg");
    expect(read("one.svg")).toMatch(/rate 8\.00/);
    expect(read("one.svg")).not.toContain("{7}");
    expect(read("all.svg")).toContain(">rate<");
  });
});
