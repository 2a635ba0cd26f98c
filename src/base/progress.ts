/** A callback for long work, with a fraction from 0 to 1. It throws on Ctrl-C or a time limit. */
export type Progress = (fractionDone: number) => void;

export const ignoreProgress: Progress = () => undefined;

/** The progress of step `index` out of `count` equal steps. */
export function progressOfStep(progress: Progress, index: number, count: number): Progress {
  return (fractionDone) => progress((index + fractionDone) / count);
}

const sleeper = new Int32Array(new SharedArrayBuffer(4));

/** Blocks the thread. */
export function sleep(milliseconds: number): void {
  Atomics.wait(sleeper, 0, 0, milliseconds);
}
