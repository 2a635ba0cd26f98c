// Marching squares. One pass finds where lines may start; each is then followed from cell to cell,
// so that the work goes with the length of the lines and not with levels × points.
import { cellIn, flipMark, isMarked, TILE_CELLS, TILE_ROW_BYTES, tileOf } from "./grid-tiles";

// The sides of a cell, clockwise. Side k runs from corner k to corner k + 1; corner 0 is top left.
// A line enters through a side that starts below the level and ends above it, and leaves by the reverse.
const TOP: u32 = 0;
const RIGHT: u32 = 1;
const BOTTOM: u32 = 2;
const LEFT: u32 = 3;
/** One byte for each corner: the offset in memory of its value from that of corner 0. */
const CORNER_OFFSETS: u32 = (4 << 8) | ((TILE_ROW_BYTES + 4) << 16) | (TILE_ROW_BYTES << 24);

/** A cell side through which a contour line enters. The starts of one level form a linked list. */
@unmanaged
class Start {
  row: u32 = 0;
  column: u32 = 0;
  side: u32 = 0;
  next: usize = 0;
}

@unmanaged
class Level {
  height: f64 = 0;
  first: usize = 0;
  last: usize = 0;
}

/** The size of a `Start` or a `Level`. */
const RECORD_BYTES: usize = 16;
const VERTEX_BYTES: usize = 16;

let cellRows: u32 = 0;
let cellColumns: u32 = 0;
let levels: usize = 0;
let starts: usize = 0;
let mostStarts: u32 = 0;
let startCount: u32 = 0;

// Where the line that is being followed has got to, while the caller empties the output.
let isInLine = false;
let lineRow: u32 = 0;
let lineColumn: u32 = 0;
let lineEntry: u32 = 0;

/** `levelTable` has rising heights with empty lists, and ends with a height of NaN. */
export function beginContours(
  rows: u32,
  columns: u32,
  levelTable: usize,
  room: usize,
  most: u32,
): void {
  cellRows = rows - 1;
  cellColumns = columns - 1;
  levels = levelTable;
  starts = room;
  mostStarts = most;
  startCount = 0;
  isInLine = false;
}

function cornerOf(cell: usize, corner: u32): f64 {
  return load<f32>(cell + ((CORNER_OFFSETS >> (8 * (corner & 3))) & 255));
}

function heightOf(level: usize): f64 {
  return changetype<Level>(level).height;
}

/** Appends a start to a level's list. Starts beyond `mostStarts` are counted but not stored. */
function addStart(level: Level, row: u32, column: u32, side: u32): void {
  const at = starts + RECORD_BYTES * startCount;
  if (++startCount > mostStarts) return;
  const start = changetype<Start>(at);
  start.row = row;
  start.column = column;
  start.side = side;
  start.next = 0;
  if (level.first === 0) level.first = at;
  else changetype<Start>(level.last).next = at;
  level.last = at;
}

function addBorderStarts(row: u32, column: u32, side: u32): void {
  const tile = tileOf(row, column);
  if (tile === 0) return;
  const cell = cellIn(tile, row, column);
  for (let level = levels; cornerOf(cell, side + 1) >= heightOf(level); level += RECORD_BYTES)
    if (!(cornerOf(cell, side) >= heightOf(level)))
      addStart(changetype<Level>(level), row, column, side);
}

/**
 * Finds where open contour lines enter the grid, and returns the number of starts so far. Open
 * lines must come first: one started in its middle would come out in two pieces.
 */
export function findBorderStarts(): u32 {
  for (let column: u32 = 0; column < cellColumns; column++) {
    addBorderStarts(0, column, TOP);
    addBorderStarts(cellRows - 1, column, BOTTOM);
  }
  for (let row: u32 = 0; row < cellRows; row++) {
    addBorderStarts(row, 0, LEFT);
    addBorderStarts(row, cellColumns - 1, RIGHT);
  }
  return startCount;
}

/**
 * Finds the starts of closed contour lines. Each such line crosses an inner row downwards, between
 * two points whose values rise through its level.
 */
export function findStartsInRow(row: u32): u32 {
  // The lowest level that the last point did not reach. NaN reaches none.
  let above = levels;
  for (let first: u32 = 0; first < cellColumns; first += TILE_CELLS) {
    const tile = tileOf(row, first);
    if (tile === 0) continue;
    const last = min(first + TILE_CELLS, cellColumns);
    for (let column = first, at = cellIn(tile, row, first); column <= last; column++, at += 4) {
      const value: f64 = load<f32>(at);
      while (above > levels && !(value >= heightOf(above - RECORD_BYTES))) above -= RECORD_BYTES;
      for (; value >= heightOf(above); above += RECORD_BYTES)
        if (column > 0) addStart(changetype<Level>(above), row, column - 1, TOP);
    }
  }
  return startCount;
}

/**
 * Where the level crosses a side, from 0 to 1. Linear interpolation always runs rightwards or
 * downwards, so that the two cells that share the side agree to the last bit.
 */
function shareOf(side: u32, low: f64, high: f64, height: f64): f64 {
  const share = side < BOTTOM ? (height - low) / (high - low) : (height - high) / (low - high);
  return isNaN(share) ? 0.5 : share;
}

function writeCrossing(vertex: usize, row: i32, column: i32, side: u32, share: f64): void {
  if (side & 1) {
    store<f64>(vertex, f64(column + i32(side === RIGHT)));
    store<f64>(vertex, f64(row) + share, 8);
  } else {
    store<f64>(vertex, f64(column) + share);
    store<f64>(vertex, f64(row + i32(side === BOTTOM)), 8);
  }
}

/** At a saddle, the mean of the corners decides whether the high ones are joined. */
function meanOf(cell: usize): f64 {
  return (cornerOf(cell, 0) + cornerOf(cell, 1) + cornerOf(cell, 3) + cornerOf(cell, 2)) / 4;
}

/**
 * Follows the current contour line until it ends or the output is full, and returns the next free
 * vertex. Each top side that the line enters by is marked, so that no other line starts there.
 */
function follow(height: f64, vertex: usize, outputEnd: usize): usize {
  let row = lineRow;
  let column = lineColumn;
  let entry = lineEntry;
  // The ends of the side that is being crossed.
  let low = cornerOf(cellIn(tileOf(row, column), row, column), entry);
  let high = cornerOf(cellIn(tileOf(row, column), row, column), entry + 1);
  while (true) {
    writeCrossing(vertex, row, column, entry, shareOf(entry, low, high, height));
    // Off the top or the left of the grid, the unsigned row or column wraps to a large number.
    if (row >= cellRows || column >= cellColumns) break;
    const tile = tileOf(row, column);
    if (entry === TOP && isMarked(tile, row, column)) break;
    if (vertex + VERTEX_BYTES === outputEnd) {
      lineRow = row;
      lineColumn = column;
      lineEntry = entry;
      return vertex;
    }
    if (entry === TOP) flipMark(tile, row, column);
    vertex += VERTEX_BYTES;

    const cell = cellIn(tile, row, column);
    const second = cornerOf(cell, entry + 2);
    const third = cornerOf(cell, entry + 3);
    if (third >= height && (second >= height || meanOf(cell) >= height)) {
      entry = (entry + 1) & 3;
      high = third;
    } else if (second >= height) {
      high = second;
      low = third;
    } else {
      entry = (entry + 3) & 3;
      low = second;
    }
    if (entry & 1) column += entry - 2;
    else row += 1 - entry;
  }
  isInLine = false;
  return vertex + VERTEX_BYTES;
}

/**
 * Writes a level's next lines as pairs of doubles, and returns how many vertices: 0 once it is done.
 * `ends` gets the number of lines that ended, and then the count of vertices at the end of each.
 */
export function followLines(levelNumber: u32, output: usize, mostVertices: u32, ends: usize): u32 {
  const level = changetype<Level>(levels + RECORD_BYTES * levelNumber);
  const outputEnd = output + VERTEX_BYTES * mostVertices;
  let vertex = output;
  let lineCount: u32 = 0;
  while (level.first !== 0 && vertex < outputEnd) {
    const start = changetype<Start>(level.first);
    const tile = tileOf(start.row, start.column);
    if (!isInLine && !(start.side === TOP && isMarked(tile, start.row, start.column))) {
      isInLine = true;
      lineRow = start.row;
      lineColumn = start.column;
      lineEntry = start.side;
    }
    if (isInLine) {
      vertex = follow(level.height, vertex, outputEnd);
      if (isInLine) break;
      store<u32>(ends + 4 * ++lineCount, (vertex - output) / VERTEX_BYTES);
    }
    // No later line comes by here, so this leaves the marks clear for the next level.
    if (start.side === TOP) flipMark(tile, start.row, start.column);
    level.first = start.next;
  }
  store<u32>(ends, lineCount);
  return u32((vertex - output) / VERTEX_BYTES);
}
