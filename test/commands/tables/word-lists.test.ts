import { expect, it } from "vitest";
import { startSession } from "../../support/session.js";

it("a list of tables, variables or suffixes may be written out after its option", async () => {
  const { run, write } = await startSession();
  write("a.csv", "N,X,ASS\n1,0.5,G1\n2,1.5,A2\n");
  write("b.csv", "N,X,ASS\n2,7.5,K3\n");
  run("set a [gdbRead table -in a.csv]; set b [gdbRead table -in b.csv]");
  expect([...run("gdbAppend -src $a $b").numbers("X")]).toEqual([0.5, 1.5, 7.5]);
  expect(run("gdbGetInfo $b -parms entryCount")).toBe(1);
  expect(
    run("gdbSelect -from $a $b -suffix None _b -cond {$N == $N_b} -vars ASS X_b").rows(),
  ).toEqual([{ ASS: "A2", X_b: 7.5 }]);
  expect(run("gdbSelect -from $a $b -suffix -M -cond {N_0 == N_1}").names).toContain("ASS_1");
  expect(run("join [gdbGet [gdbFirst $a] ASS X] /")).toBe("G1/0.5");
});
