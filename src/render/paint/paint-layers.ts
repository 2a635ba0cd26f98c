import { simplified } from "../contours/simplify.js";
import type { Pen } from "../pens/pen.js";
import { PolylineBuilder } from "../polylines.js";
import { isInView, type DotLayer, type ImageLayer, type LineLayer, type Scene } from "../scene.js";
import {
  mappingOf,
  projectLines,
  projectShapes,
  projectX,
  projectY,
  sampleImage,
  type Rectangle,
} from "../to-pixels.js";

/** Font size, line width and resolution, in pixels. */
export interface DrawingSizes {
  readonly fontPx: number;
  readonly linePx: number;
  /** The smallest distance that is worth drawing: the step of line simplification, and the size of an image's cells. */
  readonly detailPx: number;
}

function paintLines(
  pen: Pen,
  scene: Scene,
  frame: Rectangle,
  layer: LineLayer,
  detail: DrawingSizes,
): void {
  const { lines, colour, fill, weight = 1 } = layer;
  const widthPx = weight * detail.linePx;
  if (fill)
    return pen.within(frame, () =>
      pen.stroke(projectShapes(scene, frame, lines), colour, widthPx, layer),
    );
  if (pen.strokeMapped && !layer.dashed)
    return pen.within(frame, () =>
      pen.strokeMapped?.(lines, mappingOf(scene, frame), colour, widthPx),
    );
  pen.stroke(
    projectLines(
      scene,
      frame,
      simplified(lines, mappingOf(scene, frame), detail.detailPx, 2 * detail.linePx),
    ),
    colour,
    widthPx,
    layer,
  );
}

/** A very short line with round ends is a dot. */
function paintDots(
  pen: Pen,
  scene: Scene,
  frame: Rectangle,
  { dots, colour }: DotLayer,
  fontPx: number,
): void {
  const stubs = new PolylineBuilder();
  for (let at = 0; at < dots.length; at += 2) {
    if (!isInView(scene, dots[at], dots[at + 1])) continue;
    const [x, y] = [projectX(scene, frame, dots[at]), projectY(scene, frame, dots[at + 1])];
    stubs.addLine(x - 0.05, y, x + 0.05, y);
  }
  pen.stroke(stubs.finish(), colour, Math.max(4, 0.42 * fontPx));
}

function paintImage(
  pen: Pen,
  scene: Scene,
  frame: Rectangle,
  image: ImageLayer,
  detailPx: number,
): void {
  const size = {
    width: Math.ceil(frame.width / detailPx),
    height: Math.ceil(frame.height / detailPx),
  };
  pen.image({ ...size, cells: sampleImage(scene, image, size), colours: image.colours }, frame);
}

export function paintLayers(pen: Pen, scene: Scene, frame: Rectangle, detail: DrawingSizes): void {
  for (const layer of scene.layers) {
    if ("lines" in layer) paintLines(pen, scene, frame, layer, detail);
    else if ("dots" in layer) paintDots(pen, scene, frame, layer, detail.fontPx);
    else paintImage(pen, scene, frame, layer, detail.detailPx);
  }
}
