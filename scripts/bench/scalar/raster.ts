// The lines of src/render/raster.ts in plain JavaScript, in one ink and clipped to the frame.
import { SHADES } from "../../../src/render/frame.js";
import type { Mapping } from "../../../src/render/pen.js";
import type { Polylines } from "../../../src/render/polylines.js";
import type { Size } from "../../../src/render/scene.js";

const SHADES_PER_COVER = 1.2 * SHADES;
const HAIRLINE_PX = 1.4;
const HAIRLINE_SHADES = SHADES + 2;
const ONE = 2 ** 16;

export class ScalarRaster {
  readonly pixels: Uint8Array;
  private readonly width: number;
  private readonly height: number;
  /** For each shade and each old pixel, the new pixel. */
  private readonly outcomes = new Uint8Array(256 * (HAIRLINE_SHADES + 1));

  constructor({ width, height }: Size, ink: number) {
    [this.width, this.height] = [width, height];
    this.pixels = new Uint8Array(width * height);
    for (let shade = 0; shade <= HAIRLINE_SHADES; shade++) {
      const fresh = ink - SHADES + Math.min(shade, SHADES);
      for (let old = 0; old < 256; old++) {
        const isOwn = old <= ink && old > ink - SHADES;
        const replaces = shade > 0 && (old === 0 || (isOwn ? fresh > old : 2 * shade >= SHADES));
        this.outcomes[256 * shade + old] = replaces ? fresh : old;
      }
    }
  }

  lines(
    { coordinates, ends }: Polylines,
    { xScale, xShift, yScale, yShift }: Mapping,
    widthPx: number,
  ): void {
    const [right, bottom] = [this.width - 1, this.height - 1];
    const isThin = widthPx <= HAIRLINE_PX;
    const { pixels, outcomes, width } = this;
    for (let line = 0, start = 0; line < ends.length; start = ends[line++]) {
      const end = ends[line];
      let x0 = xScale * coordinates[start] + xShift;
      let y0 = yScale * coordinates[start + 1] + yShift;
      let wasInside = x0 > 1 && x0 < right && y0 > 1 && y0 < bottom;
      let hasMoved = false;
      for (let at = start + 2; at < end; at += 2) {
        const x1 = xScale * coordinates[at] + xShift;
        const y1 = yScale * coordinates[at + 1] + yShift;
        const dx = Math.abs(x1 - x0);
        const dy = Math.abs(y1 - y0);
        if (dx < 1 && dy < 1 && !(hasMoved && at === end - 2)) continue;
        const isInside = x1 > 1 && x1 < right && y1 > 1 && y1 < bottom;
        if (isThin && wasInside && isInside) {
          // Written out, since a call would box its four numbers.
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
            pixels[near] = outcomes[((HAIRLINE_SHADES - further) << 8) | pixels[near]];
            pixels[far] = outcomes[(further << 8) | pixels[far]];
            across = (across + step) | 0;
            row = (row + alongStride) | 0;
          }
        } else this.segment(x0, y0, x1, y1, widthPx);
        x0 = x1;
        y0 = y1;
        wasInside = isInside;
        hasMoved = true;
      }
      if (!hasMoved) this.disc(x0, y0, Math.max(1.1, widthPx / 2));
    }
  }

  private cover(at: number, share: number): void {
    const shade = Math.max(0, Math.min(SHADES, (share * SHADES_PER_COVER + 0.5) | 0));
    this.pixels[at] = this.outcomes[(shade << 8) | this.pixels[at]];
  }

  private segment(x0: number, y0: number, x1: number, y1: number, widthPx: number): void {
    const { width, height } = this;
    const isFlat = Math.abs(x1 - x0) >= Math.abs(y1 - y0);
    const along0 = isFlat ? x0 : y0;
    const along1 = isFlat ? x1 : y1;
    const first = Math.max(0, Math.ceil(Math.min(along0, along1) - 0.5));
    const end = Math.min(isFlat ? width : height, Math.floor(Math.max(along0, along1) + 0.5));
    if (!(first < end)) return;
    const slope = along1 === along0 ? 0 : (isFlat ? y1 - y0 : x1 - x0) / (along1 - along0);
    const thickness = widthPx * (1 + 0.41 * slope * slope);
    const highest = isFlat ? height : width;
    const alongStride = isFlat ? 1 : width;
    const acrossStride = isFlat ? width : 1;
    let edge = (isFlat ? y0 : x0) + slope * (first + 0.5 - along0) - thickness / 2;
    for (let along = first | 0; along < end; along++, edge += slope) {
      const from = Math.max(edge, 0);
      const to = Math.min(edge + thickness, highest);
      if (!(from < to)) continue;
      for (let across = from | 0; across < to; across++) {
        const share = (across + 1 < to ? across + 1 : to) - (across > from ? across : from);
        this.cover(along * alongStride + across * acrossStride, share);
      }
    }
  }

  private disc(x: number, y: number, radiusPx: number): void {
    const left = Math.max(0, Math.floor(x - radiusPx));
    const right = Math.min(this.width, x + radiusPx);
    const bottom = Math.min(this.height, y + radiusPx);
    for (let row = Math.max(0, Math.floor(y - radiusPx)); row < bottom; row++) {
      for (let column = left; column < right; column++) {
        const dx = column + 0.5 - x;
        const dy = row + 0.5 - y;
        this.cover(row * this.width + column, radiusPx + 0.5 - Math.sqrt(dx * dx + dy * dy));
      }
    }
  }
}
