import { least } from "d3-array";
import { rgb } from "d3-color";
import { blend } from "./palette.js";
import type { Size } from "./scene.js";

/** An indexed-colour image for the terminal or the window: row by row, each pixel's index into `colours`. */
export interface ScreenFrame extends Size {
  readonly pixels: Uint8Array;
  /** As `#rrggbb`. The first is the background. */
  readonly colours: readonly string[];
  /** The indices in `colours` of the inks: full colours, as opposed to their paler shades. */
  readonly inks: readonly number[];
}

/** Anti-aliasing levels from the background to an ink, the ink included. */
export const SHADES = 6;
const MAX_COLOURS = 256;
/** Fills may grow the palette only to this size, so that lines and lettering that come later still get their shades. */
const MAX_WITH_FILLS = MAX_COLOURS - 8 * SHADES;

/** Of the indices `places`, the one whose colour is nearest to `wanted` in RGB. */
export function nearestColour(
  colours: readonly string[],
  places: readonly number[],
  wanted: string,
): number {
  const { r, g, b } = rgb(wanted);
  const distance = (place: number): number => {
    const other = rgb(colours[place]);
    return Math.hypot(other.r - r, other.g - g, other.b - b);
  };
  return least(places, distance) ?? 0;
}

/** Builds a frame's palette of at most 256 colours. Once it is full, the nearest colour serves. */
export class FramePalette {
  readonly colours: string[];
  readonly inks: number[] = [];
  private readonly lineInks = new Map<string, number>();
  private readonly fills = new Map<string, number>();

  constructor(background: string) {
    this.colours = [background];
    this.fills.set(background, 0);
  }

  /** The palette index of a colour for lines and text. Its paler shades come just before it. */
  inkOf(colour: string): number {
    let place = this.lineInks.get(colour);
    if (place !== undefined) return place;
    if (this.colours.length + SHADES > MAX_COLOURS)
      place = nearestColour(this.colours, [...new Set(this.lineInks.values())], colour);
    else {
      for (let shade = 1; shade <= SHADES; shade++)
        this.colours.push(blend(this.colours[0], colour, shade / SHADES));
      this.inks.push((place = this.colours.length - 1));
    }
    this.lineInks.set(colour, place);
    return place;
  }

  /** The palette index of a colour for areas, which needs no shades. */
  fillOf(colour: string): number {
    let place = this.fills.get(colour);
    if (place !== undefined) return place;
    if (this.colours.length >= MAX_WITH_FILLS)
      place = nearestColour(this.colours, [...this.colours.keys()], colour);
    else this.inks.push((place = this.colours.push(colour) - 1));
    this.fills.set(colour, place);
    return place;
  }
}
