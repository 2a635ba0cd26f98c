import { readFileSync } from "node:fs";
import { join } from "node:path";

// The build defines these: see scripts/bundle.ts. Source that runs unbundled has none of them.
declare const BUILT_REQUIRE: NodeJS.Require | undefined;
declare const BUILT_LOAD: (bundle: string) => unknown;
/** The bundle in dist/ of each package that is not installed with nmrsh. */
declare const BUILT_PACKAGES: Readonly<Record<string, string>> | undefined;
/** The copies in dist/ of files of such packages. */
declare const BUILT_COPIES: Readonly<Record<string, string>> | undefined;

const requireHere =
  typeof BUILT_REQUIRE === "function"
    ? BUILT_REQUIRE
    : process.getBuiltinModule("node:module").createRequire(import.meta.url);
const bundles = typeof BUILT_PACKAGES === "object" ? BUILT_PACKAGES : {};
const copies = typeof BUILT_COPIES === "object" ? BUILT_COPIES : {};

/**
 * A package or `node:` module that loads on first use, and so costs nothing at start. Commands are
 * synchronous, so `import()` will not do. The build looks for these calls: give `name` as a literal.
 */
export function lazyPackage<T>(name: string): () => T {
  return once(() => (name in bundles ? BUILT_LOAD(bundles[name]) : requireHere(name)) as T);
}

/** The path of a file of another package. */
export function packageFile(specifier: string): string {
  return specifier in copies ? join(__dirname, copies[specifier]) : requireHere.resolve(specifier);
}

export function readPackageFile(specifier: string): Buffer {
  return readFileSync(packageFile(specifier));
}

/** Computes on first use and keeps the result. A failure is not kept. */
export function once<T>(compute: () => T): () => T {
  let kept: { value: T } | undefined;
  return () => (kept ??= { value: compute() }).value;
}
