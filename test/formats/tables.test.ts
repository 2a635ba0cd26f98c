import { readFileSync } from "node:fs";
import { parse } from "csv-parse/sync";
import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { ignoreProgress } from "../../src/base/progress.js";
import { readDelayList } from "../../src/formats/delays/delay-list.js";
import { NumberScanner } from "../../src/formats/tables/numbers.js";
import { readTableFile, type KnownColumn } from "../../src/formats/tables/read.js";
import { tableWriterFor, writePipeTable } from "../../src/formats/tables/write.js";
import { numberColumn, Table, textColumn } from "../../src/gdb/table.js";
import { dataPath, describeWithData } from "../support/environment.js";
import { startSession } from "../support/session.js";
import { fileOf, tableOf, written } from "../support/tables.js";

const PEAKS: KnownColumn[] = [
  { name: "w1", type: "shift", required: true, aliases: ["Y_PPM"] },
  { name: "w2", type: "shift", required: true, aliases: ["X_PPM"] },
  { name: "Height", type: "number", aliases: ["Data Height"] },
  { name: "Assignment", type: "text", aliases: ["ASS"] },
];
const CLEAN =
  "Assignment,w1,w2,Height\nGly-α,120.25,8.5,-1500.5\n007,118.5,7.25,2e+06\n1E5,110,9.125,NA\n";
const LATIN = CLEAN.replace("α", "éµ");
const rowsOf = (label: string) => [
  { Assignment: label, w1: 120.25, w2: 8.5, Height: -1500.5 },
  { Assignment: "007", w1: 118.5, w2: 7.25, Height: 2e6 },
  { Assignment: "1E5", w1: 110, w2: 9.125, Height: null },
];
const withCommas = (separator: string) => CLEAN.replaceAll(",", separator).replaceAll(".", ",");

const SAVED: Record<string, string | Buffer> = {
  clean: CLEAN,
  "UTF-8 with a mark": `\ufeff${CLEAN}`,
  "UTF-16LE": iconv.encode(CLEAN, "utf-16le", { addBOM: true }),
  "UTF-16BE": iconv.encode(CLEAN, "utf-16be", { addBOM: true }),
  CRLF: CLEAN.replaceAll("\n", "\r\n"),
  CR: CLEAN.replaceAll("\n", "\r"),
  "no last line end": CLEAN.trimEnd(),
  tabs: CLEAN.replaceAll(",", "\t"),
  semicolons: CLEAN.replaceAll(",", ";"),
  blanks: CLEAN.replaceAll(",", "   "),
  "blanks around cells": CLEAN.replaceAll(",", " , "),
  "decimal commas and semicolons": withCommas(";"),
  "decimal commas and tabs": withCommas("\t"),
  "decimal commas and blanks": withCommas(" "),
  "decimal commas in quotes": CLEAN.replace(/-?\d+\.\d+/g, (cell) => `"${cell.replace(".", ",")}"`),
  "all in quotes": CLEAN.replace(/[^,\n]+/g, '"$&"'),
  "a Unicode minus": CLEAN.replace(",-", ",\u2212"),
  thousands: CLEAN.replace("-1500.5", '"-1,500.5"'),
  "title lines": `Peaks of 3 May, "final\nrun 5\n\n${CLEAN}`,
  "a title in a spreadsheet's row": `Peak list,,,\n,,,\n${CLEAN}`,
  "a title of as many words": `Peaks of my protein\n${CLEAN.replaceAll(",", " ")}`,
  "a separator line": `sep=;\n${CLEAN.replaceAll(",", ";")}`,
  comments: `# one, two, three, four\n${CLEAN}# the end\n`,
  "a commented header": `# ${CLEAN.replaceAll(",", " ")}`,
  "blank and empty rows": `\n${CLEAN.replaceAll("\n", "\n\n")},,,\n , ,,\n`,
  "empty columns at both sides": CLEAN.replace(/^.+$/gm, ",$&,,"),
  "a repeated header": CLEAN.replace("\n1E5", "\nAssignment,w1,w2,Height$&"),
  "a row of units": CLEAN.replace("\n", "\n,ppm,(ppm),a.u.\n"),
  "a rule below the header": CLEAN.replace("\n", "\n---------- -- -- ------\n").replaceAll(
    ",",
    " ",
  ),
  JSON: JSON.stringify(rowsOf("Gly-α"), null, 2),
};

describe.each([
  ["known columns", { known: PEAKS }],
  ["any columns", { others: "checked" as const }],
])("a table of %s", (_, reading) => {
  it.each(Object.keys(SAVED))("reads the same with %s", (name) => {
    expect(tableOf(SAVED[name], reading).rows()).toEqual(rowsOf("Gly-α"));
  });

  it("reads Windows-1252", () => {
    expect(tableOf(iconv.encode(LATIN, "windows-1252"), reading).rows()).toEqual(rowsOf("Gly-éµ"));
  });

  it.each([
    [CLEAN.replace(",7.25,2e+06", ""), "line 3, column w2: the row has 2 cells and the header 4"],
    [CLEAN.replace("7.25", "7,25"), "line 3: the row has 5 cells and the header 4"],
    [CLEAN.replace("7.25", "7.2x5"), 'line 3, column w2: "7.2x5" is not a number'],
    [CLEAN.replace("8.5", '"8,5"'), 'line 2, column w2: "8,5" is not a number'],
    [CLEAN.replace("007", '"007'), "line 3: a quotation mark is opened and never closed"],
    [
      "w1\tw2\tHeight\n120\t8\t1,234\n",
      'line 2, column Height: the comma in "1,234" may mark decimals or thousands',
    ],
    ["w1,w2,Height\n120,8\n", "line 2, column Height: the row has 2 cells and the header 3"],
    [`${CLEAN}Total,348.75,24.875,1998499.5\n`, "line 5: this row holds the totals of the others"],
    ['"VARS w1 w2"\n"FORMAT %f %f"\n"1 2"\n', "an NMRPipe table that a spreadsheet has saved"],
    ["", "it is empty"],
    ["A1,120.5,8.25\nA2,121.5,8.5\n", "no header line"],
    ["A1 120.5 8.25\nA2 121.5 8.5\n", "no header line"],
    ["PK\x03\x04\0\0", "it is not a text file"],
    ['[{"w1": 1,]', "as JSON"],
  ])("refuses %j", (text, message) => {
    expect(() => tableOf(text, reading)).toThrow(message);
  });
});

describe("columns", () => {
  it("that a command reads may not appear twice", () => {
    expect(() => tableOf(CLEAN.replace("Height", "w2"), { known: PEAKS })).toThrow(
      'line 1: column "w2" appears twice',
    );
  });

  it("are known in any case and spacing, and by other names", () => {
    const { names } = tableOf(" y_ppm ;W2 (ppm);data  height;HEIGHT;Extra\n1;2;3;4;5", {
      known: PEAKS,
    });
    expect(names).toEqual(["w1", "w2", "data  height", "Height", "Extra"]);
  });

  it.each([
    ["007 8", ["007", "8"]],
    ["1E5 2E3", ["1E5", "2E3"]],
    ["NA1 12", ["NA1", "12"]],
    ["12345678901234567891 2", ["12345678901234567891", "2"]],
    ["None None", ["None", "None"]],
    ['"12" "13"', ["12", "13"]],
    ["1,2 3,4", ["1,2", "3,4"]],
    ["1E5 2.5", [1e5, 2.5]],
    ["None 2", [null, 2]],
    ["-inf 1e5", [-Infinity, 1e5]],
  ])("of %s hold %j", (cells, expected) => {
    const text = `x\ty\n${cells
      .split(" ")
      .map((cell) => `${cell}\t0.5\n`)
      .join("")}`;
    expect(
      tableOf(text, { others: "checked" })
        .rows()
        .map(({ x }) => x),
    ).toEqual(expected);
  });

  it("of mostly numbers do not become text for one that an accountant wrote", () => {
    expect(() => tableOf("n\ty\n9.5\t1\n(0.25)\t2\n10\t3\n", { others: "checked" })).toThrow(
      'line 3, column n: "(0.25)" is not a number',
    );
  });

  it("of whole numbers do not become text for a formula that failed", () => {
    expect(() => tableOf("n\ty\n9\t1\n#DIV/0!\t2\n10\t3\n", { others: "checked" })).toThrow(
      'line 3, column n: "#DIV/0!" is not a number',
    );
  });

  it("do not turn 8.123 into 8123 for a few commas elsewhere", () => {
    const text = "shift\tpair\n8.123\t1,2\n7.456\t3,4\n";
    expect(() => tableOf(text)).toThrow('line 2, column shift: the point in "8.123" may mark');
    expect(tableOf(text, { decimal: "point" }).row(0)).toEqual({ shift: 8.123, pair: "1,2" });
    expect(tableOf("a;b\n8.123;1,5\n").row(0)).toEqual({ a: 8123, b: 1.5 });
  });

  it("do not turn 8,123 into 8123 for one stray point, but do beside 1,234.5", () => {
    expect(() => tableOf("x\ty\n8,123\t1\n7,456\t2\n8.5\t3\n")).toThrow(
      'line 2, column x: the comma in "8,123"',
    );
    expect(() => tableOf("x;y\n8.123;1\n7.456;2\n8,5;3\n")).toThrow('the point in "8.123"');
    expect([...tableOf("x\ty\n8,123\t1\n7,456\t2\n1,234.5\t3\n").numbers("x")]).toEqual([
      8123, 7456, 1234.5,
    ]);
    expect([...tableOf("x\ty\n8.800\t1\n1.234,5\t3\n").numbers("x")]).toEqual([8800, 1234.5]);
  });

  it("need a value where they are required", () => {
    expect(() => tableOf("w1 w2\n1 NA", { known: PEAKS })).toThrow(
      "line 2, column w2: the value is missing",
    );
  });

  it("may be a single one, or have no rows", () => {
    expect(tableOf("name\nAla 1\nGly 2\n", {}, "t.csv").rows()).toEqual([
      { name: "Ala 1" },
      { name: "Gly 2" },
    ]);
    expect(tableOf("delay\n0,5\n1,25\n").rows()).toEqual([{ delay: 0.5 }, { delay: 1.25 }]);
    expect(tableOf("a,b\n").names).toEqual(["a", "b"]);
  });

  it("come with the line of each row", () => {
    const file = fileOf('title\n\nw1,w2,c\n1,2,"a\nb"\n\n3,4,c\n');
    expect([...readTableFile(file, { known: PEAKS }, ignoreProgress).lines]).toEqual([4, 7]);
  });
});

describe("NMRPipe tables", () => {
  const HEAD = "VARS N X ASS\nFORMAT %3d %6.2f %4s\n";

  it("have rows and comments anywhere, and markers of empty cells", () => {
    const table = tableOf(
      `My peaks\n1 2.5 67\nREMARK a "b\n${HEAD}NULLVALUE -666\nNULLSTRING *\n# c\n2 -666.00 *\nDATA d\n${HEAD}3 1,5 (Null)\n`
        .replace("2.5", "2,5")
        .replace(".00", ""),
    );
    expect(table.rows()).toEqual([
      { N: 1, X: 2.5, ASS: "67" },
      { N: 2, X: null, ASS: null },
      { N: 3, X: 1.5, ASS: null },
    ]);
    expect(table.notes).toEqual(['REMARK a "b', "# c", "DATA d"]);
  });

  it("may be lined up with no-break spaces, as in an email", () => {
    const text = `REMARK a, b\n${HEAD}  1 2.5  A\n`;
    for (const blank of ["\u00a0", " \u00a0"])
      expect(tableOf(text.replaceAll(" ", blank)).rows()).toEqual([{ N: 1, X: 2.5, ASS: "A" }]);
  });

  it.each([
    [`${HEAD}1 2.5\n`, "line 3, column ASS: the row has 2 cells and the header 3"],
    [`${HEAD}1 x a\n`, 'line 3, column X: "x" is not a number'],
    [`1 2.5\n${HEAD}`, "line 1, column ASS: the row has 2 cells"],
    ["VARS A B\nFORMAT %d\n", "line 2, column B: FORMAT has 1 code and VARS 2 names"],
    ["VARS A B\nFORMAT %d %q\n", 'line 2, column B: "%q" is not a format'],
    [`${HEAD}VARS N Y ASS\n`, "line 3: this VARS line differs from the one on line 1"],
  ])("refuse %j", (text, message) => expect(() => tableOf(text)).toThrow(message));

  it("are written with every digit that was read, and labels that read back", () => {
    const text = `DATA x\n\nVARS   N X ASS\nFORMAT %3d %6.2f %1s\n\n  1 2.5000 "Ala 1"\n1.5 0.12345 ALA\n`;
    expect(written(writePipeTable, tableOf(text))).toBe(text);
  });
});

describe("any table survives writing and reading", () => {
  const awkward = [
    "",
    "NA",
    "007",
    "1E5",
    "1,5",
    "1,234",
    "=1+1",
    " =a",
    "'",
    "'=a",
    "-",
    "*",
    "(Null)",
    "None",
    "#1",
    "# a",
    "VARS",
    "vars a",
    "DATA",
    "remark",
    "ppm",
    "Total",
    '"',
    'H5"',
    "a b",
    " a ",
    "a\nb",
    "a;b",
    "a\tb",
    "α",
    "inf",
    "[{",
  ];
  const label = fc.oneof(fc.constantFrom(...awkward), fc.string({ maxLength: 5 }));
  const number = fc
    .oneof(fc.double({ noDefaultInfinity: true }), fc.integer(), fc.constantFrom(-666, NaN))
    .map((value) => value + 0);
  const tables = fc
    .tuple(
      fc.uniqueArray(
        label.filter((name) => name !== "" && !/^(ass|name|label|__proto__)$/i.test(name)),
        { minLength: 1, maxLength: 4 },
      ),
      fc.integer({ min: 1, max: 4 }),
    )
    .chain(([names, length]) => {
      const cells = <T>(cell: fc.Arbitrary<T>) =>
        fc.array(cell, { minLength: length, maxLength: length });
      return fc.tuple(
        ...names.map((name) =>
          fc.oneof(
            cells(number).map((values) => numberColumn(name, values)),
            cells(fc.option(label)).map((values) => textColumn(name, values)),
          ),
        ),
      );
    });

  it.each(["t.tab", "t.csv", "t.tsv", "t.json"])("as %s", (path) => {
    fc.assert(
      fc.property(tables, (columns) => {
        const table = new Table(columns);
        // Delimited text has one kind of empty cell.
        const asRead = (cell) => (cell === "" && /sv$/.test(path) ? null : cell);
        const rows = table
          .rows()
          .map((row) => Object.entries(row).map(([name, cell]) => [name, asRead(cell)]));
        expect(
          tableOf(
            written(tableWriterFor(path, writePipeTable), table),
            { others: "checked" },
            path,
          ).rows(),
        ).toEqual(rows.map(Object.fromEntries));
      }),
      { numRuns: 400 },
    );
  });

  it("and no cell of a CSV file starts a formula, as another parser cuts it", () => {
    fc.assert(
      fc.property(fc.array(label, { minLength: 1 }), (labels) => {
        const cells: string[][] = parse(
          written(tableWriterFor("t.csv", writePipeTable), new Table([textColumn("a b", labels)])),
        );
        expect(cells).toHaveLength(labels.length + 1);
        expect(cells.flat().filter((cell) => /^\s*[=+\-@]/.test(cell))).toEqual([]);
      }),
    );
  });
});

it("numbers are read to the last bit", () => {
  const scanner = new NumberScanner();
  fc.assert(
    fc.property(fc.stringMatching(/^[+-]?\d{1,12}(\.\d{0,12})?([eE][+-]?\d{1,2})?$/), (text) => {
      expect(scanner.read(text, "point", false) && scanner.value).toBe(Number(text));
    }),
    { numRuns: 2000 },
  );
});

describe("lists", () => {
  const values = (text: string) => readDelayList(fileOf(text)).values;

  it("have one number a line, perhaps with a unit", () => {
    expect(values("\ufeffDelays of T1\r\n10s \r\n\r\n# short\r\n9m\r\n2.5 us\r\n1e-2\r\n")).toEqual(
      [10, 0.009, 2.5e-6, 0.01],
    );
    expect(values('0,5;;\n"1,250"\n;;\n')).toEqual([0.5, 1.25]);
    expect(values("2 sec\n5 msec\n20U\n3 MS\n")).toEqual([2, 0.005, 2e-5, 0.003]);
  });

  it.each([
    ["1\nx2\n", 'line 2: "x2" is not a number'],
    ["l0\n20\n", 'line 1: "l0" is not a number'],
    ["delay\nabout 0.01\n20\n", 'line 2: "about 0.01" is not a number'],
    ["#DIV/0!\n20\n", 'line 1: "#DIV/0!" is not a number'],
    ["\uff11\n20\n", "line 1"],
    ["NA\n20\n", 'line 1: "NA" is not a number'],
    ["1\n2 300\n", 'line 2: "2 300" is not a number'],
    ["1\n2kg\n", 'line 2: "2kg" has an unknown unit'],
    ["0.5 M\n", 'line 1: "0.5 M" has an unknown unit'],
    ["1,250\n", 'line 1: the comma in "1,250" may mark decimals or thousands'],
    ["delay\n", "it holds no numbers"],
  ])("refuse %j", (text, message) => expect(() => values(text)).toThrow(message));
});

it("Sparky's headings of several words, integration methods and notes are understood", () => {
  const text = `  Assignment  w1  w2  Volume  Data Height  lw1 (hz)  lw2 (hz) Note\n\n A8N-H 123.410 7.967 2.25e+08 ga 15517405 15.8 20.5 a weak one\n ?-? 120.353 8.712 3.20e+08 44377264 9.3 16.6\n`;
  expect(tableOf(text, { known: PEAKS }).rows()).toEqual([
    {
      Assignment: "A8N-H",
      w1: 123.41,
      w2: 7.967,
      Volume: 2.25e8,
      Height: 15517405,
      "lw1 (hz)": 15.8,
      "lw2 (hz)": 20.5,
      Note: "a weak one",
    },
    {
      Assignment: "?-?",
      w1: 120.353,
      w2: 8.712,
      Volume: 3.2e8,
      Height: 44377264,
      "lw1 (hz)": 9.3,
      "lw2 (hz)": 16.6,
      Note: null,
    },
  ]);
});

it.each(["tsv", "csv", "json"])(
  "a peak list survives export and import as %s",
  async (extension) => {
    const { run } = await startSession();
    run("simulate -shape {64 128} -peaks 10");
    const picked = run("pa").rows();
    expect(picked.length).toBeGreaterThan(5);
    expect(run(`exportPeaks p.${extension}; pDel; importPeaks p.${extension}`).rows()).toEqual(
      picked,
    );
  },
);

describeWithData("other programs' peak lists", () => {
  it.each([
    ["peaks.sparky", { Assignment: "None", w1: 129.673, "lw2 (hz)": 2.9 }],
    [
      "peaks.a2",
      { "#": 1, "Position F1": 9.33585, "Assign F1": " {23}H[45]", "Line Width F2 (Hz)": 19.2459 },
    ],
    [
      "ccpnTable.tsv",
      { "#": 1, "Pos F2": 129.32603752049937, "Assign F1": null, Height: 66224788 },
    ],
    ["test.tab", { INDEX: 1, X_PPM: 9.336, ASS: "None" }],
  ])("%s", (name, first) => {
    const known: KnownColumn[] = [{ name: "Assign F1", type: "text", keepsBlanks: true }];
    const table = tableOf(readFileSync(dataPath(`protein-l/${name}`)), { known }, name);
    expect([table.length, table.row(0)]).toMatchObject([name.endsWith(".tsv") ? 64 : 63, first]);
  });
});
