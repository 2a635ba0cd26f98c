import { once } from "../../base/lazy.js";
import { pointsIn, type Slab } from "../../math/slab.js";
import type { OpenSpectrum } from "../../session/state.js";
import { bandsFor, forEachPatch, type Band, type Patch } from "../../spectrum/patches.js";
import { planeOf, type PlaneBox, type Plane } from "../../spectrum/plane.js";
import { readInto } from "../../spectrum/spectrum.js";

/** Boxes with more points than this in all are read in bands of rows, not gathered one by one. */
const MAX_GATHERED_POINTS = 2 ** 18;

/**
 * A source of planes for one pass over hundreds of spectra. They bypass the data cache, which such
 * a pass would only flush, and share one buffer: what a read returns is valid until the next read.
 */
export function uncachedPlanes(): (spectrum: OpenSpectrum) => Plane {
  let shared = new Float32Array(0);
  return ({ data: { uncached }, roles, position }) => {
    const read = (slab: Slab): Float32Array => {
      const length = pointsIn(slab);
      if (length > shared.length) shared = new Float32Array(length);
      const values = shared.subarray(0, length);
      readInto(uncached, values, slab, "real");
      return values;
    };
    return planeOf({ ...uncached, read }, roles, position);
  };
}

/** Reads the same boxes from many planes with the same axes. */
export class BoxReader {
  private readonly wanted: readonly { readonly box: PlaneBox; readonly index: number }[];
  private readonly slabs: readonly Slab[];
  private readonly pointCount: number;
  private bands?: readonly Band[];

  /** The boxes side by side in one array. */
  private readonly packed = once(() => {
    const values = new Float32Array(this.pointCount);
    let filled = 0;
    const patches = this.wanted.map(({ box: { rows, columns } }): Patch => {
      const offset = filled;
      filled += rows.count * columns.count;
      return { rows, columns, values, offset, stride: columns.count };
    });
    return { values, patches };
  });

  constructor(private readonly boxes: readonly (PlaneBox | undefined)[]) {
    this.wanted = boxes.flatMap((box, index) => (box ? { box, index } : []));
    this.slabs = this.wanted.map(({ box }) => [box.rows, box.columns]);
    this.pointCount = this.slabs.reduce((sum, slab) => sum + pointsIn(slab), 0);
  }

  /** Visits every box that is not undefined, in no set order. `plane` is the spectrum's plane in view. */
  forEach(
    { data: { uncached }, roles }: OpenSpectrum,
    plane: Plane,
    visit: (patch: Patch, index: number) => void,
  ): void {
    const isAsStored = uncached.axes.length === 2 && roles.w1 === 0;
    if (!uncached.readMany || !isAsStored || this.pointCount > MAX_GATHERED_POINTS)
      return forEachPatch(plane, (this.bands ??= bandsFor(plane, this.boxes)), visit);
    const { values, patches } = this.packed();
    uncached.readMany(values, this.slabs);
    patches.forEach((patch, at) => visit(patch, this.wanted[at].index));
  }
}
