import fc from "fast-check";
import { expect, test } from "vitest";
import { boxAbout, placeLabels, type Label } from "../../../src/render/paint/labels.js";
import { legendPlace } from "../../../src/render/paint/legend.js";
import { OccupancyGrid } from "../../../src/render/paint/occupancy.js";
import { paletteFor } from "../../../src/render/palette.js";
import { PolylineBuilder } from "../../../src/render/polylines.js";
import { themedScene, type Layer } from "../../../src/render/scene.js";
import { calloutNotes } from "../../../src/render/terminal/braille-content.js";
import type { Rectangle } from "../../../src/render/to-pixels.js";

const FRAME = { left: 0, top: 0, width: 600, height: 400 };

/** A scene whose units are the frame's pixels. */
function sceneOf(places: number[][], layers: Layer[] = []) {
  return themedScene(paletteFor("light"), {
    x: { label: "", from: 0, to: 600 },
    y: { label: "", from: 400, to: 0 },
    layers,
    callouts: places.map(([x, y], at) => ({
      x,
      y,
      radii: [4, 4],
      lines: [`${at}:1`, "1.0e-10"],
      colour: "blue",
      scale: 1,
    })),
  });
}

function placed(places: number[][], layers: Layer[] = [], wishes: Partial<Label> = {}) {
  const ground = new OccupancyGrid(FRAME, 12);
  ground.addLinesOf(sceneOf([], layers));
  const labels = places.map(([x, y], at): Label => ({
    marks: boxAbout([x, y], { width: 8, height: 8 }),
    lines: [`${at}:1`, "1.0e-10"],
    sizePx: 12,
    colour: "blue",
    side: "bottom",
    ...wishes,
  }));
  return placeLabels(labels, ground);
}

const overlap = (a: Rectangle, b: Rectangle) =>
  a.left < b.left + b.width &&
  b.left < a.left + a.width &&
  a.top < b.top + b.height &&
  b.top < a.top + a.height;

test("labels stay in the frame, and off each other and every mark", () => {
  const place = fc.tuple(fc.integer({ min: 0, max: 200 }), fc.integer({ min: 0, max: 150 }));
  fc.assert(
    fc.property(fc.array(place, { minLength: 1, maxLength: 30, size: "max" }), (places) => {
      const boxes = placed(places).map(({ box }) => box);
      const marks = places.map(([x, y]) => ({ left: x - 4, top: y - 4, width: 8, height: 8 }));
      expect(boxes.length).toBeGreaterThanOrEqual(Math.min(places.length, 2));
      boxes.forEach((box, at) => {
        expect(Math.min(box.left, box.top)).toBeGreaterThanOrEqual(0);
        expect([...marks, ...boxes.slice(0, at)].some((other) => overlap(box, other))).toBe(false);
      });
    }),
    { seed: 1, numRuns: 30 },
  );
});

test("a label stands below its mark, unless a leader can take it off dense lines", () => {
  const [alone] = placed([[300, 200]]);
  expect(alone.leader).toBeUndefined();
  expect(alone.box.top).toBeGreaterThan(204);
  expect(alone.box.left + alone.box.width / 2).toBeCloseTo(300);

  const rings = new PolylineBuilder();
  for (let radius = 5; radius <= 40; radius += 5) rings.addEllipse(300, 200, 2 * radius, radius);
  const layers = [{ colour: "black", lines: rings.finish() }];
  const [moved] = placed([[300, 200]], layers);
  expect(moved.box.top).toBeGreaterThan(240);
  expect(moved.leader![0]).toEqual([300, 200]);

  const [left] = placed([[300, 200]], layers, { side: "left", keepsSide: true });
  expect(left.box.left + left.box.width).toBeLessThan(220);
  expect(left.box.top + left.box.height / 2).toBeCloseTo(200);
  expect(placed([[300, 200]], layers, { staysClose: true })[0].leader).toBeUndefined();
});

test("a legend goes where there is no data", () => {
  const dots = Float64Array.of(590, 10, 590, 390, 10, 10);
  expect(
    legendPlace(sceneOf([], [{ colour: "red", dots }]), FRAME, { width: 100, height: 50 }),
  ).toMatchObject({ left: 0, top: 350 });
  expect(legendPlace(sceneOf([]), FRAME, { width: 100, height: 50 })).toMatchObject({
    left: 500,
    top: 0,
  });
});

test("in a picture of text, lines go below, but above at the bottom edge", () => {
  const notes = calloutNotes(
    sceneOf([
      [100, 100],
      [100, 395],
    ]),
    40,
  );
  expect(notes.map(({ text, y }) => [text, y])).toEqual([
    ["0:1", 110],
    ["1:1", 375],
    ["1.0e-10", 120],
    ["1.0e-10", 385],
  ]);
});
