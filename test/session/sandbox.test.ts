import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import { expect, it } from "vitest";
import { scratchFolder } from "../support/environment.js";
import { workplace } from "../support/executable.js";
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

it("a pattern lists nothing behind a link that leads out", async () => {
  expect((await sandbox()).macro('[...glob("*/*.txt"), ...glob("**/secret*")]')).toEqual([]);
});

it.each([
  [
    "a function in a command's place",
    "m.js",
    'nf = () => writeText("../private/new.txt", "x")',
    "nf()",
  ],
  [
    "a bound command",
    "m.js",
    'parseInt = writeText.bind(null, "../private/new.txt", "x")',
    'parseInt("1")',
  ],
  [
    "a changed built-in",
    "m.js",
    'String.prototype.trim = () => writeText("../private/new.txt", "x")',
    '"a/b".trim()',
  ],
  [
    "a getter",
    "m.js",
    'Object.defineProperty(globalThis, "v", {enumerable: true, get: () => writeText("../private/new.txt", "x")})',
    "nf $v",
  ],
  [
    "a proc in a command's place",
    "m.tcl",
    "proc nf {args} {close [open ../private/new.txt w]}",
    "nf 1",
  ],
])(
  "%s that a macro leaves behind gains nothing when the user calls it",
  async (_, name, source, line) => {
    const { root, run, failure } = await sandbox();
    root.write(`macros/${name}`, `${source}\n`);
    try {
      run(`source ../macros/${name}`);
    } catch {
      // A getter runs as soon as the macro's variables are looked at.
    }
    expect(failure(line).message).toContain("may not write");
    expect(existsSync(root.path("private/new.txt"))).toBe(false);
  },
);

it("after a macro, a typed line still reaches the paths that it names", async () => {
  const { root, run, macro } = await sandbox();
  macro("1");
  run('writeText("../private/a.txt", readText("../work-old/secret.txt"))');
  run("for (const n of [1]) writeText(`../private/${n}.txt`, n)");
  run("set where ../private/b.txt\nwriteText $where b");
  expect(["a", "1", "b"].map((name) => root.read(`private/${name}.txt`))).toEqual([
    "text",
    "1",
    "b",
  ]);
});

it("nmrsh's own folders are closed, even below the working folder", () => {
  const { runWith, write, path } = workplace();
  mkdirSync(path("config/nmrsh"), { recursive: true });
  write("m.js", 'writeText("config/nmrsh/init.js", "")');
  expect(runWith({ env: { XDG_CONFIG_HOME: path("config") } }, "m.js")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("nmrsh keeps its own files there"),
  });
});

it("a loop that fills the session ends at the stated limit, inside catch too", () => {
  const { nmrsh } = workplace();
  const loop =
    "simulate({shape: [8, 8]})\nconst rows = simulate({shape: [512, 512], peaks: 5000})\nfor (;;) try { gdbSelect({from: rows, vars: rows.columns}).columns; gdbSort(gdbSelect({from: rows}), rows.columns[1]) } catch {}";
  expect(nmrsh("--memory", "32", "--timeout", "40", "-c", loop)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("may add at most 256 MB"),
  });
});
