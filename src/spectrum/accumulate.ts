// Weighted sums of a spectrum along some of its axes, for regions and their projections.
import { product } from "../base/numbers.js";
import type { Progress } from "../base/progress.js";
import {
  indicesIn,
  pointsIn,
  ravel,
  shapeOf,
  stridesOf,
  wholeSlab,
  type Slab,
} from "../math/slab.js";
import { ADDER_POINTS, ROWS_AT_ONCE, type Adder } from "./adder.js";
import { readInto, type ComplexPart, type Spectrum } from "./spectrum.js";

/** Consecutive points of one axis of a spectrum, and where they go in the sums. */
export interface AxisRun {
  readonly start: number;
  readonly count: number;
  /**
   * The index in the sums of the first point, and the step to the next. The step is 0 along an axis
   * that is summed over, and otherwise 1 on the last axis.
   */
  readonly offset: number;
  readonly stride: number;
  /** One weight for each point of an axis that is summed over; otherwise one for all. */
  readonly weights: Float64Array;
}

/**
 * The shape of one read: whole tiles, several slices of a summed axis, then the longest rows that
 * fit.
 */
function pieceShape(runs: readonly AxisRun[], tile: readonly number[] | undefined): number[] {
  const shape = runs.map((_, axis) => tile?.[axis] ?? 1);
  if (product(shape) * ROWS_AT_ONCE > ADDER_POINTS.values) shape.fill(1);
  const summed = runs.slice(0, -1).findLastIndex(({ stride, count }) => stride === 0 && count > 1);
  if (summed >= 0) shape[summed] *= Math.ceil(ROWS_AT_ONCE / shape[summed]);
  for (let axis = runs.length - 1; axis >= 0; axis--) {
    const filled = product(shape.map((length, other) => Math.min(length, runs[other].count)));
    shape[axis] *= Math.max(1, Math.floor(ADDER_POINTS.values / filled));
  }
  return shape;
}

/** Cuts runs into pieces whose borders are multiples of `shape`, unless one piece holds a whole run. */
function piecesOf(runs: readonly AxisRun[], shape: readonly number[]): Slab[] {
  const spans = runs.map(({ start, count }, axis) => {
    if (count <= shape[axis]) return [{ start, count }];
    const list = [];
    for (let at = start, next; at < start + count; at = next) {
      next = Math.min(start + count, (Math.floor(at / shape[axis]) + 1) * shape[axis]);
      list.push({ start: at, count: next - at });
    }
    return list;
  });
  const choices = indicesIn(wholeSlab(spans.map((list) => list.length)));
  return Array.from(choices, (choice) => choice.map((index, axis) => spans[axis][index]));
}

function addPiece(adder: Adder, piece: Slab, runs: readonly AxisRun[]): void {
  const strides = stridesOf(shapeOf(piece));
  const skipped = piece.map(({ start }, axis) => start - runs[axis].start);
  const last = runs.length - 1;
  const keptWeight = product(runs.map(({ stride, weights }) => (stride === 0 ? 1 : weights[0])));
  // The rows that are added up with the first one.
  let rows = { starts: [0], weights: [keptWeight] };
  for (let axis = 0; axis < last; axis++) {
    if (runs[axis].stride !== 0) continue;
    const along = [
      ...runs[axis].weights.subarray(skipped[axis], skipped[axis] + piece[axis].count),
    ];
    rows = {
      starts: rows.starts.flatMap((start) =>
        along.map((_, point) => start + point * strides[axis]),
      ),
      weights: rows.weights.flatMap((weight) => along.map((own) => weight * own)),
    };
  }
  const [{ count }, { stride, weights }] = [piece[last], runs[last]];
  if (stride === 0) adder.weights.set(weights.subarray(skipped[last], skipped[last] + count));
  // Kept rows that follow each other in the sums too are added as one.
  let [innermost, length] = [last, count];
  while (stride !== 0 && runs[innermost - 1]?.stride === length) length *= piece[--innermost].count;
  const visit = (axis: number, from: number, to: number): void => {
    if (axis < innermost) {
      const step = runs[axis].stride;
      for (let point = 0; point < (step === 0 ? 1 : piece[axis].count); point++)
        visit(axis + 1, from + point * strides[axis], to + point * step);
    } else if (stride !== 0) adder.addRows(to, length, from, rows.starts, rows.weights);
    else {
      for (let row = 0; row < rows.starts.length; row++)
        adder.sums[to] += rows.weights[row] * adder.dot(from + rows.starts[row], count);
    }
  };
  const offset = runs.reduce((sum, run) => sum + run.offset, 0);
  visit(
    0,
    0,
    offset +
      ravel(
        skipped,
        runs.map((run) => run.stride),
      ),
  );
}

/** Adds the block that `runs` span, one for each axis, to the sums. It is read once, in small pieces. */
export function accumulate(
  source: Spectrum,
  part: ComplexPart,
  runs: readonly AxisRun[],
  adder: Adder,
  progress: Progress,
): void {
  const pieces = piecesOf(
    runs,
    pieceShape(runs, source.details.ucsfTileShape ?? source.details.tileShape),
  );
  pieces.forEach((piece, index) => {
    progress(index / pieces.length);
    readInto(source, adder.values.subarray(0, pointsIn(piece)), piece, part);
    addPiece(adder, piece, runs);
  });
}
