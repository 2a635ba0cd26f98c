import { UserError } from "../base/errors.js";
import type { Progress } from "../base/progress.js";
import { MAX_VERTICES, PolylineBuilder, type Polylines } from "./polylines.js";

/** Row-major values. */
export interface Grid {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float32Array;
}

// The sides of a cell, clockwise. Side k runs from corner k to corner k + 1; corner 0 is top left.
const [TOP, RIGHT, BOTTOM, LEFT] = [0, 1, 2, 3];

/** For each point, how many of the rising `levels` it reaches. NaN reaches none. */
function levelCounts(values: Float32Array, sign: number, levels: readonly number[]): Uint16Array {
  const counts = new Uint16Array(values.length);
  const lowest = levels[0];
  for (let at = 0; at < values.length; at++) {
    const value = sign * values[at];
    if (!(value >= lowest)) continue;
    let [low, high] = [1, levels.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (value >= levels[middle]) low = middle + 1;
      else high = middle;
    }
    counts[at] = low;
  }
  return counts;
}

/** For each level, the inner points that are below it while their right neighbour is not. */
function risingEdges({ rows, columns }: Grid, counts: Uint16Array, levelCount: number): number[][] {
  const edges = Array.from({ length: levelCount }, (): number[] => []);
  let total = 0;
  for (let row = 1; row < rows - 1; row++) {
    for (let at = row * columns, end = at + columns - 1; at < end; at++) {
      for (let level = counts[at], reached = counts[at + 1]; level < reached; level++, total++)
        edges[level].push(at);
    }
    if (total > MAX_VERTICES)
      throw new UserError(
        "there are too many contours to draw",
        "raise the lowest with ct -clevel",
      );
  }
  return edges;
}

/**
 * Marching squares, following each line from cell to cell, so that the work goes with the length
 * of the lines and not with levels × points. Vertices are `(column, row)`, interpolated linearly.
 * The lines of `sign · values` at every one of the rising `levels` are returned together.
 */
export function contourLines(
  grid: Grid,
  sign: 1 | -1,
  levels: readonly number[],
  progress: Progress,
): Polylines {
  const { rows, columns, values } = grid;
  const lines = new PolylineBuilder();
  if (rows < 2 || columns < 2 || levels.length === 0) return lines.finish();
  const counts = levelCounts(values, sign, levels);
  const cornerOffsets = [0, 1, columns + 1, columns];
  /** The last level, from 1, at which a line went down through the top of each cell. */
  const entered = new Uint16Array(values.length);

  function addCrossing(row: number, column: number, side: number, level: number): void {
    const [fromRow, fromColumn] = [
      side === BOTTOM ? row + 1 : row,
      side === RIGHT ? column + 1 : column,
    ];
    const isHorizontal = side === TOP || side === BOTTOM;
    const from = values[fromRow * columns + fromColumn];
    const to = values[fromRow * columns + fromColumn + (isHorizontal ? 1 : columns)];
    const exact = (sign * levels[level] - from) / (to - from);
    const share = Number.isNaN(exact) ? 0.5 : exact;
    if (isHorizontal) lines.add(fromColumn + share, fromRow);
    else lines.add(fromColumn, fromRow + share);
  }

  /** A line enters through a side that starts below the level and ends above it, and leaves by the reverse. */
  function exitSide(cell: number, entry: number, level: number): number {
    const secondIsHigh = counts[cell + cornerOffsets[(entry + 2) & 3]] > level;
    const thirdIsHigh = counts[cell + cornerOffsets[(entry + 3) & 3]] > level;
    if (!thirdIsHigh) return (entry + (secondIsHigh ? 2 : 1)) & 3;
    if (secondIsHigh) return (entry + 3) & 3;
    // A saddle: the mean of the corners decides whether the high ones are joined.
    const mean =
      (values[cell] + values[cell + 1] + values[cell + columns] + values[cell + columns + 1]) / 4;
    return (entry + (sign * mean >= levels[level] ? 3 : 1)) & 3;
  }

  function follow(row: number, column: number, entry: number, level: number): void {
    addCrossing(row, column, entry, level);
    while (row >= 0 && row < rows - 1 && column >= 0 && column < columns - 1) {
      const cell = row * columns + column;
      if (entry === TOP) {
        if (entered[cell] === level + 1) break;
        entered[cell] = level + 1;
      }
      const exit = exitSide(cell, entry, level);
      addCrossing(row, column, exit, level);
      if (exit === TOP || exit === BOTTOM) row += exit - 1;
      else column += 2 - exit;
      entry = (exit + 2) & 3;
    }
    lines.endLine();
  }

  function followFromBorder(row: number, column: number, side: number, level: number): void {
    const cell = row * columns + column;
    if (
      counts[cell + cornerOffsets[side]] <= level &&
      counts[cell + cornerOffsets[(side + 1) & 3]] > level
    )
      follow(row, column, side, level);
  }

  risingEdges(grid, counts, levels.length).forEach((edges, level) => {
    progress(level / levels.length);
    // Open lines first: one started in its middle would come out in two pieces.
    for (let column = 0; column < columns - 1; column++) {
      followFromBorder(0, column, TOP, level);
      followFromBorder(rows - 2, column, BOTTOM, level);
    }
    for (let row = 0; row < rows - 1; row++) {
      followFromBorder(row, 0, LEFT, level);
      followFromBorder(row, columns - 2, RIGHT, level);
    }
    for (const cell of edges)
      if (entered[cell] !== level + 1)
        follow(Math.floor(cell / columns), cell % columns, TOP, level);
  });
  return lines.finish();
}
