import { expect, it } from "vitest";
import { cutIntoDashes } from "../../../src/render/pens/dashes.js";
import { forEachLine, PolylineBuilder } from "../../../src/render/polylines.js";

it("dashes go round corners, end with their line, and start afresh on the next", () => {
  const lines = new PolylineBuilder().addLine(0, 0, 8, 0, 8, 5).addLine(0, 9, 0, 14).finish();
  const cut = cutIntoDashes(lines, [4, 2]);
  const dashes: number[][] = [];
  forEachLine(cut, (start, end) => dashes.push([...cut.coordinates.subarray(start, end)]));
  expect(dashes).toEqual([
    [0, 0, 4, 0],
    [6, 0, 8, 0, 8, 2],
    [8, 4, 8, 5],
    [0, 9, 0, 13],
  ]);
});
