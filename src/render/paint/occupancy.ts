import { clamp } from "../../base/numbers.js";
import { simplified } from "../contours/simplify.js";
import { forEachLine } from "../polylines.js";
import type { Scene } from "../scene.js";
import { mappingOf, projectLines, type Rectangle } from "../to-pixels.js";

/** What occupies a cell. `ink` is a contour or another line of the data, and `mark` a peak marker. */
export const OCCUPANT = { free: 0, ink: 1, leader: 2, mark: 3, label: 4 } as const;
export type Point = readonly [x: number, y: number];

const CELLS_PER_EM = 3;
const LEAST_CELL_PX = 2;

export function isWithin(box: Rectangle, frame: Rectangle): boolean {
  return (
    box.left >= frame.left &&
    box.left + box.width <= frame.left + frame.width &&
    box.top >= frame.top &&
    box.top + box.height <= frame.top + frame.height
  );
}

/** What lies in each part of a frame, on a coarse grid, for label placement. */
export class OccupancyGrid {
  private readonly cellPx: number;
  private readonly columns: number;
  private readonly occupants: Uint8Array;

  /** `emPx` is the size of the labels. */
  constructor(
    private readonly frame: Rectangle,
    emPx: number,
  ) {
    this.cellPx = Math.max(LEAST_CELL_PX, emPx / CELLS_PER_EM);
    this.columns = Math.floor(frame.width / this.cellPx) + 1;
    this.occupants = new Uint8Array(this.columns * (Math.floor(frame.height / this.cellPx) + 1));
  }

  addLinesOf(scene: Scene): void {
    const { frame, cellPx } = this;
    for (const layer of scene.layers) {
      if (!("lines" in layer)) continue;
      const coarse = simplified(layer.lines, mappingOf(scene, frame), cellPx / 2, 1);
      const lines = projectLines(scene, frame, coarse);
      const xy = lines.coordinates;
      forEachLine(lines, (start, end) => {
        for (let at = start + 2; at < end; at += 2)
          this.draw([xy[at - 2], xy[at - 1]], [xy[at], xy[at + 1]], OCCUPANT.ink);
      });
    }
  }

  fill(box: Rectangle, occupant: number): void {
    const { first, last, across } = this.cellsOf(box);
    for (let start = first; start <= last; start += this.columns)
      this.occupants.fill(occupant, start, start + across);
  }

  /** Occupies the cells along a line, except those with a higher value. */
  draw(from: Point, to: Point, occupant: number): void {
    this.cellsAlong(
      from,
      to,
      (cell) => (this.occupants[cell] = Math.max(this.occupants[cell], occupant)),
    );
  }

  /** The fraction of a box's cells that data lines cross. Infinite if it leaves the frame, or covers a marker, label or leader. */
  inkShare(box: Rectangle): number {
    if (!isWithin(box, this.frame)) return Infinity;
    const { first, last, across } = this.cellsOf(box);
    let ink = 0;
    let cells = 0;
    for (let start = first; start <= last; start += this.columns, cells += across) {
      for (let cell = start; cell < start + across; cell++) {
        if (this.occupants[cell] > OCCUPANT.ink) return Infinity;
        ink += this.occupants[cell];
      }
    }
    return ink / cells;
  }

  /** Whether a leader line would cross a label, another leader or a marker, outside the box `own`. */
  blocks(from: Point, to: Point, own: Rectangle): boolean {
    const { first, last, across } = this.cellsOf(own);
    const isOwn = (cell: number): boolean =>
      cell >= first && cell < last + across && (cell - first) % this.columns < across;
    let isBlocked = false;
    this.cellsAlong(
      from,
      to,
      (cell) => (isBlocked ||= this.occupants[cell] > OCCUPANT.ink && !isOwn(cell)),
    );
    return isBlocked;
  }

  private cellAt(x: number, y: number): number {
    const { frame, cellPx } = this;
    const row = Math.floor(clamp(y - frame.top, 0, frame.height) / cellPx);
    return row * this.columns + Math.floor(clamp(x - frame.left, 0, frame.width) / cellPx);
  }

  /** The first cell of a box's first and last rows, and the cells in each row. */
  private cellsOf(box: Rectangle): { first: number; last: number; across: number } {
    const { left, top, width, height } = box;
    const first = this.cellAt(left, top);
    const across = this.cellAt(left + width, top) - first + 1;
    return { first, last: this.cellAt(left, top + height), across };
  }

  private cellsAlong(from: Point, to: Point, visit: (cell: number) => void): void {
    const across = to[0] - from[0];
    const down = to[1] - from[1];
    const steps = Math.ceil(Math.max(Math.abs(across), Math.abs(down), 1) / this.cellPx);
    for (let step = 0; step <= steps; step++)
      visit(this.cellAt(from[0] + (across * step) / steps, from[1] + (down * step) / steps));
  }
}
