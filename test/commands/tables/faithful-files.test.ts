// What a table holds is what its file says, in both directions.
import { expect, it } from "vitest";
import { dataPath, describeWithData } from "../../support/environment.js";
import { startSession } from "../../support/session.js";

it.each([
  ["%6.3f", 0.0004, "0.0004"],
  ["%6.3f", -0.00123456, "-0.001235"],
  ["%6.3f", 1.23456, "1.235"],
  ["%.0f", 2.5, "2.5"],
  ["%.0e", 1400, "1.4e+03"],
])("under %s, a value set to %d is %s", async (format, value, text) => {
  const { run, write, read } = await startSession();
  write("in.tab", `VARS RATE\nFORMAT ${format}\n1\n`);
  write(
    "set.tcl",
    `set t [gdbRead table -in in.tab]; set e [gdbFirst $t]; gdbSet $e RATE ${value}
     gdbWrite $t out.tab; return "got [gdbGet $e RATE]"`,
  );
  expect(run("source set.tcl")).toBe(`got ${text}`);
  expect(read("out.tab").trim().split(/\s+/).at(-1)).toBe(text);
});

it("an empty text is an empty cell of a CSV, and keeps its row", async () => {
  const { run, write, read } = await startSession();
  write(
    "in.json",
    JSON.stringify([
      { x: "a", y: "" },
      { x: "", y: "" },
      { x: "b", y: "c" },
    ]),
  );
  run("gdbWrite [gdbRead table -in in.json] out.csv");
  expect(read("out.csv")).toBe("x,y\na,\nNA,\nb,c\n");
});

it.each([1, 2, 3])("nor does a tab after cell %d", async (place) => {
  const { run, write } = await startSession();
  const rows = ["A5N-H 121.1 8.2 25", "G9N-H 109.3 8.5 13", "K11N-H 119.5 7.9 17"];
  const withTab = (row: string) => row.replace(new RegExp(`^((\\S+ ){${place - 1}}\\S+) `), "$1\t");
  write("t.list", `Assignment w1 w2 Height\n${rows.map(withTab).join("\n")}\n`);
  expect(
    run("gdbRead table -in t.list")
      .rows()
      .map((row) => row.Height),
  ).toEqual([25, 13, 17]);
});

it("a PDB file keeps all its records", async () => {
  const { run, write, read } = await startSession();
  const records = [
    "HEADER    PLANT PROTEIN                           30-APR-81   1CRN",
    "REMARK   2 RESOLUTION.    1.50 ANGSTROMS.",
    "SEQRES   1 A    2  THR CYS",
    "CRYST1   40.960   18.650   22.520  90.00  90.77  90.00 P 1 21 1      2",
    "MODEL        1",
    "ATOM      1  N   THR A   1      17.047  14.099   3.625  1.00 13.79           N",
    "ANISOU    1  N   THR A   1     2406   1892   1614    198    519   -328       N",
    "ATOM      2  SG  CYS A   2      16.967  12.784   4.338  1.00 10.80           S",
    "ANISOU    2  SG  CYS A   2     2748   2004   1679    -21    155   -419       S",
    "TER       3      CYS A   2",
    "HETATM    4 ZN    ZN A 101       1.000   2.000   3.000  1.00 20.00          ZN",
    "ENDMDL",
    "CONECT    2    4",
    "MASTER        1    0    1    0    0    0    0    6    3    1    1    1",
    "END",
  ];
  write("in.pdb", `${records.join("\n")}\n`);
  run("gdbWrite [gdbRead table -in in.pdb] out.pdb");
  expect(read("out.pdb").trimEnd().split(/ *\n/)).toEqual(records);
});

describeWithData("with real files", () => {
  it("a stray tab in each row does not hide the header", async () => {
    const { run } = await startSession();
    const table = run(`gdbRead table -in ${dataPath("../faults/one-tab.list")}`);
    expect(table.rows().map(Object.values)).toEqual([
      ["A5N-H", 121.1, 8.2, 250000],
      ["G9N-H", 109.3, 8.5, 130000],
      ["K11N-H", 119, 7.9, 170000],
    ]);
  });

  it("repeated headings are told apart", async () => {
    const { run, write } = await startSession();
    const [first] = run(`gdbRead table -in ${dataPath("urine/samples.txt")}`).rows();
    expect(first).toMatchObject({
      "Term Source REF": "NEWT",
      "Term Source REF_2": "BFO",
      "Term Source REF_3": "DOID",
    });
    write("t.csv", "a,a,a_2,b\n1,2,3,4\n");
    expect(run("gdbRead table -in t.csv").rows()).toEqual([{ a: 1, a_3: 2, a_2: 3, b: 4 }]);
  });

  it.each(["a.xlsx", "a.XLS", "a.nef", "a.pdf", "a.ft2"])(
    "no table is written as %s",
    async (name) => {
      const { run, write } = await startSession();
      write("t.csv", "a,b\n1,2\n");
      const refusal = `cannot tell which format ${name} should have`;
      expect(() => run(`gdbWrite [gdbRead table -in t.csv] ${name}`)).toThrow(refusal);
      run(`fo ${dataPath("rnmr/protein_l_1.ucsf")}; rn A -w1 {120 121} -w2 {8 8.2}`);
      expect(() => run(`rSum -out ${name}`)).toThrow(refusal);
      expect(run(`fileExists ${name}`)).toBe(false);
    },
  );
});
