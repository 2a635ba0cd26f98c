import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { UserError } from "../../base/errors.js";
import { workerThreads } from "../../math/pool/threads.js";
import { statOf } from "../../session/files/disk.js";
import type { Session } from "../../session/session.js";
import type { Job } from "./job.js";
import type { FileReport, PoolSetup } from "./messages.js";

const WAIT_MS = 50;

/**
 * The path of a worker script beside the bundle. Unbundled code, as in tests, uses the last
 * build's.
 */
export function workerScriptPath(name: "batch-worker" | "process-pool-thread"): string {
  const folder = import.meta.url.endsWith(".ts") ? "../../../dist" : ".";
  const path = fileURLToPath(new URL(`${folder}/${name}.cjs`, import.meta.url));
  if (!statOf(path)) throw new UserError(`${path} is missing`, "run npm run build");
  return path;
}

/**
 * Runs the files in a pool of worker processes. Returns the cause for each file whose worker left
 * no result.
 */
export function runLocally(
  { report, jobs = availableParallelism() }: Session,
  job: Job,
  files: readonly string[],
): Map<string, string> {
  const losses = new Map<string, string>();
  if (files.length === 0) return losses;
  const { MessageChannel, receiveMessageOnPort, Worker } = workerThreads();
  const { port1: reports, port2: port } = new MessageChannel();
  const reported = new Int32Array(new SharedArrayBuffer(4));
  const worker = workerScriptPath("batch-worker");
  const workerData: PoolSetup = { job, files, processes: jobs, worker, port, reported };
  new Worker(workerScriptPath("process-pool-thread"), {
    workerData,
    transferList: [port],
    execArgv: [],
  }).unref();
  const progress = report.progress(`running ${job.macro}`);
  try {
    for (let done = 0; done < files.length;) {
      progress(done / files.length);
      Atomics.wait(reported, 0, done, WAIT_MS);
      for (let received; (received = receiveMessageOnPort(reports)); done++) {
        const { file, loss } = received.message as FileReport;
        if (loss !== undefined) losses.set(file, loss);
      }
    }
    return losses;
  } finally {
    reports.close();
  }
}
