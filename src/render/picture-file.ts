import { byExtension } from "../base/files.js";
import { canvasBackEnd, type Surface } from "./canvas.js";
import { CanvasPen } from "./canvas-pen.js";
import { figureStyle, paint, type Painted } from "./paint.js";
import type { SceneSource, Size } from "./scene.js";
import { SvgPen } from "./svg-pen.js";

export interface PictureFile extends Painted {
  readonly content: Buffer | string;
}

export type PictureEncoder = (source: SceneSource, size: Size) => PictureFile;

/** A vector picture gets zoomed into, so it keeps this many times the detail of its nominal size. */
const VECTOR_DETAIL = 3;

const inDetail = ({ width, height }: Size): Size => ({
  width: width * VECTOR_DETAIL,
  height: height * VECTOR_DETAIL,
});

function onCanvas(
  surface: Surface,
  source: SceneSource,
  size: Size,
  resolution: Size,
): PictureFile {
  const painted = paint(
    new CanvasPen(surface.context, size),
    source(resolution),
    figureStyle(size),
  );
  return { ...painted, content: surface.encode() };
}

const ENCODERS = new Map<string, PictureEncoder>([
  [".png", (source, size) => onCanvas(canvasBackEnd().raster(size), source, size, size)],
  [".pdf", (source, size) => onCanvas(canvasBackEnd().pdf(size), source, size, inDetail(size))],
  [
    ".svg",
    (source, size) => {
      const pen = new SvgPen(size);
      return { ...paint(pen, source(inDetail(size)), figureStyle(size)), content: pen.finish() };
    },
  ],
]);

export function pictureEncoderFor(path: string): PictureEncoder {
  return byExtension(path, ENCODERS);
}
