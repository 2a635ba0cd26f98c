import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { expect, it } from "vitest";
import { Journal, readBackup } from "../../../src/engine/backup/journal.js";
import { preferenceFile } from "../../../src/engine/preference-file.js";
import { startEngine } from "../../support/engine.js";
import { ROOT, scratchFolder } from "../../support/environment.js";

const require = createRequire(import.meta.url);
const SCHEMA = join(ROOT, "src/session/store/schema");

it("zod is loaded to read a backup, but not to start, to read preferences or to write", async () => {
  const hasZod = () => Object.keys(require.cache).some((path) => /\bzod\b/.test(path));
  const { run, session, path, write } = await startEngine();
  write("p.json", '{"version": 1, "preferences": {"nlevels": 9}}');
  expect(preferenceFile(path("p.json")).load(() => undefined)).toEqual({ nlevels: 9 });
  const journal = new Journal(session, path("a.backup"), () => undefined);
  run("simulate -shape {32 64} -peaks 3; pa; ws w.nmrw");
  journal.lineEnded();
  expect(hasZod()).toBe(false);
  expect(readBackup(session, path("a.backup"), "line").spectra).toHaveLength(1);
  expect(hasZod()).toBe(true);
});

it("the schemas import nothing that could change the format", () => {
  const text = readdirSync(SCHEMA).map((name) => readFileSync(join(SCHEMA, name), "utf8"));
  const imported = [...text.join("").matchAll(/ from "(?!\.\/)(.*)";/g)].map(([, name]) => name);
  expect(new Set(imported)).toEqual(new Set(["zod/mini", "../../../base/lazy.js"]));
});

it("the compiler names an optional field that is added to the state at any depth", () => {
  const ts = require("typescript");
  const additions = join(scratchFolder(), "additions.mts");
  const addTo = (file: string, type: string) =>
    `declare module ${JSON.stringify(join(ROOT, "src", file))} { interface ${type} { added?: number } }\n`;
  writeFileSync(
    additions,
    `export {};\n${addTo("session/state.js", "View")}${addTo("process/phasing/phase.js", "Phase")}${addTo("gdb/table.js", "TextColumn")}`,
  );
  const [boundary, ...jobs] = [
    "session/store/boundary.ts",
    "commands/series/state.ts",
    "commands/fitting/deconv/state.ts",
  ].map((file) => join(ROOT, "src", file));
  const options = { strict: true, module: ts.ModuleKind.NodeNext, types: [] };
  const program = ts.createProgram([boundary, ...jobs, additions], options);
  const errors = program
    .getSemanticDiagnostics(program.getSourceFile(boundary))
    .map(({ messageText }: any) => ts.flattenDiagnosticMessageText(messageText, " "));
  expect(errors).toEqual(
    ["state.spectra[].view.added", "origin.steps[].phases.*.added", "table.columns[].added"].map(
      (path) => expect.stringContaining(`not in the schema: ${path}`),
    ),
  );
});
