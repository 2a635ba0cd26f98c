// Makes V8's code caches for the bundles in dist/. A cache holds the functions that a warm-up run called.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import type { WarmUp } from "../src/launch.js";

/** The two interpreters alone. A start reads its whole cache, so a short script gains by a small one. */
const SCRIPTING = `
proc sum {n} {for {set i 0; set s 0} {$i < $n} {incr i} {if {$i % 2} {set s [expr {$s + $i}]}}; return $s}
foreach n {1 2} {set half [expr [sum $n] * 0.5]}
set file [open a.tcl w]; puts $file {puts a}; close $file; source a.tcl
1`;

/** Common commands too, which also reach the packages that load on first use. */
const ANALYSIS = `${SCRIPTING}
simulate -shape {64 128} -peaks 5 -planes 3; specWrite a.ft3; fo *.ft3
const peaks = pa(), tall = gdbSelect(peaks, (peak) => peak.Height > 0)
exportPeaks peaks.tsv; peakipy read peaks.tsv a.ft3; peakipy fit peaks.csv a.ft3 fits.csv --lineshape G
fitSeries [gdbRead table -in fits.csv] -model exp -x plane -y amp -by assignment
ra; rSum -sumType area; readROI -x 1H 9ppm 7ppm -y 15N
ws session.nmrsh; wl session.nmrsh
simPeaks2D -peaks 2 -name hsqc; fitPeaks2D hsqc -pdf false
plot -out a.png`;

const LINES: Record<WarmUp, string> = { scripting: SCRIPTING, analysis: ANALYSIS };

/** A failure is only reported, since a poor cache costs only time. */
export function warmUp(bundle: string, kind: WarmUp): void {
  const folder = mkdtempSync(join(tmpdir(), "nmrsh-build-"));
  const script = [`--import=${import.meta.resolve("tsx")}`, resolve("scripts/warm-up.ts")];
  const { status, stderr } = spawnSync(
    process.execPath,
    [...script, resolve("dist"), bundle, kind, "--jobs", "1", "-c", LINES[kind]],
    { cwd: folder, env: { ...process.env, XDG_CONFIG_HOME: folder }, encoding: "utf8" },
  );
  rmSync(folder, { recursive: true });
  if (status !== 0) console.warn(`The warm-up run of ${bundle} failed:\n${stderr}`);
}
