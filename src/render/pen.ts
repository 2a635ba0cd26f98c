import { displayWidth } from "../base/text.js";
import type { Polylines } from "./polylines.js";

export const FONT_FAMILY = "DejaVu Sans";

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

/** The width of a digit of the font, in em. Layout uses it so as to be the same on every surface. */
export const CHARACTER_WIDTH_EM = 0.64;
export const CAPITAL_HEIGHT_EM = 0.73;

export function textWidthPx(text: string, sizePx: number): number {
  return displayWidth(text) * CHARACTER_WIDTH_EM * sizePx;
}
