// Labels that move to the nearest place that is free of other labels and, if possible, of lines.
import { clamp } from "../base/numbers.js";
import { printable, truncate } from "../base/text.js";
import { CAPITAL_HEIGHT_EM, textWidthPx } from "./font.js";
import type { Pen } from "./pen.js";
import { forEachLine, PolylineBuilder } from "./polylines.js";
import { mappingOf, projectLines, projectX, projectY, type Rectangle } from "./project.js";
import { isInView, type Callout, type Note, type Scene, type Size } from "./scene.js";

const LINE_EM = 1.15;
const MAX_CHARACTERS = 40;
/** The gaps between the marks and the text that are tried. All but the first get a leader. */
const GAPS_EM = [0.35, 1.2, 2.2, 3.4, 4.8, 6.5, 8.5];
const DIRECTIONS = 16;
/** In ems of gap: what it costs to lie wholly on lines, and to lie opposite the preferred side. */
const COSTS = { ink: 36, side: 0.3 } as const;
const CELLS_PER_EM = 3;
const LEAST_CELL_PX = 2;

const USE = { free: 0, ink: 1, leader: 2, mark: 3, label: 4 } as const;
type Point = readonly [x: number, y: number];

/** What lies in each part of the frame, on a coarse grid. A higher use covers a lower one. */
class Ground {
  private readonly columns: number;
  private readonly uses: Uint8Array;

  constructor(
    private readonly frame: Rectangle,
    private readonly cellPx: number,
  ) {
    this.columns = Math.floor(frame.width / cellPx) + 1;
    this.uses = new Uint8Array(this.columns * (Math.floor(frame.height / cellPx) + 1));
  }

  private cellAt(x: number, y: number): number {
    const { frame, cellPx } = this;
    const row = Math.floor(clamp(y - frame.top, 0, frame.height) / cellPx);
    return row * this.columns + Math.floor(clamp(x - frame.left, 0, frame.width) / cellPx);
  }

  private cellsIn({ left, top, width, height }: Rectangle, visit: (cell: number) => void): void {
    const first = this.cellAt(left, top);
    const across = this.cellAt(left + width, top) - first;
    for (let start = first, last = this.cellAt(left, top + height); start <= last;) {
      for (let cell = start; cell <= start + across; cell++) visit(cell);
      start += this.columns;
    }
  }

  private cellsAlong(from: Point, to: Point, visit: (cell: number) => void): void {
    const across = to[0] - from[0];
    const down = to[1] - from[1];
    const steps = Math.ceil(Math.max(Math.abs(across), Math.abs(down), 1) / this.cellPx);
    for (let step = 0; step <= steps; step++)
      visit(this.cellAt(from[0] + (across * step) / steps, from[1] + (down * step) / steps));
  }

  fill(box: Rectangle, use: number): void {
    this.cellsIn(box, (cell) => (this.uses[cell] = use));
  }

  draw(from: Point, to: Point, use: number): void {
    this.cellsAlong(from, to, (cell) => (this.uses[cell] = Math.max(this.uses[cell], use)));
  }

  /** Infinite if the box leaves the frame, or covers more than lines. */
  inkShare(box: Rectangle): number {
    const { left, top, width, height } = this.frame;
    if (box.left < left || box.left + box.width > left + width) return Infinity;
    if (box.top < top || box.top + box.height > top + height) return Infinity;
    let ink = 0;
    let cells = 0;
    this.cellsIn(box, (cell) => {
      ink += this.uses[cell] > USE.ink ? Infinity : this.uses[cell];
      cells++;
    });
    return ink / cells;
  }

  /** Whether a leader would cross a label, another leader or, on its way, another's marks. */
  blocks(from: Point, to: Point, own: Rectangle): boolean {
    const owned = new Set<number>();
    this.cellsIn(own, (cell) => owned.add(cell));
    let isBlocked = false;
    this.cellsAlong(from, to, (cell) => {
      isBlocked ||= this.uses[cell] > USE.ink && !owned.has(cell);
    });
    return isBlocked;
  }
}

function boxAbout([x, y]: Point, { width, height }: Size): Rectangle {
  return { left: x - width / 2, top: y - height / 2, width, height };
}

/** Where a ray from the middle of a box leaves it, as a distance. */
function reach({ width, height }: Size, [across, down]: Point): number {
  return Math.min(width / Math.abs(across), height / Math.abs(down)) / 2 || 0;
}

export interface Place {
  /** Around the text's capitals. */
  readonly box: Rectangle;
  readonly leader?: readonly [from: Point, to: Point];
}

function bestPlace(
  ground: Ground,
  marks: Rectangle,
  text: Size,
  emPx: number,
  firstRadians: number,
): Place | undefined {
  const [x, y] = [marks.left + marks.width / 2, marks.top + marks.height / 2];
  const padded = { width: text.width + 0.3 * emPx, height: text.height + 0.3 * emPx };
  const both = { width: marks.width + padded.width, height: marks.height + padded.height };
  let best: Place | undefined;
  let leastCost = Infinity;
  for (const gapEm of GAPS_EM) {
    for (let turn = 0; turn < DIRECTIONS && gapEm < leastCost; turn++) {
      const radians = (2 * Math.PI * turn) / DIRECTIONS;
      const way: Point = [Math.cos(firstRadians + radians), Math.sin(firstRadians + radians)];
      const along = (distance: number): Point => [x + distance * way[0], y + distance * way[1]];
      const distance = reach(both, way) + gapEm * emPx;
      const cost =
        gapEm +
        COSTS.side * Math.sin(radians / 2) +
        COSTS.ink * ground.inkShare(boxAbout(along(distance), padded));
      if (!(cost < leastCost)) continue;
      const leader =
        gapEm > GAPS_EM[0]
          ? ([along(0), along(distance - reach(padded, way))] as const)
          : undefined;
      if (leader && ground.blocks(...leader, marks)) continue;
      [best, leastCost] = [{ box: boxAbout(along(distance), text), leader }, cost];
    }
  }
  return best;
}

function groundOf(scene: Scene, frame: Rectangle, emPx: number): Ground {
  const ground = new Ground(frame, Math.max(LEAST_CELL_PX, emPx / CELLS_PER_EM));
  for (const layer of scene.layers) {
    if (!("lines" in layer)) continue;
    const lines = projectLines(scene, frame, layer.lines);
    const xy = lines.coordinates;
    forEachLine(lines, (start, end) => {
      for (let at = start + 2; at < end; at += 2)
        ground.draw([xy[at - 2], xy[at - 1]], [xy[at], xy[at + 1]], USE.ink);
    });
  }
  return ground;
}

function calloutsInView(scene: Scene): Callout[] {
  return (scene.callouts ?? [])
    .filter(({ x, y }) => isInView(scene, x, y))
    .map((callout) => ({
      ...callout,
      lines: callout.lines.map((line) => truncate(printable(line), MAX_CHARACTERS)),
    }));
}

/** In pixels, for each callout in view. Those in a crowd choose first; some may find no room. */
export function placeCallouts(
  scene: Scene,
  frame: Rectangle,
  usualSizePx: number,
): (Callout & Partial<Place>)[] {
  const callouts = calloutsInView(scene);
  if (callouts.length === 0) return [];
  const emPx = usualSizePx * callouts[0].scale;
  const ground = groundOf(scene, frame, emPx);
  const { xScale, yScale } = mappingOf(scene, frame);
  const marks = callouts.map(({ x, y, radii }) =>
    boxAbout([projectX(scene, frame, x), projectY(scene, frame, y)], {
      width: 2 * Math.abs(radii[0] * xScale),
      height: 2 * Math.abs(radii[1] * yScale),
    }),
  );
  for (const box of marks) ground.fill(box, USE.mark);
  const places: (Place | undefined)[] = [];
  for (const index of crowdedFirst(marks, 4 * emPx)) {
    const { lines, scale, prefersAbove } = callouts[index];
    const sizePx = scale * usualSizePx;
    const text = {
      width: Math.max(...lines.map((line) => textWidthPx(line, sizePx))),
      height: (CAPITAL_HEIGHT_EM + (lines.length - 1) * LINE_EM) * sizePx,
    };
    const firstRadians = prefersAbove ? -Math.PI / 2 : Math.PI / 2;
    const place = (places[index] = bestPlace(ground, marks[index], text, sizePx, firstRadians));
    if (place) ground.fill(place.box, USE.label);
    if (place?.leader) ground.draw(...place.leader, USE.leader);
  }
  return callouts.map((callout, index) => ({ ...callout, ...places[index] }));
}

/** The indices of boxes, by how many others lie in the tile of each and in those around it. */
function crowdedFirst(boxes: readonly Rectangle[], tilePx: number): number[] {
  const ROW = 2 ** 15;
  const tiles = boxes.map(
    ({ left, top }) => Math.floor(top / tilePx) * ROW + Math.floor(left / tilePx),
  );
  const counts = new Map<number, number>();
  for (const tile of tiles)
    for (const row of [tile - ROW, tile, tile + ROW])
      for (const near of [row - 1, row, row + 1]) counts.set(near, (counts.get(near) ?? 0) + 1);
  const crowd = (index: number): number => counts.get(tiles[index]) ?? 0;
  return [...boxes.keys()].sort((a, b) => crowd(b) - crowd(a));
}

/** Returns how many found no room. */
export function paintCallouts(
  pen: Pen,
  scene: Scene,
  frame: Rectangle,
  usualSizePx: number,
): number {
  let omitted = 0;
  for (const { box, leader, lines, colour, scale } of placeCallouts(scene, frame, usualSizePx)) {
    const sizePx = scale * usualSizePx;
    if (leader)
      pen.stroke(new PolylineBuilder().addLine(...leader.flat()).finish(), colour, sizePx / 18);
    if (!box) omitted++;
    else
      lines.forEach((line, row) => {
        const baseline = box.top + (CAPITAL_HEIGHT_EM + row * LINE_EM) * sizePx;
        pen.text(line, box.left + box.width / 2, baseline, { sizePx, colour, align: "center" });
      });
  }
  return omitted;
}

/** For a picture of text, which has `rows` lines: each callout's lines below its place, or above. */
export function calloutNotes(scene: Scene, rows: number): Note[] {
  const rowHeight = (scene.y.from - scene.y.to) / rows;
  const notes = calloutsInView(scene).flatMap(({ x, y, lines, colour, prefersAbove }) => {
    const hasRoom = (offset: number): boolean => isInView(scene, x, y + offset * rowHeight);
    const isAbove = prefersAbove ? hasRoom(-lines.length) : !hasRoom(lines.length);
    const first = isAbove ? -lines.length : 1;
    return lines.map((text, row) => ({ x, y: y + (first + row) * rowHeight, text, colour, row }));
  });
  // The first lines name the peaks, so they get the room.
  return notes.sort((a, b) => a.row - b.row);
}
