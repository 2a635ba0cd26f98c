import { rmSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readUcsf, writeUcsf } from "../../../src/formats/ucsf.js";
import { quartilesOf } from "../../../src/math/order-statistics.js";
import { AXES, gaussianSum, PEAKS, withSpectra } from "../../support/rois.js";
import { expectRelativelyNear } from "../../support/session.js";
import { bytesWritten, fileFrom, spectrumOf } from "../../support/spectra.js";

async function twoSpectra() {
  const session = await withSpectra();
  session.add2D("a");
  session.add2D("b", PEAKS.slice(1), { seed: 2 });
  const list = PEAKS.map((peak, at) => ({ ...peak, Assignment: ["big", "small", "negative"][at] }));
  session.call("shiftToROI", list, 5, 0.4, true);
  return session;
}

describe("areas", () => {
  it("are the true sums, of the signs on display", async () => {
    const { run } = await twoSpectra();
    const unit = gaussianSum(60, AXES.w1, 128) * gaussianSum(45, AXES.w2, 256);
    const both = run("rSum -sumType area").row(0);
    expectRelativelyNear(both.big, 1e6 * unit, 3e-3);
    expectRelativelyNear(both.negative, -6e5 * unit, 3e-3);
    expect(run("rSum -sumType absArea").row(0).negative).toBe(-both.negative);
    expect(run("ct -all -signs positive; rSum -sumType area").row(0)).toEqual({
      ...both,
      negative: 0,
    });
  });

  it("come with their level, and with a warning if the spectra differ in it", async () => {
    const { warnings, heard, add2D } = await twoSpectra();
    expect(warnings("rSum -sumType area")).toEqual([]);
    expect(heard.messages).toMatch(
      /2D areas count the points from clevel 10, both signs: magnitudes of at least (99\d|10\d\d)/,
    );
    expect(warnings("ct -clevel 20; rSum -sumType area")).toEqual([
      expect.stringContaining(
        "differ in it: a (clevel 10, both signs) and b (clevel 20, both signs)",
      ),
    ]);
    expect(warnings("rSum -sumType maximum")).toEqual([]);
    add2D("noisy", PEAKS, { noise: 500 });
    expect(warnings("rSum -sumType area -sumFiles a noisy")).toEqual([
      expect.stringMatching(/differ in noise.* in a, .* in noisy/),
    ]);
  });

  it("come with a warning if the spectra differ in their spacing, unless that cancels", async () => {
    const { warnings, add1D } = await withSpectra();
    add1D("coarse", [[3, 1000]]);
    add1D("fine", [[3, 1000]], { shape: 8192 });
    expect(warnings("rn line -w2 {3.1 2.9}; rSum -sumType area")).toEqual([
      "areas are sums of points, and fine has 2 times as many in the same range as coarse",
    ]);
    expect(warnings("rSum -sumType area -normType internal -normList line")).toEqual([]);
  });
});

describe("what cannot be measured", () => {
  it("an ROI outside gives empty cells and one warning", async () => {
    const { run, warnings } = await twoSpectra();
    run("rn far -w1 {122 118} -w2 {3 2}");
    expect(warnings("rSum -sumType area -normType internal -normList small")).toEqual([
      'ROI "far": outside a and b; left empty',
    ]);
    expect(run("roiSummary.column('far')")).toEqual([null, null]);
  });

  it("so does one that is narrower than two points", async () => {
    const { warnings } = await twoSpectra();
    expect(warnings("rn thin -w1 {122 118} -w2 {8.0040 8.0039}; rSum")).toEqual([
      'ROI "thin": fewer than two points across in a and b; left empty',
    ]);
  });

  it("a zero or missing divisor is named", async () => {
    const { run, warnings } = await twoSpectra();
    expect(warnings("rSum -sumType area -normType internal -normList big")).toEqual([
      'cannot normalise b: the standard "big" is zero; left empty',
    ]);
    expect(run("roiSummary").row(1)).toEqual({ File: "b", big: null, small: null, negative: null });
    expect(warnings("rSum -sumType area -normType crossSpec -normList b")).toEqual([
      'cannot normalise ROI "big": the value in b is zero; left empty',
    ]);
    run("rn far -w1 {122 118} -w2 {3 2}");
    expect(warnings("rSum -normType internal -normList far small")[1]).toBe(
      'cannot normalise a and b: the standard "far" and "small" is missing; left empty',
    );
  });

  it("a negative divisor that reverses signs is named", async () => {
    const { add1D, run, warnings } = await withSpectra();
    add1D("inverted", [
      [3, 1e5],
      [5, -4e5],
    ]);
    run("rn up -w2 {3.1 2.9}; rn down -w2 {5.1 4.9}");
    expect(warnings("rSum -sumType area -normType sum")).toEqual([
      "the sum of the spectrum is negative in inverted, so positive values became negative; check the phase and the baseline",
    ]);
    const byDown = "rSum -sumType area -normType internal -normList down";
    expect(warnings(byDown)[0]).toContain('the standard "down" is negative in inverted');
    expect(warnings(`${byDown} -sumRois down`)).toEqual([]);
  });

  it("a mix of 1D and 2D is named", async () => {
    const { add1D, warnings, failure } = await twoSpectra();
    add1D("flat", [[9, 100]]);
    expect(warnings("rSum -sumRois big")).toEqual([
      "flat is 1D, but a and b are 2D; their values cannot be compared",
      "only the w2 limits count for a 2D ROI (big) on a 1D spectrum (flat)",
    ]);
    for (const line of [
      "rSum -normType crossSpec -normList a",
      "sr -spectra * -w2From 9 -w2 8",
      "pReg -spectra * -w2 {9 8}",
    ])
      expect(failure(line).message).toContain("flat is 1D, but a and b are 2D");
    expect(failure("ol a").message).toBe("cannot overlay 2D data (a) on flat, which is 1D");
  });

  it.each(["ucsf", "ft2"])(
    "a %s file that has vanished is named, and the last summary stays",
    async (extension) => {
      const { run, path, failure } = await twoSpectra();
      const before = run(`specWrite gone.${extension}; fo gone.${extension}; rSum`).rows();
      rmSync(path(`gone.${extension}`));
      expect(failure("rSum").message).toContain(`cannot read gone.${extension}: no such file`);
      expect(run("roiSummary").rows()).toEqual(before);
      expect(run(`fc gone.${extension}; rSum`).length).toBe(2);
    },
  );

  it("a point that is no number empties its cell only", async () => {
    const { run, write, warnings } = await withSpectra();
    write("gap.ucsf", bytesWritten(writeUcsf, spectrumOf([8], [1, 2, NaN, 4, 5, 6, 7, 9])));
    run("fo gap.ucsf; rn left -w2 {8 5}; rn right -w2 {4 1}");
    for (const [sumType, right] of Object.entries({ maximum: 9, minimum: 5, area: 27, w2: 1 })) {
      expect(warnings(`rSum -sumType ${sumType}`)).toEqual([
        'ROI "left": points that are not numbers in gap.ucsf; left empty',
      ]);
      expect(run("roiSummary").row(0)).toEqual({ File: "gap.ucsf", left: null, right });
    }
  });

  it.each([
    ["rSum -normType internal", "normType internal needs a normList"],
    ["rSum -normList big", "normType none takes no normList"],
    [
      "rSum -sumRois small -normType internal -normList big",
      '"big" is in normList but not in the summary',
    ],
    ["rsf a; rSum -normType crossSpec -normList b", '"b" is in normList but not in the summary'],
    ["rSum -sumType custom", "rSum: sumType custom needs a function"],
    [
      "rSum({sumType: () => {}})",
      expect.stringMatching(/^the function gave nothing for ROI "\w+" in a$/),
    ],
  ])("%s is refused", async (line, message) => {
    expect((await twoSpectra()).failure(line).message).toEqual(message);
  });
});

describe("a user's function", () => {
  it("gets what ed gives for the ROI, and the spectrum's parameters", async () => {
    const { run } = await twoSpectra();
    const { w1_downfield, w1_upfield, w2_downfield, w2_upfield } = run("roiTable").row(0);
    const [seen, graphics] = run(
      "let seen\nrSum({sumFiles: 'b', sumRois: 'big', sumType: (...given) => (seen = given, 1)})\nseen",
    );
    expect(seen).toMatchObject(
      run(`zz {${w1_downfield} ${w1_upfield}} {${w2_downfield} ${w2_upfield}}; ed`),
    );
    expect([seen.name, seen["file.par"].user_title, graphics.clevel]).toEqual(["big", "b", 10]);
  });

  it("is normalised like the others, and may call the picking utilities", async () => {
    const { run } = await twoSpectra();
    const norm = "normType = 'internal', normList = 'small'";
    run("ct -spectra a -clevel 500");
    expect(run(`rSum(sumType = "custom", fun = (x) => peakVolume(x), ${norm})`).rows()).toEqual(
      run(`rSum(sumType = "area", ${norm})`)
        .rows()
        .map((row: any) => ({ ...row, negative: expect.closeTo(row.negative, 12) })),
    );
  });

  it("may be a Tcl proc", async () => {
    const { run } = await twoSpectra();
    run("proc highest {roi graphics} { array set r $roi; lindex [lsort -real $r(data)] end }");
    const [ours, wanted] = [run("rSum -fun highest").row(0), run("rSum").row(0)];
    for (const name of ["big", "small"]) expectRelativelyNear(ours[name], wanted[name], 1e-7);
  });
});

it("a series gives a row for each plane, which crossSpec can name", async () => {
  const { call, run } = await withSpectra();
  call("simulate", {
    name: "s",
    shape: 2048,
    planes: 4,
    noise: 0,
    table: [{ w2: 3, Height: 8, Decay: Math.LN2 }],
  });
  const rows = run(
    "rn line -w2 {3.2 2.8}; rSum -sumType area -normType crossSpec -normList s:2",
  ).rows();
  expect(rows).toEqual(
    [2, 1, 0.5, 0.25].map((line, at) => ({
      File: "s",
      Plane: at + 1,
      line: expect.closeTo(line, 6),
    })),
  );
  expect([...run("rSum -planes 4 1").numbers("Plane")]).toEqual([4, 1]);
});

it("every way of reading gives the points that ed gives", async () => {
  const { run, call, add2D } = await withSpectra();
  add2D("made", PEAKS, { shape: [150, 300] });
  run("specWrite a.ucsf; specWrite a.ft2; fo a.ucsf a.ft2; ct -all -clevel 0");
  const limits = (low: number, width: number) =>
    fc
      .tuple(fc.integer({ min: 0, max: 90 }), fc.integer({ min: 3, max: 99 }))
      .map(([from, size]) => [
        low + (width * (from + size + 0.31)) / 100,
        low + (width * (from + 0.31)) / 100,
      ]);
  fc.assert(
    fc.property(
      fc.array(fc.tuple(limits(102.3, 31), limits(6.03, 4.4)), { minLength: 1, maxLength: 12 }),
      (boxes) => {
        call(
          "setRois",
          boxes.map(([w1, w2], at) => ({
            Name: `r${at}`,
            w1_downfield: w1[0],
            w1_upfield: w1[1],
            w2_downfield: w2[0],
            w2_upfield: w2[1],
          })),
        );
        for (const row of run("rSum -sumType absArea").rows()) {
          call("ss", row.File);
          boxes.forEach(([w1, w2], at) => {
            call("zz", { w1, w2 });
            const sum = call("ed").data.reduce(
              (total: number, value: number) => total + Math.abs(value),
              0,
            );
            expectRelativelyNear(row[`r${at}`], sum, 1e-12);
          });
        }
      },
    ),
    { numRuns: 6 },
  );
});

it("readMany gives what read gives, for any tiling", () => {
  const span = (size: number) =>
    fc
      .nat(size - 1)
      .chain((start) =>
        fc.integer({ min: 1, max: size - start }).map((count) => ({ start, count })),
      );
  const tile = fc.integer({ min: 1, max: 12 });
  const values = Array.from({ length: 99 }, (_, at) => at + 0.5);
  fc.assert(
    fc.property(
      fc.tuple(tile, tile),
      fc.array(fc.tuple(span(9), span(11))),
      (ucsfTileShape, regions) => {
        const plain = spectrumOf([9, 11], values);
        const target = new Float32Array(99 * regions.length);
        readUcsf(fileFrom(bytesWritten(writeUcsf, { ...plain, details: { ucsfTileShape } })))
          .readMany!(target, regions);
        const wanted = regions.flatMap((region) => [...plain.read(region)]);
        expect([...target.subarray(0, wanted.length)]).toEqual(wanted);
      },
    ),
  );
});

it("quartiles by radix selection are those of the sorted values", () => {
  const median = (sorted: number[]) =>
    (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  const check = (sample: Float32Array) => {
    const sorted = [...sample.filter(Number.isFinite).sort()];
    const half = Math.ceil(sorted.length / 2);
    expect(quartilesOf(sample)).toEqual(
      half === 0
        ? undefined
        : {
            lower: median(sorted.slice(0, half)),
            median: median(sorted),
            upper: median(sorted.slice(-half)),
          },
    );
  };
  fc.assert(fc.property(fc.float32Array({ maxLength: 40 }), check));
  fc.assert(fc.property(fc.float32Array({ min: 1, max: 1.25, maxLength: 40 }), check));
  check(Float32Array.from({ length: 70_001 }, (_, at) => Math.tan(at)));
});
