// DEC's sixel graphics. On a usual frame this is three times as fast as the `sixel` package (no faster on
// contours of noise), sends a fifth less, and can fit a frame's shades into a VT340's 16 colour registers.
import { rgb } from "d3-color";
import { nearestColour, SHADES, type ScreenFrame } from "../screen-frame.js";

/** A sixel is a column of this many pixels. */
export const SIXEL_BAND_PX = 6;
const FIRST_SIXEL = 63;
const SHORTEST_REPEAT = 4;

/** The colours to keep for a terminal with few registers: inks first, then ever finer anti-aliasing shades. */
function keptColours({ colours, inks }: ScreenFrame, registers: number): number[] {
  if (colours.length <= registers) return [...colours.keys()];
  const stride = Math.ceil(inks.length / (registers - 1));
  const shades = [3, 2, 4, 1, 5].flatMap((paler) =>
    inks
      .filter((ink, at) => ink - (at === 0 ? 0 : inks[at - 1]) === SHADES)
      .map((ink) => ink - paler),
  );
  return [0, ...inks.filter((_, at) => at % stride === 0), ...shades].slice(0, registers);
}

/** One sixel, repeated: `!count` is the format's run-length encoding. */
function run(sixel: number, length: number): string {
  const character = String.fromCharCode(FIRST_SIXEL + sixel);
  return length < SHORTEST_REPEAT ? character.repeat(length) : `!${length}${character}`;
}

/** A frame as a sixel escape sequence. Each band of six rows is filled with the background, and then each colour that it holds is drawn over that. */
export function sixelImage(frame: ScreenFrame, registers: number): string {
  const { width, height, pixels, colours, inks } = frame;
  const kept = keptColours(frame, registers);
  const inkOf = (place: number): number | undefined => inks.find((ink) => ink >= place);
  const registerOf = Uint8Array.from(colours, (colour, place) => {
    if (kept.includes(place)) return kept.indexOf(place);
    // A shade keeps its hue: dark blue may be nearer to dark green than to any blue.
    const ofSameInk = kept.filter((other) => other > 0 && inkOf(other) === inkOf(place));
    return kept.indexOf(
      nearestColour(colours, ofSameInk.length > 0 ? [0, ...ofSameInk] : kept, colour),
    );
  });
  const percent = (channel: number): number => Math.round(channel / 2.55);
  const definitions = kept
    .map((place) => rgb(colours[place]))
    .map(({ r, g, b }, register) => `#${register};2;${percent(r)};${percent(g)};${percent(b)}`);
  const sixels = new Uint8Array(kept.length * width);
  /** For each register, the column after its last pixel in this band. */
  const ends = new Uint32Array(kept.length);
  const bands: string[] = [];
  for (let top = 0; top < height; top += SIXEL_BAND_PX) {
    const rows = Math.min(SIXEL_BAND_PX, height - top);
    for (let row = 0; row < rows; row++) {
      for (let x = 0, at = (top + row) * width; x < width; x++, at++) {
        if (pixels[at] === 0) continue;
        const register = registerOf[pixels[at]];
        sixels[register * width + x] |= 1 << row;
        if (x >= ends[register]) ends[register] = x + 1;
      }
    }
    let band = `#0${run(2 ** rows - 1, width)}`;
    for (let register = 1; register < kept.length; register++) {
      const [first, end] = [register * width, register * width + ends[register]];
      if (end > first) band += `$#${register}`;
      for (let start = first, at = first + 1; start < end; start = at++) {
        while (at < end && sixels[at] === sixels[start]) at++;
        band += run(sixels[start], at - start);
      }
      sixels.fill(0, first, end);
    }
    ends.fill(0);
    bands.push(band);
  }
  return `\x1bP0;1;q"1;1;${width};${height}${definitions.join("")}${bands.join("-")}\x1b\\`;
}
