import { expect, it } from "vitest";
import { startSession } from "../../support/session.js";

it.each(["help lsort", "?lsort", "lsort?"])("%s gives the usage and the Tcl page", async (line) => {
  const { run, heard } = await startSession();
  run(line);
  expect(heard.output).toMatch(/^lsort .*list\n[^]*docs\/tcl\.md/);
});

it("still searches for a word that is also a command of Tcl", async () => {
  const { run, heard, failure } = await startSession();
  run("help list");
  expect(heard.output).toMatch(/docs\/tcl\.md[^]*peakList/);
  expect(failure("help lsorted").message).toBe('there is no help on "lsorted"');
});
