// Runs the modules in dist/modules.pack, which scripts/pack writes. Each is read only when it is
// first used, with the code that V8 compiled for it. Another version of Node compiles it anew.
import { openSync, readSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { Script } from "node:vm";

/** A pack starts with the length of this as JSON. Each module's text and cache follow it in order. */
export type PackIndex = [name: string, start: number, textBytes: number, cacheBytes: number][];
export const LENGTH_BYTES = 4;

/** V8 checks a cache only against its own version, which releases of Node share while patching it differently. */
export const THIS_ENGINE = `${process.versions.v8} ${process.arch}`;
declare const BUILT_ENGINE: string;

type Exports = Record<string, unknown>;
type PackedModule = (
  load: (number: number) => Exports,
  require: (name: string) => unknown,
  folder: string,
  url: string,
) => Exports;

/** Returns the exports of `entry`. */
export function runPacked(folder: string, entry: string, nodeRequire: NodeJS.Require): unknown {
  // It stays open, so that an update of nmrsh cannot change a session that is running.
  const descriptor = openSync(`${folder}/modules.pack`, "r");
  const read = (start: number, length: number): Buffer => {
    const bytes = Buffer.allocUnsafe(length);
    if (readSync(descriptor, bytes, 0, length, start) < length)
      throw new Error(`${folder}/modules.pack is cut short: install nmrsh again`);
    return bytes;
  };
  const indexBytes = read(0, LENGTH_BYTES).readUInt32LE();
  const index = JSON.parse(read(LENGTH_BYTES, indexBytes).toString("latin1")) as PackIndex;
  const url = pathToFileURL(`${folder}/nmrsh.cjs`).href;
  const loaded: (Exports | undefined)[] = [];

  function load(number: number): Exports {
    if (loaded[number]) return loaded[number];
    const [name, start, textBytes, cacheBytes] = index[number];
    const hasCache = BUILT_ENGINE === THIS_ENGINE;
    const bytes = read(LENGTH_BYTES + indexBytes + start, textBytes + (hasCache ? cacheBytes : 0));
    const script = new Script(bytes.toString("latin1", 0, textBytes), {
      filename: name,
      cachedData: hasCache ? bytes.subarray(textBytes) : undefined,
    });
    const run = script.runInThisContext() as PackedModule;
    return (loaded[number] = run(load, loadNamed, folder, url));
  }

  function loadNamed(name: string): unknown {
    const number = name.startsWith("node:") ? -1 : index.findIndex(([own]) => own === name);
    return number < 0 ? nodeRequire(name) : load(number);
  }

  loadNamed.resolve = nodeRequire.resolve;
  return loadNamed(entry);
}
