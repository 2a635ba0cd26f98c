import type { Frame } from "../../render/frame.js";

/** The pixels to paint in one colour: single ones as x, y, and longer runs as x, y, width, 1. */
export interface Strokes {
  readonly points: number[];
  readonly runs: number[];
}

export interface FrameChanges {
  /** Whether the window is first flooded with the background. */
  readonly clears: boolean;
  /** By the colour's place in the frame. */
  readonly strokes: readonly Strokes[];
  /** What they take in the X protocol. */
  readonly bytes: number;
}

/** `before` holds what each pixel shows now, in the new frame's colours. */
function strokesOver(
  { width, height, pixels, colours }: Frame,
  before: (at: number) => number,
): Omit<FrameChanges, "clears"> {
  const strokes = colours.map((): Strokes => ({ points: [], runs: [] }));
  let bytes = 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0, row = y * width; x < width; x++) {
      const colour = pixels[row + x];
      if (colour === before(row + x)) continue;
      const start = x;
      for (let next = x + 1; next < width && pixels[row + next] === colour; next++)
        if (colour !== before(row + next)) x = next;
      if (x === start) strokes[colour].points.push(x, y);
      else strokes[colour].runs.push(start, y, x - start + 1, 1);
      bytes += x === start ? 4 : 8;
    }
  }
  return { strokes, bytes };
}

/**
 * The cheaper way from one frame to the next: painting what differs, or starting from the background.
 * Either is a small part of a whole image, which matters through `ssh -X`.
 */
export function changesBetween(old: Frame | undefined, frame: Frame): FrameChanges {
  const afresh = { clears: true, ...strokesOver(frame, () => 0) };
  if (old?.width !== frame.width || old.height !== frame.height) return afresh;
  // Of two places with one colour, pixels that keep theirs count as unchanged.
  const places = Int16Array.from(old.colours, (colour, place) =>
    frame.colours[place] === colour ? place : frame.colours.indexOf(colour),
  );
  const patched = { clears: false, ...strokesOver(frame, (at) => places[old.pixels[at]]) };
  return patched.bytes <= afresh.bytes ? patched : afresh;
}
