import { product } from "../base/numbers.js";
import type { Progress } from "../base/progress.js";
import {
  indicesIn,
  pointsIn,
  ravel,
  shapeOf,
  stridesOf,
  wholeRegion,
  type Region,
} from "./region.js";
import { readInto, type Part, type Spectrum } from "./spectrum.js";

/** Consecutive points of one axis of a spectrum, and what becomes of them. */
export interface Run {
  readonly start: number;
  readonly count: number;
  /** The place in the sums of the first point, and the step to the next: 0 to add them up. */
  readonly offset: number;
  readonly stride: number;
  /** Where points are added up, one for each; otherwise one for all. */
  readonly weights: Float64Array;
}

/** Pieces of this size stay in the processor's cache between being read and being added. */
const PIECE_POINTS = 2 ** 17;
/** So many rows are added at once, so that the sums are fetched and stored less often. */
const ROWS_AT_ONCE = 4;

/** Whole tiles, several slices of an axis that is added up, and then rows as long as they can be. */
function pieceShape(runs: readonly Run[], tile: readonly number[] | undefined): number[] {
  const shape = runs.map((_, axis) => tile?.[axis] ?? 1);
  if (product(shape) > 8 * PIECE_POINTS) shape.fill(1);
  const summed = runs.slice(0, -1).findLastIndex(({ stride, count }) => stride === 0 && count > 1);
  if (summed >= 0) shape[summed] *= Math.ceil((2 * ROWS_AT_ONCE) / shape[summed]);
  for (let axis = runs.length - 1; axis >= 0; axis--) {
    const filled = product(shape.map((length, other) => Math.min(length, runs[other].count)));
    shape[axis] *= Math.max(1, Math.floor(PIECE_POINTS / filled));
  }
  return shape;
}

/** Cuts runs into pieces whose borders are multiples of `shape`, unless one piece holds a whole run. */
function piecesOf(runs: readonly Run[], shape: readonly number[]): Region[] {
  const spans = runs.map(({ start, count }, axis) => {
    if (count <= shape[axis]) return [{ start, count }];
    const list = [];
    for (let at = start, next; at < start + count; at = next) {
      next = Math.min(start + count, (Math.floor(at / shape[axis]) + 1) * shape[axis]);
      list.push({ start: at, count: next - at });
    }
    return list;
  });
  const choices = indicesIn(wholeRegion(spans.map((list) => list.length)));
  return Array.from(choices, (choice) => choice.map((index, axis) => spans[axis][index]));
}

/** Rows of a piece: where each starts, and its weight. */
interface Rows {
  readonly starts: number[];
  readonly weights: number[];
}

function addRows(
  values: Float32Array,
  from: number,
  length: number,
  rows: Rows,
  sums: Float64Array,
  to: number,
  stride: number,
): void {
  const { starts, weights } = rows;
  let row = 0;
  for (; row + ROWS_AT_ONCE <= starts.length; row += ROWS_AT_ONCE) {
    const a = from + starts[row];
    const b = from + starts[row + 1];
    const c = from + starts[row + 2];
    const d = from + starts[row + 3];
    const wa = weights[row];
    const wb = weights[row + 1];
    const wc = weights[row + 2];
    const wd = weights[row + 3];
    for (let i = 0, at = to; i < length; i++, at += stride)
      sums[at] +=
        wa * values[a + i] + wb * values[b + i] + (wc * values[c + i] + wd * values[d + i]);
  }
  for (; row < starts.length; row++) {
    const a = from + starts[row];
    const weight = weights[row];
    for (let i = 0, at = to; i < length; i++, at += stride) sums[at] += weight * values[a + i];
  }
}

/** Four partial sums let the processor work on four additions at a time. */
function dot(values: Float32Array, from: number, weights: Float64Array): number {
  const { length } = weights;
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  let i = 0;
  for (; i + 4 <= length; i += 4) {
    a += weights[i] * values[from + i];
    b += weights[i + 1] * values[from + i + 1];
    c += weights[i + 2] * values[from + i + 2];
    d += weights[i + 3] * values[from + i + 3];
  }
  for (; i < length; i++) a += weights[i] * values[from + i];
  return a + b + (c + d);
}

function addPiece(
  values: Float32Array,
  piece: Region,
  runs: readonly Run[],
  sums: Float64Array,
): void {
  const strides = stridesOf(shapeOf(piece));
  const skipped = piece.map(({ start }, axis) => start - runs[axis].start);
  const last = runs.length - 1;
  const keptWeight = product(runs.map(({ stride, weights }) => (stride === 0 ? 1 : weights[0])));
  // The rows that are added up with the first one.
  let rows: Rows = { starts: [0], weights: [keptWeight] };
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
  const alongRow = weights.subarray(skipped[last], skipped[last] + count);
  const visit = (axis: number, from: number, to: number): void => {
    if (axis < last) {
      const step = runs[axis].stride;
      for (let point = 0; point < (step === 0 ? 1 : piece[axis].count); point++)
        visit(axis + 1, from + point * strides[axis], to + point * step);
    } else if (stride !== 0) addRows(values, from, count, rows, sums, to, stride);
    else {
      for (let row = 0; row < rows.starts.length; row++)
        sums[to] += rows.weights[row] * dot(values, from + rows.starts[row], alongRow);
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

/** Adds the block that `runs` span, one for each axis, to `sums`. It is read once, in small pieces. */
export function accumulate(
  source: Spectrum,
  part: Part,
  runs: readonly Run[],
  sums: Float64Array,
  progress: Progress,
): void {
  const pieces = piecesOf(
    runs,
    pieceShape(runs, source.details.ucsfTileShape ?? source.details.tileShape),
  );
  const buffer = new Float32Array(
    pieces.reduce((most, piece) => Math.max(most, pointsIn(piece)), 0),
  );
  pieces.forEach((piece, index) => {
    progress(index / pieces.length);
    const values = buffer.subarray(0, pointsIn(piece));
    readInto(source, values, piece, part);
    addPiece(values, piece, runs, sums);
  });
}
