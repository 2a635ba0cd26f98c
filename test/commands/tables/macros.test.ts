import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT } from "../../support/environment.js";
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
    "Gly 1",
    null,
    "W5",
    null,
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
