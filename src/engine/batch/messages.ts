// The messages between a batch, its pool thread and the worker processes.
import type { MessagePort } from "node:worker_threads";
import type { Job } from "./job.js";

/** The `workerData` of process-pool-thread.ts. */
export interface PoolSetup {
  readonly job: Job;
  readonly files: readonly string[];
  readonly processes: number;
  /** The path of the worker's script. */
  readonly worker: string;
  /** Receives a `FileReport` for each file. Closing the port kills all workers. */
  readonly port: MessagePort;
  /** A shared counter of the reports, on which the batch blocks with `Atomics.wait`. */
  readonly reported: Int32Array;
}

export interface ToWorker {
  /** Sent only with a worker's first file. */
  readonly job?: Job;
  readonly file: string;
}

/**
 * Says that a file is finished. `loss` is why its worker left no result: a crash, say, or a
 * timeout.
 */
export interface FileReport {
  readonly file: string;
  readonly loss?: string;
}
