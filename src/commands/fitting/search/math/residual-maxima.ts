import { wholeSlab, type Slab } from "../../../../math/slab.js";
import type { GrowthSettings, Seed } from "./grow.js";
import type { Grid, Pair } from "./spectra.js";

export interface ResidualMaximum extends Seed {
  readonly height: number;
  /** The spectrum that is highest there. */
  readonly spectrum: number;
}

/** The highest point of some spectra in each tile, so that no step of a search scans all points. */
export class ResidualMaxima {
  private readonly across: number;
  private readonly down: number;
  private readonly summits: ResidualMaximum[] = [];
  /** Whether any of the spectra reaches its cut-off in the tile. */
  private readonly isOpen: Uint8Array;

  constructor(
    private readonly spectra: readonly Grid[],
    private readonly cutoffs: readonly number[],
    private readonly signs: GrowthSettings["signs"],
    private readonly tilePoints: Pair<number>,
  ) {
    const { axes } = spectra[0];
    this.across = Math.ceil(axes[0].size / tilePoints[0]);
    this.down = Math.ceil(axes[1].size / tilePoints[1]);
    this.isOpen = new Uint8Array(this.across * this.down);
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
    this.isOpen[tile] = 0;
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
      if (height > 0 && height >= this.cutoffs[spectrum]) this.isOpen[tile] = 1;
      if (spectrum > 0 && height <= this.summits[tile].height) return;
      this.summits[tile] = {
        place,
        height,
        spectrum,
        sign: signs === "both" && values[place] < 0 ? -1 : up,
      };
    });
  }

  /** The highest point of all; undefined once every spectrum is below its cut-off. */
  highest(): ResidualMaximum | undefined {
    if (!this.isOpen.includes(1)) return undefined;
    return this.summits.reduce((best, summit) => (summit.height > best.height ? summit : best));
  }

  /** The maxima above a cut-off with no higher one in the eight tiles around, highest first. */
  isolated(): ResidualMaximum[] {
    const { across, down, summits } = this;
    const isHighestAround = ({ height }: ResidualMaximum, tile: number): boolean => {
      const [x, y] = [tile % across, Math.floor(tile / across)];
      for (let row = Math.max(0, y - 1); row <= Math.min(down - 1, y + 1); row++)
        for (let column = Math.max(0, x - 1); column <= Math.min(across - 1, x + 1); column++)
          if (summits[row * across + column].height > height) return false;
      return true;
    };
    return summits
      .filter((summit, tile) => this.isOpen[tile] && isHighestAround(summit, tile))
      .sort((a, b) => b.height - a.height);
  }

  openTiles(): number {
    return this.isOpen.reduce((sum, isOpen) => sum + isOpen, 0);
  }
}
