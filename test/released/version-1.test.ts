// version-1/ was written by release 0.1 in one console, whose log is work.log: every kind of
// spectrum, processing step, table and setting. Never edit those files.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { plainDBases } from "../../src/gdb/database.js";
import { startEngine } from "../support/engine.js";
import { ROOT } from "../support/environment.js";
import { workplace } from "../support/executable.js";
import { movedBackup } from "./moved-backup.js";

const SAMPLES = join(ROOT, "test/released/version-1");
const ANSWERS = JSON.parse(readFileSync(join(SAMPLES, "answers.json"), "utf8"));

function copyOfSamples() {
  const place = workplace();
  cpSync(SAMPLES, place.folder, { recursive: true });
  return place;
}

function answersAfter({ nmrsh }: ReturnType<typeof workplace>, line: string) {
  const { stdout, stderr } = nmrsh("--json", "-c", line, "-c", "source probe.js");
  expect(stderr).toContain("13 spectra, 5 ROIs, 5 tables");
  return JSON.parse(stdout);
}

it("a workspace gives the answers that it gave in release 0.1", () => {
  expect(answersAfter(copyOfSamples(), "wl work.nmrw")).toMatchObject(ANSWERS);
});

it("a workspace that is loaded and saved again loses nothing", () => {
  const place = copyOfSamples();
  expect(place.nmrsh("-c", "wl work.nmrw; ws again.nmrw").status).toBe(0);
  expect(answersAfter(place, "wl again.nmrw")).toMatchObject(ANSWERS);
});

it("a workspace keeps what only pictures and later commands show", async () => {
  const { run, session } = await startEngine({ workingFolder: copyOfSamples().folder });
  run("wl work.nmrw");
  const { spectra, seriesFit, numberedRois } = session.state;
  expect(session.current.slice).toEqual({ along: "w2", ppm: 120.5 });
  expect(spectra.filter(({ isInactive }) => !isInactive).map(({ name }) => name)).toEqual([
    "hsqc.ucsf",
    "series",
  ]);
  expect(numberedRois).toEqual(["ROI.1", "ROI.2", "ROI.3", "ROI.4"]);
  expect(seriesFit?.curves).toMatchObject([{ name: "A1", x: [1, 2, 3, 4, 5, 6] }]);
  expect(plainDBases(session.state.gdb).find(({ name }) => name === "mine")).toMatchObject({
    notes: ["REMARK a dBase"],
    tables: [{ name: "shifts", notes: ["DATA TEMPERATURE 298"] }, { name: "listed" }],
  });
});

it("a backup gives the same answers", () => {
  const place = copyOfSamples();
  const backup = movedBackup(place.bytes("console.backup"), "/tmp/nmrsh-v1", place.folder);
  place.write(".state/nmrsh/backups/console-1.backup", backup);
  expect(answersAfter(place, "rb")).toMatchObject(ANSWERS);
});

/**
 * The lines whose results differ from the log's. Only a corrected fault may be the cause, and
 * CHANGELOG.md names it.
 */
function replayed(log: string, ...more: string[]) {
  const { nmrsh, read } = copyOfSamples();
  const { status, stdout, stderr } = nmrsh("replay", log, ...more);
  const numbers = [...stderr.matchAll(/warning: \S+\.log:(\d+): /g)].map(([, line]) =>
    Number(line),
  );
  expect(status, stderr).toBe(0);
  return { stdout, stderr, differing: numbers.map((line) => read(log).split("\n")[line - 1]) };
}

it("a log replays with its recorded results, but for those that were wrong", () => {
  const { stdout, stderr, differing } = replayed("work.log");
  expect(stdout).toBe("4\n");
  expect(stderr).toContain("hsqc.ucsf: 32 × 64, noise 23050");
  expect(stderr).toContain("replayed 68 lines");
  expect(differing).toEqual([
    // The phase also follows the baseline, and the next results follow the phase.
    "autoPhase",
    "normalize",
    "calibrate 0.57 0.44 -within 0.1 -each",
    // Their errors follow the noise, which a rolling baseline does not add to.
    "set lines [deconv -peaks {4.62 4.49 4.02 0.44} -ranges {{5.9 3.2} {1.2 0}}]",
    "fidTrace {0 4.02}",
    "set lines [deconv]",
  ]);
});

it("every preference is read, and kept when another is saved", () => {
  const { runWith, read, path } = copyOfSamples();
  const saved = () => JSON.parse(read("config/nmrsh/preferences.json")).preferences;
  const before = saved();
  expect(Object.keys(before)).toHaveLength(47);
  const env = { XDG_CONFIG_HOME: path("config") };
  expect(runWith({ env }, "ep", "-nlevels", "9").stderr).not.toContain("warning");
  expect(saved()).toEqual({ ...before, nlevels: 9 });
});

it("a log replays options that commands have since lost", () => {
  const ratio = "lines.rows()[1].integral / lines.rows()[0].integral";
  const { stdout, differing } = replayed("retired-options.log", "-c", ratio);
  expect(Number(stdout)).toBeCloseTo(-0.5, 2);
  expect(differing.filter((line) => !line.includes("deconv"))).toEqual([]);
});
