import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { distinctRois } from "../../src/commands/rois/math/merge.js";
import { probabilisticQuotients } from "../../src/commands/rois/math/pqn.js";
import { dataPath, describeWithData } from "../support/environment.js";
import { workplace } from "../support/executable.js";
import { PEAKS, withSpectra } from "../support/rois.js";
import { expectNear, expectRelativelyNear, startSession } from "../support/session.js";
import {
  acqus,
  counting,
  oneTraceEach,
  packed,
  procpar,
  varianFile,
} from "../support/vendor-files.js";

const scaled = (lines: number[][], factor: number) =>
  lines.map(([ppm, top]) => [ppm, factor * top]);
const LINES = [8, 6, 4, 3, 2].map((ppm) => [ppm, 1e5 * ppm]);

describe("ra over many spectra", () => {
  it("makes one ROI for each signal, wherever it appears, and none that the table has", async () => {
    const { add1D, add2D, run, warnings } = await withSpectra();
    add2D("hsqc");
    add1D("early", [
      [5.22, 1e5],
      [1.32, 1e4],
      [0, 1e5],
    ]);
    add1D("late", [
      [1.33, 1e5],
      [1.91, 1e5],
      [0, 1e5],
      [-0.3, 1e5],
    ]);
    expect(warnings("rn TSP -w2 {0.02 -0.02}; ra -all -byShift")).toEqual([
      "left out hsqc: other nuclei",
    ]);
    const names = ["TSP", "5.22ppm", "1.91ppm", "1.33ppm", "minus0.30ppm"];
    expect(run("roiTable").column("Name").values).toEqual(names);
    expect(run("ra -all").length).toBe(5);
    expect(run("rDel -all; zz -w2 {6 1.5}; ra -spectra early -byShift").row(0).Name).toBe(
      "5.22ppm",
    );
  });

  it("does the same in 2D", async () => {
    const { add2D, run } = await withSpectra();
    add2D("a", PEAKS.slice(0, 2));
    add2D("b", PEAKS.slice(1), { seed: 2 });
    const names = run("ra -all -byShift").column("Name").values;
    expect(names).toHaveLength(3);
    names.forEach((name: string, at: number) => {
      const [w2, w1] = name.split("/").map(parseFloat);
      expectNear(w2, PEAKS[at].w2, 0.015);
      expectNear(w1, PEAKS[at].w1, 0.18);
    });
  });

  it("keeps what a search of all pairs keeps", () => {
    const roi = fc.tuple(fc.nat(200), fc.integer({ min: 1, max: 40 }));
    fc.assert(
      fc.property(fc.array(roi, { maxLength: 30 }), (spans) => {
        const found = spans.map(([low, width], at) => ({
          ...({ name: `R${at}`, isActive: true, nDim: 1, w1: [0, 1], strength: -at } as const),
          w2: [low + width, low] as const,
        }));
        const kept: typeof found = [];
        for (const next of found) {
          const clashes = ({ w2: [high, low] }: typeof next) =>
            4 * (Math.min(high, next.w2[0]) - Math.max(low, next.w2[1])) >
            Math.min(high - low, next.w2[0] - next.w2[1]);
          if (!kept.some(clashes)) kept.push(next);
        }
        expect(new Set(distinctRois(found, []))).toEqual(new Set(kept));
      }),
      { seed: 6 },
    );
  });
});

describe("pqn", () => {
  it("removes dilution, although one signal grows tenfold", async () => {
    const { add1D, run, failure } = await withSpectra();
    add1D("plain", LINES);
    add1D("dilute", scaled(LINES, 0.25));
    add1D("sick", scaled([[8, 8e6], ...LINES.slice(1)], 2));
    const [plain, dilute, sick] = run(
      "ra -all -byShift; rSum -normType pqn -normList plain",
    ).rows();
    expect(plain).toEqual(run("rSum -spectra plain").row(0));
    for (const name of ["6.00ppm", "2.00ppm"])
      for (const row of [dilute, sick]) expectRelativelyNear(row[name], plain[name], 2e-3);
    expectRelativelyNear(sick["8.00ppm"], 10 * plain["8.00ppm"], 2e-3);
    expect(failure("rSum -normType pqn -rois 1 2").message).toContain("at least 3 ROIs");
  });

  it("gives quotients in the ratio of the dilutions, whatever the signs and the empty cells", () => {
    const value = fc.integer({ min: -1000, max: 1000 }).filter(Boolean);
    const dilution = fc.integer({ min: 1, max: 100 });
    fc.assert(
      fc.property(
        fc.array(value, { minLength: 3 }),
        fc.array(dilution, { minLength: 2 }),
        (values, dilutions) => {
          const columns = values.map((one) =>
            Float64Array.from([...dilutions, NaN], (by) => by * one),
          );
          const gappy = Float64Array.from([...dilutions, NaN], (by, row) => (row ? by ** 2 : NaN));
          const quotients = probabilisticQuotients([...columns, gappy], []);
          dilutions.forEach((by, row) =>
            expectRelativelyNear(quotients[row] / quotients[0], by / dilutions[0], 1e-12),
          );
          expect(quotients.at(-1)).toBeNaN();
        },
      ),
      { seed: 6 },
    );
  });
});

describe("what would silently give a wrong table", () => {
  it("a standard that a sample lacks is named", async () => {
    const { add1D, warnings } = await withSpectra();
    add1D("with", [[0, 1e5], ...LINES]);
    add1D("without", LINES);
    expect(warnings("rn TSP -w2 {0.03 -0.03}; rSum -normType internal -normList TSP")).toEqual([
      'the standard "TSP" holds only noise in without, so those values mean nothing',
    ]);
  });

  it("sr does not take the flank of a line beside the box for the standard", async () => {
    const { add1D, failure } = await withSpectra();
    add1D("a", [[0.11, 1e6]]);
    expect(failure("sr -w2 0 -w2Range {0.1 -0.1}").message).toBe(
      "the box holds no peak above the threshold in a",
    );
  });

  it("FIDs among the spectra are named and left out", async () => {
    const { add1D, run, warnings, failure } = await withSpectra();
    expect(failure("simulateFids -fids 2; ra").hint).toContain("autoProcess");
    const fids = run("currentSpectrum");
    add1D("a", LINES);
    for (const line of ["ra -all", "rSum -out sums.csv", "rvm"])
      expect(warnings(line)).toEqual([`left out ${fids}: no chemical shifts`]);
    expect(run("importSummary sums.csv").column("File").values).toEqual(["a"]);
  });
});

describe("the macro", () => {
  it("recovers the simulated amounts despite dilution and wrong referencing", () => {
    const { nmrsh, read, bytes } = workplace();
    const rows = JSON.parse(nmrsh("--json", "run", "metabolomics").stdout);
    expect(rows).toHaveLength(8);
    rows.forEach(({ File, ...found }: any, hour: number) => {
      const glucose = Math.exp(-0.4 * hour);
      const truth = {
        "8.44ppm": 0.2,
        "5.22ppm": glucose,
        "1.91ppm": 0.1 * hour,
        "1.47ppm": 0.3,
        "1.32ppm": 2 * (1 - glucose),
        standard: 1,
      };
      expect([File, ...Object.keys(found)]).toEqual([`simulated-${hour}h`, ...Object.keys(truth)]);
      for (const [name, amount] of Object.entries(truth))
        expectNear(found[name], amount, 0.02, name);
    });
    expect(read("metabolomics-summary.csv").split("\n")[1].split(",")).toEqual(
      Object.values(rows[0]).map(String),
    );
    expect(read("metabolomics-rois.tsv")).toContain("standard\t0.025\t-0.025\t");
    expect(bytes("metabolomics-grid.pdf").toString("latin1", 0, 4)).toBe("%PDF");
  });

  it("aligns each FID of an array, and takes back its own ROI table", () => {
    const { nmrsh } = workplace();
    nmrsh("-c", "simulateFids -fids 3; specWrite run.fid");
    const table = (...options: string[]) =>
      JSON.parse(
        nmrsh("--json", "run", "metabolomics", "run.fid", "-standard", "0.5", ...options).stdout,
      );
    const found = table("-w2", "6", "3", "-out", "first");
    expect(found.map(({ Plane, standard }: any) => [Plane, standard])).toEqual([
      [1, 1],
      [2, 1],
      [3, 1],
    ]);
    expect(table("-rois", "first-rois.tsv")).toEqual(found);
    expectNear(table("-rois", "first-rois.tsv", "-sumType", "w2")[2].standard, 0.5, 0.005);
    expect(nmrsh("run", "metabolomics", "-standart", "1").stderr).toContain("no option -standart");
  });
});

describeWithData("a new user with the red blood cell data", () => {
  const SPECTRA = dataPath("rnmr/series_[1-4].ucsf");
  const FIDS = dataPath("formats/bruker/interleaved");

  it("is told that there is no standard, and what to do", () => {
    expect(workplace().nmrsh("run", "metabolomics", SPECTRA).stderr).toContain(
      "no spectrum has a line within 0.1 ppm of 0 to be the standard; give its shift with -standard PPM, or -standard none",
    );
  });

  // series_1 to series_4 are TopSpin's own spectra of experiments 3, 6, 9 and 12.
  it("gets the same normalised table from the raw FIDs as from the spectrometer's spectra", () => {
    const { nmrsh } = workplace();
    const table = (...args: string[]) =>
      JSON.parse(nmrsh("--json", "run", "metabolomics", "-standard", "none", ...args).stdout);
    const processed = table(SPECTRA, "-w2", "9", "0.5");
    const raw = table(FIDS, "-rois", "metabolomics-rois.tsv", "-out", "raw");
    expect(raw.map(({ File }: any) => File)).toEqual(
      [3, 6, 9, 12].map((n) => `interleaved/${n}/fid`),
    );
    // The 13C satellite of lactate grows as the labelled glucose is used up.
    const satellite = raw.map((row: any) => row["1.40ppm"]);
    expect(satellite).toEqual(satellite.toSorted((a: number, b: number) => a - b));
    processed.forEach(({ File, ...areas }: any, row: number) => {
      expect(Object.keys(areas).length).toBeGreaterThan(15);
      for (const [name, area] of Object.entries<number>(areas))
        expectNear(raw[row][name], area, 1e-3 * areas["1.29ppm"], `${File} ${name}`);
    });
  });

  it("gets from 31P FIDs to a table in the manual's console lines", async () => {
    const { run, failure, warnings } = await withSpectra();
    expect(failure(`fo ${FIDS} -only 15N`).message).toBe(
      "there is no 15N data to open, only 13C, 31P and 1H",
    );
    const lines = [
      `fo ${FIDS} -separate -only 31P`,
      "autoProcess -all",
      "sr -all -w2 0.44 -w2Range {1 0} -interpolate",
      "rn TEP -w2 {0.69 0.19}",
      "ra -all -byShift",
      "rSum -sumType area -normType internal -normList TEP -out areas.csv",
    ];
    expect(warnings(lines.join("\n"))).toEqual([]);
    // The line at 24 ppm takes no part in the metabolism, so its ratio to the standard stays.
    const ratios = [...run("importSummary areas.csv").numbers("24.2ppm")];
    expect(ratios).toHaveLength(4);
    for (const ratio of ratios) expectRelativelyNear(ratio, ratios[0], 0.1);
    for (const top of run("rSum -sumType w2 -rois TEP").numbers("TEP"))
      expectNear(top, 0.44, 0.001);
  });

  it("is warned of different nuclei, which are not scaled against each other", async () => {
    const { run, heard } = await startSession();
    const areas = run(`fo ${FIDS}/2 ${FIDS}/3 -raw; autoProcess -all; rn A -w2 {4 3}; rSum`);
    expect(heard.messages).toContain("warning: the spectra differ in their nuclei");
    expect(areas.numbers("A")[1]).toBe(run("rSum -all -scale false").numbers("A")[1]);
  });
});

describe("raw areas of FIDs that were recorded unequally", () => {
  const decay = counting(128, 0).map((at) => (at % 2 ? 0 : Math.round(1e6 * Math.exp(-at / 20))));

  it("are equal however Bruker has scaled the stored integers", async () => {
    const { write, run } = await startSession();
    for (const NC of [0, -1]) {
      write(`fids/${1 - NC}/acqus`, acqus({ NC, TD: decay.length }));
      write(
        `fids/${1 - NC}/fid`,
        packed(
          decay.map((value) => value / 2 ** NC),
          "int32",
          "LE",
        ),
      );
    }
    const areas = (lines: string) =>
      run(`rDel -all; fo fids -separate; ${lines}; rn A -w2 {6 2}; rSum -sumType area`).numbers(
        "A",
      );
    for (const processing of ["autoProcess -all", "ft; ss 1; ft"]) {
      const [first, second] = areas(processing);
      expectRelativelyNear(second, first, 1e-6);
    }
  });

  it("are scaled where the FIDs of one array differ in their scans", async () => {
    const { write, run } = await startSession();
    write(
      "run.fid/procpar",
      procpar({ np: decay.length, nt: [8, 8, 3], array: "nt", arraydim: 3 }),
    );
    write("run.fid/fid", varianFile(oneTraceEach([decay, decay, decay])));
    const [first, second, third] = run("fo run.fid; ft; rn A -w2 {6 2}; rSum").numbers("A");
    expectRelativelyNear(second, first, 1e-6);
    expectRelativelyNear(third, (first * 8) / 3, 1e-6);
  });
});

describe("data that does not suit the method", () => {
  it("has a warning where signals of both signs cancel in the sum", async () => {
    const { add1D, warnings } = await withSpectra();
    add1D("plain", [...LINES, [5, -1e5]]);
    add1D("echo", [...LINES, [5, -2e6]]);
    expect(warnings("rn A -w2 {8.1 7.9}; rSum -normType sum")).toEqual([
      "positive and negative signals cancel in the sum of echo, which makes it a poor divisor; try -normType pqn",
    ]);
  });

  it("has a warning where the most upfield lines are not one standard", async () => {
    const { add1D, warnings } = await withSpectra();
    add1D("a", [...LINES, [0.01, 1e5]]);
    add1D("b", [...LINES, [-0.02, 1e5]]);
    expect(warnings("sr -all -auto")).toEqual([]);
    add1D("blank", LINES);
    expect(warnings("sr -all -auto")).toEqual([
      "no line is sure to be the standard in blank (no singlet lies within 0.5 ppm of 0); left as before",
    ]);
    expect(warnings("sr -all -auto -check false")).toEqual([
      expect.stringMatching(/^blank moved by -2 ppm but a by 0, /),
    ]);
  });

  it("is refused by pqn where the nuclei differ", async () => {
    const { add1D, failure } = await withSpectra();
    add1D("proton", LINES);
    expect(
      failure("ra; simulateFids -fids 1 -name phosphorus; autoProcess; rSum -normType pqn").message,
    ).toBe(
      "cannot normalise across spectra: the spectra differ in their nuclei: proton is 1H and phosphorus is 31P",
    );
  });
});
