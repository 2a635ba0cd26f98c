const BINS = 256;

function finiteRange(values: Float32Array): [low: number, high: number] {
  let low = Infinity;
  let high = -Infinity;
  for (let at = 0; at < values.length; at++) {
    const value = values[at];
    if (value < low && value > -Infinity) low = value;
    if (value > high && value < Infinity) high = value;
  }
  return [low, high];
}

function histogram(values: Float32Array, low: number, high: number): Float64Array {
  const counts = new Float64Array(BINS);
  const binsPerUnit = BINS / (high - low);
  for (let at = 0; at < values.length; at++) {
    const bin = (values[at] - low) * binsPerUnit;
    if (bin >= 0 && bin < Infinity) counts[bin < BINS ? bin | 0 : BINS - 1]++;
  }
  return counts;
}

/**
 * Otsu's threshold (Otsu 1979): the split of a 256-bin histogram that maximises the between-class
 * variance, n₁·n₂·(μ₁ − μ₂)². Returns the magnitude of the centre of the lower class's last bin,
 * which is the point that scikit-image takes.
 */
export function otsuThreshold(values: Float32Array): number {
  const [low, high] = finiteRange(values);
  if (!(high > low)) return high === low ? Math.abs(low) : 0;
  const counts = histogram(values, low, high);
  const total = counts.reduce((sum, count) => sum + count, 0);
  const moment = counts.reduce((sum, count, bin) => sum + count * bin, 0);
  let [below, momentBelow, best, bestBin] = [0, 0, -1, 0];
  for (let bin = 0; bin < BINS - 1; bin++) {
    below += counts[bin];
    momentBelow += counts[bin] * bin;
    const gap = momentBelow / below - (moment - momentBelow) / (total - below);
    const between = below * (total - below) * gap * gap;
    if (between > best) [best, bestBin] = [between, bin];
  }
  return Math.abs(low + ((bestBin + 0.5) * (high - low)) / BINS);
}
