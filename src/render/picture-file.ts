// Figures as files: PNG, SVG, PDF, TIFF, JPEG and WebP.
import { byExtension } from "../base/files.js";
import { canvasBackEnd } from "./canvas.js";
import { asPage, type Picture } from "./figure.js";
import { withMediaBox } from "./media-box.js";
import { POINTS_PER_INCH, type PageSetup } from "./page-setup.js";
import { paint } from "./paint/paint.js";
import { CanvasPen } from "./pens/canvas-pen.js";
import { PdfPen } from "./pens/pdf-pen.js";
import type { Pen } from "./pens/pen.js";
import { SvgPen } from "./pens/svg-pen.js";
import { convertedPng, type SharpFormat } from "./sharp.js";

export interface PictureFile {
  readonly content: Buffer | string;
  readonly omittedLabels: number;
  /** Characters that no font has, which are drawn as boxes. */
  readonly missingCharacters: readonly string[];
}

/** Paints the page with this index, from 0. */
type PaintPage = (pen: Pen, index: number) => void;

export interface PictureFormat {
  readonly holdsPages?: boolean;
  readonly isVector?: boolean;
  encode(setup: PageSetup, paintPage: PaintPage, pageCount: number): Buffer | string;
}

/** Filter 8 is libpng's "none". Its other row filters take five times as long, and gain nothing on a plot. */
const PNG_SETTINGS = { compressionLevel: 3, filters: 8 } as const;

/** A PNG from the canvas, which sharp converts if `format` is given. */
function raster(format?: SharpFormat): PictureFormat {
  return {
    encode(setup, paintPage) {
      const { dpi, font } = setup;
      if (font) canvasBackEnd().useFont(font);
      const context = canvasBackEnd().raster(setup);
      paintPage(new CanvasPen(context, setup, font?.family), 0);
      const png = context.canvas.toBuffer("image/png", {
        ...PNG_SETTINGS,
        resolution: dpi && Math.round(dpi),
      });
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

/** Rounds up, but not for a rounding error such as 288.00000000000006. */
const wholePoints = (points: number): number => Math.ceil(points - 1e-6);

const PDF: PictureFormat = {
  holdsPages: true,
  isVector: true,
  encode(setup, paintPage, pageCount) {
    const { width, height, dpi = POINTS_PER_INCH, font } = setup;
    const scale = POINTS_PER_INCH / dpi;
    const exact = { width: width * scale, height: height * scale };
    const whole = { width: wholePoints(exact.width), height: wholePoints(exact.height) };
    canvasBackEnd().useFont(font);
    const document = canvasBackEnd().pdf(whole);
    for (let index = 0; index < pageCount; index++) {
      const page = document.newPage();
      page.context.setTransform(scale, 0, 0, scale, 0, whole.height - exact.height);
      paintPage(new PdfPen(page, setup), index);
    }
    const isExact = whole.width === exact.width && whole.height === exact.height;
    return isExact ? document.finish() : withMediaBox(document.finish(), exact);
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

/** The content of a figure's file. `pageAt` counts from 0. */
export function encodePictures(
  format: PictureFormat,
  pageCount: number,
  pageAt: (index: number) => Picture,
  setup: PageSetup,
): PictureFile {
  let omittedLabels = 0;
  const missing = new Set<string>();
  const paintPage: PaintPage = (pen, index) => {
    omittedLabels += paint(pen, asPage(pageAt(index)), setup).omittedLabels;
    for (const character of pen.missingCharacters ?? []) missing.add(character);
  };
  const content = format.encode(setup, paintPage, pageCount);
  return {
    content,
    omittedLabels,
    missingCharacters: [...missing],
  };
}
