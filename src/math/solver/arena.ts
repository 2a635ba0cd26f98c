// A typed array with memory of its own costs a system allocation, which outweighs a small fit. So
// small arrays are cut from an arena, as Node's Buffers are; the arena goes when its last array does.
const ARENA_BYTES = 2 ** 16;
const MOST_BYTES_FROM_ARENA = 2 ** 12;

let arena = new ArrayBuffer(0);
let usedBytes = 0;

/** The offset in `arena` of fresh zeros. */
function reserve(bytes: number): number {
  if (usedBytes + bytes > arena.byteLength) {
    arena = new ArrayBuffer(ARENA_BYTES);
    usedBytes = 0;
  }
  const offset = usedBytes;
  usedBytes += (bytes + 7) & ~7;
  return offset;
}

export function floats(length: number): Float64Array {
  if (8 * length > MOST_BYTES_FROM_ARENA) return new Float64Array(length);
  const offset = reserve(8 * length);
  return new Float64Array(arena, offset, length);
}

export function integers(length: number): Int32Array {
  if (4 * length > MOST_BYTES_FROM_ARENA) return new Int32Array(length);
  const offset = reserve(4 * length);
  return new Int32Array(arena, offset, length);
}

export function floatsOf(values: ArrayLike<number>): Float64Array {
  const copy = floats(values.length);
  copy.set(values);
  return copy;
}
