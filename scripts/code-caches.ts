// Makes V8's code caches for the bundles in dist/. A cache holds the functions that a warm-up run called.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

/** What nearly every run does. Each start reads the whole cache, so more would slow them all. */
export const START_LINES = ["set a 1", "1"];

/** Common work, which also reaches the packages that load on first use. */
export const WORK_LINES = [
  "simulate -shape {64 128} -peaks 5 -planes 3; specWrite a.ft3; fo *.ft3",
  "const peaks = pa(), tall = gdbSelect(peaks, (peak) => peak.Height > 0)",
  "const fits = fitClusters(tall, { vclist: [0, 1, 2] })",
  "fitSeries $fits -model exp -x vclist -y amp -by assignment",
  "gdbWrite $fits fits.csv; gdbRead table -in fits.csv",
  "ws session.nmrsh; wl session.nmrsh",
];

/** A failure is only reported, since a poor cache costs only time. */
export function warmUp(bundle: string, lines: readonly string[]): void {
  const folder = mkdtempSync(join(tmpdir(), "nmrsh-build-"));
  const script = [`--import=${import.meta.resolve("tsx")}`, resolve("scripts/warm-up.ts")];
  const { status, stderr } = spawnSync(
    process.execPath,
    [...script, resolve("dist"), bundle, "--jobs", "1", "-c", lines.join("\n")],
    { cwd: folder, env: { ...process.env, XDG_CONFIG_HOME: folder }, encoding: "utf8" },
  );
  rmSync(folder, { recursive: true });
  if (status !== 0) console.warn(`The warm-up run of ${bundle} failed:\n${stderr}`);
}
