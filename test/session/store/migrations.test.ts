// In this process nmrsh is two versions ahead of the executable, which writes the older files.
import { rmSync } from "node:fs";
import { expect, it, vi } from "vitest";
import { Journal, readBackup } from "../../../src/engine/backup/journal.js";
import { migrated } from "../../../src/session/store/versions.js";
import { startEngine } from "../../support/engine.js";
import { ROOT } from "../../support/environment.js";
import { workplace } from "../../support/executable.js";

vi.mock("../../../src/session/store/schema/migrations.js", async (original) => {
  const { STATE_MIGRATIONS } = await original<any>();
  const withSpectra = (snapshot: any, change: (spectrum: any) => object) => ({
    ...snapshot,
    state: { ...snapshot.state, spectra: snapshot.state.spectra.map(change) },
  });
  /** Leaves a level that no schema accepts, and adds a column to each peak list. */
  const first = (snapshot: any) => {
    for (const peaks of new Set<any>(
      snapshot.state.spectra.flatMap(({ peaks }: any) => peaks ?? []),
    )) {
      const { columns } = peaks.content;
      const values = new Float64Array(columns[0].values.length).fill(4);
      peaks.content = {
        ...peaks.content,
        columns: [...columns, { name: "New", type: "number", values }],
      };
    }
    return withSpectra(snapshot, ({ contours: { clevel, ...contours }, ...spectrum }) => ({
      ...spectrum,
      contours: { ...contours, lowest: clevel + 1 },
    }));
  };
  /** Mends the level, and relabels the axes of the copies of processed data. */
  const second = (snapshot: any) => {
    for (const copy of Object.values<any>(snapshot.processed)) {
      const { held } = copy.content;
      const axes = held.axes.map((axis: object) => ({ ...axis, label: "new" }));
      copy.content = { held: { ...held, axes } };
    }
    return withSpectra(snapshot, (spectrum) => ({
      ...spectrum,
      contours: { ...spectrum.contours, clevel: 2 * spectrum.contours.lowest },
    }));
  };
  return { STATE_MIGRATIONS: [...STATE_MIGRATIONS, first, second] };
});

const versionOf = (text: string) => Number(/^nmrsh \w+ (\d+)\n/.exec(text)![1]);

async function olderWorkspace(lines: string) {
  const place = workplace();
  expect(place.nmrsh("-c", `${lines}; ws old.nmrw`).status).toBe(0);
  return { ...place, ...(await startEngine({ workingFolder: place.folder })) };
}

it("an older workspace passes through each migration in order, and only once", async () => {
  const { run, read, nmrsh } = await olderWorkspace(
    "simulate -shape {32 64} -peaks 3; ct -clevel 9; set peaks [pa]",
  );
  run("wl old.nmrw");
  expect(run("[ct().clevel, peaks.rows()[0].New]")).toEqual([20, 4]);
  expect(run("gdbSet [gdbFirst $peaks] New 5\npeakList().rows()[0].New")).toBe(5);

  run("ws new.nmrw; wl new.nmrw");
  expect(versionOf(read("new.nmrw"))).toBe(versionOf(read("old.nmrw")) + 2);
  expect(run("[ct().clevel, peakList().rows()[0].New]")).toEqual([20, 5]);
  expect(nmrsh("-c", "wl new.nmrw").stderr).toContain("install a newer nmrsh");
});

it("a migration reaches the processed data that stands in for a missing file", async () => {
  const { run, path } = await olderWorkspace(
    "simulateFids -fids 2 -points 256; specWrite raw.fid; fc; fo raw.fid; ft",
  );
  rmSync(path("raw.fid"));
  expect(run("wl old.nmrw; specInfo").axes.at(-1).label).toBe("new");
});

it("a backup of release 0.1 is migrated, and one of the latest version is not", async () => {
  const { session, path, read } = await startEngine();
  const released = `${ROOT}/test/released/version-1/console.backup`;
  // The samples' files are not where the backup names them, so only simulated spectra and regions load.
  const { spectra } = readBackup(session, released, "command");
  const { contours } = spectra.find(({ name }) => name === "series")!;
  expect(contours.clevel).toBe(2 * (7 + 1));

  const journal = new Journal(session, path("new.backup"), () => undefined);
  session.update({ spectra });
  journal.lineEnded();
  expect(versionOf(read("new.backup"))).toBeGreaterThan(2);
  expect(
    readBackup(session, path("new.backup"), "line").spectra.map(({ contours }) => contours),
  ).toEqual(spectra.map(({ contours }) => contours));
});

it("a file starts at the migration of its own version", () => {
  const migrations = ["2", "3", "4"].map((to) => (text: string) => text + to);
  expect([1, 2, 4].map((version) => migrated(migrations, version, ""))).toEqual(["234", "34", ""]);
});

it("what a migration cannot read is damage", () => {
  const migrations = [(older: any) => older, (older: any) => older.state.spectra];
  expect(() => migrated(migrations, 1, {})).toThrow("it does not follow version 2");
});
