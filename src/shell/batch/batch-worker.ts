// A process that runs the files of a batch as the foreman hands them out. Given a job file and a
// number instead, it is that task of a Slurm array.
import { Worker } from "node:worker_threads";
import { EXIT_STATUS, toError } from "../../base/errors.js";
import { optimiseQuickJsLate } from "../js/wasm.js";
import { errorText } from "../show.js";
import { writeTo } from "../terminal/streams.js";
import type { Job } from "./job.js";
import type { Report, ToWorker } from "./messages.js";
import { writeResult } from "./results.js";
import { failureText, runFile } from "./run-file.js";
import { runSlurmTask } from "./slurm-task.js";

/** A thread of its own, since a macro may be in a loop that nothing else can stop. */
const END_WITH_FOREMAN = `
  const end = () => process.kill(process.pid, "SIGKILL");
  new (require("node:net").Socket)({ fd: 0 }).on("close", end).on("error", end).resume();`;

async function reportOn(job: Job, file: string): Promise<Report> {
  try {
    writeResult(job, file, await runFile(job, file));
    return { file };
  } catch (error) {
    return { file, loss: failureText(toError(error)) };
  }
}

function serveForeman(): void {
  let job: Job | undefined;
  optimiseQuickJsLate();
  new Worker(END_WITH_FOREMAN, { eval: true, execArgv: [] });
  process.on("message", (message: ToWorker) => {
    job ??= message.job;
    if (job) void reportOn(job, message.file).then((report) => process.send?.(report));
  });
  process.send?.("ready");
}

const [jobFile, task] = process.argv.slice(2);
if (task === undefined) serveForeman();
else {
  runSlurmTask(jobFile, Number(task)).then(
    () => process.exit(EXIT_STATUS.ok),
    (error: unknown) => {
      writeTo("stderr", errorText(toError(error), false, false));
      process.exit(EXIT_STATUS.failed);
    },
  );
}
