import type { Slab } from "../slab.js";

/** Tiles large enough to hold correlated noise, yet small enough to fit between peaks. */
export function tileShapeFor(shape: readonly number[]): [height: number, width: number] {
  const [rows, columns] = shape.length === 1 ? [1, shape[0]] : shape;
  const side = (size: number, parts: number, least: number, most: number): number =>
    Math.min(size, most, Math.max(least, Math.floor(size / parts)));
  return [side(rows, 32, 6, 16), rows > 1 ? side(columns, 32, 6, 16) : side(columns, 256, 16, 512)];
}

/** A 1D or 2D array cut into tiles, with the statistics of each. Partial tiles are left out. */
export class NoiseTiles {
  readonly rows: number;
  readonly columns: number;
  readonly height: number;
  readonly width: number;
  readonly across: number;
  readonly means: Float64Array;
  readonly variances: Float64Array;
  /** The largest distance of a point from its tile's mean. */
  readonly spreads: Float64Array;

  constructor(
    readonly values: ArrayLike<number>,
    shape: readonly number[],
    tileShape: readonly number[],
  ) {
    [this.rows, this.columns] = shape.length === 1 ? [1, shape[0]] : shape;
    [this.height, this.width] = tileShape;
    this.across = Math.floor(this.columns / this.width);
    const count = this.across * Math.floor(this.rows / this.height);
    this.means = new Float64Array(count);
    this.variances = new Float64Array(count);
    this.spreads = new Float64Array(count);
    for (let tile = 0; tile < count; tile++) this.measure(tile);
  }

  firstPoint(tile: number): number {
    const { across, height, width, columns } = this;
    return Math.floor(tile / across) * height * columns + (tile % across) * width;
  }

  private measure(tile: number): void {
    const { values, height, width, columns } = this;
    const first = this.firstPoint(tile);
    const origin = values[first];
    let sum = 0;
    let squares = 0;
    let low = 0;
    let high = 0;
    for (let row = 0; row < height; row++) {
      for (let at = first + row * columns, end = at + width; at < end; at++) {
        const value = values[at] - origin;
        sum += value;
        squares += value * value;
        if (value < low) low = value;
        if (value > high) high = value;
      }
    }
    const mean = sum / (height * width);
    this.means[tile] = origin + mean;
    this.variances[tile] = squares / (height * width) - mean * mean;
    this.spreads[tile] = Math.max(high - mean, mean - low);
  }

  /** The largest distance from a tile's mean on the frame that lies `gap` points outside it. */
  spreadAround(tile: number, gap: number): number {
    const { values, height, width, across, rows, columns } = this;
    const [top, left] = [Math.floor(tile / across) * height - gap, (tile % across) * width - gap];
    const [bottom, right] = [top + height - 1 + 2 * gap, left + width - 1 + 2 * gap];
    const mean = this.means[tile];
    let spread = 0;
    for (let row = Math.max(0, top); row <= Math.min(rows - 1, bottom); row++) {
      const step = row === top || row === bottom ? 1 : right - left;
      for (let column = left; column <= right; column += step) {
        const distance =
          column >= 0 && column < columns ? Math.abs(values[row * columns + column] - mean) : 0;
        if (distance > spread) spread = distance;
      }
    }
    return spread;
  }

  /** The tiles that hold finite, varying data and touch none of the slabs. */
  outside(boxes: readonly Slab[]): number[] {
    const { height, width, across, variances } = this;
    const isTouched = new Uint8Array(variances.length);
    for (const box of boxes) {
      const [rows, columns] = [
        box.length > 1 ? box[0] : { start: 0, count: 1 },
        box[box.length - 1],
      ];
      const left = Math.max(0, Math.floor(columns.start / width));
      const right = Math.min(across, Math.ceil((columns.start + columns.count) / width));
      const top = Math.max(0, Math.floor(rows.start / height));
      for (let row = top; row * height < rows.start + rows.count; row++)
        for (let column = left; column < right; column++) isTouched[row * across + column] = 1;
    }
    const free: number[] = [];
    for (let tile = 0; tile < variances.length; tile++)
      if (isTouched[tile] === 0 && variances[tile] > 0) free.push(tile);
    return free;
  }

  /** The mean of `valueOf` over the eight tiles that are `distance` tiles away. */
  meanOverNeighbours(tile: number, distance: number, valueOf: (tile: number) => number): number {
    const { across, variances } = this;
    const column = tile % across;
    let sum = 0;
    let count = 0;
    for (let down = -distance; down <= distance; down += distance) {
      for (let right = -distance; right <= distance; right += distance) {
        const other = tile + down * across + right;
        const isInside = column + right >= 0 && column + right < across;
        if (!isInside || other < 0 || other >= variances.length) continue;
        if (other === tile || !(variances[other] > 0)) continue;
        sum += valueOf(other);
        count++;
      }
    }
    return count > 0 ? sum / count : Infinity;
  }
}
