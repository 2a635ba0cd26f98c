import type { MessagePort } from "node:worker_threads";

/** Work that any thread can do. It must be listed in src/pool-worker.ts. */
export interface Task<Input, Output> {
  readonly name: string;
  /**
   * A pure function from plain data to plain data. It should call `poll`, which throws when the
   * work must stop, several times a second.
   */
  run(input: Input, poll: () => void): Output;
}

/** The slots of a batch's shared counters. */
export const SLOT = { nextItem: 0, posted: 1, heartbeat: 2, isCancelled: 3 } as const;

export interface Batch {
  readonly task: string;
  readonly inputs: readonly unknown[];
  readonly counters: Int32Array;
  readonly port: MessagePort;
}

/** A worker's reply for one item. The caller reruns a failed item, to get the original error. */
export interface WorkerReply {
  readonly index: number;
  readonly hasFailed: boolean;
  readonly output?: unknown;
}

/** A worker's share of a batch: it takes items until none is left. */
export function workOn({ inputs, counters, port }: Batch, task: Task<unknown, unknown>): void {
  const poll = (): void => {
    Atomics.add(counters, SLOT.heartbeat, 1);
    if (Atomics.load(counters, SLOT.isCancelled) !== 0) throw new Error("cancelled");
  };
  for (let index; (index = Atomics.add(counters, SLOT.nextItem, 1)) < inputs.length;) {
    try {
      poll();
      port.postMessage({ index, hasFailed: false, output: task.run(inputs[index], poll) });
    } catch {
      port.postMessage({ index, hasFailed: true });
    }
    Atomics.add(counters, SLOT.posted, 1);
    Atomics.notify(counters, SLOT.posted);
  }
}
