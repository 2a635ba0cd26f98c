import { range } from "d3-array";
import { expect, it } from "vitest";
import { ThinnedLayers } from "../../../src/render/contours/thinned-layers.js";
import { PolylineBuilder } from "../../../src/render/polylines.js";

const VERTICES = 20_000;
const SIZE = { width: 1200, height: 1200 };

it("a circle stays within a third of a pixel, whichever scales came before", () => {
  const lines = new PolylineBuilder();
  for (const at of range(VERTICES + 1))
    lines.add(
      Math.cos((2 * Math.PI * at) / VERTICES),
      10 * Math.sin((2 * Math.PI * at) / VERTICES),
    );
  const layers = new ThinnedLayers([{ colour: "#000000", lines: lines.finish() }]);
  for (const radiusPx of [3, 50, 4, 700, 3, 55]) {
    const axis = (unit: number) => ({ label: "", from: (unit * SIZE.width) / radiusPx, to: 0 });
    const xy = layers.forView(axis(1), axis(10), SIZE)[0].lines.coordinates;
    const middles = range(2, xy.length, 2).map((at) =>
      Math.hypot((xy[at] + xy[at - 2]) / 2, (xy[at + 1] + xy[at - 1]) / 20),
    );
    expect(radiusPx * (1 - Math.min(...middles))).toBeLessThan(1 / 3);
    // Fewer than one for each pixel of its length.
    expect(middles.length).toBeLessThan(2 * Math.PI * radiusPx);
  }
});
