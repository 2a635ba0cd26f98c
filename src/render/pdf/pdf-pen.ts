import { textWidthPx } from "../font.js";
import { POINTS_PER_INCH, type PageSetup } from "../page-setup.js";
import { channelsOf } from "../palette.js";
import {
  ALIGNMENT_SHARES,
  dashesPx,
  HALO_EM,
  VERTICES_PER_STROKE,
  type Cells,
  type Pen,
  type StrokeStyle,
  type TextStyle,
} from "../pens/pen.js";
import { forEachLine, type Polylines } from "../polylines.js";
import type { Rectangle } from "../project.js";
import { EmbeddedFont } from "./embedded-font.js";
import { PdfObjects } from "./objects.js";
import { PageContent, UNITS_PER_PX } from "./page-content.js";

const units = (...lengthsPx: number[]): string =>
  lengthsPx.map((length) => Math.round(length * UNITS_PER_PX)).join(" ");
const decimal = (value: number): number => Number(value.toFixed(6));

/**
 * Writes PDF directly, in the bundled font: a canvas takes several times as long over a
 * document of many pages. Throws `MissingGlyph` for a character that the font lacks.
 */
export class PdfPen implements Pen {
  private readonly objects = new PdfObjects();
  private readonly font = new EmbeddedFont();
  private readonly content = new PageContent();
  private readonly tree = this.objects.reserve();
  private readonly fontReference = this.objects.reserve();
  private readonly pages: string[] = [];
  private readonly colours = new Map<string, string>();
  private images: string[] = [];
  private readonly pointsPerPx: number;

  constructor(private readonly setup: PageSetup) {
    this.pointsPerPx = POINTS_PER_INCH / (setup.dpi ?? POINTS_PER_INCH);
  }

  /** Draws a page. Inside it, y runs downwards from the top. */
  page(draw: () => void): void {
    const { objects, content, pointsPerPx, setup } = this;
    const [width, height] = [setup.width, setup.height].map((side) => decimal(side * pointsPerPx));
    const scale = (pointsPerPx / UNITS_PER_PX).toFixed(10);
    content.write(`${scale} 0 0 -${scale} 0 ${height} cm 1 J 1 j`);
    this.images = [];
    draw();
    const images = this.images.map((image, at) => `/I${at} ${image}`).join("");
    this.pages.push(
      objects.addDictionary(
        `/Type/Page/Parent ${this.tree}/MediaBox[0 0 ${width} ${height}]` +
          `/Resources<</Font<</F ${this.fontReference}>>/XObject<<${images}>>>>` +
          `/Contents ${objects.addStream(content.take())}`,
      ),
    );
  }

  finish(): Buffer {
    const { objects, pages, tree } = this;
    this.font.addTo(objects, this.fontReference);
    objects.addDictionary(`/Type/Pages/Count ${pages.length}/Kids[${pages.join(" ")}]`, tree);
    return objects.finish(
      objects.addDictionary(`/Type/Catalog/Pages ${tree}`),
      objects.addDictionary("/Creator(nmrsh)"),
    );
  }

  fillBackground(colour: string): void {
    const { width, height } = this.setup;
    this.content.write(`${this.rgb(colour)} rg 0 0 ${units(width, height)} re f`);
  }

  stroke(lines: Polylines, colour: string, widthPx: number, style: StrokeStyle = {}): void {
    if (lines.ends.length === 0) return;
    const { content } = this;
    const dashes = units(...dashesPx(style, widthPx));
    content.write(`${this.rgb(colour)} RG ${units(widthPx)} w [${dashes}] 0 d`);
    if (style.fill) content.write(`${this.rgb(style.fill)} rg`);
    let strokedUpTo = 0;
    forEachLine(lines, (start, end) => {
      content.writePath(lines.coordinates, start, end);
      if (
        !style.fill &&
        end < lines.coordinates.length &&
        end - strokedUpTo < 2 * VERTICES_PER_STROKE
      )
        return;
      content.write(style.fill ? "B" : "S");
      strokedUpTo = end;
    });
  }

  image({ width, height, cells, colours }: Cells, area: Rectangle): void {
    const palette = ["000000", ...colours.map((colour) => colour.slice(1))].join("");
    const entries =
      `/Subtype/Image/Width ${width}/Height ${height}/BitsPerComponent 8/Mask[0 0]` +
      `/ColorSpace[/Indexed/DeviceRGB ${colours.length}<${palette}>]`;
    const place = units(area.width, 0, 0, -area.height, area.left, area.top + area.height);
    this.content.write(`q ${place} cm /I${this.images.length} Do Q`);
    this.images.push(this.objects.addStream(cells, entries));
  }

  within({ left, top, width, height }: Rectangle, draw: () => void): void {
    this.content.write(`q ${units(left, top, width, height)} re W n`);
    draw();
    this.content.write("Q");
  }

  text(text: string, x: number, y: number, style: TextStyle): void {
    if (text === "") return;
    const { sizePx, colour, align, upright, halo } = style;
    const back = ALIGNMENT_SHARES[align] * textWidthPx(text, sizePx);
    const place = upright ? `0 -1 -1 0 ${units(x, y + back)}` : `1 0 0 -1 ${units(x - back, y)}`;
    const shown = `/F ${units(sizePx)} Tf ${place} Tm ${this.font.encode(text)} Tj`;
    // The halo is the same letters, stroked. It is marked as no text, or a search would find each label twice.
    if (halo)
      this.content.write(
        `q ${this.rgb(halo)} RG ${units(2 * HALO_EM * sizePx)} w [] 0 d ` +
          `/Span<</ActualText()>>BDC BT 1 Tr ${shown} ET EMC Q`,
      );
    this.content.write(`${this.rgb(colour)} rg BT ${shown} ET`);
  }

  private rgb(colour: string): string {
    let operands = this.colours.get(colour);
    if (operands === undefined) {
      operands = channelsOf(colour)
        .map((channel) => (channel / 255).toFixed(4))
        .join(" ");
      this.colours.set(colour, operands);
    }
    return operands;
  }
}
