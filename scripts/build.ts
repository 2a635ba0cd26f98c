// Bundles the executable, the engine's thread and the library into dist/. One file starts faster than
// a hundred modules. Heavy packages are not imported but loaded on first use (src/base/lazy.ts).
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { build, type BuildOptions } from "esbuild";
import { packageFile } from "../src/base/lazy.js";

const common: BuildOptions = {
  bundle: true,
  platform: "node",
  target: "node20",
  logLevel: "warning",
};
const commonJs: BuildOptions = {
  ...common,
  format: "cjs",
  define: { "import.meta.url": "importMetaUrl" },
};
const DEFINE_URL =
  '"use strict"; const importMetaUrl = require("node:url").pathToFileURL(__filename).href;';

rmSync("dist", { recursive: true, force: true });
await Promise.all([
  build({
    ...commonJs,
    entryPoints: ["src/cli.ts"],
    outfile: "dist/nmrsh.cjs",
    banner: { js: `#!/usr/bin/env node\n${DEFINE_URL}` },
  }),
  build({
    ...commonJs,
    entryPoints: ["src/shell/console/engine-worker.ts"],
    outfile: "dist/engine-worker.cjs",
    banner: { js: DEFINE_URL },
  }),
  build({
    ...common,
    format: "esm",
    packages: "external",
    entryPoints: ["src/index.ts"],
    outfile: "dist/index.js",
  }),
]);
chmodSync("dist/nmrsh.cjs", 0o755);
if (!process.argv.includes("--no-types")) {
  execFileSync(process.execPath, [packageFile("typescript/bin/tsc"), "-p", "tsconfig.types.json"], {
    stdio: "inherit",
  });
}
