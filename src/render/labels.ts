import { clamp } from "../base/numbers.js";
import { CAPITAL_HEIGHT_EM, textWidthPx } from "./font.js";
import type { Rectangle } from "./project.js";
import type { Marker, MarkerStyle, Note } from "./scene.js";

/** Directions from a marker to its label, in order of preference: above first, as in rNMR. */
const DIRECTIONS = [
  [0, -1],
  [1, 0],
  [-1, 0],
  [0, 1],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
] as const;

const SIDES = {
  top: [0, -1],
  bottom: [0, 1],
  left: [-1, 0],
  right: [1, 0],
  centre: [0, 0],
} as const;

/** Which parts of the frame are taken, on a coarse grid. */
class Occupancy {
  private readonly taken = new Set<number>();

  constructor(private readonly cellPx: number) {}

  isFree(box: Rectangle): boolean {
    return this.cellsOf(box).every((cell) => !this.taken.has(cell));
  }

  take(box: Rectangle): void {
    for (const cell of this.cellsOf(box)) this.taken.add(cell);
  }

  private cellsOf({ left, top, width, height }: Rectangle): number[] {
    const cells: number[] = [];
    for (let row = Math.floor(top / this.cellPx); row * this.cellPx < top + height; row++) {
      for (
        let column = Math.floor(left / this.cellPx);
        column * this.cellPx < left + width;
        column++
      )
        cells.push(row * 2 ** 15 + column);
    }
    return cells;
  }
}

/** Where a note that gives way is tried, in lines below its own place. */
const LINE_SHIFTS = [0, -1, 1, -2, 2];
const LINE_EM = 1.15;

export interface PlacedNote extends Note {
  readonly sizePx: number;
  /** Around its capitals, so the bottom is its baseline. */
  readonly box: Rectangle;
}

function isWithin(box: Rectangle, frame: Rectangle): boolean {
  return (
    box.left >= frame.left &&
    box.left + box.width <= frame.left + frame.width &&
    box.top >= frame.top &&
    box.top + box.height <= frame.top + frame.height
  );
}

function overlap(a: Rectangle, b: Rectangle, gapPx: number): boolean {
  return (
    a.left < b.left + b.width + gapPx &&
    b.left < a.left + a.width + gapPx &&
    a.top < b.top + b.height + gapPx &&
    b.top < a.top + a.height + gapPx
  );
}

/** Notes are in pixels. Those that give way stay inside the frame, and may find no room. */
export function placeNotes(
  notes: readonly Note[],
  frame: Rectangle,
  usualSizePx: number,
): PlacedNote[] {
  const placed: PlacedNote[] = [];
  for (const note of notes) {
    const { x, y, text, align = "center", scale = 1 } = note;
    const sizePx = scale * usualSizePx;
    const [width, height] = [textWidthPx(text, sizePx), CAPITAL_HEIGHT_EM * sizePx];
    const before = { left: 0, center: 0.5, right: 1 }[align] * width;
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

/**
 * Puts each label beside its marker, inside the frame and clear of markers, notes and other labels.
 * Markers are in pixels; the result has each label's centre and baseline. Some may find no room.
 */
export function placeLabels(
  markers: readonly Marker[],
  notes: readonly PlacedNote[],
  frame: Rectangle,
  sizePx: number,
  markerRadiusPx: number,
  side: MarkerStyle["side"] = "top",
): Marker[] {
  const cellPx = sizePx / 5;
  const occupancy = new Occupancy(cellPx);
  for (const { box } of markers.length > 0 ? notes : []) occupancy.take(box);
  for (const { x, y } of side === "centre" ? [] : markers) {
    occupancy.take({
      left: x - markerRadiusPx,
      top: y - markerRadiusPx,
      width: 2 * markerRadiusPx,
      height: 2 * markerRadiusPx,
    });
  }
  const gapPx = markerRadiusPx + 2.5 * cellPx;
  const height = CAPITAL_HEIGHT_EM * sizePx;
  const fits = (box: Rectangle): boolean => isWithin(box, frame) && occupancy.isFree(box);

  return markers.flatMap(({ x, y, label, pointsDown }) => {
    const width = textWidthPx(label, sizePx);
    const boxes = [SIDES[side], ...DIRECTIONS].map(([across, down]) => ({
      left: x + across * (gapPx + width / 2) - width / 2,
      top: y + (pointsDown ? -down : down) * (gapPx + height / 2) - height / 2,
      width,
      height,
    }));
    const box = label === "" ? undefined : boxes.find(fits);
    if (!box) return [];
    occupancy.take({
      left: box.left - cellPx,
      top: box.top - cellPx / 2,
      width: width + 2 * cellPx,
      height: height + cellPx,
    });
    return [{ x: box.left + width / 2, y: box.top + height, label }];
  });
}
