import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { ignoreProgress } from "../../../src/base/progress.js";
import { conditionsInM, conditionsInTcl, QueryNaming } from "../../../src/gdb/query.js";
import { findMatches } from "../../../src/gdb/join.js";
import { sheetOf } from "../../../src/gdb/sheet.js";
import { numberColumn, Table, textColumn } from "../../../src/gdb/table.js";
import { startSession } from "../../support/session.js";
import { withShifts } from "../../support/tables.js";

const residues = (table: Table) => [...table.numbers("RESID")].join(" ");

it.each([
  ["", "1 2 3 4 5"],
  ["-cond {$SHIFT > 8.35}", "3 4"],
  ['-tcl -cond {$RESNAME == "ALA" && $SHIFT < $limit}', "2"],
  ["-cond {$RESID / 2 == 1}", "2 3"],
  ["-cond {$SHIFT < 8 || [string match V* $RESNAME]}", "2 3"],
  ["-cond {near($SHIFT, 8.3, 0.1) && [string length $RESNAME] == 3}", "1 4"],
  ["-cond {round($SHIFT * 2) == 17}", "1 4"],
  ["-cond {$RESNAME in {GLY (Null)}}", "1 5"],
  ["-cond {[set RESID] == 3} -using RESID", "3"],
  ["-M -cond {near( SHIFT, 8.5, 0.1 )}", "4"],
  ["-M -cond {RESID / 2 == 1.5 || -RESID % 4 == 0}", "3 4"],
  ["-M -cond {!strcasecmp(RESNAME, 'ala') && !(SHIFT >= 8)}", "2"],
  ['-M -cond {strcmp(RESNAME, "GLY") > 0 && RESNAME != 67}', "3"],
  ["-M -cond {fabs(pow(sqrt(RESID), 2) - exp(log(2))) < 1e-9}", "2"],
  ["-M -cond {isnull(SHIFT) && isnull(`RESNAME`)}", "5"],
  ["-M -cond {RESID_0 > 2 ? SHIFT > 9 : 1}", "1 2 3"],
  ["-suffix _a -destSuffix None -M -cond {RESID_a == 2}", "2"],
])("gdbSelect %s", async (options, expected) => {
  const { run } = await withShifts();
  run("gdbSet [gdbCreate entry] RESID 5; set limit 8.2");
  expect(residues(run(`gdbSelect -from $t ${options}`))).toBe(expected);
});

it.each([
  ["-M -cond {SHIFT = 8}", 'it has "= 8" at character 7', "compare with =="],
  ["-M -cond {8 < SHIFT <= 9}", "would be compared with c", "write a < b && b <= c"],
  ["-M -cond {SHIFT > }", "it ends where a value should be", undefined],
  ["-M -cond {(SHIFT > 1}", "it ends where ) should be", undefined],
  ["-M -cond {SHIFTS > 1}", 'table "shifts" has no variable "SHIFTS"', "did you mean SHIFT?"],
  ["-M -cond {RESNAME == ALA}", 'no variable "ALA"', "text needs quotation marks"],
  ["-M -cond {RESNAME > 3}", '"RESNAME > 3" compares text with a number', undefined],
  ["-M -cond {near(SHIFT, 8)}", "near takes 3 arguments, not 2", undefined],
  ["-M -cond {constructor(1)}", 'no function "constructor"', undefined],
  [`-M -cond {${"(".repeat(3000)}1}`, "nested at most 500 deep", undefined],
  [`-M -cond {${"1+".repeat(3000)}1}`, "nested at most 500 deep", undefined],
  ["-cond {SHIFT > 8}", "SHIFT", "add -M"],
  ["-cond {$SHIFTS > 8}", 'can\'t read "SHIFTS"', "did you mean $SHIFT?"],
  ["-cond {$RESID / 0}", "divide by zero", undefined],
  ["-vars NONE", 'no variable "NONE"', undefined],
  ["-suffix {_a _b}", "2 suffixes cannot serve 1 table", undefined],
])("gdbSelect refuses case %#", async (options, message, hint) => {
  const error = (await withShifts()).failure(`gdbSelect -from $t ${options}`);
  expect(error.message).toContain(message);
  if (hint) expect(error.hint).toContain(hint);
});

it("a selection is a table of its own, with its formats and annotations", async () => {
  const { run, tcl, read } = await withShifts();
  run(
    "set other [gdbCreate dBase]; gdbSelect -from $t -vars {SHIFT RESID} -cond {$RESID > 3} -name last -result r",
  );
  run("gdbSet $e4 SHIFT 0; gdbWrite $r r.tab");
  expect(read("r.tab")).toBe(
    "REMARK simulated\nDATA SEQUENCE GAVK\n\nVARS   SHIFT RESID\nFORMAT %8.3f %4d\n\n   8.400    4\n",
  );
  expect(tcl("expr {[gdbFind $db last] == $r}")).toBe("1");
  expect(
    tcl(
      "set old $r; gdbSelect -from $r -result r -parent $other; list [gdbCheck $old] [expr {[gdbFirst $other] == $r}]",
    ),
  ).toBe("0 1");
});

it("a long selection does not follow later edits of its source", async () => {
  const { run } = await startSession();
  run(
    'const a = gdbSelect(Array.from({length: 3000}, (_, n) => ({n, s: `x${n}`}))); gdbSort(a, ">n")',
  );
  run(
    'const b = gdbSelect(a, "$n % 2 == 1"); gdbSet(gdbFirst(a), ["n", "s"], [0, ""]); gdbDestroy(a)',
  );
  expect(run("[b.length, b.rows()[0]]")).toEqual([1500, { n: 2999, s: "x2999" }]);
});

it("-inPlace gives the table's own entries, also after a sort", async () => {
  const { tcl } = await withShifts();
  expect(tcl('gdbSort $t >RESID; gdbSelect -from $t -M -inPlace -cond {RESNAME == "ALA"}')).toBe(
    tcl("list $e4 $e2"),
  );
  expect(tcl("gdbSelect -from $t -inPlace -cond 0")).toBe("");
  expect(tcl("gdbSelect -from [list $t $t] -inPlace -cond {$RESID_0 == $RESID_1 + 3}")).toBe(
    tcl("list $e4 $e1"),
  );
});

describe("several tables", () => {
  const NEXT = [
    { RESID_0: 1, RESID_1: 2, SHIFT_1: 7.95 },
    { RESID_0: 3, RESID_1: 4, SHIFT_1: 8.4 },
  ];
  it.each([
    'gdbSelect -from "$t $t" -vars {RESID SHIFT_1} -M -cond {RESID_0 + 1 == RESID_1 && RESNAME_1 == "ALA"}',
    'gdbSelect -from "$t $t" -vars {RESID SHIFT_j} -querySuffix {None _j} -cond {$RESID + 1 == $RESID_j && [string equal $RESNAME_j ALA]}',
    'gdbSelect([t, t], (a, b) => a.RESID + 1 === b.RESID && b.RESNAME === "ALA", {vars: ["RESID", "SHIFT_1"]})',
    'gdbSelect([t, t], r => r.RESID_1 - r.RESID_0 === 1 && r.RESID_0 % 2 && !("SHIFT_0" in r), {vars: "RESID SHIFT_1", using: "RESID"})',
  ])("%s", async (line) => expect((await withShifts()).run(line).rows()).toEqual(NEXT));

  it("may not give two variables one name, or rows without end", async () => {
    const { failure } = await withShifts();
    expect(failure('gdbSelect -from "$t $t" -suffix {None None}').message).toContain(
      'two variables "RESID"',
    );
    expect(
      failure("const a = gdbSelect(Array.from({length: 5000}, (_, n) => ({n}))); gdbSelect([a, a])")
        .message,
    ).toContain("at most 20000000 rows");
  });
});

it("a function sees each row once, with null for an empty cell, across batches", async () => {
  const { run } = await startSession();
  run(
    "const t = gdbSelect(Array.from({length: 9000}, (_, n) => ({n, x: n % 1000 ? 1 : null}))); let calls = 0",
  );
  expect(run('[gdbSelect(t, row => ++calls && row.x === null).column("n"), calls]')).toEqual([
    Array.from({ length: 9 }, (_, k) => 1000 * k),
    9000,
  ]);
});

describe("an indexed search finds what a test of every pair finds", () => {
  // In tenths, so that the model is exact while many differences lie on the tolerance.
  const row = fc.record({
    x: fc.option(fc.integer({ min: 80, max: 90 })),
    w: fc.nat(3),
    s: fc.constantFrom("a", "A", "b", null),
  });
  type Row = { x: number | null; w: number; s: string | null };
  const apart = (a: Row, b: Row) => (a.x === null || b.x === null ? Infinity : Math.abs(a.x - b.x));
  const sheet = (rows: Row[]) =>
    sheetOf(
      "t",
      new Table([
        numberColumn(
          "x",
          rows.map(({ x }) => (x ?? NaN) / 10),
        ),
        numberColumn(
          "w",
          rows.map(({ w }) => w / 10),
        ),
        textColumn(
          "s",
          rows.map(({ s }) => s),
        ),
      ]),
    );
  const search = (naming: QueryNaming, text: string, progress = ignoreProgress) =>
    findMatches(
      { ...conditionsInM(text, naming), rowCounts: naming.sheets.map(({ rows }) => rows.length) },
      progress,
    );

  it.each<[string, (a: Row, b: Row) => boolean]>([
    ["near(x_0, x_1, 0.1)", (a, b) => apart(a, b) <= 1],
    ["near(x_1, x_0, w_0) && s_0 == s_1", (a, b) => apart(a, b) <= a.w && a.s === b.s],
    ["near(x_0, x_1, w_1) && w_0 > 0", (a, b) => apart(a, b) <= b.w && a.w > 0],
    ["0.25 > abs(x_0 - x_1) && near(w_0, w_1, 0)", (a, b) => apart(a, b) <= 2 && a.w === b.w],
    ["abs(x_0 - x_1) > 0.25", (a, b) => apart(a, b) > 2 && apart(a, b) < Infinity],
    ["x_0 - x_1 == 0 || s_0 == s_1", (a, b) => apart(a, b) === 0 || a.s === b.s],
    ["x_1 == x_0", (a, b) => apart(a, b) === 0],
    [
      "!strcasecmp(s_0, s_1) && strcmp(s_0, s_1)",
      (a, b) => a.s !== b.s && a.s?.toLowerCase() === b.s?.toLowerCase(),
    ],
  ])("%s", (text, model) => {
    fc.assert(
      fc.property(fc.array(row), fc.array(row), (left, right) => {
        const [first, second] = search(new QueryNaming([sheet(left), sheet(right)]), text);
        const expected = left.flatMap((a, i) =>
          right.flatMap((b, j) => (model(a, b) ? [[i, j]] : [])),
        );
        expect(Array.from(first, (i, at) => [i, second[at]])).toEqual(expected);
      }),
    );
  });

  it("among three tables", () => {
    const rows = fc.sample(row, 12);
    const found = search(
      new QueryNaming([rows, rows, rows].map(sheet)),
      "s_0 == s_2 && near(x_1, x_2, 0.1) && w_0 == w_1",
    );
    const expected = rows.flatMap((a, i) =>
      rows.flatMap((b, j) =>
        rows.flatMap((c, k) => (a.s === c.s && apart(b, c) <= 1 && a.w === b.w ? [[i, j, k]] : [])),
      ),
    );
    expect(Array.from(found[0], (_, at) => found.map((table) => table[at]))).toEqual(expected);
  });

  it("in one table that is searched again and again", () => {
    const rows = fc.sample(row, 300);
    const naming = new QueryNaming([sheet(rows)]);
    for (let turn = 0; turn < 100; turn++) {
      const x = 80 + (turn % 11);
      const expected = rows.flatMap((b, at) => (b.x === x && b.s === "a" ? at : []));
      expect([...search(naming, `near(x, ${x / 10 + 0.04}, 0.05) && s == "a"`)[0]]).toEqual(
        expected,
      );
    }
  });

  it.each(["near(x_0, x_1, 0.05)", "s_0 == s_1", "abs(x_0 - x_1) < 0.05"])(
    "and tests few pairs for %s",
    (text) => {
      const long = sheet(Array.from({ length: 20_000 }, (_, x) => ({ x, w: 0, s: `r${x}` })));
      let reports = 0;
      expect(search(new QueryNaming([long, long]), text, () => reports++)[0].length).toBe(20_000);
      // Progress is reported once in a million tests; all pairs would make 400 reports.
      expect(reports).toBeLessThan(3);
    },
  );
});

it("a Tcl condition means the same in generated code as in the interpreter", async () => {
  const { call } = await startSession();
  const rows = [-7, -2, 0, 1, 3, 8].map((i, at) => ({
    i,
    x: i + 0.5,
    s: ["a", "b", "7", "10", "A", "-3"][at],
    u: ["1.0", "1", "01", "b", "1e0", "a"][at],
  }));
  const table = call("gdbSelect", rows);
  const { number, truth } = fc.letrec<{ number: string; truth: string }>((tie) => ({
    number: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom("$i", "$x", "2", "3", "0.5", "010"),
      fc
        .tuple(tie("number"), fc.constantFrom(" + ", " - ", " * "), tie("number"))
        .map((parts) => parts.join("")),
      fc
        .tuple(
          tie("number"),
          fc.constantFrom("(#) / 2", "# / -3", "# / 2.0", "abs(#)", "-(#)", "# + $i % 3"),
        )
        .map(([inner, form]) => form.replace("#", () => inner)),
    ),
    truth: fc.oneof(
      { maxDepth: 2 },
      fc
        .tuple(tie("number"), fc.constantFrom(" < ", " >= ", " == ", " != "), tie("number"))
        .map((parts) => parts.join("")),
      fc
        .tuple(
          fc.constantFrom("$s", "$u"),
          fc.constantFrom(" == ", " eq ", " ne ", " < "),
          fc.constantFrom('"a"', '"1"', "{7}", "$s", "$u", "1"),
        )
        .map((parts) => parts.join("")),
      fc
        .tuple(tie("truth"), fc.constantFrom(" && ", " || "), tie("truth"))
        .map((parts) => parts.join("")),
      tie("truth").map((inner) => `!(${inner})`),
    ),
  }));
  let generated = 0;
  fc.assert(
    fc.property(fc.oneof(truth, number), (text) => {
      if (
        conditionsInTcl(text, new QueryNaming([sheetOf("t", table)]), () => undefined).rest ===
        undefined
      )
        generated++;
      const entries = (cond: string) => call("gdbSelect", table, cond, { inPlace: true });
      expect(entries(text)).toEqual(entries(`[expr {(${text}) ? 1 : 0}]`));
    }),
    { numRuns: 500 },
  );
  expect(generated).toBeGreaterThan(200);
});
