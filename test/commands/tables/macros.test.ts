import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { dataPath, describeWithData, ROOT } from "../../support/environment.js";
import { expectNear, startSession } from "../../support/session.js";

const macro = (name: string) => `source ${join(ROOT, "macros", name)}`;

it("transfer-assignments.tcl settles the closest pairs first, and lists the doubtful", async () => {
  const { run, write, heard } = await startSession();
  write(
    "old.csv",
    "w1,w2,Assignment\n120,8,Gly 1\n120,8.02,A2\n110,7,None\n110,7.02,K4\n130,9,W5\n",
  );
  write(
    "new.tab",
    "VARS X_PPM Y_PPM\nFORMAT %.3f %.2f\n8.015 120\n7.990 120\n7.001 110\n9.01 130.1\n6 100\n",
  );
  run(`${macro("transfer-assignments.tcl")} -ref old.csv -in new.tab -out out.tab`);
  expect(run("gdbRead table -in out.tab").column("ASS").values).toEqual([
    "A2",
    "Gly_1",
    "None",
    "W5",
    "None",
  ]);
  expect(heard.output).toBe("labelled 3 of 5 peaks in out.tab\ncheck: A2, Gly 1\n");
});

it("shift-perturbation.js pairs peaks by label, and writes the table and the plot", async () => {
  const { run, write, read, heard, failure } = await startSession();
  write(
    "free.csv",
    "w1,w2,Assignment\n120,8,K10\n110,7,G2\n125,9,A3\n118,8.5,V4\n115,7.5,L5\n111,6,None\n",
  );
  write(
    "bound.tab",
    "VARS ASS X_PPM Y_PPM\nFORMAT %s %f %f\nG2 7 110\nK10 8.3 122\nA3 9.01 125\nV4 8.5 117.9\nNone 6 111\n",
  );
  const moved = run(`${macro("shift-perturbation.js")} free.csv bound.tab 0.2`);
  expect(moved.column("Label").values).toEqual(["K10"]);
  const table = run("gdbRead table -in csp.tsv");
  expect([...table.numbers("Residue")]).toEqual([2, 3, 4, 10]);
  [0, 0.01, 0.02, 0.5].forEach((csp, row) => expectNear(table.numbers("CSP")[row], csp, 1e-12));
  expect(read("csp.pdf")).toMatch(/^%PDF/);
  expect(heard.messages).toContain("in one list only: L5");

  write("twice.csv", "w1,w2,Assignment\n120,8,K10\n110,7,K10\n");
  expect(failure(`${macro("shift-perturbation.js")} free.csv twice.csv`).message).toContain(
    "more than one peak labelled K10",
  );
});

it.each(["pa", "pa -original"])(
  "shift-perturbation.js finds no assignments in lists of %s",
  async (pick) => {
    const { run, failure } = await startSession();
    run(
      `simulate -shape {64 128} -peaks 20\n${pick}\nexportPeaks a.tsv\ngdbWrite [peakList] b.csv`,
    );
    for (const files of ["a.tsv b.csv", "b.csv a.tsv"])
      expect(failure(`${macro("shift-perturbation.js")} ${files}`).message).toContain(
        "has no assigned peaks",
      );
  },
);

it("shift-perturbation.js keeps a residue's sign, and a side chain apart, across programs", async () => {
  const { run, write } = await startSession();
  write(
    "free.list",
    "Assignment w1 w2\nW40NE1-HE1 129.5 10.1\nW40N-H 121 8.5\nM-1N-H 120 8\nM1N-H 118 8.2\n",
  );
  write(
    "bound.csv",
    "Pos F1,Pos F2,Assign F1,Assign F2\n120,8.1,A.-1.MET.N,A.-1.MET.H\n118,8.4,A.1.MET.N,A.1.MET.H\n" +
      "121,8.8,A.40.TRP.N,A.40.TRP.H\n129.5,10.5,A.40.TRP.NE1,A.40.TRP.HE1\n",
  );
  run(`${macro("shift-perturbation.js")} free.list bound.csv`);
  expect(run("gdbRead table -in csp.tsv").rows()).toMatchObject([
    { Residue: -1, SideChain: null, CSP: 0.1 },
    { Residue: 1, SideChain: null, CSP: 0.2 },
    { Residue: 40, SideChain: null, CSP: 0.3 },
    { Residue: 40, SideChain: "NE1-HE1", CSP: 0.4 },
  ]);
});

describeWithData("the macros on other programs' lists", () => {
  async function withCopies(...names: string[]) {
    const session = await startSession();
    for (const name of names) session.write(name, readFileSync(dataPath(`../faults/${name}`)));
    return session;
  }

  it("put each tolerance on its nucleus, and write the format that the name says", async () => {
    const { run, read, failure } = await withCopies("h-first-ref.list", "h-first-new.list");
    const line = `${macro("transfer-assignments.tcl")} -ref h-first-ref.list -in h-first-new.list -out`;
    run(`${line} o.tsv; ${line} o.list`);
    expect(run("gdbRead table -in o.tsv").column("Assignment").values).toEqual(["A5H-N", null]);
    expect(read("o.list")).toMatch(
      /^ +Assignment +w1 +w2\n\n +A5H-N +8.205\d* +121.2\d*\n +\?-\? /,
    );
    expect(failure(`${line} o.nef`).message).toContain("cannot tell which format");
  });

  it("compare CCPN's", async () => {
    const { run } = await withCopies("free.csv", "bound.csv");
    run(`${macro("shift-perturbation.js")} free.csv bound.csv`);
    expect(run("gdbRead table -in csp.tsv").rows()).toMatchObject([
      { Residue: 5, CSP: 0.07 },
      { Residue: 9, CSP: 0.1 },
    ]);
  });
});
