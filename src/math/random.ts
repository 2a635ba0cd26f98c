/** Scrambles 32 bits (the finaliser of MurmurHash3). */
function scramble(bits: number): number {
  let mixed = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

/** The `index`-th number of a seeded sequence, uniform in (0, 1), without those before it. */
export function uniformAt(seed: number, index: number): number {
  const stream = scramble(seed + 0x9e3779b9) + Math.floor(index / 2 ** 32);
  return ((scramble(scramble(index | 0) ^ scramble(stream)) >>> 0) + 0.5) / 2 ** 32;
}

/** The `index`-th number of a seeded standard normal sequence (Box-Muller transform). */
export function normalAt(seed: number, index: number): number {
  const radius = Math.sqrt(-2 * Math.log(uniformAt(seed, 2 * index)));
  return radius * Math.cos(2 * Math.PI * uniformAt(seed, 2 * index + 1));
}

export function uniformSequence(seed: number): () => number {
  let index = 0;
  return () => uniformAt(seed, index++);
}
