// Bundles the executable, the threads and the library into dist/. One file starts faster than
// a hundred modules. Heavy packages are not imported but loaded on first use (src/base/lazy.ts).
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build, type BuildOptions } from "esbuild";
import { packageFile } from "../src/base/lazy.js";

const QUICKJS_WASM = "@jitl/quickjs-wasmfile-release-sync/wasm";
const QUICKJS_LOADER = "@jitl/quickjs-wasmfile-release-sync/emscripten-module";
const PREAMBLE =
  '"use strict"; const importMetaUrl = require("node:url").pathToFileURL(__filename).href;';

/** Runs a line of each language, then saves the code that V8 compiled for it. V8's flags must not change meanwhile. */
const WRITE_CODE_CACHE = `
  const bundle = path.resolve("dist/cli.bundle");
  const script = new vm.Script(fs.readFileSync(bundle, "utf8"), { filename: bundle });
  process.on("exit", () => fs.writeFileSync(bundle + ".cache", script.createCachedData()));
  process.argv = ["", "", "-c", "simulate -shape {8 8}\\nvoid pa()"];
  const load = (name) => (name === "node:v8" ? { ...require(name), setFlagsFromString() {} } : require(name));
  script.runInThisContext()(load, bundle, path.dirname(bundle));`;

const NMRWISH_LAUNCHER = `#!/usr/bin/env node
process.argv.splice(2, 0, "nmrWish");
require("./nmrsh.cjs");
`;

const common: BuildOptions = {
  bundle: true,
  platform: "node",
  target: "node20",
  logLevel: "warning",
};
const commonJs: BuildOptions = {
  ...common,
  format: "cjs",
  minifyWhitespace: true,
  minifySyntax: true,
  legalComments: "external",
  // The CommonJS build of this loader spares the start-up of Node's ES module machinery.
  alias: { [QUICKJS_LOADER]: packageFile(QUICKJS_LOADER) },
  define: { "import.meta.url": "importMetaUrl", BUILT_WASM: '"./quickjs.wasm"' },
};

const executable: BuildOptions = {
  ...commonJs,
  entryPoints: ["src/cli.ts"],
  banner: { js: `(function (require, __filename, __dirname) {${PREAMBLE}` },
  footer: { js: "})" },
};

rmSync("dist", { recursive: true, force: true });
await Promise.all([
  build({ ...executable, outfile: "dist/cli.bundle", minifyIdentifiers: true }),
  // It loads more slowly, but its stack traces have names.
  build({ ...executable, outfile: "dist/debug.bundle" }),
  build({
    ...commonJs,
    entryPoints: [
      "src/shell/console/engine-worker.ts",
      "src/pool-worker.ts",
      "src/shell/batch/batch-worker.ts",
      "src/shell/batch/batch-foreman.ts",
    ],
    outdir: "dist",
    entryNames: "[name]",
    outExtension: { ".js": ".cjs" },
    banner: { js: PREAMBLE },
  }),
  build({
    ...common,
    format: "esm",
    packages: "external",
    entryPoints: ["src/index.ts"],
    outfile: "dist/index.js",
  }),
]);
// esbuild leaves other characters in regular expressions, and one of them doubles the size of the loaded text.
for (const bundle of ["dist/cli.bundle", "dist/debug.bundle"]) {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  writeFileSync(bundle, readFileSync(bundle, "utf8").replace(/[\x80-\uffff]/g, escape));
}
copyFileSync(packageFile(QUICKJS_WASM), "dist/quickjs.wasm");
execFileSync(process.execPath, ["-e", WRITE_CODE_CACHE], { stdio: "pipe" });
if (!process.argv.includes("--no-types")) {
  execFileSync(process.execPath, [packageFile("typescript/bin/tsc"), "-p", "tsconfig.types.json"], {
    stdio: "inherit",
  });
}
writeFileSync("dist/nmrWish.cjs", NMRWISH_LAUNCHER, { mode: 0o755 });
// Last, since scripts/setup.js takes it as the sign of a finished build.
await build({
  ...common,
  format: "cjs",
  entryPoints: ["src/launch.ts"],
  outfile: "dist/nmrsh.cjs",
  banner: { js: "#!/usr/bin/env node" },
});
chmodSync("dist/nmrsh.cjs", 0o755);
