// Noise estimation: the standard deviation σ and the autocorrelation along each axis, measured in
// the tiles of a spectrum that hold no signal.
import type { Slab } from "../slab.js";
import type { NoiseModel } from "../solver/correlated-noise.js";
import { NoiseTiles } from "./noise-tiles.js";

/** A tile with a point this many σ from the baseline holds signal. */
const SIGNAL_SIGMAS = 5;
/**
 * The quantiles between which tiles count as quiet, when ranked by their neighbours' power. That
 * finds tiles far from any peak's tails without biasing σ low. The very quietest are left out,
 * since they may lie where a filter rolls off.
 */
const QUIET_RANKS = { from: 0.1, to: 0.5 } as const;
/**
 * Numbers of signal-free points. Up to `plenty`, all are used; below `least` there is no estimate.
 */
const POINTS = { plenty: 8000, least: 200, mostForCorrelation: 50_000 } as const;

/** A σ below this fraction of the tallest peak is rounding, or far tails in noiseless data. */
const LEAST_NOISE_SHARE = 1e-7;

/** The median of χ² with one degree of freedom. */
const MEDIAN_SQUARED_DEVIATE = 0.455;
/**
 * Exponential apodisation leaves a long tail of autocorrelation, which is insignificant at each lag
 * but adds up over a wide line. So lags count in full up to `full` times the last significant lag,
 * and fade to 0 at `none` times it (a flat-top lag window; Politis and Romano 1995).
 */
const TAIL = { full: 2, none: 4 } as const;
const MOST_LAG_IN_TILES = 5;

/** The median of `valueOf` over an evenly spaced sample of at most `most` tiles. */
function medianOver(
  tiles: readonly number[],
  valueOf: (tile: number) => number,
  most = 256,
): number {
  const values = new Float64Array(Math.min(most, tiles.length));
  const stride = tiles.length / values.length;
  for (let i = 0; i < values.length; i++) values[i] = valueOf(tiles[Math.floor(i * stride)]);
  return values.sort()[values.length >> 1];
}

/**
 * How many tiles apart the noise is independent. After strong apodisation a tile is correlated with
 * those that touch it, so ranking it by them would bias σ low. The correlation is judged by the
 * fraction of the noise power that lies in the tiles' means.
 */
function independentDistance(
  tiles: NoiseTiles,
  empty: readonly number[],
  baseline: number,
): number {
  const offset = medianOver(empty, (tile) => (tiles.means[tile] - baseline) ** 2);
  const power = medianOver(empty, (tile) => tiles.power(tile, baseline));
  const share = offset / MEDIAN_SQUARED_DEVIATE / power;
  return 1 + [0.06, 0.2, 0.5].filter((limit) => share > limit).length;
}

/** The part of a plane that holds nothing but noise. */
export class NoisePoints {
  private constructor(
    private readonly tiles: NoiseTiles,
    /** Tiles free of signal; the `quiet` ones among them are also far from any. */
    private readonly empty: readonly number[],
    private readonly quiet: readonly number[],
    private readonly baseline: number,
    readonly sigma: number,
  ) {}

  /**
   * Finds the signal-free tiles of a row-major 1D or 2D array, by iterative 5 σ clipping:
   *   σ = √mean((value − baseline)²) over the quiet tiles
   * The baseline is the median of the tiles' means. `occupied` are slabs around known peaks, which
   * may be too weak to stand out. Undefined if too little is empty, or if there is no noise.
   */
  static find(
    values: ArrayLike<number>,
    shape: readonly number[],
    occupied: readonly Slab[] = [],
  ): NoisePoints | undefined {
    const tiles = new NoiseTiles(values, shape);
    const tilePoints = tiles.height * tiles.width;
    let empty = tiles.outside(occupied);
    const baseline = medianOver(empty, (tile) => tiles.means[tile], Infinity);
    // In a crowded plane the first estimate of σ is too high, so clip until few tiles drop out.
    for (let round = 0, before = Infinity; round < 8 && empty.length < 0.95 * before; round++) {
      const limit =
        SIGNAL_SIGMAS * Math.sqrt(medianOver(empty, (tile) => tiles.power(tile, baseline)));
      before = empty.length;
      empty = empty.filter(
        (tile) => tiles.spreads[tile] + Math.abs(tiles.means[tile] - baseline) < limit,
      );
    }
    if (empty.length * tilePoints < POINTS.least) return undefined;
    let quiet = empty;
    if (empty.length * tilePoints > POINTS.plenty) {
      const powers = new Float64Array(empty.length);
      const distance = independentDistance(tiles, empty, baseline);
      for (let i = 0; i < empty.length; i++)
        powers[i] = tiles.neighbourPower(empty[i], baseline, distance);
      const sorted = powers.toSorted();
      const low = sorted[Math.floor(QUIET_RANKS.from * empty.length)];
      const high = sorted[Math.floor(QUIET_RANKS.to * empty.length)];
      quiet = empty.filter((_, i) => powers[i] >= low && powers[i] <= high);
    }
    const power = quiet.reduce((sum, tile) => sum + tiles.power(tile, baseline), 0) / quiet.length;
    const top = tiles.spreads.reduce(
      (most, spread) => (spread > most && spread < Infinity ? spread : most),
      0,
    );
    if (Math.sqrt(power) < LEAST_NOISE_SHARE * top) return undefined;
    return new NoisePoints(tiles, empty, quiet, baseline, Math.sqrt(power));
  }

  /** The noise's autocorrelation at lags 0, 1, 2, …: along the slow axis, then the fast one. */
  correlations(): [number[], number[]] {
    const { height, width, variances } = this.tiles;
    const stride = Math.ceil((this.quiet.length * height * width) / POINTS.mostForCorrelation);
    const sample = this.quiet.filter((_, index) => index % stride === 0);
    const isEmpty = new Uint8Array(variances.length);
    for (const tile of this.empty) isEmpty[tile] = 1;
    const along = (isAlongRow: boolean, mostLag: number): number[] => {
      const lags = [1];
      // Bartlett's formula for the standard error of an autocorrelation: √((1 + 2·Σρ²)/pairs). In
      // 2D the other axis is taken to be as correlated, which squares the numerator.
      let squares = 1;
      let lastClear = 0;
      const reach = (): number => (lastClear < 2 ? lastClear + 1 : TAIL.none * lastClear);
      for (let lag = 1; lag <= mostLag && lag <= reach() + 1; lag++) {
        const { correlation, pairs } = this.atLag(sample, isEmpty, lag, isAlongRow);
        if (pairs < POINTS.least / 2) break;
        lags.push(correlation);
        squares += 2 * correlation ** 2;
        const error = Math.sqrt((height > 1 ? squares ** 2 : squares) / pairs);
        if (lag <= lastClear + 2 && Math.abs(correlation) > 2 * error) lastClear = lag;
      }
      const fading = (lag: number): number =>
        Math.min(1, (TAIL.none - lag / Math.max(1, lastClear)) / (TAIL.none - TAIL.full));
      return lags.slice(0, reach()).map((correlation, lag) => correlation * fading(lag));
    };
    return [
      along(false, height > 1 ? MOST_LAG_IN_TILES * height : 0),
      along(true, MOST_LAG_IN_TILES * width),
    ];
  }

  /** ρ = 2·Σ a·b / Σ(a² + b²), over pairs of baseline-corrected points that are `lag` apart. */
  private atLag(
    sample: readonly number[],
    isEmpty: Uint8Array,
    lag: number,
    isAlongRow: boolean,
  ): { correlation: number; pairs: number } {
    const { tiles, baseline } = this;
    const { values, height, width, across, columns } = tiles;
    // A line runs across the axis of the lag, so that all its partners lie in one tile.
    const [lines, lineLength] = isAlongRow ? [width, height] : [height, width];
    const [lineStride, pointStride] = isAlongRow ? [1, columns] : [columns, 1];
    let products = 0;
    let squares = 0;
    let pairs = 0;
    for (const tile of sample) {
      const first = tiles.firstPoint(tile);
      for (let line = 0; line < lines; line++) {
        const tilesOn = Math.floor((line + lag) / lines);
        if (isAlongRow && (tile % across) + tilesOn >= across) break;
        if (isEmpty[tile + tilesOn * (isAlongRow ? 1 : across)] !== 1) break;
        for (let i = 0, at = first + line * lineStride; i < lineLength; i++, at += pointStride) {
          const here = values[at] - baseline;
          const there = values[at + lag * lineStride] - baseline;
          products += here * there;
          squares += here * here + there * there;
        }
        pairs += lineLength;
      }
    }
    return { correlation: (2 * products) / squares, pairs };
  }
}

/** σ and autocorrelation of the noise in a 1D or 2D array; undefined if too little is empty. */
export function measureNoise(
  values: ArrayLike<number>,
  shape: readonly number[],
  occupied: readonly Slab[] = [],
): NoiseModel | undefined {
  const empty = NoisePoints.find(values, shape, occupied);
  return empty && { sigma: empty.sigma, correlations: empty.correlations().slice(-shape.length) };
}
