import fc from "fast-check";
import { expect, it } from "vitest";
import { simplified } from "../../../src/render/contours/simplify.js";
import { FramePen } from "../../../src/render/pens/frame-pen.js";
import { PolylineBuilder } from "../../../src/render/polylines.js";

const SIZE = { width: 80, height: 40 };
const line = (...coordinates: number[]) => new PolylineBuilder().addLine(...coordinates).finish();
const inked = ({ frame }: FramePen) =>
  [...frame.pixels.keys()].filter((at) => frame.pixels[at] > 0);

it("pens that draw in turn keep their own pictures", () => {
  const [first, second, alone] = [1, 2, 3].map(() => new FramePen(SIZE));
  first.stroke(line(5, 5, 70, 30), "#ffffff", 1);
  const early = first.frame;
  const before = early.pixels.slice();
  second.stroke(line(5, 30, 70, 5), "#ffffff", 1);
  first.stroke(line(5, 20, 70, 20), "#ffffff", 1);
  alone.stroke(line(5, 5, 70, 30), "#ffffff", 1);
  alone.stroke(line(5, 20, 70, 20), "#ffffff", 1);
  expect(first.frame.pixels).toEqual(alone.frame.pixels);
  expect(early.pixels).toEqual(before);
});

it("nothing is drawn outside the clip, whatever the coordinates", () => {
  const coordinate = fc.oneof(fc.double(), fc.double({ min: -20, max: 100, noNaN: true }));
  const vertices = fc.array(fc.tuple(coordinate, coordinate), { minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(vertices, fc.constantFrom(1, 3), (points, widthPx) => {
      const pen = new FramePen(SIZE);
      pen.within({ left: 10, top: 10, width: 50, height: 20 }, () =>
        pen.stroke(line(...points.flat()), "#ffffff", widthPx),
      );
      const isOutside = (at: number) => at % 80 < 10 || at % 80 >= 60 || at < 800 || at >= 2400;
      expect(inked(pen).filter(isOutside)).toEqual([]);
    }),
    { numRuns: 300 },
  );
});

it("lines of many vertices to a pixel are drawn and simplified whole", () => {
  const vertices = 50_000;
  const lines = new PolylineBuilder().addLine(2, 5.5, 78, 5.5);
  for (let at = 0; at <= vertices; at++) lines.add(2 + (76 * at) / vertices, 20.5);
  lines.endLine();
  const all = lines.addLine(2, 35.5, 78, 35.5).finish();
  const wanted = [5, 20, 35].flatMap((row) =>
    Array.from({ length: 76 }, (_, x) => 80 * row + 2 + x),
  );
  for (const drawn of [
    all,
    simplified(all, { xScale: 1, xShift: 0, yScale: 1, yShift: 0 }, 1, 2),
  ]) {
    const pen = new FramePen(SIZE);
    pen.stroke(drawn, "#ffffff", 1);
    expect(inked(pen)).toEqual(wanted);
  }
});

it("a halo clears lines from around the letters, and no further", () => {
  const linePixels = (halo?: string) => {
    const pen = new FramePen(SIZE);
    pen.stroke(line(2, 20.5, 78, 20.5), "#0000ff", 1);
    pen.text("HHH", 40, 26, { sizePx: 14, colour: "#ffffff", align: "center", halo });
    const { pixels, colours } = pen.frame;
    return inked(pen)
      .filter((at) => colours[pixels[at]] === "#0000ff")
      .map((at) => at % 80);
  };
  const isUnderText = (x: number) => x > 25 && x < 55;
  expect(linePixels().some(isUnderText)).toBe(true);
  expect(linePixels("#000000").some(isUnderText)).toBe(false);
  expect(linePixels("#000000")).toEqual(expect.arrayContaining([2, 21, 59, 77]));
});
