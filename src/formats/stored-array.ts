import { endianness } from "node:os";
import { bytesOf, type InputFile, type ReadAt } from "../base/files.js";
import { product } from "../base/numbers.js";
import {
  copyBlock,
  indicesIn,
  pointsIn,
  ravel,
  shapeOf,
  stridesOf,
  type Placement,
  type Region,
} from "../spectrum/region.js";

export type ByteOrder = "LE" | "BE";

export const FLOAT_BYTES = 4;
/** Reading over a gap this short is cheaper than another system call. */
const MAX_GAP_VALUES = 2048;
const SCRATCH_VALUES = 2 ** 18;

let scratch: Float32Array | undefined;

/** Converts in place between this machine's byte order and `order`. */
export function convertByteOrder(values: Float32Array, order: ByteOrder): Float32Array {
  if (order !== endianness()) bytesOf(values).swap32();
  return values;
}

/** Reads a region of a row-major array that starts at `byteOffset` into its place in `target`. */
export function readBlock(
  readAt: ReadAt,
  byteOffset: number,
  storedShape: readonly number[],
  region: Region,
  target: Float32Array,
  to: Placement,
): void {
  const strides = stridesOf(storedShape);
  const counts = shapeOf(region);
  // extents[axis]: stored values from the first to the last one wanted, in one slice from `axis` inwards.
  const extents = counts.map(
    (_, axis) =>
      1 +
      ravel(
        counts.slice(axis).map((count) => count - 1),
        strides.slice(axis),
      ),
  );
  // Such slices have no gaps in the file or in the target, so they need no copying.
  const isContiguous = counts.map((_, axis) =>
    counts.slice(axis).every((count, inner) => {
      const packedStride = product(counts.slice(axis + inner + 1));
      return (
        count === 1 ||
        (strides[axis + inner] === packedStride && to.strides[axis + inner] === packedStride)
      );
    }),
  );
  const dense = (axis: number): boolean =>
    axis === counts.length - 1 ||
    ((counts[axis] === 1 || strides[axis] - extents[axis + 1] <= MAX_GAP_VALUES) &&
      dense(axis + 1));

  const read = (axis: number, storedAt: number, targetAt: number): void => {
    const position = (slice: number): number =>
      byteOffset + (storedAt + slice * strides[axis]) * FLOAT_BYTES;
    if (isContiguous[axis]) {
      readAt(bytesOf(target.subarray(targetAt, targetAt + extents[axis])), position(0));
    } else if (counts[axis] > 1 && dense(axis) && strides[axis] <= SCRATCH_VALUES) {
      const buffer = (scratch ??= new Float32Array(SCRATCH_VALUES));
      const slicesPerRead = Math.floor(SCRATCH_VALUES / strides[axis]);
      for (let first = 0; first < counts[axis]; first += slicesPerRead) {
        const slices = Math.min(slicesPerRead, counts[axis] - first);
        readAt(
          bytesOf(buffer.subarray(0, (slices - 1) * strides[axis] + extents[axis + 1])),
          position(first),
        );
        const into = {
          offset: targetAt + first * to.strides[axis],
          strides: to.strides.slice(axis),
        };
        copyBlock(
          [slices, ...counts.slice(axis + 1)],
          buffer,
          { offset: 0, strides: strides.slice(axis) },
          target,
          into,
        );
      }
    } else {
      for (let i = 0; i < counts[axis]; i++)
        read(axis + 1, storedAt + i * strides[axis], targetAt + i * to.strides[axis]);
    }
  };
  read(
    0,
    ravel(
      region.map((span) => span.start),
      strides,
    ),
    to.offset,
  );
}

/** Float32 data cut into equal tiles. Tiles, and the points in each, run last axis fastest. */
export interface Tiling {
  readonly shape: readonly number[];
  readonly tileShape: readonly number[];
}

export function tileCounts({ shape, tileShape }: Tiling): number[] {
  return shape.map((size, axis) => Math.ceil(size / tileShape[axis]));
}

/** Edge tiles are stored whole. */
export function tiledByteLength(tiling: Tiling): number {
  return product(tileCounts(tiling)) * product(tiling.tileShape) * FLOAT_BYTES;
}

/** Visits each tile that a region touches, with the part of it that lies inside the region. */
export function forEachTile(
  tiling: Tiling,
  region: Region,
  visit: (tileNumber: number, partOfTile: Region, placeInRegion: Placement) => void,
): void {
  const { tileShape } = tiling;
  const tileStrides = stridesOf(tileCounts(tiling));
  const strides = stridesOf(shapeOf(region));
  const touched = region.map(({ start, count }, axis) => {
    const first = Math.floor(start / tileShape[axis]);
    return { start: first, count: Math.floor((start + count - 1) / tileShape[axis]) - first + 1 };
  });
  for (const tile of indicesIn(touched)) {
    const corner = tile.map((index, axis) => index * tileShape[axis]);
    const part = region.map(({ start, count }, axis) => {
      const first = Math.max(0, start - corner[axis]);
      return {
        start: first,
        count: Math.min(tileShape[axis], start + count - corner[axis]) - first,
      };
    });
    const offset = ravel(
      part.map((span, axis) => corner[axis] + span.start - region[axis].start),
      strides,
    );
    visit(ravel(tile, tileStrides), part, { offset, strides });
  }
}

export function readTiled(
  file: InputFile,
  byteOffset: number,
  order: ByteOrder,
  tiling: Tiling,
  region: Region,
): Float32Array {
  const values = new Float32Array(pointsIn(region));
  const tileBytes = product(tiling.tileShape) * FLOAT_BYTES;
  file.use((readAt) =>
    forEachTile(tiling, region, (tileNumber, part, place) =>
      readBlock(readAt, byteOffset + tileNumber * tileBytes, tiling.tileShape, part, values, place),
    ),
  );
  return convertByteOrder(values, order);
}
