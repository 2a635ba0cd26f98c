import { byExtension } from "../base/files.js";
import { canvasBackEnd } from "./canvas.js";
import { CanvasPen } from "./canvas-pen.js";
import { figureStyle, paint, type Painted } from "./paint.js";
import type { Pen } from "./pen.js";
import type { SceneSource, Size } from "./scene.js";
import { SvgPen } from "./svg-pen.js";

export interface PictureFile extends Painted {
  readonly content: Buffer | string;
}

export type PictureEncoder = (source: SceneSource, size: Size) => PictureFile;

/** A vector picture gets zoomed into, so it keeps this many times the detail of its nominal size. */
const VECTOR_DETAIL = 3;

function paintWith(pen: Pen, source: SceneSource, size: Size, detail: number): Painted {
  return paint(
    pen,
    source({ width: size.width * detail, height: size.height * detail }),
    figureStyle(size, 1 / detail),
  );
}

function onCanvas(kind: "raster" | "pdf", detail: number): PictureEncoder {
  return (source, size) => {
    const surface = canvasBackEnd()[kind](size);
    const pen = new CanvasPen(surface.context, size, kind === "pdf" ? "text" : "outlines");
    return { ...paintWith(pen, source, size, detail), content: surface.encode() };
  };
}

const asSvg: PictureEncoder = (source, size) => {
  const pen = new SvgPen(size);
  return { ...paintWith(pen, source, size, VECTOR_DETAIL), content: pen.finish() };
};

const ENCODERS = new Map([
  [".png", onCanvas("raster", 1)],
  [".svg", asSvg],
  [".pdf", onCanvas("pdf", VECTOR_DETAIL)],
]);

export function pictureEncoderFor(path: string): PictureEncoder {
  return byExtension(path, ENCODERS);
}
