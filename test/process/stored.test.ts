import { existsSync, readdirSync, readFileSync } from "node:fs";
import { maxIndex, median, sum } from "d3-array";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { normalAt } from "../../src/math/random.js";
import { subtractBaseline } from "../../src/process/baseline.js";
import { pointToPpm, spanOf, type Axis } from "../../src/spectrum/axis.js";
import { dataPath, describeWithData } from "../support/environment.js";
import { workplace } from "../support/executable.js";
import { expectNear, expectRelativelyNear, startSession } from "../support/session.js";
import {
  acqus,
  oneTraceEach,
  packed,
  procpar,
  procs,
  varianFile,
} from "../support/vendor-files.js";
import { startProcessing } from "./session.js";

const SW_HZ = 5000;
const POINTS = 512;
interface Line {
  /** From the carrier at 4 ppm, towards higher shifts. */
  hz: number;
  widthHz?: number;
  size?: number;
  degrees?: number;
}
const LINES: Line[] = [{ hz: 1250 }, { hz: -625, size: 0.5 }];

/** Real and imaginary parts in turn, of the points from `first` on. */
function fidOf(lines: Line[], sense: 1 | -1, first = 0, points = POINTS) {
  return Array.from({ length: 2 * points }, (_, at) =>
    sum(lines, ({ hz, widthHz = 30, size = 1, degrees = 0 }) => {
      const seconds = (first + (at >> 1)) / SW_HZ;
      const angle = 2 * Math.PI * sense * hz * seconds + (degrees * Math.PI) / 180;
      const wave = at % 2 === 0 ? Math.cos(angle) : Math.sin(angle);
      return size * wave * Math.exp(-Math.PI * widthHz * seconds);
    }),
  );
}

/** The plain Fourier sum with a halved first point, at 1024 points from the highest shift. */
function spectrumOf(lines: Line[], points = POINTS) {
  const fid = fidOf(lines, 1, 0, points).map((value, at) => (at < 2 ? value / 2 : value));
  const [re, im] = [new Float64Array(1024), new Float64Array(1024)];
  for (let i = 0; i < 1024; i++)
    for (let n = 0; n < points; n++) {
      const angle = (-2 * Math.PI * (512 - i) * n) / 1024;
      re[i] += fid[2 * n] * Math.cos(angle) - fid[2 * n + 1] * Math.sin(angle);
      im[i] += fid[2 * n] * Math.sin(angle) + fid[2 * n + 1] * Math.cos(angle);
    }
  return { re, im };
}
const TRUTH = spectrumOf(LINES);

/** The largest difference, as a share of the tallest point. */
function errorOf(ours: ArrayLike<number>, theirs: ArrayLike<number>) {
  expect(ours.length).toBe(theirs.length);
  const largest = (values: number[]) => values.reduce((most, x) => Math.max(most, Math.abs(x)), 0);
  const expected = Array.from(theirs);
  return largest(expected.map((value, at) => ours[at] - value)) / largest(expected);
}

type Changes = Record<string, string | number>;

async function withBruker(fid: number[], stored: Changes, acquired: Changes = {}) {
  const started = await startProcessing();
  const add = (folder: string, values: number[], own: Changes) => {
    started.write(`${folder}/fid`, packed(values, "float64", "LE"));
    started.write(`${folder}/acqus`, acqus({ TD: values.length, DTYPA: 2, ...acquired }));
    started.write(`${folder}/pdata/1/procs`, procs({ SI: 1024, WDW: 0, PHC0: 360, ...own }));
  };
  add("set/1", fid, stored);
  started.run("fo set/1/fid");
  return { ...started, add };
}

async function withVarian(fid: number[], stored: Parameters<typeof procpar>[0]) {
  const started = await startProcessing();
  started.write("v/fid", varianFile(oneTraceEach([fid])));
  started.write("v/procpar", procpar({ fn: 2048, lb: 0, rp: 360, ...stored }));
  started.run("fo v");
  return started;
}

const spoiled = (fid: number[], points: number) =>
  fid.map((value, at) => (at < 2 * points ? 20 - at : value));
const turned = (degrees: number) => LINES.map((line) => ({ ...line, degrees }));
const WATER: Line = { hz: 0, widthHz: 2, size: 50 };

describe("Bruker's stored processing", () => {
  const plain = fidOf(LINES, 1);

  it.each<[string, number[], Changes, number]>([
    ["PKNL = no on analog data", fidOf(turned(40), 1), { PKNL: "no", PHC0: 40 }, 1e-9],
    ["TDoff", spoiled(fidOf(LINES, 1, -4, POINTS + 4), 4), { TDoff: 8 }, 1e-9],
    ["backward prediction", spoiled(plain, 4), { ME_mod: 4, NCOEF: 8, TDoff: 8 }, 1e-6],
    ["prediction of missed points", plain.slice(6), { ME_mod: 4, NCOEF: 8, TDoff: -6 }, 1e-6],
    ["forward prediction", plain.slice(0, 64), { ME_mod: 2, NCOEF: 8, LPBIN: 1024 }, 1e-6],
    ["ME_mod without coefficients", plain, { ME_mod: 2, NCOEF: 0 }, 1e-9],
  ])("%s", async (_, fid, stored, tolerance) => {
    const { run, row } = await withBruker(fid, stored);
    run("autoProcess");
    expect(errorOf(row().re, TRUTH.re)).toBeLessThan(tolerance);
  });

  it("analog mode has no group delay, whatever GRPDLY is left", async () => {
    const { run, row } = await withBruker(plain, {}, { DIGMOD: 0, GRPDLY: 68 });
    run("autoProcess");
    expect(errorOf(row().re, TRUTH.re)).toBeLessThan(1e-9);
  });

  it("without PKNL, PHC1 holds the group delay", async () => {
    const delayed = [...new Array<number>(20).fill(0), plain[0] / 2, ...plain.slice(1)];
    const { run, row } = await withBruker(delayed, { PKNL: "no", PHC1: 3600 }, { GRPDLY: 10 });
    run("autoProcess");
    expect(errorOf(row().re, TRUTH.re)).toBeLessThan(1e-9);
  });

  it.each<[Changes, Line]>([
    [{ BC_mod: 4 }, WATER],
    [{ BC_mod: 6, BCFW: 0.4 }, WATER],
  ])("%o takes out a line 500 times as tall as the others", async (stored, water) => {
    const { run, row } = await withBruker(fidOf([...LINES, water], 1), stored);
    run("autoProcess");
    expect(errorOf(row().re, TRUTH.re)).toBeLessThan(0.1);
  });

  it("refuses a solvent filter off the carrier, whose side is not documented", async () => {
    const { run, row, failure } = await withBruker(plain, { BC_mod: 6, BCFW: 0.4, COROFFS: 300 });
    expect(failure("autoProcess")).toMatchObject({
      message: expect.stringContaining("COROFFS = 300"),
      hint: expect.stringContaining("-skip solvent"),
    });
    run("autoProcess -skip solvent");
    expect(errorOf(row().re, TRUTH.re)).toBeLessThan(1e-4);
  });

  it.each<[Changes, ArrayLike<number>]>([
    [{ PH_mod: 2 }, TRUTH.re.map((re, i) => Math.hypot(re, TRUTH.im[i]))],
    [{ PH_mod: 3 }, TRUTH.re.map((re, i) => re ** 2 + TRUTH.im[i] ** 2)],
    [{ REVERSE: "yes", PHC0: 0.001 }, TRUTH.re.toReversed()],
    [{ SI: 128, STSI: 128, STSR: 200, SW_p: 625 }, TRUTH.re.slice(200, 328)],
  ])("%o", async (stored, expected) => {
    const { run, row } = await withBruker(plain, stored);
    run("autoProcess");
    expect(errorOf(row().re, expected)).toBeLessThan(1e-4);
  });

  it("a strip keeps its range at another size, and survives a workspace", async () => {
    const strip = { SI: 128, FTSIZE: 1024, STSR: 200, ABSG: 1, BC_mod: 6, BCFW: 0.1 };
    const { run, row, axis } = await withBruker(plain, strip);
    run("autoProcess -size 2048");
    const before = row();
    run("ws w.nmrw; fc -all; wl w.nmrw");
    expect(row()).toEqual(before);
    expect(axis()).toMatchObject({ size: 256, swHz: 625 });
    expectNear(pointToPpm(axis(), maxIndex(row().re)), 6.5, 1e-9);
  });

  it("a baseline is subtracted only between ABSF1 and ABSF2", async () => {
    const raised = plain.with(0, plain[0] + 20);
    const { run, row } = await withBruker(raised, { ABSG: 1, ABSF1: 2, ABSF2: -1 });
    run("autoProcess");
    expectNear(row().re[950], 0, 0.01);
    expectNear(row().re[50], 10, 0.05);
  });

  it("joined FIDs each keep their own reference", async () => {
    const { run, row, axis, add } = await withBruker(plain, {});
    add("set/2", plain, { SF: 500 - 3e-6 * (SW_HZ / 1024) });
    run("fo set -raw; autoProcess");
    const tops = [0, 1].map((fid) => pointToPpm(axis(), maxIndex(row(fid).re)));
    expectNear(tops[0], 6.5, 1e-6);
    expectNear(tops[1], 6.5 + 30 / 1024, 1e-6);
  });

  it("joined FIDs that cannot share their settings are refused", async () => {
    const { failure, add } = await withBruker(plain, {});
    add("set/2", plain, { TDeff: 100 });
    expect(failure("fo set -raw; autoProcess").message).toContain("differing points used");
  });

  it.each<[Changes, Changes, string, string]>([
    [{ WDW: 9 }, {}, "WDW = 9", "window"],
    [{ WDW: 2, LB: 1, GB: 0.1 }, {}, "WDW = 2", "window"],
    [{ BC_mod: 6, BCFW: 0 }, {}, "BC_mod = 6", "solvent"],
    [{ ME_mod: 6, NCOEF: 8 }, {}, "ME_mod = 6", "prediction"],
    [{ ME_mod: 4, NCOEF: 8, TDoff: 8 }, { GRPDLY: 10 }, "ME_mod = 4", "prediction"],
    [{ ME_mod: 4, NCOEF: 9999, TDoff: 8 }, {}, "linear prediction fails", "prediction"],
    [{ TDoff: 5000 }, {}, "shift of 2500 points", "shift"],
    [{ PKNL: "no" }, { GRPDLY: 10 }, "PKNL = no", "phase"],
    [{ REVERSE: "yes", PHC0: 30 }, {}, "reversed", "phase"],
    [{ FTSIZE: 2048, STSR: 2000 }, {}, "STSR = 2000", "strip"],
    [{ ABSG: 5, ABSF1: 50, ABSF2: 40 }, {}, "baseline of degree 5", "baseline"],
  ])("%o is refused, and the option that it names gets past", async (stored, acq, what, kind) => {
    const { run, failure, axis } = await withBruker(plain, stored, acq);
    const { message, hint } = failure("autoProcess");
    expect(message).toContain(what);
    expect(hint).toContain(`-skip ${kind}`);
    run(`autoProcess -skip ${kind}`);
    expect(axis().domain).toBe("frequency");
  });

  it("-skip unsupported says what it leaves out", async () => {
    const { run, heard } = await withBruker(plain, { WDW: 9 });
    run("autoProcess -skip unsupported");
    expect(heard.messages).toContain("does not follow the window WDW = 9");
  });
});

describe("Varian's stored processing", () => {
  const plain = fidOf(LINES, -1);
  const predicting = { proc: "lp", lpfilt: 4, lpnupts: 32 };
  const moved = LINES.map((line) => ({ ...line, hz: line.hz - 100 }));

  it.each<[string, number[], Parameters<typeof procpar>[0], number]>([
    ["lsfid", spoiled(fidOf(LINES, -1, -8, POINTS + 8), 8), { lsfid: 8 }, 1e-6],
    ["phfid", fidOf(turned(50), -1), { phfid: 30, rp: 20 }, 1e-6],
    ["lsfrq", fidOf(moved, -1), { lsfrq: 100 }, 1e-6],
    ["dcrmv", plain.map((value) => value + 3), { dcrmv: "y" }, 1e-3],
    ["lvl and tlt", plain.with(0, plain[0] + 20), { lvl: 2, tlt: 0 }, 1e-3],
    [
      "negative lsfid, with the gap predicted",
      plain.slice(6),
      { ...predicting, lsfid: -3, lpopt: "b", lpext: 3, strtext: 3, strtlp: 4 },
      1e-5,
    ],
    [
      "backward and then forward prediction",
      spoiled(plain.slice(0, 128), 2),
      { ...predicting, lpopt: ["b", "f"], lpext: [2, 448], strtext: [2, 65], strtlp: [3, 64] },
      1e-4,
    ],
  ])("%s", async (_, fid, stored, tolerance) => {
    const { run, row } = await withVarian(fid, stored);
    run("autoProcess");
    expect(errorOf(row().re, TRUTH.re)).toBeLessThan(tolerance);
  });

  it.each<[Changes, number]>([
    [{ ssfilter: 100 }, 0],
    [{ ssfilter: 100, ssorder: 5 }, 0],
    [{ ssfilter: 100, sslsfrq: -300 }, 300],
  ])("%o takes out the solvent at %d Hz, and keeps the lines", async (stored, hz) => {
    const { run, row } = await withVarian(fidOf([...LINES, { ...WATER, hz }], -1), stored);
    run("autoProcess -skip solvent");
    const at = Math.round(512 - (hz * 1024) / SW_HZ);
    const solvent = row().re[at];
    run("ud; autoProcess");
    expect(Math.abs(row().re[at])).toBeLessThan(0.002 * solvent);
    for (const top of [256, 640]) expectRelativelyNear(row().re[top], TRUTH.re[top], 0.03);
  });

  it("dmg = 'av' gives magnitudes, unless the phase is asked for", async () => {
    const { run, row } = await withVarian(fidOf(turned(70), -1), { dmg: "av" });
    run("autoProcess");
    const magnitudes = TRUTH.re.map((re, i) => Math.hypot(re, TRUTH.im[i]));
    expect(errorOf(row().re, magnitudes)).toBeLessThan(1e-6);
    run("ud; autoProcess -autoPhase");
    expect(errorOf(row().re, TRUTH.re)).toBeLessThan(0.02);
  });

  it.each<[Changes, string, string]>([
    [{ wtfile: "mine" }, "wtfile", "window"],
    [{ downsamp: 4 }, "downsamp = 4", "strip"],
    [{ dmg: "pa" }, "dmg = 'pa'", "magnitude"],
    [{ proc: "rft" }, "proc = 'rft'", "unsupported"],
    [{ ...predicting, lpopt: "b", lpext: 2, strtext: 9, strtlp: 10 }, "strtext = 9", "prediction"],
  ])("%o is refused, and the option that it names gets past", async (stored, what, kind) => {
    const { run, row, failure } = await withVarian(plain, stored);
    const { message, hint } = failure("autoProcess");
    expect(message).toContain(what);
    expect(hint).toContain(`-skip ${kind}`);
    run(`autoProcess -skip ${kind}`);
    expect(maxIndex(row().re)).toBe(256);
  });
});

it("the baseline is found where signals cover two thirds of the spectrum", () => {
  const coefficients = fc.array(fc.integer({ min: -300, max: 300 }), {
    minLength: 3,
    maxLength: 3,
  });
  fc.assert(
    fc.property(fc.nat(1e6), coefficients, (seed, [a, b, c]) => {
      const signal = new Float64Array(8192).map((_, i) => normalAt(seed, i));
      for (let centre = 1400; centre < 6800; centre += 18) {
        const height = 200 * Math.abs(normalAt(seed + 1, centre));
        for (let i = -40; i <= 40; i++) signal[centre + i] += height * Math.exp(-((i / 8) ** 2));
      }
      const values = signal.map((value, i) => value + a + (b * i) / 8192 + c * (i / 8192) ** 2);
      subtractBaseline(values, { degree: 2, search: "quiet" });
      // Within the noise, which is 1.
      for (const i of [0, 4096, 8191]) expectNear(values[i], signal[i], 1);
    }),
    { seed: 1, numRuns: 20 },
  );
});

describeWithData("stored processing of recorded data", () => {
  it("a strip has FTSIZE points across the width, and resolves a doublet", async () => {
    const { call, run, axis } = await startProcessing();
    call("fo", dataPath("../faults/strip"), { raw: true });
    run("autoProcess");
    expect(axis()).toMatchObject({ size: 512, swHz: 375 });
    expectNear(axis().firstPpm, 7.62184644, 1e-6);
    const peaks = run("pa").rows() as { w2: number; Height: number }[];
    const tallest = peaks.sort((a, b) => b.Height - a.Height).slice(0, 2);
    const [low, high] = tallest.map(({ w2 }) => w2).sort();
    expectNear(high, 7.2147, 0.001);
    expectNear(low, 7.2001, 0.001);
  });

  it("lsfid drops the points that rang", async () => {
    const { call, run, row } = await startProcessing();
    const [ring, clean] = ["ring", "clean"].map((name) => {
      call("fo", dataPath(`../faults/${name}.fid`));
      run("autoProcess");
      return row().re;
    });
    expect(errorOf(ring, clean)).toBeLessThan(1e-12);
  });

  it.each([
    ["multidimensional/cest-pseudo2d", "a strip", 1e-5],
    ["multidimensional/diffusion-pseudo2d", "qfil and a squared cosine", 0.005],
    ["formats/bruker/inversion_recovery", "a baseline over a part", 0.001],
  ])("%s, with %s, gives TopSpin's rows", async (path, _, tolerance) => {
    const { call, run } = await startProcessing();
    const rows = () => {
      const { planes } = run("viewInfo");
      return Array.from({ length: planes }, (_, at) => [...run(`plane ${at + 1}; ed`).data]).flat();
    };
    call("fo", dataPath(path));
    const theirs = rows();
    call("fo", dataPath(`${path}/ser`));
    run("autoProcess");
    expect(errorOf(rows(), theirs)).toBeLessThan(tolerance);
  });
});

describeWithData("urine spectra from the FIDs, against TopSpin's", () => {
  const RANGES = {
    standard: [0.025, -0.025],
    creatinine: [3.07, 3.02],
    hippurate: [7.86, 7.81],
    formate: [8.488, 8.438],
  } as const;
  type Areas = Record<keyof typeof RANGES, number>;
  const experiments = () =>
    readdirSync(dataPath("urine/study"))
      .map((sample) => dataPath(`urine/study/${sample}/10`))
      .filter((folder) => existsSync(`${folder}/fid`));

  const areasIn = (values: Float64Array, axis: Axis) =>
    Object.fromEntries(
      Object.entries(RANGES).map(([name, range]) => {
        const { start, count } = spanOf(axis, range);
        return [name, sum(values.subarray(start, start + count))];
      }),
    ) as Areas;

  function expectAgreement(ours: Areas[], theirs: Areas[]) {
    expect(ours).toHaveLength(11);
    for (const name of ["creatinine", "hippurate"] as const)
      expect(median(ours, (own, at) => Math.abs(own[name] / theirs[at][name] - 1))).toBeLessThan(
        0.02,
      );
    expect(theirs.filter(({ formate }) => formate > 0).length).toBeGreaterThan(8);
    expect(ours.filter(({ formate }, at) => formate <= 0 && theirs[at].formate > 0)).toEqual([]);
  }

  it("autoProcess gives the same areas, with flat ends, with or without procs", async () => {
    const { call, run, row, axis, write } = await startProcessing();
    const [ours, theirs] = ["fid", "pdata/1/1r"].map((file) =>
      experiments().map((folder) => {
        call("fo", `${folder}/${file}`);
        if (file === "fid") {
          run("autoProcess");
          // The filter's roll-off is up to 20 σ high.
          expectNear(median(row().re.subarray(1, 100))!, 0, 2 * run("specInfo").noise);
        }
        return areasIn(row().re, axis());
      }),
    );
    expectAgreement(ours, theirs);
    for (const file of ["fid", "acqus"])
      write(`bare/${file}`, readFileSync(dataPath(`urine/study/ADG10003u_008/10/${file}`)));
    run("fo bare; autoProcess");
    expect(areasIn(row().re, axis()).formate).toBeGreaterThan(0);
    const { start, count } = spanOf(axis(), [12, 11]);
    expectNear(median(row().re.subarray(start, start + count))!, 0, run("specInfo").noise);
  });

  it("so does the macro metabolomics", async () => {
    const { call, run, folder } = await startSession();
    call("fo", experiments()[0]);
    for (const [name, w2] of Object.entries(RANGES)) call("rn", name, { w2 });
    run("exportRois rois.tsv");
    const [ours, theirs] = ["fid", "pdata/1/1r"].map((file) => {
      const data = experiments().map((experiment) => `${experiment}/${file}`);
      const macro = ["run", "metabolomics", ...data, "-rois", "rois.tsv"];
      return JSON.parse(workplace(folder).nmrsh("--json", ...macro).stdout) as Areas[];
    });
    expectAgreement(ours, theirs);
    expectNear(ours[1].formate, 0.0103, 0.0005);
  });
});
