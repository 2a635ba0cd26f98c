// Greedy label placement: each label takes the nearest position that is free of markers and other labels
// and, if possible, of contours.
import { CAPITAL_HEIGHT_EM, LINE_EM, textWidthPx } from "../font.js";
import type { LabelPosition, Size } from "../scene.js";
import type { Rectangle } from "../to-pixels.js";
import { OCCUPANT, type OccupancyGrid, type Point } from "./occupancy.js";

const USUAL_GAP_EM = 0.35;
/** The further distances from the marker that are tried, each with a leader line. */
const LEADERS_EM = [0.85, 1.85, 3, 4.5, 6, 8];
/** Added to the width and to the height of a label's text. */
const PADDING_EM = 0.3;
/** Penalties in ems of distance: for lying wholly on contours, and opposite the wanted side (`keptSide` with `keepsSide`). */
const COSTS = { ink: 36, side: 0.3, keptSide: 60 } as const;

/** Sixteen directions, clockwise from the right. */
const DIRECTIONS = Array.from({ length: 16 }, (_, turn): Point => [
  Math.cos((Math.PI * turn) / 8),
  Math.sin((Math.PI * turn) / 8),
]);
const FIRST_DIRECTION = { right: 0, bottom: 4, left: 8, top: 12, center: 12 } as const;

/** In pixels. */
export interface Label {
  /** The box round the marker that the label names, which no label may cover. */
  readonly marks: Rectangle;
  readonly lines: readonly string[];
  readonly sizePx: number;
  readonly colour: string;
  readonly side: LabelPosition;
  /** The label moves further from its marker rather than to another side. */
  readonly keepsSide?: boolean;
  readonly gapEm?: number;
  /** The label stays beside its marker, without a leader line. */
  readonly staysClose?: boolean;
}

export interface LabelPlacement {
  /** The text's box, from the top of the first line's capitals to the last baseline. */
  readonly box: Rectangle;
  readonly leader?: readonly [from: Point, to: Point];
}

export function boxAbout([x, y]: Point, { width, height }: Size): Rectangle {
  return { left: x - width / 2, top: y - height / 2, width, height };
}

/** The distance from the centre of a box to its edge, along the unit vector `direction`. */
function distanceToEdge({ width, height }: Size, direction: Point): number {
  return Math.min(width / Math.abs(direction[0]), height / Math.abs(direction[1])) / 2 || 0;
}

/** Minimises leader length + side penalty · sin(angle from the wanted side / 2) + ink penalty · fraction on contours. */
function bestPlace(occupancy: OccupancyGrid, label: Label): LabelPlacement | undefined {
  const { marks, lines, sizePx, side, gapEm = USUAL_GAP_EM } = label;
  const text = {
    width: Math.max(...lines.map((line) => textWidthPx(line, sizePx))),
    height: (CAPITAL_HEIGHT_EM + (lines.length - 1) * LINE_EM) * sizePx,
  };
  const middle: Point = [marks.left + marks.width / 2, marks.top + marks.height / 2];
  const padded = {
    width: text.width + PADDING_EM * sizePx,
    height: text.height + PADDING_EM * sizePx,
  };
  if (side === "center" && occupancy.inkShare(boxAbout(middle, padded)) < Infinity)
    return { box: boxAbout(middle, text) };
  const both = { width: marks.width + padded.width, height: marks.height + padded.height };
  const sideCost = label.keepsSide ? COSTS.keptSide : COSTS.side;
  let best: LabelPlacement | undefined;
  let leastCost = Infinity;
  for (const leaderEm of label.staysClose ? [0] : [0, ...LEADERS_EM]) {
    for (let turn = 0; turn < DIRECTIONS.length; turn++) {
      const placeCost = leaderEm + sideCost * Math.sin((Math.PI * turn) / DIRECTIONS.length);
      if (placeCost >= leastCost) continue;
      const direction = DIRECTIONS[(FIRST_DIRECTION[side] + turn) % DIRECTIONS.length];
      const along = (px: number): Point => [
        middle[0] + px * direction[0],
        middle[1] + px * direction[1],
      ];
      const distance = distanceToEdge(both, direction) + (gapEm + leaderEm) * sizePx;
      const cost = placeCost + COSTS.ink * occupancy.inkShare(boxAbout(along(distance), padded));
      if (!(cost < leastCost)) continue;
      const leader =
        leaderEm > 0
          ? ([middle, along(distance - distanceToEdge(padded, direction))] as const)
          : undefined;
      if (leader && occupancy.blocks(...leader, marks)) continue;
      [best, leastCost] = [{ box: boxAbout(along(distance), text), leader }, cost];
    }
  }
  return best;
}

/** Earlier labels choose first. One without text only keeps its marker clear. Those that find no room are left out. */
export function placeLabels(
  labels: readonly Label[],
  occupancy: OccupancyGrid,
): (Label & LabelPlacement)[] {
  for (const { marks, side } of labels) if (side !== "center") occupancy.fill(marks, OCCUPANT.mark);
  return labels.flatMap((label) => {
    const place = label.lines.length > 0 && bestPlace(occupancy, label);
    if (!place) return [];
    occupancy.fill(place.box, OCCUPANT.label);
    if (place.leader) occupancy.draw(...place.leader, OCCUPANT.leader);
    return { ...label, ...place };
  });
}

/** Sorts labels by their number of neighbours, most first, counted in 3 × 3 tiles of 4 em. */
export function crowdedFirst(labels: readonly Label[]): Label[] {
  const ROW = 2 ** 15;
  const tilePx = 4 * (labels.at(0)?.sizePx ?? 1);
  const tileOf = ({ marks: { left, top } }: Label): number =>
    Math.floor(top / tilePx) * ROW + Math.floor(left / tilePx);
  const counts = new Map<number, number>();
  for (const tile of labels.map(tileOf))
    for (const row of [tile - ROW, tile, tile + ROW])
      for (const near of [row - 1, row, row + 1]) counts.set(near, (counts.get(near) ?? 0) + 1);
  const crowd = (label: Label): number => counts.get(tileOf(label)) ?? 0;
  return labels.toSorted((a, b) => crowd(b) - crowd(a));
}
