// Starts, reuses and ends the worker threads of the pool.
import { fileURLToPath } from "node:url";
import type * as WorkerThreads from "node:worker_threads";
import { lazyPackage, packageFile } from "../../base/lazy.js";

export const workerThreads = lazyPackage<typeof WorkerThreads>("node:worker_threads");

/** Idle threads are kept this long, so that the next fit finds their code optimised. */
const IDLE_MS = 10_000;

const alive = new Set<WorkerThreads.Worker>();
let idleTimer: NodeJS.Timeout | undefined;

function startThread(): WorkerThreads.Worker {
  const { Worker } = workerThreads();
  const beside = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
  if (!import.meta.url.endsWith(".ts"))
    return new Worker(beside("./pool-worker.cjs"), { execArgv: [] });
  // Unbundled, as in tests and benchmarks.
  const loads = [packageFile("tsx/cjs"), beside("../../pool-worker.ts")];
  const source = loads.map((path) => `require(${JSON.stringify(path)});`).join("");
  return new Worker(source, { eval: true, execArgv: [] });
}

export function hasThreads(): boolean {
  return alive.size > 0;
}

/** Up to `count` threads; fewer where the system gives no more. They never keep the process alive. */
export function takeThreads(count: number): WorkerThreads.Worker[] {
  clearTimeout(idleTimer);
  while (alive.size < count) {
    let thread: WorkerThreads.Worker;
    try {
      thread = startThread();
    } catch {
      break;
    }
    const forget = (): boolean => alive.delete(thread);
    thread.on("error", forget).on("exit", forget).unref();
    alive.add(thread);
  }
  return [...alive].slice(0, count);
}

/** Ends the threads unless they are taken again soon. */
export function releaseThreads(): void {
  idleTimer = setTimeout(() => {
    for (const thread of alive) void thread.terminate();
    alive.clear();
  }, IDLE_MS).unref();
}
