import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { expectNear, startSession } from "../../support/session.js";

async function withView() {
  const session = await startSession();
  session.run(
    "simulate({table: [{w1: 119, w2: 8.25, Height: 5e5}, {w1: 116, w2: 8.75, Height: -9e5}], noise: 1000})\nzz -w1 {124 114} -w2 {9 8}",
  );
  return session;
}

function expectView(view: any, limits: number[], tolerance = 1e-9) {
  [...view.w1, ...view.w2].forEach((ppm, at) => expectNear(ppm, limits[at], tolerance));
}

describe("2D views", () => {
  it.each([
    ["zi", [122.75, 115.25, 8.875, 8.125]],
    ["zo 100", [129, 109, 9.5, 7.5]],
    ["pl", [124, 114, 9.05, 8.05]],
    ["pr 10", [124, 114, 8.9, 7.9]],
    ["pu", [123.5, 113.5, 9, 8]],
    ["pd(p = 20)", [126, 116, 9, 8]],
    ["pz -w1 120 -w2 8", [121.25, 118.75, 8.05, 7.95]],
    ["pz(2, 0.5, w1 = 120, w2 = 8)", [122, 118, 8.5, 7.5]],
    ["zz -w2 7 8", [124, 114, 8, 7]],
    ["ff", [134, 102.125, 10.5, 6 + 4.5 / 512]],
    ["zi; pl; zp; zp", [124, 114, 9, 8]],
  ])("%s", async (line, limits) => {
    expectView((await withView()).run(`${line}\nviewInfo`), limits);
  });

  it("zc goes to the strongest point of the signs on display", async () => {
    const { run } = await withView();
    expectView(run("zc; viewInfo"), [121, 111, 9.25, 8.25], 0.005);
    expectView(run("zp; ct -signs positive; zc; viewInfo"), [124, 114, 8.75, 7.75], 0.005);
  });

  it("refuses a view that misses the spectrum, and says where the spectrum is", async () => {
    const error = (await withView()).failure("zz -w1 {9 8} -w2 {124 114}");
    expect([error.message, error.hint]).toEqual([
      "w1 9 to 8 ppm lies outside the spectrum",
      "w1 (15N) runs from 134 to 102.125 ppm",
    ]);
  });

  it("forgets earlier views on switching", async () => {
    expect((await withView()).failure("simulate -name other; ss 1; zp").message).toBe(
      "there is no previous view",
    );
  });

  it("spaces contours geometrically or as rNMR does, and stops ctd at 0", async () => {
    const { run } = await withView();
    const { noise } = run("specInfo");
    expect(run("ct -clevel 10 -nlevels 3 -factor 2; ct").levels).toEqual([
      10 * noise,
      20 * noise,
      40 * noise,
    ]);
    expect(run("ct -spacing linear; ctu; ctd 3; ct").levels).toEqual([
      8 * noise,
      16 * noise,
      24 * noise,
    ]);
    expect(run("ctd 100; dr 7; ct")).toMatchObject({ clevel: 0, nlevels: 7 });
    expect(run("ct(conDisp = c(FALSE, TRUE))\nct").signs).toBe("negative");
  });
});

it("the 1D scale follows rNMR's rule", async () => {
  const { run, failure } = await startSession();
  const { max, zeroOffset } = run("simulate -shape 4096; specInfo");
  const expectRoomBelow = (line: string, room: number) =>
    expectNear(run(`${line}; viewInfo`).bottom, zeroOffset - room * (max - zeroOffset), 1e-6);
  expect(run("vp")).toBe(5);
  expectRoomBelow("vp 25", 0.5);
  expectRoomBelow("vpu", 0.6);
  expectRoomBelow("vp 75", 2);
  expectRoomBelow("vpd 50", 1);
  expectNear(run("pu 10; pd 50; viewInfo").top, 0.55 * max, 1e-6);
  expect(run("zf; viewInfo").top).toBe(max);
  expect(failure("zz -w1 {9 8}").message).toBe("simulated is one-dimensional, so it has no w1");
});

describe("planes", () => {
  it("a series decays from plane to plane, and its peaks say which plane they are from", async () => {
    const { run, failure } = await startSession();
    run("simulate({planes: 3, noise: 1, table: [{w1: 118, w2: 8.25, Height: 1e6, Decay: 0.5}]})");
    const peaks = run("pw; nextPlane 2; pw; previousPlane; pw").rows();
    expect(peaks.map((peak: any) => peak.Plane)).toEqual([1, 3, 2]);
    for (const { Height, Plane } of peaks)
      expectNear(Height, 1e6 * Math.exp(-0.5 * (Plane - 1)), 5);
    expect(failure("plane 4").hint).toBe("its planes are 1 to 3");
  });

  it("a 3D peak is found at its own z, in any format and orientation", async () => {
    const { run } = await startSession();
    run(
      "simulate({shape: [24, 32, 64], noise: 1, table: [{z: 179, w1: 118, w2: 8.25, Height: 1e6}]})\nspecWrite a.ucsf; specWrite a.ft3",
    );
    for (const file of ["a.ucsf", "a.ft3"]) {
      const [peak] = run(`fo ${file}; plane -z 179.1; pa`).rows();
      expect(peak.Plane).toBe(7);
      [peak.w3, peak.w1, peak.w2].forEach((ppm, at) => expectNear(ppm, [179, 118, 8.25][at], 1e-4));
      expectNear(run(`fo ${file} -w1 13C; plane -z 118; pa`).rows()[0].w1, 179, 1e-4);
    }
  });
});

describe("peak lists", () => {
  it("finds the simulated peaks within a point", async () => {
    const { run } = await startSession();
    const truth = run("simulate -peaks 15 -seed 2 -noise 1000").rows();
    const picked = run("pa").rows();
    expect(picked).toHaveLength(15);
    for (const peak of truth)
      expect(
        picked.some(
          ({ w1, w2 }: any) => Math.abs(w1 - peak.w1) < 0.125 && Math.abs(w2 - peak.w2) < 0.009,
        ),
      ).toBe(true);
  });

  it("pw adds only new peaks, each with its own Index", async () => {
    const { run } = await startSession();
    const all = run("simulate; pa").length;
    const list = run("pDel; zz -w2 {9 8}; pw; zz -w2 {8.5 7}; pw; zf; pw; pw");
    expect(list.length).toBe(all);
    expect([...list.numbers("Index")]).toEqual(Array.from({ length: all }, (_, row) => row + 1));
    expect(run("zz -w2 {9 8}; pw -append false").length).toBeLessThan(all);
  });

  it("pwAll leaves out other nuclei and says so; paAll picks everything", async () => {
    const { run, heard } = await startSession();
    const files = (table: any) => [...new Set(table.column("File").values)];
    expect(
      files(
        run("simulate -name a; simulate -name line -shape 8192; simulate -name b -seed 2; pwAll"),
      ),
    ).toEqual(["a", "b"]);
    expect(heard.messages).toContain("warning: left out line: other nuclei");
    expect(files(run("paAll"))).toEqual(["a", "line", "b"]);
    expect([...run("pDelAll; fs").numbers("Peaks")]).toEqual([0, 0, 0]);
  });
});

it("undo after any command restores the state before it, redo the one after, and a failure changes nothing", async () => {
  const { run } = await startSession();
  const lines = [
    "zi",
    "pl 400",
    "pu",
    "zf",
    "zp",
    "ctu 3",
    "pw",
    "pDel",
    "nf 1",
    "vpu",
    "co -trace red",
    "fc",
    "ss 1",
    "simulate -name b -shape {32 32} -planes 2",
    "np",
    "fs -reverse",
  ];
  const state = () =>
    run("JSON.stringify([fs(), nf(), vp(), fs().length && [viewInfo(), ct(), co(), peakList()]])");
  const property = fc.property(
    fc.array(fc.constantFrom(...lines), { maxLength: 12 }),
    (sequence) => {
      run("fc -all; simulate -shape {32 64} -peaks 5");
      for (const line of sequence) {
        const before = state();
        try {
          run(line);
        } catch {
          expect(state()).toBe(before);
          continue;
        }
        const after = state();
        expect((run("ud"), state())).toBe(before);
        expect((run("rd"), state())).toBe(after);
      }
    },
  );
  fc.assert(property, { numRuns: 30 });
});
