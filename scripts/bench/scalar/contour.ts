// src/render/contours/contour.ts in plain JavaScript.
import type { ValueGrid } from "../../../src/render/contours/contour.js";
import { PolylineBuilder, type Polylines } from "../../../src/render/polylines.js";

// The sides of a cell, clockwise. Side k runs from corner k to corner k + 1; corner 0 is top left.
const TOP = 0;
const RIGHT = 1;
const BOTTOM = 2;
const LEFT = 3;

interface Classified {
  /** For each point, how many of the levels it reaches. NaN reaches none. */
  readonly counts: Uint16Array;
  /** For each level, the points of inner rows that are below it while their right neighbour is not. */
  readonly risingEdges: number[][];
}

/** Returns how many edges it added. Neighbours mostly reach the same levels, so the search starts from the last. */
function classifyRow(
  { columns, values }: ValueGrid,
  row: number,
  sign: number,
  levels: Float64Array,
  counts: Uint16Array,
  edges: number[][] | undefined,
): number {
  const start = row * columns;
  const lowest = levels[0];
  let count = 0;
  let added = 0;
  for (let at = start; at < start + columns; at++) {
    const value = sign * values[at];
    if (!(value >= lowest)) {
      count = 0;
      continue;
    }
    while (count > 0 && value < levels[count - 1]) count--;
    for (; count < levels.length && value >= levels[count]; count++, added++)
      if (edges && at > start) edges[count].push(at - 1);
    counts[at] = count;
  }
  return added;
}

/** Undefined if no point reaches a level, as is usual for one of the signs. */
function classify(grid: ValueGrid, sign: number, levels: Float64Array): Classified | undefined {
  const counts = new Uint16Array(grid.values.length);
  const risingEdges = Array.from(levels, (): number[] => []);
  let total = 0;
  for (let row = 0; row < grid.rows; row++) {
    total += classifyRow(
      grid,
      row,
      sign,
      levels,
      counts,
      row > 0 && row < grid.rows - 1 ? risingEdges : undefined,
    );
  }
  return total > 0 ? { counts, risingEdges } : undefined;
}

/**
 * Marching squares, following each line from cell to cell, so that the work goes with the length
 * of the lines and not with levels × points. Vertices are `(column, row)`, interpolated linearly.
 * The lines of `sign · values` at every one of the rising `levels` are returned together.
 */
export function contourLines(grid: ValueGrid, sign: 1 | -1, levels: readonly number[]): Polylines {
  const { rows, columns, values } = grid;
  const classified = rows > 1 && columns > 1 && classify(grid, sign, Float64Array.from(levels));
  if (!classified) return new PolylineBuilder().finish();
  const { counts, risingEdges } = classified;
  // A round contour has four vertices for each rising edge; a flat one has more.
  const lines = new PolylineBuilder(
    8 * risingEdges.reduce((total, edges) => total + edges.length, 0),
  );
  const cornerOffsets = [0, 1, columns + 1, columns];
  /** The last level, from 1, at which a line went down through the top of each cell. */
  const entered = new Uint16Array(values.length);

  function addCrossing(row: number, column: number, side: number, level: number): void {
    const fromRow = side === BOTTOM ? row + 1 : row;
    const fromColumn = side === RIGHT ? column + 1 : column;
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

  /** For each level, the `[row, column, side]` by which its open lines come in over the border. */
  const entrances = levels.map((): [number, number, number][] => []);
  function findEntrances(row: number, column: number, side: number): void {
    const cell = row * columns + column;
    const reached = counts[cell + cornerOffsets[(side + 1) & 3]];
    for (let level = counts[cell + cornerOffsets[side]]; level < reached; level++)
      entrances[level].push([row, column, side]);
  }
  for (let column = 0; column < columns - 1; column++) {
    findEntrances(0, column, TOP);
    findEntrances(rows - 2, column, BOTTOM);
  }
  for (let row = 0; row < rows - 1; row++) {
    findEntrances(row, 0, LEFT);
    findEntrances(row, columns - 2, RIGHT);
  }

  risingEdges.forEach((edges, level) => {
    // Open lines first: one started in its middle would come out in two pieces.
    for (const [row, column, side] of entrances[level]) follow(row, column, side, level);
    for (const cell of edges)
      if (entered[cell] !== level + 1)
        follow(Math.floor(cell / columns), cell % columns, TOP, level);
  });
  return lines.finish();
}
