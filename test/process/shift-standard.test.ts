import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { findStandard } from "../../src/process/shift-standard.js";
import { solventSignal } from "../../src/process/solvents.js";
import { pointToPpm, type Axis } from "../../src/spectrum/axis.js";
import { dataPath, describeWithData } from "../support/environment.js";
import { expectNear, startSession } from "../support/session.js";

type Lines = [ppm: number, height: number][];
const MHZ = 400;
const PROTON: Axis = {
  label: "1H",
  domain: "frequency",
  imaginary: "none",
  size: 16384,
  obsMHz: MHZ,
  swHz: 12 * MHZ,
  firstPpm: 10,
};
const CARBON: Axis = { ...PROTON, label: "13C", obsMHz: 100, swHz: 10_000, firstPpm: 90 };

const split = (ppm: number, height: number, hz: number, shares: number[], mhz = MHZ): Lines =>
  shares.map((share, at) => [ppm + ((at - (shares.length - 1) / 2) * hz) / mhz, share * height]);
/** A methyl singlet with its ¹³C satellites. */
const methyl = (ppm: number, height: number, couplingHz: number): Lines =>
  split(ppm, height, couplingHz / 2, [0.0055, 1, 0.0055]);
const silyl = (ppm: number, height: number): Lines => [
  ...methyl(ppm, height, 118.2),
  ...split(ppm, height, 6.6, [0.025, 0.025]),
];
const SAMPLE: Lines = [...split(1.2, 1e5, 7, [0.5, 1, 0.5]), [3.7, 1e5]];
const CHCL3: Lines = [[7.26, 5000]];
const CHD2: Lines = split(2.5, 2000, 1.9, [1, 2, 3, 2, 1]);

/** Lorentzian lines three points wide, on a scale that is `errorPpm` off. It gives the error that is found. */
function errorFound(
  lines: Lines,
  solvent?: string,
  errorPpm = 0,
  isExpected = true,
  axis = PROTON,
) {
  const halfWidth = (1.5 * axis.swHz) / axis.obsMHz / axis.size;
  const values = Float64Array.from({ length: axis.size }, (_, point) => {
    const ppm = pointToPpm(axis, point) - errorPpm;
    return lines.reduce((sum, [at, top]) => sum + top / (1 + ((ppm - at) / halfWidth) ** 2), 0);
  });
  const found = findStandard({
    values,
    axis,
    solvent,
    isExpected,
    threshold: 6,
    baseline: 0,
    truePpm: 0,
  });
  if (found.kind === "none") return { by: "nothing", errorPpm: NaN, reason: found.reason };
  const by = found.kind;
  return { by, errorPpm: by === "standard" ? found.line.ppm : found.ppm - found.signal.ppm };
}

describe("the search for a standard", () => {
  it.each<[string, Lines, string | undefined, number, string]>([
    ["TMS with satellites", silyl(0, 1e5), undefined, 0.1, "standard"],
    ["TSP on a scale that is far off", silyl(0, 1e5), "D2O", 1.3, "standard"],
    ["TMS with spinning sidebands", split(0, 1e5, 20, [0.04, 1, 0.04]), undefined, 0.1, "standard"],
    [
      "little TMS beside much grease",
      [...silyl(0, 2000), ...silyl(0.07, 5e4), ...CHCL3],
      "CDCl3",
      -0.07,
      "standard",
    ],
    [
      "TMS downfield of grease",
      [...silyl(0, 5000), ...silyl(-0.06, 5e4), ...CHD2],
      "DMSO",
      0.06,
      "standard",
    ],
    [
      "TMS where the lock puts it, with no solvent to be seen",
      silyl(0, 1e4),
      "CDCl3",
      0.01,
      "standard",
    ],
    ["grease alone", [...silyl(0.07, 5e4), ...CHCL3], "CDCl3", 0.02, "solvent"],
    ["grease that was set to zero", [...silyl(0.07, 5e4), ...CHCL3], "CDCl3", -0.07, "solvent"],
    ["a silyl ether", [...silyl(0.18, 1e5), ...CHD2], "dmso", 0.01, "solvent"],
    ["a dry sample", CHCL3, "Chloroform-d", -0.1, "solvent"],
  ])("finds the error of the scale with %s", (_, lines, solvent, errorPpm, by) => {
    const found = errorFound([...SAMPLE, ...lines], solvent, errorPpm);
    expect(found.by).toBe(by);
    expectNear(found.errorPpm, errorPpm, 0.001);
  });

  it.each<[string, Lines, string | undefined, string]>([
    ["a trace", [[0.1, 100]], undefined, "only a trace"],
    [
      "two like singlets",
      [
        [0.08, 1e4],
        [0.15, 2e4],
      ],
      undefined,
      "could each be it",
    ],
    ["a doublet", split(0.1, 1e4, 7, [1, 1]), "D2O", "no singlet"],
    ["a methyl group on carbon", methyl(0.4, 1e5, 125), undefined, "no singlet"],
    [
      "grease, with the solvent under a multiplet",
      [...silyl(0.07, 1e4), ...split(7.26, 1e4, 8, [0.5, 1, 0.5])],
      "CDCl3",
      "silicone grease",
    ],
  ])("does not take %s", (_, lines, solvent, reason) => {
    expect(errorFound([...SAMPLE, ...lines], solvent).reason).toContain(reason);
  });

  it("tells TMS from grease in ¹³C, and never references by the solvent there", () => {
    const solvent = split(77.16, 1e4, 32, [1, 1, 1], 100);
    const found = (lines: Lines) =>
      errorFound([...solvent, ...lines], "CDCl3", -0.4, false, CARBON);
    expectNear(
      found([
        [0, 300],
        [1.19, 900],
      ]).errorPpm,
      -0.4,
      0.01,
    );
    expect(found([[1.19, 900]]).by).toBe("nothing");
  });

  it("is right, whatever the amounts of TMS and grease and the error of the scale", () => {
    const amount = fc.constantFrom(0, 2e3, 1e4, 1e5);
    fc.assert(
      fc.property(
        amount,
        amount,
        fc.integer({ min: -12, max: 12 }),
        fc.boolean(),
        (tms, grease, error, isExpected) => {
          const lines = [...SAMPLE, ...CHCL3, ...silyl(0, tms), ...silyl(0.07, grease)];
          expectNear(
            errorFound(lines, "CDCl3", error / 100, isExpected).errorPpm,
            error / 100,
            0.001,
          );
        },
      ),
      { seed: 3, numRuns: 60 },
    );
  });

  it("knows the spectrometers' spellings, and takes no mixture with water for a solvent", () => {
    const names = ["MeOD", "cd3od", "Acetone", "Acetonitrile", "DMSO-d6", "CD3CN+D2O", "THF"];
    expect(names.map((name) => solventSignal(name, "1H")?.ppm)).toEqual([
      3.31,
      3.31,
      2.05,
      1.94,
      2.5,
      undefined,
      undefined,
    ]);
  });
});

describeWithData("automatic referencing of real spectra", () => {
  const molecule = (name: string) => dataPath(`small-molecules/${name}`);

  it("takes strychnine's TMS, and not its ¹³C satellite", async () => {
    const { run } = await startSession();
    run(`fo ${molecule("strychnine")}`);
    for (const line of [
      "sr -auto",
      "sr -w2Step 0.07; sr -auto",
      "sr -original; specWrite a.ucsf; fo a.ucsf; sr -auto",
    ])
      expectNear(run(line).row(0).w2Offset, 0, 0.0005, line);
    expectNear(run("sr -auto -check false").row(0).w2Offset, 0.149, 0.001);
  });

  it("puts CHCl₃ at 7.26 ppm in myrcene, which has a trace line near zero", async () => {
    const { run, heard } = await startSession();
    const chloroform = (options: string) =>
      run(`fo ${molecule("myrcene-900")}; autoProcess ${options}; regionMax -w2 {7.5 7}`).row(0).w2;
    expectNear(chloroform(""), 7.26, 0.001);
    expect(heard.messages).toMatch(/the residual line of CDCl3 at 7.28\d ppm set to 7.26 /);
    run("fc -all");
    expectNear(chloroform("-standard none"), 7.284, 0.001);
  });

  it("names the spectra that keep the spectrometer's scale", async () => {
    const { run, heard } = await startSession();
    run(`fo ${molecule("myrcene-900")} ${dataPath("formats/bruker/aspirin")} -raw -separate`);
    run("autoProcess -all -standard none");
    expect(heard.messages).toContain(
      "the shifts of myrcene-900/fid count from the base frequency alone",
    );
  });

  it("refuses aspirin, which has grease but no TMS, and whose solvent is hidden", async () => {
    const { failure } = await startSession();
    expect(failure(`fo ${molecule("aspirin")}; sr -auto`).message).toMatch(
      /^no line is sure to be the standard in aspirin \(the line at 0\.05\d ppm may be silicone grease\)$/,
    );
  });

  it("finds TSP in every urine", async () => {
    const { run } = await startSession();
    run(`fo ${dataPath("urine/study")}/*/10`);
    const byBox = run("sr -all -w2 0 -w2Range {0.05 -0.05}").numbers("w2Offset");
    expect(byBox).toHaveLength(40);
    run("sr -all -w2Step 0.1; sr -all -auto")
      .numbers("w2Offset")
      .forEach((offset: number, at: number) => expectNear(offset, byBox[at], 1e-9));
  });
});
