// Builds the executable, its threads and the library into dist/. What the source takes from
// devDependencies goes into dist/ too, so only `dependencies` are installed with nmrsh.
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { build } from "esbuild";
import { globSync } from "tinyglobby";
import { packageFile } from "../src/base/lazy.js";
import { QUICKJS_WASM } from "../src/engine/js/wasm-module.js";
import * as library from "../src/index.js";
import { FONT_FILE } from "../src/render/font.js";
import { bundlePackage, bundleSource, FOR_NODE } from "./bundle.js";
import { warmUp } from "./code-caches.js";
import { compiledKernels } from "./kernels.js";
import { licenceNotices } from "./licences.js";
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
/** Files of packages that are not installed with nmrsh, and their copies in dist/. */
const COPIES = { [QUICKJS_WASM]: "quickjs.wasm", [FONT_FILE]: basename(FONT_FILE) };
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
function lazyPackagesToBundle(): string[] {
  const source = globSync("src/**/*.ts").map((path) => readFileSync(path, "utf8"));
  const calls = source.join("").matchAll(/\blazyPackage<[^"`]*?>\(\s*"(?!node:)([^"]+)"/g);
  const names = new Set([...calls].map(([, name]) => name));
  // Only the source that runs without a build needs tsx.
  return [...names].filter((name) => !INSTALLED.includes(name) && !/^tsx\b/.test(name)).sort();
}

/** A small script that runs one entry of the source. `bundle` is code that gives the bundle's name and warm-up. */
async function writeLauncher(
  name: string,
  entry: string,
  bundle: string,
  start = "",
): Promise<void> {
  const contents = `const { runBundle } = require("./src/launch.ts");
    module.exports = runBundle(__dirname, nodeRequire, ...(${bundle}))["${entry}"]();`;
  const { outputFiles } = await build({
    ...FOR_NODE,
    stdin: { contents, resolveDir: "." },
    banner: { js: `${start}const nodeRequire = require;` },
  });
  writeFileSync(`dist/${name}.cjs`, outputFiles[0].text, { mode: start ? 0o755 : 0o644 });
}

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
const specifiers = lazyPackagesToBundle();
const packages = await Promise.all(specifiers.map((name) => bundlePackage(name, INSTALLED)));
const entries = [EXECUTABLE, LIBRARY, ...WORKERS];
const constants = {
  BUILT_PACKAGES: Object.fromEntries(specifiers.map((name, at) => [name, packages[at].name])),
  BUILT_COPIES: COPIES,
};
const [minified, readable] = await Promise.all([
  bundleSource("minified", entries, INSTALLED, constants),
  bundleSource("readable", entries, INSTALLED, constants),
]);
const byArguments = `process.argv.includes("--debug") ? ["${readable.name}"]
  : ["${minified.name}", ["-c", "run", "nmrWish"].includes(process.argv[2]) ? "scripting" : "analysis"]`;
// The kernels hold parts of AssemblyScript's standard library.
const borrowed = [
  ...[...Object.keys(COPIES), "assemblyscript/package.json"].map(packageFile),
  ...[minified, ...packages].flatMap(({ inputs }) => inputs),
];
for (const entry of WORKERS) await writeLauncher(basename(entry, ".ts"), entry, byArguments);
// The library is not minified, since its stack traces and class names reach other programs.
await writeLauncher("library", LIBRARY, `["${readable.name}"]`);
for (const [specifier, copy] of Object.entries(COPIES))
  copyFileSync(packageFile(specifier), `dist/${copy}`);
writeFileSync("dist/kernels.wasm", compiledKernels());
writeFileSync("dist/LICENSES.txt", licenceNotices(borrowed));
writeFileSync("dist/index.js", LIBRARY_AS_MODULE);
writeFileSync("dist/index.d.ts", libraryTypings());
writeFileSync("dist/nmrWish.cjs", NMRWISH_LAUNCHER, { mode: 0o755 });
warmUp(minified.name, "scripting");
warmUp(minified.name, "analysis");
warmUp(readable.name, "analysis");
// Last, since scripts/setup.js takes it as the sign of a finished build.
await writeLauncher("nmrsh", EXECUTABLE, byArguments, EXECUTABLE_START);
