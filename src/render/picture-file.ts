import { byExtension } from "../base/files.js";
import { canvasBackEnd } from "./canvas.js";
import { CanvasPen } from "./canvas-pen.js";
import { asPage, type Picture } from "./figure.js";
import { figureStyle, paint } from "./paint.js";
import type { Pen } from "./pen.js";
import type { Size } from "./scene.js";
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
  readonly holdsPages: boolean;
  /** The smallest distance that is drawn. A vector picture gets zoomed into, so it keeps more. */
  readonly detailPx: number;
  start(size: Size): Sheets;
}

const VECTOR_DETAIL_PX = 1 / 3;

const PNG: PictureFormat = {
  holdsPages: false,
  detailPx: 1,
  start(size) {
    const surface = canvasBackEnd().raster(size);
    return { nextPen: () => new CanvasPen(surface.context, size), finish: () => surface.encode() };
  },
};

const SVG: PictureFormat = {
  holdsPages: false,
  detailPx: VECTOR_DETAIL_PX,
  start(size) {
    const pen = new SvgPen(size);
    return { nextPen: () => pen, finish: () => pen.finish() };
  },
};

const PDF: PictureFormat = {
  holdsPages: true,
  detailPx: VECTOR_DETAIL_PX,
  start(size) {
    const document = canvasBackEnd().pdf(size);
    return {
      nextPen: () => new CanvasPen(document.newPage(), size, "text"),
      finish: () => document.finish(),
    };
  },
};

const FORMATS = new Map([
  [".png", PNG],
  [".svg", SVG],
  [".pdf", PDF],
]);

export function pictureFormatFor(path: string): PictureFormat {
  return byExtension(path, FORMATS);
}

export function encodePictures(
  format: PictureFormat,
  pages: Iterable<Picture>,
  size: Size,
): PictureFile {
  const sheets = format.start(size);
  let omittedLabels = 0;
  for (const page of pages)
    omittedLabels += paint(
      sheets.nextPen(),
      asPage(page),
      figureStyle(size, format.detailPx),
    ).omittedLabels;
  return { content: sheets.finish(), omittedLabels };
}
