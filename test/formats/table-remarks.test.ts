import { expect, it } from "vitest";
import { startSession } from "../support/session.js";

it("says so when a format has no place for REMARK and DATA lines", async () => {
  const { run, write, heard } = await startSession();
  write("t.tab", "REMARK one\nDATA SEQUENCE GA\nVARS N\nFORMAT %d\n1\n");
  run("set t [gdbRead table -in t.tab]; gdbWrite $t again.tab");
  expect(heard.messages).toBe("");
  for (const file of ["t.csv", "t.tsv", "t.json"]) {
    run(`gdbWrite $t ${file}`);
    expect(heard.messages).toContain(`${file} has no place for 2 REMARK or DATA lines`);
  }
});
