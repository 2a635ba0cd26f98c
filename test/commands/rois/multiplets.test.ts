import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { dataPath, describeWithData } from "../../support/environment.js";
import { workplace } from "../../support/executable.js";
import { AXES, withSpectra } from "../../support/rois.js";
import { expectNear, startSession } from "../../support/session.js";

interface Limits {
  readonly w2_downfield: number;
  readonly w2_upfield: number;
}
const MHZ = AXES.flat.obsMHz;

/** The first-order lines of a signal of this total height, split in two by each coupling. */
const multiplet = (w2: number, Height: number, couplingsHz: readonly number[]) =>
  couplingsHz.reduce(
    (lines, hz) =>
      lines.flatMap((line) =>
        [-1, 1].map((side) => ({ w2: line.w2 + (side * hz) / 2 / MHZ, Height: line.Height / 2 })),
      ),
    [{ w2, Height }],
  );
const holding = (rois: Limits[], ppm: number) =>
  rois.filter((roi) => roi.w2_downfield >= ppm && roi.w2_upfield <= ppm);

async function withLines() {
  const session = await startSession();
  const add = (name: string, lines: { w2: number; Height: number }[]) =>
    session.call("simulate", {
      name,
      table: lines.map((line) => ({ ...line, w2WidthHz: 1.5 })),
      shape: 32768,
      noise: 10,
    });
  return { ...session, add };
}

describe("ra keeps a multiplet whole", () => {
  it("for any first-order pattern, with a neighbour of any strength", async () => {
    const { add, run } = await withLines();
    const couplings = fc.oneof(
      fc.array(fc.integer({ min: 2, max: 18 }), { maxLength: 3 }),
      fc.integer({ min: 3, max: 6 }).map((neighbours) => Array<number>(neighbours).fill(7)),
    );
    fc.assert(
      fc.property(couplings, couplings, fc.constantFrom(1e5, 1e6, 1e7), (first, second, height) => {
        const signals = [multiplet(4, 1e6, first), multiplet(3.85, height, second)];
        add("a", signals.flat());
        const rois: Limits[] = run("ra").rows();
        expect(rois).toHaveLength(2);
        signals.forEach((lines, at) => {
          for (const { w2 } of lines) expect(holding(rois, w2)).toEqual([rois[at]]);
        });
        run("rDel -all; fc -all");
      }),
      { seed: 2, numRuns: 40 },
    );
  });

  it("whichever way it points, and where the view ends inside it", async () => {
    const { add, run } = await withLines();
    const lines = multiplet(4, -1e6, [16, 16]);
    add("echo", lines);
    const rois = run("zz -w2 {4.01 3}; ra").rows();
    for (const { w2 } of lines) expect(holding(rois, w2)).toHaveLength(1);
  });

  it("in every sample, although it wanders", async () => {
    const { add, run } = await withLines();
    const samples = [0, 0.012, 0.024].map((drift) => multiplet(2.54 + drift, 1e6, [15, 7]));
    samples.forEach((lines, at) => add(`s${at}`, lines));
    const rois = run("ra -all").rows();
    expect(rois).toHaveLength(1);
    for (const { w2 } of samples.flat()) expect(holding(rois, w2)).toHaveLength(1);
  });

  it("in 2D, where its lines are unevenly spread", async () => {
    const { add2D, run } = await withSpectra();
    const shifts = [8.09, 8.07, 8.05, 8.01];
    const lines = shifts.map((w2) => ({ w1: 120, w2, Height: 1e4, w1WidthHz: 40, w2WidthHz: 4 }));
    add2D("hsqc", lines, { shape: [64, 2048] });
    const rois = run("ra -p 0").rows();
    expect(rois).toHaveLength(1);
    for (const w2 of shifts) expect(holding(rois, w2)).toHaveLength(1);
  });

  it("unless a width is given", async () => {
    const { add, run } = await withLines();
    add("a", multiplet(4, 1e6, [16, 16]));
    for (const [line, width] of Object.entries({
      "ra -w2Delta 0.2": 0.2,
      "ra -multiplets false": 0.05,
    })) {
      const [roi] = run(`rDel -all; ${line}`).rows();
      expectNear(roi.w2_downfield - roi.w2_upfield, width, 1e-9);
    }
  });
});

describeWithData("multiplets of real spectra", () => {
  it("aspirin's aromatic protons each have a third of the methyl's area", () => {
    const aspirin = dataPath("small-molecules/aspirin");
    const { stdout } = workplace().nmrsh(
      "--json",
      "run",
      "metabolomics",
      aspirin,
      "-standard",
      "2.29",
    );
    const [areas] = JSON.parse(stdout);
    for (const name of ["8.04ppm", "7.52ppm", "7.06ppm"])
      expectNear(areas[name], 1 / 3, 0.02, name);
  });

  it("strychnine's multiplets from 3.25 to 3.09 ppm part in the valley at 3.18", async () => {
    const { run } = await startSession();
    const rois: Limits[] = run(
      `fo ${dataPath("small-molecules/strychnine")}; zz -w2 {3.5 2.9}; ra`,
    ).rows();
    const [downfield, upfield] = [
      [3.246, 3.236, 3.214, 3.201],
      [3.16, 3.139, 3.116, 3.095],
    ].map((lines) => [...new Set(lines.flatMap((ppm) => holding(rois, ppm)))]);
    expect([downfield.length, upfield.length]).toEqual([1, 1]);
    expect(downfield).not.toEqual(upfield);
  });

  it("aspirin's trace of grease is not taken for the standard", () => {
    const { stderr } = workplace().nmrsh(
      "run",
      "metabolomics",
      dataPath("small-molecules/aspirin"),
    );
    expect(stderr).toContain("no line near 0 ppm is sure to be the standard");
  });

  it("the urines have one ROI for each multiplet of hippurate and citrate, and no huge one", async () => {
    const { run } = await startSession();
    const rois: Limits[] = run(
      `fo ${dataPath("urine/study")}/*/10; zz -w2 {9.5 0.5}; ra -all`,
    ).rows();
    expect(rois.length).toBeGreaterThan(80);
    expect(Math.max(...rois.map((roi) => roi.w2_downfield - roi.w2_upfield))).toBeLessThan(0.2);
    const multiplets = [
      [7.843, 7.828],
      [7.652, 7.628],
      [7.568, 7.542],
      [2.565, 2.53],
      [3.046],
      [3.271],
    ];
    const owners = multiplets.map((lines) => [
      ...new Set(lines.flatMap((ppm) => holding(rois, ppm))),
    ]);
    expect(owners.map(({ length }) => length)).toEqual(multiplets.map(() => 1));
    expect(new Set(owners.flat()).size).toBe(multiplets.length);
  });
});

describe("ra on weak lines of the other sign", () => {
  it("keeps them where the baseline is flat", async () => {
    const { add, run } = await withLines();
    const weak = Array.from({ length: 12 }, (_, at) => multiplet(1 + at / 2, 8e3, [7]));
    add("difference", [{ w2: 7.5, Height: -1e6 }, ...weak.flat()]);
    expect(run("ra").rows()).toHaveLength(13);
  });
});

describeWithData("ra on myrcene, whose baseline bows and rolls", () => {
  it("finds the protons of the structure, and no ripples", async () => {
    const { call, run, heard } = await startSession();
    call("fo", dataPath("small-molecules/myrcene-900"));
    const rois: Limits[] = run("autoProcess; ra").rows();
    expect(heard.messages).toMatch(/baseline of degree [24]/);
    expect(heard.messages).toContain("the baseline outweighs the signal");
    for (const ppm of [6.4, 5.26, 5.18, 5.07, 5.02, 2.24, 2.2, 1.715, 1.63, 7.26])
      expect(holding(rois, ppm)).toHaveLength(1);
    expect(
      rois.filter((roi) => roi.w2_upfield > 10 || roi.w2_downfield < -0.1).length,
    ).toBeLessThan(3);
    for (const ppm of [8.5, 8, 5.65, 4.5, 2.8, -1.2]) expect(holding(rois, ppm)).toEqual([]);
  });
});
