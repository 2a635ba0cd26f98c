import { readdirSync, rmSync, symlinkSync } from "node:fs";
import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { ignoreProgress } from "../../../src/base/progress.js";
import { distinctNames } from "../../../src/commands/spectra/convert/data-sets.js";
import { importSpectrumText } from "../../../src/formats/spectrum-text/import.js";
import { writeSpectrumText } from "../../../src/formats/spectrum-text/write.js";
import { readWhole } from "../../../src/spectrum/spectrum.js";
import { expectNear, startSession } from "../../support/session.js";
import { bytesWritten, fileFrom, spectrumOf } from "../../support/spectra.js";
import {
  counting,
  oneTraceEach,
  packed,
  procpar,
  procs,
  varianFile,
} from "../../support/vendor-files.js";

describe("cf", () => {
  async function tree() {
    const session = await startSession();
    const { write } = session;
    for (const folder of [
      "mon/urine/10/pdata/1",
      "mon/urine/10/pdata/2",
      "tue/Urine/10/pdata/1",
      "tue/serum/pdata/1",
    ]) {
      write(`in/${folder}/1r`, packed([10, 11, 12, 13, 14, 15, 16, 99], "int32", "LE"));
      write(`in/${folder}/procs`, procs());
    }
    write("in/t1.fid/procpar", procpar({ array: "d2", d2: counting(10) }));
    write(
      "in/t1.fid/phasefile",
      varianFile(oneTraceEach(counting(10).map((row) => [row, 2 * row, 9 * row])), "float32", true),
    );
    write("in/notes.txt", "not a spectrum");
    symlinkSync("..", session.path("in/mon/loop"));
    session.run("simulate -shape {3 8 8}; specWrite in/hnco/test%03d.ft3; fc");
    return session;
  }
  const ARRAY = counting(10).map((element) => `t1_${String(element).padStart(2, "0")}`);
  const NAMES = ["test", "mon_urine_10", "urine_10_pdata_2", ...ARRAY, "tue_Urine_10", "serum"];

  it("finds every data set, keeps names apart and splits arrays", async () => {
    const { run, path } = await tree();
    expect(
      run("cf in -out out -list")
        .rows()
        .map((row: any) => row.Output),
    ).toEqual(NAMES.map((name) => `out/${name}.ucsf`));
    expect(readdirSync(path("."))).toEqual(["in"]);
    run("cf in -out out");
    expect(readdirSync(path("out")).sort()).toEqual(NAMES.map((name) => `${name}.ucsf`).sort());
    expect([...run("fo out/t1_03.ucsf; ed").data]).toEqual([3, 6, 27]);
    expect(run("specInfo out/test.ucsf").shape).toEqual([3, 8, 8]);
    expect(run("cf in -list -appendPaths").rows().at(-1).Output).toBe("tue_serum.ucsf");
  });

  it("converts what a table of names lists, under those names", async () => {
    const { run, path, read, write, failure } = await tree();
    run("gdbWrite [cf in -out out -list] names.csv");
    const [head, ...rows] = read("names.csv").split("\n");
    const edited = rows.filter((row) => /serum|t1/.test(row)).join("\n");
    write(
      "names.csv",
      `${head}\n${edited.replace("out/serum.ucsf", "patient 7").replace("t1_02", "b")}`,
    );
    run("cf in -out out -names names.csv");
    expect(readdirSync(path("out")).sort()).toEqual(
      ["b", "patient 7", ...ARRAY.toSpliced(1, 1)].map((name) => `${name}.ucsf`),
    );
    expect([...run("fo out/b.ucsf; ed").data]).toEqual([2, 4, 18]);
    const serum = "in/tue/serum/pdata/1/1r";
    for (const [lines, message] of [
      ["in/nothing,a", 'names.csv, row 1: "in/nothing" is none of the inputs'],
      [
        `${serum},a\nin/t1.fid/phasefile,./A.ucsf`,
        'row 2: an earlier row has the name "./A.ucsf" too',
      ],
      ["in/t1.fid/phasefile,a", "gives 10 files, but has 1 name"],
    ]) {
      write("names.csv", `input,output\n${lines}\n`);
      expect(failure("cf in -names names.csv").message).toContain(message);
    }
  });

  it("takes the median off 1D spectra, also as NMRPipe files", async () => {
    const { run } = await tree();
    run("cf in -format pipe -drift");
    expect([...run("fo serum.ft1; ed").data]).toEqual([
      -3.5, -2.5, -1.5, -0.5, 0.5, 1.5, 2.5, 85.5,
    ]);
    expect([...run("fo t1_02.ft1; ed").data]).toEqual([-2, 0, 14]);
  });

  it("goes on past bad data sets, lists them at the end, and overwrites nothing without -ov", async () => {
    const { run, failure, write, read, path, heard } = await tree();
    rmSync(path("in/mon/urine/10/pdata/2/procs"));
    rmSync(path("in/hnco/test002.ft3"));
    write("in/empty.ft2", "");
    write("t1_07.ucsf", "mine");
    heard.messages = "";
    expect(failure("cf in").message).toBe(
      "4 of 7 data sets could not be converted, as listed above",
    );
    expect(heard.messages.trim().split("\n")).toEqual([
      "converted 3 of 7 data sets",
      expect.stringContaining("in/empty.ft2: it is empty"),
      expect.stringContaining("announces a series of 3 files, but there are 2"),
      expect.stringContaining("pdata/2/1r: its parameter file procs is missing"),
      expect.stringContaining("in/t1.fid/phasefile: t1_07.ucsf exists already"),
    ]);
    expect(readdirSync(path(".")).sort()).toEqual([
      "in",
      "mon_urine_10.ucsf",
      "serum.ucsf",
      "t1_07.ucsf",
      "tue_Urine_10.ucsf",
    ]);
    expect(read("t1_07.ucsf")).toBe("mine");
    const rows = run("cf in -ov -allowFailures").rows();
    expect(rows.filter((row: any) => row.Status === "failed")).toHaveLength(3);
  });

  it("offers the choice of indirect nucleus", async () => {
    const { run, write } = await startSession();
    write("cosy/procpar", procpar({ ni: 8 }));
    write(
      "cosy/phasefile",
      varianFile(
        [
          {
            traces: [
              [1, 2],
              [3, 4],
            ],
          },
        ],
        "float32",
        true,
      ),
    );
    const indirect = (words: string) =>
      run(`cf cosy -ov ${words}; specInfo cosy.ucsf`).axes[0].label;
    expect([indirect(""), indirect("-nucleus H1")]).toEqual(["13C", "1H"]);
  });

  it("never gives two data sets one name", () => {
    const parts = fc.array(fc.constantFrom("a", "A", "b", "a_b", "a-2", "1"), {
      minLength: 1,
      maxLength: 3,
    });
    fc.assert(
      fc.property(fc.array(parts, { maxLength: 12 }), (lists) => {
        const names = distinctNames(
          lists.map((list) => ({ path: "", parts: list, ownParts: 1, partsBelowRoot: 1 })),
          false,
        );
        expect(new Set(names.map((name) => name.toLowerCase())).size).toBe(lists.length);
      }),
      { seed: 2 },
    );
  });
});

describe("ca", () => {
  const LAYOUTS = {
    pairs: [
      ["ppm", "Intensität"],
      ["1.5", "-10.25"],
      ["2.0", "20"],
      ["2.5", "3e1"],
    ],
    triples: [
      ["2.0", "20.5", "5"],
      ["1.5", "20.5", "6"],
      ["2.5", "21.5", "1"],
      ["1.5", "21.5", "-3.25"],
      ["2.5", "20.5", "4"],
      ["2.0", "21.5", "2"],
    ],
    matrix: [
      ["NA", "1.5", "2.0", "2.5"],
      ["20.5", "6", "5", "4"],
      ["21.5", "-3.25", "2", "1"],
    ],
  };
  const joined = (rows: string[][], separator: string, end = "\n") =>
    rows.map((row) => row.join(separator) + end).join("");
  const withCommas = (text: string) => text.replaceAll(".", ",");
  const SAVINGS: Record<string, (rows: string[][]) => string | Buffer> = {
    tabs: (rows) => joined(rows, "\t"),
    "blanks, a title and empty lines": (rows) =>
      `Sample 7, run 2\n\n${joined(rows, "   ", " \n\n")}`,
    commas: (rows) => joined(rows, ", ").trim(),
    "decimal commas and blanks": (rows) => withCommas(joined(rows, " ")),
    "semicolons in Windows-1252": (rows) =>
      iconv.encode(withCommas(joined(rows, ";", ";;\r\n")), "windows-1252"),
    "UTF-16 with a Unicode minus": (rows) =>
      iconv.encode(withCommas(joined(rows, "\t", "\r\n")).replace("-", "−"), "utf-16"),
    "quoted decimal commas": (rows) =>
      `\ufeff${joined(
        rows.map((row) => row.map((cell) => `"${withCommas(cell)}"`)),
        ",",
        "\r",
      )}`,
  };

  it.each(Object.keys(SAVINGS))("reads all three layouts with %s", async (saving) => {
    const { run, write } = await startSession();
    for (const [name, rows] of Object.entries(LAYOUTS)) {
      write(`${name}.txt`, SAVINGS[saving](rows));
      const { data, w1, w2 } = run(
        `ca ${name}.txt -w2 1H ${name === "pairs" ? "" : "-w1 C13"} -field 500; fo ${name}.ucsf; ed`,
      );
      expect([...data], name).toEqual(name === "pairs" ? [30, 20, -10.25] : [1, 2, -3.25, 4, 5, 6]);
      expect([w1, w2]).toEqual([name === "pairs" ? null : [21.5, 20.5], [2.5, 2, 1.5]]);
    }
    expectNear(run("specInfo").axes[0].obsMHz, 125.7251, 1e-4);
  });

  const imported = (text: string | Buffer, axisCount: number, decimal?: "comma") => {
    const identities = new Array(axisCount).fill({ label: "1H", obsMHz: 500 });
    return importSpectrumText(
      fileFrom(Buffer.from(text), "a.txt"),
      identities,
      decimal,
      ignoreProgress,
    );
  };

  it.each(["1 2 3\n", "0 1 2 3\n", "\t1\t2\t3\n", "ppm 1 2 3\n"])(
    "ignores the corner of the matrix %j",
    (head) => {
      const body = "7 1 2 3\n8 4 5 6\n".replaceAll(" ", head.includes("\t") ? "\t" : " ");
      expect([...readWhole(imported(head + body, 2), ignoreProgress)]).toEqual([6, 5, 4, 3, 2, 1]);
    },
  );

  it("warns of a line at either end that looks like data and is none", () => {
    expect(imported("Sample 7 of 9\nppm height\n2 5\n3 5\nEND\n", 1).warnings).toEqual([]);
    expect(imported("1 n/a\n2 5\n3 5\n", 1).warnings).toEqual([
      'a.txt: line 1 was skipped, as "n/a" is no number',
    ]);
    expect(imported("NA 1 2 3\n? 1 1 1\n7 1 2 3\n8 4 5 6\n", 2).warnings).toEqual([
      "a.txt: line 2 was skipped, as it starts with no number",
    ]);
  });

  it.each(["ppm 1 n/a 3", "1 n/a 3", "0 1 n/a 3"])("refuses a matrix with the head %j", (head) => {
    expect(() => imported(`${head}\n7 1 2 3\n8 4 5 6\n9 7 8 9\n`, 2)).toThrow(
      /line 1.*"n\/a" is no w2 shift/,
    );
  });

  it("reads what specWrite writes", () => {
    const shapes = fc.array(fc.integer({ min: 2, max: 6 }), { minLength: 1, maxLength: 2 });
    const finite = fc.array(
      fc.float({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
      { minLength: 36, maxLength: 36 },
    );
    fc.assert(
      fc.property(shapes, finite, (shape, values) => {
        const original = spectrumOf(shape, values);
        const copy = imported(bytesWritten(writeSpectrumText, original), shape.length);
        expect(readWhole(copy, ignoreProgress)).toEqual(readWhole(original, ignoreProgress));
        expect(copy.axes).toMatchObject(
          original.axes.map(({ size, firstPpm, swHz }) => ({ size, firstPpm, swHz })),
        );
      }),
      { seed: 4 },
    );
  });

  it.each([
    [
      "1 5\n2 5\n3 x\n4 5\n5 5\n6 5\n",
      1,
      "its w2 shifts are not evenly spaced: 4 and 2 are 2 apart",
    ],
    ["1 5\n2 5\n2 6\n3 5\n", 1, "a.txt, line 3: the point at w2 2 is given twice"],
    ["1 5\n2 5\n3\n4 5\n", 1, "a.txt, line 3: it has 1 number, where the other lines have 2"],
    ["1 5\n2 1e99\n", 1, "a.txt, line 2, column 2: 1e+99 is too large"],
    ["1,100 5\n1,200 6\n", 1, 'the comma in "1,100" may mark decimals or thousands'],
    [
      "1 1 5\n2 1 5\n1 2 5\n2 2 5\n1 3 5\n",
      2,
      "it has 5 points, but its shifts make a grid of 3 × 2",
    ],
    ["1 1 5\n2 1 5\n", 1, "as 1D data: its lines have 3 numbers"],
    ["1 5\n2 5\n", 2, "as 2D data: its lines have 2 numbers"],
    ["just words\n", 1, "it has no lines of shifts and intensities"],
  ])("refuses %j", (text, axisCount, message) =>
    expect(() => imported(text, axisCount)).toThrow(message),
  );

  it("stores the exact ends, corrects drift, and needs -ov to overwrite", async () => {
    const { run, write, bytes, failure, heard } = await startSession();
    write("a.txt", "1,100 5\n1,200 6\n1,300 10\n");
    expect([
      ...run("ca a.txt -nucleus 1H -decimal comma -drift -out b.ucsf; fo b.ucsf; ed").data,
    ]).toEqual([4, 0, -1]);
    expect([212, 216].map((at) => bytes("b.ucsf").readFloatBE(at))).toEqual(
      [1.1, 1.3].map(Math.fround),
    );
    expect(heard.messages).toContain("600 MHz is assumed");
    expect(failure("fc; ca a.txt -nucleus 1H -decimal comma -out b.ucsf").message).toBe(
      "b.ucsf exists already",
    );
    expect(failure("ca a.txt -nucleus 999X").message).toBe(
      'the frequency of the nucleus "999X" is not known',
    );
  });
});
