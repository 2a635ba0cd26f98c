// Reads many small slabs of one file, such as ROIs, in few system calls.
import type { InputFile } from "../base/files.js";
import { once } from "../base/lazy.js";
import { product } from "../base/numbers.js";
import { indicesIn, pointsIn, ravel, stridesOf, type Slab } from "../math/slab.js";
import { FLOAT_BYTES, forEachTile, type SampleStorage, type Tiling } from "./stored-array.js";

/** Reading over a gap this short is cheaper than another system call. */
const MAX_GAP_POINTS = 2048;
/** A read of this size stays in the processor's cache. */
const MAX_READ_POINTS = 2 ** 16;

/** Consecutive stored points: `from` is their index in the file, `to` in the target. */
interface Run {
  readonly from: number;
  readonly to: number;
  readonly length: number;
}

/** One system call, for the stored points from `start` up to `end`. */
interface Read {
  readonly start: number;
  end: number;
  readonly runs: Run[];
}

function runsOf(tiling: Tiling, slabs: readonly Slab[]): Run[] {
  const runs: Run[] = [];
  const [tilePoints, strides] = [product(tiling.tileShape), stridesOf(tiling.tileShape)];
  let filled = 0;
  for (const slab of slabs) {
    forEachTile(tiling, slab, (tile, part, place) => {
      const corner = part.map(({ start }) => start);
      const { count } = part[part.length - 1];
      for (const row of indicesIn(part.slice(0, -1).map((span) => ({ ...span, start: 0 })))) {
        const from = tile * tilePoints + ravel(corner, strides) + ravel(row, strides);
        const to = filled + place.offset + ravel(row, place.strides);
        for (let done = 0; done < count; done += MAX_READ_POINTS)
          runs.push({
            from: from + done,
            to: to + done,
            length: Math.min(MAX_READ_POINTS, count - done),
          });
      }
    });
    filled += pointsIn(slab);
  }
  return runs.sort((a, b) => a.from - b.from);
}

function readsFor(runs: readonly Run[]): Read[] {
  const reads: Read[] = [];
  for (const run of runs) {
    const [last, end] = [reads.at(-1), run.from + run.length];
    if (last && run.from <= last.end + MAX_GAP_POINTS && end <= last.start + MAX_READ_POINTS) {
      last.end = Math.max(last.end, end);
      last.runs.push(run);
    } else reads.push({ start: run.from, end, runs: [run] });
  }
  return reads;
}

function copyRuns(
  stored: DataView,
  { start, runs }: Read,
  isLittleEndian: boolean,
  target: Float32Array,
): void {
  for (let run = 0; run < runs.length; run++) {
    const { from, to, length } = runs[run];
    for (let point = 0; point < length; point++)
      target[to + point] = stored.getFloat32(FLOAT_BYTES * (from - start + point), isLittleEndian);
  }
}

const scratch = once(() => new DataView(new ArrayBuffer(FLOAT_BYTES * MAX_READ_POINTS)));
/** Read plans are kept, since the same slabs are read from hundreds of files with the same tiling. */
const plans = new WeakMap<readonly Slab[], { readonly layout: string; readonly reads: Read[] }>();

/** Puts small slabs of float32 data into `target`, one after another. Only their own points are converted. */
export function gatherTiled(
  file: InputFile,
  { byteOffset, order }: Omit<SampleStorage, "type">,
  tiling: Tiling,
  slabs: readonly Slab[],
  target: Float32Array,
): void {
  const layout = [tiling.shape, tiling.tileShape].join();
  let plan = plans.get(slabs);
  if (plan?.layout !== layout)
    plans.set(slabs, (plan = { layout, reads: readsFor(runsOf(tiling, slabs)) }));
  const [{ reads }, stored] = [plan, scratch()];
  file.use((readAt) => {
    for (const read of reads) {
      readAt(
        new Uint8Array(stored.buffer, 0, FLOAT_BYTES * (read.end - read.start)),
        byteOffset + FLOAT_BYTES * read.start,
      );
      copyRuns(stored, read, order === "LE", target);
    }
  });
}
