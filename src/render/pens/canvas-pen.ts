import { canvasBackEnd, type Context } from "../canvas.js";
import { FONT_FAMILY, glyphOf, textWidthPx, type Glyph, type OutlinePoint } from "../font.js";
import { channelsOf } from "../palette.js";
import { forEachLine, type Polylines } from "../polylines.js";
import type { Size } from "../scene.js";
import type { Rectangle } from "../to-pixels.js";
import {
  ALIGNMENT_SHARES,
  dashesPx,
  HALO_EM,
  VERTICES_PER_STROKE,
  type IndexedImage,
  type Pen,
  type StrokeStyle,
  type TextStyle,
} from "./pen.js";

function canvasOf({ width, height, cells, colours }: IndexedImage): Context["canvas"] {
  const channels = colours.flatMap((colour) => [...channelsOf(colour), 255]);
  const words = new Uint32Array(Uint8Array.from([0, 0, 0, 0, ...channels]).buffer);
  const pixels = new Uint32Array(cells.length);
  for (let at = 0; at < cells.length; at++) pixels[at] = words[cells[at]];
  const context = canvasBackEnd().raster({ width, height });
  const image = context.createImageData(width, height);
  image.data.set(new Uint8Array(pixels.buffer));
  context.putImageData(image, 0, 0);
  return context.canvas;
}

/** Code points that Unicode leaves unassigned. Cairo's box is wider for one of the higher planes. */
const UNASSIGNED = ["\u0378", "\u{50000}"];

/** Whether the context's font and its fallbacks lack a character: it then measures as the missing-glyph box does. */
function isMissing(context: Context, character: string): boolean {
  const extentOf = (text: string): string => {
    const metrics = context.measureText(text);
    const { width, actualBoundingBoxAscent, actualBoundingBoxDescent } = metrics;
    return [width, actualBoundingBoxAscent, actualBoundingBoxDescent].join();
  };
  return UNASSIGNED.map(extentOf).includes(extentOf(character));
}

/** The bundled font, and then the system's, supply the characters that `family` lacks. */
export function cssFont(sizePx: number, family: string): string {
  return `${sizePx.toFixed(1)}px "${family}", "${FONT_FAMILY}", sans-serif`;
}

/** Draws on a canvas: raster files, and the text of screen frames. */
export class CanvasPen implements Pen {
  readonly missingCharacters = new Set<string>();

  constructor(
    protected readonly context: Context,
    private readonly size: Size,
    /** Without a family, text is drawn from the bundled font's outlines, which is quicker than setting it. */
    private readonly fontFamily?: string,
  ) {}

  fillBackground(colour: string): void {
    this.context.fillStyle = colour;
    this.context.fillRect(0, 0, this.size.width, this.size.height);
  }

  stroke(lines: Polylines, colour: string, widthPx: number, style: StrokeStyle = {}): void {
    const { context } = this;
    const { coordinates } = lines;
    this.setStroke(colour, widthPx, style);
    if (style.fill) context.fillStyle = style.fill;
    let pendingVertices = 0;
    context.beginPath();
    forEachLine(lines, (start, end) => {
      context.moveTo(coordinates[start], coordinates[start + 1]);
      for (let at = start + 2; at < end; at += 2)
        context.lineTo(coordinates[at], coordinates[at + 1]);
      pendingVertices += (end - start) / 2;
      if (style.fill) context.fill();
      else if (pendingVertices < VERTICES_PER_STROKE) return;
      context.stroke();
      context.beginPath();
      pendingVertices = 0;
    });
    context.stroke();
  }

  image(cells: IndexedImage, { left, top, width, height }: Rectangle): void {
    this.context.imageSmoothingEnabled = false;
    this.context.drawImage(canvasOf(cells), left, top, width, height);
  }

  within({ left, top, width, height }: Rectangle, draw: () => void): void {
    const { context } = this;
    context.save();
    context.beginPath();
    context.rect(left, top, width, height);
    context.clip();
    draw();
    context.restore();
  }

  text(text: string, x: number, y: number, style: TextStyle): void {
    const { context } = this;
    const { sizePx, colour, align, upright, halo } = style;
    context.save();
    if (halo) this.setStroke(halo, 2 * HALO_EM * sizePx);
    context.fillStyle = colour;
    context.translate(x, y);
    if (upright) context.rotate(-Math.PI / 2);
    if (this.fontFamily === undefined && [...text].every(glyphOf)) {
      const glyphs = [...text].flatMap((character) => glyphOf(character) ?? []);
      context.translate(-ALIGNMENT_SHARES[align] * textWidthPx(text, sizePx), 0);
      this.traceOutlines(glyphs, sizePx);
      if (halo) context.stroke();
      context.fill();
    } else {
      context.font = cssFont(sizePx, this.fontFamily ?? FONT_FAMILY);
      context.textAlign = align;
      this.findMissingCharacters(text);
      if (halo) context.strokeText(text, 0, 0);
      context.fillText(text, 0, 0);
    }
    context.restore();
  }

  /** Turns to the installed fonts for characters that the bundled one lacks, and records those that none has. */
  protected findMissingCharacters(text: string): void {
    for (const character of text) {
      if (glyphOf(character)) continue;
      canvasBackEnd().useInstalledFonts();
      if (isMissing(this.context, character)) this.missingCharacters.add(character);
    }
  }

  protected setStroke(strokeStyle: string, lineWidth: number, style: StrokeStyle = {}): void {
    Object.assign(this.context, { strokeStyle, lineWidth, lineJoin: "round", lineCap: "round" });
    this.context.setLineDash(dashesPx(style, lineWidth));
  }

  /** Adds glyphs to the path. In TrueType, the curve passes midway between two successive control points. */
  private traceOutlines(glyphs: readonly Glyph[], sizePx: number): void {
    const { context } = this;
    let left = 0;
    context.beginPath();
    for (const { contours, advanceEm } of glyphs) {
      const place = (a: OutlinePoint, b = a): [number, number] => [
        (left + (a.x + b.x) / 2) * sizePx,
        (-(a.y + b.y) / 2) * sizePx,
      ];
      const endOf = (point: OutlinePoint, next: OutlinePoint): [number, number] =>
        point.isOnCurve ? place(point) : next.isOnCurve ? place(next) : place(point, next);
      for (const points of contours) {
        context.moveTo(...endOf(points[points.length - 1], points[0]));
        points.forEach((point, index) => {
          const end = endOf(point, points[(index + 1) % points.length]);
          if (point.isOnCurve) context.lineTo(...end);
          else context.quadraticCurveTo(...place(point), ...end);
        });
      }
      left += advanceEm;
    }
  }
}
