// Compiles src/math/kernels with AssemblyScript. That takes seconds, so results are kept by the hash of all they depend on.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { threadId } from "node:worker_threads";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const SOURCES = join(ROOT, "src/math/kernels");
const COMPILER = join(ROOT, "node_modules/assemblyscript");
const CACHE = join(ROOT, "node_modules/.cache/nmrsh-kernels");

/** Relaxed SIMD stays off: its results depend on the processor. Warning 112 is about vectors that pass between files. */
const OPTIONS =
  "-O3 --noAssert --runtime stub --enable simd --importMemory --noExportMemory --disableWarning 112";
/** Without this the compiler starts itself a second time, to turn source maps on. */
const NODE_OPTIONS = ["--enable-source-maps"];

/** SHA-256 of the compiler's version and options, and of the sources. */
function fingerprint(): string {
  const sources = readdirSync(SOURCES).filter((name) => name.endsWith(".ts"));
  const hash = createHash("sha256").update(OPTIONS);
  hash.update(readFileSync(join(COMPILER, "package.json")));
  for (const name of sources.sort()) hash.update(name).update(readFileSync(join(SOURCES, name)));
  return hash.digest("hex");
}

/** The WebAssembly module, as the sources now stand. */
export function compiledKernels(): Buffer {
  const path = join(CACHE, `${fingerprint()}.wasm`);
  if (!existsSync(path)) {
    mkdirSync(CACHE, { recursive: true });
    // Several tests or threads may compile at once, so each writes a file of its own and renames it.
    const unfinished = `${path}.${process.pid}.${threadId}`;
    const command = [join(COMPILER, "bin/asc.js"), "index.ts", ...OPTIONS.split(" ")];
    execFileSync(process.execPath, [...NODE_OPTIONS, ...command, "--outFile", unfinished], {
      cwd: SOURCES,
      stdio: ["ignore", "ignore", "inherit"],
    });
    renameSync(unfinished, path);
  }
  return readFileSync(path);
}
