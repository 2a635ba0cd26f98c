// Stable sorts that give the places of the keys in their order. `Array.sort` takes several times as long.

/** So few keys are sorted by insertion. */
const FEW = 12;
/** Keys that still crowd into one bucket after so many rounds are merged instead. */
const MOST_ROUNDS = 4;

/** Working space up to this length is kept, since fresh memory can cost more than the sort. */
const LONGEST_KEPT = 2 ** 17;

function keptSpace<T extends Int32Array | Float64Array>(Type: new (length: number) => T) {
  let kept: T | undefined;
  return (length: number): T => {
    if (length > LONGEST_KEPT) return new Type(length);
    if (kept === undefined || kept.length < length) kept = new Type(2 * length);
    return kept.subarray(0, length) as T;
  };
}

/** Each is good until it is asked for again. */
export const spaceForKeys = keptSpace(Float64Array);
const spaceForPlaces = keptSpace(Int32Array);
const spaceForDealing = keptSpace(Int32Array);

function numbered(places: Int32Array): Int32Array {
  for (let at = 0; at < places.length; at++) places[at] = at;
  return places;
}

/** A merge sort of the runs that are in order already, as much of a list often is. */
function mergeRuns<T>(
  keys: ArrayLike<T>,
  places: Int32Array,
  comesAfter: (a: T, b: T) => boolean,
): void {
  const { length } = places;
  const spare = new Int32Array(length);
  const merge = (start: number, middle: number, end: number): void => {
    for (let at = start; at < middle; at++) spare[at] = places[at];
    for (let left = start, right = middle, at = start; left < middle; at++) {
      const takesRight = right < end && comesAfter(keys[spare[left]], keys[places[right]]);
      places[at] = takesRight ? places[right++] : spare[left++];
    }
  };
  // Each run that waits is over twice as long as the next, so that the merges stay balanced.
  const starts: number[] = [];
  for (let end = 0; end < length;) {
    let start = end++;
    while (end < length && !comesAfter(keys[places[end - 1]], keys[places[end]])) end++;
    while (starts.length > 0) {
      const earlier = starts[starts.length - 1];
      if (end < length && start - earlier > 2 * (end - start)) break;
      merge(earlier, start, end);
      start = starts.pop() as number;
    }
    starts.push(start);
  }
}

export function placesByComparison<T>(
  keys: readonly T[],
  comesAfter: (a: T, b: T) => boolean,
): Int32Array {
  const places = numbered(new Int32Array(keys.length));
  mergeRuns(keys, places, comesAfter);
  return places;
}

/** Deals the places into as many buckets of equal width, and then deals each crowded bucket again. */
function deal(keys: Float64Array, places: Int32Array, round: number): void {
  const { length } = places;
  let least = Infinity;
  let most = -Infinity;
  for (let at = 0; at < length; at++) {
    const key = keys[places[at]];
    if (key < least) least = key;
    if (key > most) most = key;
  }
  if (least === most) return;
  const scale = (length - 1) / (most - least);
  if (round === MOST_ROUNDS || !(scale > 0 && scale < Infinity))
    return mergeRuns(keys, places, (a, b) => a > b);
  const undealt = spaceForDealing(2 * length);
  const starts = undealt.subarray(length).fill(0);
  undealt.set(places);
  for (let at = 0; at < length; at++) starts[((keys[undealt[at]] - least) * scale) | 0]++;
  const crowded: Int32Array[] = [];
  for (let bucket = 0, start = 0; bucket < length; bucket++) {
    const count = starts[bucket];
    if (count > FEW) crowded.push(places.subarray(start, start + count));
    starts[bucket] = start;
    start += count;
  }
  for (let at = 0; at < length; at++)
    places[starts[((keys[undealt[at]] - least) * scale) | 0]++] = undealt[at];
  for (const bucket of crowded) deal(keys, bucket, round + 1);
}

/** The result is good until the next call. */
export function placesByNumber(keys: Float64Array): Int32Array {
  const places = numbered(spaceForPlaces(keys.length));
  if (keys.length > FEW) deal(keys, places, 0);
  // No key is now more than a few places from its own.
  for (let next = 1; next < places.length; next++) {
    const place = places[next];
    let at = next;
    for (; at > 0 && keys[places[at - 1]] > keys[place]; at--) places[at] = places[at - 1];
    places[at] = place;
  }
  return places;
}
