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

/** The warm-up run that a cache comes from: see scripts/code-caches.ts. */
export type WarmUp = "scripting" | "analysis";

/** The bundles that this thread has loaded, by name. */
const loaded = new Map<string, { script: Script; cacheFile: string; exports: unknown }>();

function readCache(path: string): Buffer | undefined {
  try {
    return readFileSync(path);
  } catch {
    return undefined;
  }
}

/** Returns the bundle's exports. A cache that is missing, or that V8 rejects, costs only time. */
export function runBundle(
  folder: string,
  nodeRequire: NodeJS.Require,
  name: string,
  warmUp: WarmUp = "analysis",
): unknown {
  const known = loaded.get(name);
  if (known) return known.exports;
  // V8 checks a cache only against the length of the source and against its own version, which
  // releases of Node share while patching it differently. So a bundle's name holds a hash of its
  // text, and a cache's name the version of Node.
  const { version, platform, arch } = process;
  const cacheFile = join(folder, `${name}.${warmUp}.${version}-${platform}-${arch}.cache`);
  const filename = join(folder, `${name}.js`);
  const script = new Script(readFileSync(filename, "latin1"), {
    filename,
    cachedData: readCache(cacheFile),
  });
  const module = { exports: {} };
  const loadBundle = (other: string): unknown => runBundle(folder, nodeRequire, other);
  (script.runInThisContext() as Bundle)(module, nodeRequire, folder, loadBundle);
  loaded.set(name, { script, cacheFile, exports: module.exports });
  return module.exports;
}

/** For the build. Each cache holds the functions that have run so far. */
export function writeCodeCaches(): void {
  for (const { script, cacheFile } of loaded.values())
    writeFileSync(cacheFile, script.createCachedData());
}
