import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { PEAKS, withSpectra } from "../../support/rois.js";
import { expectNear } from "../../support/session.js";

const HEADER = "Name\tw2_downfield\tw2_upfield\tw1_downfield\tw1_upfield\tACTIVE\tnDim\n";

async function withRois(...names: string[]) {
  const session = await withSpectra();
  session.add2D("a");
  names.forEach((name, at) => session.call("rn", name, [122, 118], [9 - at / 4, 8.8 - at / 4]));
  return {
    ...session,
    names: (lines = "") => [...session.run(`${lines}\nroiTable`).column("Name").values],
    first: (lines: string) => session.run(`${lines}\nroiTable`).row(0),
  };
}

describe("names", () => {
  it("numbers shared names and ROI, and takes off only its own numbers", async () => {
    const { names } = await withRois("Glc3.5", "Ala", "ROI", "Ala", "ROI", "Lac.1");
    expect(names()).toEqual(["Glc3.5", "Ala.1", "ROI.1", "Ala.2", "ROI.2", "Lac.1"]);
    expect(names("rDel Ala.1 ROI.1")).toEqual(["Glc3.5", "Ala", "ROI.1", "Lac.1"]);
    expect(names("rr Lac -rois 1 2")).toEqual(["Lac.2", "Lac.3", "ROI.1", "Lac.1"]);
    expect(names("rs Lac.2 ROI.1; rr x y")).toEqual(["x", "Lac", "y", "Lac.1"]);
    expect(names("ud")).toEqual(["Lac.2", "Lac.3", "ROI.1", "Lac.1"]);
  });

  it("drops a row that repeats another", async () => {
    const { names } = await withRois("Ala");
    expect(names("rn Ala -w1 {122 118} -w2 {9 8.8}")).toEqual(["Ala"]);
  });

  it.each(["tsv", "csv", "json"])(
    "survive export and import as %s, in both tables",
    async (extension) => {
      const { run, call, names } = await withRois();
      const awkward = [
        "3-HB",
        "Glc3.5",
        "ROI.7",
        "α-Glc, C1",
        "=1+1",
        "NA",
        "#2",
        'the "big" one',
        "1,5-AG",
        "TRUE",
      ];
      const name = fc.string({ minLength: 1, unit: "grapheme" }).map((text) => `x${text}x`);
      fc.assert(
        fc.property(fc.uniqueArray(name, { maxLength: 3 }), (others) => {
          const wanted = [...awkward, ...others];
          const limits = { w1_downfield: 122, w1_upfield: 118, w2_downfield: 9, w2_upfield: 8.123 };
          call(
            "setRois",
            wanted.map((Name, at) => ({ Name, ...limits, ACTIVE: at !== 1 })),
          );
          const before = run("roiTable").rows();
          expect(names(`exportRois r.${extension}; rDel -all; importRois r.${extension}`)).toEqual(
            wanted,
          );
          expect(run("roiTable").rows()).toEqual(before);
          const summary = run(`rsAll; rSum`).rows();
          const imported = run(`exportSummary s.${extension}; importSummary s.${extension}`);
          expect([imported.names, imported.rows()]).toEqual([["File", ...wanted], summary]);
        }),
        { numRuns: 8 },
      );
    },
  );

  it.each([
    ["rn 12 -w2 {9 8}", 'an ROI cannot be called "12": a number stands for a row of the table'],
    ["rr file", 'an ROI cannot be called "file": summaries have a column of that name'],
    ["rr a b c", "rr was given 3 names for 2 ROIs"],
    ...[
      "rs Alaa",
      "rDel Alaa",
      "rml -rois Alaa",
      "rSum -sumRois Alaa",
      "rvm -rois Alaa",
      "rp -rois Alaa",
    ].map((line) => [line, 'no ROI is called "Alaa"']),
    ["rdAll; rml", "no ROI is active"],
    ["rDel -all; rSum", "there are no ROIs"],
  ])("%s is refused", async (line, message) => {
    expect((await withRois("Ala", "Gly")).failure(line).message).toBe(message);
  });
});

it.each([
  ["rn", "-w1 {HI LO} and -w2 {HI LO}"],
  ["rs", "-w1 and -w2"],
  ["ph -w2 8", "-w1 PPM and -w2 PPM"],
  ["pReg", "-w1 {HI LO} and -w2 {HI LO}"],
  ["pm -w2 {9 8}", "-w1 {HI LO} and -w2 {HI LO}"],
  ["regionMax", "-w1 {HI LO} and -w2 {HI LO}"],
  ["vs", "-w1 PPM"],
  ["vs 2 -w1 120", "-w2 PPM"],
  ["loc", "-w1 PPM and -w2 PPM"],
  ["delta", "-w2 {PPM PPM}"],
  ["sr -w2 0", "-w2From PPM, -w2Range {HI LO} or -auto"],
  ["sr -w2 0 -w2Range {9 8}", "-w1Range {HI LO} and -w2Range {HI LO}"],
])("%s names the arguments that give its position", async (line, hint) => {
  expect((await withRois()).failure(line).hint).toContain(hint);
});

describe("steps", () => {
  it.each([
    ["rml -ppm 0.05", [9.05, 8.85, 122, 118]],
    ["rmu -ppm 1", [9, 8.8, 121, 117]],
    ["rei -ppm 1", [9, 8.8, 123, 117]],
    ["rcd -ppm 0.05", [8.95, 8.85, 122, 118]],
    ["red", [9.002, 8.798, 122, 118]],
    ["rmr 300", [8.4, 8.2, 122, 118]],
  ])("%s", async (line, limits) => {
    const roi = (await withRois("Ala")).first(line);
    Object.values<number>(roi)
      .slice(1, 5)
      .forEach((limit, at) => expectNear(limit, limits[at], 1e-12));
  });

  it.each(["rcd 50", "rci 70", "rcd -ppm 0.1"])(
    "%s would collapse an ROI, and changes none",
    async (line) => {
      const { failure, run } = await withRois("Ala", "Gly");
      const before = run("roiTable");
      expect(failure(line).message).toContain('would leave nothing of "Ala"');
      expect(run("roiTable").rows()).toEqual(before.rows());
    },
  );

  it("centres a 1D ROI on a 2D spectrum over all of w1", async () => {
    const roi = (await withRois()).first("rn -w2 {8.5 8.1} -top 5e6; rc");
    expectNear((roi.w2_downfield + roi.w2_upfield) / 2, PEAKS[1].w2, 0.009);
    expect([roi.w1_downfield, roi.w1_upfield]).toEqual([0, 5e6]);
  });

  it("keeps the top of a 1D ROI above zero, and fits a new one to all spectra", async () => {
    const { add1D, run, failure } = await withSpectra();
    add1D("tall", [[3, 9000]]);
    add1D("short", [[3, 1000]]);
    expectNear(run("rn -w2 {3.1 2.9}").row(0).w1_upfield, 1.15 * 9000, 400);
    expect(run("rmd 60; roiTable").row(0).w1_upfield).toBe(run("specInfo").noise);
    expect(failure("rmu -ppm 1").message).toBe('"ROI.1" is a 1D ROI, so its height has no ppm');
  });
});

it("selects by name, number, pattern and place", async () => {
  const { run } = await withRois("Glc-a", "Glc-b", "Ala");
  expect(run("rs Glc*")).toEqual(["Glc-a", "Glc-b"]);
  expect(run("rs 3 -mode add")).toEqual(["Glc-a", "Glc-b", "Ala"]);
  expect(run("rs -w1 120 -w2 8.9 -mode remove")).toEqual(["Glc-b", "Ala"]);
  expect(run("rs -w2 {9 8.7} -mode toggle")).toEqual(["Glc-a", "Ala"]);
});

describe("shiftToROI", () => {
  it("names by Assignment or Code, and leaves the session's table alone", async () => {
    const { call, names } = await withRois();
    const list = [
      { w1: 120, w2: 8, Assignment: "Gly", Code: "g" },
      { w1: 110, w2: 7, Code: "Gly" },
      { w1: 115, w2: 7.5 },
    ];
    const rois = call("shiftToROI", list, 2, 0.5).rows();
    expect(rois.map(({ Name }: any) => Name)).toEqual(["Gly.1", "Gly.2", "ROI.1"]);
    expect(Object.values(rois[0]).slice(1)).toEqual([8.25, 7.75, 121, 119, 1, 2]);
    expect(names()).toEqual([]);
  });

  it("gives 1D ROIs for a list whose w1 is empty", async () => {
    const roi = (await withRois()).call("shiftToROI", [{ w1: null, w2: 3, Height: 100 }]).row(0);
    expect([roi.nDim, roi.w1_downfield]).toEqual([1, 0]);
    expectNear(roi.w1_upfield, 110, 1e-9);
  });
});

describe("files", () => {
  it("writes rNMR's layout, and appends on request", async () => {
    const { run, read, write, names } = await withRois("Ala");
    run("exportRois rois.txt");
    expect(read("rois.txt")).toBe(`${HEADER}Ala\t9\t8.8\t122\t118\tTRUE\t2\n`);
    write("more.csv", "name;W2 downfield;w2_upfield;note\r\nAla;7,5;7,75;reversed\r\n");
    expect(names("importRois more.csv -append")).toEqual(["Ala.1", "Ala.2"]);
    expect(run("roiTable").row(1)).toMatchObject({
      w2_downfield: 7.75,
      nDim: 1,
      ACTIVE: 1,
      note: "reversed",
    });
  });

  it.each([
    [
      "a\t9\t8\t122\t118\tmaybe\t2",
      'bad.tsv, ROI 1 ("a"): ACTIVE is "maybe"; it must be TRUE or FALSE',
    ],
    ["a\t9\t8\t122\t118\tTRUE\t3", 'bad.tsv, ROI 1 ("a"): nDim is 3; it must be 1 or 2'],
    [
      "a\t9\t8\tNA\t118\tTRUE\t2",
      'bad.tsv, ROI 1 ("a"): it needs shifts in w1_downfield and w1_upfield',
    ],
    ["a\t9\tx\t122\t118\tTRUE\t2", "bad.tsv, line 2, column w2_upfield"],
  ])("refuses the row %j, and keeps the table", async (row, message) => {
    const { failure, write, names } = await withRois("Ala");
    write("bad.tsv", `${HEADER}${row}\n`);
    expect(failure("importRois bad.tsv").message).toContain(message);
    expect(names()).toEqual(["Ala"]);
  });

  it("reads a summary with FILE and GROUP, and names a cell that is no number", async () => {
    const { run, write, failure } = await withRois();
    write("s.txt", "GROUP\tFILE\t3-HB\ncontrol\t007\t1.5\ncase\t008\tNA\n");
    expect(run("importSummary s.txt\nroiSummary").rows()).toEqual([
      { File: "007", GROUP: "control", "3-HB": 1.5 },
      { File: "008", GROUP: "case", "3-HB": null },
    ]);
    write("t.txt", "File\t3-HB\na\t1.5\nb\tlow\n");
    expect(failure("importSummary t.txt").message).toContain("t.txt, line 3, column 3-HB");
  });
});

it("an unfinished row from a table edit is not drawn, and is refused by rSum", async () => {
  const { run, failure, read } = await withRois("Ala");
  run("set t [roiTable]; gdbCreate entry -parent $t; plot -out a.svg");
  expect(read("a.svg")).toContain(">Ala<");
  expect(failure("rSum").message).toBe(
    "the ROI table, ROI 2: it needs shifts in w2_downfield and w2_upfield",
  );
});

it("rNMR's objects follow the session, in both languages, and cannot be assigned to", async () => {
  const { run, add2D, failure } = await withRois("Ala");
  add2D("b");
  run("ol a; pp -thresh1D 9; ep -nlevels 7; pa; rSum");
  expect(
    run(`[currentSpectrum, Object.keys(fileFolder), overlayList, roiTable.length, roiSummary.columns,
      globalSettings["thresh.1D"], defaultSettings["thresh.1D"], defaultSettings.nlevels,
      fileFolder.b["peak.list"].length, fileFolder.a["peak.list"], fileFolder.a["graphics.par"].clevel,
      "b" in fileFolder, fileFolder.c, Object.values(fileFolder).map((each) => each["file.par"].matrix_size[0])]`),
  ).toEqual([
    "b",
    ["a", "b"],
    ["a"],
    1,
    ["File", "Ala"],
    9,
    6,
    7,
    3,
    null,
    10,
    true,
    undefined,
    [128, 128],
  ]);
  expect(run("set name [currentSpectrum]")).toBe("b");
  expect(failure("roiTable = 1").message).toContain("roiTable can only be read");
  expect(run("const overlayList = 5\noverlayList")).toBe(5);
});

it("ucsf1D and ucsf2D read files without opening them", async () => {
  const { run, add1D, failure } = await withRois();
  const inView = run("specWrite a.ucsf; zz -w1 {122 118} -w2 {8.4 8}; ed");
  add1D("flat", [[3, 100]]);
  const read = run('ucsf2D(file.name = "a.ucsf", w1Range = c(118, 122), w2Range = c(8, 8.4))');
  expect([read.shape, read.data]).toEqual([inView.shape, inView.data]);
  expect([run("ucsf1D().data.length"), run("fs").length]).toEqual([4096, 2]);
  expect(failure("ucsf1D a.ucsf").message).toBe("a.ucsf is 2D");
  expect(failure("ucsf1D -w2Range {30 20}").message).toBe("those limits lie outside flat");
});
