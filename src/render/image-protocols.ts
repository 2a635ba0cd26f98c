import { least } from "d3-array";
import { rgb } from "d3-color";
import type * as Sixel from "sixel";
import { lazyPackage } from "../base/lazy.js";
import { blend } from "./palette.js";
import type { Pixels } from "./pen.js";

const sixel = lazyPackage<typeof Sixel>("sixel");

/** The kitty protocol's limit on the base64 data of one escape sequence. */
const KITTY_CHUNK_CHARACTERS = 4096;
const KITTY_PLACEHOLDER = "\u{10eeee}";
/** The combining marks by which kitty numbers rows and columns, as ranges of code points. */
const KITTY_MARK_RANGES = [
  [0x305, 0x305],
  [0x30d, 0x30e],
  [0x310, 0x310],
  [0x312, 0x312],
  [0x33d, 0x33f],
  [0x346, 0x346],
  [0x34a, 0x34c],
  [0x350, 0x352],
  [0x357, 0x357],
  [0x35b, 0x35b],
  [0x363, 0x36f],
  [0x483, 0x487],
  [0x592, 0x595],
  [0x597, 0x599],
  [0x59c, 0x5a1],
];
const KITTY_MARKS = KITTY_MARK_RANGES.flatMap(([first, last]) =>
  Array.from({ length: last - first + 1 }, (_, offset) => String.fromCodePoint(first + offset)),
);

export const MAX_IMAGE_ROWS = KITTY_MARKS.length;

/** The terminal cells that an image covers. */
export interface CellArea {
  readonly columns: number;
  readonly rows: number;
}

/** Asks tmux to hand a sequence to the terminal outside it. */
export function throughTmux(sequence: string): string {
  return `\x1bPtmux;${sequence.replaceAll("\x1b", "\x1b\x1b")}\x1b\\`;
}

function kittyChunks(png: Buffer, keys: string): string[] {
  const data = png.toString("base64");
  const chunks: string[] = [];
  for (let start = 0; start < data.length; start += KITTY_CHUNK_CHARACTERS) {
    const end = start + KITTY_CHUNK_CHARACTERS;
    const control = `${start === 0 ? `a=T,f=100,${keys},` : ""}q=2,m=${end < data.length ? 1 : 0}`;
    chunks.push(`\x1b_G${control};${data.slice(start, end)}\x1b\\`);
  }
  return chunks;
}

export function kittyImage(png: Buffer, { columns, rows }: CellArea): string {
  return kittyChunks(png, `c=${columns},r=${rows}`).join("");
}

/**
 * Under tmux the image is placed by placeholder characters, which scroll and redraw like any text.
 * Their colour, 1 to 255, is the image's id; a cell without marks continues the one to its left.
 */
export function kittyImageUnderTmux(png: Buffer, { columns, rows }: CellArea, id: number): string {
  const upload = kittyChunks(png, `U=1,i=${id},c=${columns},r=${rows}`).map(throughTmux).join("");
  const lines = KITTY_MARKS.slice(0, rows).map(
    (rowMark) =>
      `\x1b[38;5;${id}m${KITTY_PLACEHOLDER}${rowMark}${KITTY_MARKS[0]}${KITTY_PLACEHOLDER.repeat(columns - 1)}\x1b[39m`,
  );
  return upload + lines.join("\n");
}

export function itermImage(png: Buffer, { columns, rows }: CellArea): string {
  return `\x1b]1337;File=inline=1;size=${png.length};width=${columns};height=${rows}:${png.toString("base64")}\x07`;
}

/** A plot holds only blends of the background with each ink, so its palette is known in advance. */
function sixelPalette(
  background: string,
  inks: readonly string[],
  maxColours: number,
): Sixel.RGBColor[] {
  const distinct = [...new Set(inks)];
  const stride = Math.ceil(distinct.length / (maxColours - 1));
  const kept = distinct.filter((_, index) => index % stride === 0);
  const shades = Math.min(8, Math.floor((maxColours - 1) / kept.length));
  const blends = kept.flatMap((ink) =>
    Array.from({ length: shades }, (_, shade) => blend(background, ink, (shade + 1) / shades)),
  );
  return [background, ...blends].map((colour) => rgb(colour)).map(({ r, g, b }) => [r, g, b]);
}

/** The encoder leaves out every pixel whose colour is not exactly in the palette. */
function snapToPalette(rgba: Uint8ClampedArray, palette: Sixel.RGBColor[]): void {
  const { fromRGBA8888, toRGBA8888 } = sixel();
  const nearest = (pixel: number): number => {
    const [r, g, b] = fromRGBA8888(pixel);
    const distance = (colour: Sixel.RGBColor): number =>
      Math.hypot(colour[0] - r, colour[1] - g, colour[2] - b);
    return toRGBA8888(...(least(palette, distance) ?? palette[0]));
  };
  const pixels = new Uint32Array(rgba.buffer, rgba.byteOffset, rgba.length / 4);
  const snapped = new Map<number, number>();
  let previous = -1;
  let replacement = 0;
  for (let at = 0; at < pixels.length; at++) {
    if (pixels[at] !== previous) {
      previous = pixels[at];
      replacement = snapped.get(previous) ?? nearest(previous);
      snapped.set(previous, replacement);
    }
    pixels[at] = replacement;
  }
}

export function sixelImage(
  { rgba, width, height }: Pixels,
  background: string,
  inks: readonly string[],
  maxColours: number,
): string {
  const { introducer, sixelEncode, FINALIZER } = sixel();
  const palette = sixelPalette(background, inks, maxColours);
  snapToPalette(rgba, palette);
  return introducer(1) + sixelEncode(rgba, width, height, palette) + FINALIZER;
}
