import iconv from "iconv-lite";
import { expect, it } from "vitest";
import { startSession } from "../support/session.js";

async function readIn(encoding: string, label: string) {
  const { run, write, heard } = await startSession();
  write("t.csv", iconv.encode(`Name,w2\nAla,1.5\n${label},3.25\n`, encoding));
  return { label: run("gdbRead table -in t.csv").rows()[1].Name, messages: heard.messages };
}

it.each([
  ["gbk", "葡萄糖"],
  ["gbk", "α-Glc"],
  ["gbk", "D-糖"],
  ["cp1251", "Глюкоза"],
  ["cp1251", "рН 7"],
  ["shift_jis", "グルコース"],
  ["cp1253", "γλυκόζη"],
])("a label in %s, %s, is not misread without a word", async (encoding, label) => {
  expect((await readIn(encoding, label)).messages).toMatch(
    /^warning: t\.csv, line 3: ".+" was read as Windows-1252.*save the file as UTF-8/,
  );
});

it.each(["Größe", "créée", "concentração", "5\u00a0µM à 25°C ±2", "«été»", "r in Å", "ÄÖl"])(
  "%s in Windows-1252 is read in silence",
  async (label) => expect(await readIn("windows-1252", label)).toEqual({ label, messages: "" }),
);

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
