import type { Context } from "./canvas.js";
import { FONT_FAMILY, type Pen, type TextStyle } from "./pen.js";
import { forEachLine, type Polylines } from "./polylines.js";
import type { Size } from "./scene.js";

/** Rasterising one path costs more than linear time in its length, so paths are kept short. */
const VERTICES_PER_STROKE = 1000;

export class CanvasPen implements Pen {
  constructor(
    private readonly context: Context,
    private readonly size: Size,
  ) {}

  fillBackground(colour: string): void {
    this.context.fillStyle = colour;
    this.context.fillRect(0, 0, this.size.width, this.size.height);
  }

  stroke(lines: Polylines, colour: string, widthPx: number): void {
    const { context } = this;
    const { coordinates } = lines;
    Object.assign(context, {
      strokeStyle: colour,
      lineWidth: widthPx,
      lineJoin: "round",
      lineCap: "round",
    });
    let pendingVertices = 0;
    context.beginPath();
    forEachLine(lines, (start, end) => {
      context.moveTo(coordinates[start], coordinates[start + 1]);
      for (let at = start + 2; at < end; at += 2)
        context.lineTo(coordinates[at], coordinates[at + 1]);
      pendingVertices += (end - start) / 2;
      if (pendingVertices < VERTICES_PER_STROKE) return;
      context.stroke();
      context.beginPath();
      pendingVertices = 0;
    });
    context.stroke();
  }

  text(text: string, x: number, y: number, { sizePx, colour, align, upright }: TextStyle): void {
    const { context } = this;
    context.save();
    Object.assign(context, {
      font: `${sizePx.toFixed(1)}px "${FONT_FAMILY}"`,
      fillStyle: colour,
      textAlign: align,
    });
    context.translate(x, y);
    if (upright) context.rotate(-Math.PI / 2);
    context.fillText(text, 0, 0);
    context.restore();
  }
}
