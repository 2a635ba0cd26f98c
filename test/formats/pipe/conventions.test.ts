import { readFileSync } from "node:fs";
import { maxIndex } from "d3-array";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { inPipeConvention } from "../../../src/formats/pipe/quadrature.js";
import { gather, shapeOf, wholeSlab } from "../../../src/math/slab.js";
import type { Spectrum } from "../../../src/spectrum/spectrum.js";
import { dataPath, describeWithData } from "../../support/environment.js";
import { expectNear, startSession } from "../../support/session.js";
import { spectrumOf } from "../../support/spectra.js";
import {
  acqus,
  jcamp,
  oneTraceEach,
  packed,
  procpar,
  varianFile,
} from "../../support/vendor-files.js";

const floats = (bytes: Buffer) => new Float32Array(new Uint8Array(bytes).buffer);
const [F1_SIGN, F1_MODE, F2_APOD, F2_TDSIZE, F2_ZF] = [475, 256, 95, 386, 108];

/** Two FIDs of two complex points. */
const ROWS = [
  [1, 2, 3, 4],
  [10, 20, 30, 40],
];

async function withSer(FnMODE: number) {
  const started = await startSession();
  started.write("b/ser", packed([...ROWS, ...ROWS].flat(), "int32", "LE"));
  started.write("b/acqus", acqus({ TD: 4, PARMODE: 1 }));
  const indirect = { TD: 4, FnMODE, BF1: 125, SFO1: 125.01, SW: 100, NUC1: "<13C>" };
  started.write("b/acqu2s", jcamp(indirect));
  started.write("b/pdata/1/proc2s", jcamp({ FT_mod: 6, SF: 125 }));
  started.run("fo b/ser");
  return { ...started, words: (name: string) => floats(started.bytes(name)) };
}

describe("a ser in NMRPipe's format", () => {
  const unchanged = [1, 3, 2, 4, 10, 30, 20, 40];

  it.each([
    ["QF", 1, 0, 0, unchanged],
    ["QSEQ", 2, 1, 1, unchanged],
    ["TPPI", 3, 1, 0, unchanged],
    ["States", 4, 2, 0, unchanged],
    ["States-TPPI", 5, 2, 2, unchanged],
    // A − B and j·(A + B)
    ["echo-antiecho", 6, 2, 0, [-9, -27, -18, -36, -22, -44, 11, 33]],
  ])(
    "%s has a header that describes its rows, also after a step",
    async (_, FnMODE, mode, sign, rows) => {
      const { run, words } = await withSer(FnMODE);
      run("specWrite a.fid; emhz 0; specWrite b.fid; fo a.fid; emhz 0; specWrite c.fid");
      for (const file of ["a.fid", "b.fid", "c.fid"].map(words)) {
        expect([file[F1_MODE], file[F1_SIGN]]).toEqual([mode, sign]);
        expect([...file.slice(512)]).toEqual([...rows, ...rows]);
      }
    },
  );

  it("is refused once echo and antiecho have lost their imaginary parts", async () => {
    const { failure } = await withSer(6);
    expect(failure("ft; real; specWrite a.ft1").message).toContain("echo and antiecho");
  });

  it("does not count zero filling as acquired", async () => {
    const { run, words } = await withSer(4);
    run("zeroFill 2; specWrite a.fid; ft; specWrite a.ft1; fo a.fid; zeroFill; specWrite b.fid");
    const sizes = (name: string) => [F2_APOD, F2_TDSIZE, F2_ZF].map((word) => words(name)[word]);
    expect(["a.fid", "a.ft1", "b.fid"].map(sizes)).toEqual([
      [2, 2, -8],
      [2, 2, -8],
      [2, 2, -16],
    ]);
  });

  it.each([
    ["", [1, 3, -2, -4, -10, -30, 20, 40]],
    // Conjugated, then A − B and −j·(A + B).
    ["1 0 -1 0 0 -1 0 -1", [-9, -27, 18, 36, -22, -44, -11, -33]],
  ])("Varian's rows with f1coef '%s' are those of var2pipe", async (f1coef, rows) => {
    const { run, write, bytes } = await startSession();
    write("v/fid", varianFile(oneTraceEach([...ROWS, ...ROWS])));
    write("v/procpar", procpar({ ni: 2, array: "phase", phase: [1, 2], f1coef }));
    run("fo v; specWrite a.fid");
    expect([...floats(bytes("a.fid")).slice(512)]).toEqual([...rows, ...rows]);
  });

  it("any box of combined rows is that part of the whole", () => {
    const shape = [4, 6, 3];
    const plain = spectrumOf(
      shape,
      Array.from({ length: 72 }, (_, at) => at ** 2),
    );
    const mixing = { mode: "states", pairWeights: [1, 0, -1, 0, 0, 1, 0, 1] } as const;
    const spectrum: Spectrum = {
      format: "test",
      axes: plain.axes.map((axis, at) => ({
        ...axis,
        imaginary: at < 2 ? "interleaved" : "paired",
      })),
      details: { quadrature: [mixing, mixing] },
      read: (slab, part) =>
        plain.read(slab).map((value) => (part === "real" ? value : 7 - 2 * value)),
    };
    const read = inPipeConvention(spectrum);
    const spans = shape.map((size) =>
      fc
        .tuple(fc.nat(size - 1), fc.nat(size - 1))
        .map(([a, b]) => ({ start: Math.min(a, b), count: Math.abs(a - b) + 1 })),
    );
    fc.assert(
      fc.property(fc.tuple(...spans), fc.constantFrom("real", "imaginary"), (slab, part) => {
        const corner = 18 * slab[0].start + 3 * slab[1].start + slab[2].start;
        const whole = read(wholeSlab(shape), part).subarray(corner);
        expect(read(slab, part)).toEqual(gather(whole, shapeOf(slab), [18, 3, 1]));
      }),
      { seed: 1 },
    );
  });
});

it.each([125, 126])("a FID of %d points keeps its carrier, written and read", async (points) => {
  const { run, write, bytes } = await startSession();
  const onCarrier = Array.from({ length: 2 * points }, (_, at) => 1 - (at % 2));
  write("b/fid", packed(onCarrier, "int32", "LE"));
  write("b/acqus", acqus({ TD: 2 * points }));
  run("fo b; specWrite a.fid; fo a.fid; specWrite b.fid");
  const header = floats(bytes("a.fid"));
  const [carrierPpm, centre, originHz] = [66, 79, 101].map((word) => header[word]);
  expect(centre).toBe(Math.floor(points / 2) + 1);
  expectNear(carrierPpm, 4, 1e-6);
  expectNear(originHz, 2000 - (5000 * (points - centre)) / points, 1e-3);
  expect(bytes("b.fid")).toEqual(bytes("a.fid"));
  const { data, w2 } = run("ft -size 1024; real; ed");
  expectNear(w2[maxIndex(data as Float32Array)], 4, 1e-5);
  run("readROI -in b.fid -x X 1 51 -out c.fid");
  expectNear(floats(bytes("c.fid"))[66], 4, 1e-6);
});

it("a real FID is not taken for a spectrum", async () => {
  const { run, write } = await startSession();
  write("b/fid", packed([1, 2, 3, 4, 5, 6, 7, 8], "int32", "LE"));
  write("b/acqus", acqus({ AQ_mod: 0 }));
  expect(run("fo b; specWrite a.fid; specInfo a.fid").axes[0].domain).toBe("time");
});

describeWithData("recorded files", () => {
  it("a States-TPPI ser is written as bruk2pipe wrote it", async () => {
    const { call, run, bytes } = await startSession();
    call("fo", dataPath("multidimensional/sofast-states-tppi/ser"));
    run("specWrite a.fid");
    const theirs = readFileSync(dataPath("multidimensional/sofast-states-tppi/test.fid"));
    const words = [F1_SIGN, F1_MODE, F2_APOD, F2_TDSIZE, F2_ZF, 428, 387, 79, 80, 55, 56];
    const [own, recorded] = [bytes("a.fid"), theirs].map(floats);
    expect(words.map((word) => own[word])).toEqual(words.map((word) => recorded[word]));
    expect(bytes("a.fid").subarray(2048).equals(theirs.subarray(2048))).toBe(true);
  });

  it("bruk2pipe's FID of an odd length has its carrier at CAR", async () => {
    const { call, run } = await startSession();
    call("fo", dataPath("multidimensional/fluorine-dmx/test.fid"));
    expectNear(run("ft -size 1024; ed").w2[512], -130, 1e-5);
  });

  it("a projection without transform flags is a spectrum", async () => {
    const { call, run, heard } = await startSession();
    call("fo", dataPath("../faults/projection.dat"));
    expect(heard.messages).toContain("is read as a spectrum");
    const [peak] = run("pa").rows();
    expectNear(peak.w1, 120, 0.05);
    expectNear(peak.w2, 8.5, 0.01);
  });

  it("a Prospa FID without lowestFrequency has its carrier at 0 ppm", async () => {
    const { call, run, heard } = await startSession();
    call("fo", dataPath("../faults/prospa"));
    expect(heard.messages).toContain("the carrier is at 0 ppm");
    const [axis] = run("specInfo").axes;
    expect(axis).toMatchObject({ obsMHz: 20.05, swHz: 10000, size: 256 });
    expectNear(axis.firstPpm, 5000 / 20.05, 1e-9);
  });
});
