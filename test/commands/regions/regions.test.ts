import { existsSync, readdirSync } from "node:fs";
import { beforeEach, describe, expect, it } from "vitest";
import { ignoreProgress } from "../../../src/base/progress.js";
import { writePipe } from "../../../src/formats/pipe/write.js";
import { pointToPpm, ppmPerPoint, type Axis } from "../../../src/spectrum/axis.js";
import { heldSpectrum } from "../../../src/spectrum/held.js";
import { simulatedSpectrum } from "../../../src/spectrum/simulate.js";
import { readWhole } from "../../../src/spectrum/spectrum.js";
import { expectNear, expectRelativelyNear, startSession } from "../../support/session.js";
import { bytesWritten, loadSpectra, plainAxis } from "../../support/spectra.js";

const axis = (
  label: string,
  size: number,
  obsMHz: number,
  firstPpm: number,
  widthPpm: number,
): Axis => ({
  ...plainAxis(size, label),
  obsMHz,
  firstPpm,
  swHz: widthPpm * obsMHz,
});
const [HN, N] = [axis("HN", 200, 600, 10, 4), axis("N", 60, 60, 136, 30)];
const [CO, CACB] = [axis("CO", 40, 150, 182, 12), axis("CACB", 64, 150, 75, 64)];
/** Gaussians three points wide. Their sum along an axis is their height times this. */
const AREA = 3 * Math.sqrt(Math.PI / (4 * Math.LN2));

/** One of them, this many points from its centre. */
const bell = (points: number) => Math.exp(-4 * Math.LN2 * (points / 3) ** 2);

/** Over a product of Gaussians, the fitted paraboloid is made of each axis's three-point parabola. */
function paraboloidWidths(place: number[]) {
  const parabolas = place.map((point) => {
    const [below, top, above] = [-1, 0, 1].map((step) => bell(Math.round(point) + step - point));
    const [a, b] = [below - 2 * top + above, above - below].map(
      (twice) => (1.5 * twice) / (below + top + above),
    );
    return { a, rise: (-b * b) / (4 * a) };
  });
  const c = parabolas.reduce((sum, { a }) => sum - (2 * a) / 3, 1);
  const height = parabolas.reduce((sum, { rise }) => sum + rise, c);
  return parabolas.map(({ a, rise }) => 2 * Math.sqrt((height / 2 - c - rise) / a));
}

function cube(axes: Axis[], peaks: [number[], number][], noise = 0) {
  const widthHz = axes.map((along) => (3 * along.swHz) / along.size);
  const simulated = peaks.map(([ppm, height]) => ({ ppm, height, widthHz, decayPerPlane: 0 }));
  return bytesWritten(writePipe, simulatedSpectrum({ axes, peaks: simulated, noise, seed: 1 }));
}

/** The shifts and the value at the extreme of the current region. */
function extreme({ run }: any, sign = 1) {
  const { data, shape, ppm } = run("getROI");
  const at = data.indexOf(data.reduce((a: number, b: number) => (sign * b > sign * a ? b : a)));
  const index = shape.length === 1 ? [at] : [Math.floor(at / shape[1]), at % shape[1]];
  return { shape, value: data[at], ppm: index.map((point, place) => ppm[place][point]) };
}

/** Values 1, 2, 3… with point i at `size − i` ppm. */
async function sessionWith(shape: number[], changes: Partial<Axis>[] = []) {
  const session = await startSession();
  const axes = shape.map((size, place) => ({
    ...plainAxis(size, "PQRS"[place]),
    ...changes[place],
  }));
  const real = Float32Array.from({ length: shape.reduce((a, b) => a * b) }, (_, at) => at + 1);
  session.write("in.ft", bytesWritten(writePipe, heldSpectrum({ axes, real })));
  return {
    ...session,
    cut: (words: string) => [...session.run(`readROI -in in.ft ${words}; getROI`).data],
  };
}

describe("the examples of the readROI manual", () => {
  let session: Awaited<ReturnType<typeof startSession>>;
  beforeEach(async () => {
    session = await startSession();
    session.write(
      "hnco.ft3",
      cube(
        [CO, N, HN],
        [
          [[176, 120, 8.2], 1000],
          [[179, 125, 7.5], 400],
        ],
      ),
    );
    session.write(
      "cbcanh.ft3",
      cube(
        [N, CACB, HN],
        [
          [[132.016, 55, 8.724], 1000],
          [[132.016, 30, 8.724], -600],
          [[118, 40, 8.724], 5000],
        ],
      ),
    );
    for (const name of ["hnco", "cbcanh"])
      session.run(`fo ${name}.ft3; specWrite ${name}/ft/test%03d.ft3; fc`);
  });

  it("an HN projection", () => {
    session.run(
      "readROI -in hnco/ft/test%03d.ft3 -out h.dat -ndim 1 -x HN -y N -z CO; fo h.dat; readROI -in h.dat",
    );
    const { shape, value, ppm } = extreme(session);
    expect(shape).toEqual([200]);
    expectNear(ppm[0], 8.2, 1e-5);
    expectRelativelyNear(value, 1000 * AREA ** 2, 1e-6);
  });

  it("an HN/N projection", () => {
    session.run("readROI -in hnco/ft/test%03d.ft3 -out hn.dat -x HN -y N -z CO; fo hn.dat");
    const peaks = session
      .run("ct -clevel 100; pa")
      .rows()
      .sort((a: any, b: any) => b.Height - a.Height);
    expect(peaks).toHaveLength(2);
    [
      [120, 8.2, 1000],
      [125, 7.5, 400],
    ].forEach(([w1, w2, height], at) => {
      expectNear(peaks[at].w1, w1, 1e-4);
      expectNear(peaks[at].w2, w2, 1e-4);
      expectRelativelyNear(peaks[at].Height, height * AREA, 1e-6);
    });
  });

  /** The peak lies 0.2 points from one of HN, and 0.032 from one of N. */
  const interpolated = (off: number) => (1 - off) * bell(off) + off * bell(1 - off);
  const summed = (off: number) => bell(off - 1) + bell(off) + bell(off + 1);

  it.each([
    [
      "-out strip1.dat -ov -center X -dx HN 8.724ppm 0.12ppm -y CACB 0% 100% -dz N 132.016ppm 1",
      13,
      8.724,
      interpolated(0.2) * summed(0.032),
    ],
    [
      "-out strip2.dat -ov -center X -dz HN 8.724ppm 1 -y CACB 0% 100% -dx N 132.016ppm 1.6ppm",
      7,
      132.016,
      interpolated(0.032) * summed(0.2),
    ],
  ])("a strip: %s", (words, width, centre, share) => {
    session.run(`readROI -in cbcanh/ft/test%03d.ft3 ${words}; readROI -in ${words.split(" ")[1]}`);
    for (const [carbon, height] of [
      [55, 1000],
      [30, -600],
    ]) {
      const { shape, value, ppm } = extreme(session, Math.sign(height));
      expect(shape).toEqual([64, width]);
      expectNear(ppm[0], carbon, 1e-4);
      expectNear(ppm[1], centre, 1e-4);
      expectRelativelyNear(value, height * share, 1e-5);
    }
    expectNear(session.run("getROI").ppm[1][(width - 1) / 2], centre, 1e-4);
  });
});

describe("readROI", () => {
  it.each([
    "-x P 3 5 -points",
    "-x p 5pts 3pts",
    "-x X_AXIS 003 005",
    "-x w2 9ppm 7PPM",
    "-x P 4500Hz 3500hz",
    "-x P 20% 40%",
    "-x {P 9.4 ppm 6.6 ppm}",
    "-dx P 4 1",
    "-dx P 8ppm 500hz",
    "-dx P 30% 10%",
    "-dx P 4pts 1ppm -center X",
  ])("%s", async (words) => expect((await sessionWith([11])).cut(words)).toEqual([3, 4, 5]));

  it.each([
    ["-dx P 4.25 1 -center X", [3.25, 4.25, 5.25]],
    ["-x P 2.25 4.75 -left x", [2.25, 3.25, 4.25, 5.25]],
    ["-x P 2.25 4.75 -right X_AXIS", [1.75, 2.75, 3.75, 4.75]],
    ["-x P 2.25 3.75 -edge X", [2.25, 3, 3.75]],
  ])("aligns %s, and its header says so", async (words, points) => {
    const { cut, run } = await sessionWith([11]);
    expect(cut(`${words} -points -out out.ft1`)).toEqual(points);
    points.forEach((point, at) =>
      expectNear(run(`pnt2spec out.ft1 CUR_XDIM ${at + 1} ppm`), 12 - point, 1e-6),
    );
  });

  it.each([
    [0, 1],
    [180, -1],
    [-180, -1],
    [360, 1],
    [12, 1],
  ])("unfolds an axis phased by %i° with the sign %i", async (firstOrderDegrees, sign) => {
    const { cut, run } = await sessionWith([3], [{ firstOrderDegrees }]);
    expect(cut("-x P 0 7")).toEqual([3 * sign, 1, 2, 3, sign, 2 * sign, 3 * sign, 1]);
    expect(run("getROI").ppm[0].map(Math.round)).toEqual(
      [4, 3, 2, 1, 0, -1, -2, -3].map((ppm) => expect.closeTo(ppm)),
    );
    expect(cut("-x P 3 4 -alternate X")).toEqual([3, -1]);
  });

  it("warns of unfolding an axis that is itself cut out", async () => {
    const { run, heard } = await sessionWith([40]);
    run("readROI -in in.ft -x X_AXIS 5 30 -out part.ft1; readROI -in part.ft1 -x P 1 28");
    expect(heard.messages).toBe("");
    run("readROI -in part.ft1 -x P 1 40");
    expect(heard.messages).toContain("the 14 points past its edge repeat its other end");
  });

  it("reorders 4D data, sums what is named and averages the rest", async () => {
    const { cut, run } = await sessionWith([2, 2, 2, 3]);
    expect(cut("-x P -y S -dz Q 2 -da R 1")).toEqual([7, 19, 8, 20, 9, 21]);
    expect(run("specInfo").axes).toMatchObject([
      { label: "S", role: "w1" },
      { label: "P", role: "w2" },
    ]);
    expect(cut("-ndim 1 -x S -y R")).toEqual([23, 25, 27]);
    expect(cut("-ndim 1 -sum")).toEqual([92, 100, 108]);
    expect(cut("-ndim 1 -x S -y R -mean")).toEqual([11.5, 12.5, 13.5]);
    expect(cut("-ndim 4 -x P -y Q -z R -a S").slice(0, 5)).toEqual([1, 13, 7, 19, 4]);
  });

  it("keeps regions by number or name with their keys, from both languages, and can be undone", async () => {
    const { run, call } = await sessionWith([2, 3]);
    run(
      "readROI -in in.ft -roi 2 -key ASS G14 OFF -1.5; set name row; readROI -in roi2 -roi $name -ndim 1 -dy P 2 -key None",
    );
    call("readROI", {
      in: "in.ft",
      x: ["Q", 2, 3],
      dy: "P 1",
      ndim: 1,
      key: { note: "two words" },
    });
    expect(
      run("fs")
        .rows()
        .map((row: any) => row.Name),
    ).toEqual(["roi2", "row"]);
    expect(run("getROI(2).key")).toEqual({ ASS: "G14", OFF: "-1.5" });
    expect(run("getROI()")).toMatchObject({
      name: "row",
      data: Float32Array.of(2, 3),
      key: { note: "two words" },
    });
    expect(Number(run("ud; getROI -array v; lindex $v(data) 2"))).toBe(6);
  });

  it("cuts from an open spectrum as it is referenced, but from the file that a path names", async () => {
    const { run, write, bytes } = await sessionWith([4]);
    write("other/in.ft", Buffer.concat([bytes("in.ft").subarray(0, -4), Buffer.alloc(4)]));
    expect([...run("fo other/in.ft; readROI -in in.ft; getROI").data]).toEqual([1, 2, 3, 4]);
    run("fc -all; fo in.ft; sr -w2From 4 -w2 14; readROI -in in.ft -out moved.ft1");
    expect(run("pnt2spec moved.ft1 1 1")).toBe("14.0");
    expect(run("getParm moved.ft1 NDCAR") - run("fc -all; getParm in.ft NDCAR")).toBe(10);
  });

  it("reads a large region from its source as needed, with the same values", async () => {
    const { run, path } = await startSession();
    run(
      "simulate -shape {1100 1000}; specWrite big.ft2; fc; readROI -in big.ft2 -x 15N -y 1H -out turned.ft2",
    );
    const [big, turned] = ["big.ft2", "turned.ft2"].map((name) =>
      readWhole(loadSpectra(path(name))[0], ignoreProgress),
    );
    expect(
      big.every((value, at) => value === turned[(at % 1000) * 1100 + Math.floor(at / 1000)]),
    ).toBe(true);
    expect(run("specInfo").shape).toEqual([1000, 1100]);
  });

  it.each([
    ["-x HN", 'in.ft has no axis called "HN"'],
    ["-x Q -y X_AXIS", "axis Q of in.ft is named twice"],
    ["-x Q 1", "x must be an axis, alone or with two limits"],
    ["-x Q 1 2 -dx Q 1", "give -x or -dx, not both"],
    ["-x Q 1 2cm", '"2cm" is not a place or a width on an axis'],
    ["-dx Q 1 -2", "the width on axis Q is negative"],
    ["-x Q 1 1e12", "lie too far outside axis Q, which has 3"],
    ["-ndim 3", "in.ft has 2 axes, too few for a 3D region"],
    ["-z Q", "no axis of in.ft is left for Y of a 2D region"],
    ["-center X -left X", "is in both -center and -left"],
    ["-dy P 3", "point 3 lies outside axis P, which has 2 and cannot be unfolded"],
    ["-dy P 3ppm", "axis P only counts planes, so it has no ppm scale"],
    ["-out in.ft", "in.ft exists already"],
    ["-out no/such.ft2", "its folder does not exist"],
    ["-out -", "binary data cannot go to standard output here"],
  ])("refuses %s and changes nothing", async (words, message) => {
    const { run, failure, folder } = await sessionWith([2, 3], [{ domain: "pseudo", obsMHz: 1 }]);
    expect(failure(`readROI -in in.ft ${words}`).message).toContain(message);
    expect([run("fs").length, readdirSync(folder)]).toEqual([0, ["in.ft"]]);
  });
});

describe("writeROI", () => {
  it("writes planes to a template, all or none", async () => {
    const { run, failure, write, path, read } = await sessionWith([2, 3, 2, 2]);
    write("ft/2_003.ft4", "mine");
    expect(failure("readROI -in in.ft -ndim 4; writeROI -out ft/%d_%03d.ft4").message).toBe(
      "ft/2_003.ft4 exists already",
    );
    expect([readdirSync(path("ft")), read("ft/2_003.ft4")]).toEqual([["2_003.ft4"], "mine"]);
    for (const template of ["ft/%d_%03d.ft4", "one/%02d.ft4"]) {
      const { data, shape } = run(
        `writeROI -out ${template} -ov; readROI -in ${template} -ndim 4; getROI`,
      );
      expect([shape, [...data]]).toEqual([
        [2, 3, 2, 2],
        Array.from({ length: 24 }, (_, at) => at + 1),
      ]);
    }
  });

  it("appends strips along their shorter axis, on a new scale with -step", async () => {
    const { run, failure, path } = await sessionWith([4, 6]);
    const append = (words: string) => {
      run("writeROI -out s.dat -init");
      for (const centre of [2, 5])
        run(
          `readROI -in in.ft ${words.replace("AT", String(centre))}; writeROI -out s.dat -append -offset 10 -step 3`,
        );
      return run("readROI -in s.dat; getROI");
    };
    const beside = append("-dx Q AT 1");
    expect([beside.shape, [...beside.data]]).toEqual([
      [4, 6],
      Array.from({ length: 24 }, (_, at) => at + 1),
    ]);
    expect(beside.ppm).toEqual([
      [4, 3, 2, 1],
      [11, 10, 9, 8, 7, 6],
    ]);
    expect([...append("-x P -dy Q AT").data]).toEqual([2, 8, 14, 20, 5, 11, 17, 23]);
    expect(
      failure("readROI -in in.ft -x P 2 4 -dy Q 1; writeROI -out s.dat -append").message,
    ).toContain("its strips run along P with 4 points");
    expect(run("writeROI -out s.dat -init -append; specInfo s.dat").shape).toEqual([1, 3]);
    run("writeROI -out s.dat -init");
    expect(existsSync(path("s.dat"))).toBe(false);
  });

  it("deletes no file that is not a spectrum without -ov", async () => {
    const { write, failure } = await startSession();
    write("notes.txt", "mine");
    expect(failure("writeROI -out notes.txt -init").message).toBe(
      "notes.txt exists and is no spectrum",
    );
  });
});

describe("pkFindROI", () => {
  const axesOf = [
    axis("A", 12, 150, 60, 12),
    axis("C", 14, 150, 40, 14),
    axis("N", 16, 60, 130, 8),
    axis("H", 30, 600, 9, 3),
  ];

  it.each([1, 2, 3, 4])("finds peaks of both signs in %iD data", async (ndim) => {
    const { run, write, read } = await startSession();
    const axes = axesOf.slice(-ndim);
    const points = [
      [4.2, 5.3, 5.9, 8.25],
      [7, 8.8, 10.1, 21.6],
    ].map((place) => place.slice(-ndim));
    write(
      "in.ft",
      cube(
        axes,
        points.map((place, at) => [
          place.map((point, along) => pointToPpm(axes[along], point)),
          at === 0 ? 100 : -80,
        ]),
        0.01,
      ),
    );
    const peaks = run(
      `readROI -in in.ft -ndim ${ndim}; pkFindROI -plus 20 -minus -20 -out p.tab`,
    ).rows();
    expect(peaks).toMatchObject(
      [1, 2].map((INDEX) => ({ INDEX, TYPE: 1, CLUSTID: INDEX, MEMCNT: 1 })),
    );
    peaks.forEach((peak: any, at: number) => {
      // A paraboloid is not a Gaussian: at three points wide it places one within 0.05 points.
      axes.forEach((along, place) => {
        const letter = "XYZA"[ndim - 1 - place];
        expectNear(peak[`${letter}_AXIS`], points[at][place] + 1, 0.05);
        expectNear(
          peak[`${letter}_PPM`],
          pointToPpm(along, points[at][place]),
          0.05 * ppmPerPoint(along),
        );
        expectNear(peak[`${letter}W`], paraboloidWidths(points[at])[place], 0.002);
      });
      expectRelativelyNear(peak.HEIGHT, at === 0 ? 100 : -80, 0.04);
    });
    expect(read("p.tab")).toContain(`REMARK ROI ${ndim}D Peak Detection System`);
  });

  it("with -sinc, marks the wiggles of a truncated line, and not a weak line beside them", async () => {
    const { run, write, heard } = await startSession();
    // The transform of 64 undamped points, filled to 128, has sin(πd) / tan(πd / 128) / 128 at d points.
    const line = (d: number) => Math.sin(Math.PI * d) / Math.tan((Math.PI * d) / 128) / 128;
    const real = Float32Array.from({ length: 128 * 128 }, (_, at) => {
      const [y, x] = [Math.floor(at / 128), at % 128];
      const weak = 60 * Math.exp(-((x - 90) ** 2) - (y - 40) ** 2);
      return 1000 * line(x - 30.3) * line(y - 40.05) + weak;
    });
    const axes = [plainAxis(128, "15N"), plainAxis(128)];
    write("in.ft2", bytesWritten(writePipe, heldSpectrum({ axes, real })));
    const picked = (flags: string) => run(`pkFindROI -plus 30 -minus -30 -sigma 1 ${flags}`).rows();
    const places = (rows: any[]) => rows.filter(({ TYPE }) => TYPE === 1).map(({ X1 }) => X1);
    run("readROI -in in.ft2");
    expect(places(picked("")).length).toBeGreaterThan(10);
    expect(places(picked("-sinc"))).toEqual([31, 91]);
    // A broad line has decayed before it is cut off.
    expect(places(picked("-sinc -lw 5000"))).toEqual(places(picked("")));
    run("specWrite in.ucsf; readROI -in in.ucsf; pkFindROI -plus 30 -sinc");
    expect(heard.messages).toContain("-sinc has no effect along 15N and 1H");
  });

  it("collects tiles in one table, unless the table was read or a tile comes again", async () => {
    const { run } = await startSession();
    const pick = (from: number, to: number, more = "-out p.tab") =>
      run(`readROI -in simulated -y Y_AXIS ${from} ${to}; pkFindROI -plus 2e5 -parent ${more}`);
    const essence = (table: any) =>
      ["INDEX", "X_AXIS", "Y_PPM", "HEIGHT"].map((name) =>
        [...table.numbers(name)].map(Math.fround),
      );
    run("simulate -shape {128 256} -peaks 30");
    const [whole, lower, upper] = [pick(1, 128, ""), pick(1, 70, ""), pick(60, 128, "")];
    expect(lower.length + upper.length).toBeGreaterThan(whole.length);
    pick(1, 70);
    expect(essence(pick(60, 128))).toEqual(essence(whole));
    expect(pick(1, 70).length).toBe(lower.length);
    run("gdbRead table -in p.tab");
    expect(pick(60, 128).length).toBe(upper.length);
  });

  it("is exact on a parabola, counts on the parent, and marks what noise could give", async () => {
    const { run, write } = await startSession();
    const real = Float32Array.from({ length: 20 }, (_, at) =>
      Math.max(0, 64 - 2 * (at - 9.25) ** 2),
    );
    write("in.ft", bytesWritten(writePipe, heldSpectrum({ axes: [plainAxis(20)], real })));
    const pick = (words: string) =>
      run(`readROI -in in.ft -x X_AXIS 5 18; pkFindROI -plus 40 ${words}`).rows();
    expect(pick("-sigma 1 -idx 2")).toMatchObject([
      {
        X_AXIS: 6.25,
        X_PPM: 10.75,
        XW: expect.closeTo(8, 9),
        HEIGHT: expect.closeTo(64, 9),
        X1: 3,
        X3: 9,
        PCHI2: 0,
      },
    ]);
    expect(pick("-parent")).toMatchObject([{ X_AXIS: expect.closeTo(10.25, 9), X1: 7, X3: 13 }]);
    // With 3 degrees of freedom, χ² exceeds 7.815 with a chance of 0.05.
    const sigma = Math.hypot(real[8], real[9], real[10]) / Math.sqrt(7.815);
    expect(pick(`-sigma ${sigma}`)).toMatchObject([{ PCHI2: expect.closeTo(0.05, 4), TYPE: 2 }]);
  });

  it("names idle flags once, and without -ov replaces only a table that nobody has assigned", async () => {
    const { run, heard, write, read, failure } = await startSession();
    write("pk.tcl", "readROI -in simulated\npkFindROI -plus 2e5 -mask -out p.tab\n");
    run("simulate -shape {64 64} -peaks 3; source pk.tcl; source pk.tcl");
    expect(heard.messages.match(/no effect/g)).toHaveLength(1);
    expect(heard.messages).toContain("-mask has no effect");
    write("p.tab", read("p.tab").replace("1 None", "1 G14"));
    expect(failure("source pk.tcl").message).toContain("p.tab exists already");
  });
});

it("getParm, pnt2spec and spec2pnt answer for files of any format and for regions", async () => {
  const { run, failure } = await sessionWith([2, 4, 10]);
  run(
    "fo in.ft; specWrite in.ucsf; specWrite ft/%03d.ft3; fc; readROI -in in.ft -x Q -y R 3pts 7pts",
  );
  for (const file of ["in.ft", "in.ucsf", "ft/001.ft3"]) {
    expect(run(`getParm -in ${file} -parm NDSW -dim CUR_YDIM -fmt %f`)).toBe("2000.000000");
    expect(run(`getParm -in ${file} -fmt %.0f -parm FDDIMCOUNT -dim NULL_DIM`)).toBe("3");
    expect(run(`getParm ${file} NDSIZE CUR_ZDIM`)).toBe(2);
    expect(
      ["ppm", "Hz", "%"].map((unit) => Number(run(`pnt2spec ${file} CUR_XDIM 10 ${unit}`))),
    ).toEqual([1, 500, 100]);
    expect(["8.5ppm", "4250 hz", "8.5"].map((place) => run(`spec2pnt ${file} R ${place}`))).toEqual(
      [2.5, 2.5, 2.5],
    );
  }
  expect(
    ["NDLABEL", "NDSIZE", "NDX1", "NDXN", "NDFTSIZE"].map((name) =>
      run(`getParm 1 ${name} CUR_YDIM`),
    ),
  ).toEqual(["R", 5, 3, 7, 10]);
  expect(Number(run("expr {[getParm in.ft NDSW] / 2000}"))).toBe(2.5);
  expect(failure("getParm in.ft NDOBZ").hint).toBe("did you mean NDOBS?");
});

describe("strips", () => {
  async function twoCubes() {
    const session = await startSession();
    session.write(
      "cbcanh.ft3",
      cube(
        [N, CACB, HN],
        [
          [[120, 55, 8.2], 1000],
          [[120, 30, 8.2], -600],
        ],
        5,
      ),
    );
    session.write("hnco.ft3", cube([CO, N, HN], [[[176, 120, 8.2], 1000]], 5));
    session.write("hsqc.csv", "w1,w2,Assignment\n120,8.2,G14\n125,7.5,\n,7.7,lost\n");
    return session;
  }

  it("cuts each spectrum at the sites of an HSQC table, whatever the order of its axes", async () => {
    const { run, read, heard } = await twoCubes();
    const drawn = (site: string) => {
      run(`strips([${site}], ["cbcanh.ft3", "hnco.ft3"], {out: "s.svg"})`);
      return read("s.svg");
    };
    const [onPeak, offPeak] = ["{w1: 120, w2: 8.2}", "{w1: 125, w2: 8.2}"].map(drawn);
    expect(onPeak).toContain("#e08a00");
    expect(offPeak).not.toContain("#e08a00");
    // 150 ppm folds onto 120.
    expect(drawn("{N: 150, HN: 8.2}")).toContain("#e08a00");
    run("strips hsqc.csv cbcanh.ft3 hnco.ft3");
    expect(heard.output).toMatch(/G14[^]*120\.00[^]*125\.00/);
    expect(heard.messages).toContain("2 sites: HN from w2, N from w1");
    expect(heard.messages).toContain("1 row without both shifts left out");
  });

  it("writes a page for each set of strips, and says what does not fit", async () => {
    const { run, bytes, failure } = await twoCubes();
    run("strips hsqc.csv hnco.ft3 -perPage 1 -out s.pdf");
    expect(bytes("s.pdf").toString("latin1", 0, 5)).toBe("%PDF-");
    expect(failure("strips hsqc.csv hnco.ft3 -perPage 1 -page 3").message).toBe(
      "there is no page 3: the figure has 2 pages",
    );
    expect(failure("strips hsqc.csv hnco.ft3 -z CO").message).toContain(
      "no column of the table has shifts on axis CO",
    );
    expect(failure("simulate; strips hsqc.csv").message).toContain("three frequency axes");
  });
});

describe("slips and sums", () => {
  it("warns of a shift without its unit, which unfolding would hide", async () => {
    const { cut, heard } = await sessionWith([4, 8]);
    cut("-x Q 1 10 -dy P 20ppm");
    expect(heard.messages).toBe("");
    cut("-x Q -dy P 20");
    expect(heard.messages).toContain(
      "20 is taken as a point, and lies outside axis P, which has 4; for a shift, write 20ppm",
    );
  });

  async function withPlane() {
    const session = await startSession();
    session.write("plane.ft2", cube([N, HN], [[[120, 8], 100]]));
    return session;
  }

  it.each([
    ["-x HN 9 7", "9ppm 7ppm", "points do not run backwards"],
    ["-x HN 11 7", "11ppm 7ppm", "points do not run backwards"],
    ["-x X_AXIS 9 7", "9ppm 7ppm", "points do not run backwards"],
    ["-x HN 8.7 7.5", "8.7ppm 7.5ppm", "points do not run backwards"],
    ["-x HN -y N 140 100", "140ppm 100ppm", "points do not run backwards"],
    ["-x HN 7.5 9", "7.5ppm 9ppm", "not whole"],
    ["-x HN 7 9", "7ppm 9ppm", "look like shifts"],
    ["-x HN -y N 115 125", "115ppm 125ppm", "look like shifts"],
    ["-x HN 9ppm 7", "9ppm 7ppm", "the other limit is a shift"],
    ["-x HN 9 7 ppm", "9ppm 7ppm", "the other limit is a shift"],
    ["-x HN 5400 4200hz", "5400hz 4200hz", "the other limit is a shift"],
    ["-dx HN 8.7 3", "8.7ppm", "8.7 is not whole"],
    ["-dx HN 8 0.2ppm", "8ppm", "the width is a shift"],
    ["-ndim 1 -x HN -dy N 120", "120ppm", "its points run from 1 to"],
    ["-dx HN 8ppm 0.12", "0.12ppm", "the width 0.12 is not whole"],
    ["-x HN -dy N 120ppm 1.6", "1.6ppm", "the width 1.6 is not whole"],
  ])("refuses %s, and names %s", async (limits, meant, why) => {
    const { failure, run } = await withPlane();
    const { message, hint } = failure(`readROI -in plane.ft2 ${limits}`);
    expect(message).toContain(why);
    expect(hint).toContain(`write ${meant};`);
    if (!limits.includes("hz")) run(`readROI -in plane.ft2 ${limits} -points`);
  });

  it.each(["9 7", "11 7", "7 9", "7.5 9"])("refuses %s on an axis of 16 points", async (limits) => {
    const { failure, run } = await withPlane();
    run("simulate -shape {16 16}");
    expect(failure(`readROI -x 1H ${limits}`).hint).toContain(`write ${limits.split(" ")[0]}ppm`);
  });

  it.each([
    ["-x X_AXIS 7 9", 3],
    ["-x HN 9pts 7pts", 3],
    ["-x HN 9 7 -points", 3],
    ["-x HN 1 8", 8],
    ["-x HN 7 90", 84],
    ["-x HN 90 40", 51],
    ["-x HN 20.2 40.2", 21],
    ["-dx HN 50 7.2", 15],
    ["-dx HN 8.724ppm 1", 3],
  ])("takes %s as points, without a word", async (limits, points) => {
    const { run, heard } = await withPlane();
    expect(run(`readROI -in plane.ft2 ${limits}; specInfo`).shape[1]).toBe(points);
    expect(heard.messages).toBe("");
  });

  it("warns of one whole number that could be a shift, but not inside a loop over points", async () => {
    const { run, heard } = await withPlane();
    run("fo plane.ft2; for {set i 1} {$i < 12} {incr i} {readROI -ndim 1 -x N -dy HN $i}");
    expect(heard.messages).not.toContain("taken as a point");
    const fresh = await withPlane();
    fresh.run("readROI -in plane.ft2 -dx HN 8 3");
    expect(fresh.heard.messages).toContain(
      "8 is taken as a point of axis HN; for a shift, write 8ppm",
    );
  });

  it("refuses a strip's width that lacks its unit", async () => {
    const { failure } = await withPlane();
    expect(failure("strips([{w1: 120, w2: 8}], {dx: 0.1})").hint).toContain("write 0.1ppm;");
  });

  it("a region of transformed FIDs keeps their times", async () => {
    const { run } = await startSession();
    const minutes = run("simulateFids -fids 4 -points 64; fidTimes").numbers("t");
    run("ft; readROI -x X_AXIS 9pts 40pts -y Y_AXIS 2 4");
    expect(run("fidTimes").numbers("t")).toEqual(minutes.slice(1));
  });

  it("a sum of FIDs has the time of their middle", async () => {
    const { run } = await startSession();
    const minutes = run("simulateFids -fids 4 -points 64; fidTimes").numbers("t");
    run("readROI -in {simulated FIDs} -ndim 1 -x X_AXIS -y Y_AXIS 2 4");
    expectNear(run("fidTimes").numbers("t")[0], minutes[2], 1e-9);
  });
});
