import { forEachLine, PolylineBuilder, type Polylines } from "./polylines.js";
import { shareOf, type Scene } from "./scene.js";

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

/** The shares of the way from `from` to `to` at which a coordinate enters and leaves `low…high`. */
function crossing(from: number, to: number, low: number, high: number): [number, number] {
  if (from === to) return from >= low && from <= high ? [0, 1] : [1, 0];
  const [a, b] = [(low - from) / (to - from), (high - from) / (to - from)];
  return a < b ? [a, b] : [b, a];
}

/** Lines in scene units become lines in pixels, cut off at the frame (Liang–Barsky). */
export function projectLines(scene: Scene, frame: Rectangle, lines: Polylines): Polylines {
  const { coordinates } = lines;
  const [right, bottom] = [frame.left + frame.width, frame.top + frame.height];
  const projected = new PolylineBuilder();
  forEachLine(lines, (start, end) => {
    let [x0, y0, wasInside] = [0, 0, false];
    for (let at = start; at < end; at += 2) {
      const x1 = projectX(scene, frame, coordinates[at]);
      const y1 = projectY(scene, frame, coordinates[at + 1]);
      const isInside = x1 >= frame.left && x1 <= right && y1 >= frame.top && y1 <= bottom;
      if (at > start && !(wasInside && isInside)) {
        const [alongX, alongY] = [
          crossing(x0, x1, frame.left, right),
          crossing(y0, y1, frame.top, bottom),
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

/** A line that would be smaller than `sizePx` both ways becomes a diamond of that size, to stay visible. */
export function withVisibleSpecks(lines: Polylines, sizePx: number): Polylines {
  const { coordinates } = lines;
  const result = new PolylineBuilder();
  forEachLine(lines, (start, end) => {
    const [x, y, radius] = [coordinates[start], coordinates[start + 1], sizePx / 2];
    let at = start;
    while (
      at < end &&
      Math.abs(coordinates[at] - x) < radius &&
      Math.abs(coordinates[at + 1] - y) < radius
    )
      at += 2;
    if (at === end)
      result.addLine(x - radius, y, x, y - radius, x + radius, y, x, y + radius, x - radius, y);
    else for (at = start; at < end; at += 2) result.add(coordinates[at], coordinates[at + 1]);
    result.endLine();
  });
  return result.finish();
}
