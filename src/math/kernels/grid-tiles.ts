// The parts of a grid that reach the lowest contour, as square tiles. Most of a spectrum is baseline,
// and copying that into fresh memory would take longer than contouring the rest.

/**
 * Cells along each side of a tile. Neighbouring tiles share their outer points, so all four corners
 * of a cell are in one tile.
 */
export const TILE_CELLS: u32 = 16;
export const TILE_ROW_BYTES: u32 = 4 * (TILE_CELLS + 1);
/** After its values, a tile has one bit for each cell, set once a contour line has entered it. */
const MARKS_AT: u32 = TILE_ROW_BYTES * (TILE_CELLS + 1);
const TILE_BYTES: u32 = MARKS_AT + (TILE_CELLS * TILE_CELLS) / 8;

/** The address of each tile, row by row; 0 for those that were left out. */
let directory: usize = 0;
let tilesAcross: u32 = 0;
let nextTile: usize = 0;

export function beginTiles(addresses: usize, across: u32, room: usize): void {
  directory = addresses;
  tilesAcross = across;
  nextTile = room;
}

function reaches(corner: usize, rowBytes: usize, sign: f32, lowest: f32): bool {
  const signs = f32x4.splat(sign);
  // pmax keeps its first operand against NaN.
  let highest = f32x4.splat(-Infinity);
  for (let row: u32 = 0, at = corner; row <= TILE_CELLS; row++, at += rowBytes) {
    let own = f32x4.pmax(f32x4.splat(-Infinity), f32x4.mul(signs, v128.load(at)));
    own = f32x4.pmax(own, f32x4.mul(signs, v128.load(at, 16)));
    own = f32x4.pmax(own, f32x4.mul(signs, v128.load(at, 32)));
    own = f32x4.pmax(own, f32x4.mul(signs, v128.load(at, 48)));
    own = f32x4.pmax(own, f32x4.mul(signs, v128.load(at, 52)));
    highest = f32x4.pmax(highest, own);
  }
  return v128.any_true(f32x4.ge(highest, f32x4.splat(lowest)));
}

function copyTile(corner: usize, rowBytes: usize, sign: f32): usize {
  const tile = nextTile;
  const signs = f32x4.splat(sign);
  for (let to = tile, from = corner; to < tile + MARKS_AT; to += TILE_ROW_BYTES, from += rowBytes) {
    for (let at: usize = 0; at < 4 * TILE_CELLS; at += 16)
      v128.store(to + at, f32x4.mul(signs, v128.load(from + at)));
    store<f32>(to, sign * load<f32>(from, 4 * TILE_CELLS), 4 * TILE_CELLS);
  }
  v128.store(tile, i32x4.splat(0), MARKS_AT);
  v128.store(tile, i32x4.splat(0), MARKS_AT + 16);
  nextTile += TILE_BYTES;
  return tile;
}

/**
 * Copies `sign · value` for those tiles of one row that reach the level `lowest`, and returns how
 * many. The row's points are in `band`. Edge tiles also take in memory beyond the grid, which no
 * cell uses.
 */
export function keepTiles(tileRow: u32, band: usize, columns: u32, sign: f32, lowest: f32): u32 {
  let kept: u32 = 0;
  for (let across: u32 = 0; across < tilesAcross; across++) {
    const corner = band + 4 * TILE_CELLS * across;
    const isKept = reaches(corner, 4 * columns, sign, lowest);
    const tile: usize = isKept ? copyTile(corner, 4 * columns, sign) : 0;
    store<usize>(directory + 4 * (tileRow * tilesAcross + across), tile);
    kept += u32(isKept);
  }
  return kept;
}

/** The tile that holds a cell, or 0. */
export function tileOf(row: u32, column: u32): usize {
  return load<usize>(directory + 4 * ((row >> 4) * tilesAcross + (column >> 4)));
}

/** The address of a cell's top left value. */
export function cellIn(tile: usize, row: u32, column: u32): usize {
  return tile + (row & 15) * TILE_ROW_BYTES + 4 * (column & 15);
}

export function isMarked(tile: usize, row: u32, column: u32): bool {
  return (load<u16>(tile + 2 * (row & 15), MARKS_AT) & (1 << u16(column & 15))) !== 0;
}

export function flipMark(tile: usize, row: u32, column: u32): void {
  const at = tile + 2 * (row & 15);
  store<u16>(at, load<u16>(at, MARKS_AT) ^ (1 << u16(column & 15)), MARKS_AT);
}
