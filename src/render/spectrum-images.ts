// A 2D spectrum as a heat map, as filled contours, or as a surface in perspective.
import { bisectRight } from "d3-array";
import { clamp } from "../base/numbers.js";
import type { Progress } from "../base/progress.js";
import { spanOf, type PpmRange } from "../spectrum/axis.js";
import { strength } from "../spectrum/maxima.js";
import type { Plane2D } from "../spectrum/plane.js";
import { signedExtreme } from "../spectrum/projection.js";
import type { ValueGrid } from "./contours/contour.js";
import { decimate, type Blocks } from "./contours/decimate.js";
import { blend } from "./palette.js";
import type { Surface } from "./perspective.js";
import type { ImageLayer, Size } from "./scene.js";
import { coordinateOf, type ContourStyle } from "./spectrum-layers.js";

/** Both signs must fit the 255 colours of an image. */
const MAX_SHADES = 100;
/** Filled contours are worked out on at most this many cells along each axis. */
const MAX_FILL_CELLS = 1600;
/** More facets than this along an axis would merge into a blot. */
const MAX_FACETS = 90;

/** Each block's value of largest magnitude, among the signs on display. */
function strongestOfBlocks(
  plane: Plane2D,
  view: { readonly w1: PpmRange; readonly w2: PpmRange; readonly margin: number },
  { signs }: Pick<ContourStyle, "signs">,
  { width, height }: Size,
  progress: Progress,
): { rows: Blocks; columns: Blocks; grid: ValueGrid } {
  const box = {
    rows: spanOf(plane.w1, view.w1, view.margin),
    columns: spanOf(plane.w2, view.w2, view.margin),
  };
  const { rows, columns, highest, lowest } = decimate(plane, box, width, height, progress);
  const values = highest.values.map((high, at) => {
    const low = lowest.values[at];
    if (!(high >= low)) return NaN;
    return signs === "both" ? signedExtreme(low, high) : signs === "positive" ? high : low;
  });
  return { rows, columns, grid: { ...highest, values } };
}

/** Bilinear interpolation to `down` times as many steps between rows, and `across` times between columns. */
function upsampled({ rows, columns, values }: ValueGrid, down: number, across: number): ValueGrid {
  const fine = { rows: (rows - 1) * down + 1, columns: (columns - 1) * across + 1 };
  const result = new Float32Array(fine.rows * fine.columns);
  const between = (at: number, step: number, share: number): number =>
    share === 0 ? values[at] : values[at] + share * (values[at + step] - values[at]);
  const line = new Float32Array(columns + 1);
  for (let row = 0; row < fine.rows; row++) {
    const start = Math.floor(row / down) * columns;
    for (let column = 0; column < columns; column++)
      line[column] = between(start + column, columns, (row % down) / down);
    for (let column = 0; column < fine.columns; column++) {
      const left = Math.floor(column / across);
      result[row * fine.columns + column] =
        line[left] + ((column % across) / across) * (line[left + 1] - line[left]);
    }
  }
  return { ...fine, values: result };
}

/** A colour ramp for one sign: from faint, through `colour` itself, towards the colour of the axes. */
function shades(
  colour: string,
  { background, axes }: ContourStyle["palette"],
  count: number,
): string[] {
  return Array.from({ length: count }, (_, shade) => {
    const share = count === 1 ? 0.5 : shade / (count - 1);
    return share < 0.5
      ? blend(background, colour, 0.4 + 1.2 * share)
      : blend(colour, axes, 1.5 * (share - 0.5));
  });
}

/** Each point, or with `isSmooth` each pixel, in the shade of the highest contour level that it reaches. */
export function imageLayer(
  plane: Plane2D,
  view: { readonly w1: PpmRange; readonly w2: PpmRange },
  style: ContourStyle & { readonly isSmooth: boolean },
  resolution: Size,
  progress: Progress,
): ImageLayer {
  const { levels, signs, palette } = style;
  const { rows, columns, grid } = strongestOfBlocks(
    plane,
    { ...view, margin: 1 },
    style,
    resolution,
    progress,
  );
  const factorFor = (pixels: number, { count }: Blocks): number =>
    style.isSmooth
      ? clamp(Math.floor(Math.min(pixels, MAX_FILL_CELLS) / count), 1, MAX_FILL_CELLS)
      : 1;
  const [down, across] = [factorFor(resolution.height, rows), factorFor(resolution.width, columns)];
  const fine = down * across > 1 ? upsampled(grid, down, across) : grid;
  const top = grid.values.reduce((most, value) => Math.max(most, strength(value, signs) || 0), 0);
  const reached = Math.max(1, bisectRight(levels, top));
  const count = Math.min(MAX_SHADES, reached);
  const cells = new Uint8Array(fine.values.length);
  fine.values.forEach((value, at) => {
    const magnitude = strength(value, signs);
    if (magnitude >= levels[0])
      cells[at] =
        Math.ceil((bisectRight(levels, magnitude) * count) / reached) + (value < 0 ? count : 0);
  });
  const edges = (axis: Plane2D["w1"], blocks: Blocks, factor: number): [number, number] => {
    const [first, halfCell] = [blocks.pointAt(0), blocks.pointsEach / factor / 2];
    const last = first + (blocks.count - 1) * blocks.pointsEach;
    return [coordinateOf(axis, first - halfCell), coordinateOf(axis, last + halfCell)];
  };
  return {
    x: edges(plane.w2, columns, across),
    y: edges(plane.w1, rows, down),
    columns: fine.columns,
    cells,
    colours: [
      ...shades(palette.positive, palette, count),
      ...shades(palette.negative, palette, count),
    ],
  };
}

/** The view as a 3D surface. Where points are merged into a facet, the one of largest magnitude stands for them. */
export function surfaceOf(
  plane: Plane2D,
  view: { readonly w1: PpmRange; readonly w2: PpmRange },
  { signs, palette }: Omit<ContourStyle, "levels">,
  progress: Progress,
): Surface {
  const facets = { width: MAX_FACETS, height: MAX_FACETS };
  const { rows, columns, grid } = strongestOfBlocks(
    plane,
    { ...view, margin: 0 },
    { signs },
    facets,
    progress,
  );
  const places = (axis: Plane2D["w1"], blocks: Blocks): number[] =>
    Array.from({ length: blocks.count }, (_, block) => coordinateOf(axis, blocks.pointAt(block)));
  return {
    x: places(plane.w2, columns),
    y: places(plane.w1, rows),
    z: grid.values.map((value) => (strength(value, signs) < 0 ? 0 : value)),
    style: "solid",
    colour: signs === "negative" ? palette.negative : palette.positive,
  };
}
