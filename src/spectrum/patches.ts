import { gather, type Span } from "../math/slab.js";
import { wholeBox, type Plane, type PlaneBox } from "./plane.js";

/** The values of a box, inside a larger array. */
export interface Patch extends PlaneBox {
  readonly values: Float32Array;
  /** The index in `values` of the box's first point, and the step from one row to the next. */
  readonly offset: number;
  readonly stride: number;
}

/** Starting a read takes about as long as copying this many points. */
const READ_COST_POINTS = 2 ** 15;
/** So that a band is still in the processor's cache when its boxes are visited. */
const MAX_BAND_POINTS = 2 ** 18;

const pointsOf = ({ rows, columns }: PlaneBox): number => rows.count * columns.count;

function joinSpans(a: Span, b: Span): Span {
  const start = Math.min(a.start, b.start);
  return { start, count: Math.max(a.start + a.count, b.start + b.count) - start };
}

export function joinBoxes(a: PlaneBox, b: PlaneBox): PlaneBox {
  return { rows: joinSpans(a.rows, b.rows), columns: joinSpans(a.columns, b.columns) };
}

export function readPatch(plane: Plane, { rows, columns }: PlaneBox): Patch {
  return { rows, columns, values: plane.read(rows, columns), offset: 0, stride: columns.count };
}

/** One read, and the boxes that it covers, with their indices in the caller's list. */
export interface Band {
  readonly box: PlaneBox;
  readonly members: readonly { readonly box: PlaneBox; readonly index: number }[];
}

/** Groups boxes that lie near each other, so that they share one read. */
export function bandsFor(plane: Plane, boxes: readonly (PlaneBox | undefined)[]): Band[] {
  const wanted = boxes
    .flatMap((box, index) => (box ? { box, index } : []))
    .sort(
      (a, b) => a.box.rows.start - b.box.rows.start || a.box.columns.start - b.box.columns.start,
    );
  const whole = wholeBox(plane);
  // Whole rows come straight from the file, with no gaps to copy around.
  const widened = (box: PlaneBox): PlaneBox =>
    2 * box.columns.count > whole.columns.count ? { ...box, columns: whole.columns } : box;
  const bands: Band[] = [];
  for (let first = 0, end = 0; first < wanted.length; first = end) {
    let band = wanted[end++].box;
    for (; end < wanted.length; end++) {
      const { box } = wanted[end];
      const joined = joinBoxes(band, box);
      const worthwhile = pointsOf(band) + pointsOf(box) + READ_COST_POINTS;
      if (pointsOf(joined) > Math.min(worthwhile, Math.max(MAX_BAND_POINTS, pointsOf(band)))) break;
      band = joined;
    }
    bands.push({ box: widened(band), members: wanted.slice(first, end) });
  }
  return bands;
}

/** Visits the box of every member, in no set order. */
export function forEachPatch(
  plane: Plane,
  bands: readonly Band[],
  visit: (patch: Patch, index: number) => void,
): void {
  for (const { box: band, members } of bands) {
    const { values, stride } = readPatch(plane, band);
    for (const { box, index } of members) {
      const { rows, columns } = box;
      const offset = (rows.start - band.rows.start) * stride + columns.start - band.columns.start;
      visit({ rows, columns, values, offset, stride }, index);
    }
  }
}

/** A row-major copy of a patch's own values. */
export function valuesOf({ rows, columns, values, offset, stride }: Patch): Float32Array {
  return gather(values.subarray(offset), [rows.count, columns.count], [stride, 1]);
}

const BLOCK_POINTS = 2 ** 14;
const MAX_KEPT_BLOCKS = 1024;

/** Whether `pointReader` can keep all of a plane, so that the order of its reads does not matter. */
export const isKeptWhole = (plane: Plane): boolean =>
  pointsOf(wholeBox(plane)) <= (BLOCK_POINTS * MAX_KEPT_BLOCKS) / 4;

/** Reads single points of a plane through a cache of blocks, for searches that stay local. */
export function pointReader(plane: Plane): (row: number, column: number) => number {
  const whole = wholeBox(plane);
  const height = Math.min(whole.rows.count, Math.sqrt(BLOCK_POINTS));
  const width = Math.floor(BLOCK_POINTS / height);
  const blocksAcross = Math.ceil(whole.columns.count / width);
  const blocks = new Map<number, Patch>();
  const part = (point: number, size: number, { count }: Span): Span => {
    const start = point - (point % size);
    return { start, count: Math.min(size, count - start) };
  };
  return (row, column) => {
    const key = Math.floor(row / height) * blocksAcross + Math.floor(column / width);
    let block = blocks.get(key);
    if (!block) {
      if (blocks.size >= MAX_KEPT_BLOCKS) blocks.clear();
      const box = {
        rows: part(row, height, whole.rows),
        columns: part(column, width, whole.columns),
      };
      blocks.set(key, (block = readPatch(plane, box)));
    }
    return block.values[(row - block.rows.start) * block.stride + column - block.columns.start];
  };
}
