import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, it, onTestFinished, vi } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const DATA = join(ROOT, "../shared/data");

/** A suite that needs something beyond Node. Without it the suite is skipped visibly; under CI it fails. */
export function describeWith(need: string, isPresent: boolean, name: string, suite: () => void) {
  if (isPresent) describe(name, suite);
  else {
    it.skipIf(!process.env.CI)(`${name} (needs ${need})`, () => {
      throw new Error(`${need} is missing`);
    });
  }
}

export function describeWithData(name: string, suite: () => void) {
  describeWith("the reference data in ../shared/data", existsSync(DATA), name, suite);
}

export function describeWithProgram(program: string, name: string, suite: () => void) {
  describeWith(program, spawnSync("sh", ["-c", `command -v ${program}`]).status === 0, name, suite);
}

export function dataPath(path: string) {
  return join(DATA, path);
}

/** A recorded tab-separated table, read without any of the product's code. */
export function recordedTable(path: string): Record<string, string>[] {
  const [names, ...rows] = readFileSync(dataPath(path), "utf8")
    .trimEnd()
    .split("\n")
    .map((line) => line.split("\t"));
  return rows.map((cells) => Object.fromEntries(names.map((name, at) => [name, cells[at]])));
}

/** An empty folder that goes when the test ends. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "nmrsh-test-")));
  // A console whose terminal has just gone may still be writing its backup.
  onTestFinished(() =>
    vi.waitFor(() => rmSync(folder, { recursive: true, force: true }), { timeout: 20_000 }),
  );
  return folder;
}
