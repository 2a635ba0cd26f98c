import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { dataPath, describeWithData } from "../../support/environment.js";
import { expectNear, expectRelativelyNear, startSession } from "../../support/session.js";
import { acqus, packed, procpar, procs, varianFile } from "../../support/vendor-files.js";

const fault = (name: string) => dataPath(`../faults/${name}`);
const column = (table: any, name: string) => table.rows().map((row: any) => row[name]);
const int32 = (values: number[]) => packed(values.map(Math.round), "int32", "LE");

const PEAK = { w1: 120, w2: 8.3 };
const DELAYS = [0.002, 0.05, 0.1, 0.15];

/** 2D files of one peak that decays at 10 s⁻¹, named by their delays. */
async function withFiles(nameOf = (delay: number) => `T2_${delay}.ft2`) {
  const session = await startSession();
  DELAYS.forEach((delay, seed) => {
    const table = [{ ...PEAK, Height: 1e6 * Math.exp(-10 * delay) }];
    session.call("simulate", { shape: [128, 256], noise: 100, seed, table });
    session.call("specWrite", nameOf(delay));
  });
  session.run("fc -all");
  session.write("peaks.csv", `ASS,X_PPM,Y_PPM\nA1,${PEAK.w2},${PEAK.w1}\n`);
  session.write("vclist", `delay (s)\n${DELAYS.join("\n")}\n`);
  return session;
}

describe("files as planes", () => {
  it("follow the numbers in their names, and a column names each", async () => {
    const { run } = await withFiles();
    const names = DELAYS.map((delay) => `T2_${delay}.ft2`);
    expect(column(run('fitClusters peaks.csv -spectra "T2_*.ft2"'), "File")).toEqual(names);
    run("fo T2_0.1.ft2; rn A -w1 {122 118} -w2 {8.5 8.1}");
    expect(column(run("seriesInfo T2_*"), "File")).toEqual(names);
    expect(column(run("rSum -spectra ./T2_*"), "File")).toEqual(names);
    run("fo .");
    expect(column(run("rSum -spectra T2_*"), "File")).toEqual(names);
  });

  it("give the relaxation macro its rate, with a list and without", async () => {
    const { run } = await withFiles();
    const listed = DELAYS.map((delay) => `T2_${delay}.ft2`).join(" ");
    for (const words of ["T2_*.ft2 peaks.csv", `${listed} peaks.csv`, listed])
      expectRelativelyNear(run(`fc -all; source relaxation ${words} vclist`).row(0).rate, 10, 0.01);
  });

  it("get no delays while they stand in a shell's order", async () => {
    const { run, failure } = await withFiles((delay) => `p${1000 * delay}.ft2`);
    const files = "p100.ft2 p150.ft2 p2.ft2 p50.ft2";
    const fit = `fitClusters peaks.csv -vclist vclist -spectra ${files}`;
    run(`fo ${files}; rn A -w1 {122 118} -w2 {8.5 8.1}`);
    const ofSummary = "fitSeries [rSum] exp -vclist vclist -y A";
    for (const line of [fit, ofSummary])
      expect(failure(line).message).toContain("alphabetical order, p150.ft2 before p2.ft2");
    for (const line of [`fitSeries [${fit} -order name] exp`, `${ofSummary} -order name`])
      expectRelativelyNear(run(line).row(0).rate, 10, 0.01);
    expect(run(`${fit} -order given`).row(0)).toMatchObject({ File: "p100.ft2", delay_s: 0.002 });
  });

  it("keep their order and one kind of name although some are open already", async () => {
    const { run, write, failure } = await withFiles();
    write("runs/keep", "");
    const paths = DELAYS.map((delay) => `runs/T2_${delay}.ft2`);
    for (const path of paths) run(`fo ${path.slice(5)}; specWrite ${path}; fc -all`);
    run(`fo ${paths[1]}; rn A -w1 {122 118} -w2 {8.5 8.1}`);
    expect(column(run("seriesInfo runs/T2_* -order name"), "File")).toEqual(paths);
    // A summary calls an open spectrum by the name that ss takes.
    const fit = "fitSeries [rSum -spectra runs/T2_* -order name] exp -vclist vclist -y A";
    expectRelativelyNear(run(`${fit} -order given`).row(0).rate, 10, 0.01);
    expect(failure(`${fit} -order name`).message).toContain("they tell no order");
  });

  it("of one name are sorted by their paths, though opened one after the other", async () => {
    const { run, write } = await withFiles();
    for (const folder of ["1", "4"]) {
      write(`${folder}/keep`, "");
      run(`fo T2_0.1.ft2; specWrite ${folder}/test.ft2; fc -all`);
    }
    run("fo 1/test.ft2; fo 4/test.ft2");
    expect(column(run("seriesInfo -all -order name"), "File")).toEqual(["test.ft2", "4/test.ft2"]);
  });

  it("of one name are all called by their paths", async () => {
    const { run, write } = await startSession();
    for (const folder of ["1", "4"]) write(`${folder}/keep`, "");
    run("simulate -shape {16 16}; specWrite 1/test.ft2; specWrite 4/test.ft2; fc -all");
    expect(column(run("fo 1/test.ft2 4/test.ft2; fs"), "Name")).toEqual([
      "1/test.ft2",
      "4/test.ft2",
    ]);
  });
});

it("takes every stored plane where the series' axis is marked as complex", async () => {
  const { run, bytes, write } = await startSession();
  run("simulate -shape {32 32} -peaks 2 -planes 4; specWrite real.ft3");
  const stored = bytes("real.ft3");
  // Word 51 is FDF3QUADFLAG, in which 0 means complex.
  stored.writeFloatLE(0, 4 * 51);
  write("marked.ft3", stored);
  run("rn A -w1 {130 105} -w2 {10 6}");
  const maxima = (file: string) => column(run(`fo ${file}; rSum -spectra ${file}`), "A");
  expect(maxima("marked.ft3")).toEqual(maxima("real.ft3"));
  expect(run("specInfo marked.ft3").axes[0].complex).toBe(true);
});

it("-all is every open spectrum that a command can work on, and names the others", async () => {
  const { run, heard, failure } = await startSession();
  run("simulateFids -fids 1 -name fid; simulate -shape 256 -name flat");
  run("simulate -shape {64 64} -peaks 3 -name a; simulate -shape {64 64} -peaks 3 -name b; rsf b");
  const box = "-w1 {130 105} -w2 {10 6}";
  run(`rn A ${box}`);
  for (const line of ["seriesInfo", `pReg ${box}`, `regionMax ${box}`, "fitClusters [pa]", "ra"]) {
    heard.messages = "";
    run(`${line} -all`);
    expect(heard.messages, line).toMatch(
      /left out fid: no chemical shifts\n.*left out flat: other/,
    );
  }
  expect(column(run("rSum -all"), "File")).toEqual(["flat", "a", "b"]);
  for (const name of ["ct", "rSum", "seriesInfo", "rsf", "ol", "fc", "sr"])
    expect(failure(`${name} -all -spectra a`).message, name).toMatch(/all.*spectra|spectra.*all/);
});

describe("scans and receiver gain", () => {
  it("scale the volumes of 2D fits, and their errors", async () => {
    const { run, call, write } = await startSession();
    const table = [{ ...PEAK, Height: 1e6 }];
    call("simulate", { shape: [128, 256], noise: 2000, table });
    const [{ data }, { axes }] = [run("ed"), run("specInfo")];
    [
      { NS: 16, RG: 32 },
      { NS: 64, RG: 64 },
    ].forEach((recorded, at) => {
      const factor = (recorded.NS * recorded.RG) / 512;
      write(`${at + 1}/acqus`, acqus(recorded));
      write(`${at + 1}/pdata/1/2rr`, int32(Array.from<number>(data).map((y) => y * factor)));
      axes.forEach(({ label, size, obsMHz, swHz, firstPpm }: any, axis: number) => {
        const own = { AXNUC: `<${label}>`, SI: size, SF: obsMHz, SW_p: swHz, OFFSET: firstPpm };
        write(`${at + 1}/pdata/1/${["proc2s", "procs"][axis]}`, procs(own));
      });
    });
    const fit = (options: object) =>
      call("fitClusters", table, { spectra: ["./1", "./2"], lineshape: "G", ...options }).rows();
    const [scaled, stored] = [fit({}), fit({ scale: false })];
    for (const name of ["amp", "amp_plane_err"]) {
      expectRelativelyNear(scaled[1][name], scaled[0][name], 1e-3, name);
      expectRelativelyNear(stored[1][name], 8 * stored[0][name], 1e-3, name);
    }
    expect(scaled.map((row: any) => row.scale)).toEqual([1, 1 / 8]);
  });

  it("scale the integrals of joined FIDs, and Bruker's NC those of separate ones", async () => {
    const { run, write } = await startSession();
    [
      { NS: 4, RG: 32, NC: 0 },
      { NS: 8, RG: 64, NC: 1 },
    ].forEach((recorded, at) => {
      const size = (1e6 * recorded.NS * recorded.RG) / 128 / 2 ** recorded.NC;
      const fid = Array.from({ length: 2048 }, (_, n) => (n % 2 ? 0 : size * Math.exp(-n / 200)));
      write(`run/${at + 1}/fid`, int32(fid));
      write(`run/${at + 1}/acqus`, acqus({ ...recorded, TD: 2048 }));
    });
    const ratio = (line: string, name: string) => {
      const [first, second] = column(run(line), name);
      return second / first;
    };
    run("fo run; ft -firstPoint 0.5; real; rn A -w2 {4.5 3.5}");
    expectNear(ratio("deconv -peaks 4 -ranges {5 3}", "integral"), 1, 1e-3);
    expectNear(ratio("timeCourse", "peak0"), 1, 1e-3);
    expectNear(ratio("timeCourse -scale false", "peak0"), 4, 4e-3);
    expectNear(ratio("normalize; rSum", "A"), 1, 1e-3);
    expectNear(ratio("normalize -each; rSum", "A"), 1, 1e-3);
    run("fc -all; fo run -separate; ft; real; ss 1; ft; real");
    expectNear(ratio("rSum", "A"), 1, 1e-3);
    expectNear(ratio("rSum({sumType: (roi) => Math.max(...roi.data)})", "A"), 1, 1e-3);
  });

  it("take Varian's gain in dB", async () => {
    const { run, write } = await startSession();
    write("a.fid/fid", varianFile([{ traces: [[1, 2, 3, 4]] }, { traces: [[1, 2, 3, 4]] }]));
    write("a.fid/procpar", procpar({ array: "(gain,nt)", gain: [20, 40], nt: [4, 8] }));
    expect(column(run("seriesInfo a.fid"), "scale")).toEqual([1, 1 / 20]);
  });
});

describe("times", () => {
  const threeFids = varianFile([0, 1, 2].map(() => ({ traces: [[1, 2, 3, 4]] })));

  it.each([
    [{ array: "pad", pad: [0, 108, 228] }, [0.1, 2.1, 6.1]],
    [
      { array: "nt", nt: [4, 4, 4], time_run: "20240101T120000", time_complete: "20240101T123000" },
      [5, 15, 25],
    ],
  ])("of a Varian array follow %j", async (parameters, minutes) => {
    const { run, write } = await startSession();
    write("a.fid/fid", threeFids);
    write("a.fid/procpar", procpar(parameters));
    column(run("fo a.fid; fidTimes"), "t").forEach((t: number, at: number) =>
      expectNear(t, minutes[at], 1e-9),
    );
  });

  it("in a column's heading give rates in s⁻¹", async () => {
    const { call, failure, write } = await startSession();
    const rows = [0, 20, 50, 100].map((ms) => `${ms},${Math.exp(-0.008 * ms)}`).join("\n");
    for (const [heading, x, options, rate] of [
      ["time (ms)", "time (ms)", {}, 8],
      ["time (ms)", "time", { delayUnit: "ms" }, 8],
      ["time (ms)", "time", { headingUnit: false }, 0.008],
      ["TIME", "time", {}, 0.008],
    ] as const) {
      write("t.csv", `${heading},Y\n${rows}\n`);
      const fit = call("fitSeries", "t.csv", "exp", { x, y: "y", ...options });
      expectRelativelyNear(fit.row(0).rate, rate, 1e-6);
    }
    write("t.csv", `time (ľs),y\n${rows}\n`);
    expect(failure("fitSeries t.csv exp -x time -y y").message).toContain("is unknown");
  });
});

it("refuses to pool the rows that have no name", async () => {
  const { write, failure } = await startSession();
  write("t.csv", "name,x,y\na,0,9\n,0,8\n,0,7\na,1,4\n,1,3\n,1,2\n");
  expect(failure("fitSeries t.csv exp -x x -y y -by name").message).toContain("row 2 has no name");
});

it("gives the title, solvent, pulse program and any parameter", async () => {
  const { run, write, failure } = await startSession();
  write("1/acqus", acqus({ SOLVENT: "<D2O>", PULPROG: "<zg30>", TE: 298.1, DATE_START: 86400 }));
  write("1/pdata/1/1r", int32([1, 2, 3, 4, 5, 6, 7, 8]));
  write("1/pdata/1/procs", procs());
  write("1/pdata/1/title", "Sample 7\r\n");
  expect(run("fo ./1; specInfo -parameters TE D1 SW*")).toMatchObject({
    title: "Sample 7",
    solvent: "D2O",
    pulseProgram: "zg30",
    scans: 4,
    date: "1970-01-02T00:00:00Z",
    parameters: { TE: 298.1, D1: 2, SW_h: 5000 },
  });
  const names = ["title", "SOLVENT", "pulseProgram", "ns", "D1", "D", "NDSIZE"];
  const values = ["Sample 7", "D2O", "zg30", 4, 2, [0, 2, 0], 8];
  expect(names.map((name) => run(`getParm ./1 ${name}`))).toEqual(values);
  expect(failure("specInfo -parameters TEE").message).toContain('no acquisition parameter "TEE"');
});

describeWithData("series that were put together wrongly", () => {
  it("has equal areas at 16 and at 64 scans", async () => {
    const { run } = await startSession();
    run(`fo ${fault("scans/1")} ${fault("scans/2")}; rn A -w2 {5.2 4.8}`);
    for (const area of column(run("rSum -sumType area"), "A"))
      expectRelativelyNear(area, 1.96e6, 0.005);
    expectRelativelyNear(run("rSum -sumType area -scale false").row(1).A, 7.82e6, 0.005);
  });

  it("times FIDs by their stamps", async () => {
    const { run, call } = await startSession();
    const gaps = (options: string) =>
      column(run(`fo ${fault("kinetics")} -raw ${options}; fidTimes`), "t").map(
        (t: number, at: number, all: number[]) => Number((t - all[0]).toFixed(6)),
      );
    expect(gaps("-timeStamps false")).toEqual([0, 2, 4, 6, 8, 10]);
    expect(gaps("")).toEqual([0, 10, 20, 30, 40, 50]);
    expect(run("fidTimes").row(5).File).toBe(fault("kinetics/6"));
    const integrals = run("autoProcess; deconv -peaks [findFidPeaks]");
    const fit = call("fitSeries", integrals, "exp", { x: "t", y: "integral", by: "peak" });
    expectRelativelyNear(Math.max(...column(fit, "rate")), 0.02, 0.03);
  });

  it("takes no initials for a unit, and no more delays than planes", async () => {
    const { run, write, failure } = await startSession();
    const delays = readFileSync(fault("vclist"), "utf8");
    write("noted", `# measured in the core facility (MS)\n${delays}`);
    write("long", `${delays}0.2\n0.3\n`);
    const fit = `fitClusters ${fault("peaks.list")} ${fault("series.ft2")} -vclist`;
    const rates = run(`fitSeries [${fit} noted -delayUnit s] exp`).rows();
    expectRelativelyNear(rates.find((row: any) => row.assignment === "A0N-H").rate, 13.64, 0.002);
    expect(failure(`${fit} long`).message).toMatch(/long has 8 values, but .* has 6 planes/);
  });

  it("makes two curves of merged cells", async () => {
    const { run } = await startSession();
    const fit = run(`fitSeries ${fault("merged.csv")} -model exp -x time -y signal -by name`);
    expect(column(fit, "name")).toEqual(["Alanine", "Glycine"]);
    column(fit, "rate").forEach((rate: number, at: number) => expectNear(rate, [3, 7][at], 0.05));
  });

  it("opens a study by its samples, whose standard then agrees although the gains differ", async () => {
    const { run } = await startSession();
    run(`fo ${dataPath("urine/study")}; rn TSP -w2 {0.03 -0.03}`);
    const names = column(run("fs"), "Name");
    expect([names.length, names[0]]).toEqual([40, "ADG10003u_007/10"]);
    const spread = (options: string) => {
      const areas: number[] = column(run(`rSum -sumType area ${options}`), "TSP");
      return Math.max(...areas) / Math.min(...areas);
    };
    expect(spread("")).toBeLessThan(spread("-scale false") / 2);
  });
});
