import { expect, it } from "vitest";
import { startSession } from "../support/session.js";

it.each([
  ["%6.3f", 1e-5, "0.000"],
  ["%6.3f", -0.0014, "-0.001"],
  ["%.0e", 1400, "1e+03"],
  ["%6.3f", 8.12345, undefined],
  ["%6.3f", 0.001, undefined],
  ["%6.3f", 0, undefined],
  ["%e", 1e-5, undefined],
])("gdbWrite tells whether %s spoils %d", async (format, value, written) => {
  const { run, write, heard } = await startSession();
  write("in.tab", `VARS INDEX RATE\nFORMAT %d %f\n1 2\n2 3\n`);
  run('var table = gdbRead("table", "in.tab")');
  run(`gdbSet(gdbLast(table), "RATE", ${value})`);
  run(`gdbSetInfo [gdbFind $table RATE] -varFmt ${format}`);
  run('gdbWrite(table, "out.csv")');
  expect(heard.messages).not.toContain("RATE");
  run('gdbWrite(table, "out.tab")');
  if (!written) expect(heard.messages).not.toContain("RATE");
  else
    expect(heard.messages).toContain(
      `out.tab, row 2, column RATE: the format ${format} writes ${value} as ${written};`,
    );
});
