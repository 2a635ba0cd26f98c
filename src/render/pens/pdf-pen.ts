import type { PdfPage } from "../canvas.js";
import { FONT_FAMILY } from "../font.js";
import type { PageSetup } from "../page-setup.js";
import { forEachLine, type Polylines } from "../polylines.js";
import { CanvasPen, cssFont } from "./canvas-pen.js";
import { cutIntoDashes } from "./dashes.js";
import { dashesPx, HALO_EM, VERTICES_PER_STROKE, type StrokeStyle, type TextStyle } from "./pen.js";

/** Vertices are rounded to whole numbers of this fraction of a pixel, which take half the digits in the file. */
const UNITS_PER_PX = 20;
/** All text is set at this size, the bundled font's units per em, and scaled: no hinting then rounds its spacing. */
const FONT_UNITS = 2048;

/** Draws one page of a canvas's PDF, with text that can be searched and paths that keep the file small. */
export class PdfPen extends CanvasPen {
  constructor(
    private readonly page: PdfPage,
    setup: PageSetup,
  ) {
    super(page.context, setup);
    this.context.font = cssFont(FONT_UNITS, setup.font?.family ?? FONT_FAMILY);
    // No kerning or ligatures, as in `textWidthPx`, by which labels are placed.
    if (!setup.font)
      Object.assign(this.context, { fontKerning: "none", textRendering: "optimizeSpeed" });
  }

  override stroke(
    lines: Polylines,
    colour: string,
    widthPx: number,
    style: StrokeStyle = {},
  ): void {
    const { context, strokeSvgPath } = this.page;
    if (lines.ends.length === 0) return;
    if (!strokeSvgPath || style.fill) return super.stroke(lines, colour, widthPx, style);
    // Skia would write the outline of every dash as curves, in a file five times the size.
    const solid = style.dashed ? cutIntoDashes(lines, dashesPx(style, widthPx)) : lines;
    const { coordinates } = solid;
    context.save();
    context.scale(1 / UNITS_PER_PX, 1 / UNITS_PER_PX);
    this.setStroke(colour, UNITS_PER_PX * widthPx);
    const words: (string | number)[] = [];
    forEachLine(solid, (start, end) => {
      words.push("M");
      for (let at = start; at < end; at++)
        words.push(Math.round(UNITS_PER_PX * coordinates[at]) | 0);
      if (words.length >= 2 * VERTICES_PER_STROKE || end === coordinates.length)
        strokeSvgPath(words.splice(0).join(" "));
    });
    context.restore();
  }

  override text(text: string, x: number, y: number, style: TextStyle): void {
    if (text === "") return;
    const { context } = this;
    const { sizePx, colour, align, upright, halo } = style;
    const scale = sizePx / FONT_UNITS;
    this.findMissingCharacters(text);
    context.save();
    if (upright) context.transform(0, -scale, scale, 0, x, y);
    else context.transform(scale, 0, 0, scale, x, y);
    context.textAlign = align;
    if (halo) this.fillBehind(text, halo);
    context.fillStyle = colour;
    context.fillText(text, 0, 0);
    context.restore();
  }

  /** The halo is a box round the text. Stroked letters would be text too, and a search would find each label twice. */
  private fillBehind(text: string, colour: string): void {
    const { context } = this;
    const ink = context.measureText(text);
    const margin = HALO_EM * FONT_UNITS;
    const [left, above] = [
      ink.actualBoundingBoxLeft + margin,
      ink.actualBoundingBoxAscent + margin,
    ];
    const [right, below] = [
      ink.actualBoundingBoxRight + margin,
      ink.actualBoundingBoxDescent + margin,
    ];
    context.fillStyle = colour;
    context.fillRect(-left, -above, left + right, above + below);
  }
}
