// Builds the executable, its threads and the library into dist/. What the source takes from
// devDependencies goes into dist/ too, so only `dependencies` are installed with nmrsh.
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";
import { globSync } from "tinyglobby";
import { packageFile } from "../src/base/lazy.js";
import { indexOfCommands } from "../src/commands/built-in.js";
import { QUICKJS_WASM } from "../src/engine/js/wasm.js";
import * as library from "../src/index.js";
import { THIS_ENGINE } from "../src/launch.js";
import { FONT_FILE } from "../src/render/font.js";
import { compiledKernels } from "./kernels.js";
import { licenceNotices } from "./licences.js";
import { writePack } from "./pack/pack.js";
import { libraryTypings } from "./typings/typings.js";
import manifest from "../package.json" with { type: "json" };

const EXECUTABLE = "src/cli.ts";
const LIBRARY = "src/index.ts";
const WORKERS = [
  "src/shell/console/engine-worker.ts",
  "src/pool-worker.ts",
  "src/engine/batch/batch-worker.ts",
  "src/engine/batch/process-pool-thread.ts",
];
const COPIES = { [QUICKJS_WASM]: "./quickjs.wasm", [FONT_FILE]: `./${basename(FONT_FILE)}` };
const INSTALLED = Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies });

/** npm only warns of a Node that is too old, and installs all the same. */
const EXECUTABLE_START = `#!/usr/bin/env node
if (parseInt(process.versions.node) < ${/\d+/.exec(manifest.engines.node)?.[0]}) {
  console.error("error: nmrsh needs Node ${manifest.engines.node.slice(2)} or later, but this is " + process.version);
  process.exit(1);
}
`;

const NMRWISH_LAUNCHER = `#!/usr/bin/env node
process.argv.splice(2, 0, "nmrWish");
require("./nmrsh.cjs");
`;

const LIBRARY_AS_MODULE = `import library from "./library.cjs";
export const { ${Object.keys(library).join(", ")} } = library;
`;

/** The packages that the source loads by `lazyPackage`, and that are not installed with nmrsh. */
function lazyPackagesToPack(): string[] {
  const source = globSync("src/**/*.ts").map((path) => readFileSync(path, "utf8"));
  const calls = source.join("").matchAll(/\blazyPackage<[^"`]*?>\(\s*"(?!node:)([^"]+)"/g);
  const names = new Set([...calls].map(([, name]) => name));
  // Only the source that runs without a build needs tsx.
  return [...names].filter((name) => !INSTALLED.includes(name) && !/^tsx\b/.test(name)).sort();
}

async function writeLauncher(name: string, entry: string, start = ""): Promise<void> {
  const contents = `import { runPacked } from "./src/launch.ts";
    exported = runPacked(__dirname, "${entry}", require);`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: "." },
    bundle: true,
    platform: "node",
    target: "node20",
    format: "cjs",
    external: ["node:*"],
    define: { exported: "module.exports", BUILT_ENGINE: JSON.stringify(THIS_ENGINE) },
    write: false,
    logLevel: "warning",
  });
  writeFileSync(`dist/${name}.cjs`, start + outputFiles[0].text, { mode: start ? 0o755 : 0o644 });
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
// The kernels hold parts of AssemblyScript's standard library.
const borrowed = [...Object.keys(COPIES), "assemblyscript/package.json"].map(packageFile);
await Promise.all([
  writePack("dist/modules.pack", {
    entries: [EXECUTABLE, LIBRARY, ...WORKERS],
    lazyPackages: lazyPackagesToPack(),
    installed: INSTALLED,
    define: {
      BUILT_COMMAND_INDEX: JSON.stringify(JSON.stringify(indexOfCommands())),
      BUILT_COPIES: JSON.stringify(JSON.stringify(COPIES)),
    },
    onPacked: (path) => void borrowed.push(path),
  }),
  ...WORKERS.map((entry) => writeLauncher(basename(entry, ".ts"), entry)),
  writeLauncher("library", LIBRARY),
]);
for (const [specifier, copy] of Object.entries(COPIES))
  copyFileSync(packageFile(specifier), `dist/${copy}`);
writeFileSync("dist/kernels.wasm", compiledKernels());
writeFileSync("dist/LICENSES.txt", licenceNotices(borrowed));
writeFileSync("dist/index.js", LIBRARY_AS_MODULE);
writeFileSync("dist/index.d.ts", libraryTypings());
writeFileSync("dist/nmrWish.cjs", NMRWISH_LAUNCHER, { mode: 0o755 });
// Last, since scripts/setup.js takes it as the sign of a finished build.
await writeLauncher("nmrsh", EXECUTABLE, EXECUTABLE_START);
