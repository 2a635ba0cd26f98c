// From a scene's units, such as ppm, to pixels. `frame` is the plot's box, inside its axes.
import { clamp } from "../base/numbers.js";
import type { PixelMapping } from "./pens/pen.js";
import { forEachLine, PolylineBuilder, type Polylines } from "./polylines.js";
import { shareOf, type ImageLayer, type Scene, type SceneAxis, type Size } from "./scene.js";

/** In pixels, from the top left. */
export interface Rectangle {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

export function projectX(scene: Scene, frame: Rectangle, x: number): number {
  return frame.left + frame.width * shareOf(scene.x, x);
}

export function projectY(scene: Scene, frame: Rectangle, y: number): number {
  return frame.top + frame.height * (1 - shareOf(scene.y, y));
}

export function mappingOf(scene: Scene, frame: Rectangle): PixelMapping {
  return {
    xScale: frame.width / (scene.x.to - scene.x.from),
    xShift: projectX(scene, frame, 0),
    yScale: -frame.height / (scene.y.to - scene.y.from),
    yShift: projectY(scene, frame, 0),
  };
}

/** Polygons in pixels, not clipped. Rasterisers fail on huge coordinates, so those are clamped. */
export function projectShapes(scene: Scene, frame: Rectangle, shapes: Polylines): Polylines {
  const farPx = 1e5;
  const coordinates = shapes.coordinates.map((value, at) =>
    clamp((at % 2 === 0 ? projectX : projectY)(scene, frame, value), -farPx, farPx),
  );
  return { ...shapes, coordinates };
}

/** Resamples an image layer to `width` × `height` pixels over the frame, by nearest neighbour; 0 outside the image. */
export function sampleImage(scene: Scene, image: ImageLayer, { width, height }: Size): Uint8Array {
  const cellsAlong = (
    axis: SceneAxis,
    [first, last]: readonly number[],
    cells: number,
    pixels: number,
  ): number[] =>
    Array.from({ length: pixels }, (_, pixel) => {
      const value = axis.from + ((pixel + 0.5) / pixels) * (axis.to - axis.from);
      const cell = Math.floor((cells * (value - first)) / (last - first));
      return cell >= 0 && cell < cells ? cell : -1;
    });
  const columns = cellsAlong(scene.x, image.x, image.columns, width);
  const rows = cellsAlong(scene.y, image.y, image.cells.length / image.columns, height).reverse();
  const sampled = new Uint8Array(width * height);
  rows.forEach((row, y) => {
    for (let x = 0; x < width && row >= 0; x++)
      if (columns[x] >= 0) sampled[y * width + x] = image.cells[row * image.columns + columns[x]];
  });
  return sampled;
}

/** The fractions of the way from `from` to `to` at which a coordinate enters and leaves `low…high`. */
function clipInterval(from: number, to: number, low: number, high: number): [number, number] {
  if (from === to) return from >= low && from <= high ? [0, 1] : [1, 0];
  const [a, b] = [(low - from) / (to - from), (high - from) / (to - from)];
  return a < b ? [a, b] : [b, a];
}

/** Lines in scene units become lines in pixels, clipped to the frame (Liang–Barsky). */
export function projectLines(scene: Scene, frame: Rectangle, lines: Polylines): Polylines {
  const { coordinates } = lines;
  const { left, top } = frame;
  const [right, bottom] = [left + frame.width, top + frame.height];
  const [xFrom, xScale] = [scene.x.from, frame.width / (scene.x.to - scene.x.from)];
  const [yFrom, yScale] = [scene.y.from, frame.height / (scene.y.to - scene.y.from)];
  const projected = new PolylineBuilder(coordinates.length / 2);
  forEachLine(lines, (start, end) => {
    let x0 = 0;
    let y0 = 0;
    let wasInside = false;
    for (let at = start; at < end; at += 2) {
      const x1 = left + xScale * (coordinates[at] - xFrom);
      const y1 = bottom - yScale * (coordinates[at + 1] - yFrom);
      const isInside = x1 >= left && x1 <= right && y1 >= top && y1 <= bottom;
      if (at > start && !(wasInside && isInside)) {
        const [alongX, alongY] = [
          clipInterval(x0, x1, left, right),
          clipInterval(y0, y1, top, bottom),
        ];
        const [enter, leave] = [
          Math.max(0, alongX[0], alongY[0]),
          Math.min(1, alongX[1], alongY[1]),
        ];
        if (enter <= leave && !wasInside)
          projected.add(x0 + enter * (x1 - x0), y0 + enter * (y1 - y0));
        if (enter <= leave && !isInside)
          projected.add(x0 + leave * (x1 - x0), y0 + leave * (y1 - y0));
      }
      if (isInside) projected.add(x1, y1);
      else projected.endLine();
      x0 = x1;
      y0 = y1;
      wasInside = isInside;
    }
    projected.endLine();
  });
  return projected.finish();
}
