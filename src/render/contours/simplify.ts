import type { PixelMapping } from "../pens/pen.js";
import { PolylineBuilder, type Polylines } from "../polylines.js";

/**
 * Polyline simplification by radial distance: drops vertices within `stepPx` of the last one kept, and
 * those of short straight runs. A line smaller than `speckPx` becomes a diamond of that size, so that a
 * weak peak is still seen. The result stays in the scene's units.
 */
export function simplified(
  { coordinates, ends }: Polylines,
  { xScale, yScale }: PixelMapping,
  stepPx: number,
  speckPx: number,
): Polylines {
  const result = new PolylineBuilder(coordinates.length / 8);
  const [xReach, yReach] = [Math.abs(speckPx / 2 / xScale), Math.abs(speckPx / 2 / yScale)];
  const [xSteps, ySteps] = [xScale / stepPx, yScale / stepPx];
  for (let line = 0, start = 0; line < ends.length; start = ends[line++]) {
    const end = ends[line];
    let x = coordinates[start];
    let y = coordinates[start + 1];
    let at = start;
    while (
      at < end &&
      Math.abs(coordinates[at] - x) < xReach &&
      Math.abs(coordinates[at + 1] - y) < yReach
    )
      at += 2;
    if (at === end) {
      result.addLine(x - xReach, y, x, y - yReach, x + xReach, y, x, y + yReach, x - xReach, y);
      continue;
    }
    result.add(x, y);
    // The first vertex of the present straight run. Close neighbours alone always look straight.
    let runX = 0;
    let runY = 0;
    for (at = start + 2; at < end - 2; at += 2) {
      // In units of `stepPx`: a runs from the last vertex kept to this one, and b to the next.
      const ax = xSteps * (coordinates[at] - x);
      const ay = ySteps * (coordinates[at + 1] - y);
      if (Math.abs(ax) < 1 && Math.abs(ay) < 1) continue;
      const bx = xSteps * (coordinates[at + 2] - x);
      const by = ySteps * (coordinates[at + 3] - y);
      const along = ax * bx + ay * by;
      if (runX === 0 && runY === 0) {
        runX = ax;
        runY = ay;
      }
      const aside = Math.max(Math.abs(ax * by - ay * bx), Math.abs(runX * by - runY * bx));
      const squaredLength = bx * bx + by * by;
      const isBetween = Math.abs(bx) < 4 && Math.abs(by) < 4 && along > 0 && along < squaredLength;
      // Within a tenth of a step of the chord.
      if (isBetween && aside * aside < 0.01 * squaredLength) continue;
      result.add((x = coordinates[at]), (y = coordinates[at + 1]));
      runX = runY = 0;
    }
    result.add(coordinates[end - 2], coordinates[end - 1]);
    result.endLine();
  }
  return result.finish();
}
