import { existsSync, readdirSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { describe, expect, it } from "vitest";
import { expectNear, expectRelativelyNear, startSession } from "../../../support/session.js";

const PEAKS = [
  { ASS: "A12N-H", w2: 8.5, w1: 120, Height: 1e6, Decay: 0.2 },
  { ASS: "G12N-H", w2: 8.46, w1: 120.3, Height: 8e5, Decay: 0.4 },
  { ASS: "=K3", w2: 7.2, w1: 110, Height: -6e5, Decay: 0.1 },
];
const asCsv = (peaks = PEAKS) =>
  `ASS,X_PPM,Y_PPM\n${peaks.map(({ ASS, w1, w2 }) => `${ASS},${w2},${w1}\n`).join("")}`;

async function withSeries() {
  const session = await startSession();
  session.call("simulate", { shape: [256, 256], planes: 3, noise: 5000, table: PEAKS });
  session.run("specWrite series.ft2");
  session.write("peaks.txt", asCsv());
  session.heard.messages = "";
  const rows = (name: string): any[] => parse(session.read(name), { columns: true });
  return { ...session, rows };
}

function expectTrueHeights(rows: any[]) {
  expect(rows).toHaveLength(9);
  for (const { assignment, Plane, plane = Plane - 1, height, status } of rows) {
    const { Height, Decay } = PEAKS.find(({ ASS }) => assignment.endsWith(ASS))!;
    expectRelativelyNear(Number(height), Height * Math.exp(-Decay * plane), 0.025);
    expect(status).toBe("ok");
  }
}

describe("the native commands", () => {
  it("fit a script's rows with empirical errors, and carry the user's columns along", async () => {
    const { call, write, heard } = await withSeries();
    const listed = call("clusterPeaks", PEAKS, { strucEl: "mask_method" }).rows();
    expect(listed.map((row) => row.MEMCNT)).toEqual([2, 2, 1]);
    write("vdlist", "10m\n50m\n1.5s\n");
    const edited = listed.map((row) => ({ ...row, residue: 12, status: "mine" }));
    const rows = call("fitClusters", edited, { lineshape: "G", vclist: "vdlist" }).rows();
    expectTrueHeights(rows);
    expect(rows.slice(0, 3).map(({ vclist, residue }) => [vclist, residue])).toEqual(
      [0.01, 0.05, 1.5].map((delay) => [delay, 12]),
    );
    expect(rows[0].center_x_stderr).toBeGreaterThan(0);
    expect(heard.messages).toMatch(
      /2 clusters ok, 0 to check, 0 failed; noise [45]\d+ to [45]\d+, neighbour correlation 0.00/,
    );
  });

  it("take 2D files of any format as planes, and refuse those with other axes", async () => {
    const { run, call, failure } = await withSeries();
    PEAKS.forEach((_, plane) => {
      const table = PEAKS.map((peak) => ({
        ...peak,
        Height: peak.Height * Math.exp(-peak.Decay * plane),
      }));
      call("simulate", { shape: [256, 256], noise: 5000, seed: plane, table });
      run(`specWrite p${[1, 2, 10][plane]}.${plane === 1 ? "ucsf" : "ft2"}`);
    });
    expectTrueHeights(run("fitClusters peaks.txt -spectrum p?*.\\[fu\\]* -lineshape G").rows());
    const asGiven = run("fitClusters peaks.txt p1.ft2 p10.ft2 p2.ucsf").rows().slice(0, 3);
    expect(asGiven.map((row) => row.File)).toEqual(["p1.ft2", "p10.ft2", "p2.ucsf"]);
    run("simulate -shape {128 256}; specWrite small.ft2");
    expect(failure("fitClusters peaks.txt p1.ft2 small.ft2").message).toContain(
      "small.ft2 and p1.ft2 cannot be planes of one series: axis 15N has 128 points",
    );
  });

  it("say so when a list's axes are swapped or its peaks lie outside", async () => {
    const { run, write, heard, failure } = await withSeries();
    write("swapped.csv", asCsv(PEAKS.map((peak) => ({ ...peak, w1: peak.w2, w2: peak.w1 }))));
    expect(run("clusterPeaks swapped.csv").rows()).toEqual(run("clusterPeaks peaks.txt").rows());
    expect(heard.messages).toContain("the axes of swapped.csv are swapped");
    write("some.csv", `${asCsv()}far,12,120\n`);
    expect(run("clusterPeaks some.csv").length).toBe(3);
    expect(heard.messages).toContain(
      "1 of 4 peaks in some.csv lie outside the spectrum and are left out: far",
    );
    write("none.csv", "ASS,X_PPM,Y_PPM\nfar,1,20\n");
    expect(failure("clusterPeaks none.csv").message).toContain("all peaks of none.csv lie outside");
  });

  it("read Sparky's widths, and keep the threshold out of the noise", async () => {
    const { run, write, heard } = await withSeries();
    write(
      "a.list",
      "Assignment w1 w2 Volume Data Height lw1 (hz) lw2 (hz)\n\n A8N-H 120 8.5 2e8 ga 1e6 15.8 27.5\n",
    );
    expect(run("clusterPeaks a.list").row(0)).toMatchObject({ XW_HZ: 27.5, YW_HZ: 15.8 });
    const weak = run("clusterPeaks [simulate -peaks 12 -noise 100000]");
    expect(Math.max(...weak.numbers("MEMCNT"))).toBeLessThan(3);
    expect(heard.messages).toContain("since Otsu's lies in the noise");
  });

  it("fall back, with a warning, where there is no noise to measure", async () => {
    const { run, heard } = await startSession();
    const [row] = run("fitClusters [simulate -peaks 1 -noise 0] -lineshape G").rows();
    expect(row.amp_err / row.amp).toBeLessThan(1e-6);
    expect(heard.messages).toContain("the errors come from the residuals");
  });

  it("draw a page for each cluster and plane, or the map of a clustered list", async () => {
    const { run, read, failure, heard } = await withSeries();
    run("set fits [fitClusters peaks.txt -vclist {1 2 3}]");
    run("plotClusters $fits -clusters 2 -page 2 -label -colors {green purple} -out fit.svg");
    for (const text of ["Cluster 2, plane 2/3 (vclist 2): =K3", "Residual", "#008000", "#800080"])
      expect(read("fit.svg")).toContain(text);
    run("plotClusters $fits -colors {tab:brown m} -page 1 -out fit.svg");
    for (const text of ["#8c564b", "#bf00bf"]) expect(read("fit.svg")).toContain(text);
    run("plotClusters $fits -style contours");
    expect(heard.messages).toContain("page 1 of 6");
    run("plotClusters [clusterPeaks peaks.txt] -out map.svg");
    expect(read("map.svg")).toContain("#aec7e8");
    expect(failure("plotClusters $fits -clusters 9").message).toBe("the table has no cluster 9");
    expect(failure("simulate; plotClusters $fits").message).toContain("does not belong to");
  });
});

describe("planes", () => {
  const trueHeight = (index: number) => PEAKS[0].Height * Math.exp(-PEAKS[0].Decay * index);

  it("count from 1 in our own commands and tables, and from 0 in peakipy's", async () => {
    const { run, rows, failure } = await withSeries();
    const own = run("fitClusters peaks.txt -plane 2 3 -referencePlane 3 -vclist {10 20 30}");
    expect(own.row(0)).toMatchObject({ INDEX: 1, Plane: 2, vclist: 20 });
    expect(own.find("plane")).toBeUndefined();
    expectRelativelyNear(own.row(0).height, trueHeight(1), 0.025);
    expect(run("fitClusters peaks.txt -excludePlane 1 3").row(0).Plane).toBe(2);
    run("peakipy read peaks.txt series.ft2; peakipy fit peaks.csv series.ft2 fits.csv --plane 2");
    expect(rows("fits.csv")[0]).toMatchObject({ INDEX: "0", plane: "2" });
    expectRelativelyNear(Number(rows("fits.csv")[0].height), trueHeight(2), 0.025);
    for (const [line, message] of [
      ["fitClusters peaks.txt -plane 0", "counted from 1"],
      ["clusterPeaks peaks.txt -plane 0", "plane"],
      ["clusterPeaks peaks.txt -plane 4", "no plane 4: simulated has 3 planes, counted from 1"],
      ["fitClusters peaks.txt -plane 1 -referencePlane 2", "reference plane 2 is not among"],
    ])
      expect(failure(line).message.replace(/: \S+ has/, ": simulated has")).toContain(message);
  });

  it("are chosen as the command counts, whichever way the file does", async () => {
    const { run, read, write, failure } = await withSeries();
    run("peakipy read peaks.txt series.ft2; peakipy fit peaks.csv series.ft2 fits.csv");
    run("gdbWrite [fitClusters peaks.txt] own.csv");
    for (const [line, title] of [
      ["plotClusters fits.csv -plane 2 -out a.svg", "plane 2/3 (peakipy"],
      ["plotClusters own.csv -plane 2 -out a.svg", "plane 2/3: "],
      ["peakipy check fits.csv series.ft2 --plane 2 --outname a.svg", "s index 2)"],
      ["peakipy check own.csv series.ft2 --plane 2 --outname a.svg", "plane 3/3: "],
      ["plotClusters peaks.csv -plane 2 -out a.svg", "plane 2/3, lowest"],
    ]) {
      run(line);
      expect(read("a.svg"), line).toContain(title);
    }
    write("loud.csv", read("fits.csv").replace(",plane,", ",PLANE,"));
    expect(failure("plotClusters loud.csv").message).toContain("does not say where its planes");
  });
});

it("names unassigned peaks by their number, and tells repeated labels apart", async () => {
  const { run, write, read } = await withSeries();
  const labelled = (labels: string[]) =>
    asCsv(PEAKS.map((peak, at) => ({ ...peak, ASS: labels[at] })));
  write("none.csv", labelled(["None", "?-?", "None_dummy_0_dummy_2"]));
  expect(run("clusterPeaks none.csv").column("ASS").values).toEqual(["peak1", "peak2", "peak3"]);
  write("twice.csv", labelled(["A1", "A1", "A1_2"]));
  expect(run("clusterPeaks twice.csv").column("ASS").values).toEqual(["A1", "A1_3", "A1_2"]);
  run("peakipy read none.csv series.ft2; peakipy fit none.csv series.ft2 fits.csv --plot .");
  run("peakipy check fits.csv series.ft2 --label --outname a.svg");
  expect(read("fits.csv")).toContain("None_dummy_0");
  expect(read("a.svg")).toMatch(/peak0 and peak1/);
  expect(read("a.svg")).not.toContain("dummy");
});

it("reads width headings that were typed with full-width brackets", async () => {
  const { run, write } = await withSeries();
  write("wide.tsv", "Pos F1\tPos F2\tLW F1 （Hz）\tLW F2（Hz）\n8.5\t120\t27.5\t15.8\n");
  expect(run("clusterPeaks wide.tsv").row(0)).toMatchObject({ XW_HZ: 27.5, YW_HZ: 15.8 });
});

it("says so when it cannot read a list's widths", async () => {
  const { run, write, heard } = await withSeries();
  run("clusterPeaks peaks.txt");
  expect(heard.messages).not.toContain("widths");
  write("odd.csv", "X_PPM,Y_PPM,width H,width N\n8.5,120,27.5,15.8\n");
  expect(run("clusterPeaks odd.csv").row(0).XW_HZ).toBe(20);
  expect(heard.messages).toContain("odd.csv: width H and width N cannot be read as widths");
});

describe("the peakipy spelling", () => {
  it("draws the clusters that exist, and names the others", async () => {
    const { run, heard } = await withSeries();
    run("peakipy read peaks.txt series.ft2; peakipy fit peaks.csv series.ft2 fits.csv");
    run("peakipy check fits.csv series.ft2 --clusters 2 --clusters 10 --clusters 20 --first");
    expect(heard.messages).toMatch(/fits.csv has no cluster 10 and 20[^]*wrote 1 page to/);
  });

  it("shares with the native commands that warning, and its way to count reference planes", async () => {
    const { run, heard } = await withSeries();
    run("plotClusters [clusterPeaks peaks.txt] -clusters 2 10 -out map.svg");
    expect(heard.messages).toContain("the table has no cluster 10; the others are drawn");
    const widths = (option: string) =>
      run(`fitClusters peaks.txt -plane 2 3 ${option}`).numbers("fwhm_x_hz");
    expect(widths("-referencePlaneIndex 1")).toEqual(widths("-referencePlane 3"));
    expect(widths("-referencePlaneIndex 1")).not.toEqual(widths("-referencePlane 2"));
  });

  it("runs the manual's script, and keeps its files", async () => {
    const { run, call, rows, read, write, path, bytes, heard } = await withSeries();
    write("peakipy.config", '{"mine": 1, "colors": ["red", "blue"]}');
    run(
      "peakipy read peaks.txt series.ft2 csv --dims 0 --dims 1 --dims 2 --y-radius-ppm 0.01 --no-fuda --show",
    );
    expect(JSON.parse(read("peakipy.config"))).toMatchObject({ mine: 1, dims: [0, 1, 2] });
    expect(heard.messages).toContain("the Y radius is raised to 2 points");
    expect(heard.output).toContain("Clusters in series.ft2");
    call("peakipy", "read", "peaks.txt", "series.ft2", { f1radius: 0.5 });
    expect([rows("peaks.csv.bak")[0].Y_RADIUS, rows("peaks.csv")[0].Y_RADIUS_PPM]).toEqual([
      "2",
      "0.5",
    ]);

    run(
      "peakipy fit peaks.csv series.ft2 fits.csv --fix fraction --fix center --no-mp --plot pictures",
    );
    expectTrueHeights(rows("fits.csv"));
    expect(rows("fits.csv")[8].assignment).toBe("'=K3");
    expect(heard.messages).toContain("neighbour correlation");
    expect(read("log.txt")).toMatch(
      /cluster 1: 2 peaks, \d+ points: ok\n {2}A12N-H, plane index 0: amp/,
    );
    expect(readdirSync(path("pictures"))).toEqual(["1.png", "2.png"]);
    run(
      "peakipy check fits.csv series.ft2 --clusters=1,2 --colors green purple -f -i -l --outname plot.pdf",
    );
    expect(bytes("plot.pdf").subarray(0, 4).toString()).toBe("%PDF");
    expect(heard.messages).toContain("wrote 2 pages to plot.pdf");
    expect(read("run_log.txt").match(/^nmrsh peakipy \w+/gm)).toHaveLength(4);
  });

  it("honours edits to a list, flags in all three places, and keeps small numbers", async () => {
    const { run, rows, read, write, heard, call } = await withSeries();
    run("peakipy read peaks.txt series.ft2");
    write("peaks.csv", read("peaks.csv").replace(/(G12N-H.*)yes/, "$1no"));
    run("peakipy read peaks.csv series.ft2 peakipy");
    expect(rows("peaks_new.csv").map((row) => row.include)).toEqual(["yes", "no", "yes"]);
    run("peakipy fit peaks_new.csv series.ft2 fits.csv --lineshape G --xy-bounds 0 0.5");
    expect(rows("fits.csv").map((row) => row.status)).toEqual([
      "check",
      "check",
      "check",
      "ok",
      "ok",
      "ok",
    ]);
    for (const text of [heard.messages, read("log.txt")])
      expect(text).toContain("neighbour in cluster 1");
    run(
      "peakipy read peaks.txt series.ft2; peakipy fit peaks.csv series.ft2 fits.tab --max-cluster-size 1",
    );
    expect(
      read("fits.tab")
        .trimEnd()
        .split("\n")
        .filter((line) => line.includes("\t")),
    ).toHaveLength(4);

    call("simulate", { shape: [256, 256], noise: 1e-9, table: [{ ...PEAKS[0], Height: 1e-6 }] });
    run("specWrite faint.ft2; peakipy fit peaks_new.csv faint.ft2 faint.csv --lineshape G");
    expectNear(Number(rows("faint.csv")[0].height), 1e-6, 1e-8);
  });

  it("loses no version of a list that it replaces", async () => {
    const { run, write, read } = await withSeries();
    write("own.csv", asCsv());
    run("peakipy read own.csv series.ft2 csv; peakipy read own.csv series.ft2 csv");
    expect(read("own.csv.bak.1")).toBe(asCsv());
  });

  it("explains wrong calls, and writes nothing", async () => {
    const { run, failure, write, read, path } = await withSeries();
    run("peakipy read peaks.txt series.ft2");
    write("short", "1\n2\n");
    write("holed.csv", read("peaks.csv").replace("yes,2", "yes,"));
    const fit = "fit peaks.csv series.ft2 fits.csv";
    for (const [line, message] of [
      ["fit peaks.csv series.ft2 fits.pkl", "does not write pickles"],
      ["read peaks.txt series.ft2 --outfmt pkl", "does not write pickles"],
      ["fit peaks.csv series.ft2 peaks.csv", "the fits would replace the list"],
      ["fit peaks.csv series.ft2", "peakipy fit: the output is missing"],
      ["fit holed.csv series.ft2 fits.csv", "holed.csv, line 4, column CLUSTID"],
      [`${fit} --vclist short`, "short has 2 values, but series.ft2 has 3 planes"],
      [`${fit} --plane 3`, "there is no plane 3: series.ft2 has 3 planes, counted from 0"],
      [`${fit} --plane 0 --exclude-plane 0`, "no plane is left to fit"],
      [`${fit} --reference-plane-index -4`, "there is no reference plane -4"],
      [`${fit} --fix width`, 'cannot fix "width"'],
      [`${fit} --lineshap G`, 'there is no option "--lineshap"'],
      [`${fit} --lineshape`, "--lineshape needs a value"],
      [`${fit} --dims 0 --dims 1`, "dims 0 1 do not name each axis of series.ft2 once"],
      [`${fit} --dims 1,0,2`, "axis ID of series.ft2 has no chemical shifts"],
      [
        "read peaks.txt series.ft2 --struc-el rectangle --struc-size 4 0",
        "two whole numbers above 0",
      ],
      ["read peaks.txt series.ft2 peakipy", "peaks.txt is not a clustered list"],
      ["check peaks.csv series.ft2", "peaks.csv"],
    ])
      expect(failure(`peakipy ${line}`).message, line).toContain(message);
    expect(["fits.csv", "log.txt", "plots.pdf"].filter((name) => existsSync(path(name)))).toEqual(
      [],
    );
  });
});

describe("fitRegion", () => {
  it("warns of a peak that starts far outside the region, and so is not fitted", async () => {
    const { run, heard } = await startSession();
    run('const region = simRegion([40], ["g"], [[[18.5, 4]]], [100])');
    run('fitRegion(region, ["g"], [[[20, 6]]], [1])');
    expect(heard.messages).toBe("");
    expect(run('fitRegion(region, ["g"], [[[420, 6]]], [1])').amps).toEqual([0]);
    expect(heard.messages).toContain("amps[0] came out as 0");
  });
});

it.each(["X", "Y"])("a fit warns that an edited %s_RADIUS_PPM is not used", async (axis) => {
  const { run, call, heard } = await withSeries();
  const listed = call("clusterPeaks", PEAKS, { strucEl: "mask_method" }).rows();
  call("fitClusters", listed);
  expect(heard.messages).not.toContain("disagree");
  const column = `${axis}_RADIUS_PPM`;
  const edited = listed.with(1, { ...listed[1], [column]: 1.1 * listed[1][column] });
  call("fitClusters", edited);
  expect(heard.messages).toContain(`${axis}_RADIUS and ${column} disagree in the table`);
  call("gdbWrite", edited, "edited.csv");
  run("peakipy fit edited.csv series.ft2 fits.csv");
  expect(heard.messages).toContain(`${axis}_RADIUS and ${column} disagree in edited.csv`);
});

it("draws the cluster of a peak that is named, or given by the number in its name", async () => {
  const { run, read, failure } = await withSeries();
  run("set list [clusterPeaks peaks.txt -strucEl mask_method]; set fits [fitClusters $list]");
  for (const [peak, title] of [
    ["G12N-H", "plane 1/3: A12N-H and G12N-H"],
    ["3", "plane 1/3: =K3"],
  ]) {
    run(`plotClusters $fits -peaks ${peak} -first -out fit.svg`);
    expect(read("fit.svg")).toContain(title);
  }
  run("plotClusters $list -peaks 3 -label -out map.svg");
  expect(read("map.svg")).toContain("=K3");
  expect(read("map.svg")).not.toContain("A12N-H");
  expect(failure("plotClusters $fits -peaks 12")).toMatchObject({
    message: 'the table has no peak "12"',
    hint: "did you mean one of A12N-H and G12N-H?",
  });
  expect(failure("plotClusters $fits -flagged").hint).toContain("-peaks");
});
