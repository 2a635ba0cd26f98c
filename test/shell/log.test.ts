import { mkdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT } from "../support/environment.js";
import { workplace } from "../support/executable.js";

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
  expect(nmrsh("replay", join(ROOT, "test/shell/log-v1.log"), "--verify")).toMatchObject({
    status: 0,
    stdout: "[ 13, 7, 3 ]\n",
    stderr: expect.stringContaining("4 results and 1 written file as recorded"),
  });
  write("new.log", "# nmrsh log 2\n");
  expect(nmrsh("replay", "new.log").stderr).toContain("this is a log of version 2");
});
