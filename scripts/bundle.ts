// Bundles nmrsh with esbuild, in the form that src/launch.ts runs.
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { packageFile } from "../src/base/lazy.js";
import { indexOfCommands } from "../src/commands/built-in.js";
import { JOBS } from "../src/commands/jobs.js";

/** Its ES module imports from Node at run time, which a `vm.Script` cannot. Its CommonJS form does not. */
const QUICKJS_LOADER = "@jitl/quickjs-wasmfile-release-sync/emscripten-module";

export interface Bundle {
  /** Its file in dist/, without the extension. */
  readonly name: string;
  /** The source files in it. */
  readonly inputs: readonly string[];
}

export const FOR_NODE = {
  bundle: true,
  platform: "node",
  target: "node20",
  format: "cjs",
  write: false,
  logLevel: "warning",
} satisfies BuildOptions;

/** esbuild evaluates a module that is reached by `require()` on first use, so a run evaluates only the jobs that it calls. */
const lazyJobs: Plugin = {
  name: "lazy jobs",
  setup(bundler) {
    const entries = Object.keys(JOBS).map(
      (folder) => `"${folder}": () => require("./${folder}/index.ts").families`,
    );
    bundler.onLoad({ filter: /src\/commands\/jobs\.ts$/ }, () => ({
      contents: `export const JOBS = { ${entries.join()} };`,
    }));
  },
};

/** Requiring node:process, as env-paths does, sets up all that its getters give, which takes 1.5 ms. */
const globalProcess: Plugin = {
  name: "global process",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:process$/ }, ({ path }) => ({ path, namespace: "global" }));
    bundler.onLoad({ filter: /./, namespace: "global" }, () => ({
      contents: "export default process",
    }));
  },
};

/** esbuild leaves other characters in regular expressions, and one of them would make V8 hold the text at two bytes a character. */
function asAscii(text: string): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(/[\x80-\uffff]/g, escape);
}

async function writeBundle(stem: string, contents: string, options: BuildOptions): Promise<Bundle> {
  const { outputFiles, metafile } = await build({
    ...options,
    ...FOR_NODE,
    stdin: { contents, resolveDir: "." },
    metafile: true,
    legalComments: "none",
  });
  const code = asAscii(outputFiles[0].text);
  const text = `(function (module, require, __dirname, BUILT_LOAD) {${code}\n})`;
  const name = `${stem}-${createHash("sha256").update(text).digest("hex").slice(0, 8)}`;
  writeFileSync(`dist/${name}.js`, text);
  return { name, inputs: Object.keys(metafile.inputs) };
}

/** A package that the source loads by `lazyPackage`. `external` packages are installed with nmrsh. */
export function bundlePackage(specifier: string, external: string[]): Promise<Bundle> {
  const stem = specifier.replace(/\W+/g, "-");
  return writeBundle(stem, `module.exports = require("${specifier}");`, {
    external,
    minify: true,
  });
}

/**
 * All of src/. Its exports are a function for each of `entries`, which evaluates that module.
 * The minified form starts sooner, and the readable one gives useful stack traces.
 * `constants` give the values of the source's `BUILT_` constants.
 */
export function bundleSource(
  form: "minified" | "readable",
  entries: readonly string[],
  external: string[],
  constants: Record<string, unknown>,
): Promise<Bundle> {
  const members = entries.map((entry) => `"${entry}": () => require("./${entry}")`);
  const values = Object.entries({ ...constants, BUILT_COMMAND_INDEX: indexOfCommands() });
  return writeBundle(form, `module.exports = { ${members.join()} };`, {
    external,
    plugins: [lazyJobs, globalProcess],
    alias: { [QUICKJS_LOADER]: packageFile(QUICKJS_LOADER) },
    minify: form === "minified",
    banner: {
      js: `"use strict";const BUILT_REQUIRE = require, BUILT_URL = require("node:url").pathToFileURL(__dirname + "/nmrsh.cjs").href;`,
    },
    define: {
      ...Object.fromEntries(values.map(([name, value]) => [name, JSON.stringify(value)])),
      "import.meta.url": "BUILT_URL",
    },
  });
}
