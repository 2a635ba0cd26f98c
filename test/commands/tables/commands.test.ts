import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { SHIFTS, withShifts } from "../../support/tables.js";

const VALUES = "gdbGetInfo [gdbFind $t RESID] -parms values";
const NAMES = "gdbGetInfo $t -parms varNames";

it.each([
  ["gdbGet $e1 SHIFT", "8.310"],
  ["gdbGet $e2 {RESID RESNAME SHIFT}", "2 ALA 7.950"],
  ["gdbGet $e2 {RESID SHIFT} -notrim", "{   2} {   7.950}"],
  ["gdbGet $e3 [gdbFind $t RESNAME]", "VAL"],
  ["gdbSet $e1 {SHIFT RESNAME} {-1.23456 -x}; gdbGet $e1 {SHIFT RESNAME}", "-1.235 -x"],
  ['gdbSetValByVar $e1 RESNAME "Gly 1"; gdbGet $e1 RESNAME', "Gly 1"],
  ["gdbSet $e1 RESNAME [list {a b}]; gdbGet $e1 RESNAME", "a b"],
  ["gdbSet $e1 RESNAME {{23}H[45]}; gdbGet $e1 RESNAME", "{23}H[45]"],
  ["gdbSet $e1 RESNAME 007; gdbGet $e1 RESNAME", "007"],
  ["gdbSet $e1 RESID [expr 6 / 2.0]; gdbGet $e1 RESID", "3"],
  ["gdbSet $e1 SHIFT (Null); list [gdbTest $e1 {RESID SHIFT}] [gdbGet $e1 SHIFT]", "{1 0} (Null)"],
  ["set n [gdbCreate entry]; list [gdbGet $n RESNAME] [gdbTestVal [gdbFirst $n]]", "(Null) 0"],
  [
    "gdbSetVal [gdbGetInfo $e2 -parms cells] {7 LYS 1}; gdbGetVal [gdbGetInfo $e2 -parms cells]",
    "7 LYS 1.000",
  ],
  ["gdbGet [gdbNext $e1 2] RESID", "3"],
  ["gdbGet [gdbPrev $e3 last] RESID", "1"],
  ["expr {[gdbNext [list $e1 $e4 0]] eq [list $e2 0 0]}", "1"],
  ["list [gdbPrev $e1] [gdbNext $e1 4] [gdbNext $t] [gdbFirst [gdbCreate table]]", "0 0 0 0"],
  [
    "expr {[gdbFirst .] == $db && [gdbLast $db] == $t && [gdbLast $t] == $e4 && [gdbInit] == [gdbCheck .]}",
    "1",
  ],
  ["gdbGetVal [gdbSouth [gdbEast [gdbFirst $e1]] 2]", "VAL"],
  ["gdbGetVal [gdbNorth [gdbWest [gdbLast $e4] last] last]", "1"],
  ["list [gdbWest [gdbFirst $e1]] [gdbSouth [gdbFirst $e4]]", "0 0"],
  ["gdbGetInfo [gdbNext [gdbFind $t RESID]] -parms {name varType varFmt}", "RESNAME string %3s"],
  ["gdbGetInfo [gdbFindByName . shifts.tab] -parms entryCount varCount", "4 3"],
  [
    "gdbGetInfo $t -array info; list $info(type) $info(name) $info(varNames)",
    "table shifts {RESID RESNAME SHIFT}",
  ],
  [
    "proc count {t} {gdbGetInfo $t -array a -parms entryCount; array get a}; count $t",
    "entryCount 4",
  ],
  [
    "gdbRead table -in shifts.tab; list [llength [gdbFind $db shifts -all]] [gdbFind $db Shifts]",
    "2 0",
  ],
  [
    "gdbInit; set again [gdbCreate dBase -name work]; expr {[gdbFind . work] == $again && [gdbCheck $db]}",
    "1",
  ],
  ["gdbSetInfo [gdbFind $t SHIFT] -name H -varFmt %.1f; gdbGet $e1 H", "8.3"],
  ["gdbSetInfo [gdbLast $e1] -value -2; gdbGet $e1 SHIFT", "-2.000"],
  ["gdbSetInfo $db -name other; gdbGetInfo [gdbFind . other] -parms tabCount", "1"],
  [`gdbSort $t >SHIFT; ${VALUES}`, "3 4 1 2"],
  [`gdbSort $t {RESNAME > RESID}; ${VALUES}`, "4 2 1 3"],
  [`gdbSort ">[gdbFind $t RESNAME] <[gdbFind $t SHIFT]"; ${VALUES}`, "3 1 2 4"],
  [`gdbSort <SHIFT; ${VALUES}`, "2 1 4 3"],
  [
    `gdbSet $e3 SHIFT {}; gdbSort $t >SHIFT; set a [${VALUES}]; gdbSort $t SHIFT; list $a [${VALUES}]`,
    "{4 1 2 3} {2 1 4 3}",
  ],
  [
    `proc odd {a b} {expr {[lindex $b 0] % 2 - [lindex $a 0] % 2}}; gdbSort $t RESID -proc odd; ${VALUES}`,
    "1 3 2 4",
  ],
  [
    "set c [gdbLast $e1]; gdbSort $t >SHIFT; list [gdbGet $e1 RESID] [gdbGetVal $c] [gdbGetVal [gdbNorth $c]]",
    "1 8.310 8.400",
  ],
  [`gdbSwap $e1 $e3; ${VALUES}`, "3 2 1 4"],
  [`gdbSwap [gdbFind $t RESID] [gdbFind $t SHIFT]; ${NAMES}`, "SHIFT RESNAME RESID"],
  [`gdbSwap [gdbFirst $e1] [gdbFirst $e2]; ${VALUES}`, "2 1 3 4"],
  [`list [expr {[gdbReverse $t] == $e4}] [${VALUES}]`, "1 {4 3 2 1}"],
  [`gdbReverse [gdbFind $t RESID]; ${NAMES}`, "SHIFT RESNAME RESID"],
  [
    `list [gdbDestroy [list $e1 $e3 [gdbFind $t SHIFT]]] [${VALUES}] [${NAMES}]`,
    "3 {2 4} {RESID RESNAME}",
  ],
  [
    "gdbDestroy [list $db $t $e1]; list [gdbCheck $db $t $e1 nonsense 3] [gdbFirst .]",
    "{0 0 0 0 0} 0",
  ],
  ["gdbDestroy [gdbLast $e1]; gdbTest $e1 SHIFT", "0"],
  ["gdbCheck -verb", "0"],
  [
    "gdbRead table -in shifts.tab -result t; list [gdbCheck $e1] [gdbGetInfo $db -parms tabCount]",
    "0 1",
  ],
  ["gdbCreate table -result $t; gdbCheck $t", "0"],
  ["gdbCreate entry -result e1; gdbCreate entry -result e1; gdbGetInfo $t -parms entryCount", "6"],
  [`gdbAppend -dest $t -src [list $t $t]; ${VALUES}`, "1 2 3 4 1 2 3 4 1 2 3 4"],
  ["gdbGetInfo [gdbAppend -dest [gdbCreate dBase] -src $t] -parms {name entryCount}", "shifts 4"],
  [
    `gdbJoin -dest $t -src $t; list [${NAMES}] [gdbGet $e2 SHIFT_1]`,
    "{RESID RESNAME SHIFT RESID_1 RESNAME_1 SHIFT_1} 7.950",
  ],
  ["gdbGetInfo [gdbNext [gdbGetInfo $t -parms text]] -parms value", "DATA SEQUENCE GAVK"],
  [
    "gdbDeleteAnnotation $t; gdbAddAnnotation $t {a note}; gdbGetInfo [gdbGetInfo $t -parms text] -parms {value next}",
    "{a note} 0",
  ],
])("%s", async (script, expected) => {
  expect((await withShifts()).tcl(script)).toBe(expected);
});

it("gdbGetInfo has every parameter of the manual, and each handle leads to the right kind", async () => {
  const { run, call } = await withShifts();
  run("gdbAddAnnotation $db note; gdbCreate table; gdbCreate dBase");
  const [root, dBase, table, entry] = [
    ".",
    ...["db", "t", "e2"].map((name) => run(`set ${name}`)),
  ].map((handle) => call("gdbGetInfo", handle));
  const [variable, text, cell] = [table.vars[1], table.text, entry.cells[1]].map((handle) =>
    call("gdbGetInfo", handle),
  );
  const outline = (info: any) =>
    Object.entries(info)
      .map(([key, value]) => {
        const first = [value].flat()[0];
        return typeof first === "number" && first > 1000
          ? `${key}:${call("gdbGetInfo", first, "type")}`
          : key;
      })
      .sort()
      .join(" ");
  expect([root, dBase, table, variable, entry, cell, text].map(outline)).toEqual([
    "dBase:dBase dBaseN:dBase dBases:dBase handle:root type",
    "handle:dBase name next:dBase parent:root prev tabCount table:table tableN:table tables:table text:text textN:text type",
    "entries:entry entry:entry entryCount entryN:entry handle:table name next:table parent:dBase prev text:text textN:text type var:variable varCount varN:variable varNames vars:variable",
    "cell:cell cellN:cell cells:cell handle:variable name next:variable parent:table prev:variable type values varFmt varType",
    "cell:cell cellN:cell cells:cell handle:entry next:entry parent:table prev:entry type values",
    "east:cell empty entry:entry handle:cell north:cell south:cell type value var:variable west:cell",
    "handle:text next:text parent:table prev type value",
  ]);
  expect([cell.value, cell.empty, entry.values]).toEqual(["ALA", false, [2, "ALA", 7.95]]);
});

it.each([
  ["gdbGet $e1 SHIFTS", 'table "shifts" has no variable "SHIFTS"'],
  ["gdbGet $t SHIFT", "is the handle of a table, not of an entry"],
  ["gdbGet [gdbNext $e4] SHIFT", "0 is not the handle of an entry"],
  ["gdbGet [expr $e4 + 1] SHIFT", "is not the handle of an entry"],
  ["gdbSet $e1 {RESNAME SHIFT} {LYS high}", 'SHIFT holds numbers, and "high" is not one'],
  ["gdbSet $e1 {RESNAME SHIFT} LYS", "the number of values, 1, is not the number of cells, 2"],
  ["gdbSet $e1 RESID 2.5", "RESID holds whole numbers, and 2.5 is not one"],
  ["gdbSet $e1 RESID", "the values are missing"],
  ["gdbDestroy [list $e1 17]", "17 is not the handle of an object"],
  [
    "gdbCreate variable -name SHIFT -varType float",
    'table "shifts" has a variable "SHIFT" already',
  ],
  ["gdbCreate variable -name N -varType int -varFmt %s", "%s is not a format for the type int"],
  ["gdbCreate variable -name N", "a variable needs -name, and -varType or -varFmt"],
  ["gdbSetInfo [gdbFind $t SHIFT] -name H -varFmt %d", "%d does not fit H, which holds 8.31"],
  ["gdbSetInfo $e1 -name x", "is the handle of an entry, not of a dBase, a table or a variable"],
  ["gdbGetInfo $e1 -parms name", 'an entry has no parameter "name"'],
  ["gdbSwap $e1 $t", "an entry cannot change places with a table"],
  ["gdbNext [gdbFirst $e1]", "a cell has four neighbours"],
  ["gdbSort $t", "there is no key to sort by"],
  ["proc p {a b} {gdbDestroy [gdbFirst $::t]; error stop}; gdbSort $t RESID -proc p", "stop"],
  [
    "proc p {a b} {gdbCreate entry; return 0}; gdbSort $t RESID -proc p",
    "changed while they were being sorted",
  ],
  [
    'gdbAppend({dest: t, src: [t, [{SHIFT: "x"}]]})',
    'SHIFT holds text in table "table3" and numbers in table "shifts"',
  ],
  ["gdbRead table -in missing.tab -result t", "cannot read missing.tab: no such file"],
  ["gdbRead dBase -in shifts.tab", "cannot read shifts.tab as a dBase: it is a file"],
  ["gdbRead table -in shifts.tab -pdb", "it has no ATOM or HETATM record"],
  ["gdbWrite $t x.pdb", 'the table has no column "ATOMID"'],
  ["pdbCoords $e1", 'table "shifts" has no variable "X"'],
])("%s fails and changes nothing", async (script, message) => {
  const { failure, run, read, tcl } = await withShifts();
  expect(failure(script).message).toContain(message);
  run("gdbWrite $t after.tab");
  expect([read("after.tab"), tcl("gdbGetInfo $db -parms tabCount")]).toEqual([SHIFTS, "1"]);
});

describe("a stale handle", () => {
  it.each([
    ["set h $e2; gdbDestroy $h; gdbCreate entry", "entry"],
    ["set h [gdbCreate entry]\nud\ngdbCreate entry", "entry"],
    [
      "set h [gdbLast $e1]; gdbDestroy [gdbFind $t SHIFT]; gdbCreate variable -name SHIFT -varFmt %f",
      "cell",
    ],
    ["set h $e1; gdbDestroy $t; gdbRead table -in shifts.tab", "entry"],
    ["set h [gdbCreate table]\nud\ngdbCreate table", "table"],
    ["set h [gdbGetInfo $t -parms text]; gdbDeleteAnnotation $t; gdbAddAnnotation $t x", "text"],
  ])("is never another object: %j", async (script, kind) => {
    const { run, failure } = await withShifts();
    run(script);
    for (const line of ["gdbGetInfo $h", "gdbGetInfo(h)"])
      expect(failure(line).message).toContain(`is stale: its ${kind} was destroyed, or undone`);
    expect([run("gdbCheck $h"), run("gdbCheck(h)")]).toEqual([0, 0]);
  });

  it("is an error for every command that takes a table", async () => {
    const { run, failure } = await withShifts();
    run("gdbDestroy $t");
    for (const line of ["t", "set t", "({held: [t]})"])
      expect(JSON.stringify(run(line))).toContain("which is gone");
    for (const line of [
      "t.length",
      "t.rows()",
      "print(t)",
      "gdbWrite $t a.csv",
      "plotColumns $t -y SHIFT",
    ])
      expect(failure(line).message).toContain("is stale");
  });
});

it("JavaScript gets numbers and null, and sees edits through its table", async () => {
  const { run } = await withShifts();
  run(
    'gdbSet(e1, "SHIFT", 1 / 3); gdbSet(e2, ["RESNAME", "SHIFT"], [" a b", null]); gdbSet(e3, "RESNAME", null)',
  );
  expect(
    run('[gdbGet(e1, "SHIFT"), gdbGet(e2, ["RESNAME", "SHIFT"]), gdbTest(e3, "RESNAME")]'),
  ).toEqual([1 / 3, [" a b", null], false]);
  expect(run('gdbSort(t, "RESID", {proc: ([a], [b]) => b - a}); t.column("RESID")')).toEqual([
    4, 3, 2, 1,
  ]);
  expect(run('gdbFind(".", "shifts").length')).toBe(4);
});

it("appending and joining fill gaps, and lose no digit", async () => {
  const { run, read, write, heard } = await withShifts();
  write("more.csv", "SHIFT,RESID,NOTE\n7.123456,5.5,a b\n");
  run(
    "gdbDestroy [list $e1 $e2 $e3]; gdbAppend -dest $t -src [gdbRead table -in more.csv]; gdbWrite $t all.tab",
  );
  expect(run("gdbRead table -in all.tab").rows()).toEqual([
    { RESID: 4, RESNAME: "ALA", SHIFT: 8.4, NOTE: null },
    { RESID: 5.5, RESNAME: null, SHIFT: 7.123456, NOTE: "a b" },
  ]);
  expect(read("all.tab")).toContain("NULLVALUE -666\nNULLSTRING *\n");
  expect(run("gdbJoin([[{a: 1}], [{b: 2}, {b: 3}]])").rows()).toEqual([
    { a: 1, b: 2 },
    { a: null, b: 3 },
  ]);
  expect(heard.messages).toContain("the shorter is filled with empty cells");
});

it("single rows are appended to a long, sorted table", async () => {
  const { run } = await withShifts();
  run('const long = gdbSelect(Array.from({length: 100}, (_, n) => ({n}))); gdbSort(long, ">n")');
  expect(
    run('for (const n of [-1, -2]) gdbAppend([{n, s: "x"}], long)\nlong.rows().slice(99)'),
  ).toEqual([
    { n: 0, s: null },
    { n: -1, s: "x" },
    { n: -2, s: "x" },
  ]);
});

it("a dBase is written as a folder and read back", async () => {
  const { run, tcl, write, path, heard, failure } = await withShifts();
  run(
    "gdbAddAnnotation $db {DATA T 298}; gdbSelect -from $t -name ala.csv -cond {$RESNAME eq {ALA}}; gdbWrite $db out/db",
  );
  expect(readdirSync(path("out/db")).sort()).toEqual(["ala.csv", "dBase.remarks", "shifts.tab"]);
  write("out/db/README", "no table\n");
  write("out/db/a.ft2", Buffer.alloc(3000));
  write("out/db/talos.in", SHIFTS);
  run("set copy [gdbRead dBase -in out/db]");
  expect(run('gdbGetInfo(copy, "tables").map(t => gdbGetInfo(t, ["name", "entryCount"]))')).toEqual(
    [
      ["ala.csv", 2],
      ["shifts", 4],
      ["talos.in", 4],
    ],
  );
  expect(tcl("gdbGetInfo [gdbGetInfo $copy -parms text] -parms value")).toBe("DATA T 298");
  expect(heard.messages).toMatch(/no table in README and a.ft2/);
  expect(failure("gdbSetInfo $t -name ../up; gdbWrite $db out").message).toContain(
    '"../up" is no name for a file',
  );
});

it("gdbWrite without a file writes to standard error", async () => {
  const { run, heard } = await withShifts();
  run("gdbWrite $t");
  expect([heard.messages, heard.output]).toEqual([SHIFTS, ""]);
});
