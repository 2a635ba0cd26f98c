import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { expect, it, vi } from "vitest";
import { COMMANDS } from "../../src/commands/built-in.js";
import * as library from "../../src/index.js";
import { ROOT, scratchFolder } from "../support/environment.js";
import { expectNear, expectRelativelyNear, filesIn } from "../support/session.js";

// Its users' types are checked by .ci/install.
const nmrsh: any = library;
const TRUTH = [
  { w1: 125, w2: 9, Height: 1e6, Decay: 0.1 },
  { w1: 112, w2: 7.5, Height: 5e5, Decay: 0.4 },
];

async function withSeries() {
  const files = filesIn(scratchFolder());
  const session = await nmrsh.createSession({ workingFolder: files.folder, onMessage() {} });
  session.simulate({ shape: [128, 256], planes: 4, noise: 1000, table: TRUTH });
  session.specWrite("series.ft3");
  return { ...files, session, spectrum: nmrsh.openSpectrum(files.path("series.ft3")) };
}

it("exports just what its types declare, and no command hides a method of a session", () => {
  const types = readFileSync(join(ROOT, "scripts/typings/library.d.txt"), "utf8");
  const declared = types.match(/(?<=^export (function|const|class) )\w+/gm);
  expect(Object.keys(library).sort()).toEqual(declared!.sort());
  expect(["run", "call", "then"].filter((name) => COMMANDS.has(name))).toEqual([]);
});

it("goes from a file to the true rates without a session", async () => {
  const { spectrum, path } = await withSeries();
  expect({ ...spectrum }).toMatchObject({ name: "series.ft3", shape: [4, 128, 256], planes: 4 });
  expectRelativelyNear(spectrum.noise, 1000, 0.05);
  const peaks = nmrsh.pickPeaks(spectrum, { clevel: 50, interpolate: true });
  nmrsh.writeTable(peaks, path("peaks.csv"));
  expect(nmrsh.readTable(path("peaks.csv")).rows()).toEqual(peaks.rows());
  const clusters = nmrsh.clusterPeaks(spectrum, peaks);
  const fits = nmrsh.fitClusters(spectrum, clusters, { lineshape: "G", vclist: [0, 1, 2, 3] });
  const model = (t: number, a: number, k: number) => a * Math.exp(-k * t);
  const start = { a: 1e7, k: 0.2 };
  const rates = nmrsh.fitSeries(fits, { model, start, x: "vclist", y: "amp", by: "assignment" });
  expect(rates.length).toBe(2);
  const found = rates.column("k").sort();
  TRUTH.forEach(({ Decay }, at) => expectNear(found[at], Decay, 0.005));
});

it("reads and picks a place without changing the spectrum", async () => {
  const { spectrum } = await withSeries();
  const place = { w1: [110, 114], w2: [7.7, 7.3] };
  const top = (plane?: number) => Math.max(...spectrum.read({ ...place, plane }).data);
  expectRelativelyNear(top(3) / top(), Math.exp(-0.8), 0.02);
  expect(nmrsh.pickPeaks(spectrum, { ...place, clevel: 50 }).length).toBe(1);
  expect(nmrsh.pickPeaks(spectrum, { clevel: 50 }).length).toBe(2);
  spectrum.read().data.fill(0);
  expect(top()).toBeGreaterThan(3e5);
  expect(spectrum.read().shape).toEqual([128, 256]);
});

it("gives tables that follow their session's edits, and takes Node's functions", async () => {
  const { session } = await withSeries();
  session.ct({ clevel: 50 });
  const peaks = session.pa();
  session.gdbSet(session.gdbFirst(peaks), "Assignment", "G12");
  expect([...peaks][0].Assignment).toBe("G12");
  expect(session.gdbSelect(peaks, (peak: any) => peak.w2 > 8).length).toBe(1);
  const pairs = { cond: (a: any, b: any) => a.w2 > b.w2 };
  expect(session.gdbSelect([peaks, session.gdbSelect(peaks)], pairs).length).toBe(1);
  expect(session.run("peakList").columns).toEqual(peaks.columns);
});

it("explains a misuse by a UserError", async () => {
  const { spectrum, session, path } = await withSeries();
  session.specWrite("other.ft3");
  const circular: any = {};
  circular.self = circular;
  for (const [misuse, message] of [
    [() => nmrsh.openSpectrum(path("*.ft3")), "stands for 2 spectra"],
    [() => nmrsh.openSpectrum(path("none.ft2")), "no such file"],
    [() => nmrsh.pickPeaks("series.ft3"), "must be a spectrum"],
    [() => nmrsh.pickPeaks(spectrum, { clevl: 3 }), 'no option "clevl"'],
    [() => spectrum.read({ palne: 2 }), 'no option "palne"'],
    [() => spectrum.read({ plane: 5 }), "plane"],
    [() => nmrsh.writeTable([{ a: 1 }]), "file name"],
    [() => session.ct(circular), "nested"],
    [() => session.run(["pa"]), "one string"],
  ] as const) {
    expect(misuse).toThrow(library.UserError);
    expect(misuse).toThrow(message);
  }
  await expect(nmrsh.createSession({ job: 2 })).rejects.toThrow('no option "job"');
  await expect(nmrsh.createSession({ memoryMB: 0 })).rejects.toThrow("memoryMB must be");
  await expect(nmrsh.createSession({ workingFolder: path("none") })).rejects.toThrow("no folder");
});

it("does not count the program's own memory against the limit of a later call", async () => {
  const session = await nmrsh.createSession({ memoryMB: 32, onMessage() {} });
  session.simulate({ shape: [16, 32], peaks: 0 });
  const overLimit = new ArrayBuffer(2 * 8 * 32 * 2 ** 20);
  // Memory is looked at only now and then.
  await pause(100);
  expect([session.specInfo().shape, overLimit.byteLength]).toEqual([[16, 32], 2 ** 29]);
});

it("passes warnings on to Node where there is no session to take them", async () => {
  const { session, path } = await withSeries();
  session.run("simulate -shape {16 16} -peaks 0 -noise 0\nspecWrite clean.ft2");
  const emitWarning = vi.spyOn(process, "emitWarning").mockImplementation(() => undefined);
  nmrsh.openSpectrum(path("clean.ft2"));
  expect(emitWarning).toHaveBeenCalledWith(expect.stringContaining("noise"), "NmrshWarning");
  emitWarning.mockRestore();
});

it("is one library whether it is imported or required, and lets its program end", () => {
  const program = `import("nmrsh").then(async ({ createSession, UserError }) =>
    console.log(UserError === require("nmrsh").UserError, (await createSession()).run("6 * 7")))`;
  const { stdout, status } = spawnSync(process.execPath, ["-e", program], { cwd: ROOT });
  expect([String(stdout), status]).toEqual(["true 42\n", 0]);
});
