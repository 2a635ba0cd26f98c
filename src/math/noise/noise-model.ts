import type { Slab } from "../slab.js";
import type { NoiseModel } from "../solver/correlated-noise.js";
import { Tiles } from "./noise-tiles.js";

/** A tile with a point this many σ from the baseline holds signal. */
const SIGNAL_SIGMAS = 5;
/**
 * Tiles are ranked by the power in their neighbours, which finds those far from any peak's tails
 * without favouring low noise. The very quietest may lie where a filter rolls off.
 */
const QUIET_RANKS = { from: 0.1, to: 0.5 } as const;
/** With fewer empty points than this all are used; with fewer than the least there is no estimate. */
const POINTS = { plenty: 8000, least: 200, mostForCorrelation: 50_000 } as const;

/** Less than this share of the tallest peak is rounding, or the far tails in noiseless data. */
const LEAST_NOISE_SHARE = 1e-7;

const MEDIAN_SQUARED_DEVIATE = 0.455;
/**
 * An exponential window leaves a long tail of correlation, which is lost in the error of each lag
 * but adds up over a wide line. So lags count in full up to the first of these multiples of the last
 * clear one, and then fade out (a flat-top lag window; Politis and Romano 1995).
 */
const TAIL = { full: 2, none: 4 } as const;
const MOST_LAG_IN_TILES = 5;

/** Of an even sample of at most `most` of the tiles. */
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
 * How many tiles apart the noise is independent. After a strong window a tile resembles those that
 * touch it, and choosing by them would choose low noise. The sign is the share of power in tiles' means.
 */
function independentDistance(tiles: Tiles, empty: readonly number[], baseline: number): number {
  const offset = medianOver(empty, (tile) => (tiles.means[tile] - baseline) ** 2);
  const power = medianOver(empty, (tile) => tiles.power(tile, baseline));
  const share = offset / MEDIAN_SQUARED_DEVIATE / power;
  return 1 + [0.06, 0.2, 0.5].filter((limit) => share > limit).length;
}

/** The part of a plane that holds nothing but noise. */
export class NoisePoints {
  private constructor(
    private readonly tiles: Tiles,
    /** Free of signal; of those, `quiet` are also far from it. */
    private readonly empty: readonly number[],
    private readonly quiet: readonly number[],
    private readonly baseline: number,
    readonly sigma: number,
  ) {}

  /**
   * `values` is a row-major 1D or 2D array; `occupied` are boxes around known peaks, which may be
   * too weak to stand out. Undefined if too little is empty, or if there is no noise.
   */
  static find(
    values: ArrayLike<number>,
    shape: readonly number[],
    occupied: readonly Slab[] = [],
  ): NoisePoints | undefined {
    const tiles = new Tiles(values, shape);
    const tilePoints = tiles.height * tiles.width;
    let empty = tiles.outside(occupied);
    const baseline = medianOver(empty, (tile) => tiles.means[tile], Infinity);
    // In a crowded plane the first limit is too high.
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

  /** For the rows' axis and the columns'. */
  correlations(): [number[], number[]] {
    const { height, width, variances } = this.tiles;
    const stride = Math.ceil((this.quiet.length * height * width) / POINTS.mostForCorrelation);
    const sample = this.quiet.filter((_, index) => index % stride === 0);
    const isEmpty = new Uint8Array(variances.length);
    for (const tile of this.empty) isEmpty[tile] = 1;
    const along = (isAlongRow: boolean, mostLag: number): number[] => {
      const lags = [1];
      // Bartlett's formula: correlated points count for less.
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

/** The noise of a 1D or 2D array and its correlation, from its empty parts; undefined without any. */
export function measureNoise(
  values: ArrayLike<number>,
  shape: readonly number[],
  occupied: readonly Slab[] = [],
): NoiseModel | undefined {
  const empty = NoisePoints.find(values, shape, occupied);
  return empty && { sigma: empty.sigma, correlations: empty.correlations().slice(-shape.length) };
}
