import type { Polylines } from "./polylines.js";

export interface TextStyle {
  readonly sizePx: number;
  readonly colour: string;
  readonly align: "left" | "center" | "right";
  /** Reads from the bottom up. */
  readonly upright?: boolean;
}

/** The little that the painter needs of a surface. Units are pixels from the top left. */
export interface Pen {
  fillBackground(colour: string): void;
  stroke(lines: Polylines, colour: string, widthPx: number): void;
  /** `y` is the baseline. */
  text(text: string, x: number, y: number, style: TextStyle): void;
}
