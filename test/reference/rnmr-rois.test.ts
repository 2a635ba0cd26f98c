import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { dataPath, describeWithData, recordedTable } from "../support/environment.js";
import { expectNear, expectRelativelyNear, startSession } from "../support/session.js";
import { AS_RNMR } from "./as-rnmr.js";

const recorded = (name: string) => recordedTable(`rnmr/expected/${name}.tsv`);
const SERIES = [1, 2, 3, 4, 5, 6].map((number) => `series_${number}`);
const [NITROGEN, OTHER] = [1e-3, 1e-4];

/** With rNMR's level. */
async function open(files: string[], rois?: string) {
  const session = await startSession();
  session.run(AS_RNMR);
  session.call(
    "fo",
    files.map((file) => dataPath(`rnmr/${file}.ucsf`)),
    { clevel: 6 },
  );
  if (rois) session.call("importRois", dataPath(`rnmr/${rois}.tsv`));
  return session;
}

function pointStep({ call }: any) {
  const { swHz, obsMHz, size } = call("specInfo").axes[0];
  return swHz / obsMHz / size;
}

function expectRois(rows: any[], wanted: Record<string, string>[], w2Tolerance = OTHER) {
  expect(rows.map(({ Name, ACTIVE, nDim }) => [Name, ACTIVE, nDim])).toEqual(
    wanted.map(({ Name, ACTIVE, nDim }) => [Name, Number(ACTIVE === "TRUE"), Number(nDim)]),
  );
  wanted.forEach((roi, row) => {
    for (const end of ["downfield", "upfield"]) {
      expectNear(rows[row][`w2_${end}`], Number(roi[`w2_${end}`]), w2Tolerance, roi.Name);
      const [ours, theirs] = [rows[row][`w1_${end}`], Number(roi[`w1_${end}`])];
      expectNear(ours, theirs, roi.nDim === "2" ? NITROGEN : 1e-9 * Math.abs(theirs), roi.Name);
    }
    if (roi.clevel) expect(rows[row].clevel).toBe(Number(roi.clevel));
  });
}

/** Each group's head, then its members from the lowest to the highest; the groups by their tallest. */
function groupsOf(rows: any[]) {
  const groups = new Map<string, any[]>();
  for (const row of rows) groups.set(row.Index, [...(groups.get(row.Index) ?? []), row]);
  const isMember = (row: any) => Number(Number(row.Multiplet) > 0);
  return [...groups.values()]
    .map((group) => group.sort((a, b) => isMember(a) - isMember(b) || a.Height - b.Height))
    .sort(([a], [b]) => a.Height - b.Height);
}

describeWithData("rNMR's recorded ROIs, groups and summaries", () => {
  it("leaves no recorded file without a test", () => {
    const names = readdirSync(dataPath("rnmr/expected")).filter(
      (name) => !/^(peaks|header)/.test(name),
    );
    expect(names).toHaveLength(15);
  });

  it.each([
    [100, 2],
    [20, 2],
    [500, 0],
  ])("fancy picking at clevel %i, filter %i", async (clevel, filter) => {
    const { run } = await open(["protein_l_1"]);
    const ours = groupsOf(run(`ct -clevel ${clevel}; pa -fancy -noiseFilt ${filter}`).rows());
    const theirs = groupsOf(recorded(`fancy2d_c${clevel}_nf${filter}`));
    expect(ours.map(({ length }) => length)).toEqual(theirs.map(({ length }) => length));
    const rows = ours.flat();
    theirs.flat().forEach((peak, at) => {
      const own = rows[at];
      expectRelativelyNear(own.Height, Number(peak.Height), 1e-9);
      for (const name of ["w1", "w1D", "w2", "w2D"])
        expectNear(own[name], Number(peak[name]), name.startsWith("w1") ? NITROGEN : OTHER, name);
    });
  });

  it.each([
    ["c100", "ct -clevel 100; ra -multiplets false"],
    ["c500", "ct -clevel 500; ra -multiplets false"],
    ["c500_pad50", "ct -clevel 500; ra -p 50 -multiplets false"],
    ["c500_fixed", "ct -clevel 500\nra(w1Delta = 1, w2Delta = 0.1)"],
  ])("automatic 2D ROIs, %s", async (name, lines) => {
    expectRois((await open(["protein_l_1"])).run(lines).rows(), recorded(`ra2d_${name}`));
  });

  it.each(["series_6", "carbon"])("automatic 1D ROIs in %s", async (file) => {
    const session = await open([file]);
    const wanted = recorded(`ra1d_${file.replace("_", "")}`);
    expectRois(session.run("ra -multiplets false").rows(), wanted, pointStep(session) + 1e-6);
  });

  it.each(["1d", "2d"])("every edit of the %s ROIs", async (kind) => {
    const session = await open([kind === "1d" ? "series_6" : "protein_l_1"], `rois_${kind}`);
    if (kind === "2d") session.run("rDel strip");
    const edits = recorded(`roi_edit${kind}`);
    const commands = new Set(edits.map(({ Command }) => Command));
    expect(commands.size).toBe(10);
    for (const command of commands) {
      const isSmoothed = kind === "1d" && command === "rc(TRUE)";
      expectRois(
        session.run(`${command}\nroiTable`).rows(),
        edits.filter(({ Command }) => Command === command),
        isSmoothed ? pointStep(session) + 1e-6 : OTHER,
      );
      session.run("ud");
    }
  });

  it.each([
    ["1d", SERIES],
    ["2d", ["protein_l_1", "protein_l_4"]],
  ])("every statistic and normalisation in %s", async (kind, files) => {
    const { call } = await open(files, `rois_${kind}`);
    const rows = recorded(`rsum${kind}`);
    expect(rows).toHaveLength(37 * files.length);
    for (let first = 0; first < rows.length; first += files.length) {
      const { sumType, normType, normList } = rows[first];
      // rNMR's 2D area passes over negative points.
      if (kind === "2d") call("ct", { all: true, signs: sumType === "area" ? "positive" : "both" });
      const summary = call("rSum", {
        sumType,
        normType,
        normList: normList === "NA" ? [] : normList.split(","),
      });
      expect(summary.names).toEqual(Object.keys(rows[first]).slice(3));
      summary.rows().forEach(({ File, ...cells }: any, at: number) => {
        expect(File).toBe(rows[first + at].File);
        for (const [roi, value] of Object.entries<any>(cells)) {
          const [wanted, what] = [rows[first + at][roi], `${sumType} ${normType} ${File} ${roi}`];
          expect(value === null, what).toBe(wanted === "NA");
          const tolerance = { w1: NITROGEN, w2: OTHER }[sumType] ?? 1e-9 * Math.abs(Number(wanted));
          if (value !== null) expectNear(value, Number(wanted), tolerance, what);
        }
      });
    }
  });

  it("exports a summary as rNMR lays it out, and reads rNMR's", async () => {
    const { run, call, read } = await open(SERIES, "rois_1d");
    const summary = run('rSum(ask = FALSE, sumType = "area")');
    run("exportSummary summary.txt");
    const theirs = dataPath("rnmr/expected/summary_export.tsv");
    const to15Digits = (text: string) =>
      text.replace(/\t(-?[\d.]+)/g, (_, cell) => `\t${Number(Number(cell).toPrecision(15))}`);
    expect(to15Digits(read("summary.txt"))).toBe(readFileSync(theirs, "utf8"));
    expect(call("importSummary", theirs).names).toEqual(summary.names);
  });

  it.each(["w1", "w2"])("projects onto %s", async (axis) => {
    const ours = (await open(["protein_l_1"])).run(`pj -along ${axis}`).rows();
    const theirs = recorded("projection2d").filter((row) => row.axis === axis);
    expect(ours).toHaveLength(theirs.length);
    theirs.forEach(({ ppm, value }, at) => {
      expectNear(ours[at][axis], Number(ppm), axis === "w1" ? NITROGEN : OTHER);
      expectRelativelyNear(ours[at].Height, Number(value), 1e-9);
    });
  });

  it("gives file.par under rNMR's names", async () => {
    const { call, run } = await startSession();
    run(AS_RNMR);
    for (const { File, axis, nucleus, min_intensity, max_intensity, ...figures } of recorded(
      "header",
    )) {
      const own = call("ucsfHead", dataPath(`rnmr/${File}`))["file.par"];
      const at = own.axis.indexOf(axis);
      expect(own.nucleus[at]).toBe(nucleus);
      expect(own.min_intensity).toBeLessThanOrEqual(Number(min_intensity));
      expect(own.max_intensity).toBeGreaterThanOrEqual(Number(max_intensity));
      for (const [name, value] of Object.entries(figures)) {
        const tolerance = name.endsWith("_ppm")
          ? nucleus === "15N"
            ? NITROGEN
            : OTHER
          : 1e-9 * Math.abs(Number(value));
        expectNear(own[name][at] ?? own[name], Number(value), tolerance, name);
      }
    }
  });
});
