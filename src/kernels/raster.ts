// Lines and lettering in a frame: a byte for each pixel, which names a colour. See render/frame.ts.
// Pixel (0, 0) covers the square from (0, 0) to (1, 1).

/** The steps from the background to an ink, as in render/frame.ts. */
const SHADES = 6;
/** Thin lines look too faint with shades in strict proportion to the area covered. */
const SHADES_PER_COVER: f64 = 1.2 * f64(SHADES);
/** Lines up to this wide take the quick way. */
const HAIRLINE_PX: f64 = 1.4;
/** What the two pixels beside a hairline share between them. */
const HAIRLINE_SHADES = SHADES + 2;
/** Fixed point: the bits below a whole pixel. */
const FRACTION_BITS = 16;
const ONE: f64 = f64(1 << FRACTION_BITS);

let pixels: usize = 0;
let stride = 0;
// Only pixels from `left` and `top`, and before `right` and `bottom`, are drawn.
let left: f64 = 0;
let top: f64 = 0;
let right: f64 = 0;
let bottom: f64 = 0;
let ink = 0;

/** For each shade and each old pixel, the new pixel. Looking it up spares branches that cannot be foreseen. */
const outcomes = memory.data(256 * (HAIRLINE_SHADES + 1));

export function setFrame(address: usize, width: i32): void {
  pixels = address;
  stride = width;
}

export function setClip(x0: f64, y0: f64, x1: f64, y1: f64): void {
  left = x0;
  top = y0;
  right = x1;
  bottom = y1;
}

/** A darker shade replaces a paler one; only the darker half replaces another ink. */
export function setInk(place: i32): void {
  if (place === ink) return;
  ink = place;
  for (let shade = 0; shade <= HAIRLINE_SHADES; shade++) {
    const fresh = ink - SHADES + min(shade, SHADES);
    for (let old = 0; old < 256; old++) {
      const isOwn = old <= ink && old > ink - SHADES;
      const replaces = shade > 0 && (old === 0 || (isOwn ? fresh > old : 2 * shade >= SHADES));
      store<u8>(outcomes + 256 * shade + old, replaces ? fresh : old);
    }
  }
}

function shadeIn(address: usize, shade: i32): void {
  store<u8>(address, load<u8>(outcomes + 256 * shade + load<u8>(address)));
}

function cover(address: usize, share: f64): void {
  shadeIn(address, max(0, min(SHADES, i32(share * SHADES_PER_COVER + 0.5))));
}

function contains(x: f64, y: f64): bool {
  return x >= left && x < right && y >= top && y < bottom;
}

/** One step along the longer side at a time, covering the line's width across it (after Wu). */
export function drawSegment(x0: f64, y0: f64, x1: f64, y1: f64, widthPx: f64): void {
  const isFlat = abs(x1 - x0) >= abs(y1 - y0);
  const along0 = isFlat ? x0 : y0;
  const along1 = isFlat ? x1 : y1;
  const first = max(isFlat ? left : top, ceil(min(along0, along1) - 0.5));
  const end = min(isFlat ? right : bottom, floor(max(along0, along1) + 0.5));
  if (!(first < end)) return;
  const slope = along1 === along0 ? 0 : (isFlat ? y1 - y0 : x1 - x0) / (along1 - along0);
  const thickness = widthPx * (1 + 0.41 * slope * slope);
  const alongStride = isFlat ? 1 : stride;
  const acrossStride = isFlat ? stride : 1;
  let edge = (isFlat ? y0 : x0) + slope * (first + 0.5 - along0) - thickness / 2;
  for (let along = i32(first); along < i32(end); along++, edge += slope) {
    const from = max(edge, isFlat ? top : left);
    const to = min(edge + thickness, isFlat ? bottom : right);
    if (!(from < to)) continue;
    for (let across = floor(from); across < to; across++) {
      const address = pixels + along * alongStride + i32(across) * acrossStride;
      cover(address, min(across + 1, to) - max(across, from));
    }
  }
}

/** The same for a thin line that needs no clipping. */
function drawHairline(x0: f64, y0: f64, x1: f64, y1: f64): void {
  const isFlat = abs(x1 - x0) >= abs(y1 - y0);
  const along0 = select(x0, y0, isFlat);
  const along1 = select(x1, y1, isFlat);
  const across0 = select(y0, x0, isFlat);
  const slope = (select(y1, x1, isFlat) - across0) / (along1 - along0);
  const alongStride = select(1, stride, isFlat);
  const acrossStride = select(stride, 1, isFlat);
  const pixel0 = i32(along0 + 0.5);
  const pixel1 = i32(along1 + 0.5);
  const first = min(pixel0, pixel1);
  const step = i32(slope * ONE);
  let across = i32((across0 + slope * (f64(first) + 0.5 - along0) - 0.5) * ONE);
  let start = pixels + first * alongStride;
  for (let steps = abs(pixel1 - pixel0); steps > 0; steps--) {
    const further = ((across & 0xffff) * HAIRLINE_SHADES + 0x8000) >> FRACTION_BITS;
    const address = start + (across >> FRACTION_BITS) * acrossStride;
    shadeIn(address, HAIRLINE_SHADES - further);
    shadeIn(address + acrossStride, further);
    across += step;
    start += alongStride;
  }
}

function drawDisc(x: f64, y: f64, radiusPx: f64): void {
  const firstColumn = max(left, floor(x - radiusPx));
  for (let row = max(top, floor(y - radiusPx)); row < min(bottom, y + radiusPx); row++) {
    for (let column = firstColumn; column < min(right, x + radiusPx); column++) {
      const dx = column + 0.5 - x;
      const dy = row + 0.5 - y;
      cover(pixels + i32(row) * stride + i32(column), radiusPx + 0.5 - sqrt(dx * dx + dy * dy));
    }
  }
}

/** The corners of the box around the line that was mapped last. */
let least = f64x2.splat(0);
let most = f64x2.splat(0);

/** Turns a line's vertices into pixels, in place. */
function mapLine(start: usize, end: usize, scale: v128, shift: v128): void {
  let low = f64x2.splat(Infinity);
  let high = f64x2.splat(-Infinity);
  // Stays zero unless a vertex is not finite, which the limits would overlook.
  let check = f64x2.splat(0);
  for (let at = start; at < end; at += 16) {
    const vertex = f64x2.add(f64x2.mul(v128.load(at), scale), shift);
    v128.store(at, vertex);
    low = f64x2.pmin(low, vertex);
    high = f64x2.pmax(high, vertex);
    check = v128.or(check, f64x2.sub(vertex, vertex));
  }
  least = v128.any_true(check) ? f64x2.splat(NaN) : low;
  most = v128.any_true(check) ? f64x2.splat(NaN) : high;
}

/** Drops, in place, vertices within a pixel of the last one kept. Returns the new end. */
function thinLine(start: usize, end: usize): usize {
  let kept = start;
  let last = v128.load(start);
  for (let at = start + 16; at < end; at += 16) {
    const vertex = v128.load(at);
    const isNear = f64x2.lt(f64x2.abs(f64x2.sub(vertex, last)), f64x2.splat(1));
    const stays = v128.and(isNear, v128.shuffle<i64>(isNear, isNear, 1, 0));
    v128.store(kept + 16, vertex);
    kept += 16 & ~i32x4.extract_lane(stays, 0);
    last = v128.bitselect(last, vertex, stays);
  }
  if (kept === start) return start + 16;
  // A line that has moved at all reaches its true end.
  if (kept + 16 === end) return end;
  v128.store(kept + 16, v128.load(end - 16));
  return kept + 32;
}

/** Whether a box, widened by a margin, lies wholly inside the clip. */
function isInside(low: v128, high: v128, marginPx: f64): bool {
  const clearsStart = f64x2.gt(low, f64x2(left + marginPx, top + marginPx));
  const clearsEnd = f64x2.lt(high, f64x2(right - marginPx, bottom - marginPx));
  return i64x2.all_true(v128.and(clearsStart, clearsEnd));
}

function isOutside(low: v128, high: v128, marginPx: f64): bool {
  const endsBefore = f64x2.lt(high, f64x2(left - marginPx, top - marginPx));
  const startsAfter = f64x2.gt(low, f64x2(right + marginPx, bottom + marginPx));
  return v128.any_true(v128.or(endsBefore, startsAfter));
}

/**
 * `ends` holds, for each line, the count of coordinates up to its end. The coordinates are
 * overwritten. A line that never gets a pixel from its start becomes a dot.
 */
export function drawLines(
  coordinates: usize,
  ends: usize,
  lineCount: usize,
  xScale: f64,
  xShift: f64,
  yScale: f64,
  yShift: f64,
  widthPx: f64,
): void {
  const isThin = widthPx <= HAIRLINE_PX;
  let end = coordinates;
  for (let line: usize = 0; line < lineCount; line++) {
    const start = end;
    end = coordinates + 8 * load<u32>(ends + 4 * line);
    mapLine(start, end, f64x2(xScale, yScale), f64x2(xShift, yShift));
    if (isOutside(least, most, widthPx + 1)) continue;
    const isQuick = isThin && isInside(least, most, 1);
    const last = thinLine(start, end) - 16;
    if (last === start) drawDisc(load<f64>(start), load<f64>(start, 8), max(1.1, widthPx / 2));
    for (let at = start; at < last; at += 16) {
      const from = v128.load(at);
      const to = v128.load(at, 16);
      if (isQuick || (isThin && isInside(from, from, 1) && isInside(to, to, 1)))
        drawHairline(load<f64>(at), load<f64>(at, 8), load<f64>(at, 16), load<f64>(at, 24));
      else
        drawSegment(load<f64>(at), load<f64>(at, 8), load<f64>(at, 16), load<f64>(at, 24), widthPx);
    }
  }
}

/**
 * Lays lettering on the frame from (x, y). A byte of 1 to 255 is how much of a pixel it covers; with
 * `erases`, any such pixel gets the background. Upright, its rows run from the bottom up.
 */
export function drawMask(
  mask: usize,
  width: i32,
  height: i32,
  x: i32,
  y: i32,
  isUpright: bool,
  erases: bool,
): void {
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++, mask++) {
      if (load<u8>(mask) === 0) continue;
      const across = x + (isUpright ? row : column);
      const down = y + (isUpright ? -column : row);
      if (!contains(f64(across), f64(down))) continue;
      if (erases) store<u8>(pixels + down * stride + across, 0);
      else cover(pixels + down * stride + across, f64(load<u8>(mask)) / 255);
    }
  }
}
