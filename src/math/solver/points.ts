import { pointsIn, shapeOf, stridesOf, type Slab } from "../slab.js";
import { floats } from "./arena.js";

/** The points that a fit sees: part of a box, as runs along its fastest axis, in row-major order. */
export interface PointSet {
  /** In the coordinates that lineshapes use, usually points of the whole spectrum. */
  readonly box: Slab;
  /** Where each run starts in the box's row-major data. */
  readonly runOffsets: Int32Array;
  readonly runLengths: Int32Array;
  readonly count: number;
}

/** The points of `box` at which the row-major `mask` is not zero; all of them without one. */
export function pointSet(box: Slab, mask?: ArrayLike<number>): PointSet {
  const width = box[box.length - 1].count;
  const size = pointsIn(box);
  const offsets: number[] = [];
  const lengths: number[] = [];
  let count = 0;
  for (let rowEnd = width; rowEnd <= size && width > 0; rowEnd += width) {
    for (let at = rowEnd - width; at < rowEnd; at++) {
      const start = at;
      if (mask) while (at < rowEnd && mask[at] !== 0) at++;
      else at = rowEnd;
      if (at === start) continue;
      offsets.push(start);
      lengths.push(at - start);
      count += at - start;
    }
  }
  return { box, runOffsets: new Int32Array(offsets), runLengths: new Int32Array(lengths), count };
}

/** The smallest box that holds all of `boxes`. */
export function boundingBox(boxes: readonly Slab[]): Slab {
  return boxes.reduce((whole, box) =>
    whole.map((span, axis) => {
      const start = Math.min(span.start, box[axis].start);
      const end = Math.max(span.start + span.count, box[axis].start + box[axis].count);
      return { start, count: end - start };
    }),
  );
}

/** The points inside any of one or more boxes. */
export function unionOfBoxes(boxes: readonly Slab[]): PointSet {
  const whole = boundingBox(boxes);
  const strides = stridesOf(shapeOf(whole));
  const mask = new Uint8Array(pointsIn(whole));
  const mark = (box: Slab, axis: number, offset: number): void => {
    const { start, count } = box[axis];
    const first = offset + (start - whole[axis].start) * strides[axis];
    if (axis === box.length - 1) mask.fill(1, first, first + count);
    else for (let i = 0; i < count; i++) mark(box, axis + 1, first + i * strides[axis]);
  };
  for (const box of boxes) mark(box, 0, 0);
  return pointSet(whole, mask);
}

/** The values at the points, out of the row-major data of their box. */
export function valuesAt(points: PointSet, boxValues: ArrayLike<number>): Float64Array {
  const { runOffsets, runLengths } = points;
  const values = floats(points.count);
  for (let run = 0, point = 0; run < runOffsets.length; run++)
    for (let i = 0; i < runLengths[run]; i++) values[point++] = boxValues[runOffsets[run] + i];
  return values;
}

/** The inverse of `valuesAt`: the data of the box, with `elsewhere` off the points. */
export function valuesInBox(
  points: PointSet,
  values: ArrayLike<number>,
  elsewhere = 0,
): Float64Array {
  const { runOffsets, runLengths } = points;
  const boxValues = floats(pointsIn(points.box)).fill(elsewhere);
  for (let run = 0, point = 0; run < runOffsets.length; run++)
    for (let i = 0; i < runLengths[run]; i++) boxValues[runOffsets[run] + i] = values[point++];
  return boxValues;
}

/** The row-major index of each point in a 2D spectrum whose rows have `width` points, ascending. */
export function flatIndicesOf(
  { box, runOffsets, runLengths, count }: PointSet,
  width: number,
): Int32Array {
  const places = new Int32Array(count);
  for (let run = 0, point = 0; run < runOffsets.length; run++) {
    const row = box[0].start + Math.floor(runOffsets[run] / box[1].count);
    const first = row * width + box[1].start + (runOffsets[run] % box[1].count);
    for (let i = 0; i < runLengths[run]; i++) places[point++] = first + i;
  }
  return places;
}

export function valuesIn(values: ArrayLike<number>, places: Int32Array): Float64Array {
  const picked = new Float64Array(places.length);
  for (let point = 0; point < places.length; point++) picked[point] = values[places[point]];
  return picked;
}
