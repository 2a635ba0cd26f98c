import { CAPITAL_HEIGHT_EM, textWidthPx } from "./font.js";
import type { Rectangle } from "./project.js";
import type { Marker, MarkerStyle } from "./scene.js";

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

/**
 * Puts each label beside its marker, inside the frame and clear of markers and other labels.
 * Markers are in pixels; the result has each label's centre and baseline. Some may find no room.
 */
export function placeLabels(
  markers: readonly Marker[],
  frame: Rectangle,
  sizePx: number,
  markerRadiusPx: number,
  side: MarkerStyle["side"] = "top",
): Marker[] {
  const cellPx = sizePx / 5;
  const occupancy = new Occupancy(cellPx);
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
  const fits = (box: Rectangle): boolean =>
    box.left >= frame.left &&
    box.left + box.width <= frame.left + frame.width &&
    box.top >= frame.top &&
    box.top + box.height <= frame.top + frame.height &&
    occupancy.isFree(box);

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
