// Runs a bundle in dist/ with V8's code cache, which spares compiling the functions that it holds.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

/** A bundle is a function of these. scripts/bundle.ts writes it. */
type Bundle = (
  module: { exports: unknown },
  require: NodeJS.Require,
  folder: string,
  loadBundle: (name: string) => unknown,
) => void;

/** The bundles that this thread has loaded, by name. */
const loaded = new Map<
  string,
  { readonly script: Script; readonly module: { exports: unknown } }
>();

/**
 * V8 checks a cache only against its own version, which releases of Node share while patching it
 * differently, and against the length of the source. So the cache's name holds Node's version, and
 * the bundle's name a hash of its text.
 */
const cacheFile = (folder: string, name: string): string =>
  join(folder, `${name}.${process.version}-${process.platform}-${process.arch}.cache`);

function readCache(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/** Returns the bundle's exports. A cache that is missing, or that V8 rejects, costs only time. */
export function runBundle(folder: string, name: string, nodeRequire: NodeJS.Require): unknown {
  const known = loaded.get(name);
  if (known) return known.module.exports;
  const filename = join(folder, `${name}.js`);
  const script = new Script(readFileSync(filename, "latin1"), {
    filename,
    cachedData: readCache(cacheFile(folder, name)),
  });
  const module = { exports: {} };
  loaded.set(name, { script, module });
  const loadBundle = (other: string): unknown => runBundle(folder, other, nodeRequire);
  (script.runInThisContext() as Bundle)(module, nodeRequire, folder, loadBundle);
  return module.exports;
}

/** For the build. Each cache holds the functions that have run so far. */
export function writeCodeCaches(folder: string): void {
  for (const [name, { script }] of loaded)
    writeFileSync(cacheFile(folder, name), script.createCachedData());
}
