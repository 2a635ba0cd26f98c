import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { describeWithProgram } from "../../support/environment.js";
import { expectAsInTclsh } from "./tclsh.js";

const FOLDER = new URL("cases/", import.meta.url);

/** Each case starts in the first column, and goes on over the indented lines after it. */
function casesIn(file: string) {
  return readFileSync(new URL(file, FOLDER), "utf8")
    .split(/\n(?=\S)/)
    .filter((script) => !script.startsWith("#"))
    .map((script) => script.trimEnd());
}

describeWithProgram("tclsh", "scripts give the output, result and errors of tclsh", () => {
  const files = readdirSync(FOLDER);

  it.each(files)("%s, in a proc", (file) => expectAsInTclsh(casesIn(file), "proc"));
  it.each(files)("%s, at the top level", (file) => expectAsInTclsh(casesIn(file), "global"));
  it("are more than 500", () => expect(new Set(files.flatMap(casesIn)).size).toBeGreaterThan(500));
});
