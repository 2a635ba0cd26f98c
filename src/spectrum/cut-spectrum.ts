import { product } from "../base/numbers.js";
import { progressOfStep, ignoreProgress, type Progress } from "../base/progress.js";
import {
  copyBlock,
  indicesIn,
  ravel,
  shapeOf,
  splitSpan,
  stridesOf,
  wholeSlab,
  type Slab,
  type Values,
} from "../math/slab.js";
import { accumulate, type AxisRun } from "./accumulate.js";
import { ADDER_POINTS, withAdder, type Adder } from "./adder.js";
import { pointCount } from "./axis.js";
import { axisAfter, reachOf, type AxisCut, type Cut } from "./cut.js";
import { isOnPoints, resample, summingWeights } from "./interpolate.js";
import {
  readersFrom,
  realRows,
  type ComplexPart,
  type FileDetails,
  type Spectrum,
} from "./spectrum.js";

/**
 * Unfolds aliasing: splits the source points of a cut at the edges of the axis, and gives each
 * piece its sign. `skipped` counts the points before a piece.
 */
function folds(
  cut: AxisCut,
  points: number,
): { start: number; count: number; skipped: number; sign: number }[] {
  const reach = reachOf(cut);
  const pieces = [];
  for (let skipped = 0; skipped < reach.count;) {
    const fold = Math.floor((reach.start + skipped) / points);
    const start = reach.start + skipped - fold * points;
    const count = Math.min(points - start, reach.count - skipped);
    pieces.push({ start, count, skipped, sign: cut.alternates && fold % 2 !== 0 ? -1 : 1 });
    skipped += count;
  }
  return pieces;
}

/**
 * The values of a cut whose kept axes are in the source's order. They may lie in the adder's
 * memory.
 */
function sumsOf(
  source: Spectrum,
  cut: Cut,
  part: ComplexPart,
  adder: Adder,
  progress: Progress,
): Float64Array {
  const shape = cut.kept.map((along) => reachOf(along).count);
  const strides = stridesOf(shape);
  const runs = new Array<AxisRun[]>(source.axes.length);
  cut.kept.forEach((along, place) => {
    runs[along.axis] = folds(along, pointCount(source.axes[along.axis])).map((fold) => ({
      ...fold,
      offset: fold.skipped * strides[place],
      stride: strides[place],
      weights: Float64Array.of(fold.sign),
    }));
  });
  for (const along of cut.dropped) {
    const weights = summingWeights(along, along.weight);
    runs[along.axis] = folds(along, pointCount(source.axes[along.axis])).map((fold) => ({
      ...fold,
      offset: 0,
      stride: 0,
      weights: weights
        .subarray(fold.skipped, fold.skipped + fold.count)
        .map((weight) => fold.sign * weight),
    }));
  }
  let values: Float64Array = adder.sums.subarray(0, product(shape)).fill(0);
  const blocks = [...indicesIn(wholeSlab(runs.map((list) => list.length)))];
  blocks.forEach((choice, index) => {
    const block = choice.map((fold, axis) => runs[axis][fold]);
    accumulate(
      realRows(source),
      part,
      block,
      adder,
      progressOfStep(progress, index, blocks.length),
    );
  });
  cut.kept.forEach((along, place) => {
    if (isOnPoints(along)) return;
    values = resample(values, shape, place, along);
    shape[place] = along.count;
  });
  return values;
}

/** The cut that gives only `slab` of the region. */
function narrowed(kept: readonly AxisCut[], slab: Slab): AxisCut[] {
  return kept.map((along, place) => ({
    ...along,
    first: along.first + slab[place].start * along.step,
    count: slab[place].count,
  }));
}

/** Splits a slab by halving its slowest axis, until each piece's source points fit in an adder. */
function blocksOf(kept: readonly AxisCut[], slab: Slab): Slab[] {
  const points = product(narrowed(kept, slab).map((along) => reachOf(along).count));
  if (points <= ADDER_POINTS.sums) return [slab];
  const axis = slab.findIndex(({ count }) => count > 1);
  const halves = splitSpan(slab[axis], Math.ceil(slab[axis].count / 2));
  return halves.flatMap((half) => blocksOf(kept, slab.with(axis, half)));
}

/** Fills `target` with the row-major values of a region, added up in double precision. */
function fillCut(
  target: Values,
  source: Spectrum,
  cut: Cut,
  part: ComplexPart,
  progress: Progress,
): void {
  // The source is read in its own order; the axes change places only on the way into the target.
  const kept = cut.kept.toSorted((a, b) => a.axis - b.axis);
  const targetStrides = stridesOf(cut.kept.map(({ count }) => count));
  const strides = kept.map((along) => targetStrides[cut.kept.indexOf(along)]);
  blocksOf(kept, wholeSlab(kept.map(({ count }) => count))).forEach((block, index, { length }) =>
    withAdder((adder) => {
      const own = { ...cut, kept: narrowed(kept, block) };
      const sums = sumsOf(source, own, part, adder, progressOfStep(progress, index, length));
      const offset = ravel(
        block.map(({ start }) => start),
        strides,
      );
      copyBlock(shapeOf(block), sums, { offset: 0, strides: stridesOf(shapeOf(block)) }, target, {
        offset,
        strides,
      });
    }),
  );
}

/**
 * A region that is computed from its source whenever a part of it is read. It is real, except that
 * FIDs that stay along the fastest axis stay complex.
 */
export function cutSpectrum(
  source: Spectrum,
  cut: Cut,
  details: FileDetails,
  progress = ignoreProgress,
): Spectrum {
  const axes = cut.kept.map((along, place) => {
    const axis = source.axes[along.axis];
    const staysComplex =
      axis.imaginary === "paired" && axis.domain === "time" && place === cut.kept.length - 1;
    return { ...axisAfter(axis, along), ...(staysComplex && { imaginary: axis.imaginary }) };
  });
  return {
    format: "region",
    axes,
    details,
    ...readersFrom((target, slab, part) =>
      fillCut(target, source, { ...cut, kept: narrowed(cut.kept, slab) }, part, progress),
    ),
  };
}
