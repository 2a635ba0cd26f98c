import { forEachLine, type Polylines } from "../polylines.js";
import type { Size } from "../scene.js";
import { FramePalette, type ScreenFrame } from "../screen-frame.js";
import type { Rectangle } from "../to-pixels.js";
import {
  ALIGNMENT_SHARES,
  dashesPx,
  type IndexedImage,
  type Pen,
  type PixelMapping,
  type StrokeStyle,
  type TextStyle,
} from "./pen.js";
import { Raster } from "./raster.js";
import { haloOf, textMaskOf } from "./text-mask.js";

const UNCHANGED: PixelMapping = { xScale: 1, xShift: 0, yScale: 1, yShift: 0 };

/**
 * Draws an indexed-colour frame for the terminal or the window. The canvas does the text only: it strokes contours ten times slower,
 * and its true colours make images several times larger.
 */
export class FramePen implements Pen {
  private readonly raster: Raster;
  private palette = new FramePalette("#000000");

  constructor(private readonly size: Size) {
    this.raster = new Raster(size);
  }

  get frame(): ScreenFrame {
    const { width, height } = this.size;
    return {
      width,
      height,
      pixels: this.raster.pixels(),
      colours: this.palette.colours,
      inks: this.palette.inks,
    };
  }

  fillBackground(colour: string): void {
    this.palette = new FramePalette(colour);
  }

  strokeMapped(lines: Polylines, mapping: PixelMapping, colour: string, widthPx: number): void {
    if (lines.ends.length > 0)
      this.raster.lines(lines, mapping, this.palette.inkOf(colour), Math.max(0.7, widthPx));
  }

  stroke(lines: Polylines, colour: string, widthPx: number, style: StrokeStyle = {}): void {
    const { fill, dashed } = style;
    if (!fill && !dashed) return this.strokeMapped(lines, UNCHANGED, colour, widthPx);
    forEachLine(lines, (start, end) => {
      const coordinates = lines.coordinates.subarray(start, end);
      if (fill) this.raster.fill(coordinates, this.palette.fillOf(fill));
      if (dashed)
        this.dash(coordinates, this.palette.inkOf(colour), widthPx, dashesPx(style, widthPx));
      else this.strokeMapped({ coordinates, ends: [end - start] }, UNCHANGED, colour, widthPx);
    });
  }

  image(cells: IndexedImage, area: Rectangle): void {
    const places: number[] = [];
    this.raster.cells(
      cells,
      Math.round(area.left),
      Math.round(area.top),
      (cell) => (places[cell] ??= this.palette.fillOf(cells.colours[cell - 1])),
    );
  }

  within(area: Rectangle, draw: () => void): void {
    this.raster.within(area, draw);
  }

  text(text: string, x: number, y: number, style: TextStyle): void {
    if (text === "") return;
    const { sizePx, colour, align, upright = false, halo } = style;
    const mask = textMaskOf(text, sizePx);
    const back = mask.left + Math.round(ALIGNMENT_SHARES[align] * mask.textWidthPx);
    const [across, down] = upright
      ? [Math.round(x) - mask.baseline, Math.round(y) + back - 1]
      : [Math.round(x) - back, Math.round(y) - mask.baseline];
    if (halo) this.raster.stamp(haloOf(mask, sizePx), across, down, upright);
    this.raster.stamp(mask, across, down, upright, this.palette.inkOf(colour));
  }

  private dash(
    points: Float64Array,
    ink: number,
    widthPx: number,
    patternPx: readonly number[],
  ): void {
    const periodPx = patternPx.reduce((sum, length) => sum + length);
    for (let at = 2, travelled = 0; at < points.length; at += 2) {
      const [x, y, dx, dy] = [
        points[at - 2],
        points[at - 1],
        points[at] - points[at - 2],
        points[at + 1] - points[at - 1],
      ];
      const length = Math.hypot(dx, dy);
      for (
        let start = -(travelled % periodPx), dash = 0;
        start < length;
        dash = (dash + 2) % patternPx.length
      ) {
        const onPx = patternPx[dash] + widthPx;
        const [from, to] = [Math.max(0, start) / length, Math.min(length, start + onPx) / length];
        if (to > from)
          this.raster.segment(x + from * dx, y + from * dy, x + to * dx, y + to * dy, ink, widthPx);
        start += patternPx[dash] + patternPx[dash + 1];
      }
      travelled += length;
    }
  }
}
