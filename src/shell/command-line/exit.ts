import type * as Wasi from "node:wasi";
import { lazyPackage } from "../../base/lazy.js";
import { hasUsedQuickJs } from "../../engine/js/wasm.js";

const wasi = lazyPackage<typeof Wasi>("node:wasi");

let hasStartedThread = false;
process.once("worker", () => (hasStartedThread = true));

/** WASI's `proc_exit` is C's `exit`, which waits for no thread. */
function exitWithoutWaiting(status: number): void {
  const system = new (wasi().WASI)({ version: "preview1", returnOnExit: false });
  system.initialize({ exports: { memory: new WebAssembly.Memory({ initial: 0, maximum: 0 }) } });
  (system.wasiImport.proc_exit as (status: number) => void)(status);
}

/**
 * Ends the process. From the first line of JavaScript on, V8 optimises QuickJS in the background, and
 * `process.exit` would wait 100 ms for that. It is still needed to stop worker threads, and to finish
 * what Node's own options ask for, such as --cpu-prof.
 */
export function exitProcess(status: number): void {
  // Node reports a new thread on the next tick.
  process.nextTick(() => {
    if (hasUsedQuickJs() && !hasStartedThread && process.execArgv.length === 0)
      process.on("exit", exitWithoutWaiting);
    process.exit(status);
  });
}
