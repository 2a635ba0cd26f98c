// Splits a long peak list into blocks that are fitted separately, so that the time grows with the
// number of peaks and not with its cube.
import { UserError } from "../../../../base/errors.js";
import type { Slab } from "../../../../math/slab.js";
import { boxesOverlap } from "./boxes.js";
import type { Peak2D, VariedParameters } from "./peaks.js";

/** A list of up to this many peaks is one fit. In a longer one, only a group makes a larger block. */
export const BLOCK_PEAKS = 30;
const CELL_POINTS = 32;
const MAX_NEIGHBOURS = 500;

/** For each peak, the others whose boxes overlap one of its own. */
export function neighboursOf(boxes: readonly (readonly Slab[])[]): number[][] {
  const cells = new Map<string, { peak: number; box: Slab }[]>();
  const neighbours = boxes.map(() => new Set<number>());
  const visit = (peak: number, box: Slab, key: string): void => {
    const cell = cells.get(key) ?? [];
    for (const other of cell.filter(
      (other) => other.peak !== peak && boxesOverlap(other.box, box),
    )) {
      neighbours[peak].add(other.peak);
      neighbours[other.peak].add(peak);
    }
    if (neighbours[peak].size > MAX_NEIGHBOURS)
      throw new UserError(
        `the region of peak ${peak + 1} overlaps those of more than ${MAX_NEIGHBOURS} others`,
        "lower -omega0_plus, or remove repeated rows",
      );
    cell.push({ peak, box });
    cells.set(key, cell);
  };
  boxes.forEach((own, peak) => {
    for (const box of own) {
      const [rows, columns] = box;
      for (
        let y = Math.floor(rows.start / CELL_POINTS);
        y * CELL_POINTS < rows.start + rows.count;
        y++
      )
        for (
          let x = Math.floor(columns.start / CELL_POINTS);
          x * CELL_POINTS < columns.start + columns.count;
          x++
        )
          visit(peak, box, `${x} ${y}`);
    }
  });
  return neighbours.map((others) => [...others]);
}

/** The least squared distance between two peaks' boxes, in units of their summed sizes. */
function separation(first: readonly Slab[], second: readonly Slab[]): number {
  const between = (a: Slab, b: Slab): number =>
    a.reduce(
      (sum, { start, count }, axis) =>
        sum +
        ((start + count / 2 - b[axis].start - b[axis].count / 2) / (count + b[axis].count)) ** 2,
      0,
    );
  return Math.min(...first.flatMap((a) => second.map((b) => between(a, b))));
}

/**
 * The peak indices of each block. Peaks that share a parameter stay together; then neighbours join,
 * the closest first, up to `mostPeaks`.
 */
export function blocksOf(
  peaks: readonly Peak2D[],
  boxes: readonly (readonly Slab[])[],
  varied: VariedParameters,
  mostPeaks = BLOCK_PEAKS,
): number[][] {
  if (peaks.length <= mostPeaks) return [[...peaks.keys()]];
  const blockOf = peaks.map((_, index) => [index]);
  const join = (a: number, b: number, room: number): void => {
    const [kept, added] = [blockOf[a], blockOf[b]];
    if (kept === added || kept.length + added.length > room) return;
    kept.push(...added);
    for (const index of added) blockOf[index] = kept;
  };
  const firsts = new Map<number, number>();
  peaks.forEach(({ group }, index) => {
    if (!firsts.has(group)) firsts.set(group, index);
    if (varied.r2Hz ?? varied.couplingHz) join(firsts.get(group) ?? index, index, Infinity);
  });
  const links = neighboursOf(boxes).flatMap((others, a) =>
    others.filter((b) => a < b).map((b) => ({ a, b, distance: separation(boxes[a], boxes[b]) })),
  );
  for (const { a, b } of links.sort((first, second) => first.distance - second.distance))
    join(a, b, mostPeaks);
  return [...new Set(blockOf)];
}
