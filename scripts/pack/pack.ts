// Writes the pack of modules that src/launch.ts runs. A run touches a tenth of the source, and on
// a virtual machine merely reading the rest would take as long as Node's own start.
import { readFileSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { build, type BuildOptions } from "esbuild";
import { LENGTH_BYTES, type PackIndex } from "../../src/launch.js";
import { asFunction, lazyModule, NAMESPACE } from "./lazy-module.js";

export interface PackSettings {
  /** Files in src/. What they import is packed too. */
  readonly entries: readonly string[];
  /** Packages that are loaded by `lazyPackage`, and need no files of their own. */
  readonly lazyPackages: readonly string[];
  /** Packages that are installed with nmrsh, and so are never packed. */
  readonly installed: readonly string[];
  readonly define: Record<string, string>;
  /** Told of each file of a package that goes into the pack. */
  onPacked(path: string): void;
}

const ONE_FILE: BuildOptions = {
  bundle: true,
  platform: "node",
  target: "node20",
  write: false,
  logLevel: "warning",
};

/** As an ES module whose exports are one list at its end. */
async function javaScriptOf(path: string, define: PackSettings["define"]): Promise<string> {
  const { outputFiles = [] } = await build({
    ...ONE_FILE,
    entryPoints: [path],
    format: "esm",
    external: ["*"],
    define: { ...define, "import.meta.url": "__url" },
    treeShaking: false,
  });
  return outputFiles[0].text;
}

/** As much of a package as `names` need. */
async function packageCode(
  specifier: string,
  names: ReadonlySet<string>,
  settings: PackSettings,
): Promise<string> {
  const from = JSON.stringify(specifier);
  const list = [...names].map((name, at) => [name, `export${at}`]);
  const contents = names.has(NAMESPACE)
    ? `module.exports = require(${from})`
    : `import {${list.map((pair) => pair.join(" as ")).join()}} from ${from};
       globalThis.exported = {${list.map((pair) => pair.join(":")).join()}}`;
  const { outputFiles = [], metafile } = await build({
    ...ONE_FILE,
    external: [...settings.installed],
    metafile: true,
    stdin: { contents, resolveDir: "." },
    format: "cjs",
    minify: true,
    legalComments: "none",
    define: { "globalThis.exported": "module.exports" },
  });
  for (const path of Object.keys(metafile.inputs)) settings.onPacked(path);
  return asFunction(
    `var module={exports:{}},exports=module.exports;${outputFiles[0].text};return module.exports`,
  );
}

/** The text of each module by its name, in the order of their numbers. */
async function modulesOf(settings: PackSettings): Promise<Map<string, string>> {
  const names: string[] = [];
  const sources = new Map<string, Promise<string>>();
  const wantedOfPackages = new Map<string, Set<string>>();

  function add(name: string, wanted: readonly string[]): number {
    if (!names.includes(name)) names.push(name);
    if (!name.startsWith("src/") && !name.endsWith(".json"))
      wantedOfPackages.set(name, new Set([...(wantedOfPackages.get(name) ?? []), ...wanted]));
    else if (!sources.has(name)) sources.set(name, sourceOf(name));
    return names.indexOf(name);
  }

  async function sourceOf(name: string): Promise<string> {
    if (name.endsWith(".json")) {
      const json = JSON.stringify(JSON.parse(readFileSync(name, "utf8")));
      return asFunction(`return {default:JSON.parse(${JSON.stringify(json)})}`);
    }
    return lazyModule(name, await javaScriptOf(name, settings.define), (specifier, wanted) => {
      if (specifier.startsWith("node:")) return `require("${specifier}")`;
      const path = posix.join(posix.dirname(name), specifier.replace(/\.js$/, ".ts"));
      return `__load(${add(specifier.startsWith(".") ? path : specifier, wanted)})`;
    });
  }

  for (const name of [...settings.entries, ...settings.lazyPackages]) add(name, [NAMESPACE]);
  // The map grows while it is walked.
  for (const source of sources.values()) await source;
  for (const [name, wanted] of wantedOfPackages)
    sources.set(name, packageCode(name, wanted, settings));
  const texts = await Promise.all(names.map((name) => sources.get(name) ?? Promise.resolve("")));
  return new Map(names.map((name, at) => [name, texts[at]]));
}

/** esbuild leaves other characters in regular expressions, and one of them doubles the size of a string. */
function asAscii(text: string): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return text.replace(/[\x80-\uffff]/g, escape);
}

/** With all of its functions compiled. A cache is accepted only under the flags that it was written with. */
function codeCacheOf(name: string, text: string): Buffer {
  setFlagsFromString("--no-lazy");
  // A copy, since V8 would store with a slice of a string all that it was cut from.
  const script = new Script(text, { filename: Buffer.from(name).toString() });
  setFlagsFromString("--lazy");
  return script.createCachedData();
}

export async function writePack(path: string, settings: PackSettings): Promise<void> {
  const index: PackIndex = [];
  const pieces: Buffer[] = [];
  let start = 0;
  for (const [name, unicode] of await modulesOf(settings)) {
    const text = asAscii(unicode);
    const cache = codeCacheOf(name, text);
    index.push([name, start, text.length, cache.length]);
    pieces.push(Buffer.from(text), cache);
    start += text.length + cache.length;
  }
  const json = Buffer.from(JSON.stringify(index));
  const length = Buffer.alloc(LENGTH_BYTES);
  length.writeUInt32LE(json.length);
  writeFileSync(path, Buffer.concat([length, json, ...pieces]));
}
