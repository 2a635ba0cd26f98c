import { canvasBackEnd } from "./canvas.js";
import { CanvasPen } from "./canvas-pen.js";
import { textWidthPx } from "./font.js";
import { FramePalette, type Frame } from "./frame.js";
import {
  ALIGNMENT_SHARES,
  dashesPx,
  type Cells,
  type Mapping,
  type Pen,
  type StrokeStyle,
  type TextStyle,
} from "./pen.js";
import { forEachLine, type Polylines } from "./polylines.js";
import type { Rectangle } from "./project.js";
import { Raster } from "./raster.js";
import type { Size } from "./scene.js";

const UNCHANGED: Mapping = { xScale: 1, xShift: 0, yScale: 1, yShift: 0 };
const MAX_KEPT_TEXTS = 4000;
const LETTERING_MARGIN_PX = 2;

/** How much of each pixel a text covers, from 0 to 255. */
interface Lettering extends Size {
  readonly cover: Uint8Array;
  readonly baseline: number;
}

const letterings = new Map<string, Lettering>();

function letteringOf(text: string, sizePx: number): Lettering {
  const key = `${sizePx} ${text}`;
  let lettering = letterings.get(key);
  if (lettering) return lettering;
  const size = {
    width: Math.ceil(textWidthPx(text, sizePx)) + 2 * LETTERING_MARGIN_PX,
    height: Math.ceil(1.4 * sizePx),
  };
  const { context } = canvasBackEnd().raster(size);
  const baseline = Math.ceil(1.05 * sizePx);
  new CanvasPen(context, size).text(text, LETTERING_MARGIN_PX, baseline, {
    sizePx,
    colour: "#000000",
    align: "left",
  });
  const rgba = context.getImageData(0, 0, size.width, size.height).data;
  lettering = {
    ...size,
    baseline,
    cover: new Uint8Array(rgba.length / 4).map((_, at) => rgba[4 * at + 3]),
  };
  if (letterings.size >= MAX_KEPT_TEXTS) letterings.clear();
  letterings.set(key, lettering);
  return lettering;
}

/**
 * Paints for a screen. The canvas does the lettering only: it strokes contours ten times slower,
 * and its true colours make images several times larger.
 */
export class FramePen implements Pen {
  private readonly raster: Raster;
  private palette = new FramePalette("#000000");

  constructor(private readonly size: Size) {
    this.raster = new Raster(size);
  }

  get frame(): Frame {
    const { width, height } = this.size;
    return {
      width,
      height,
      pixels: this.raster.pixels,
      colours: this.palette.colours,
      inks: this.palette.inks,
    };
  }

  fillBackground(colour: string): void {
    this.palette = new FramePalette(colour);
  }

  strokeMapped(lines: Polylines, mapping: Mapping, colour: string, widthPx: number): void {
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

  image({ width, height, cells, colours }: Cells, area: Rectangle): void {
    const places = new Int16Array(colours.length + 1).fill(-1);
    const [left, top] = [Math.round(area.left), Math.round(area.top)];
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        const cell = cells[y * width + x];
        if (cell === 0 || !this.raster.contains(left + x, top + y)) continue;
        if (places[cell] < 0) places[cell] = this.palette.fillOf(colours[cell - 1]);
        this.raster.pixels[(top + y) * this.size.width + left + x] = places[cell];
      }
    }
  }

  within(area: Rectangle, draw: () => void): void {
    this.raster.within(area, draw);
  }

  text(text: string, x: number, y: number, { sizePx, colour, align, upright }: TextStyle): void {
    if (text === "") return;
    const { width, height, cover, baseline } = letteringOf(text, sizePx);
    const ink = this.palette.inkOf(colour);
    const back =
      LETTERING_MARGIN_PX + Math.round(ALIGNMENT_SHARES[align] * textWidthPx(text, sizePx));
    const [anchorX, anchorY] = [Math.round(x), Math.round(y)];
    for (let row = 0; row < height; row++) {
      for (let column = 0; column < width; column++) {
        const share = cover[row * width + column] / 255;
        if (share === 0) continue;
        const across = anchorX + (upright ? row - baseline : column - back);
        const down = anchorY + (upright ? back - column - 1 : row - baseline);
        if (this.raster.contains(across, down))
          this.raster.cover(down * this.size.width + across, ink, share);
      }
    }
  }

  private dash(
    points: Float64Array,
    ink: number,
    widthPx: number,
    [dashPx, gapPx]: readonly number[],
  ): void {
    const [onPx, periodPx] = [dashPx + widthPx, dashPx + gapPx];
    for (let at = 2, travelled = 0; at < points.length; at += 2) {
      const [x, y, dx, dy] = [
        points[at - 2],
        points[at - 1],
        points[at] - points[at - 2],
        points[at + 1] - points[at - 1],
      ];
      const length = Math.hypot(dx, dy);
      for (let start = -(travelled % periodPx); start < length; start += periodPx) {
        const [from, to] = [Math.max(0, start) / length, Math.min(length, start + onPx) / length];
        if (to > from)
          this.raster.segment(x + from * dx, y + from * dy, x + to * dx, y + to * dy, ink, widthPx);
      }
      travelled += length;
    }
  }
}
