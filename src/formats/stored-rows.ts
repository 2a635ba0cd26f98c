import type { InputFile } from "../base/files.js";
import { indicesIn } from "../math/slab.js";
import type { FidRecord } from "../spectrum/acquisition.js";
import type { Axis } from "../spectrum/axis.js";
import { readersFrom } from "../spectrum/spectrum.js";
import { readBlock, scaleValues, type SampleStorage } from "./stored-array.js";

export interface StoredRow extends SampleStorage {
  /** The factor from stored to true values; NaN for a row that was never written. */
  readonly scale?: number;
}

/** Readers for a vendor's file: `rowAt` locates each row, and complex points are interleaved re, im pairs. */
export function rowReaders(
  file: InputFile,
  fastestAxis: Axis,
  rowAt: (position: readonly number[]) => StoredRow,
): ReturnType<typeof readersFrom> {
  const parts = fastestAxis.imaginary === "paired" ? 2 : 1;
  return readersFrom((target, slab, part) => {
    const columns = slab[slab.length - 1];
    const block = [{ start: part === "real" ? 0 : 1, count: 1 }, columns];
    let filled = 0;
    file.use((readAt) => {
      for (const position of indicesIn(slab.slice(0, -1))) {
        const row = rowAt(position);
        const values = target.subarray(filled, (filled += columns.count));
        readBlock(readAt, row, [1, parts], block, values, { offset: 0, strides: [0, 1] });
        scaleValues(values, row.scale ?? 1);
      }
    });
  });
}

/** For FIDs recorded back to back: each starts at the sum of the durations before it, in seconds. */
export function withStartTimes(fids: readonly Omit<FidRecord, "startSeconds">[]): FidRecord[] {
  let elapsedSeconds = 0;
  return fids.map((fid) => {
    const startSeconds = elapsedSeconds;
    elapsedSeconds += fid.durationSeconds;
    return { ...fid, startSeconds };
  });
}

export function stoppedRunWarning(file: InputFile, found: number, planned: number): string {
  return `${file.path} holds ${found} of ${planned} FIDs: the run was stopped, or the copy is incomplete`;
}
