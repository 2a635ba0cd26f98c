import type { KernelMemory } from "../base/kernel-memory.js";
import type { Polylines } from "./polylines.js";

/** Small enough to stay in the processor's cache between being copied and being used. */
export const BATCH_COORDINATES = 2 ** 15;
export const BATCH_BYTES = 10 * BATCH_COORDINATES;

/** Room for some lines in a kernel's memory. */
export class LineBatch {
  readonly coordinates: Float64Array;
  /** As in `Polylines`. */
  readonly ends: Uint32Array;

  constructor(memory: KernelMemory<unknown>) {
    this.coordinates = memory.array(Float64Array, BATCH_COORDINATES);
    this.ends = memory.array(Uint32Array, BATCH_COORDINATES / 2);
  }

  /** Copies in as many lines at a time as fit. A line too long for that is cut at a vertex, which both parts get. */
  forEach({ coordinates, ends }: Polylines, work: (lineCount: number) => void): void {
    for (let line = 0, start = 0; line < ends.length;) {
      let lineCount = 0;
      while (line < ends.length && ends[line] - start <= BATCH_COORDINATES)
        this.ends[lineCount++] = ends[line++] - start;
      const isCut = lineCount === 0;
      // Cutting early leaves no last part so short that it would pass for a speck.
      if (isCut) this.ends[lineCount++] = BATCH_COORDINATES / 2;
      const end = start + this.ends[lineCount - 1];
      this.coordinates.set(coordinates.subarray(start, end));
      work(lineCount);
      start = isCut ? end - 2 : end;
    }
  }
}
