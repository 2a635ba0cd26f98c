// An anti-aliasing rasteriser for indexed colour. Pixel (0, 0) covers the square from (0, 0) to (1, 1).
import { forEachSpan, type Polylines } from "../polylines.js";
import type { Size } from "../scene.js";
import { SHADES } from "../screen-frame.js";
import type { Rectangle } from "../to-pixels.js";
import type { PixelMapping } from "./pen.js";

/** Row by row, how much of each pixel is covered, from 0 to 255. */
export interface Mask extends Size {
  readonly cover: Uint8Array;
}

/** Thin lines look too faint with shades in strict proportion to the area covered. */
const SHADES_PER_COVER = 1.2 * SHADES;
/** Lines up to this wide take the fixed-point fast path. */
const HAIRLINE_PX = 1.4;
/** The sum of the shades of the two pixels that a hairline passes between. */
const HAIRLINE_SHADES = SHADES + 2;
/** 1 in 16.16 fixed point. */
const ONE = 2 ** 16;

const blendTablesByInk: Uint8Array[] = [];

/**
 * A lookup table from `shade << 8 | old pixel` to the new pixel, which spares unpredictable branches.
 * A stronger shade replaces a paler one of the same ink; only the stronger half replaces another ink.
 */
function blendTableOf(ink: number): Uint8Array {
  return (blendTablesByInk[ink] ??= new Uint8Array(256 * (HAIRLINE_SHADES + 1)).map((_, at) => {
    const [shade, old] = [at >> 8, at & 255];
    const fresh = ink - SHADES + Math.min(shade, SHADES);
    const isOwn = old <= ink && old > ink - SHADES;
    return shade > 0 && (old === 0 || (isOwn ? fresh > old : 2 * shade >= SHADES)) ? fresh : old;
  }));
}

function blendPixel(pixels: Uint8Array, at: number, share: number, blendTable: Uint8Array): void {
  const shade = Math.max(0, Math.min(SHADES, (share * SHADES_PER_COVER + 0.5) | 0));
  pixels[at] = blendTable[(shade << 8) | pixels[at]];
}

/** The clipping rectangle. `right` and `bottom` are exclusive. */
interface Clip {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

/** Lines and shapes in a frame's pixels. Inks and colours are indices into its palette. */
export class Raster {
  private values: Uint8Array;
  private isHandedOut = false;
  private readonly width: number;
  private clip: Clip;

  constructor({ width, height }: Size) {
    this.values = new Uint8Array(width * height);
    this.width = width;
    this.clip = { left: 0, top: 0, right: width, bottom: height };
  }

  /** The pixels so far. Later drawing goes to a copy (copy on write). */
  pixels(): Uint8Array {
    this.isHandedOut = true;
    return this.values;
  }

  within(area: Rectangle, draw: () => void): void {
    const outer = this.clip;
    this.clip = {
      left: Math.max(outer.left, Math.floor(area.left)),
      top: Math.max(outer.top, Math.floor(area.top)),
      right: Math.min(outer.right, Math.ceil(area.left + area.width)),
      bottom: Math.min(outer.bottom, Math.ceil(area.top + area.height)),
    };
    draw();
    this.clip = outer;
  }

  /** Wu's anti-aliased line, of any width: a pixel at a time along the major axis, covering the width across it. */
  segment(x0: number, y0: number, x1: number, y1: number, ink: number, widthPx: number): void {
    const { left, top, right, bottom } = this.clip;
    const isFlat = Math.abs(x1 - x0) >= Math.abs(y1 - y0);
    const along0 = isFlat ? x0 : y0;
    const along1 = isFlat ? x1 : y1;
    const first = Math.max(isFlat ? left : top, Math.ceil(Math.min(along0, along1) - 0.5));
    const end = Math.min(isFlat ? right : bottom, Math.floor(Math.max(along0, along1) + 0.5));
    if (!(first < end)) return;
    const pixels = this.writable();
    const blendTable = blendTableOf(ink);
    const slope = along1 === along0 ? 0 : (isFlat ? y1 - y0 : x1 - x0) / (along1 - along0);
    const thickness = widthPx * (1 + 0.41 * slope * slope);
    const alongStride = isFlat ? 1 : this.width;
    const acrossStride = isFlat ? this.width : 1;
    let edge = (isFlat ? y0 : x0) + slope * (first + 0.5 - along0) - thickness / 2;
    for (let along = first | 0; along < end; along++, edge += slope) {
      const from = Math.max(edge, isFlat ? top : left);
      const to = Math.min(edge + thickness, isFlat ? bottom : right);
      if (!(from < to)) continue;
      for (let across = from | 0; across < to; across++) {
        const share = (across + 1 < to ? across + 1 : to) - (across > from ? across : from);
        blendPixel(pixels, along * alongStride + across * acrossStride, share, blendTable);
      }
    }
  }

  /** Vertices within a pixel of the last one drawn are skipped. A line that never gets further is drawn as a dot. */
  lines(
    { coordinates, ends }: Polylines,
    mapping: PixelMapping,
    ink: number,
    widthPx: number,
  ): void {
    for (let line = 0, start = 0; line < ends.length; start = ends[line++])
      this.line(coordinates, start, ends[line], mapping, ink, widthPx);
  }

  private line(
    coordinates: Float64Array,
    start: number,
    end: number,
    { xScale, xShift, yScale, yShift }: PixelMapping,
    ink: number,
    widthPx: number,
  ): void {
    const { width } = this;
    const { left, top, right, bottom } = this.clip;
    const pixels = this.writable();
    const blendTable = blendTableOf(ink);
    let x0 = xScale * coordinates[start] + xShift;
    let y0 = yScale * coordinates[start + 1] + yShift;
    let wasInside = x0 > left + 1 && x0 < right - 1 && y0 > top + 1 && y0 < bottom - 1;
    let hasMoved = false;
    for (let at = start + 2; at < end; at += 2) {
      const x1 = xScale * coordinates[at] + xShift;
      const y1 = yScale * coordinates[at + 1] + yShift;
      const dx = Math.abs(x1 - x0);
      const dy = Math.abs(y1 - y0);
      if (dx < 1 && dy < 1 && !(hasMoved && at === end - 2)) continue;
      const isInside = x1 > left + 1 && x1 < right - 1 && y1 > top + 1 && y1 < bottom - 1;
      if (widthPx <= HAIRLINE_PX && wasInside && isInside) {
        // `segment` in fixed point and without clipping. A call would box its four numbers.
        const isFlat = dx >= dy;
        const along0 = isFlat ? x0 : y0;
        const along1 = isFlat ? x1 : y1;
        const across0 = isFlat ? y0 : x0;
        const slope = ((isFlat ? y1 : x1) - across0) / (along1 - along0);
        const alongStride = isFlat ? 1 : width;
        const acrossStride = isFlat ? width : 1;
        const pixel0 = (along0 + 0.5) | 0;
        const pixel1 = (along1 + 0.5) | 0;
        const first = Math.min(pixel0, pixel1);
        const step = (slope * ONE) | 0;
        let across = ((across0 + slope * (first + 0.5 - along0) - 0.5) * ONE) | 0;
        let row = Math.imul(first, alongStride);
        for (let steps = Math.abs(pixel1 - pixel0); steps > 0; steps--) {
          const further = ((across & 0xffff) * HAIRLINE_SHADES + 0x8000) >> 16;
          const near = (row + Math.imul(across >> 16, acrossStride)) | 0;
          const far = (near + acrossStride) | 0;
          pixels[near] = blendTable[((HAIRLINE_SHADES - further) << 8) | pixels[near]];
          pixels[far] = blendTable[(further << 8) | pixels[far]];
          across = (across + step) | 0;
          row = (row + alongStride) | 0;
        }
      } else if (
        x1 + dx + widthPx > left &&
        x1 - dx - widthPx < right &&
        y1 + dy + widthPx > top &&
        y1 - dy - widthPx < bottom
      )
        this.segment(x0, y0, x1, y1, ink, widthPx);
      x0 = x1;
      y0 = y1;
      wasInside = isInside;
      hasMoved = true;
    }
    if (!hasMoved) this.disc(x0, y0, Math.max(1.1, widthPx / 2), blendTable);
  }

  private disc(x: number, y: number, radiusPx: number, blendTable: Uint8Array): void {
    const { left, top, right, bottom } = this.clip;
    const pixels = this.writable();
    const firstColumn = Math.max(left, Math.floor(x - radiusPx));
    const columnEnd = Math.min(right, x + radiusPx);
    const rowEnd = Math.min(bottom, y + radiusPx);
    for (let row = Math.max(top, Math.floor(y - radiusPx)); row < rowEnd; row++) {
      for (let column = firstColumn; column < columnEnd; column++) {
        const dx = column + 0.5 - x;
        const dy = row + 0.5 - y;
        const share = radiusPx + 0.5 - Math.sqrt(dx * dx + dy * dy);
        blendPixel(pixels, row * this.width + column, share, blendTable);
      }
    }
  }

  /**
   * Draws a mask with its first pixel at (x, y). Upright, its rows run from the bottom up. Without an
   * ink, the pixels that the mask touches become background.
   */
  stamp(mask: Mask, x: number, y: number, isUpright: boolean, ink?: number): void {
    const { left, top, right, bottom } = this.clip;
    const pixels = this.writable();
    const blendTable = ink === undefined ? undefined : blendTableOf(ink);
    for (let row = 0, at = 0; row < mask.height; row++) {
      for (let column = 0; column < mask.width; column++, at++) {
        if (mask.cover[at] === 0) continue;
        const across = x + (isUpright ? row : column);
        const down = y + (isUpright ? -column : row);
        if (!(across >= left && across < right && down >= top && down < bottom)) continue;
        if (blendTable)
          blendPixel(pixels, down * this.width + across, mask.cover[at] / 255, blendTable);
        else pixels[down * this.width + across] = 0;
      }
    }
  }

  /** Fills one polygon. */
  fill(corners: Float64Array, colour: number): void {
    const pixels = this.writable();
    const { left, top, right, bottom } = this.clip;
    forEachSpan(corners, top, bottom, 0.5, (row, from, to) => {
      const [first, end] = [Math.max(left, Math.round(from)), Math.min(right, Math.round(to))];
      const start = row * this.width;
      if (first < end) pixels.fill(colour, start + first, start + end);
    });
  }

  /** Copies an image with its top left at (x, y). Cells of 0 are transparent. */
  cells(
    { width, height, cells }: Size & { readonly cells: Uint8Array },
    x: number,
    y: number,
    colourOf: (cell: number) => number,
  ): void {
    const pixels = this.writable();
    const { left, top, right, bottom } = this.clip;
    for (let row = Math.max(top, y); row < Math.min(bottom, y + height); row++) {
      for (let column = Math.max(left, x); column < Math.min(right, x + width); column++) {
        const cell = cells[(row - y) * width + column - x];
        if (cell !== 0) pixels[row * this.width + column] = colourOf(cell);
      }
    }
  }

  private writable(): Uint8Array {
    if (this.isHandedOut) [this.values, this.isHandedOut] = [this.values.slice(), false];
    return this.values;
  }
}
