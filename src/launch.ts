// The executable. It runs the bundled cli.ts from V8's code cache, which the build leaves beside it.
// Another version of Node ignores that cache and compiles the bundle as usual.
import { readFileSync } from "node:fs";
import { Script } from "node:vm";

const isDebugging = process.argv.includes("--debug");
const bundle = `${__dirname}/${isDebugging ? "debug" : "cli"}.bundle`;
// The build leaves only ASCII in it, and decoding it as UTF-8 would take several milliseconds.
const script = new Script(readFileSync(bundle, "latin1"), {
  filename: bundle,
  cachedData: isDebugging ? undefined : readFileSync(`${bundle}.cache`),
});
(script.runInThisContext() as (load: NodeJS.Require, file: string, folder: string) => void)(
  require,
  bundle,
  __dirname,
);
