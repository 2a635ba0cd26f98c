import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

/** In the executable: it looks in the pack of modules first. */
declare const BUILT_REQUIRE: NodeJS.Require | undefined;
const requireHere =
  typeof BUILT_REQUIRE === "function" ? BUILT_REQUIRE : createRequire(import.meta.url);

/**
 * A package that loads on first use; commands are synchronous, so `import()` will not do. In the
 * executable every import does that. This is for one that is installed, or slow to load in tests.
 */
export function lazyPackage<T>(name: string): () => T {
  return once(() => requireHere(name) as T);
}

/** The files of packages that the build has copied into dist/, as JSON. Those packages need not be installed. */
declare const BUILT_COPIES: string | undefined;

/** The path of a file of another package. */
export function packageFile(specifier: string): string {
  const copies = typeof BUILT_COPIES === "string" ? BUILT_COPIES : "{}";
  return requireHere.resolve(
    (JSON.parse(copies) as Record<string, string>)[specifier] ?? specifier,
  );
}

export function readPackageFile(specifier: string): Buffer {
  return readFileSync(packageFile(specifier));
}

/** Computes on first use and keeps the result. A failure is not kept. */
export function once<T>(compute: () => T): () => T {
  let kept: { value: T } | undefined;
  return () => (kept ??= { value: compute() }).value;
}
