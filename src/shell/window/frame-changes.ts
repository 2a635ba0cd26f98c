// The difference between two frames, run-length encoded for X11's PolyPoint and PolyFillRectangle.
import type { ScreenFrame } from "../../render/screen-frame.js";

/**
 * The pixels of one colour: `points` (x, y) for PolyPoint, `runs` (x, y, width, 1) for
 * PolyFillRectangle.
 */
export interface Strokes {
  readonly points: number[];
  readonly runs: number[];
}

export interface FrameChanges {
  /** Whether the window is first filled with the background colour. */
  readonly clears: boolean;
  /** One entry for each colour of the frame's palette. */
  readonly strokes: readonly Strokes[];
  /** The size of the points and runs in X11 requests: 4 bytes a point, 8 a run. */
  readonly bytes: number;
}

const wordsOf = (bytes: Uint8Array): Int32Array =>
  new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2);

/** Encodes the pixels that differ from `before`, which holds indices into the new frame's palette. */
function strokesOver(
  { width, pixels, colours }: ScreenFrame,
  before: Uint8Array,
): Omit<FrameChanges, "clears"> {
  const strokes = colours.map((): Strokes => ({ points: [], runs: [] }));
  const [words, wordsBefore] = [wordsOf(pixels), wordsOf(before)];
  let bytes = 0;
  for (let at = 0; at < pixels.length; at++) {
    // Most of a frame is unchanged, and is skipped four pixels at a time.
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
 * The smaller of two updates: the changed pixels, or a cleared window and all foreground pixels.
 * Either is far smaller than a PutImage of the whole frame, which matters through `ssh -X`.
 */
export function changesBetween(old: ScreenFrame | undefined, frame: ScreenFrame): FrameChanges {
  const before = new Uint8Array(frame.pixels.length);
  const afresh = { clears: true, ...strokesOver(frame, before) };
  if (old?.width !== frame.width || old.height !== frame.height) return afresh;
  const { pixels, colours } = frame;
  // Maps old palette indices to new. A colour that is listed twice keeps its index if it can.
  const newIndices = Int16Array.from(old.colours, (colour, paletteIndex) =>
    colours[paletteIndex] === colour ? paletteIndex : colours.indexOf(colour),
  );
  for (let at = 0; at < before.length; at++) {
    const paletteIndex = newIndices[old.pixels[at]];
    // A pixel whose colour has left the palette must count as changed.
    before[at] = paletteIndex < 0 ? pixels[at] ^ 1 : paletteIndex;
  }
  const patched = { clears: false, ...strokesOver(frame, before) };
  return patched.bytes <= afresh.bytes ? patched : afresh;
}
