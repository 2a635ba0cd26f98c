// Stable argsorts: a bucket sort for numbers, and a natural merge sort for any keys. `Array.sort`
// takes several times as long.

/** Up to this many keys are left to the insertion sort. */
const FEW = 12;
/** Keys that still crowd one bucket after this many rounds go to the merge sort. */
const MOST_ROUNDS = 4;

/** Scratch buffers up to this length are reused, since allocation can cost more than the sort. */
const LONGEST_KEPT = 2 ** 17;

function scratchBuffer<T extends Int32Array | Float64Array>(Type: new (length: number) => T) {
  let kept: T | undefined;
  return (length: number): T => {
    if (length > LONGEST_KEPT) return new Type(length);
    if (kept === undefined || kept.length < length) kept = new Type(2 * length);
    return kept.subarray(0, length) as T;
  };
}

/** Scratch buffers; each is valid until it is asked for again. */
export const scratchKeys = scratchBuffer(Float64Array);
const scratchIndices = scratchBuffer(Int32Array);
const scratchBuckets = scratchBuffer(Int32Array);

function numbered(indices: Int32Array): Int32Array {
  for (let at = 0; at < indices.length; at++) indices[at] = at;
  return indices;
}

/** Natural merge sort: merges the runs that are already in order, as much of a list often is. */
function mergeRuns<T>(
  keys: ArrayLike<T>,
  indices: Int32Array,
  comesAfter: (a: T, b: T) => boolean,
): void {
  const { length } = indices;
  const spare = new Int32Array(length);
  const merge = (start: number, middle: number, end: number): void => {
    for (let at = start; at < middle; at++) spare[at] = indices[at];
    for (let left = start, right = middle, at = start; left < middle; at++) {
      const takesRight = right < end && comesAfter(keys[spare[left]], keys[indices[right]]);
      indices[at] = takesRight ? indices[right++] : spare[left++];
    }
  };
  // Each pending run is over twice as long as the next, so that the merges stay balanced.
  const starts: number[] = [];
  for (let end = 0; end < length;) {
    let start = end++;
    while (end < length && !comesAfter(keys[indices[end - 1]], keys[indices[end]])) end++;
    while (starts.length > 0) {
      const earlier = starts[starts.length - 1];
      if (end < length && start - earlier > 2 * (end - start)) break;
      merge(earlier, start, end);
      start = starts.pop() as number;
    }
    starts.push(start);
  }
}

export function argsortBy<T>(keys: readonly T[], comesAfter: (a: T, b: T) => boolean): Int32Array {
  const indices = numbered(new Int32Array(keys.length));
  mergeRuns(keys, indices, comesAfter);
  return indices;
}

/**
 * Bucket sort: distributes n indices over n buckets of equal width, and recurses into each crowded
 * bucket.
 */
function bucketSort(keys: Float64Array, indices: Int32Array, round: number): void {
  const { length } = indices;
  let least = Infinity;
  let most = -Infinity;
  for (let at = 0; at < length; at++) {
    const key = keys[indices[at]];
    if (key < least) least = key;
    if (key > most) most = key;
  }
  if (least === most) return;
  const scale = (length - 1) / (most - least);
  if (round === MOST_ROUNDS || !(scale > 0 && scale < Infinity))
    return mergeRuns(keys, indices, (a, b) => a > b);
  const unsorted = scratchBuckets(2 * length);
  const starts = unsorted.subarray(length).fill(0);
  unsorted.set(indices);
  for (let at = 0; at < length; at++) starts[((keys[unsorted[at]] - least) * scale) | 0]++;
  const crowded: Int32Array[] = [];
  for (let bucket = 0, start = 0; bucket < length; bucket++) {
    const count = starts[bucket];
    if (count > FEW) crowded.push(indices.subarray(start, start + count));
    starts[bucket] = start;
    start += count;
  }
  for (let at = 0; at < length; at++)
    indices[starts[((keys[unsorted[at]] - least) * scale) | 0]++] = unsorted[at];
  for (const bucket of crowded) bucketSort(keys, bucket, round + 1);
}

/** Argsort of numbers. The result is a scratch buffer, valid until the next call. */
export function argsortNumbers(keys: Float64Array): Int32Array {
  const indices = numbered(scratchIndices(keys.length));
  if (keys.length > FEW) bucketSort(keys, indices, 0);
  // Insertion sort finishes: no key is more than a few positions from its place.
  for (let next = 1; next < indices.length; next++) {
    const index = indices[next];
    let at = next;
    for (; at > 0 && keys[indices[at - 1]] > keys[index]; at--) indices[at] = indices[at - 1];
    indices[at] = index;
  }
  return indices;
}
