import { symlinkSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { groupDelayPoints, readJcamp } from "../../src/formats/bruker/parameters.js";
import { readSpectrum } from "../../src/formats/spectrum-formats.js";
import { wholeSlab } from "../../src/math/slab.js";
import { readExactly, spectrumShape, type ComplexPart } from "../../src/spectrum/spectrum.js";
import { scratchFolder } from "../support/environment.js";
import { expectNear, filesIn, startSession } from "../support/session.js";
import { fileFrom, loadSpectra } from "../support/spectra.js";
import {
  acqus,
  counting,
  jcamp,
  oneTraceEach,
  packed,
  procpar,
  procs,
  tiled,
  varianFile,
  type Files,
} from "../support/vendor-files.js";

function folderOf(files: Files) {
  const folder = filesIn(scratchFolder());
  for (const [name, content] of Object.entries(files)) folder.write(name, content);
  return folder;
}

function opened(files: Files, path = ".", choice = {}) {
  const [spectrum] = loadSpectra(folderOf(files).path(path), choice);
  const shape = spectrumShape(spectrum);
  const values = (part: ComplexPart = "real") => [...readExactly(spectrum, wholeSlab(shape), part)];
  return { ...spectrum, shape, values, said: spectrum.warnings?.join("\n") ?? "" };
}

const int32 = (values: number[]) => packed(values, "int32", "LE");
const padded = (row: number[], length = 256) => [...row, ...new Array(length - row.length).fill(0)];

describe("Bruker processed data", () => {
  it("reads any submatrices, byte order and number type, in any region", () => {
    const axis = fc.record({
      tiles: fc.integer({ min: 1, max: 3 }),
      tile: fc.integer({ min: 1, max: 4 }),
      from: fc.nat(),
      to: fc.nat(),
    });
    const layouts = fc.tuple(
      fc.array(axis, { minLength: 1, maxLength: 4 }),
      fc.boolean(),
      fc.boolean(),
      fc.integer({ min: -9, max: 9 }),
    );
    fc.assert(
      fc.property(layouts, ([axes, isBig, isDouble, NC_proc]) => {
        const shape = axes.map(({ tiles, tile }) => tiles * tile);
        // Small negative integers have the bits of a NaN, and these doubles need more than float32.
        const values = counting(shape.reduce((a, b) => a * b)).map((n) =>
          isDouble ? n + 2 ** -30 : -n,
        );
        const stored =
          axes.length > 1
            ? tiled(
                values,
                shape,
                axes.map(({ tile }) => tile),
              )
            : values;
        const files: Files = {
          [`${axes.length}${"r".repeat(axes.length)}`]: packed(
            stored,
            isDouble ? "float64" : "int32",
            isBig ? "BE" : "LE",
          ),
        };
        axes.toReversed().forEach(({ tiles, tile }, index) => {
          files[`proc${index > 0 ? index + 1 : ""}s`] = procs({
            SI: tiles * tile,
            XDIM: tile,
            BYTORDP: +isBig,
            DTYPP: 2 * +isDouble,
            NC_proc,
          });
        });
        const slab = axes.map(({ from, to }, at) => ({
          start: from % shape[at],
          count: 1 + (to % (shape[at] - (from % shape[at]))),
        }));
        const inside = (_: number, place: number) =>
          slab.every(({ start, count }, at) => {
            const along =
              Math.floor(place / shape.slice(at + 1).reduce((a, b) => a * b, 1)) % shape[at];
            return along >= start && along < start + count;
          });
        expect([...readExactly(opened(files), slab)]).toEqual(
          values.filter(inside).map((value) => value * 2 ** NC_proc),
        );
      }),
      { seed: 5, numRuns: 40 },
    );
  });

  it("needs no acqus, and takes the nucleus of old data from it", () => {
    const files = { "pdata/1/1r": int32(counting(8)), "pdata/1/procs": procs({ AXNUC: "<off>" }) };
    expect(opened(files).axes[0]).toMatchObject({ label: "dim1", firstPpm: 9, swHz: 5000 });
    expect(opened({ ...files, acqus: acqus({ NUC1: "<31P>" }) }, "pdata/1/1r").axes[0].label).toBe(
      "31P",
    );
  });

  it("reads parameters in Latin-1 with CRLF, comments and strings over several lines, under names in capitals", () => {
    const text = procs({ TI: "<5 µM, 25 °C\nSF= 1>", OFFSET: "7.5\t$$ set by hand" }).replaceAll(
      "\n",
      "\r\n",
    );
    expect(
      opened({ "1R": int32(counting(8)), PROCS: Buffer.from(`${text}\0\0`, "latin1") }).axes[0],
    ).toMatchObject({ firstPpm: 7.5, obsMHz: 500 });
  });

  it.each([
    [{ procs: undefined }, "1r: its parameter file procs is missing"],
    [
      { procs: procs({ SI: 16 }) },
      "it is cut off: procs describes 16 points in 64 bytes, but the file has 32",
    ],
    [
      { procs: procs({ SI: 2 ** 40 }) },
      "procs: SI is 1099511627776, not a whole number from 1 to 16777216",
    ],
    [{ procs: procs({ DTYPP: 1 }) }, "procs: DTYPP is 1, not one of 0, 2"],
    [{ procs: procs({ SF: "x" }) }, 'procs: SF is "x", not a number'],
    [{ procs: procs({ NC_proc: 5000 }) }, "procs: NC_proc is 5000, not a whole number within ±96"],
    [{ procs: procs().replace(/##\$NC_proc.*\n/, "") }, "procs: it has no parameter NC_proc"],
    [{ procs: "SI = 8" }, "procs: it is not a Bruker parameter file"],
  ])("is refused with the cause: %#", (files: any, message) => {
    expect(() => opened({ "1r": int32(counting(8)), ...(files.procs && files) })).toThrow(message);
  });
});

describe("Bruker raw data", () => {
  const rows = [counting(8, 1), counting(8, 11), counting(8, 21), counting(8, 31)];
  const reals = rows.flat().filter((_, at) => at % 2 === 0);
  const ser = (data: number[], TD = 4, changes = {}) => ({
    ser: int32(data),
    acqus: acqus(changes),
    acqu2s: acqus({ TD, FnMODE: 1 }),
  });

  it.each([
    ["padded", rows.flatMap((row) => padded(row))],
    ["unpadded", rows.flat()],
    ["padded but for the last", rows.flatMap((row, at) => (at < 3 ? padded(row) : row))],
  ])("reads rows that are %s", (_, data) => {
    const { shape, values } = opened(ser(data));
    expect([shape, values(), values("imaginary")]).toEqual([
      [4, 4],
      reals,
      reals.map((value) => value + 1),
    ]);
  });

  it("tells unpadded rows from a stopped run of the same length", () => {
    const long = counting(4).map((row) => counting(192, 1000 * row));
    expect(opened(ser(long.flat(), 4, { TD: 192 })).shape).toEqual([4, 96]);
    expect(
      opened(
        ser(
          long.slice(0, 3).flatMap((row) => padded(row)),
          4,
          { TD: 192 },
        ),
      ).shape,
    ).toEqual([3, 96]);
  });

  it("reads float64 rows, which are padded to 128 numbers", () => {
    const data = packed(
      rows.flatMap((row) =>
        padded(
          row.map((value) => value + 1e-12),
          128,
        ),
      ),
      "float64",
      "BE",
    );
    expect(opened({ ...ser([], 4, { DTYPA: 2, BYTORDA: 1 }), ser: data }).values()).toEqual(
      reals.map((value) => value + 1e-12),
    );
  });

  it.each([
    ["is short", rows.slice(0, 3)],
    ["ends in zeros", [...rows.slice(0, 3), [], [], [], [], []]],
  ])("keeps what was acquired where a stopped run %s", (_, stored) => {
    const data = stored.flatMap((row) => padded(row));
    const { shape, said } = opened(ser(data, 8));
    expect(shape).toEqual([3, 4]);
    expect(said).toContain("ser holds 3 of 8 FIDs: the run was stopped");
    // Half a complex increment is of no use.
    expect(opened({ ...ser(data), acqu2s: acqus({ TD: 8, FnMODE: 5 }) }).axes[0]).toMatchObject({
      size: 2,
      imaginary: "interleaved",
      domain: "time",
    });
  });

  it("orders 3D data by AQSEQ, and reads sparse sampling as a plain series", () => {
    const data = counting(6).flatMap((row) => padded([row]));
    const files = (changes: object) => ({
      ...ser(data, 2, changes),
      acqu3s: acqus({ TD: 3, FnMODE: 1 }),
    });
    expect([0, 1].map((AQSEQ) => opened(files({ AQSEQ })).shape)).toEqual([
      [3, 2, 4],
      [2, 3, 4],
    ]);
    expect(opened(files({ FnTYPE: 2 }))).toMatchObject({
      shape: [6, 4],
      said: expect.stringContaining("non-uniformly"),
    });
  });

  it("references by procs, unless it is missing or from another nucleus", () => {
    const fid = { fid: int32(counting(8)), acqus: acqus() };
    expectNear(
      opened({ ...fid, "pdata/2/procs": procs({ SF: 500.001 }) }).axes[0].firstPpm,
      3500 / 500.001,
      1e-7,
    );
    for (const files of [fid, { ...fid, "pdata/1/procs": procs({ SF: 125 }) }]) {
      expectNear(opened(files).axes[0].firstPpm, 9, 1e-7);
      expect(opened(files).said).toContain("its shifts count from BF1");
    }
    expect(() => opened({ fid: fid.fid })).toThrow("fid: its parameter file acqus is missing");
  });

  it.each([
    [{ GRPDLY: 67.98, DSPFVS: 20 }, 67.98],
    [{ GRPDLY: -1, DSPFVS: 20, DECIM: 8 }, 0],
    [{ DSPFVS: 10, DECIM: 6 }, 59 + 1 / 12],
    [{ DSPFVS: 11, DECIM: 16 }, 72.25],
    [{ DSPFVS: 12, DECIM: 16 }, 71.625],
    [{ DSPFVS: 12, DECIM: 24 }, 70 + 1 / 6],
    [{ DSPFVS: 13, DECIM: 4 }, 2.875],
    [{ DSPFVS: 10, DECIM: 1 }, 0],
  ])("finds the group delay of %o", (parameters, points) => {
    expectNear(
      groupDelayPoints(readJcamp(fileFrom(Buffer.from(jcamp(parameters))))),
      points,
      1e-12,
    );
  });
});

describe("a folder of experiments", () => {
  const fid = (folder: number, changes = {}) => ({
    [`run/${folder}/fid`]: int32(new Array(8).fill(folder)),
    [`run/${folder}/acqus`]: acqus(changes),
  });
  const processed = (folder: number) => ({
    [`run/${folder}/pdata/1/1r`]: int32(counting(8)),
    [`run/${folder}/pdata/1/procs`]: procs(),
  });
  const names = async (files: Files, words: string) =>
    (await startSession({ workingFolder: folderOf(files).folder }))
      .run(`fo ${words}; fs`)
      .rows()
      .map((row: any) => row.Name);

  it("joins FIDs in numeric order on one scale, and says what else differs", () => {
    const { values, said } = opened(
      { ...fid(10, { NC: 3, NS: 8 }), ...fid(2, { NC: 1 }), ...fid(9, { NC: 1, SFO1: 500.004 }) },
      "run",
    );
    expect(values().filter((_, at) => at % 4 === 0)).toEqual([2, 9, 40]);
    expect(said).toContain("differ in their shift scales, by up to 4 ppm");
  });

  it("opens processed experiments one by one, unless the FIDs are asked for", async () => {
    const files = { ...fid(10), ...fid(2), ...fid(9), ...processed(10), ...processed(2) };
    expect(await names(files, "run")).toEqual(["run/2", "run/9/fid", "run/10"]);
    expect(await names(files, "run -raw")).toEqual(["run"]);
    expect(await names(files, "run/*0")).toEqual(["run/10"]);
  });

  it("parts experiments that differ only in their pulse program, also in a broken cycle", () => {
    const kinds = ["zg", "cpmg", "zg", "zg", "cpmg"];
    const files = Object.assign(
      {},
      ...kinds.map((kind, at) => fid(at + 1, { PULPROG: `<${kind}>` })),
    );
    const second = opened(files, "run", { arrayset: 2 });
    expect(second.values().filter((_, at) => at % 4 === 0)).toEqual([2, 5]);
    // Each takes 4 · (8/10000 + 2) s.
    expectNear(second.details.acquisition!.fids[1].startSeconds, 4 * 8.0032, 1e-9);
    expect(() => opened(files, "run", { arrayset: 3 })).toThrow(
      "has no arrayset 3: its experiments make 2 series",
    );
  });

  it("follows links to a data file and to its folder", () => {
    const folder = folderOf({
      ...fid(1, { NUC1: "<19F>" }),
      ...processed(1),
      "run/1/pdata/1/procs": procs({ AXNUC: "<>" }),
    });
    symlinkSync(folder.path("run/1/pdata/1/1r"), folder.path("best"));
    symlinkSync(folder.path("run/1/pdata/1"), folder.path("processed"));
    for (const path of ["best", "processed"])
      expect(loadSpectra(folder.path(path))[0].axes[0].label).toBe("19F");
  });

  it("lets a macro read the parameter files of a data file in its arguments, and nothing else", async () => {
    const data = folderOf({ ...fid(1), ...processed(1), "run/1/pdata/1/notes": "private" });
    const { run, write, failure } = await startSession();
    write("size.js", "fo(args[0]); specInfo().shape");
    for (const path of ["run/1/pdata/1/1r", "run/1/fid"])
      expect(run(`source size.js ${data.path(path)}`)).toHaveLength(1);
    write("notes.js", "fo(args[0].replace(/1r$/, 'notes'))");
    expect(failure(`source notes.js ${data.path("run/1/pdata/1/1r")}`).message).toContain(
      "may not read",
    );
  });
});

describe("Varian data", () => {
  const numbered = (rows: number) => oneTraceEach(counting(rows).map((row) => [row, -row]));

  it("reads int16 FIDs with the scale of each block, and times an arrayed delay", () => {
    const fid = varianFile(
      [{ traces: [[1, 2, 3, 4]] }, { traces: [[1, 2, 3, -4]], scale: 2 }],
      "int16",
    );
    const { values, axes, details } = opened({
      fid,
      procpar: procpar({ array: "d1", d1: [2, 5] }),
    });
    expect([values(), values("imaginary")]).toEqual([
      [1, 3, 4, 12],
      [2, 4, 8, -16],
    ]);
    expect(axes).toMatchObject([
      { label: "d1", domain: "pseudo" },
      { label: "H1", firstPpm: 9, obsMHz: 500 },
    ]);
    expect(details.arrayed).toEqual({ d1: [2, 5] });
    expect(details.acquisition!.fids).toMatchObject([
      { startSeconds: 0, durationSeconds: 12 },
      { startSeconds: 12, durationSeconds: 24 },
    ]);
  });

  it("varies the last parameter fastest, and those in brackets together", () => {
    const parameters = procpar({
      array: "(pw,mode),d2",
      pw: [1, 2],
      mode: ["a", "b"],
      d2: [7, 8, 9],
    });
    expect(opened({ fid: varianFile(numbered(6)), procpar: parameters }).details.arrayed).toEqual({
      pw: [1, 1, 1, 2, 2, 2],
      mode: ["a", "a", "a", "b", "b", "b"],
      d2: [7, 8, 9, 7, 8, 9],
    });
  });

  it.each([
    ["phase,ncyc", [1, 3, 5, 7, 2, 4, 6, 8]],
    ["ncyc,phase", [1, 2, 5, 6, 3, 4, 7, 8]],
  ])("sorts 2D data arrayed as %s into planes", (array, order) => {
    const { shape, values, axes } = opened({
      fid: varianFile(numbered(8)),
      procpar: procpar({ array, ni: 2, phase: [1, 2], ncyc: [0, 4] }),
    });
    expect([shape, values()]).toEqual([[2, 4, 1], order]);
    expect(axes[1]).toMatchObject({ label: "C13", imaginary: "interleaved", obsMHz: 125.75 });
  });

  it("leaves out the blocks that a stopped run did not fill", () => {
    const blocks = numbered(8).map((block, at) => ({ ...block, isEmpty: at >= 5 }));
    const { shape, said } = opened({
      fid: varianFile(blocks),
      procpar: procpar({ array: "phase", ni: 4, phase: [1, 2] }),
    });
    expect(shape).toEqual([4, 1]);
    expect(said).toContain("holds 5 of 8 FIDs");
  });

  it.each([
    [{}, undefined, "C13", 125.75],
    [{ axis: "pp", reffrq1: 500 }, undefined, "H1", 500],
    [{ refsource1: "dfrq2", reffrq1: 50.66 }, undefined, "N15", 50.66],
    [{ reffrq1: 125.74 }, "1H", "H1", 500.002],
    [{}, "P31", "31P", 500.002 * 0.40480742],
  ])("finds the indirect nucleus from %o and the choice %s", (changes, nucleus, label, obsMHz) => {
    const [axis] = opened(
      { fid: varianFile(numbered(2)), procpar: procpar({ ni: 2, ...changes }) },
      ".",
      { nucleus },
    ).axes;
    expect(axis.label).toBe(label);
    expectNear(axis.obsMHz, obsMHz, 1e-9);
  });

  it("reads a phasefile of arrayed spectra, with NaN for one that was never displayed", () => {
    const blocks = [
      { traces: [[1, 2]] },
      { traces: [[0, 0]], isEmpty: true },
      { traces: [[5, 6]] },
    ];
    const files = {
      "datdir/phasefile": varianFile(blocks, "float32", true),
      fid: varianFile(numbered(3)),
      procpar: procpar(),
    };
    const { values, axes, said, format } = opened(files);
    expect([format, values()]).toEqual(["varian-phasefile", [1, 2, NaN, NaN, 5, 6]]);
    expect(axes[1]).toMatchObject({ domain: "frequency", firstPpm: 9 });
    expect(said).toContain("1 block without data");
  });

  it("shows a 2D phasefile alike from its F1 traces and from the F2 traces after them", async () => {
    const f1 = [
      {
        traces: [
          [1, 5],
          [2, 6],
        ],
      },
      {
        traces: [
          [3, 7],
          [4, 8],
        ],
      },
    ];
    const f2 = oneTraceEach([
      [1, 2, 3, 4],
      [5, 6, 7, 8],
    ]);
    const unseen = f1.map((block, at) => ({ ...block, isEmpty: at === 1 }));
    const { run, write, failure } = await startSession();
    write("a/procpar", procpar({ ni: 16, fn: 8, fn1: 4 }));
    for (const phasefile of [
      varianFile(f1, "float32", true),
      varianFile(unseen, "float32", true, f2),
    ]) {
      write("a/phasefile", phasefile);
      expect(run("fo a; ed")).toMatchObject({
        data: Float32Array.from(counting(8)),
        w2: [9, 6.5, 4, 1.5],
      });
    }
    write("a/phasefile", varianFile(unseen, "float32", true));
    expect(failure("fo a").message).toBe(
      "cannot open a/phasefile: some of its blocks hold no data",
    );
  });

  it("turns a FID into NMRPipe's sense of rotation when it is written, and keeps Bruker's delay", async () => {
    const folder = folderOf({
      "v/fid": varianFile(numbered(1)),
      "v/procpar": procpar(),
      "b/fid": int32([1, -1]),
      "b/acqus": acqus({ TD: 2, GRPDLY: 76 }),
    });
    const { run, bytes } = await startSession({ workingFolder: folder.folder });
    run("fo v; specWrite v.fid; fo b; specWrite b.fid");
    expect(["v.fid", "b.fid"].map((name) => bytes(name).readFloatLE(2052))).toEqual([1, -1]);
    expect(run("getParm('b.fid', 'FDDMXVAL')")).toBe(76);
  });
});

it.each([
  [500, "1.1V", packed([1, 2], "float32", "LE"), [1, 2]],
  [501, "0.1V", packed([1, 2, 3, 4], "float32", "LE"), [1, 3]],
  [502, "1.1V", packed([0.1, 0.2], "float64", "LE"), [0.1, 0.2]],
  [503, "1.1V", packed([0, 1, 7, 8], "float32", "LE"), [7, 8]],
])("reads Spinsolve type %i in version %s", (type, version, data, expected) => {
  const header = Buffer.concat([
    Buffer.from(`SORPATAD${version}`),
    int32([type, 2, 1, 1, 1].slice(0, version === "1.1V" ? 5 : 4)),
  ]);
  const par =
    'b1Freq = 80d\nbandwidth = 0,8\nlowestFrequency = -80\nrxChannel = "1H"\nnote = "a=b"\nnrScans = 2\nrepTime = 3';
  const { values, axes, details } = opened({
    "data.1d": Buffer.concat([header, data]),
    "acqu.par": par,
  });
  expect(values()).toEqual(expected);
  expect(axes).toMatchObject([{ label: "1H", domain: "time", swHz: 800, firstPpm: 9 }]);
  expect(details.acquisition!.fids[0].durationSeconds).toBe(6);
});

it.each([
  [15, "", 15],
  [15000, "", 15],
  [300, "", NaN],
  [500, "", NaN],
  [700, "", NaN],
  [500, "totalAcquisitionTime = 1.3", 0.5],
  [500, "totalAcquisitionTime = 503", 500],
  [1200, "totalAcquisitionTime = 1203", 1200],
  [300, 'Options = "Number(1),RepetitionTime(300)"', 300],
  [700, 'Options = "Number(1),RepetitionTime(0.7)"', 0.7],
  [50, "acqTime = 1.64e+001", 0.05],
])("Spinsolve's repTime %d beside '%s' is %d s", (repTime, evidence, seconds) => {
  const { details } = opened({
    "data.1d": Buffer.concat([
      Buffer.from("SORPATAD1.1V"),
      int32([501, 400, 1, 1, 1]),
      Buffer.alloc(3200),
    ]),
    "acqu.par": `b1Freq = 80\nbandwidth = 1\nlowestFrequency = 0\nnrScans = 1\nrepTime = ${repTime}\n${evidence}\n`,
  });
  expect(details.acquisition!.fids[0].durationSeconds).toBe(seconds);
});

describe("tiled files built by hand", () => {
  const [shape, tile] = [
    [3, 2, 5, 7],
    [2, 1, 4, 3],
  ];
  const values = counting(210);

  it("reads big-endian 4D NMRView data with partial tiles", () => {
    const header = Buffer.alloc(2048);
    header.set(packed([874032077, 0, 0, 2048, 0, 24, 4], "int32", "BE"));
    shape.toReversed().forEach((size, axis) => {
      header.set(packed([size, tile[3 - axis]], "int32", "BE"), 1024 + 128 * axis);
      header.set(packed([100, 100 * size, 1, 20], "float32", "BE"), 1048 + 128 * axis);
      header.writeInt32BE(3, 1064 + 128 * axis);
    });
    const spectrum = readSpectrum(
      fileFrom(Buffer.concat([header, packed(tiled(values, shape, tile), "float32", "BE")])),
    );
    expect([...spectrum.read(wholeSlab(shape))]).toEqual(values);
    expect(spectrum.axes.map((axis) => axis.firstPpm)).toEqual([21, 21, 21, 21]);
  });

  it("reads 4D UCSF data, also values that are signalling NaNs with their bytes swapped", () => {
    const odd = values.map((value) => Buffer.from([0x40, value, 0x80, 0x7f]).readFloatBE());
    const header = Buffer.alloc(180 + 4 * 128);
    header.write("UCSF NMR\0\0\x04\x01\0\x02", "latin1");
    shape.forEach((size, axis) => {
      header.set(packed([size, size, tile[axis]], "int32", "BE"), 188 + 128 * axis);
      header.set(packed([100, 400, 10], "float32", "BE"), 200 + 128 * axis);
    });
    const spectrum = readSpectrum(
      fileFrom(Buffer.concat([header, packed(tiled(odd, shape, tile), "float32", "BE")])),
    );
    expect([...spectrum.read(wholeSlab(shape))]).toEqual(odd);
    expect(spectrum.axes.map((axis) => axis.firstPpm)).toEqual([12, 12, 12, 12]);
  });
});
