import { spawnSync } from "node:child_process";
import { expect } from "vitest";
import { scratchFolder } from "../../support/environment.js";
import { filesIn, startSession } from "../../support/session.js";

const MARK = "\n@@ case\n";

/** How a script is run. Tcl compiles the body of a proc, and keeps its variables apart. */
const RUNNERS = {
  proc: "proc theCase {} $script; set code [catch theCase result]",
  global: `
    set before [info globals]
    set code [catch {uplevel #0 $script} result]
    foreach name [info globals] { if {$name ni $before && ![regexp {^(error|auto_)} $name]} { unset -nocomplain ::$name } }`,
};

/** Every character but the plain ones is escaped, so that the driver does not rest on list quoting. */
export const asWord = (text: string) =>
  `"${text.replace(/[^\w ]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`)}"`;

function driver(scripts: readonly string[], level: keyof typeof RUNNERS) {
  return [
    "fconfigure stdout -encoding utf-8",
    `proc runCase {script} { ${RUNNERS[level]}\nputs -nonewline "$code: $result"; puts -nonewline ${asWord(MARK)} }`,
    ...scripts.map((script) => `runCase ${asWord(script)}`),
  ].join("\n");
}

/** What each script prints, its completion code and its result: from nmrsh and from tclsh. */
export async function runInBoth(scripts: readonly string[], level: keyof typeof RUNNERS = "proc") {
  const text = driver(scripts, level);
  const peer = filesIn(scratchFolder());
  const { stdout, stderr } = spawnSync("tclsh", [peer.write(".driver.tcl", text)], {
    cwd: peer.folder,
    env: { ...process.env, LC_ALL: "C.UTF-8" },
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  const { run, write, heard } = await startSession();
  write(".driver.tcl", text);
  run("source .driver.tcl");
  const [ours, theirs] = [heard.output, stdout].map((output) => output.split(MARK).slice(0, -1));
  expect([ours.length, theirs.length, stderr]).toEqual([scripts.length, scripts.length, ""]);
  return scripts.map((script, at) => ({ script, ours: ours[at], theirs: theirs[at] }));
}

export async function expectAsInTclsh(scripts: readonly string[], level?: keyof typeof RUNNERS) {
  const results = await runInBoth(scripts, level);
  expect(results.filter(({ ours, theirs }) => ours !== theirs).slice(0, 40)).toEqual([]);
  return results;
}
