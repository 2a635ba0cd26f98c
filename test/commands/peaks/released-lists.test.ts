import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { ROOT } from "../../support/environment.js";
import { workplace } from "../../support/executable.js";

it("the P<Index> labels in a workspace of 0.1 are no assignments, and its G12 is one", () => {
  const { nmrsh, folder, read } = workplace();
  cpSync(join(ROOT, "test/released/version-1"), folder, { recursive: true });
  expect(nmrsh("-c", "wl work.nmrw; ss hsqc.ucsf; exportPeaks a.list").status).toBe(0);
  expect(read("a.list").match(/(?<=^ +)\S+/gm)).toEqual(["Assignment", "G12", "?-?", "?-?", "?-?"]);
});

it("a log of 0.1 writes rNMR's table under any name", () => {
  const { nmrsh, write, read } = workplace();
  const lines = ["simulate -shape {32 64} -peaks 2", "pa", "exportPeaks a.peaks"];
  write(
    "old.log",
    [
      "# nmrsh log 1, written by nmrsh 0.1.0 on 2027-01-02T11:16:01Z",
      '#@ folder "."',
      ...lines,
      "",
    ].join("\n"),
  );
  expect(nmrsh("replay", "old.log").status).toBe(0);
  expect(read("a.peaks")).toMatch(/^Index\tw1\tw2\tHeight\tAssignment\n1\t.*\tP1\n/);
});
