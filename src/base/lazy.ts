import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

/** In the executable: it looks in the pack of modules first. */
declare const BUILT_REQUIRE: NodeJS.Require | undefined;
const requireHere =
  typeof BUILT_REQUIRE === "function" ? BUILT_REQUIRE : createRequire(import.meta.url);

/** A package that loads on first use. Commands are synchronous, so `import()` will not do. */
export function lazyPackage<T>(name: string): () => T {
  return once(() => requireHere(name) as T);
}

/** The path of a file inside an installed package. */
export function packageFile(specifier: string): string {
  return requireHere.resolve(specifier);
}

export function readPackageFile(specifier: string): Buffer {
  return readFileSync(packageFile(specifier));
}

/** Computes on first use and keeps the result. A failure is not kept. */
export function once<T>(compute: () => T): () => T {
  let kept: { value: T } | undefined;
  return () => (kept ??= { value: compute() }).value;
}
