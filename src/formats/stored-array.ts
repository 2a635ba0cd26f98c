// Reads slabs of the binary arrays in spectrum files, plain or tiled, in either byte order.
import { endianness } from "node:os";
import { bytesOf, type InputFile, type ReadAt } from "../base/files.js";
import { once } from "../base/lazy.js";
import { product } from "../base/numbers.js";
import {
  copyBlock,
  indicesIn,
  ravel,
  shapeOf,
  stridesOf,
  type Numbers,
  type Placement,
  type Slab,
  type Values,
} from "../math/slab.js";

export type ByteOrder = "LE" | "BE";

const SAMPLE_ARRAYS = {
  int16: Int16Array,
  int32: Int32Array,
  float32: Float32Array,
  float64: Float64Array,
} as const;

export type SampleType = keyof typeof SAMPLE_ARRAYS;

/** Where the numbers of a file start, and how each is stored. */
export interface SampleStorage {
  readonly byteOffset: number;
  readonly type: SampleType;
  readonly order: ByteOrder;
}

export const FLOAT_BYTES = 4;
/** Reading over a gap this short is cheaper than another system call. */
const MAX_GAP_BYTES = 4096;
/** With fewer slices than this, as in a strip, only short gaps are read over: many strips would read the whole file. */
const FEW_SLICES = 16;
const MAX_FEW_GAP_BYTES = 512;
const SCRATCH_BYTES = 2 ** 20;

const scratchBytes = once(() => new ArrayBuffer(SCRATCH_BYTES));
const machineOrder = once(endianness);

export function sampleBytes(type: SampleType): number {
  return SAMPLE_ARRAYS[type].BYTES_PER_ELEMENT;
}

/** Converts in place between this machine's byte order and `order`. */
export function convertByteOrder<T extends Numbers>(values: T, order: ByteOrder): T {
  if (order !== machineOrder())
    bytesOf(values)[`swap${(8 * values.BYTES_PER_ELEMENT) as 16 | 32 | 64}`]();
  return values;
}

/** Reads a slab of a stored array, whose `strides` count samples, into its place in `target`. */
export function readBlock(
  readAt: ReadAt,
  { byteOffset, type, order }: SampleStorage,
  strides: readonly number[],
  slab: Slab,
  target: Values,
  to: Placement,
): void {
  const [counts, bytes] = [shapeOf(slab), sampleBytes(type)];
  const scratch = new SAMPLE_ARRAYS[type](scratchBytes());
  // Entry k of these arrays describes the slab from axis k inwards; the last entry, a single point.
  // extents: stored samples from the first to the last one wanted.
  const extents = [...counts, 1];
  // isContiguous: no gaps in the file or in the target, so the slice is read straight into place.
  const isContiguous = extents.map(() => target instanceof SAMPLE_ARRAYS[type]);
  // isDense: the gaps are short enough to read over.
  const isDense = extents.map(() => true);
  for (let axis = counts.length - 1; axis >= 0; axis--) {
    const [isSingle, inner] = [counts[axis] === 1, extents[axis + 1]];
    extents[axis] = (counts[axis] - 1) * strides[axis] + inner;
    isContiguous[axis] =
      isContiguous[axis + 1] &&
      (isSingle || (strides[axis] === inner && to.strides[axis] === inner));
    const gapBytes = (strides[axis] - inner) * bytes;
    const mayBeSkipped = counts[axis] < FEW_SLICES ? MAX_FEW_GAP_BYTES : MAX_GAP_BYTES;
    isDense[axis] = isDense[axis + 1] && (isSingle || gapBytes <= mayBeSkipped);
  }
  const [{ buffer, byteOffset: targetOffset }, isSwapped] = [target, order !== machineOrder()];
  // Bytes are put in order before they are copied: swapped, a number can look like a signalling
  // NaN, which copying would change.
  const fill = (into: ArrayBufferLike, at: number, length: number, storedAt: number): void => {
    readAt(new Uint8Array(into, at, length * bytes), byteOffset + storedAt * bytes);
    if (isSwapped)
      convertByteOrder(new SAMPLE_ARRAYS[type](into as ArrayBuffer, at, length), order);
  };
  const read = (axis: number, storedAt: number, targetAt: number): void => {
    if (isContiguous[axis]) {
      fill(buffer, targetOffset + targetAt * bytes, extents[axis], storedAt);
    } else if (axis === counts.length) {
      fill(scratchBytes(), 0, 1, storedAt);
      target[targetAt] = scratch[0];
    } else if (counts[axis] > 1 && isDense[axis] && strides[axis] <= scratch.length) {
      const slicesPerRead = Math.floor(scratch.length / strides[axis]);
      for (let first = 0; first < counts[axis]; first += slicesPerRead) {
        const slices = Math.min(slicesPerRead, counts[axis] - first);
        fill(
          scratchBytes(),
          0,
          (slices - 1) * strides[axis] + extents[axis + 1],
          storedAt + first * strides[axis],
        );
        copyBlock(
          [slices, ...counts.slice(axis + 1)],
          scratch,
          { offset: 0, strides: strides.slice(axis) },
          target,
          { offset: targetAt + first * to.strides[axis], strides: to.strides.slice(axis) },
        );
      }
    } else {
      for (let i = 0; i < counts[axis]; i++)
        read(axis + 1, storedAt + i * strides[axis], targetAt + i * to.strides[axis]);
    }
  };
  const corner = slab.map((span) => span.start);
  read(0, ravel(corner, strides), to.offset);
}

export function scaleValues(values: Values, factor: number): void {
  if (factor !== 1) for (let i = 0; i < values.length; i++) values[i] *= factor;
}

/** Data cut into equal tiles. Tiles, and the points in each, run last axis fastest. */
export interface Tiling {
  readonly shape: readonly number[];
  readonly tileShape: readonly number[];
}

export function tileCounts({ shape, tileShape }: Tiling): number[] {
  return shape.map((size, axis) => Math.ceil(size / tileShape[axis]));
}

/** Edge tiles are stored whole. */
export function tiledByteLength(tiling: Tiling, type: SampleType = "float32"): number {
  return product(tileCounts(tiling)) * product(tiling.tileShape) * sampleBytes(type);
}

/** Visits each tile that a slab touches, with the part of the tile that lies inside the slab. */
export function forEachTile(
  tiling: Tiling,
  slab: Slab,
  visit: (tileNumber: number, partOfTile: Slab, placeInSlab: Placement) => void,
): void {
  const { tileShape } = tiling;
  const tileStrides = stridesOf(tileCounts(tiling));
  const strides = stridesOf(shapeOf(slab));
  const touched = slab.map(({ start, count }, axis) => {
    const first = Math.floor(start / tileShape[axis]);
    return { start: first, count: Math.floor((start + count - 1) / tileShape[axis]) - first + 1 };
  });
  for (const tile of indicesIn(touched)) {
    const corner = tile.map((index, axis) => index * tileShape[axis]);
    const part = slab.map(({ start, count }, axis) => {
      const first = Math.max(0, start - corner[axis]);
      return {
        start: first,
        count: Math.min(tileShape[axis], start + count - corner[axis]) - first,
      };
    });
    const offset = ravel(
      part.map((span, axis) => corner[axis] + span.start - slab[axis].start),
      strides,
    );
    visit(ravel(tile, tileStrides), part, { offset, strides });
  }
}

/** Fills `target` with a slab. Each tile may follow a header of its own. */
export function readTiled<T extends Values>(
  file: InputFile,
  samples: SampleStorage,
  tiling: Tiling,
  slab: Slab,
  target: T,
  tileHeaderBytes = 0,
): T {
  const tileBytes = tileHeaderBytes + product(tiling.tileShape) * sampleBytes(samples.type);
  const strides = stridesOf(tiling.tileShape);
  file.use((readAt) =>
    forEachTile(tiling, slab, (tileNumber, part, place) => {
      const byteOffset = samples.byteOffset + tileNumber * tileBytes + tileHeaderBytes;
      readBlock(readAt, { ...samples, byteOffset }, strides, part, target, place);
    }),
  );
  return target;
}
