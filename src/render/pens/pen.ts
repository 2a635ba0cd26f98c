import type { Polylines } from "../polylines.js";
import type { Size } from "../scene.js";
import type { Rectangle } from "../to-pixels.js";

/** Dashes and gaps in turn, in line widths. */
const DASHES = {
  dashed: [4, 4],
  dotted: [0.1, 3],
  dotdash: [0.1, 3, 4, 3],
  longdash: [7, 3],
  twodash: [2, 2, 6, 2],
};

export interface StrokeStyle {
  readonly dashed?: boolean | keyof typeof DASHES;
  /** Each line is filled before it is stroked. */
  readonly fill?: string;
}

/** An indexed-colour image. Row by row, 0 for a transparent cell, or else its index in `colours` plus 1. */
export interface IndexedImage extends Size {
  readonly cells: Uint8Array;
  readonly colours: readonly string[];
}

/** From a scene's units to pixels: scale · value + shift. */
export interface PixelMapping {
  readonly xScale: number;
  readonly xShift: number;
  readonly yScale: number;
  readonly yShift: number;
}

/** The fraction of a text's width that lies before its anchor. */
export const ALIGNMENT_SHARES = { left: 0, center: 0.5, right: 1 } as const;

/** The lengths of dashes and gaps in turn; none for a solid line. */
export function dashesPx({ dashed }: StrokeStyle, widthPx: number): number[] {
  return (dashed ? DASHES[dashed === true ? "dashed" : dashed] : []).map(
    (length) => length * widthPx,
  );
}

export interface TextStyle {
  readonly sizePx: number;
  readonly colour: string;
  readonly align: "left" | "center" | "right";
  /** Rotated by 90°, to read from the bottom up. */
  readonly upright?: boolean;
  /** The background's colour, for a rim that keeps the text clear of lines beneath it. */
  readonly halo?: string;
}

/** Rasterising one path costs more than linear time in its length, so paths are kept short. */
export const VERTICES_PER_STROKE = 1000;

/** How far a halo reaches from the letters. */
export const HALO_EM = 0.16;

/** The drawing operations that `paint` needs of an output format. Units are pixels from the top left. */
export interface Pen {
  /** Characters that were drawn as boxes, since no font has them. */
  readonly missingCharacters?: ReadonlySet<string>;
  fillBackground(colour: string): void;
  stroke(lines: Polylines, colour: string, widthPx: number, style?: StrokeStyle): void;
  /** Stretched over `area`, without smoothing. */
  image(cells: IndexedImage, area: Rectangle): void;
  /** A fast path for solid lines in the scene's units, if the pen can map, simplify and clip them by itself. */
  strokeMapped?(lines: Polylines, mapping: PixelMapping, colour: string, widthPx: number): void;
  /** Clips what `draw` draws to `area`. */
  within(area: Rectangle, draw: () => void): void;
  /** `y` is the baseline. */
  text(text: string, x: number, y: number, style: TextStyle): void;
}
