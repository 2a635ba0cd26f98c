import { contours } from "d3-contour";
import fc from "fast-check";
import { expect, it } from "vitest";
import { wholeSlab } from "../../../src/math/slab.js";
import { contourLines } from "../../../src/render/contours/contour.js";
import { simplified } from "../../../src/render/contours/simplify.js";
import { forEachLine } from "../../../src/render/polylines.js";
import { randomPeaks, simulatedAxes, simulatedSpectrum } from "../../../src/spectrum/simulate.js";

type Line = number[][];

function linesOf(polylines: any): Line[] {
  const lines: Line[] = [];
  forEachLine(polylines, (start, end) =>
    lines.push(
      Array.from({ length: (end - start) / 2 }, (_, at) => [
        ...polylines.coordinates.subarray(start + 2 * at, start + 2 * at + 2),
      ]),
    ),
  );
  return lines;
}

const ours = (values: ArrayLike<number>, columns: number, levels: number[], sign: 1 | -1 = 1) =>
  linesOf(
    contourLines(
      { rows: values.length / columns, columns, values: Float32Array.from(values) },
      sign,
      levels,
      () => {},
    ),
  );

/** d3 puts the value of point i at i + 0.5. */
const theirs = (values: ArrayLike<number>, columns: number, levels: number[]): Line[] =>
  contours()
    .size([columns, values.length / columns])
    .thresholds(levels)(Array.from(values))
    .flatMap((level: any) => level.coordinates.flat())
    .map((ring: Line) => ring.map(([x, y]) => [x - 0.5, y - 0.5]));

const vertexSet = (lines: Line[]) =>
  [...new Set(lines.flat().map((vertex) => vertex.map((value) => value.toFixed(6)).join()))].sort();
const area = (ring: Line) =>
  Math.abs(ring.slice(1).reduce((sum, [x, y], at) => sum + ring[at][0] * y - x * ring[at][1], 0)) /
  2;

const anyGrid = fc
  .tuple(fc.integer({ min: 2, max: 12 }), fc.integer({ min: 2, max: 12 }))
  .chain(([rows, columns]) =>
    fc.record({
      columns: fc.constant(columns),
      values: fc.array(fc.integer({ min: -9, max: 9 }), {
        minLength: rows * columns,
        maxLength: rows * columns,
      }),
    }),
  );
const LEVELS = [0.5, 2.25, 6.75];

it("has d3-contour's vertices on any grid, for either sign", () => {
  const property = fc.property(anyGrid, ({ values, columns }) => {
    // d3 closes its rings outside the grid.
    const inside = (lines: Line[]) =>
      lines.map((line) =>
        line.filter(
          ([x, y]) => x >= 0 && y >= 0 && x <= columns - 1 && y <= values.length / columns - 1,
        ),
      );
    expect(vertexSet(ours(values, columns, LEVELS))).toEqual(
      vertexSet(inside(theirs(values, columns, LEVELS))),
    );
    expect(vertexSet(ours(values, columns, LEVELS, -1))).toEqual(
      vertexSet(
        inside(
          theirs(
            values.map((value) => -value),
            columns,
            LEVELS,
          ),
        ),
      ),
    );
  });
  fc.assert(property, { numRuns: 300 });
});

it("draws each line once, closed or from border to border, a cell at a step", () => {
  const property = fc.property(anyGrid, ({ values, columns }) => {
    const onBorder = ([x, y]: number[]) =>
      x === 0 || y === 0 || x === columns - 1 || y === values.length / columns - 1;
    const lines = ours(values, columns, LEVELS);
    const closed = lines.filter((line) => String(line[0]) === String(line.at(-1)));
    for (const line of lines) {
      expect(closed.includes(line) || (onBorder(line[0]) && onBorder(line.at(-1)!))).toBe(true);
      expect(
        line
          .slice(1)
          .every(([x, y], at) => Math.abs(x - line[at][0]) <= 1 && Math.abs(y - line[at][1]) <= 1),
      ).toBe(true);
    }
    expect(lines.flat().length - closed.length).toBe(vertexSet(lines).length);
  });
  fc.assert(property, { numRuns: 300 });
});

it("has d3-contour's rings on a simulated spectrum", () => {
  const axes = simulatedAxes([200, 300], 1);
  const values = simulatedSpectrum({
    axes,
    peaks: randomPeaks(axes, 12, 5),
    noise: 0,
    seed: 0,
  }).read(wholeSlab([200, 300]));
  const [a, b] = [ours, theirs].map((contour) =>
    contour(values, 300, [2e4, 1e5, 2.5e5])
      .map(area)
      .sort((x, y) => x - y),
  );
  expect(a.length).toBeGreaterThan(30);
  expect(a).toHaveLength(b.length);
  a.forEach((ringArea, ring) => expect(ringArea).toBeCloseTo(b[ring], 6));
});

it("settles a saddle by the mean of its corners", () => {
  const cutsOffTopLeft = (lines: Line[]) => lines.some((line) => line.every(([x, y]) => x + y < 1));
  expect(cutsOffTopLeft(ours([4, 0, 0, 4], 2, [3]))).toBe(true);
  expect(cutsOffTopLeft(ours([4, 0, 0, 4], 2, [1]))).toBe(false);
});

it("gives finite vertices beside values that are not", () => {
  const lines = ours([0, 0, 0, 0, NaN, 5, Infinity, 0, 0, 0, -Infinity, 0], 4, [1]);
  expect(lines.length).toBeGreaterThan(0);
  expect(lines.flat(2).every(Number.isFinite)).toBe(true);
});

it("simplifies a circle without leaving it", () => {
  const coordinates = Float64Array.from(
    { length: 2002 },
    (_, at) => 30 * Math[at % 2 ? "sin" : "cos"]((Math.floor(at / 2) * Math.PI) / 500),
  );
  const [ring] = linesOf(
    simplified(
      { coordinates, ends: [2002] },
      { xScale: 1, xShift: 0, yScale: -1, yShift: 0 },
      1,
      2,
    ),
  );
  expect(ring.length).toBeLessThan(100);
  ring
    .slice(1)
    .forEach(([x, y], at) =>
      expect(Math.hypot(x + ring[at][0], y + ring[at][1]) / 2).toBeGreaterThan(29.8),
    );
});
