import { FONT_FAMILY } from "./font.js";
import type { Pen, TextStyle } from "./pen.js";
import { forEachLine, type Polylines } from "./polylines.js";
import type { Size } from "./scene.js";

const ANCHORS = { left: "start", center: "middle", right: "end" } as const;
/** XML parsers refuse attributes of many megabytes, so long drawings are split into several paths. */
const LINES_PER_PATH = 500;

const round = (value: number): number => Math.round(value * 100) / 100;

function escapeXml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Writes SVG directly: a canvas would turn lettering into outlines that cannot be edited. */
export class SvgPen implements Pen {
  private readonly elements: string[] = [];

  constructor(private readonly size: Size) {}

  fillBackground(colour: string): void {
    this.elements.push(
      `<rect width="${this.size.width}" height="${this.size.height}" fill="${colour}"/>`,
    );
  }

  stroke(lines: Polylines, colour: string, widthPx: number): void {
    const drawn: string[] = [];
    forEachLine(lines, (start, end) =>
      drawn.push(`M${lines.coordinates.slice(start, end).map(round).join(" ")}`),
    );
    const style = `fill="none" stroke="${colour}" stroke-width="${round(widthPx)}" stroke-linejoin="round" stroke-linecap="round"`;
    for (let first = 0; first < drawn.length; first += LINES_PER_PATH) {
      this.elements.push(
        `<path ${style} d="${drawn.slice(first, first + LINES_PER_PATH).join("")}"/>`,
      );
    }
  }

  text(text: string, x: number, y: number, { sizePx, colour, align, upright }: TextStyle): void {
    if (text === "") return;
    const turn = upright ? ` transform="rotate(-90 ${round(x)} ${round(y)})"` : "";
    const style = `font-size="${round(sizePx)}" fill="${colour}" text-anchor="${ANCHORS[align]}"${turn}`;
    this.elements.push(`<text x="${round(x)}" y="${round(y)}" ${style}>${escapeXml(text)}</text>`);
  }

  finish(): string {
    const { width, height } = this.size;
    const page = `width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"`;
    return [
      '<?xml version="1.0" encoding="UTF-8"?>',
      `<svg xmlns="http://www.w3.org/2000/svg" ${page} font-family="${FONT_FAMILY}, Arial, sans-serif">`,
      ...this.elements,
      "</svg>\n",
    ].join("\n");
  }
}
