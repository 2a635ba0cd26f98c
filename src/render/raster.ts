import { SHADES } from "./frame.js";
import type { Mapping } from "./pen.js";
import type { Polylines } from "./polylines.js";
import type { Rectangle } from "./project.js";
import type { Size } from "./scene.js";

/** Thin lines look too faint with shades in strict proportion to the area covered. */
const SHADES_PER_COVER = 1.2 * SHADES;

/** Lines up to this wide take the quick way. */
const HAIRLINE_PX = 1.4;
/** What the two pixels beside a hairline share between them. */
const HAIRLINE_SHADES = SHADES + 2;

/** A darker shade replaces a paler one; only the darker half replaces another ink. */
function shadeIn(pixels: Uint8Array, at: number, ink: number, shade: number): void {
  if (shade <= 0) return;
  const old = pixels[at];
  const fresh = shade >= SHADES ? ink : ink - SHADES + shade;
  if (old === 0 || (old <= ink && old > ink - SHADES ? fresh > old : 2 * shade >= SHADES))
    pixels[at] = fresh;
}

/** Lines and shapes in a frame's pixels. Pixel (0, 0) covers the square from (0, 0) to (1, 1). */
export class Raster {
  readonly pixels: Uint8Array;
  private readonly width: number;
  // Only pixels from `left` and `top`, and before `right` and `bottom`, are drawn.
  private left = 0;
  private top = 0;
  private right: number;
  private bottom: number;

  constructor({ width, height }: Size) {
    this.pixels = new Uint8Array(width * height);
    [this.width, this.right, this.bottom] = [width, width, height];
  }

  within(area: Rectangle, draw: () => void): void {
    const { left, top, right, bottom } = this;
    this.left = Math.max(left, Math.floor(area.left));
    this.top = Math.max(top, Math.floor(area.top));
    this.right = Math.min(right, Math.ceil(area.left + area.width));
    this.bottom = Math.min(bottom, Math.ceil(area.top + area.height));
    draw();
    Object.assign(this, { left, top, right, bottom });
  }

  contains(x: number, y: number): boolean {
    return x >= this.left && x < this.right && y >= this.top && y < this.bottom;
  }

  cover(at: number, ink: number, share: number): void {
    shadeIn(this.pixels, at, ink, (share * SHADES_PER_COVER + 0.5) | 0);
  }

  /** One step along the longer side at a time, covering the line's width across it (after Wu). */
  segment(x0: number, y0: number, x1: number, y1: number, ink: number, widthPx: number): void {
    const isFlat = Math.abs(x1 - x0) >= Math.abs(y1 - y0);
    const along0 = isFlat ? x0 : y0;
    const along1 = isFlat ? x1 : y1;
    const first = Math.max(
      isFlat ? this.left : this.top,
      Math.ceil(Math.min(along0, along1) - 0.5),
    );
    const end = Math.min(
      isFlat ? this.right : this.bottom,
      Math.floor(Math.max(along0, along1) + 0.5),
    );
    if (!(first < end)) return;
    const slope = (isFlat ? y1 - y0 : x1 - x0) / (along1 - along0) || 0;
    const thickness = widthPx * (1 + 0.41 * slope * slope);
    const lowest = isFlat ? this.top : this.left;
    const highest = isFlat ? this.bottom : this.right;
    const alongStride = isFlat ? 1 : this.width;
    const acrossStride = isFlat ? this.width : 1;
    let edge = (isFlat ? y0 : x0) + slope * (first + 0.5 - along0) - thickness / 2;
    for (let along = first | 0; along < end; along++, edge += slope) {
      const from = edge > lowest ? edge : lowest;
      const to = edge + thickness < highest ? edge + thickness : highest;
      if (!(from < to)) continue;
      for (let across = from | 0; across < to; across++) {
        const share = (across + 1 < to ? across + 1 : to) - (across > from ? across : from);
        this.cover(along * alongStride + across * acrossStride, ink, share);
      }
    }
  }

  disc(x: number, y: number, radiusPx: number, ink: number): void {
    if (!(
      x > this.left - radiusPx &&
      x < this.right + radiusPx &&
      y > this.top - radiusPx &&
      y < this.bottom + radiusPx
    ))
      return;
    for (let row = Math.floor(y - radiusPx); row < y + radiusPx; row++) {
      for (let column = Math.floor(x - radiusPx); column < x + radiusPx; column++) {
        if (this.contains(column, row))
          this.cover(
            row * this.width + column,
            ink,
            radiusPx + 0.5 - Math.hypot(column + 0.5 - x, row + 0.5 - y),
          );
      }
    }
  }

  /** Vertices within a pixel of the last one are skipped. A line that never gets further becomes a dot. */
  lines(
    { coordinates, ends }: Polylines,
    { xScale, xShift, yScale, yShift }: Mapping,
    ink: number,
    widthPx: number,
  ): void {
    const { left, top, right, bottom, pixels, width } = this;
    const isHairline = widthPx <= HAIRLINE_PX;
    for (let line = 0, start = 0; line < ends.length; start = ends[line++]) {
      const end = ends[line];
      let x0 = xScale * coordinates[start] + xShift;
      let y0 = yScale * coordinates[start + 1] + yShift;
      let hasMoved = false;
      for (let at = start + 2; at < end; at += 2) {
        const x1 = xScale * coordinates[at] + xShift;
        const y1 = yScale * coordinates[at + 1] + yShift;
        const across = Math.abs(x1 - x0);
        const down = Math.abs(y1 - y0);
        if (across < 1 && down < 1 && !(hasMoved && at === end - 2)) continue;
        const isInside =
          x0 > left + 1 &&
          x0 < right - 1 &&
          y0 > top + 1 &&
          y0 < bottom - 1 &&
          x1 > left + 1 &&
          x1 < right - 1 &&
          y1 > top + 1 &&
          y1 < bottom - 1;
        // The same as `segment`, written out for contours: a call for each would cost as much as the drawing.
        if (isHairline && isInside && across >= down) {
          const slope = (y1 - y0) / (x1 - x0);
          for (
            let x = ((x0 < x1 ? x0 : x1) + 0.5) | 0, last = ((x0 < x1 ? x1 : x0) + 0.5) | 0;
            x < last;
            x++
          ) {
            const y = y0 + slope * (x + 0.5 - x0) - 0.5;
            const lower = ((y - (y | 0)) * HAIRLINE_SHADES + 0.5) | 0;
            shadeIn(pixels, (y | 0) * width + x, ink, HAIRLINE_SHADES - lower);
            shadeIn(pixels, (y | 0) * width + x + width, ink, lower);
          }
        } else if (isHairline && isInside) {
          const slope = (x1 - x0) / (y1 - y0);
          for (
            let y = ((y0 < y1 ? y0 : y1) + 0.5) | 0, last = ((y0 < y1 ? y1 : y0) + 0.5) | 0;
            y < last;
            y++
          ) {
            const x = x0 + slope * (y + 0.5 - y0) - 0.5;
            const further = ((x - (x | 0)) * HAIRLINE_SHADES + 0.5) | 0;
            shadeIn(pixels, y * width + (x | 0), ink, HAIRLINE_SHADES - further);
            shadeIn(pixels, y * width + (x | 0) + 1, ink, further);
          }
        } else if (!(
          (x0 < left && x1 < left) ||
          (x0 > right && x1 > right) ||
          (y0 < top && y1 < top) ||
          (y0 > bottom && y1 > bottom)
        ))
          this.segment(x0, y0, x1, y1, ink, widthPx);
        x0 = x1;
        y0 = y1;
        hasMoved = true;
      }
      if (!hasMoved) this.disc(x0, y0, Math.max(1.1, widthPx / 2), ink);
    }
  }

  /** The inside of one polygon. */
  fill(corners: Float64Array, colour: number): void {
    forEachSpan(corners, this.top, this.bottom, 0.5, (row, from, to) => {
      const [first, end] = [
        Math.max(this.left, Math.round(from)),
        Math.min(this.right, Math.round(to)),
      ];
      if (first < end) this.pixels.fill(colour, row * this.width + first, row * this.width + end);
    });
  }
}

/** Where each row, from `top` and before `bottom`, is inside a polygon at the height row + `offset`. */
export function forEachSpan(
  corners: Float64Array,
  top: number,
  bottom: number,
  offset: number,
  visit: (row: number, from: number, to: number) => void,
): void {
  const crossings = new Map<number, number[]>();
  for (let at = 0, from = corners.length - 2; at < corners.length; from = at, at += 2) {
    const [y0, y1] = [corners[from + 1] - offset, corners[at + 1] - offset];
    const end = Math.min(bottom, Math.max(y0, y1));
    for (let row = Math.max(top, Math.ceil(Math.min(y0, y1))); row < end; row++) {
      const x = corners[from] + ((row - y0) / (y1 - y0)) * (corners[at] - corners[from]);
      if (!crossings.get(row)?.push(x)) crossings.set(row, [x]);
    }
  }
  for (const [row, xs] of crossings) {
    xs.sort((a, b) => a - b);
    for (let at = 0; at + 1 < xs.length; at += 2) visit(row, xs[at], xs[at + 1]);
  }
}
