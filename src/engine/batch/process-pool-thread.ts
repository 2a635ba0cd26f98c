// The thread that hands a batch's files to worker processes. The command's own thread is blocked,
// and so would not notice a process that dies. Such a worker is replaced, and only its current file
// fails.
import { fork, type ChildProcess } from "node:child_process";
import { workerData } from "node:worker_threads";
import type { FileReport, PoolSetup, ToWorker } from "./messages.js";

/**
 * Added to the time limit before a worker is killed, so that its interpreter can stop first and
 * name the macro's line.
 */
const GRACE_MS = 1000;

const { job, files, processes, worker, port, reported } = workerData as PoolSetup;
const children = new Set<ChildProcess>();
let nextFile = 0;

function postReport(report: FileReport): void {
  port.postMessage(report);
  Atomics.add(reported, 0, 1);
  Atomics.notify(reported, 0);
}

function startWorker(): void {
  if (nextFile >= files.length) return;
  let file: string | undefined = files[nextFile++];
  let timer: NodeJS.Timeout | undefined;
  let child: ChildProcess | undefined;
  const lose = (loss: string): void => {
    clearTimeout(timer);
    child?.kill("SIGKILL");
    if (child) children.delete(child);
    if (file === undefined) return;
    postReport({ file, loss });
    file = undefined;
    setImmediate(startWorker);
  };
  const onMessage = (message: FileReport | "ready"): void => {
    if (file === undefined) return;
    clearTimeout(timer);
    if (message !== "ready") {
      postReport(message);
      file = files.at(nextFile++);
    }
    if (file === undefined) return lose("");
    child?.send({ job: message === "ready" ? job : undefined, file } satisfies ToWorker);
    const seconds = job.timeoutSeconds;
    if (seconds !== undefined)
      timer = setTimeout(lose, 1000 * seconds + GRACE_MS, `time limit of ${seconds} s reached`);
  };
  try {
    // A worker ends itself when its standard input closes.
    child = fork(worker, {
      execArgv: [],
      stdio: ["pipe", "ignore", "ignore", "ipc"],
    });
  } catch (error) {
    return lose(`no process could be started: ${String(error)}`);
  }
  children.add(child);
  child
    .on("message", onMessage)
    .on("error", (error) => lose(`its process failed: ${error.message}`))
    .on("exit", (status, signal) => lose(`its process ended with ${signal ?? `status ${status}`}`));
}

port
  .on("message", () => undefined)
  .on("close", () => {
    nextFile = files.length;
    for (const child of children) child.kill("SIGKILL");
  });
for (let started = 0; started < processes; started++) startWorker();
