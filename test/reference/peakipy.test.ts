import { copyFileSync, readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import { expect, it } from "vitest";
import { dataPath, describeWithData } from "../support/environment.js";
import { expectNear, expectRelativelyNear, startSession } from "../support/session.js";

const data = (name: string) => dataPath(`protein-l/${name}`);
const rowsOf = (path: string): any[] => parse(readFileSync(path), { columns: true });
const recorded = (name: string) => rowsOf(data(`expected/${name}.csv`));
const RECORDED_NOISE = 1.327616e7;
const NEW_COLUMNS = ["amp_plane_err", "height_plane_err", "status", "flags"];

async function inFolderWith(...names: string[]) {
  const session = await startSession();
  for (const name of names) copyFileSync(data(name), session.path(name.replace("expected/", "")));
  const peakipy = (line: string) =>
    session.call(
      "peakipy",
      ...line
        .split(" ")
        .filter(Boolean)
        .map((word) => (word.endsWith(".ft2") ? data(word) : word)),
    );
  return { ...session, peakipy, rows: (name: string) => rowsOf(session.path(name)) };
}

function expectSameList(actual: any[], expected: any[]) {
  expect(Object.keys(actual[0])).toEqual(Object.keys(expected[0]));
  expect(actual).toHaveLength(expected.length);
  expected.forEach((row, at) => {
    for (const [name, cell] of Object.entries<string>(row)) {
      if (["ASS", "include", "color"].includes(name)) expect(actual[at][name]).toBe(cell);
      else if (cell === "") expect(actual[at][name]).toBe("NA");
      else expectNear(Number(actual[at][name]), Number(cell), 2e-4, `${name} of row ${at}`);
    }
  });
}

/** The tolerances of the data's README; the other columns are copies or follow from these. */
function expectSameFits(actual: any[], expected: any[]) {
  expect(actual).toHaveLength(expected.length);
  expected.forEach((row, at) => {
    const isVoigt = row.lineshape === "V";
    for (const [name, cell] of Object.entries<string>(row)) {
      const [got, want, what] = [
        Number(actual[at][name]),
        Number(cell),
        `${name} of ${row.INDEX}/${row.plane}`,
      ];
      if (/^(prefix|nfev)$/.test(name) || (isVoigt && /gamma|fwhm|err|redchi|ic$/.test(name)))
        continue;
      if (/^(assignment|include|color|lineshape)$/.test(name)) expect(actual[at][name]).toBe(cell);
      else if (/^(chisqr|redchi|residual_sum|aic|bic)$/.test(name)) {
        if (row.plane === "3") expectNear(got, want, /chi/.test(name) ? 5e-4 : 5e-3, what);
      } else if (name.endsWith("err")) expectNear(got, want, 1e-3 * want + 1e-4, what);
      else if (/^(amp|height|sigma|fwhm)/.test(name))
        expectNear(got, want, 5e-4 * want + 5e-5, what);
      else expectNear(got, want, name.startsWith("fraction") ? 2e-3 : 1e-3, what);
    }
  });
}

describeWithData("peakipy read on protein L", () => {
  it.each([
    ["pipe", "test.tab", "test1.ft2 pipe --dims 0 --dims 1 --dims 2"],
    ["pipe", "test.tab", "test_tp.ft2 pipe --dims 2 --dims 1 --dims 0"],
    ["pipe", "test.tab", "test_tp2.ft2 --pipe --dims=1,2,0"],
    ["pipe", "test.tab", "test_tp2.ft2"],
    ["a2", "peaks.a2", "test1.ft2 a2"],
    ["a2", "peaks.a2", "test1.ft2"],
    ["a3", "ccpnTable.tsv", "test1.ft2 a3"],
    ["sparky", "peaks.sparky", "test1.ft2 sparky"],
    ["sparky", "peaks.sparky", "test1.ft2"],
    ["csv", "minimal.csv", "test1.ft2 csv"],
    ["disk5", "test.tab", "test1.ft2 pipe --struc-size 5 0"],
    ["disk5", "test.tab", "test1.ft2 --struc_size=5,"],
    ["square6", "test.tab", "test1.ft2 pipe --struc-el square --struc-size 6 0"],
    ["rect3x9", "test.tab", "test1.ft2 --struc-el rectangle --struc-size 3 9 pipe"],
    ["mask1", "test.tab", "test1.ft2 pipe --struc-el mask_method"],
    ["thres1e6", "test.tab", "test1.ft2 pipe --thres 1e6"],
    ["thres5e7", "test.tab", "test1.ft2 pipe --thres 5e7"],
  ])("gives clusters_%s from %s %s", async (name, list, rest) => {
    const { peakipy, rows } = await inFolderWith(list);
    peakipy(`read ${list} ${rest}`);
    expectSameList(rows(list.replace(/\.\w+$/, ".csv")), recorded(`clusters_${name}`));
  });

  it("writes the recorded config and FuDA files", async () => {
    const { peakipy, read } = await inFolderWith("test.tab");
    peakipy("read test.tab test1.ft2 pipe --fuda");
    const expected = (name: string) => readFileSync(data(`expected/${name}`), "utf8");
    const config = JSON.parse(read("peakipy.config"));
    expectNear(config.thres, 18287316, 2);
    expect({ ...config, thres: 18287316, data_path: "test1.ft2" }).toEqual(
      JSON.parse(expected("peakipy.config")),
    );
    expect(read("peaks.fuda")).toBe(expected("peaks.fuda"));
    const settings = (text: string) =>
      text.split("\n").filter((line) => /^(?!#|NOISE|SPECFILE)./.test(line));
    expect(settings(read("params.fuda"))).toEqual(settings(expected("params.fuda")));
  });
});

describeWithData("peakipy fit on protein L", () => {
  async function fitted(options: string, spectrum = "test1.ft2", edit?: (rows: any[]) => any[]) {
    const { peakipy, rows, write, heard } = await inFolderWith("vclist");
    const list = (edit ?? ((all) => all))(recorded("clusters_pipe"));
    write("list.csv", [Object.keys(list[0]), ...list.map(Object.values)].join("\n"));
    write("peakipy.config", JSON.stringify({ noise: RECORDED_NOISE }));
    peakipy(`fit list.csv ${spectrum} fits.csv --errors fit ${options}`);
    return Object.assign(rows("fits.csv"), { heard });
  }

  it.each([
    ["PV", ""],
    ["G", "--lineshape G"],
    ["L", "--lineshape L"],
    ["V", "--lineshape V"],
    ["PV_PV", "--lineshape PV_PV"],
    ["G_fixnone", "--lineshape G --fix None"],
    ["G_ref0", "--lineshape G --reference-plane-index 0"],
    ["G_ref0", "--lineshape G --reference-plane-index -4"],
    ["G_thr3e7", "--lineshape G --initial-fit-threshold 3e7"],
    ["G_xybounds", "--lineshape G --xy-bounds 0.0005 0.005"],
  ])("gives fits_%s with %s", async (name, options) => {
    const [actual, expected] = [
      await fitted(`--vclist vclist ${options}`),
      recorded(`fits_${name}`),
    ];
    expect(Object.keys(actual[0])).toEqual([...Object.keys(expected[0]), ...NEW_COLUMNS]);
    expectSameFits(actual, expected);
    expect(actual.some((row) => row.flags.split(" ").includes("bound"))).toBe(
      name === "G_xybounds",
    );
  });

  it.each([
    ["--exclude-plane 0 --exclude-plane 2", "test1.ft2"],
    ["--plane 1 --plane 3", "test_tp.ft2"],
    ["--plane=1,2,3 --exclude_plane=2 --dims=1,2,0", "test_tp2.ft2"],
  ])("keeps the planes' own numbers with %s", async (options, spectrum) => {
    // peakipy's noise level, and so its statistics, depend on the planes.
    const expected = recorded("fits_G_planes13");
    for (const row of expected)
      for (const name of ["chisqr", "redchi", "residual_sum", "aic", "bic"]) delete row[name];
    expectSameFits(await fitted(`--lineshape G --vclist vclist ${options}`, spectrum), expected);
  });

  it("gives the recorded jack-knife", async () => {
    const cut = (rows: any[]) => rows.filter((row) => ["1", "7", "8"].includes(row.INDEX));
    const actual = await fitted("--lineshape G --jack-knife-sample-errors", "test1.ft2", cut);
    expectSameFits(actual, recorded("fits_G_jackknife"));
  });

  it.each([
    [1.4, 1.4],
    [1.3, 0.75],
    [0.7, 0.7],
    [4, 0.3],
  ])("finds the Voigt minimum from widths times %f and %f", async (x, y) => {
    const widen = (rows: any[]) =>
      rows.map((row) => ({ ...row, XW_HZ: x * row.XW_HZ, YW_HZ: y * row.YW_HZ }));
    const actual = await fitted("--lineshape V", "test1.ft2", widen);
    recorded("fits_V").forEach((row, at) => {
      for (const name of ["amp", "sigma_x", "sigma_y"])
        expectRelativelyNear(+actual[at][name], +row[name], 5e-4, name);
      expectRelativelyNear(+actual[at].fwhm_x, 3.6013 * actual[at].gamma_x, 3e-4);
      expect(+actual[at].amp_err).toBeGreaterThan(0);
    });
  });

  it.each([
    ["--lineshape G --reference-plane-index 0", 0.003, 0.005, 0.005],
    ["--lineshape G", 0.01, 0.02, 0.05],
    ["--lineshape PV", 0.01, 0.02, 0.05],
  ])("agrees with nlinLS: %s", async (options, ofSize, ofWidth, ofCentre) => {
    const lines = readFileSync(data("nlin.tab"), "utf8")
      .split("\n")
      .map((line) => line.trim().split(/\s+/));
    const names = lines.find(([first]) => first === "VARS")!.slice(1);
    const peaks = lines.filter(([first]) => /^\d+$/.test(first));
    const actual = await fitted(options);
    expect(peaks).toHaveLength(63);
    for (const cells of peaks) {
      const nlin = (name: string) => Number(cells[names.indexOf(name)]);
      const row = actual.find(({ INDEX, plane }) => +INDEX === nlin("INDEX") && plane === "0");
      expectRelativelyNear(+row.amp, nlin("VOL"), ofSize);
      expectRelativelyNear(+row.height, nlin("HEIGHT"), ofSize);
      for (const axis of ["x", "y"]) {
        expectRelativelyNear(+row[`fwhm_${axis}`], nlin(`${axis.toUpperCase()}W`), ofWidth);
        expectNear(+row[`center_${axis}`] + 1, nlin(`${axis.toUpperCase()}_AXIS`), ofCentre);
      }
    }
  });

  it("gives the recorded fits from its own list, and from the native commands", async () => {
    const { peakipy, rows, call } = await inFolderWith("test.tab", "vclist");
    peakipy("read test.tab test1.ft2");
    peakipy(
      `fit test.csv test1.ft2 fits.csv --vclist vclist --errors fit --noise ${RECORDED_NOISE}`,
    );
    expectSameFits(rows("fits.csv"), recorded("fits_PV"));
    call("fo", data("test_tp.ft2"));
    const options = { vclist: "vclist", errors: "fit", noise: RECORDED_NOISE };
    const own = call("fitClusters", call("clusterPeaks", "test.tab"), options).rows();
    expectSameFits(
      own.map((row) => ({ ...row, plane: row.Plane - 1 })),
      recorded("fits_PV")
        .map((row) => ({ ...row, assignment: `peak${row.INDEX}` }))
        .sort((a, b) => a.INDEX - b.INDEX),
    );
  });
});
