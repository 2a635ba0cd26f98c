/** Long work reports here how far it is. The call throws when the work must stop. */
export type Progress = (fractionDone: number) => void;

export const unwatched: Progress = () => undefined;

/** The progress of step `index` out of `count` equal steps. */
export function progressOfStep(progress: Progress, index: number, count: number): Progress {
  return (fractionDone) => progress((index + fractionDone) / count);
}

const sleeper = new Int32Array(new SharedArrayBuffer(4));

export function sleep(milliseconds: number): void {
  Atomics.wait(sleeper, 0, 0, milliseconds);
}
