import { clamp } from "../../base/numbers.js";
import { CAPITAL_HEIGHT_EM, LEGIBLE_PX, LINE_EM, textWidthPx } from "../font.js";
import { ALIGNMENT_SHARES } from "../pens/pen.js";
import type { Note } from "../scene.js";
import type { Rectangle } from "../to-pixels.js";
import { isWithin } from "./occupancy.js";

/** The positions tried for a note with `givesWay`, in lines of text below its own. */
const LINE_SHIFTS = [0, -1, 1, -2, 2];

export interface PlacedNote extends Note {
  readonly sizePx: number;
  /** The text's box, as high as a capital letter, so its bottom is the baseline. */
  readonly box: Rectangle;
}

function overlap(a: Rectangle, b: Rectangle, gapPx: number): boolean {
  return (
    a.left < b.left + b.width + gapPx &&
    b.left < a.left + a.width + gapPx &&
    a.top < b.top + b.height + gapPx &&
    b.top < a.top + a.height + gapPx
  );
}

/** Positions are in pixels. A note with `givesWay` stays inside the frame, and is left out if it finds no room. */
export function placeNotes(
  notes: readonly Note[],
  frame: Rectangle,
  usualSizePx: number,
): PlacedNote[] {
  const placed: PlacedNote[] = [];
  for (const note of notes) {
    const { x, y, text, align = "center", scale = 1 } = note;
    const sizePx = Math.max(scale * usualSizePx, Math.min(usualSizePx, LEGIBLE_PX));
    const [width, height] = [textWidthPx(text, sizePx), CAPITAL_HEIGHT_EM * sizePx];
    const before = ALIGNMENT_SHARES[align] * width;
    const own = { left: x - before, top: y - height / 2, width, height };
    const left = clamp(own.left, frame.left + 1, frame.left + frame.width - width - 1);
    const box = note.givesWay
      ? LINE_SHIFTS.map((lines) => ({
          ...own,
          left,
          top: own.top + lines * LINE_EM * sizePx,
        })).find(
          (tried) =>
            isWithin(tried, frame) &&
            !placed.some((other) => overlap(tried, other.box, sizePx / 4)),
        )
      : own;
    if (box) placed.push({ ...note, x: box.left + before, sizePx, box });
  }
  return placed;
}
