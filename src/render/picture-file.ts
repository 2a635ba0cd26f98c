import { byExtension } from "../base/files.js";
import { canvasBackEnd } from "./canvas.js";
import { CanvasPen } from "./canvas-pen.js";
import { asPage, type Picture } from "./figure.js";
import { FONT_FAMILY } from "./font.js";
import { POINTS_PER_INCH, type PageSetup } from "./page-setup.js";
import { paint } from "./paint.js";
import type { Pen } from "./pen.js";
import { withResolution } from "./png.js";
import { convertedPng, type SharpFormat } from "./sharp.js";
import { SvgPen } from "./svg-pen.js";

export interface PictureFile {
  readonly content: Buffer | string;
  readonly omittedLabels: number;
}

interface Sheets {
  nextPen(): Pen;
  finish(): Buffer | string;
}

export interface PictureFormat {
  readonly holdsPages?: boolean;
  readonly isVector?: boolean;
  start(setup: PageSetup): Sheets;
}

function raster(format?: SharpFormat): PictureFormat {
  return {
    start(setup) {
      const { dpi, font } = setup;
      if (font) canvasBackEnd().useFont(font);
      const surface = canvasBackEnd().raster(setup);
      return {
        nextPen: () => new CanvasPen(surface.context, setup, font?.family),
        finish: () =>
          format
            ? convertedPng(surface.encode(), format, dpi)
            : dpi
              ? withResolution(surface.encode(), dpi)
              : surface.encode(),
      };
    },
  };
}

const SVG: PictureFormat = {
  isVector: true,
  start(setup) {
    const pen = new SvgPen(setup);
    return { nextPen: () => pen, finish: () => pen.finish() };
  },
};

const PDF: PictureFormat = {
  holdsPages: true,
  isVector: true,
  start(setup) {
    const { dpi = POINTS_PER_INCH, font } = setup;
    const pointsPerPx = POINTS_PER_INCH / dpi;
    canvasBackEnd().useFont(font);
    const document = canvasBackEnd().pdf({
      width: setup.width * pointsPerPx,
      height: setup.height * pointsPerPx,
    });
    return {
      nextPen() {
        const context = document.newPage();
        context.setTransform(pointsPerPx, 0, 0, pointsPerPx, 0, 0);
        return new CanvasPen(context, setup, font?.family ?? FONT_FAMILY);
      },
      finish: () => document.finish(),
    };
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

export function encodePictures(
  format: PictureFormat,
  pages: Iterable<Picture>,
  setup: PageSetup,
): PictureFile {
  const sheets = format.start(setup);
  let omittedLabels = 0;
  for (const page of pages)
    omittedLabels += paint(sheets.nextPen(), asPage(page), setup).omittedLabels;
  return { content: sheets.finish(), omittedLabels };
}
