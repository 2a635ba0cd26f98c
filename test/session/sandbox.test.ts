import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import { expect, it } from "vitest";
import { scratchFolder } from "../support/environment.js";
import { filesIn, startSession } from "../support/session.js";

/** work/ is the working folder; macros/ holds the macro; private/ is neither. */
async function sandbox(grants: (path: (name: string) => string) => object = () => ({})) {
  const root = filesIn(scratchFolder());
  for (const name of [
    "work/here.txt",
    "macros/own.txt",
    "private/secret.txt",
    "work-old/secret.txt",
  ])
    root.write(name, "text");
  mkdirSync(root.path("work/.git"));
  symlinkSync(root.path("private"), root.path("work/link"));
  symlinkSync(root.path("private/new.txt"), root.path("work/dangling.txt"));
  const session = await startSession({ workingFolder: root.path("work"), ...grants(root.path) });
  const line = (source: string, args = "") => (
    root.write("macros/m.js", source),
    `source ../macros/m.js ${args}`
  );
  return {
    ...session,
    root,
    macro: (source: string, args?: string) => session.run(line(source, args)),
    refusal: (source: string) => session.failure(line(source)),
  };
}

it("a macro reads below the working folder, its own folder and its arguments, and open spectra", async () => {
  const { macro, run } = await sandbox();
  expect(
    macro(
      'readText("here.txt") + readText("../macros/own.txt") + readText(args[0])',
      "../private/secret.txt",
    ),
  ).toBe("texttexttext");
  run("simulate -shape {8 8}; specWrite ../private/a.ft2; fo ../private/a.ft2");
  expect(macro('fo("../private/a.ft2"); specInfo().shape')).toEqual([8, 8]);
});

it.each([
  'readText("../private/secret.txt")',
  'readText("../work-old/secret.txt")',
  'readText("link/secret.txt")',
  'glob("../private/*")',
  'fileExists("../private/secret.txt")',
  'fo("../private")',
  'fo("link/%03d.ft2")',
  'simulate(); importPeaks("link/secret.txt")',
  'import "../private/secret.txt"',
  'source("../private/secret.txt")',
  'writeText("inner.js", "readText(args[0])"); source("inner.js", "../private/secret.txt")',
])("a macro may not %s", async (source) => {
  expect(await (await sandbox()).refusal(source)).toMatchObject({
    message: expect.stringContaining("may not read"),
    hint: expect.stringContaining("--allow-read"),
  });
});

it("a pattern cannot climb out", async () => {
  expect(
    (await sandbox()).macro(
      'glob("{.,../private}/*.txt").filter((path) => path.includes("secret"))',
    ),
  ).toEqual([]);
});

it.each([
  "../private/new.txt",
  "../macros/new.txt",
  "link/new.txt",
  "dangling.txt",
  ".bashrc",
  ".git/new.txt",
])("a macro may not write %s", async (name) => {
  const { refusal, path } = await sandbox();
  expect(refusal(`writeText("${name}", "x")`).hint).toContain("--allow-write");
  expect(existsSync(path(name))).toBe(false);
});

it.each([
  'exportPeaks("../a.tsv")',
  'plot("../a.png")',
  'specWrite("../a.ft2")',
  'gdbWrite(pa(), "../a.csv")',
])("nor may it %s", async (call) => {
  expect((await sandbox()).refusal(`simulate(); pa(); ${call}`).hint).toContain("--allow-write");
});

it("typed lines and granted folders are free", async () => {
  const typed = await sandbox();
  typed.refusal('readText("link/secret.txt")');
  typed.run('writeText("dangling.txt", readText("link/secret.txt"))');
  expect(typed.root.read("private/new.txt")).toBe("text");
  const granted = await sandbox((path) => ({
    allowRead: [path("work-old")],
    allowWrite: [path("private")],
  }));
  granted.macro('writeText("../private/new.txt", readText("../work-old/secret.txt"))');
  expect(granted.root.read("private/new.txt")).toBe("text");
});
