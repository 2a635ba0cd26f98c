import { wholeSlab, type Slab } from "../../../../math/slab.js";
import type { GrowthSettings, Seed } from "./grow.js";
import type { Pair, PlaneData } from "./spectra.js";

export interface ResidualMaximum extends Seed {
  readonly height: number;
  /** The spectrum that is highest there. */
  readonly spectrum: number;
}

/** The highest point of some spectra in each tile, so that no step of a search scans all points. */
export class ResidualMaxima {
  private readonly across: number;
  private readonly down: number;
  private readonly maxima: ResidualMaximum[] = [];
  /** Whether any of the spectra reaches its cut-off in the tile. */
  private readonly reachesCutoff: Uint8Array;

  constructor(
    private readonly spectra: readonly PlaneData[],
    private readonly cutoffs: readonly number[],
    private readonly signs: GrowthSettings["signs"],
    private readonly tilePoints: Pair<number>,
  ) {
    const { axes } = spectra[0];
    this.across = Math.ceil(axes[0].size / tilePoints[0]);
    this.down = Math.ceil(axes[1].size / tilePoints[1]);
    this.reachesCutoff = new Uint8Array(this.across * this.down);
    this.update(wholeSlab([axes[1].size, axes[0].size]));
  }

  /** Scans again the tiles of a box whose values have changed. */
  update([rows, columns]: Slab): void {
    const [width, height] = this.tilePoints;
    for (let y = Math.floor(rows.start / height); y * height < rows.start + rows.count; y++)
      for (
        let x = Math.floor(columns.start / width);
        x * width < columns.start + columns.count;
        x++
      )
        this.measure(x, y);
  }

  private measure(x: number, y: number): void {
    const { spectra, signs, tilePoints } = this;
    const [width, rows] = spectra[0].axes.map(({ size }) => size);
    const up = signs === "negative" ? -1 : 1;
    const columnEnd = Math.min(width, (x + 1) * tilePoints[0]);
    const rowEnd = Math.min(rows, (y + 1) * tilePoints[1]);
    const tile = y * this.across + x;
    this.reachesCutoff[tile] = 0;
    spectra.forEach(({ values }, spectrum) => {
      let height = -Infinity;
      let place = 0;
      for (let row = y * tilePoints[1]; row < rowEnd; row++) {
        for (let at = row * width + x * tilePoints[0]; at < row * width + columnEnd; at++) {
          const value = signs === "both" ? Math.abs(values[at]) : up * values[at];
          if (value <= height) continue;
          height = value;
          place = at;
        }
      }
      if (height > 0 && height >= this.cutoffs[spectrum]) this.reachesCutoff[tile] = 1;
      if (spectrum > 0 && height <= this.maxima[tile].height) return;
      this.maxima[tile] = {
        place,
        height,
        spectrum,
        sign: signs === "both" && values[place] < 0 ? -1 : up,
      };
    });
  }

  /** The highest point of all; undefined once every spectrum is below its cut-off. */
  highest(): ResidualMaximum | undefined {
    if (!this.reachesCutoff.includes(1)) return undefined;
    return this.maxima.reduce((best, maximum) => (maximum.height > best.height ? maximum : best));
  }

  /** The maxima above a cut-off with no higher one in the eight tiles around, highest first. */
  isolated(): ResidualMaximum[] {
    const { across, down, maxima } = this;
    const isHighestAround = ({ height }: ResidualMaximum, tile: number): boolean => {
      const [x, y] = [tile % across, Math.floor(tile / across)];
      for (let row = Math.max(0, y - 1); row <= Math.min(down - 1, y + 1); row++)
        for (let column = Math.max(0, x - 1); column <= Math.min(across - 1, x + 1); column++)
          if (maxima[row * across + column].height > height) return false;
      return true;
    };
    return maxima
      .filter((maximum, tile) => this.reachesCutoff[tile] && isHighestAround(maximum, tile))
      .sort((a, b) => b.height - a.height);
  }

  tilesAboveCutoff(): number {
    return this.reachesCutoff.reduce((sum, reachesCutoff) => sum + reachesCutoff, 0);
  }
}
