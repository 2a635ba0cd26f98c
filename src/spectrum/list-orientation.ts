// Which column of a peak list belongs to which axis. Programs and people list them in any order.
import { greatest, range } from "d3-array";
import { fullRange, type Axis, type PpmRange } from "./axis.js";
import { nucleusOf } from "./nucleus.js";

export interface ListedAxis {
  readonly ppm: ArrayLike<number>;
  /** What the list says of its nucleus: an isotope such as 15N. */
  readonly nucleus?: string;
}

export interface TargetAxis {
  readonly range: PpmRange;
  readonly nucleus?: string;
}

export function targetAxis(axis: Axis): TargetAxis {
  return { range: fullRange(axis), nucleus: nucleusOf(axis) };
}

function permutationsOf(items: readonly number[]): number[][] {
  if (items.length < 2) return [[...items]];
  return items.flatMap((first) =>
    permutationsOf(items.filter((item) => item !== first)).map((rest) => [first, ...rest]),
  );
}

/**
 * For each target, the index of the listed axis that lies on it; one beyond the list's axes if none
 * does. The order that puts most shifts on their axes wins, and of equals that in which the nuclei
 * are as the list says, and then the nearest to `usual`. Axes of one nucleus stay as in `usual` unless
 * no peak fits so: both ways fit a homonuclear spectrum, and the list is trusted.
 */
export function matchAxes(
  listed: readonly ListedAxis[],
  targets: readonly TargetAxis[],
  usual: readonly number[] = range(targets.length),
): number[] {
  const all = range(Math.max(listed.length, targets.length));
  const start = [...usual, ...all.filter((axis) => !usual.includes(axis))];
  const rows = range(listed[0].ppm.length);
  const isOn = (target: number, axis: number, row: number): boolean => {
    const [high, low] = targets[target].range;
    return listed[axis].ppm[row] <= high && listed[axis].ppm[row] >= low;
  };
  const scores = targets.map(({ nucleus }, target) =>
    listed.map((own, axis) => {
      const isSaid = nucleus !== undefined && own.nucleus === nucleus;
      return rows.filter((row) => isOn(target, axis, row)).length + (isSaid ? 0.1 : 0);
    }),
  );
  const scoreOf = (order: readonly number[]): number =>
    targets.reduce(
      (sum, _, at) => sum + (scores[at].at(order[at]) ?? 0) + (order[at] === start[at] ? 0.01 : 0),
      0,
    );
  const best = greatest(permutationsOf(start), scoreOf) ?? start;
  const nucleiIn = (order: readonly number[]): string =>
    listed
      .map((_, axis) => targets.at(order.indexOf(axis)))
      .map((target) => (target ? (target.nucleus ?? "any") : "none"))
      .join();
  const fitsAsUsual = rows.some((row) =>
    targets.every((_, at) => start[at] >= listed.length || isOn(at, start[at], row)),
  );
  return (fitsAsUsual && nucleiIn(best) === nucleiIn(start) ? start : best).slice(
    0,
    targets.length,
  );
}

export function exchangeWarning(list: string): string {
  return `the axes of ${list} are swapped, so they are matched to the spectrum's by nucleus and range`;
}
