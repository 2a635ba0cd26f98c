import { UserError } from "../../base/errors.js";
import type { Progress } from "../../base/progress.js";
import { scratchMemory } from "../../math/kernel-memory.js";
import { MAX_VERTICES, PolylineBuilder, type Polylines } from "../polylines.js";

/** Row-major values. */
export interface ValueGrid {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float32Array;
}

/** The WebAssembly functions of src/math/kernels/grid-tiles.ts and contour.ts. */
interface Kernels {
  beginTiles(directory: number, tilesAcross: number, room: number): void;
  keepTiles(tileRow: number, band: number, columns: number, sign: number, lowest: number): number;
  beginContours(rows: number, columns: number, levels: number, room: number, most: number): void;
  findBorderStarts(): number;
  findStartsInRow(row: number): number;
  followLines(level: number, output: number, mostVertices: number, ends: number): number;
}

const TILE_CELLS = 16;
const TILE_BYTES = 4 * (TILE_CELLS + 1) ** 2 + TILE_CELLS ** 2 / 8;
const START_BYTES = 16;
const VERTICES_AT_ONCE = 2 ** 12;

const scratch = scratchMemory<Kernels>();

/** Lays out the kernels' memory for one grid, and runs marching squares on it. */
class ContourTracer {
  private readonly kernels: Kernels;
  private readonly band: Float32Array;
  private readonly vertices: Float64Array;
  private readonly ends: Uint32Array;

  constructor(
    private readonly grid: ValueGrid,
    private readonly levels: readonly number[],
    mostStarts: number,
  ) {
    const { rows, columns } = grid;
    const tilesAcross = Math.ceil((columns - 1) / TILE_CELLS);
    const tileCount = tilesAcross * Math.ceil((rows - 1) / TILE_CELLS);
    const bandPoints = (TILE_CELLS + 1) * (columns + 1);
    const tableLength = 2 * (levels.length + 1);
    const memory = scratch(
      4 * bandPoints +
        20 * VERTICES_AT_ONCE +
        8 * tableLength +
        (4 + TILE_BYTES) * tileCount +
        START_BYTES * mostStarts,
    );
    this.kernels = memory.kernels;
    this.band = memory.array(Float32Array, bandPoints);
    this.vertices = memory.array(Float64Array, 2 * VERTICES_AT_ONCE);
    this.ends = memory.array(Uint32Array, VERTICES_AT_ONCE + 2);
    const table = memory.array(Float64Array, tableLength).fill(0);
    [...levels, NaN].forEach((height, level) => (table[2 * level] = height));
    const room = (bytes: number): number => memory.array(Uint8Array, bytes).byteOffset;
    this.kernels.beginTiles(room(4 * tileCount), tilesAcross, room(TILE_BYTES * tileCount));
    const starts = room(START_BYTES * mostStarts);
    this.kernels.beginContours(rows, columns, table.byteOffset, starts, mostStarts);
  }

  /** Counts the places where a contour may start. `addLines` works only if there are at most `mostStarts`. */
  findStarts(sign: number): number {
    const { kernels, band } = this;
    const { rows, columns, values } = this.grid;
    let kept = 0;
    for (let row = 0; row < rows - 1; row += TILE_CELLS) {
      band.set(values.subarray(row * columns, (row + TILE_CELLS + 1) * columns));
      kept += kernels.keepTiles(row / TILE_CELLS, band.byteOffset, columns, sign, this.levels[0]);
    }
    if (kept === 0) return 0;
    let count = kernels.findBorderStarts();
    for (let row = 1; row < rows - 1 && count <= MAX_VERTICES; row++)
      count = kernels.findStartsInRow(row);
    if (count > MAX_VERTICES)
      throw new UserError(
        "there are too many contours to draw",
        "raise the lowest with ct -clevel",
      );
    return count;
  }

  addLines(level: number, lines: PolylineBuilder): void {
    const { kernels, vertices, ends } = this;
    for (let count = 1; count > 0;) {
      count = kernels.followLines(level, vertices.byteOffset, VERTICES_AT_ONCE, ends.byteOffset);
      lines.addMany(vertices.subarray(0, 2 * count), ends.subarray(1, 1 + ends[0]));
    }
  }
}

/**
 * The contours of `sign · values` at every one of the rising `levels`, by marching squares. Vertices are
 * `(column, row)`, interpolated linearly. NaN lies below every level. `progress` must not call
 * this function, since all calls share the kernels' memory.
 */
export function contourLines(
  grid: ValueGrid,
  sign: 1 | -1,
  levels: readonly number[],
  progress: Progress,
): Polylines {
  if (grid.rows < 2 || grid.columns < 2) return new PolylineBuilder().finish();
  // Enough for all but contours of noise.
  const usualStarts = Math.min(MAX_VERTICES, 2 ** 14 + (grid.values.length >> 3));
  let tracer = new ContourTracer(grid, levels, usualStarts);
  const startCount = tracer.findStarts(sign);
  if (startCount > usualStarts)
    (tracer = new ContourTracer(grid, levels, startCount)).findStarts(sign);
  // A round contour has four vertices for each start; a flat one has more.
  const lines = new PolylineBuilder(8 * startCount);
  for (let level = 0; level < levels.length && startCount > 0; level++) {
    progress(level / levels.length);
    tracer.addLines(level, lines);
  }
  return lines.finish();
}
