import type { MessagePort } from "node:worker_threads";
import type { Job } from "./job.js";

/** What process-pool-thread.ts is started with. */
export interface Assignment {
  readonly job: Job;
  readonly files: readonly string[];
  readonly processes: number;
  /** The path of the worker's script. */
  readonly worker: string;
  /** Takes a report for each file. Closing it ends all workers. */
  readonly port: MessagePort;
  /** Counts the reports, so that a thread can wait for the next. */
  readonly reported: Int32Array;
}

export interface ToWorker {
  /** Only with the first file. */
  readonly job?: Job;
  readonly file: string;
}

/** With `loss`, the worker left no result. */
export interface Report {
  readonly file: string;
  readonly loss?: string;
}
