// Builds the executable, its threads and the library into dist/.
import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { build, type BuildOptions } from "esbuild";
import { packageFile } from "../src/base/lazy.js";
import { indexOfCommands } from "../src/commands/index.js";
import { compiledKernels } from "./kernels.js";
import { writePack } from "./pack/pack.js";

const QUICKJS_WASM = "@jitl/quickjs-wasmfile-release-sync/wasm";
const QUICKJS_LOADER = "@jitl/quickjs-wasmfile-release-sync/emscripten-module";
const EXECUTABLE = "src/cli.ts";
const WORKERS = [
  "src/shell/console/engine-worker.ts",
  "src/pool-worker.ts",
  "src/shell/batch/batch-worker.ts",
  "src/shell/batch/batch-foreman.ts",
];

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

async function writeLauncher(name: string, entry: string, firstLine = ""): Promise<void> {
  const contents = `import { runPacked } from "./src/launch.ts";
    runPacked(__dirname, "${entry}", require);`;
  const { outputFiles } = await build({
    ...common,
    stdin: { contents, resolveDir: "." },
    format: "cjs",
    external: ["node:*"],
    write: false,
  });
  writeFileSync(`dist/${name}.cjs`, firstLine + outputFiles[0].text, {
    mode: firstLine ? 0o755 : 0o644,
  });
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
await Promise.all([
  writePack("dist/modules.pack", {
    entries: [EXECUTABLE, ...WORKERS],
    lazyPackages: [
      QUICKJS_LOADER,
      "acorn",
      "jstat",
      "ml-levenberg-marquardt",
      "ml-matrix",
      "tinyglobby",
    ],
    define: {
      BUILT_COMMAND_INDEX: JSON.stringify(JSON.stringify(indexOfCommands())),
      BUILT_WASM: '"./quickjs.wasm"',
    },
  }),
  ...WORKERS.map((entry) => writeLauncher(basename(entry, ".ts"), entry)),
  build({
    ...common,
    format: "esm",
    packages: "external",
    entryPoints: ["src/index.ts"],
    outfile: "dist/index.js",
  }),
]);
copyFileSync(packageFile(QUICKJS_WASM), "dist/quickjs.wasm");
writeFileSync("dist/kernels.wasm", compiledKernels());
if (!process.argv.includes("--no-types")) {
  execFileSync(process.execPath, [packageFile("typescript/bin/tsc"), "-p", "tsconfig.types.json"], {
    stdio: "inherit",
  });
}
writeFileSync("dist/nmrWish.cjs", NMRWISH_LAUNCHER, { mode: 0o755 });
// Last, since scripts/setup.js takes it as the sign of a finished build.
await writeLauncher("nmrsh", EXECUTABLE, "#!/usr/bin/env node\n");
