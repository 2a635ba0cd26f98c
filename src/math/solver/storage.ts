// A typed array with memory of its own costs a system allocation, which outweighs a small fit. So
// small arrays are cut from a slab, as Node's Buffers are; the slab goes when its last array does.
const SLAB_BYTES = 2 ** 16;
const MOST_BYTES_FROM_SLAB = 2 ** 12;

let slab = new ArrayBuffer(0);
let usedBytes = 0;

/** The offset in `slab` of fresh zeros. */
function reserve(bytes: number): number {
  if (usedBytes + bytes > slab.byteLength) {
    slab = new ArrayBuffer(SLAB_BYTES);
    usedBytes = 0;
  }
  const offset = usedBytes;
  usedBytes += (bytes + 7) & ~7;
  return offset;
}

export function floats(length: number): Float64Array {
  if (8 * length > MOST_BYTES_FROM_SLAB) return new Float64Array(length);
  const offset = reserve(8 * length);
  return new Float64Array(slab, offset, length);
}

export function integers(length: number): Int32Array {
  if (4 * length > MOST_BYTES_FROM_SLAB) return new Int32Array(length);
  const offset = reserve(4 * length);
  return new Int32Array(slab, offset, length);
}

export function floatsOf(values: ArrayLike<number>): Float64Array {
  const copy = floats(values.length);
  copy.set(values);
  return copy;
}
