import { expect, it } from "vitest";
import { matchAxes } from "../../../src/spectrum/list-orientation.js";
import { PEAKS, withSpectra } from "../../support/rois.js";

it("matches the axes of a list by nucleus, with all their columns", async () => {
  const { add2D, write, run, warnings } = await withSpectra();
  add2D("a");
  const rows = PEAKS.map(({ w1, w2 }) => `${w2},${w1},0.02,0.5`);
  write("swapped.csv", ["w1,w2,w1D,w2D", ...rows].join("\n"));
  expect(warnings("importPeaks swapped.csv")).toEqual([
    expect.stringContaining("the axes of swapped.csv are swapped"),
  ]);
  expect(run("peakList").rows()).toMatchObject(
    PEAKS.map(({ w1, w2 }) => ({ w1, w2, w1D: 0.5, w2D: 0.02 })),
  );
  write("mixed.csv", ["w1,w2,w1D,w2D", ...rows, "120,8,0,0"].join("\n"));
  expect(warnings("importPeaks mixed.csv")).toEqual([
    expect.stringContaining("the axes of mixed.csv are swapped"),
    "1 of 4 peaks in mixed.csv lie outside the spectrum",
  ]);
});

it("puts the peaks of 3D lists on their planes, and takes None and ?-?-? for no label", async () => {
  const { write, run, warnings } = await withSpectra();
  run("simulate -shape {16 32 64} -peaks 3");
  const axes = run("specInfo").axes;
  const shifts = (...points: number[]) =>
    points.map(
      (point, at) => axes[at].firstPpm - (point * axes[at].swHz) / axes[at].obsMHz / axes[at].size,
    );
  const peaks = [shifts(2, 10, 20), shifts(11.8, 20, 40)];
  const expected = peaks.map(([w3, w1, w2], at) => ({
    w3,
    w1,
    w2,
    Plane: [3, 13][at],
    Assignment: [null, "G7"][at],
  }));
  const lines = (none: string) =>
    peaks.map((ppm, at) => `${[none, "G7"][at]} ${ppm.join(" ")}\n`).join("");
  write("draw.tab", `VARS ASS Z_PPM Y_PPM X_PPM\nFORMAT %s %f %f %f\n\n${lines("None")}`);
  write("sparky.list", `Assignment w1 w2 w3\n\n${lines("?-?-?")}`);
  for (const file of ["draw.tab", "sparky.list"]) {
    expect(warnings(`importPeaks ${file}`)).toEqual([]);
    expect(run("peakList").rows()).toMatchObject(expected);
  }
});

it("writes all three shifts of a 3D list, and reads them in any order", async () => {
  const { write, run, read } = await withSpectra();
  run("simulate -shape {16 32 64} -peaks 3\nreadROI -ndim 3 -x 1H -y 15N -z 13C");
  const found = run("importPeaks [pkFindROI]").rows();
  const expected = found.map(({ w1, w2, w3, Plane }: any) => ({
    w1: expect.closeTo(w1, 4),
    w2: expect.closeTo(w2, 4),
    w3: expect.closeTo(w3, 4),
    Plane,
  }));
  expect(found.length).toBeGreaterThan(1);
  run("exportPeaks a.list; exportPeaks a.tab");
  expect(read("a.list").split("\n")[2].trim().split(/ +/).slice(0, 4)).toEqual([
    "?-?-?",
    ...["w3", "w1", "w2"].map((name) => found[0][name].toFixed(5)),
  ]);
  expect(run("gdbRead table -in a.tab").row(0).Z_PPM).toBeCloseTo(found[0].w3, 4);
  for (const file of ["a.list", "a.tab"])
    expect(run(`importPeaks ${file}`).rows()).toMatchObject(expected);
  for (const order of ["123", "132", "213", "231", "312", "321"]) {
    const rows = found.map((peak: any) => [...order].map((axis) => peak[`w${axis}`]).join(" "));
    for (const header of ["w1 w2 w3", "X_PPM Y_PPM Z_PPM"]) {
      write("any.txt", [header, ...rows].join("\n"));
      expect(run("importPeaks any.txt").rows(), order).toMatchObject(expected);
    }
  }
});

it("trusts a homonuclear list, which fits both ways, and else the nuclei that a list names", () => {
  const protons = { range: [10, 0], nucleus: "1H" } as const;
  const listed = [{ ppm: [8, 9, 10.5] }, { ppm: [4, 2, 3] }];
  expect(matchAxes(listed, [protons, { ...protons, range: [11, 0] }])).toEqual([0, 1]);
  // Aromatic carbons and amide nitrogens have the same shifts.
  const [carbon, nitrogen] = ["13C", "15N"].map((nucleus) => ({
    nucleus,
    range: [135, 100] as const,
  }));
  const both = [
    { ppm: [120], nucleus: "15N" },
    { ppm: [125], nucleus: "13C" },
  ];
  expect(matchAxes(both, [carbon, nitrogen])).toEqual([1, 0]);
});

it("keeps a proline and a note through every format, and no picked peak passes for one", async () => {
  const { add2D, run, read } = await withSpectra();
  add2D("a");
  run("pa\nsetCells [peakList] Assignment P2 -rows 2");
  run('importPeaks(peakList().rows().map((row) => ({ ...row, Note: "2 forms" })))');
  for (const file of ["a.list", "a.tab", "a.tsv", "a.csv", "a.json"])
    expect(run(`exportPeaks ${file}; importPeaks ${file}`).rows(), file).toMatchObject(
      [null, "P2", null].map((Assignment) => ({ Assignment, Note: "2 forms" })),
    );
  run("pa -original; exportPeaks old.tsv; exportPeaks old.list");
  expect(read("old.tsv")).toContain("P2");
  expect(read("old.list")).not.toContain("P2");
  expect(run("importPeaks old.tsv").column("Assignment").values).toEqual([null, null, null]);
});

it("takes the same labels for unassigned as the fits do", async () => {
  const { add2D, write, run } = await withSpectra();
  add2D("a");
  const labels = ["*", "None_dummy_0", "peak9"];
  write(
    "a.csv",
    ["ASS,Y_PPM,X_PPM", ...PEAKS.map(({ w1, w2 }, at) => `${labels[at]},${w1},${w2}`)].join("\n"),
  );
  for (const name of ["importPeaks", "readPeaks", "clusterPeaks", "fitClusters", "measurePeaks"])
    expect(run(`${name} a.csv`).column("Assignment").values, name).toEqual([null, null, null]);
});

it("exports the third shift of a list with rNMR's labels, also after more peaks are added", async () => {
  const { run } = await withSpectra();
  run(
    "simulate -shape {16 32 64} -peaks 0\nplane 3\nph -w1 120 -w2 8 -original\nph -w1 118 -w2 9 -original",
  );
  const old = { Assignment: null, w3: 180.5 };
  expect(run("exportPeaks a.list; readPeaks a.list").rows()).toMatchObject([old, old]);
  expect(
    run("plane 13; ph -w1 114 -w2 7; exportPeaks a.tab; readPeaks a.tab").rows(),
  ).toMatchObject([old, old, { w3: 173 }]);
});
