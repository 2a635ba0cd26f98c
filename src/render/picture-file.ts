import { byExtension } from "../base/files.js";
import { canvasBackEnd } from "./canvas.js";
import { asPage, type Picture } from "./figure.js";
import { FONT_FAMILY } from "./font.js";
import { POINTS_PER_INCH, type PageSetup } from "./page-setup.js";
import { paint } from "./paint/paint.js";
import { MissingGlyph } from "./pdf/embedded-font.js";
import { PdfPen } from "./pdf/pdf-pen.js";
import { CanvasPen } from "./pens/canvas-pen.js";
import type { Pen } from "./pens/pen.js";
import { SvgPen } from "./pens/svg-pen.js";
import { truecolourPng } from "./png.js";
import { convertedPng, type SharpFormat } from "./sharp.js";

export interface PictureFile {
  readonly content: Buffer | string;
  readonly omittedLabels: number;
  /** No font has them, so they are drawn as boxes. */
  readonly missingCharacters: readonly string[];
}

/** Paints the page with this index, from 0. */
type PaintPage = (pen: Pen, index: number) => void;

export interface PictureFormat {
  readonly holdsPages?: boolean;
  readonly isVector?: boolean;
  encode(setup: PageSetup, paintPage: PaintPage, pageCount: number): Buffer | string;
}

function raster(format?: SharpFormat): PictureFormat {
  return {
    encode(setup, paintPage) {
      const { width, height, dpi, font } = setup;
      if (font) canvasBackEnd().useFont(font);
      const context = canvasBackEnd().raster(setup);
      paintPage(new CanvasPen(context, setup, font?.family), 0);
      const png = truecolourPng(context.getImageData(0, 0, width, height), dpi);
      return format ? convertedPng(png, format, dpi) : png;
    },
  };
}

const SVG: PictureFormat = {
  isVector: true,
  encode(setup, paintPage) {
    const pen = new SvgPen(setup);
    paintPage(pen, 0);
    return pen.finish();
  },
};

function pdfInBundledFont(setup: PageSetup, paintPage: PaintPage, pageCount: number): Buffer {
  const pen = new PdfPen(setup);
  for (let index = 0; index < pageCount; index++) pen.page(() => paintPage(pen, index));
  return pen.finish();
}

function pdfInAnyFont(setup: PageSetup, paintPage: PaintPage, pageCount: number): Buffer {
  const { width, height, dpi = POINTS_PER_INCH, font } = setup;
  const scale = POINTS_PER_INCH / dpi;
  canvasBackEnd().useFont(font);
  const document = canvasBackEnd().pdf({ width: width * scale, height: height * scale });
  for (let index = 0; index < pageCount; index++) {
    const context = document.newPage();
    context.setTransform(scale, 0, 0, scale, 0, 0);
    paintPage(new CanvasPen(context, setup, font?.family ?? FONT_FAMILY), index);
  }
  return document.finish();
}

const PDF: PictureFormat = {
  holdsPages: true,
  isVector: true,
  encode(setup, paintPage, pageCount) {
    try {
      if (!setup.font) return pdfInBundledFont(setup, paintPage, pageCount);
    } catch (error) {
      if (!(error instanceof MissingGlyph)) throw error;
    }
    return pdfInAnyFont(setup, paintPage, pageCount);
  },
};

const FORMATS = new Map([
  [".png", raster()],
  [".svg", SVG],
  [".pdf", PDF],
  [".tif", raster("tiff")],
  [".tiff", raster("tiff")],
  [".jpg", raster("jpeg")],
  [".jpeg", raster("jpeg")],
  [".webp", raster("webp")],
]);

export function pictureFormatFor(path: string): PictureFormat {
  return byExtension(path, FORMATS);
}

/** `pageAt` counts from 0, and may be asked for a page twice. */
export function encodePictures(
  format: PictureFormat,
  pageCount: number,
  pageAt: (index: number) => Picture,
  setup: PageSetup,
): PictureFile {
  const omitted: number[] = [];
  const missing = new Set<string>();
  const paintPage: PaintPage = (pen, index) => {
    omitted[index] = paint(pen, asPage(pageAt(index)), setup).omittedLabels;
    for (const character of pen.missingCharacters ?? []) missing.add(character);
  };
  const content = format.encode(setup, paintPage, pageCount);
  return {
    content,
    omittedLabels: omitted.reduce((sum, count) => sum + count, 0),
    missingCharacters: [...missing],
  };
}
