import { FONT_FAMILY } from "../font.js";
import { MM_PER_INCH, type PageSetup } from "../page-setup.js";
import { indexedImagePng } from "../png.js";
import { forEachLine, type Polylines } from "../polylines.js";
import type { Rectangle } from "../to-pixels.js";
import {
  dashesPx,
  HALO_EM,
  type IndexedImage,
  type Pen,
  type StrokeStyle,
  type TextStyle,
} from "./pen.js";

const ANCHORS = { left: "start", center: "middle", right: "end" } as const;
/** XML parsers refuse attributes of many megabytes, so long drawings are split into several paths. */
const LINES_PER_PATH = 500;

const round = (value: number): number => Math.round(value * 100) / 100;

function escapeXml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function placeOf({ left, top, width, height }: Rectangle): string {
  return `x="${round(left)}" y="${round(top)}" width="${round(width)}" height="${round(height)}"`;
}

/** Writes SVG directly: a canvas would turn lettering into outlines that cannot be edited. */
export class SvgPen implements Pen {
  private readonly elements: string[] = [];

  constructor(private readonly size: PageSetup) {}

  fillBackground(colour: string): void {
    this.elements.push(
      `<rect width="${this.size.width}" height="${this.size.height}" fill="${colour}"/>`,
    );
  }

  stroke(
    lines: Polylines,
    colour: string,
    widthPx: number,
    { dashed, fill }: StrokeStyle = {},
  ): void {
    const drawn: string[] = [];
    forEachLine(lines, (start, end) =>
      drawn.push(`M${lines.coordinates.slice(start, end).map(round).join(" ")}`),
    );
    if (drawn.length === 0) return;
    const dashes = dashed
      ? ` stroke-dasharray="${dashesPx({ dashed }, widthPx).map(round).join(" ")}"`
      : "";
    this.elements.push(
      `<g fill="${fill ?? "none"}" stroke="${colour}" stroke-width="${round(widthPx)}" stroke-linejoin="round" stroke-linecap="round"${dashes}>`,
    );
    const linesPerPath = fill ? 1 : LINES_PER_PATH;
    for (let first = 0; first < drawn.length; first += linesPerPath)
      this.elements.push(`<path d="${drawn.slice(first, first + linesPerPath).join("")}"/>`);
    this.elements.push("</g>");
  }

  image(cells: IndexedImage, area: Rectangle): void {
    const data = indexedImagePng(cells).toString("base64");
    this.elements.push(
      `<image ${placeOf(area)} preserveAspectRatio="none" style="image-rendering:pixelated" xlink:href="data:image/png;base64,${data}"/>`,
    );
  }

  within(area: Rectangle, draw: () => void): void {
    const id = `clip${this.elements.length}`;
    this.elements.push(
      `<clipPath id="${id}"><rect ${placeOf(area)}/></clipPath><g clip-path="url(#${id})">`,
    );
    draw();
    this.elements.push("</g>");
  }

  text(text: string, x: number, y: number, style: TextStyle): void {
    if (text === "") return;
    const { sizePx, colour, align, upright, halo } = style;
    const id = `text${this.elements.length}`;
    // A stroked clone, which follows when the text is edited.
    if (halo)
      this.elements.push(
        `<use xlink:href="#${id}" stroke="${halo}" stroke-width="${round(2 * HALO_EM * sizePx)}" stroke-linejoin="round"/>`,
      );
    const turn = upright ? ` transform="rotate(-90 ${round(x)} ${round(y)})"` : "";
    const look = `font-size="${round(sizePx)}" fill="${colour}" text-anchor="${ANCHORS[align]}"${turn}`;
    this.elements.push(
      `<text x="${round(x)}" y="${round(y)}" ${look}${halo ? ` id="${id}"` : ""}>${escapeXml(text)}</text>`,
    );
  }

  finish(): string {
    const { width, height, dpi, font } = this.size;
    const side = (pixels: number): string =>
      dpi ? `${round((pixels * MM_PER_INCH) / dpi)}mm` : String(pixels);
    const page = `width="${side(width)}" height="${side(height)}" viewBox="0 0 ${round(width)} ${round(height)}"`;
    const families = [
      ...(font ? [`'${escapeXml(font.family)}'`] : []),
      FONT_FAMILY,
      "Arial",
      "sans-serif",
    ].join(", ");
    const face =
      font?.file &&
      `@font-face{font-family:'${font.family}';src:url(data:font/ttf;base64,${font.file.bytes.toString("base64")})}`;
    return [
      '<?xml version="1.0" encoding="UTF-8"?>',
      `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" ${page} font-family="${families}">`,
      ...(face ? [`<style>${face}</style>`] : []),
      ...this.elements,
      "</svg>\n",
    ].join("\n");
  }
}
