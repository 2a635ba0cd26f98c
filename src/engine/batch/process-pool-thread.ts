// The thread that keeps a batch's worker processes busy. The command's own thread is blocked, and so
// could not hear of a process that has died. A worker that dies costs only the file that it was on.
import { fork, type ChildProcess } from "node:child_process";
import { workerData } from "node:worker_threads";
import type { Assignment, Report, ToWorker } from "./messages.js";

/** The interpreters stop first if they can, since they can say where the macro was. */
const GRACE_MS = 1000;

const { job, files, processes, worker, port, reported } = workerData as Assignment;
const children = new Set<ChildProcess>();
let nextFile = 0;

function tell(report: Report): void {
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
    tell({ file, loss });
    file = undefined;
    setImmediate(startWorker);
  };
  const hear = (message: Report | "ready"): void => {
    if (file === undefined) return;
    clearTimeout(timer);
    if (message !== "ready") {
      tell(message);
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
    .on("message", hear)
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
