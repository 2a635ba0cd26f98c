import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { dataPath, describeWithData } from "../../support/environment.js";
import { startSession } from "../../support/session.js";

const SEEDED = { seed: 16, numRuns: 40 };

async function reader() {
  const session = await startSession();
  const rowsOf = (text: string, name = "a.list") => {
    session.write(name, text);
    return session.call("readPeaks", name).rows();
  };
  return { ...session, rowsOf };
}

describe("a Sparky list", () => {
  const HEADER =
    "      Assignment         w1         w2        Volume   Data Height   lw1 (hz)   lw2 (hz)";
  const START = "          A5N-H    121.100      8.200";
  const FULL = { Volume: 1.2e6, Height: 250000, w1WidthHz: 20.5, w2WidthHz: 16.5 };
  const NONE = { Volume: null, Height: null, w1WidthHz: null, w2WidthHz: null };

  it.each([
    ["", "   1.20e+06 ga       250000       20.5       16.5", FULL],
    ["", "   1.20e+06 bx       250000", { ...NONE, Volume: 1.2e6, Height: 250000 }],
    ["", "                     250000", { ...NONE, Height: 250000 }],
    ["", "   1.20e+06 lo                    20.5       16.5", { ...FULL, Height: null }],
    ["", "", NONE],
    ["", " 1.2e6 250000 20.5 Hz 16.5 Hz", FULL],
    [
      "",
      "   1.20e+06 ga       250000       20.5       16.5  very weak",
      { ...FULL, Note: "very weak" },
    ],
    [
      " Note",
      "   1.20e+06 ga       250000       20.5       16.5  2 forms",
      { ...FULL, Note: "2 forms" },
    ],
    [
      " Note",
      "                     250000                        2 forms",
      { ...NONE, Height: 250000, Note: "2 forms" },
    ],
    [
      " Note",
      "                     250000 overlaps K7",
      { ...NONE, Height: 250000, Note: "overlaps K7" },
    ],
  ])("with%s the row %j", async (note, rest, expected) => {
    const { rowsOf } = await reader();
    const text = `${HEADER}${note}\n\n${START}${rest}\n`;
    const peak = { Assignment: "A5N-H", w1: 121.1, w2: 8.2, ...expected };
    expect(rowsOf(text)).toMatchObject([peak]);
    expect(rowsOf(text.replaceAll(" ", "\u00a0"))).toMatchObject([peak]);
    expect(rowsOf(text.replace("A5N-H", "A5N-H_in_the_second_form"))[0]).toMatchObject(expected);
  });

  it("has labels of no word, of one number or of several words", async () => {
    const { rowsOf } = await reader();
    expect(rowsOf("Assignment w1 w2\nGly 12 110.5 8.1\n12 111 8.2\n  112.5 8.3\n")).toMatchObject([
      { Assignment: "Gly 12", w1: 110.5, w2: 8.1 },
      { Assignment: "12", w1: 111, w2: 8.2 },
      { Assignment: null, w1: 112.5, w2: 8.3 },
    ]);
  });

  it("that is not aligned tells an integrated peak by its method", async () => {
    const { rowsOf } = await reader();
    expect(
      rowsOf(
        "Assignment w1 w2 Volume Data Height\nA5N-H 121.1 8.2 9e6 ga 25\nG9N-H 109.3 8.5 13\n",
      ),
    ).toMatchObject([
      { Volume: 9e6, Height: 25 },
      { Volume: null, Height: 13 },
    ]);
  });

  it.each([
    ["G9N-H 109.3 8.5 13", "line 2: the row lacks a value"],
    ["G9N-H 109.3 8.5 13 14 15", "line 2: the row has more numbers"],
    ["G9N-H 109.3", "line 2, column w2: the value is missing"],
    ["G9N-H 109.3 8.5 13 1O", 'line 2, column Data Height: "1O" is not a number'],
  ])("refuses the row %s", async (row, message) => {
    const { write, failure } = await reader();
    write("a.list", `Assignment w1 w2 Volume Data Height\n${row}\n`);
    expect(failure("readPeaks a.list").message).toContain(`a.list, ${message}`);
  });
});

it.each([
  ["X_PPM,Y_PPM,ASS,XW_HZ\n8.2,121.1,A5,16.5 Hz", "a.csv"],
  ["Pos F1;Pos F2;Assign F1;Assign F2;LW F1 (Hz)\n8,2;121,1;A5;None;16,5 Hz", "a.csv"],
  ["Position F1\tPosition F2\tAssign F1\tLine Width F2 (Hz)\n121.1\t8.2\tA5\t16.5", "a.tsv"],
  ["Label,N (ppm),HN (ppm),w2WidthHz\nA5,121.1,8.2,16.5Hz", "a.csv"],
  ["Assignment w1 w2 lw1 (hz) lw2 (hz)\nA5 8.2 121.1 16.5 30", "a.list"],
])("the proton is w2, with its width, in %j", async (text, name) => {
  const { rowsOf } = await reader();
  expect(rowsOf(text, name)).toMatchObject([
    { Index: 1, Assignment: "A5", w1: 121.1, w2: 8.2, w2WidthHz: 16.5 },
  ]);
});

it("a width in another unit is refused", async () => {
  const { write, failure } = await reader();
  write("a.csv", "X_PPM,Y_PPM,XW_HZ\n8.2,121.1,0.02 ppm\n");
  expect(failure("readPeaks a.csv").message).toBe(
    'a.csv, line 2, column XW_HZ: "0.02 ppm" is not a number of Hz',
  );
});

it("every format gives back the table that was written, for 1 to 4 axes", async () => {
  const { call } = await reader();
  const between = (low: number, high: number) =>
    fc.integer({ min: low * 1000, max: high * 1000 }).map((value) => value / 1000);
  const peak = fc.record({
    Assignment: fc.constantFrom(
      null,
      "P12",
      "M-1N-H",
      "W40NE1-HE1",
      "a_very_long_label_of_a_peak",
      "12",
    ),
    w2: between(1, 10),
    w1: between(100, 135),
    w3: between(40, 70),
    w4: between(170, 180),
    Height: fc.option(fc.integer({ min: 1, max: 9_999_999 })),
    Volume: fc.option(fc.integer({ min: -9_999_999, max: -1000 })),
    Note: fc.constantFrom(null, "weak", "2 forms", "see K7, K8"),
  });
  const extension = fc.constantFrom("list", "tab", "csv", "tsv", "json");
  fc.assert(
    fc.property(
      fc.array(peak, { minLength: 1, maxLength: 4 }),
      fc.integer({ min: 1, max: 4 }),
      extension,
      (all, axes, ending) => {
        const dropped = ["w1", "w3", "w4"].slice(axes - 1);
        const rows = all.map((row) =>
          Object.fromEntries(Object.entries(row).filter(([name]) => !dropped.includes(name))),
        );
        call("writePeaks", rows, `a.${ending}`);
        const read = call("readPeaks", `a.${ending}`).rows();
        expect(read.map((row: any) => ({ Volume: null, ...row }))).toMatchObject(rows);
      },
    ),
    { ...SEEDED, numRuns: 150 },
  );
});

it.each(["out.nef", "out.xlsx", "out"])("the name %s is refused", async (name) => {
  const { run, failure, read } = await reader();
  run("simulate -shape {32 64} -peaks 2; pa");
  for (const line of [`exportPeaks ${name}`, `writePeaks [pa] ${name}`])
    expect(failure(line).message).toBe(`cannot tell which format ${name} should have`);
  run(`exportPeaks ${name} -format sparky`);
  expect(read(name)).toMatch(/^ +Assignment +w1 +w2/);
});

describeWithData("lists of other programs", () => {
  it.each([
    ["fits.csv", [{ Assignment: "A5", w1: 121.1, w2: 8.2 }]],
    [
      "other-programs/topspin.csv",
      [{ Assignment: "A5", w1: 121.1, w2: 8.2, ListedHeight: 250000 }],
    ],
    [
      "some-integrated.list",
      [
        { Assignment: "A5N-H", ListedVolume: 1.2e6, ListedHeight: 250000 },
        { Assignment: "G9N-H", ListedVolume: null, ListedHeight: 130000 },
      ],
    ],
    ["one-tab.list", [{ w2: 8.2 }, { w2: 8.5 }, { w2: 7.9, ListedHeight: 170000 }]],
  ])("%s is imported", async (name, peaks) => {
    const { call } = await reader();
    call("fo", dataPath("../faults/hsqc.ft2"));
    expect(call("importPeaks", dataPath(`../faults/${name}`)).rows()).toMatchObject(peaks);
  });
});
