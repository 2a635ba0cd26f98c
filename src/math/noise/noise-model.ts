// Noise estimation: the standard deviation σ and the autocorrelation along each axis, measured in
// the tiles of a spectrum that hold no signal.
import { bisectRight, deviation, mean, sort } from "d3-array";
import type { Slab } from "../slab.js";
import type { NoiseModel } from "../solver/correlated-noise.js";
import { NoiseTiles, tileShapeFor } from "./noise-tiles.js";

/** A tile with a point this many σ from its own mean holds signal. */
const SIGNAL_SIGMAS = 5;
/** So does one with such a point this far outside it. */
const FOOT_POINTS = 2;
/**
 * The search for the noise floor starts at this quantile of the tiles' variances, so that it needs
 * little empty space, and takes in tiles of up to `ratio` times the median found so far. But where
 * the variances of a `dominant` share of the tiles agree within that ratio, it starts there: the
 * quietest tiles may lie in a band that a solvent filter has attenuated.
 */
const FLOOR = { quantile: 0.05, ratio: 4, rounds: 20, dominant: 0.4 } as const;
/**
 * Signal-free tiles are ranked by their neighbours' variance, and divided into `groups`. That finds
 * those far from any peak's tails without biasing σ low. The first group is left out, since it may
 * lie where a filter rolls off. Later ones count until one has more than `excess` times the
 * variance of those before it.
 */
const QUIET = { groups: 10, leastTilesPerGroup: 4, excess: 1.1 } as const;
/** Numbers of signal-free points. Below `least` there is no estimate. */
const POINTS = { least: 200, plenty: 16_000, mostForCorrelation: 50_000 } as const;

/** A σ below this fraction of the tallest peak is rounding, or far tails in noiseless data. */
const LEAST_NOISE_SHARE = 1e-7;

/** The median of χ² with one degree of freedom. */
const MEDIAN_SQUARED_DEVIATE = 0.455;
/** A normal deviate that is clipped at ± `sigmas` keeps this share of its variance. */
const CLIPPED = { sigmas: 2, variance: 0.9205 } as const;
/**
 * In 1D, noise that is correlated over much of a tile varies too much from tile to tile to be told
 * from signal. Tiles are then doubled, up to this width, while this many of them stay empty.
 */
const WIDENED = { mostPoints: 128, leastTiles: 8 } as const;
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

/** The tiles whose variance is at the noise floor, and that hold no outlier. */
function signalFree(tiles: NoiseTiles, usable: readonly number[]): number[] {
  const { variances, spreads } = tiles;
  const sorted = Float64Array.from(usable, (tile) => variances[tile]).sort();
  const reach = (from: number): number => bisectRight(sorted, FLOOR.ratio * sorted[from]);
  const dominant = sorted.findIndex((_, at) => reach(at) - at >= FLOOR.dominant * sorted.length);
  const first = Math.max(0, dominant);
  let floor = sorted[Math.max(first, Math.floor(FLOOR.quantile * sorted.length))];
  const ceiling = (): number => bisectRight(sorted, FLOOR.ratio * floor);
  for (let round = 0; round < FLOOR.rounds; round++) floor = sorted[(first + ceiling()) >> 1];
  const limit = SIGNAL_SIGMAS * Math.sqrt(floor);
  const atFloor = usable.filter(
    (tile) =>
      variances[tile] >= sorted[first] / FLOOR.ratio &&
      variances[tile] <= FLOOR.ratio * floor &&
      spreads[tile] < limit,
  );
  // The foot of a peak can hide within those limits, but its flank lies just outside the tile.
  const clear = atFloor.filter((tile) => tiles.spreadAround(tile, FOOT_POINTS) < limit);
  return clear.length * tiles.height * tiles.width < POINTS.least ? atFloor : clear;
}

/**
 * The part of the noise's variance that lies in the tiles' means, which apodisation and zero filling
 * make large. It comes from the second differences m₋ − 2m + m₊ of the means of tiles `distance`
 * apart along a row. Those have 6 times that variance, and nothing of a sloping baseline.
 */
function varianceOfMeans(tiles: NoiseTiles, empty: readonly number[], distance: number): number {
  const { means, across } = tiles;
  const isEmpty = new Set(empty);
  const middles = empty.filter(
    (tile) =>
      tile % across >= distance &&
      (tile % across) + distance < across &&
      isEmpty.has(tile - distance) &&
      isEmpty.has(tile + distance),
  );
  const squared = (tile: number): number =>
    (means[tile - distance] - 2 * means[tile] + means[tile + distance]) ** 2;
  if (middles.length === 0) return 0;
  // The median alone would waste two thirds of the sample.
  const limit = (CLIPPED.sigmas ** 2 * medianOver(middles, squared, 1024)) / MEDIAN_SQUARED_DEVIATE;
  return (mean(middles, (tile) => Math.min(limit, squared(tile))) ?? 0) / CLIPPED.variance / 6;
}

/**
 * How many tiles apart the noise is independent. After strong apodisation a tile is correlated with
 * those that touch it, so ranking it by them would bias σ low. The correlation is judged by the
 * fraction of the noise power that lies in the tiles' means.
 */
function independentDistance(tiles: NoiseTiles, empty: readonly number[]): number {
  const inMeans = varianceOfMeans(tiles, empty, 1);
  const share = inMeans / (inMeans + medianOver(empty, (tile) => tiles.variances[tile]));
  return 1 + [0.06, 0.2, 0.5].filter((limit) => share > limit).length;
}

/** Those of the signal-free tiles that are also clear of the tails and ridges of peaks. */
function quietAmong(tiles: NoiseTiles, empty: readonly number[], distance: number): number[] {
  const size = Math.floor(empty.length / QUIET.groups);
  if (size < QUIET.leastTilesPerGroup) return [...empty];
  const around = new Float64Array(tiles.variances.length);
  for (const tile of empty)
    around[tile] = tiles.meanOverNeighbours(tile, distance, (other) => tiles.variances[other]);
  const ranked = empty.toSorted((a, b) => around[a] - around[b] || a - b);
  const variances = ranked.map((tile) => tiles.variances[tile]);
  let end = 3 * size;
  for (; end + size <= ranked.length; end += size) {
    const before = variances.slice(size, end);
    // Two standard errors, since a group may have only a few tiles.
    const slack = (2 * (deviation(before) ?? 0)) / Math.sqrt(size);
    const limit = QUIET.excess * (mean(before) ?? 0) + slack;
    if ((mean(variances.slice(end, end + size)) ?? 0) > limit) break;
  }
  return ranked.slice(size, end).sort((a, b) => a - b);
}

/** The part of a plane that holds nothing but noise. */
export class NoisePoints {
  private constructor(
    private readonly tiles: NoiseTiles,
    /** Tiles free of signal; the `quiet` ones among them are also far from any. */
    private readonly empty: readonly number[],
    private readonly quiet: readonly number[],
    /** The median of the quiet tiles' means. */
    readonly baseline: number,
    readonly sigma: number,
    /** See `independentDistance`. */
    private readonly distance: number,
  ) {}

  /**
   * Finds the signal-free tiles of a row-major 1D or 2D array. Over the quiet ones,
   *   σ² = mean(variance within a tile) + `varianceOfMeans`
   * so a baseline that is off zero, or that rolls, adds nothing. `occupied` are slabs around known
   * peaks, which may be too weak to stand out. Undefined if too little is empty, or if there is no
   * noise.
   */
  static find(
    values: ArrayLike<number>,
    shape: readonly number[],
    occupied: readonly Slab[] = [],
    tileShape: readonly number[] = tileShapeFor(shape),
  ): NoisePoints | undefined {
    const tiles = new NoiseTiles(values, shape, tileShape);
    const empty = signalFree(tiles, tiles.outside(occupied));
    if (empty.length * tiles.height * tiles.width < POINTS.least) return undefined;
    const distance = independentDistance(tiles, empty);
    if (tiles.rows === 1 && distance > 1 && 2 * tiles.width <= WIDENED.mostPoints) {
      const wider = NoisePoints.find(values, shape, occupied, [1, 2 * tiles.width]);
      if (wider && wider.empty.length >= WIDENED.leastTiles) return wider;
    }
    const quiet = quietAmong(tiles, empty, distance);
    const baseline = medianOver(quiet, (tile) => tiles.means[tile], Infinity);
    const power =
      (mean(quiet, (tile) => tiles.variances[tile]) ?? 0) + varianceOfMeans(tiles, quiet, distance);
    const top = tiles.spreads.reduce(
      (most, spread) => (spread > most && spread < Infinity ? spread : most),
      0,
    );
    if (Math.sqrt(power) < LEAST_NOISE_SHARE * top) return undefined;
    return new NoisePoints(tiles, empty, quiet, baseline, Math.sqrt(power), distance);
  }

  /** The noise's autocorrelation at lags 0, 1, 2, …: along the slow axis, then the fast one. */
  correlations(): [number[], number[]] {
    const { height, width, variances } = this.tiles;
    const level = this.levelTiles();
    const stride = Math.ceil((level.length * height * width) / POINTS.mostForCorrelation);
    const sample = level.filter((_, index) => index % stride === 0);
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

  /**
   * The half of the quiet tiles whose neighbours lie nearest to the baseline. The far tail of a
   * Lorentzian adds no variance to a tile, but would pass for correlation.
   */
  private levelTiles(): readonly number[] {
    const { tiles, quiet, baseline, distance } = this;
    if (quiet.length * tiles.height * tiles.width < POINTS.plenty) return quiet;
    const offset = (tile: number): number => (tiles.means[tile] - baseline) ** 2;
    return sort(quiet, (tile) => tiles.meanOverNeighbours(tile, distance, offset))
      .slice(0, quiet.length >> 1)
      .sort((a, b) => a - b);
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
