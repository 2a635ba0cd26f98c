import { spawn } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { expect, it, vi } from "vitest";
import { environmentFor, NMRSH, workplace } from "../../support/executable.js";
import { AWKWARD_NAMES, ranIn, withFiles } from "./support.js";

const NUMBERED = ["f1.txt", "f2.txt", "f10.txt"];
const BATCH = ["batch", "m.js", "in/*.txt", "-out", "t.json"];

it("joins the tables in the order of the files, the same on any number of cores or shards", () => {
  const { nmrsh, paths, rows, expected, path } = withFiles(AWKWARD_NAMES);
  const batch = (jobs: string, out: string, ...more: string[]) =>
    nmrsh("--jobs", jobs, "batch", "m.js", ...paths, "-out", out, ...more).status;
  expect([batch("1", "t.json"), batch("3", "three.json")]).toEqual([0, 0]);
  expect(rows()).toMatchObject(expected);
  expect(new Set(rows().map((row) => row.random)).size).toBe(expected.length);
  expect(rows("three.json")).toEqual(rows());
  expect([batch("1", "shards.json", "-shard", "2/2"), existsSync(path("shards.json"))]).toEqual([
    0,
    false,
  ]);
  expect([batch("1", "shards.json", "-shard", "1/2"), rows("shards.json")]).toEqual([0, rows()]);
});

it("lists a failure, keeps the rest, and then runs only what is missing or changed", () => {
  const { nmrsh, write, read, rows } = withFiles(NUMBERED);
  write("in/f2.txt", "none");
  const first = nmrsh(...BATCH);
  expect(first.status).toBe(1);
  expect(first.stderr).toContain(
    "failed: in/f2.txt: m.js:2: no number\nerror: 1 of 3 files failed",
  );
  expect(rows().map((row) => row.n)).toEqual([1, 3, 3, 3]);
  write("in/f2.txt", "2");
  expect(ranIn(nmrsh(...BATCH))).toEqual([2]);
  expect(ranIn(nmrsh(...BATCH))).toEqual([]);
  write("in/f1.txt", "4");
  write("in/f11.txt", "5");
  expect(ranIn(nmrsh(...BATCH))).toEqual([4, 5]);
  expect(rows()).toHaveLength(4 + 2 + 3 + 5);
  write("m.js", `${read("m.js")};`);
  expect(ranIn(nmrsh(...BATCH))).toEqual([4, 2, 3, 5]);
});

it("never writes its table over a spectrum, the macro or one of its files", () => {
  const { nmrsh, read, path } = withFiles(["a.ft2", "b.ft2", "c.csv"]);
  const macro = read("m.js");
  for (const [cause, ...words] of [
    ["end its name with .tsv", "-out", "in/a.ft2", "in/b.ft2"],
    ["end its name with .tsv", "in/b.ft2", "-out", "m.js"],
    ["is among the files", "./in/c.csv", "-out", "in/c.csv"],
    ["is among the files", "in/c.csv", "-out", path("in/c.csv")],
  ]) {
    const { status, stderr } = nmrsh("batch", "m.js", ...words);
    expect([status, stderr]).toEqual([1, expect.stringContaining(cause)]);
  }
  expect(["in/a.ft2", "in/c.csv", "m.js"].map((name) => read(name))).toEqual(["1", "3", macro]);
});

it("a result depends on all that its macro looked at or wrote, and on the arguments", () => {
  const { nmrsh, write, path, rows } = withFiles(["a.txt", "b.txt"]);
  write(
    "m.js",
    `const [file, scale] = args;
    print("ran", readText(file)); writeText(file + ".out", "");
    ({scale, has: fileExists(file + ".note"), parts: glob(file + ".part*").length, File: "own"})`,
  );
  const again = (scale = "2") => ranIn(nmrsh(...BATCH, "-args", scale));
  expect(again()).toEqual([1, 2]);
  write("in/a.txt.note", "");
  expect(again()).toEqual([1]);
  write("in/b.txt.part1", "");
  expect(again()).toEqual([2]);
  rmSync(path("in/a.txt.out"));
  expect(again()).toEqual([1]);
  expect(again("-x")).toEqual([1, 2]);
  expect(rows()[1]).toEqual({ File: "in/b.txt", scale: "-x", has: 0, parts: 1, File_2: "own" });
});

it("each file gets a fresh session, in Tcl too, and its warnings are passed on by name", () => {
  const { nmrsh, write, rows } = withFiles(NUMBERED);
  write(
    "m.tcl",
    `if {[info exists seen]} {error stale}
    set seen 1
    simulate -shape {32 32} -noise 0 -peaks 0 -name [lindex $argv 0]
    fs`,
  );
  const { stderr } = nmrsh("--jobs", "1", "batch", "m.tcl", "in/*", "-out", "t.json");
  expect(rows().map((row) => row.Name)).toEqual(NUMBERED.map((name) => `in/${name}`));
  expect(stderr).toContain("warning: in/f2.txt: in/f2.txt has no noise");
});

it("a loop, runaway memory, a wrong last value or a missing file costs only that file", () => {
  const { nmrsh, write, rows } = withFiles(["1", "2", "3", "4", "5", "6"]);
  write(
    "m.js",
    `const n = Number(readText(args[0]));
    if (n === 1) /^(a+)+$/.test("a".repeat(60) + "b"), new Array(2 ** 32 - 1).join("");
    if (n === 2) for (const all = []; ; ) all.push(new Float64Array(1e6));
    if (n === 3) batch("m.js", "in/*", {out: "inner.csv"});
    if (n === 4) exit(3);
    n === 5 ? 5 : {n}`,
  );
  const { status, stderr } = nmrsh(
    "--memory",
    "64",
    "batch",
    "m.js",
    "in/*",
    "gone",
    "-out",
    "t.json",
    "-timeout",
    "3",
  );
  expect([status, rows()]).toEqual([1, [{ File: "in/6", n: 6 }]]);
  for (const cause of [
    /1: .*time limit of 3 s/,
    /2: .*64 MB of memory/,
    /3: .*cannot start another/,
    /4: .*exit status 3/,
    /5: .*not a table/,
    /gone: no such file/,
  ])
    expect(stderr).toMatch(cause);
});

it("a batch that a macro starts has that macro's rights, and no Slurm", () => {
  const root = workplace();
  root.write("secret.txt", "7");
  mkdirSync(root.path("work"));
  const { nmrsh, write, path } = withFiles(["a.txt"], root.path("work"));
  expect(nmrsh("batch", "m.js", "../secret.txt", "-out", "t.csv").status).toBe(0);
  write("outer.js", 'batch("m.js", "../secret.txt", {out: "t.csv"})');
  expect(nmrsh("outer.js").stderr).toContain("may not read ../secret.txt");
  write("outer.js", 'batch("m.js", "in/a.txt", {out: "u.csv", slurm: true})');
  // With no PATH, no sbatch could be reached even if this rule failed.
  expect(workplace(path("")).runWith({ env: { PATH: "" } }, "outer.js").stderr).toContain(
    "--allow-exec",
  );
});

it("a macro cannot turn the table, or the paths of the typed line, against the user", () => {
  const root = workplace();
  root.write("mine.txt", "mine");
  const { nmrsh, write, path } = withFiles(["a.txt"], root.path("work"));
  symlinkSync(root.path("mine.txt"), path("link"));
  write("m.tcl", "file rename link t.csv");
  expect(nmrsh("batch", "m.tcl", "in/a.txt", "-out", "t.csv").stderr).toContain(
    "has become a link",
  );
  write("empty.js", "");
  write("m.js", 'writeText(args[0], "spoilt")');
  const lines = 'source empty.js\nbatch("m.js", "../mine.txt", {out: "u.csv"})';
  expect(nmrsh("-c", lines).stderr).toContain("may not write ../mine.txt");
  expect(root.read("mine.txt")).toBe("mine");
});

it("a replay runs every file again, checks their hashes, and keeps a differing file that the macro writes", () => {
  const { nmrsh, write, read } = withFiles(NUMBERED);
  write("m.js", `writeText(args[0] + ".out", "made");\n${read("m.js")}`);
  nmrsh(...BATCH);
  expect(ranIn(nmrsh("--log", "work.log", ...BATCH))).toEqual([]);
  write("in/f1.txt.out", "edited");
  const replayed = nmrsh("replay", "work.log", "--verify");
  expect([replayed.status, ranIn(replayed), read("in/f1.txt.out")]).toEqual([
    0,
    [1, 2, 3],
    "edited",
  ]);
  write("in/f2.txt", "02");
  expect(nmrsh("replay", "work.log", "--verify").stderr).toContain(
    "in/f2.txt is not the file that the log recorded",
  );
});

it.each(["SIGINT", "SIGKILL"] as const)(
  "after %s its workers are gone, and what was done is kept",
  async (signal) => {
    const { folder, write, path, nmrsh, rows } = withFiles(NUMBERED);
    write(
      "m.js",
      `const n = Number(readText(args[0])); print("ran", n);
    if (n === 2 && !fileExists("busy")) { writeText("busy", ""); new Array(2 ** 32 - 1).join("") }
    ({n})`,
    );
    const child = spawn(process.execPath, [NMRSH, "--jobs", "1", ...BATCH], {
      cwd: folder,
      env: environmentFor(folder),
      stdio: "ignore",
    });
    await vi.waitUntil(() => existsSync(path("busy")), 30_000);
    const workers = () =>
      existsSync("/proc")
        ? readdirSync("/proc").filter(
            (pid) => /^\d+$/.test(pid) && existsSync(`/proc/${pid}/cwd/busy`),
          )
        : [];
    child.kill(signal);
    await vi.waitUntil(
      () => (child.exitCode ?? child.signalCode) !== null && workers().length === 0,
      30_000,
    );
    expect([ranIn(nmrsh(...BATCH)), rows().length]).toEqual([[2, 3], 3]);
  },
);
