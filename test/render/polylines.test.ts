import { expect, test } from "vitest";
import { simplified } from "../../src/render/contours/simplify.js";
import { PolylineBuilder } from "../../src/render/polylines.js";

test("a zigzag of any length keeps every vertex when it is simplified", () => {
  const mapping = { xScale: 1, xShift: 0, yScale: 1, yShift: 0 };
  for (let vertices = 400; vertices < 408; vertices++) {
    const zigzag = new PolylineBuilder();
    for (let at = 0; at < vertices; at++) zigzag.add(10 * at, 50 * (at % 2));
    const lines = zigzag.finish();
    expect(simplified(lines, mapping, 1, 1)).toEqual(lines);
  }
});
