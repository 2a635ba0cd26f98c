// npm run bench [NAME...]: each target beside its peer or baseline, measured in one run.
// Every module in cases/ exports one `benchmark`.
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import type { Benchmark } from "./measure.js";

const known = readdirSync(new URL("cases", import.meta.url)).flatMap(
  (file) => /^(.*)\.ts$/.exec(file)?.[1] ?? [],
);
const names = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = names.find((name) => !known.includes(name));
if (unknown !== undefined)
  throw new Error(`there is no benchmark ${unknown}; choose from ${known.join(", ")}`);

console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0].model}\n`);
for (const name of names) {
  const { benchmark } = (await import(`./cases/${name}.js`)) as { benchmark: Benchmark };
  const folder = mkdtempSync(join(tmpdir(), "nmrsh-bench-"));
  process.chdir(folder);
  try {
    for (const { what, figures, meetsTarget } of await benchmark()) {
      const verdict = meetsTarget === undefined ? "no peer" : meetsTarget ? "met" : "MISSED";
      console.log(`${verdict.padEnd(8)}${what}\n        ${figures}`);
    }
  } finally {
    process.chdir(tmpdir());
    rmSync(folder, { recursive: true });
  }
}
