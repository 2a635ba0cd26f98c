// Each command's peak table is accepted by every command that takes one.
import { beforeEach, describe, expect, it } from "vitest";
import { expectNear, expectRelativelyNear, startSession } from "../../support/session.js";

type Started = Awaited<ReturnType<typeof startSession>>;

/** Singlets far apart, in two planes of which the second is half as strong. */
const TRUTH = [
  { w2: 8.35, w1: 121.5 },
  { w2: 8.05, w1: 116.5 },
];
const MODEL = TRUTH.map(({ w1, w2 }, at) => ({
  omega0_ppm_1: w2,
  omega0_ppm_2: w1,
  r2_hz_1: 4,
  r2_hz_2: 4,
  first: 4e8 / (at + 1),
  second: 2e8 / (at + 1),
}));
const KNOWN = TRUTH.map(({ w1, w2 }, at) => ({ res: `A${at + 1}`, h: w2, n: w1 }));
const QUIET = "-write false -quiet";
const SEARCH = `fitPeaks2D -sc_start {NA NA} ${QUIET} -planes 1`;

const SOURCES = {
  pa: "pa",
  "pa -fancy": "pa -fancy",
  "pa -original": "pa -original",
  pkFindROI:
    "readROI -in decays -ndim 2 -x 1H -y 15N -dz Z 1\nset found [pkFindROI]\nfc roi1\nss decays\nset found",
  clusterPeaks: "clusterPeaks [pa]",
  fitClusters: "fitClusters [pa]",
  "fitClusters -original": "fitClusters [pa] -original",
  fitPeaks2D: SEARCH,
  "fitPeaks2D -original": `${SEARCH} -original`,
  refitPeaks2D: `refitPeaks2D -start [pa] ${QUIET}`,
  assignPeaks2D: `assignPeaks2D -peaks [refitPeaks2D -start [pa] ${QUIET}] -assignments $known -write false`,
  measurePeaks: "measurePeaks [pa]",
  "peakipy fit":
    "pa\nexportPeaks p.list\nspecWrite p.ft3\npeakipy read p.list p.ft3 sparky\npeakipy fit p.csv p.ft3 pf.csv\ngdbRead table -in pf.csv",
};

/** Each gives a table with the shifts of the peaks that it was given, once for each of `planes`. */
const TAKERS: [line: string, planes: number][] = [
  ["importPeaks @", 1],
  ["readPeaks @", 1],
  ["writePeaks @ w.list; readPeaks w.list", 1],
  ["writePeaks @ w.tab; readPeaks w.tab", 1],
  ["measurePeaks @", 2],
  ["clusterPeaks @", 1],
  ["fitClusters @", 2],
  [`refitPeaks2D -start @ ${QUIET}`, 2],
  ["readPeaks [assignPeaks2D -peaks @ -assignments $known -write false]", 1],
];

async function withDecays(): Promise<Started> {
  const session = await startSession();
  session.call("simPeaks2D", { table: MODEL, shape: [96, 128], noise: 300 });
  session.run(`const known = ${JSON.stringify(KNOWN)}\nct -clevel 150 -signs positive`);
  return session;
}

function expectTruth(rows: any[], planes: number, what: string) {
  const lines = rows.filter((row) => row.Multiplet !== null).toSorted((a, b) => b.w2 - a.w2);
  expect(lines.length, what).toBe(TRUTH.length * planes);
  lines.forEach(({ w1, w2 }, at) => {
    expectNear(w2, TRUTH[Math.floor(at / planes)].w2, 0.006, what);
    expectNear(w1, TRUTH[Math.floor(at / planes)].w1, 0.06, what);
  });
}

describe.each(Object.entries(SOURCES))("the table of %s", (name, line) => {
  it("is taken by every command, as it is and from a file", async () => {
    const { run, heard } = await withDecays();
    const steps = line.split("\n");
    run(
      [...steps.slice(0, -1), `set made [${steps.at(-1)}]`, "gdbWrite $made made.csv"].join("\n"),
    );
    if (!/original|peakipy/.test(name))
      expect(run("made.columns").slice(0, 5)).toEqual([
        "Index",
        "w1",
        "w2",
        "Height",
        "Assignment",
      ]);
    heard.messages = "";
    for (const given of ["$made", "made.csv"]) {
      for (const [taker, planes] of TAKERS)
        expectTruth(run(taker.replace("@", given)).rows(), planes, `${taker} of ${given}`);
      const rois = run(`shiftToROI ${given}`).rows();
      const centres = rois.map((roi: any) => ({
        w1: roi.w1_upfield + 0.5,
        w2: roi.w2_upfield + 0.025,
      }));
      expectTruth(centres, 1, "shiftToROI");
      run(`plotClusters ${given} -out c.svg`);
    }
    expect(heard.messages).not.toMatch(/differ|swapped|outside the spectrum/);
    run("simulate -shape {16 32 64} -peaks 1\nstrips $made -out s.svg");
    expect(heard.messages).toMatch(name === "pa -fancy" ? /4 sites: 1H/ : /2 sites: 1H/);
  });
});

describe("the same peaks have the same numbers", () => {
  let session: Started;
  beforeEach(async () => void (session = await withDecays()));
  const strongest = (line: string) =>
    session
      .run(line)
      .rows()
      .toSorted((a: any, b: any) => b.Height - a.Height)[0];

  it("in height and width", () => {
    const top = strongest("pa -interpolate");
    const sampled = strongest("pa; exportPeaks w.tab; readPeaks w.tab");
    for (const line of [SEARCH, SOURCES.refitPeaks2D, "measurePeaks [pa] -recentre"])
      expectRelativelyNear(strongest(line).Height, top.Height, 0.03, line);
    for (const name of ["w1WidthHz", "w2WidthHz"])
      expectRelativelyNear(strongest(SEARCH)[name], sampled[name], 0.04, name);
  });

  it("in volume, which is the sum over the points", () => {
    const sum = session.run("ed().data.reduce((a, b) => a + b, 0)");
    for (const line of [SEARCH, `${SOURCES.refitPeaks2D} -planes 1`]) {
      const volumes = [...session.run(line).numbers("Volume")];
      expectRelativelyNear(volumes[0] + volumes[1], sum, 0.03, line);
    }
  });
});

it("deconv takes the table of pa, and gives one that others take", async () => {
  const { run } = await startSession();
  run("simulateFids -fids 3\nautoProcess\npp -thresh1D 30");
  const picked = run("set picked [pa]").rows();
  const fitted = run("set lines [deconv -peaks $picked]").rows();
  expect(fitted).toHaveLength(3 * picked.length);
  for (const row of fitted)
    expect(row).toMatchObject({
      Index: row.peak + 1,
      Plane: row.fid + 1,
      w2: row.ppm,
      Volume: row.integral,
    });
  run("gdbWrite $lines lines.csv");
  for (const line of [
    "importPeaks $lines",
    "importPeaks lines.csv",
    "shiftToROI $lines",
    "measurePeaks $lines -planes 2",
    "deconv -peaks $lines -fid 0",
  ])
    expect(run(line).length, line).toBe(picked.length);
});

it("keeps the user's columns, and a peak's Index, through clusters, fits and measurements", async () => {
  const { run, call } = await withDecays();
  const peaks = TRUTH.map((peak, at) => ({
    ...peak,
    Index: 7 + at,
    Assignment: [null, "P12"][at],
    Note: `n${at}`,
  }));
  for (const name of ["clusterPeaks", "fitClusters", "measurePeaks", "importPeaks"])
    expect(call("readPeaks", call(name, peaks)).rows(), name).toMatchObject(
      peaks.map(({ Index, Assignment, Note }) => ({ Index, Assignment, Note })),
    );
  expect(run(`refitPeaks2D -start [peakList] ${QUIET} -planes 1`).rows()).toMatchObject(
    peaks.map(({ Index, Assignment, Note }) => ({ Index, Assignment, Note })),
  );
});

it("an edit of either of a clustered list's two columns for a shift counts", async () => {
  const { run } = await withDecays();
  run("set list [clusterPeaks [pa]]\neditClusters $list -rows 1 -column w2 -value 8.06");
  expect(run("list.rows()")[0]).toMatchObject({ w2: 8.06, X_PPM: 8.06 });
  run("gdbSet [gdbFirst $list] X_PPM 8.04");
  expect(run("readPeaks $list").row(0).w2).toBe(8.04);
  run("gdbSet [gdbFirst $list] {w2 Assignment} {8.03 A1}; gdbSet [gdbFirst $list] ASS A2");
  expect(run("readPeaks $list").row(0)).toMatchObject({ w2: 8.03, Assignment: "A2" });
});

it("a fit's edited shift or volume counts", async () => {
  const { run, failure } = await withDecays();
  run("set fits [fitClusters [clusterPeaks [pa]] -vclist {0 1s}]");
  run(`const raised = fits.rows().map((row) => ({ ...row, Volume: row.Volume * row.Plane }))`);
  expect(failure("fitSeries $raised -model exp").message).toContain("Volume and amp differ");
  expectNear(run("fitSeries $raised -model exp -y Volume").row(0).rate, 0, 0.01);
  run("gdbSet [gdbFirst $fits] {w1 Volume} {117 5}");
  expect(run("fits.rows()")[0]).toMatchObject({ center_y_ppm: 117, amp: 5 });
});

it.each([
  ["w2,w1,X_PPM,Y_PPM\n8.3,121.5,8.35,121.5", "line 2: w2, w1 and X_PPM, Y_PPM differ"],
  ["w2,w1,X_PPM,Y_PPM,Assignment,ASS\n8,121,8,121,A1,A2", "line 2: Assignment and ASS differ"],
])("a file whose twin columns differ is refused: %j", async (text, cause) => {
  const { write, failure } = await withDecays();
  write("edited.csv", text);
  for (const line of ["importPeaks", "clusterPeaks", "measurePeaks", "refitPeaks2D -start"])
    expect(failure(`${line} edited.csv`).message).toContain(cause);
});

it("another spectrum's widths, and a fit's starting widths, are not written as the peak's", async () => {
  const { write, run, read } = await withDecays();
  write("other.csv", "X_PPM,Y_PPM,XW_HZ,YW_HZ,HEIGHT\n8.35,121.5,77,88,1000");
  run("importPeaks other.csv; exportPeaks own.list");
  expect(read("own.list")).not.toContain("lw1");
  run("writePeaks [fitClusters [clusterPeaks other.csv]] fit.tab");
  expect(read("fit.tab")).toContain("VARS   INDEX X_PPM Y_PPM XW_HZ YW_HZ HEIGHT");
});

it("a Sparky list names each atom in the place of its shift", async () => {
  const { write, run, read } = await withDecays();
  const written = (): string[] =>
    read("out.list")
      .trim()
      .split("\n")
      .slice(2)
      .map((line) => line.trim().split(/ +/).slice(0, 2).join(" "));
  const labels = ["A5H-N", "M-1HN-N", "W40HE1-NE1", "G9N-H", "L7HD1-CD1", "H-N", "A5H-N-minor"];
  write("in.csv", `Assignment,w2,w1\n${labels.map((label) => `${label},8.35,121.5\n`).join("")}`);
  run("importPeaks in.csv; exportPeaks out.list");
  expect(written()).toEqual(
    ["A5N-H", "M-1N-HN", "W40NE1-HE1", "G9N-H", "L7CD1-HD1", "H-N", "A5H-N-minor"].map(
      (label) => `${label} 121.50000`,
    ),
  );
  write("in.list", "Assignment w1 w2 w3\nA5H-N-CA 8.2 121.1 55.1\nG9H-N-K8CA 8.5 109.1 57.1\n");
  run("writePeaks [readPeaks in.list] out.list");
  expect(written()).toEqual(["A5CA-N-H 55.10000", "K8CA-G9N-H 57.10000"]);
});

it("a w1 that is left beside NMRDraw's shifts does not make a 1D list", async () => {
  const { write, run } = await startSession();
  write("left.csv", "w1,X_PPM,Y_PPM\n121.5,8.35,121.5");
  expect(run("readPeaks left.csv").row(0)).toMatchObject({ w2: 8.35, w1: 121.5 });
});

it("CCPN's errors of another spectrum's heights are not carried into a measurement", async () => {
  const { write, run } = await withDecays();
  write("ccpn.csv", "Pos F1,Pos F2,Height,HeightError\n8.35,121.5,1000,7");
  expect(run("readPeaks ccpn.csv").row(0).Height_err).toBe(7);
  expect(Object.values(run("measurePeaks ccpn.csv").row(0))).not.toContain(7);
});

it.each([
  "n,h,res\n121.5,8.35,A1\n116.5,8.05,A2",
  "x,name,y\n8.35,A1,121.5\n8.05,A2,116.5",
  "number,label,first,second\n1,A1,121.5,8.35\n2,A2,116.5,8.05",
  "Assignment w1 w2\nA1 121.5 8.35\n?-? 119 8.2\nA2 116.5 8.05",
])("assignPeaks2D finds the columns of %j", async (text) => {
  const { run, write } = await withDecays();
  write("assignments.csv", text);
  const rows = run("assignPeaks2D -peaks [pa] -write false").rows();
  expect(rows.toSorted((a: any, b: any) => b.w2 - a.w2)).toMatchObject([
    { Assignment: "A1" },
    { Assignment: "A2" },
  ]);
});

it("refitPeaks2D cannot keep widths that a list does not have", async () => {
  const { failure } = await withDecays();
  expect(failure("refitPeaks2D -start [pa] -fit_r2 false").message).toContain(
    "has no natural widths",
  );
});
