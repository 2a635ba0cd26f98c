import { availableParallelism } from "node:os";
import type { MessagePort } from "node:worker_threads";
import { Halt } from "../../base/errors.js";
import { ignoreProgress, type Progress } from "../../base/progress.js";
import { SLOT, type Batch, type Task, type WorkerReply } from "./protocol.js";
import { hasThreads, releaseThreads, takeThreads, workerThreads } from "./threads.js";

export type { Task };

/** Each thread has a heap of its own, so more than this are used only when asked for. */
const USUAL_MOST_JOBS = 8;
/**
 * The remaining work, in ms, that justifies a thread: a new one, which must compile its code, or
 * one that is already running.
 */
const WORTH_MS = { newThread: 400, runningThread: 20 } as const;
const WAIT_MS = 50;
/** If no worker polls for this long, one may have died; the caller then does its item itself. */
const SILENCE_MS = 5000;

export interface PoolSettings<Output> {
  /** The most threads, the caller's included: `session.jobs`. */
  readonly jobs?: number;
  /** Reports progress, and throws on Ctrl-C. */
  readonly progress?: Progress;
  /** Told of each result as it comes, in no fixed order, so that an interrupted run can keep them. */
  readonly onResult?: (output: Output, index: number) => void;
  /** Starts the threads at once, without first timing the work. */
  readonly isLong?: boolean;
}

class PoolRun<Input, Output> {
  readonly outputs: Output[];
  private readonly isDone: Uint8Array;
  private doneCount = 0;
  private firstFailure = Infinity;
  private readonly counters = new Int32Array(new SharedArrayBuffer(16));
  private ports?: MessagePort[];
  private readonly startMs = Date.now();
  private lastPollMs = 0;

  constructor(
    private readonly task: Task<Input, Output>,
    private readonly inputs: readonly Input[],
    private readonly settings: PoolSettings<Output>,
  ) {
    this.outputs = new Array<Output>(inputs.length);
    this.isDone = new Uint8Array(inputs.length);
  }

  complete(): void {
    const { inputs, counters } = this;
    for (let index; (index = Atomics.add(counters, SLOT.nextItem, 1)) < inputs.length;) {
      try {
        this.runHere(index);
      } catch (error) {
        if (error instanceof Halt || !this.ports) throw error;
        this.fail(index);
      }
    }
    // In order, so that of several failures the same one is reported however many threads ran.
    for (let index = 0; index < inputs.length; index++) {
      if (!this.isDone[index]) this.waitFor(index);
      if (!this.isDone[index]) this.runHere(index);
    }
  }

  close(): void {
    Atomics.store(this.counters, SLOT.nextItem, this.inputs.length);
    Atomics.store(this.counters, SLOT.isCancelled, 1);
    for (const port of this.ports ?? []) port.close();
    if (this.ports) releaseThreads();
  }

  private readonly poll = (): void => {
    const nowMs = Date.now();
    if (nowMs === this.lastPollMs) return;
    this.lastPollMs = nowMs;
    if (this.ports) this.collect();
    else this.considerThreads(nowMs - this.startMs);
    (this.settings.progress ?? ignoreProgress)(this.doneCount / this.inputs.length);
  };

  private runHere(index: number): void {
    this.poll();
    this.keep(index, this.task.run(this.inputs[index], this.poll));
  }

  private keep(index: number, output: Output): void {
    if (this.isDone[index]) return;
    this.outputs[index] = output;
    this.isDone[index] = 1;
    this.doneCount++;
    this.settings.onResult?.(output, index);
  }

  private fail(index: number): void {
    this.firstFailure = Math.min(this.firstFailure, index);
    Atomics.store(this.counters, SLOT.nextItem, this.inputs.length);
  }

  private considerThreads(elapsedMs: number): void {
    const { inputs, counters, settings } = this;
    const worthMs = hasThreads() ? WORTH_MS.runningThread : WORTH_MS.newThread;
    // The first items are slow, since their code is not yet compiled.
    if (settings.jobs === 1 || (!settings.isLong && elapsedMs < worthMs / 2)) return;
    const waiting = inputs.length - Atomics.load(counters, SLOT.nextItem);
    const leftMs = (elapsedMs * waiting) / (this.doneCount + 1);
    const jobs = settings.jobs ?? Math.min(USUAL_MOST_JOBS, availableParallelism());
    const count = Math.min(
      jobs - 1,
      waiting,
      settings.isLong ? jobs : Math.floor(leftMs / worthMs),
    );
    if (count < 1) return;
    this.ports = takeThreads(count).map((thread) => {
      const { port1, port2 } = new (workerThreads().MessageChannel)();
      const batch: Batch = { task: this.task.name, inputs, counters, port: port2 };
      thread.postMessage(batch, [port2]);
      return port1;
    });
  }

  private collect(): void {
    for (const port of this.ports ?? []) {
      for (let received; (received = workerThreads().receiveMessageOnPort(port));) {
        const { index, hasFailed, output } = received.message as WorkerReply;
        if (hasFailed) this.fail(index);
        else this.keep(index, output as Output);
      }
    }
  }

  private waitFor(index: number): void {
    const { counters } = this;
    let heartbeat = -1;
    for (let heardMs = Date.now(); Date.now() - heardMs < SILENCE_MS;) {
      const posted = Atomics.load(counters, SLOT.posted);
      this.poll();
      this.collect();
      if (this.isDone[index] || index >= this.firstFailure) return;
      Atomics.wait(counters, SLOT.posted, posted, WAIT_MS);
      if (heartbeat !== Atomics.load(counters, SLOT.heartbeat)) heardMs = Date.now();
      heartbeat = Atomics.load(counters, SLOT.heartbeat);
    }
  }
}

/**
 * `inputs.map(task.run)`, synchronously. The caller's thread does the work, and others join it once
 * what is left repays their start. Each gets a copy of all inputs, so bulk data is best kept in a
 * SharedArrayBuffer. The results, and the error if an item throws, do not depend on the threads.
 */
export function runInPool<Input, Output>(
  task: Task<Input, Output>,
  inputs: readonly Input[],
  settings: PoolSettings<Output> = {},
): Output[] {
  const run = new PoolRun(task, inputs, settings);
  try {
    run.complete();
    return run.outputs;
  } finally {
    run.close();
  }
}
