import { hsl } from "d3-color";
import { clamp } from "../../base/numbers.js";
import { displayWidth, truncate } from "../../base/text.js";
import { forEachLine, forEachSpan, type Polylines } from "../polylines.js";

export const DOTS_ACROSS = 2;
export const DOTS_DOWN = 4;
/** The bit of each dot of a braille character, by row and column. */
const DOT_BITS = [
  [0x01, 0x08],
  [0x02, 0x10],
  [0x04, 0x20],
  [0x40, 0x80],
];
const BRAILLE_BLANK = 0x2800;
/** ANSI codes of the terminal's own red, yellow, green, cyan, blue and magenta, which suit its background. */
const HUE_CODES = [31, 33, 32, 36, 94, 35];
const DEFAULT_COLOUR = 39;
export const MARKER = "×";

/** The ANSI colour of the nearest hue. Greys get the terminal's default colour. */
export function colourCode(colour: string): number {
  const { h, s } = hsl(colour);
  return s > 0.25 ? HUE_CODES[Math.round(h / 60) % HUE_CODES.length] : DEFAULT_COLOUR;
}

/** The character cells inside a braille plot's frame. Each shows text if it has any, else its 2 × 4 dots. */
export class CellGrid {
  private readonly dots: Uint8Array;
  private readonly colours: Uint8Array;
  private readonly texts = new Map<number, string>();

  constructor(
    readonly columns: number,
    readonly rows: number,
  ) {
    this.dots = new Uint8Array(columns * rows);
    this.colours = new Uint8Array(columns * rows).fill(DEFAULT_COLOUR);
  }

  /** An undefined colour clears the dot. */
  set(x: number, y: number, colour: number | undefined): void {
    if (x < 0 || y < 0 || x >= this.columns * DOTS_ACROSS || y >= this.rows * DOTS_DOWN) return;
    const cell = Math.floor(y / DOTS_DOWN) * this.columns + Math.floor(x / DOTS_ACROSS);
    const bit = DOT_BITS[y % DOTS_DOWN][x % DOTS_ACROSS];
    if (colour === undefined) this.dots[cell] &= ~bit;
    else [this.dots[cell], this.colours[cell]] = [this.dots[cell] | bit, colour];
  }

  /** Draws lines whose coordinates are in dots. Every vertex sets its dot, so the smallest contour still shows. */
  draw(lines: Polylines, colour: number, dashed = false): void {
    const { coordinates } = lines;
    forEachLine(lines, (start, end) => {
      for (let at = start; at < end; at += 2) {
        const from = Math.max(start, at - 2);
        const dx = coordinates[at] - coordinates[from];
        const dy = coordinates[at + 1] - coordinates[from + 1];
        const steps = Math.max(1, Math.ceil(Math.max(Math.abs(dx), Math.abs(dy))));
        for (let step = 1; step <= steps; step++) {
          const x = Math.round(coordinates[from] + (dx * step) / steps);
          const y = Math.round(coordinates[from + 1] + (dy * step) / steps);
          if (!dashed || (x + y) % 4 < 2) this.set(x, y, colour);
        }
      }
    });
  }

  /** Fills one polygon, x, y, x, y, …, by the even-odd rule. */
  fill(corners: Float64Array, colour: number | undefined): void {
    forEachSpan(corners, 0, this.rows * DOTS_DOWN, 0, (y, from, to) => {
      const last = Math.min(to, this.columns * DOTS_ACROSS);
      for (let x = Math.max(0, Math.ceil(from)); x <= last; x++) this.set(x, y, colour);
    });
  }

  /** Text that would cross an edge is moved inside. */
  write(text: string, column: number, row: number, colour: number): void {
    const shown = truncate(text, this.columns);
    let cell = row * this.columns + clamp(column, 0, this.columns - displayWidth(shown));
    const end = cell + displayWidth(shown);
    for (const character of shown) {
      const width = displayWidth(character);
      // The parts of a joined emoji are wider than the whole.
      if (cell + width > end) break;
      for (let part = 0; part < width; part++, cell++) {
        this.texts.set(cell, part === 0 ? character : "");
        this.colours[cell] = colour;
      }
    }
  }

  /** Whether text here would touch other text. */
  touchesText(width: number, column: number, row: number): boolean {
    const first = row * this.columns + clamp(column, 0, this.columns - width);
    return Array.from({ length: width + 2 }, (_, offset) => first + offset - 1).some((cell) =>
      this.texts.has(cell),
    );
  }

  /** Whether a label would hide no data and touch no other label. */
  hasRoom(width: number, column: number, row: number): boolean {
    if (row < 0 || row >= this.rows || column < 0 || column + width > this.columns) return false;
    const first = row * this.columns + column;
    const touchesLabel = (cell: number): boolean => (this.texts.get(cell) ?? MARKER) !== MARKER;
    const isFree = this.dots
      .subarray(first, first + width)
      .every((dots, offset) => dots === 0 && !this.texts.has(first + offset));
    return isFree && !touchesLabel(first - 1) && !touchesLabel(first + width);
  }

  line(row: number, useColour: boolean): string {
    let [text, current] = ["", DEFAULT_COLOUR];
    for (let cell = row * this.columns; cell < (row + 1) * this.columns; cell++) {
      const shown =
        this.texts.get(cell) ??
        (this.dots[cell] ? String.fromCharCode(BRAILLE_BLANK + this.dots[cell]) : " ");
      if (useColour && shown !== " " && this.colours[cell] !== current)
        text += `\x1b[${(current = this.colours[cell])}m`;
      text += shown;
    }
    return current === DEFAULT_COLOUR ? text : `${text}\x1b[${DEFAULT_COLOUR}m`;
  }
}

export function inColour(text: string, colour: string): string {
  return `\x1b[${colourCode(colour)}m${text}\x1b[${DEFAULT_COLOUR}m`;
}
