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

const wordsOf = (bytes: Uint8Array): Int32Array =>
  new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);

/** `before` holds what each pixel shows now, in the new frame's colours. */
function strokesOver(
  { width, pixels, colours }: Frame,
  before: Uint8Array,
): Omit<FrameChanges, "clears"> {
  const strokes = colours.map((): Strokes => ({ points: [], runs: [] }));
  const [words, wordsBefore] = [wordsOf(pixels), wordsOf(before)];
  let bytes = 0;
  for (let at = 0; at < pixels.length; at++) {
    // Most of a frame is unchanged, and is passed four pixels at a time.
    if ((at & 3) === 0)
      while (at >> 2 < words.length && words[at >> 2] === wordsBefore[at >> 2]) at += 4;
    if (at === pixels.length || pixels[at] === before[at]) continue;
    const [start, colour, x] = [at, pixels[at], at % width];
    for (let next = at + 1; next < start - x + width && pixels[next] === colour; next++)
      if (colour !== before[next]) at = next;
    if (at === start) strokes[colour].points.push(x, (start - x) / width);
    else strokes[colour].runs.push(x, (start - x) / width, at - start + 1, 1);
    bytes += at === start ? 4 : 8;
  }
  return { strokes, bytes };
}

/**
 * The cheaper way from one frame to the next: painting what differs, or starting from the background.
 * Either is a small part of a whole image, which matters through `ssh -X`.
 */
export function changesBetween(old: Frame | undefined, frame: Frame): FrameChanges {
  const before = new Uint8Array(frame.pixels.length);
  const afresh = { clears: true, ...strokesOver(frame, before) };
  if (old?.width !== frame.width || old.height !== frame.height) return afresh;
  const { pixels, colours } = frame;
  // Of two places with one colour, pixels that keep theirs count as unchanged.
  const places = Int16Array.from(old.colours, (colour, place) =>
    colours[place] === colour ? place : colours.indexOf(colour),
  );
  for (let at = 0; at < before.length; at++) {
    const place = places[old.pixels[at]];
    // A colour that has gone differs from whatever comes in its stead.
    before[at] = place < 0 ? pixels[at] ^ 1 : place;
  }
  const patched = { clears: false, ...strokesOver(frame, before) };
  return patched.bytes <= afresh.bytes ? patched : afresh;
}
