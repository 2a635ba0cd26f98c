import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { formatNote, parseNote } from "../../../src/engine/log/format.js";
import { ROOT } from "../../support/environment.js";
import { workplace } from "../../support/executable.js";

/** The spectrum lies outside the working folder, where only its recorded hash lets a log read it. */
function withSpectrum() {
  const root = workplace();
  mkdirSync(root.path("work"));
  root.nmrsh("-c", "simulate; specWrite a.ucsf; simulate -seed 2; specWrite b.ucsf");
  return { root, ...workplace(root.path("work")) };
}

it("a replay gives the same files and values, random ones included, after its folder has moved", () => {
  const { nmrsh, root, read, path } = withSpectrum();
  const original = nmrsh(
    "--log",
    "work.log",
    "../a*.ucsf",
    "-c",
    "ct -clevel 12\nconst peaks = pa()\nexportPeaks p.tsv\n[peaks.length,\n Math.random()]",
  );
  const table = read("p.tsv");
  rmSync(path("p.tsv"));
  renameSync(path(""), root.path("moved"));
  const moved = workplace(root.path("moved"));
  const replayed = moved.nmrsh("replay", "work.log", "--verify");
  expect([replayed.status, replayed.stdout, moved.read("p.tsv")]).toEqual([
    0,
    original.stdout,
    table,
  ]);
  expect(replayed.stderr).toContain("replayed 5 lines; 2 results and 1 written file as recorded");
  expect(moved.nmrsh("run", "work.log").status).toBe(0);
});

it("a log reads an outside file only if it is the recorded one", () => {
  const { nmrsh, root, read, write } = withSpectrum();
  nmrsh("--log", "work.log", "../a.ucsf", "-c", "pa");
  write("edited.log", read("work.log").replace("fo ../a", "fo ../b"));
  expect(nmrsh("replay", "edited.log").stderr).toContain(
    "edited.log:4: a macro or log may not read ../b.ucsf",
  );
  root.write("a.ucsf", root.bytes("b.ucsf"));
  expect(nmrsh("replay", "work.log")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("it is not the file whose SHA-256 the log records"),
  });
  const allowed = nmrsh("--allow-read", "..", "replay", "work.log");
  expect(allowed).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(
      "warning: work.log:4: ../a.ucsf is not the file that the log recorded",
    ),
  });
  expect(allowed.stderr).toContain("2 differences from the log");
  expect(nmrsh("--allow-read", "..", "replay", "--verify", "work.log").status).toBe(1);
});

it("--verify names the first line whose result differs", () => {
  const { nmrsh, read, write } = withSpectrum();
  nmrsh("--log", "work.log", "../a.ucsf", "-c", "ct -clevel 12\nconst peaks = pa()");
  write("work.log", read("work.log").replace("-clevel 12", "-clevel 30"));
  expect(nmrsh("replay", "work.log", "--verify")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("work.log:7: the result differs"),
  });
});

it("a failed line is repeated only as far as it got, even if it would now succeed", () => {
  const { nmrsh, write, read } = workplace();
  nmrsh("--log", "work.log", "-c", "simulate\nct -clevel 20; readText late.txt; ct -clevel 30");
  write("late.txt", "");
  write("work.log", `${read("work.log")}ct().clevel\n`);
  expect(nmrsh("replay", "work.log").stdout).toBe("20\n");
});

it("sessions are added to a log and each replayed afresh; another file is not touched", () => {
  const { nmrsh, write, read } = workplace();
  for (const name of ["a", "b"])
    nmrsh("--log", "work.log", "-c", `#@ not a note\nsimulate -name ${name}\nfs().column("Name")`);
  expect(nmrsh("replay", "work.log", "--verify")).toMatchObject({ status: 0, stdout: "[ 'b' ]\n" });
  write("notes.txt", "mine");
  expect([nmrsh("--log", "notes.txt", "-c", "1").status, read("notes.txt")]).toEqual([1, "mine"]);
});

it("a log runs programs only with --allow-exec", () => {
  const { nmrsh } = workplace();
  expect(nmrsh("--log", "work.log", "-c", "!echo ran").stdout).toBe("ran\n");
  expect(nmrsh("replay", "work.log")).toMatchObject({
    stdout: "",
    stderr: expect.stringContaining("skipped !echo ran"),
  });
  expect(nmrsh("--allow-exec", "replay", "work.log").stdout).toBe("ran\n");
});

it("a log of version 1 replays with its results; a later version is refused by name", () => {
  const { nmrsh, write } = workplace();
  expect(nmrsh("replay", join(ROOT, "test/engine/log/log-v1.log"), "--verify")).toMatchObject({
    status: 0,
    stdout: "[ 13, 7, 3 ]\n",
    stderr: expect.stringContaining("4 results and 1 written file as recorded"),
  });
  write("new.log", "# nmrsh log 9\n");
  expect(nmrsh("replay", "new.log").stderr).toContain("this is a log of version 9");
});

it("a note gives back any text, on one line", () => {
  fc.assert(
    fc.property(
      fc.array(fc.oneof(fc.string({ unit: "binary" }), fc.stringMatching(/^["\\ ]*$/))),
      (lines) => {
        const line = formatNote({ kind: "answers", lines });
        expect(line).toMatch(/^[^\x00-\x1f\x7f-\x9f\u2028\u2029]*\n$/);
        expect(parseNote(line.trimEnd())).toEqual({ kind: "answers", lines });
      },
    ),
  );
});

it("a file that differs from what the log writes stays, and the log's version goes beside it", () => {
  const { nmrsh, write, read, folder } = workplace();
  const lines =
    "writeText a.txt one\nwriteText a.txt [readText a.txt]two\nwriteText b.txt b\nreadText a.txt";
  nmrsh("--log", "work.log", "-c", lines);
  expect(nmrsh("replay", "work.log", "--verify").stderr).not.toContain("warning");
  expect(readdirSync(folder).sort()).toEqual(["a.txt", "b.txt", "work.log"]);
  write("a.txt", "edited by hand");
  expect(nmrsh("replay", "work.log", "--verify")).toMatchObject({
    status: 0,
    stdout: "onetwo\n",
    stderr: expect.stringContaining(
      "warning: a.txt differs from what the log writes, and is left as it was",
    ),
  });
  expect([read("a.txt"), read("replayed-1/a.txt")]).toEqual(["edited by hand", "onetwo"]);
  write("endless.log", `${read("work.log")}file delete b.txt\nnew Array(2 ** 32 - 1).join("")\n`);
  expect(nmrsh("--timeout", "2", "replay", "endless.log").status).toBe(1);
  expect([read("a.txt"), read("b.txt")]).toEqual(["edited by hand", "b"]);
  nmrsh("replay", "work.log", "--overwrite");
  expect(read("a.txt")).toBe("onetwo");
});

it("--verify names a written file that differs, though no result does", () => {
  const { nmrsh, write, read } = workplace();
  nmrsh("--log", "work.log", "-c", "writeText a.txt one");
  write("work.log", read("work.log").replace("a.txt one", "a.txt two"));
  expect(nmrsh("replay", "work.log", "--verify")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("work.log:4: a.txt is not written as the log recorded"),
  });
  expect(read("a.txt")).toBe("one");
});

it("--until stops after that line, and -c goes on from there", () => {
  const { nmrsh } = workplace();
  nmrsh("--log", "work.log", "-c", "let n = 1\nn = 2\nn = 3");
  expect(nmrsh("replay", "work.log", "--until=5", "--verify", "-c", "10 * n").stdout).toBe("20\n");
  for (const words of [["--until", "99"], ["--until"], ["--step"]])
    expect(nmrsh("replay", "work.log", ...words).status).toBe(2);
});

it("a macro that failed leaves the same variables and random numbers, and the same session", () => {
  const { nmrsh, write, read } = workplace();
  write(
    "m.js",
    "simulate(); var drawn = Math.random(); print(drawn); readText('late.txt'); drawn = 0",
  );
  const { stdout } = nmrsh("--log", "work.log", "-c", "source m.js");
  write("late.txt", "");
  write("work.log", `${read("work.log")}print(drawn, fs().length)\n`);
  expect(nmrsh("replay", "work.log", "--verify").stdout).toBe(`${stdout}${stdout.trim()} 0\n`);
});

it("a file that a line reads and then rewrites has the hash of what was read", () => {
  const { nmrsh, write } = workplace();
  write("n.txt", "1");
  expect(nmrsh("--log", "work.log", "-c", 'writeText("n.txt", readText("n.txt") + 1)').stderr).toBe(
    "",
  );
  expect(nmrsh("replay", "work.log", "--verify").stderr).toContain(
    "n.txt is not the file that the log recorded",
  );
  write("n.txt", "1");
  expect(nmrsh("replay", "work.log", "--verify").status).toBe(0);
});

it("absolute paths into the working folder travel too, and a log is replayed from the folder above", () => {
  const root = workplace();
  root.write("old/in.txt", "text");
  const old = workplace(root.path("old"));
  old.nmrsh(
    "--log",
    "work.log",
    "-c",
    `writeText ${old.path("out.txt")} [readText ${old.path("in.txt")}]`,
  );
  rmSync(old.path("out.txt"));
  renameSync(root.path("old"), root.path("new"));
  expect(root.nmrsh("replay", "new/work.log", "--verify").status).toBe(0);
  expect([root.read("new/out.txt"), existsSync(root.path("old"))]).toEqual(["text", false]);
});

it("results depend on neither --jobs, the locale nor the replaying user's preferences", () => {
  const { nmrsh, runWith, write } = workplace();
  const lines =
    "simulate -shape {64 128} -peaks 6\npa\nexportPeaks p.csv\nfitClusters [clusterPeaks]\n[Math.random(), (1234.5).toLocaleString()]\nexpr {rand()}";
  const { stdout } = nmrsh("--jobs", "2", "--log", "work.log", "-c", lines);
  write(
    ".config/nmrsh/preferences.json",
    '{"version": 1, "preferences": {"clevel": 90, "signs": "negative"}}',
  );
  write(".config/nmrsh/init.js", "Math.random()");
  const env = { LC_ALL: "de_DE.UTF-8", TZ: "Asia/Tokyo", TERM: "dumb" };
  expect(runWith({ env }, "--jobs", "1", "replay", "work.log", "--verify")).toMatchObject({
    status: 0,
    stdout,
  });
});

it("a log saved by a Windows editor replays", () => {
  const { nmrsh, write, read } = workplace();
  nmrsh("--log", "work.log", "-c", "simulate -shape {8 8}\nct -clevel 9; zi -1");
  write("work.log", `\ufeff${read("work.log")}ct().clevel\n`.replaceAll("\n", "\r\n"));
  expect([nmrsh("replay", "work.log", "--verify").stdout, nmrsh("work.log").stdout]).toEqual([
    "9\n",
    "9\n",
  ]);
});

it("a line that the time limit ends by force is noted, and not repeated", () => {
  const { nmrsh, read } = workplace();
  nmrsh("--log", "work.log", "--timeout", "2", "-c", "puts first\nnew Array(2 ** 32 - 1).join('')");
  expect(read("work.log")).toContain(`#@ stopped "new Array`);
  expect(nmrsh("replay", "work.log", "--verify")).toMatchObject({ status: 0, stdout: "first\n" });
});

it("a command that failed is not tried again, unless it had written files", () => {
  const { nmrsh, write, read, path } = workplace();
  write("m.js", "({n: readText(args[0])})");
  write("a.txt", "1");
  nmrsh("--log", "work.log", "-c", "batch m.js a.txt gone.txt -out t.csv");
  rmSync(path("t.csv"));
  write("work.log", `${read("work.log")}#@ failed 0 "gdbRead table -in t.csv"\n`);
  const next = "String(gdbRead('table', {in: 't.csv'}))";
  const { stdout } = nmrsh("replay", "work.log", "--verify", "-c", next);
  expect([read("t.csv"), stdout]).toEqual([
    expect.stringContaining("a.txt"),
    nmrsh("-c", next).stdout,
  ]);
});

it.each([[[]], [["--overwrite"]]])(
  "a log that wrote spectra replays in the folder that holds them %j",
  (flags) => {
    const { nmrsh, write, bytes } = workplace();
    write("copy.js", 'fo(args[0]); specWrite("copy.ucsf")');
    const lines = [
      "simulate -shape {16 32}; specWrite a.ft2",
      "readROI -in a.ft2 -out b.ft2",
      "cf b.ft2",
      "batch copy.js a.ft2 -out done.csv",
      "catch {specWrite a.ft2}",
    ];
    expect(nmrsh("--log", "work.log", "-c", lines.join("\n")).stdout).toBe("1\n");
    const before = bytes("b.ft2");
    const { status, stderr } = nmrsh("replay", "work.log", "--verify", ...flags);
    expect([status, stderr.split("\n").at(-2)]).toEqual([0, expect.stringMatching(/as recorded/)]);
    expect(bytes("b.ft2")).toEqual(before);
  },
);
