import { product } from "../base/numbers.js";

/** Consecutive 0-based points of one axis. */
export interface Span {
  readonly start: number;
  readonly count: number;
}

/** A rectangular block of array indices: one span for each axis, slowest first. */
export type Slab = readonly Span[];

export type Values = Float32Array | Float64Array;
/** Values, or the integers that some files store. */
export type Numbers = Values | Int16Array | Int32Array;

/** Data too large for memory is visited in pieces of this many points (8 MB). */
export const BAND_POINTS = 2 ** 21;

export function wholeSlab(shape: readonly number[]): Slab {
  return shape.map((size) => ({ start: 0, count: size }));
}

export function shapeOf(slab: Slab): number[] {
  return slab.map((span) => span.count);
}

export function pointsIn(slab: Slab): number {
  return product(shapeOf(slab));
}

/** The distance between neighbours along each axis of a row-major array. */
export function stridesOf(shape: readonly number[]): number[] {
  return shape.map((_, axis) => product(shape.slice(axis + 1)));
}

/** The index along each axis of the `position`-th element of a row-major array. */
export function unravel(position: number, shape: readonly number[]): number[] {
  return stridesOf(shape).map((stride, axis) => Math.floor(position / stride) % shape[axis]);
}

/** The inverse of `unravel`, for an array with these strides. */
export function ravel(index: readonly number[], strides: readonly number[]): number {
  return index.reduce((position, along, axis) => position + along * strides[axis], 0);
}

/** Every index inside a slab, in row-major order. */
export function* indicesIn(slab: Slab): Generator<number[]> {
  const index = slab.map((span) => span.start);
  for (let left = pointsIn(slab); left > 0; left--) {
    yield [...index];
    for (let axis = slab.length - 1; axis >= 0; axis--) {
      if (++index[axis] < slab[axis].start + slab[axis].count) break;
      index[axis] = slab[axis].start;
    }
  }
}

/** The points within `reach` of a fractional one, on an axis of `size` points. There may be none. */
export function spanAround(centre: number, reach: number, size: number): Span {
  const start = Math.max(0, Math.ceil(centre - reach));
  return { start, count: Math.max(0, Math.min(size - 1, Math.floor(centre + reach)) - start + 1) };
}

export function splitSpan(span: Span, maxCount: number): Span[] {
  return Array.from({ length: Math.ceil(span.count / maxCount) }, (_, piece) => ({
    start: span.start + piece * maxCount,
    count: Math.min(maxCount, span.count - piece * maxCount),
  }));
}

/** Cuts a slab into bands of whole rows which, joined in order, are its row-major data. */
export function splitSlab(slab: Slab, maxPoints = BAND_POINTS): Slab[] {
  if (slab.length === 1 || pointsIn(slab) <= maxPoints) return [slab];
  const [outer, ...inner] = slab;
  const slicesPerBand = Math.max(1, Math.floor(maxPoints / pointsIn(inner)));
  const innerBands = splitSlab(inner, maxPoints);
  return splitSpan(outer, slicesPerBand).flatMap((span) =>
    innerBands.map((band) => [span, ...band]),
  );
}

/** A block inside a flat array: where it starts, and the step along each of its axes. */
export interface Placement {
  readonly offset: number;
  readonly strides: readonly number[];
}

/** Copies a block of `shape` between flat arrays. Strides may skip points or reorder axes. */
export function copyBlock(
  shape: readonly number[],
  source: Numbers,
  from: Placement,
  target: Values,
  to: Placement,
): void {
  // Axes along which both arrays have no gaps are copied as one.
  let [last, runLength] = [shape.length - 1, shape[shape.length - 1]];
  const isPacked = (axis: number, stride: number): boolean =>
    from.strides[axis] === stride && to.strides[axis] === stride;
  if (isPacked(last, 1))
    while (last > 0 && isPacked(last - 1, runLength)) runLength *= shape[--last];
  const isRun = isPacked(shape.length - 1, 1);
  const copy = (axis: number, sourceAt: number, targetAt: number): void => {
    const length = axis < last ? shape[axis] : runLength;
    const sourceStep = isRun && axis === last ? 1 : from.strides[axis];
    const targetStep = isRun && axis === last ? 1 : to.strides[axis];
    if (axis < last) {
      for (let i = 0; i < length; i++)
        copy(axis + 1, sourceAt + i * sourceStep, targetAt + i * targetStep);
    } else if (isRun && length > 32) {
      target.set(source.subarray(sourceAt, sourceAt + length), targetAt);
    } else {
      for (let i = 0; i < length; i++)
        target[targetAt + i * targetStep] = source[sourceAt + i * sourceStep];
    }
  };
  copy(0, from.offset, to.offset);
}

/** A new row-major array of `shape`, taken from `source` at these strides. */
export function gather(
  source: Float32Array,
  shape: readonly number[],
  strides: readonly number[],
): Float32Array {
  const target = new Float32Array(product(shape));
  copyBlock(shape, source, { offset: 0, strides }, target, {
    offset: 0,
    strides: stridesOf(shape),
  });
  return target;
}
