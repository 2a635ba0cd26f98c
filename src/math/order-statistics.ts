/** The finite values of a sample, of which any can be had by its rank without sorting them all. */
interface Ranked {
  readonly count: number;
  /** Ranks count from 0, lowest first. */
  at(ranks: readonly number[]): number[];
}

function countLeadingBits(bits: Int32Array, shift: number): Int32Array {
  const counts = new Int32Array(2 ** (32 - shift));
  for (let i = 0; i < bits.length; i++) counts[bits[i] >>> shift]++;
  return counts;
}

function gatherBins(
  bits: Int32Array,
  shift: number,
  isWanted: Uint8Array,
  total: number,
): Float32Array {
  const gathered = new Int32Array(total);
  for (let i = 0, filled = 0; i < bits.length; i++)
    if (isWanted[bits[i] >>> shift] !== 0) gathered[filled++] = bits[i];
  return new Float32Array(gathered.buffer);
}

/**
 * Radix selection: one pass counts the values by the leading bits of their float32 form, a second
 * gathers the few bins that hold the wanted ranks, and only those are sorted.
 */
function ranked(sample: Float32Array): Ranked {
  const bits = new Int32Array(sample.buffer, sample.byteOffset, sample.length);
  const shift = sample.length > 2 ** 16 ? 16 : 20;
  const counts = countLeadingBits(bits, shift);
  // In rising order of value: negative bins backwards, then positive ones. Past them lie Infinity and NaN.
  const [signBit, finiteBins] = [counts.length / 2, 0x7f800000 >>> shift];
  const binAt = (place: number): number =>
    place < finiteBins ? signBit + finiteBins - 1 - place : place - finiteBins;
  let count = 0;
  for (let bin = 0; bin < finiteBins; bin++) count += counts[bin] + counts[signBit + bin];
  return {
    count,
    at(ranks) {
      const isWanted = new Uint8Array(counts.length);
      const places = new Map<number, number>();
      let [place, below, gathered] = [0, 0, 0];
      for (const rank of ranks.toSorted((a, b) => a - b)) {
        while (below + counts[binAt(place)] <= rank) below += counts[binAt(place++)];
        const bin = binAt(place);
        if (isWanted[bin] === 0) gathered += counts[bin];
        isWanted[bin] = 1;
        places.set(rank, gathered - counts[bin] + rank - below);
      }
      const sorted = gatherBins(bits, shift, isWanted, gathered).sort();
      return ranks.map((rank) => sorted[places.get(rank) ?? NaN]);
    },
  };
}

/**
 * Quartiles as Tukey's hinges: the medians of the lowest and of the highest ⌈n/2⌉ finite values.
 * Undefined if there are none.
 */
export function quartilesOf(
  sample: Float32Array,
): { lower: number; median: number; upper: number } | undefined {
  const values = ranked(sample);
  const [n, half] = [values.count, Math.ceil(values.count / 2)];
  if (n === 0) return undefined;
  const middle = (from: number, length: number): number[] => [
    from + Math.floor((length - 1) / 2),
    from + Math.floor(length / 2),
  ];
  const pairs = values.at([...middle(0, half), ...middle(0, n), ...middle(n - half, half)]);
  const [lower, median, upper] = [0, 2, 4].map((at) => (pairs[at] + pairs[at + 1]) / 2);
  return { lower, median, upper };
}
