// A process that runs the files of a batch as process-pool-thread.ts hands them out. Given a job file and a
// number instead, it is that task of a Slurm array.
import { Worker } from "node:worker_threads";
import { EXIT_STATUS, toError } from "../../base/errors.js";
import { errorText, failureText } from "../error-text.js";
import { writeTo } from "../standard-streams.js";
import type { Job } from "./job.js";
import type { FileReport, ToWorker } from "./messages.js";
import { writeResult } from "./results.js";
import { runFile } from "./run-file.js";
import { runSlurmTask } from "./slurm-task.js";

/** Kills this process when its parent closes standard input. It runs on a thread, since a macro may be in an endless loop. */
const END_WITH_PARENT = `
  const end = () => process.kill(process.pid, "SIGKILL");
  new (require("node:net").Socket)({ fd: 0 }).on("close", end).on("error", end).resume();`;

async function reportOn(job: Job, file: string): Promise<FileReport> {
  try {
    writeResult(job, file, await runFile(job, file));
    return { file };
  } catch (error) {
    return { file, loss: failureText(toError(error)) };
  }
}

function serveParent(): void {
  let job: Job | undefined;
  new Worker(END_WITH_PARENT, { eval: true, execArgv: [] });
  process.on("message", (message: ToWorker) => {
    job ??= message.job;
    if (job) void reportOn(job, message.file).then((report) => process.send?.(report));
  });
  process.send?.("ready");
}

/** Returns the exit status. */
function serveSlurm(jobFile: string, task: number): number {
  try {
    runSlurmTask(jobFile, task);
    return EXIT_STATUS.ok;
  } catch (error) {
    writeTo("stderr", errorText(toError(error), false, false));
    return EXIT_STATUS.failed;
  }
}

const [jobFile, task] = process.argv.slice(2);
if (task === undefined) serveParent();
else process.exit(serveSlurm(jobFile, Number(task)));
