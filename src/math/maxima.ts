// The one finder of local maxima and minima, for arrays of any number of axes.
import { least } from "d3-array";
import { ignoreProgress, type Progress } from "../base/progress.js";
import { indicesIn, ravel, stridesOf, unravel, type Slab, type Values } from "./slab.js";

const POINTS_PER_REPORT = 2 ** 18;

export interface MaximumSearch {
  /** Maxima lie above the first, and minima below the second. */
  readonly above: number;
  readonly below: number;
  /** By axis, in ± points: the box in which a peak must be the extreme. Its immediate neighbours if absent. */
  readonly reach?: readonly number[];
  /** A larger extreme of the other sign within that box rules a peak out too, as in rNMR. */
  readonly comparesMagnitudes?: boolean;
  /**
   * Topographic prominence: every way from a peak to a higher point must first fall by this much.
   * Noise on the tail or the top of a strong line does not.
   */
  readonly prominence?: number;
  /** A way that falls to this height has left the peak, however little it has fallen. */
  readonly floor?: number;
  /** The points at which a peak may lie. Those on the array's edges never count. */
  readonly within?: Slab;
}

/** The flat offsets to the other points of a box of ± `reach`, nearest first. */
function jumpsWithin(reach: readonly number[], strides: readonly number[]): number[] {
  const box = reach.map((points) => ({ start: -points, count: 2 * points + 1 }));
  return Array.from(indicesIn(box), (step) => ravel(step, strides))
    .filter((jump) => jump !== 0)
    .sort((a, b) => Math.abs(a) - Math.abs(b));
}

/** The first point from `start` on that is beyond a threshold and that no neighbour in its row exceeds; else `end`. */
function nextCandidate(
  values: Values,
  start: number,
  end: number,
  above: number,
  below: number,
): number {
  for (let at = start; at < end; at++) {
    const value = values[at];
    if (
      value > above
        ? value >= values[at - 1] && value >= values[at + 1]
        : value < below && value <= values[at - 1] && value <= values[at + 1]
    )
      return at;
  }
  return end;
}

class MaximumFinder {
  private readonly strides: number[];
  /** 1 along each axis on which points have neighbours, else 0. */
  private readonly step: number[];
  private readonly neighbours: number[];
  private readonly inReach: number[];
  /** The points of flat tops that have been dealt with. */
  private readonly settled = new Set<number>();

  constructor(
    private readonly values: Values,
    private readonly shape: readonly number[],
    private readonly search: MaximumSearch,
  ) {
    const { reach = shape.map(() => 1) } = search;
    this.strides = stridesOf(shape);
    this.step = reach.map((points) => Math.min(1, points));
    this.neighbours = jumpsWithin(this.step, this.strides);
    this.inReach = jumpsWithin(reach, this.strides);
  }

  all(progress: Progress): number[] {
    const { values, shape, strides, search } = this;
    // The box of a 1D peak may hang over the end, where there is nothing to compare.
    const margins = (shape.length > 1 && search.reach) || this.step;
    const inner = shape.map((size, axis) => ({
      start: margins[axis],
      count: Math.max(0, size - 2 * margins[axis]),
    }));
    const row = inner[inner.length - 1];
    const comparesAlongRow = this.step[shape.length - 1] > 0;
    const found: number[] = [];
    let nextReport = 0;
    for (const outer of indicesIn(inner.slice(0, -1))) {
      const start = ravel(outer, strides) + row.start;
      const end = start + row.count;
      if (start >= nextReport) {
        progress(start / values.length);
        nextReport = start + POINTS_PER_REPORT;
      }
      for (let at = start; at < end; at++) {
        if (comparesAlongRow) at = nextCandidate(values, at, end, search.above, search.below);
        const peak = at < end ? this.peakFrom(at) : undefined;
        if (peak !== undefined) found.push(peak);
      }
    }
    return found.sort((a, b) => a - b);
  }

  /** The peak that this point is, or whose flat top it is the first point of. */
  private peakFrom(at: number): number | undefined {
    const { values, search } = this;
    const sign = values[at] > search.above ? 1 : values[at] < search.below ? -1 : 0;
    if (sign === 0 || this.settled.has(at) || !this.isExtreme(at, sign)) return undefined;
    const isFlat = this.neighbours.some((jump) => values[at + jump] === values[at]);
    const top = isFlat ? this.flatTop(at) : [at];
    if (isFlat && top.some((point) => this.isOnEdge(point) || !this.isExtreme(point, sign)))
      return undefined;
    // Of two equal tops within reach, the first is the peak.
    if (this.inReach.some((jump) => jump < 0 && values[at + jump] === values[at])) return undefined;
    const peak = isFlat ? this.middleOf(top) : at;
    return this.isWanted(peak) && this.isProminent(at, sign) ? peak : undefined;
  }

  /** False beside NaN. */
  private isExtreme(at: number, sign: number): boolean {
    const { values, inReach, search } = this;
    const height = sign * values[at];
    for (const jump of inReach) {
      if (at + jump < 0 || at + jump >= values.length) continue;
      const other = values[at + jump];
      if (!((search.comparesMagnitudes ? Math.abs(other) : sign * other) <= height)) return false;
    }
    return true;
  }

  private isOnEdge(at: number): boolean {
    const { shape, strides, step } = this;
    return shape.some((size, axis) => {
      const point = Math.floor(at / strides[axis]) % size;
      return step[axis] > 0 && (point === 0 || point === size - 1);
    });
  }

  private isWanted(at: number): boolean {
    const { shape, strides, search } = this;
    return (search.within ?? []).every(({ start, count }, axis) => {
      const point = Math.floor(at / strides[axis]) % shape[axis];
      return point >= start && point < start + count;
    });
  }

  /** Breadth-first flood fill from `start` over the points that `admits`. It does not go on from an edge. */
  private *flood(start: number, admits: (value: number) => boolean): Generator<number> {
    const seen = new Set([start]);
    for (const at of seen) {
      yield at;
      if (this.isOnEdge(at)) continue;
      for (const jump of this.neighbours) if (admits(this.values[at + jump])) seen.add(at + jump);
    }
  }

  /** The connected points of exactly this value, as integer or clipped data has them. */
  private flatTop(at: number): number[] {
    const top = [...this.flood(at, (value) => value === this.values[at])];
    for (const point of top) this.settled.add(point);
    return top;
  }

  /** The point nearest to their centroid; of equals, the first. */
  private middleOf(top: readonly number[]): number {
    const points = top.toSorted((a, b) => a - b).map((at) => unravel(at, this.shape));
    const centre = this.shape.map(
      (_, axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length,
    );
    const middle = least(points, (point) =>
      Math.hypot(...point.map((along, axis) => along - centre[axis])),
    );
    return ravel(middle ?? [], this.strides);
  }

  private isProminent(at: number, sign: number): boolean {
    const { prominence = 0, floor = -Infinity } = this.search;
    if (!(prominence > 0)) return true;
    const height = sign * this.values[at];
    const level = Math.max(floor, height - prominence);
    for (const point of this.flood(at, (value) => sign * value > level)) {
      const other = sign * this.values[point];
      if (other > height || (other === height && point < at)) return false;
    }
    return true;
  }
}

/** The flat indices of the peaks of a row-major array, in storage order. A flat top is one peak, at its middle. */
export function findMaxima(
  values: Values,
  shape: readonly number[],
  search: MaximumSearch,
  progress = ignoreProgress,
): number[] {
  return new MaximumFinder(values, shape, search).all(progress);
}
